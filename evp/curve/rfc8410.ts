// What the keys of EdDSA, X25519 and X448 share: fixed-length strings, encoded as in RFC 8410.
import { type Binary, concatBytes } from "../../core/bytes.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { generationOptions } from "../key/checks.ts";
import type { KeyAlgorithm, KeyInfo, PrivateKey, PublicKey } from "../key/key.ts";
import { invalidHalf, requireKeyInfo } from "./curve_checks.ts";

const OCTET_STRING = 0x04;

/** The constructors of a curve's keys, from the two that take raw bytes. */
export function keyMakers<Public extends PublicKey, Private extends PrivateKey>(
  curve: Pick<KeyAlgorithm, "name" | "oid"> & { readonly keyLength: number },
  importPublicKey: (raw: Binary) => Public,
  importPrivateKey: (raw: Binary) => Private,
): {
  generateKey(options?: RandomOptions): Private;
  importPublicKey(raw: Binary): Public;
  importPrivateKey(raw: Binary): Private;
  decodePublicKey(info: KeyInfo): Public;
  decodePrivateKey(info: KeyInfo): Private;
} {
  const unwrap = (half: "public" | "private", info: KeyInfo): Uint8Array => {
    const { key, parameters } = requireKeyInfo(curve, half, info, curve.oid);
    if (parameters) throw invalidHalf(curve, half, "it has parameters, which RFC 8410 forbids");
    return key;
  };
  return {
    importPublicKey,
    importPrivateKey,
    generateKey(options = {}): Private {
      const raw = randomBytes(curve.keyLength, generationOptions(curve, options));
      const key = importPrivateKey(raw);
      raw.fill(0);
      return key;
    },
    decodePublicKey: (info) => importPublicKey(unwrap("public", info)),
    decodePrivateKey(info): Private {
      const key = unwrap("private", info);
      // BER may spell the length in further bytes, where DER has one.
      const start = key[1] > 0x80 ? key[1] - 0x80 + 2 : 2;
      const length = key.subarray(start > 2 ? 2 : 1, start).reduce(
        (sum, byte) => 256 * sum + byte,
        0,
      );
      if (key[0] !== OCTET_STRING || length !== key.length - start) {
        throw invalidHalf(curve, "private", "it is not an OCTET STRING");
      }
      return importPrivateKey(key.subarray(start));
    },
  };
}

/** RFC 8410 §7: the parts of a private key's PKCS#8 form. */
export function privateKeyInfo({ oid }: KeyAlgorithm, raw: Uint8Array): KeyInfo {
  return { oid, key: concatBytes([Uint8Array.of(OCTET_STRING, raw.length), raw]) };
}
