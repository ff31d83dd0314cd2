// Checks that a key and its certificates belong together.
import { equalBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { algorithmSet } from "../evp/lookup.ts";
import type { PublicKey, Signer } from "../evp/key/key.ts";
import { encodeSpki, publicKeyFromInfo } from "../evp/keyfile/key_info.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { sha384, sha512 } from "../evp/digest/sha512.ts";
import { toCertificate, toCertificates } from "./certificate.ts";
import { quoteSubject } from "./name_rfc4514.ts";
import type { CertificateInput, Identity, IdentityInput } from "./types.ts";

/** The SubjectPublicKeyInfo of each key, since TLS checks its identity for every connection. */
const encodings = /* @__PURE__ */ new WeakMap<PublicKey, Uint8Array>();

/** Whether a certificate contains this public key, in any of the key's encodings. */
export function certifiesKey(certificate: CertificateInput, key: PublicKey): boolean {
  const { publicKeyInfo } = toCertificate(certificate);
  if (typeof key?.verify !== "function") {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The key must be a PublicKey, such as `key.publicKey`",
    );
  }
  if (!encodings.has(key)) encodings.set(key, encodeSpki(key));
  if (equalBytes(publicKeyInfo.der, encodings.get(key)!)) return true;
  try {
    const source = algorithmSet({ key: [key.algorithm], digest: [sha256, sha384, sha512] });
    return publicKeyFromInfo(publicKeyInfo, source).equals(key);
  } catch (error) {
    if (error instanceof CryptoError) return false;
    throw error;
  }
}

export function requireSigner(key: Signer | undefined): Signer {
  if (typeof key?.sign === "function" && key.publicKey?.algorithm) return key;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "The key must be a private key or another Signer. Read a key file with parsePrivateKey",
  );
}

/** Parses the certificates of an identity, and checks that the first one is for its key. */
export function toIdentity(input: IdentityInput): Identity {
  const key = requireSigner(input?.key);
  const certificates = toCertificates(input.certificates);
  if (certificates.length === 0) {
    throw new CryptoError("INVALID_ARGUMENT", "The identity has no certificate");
  }
  if (certifiesKey(certificates[0], key.publicKey)) return { certificates, key };
  throw new CryptoError(
    "KEY_MISMATCH",
    `The key does not belong to ${quoteSubject(certificates[0])}, the identity's first certificate`,
  );
}
