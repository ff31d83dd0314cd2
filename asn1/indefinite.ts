// Writes BER with indefinite lengths, for content that is streamed.
import { type Bytes, requireBytes } from "../core/bytes.ts";
import { type ByteChunks, ownChunks } from "./chunks.ts";
import { CONSTRUCTED, TAG_OCTET_STRING } from "./tags.ts";
import { encodeElement, headerOctets } from "./writer.ts";

/** The header that opens a constructed element of indefinite length. */
export function openIndefinite(tag: number): Bytes {
  return Uint8Array.from(headerOctets(tag | CONSTRUCTED, -1));
}

/** The end-of-contents octets that close `count` elements of indefinite length. */
export function closeIndefinite(count = 1): Bytes {
  return new Uint8Array(2 * count);
}

/**
 * A part of a streamed element: encoded bytes, a stream of them, or a function that returns bytes.
 */
export type StreamedPart = Uint8Array | ByteChunks | (() => Uint8Array | Promise<Uint8Array>);

/**
 * Writes a constructed element of indefinite length as its parts arrive. A function part is called
 * only when it is reached, so it can return a hash of the earlier parts.
 */
export function streamElement(
  tag: number,
  parts: Iterable<StreamedPart>,
): AsyncGenerator<Bytes, void> {
  return elementChunks(tag, ownChunks(parts));
}

async function* elementChunks(
  tag: number,
  parts: Iterable<StreamedPart>,
): AsyncGenerator<Bytes, void> {
  yield openIndefinite(tag);
  for (const part of parts) {
    if (part instanceof Uint8Array) yield part as Bytes;
    else if (typeof part === "function") yield await part() as Bytes;
    else yield* part as AsyncIterable<Bytes> | Iterable<Bytes>;
  }
  yield closeIndefinite();
}

/** Writes a stream as a constructed OCTET STRING, or as one that is implicitly tagged `tag`. */
export function streamOctetString(
  content: ByteChunks,
  tag: number = TAG_OCTET_STRING,
): AsyncGenerator<Bytes, void> {
  return stringChunks(ownChunks(content), tag);
}

async function* stringChunks(content: ByteChunks, tag: number): AsyncGenerator<Bytes, void> {
  yield openIndefinite(tag);
  for await (const chunk of content) {
    const bytes = requireBytes(chunk, "chunk of the stream");
    if (bytes.length) yield encodeElement(TAG_OCTET_STRING, bytes);
  }
  yield closeIndefinite();
}
