// SM2's encryption (GB/T 32918.4 §6 and §7), with the ciphertext in the DER of GM/T 0009 §7.2.
import { Asn1Error } from "../../asn1/error.ts";
import { integer } from "../../asn1/integer.ts";
import { octetString } from "../../asn1/primitives.ts";
import { sequence } from "../../asn1/sequence.ts";
import { bytesToBigInt } from "../../bn/bytes.ts";
import { equalsByte } from "../../bn/magnitude.ts";
import { type Bytes, equalBytes, timingSafeEqual, xorBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { RandomSource } from "../../core/random.ts";
import { decryptionFailed } from "../cipher/checks.ts";
import { sm3 } from "../digest/sm3.ts";
import { x963Kdf } from "../kdf/one_step.ts";
import { digestOfParts } from "../kdf/parts.ts";
import type { EcPrivateKey, EcPublicKey } from "./ec_key.ts";
import { SM2 } from "./ec_parameters.ts";
import { encodePoint } from "./ec_point.ts";
import { SM2_SIZE } from "./sm2_kernel.ts";

const ciphertextSchema = /* @__PURE__ */ sequence(() => ({
  x: integer({ min: 0n, max: SM2.p }),
  y: integer({ min: 0n, max: SM2.p }),
  hash: octetString,
  masked: octetString,
}));

/** A working source gives a mask of zeros this often with a probability of 2⁻²⁵⁶ at most. */
const MAX_ATTEMPTS = 32;

/** `data` under the mask of a shared point, or undefined if the mask is all zeros. */
function applyMask(shared: Uint8Array, data: Uint8Array): Bytes | undefined {
  const mask = x963Kdf(sm3, { key: shared, length: data.length });
  return equalsByte(mask, 0) ? undefined : xorBytes(data, mask, mask) as Bytes;
}

function checkValue(shared: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return digestOfParts(sm3, [shared.subarray(0, SM2_SIZE), plaintext, shared.subarray(SM2_SIZE)]);
}

/** Encrypts to a point. */
export function encryptSm2(to: EcPublicKey, plaintext: Uint8Array, random?: RandomSource): Bytes {
  if (plaintext.length === 0) {
    throw new CryptoError("INVALID_LENGTH", "SM2 cannot encrypt an empty message");
  }
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    using ephemeral = to.algorithm.generateKey({ random });
    const shared = ephemeral.deriveSecret(to);
    const masked = applyMask(shared, plaintext), hash = checkValue(shared, plaintext);
    shared.fill(0);
    if (!masked) continue;
    const { x, y } = ephemeral.publicKey.coordinates();
    return ciphertextSchema.encode({ x: bytesToBigInt(x), y: bytesToBigInt(y), hash, masked });
  }
  throw new CryptoError("RANDOM_FAILED", "The random source gives no usable key");
}

/** Decrypts with a scalar. Every kind of bad ciphertext throws the same error. */
export function decryptSm2(key: EcPrivateKey, ciphertext: Uint8Array): Bytes {
  let shared: Uint8Array | undefined;
  try {
    const fields = ciphertextSchema.decode(ciphertext), { x, y, hash, masked } = fields;
    if (!equalBytes(ciphertextSchema.encode(fields), ciphertext)) throw decryptionFailed();
    shared = key.deriveSecret(key.publicKey.algorithm.importPublicKey(encodePoint(x, y, SM2_SIZE)));
    const plaintext = masked.length > 0 ? applyMask(shared, masked) : undefined;
    if (plaintext && timingSafeEqual(checkValue(shared, plaintext), hash)) return plaintext;
    plaintext?.fill(0);
    throw decryptionFailed();
  } catch (error) {
    const isOffCurve = error instanceof CryptoError && error.code === "INVALID_KEY";
    throw error instanceof Asn1Error || isOffCurve ? decryptionFailed() : error;
  } finally {
    shared?.fill(0);
  }
}
