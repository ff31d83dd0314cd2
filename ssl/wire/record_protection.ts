/** How records are sealed and opened. Framing and sequence numbers belong to the record layer. */
import { CryptoError } from "../../core/error.ts";
import type { Aead, AeadSpec } from "../../evp/cipher/types.ts";
import { KeyedAead } from "../../evp/mode/aead.ts";
import { fail, unexpected } from "../error.ts";
import { DATA_RECORD, MAX_CONTENT_LENGTH, RECORD_HEADER_LENGTH, TLS_1_2 } from "./protocol.ts";

export interface OpenedRecord {
  readonly type: number;
  readonly content: Uint8Array;
}

/** The keys of one direction. For DTLS, `sequence` is the epoch times 2^48 plus the number. */
export interface RecordProtection {
  /** The most that sealing adds to the content. */
  readonly expansion: number;
  /** TLS 1.3 gives every protected record the outer type of application data. */
  readonly hidesType: boolean;
  /** Writes what follows the record's header to the start of `output`, and returns its length. */
  seal(sequence: number, type: number, content: Uint8Array, output: Uint8Array): number;
  /**
   * Throws the same `BAD_RECORD_MAC` for every error that an attacker can cause.
   * It may decrypt to the start of `room`, which is at least as long as the fragment.
   */
  open(sequence: number, type: number, fragment: Uint8Array, room?: Uint8Array): OpenedRecord;
  dispose(): void;
}

export function badRecord(): never {
  fail("BAD_RECORD_MAC", "bad_record_mac", "A record failed its integrity check");
}

export function recordOverflow(): never {
  fail("RECORD_OVERFLOW", "record_overflow", "The peer sent a record that is too long");
}

const NONCE_LENGTH = 12;
const SEQUENCE_LENGTH = 8;

/** Adds a 64-bit sequence number by XOR to the eight bytes at `offset`. */
function mixSequence(bytes: Uint8Array, offset: number, sequence: number): Uint8Array {
  const high = Math.floor(sequence / 2 ** 32);
  for (let i = 0; i < 4; i++) {
    bytes[offset + 3 - i] ^= high >>> 8 * i;
    bytes[offset + 7 - i] ^= sequence >>> 8 * i;
  }
  return bytes;
}

// Allocating these per record would add 5% to the time of a fast cipher. An AEAD keeps none of its
// arguments, so all connections can share them.
const nonce = /* @__PURE__ */ new Uint8Array(NONCE_LENGTH);
const header = /* @__PURE__ */ new Uint8Array(RECORD_HEADER_LENGTH);

/** RFC 9846 §5.3. A short IV, which is GCM's in TLS 1.2, is padded with zeros. */
export function nonceFor(iv: Uint8Array, sequence: number): Uint8Array {
  for (let i = 0; i < NONCE_LENGTH; i++) nonce[i] = i < iv.length ? iv[i] : 0;
  return mixSequence(nonce, NONCE_LENGTH - SEQUENCE_LENGTH, sequence);
}

/** Writes a TLS record header, which both versions also use as additional authenticated data. */
export function writeHeader(
  to: Uint8Array,
  at: number,
  type: number,
  version: number,
  length: number,
): Uint8Array {
  to[at] = type;
  to[at + 1] = version >> 8;
  to[at + 2] = version;
  to[at + 3] = length >> 8;
  to[at + 4] = length;
  return to;
}

/** What TLS 1.2 authenticates along with a record (RFC 5246 §6.2.3.3). */
export function header12(
  sequence: number,
  type: number,
  version: number,
  length: number,
): Uint8Array {
  const bytes = mixSequence(new Uint8Array(SEQUENCE_LENGTH + RECORD_HEADER_LENGTH), 0, sequence);
  return writeHeader(bytes, SEQUENCE_LENGTH, type, version, length);
}

/** Encrypts with the current `nonce`. A user-supplied AEAD returns a new array, which is copied. */
function seal(aead: Aead, output: Uint8Array, content: Uint8Array, aad: Uint8Array): number {
  const sealed = KeyedAead.runInto(aead, "seal", output, nonce, content, aad);
  if (sealed.buffer !== output.buffer) output.set(sealed);
  return sealed.length;
}

/** Opens under the current `nonce`, into `room` if there is one. */
function open(aead: Aead, sealed: Uint8Array, aad: Uint8Array, room?: Uint8Array): Uint8Array {
  try {
    return KeyedAead.runInto(aead, "open", room, nonce, sealed, aad);
  } catch (error) {
    if (error instanceof CryptoError && error.code === "DECRYPTION_FAILED") badRecord();
    throw error;
  }
}

/** RFC 9846 §5.2. */
export function protection13(cipher: AeadSpec, key: Uint8Array, iv: Uint8Array): RecordProtection {
  const aead = cipher.create(key);
  const aad = (length: number): Uint8Array => writeHeader(header, 0, DATA_RECORD, TLS_1_2, length);
  return {
    expansion: aead.tagLength + 1,
    hidesType: true,
    seal(sequence, type, content, output): number {
      const inner = output.subarray(0, content.length + 1);
      inner.set(content);
      inner[content.length] = type;
      nonceFor(iv, sequence);
      return seal(aead, output, inner, aad(inner.length + aead.tagLength));
    },
    open(sequence, type, fragment, room): OpenedRecord {
      if (type !== DATA_RECORD) unexpected("an unencrypted record");
      if (fragment.length > MAX_CONTENT_LENGTH + 1 + aead.tagLength) recordOverflow();
      if (fragment.length < aead.tagLength) badRecord();
      nonceFor(iv, sequence);
      const inner = open(aead, fragment, aad(fragment.length), room);
      let end = inner.length - 1;
      while (end >= 0 && inner[end] === 0) end--;
      if (end < 0) unexpected("a record that is all padding");
      return { type: inner[end], content: inner.subarray(0, end) };
    },
    dispose: () => aead[Symbol.dispose](),
  };
}

/** RFC 5288 §3 for a 4-byte IV, with an explicit nonce in each record. Otherwise RFC 7905 §2. */
export function aeadProtection12(
  cipher: AeadSpec,
  key: Uint8Array,
  iv: Uint8Array,
  version: number,
): RecordProtection {
  const aead = cipher.create(key);
  const explicitLength = NONCE_LENGTH - iv.length;
  const expansion = explicitLength + aead.tagLength;
  return {
    expansion,
    hidesType: false,
    seal(sequence, type, content, output): number {
      const aad = header12(sequence, type, version, content.length);
      output.set(nonceFor(iv, sequence).subarray(iv.length));
      return explicitLength + seal(aead, output.subarray(explicitLength), content, aad);
    },
    open(sequence, type, fragment, room): OpenedRecord {
      if (fragment.length < expansion) badRecord();
      nonceFor(iv, sequence).set(fragment.subarray(0, explicitLength), iv.length);
      const aad = header12(sequence, type, version, fragment.length - expansion);
      return { type, content: open(aead, fragment.subarray(explicitLength), aad, room) };
    },
    dispose: () => aead[Symbol.dispose](),
  };
}
