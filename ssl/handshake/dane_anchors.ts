/** Trust anchors for DANE-TA records that hold a bare key (RFC 7671 §5.2.3). */
import { concatBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { decodeSpki } from "../../evp/keyfile/key_info.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { publicKeyInfoSchema } from "../../x509/signed.ts";
import type { Certificate } from "../../x509/types.ts";
import { checkSignature } from "../../x509/verify/signature_checker.ts";
import { DANE_TA, type TlsaMatch } from "./trust_options.ts";

/**
 * Builds a stand-in root for each certificate that such a key has signed. A stand-in is only the
 * key under the issuer's name, and lets the path below it go through normal validation.
 */
export function standInAnchors(
  tlsa: readonly TlsaMatch[],
  certificates: readonly Certificate[],
  algorithms: AlgorithmSource,
): Certificate[] {
  return tlsa.flatMap(({ usage, ofKey, digest, value }) => {
    if (usage !== DANE_TA || !ofKey || digest) return [];
    try {
      const key = decodeSpki(value, algorithms);
      return certificates
        .filter((each) => !checkSignature(each, key, algorithms).problem)
        .map((each) => issuerOf(each, value));
    } catch (error) {
      // A malformed record matches nothing. The other records still apply.
      if (error instanceof CryptoError) return [];
      throw error;
    }
  });
}

function issuerOf(certificate: Certificate, spki: Uint8Array): Certificate {
  // Certificates are compared by their DER, so the stand-in needs unique bytes.
  const der = concatBytes([spki, certificate.der]);
  return {
    ...certificate,
    der,
    signedBytes: der,
    subject: certificate.issuer,
    publicKeyInfo: publicKeyInfoSchema.decode(spki),
    extensions: { basicConstraints: { ca: true } },
    extensionList: [],
  };
}
