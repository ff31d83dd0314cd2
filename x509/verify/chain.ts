import { refuseLostOptions, refuseUnknownOptions } from "../../core/options.ts";
import { CHAIN_LIMIT_NAMES, CHAIN_OPTION_NAMES } from "./option_names.ts";
import { algorithmsOf } from "../public_key.ts";
import type { CertificatesInput } from "../types.ts";
import { validateChain } from "./path_search.ts";
import type { VerifiedChain, VerifyChainOptions } from "./types.ts";

/**
 * Builds a path from a certificate to a trusted root and validates it by RFC 5280 §6, trying other
 * paths if one fails. Resolves with the first valid path. If there is none, it rejects with an
 * `X509Error` that names the certificate and the cause.
 *
 * If several certificates are given, the first is verified and the rest are used as intermediates.
 *
 * @example
 * ```ts
 * import { assertRejects } from "@std/assert";
 * import { createIdentity, verifyChain, X509Error } from "@tinsel/crypto/x509";
 *
 * const ca = await createIdentity({ subject: "CN=Example CA", ca: true });
 * const { certificates } = await createIdentity({ issuer: ca, altNames: ["example.test"] });
 *
 * const roots = ca.certificates;
 * await verifyChain(certificates, { roots, host: "example.test" });
 * await assertRejects(() => verifyChain(certificates, { roots, host: "other.test" }), X509Error);
 * ```
 */
export async function verifyChain(
  leaf: CertificatesInput,
  options: VerifyChainOptions,
): Promise<VerifiedChain> {
  refuseUnknownOptions(options, CHAIN_OPTION_NAMES);
  refuseLostOptions(options?.limits, CHAIN_LIMIT_NAMES);
  return await validateChain(leaf, options, algorithmsOf(options));
}
