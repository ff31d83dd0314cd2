/** Validates the path of the peer's certificate, with what TLS adds to the caller's options. */
import { CryptoError } from "../../core/error.ts";
import { trace } from "../../core/trace.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import type { Certificate } from "../../x509/types.ts";
import { toOcspResponse } from "../../x509/ocsp_response.ts";
import type { OcspResponse } from "../../x509/ocsp_types.ts";
import { validateChain } from "../../x509/verify/path_search.ts";
import type { ChainOptions, VerifiedChain, VerifyChainOptions } from "../../x509/verify/types.ts";
import { fail } from "../error.ts";
import { statusRequest } from "../wire/extensions.ts";
import { signatureOf } from "./certificate_signature.ts";
import type { Config } from "./config.ts";
import type { PeerCheck } from "./trust_options.ts";

/** The OCSP response that came with each certificate, if any. Only TLS 1.3 has them for CAs. */
export type Staples = readonly (Uint8Array | undefined)[];

/** Validates the path. `changes` replaces options, as DANE does with the roots. */
export type PathValidator = (changes: Partial<VerifyChainOptions>) => Promise<VerifiedChain>;

export function pathValidator(
  config: Config,
  { roots, host }: PeerCheck,
  [leaf, ...sent]: readonly Certificate[],
  staples: Staples,
): PathValidator {
  const { options, role, algorithms } = config;
  const { ocspResponses, intermediates = [] } = options;
  const stapled = staples.flatMap((bytes) => (bytes && parseStaple(bytes)) ?? []);
  return async (changes) => {
    const path = await validateChain(leaf, {
      ...options,
      roots: roots!,
      host,
      intermediates: [sent, intermediates].flat(),
      purpose: options.purpose ?? (role === "client" ? "serverAuth" : "clientAuth"),
      ocspResponses: stapled.length > 0 ? [stapled, ocspResponses ?? []].flat() : ocspResponses,
      revocation: revocationMode(config, leaf),
      ...changes,
    }, algorithms);
    refuseMd5(path.chain, algorithms);
    return path;
  };
}

/** A staple that cannot be parsed is treated as absent. */
function parseStaple(bytes: Uint8Array): OcspResponse | undefined {
  try {
    return toOcspResponse(bytes);
  } catch (error) {
    if (!(error instanceof CryptoError)) throw error;
    trace("tls", () => `the staple is ignored: ${error.message}`);
  }
}

/**
 * Unless a staple is required, it can only show that the certificate is revoked. RFC 6066 §8 says
 * to reject a stale or forged one too, but an attacker could simply omit it.
 */
function revocationMode({ options, role }: Config, leaf: Certificate): ChainOptions["revocation"] {
  if (options.revocation !== undefined) return options.revocation;
  if (options.crls !== undefined) return "chain";
  if (options.ocspResponses !== undefined) return "leaf";
  if (role === "client" && requiresStaple(leaf)) return "leaf";
  return "available";
}

/** RFC 7633. */
function requiresStaple(leaf: Certificate): boolean {
  return leaf.extensions.tlsFeature?.includes(statusRequest.type) ?? false;
}

/** RFC 9846 §4.5.1.3: MD5 is rejected at every security level. The root's signature is ignored. */
function refuseMd5(chain: readonly Certificate[], algorithms: AlgorithmSource): void {
  for (const certificate of chain.slice(0, -1)) {
    if (signatureOf(certificate, algorithms).digest?.name !== "MD5") continue;
    fail("CA_MD_TOO_WEAK", "bad_certificate", "A peer certificate is signed with MD5");
  }
}
