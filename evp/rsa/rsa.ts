import { bigIntToBytes } from "../../bn/bytes.ts";
import { requireBigInt } from "../../bn/check.ts";
import { wipe } from "../../bn/magnitude.ts";
import { servedBy } from "../../core/backend.ts";
import { type AsyncOptions, runAsync, runSync } from "../../core/work.ts";
import { sha1 } from "../digest/sha1.ts";
import { sha224, sha256 } from "../digest/sha256.ts";
import { sha384, sha512, sha512_224, sha512_256 } from "../digest/sha512.ts";
import type { Digest } from "../digest/types.ts";
import { decodingOptions } from "../key/checks.ts";
import type { DecodeKeyOptions, KeyAlgorithm, KeyInfo } from "../key/key.ts";
import { rsaPrivateKey, rsaPublicKey } from "./encoding.ts";
import { completeParts, type RsaKeyNumbers } from "./factor.ts";
import { nativeRsaParts, type RsaKeyOptions, rsaPartsWork } from "./generate.ts";
import { type RsaPrivateParts, rsaSelector } from "./kernel.ts";
import { type RsaImportOptions, RsaPublicKey, type RsaPublicNumbers } from "./key.ts";
import { RSA_ENCRYPTION, RSASSA_PSS } from "./parameters.ts";
import { RsaPrivateKey } from "./private_key.ts";
import { readParameters } from "./public.ts";

/** `rsa` or `rsaPss`. */
export interface RsaAlgorithm extends KeyAlgorithm {
  /** Makes a new key. */
  generateKey(options?: RsaKeyOptions & RsaImportOptions): RsaPrivateKey;
  /**
   * `generateKey` without blocking the event loop. The stages are `"candidate"`, `"round"` and
   * `"prime"`.
   */
  generateKeyAsync(
    options?: RsaKeyOptions & RsaImportOptions & AsyncOptions,
  ): Promise<RsaPrivateKey>;
  /** Makes and validates a public key from its numbers. */
  importPublicKey(numbers: RsaPublicNumbers, options?: RsaImportOptions): RsaPublicKey;
  /** Makes and validates a private key from its numbers, and computes any missing ones. */
  importPrivateKey(numbers: RsaKeyNumbers, options?: RsaImportOptions): RsaPrivateKey;
  /** Makes and validates a public key from the parts of a SubjectPublicKeyInfo. */
  decodePublicKey(info: KeyInfo, options?: DecodeKeyOptions): RsaPublicKey;
  /** Makes and validates a private key from the parts of a PKCS#8 file. */
  decodePrivateKey(info: KeyInfo, options?: DecodeKeyOptions): RsaPrivateKey;
}

/** What the parameters of an RSA-PSS key may name, where the caller gives no `algorithms`. */
function pssDigests(): Digest[] {
  return [sha1, sha224, sha256, sha384, sha512, sha512_224, sha512_256];
}

function defineRsa(name: string, type: string, oid: string): RsaAlgorithm {
  function fromParts(parts: RsaPrivateParts, options?: RsaImportOptions): RsaPrivateKey {
    const der = rsaPrivateKey.encode({ ...parts, version: 0 });
    try {
      return new RsaPrivateKey(algorithm, der, options);
    } finally {
      wipe(der, parts.d, parts.p, parts.q, parts.dp, parts.dq, parts.qi);
    }
  }
  const algorithm: RsaAlgorithm = {
    name,
    type,
    oid,
    generateKey: (options = {}) =>
      fromParts(nativeRsaParts(options) ?? runSync(rsaPartsWork(options)), options),
    generateKeyAsync: async (options = {}) =>
      fromParts(await runAsync(rsaPartsWork(options), options), options),
    importPublicKey(numbers, options): RsaPublicKey {
      const n = bigIntToBytes(requireBigInt(numbers?.n, "number n", 0n));
      const e = bigIntToBytes(requireBigInt(numbers.e, "number e", 0n));
      return new RsaPublicKey(algorithm, rsaPublicKey.encode({ n, e }), options);
    },
    importPrivateKey(numbers, options): RsaPrivateKey {
      const n = numbers?.n ??
        requireBigInt(numbers?.p!, "number p") * requireBigInt(numbers.q!, "number q");
      return fromParts(completeParts(numbers, n, options?.limits), options);
    },
    decodePublicKey: (info, options) =>
      new RsaPublicKey(
        algorithm,
        info.key,
        readParameters(algorithm, info, decodingOptions(options), pssDigests()),
      ),
    decodePrivateKey: (info, options) =>
      new RsaPrivateKey(
        algorithm,
        info.key,
        readParameters(algorithm, info, decodingOptions(options), pssDigests()),
      ),
  };
  return servedBy(algorithm, rsaSelector);
}

/**
 * RSA (RFC 8017): signatures with PKCS#1 v1.5 or PSS, and encryption with OAEP or PKCS#1 v1.5.
 *
 * @example
 * ```ts
 * import { rsa } from "@tinsel/crypto/evp";
 * import { assert } from "@std/assert";
 *
 * using key = rsa.generateKey({ bits: 2048 });
 * const signature = key.sign("message", { padding: "pss" });
 * assert(key.publicKey.verify(signature, "message", { padding: "pss" }));
 * ```
 */
export const rsa: RsaAlgorithm = /* @__PURE__ */ defineRsa("RSA", "rsa", RSA_ENCRYPTION);

/** RSA keys that can only sign with PSS (RFC 4055), optionally under a `restriction`. */
export const rsaPss: RsaAlgorithm = /* @__PURE__ */ defineRsa("RSA-PSS", "rsa-pss", RSASSA_PSS);
