// The algorithm that a certificate is signed with, and the channel binding that follows from it.
import { CryptoError } from "../../core/error.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { decodePssAlgorithm, RSASSA_PSS } from "../../evp/rsa/parameters.ts";
import { signaturePairing } from "../../evp/signature_identifier.ts";
import type { Certificate } from "../../x509/types.ts";

/** Returns a certificate's signature algorithm as a TLS scheme names it, omitting unknown parts. */
export function signatureOf(
  { signatureAlgorithm }: Certificate,
  algorithms: AlgorithmSource,
): { signature?: string; digest?: Digest } {
  const pairing = signaturePairing(signatureAlgorithm.oid);
  if (pairing) {
    const signature = pairing.type === "ec" ? "ECDSA" : pairing.type.toUpperCase();
    return { signature, digest: algorithms.find("digest", pairing.digestOid) };
  }
  if (signatureAlgorithm.oid !== RSASSA_PSS) {
    return { signature: algorithms.find("key", signatureAlgorithm.oid)?.name };
  }
  try {
    const { digest, mgfDigest } = decodePssAlgorithm(signatureAlgorithm, algorithms);
    return { signature: "RSA-PSS", digest: digest === mgfDigest ? digest : undefined };
  } catch (error) {
    if (error instanceof CryptoError) return {};
    throw error;
  }
}

/** RFC 5929 §4.1: the certificate's hash by its signature's digest, or SHA-256 if that is weak. */
export function endPointBinding(
  certificate: Certificate,
  algorithms: AlgorithmSource,
): Uint8Array | undefined {
  const { digest } = signatureOf(certificate, algorithms);
  const isWeak = digest?.name === "MD5" || digest?.name === "SHA-1";
  return (isWeak ? algorithms.find("digest", "SHA-256") : digest)?.(certificate.der);
}
