import type { Bytes } from "../../core/bytes.ts";
import { copyOptions, requireOptions } from "../../core/options.ts";
import { p256 } from "../../evp/curve/ec_curves.ts";
import type { PrivateKey, Signer } from "../../evp/key/key.ts";
import { toCertificates } from "../certificate.ts";
import { toIdentity } from "../identity.ts";
import type { Identity } from "../types.ts";
import { looksSelfSigned } from "../verify/path_builder.ts";
import {
  certificateOptionNames,
  type CertificateOptions,
  createCertificate,
} from "./certificate.ts";

/** The options of {@linkcode createIdentity}. */
export interface CreateIdentityOptions<Key extends Signer = PrivateKey<Bytes>>
  extends CertificateOptions {
  /** The subject's key. Default: a new one on P-256. */
  readonly key?: Key;
}

/**
 * Generates a key and issues a certificate for it. The result's `certificates` is the chain to send
 * to a peer: the new certificate, then the issuer's certificates without the self-signed root.
 *
 * @example
 * ```ts
 * import { createIdentity, verifyChain } from "@tinsel/crypto/x509";
 *
 * const ca = await createIdentity({ subject: "CN=Example CA", ca: true });
 * const server = await createIdentity({ subject: "CN=server", issuer: ca, altNames: ["localhost"] });
 * await verifyChain(server.certificates, { roots: ca.certificates, host: "localhost" });
 * ```
 */
export async function createIdentity<Key extends Signer = PrivateKey<Bytes>>(
  options: CreateIdentityOptions<Key>,
): Promise<Identity & { readonly key: Key }> {
  requireOptions(options, "`subject` or `altNames`");
  const key = options.key ?? p256.generateKey({ random: options.random }) as Signer as Key;
  const issuers = toCertificates(options.issuer?.certificates).filter((ca) => !looksSelfSigned(ca));
  const certificate = await createCertificate({
    ...copyOptions(options, certificateOptionNames()),
    key,
  });
  // createCertificate's `publicKey` and `request` options can name another key.
  toIdentity({ certificates: certificate, key });
  return { certificates: [certificate, ...issuers], key };
}
