/** The frames of HTTP/2 (RFC 9113 §4 and §6). */
import { Builder } from "../core/builder.ts";
import { concatBytes, dataView } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { Reader } from "../core/reader.ts";
import { headersTooLong } from "./fields.ts";
import type { Wire } from "./wire.ts";

export const DATA = 0;
export const HEADERS = 1;
export const RST_STREAM = 3;
export const SETTINGS = 4;
export const PUSH_PROMISE = 5;
export const PING = 6;
export const GOAWAY = 7;
export const WINDOW_UPDATE = 8;
const CONTINUATION = 9;

export const END_STREAM = 1;
export const ACK = 1;
const END_HEADERS = 4;
const PADDED = 8;
const HAS_PRIORITY = 32;

/** The default of SETTINGS_MAX_FRAME_SIZE. This client neither sends nor accepts more. */
export const MAX_FRAME_LENGTH = 16384;
/** The largest window and the largest stream identifier. */
export const MAX_UINT31 = 0x7fffffff;
const HEADER_LENGTH = 9;

/** §7, in the order of their numbers. */
const ERROR_NAMES = [
  "NO_ERROR",
  "PROTOCOL_ERROR",
  "INTERNAL_ERROR",
  "FLOW_CONTROL_ERROR",
  "SETTINGS_TIMEOUT",
  "STREAM_CLOSED",
  "FRAME_SIZE_ERROR",
  "REFUSED_STREAM",
  "CANCEL",
  "COMPRESSION_ERROR",
  "CONNECT_ERROR",
  "ENHANCE_YOUR_CALM",
  "INADEQUATE_SECURITY",
  "HTTP_1_1_REQUIRED",
] as const;
export type ErrorName = typeof ERROR_NAMES[number];

export function errorName(code: number): ErrorName | `error ${number}` {
  return ERROR_NAMES[code] ?? `error ${code}`;
}

/** A protocol violation by the server, with the HTTP/2 error code to send to it. */
export class Http2Error extends CryptoError {
  readonly errorName: ErrorName;

  constructor(cause: string, errorName: ErrorName = "PROTOCOL_ERROR") {
    super("INVALID_RESPONSE", `The server violated HTTP/2: ${cause}`);
    this.errorName = errorName;
  }
}

export interface Frame {
  readonly type: number;
  readonly flags: number;
  readonly streamId: number;
  /** Without padding and priority. For HEADERS, the whole block with its continuations. */
  readonly payload: Uint8Array;
  /** The length as sent, which flow control counts. */
  readonly length: number;
}

export function encodeFrameHeader(
  type: number,
  flags: number,
  streamId: number,
  length: number,
): Uint8Array {
  return new Builder().uint24(length).uint8(type).uint8(flags).uint32(streamId).finish();
}

export function encodeFrame(
  type: number,
  flags: number,
  streamId: number,
  payload: Uint8Array = new Uint8Array(0),
): Uint8Array {
  return concatBytes([encodeFrameHeader(type, flags, streamId, payload.length), payload]);
}

export function encodeHeaders(streamId: number, block: Uint8Array, ends: boolean): Uint8Array {
  const frames: Uint8Array[] = [];
  for (let at = 0; at < block.length; at += MAX_FRAME_LENGTH) {
    const end = at + MAX_FRAME_LENGTH;
    const flags = (at === 0 && ends ? END_STREAM : 0) | (end >= block.length ? END_HEADERS : 0);
    const type = at === 0 ? HEADERS : CONTINUATION;
    frames.push(encodeFrame(type, flags, streamId, block.subarray(at, end)));
  }
  return concatBytes(frames);
}

export function encodeWindowUpdate(streamId: number, increment: number): Uint8Array {
  return encodeFrame(WINDOW_UPDATE, 0, streamId, new Builder().uint32(increment).finish());
}

export function encodeReset(streamId: number, name: ErrorName): Uint8Array {
  const payload = new Builder().uint32(ERROR_NAMES.indexOf(name)).finish();
  return encodeFrame(RST_STREAM, 0, streamId, payload);
}

export function encodeGoaway(name: ErrorName): Uint8Array {
  const payload = new Builder().uint32(0).uint32(ERROR_NAMES.indexOf(name)).finish();
  return encodeFrame(GOAWAY, 0, 0, payload);
}

export function encodeSettings(settings: readonly (readonly [number, number])[]): Uint8Array {
  const builder = new Builder();
  for (const [id, value] of settings) builder.uint16(id).uint32(value);
  return encodeFrame(SETTINGS, 0, 0, builder.finish());
}

export function decodeSettings(payload: Uint8Array): [id: number, value: number][] {
  const reader = new Reader(payload);
  return reader.zeroOrMore(() => [reader.uint16(), reader.uint32()]);
}

export function uint32At(payload: Uint8Array, offset: number): number {
  return dataView(payload).getUint32(offset);
}

function decodeHeader(bytes: Uint8Array): Omit<Frame, "payload"> {
  const header = new Reader(bytes);
  const [length, type, flags] = [header.uint24(), header.uint8(), header.uint8()];
  if (length > MAX_FRAME_LENGTH) {
    throw new Http2Error("a frame is too long, or this is not HTTP/2", "FRAME_SIZE_ERROR");
  }
  return { type, flags, streamId: header.uint32() & MAX_UINT31, length };
}

async function readOneFrame(wire: Wire): Promise<Frame> {
  const header = decodeHeader(await wire.readExactly(HEADER_LENGTH, "a frame"));
  return { ...header, payload: await wire.readExactly(header.length, "a frame") };
}

/** Reads a frame, and makes the checks that do not depend on the state of the connection. */
export async function readFrame(wire: Wire, maxHeaderLength: number): Promise<Frame> {
  const frame = unwrap(await readOneFrame(wire));
  if (frame.type !== HEADERS) return frame;
  return { ...frame, payload: await readBlock(wire, frame, maxHeaderLength) };
}

/** Like `readFrame`, but synchronous. Undefined unless a whole frame is buffered. */
export function takeFrame(wire: Wire): Frame | undefined {
  if (wire.unread < HEADER_LENGTH) return undefined;
  const { type, flags, streamId, length } = decodeHeader(wire.peek());
  const isContinued = type === HEADERS && !(flags & END_HEADERS);
  if (isContinued || wire.unread < HEADER_LENGTH + length) return undefined;
  const payload = wire.take(HEADER_LENGTH + length).subarray(HEADER_LENGTH);
  return unwrap({ type, flags, streamId, length, payload });
}

/** Checks a frame, and removes its padding. */
function unwrap(frame: Frame): Frame {
  const { type, streamId } = frame;
  if (!hasValidLength(frame)) {
    throw new Http2Error(`a frame of type ${type} has a wrong length`, "FRAME_SIZE_ERROR");
  }
  if (streamId === 0 && [DATA, HEADERS, RST_STREAM].includes(type)) {
    throw new Http2Error(`a frame of type ${type} names no stream`);
  }
  if (streamId !== 0 && [SETTINGS, PING, GOAWAY].includes(type)) {
    throw new Http2Error(`a frame of type ${type} names a stream`);
  }
  if (type === CONTINUATION) throw new Http2Error("a CONTINUATION frame continues nothing");
  return type === DATA || type === HEADERS ? { ...frame, payload: contentOf(frame) } : frame;
}

function hasValidLength({ type, flags, length }: Frame): boolean {
  if (type === RST_STREAM || type === WINDOW_UPDATE) return length === 4;
  if (type === SETTINGS) return flags & ACK ? length === 0 : length % 6 === 0;
  if (type === PING) return length === 8;
  return type !== GOAWAY || length >= 8;
}

/** §6.1 and §6.2. */
function contentOf({ type, flags, payload }: Frame): Uint8Array {
  const start = (flags & PADDED ? 1 : 0) + (type === HEADERS && flags & HAS_PRIORITY ? 5 : 0);
  const end = payload.length - (flags & PADDED ? payload[0] ?? 0 : 0);
  if (end < start) throw new Http2Error("a frame is shorter than its padding");
  return payload.subarray(start, end);
}

/** §6.10. Each continuation counts its own header, so that empty ones cannot go on for ever. */
async function readBlock(wire: Wire, first: Frame, maxHeaderLength: number): Promise<Uint8Array> {
  const parts = [first.payload];
  for (let frame = first, length = parts[0].length; !(frame.flags & END_HEADERS);) {
    frame = await readOneFrame(wire);
    if (frame.type !== CONTINUATION || frame.streamId !== first.streamId) {
      throw new Http2Error("another frame interrupts a header block");
    }
    length += HEADER_LENGTH + frame.length;
    if (length > maxHeaderLength) throw headersTooLong(maxHeaderLength);
    parts.push(frame.payload.slice());
  }
  return concatBytes(parts);
}
