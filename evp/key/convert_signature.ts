import { type Binary, type Bytes, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { requireKnownOptions } from "../../core/options.ts";
import { requireChoice } from "./checks.ts";
import { PublicKey } from "./key.ts";
import { decodeDer, encodePair } from "./signature_pair.ts";

/** The options of {@linkcode convertSignature}. */
export interface ConvertSignatureOptions {
  /** The ECDSA or DSA key that verifies the signature. It determines the size of r and s. */
  readonly publicKey: PublicKey;
  /** The encoding to return. The signature must be in the other one. */
  readonly to: "der" | "raw";
}

/** The size of r and of s, in bytes. */
function halfLengthOf(key: PublicKey): number {
  if (key instanceof PublicKey && key.algorithm.type === "ec") return Math.ceil(key.bits / 8);
  if (key instanceof PublicKey && key.algorithm.type === "dsa" && "parameters" in key) {
    return Math.ceil((key.parameters as { q: bigint }).q.toString(16).length / 2);
  }
  throw new CryptoError("INVALID_ARGUMENT", "The `publicKey` must be an ECDSA or a DSA public key");
}

/**
 * Converts an ECDSA or DSA signature between DER, which certificates, CMS and TLS carry, and raw
 * r ‖ s, which Web Crypto, JOSE, PKCS#11 and some key services use. It does not verify the
 * signature. A signature that is not in the other encoding throws `INVALID_ENCODING`.
 *
 * @example
 * ```ts
 * import { convertSignature, p256 } from "@tinsel/crypto";
 * import { assert } from "@std/assert";
 *
 * const key = p256.generateKey();
 * const raw = key.sign("message", { encoding: "raw" });
 * const der = convertSignature(raw, { publicKey: key.publicKey, to: "der" });
 * assert(key.publicKey.verify(der, "message"));
 * ```
 */
export function convertSignature(signature: Binary, options: ConvertSignatureOptions): Bytes {
  const { publicKey, to } = requireKnownOptions(options, { publicKey: "key", to: "encoding" });
  const bytes = requireBytes(signature, "signature");
  const size = halfLengthOf(publicKey);
  if (requireChoice(to, "option `to`", ["der", "raw"]) === "der") {
    if (bytes.length === 2 * size) return encodePair(bytes, "der");
    throw new CryptoError(
      "INVALID_ENCODING",
      `A raw signature of this key has ${2 * size} bytes, not ${bytes.length}`,
    );
  }
  const pair = decodeDer(bytes, size);
  if (pair) return pair;
  throw new CryptoError("INVALID_ENCODING", "The signature is not DER for a key of this size");
}
