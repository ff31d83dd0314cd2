/** The headers of DTLS records and of handshake fragments (RFC 6347 §4.1 and §4.2.2). */
import { Builder } from "../../core/builder.ts";
import { CryptoError } from "../../core/error.ts";
import { Reader } from "../../core/reader.ts";
import { DTLS_1_2, MAX_CONTENT_LENGTH } from "../wire/protocol.ts";

/** Hellos may use this record version, whichever version is then negotiated. */
export const DTLS_1_0 = 0xfeff;
export const DTLS_RECORD_HEADER_LENGTH = 13;
export const FRAGMENT_HEADER_LENGTH = 12;

export interface DtlsRecord {
  readonly type: number;
  readonly version: number;
  readonly epoch: number;
  readonly sequence: number;
  readonly payload: Uint8Array;
}

/** A piece of a handshake message. */
export interface Fragment {
  readonly type: number;
  /** The length of the whole message. */
  readonly length: number;
  readonly messageSequence: number;
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** RFC 6347 §4.1.2.7: datagrams can be forged, so malformed trailing data is silently dropped. */
function readWhileWhole<T>(bytes: Uint8Array, read: (reader: Reader) => T): T[] {
  const reader = new Reader(bytes);
  const items: T[] = [];
  try {
    while (reader.remaining > 0) items.push(read(reader));
  } catch (error) {
    if (!(error instanceof CryptoError)) throw error;
  }
  return items;
}

/** Parses a datagram, keeping the records of epochs 0 and 1 that have a valid version. */
export function recordsIn(datagram: Uint8Array): DtlsRecord[] {
  return readWhileWhole(datagram, (reader) => ({
    type: reader.uint8(),
    version: reader.uint16(),
    epoch: reader.uint16(),
    sequence: reader.uint(6),
    payload: reader.opaque(2),
  })).filter(({ version, epoch, payload }) =>
    epoch === 0
      ? version >> 8 === DTLS_1_0 >> 8 && payload.length <= MAX_CONTENT_LENGTH
      : epoch === 1 && version === DTLS_1_2
  );
}

export function encodeRecord({ type, version, epoch, sequence, payload }: DtlsRecord): Uint8Array {
  return new Builder().uint8(type).uint16(version).uint16(epoch).uint(6, sequence)
    .opaque(2, payload).finish();
}

/** The fragments of a handshake record that lie within their messages. */
export function fragmentsIn(content: Uint8Array): Fragment[] {
  return readWhileWhole(content, (reader) => ({
    type: reader.uint8(),
    length: reader.uint24(),
    messageSequence: reader.uint16(),
    offset: reader.uint24(),
    bytes: reader.opaque(3),
  })).filter(({ offset, bytes, length }) => offset + bytes.length <= length);
}

export function encodeFragment(fragment: Fragment): Uint8Array {
  return new Builder().uint8(fragment.type).uint24(fragment.length)
    .uint16(fragment.messageSequence).uint24(fragment.offset).opaque(3, fragment.bytes).finish();
}

/** A message in one piece, which is also how the transcript has it (RFC 6347 §4.2.6). */
export function wholeMessage(type: number, messageSequence: number, body: Uint8Array): Fragment {
  return { type, length: body.length, messageSequence, offset: 0, bytes: body };
}
