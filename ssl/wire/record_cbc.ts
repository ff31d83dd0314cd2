/** The records of TLS 1.2's CBC suites (RFC 5246 §6.2.3.2 and RFC 7366). */
import { concatBytes, timingSafeEqual } from "../../core/bytes.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import type { PlainCipherSpec } from "../../evp/cipher/types.ts";
import type { Digest, Hasher } from "../../evp/digest/types.ts";
import { hmac } from "../../evp/mac/hmac.ts";
import { badRecord, header12, type RecordProtection } from "./record_protection.ts";

export interface CbcParameters extends RandomOptions {
  readonly cipher: PlainCipherSpec;
  readonly key: Uint8Array;
  readonly macDigest: Digest;
  readonly macKey: Uint8Array;
  readonly version: number;
  readonly encryptThenMac: boolean;
}

const MAX_PADDING = 256;

export function cbcProtection(parameters: CbcParameters): RecordProtection {
  const { macDigest, version, encryptThenMac, random, cipher: { blockLength } } = parameters;
  const macLength = macDigest.outputLength;
  const cipher = parameters.cipher.create(parameters.key, { padding: "none" });
  const keyedMac = hmac.create(macDigest, parameters.macKey);
  const startMac = (sequence: number, type: number, length: number): Hasher =>
    keyedMac.clone().update(header12(sequence, type, version, length));
  const mac = (sequence: number, type: number, data: Uint8Array): Uint8Array =>
    startMac(sequence, type, data.length).update(data).digest();

  function encrypt(data: Uint8Array): Uint8Array {
    const count = blockLength - data.length % blockLength;
    const padded = concatBytes([data, new Uint8Array(count).fill(count - 1)]);
    const iv = randomBytes(blockLength, { random });
    return concatBytes([iv, cipher.encrypt(iv, padded)]);
  }
  function decrypt(encrypted: Uint8Array, leastLength: number): Uint8Array {
    const length = encrypted.length - blockLength;
    if (length < leastLength || length % blockLength !== 0) badRecord();
    return cipher.decrypt(encrypted.subarray(0, blockLength), encrypted.subarray(blockLength));
  }
  function openMacFirst(sequence: number, type: number, fragment: Uint8Array): Uint8Array {
    const encrypted = fragment.subarray(0, Math.max(0, fragment.length - macLength));
    const tag = fragment.subarray(encrypted.length);
    if (!timingSafeEqual(tag, mac(sequence, type, encrypted))) badRecord();
    const plain = decrypt(encrypted, 1);
    const { length, isGood } = readPadding(plain, 0);
    return isGood ? plain.subarray(0, length) : badRecord();
  }
  function openPaddingFirst(sequence: number, type: number, fragment: Uint8Array): Uint8Array {
    const plain = decrypt(fragment, macLength + 1);
    const { length, isGood } = readPadding(plain, macLength);
    const isAuthentic = checkMacAt(startMac(sequence, type, length), plain, length, macLength);
    return isGood & isAuthentic ? plain.subarray(0, length) : badRecord();
  }

  return {
    expansion: 2 * blockLength + macLength,
    hidesType: false,
    seal(sequence, type, content, output): number {
      const encrypted = encrypt(
        encryptThenMac ? content : concatBytes([content, mac(sequence, type, content)]),
      );
      output.set(encrypted);
      if (!encryptThenMac) return encrypted.length;
      output.set(mac(sequence, type, encrypted), encrypted.length);
      return encrypted.length + macLength;
    },
    open: (sequence, type, fragment) => ({
      type,
      content: (encryptThenMac ? openMacFirst : openPaddingFirst)(sequence, type, fragment),
    }),
    dispose(): void {
      cipher[Symbol.dispose]();
      keyedMac[Symbol.dispose]();
    },
  };
}

/** 1 for zero and 0 for any other value below 2^31, without a branch. */
function isZero(value: number): number {
  return (value - 1) >>> 31;
}

/**
 * Finds the content length without a branch or an index that depends on the padding. Invalid
 * padding is treated as one byte long, so that the MAC is still computed.
 */
function readPadding(plain: Uint8Array, macLength: number): { length: number; isGood: number } {
  const last = plain.length - 1;
  const claimed = plain[last];
  let faults = (last - macLength - claimed) >>> 31;
  for (let i = 0; i < Math.min(MAX_PADDING, plain.length); i++) {
    const isPadding = (i - claimed - 1) >> 31;
    faults |= (plain[last - i] ^ claimed) & isPadding;
  }
  const isGood = isZero(faults);
  return { length: last - macLength - (claimed & -isGood), isGood };
}

/**
 * Checks that the first `length` bytes are followed by their MAC. Hashing time would reveal
 * `length` (Lucky Thirteen), so this tries every length that padding allows and keeps one result.
 */
function checkMacAt(mac: Hasher, plain: Uint8Array, length: number, macLength: number): number {
  const longest = plain.length - macLength - 1;
  const shortest = Math.max(0, longest - (MAX_PADDING - 1));
  let isAuthentic = 0;
  mac.update(plain.subarray(0, shortest));
  for (let end = shortest; end <= longest; end++) {
    const tag = mac.digest();
    let difference = end ^ length;
    for (let i = 0; i < macLength; i++) difference |= tag[i] ^ plain[end + i];
    isAuthentic |= isZero(difference);
    mac.update(plain.subarray(end, end + 1));
  }
  return isAuthentic;
}
