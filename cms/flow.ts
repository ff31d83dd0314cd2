// Each operation is written once, on a Flow. This file adapts flows to in-memory messages.
import type { ByteSource } from "../bio/filter.ts";
import { type Bytes, concatBytes, equalBytes, type Input, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { encodeCms } from "./message.ts";
import type { CmsMessage } from "./types.ts";

/** Content, as a sequence of chunks. */
export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** A message in wire order (head, content, trailer), for both reading and writing. */
export interface Flow<Message extends CmsMessage = CmsMessage> {
  /** The fields that precede the content. For an in-memory message, all fields. */
  readonly head: Message;
  /** The content, unless it is detached. */
  readonly chunks?: Chunks;
  /** Returns the message with the fields that follow the content. Consume all the chunks first. */
  finish(): Message | Promise<Message>;
}

/** Yields content, then returns the result of the checks or throws. */
export type Opening<Result> = AsyncGenerator<Uint8Array, Result>;

/** The option for reading a message whose content may be detached. */
export interface CmsContentOptions {
  /** The detached content. If the message embeds its content, the two must be equal. */
  readonly content?: Input;
}

/** Puts detached content back into a message. */
export function withContent<Message extends CmsMessage>(
  message: Message,
  content?: Input,
): Message {
  if (content === undefined) return message;
  const given = toBytes(content, "content");
  // A copy, because the caller may change its buffer while a verification waits.
  if (!message.content) return { ...message, content: given.slice() };
  if (equalBytes(message.content, given)) return message;
  throw new CryptoError(
    "CONTENT_MISMATCH",
    "The message embeds content that differs from the `content` option",
  );
}

/** The flow of an in-memory message. */
export function wholeFlow(message: CmsMessage): Flow {
  return { head: message, chunks: message.content && [message.content], finish: () => message };
}

/** The content of a flow, which must not be detached. */
export function requireContent(flow: Flow): Chunks {
  if (flow.chunks) return flow.chunks;
  throw new CryptoError(
    "CONTENT_REQUIRED",
    "The message's content is detached. Pass it in the `content` option",
  );
}

/** Concatenates chunks. A single chunk is not copied. */
function join(chunks: readonly Uint8Array[]): Uint8Array {
  const filled = chunks.filter((chunk) => chunk.length > 0);
  return filled.length === 1 ? filled[0] : concatBytes(filled);
}

/** Runs an opening to its end, so that the caller sees no content until the checks have passed. */
export async function openWhole<Result>(opening: Opening<Result>): Promise<[Uint8Array, Result]> {
  const chunks: Uint8Array[] = [];
  for (;;) {
    const step = await opening.next();
    if (step.done) return [join(chunks), step.value];
    chunks.push(step.value);
  }
}

/** Gathers a flow that is being written into a message. */
export async function gather<Message extends CmsMessage>(flow: Flow<Message>): Promise<Message> {
  const chunks = [];
  for await (const chunk of flow.chunks ?? []) chunks.push(chunk);
  return { ...await flow.finish(), content: flow.chunks && join(chunks) };
}

/** Writes a flow as DER. */
export async function encodeFlow(flow: Flow): Promise<Bytes> {
  return encodeCms(await gather(flow));
}

/** Yields each chunk after calling `see` with it. */
export async function* watched(
  chunks: Chunks | ByteSource,
  see: (chunk: Uint8Array) => void,
): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) {
    see(chunk);
    yield chunk;
  }
}

/** The same flow with its content consumed but left out of the message. */
export function detach<Message extends CmsMessage>(flow: Flow<Message>): Flow<Message> {
  return {
    head: flow.head,
    async finish(): Promise<Message> {
      for await (const _ of flow.chunks ?? []);
      return flow.finish();
    },
  };
}
