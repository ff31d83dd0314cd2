// Adapts flows to BER streams. Each message body is a SEQUENCE in which one field, called the
// holder here, ends with the content. All other fields are small, and use the ordinary schemas.
import { ASN1_LIMIT_NAMES, decodeElement } from "../asn1/element.ts";
import { closeIndefinite } from "../asn1/indefinite.ts";
import { oid } from "../asn1/oid.ts";
import { any } from "../asn1/schema.ts";
import { BerStreamReader } from "../asn1/stream.ts";
import { sameTag, TAG_OCTET_STRING, TAG_SEQUENCE, TAG_SET } from "../asn1/tags.ts";
import { encodeElement, headerOctets } from "../asn1/writer.ts";
import { generatorFilter, type ResultFilter } from "../bio/filter.ts";
import { type Bytes, concatBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions } from "../core/options.ts";
import { oidOfMessage, typeOfOid, writeBody } from "./bodies.ts";
import { encodeContentInfo } from "./content_info.ts";
import { type Chunks, type Flow, type Opening, watched } from "./flow.ts";
import { decodeMessage, encodeCms } from "./message.ts";
import { allowance, type CmsReadOptions, limitOf } from "./options.ts";
import type { CmsMessage } from "./types.ts";

const CONTEXT_0 = 0xa0;

interface Layout {
  /** How many other SEQUENCEs come before the holder. */
  readonly skip: number;
  /** Whether the content is tagged implicitly, as ciphertext is. */
  readonly implicit: boolean;
  /** The tag of the field that must follow the holder, if one must. */
  readonly closing?: number;
}

const LAYOUTS: Partial<Record<CmsMessage["type"], Layout>> = {
  signedData: { skip: 0, implicit: false, closing: TAG_SET },
  envelopedData: { skip: 0, implicit: true },
  authEnvelopedData: { skip: 0, implicit: true, closing: TAG_OCTET_STRING },
  encryptedData: { skip: 0, implicit: true },
  digestedData: { skip: 1, implicit: false, closing: TAG_OCTET_STRING },
  compressedData: { skip: 1, implicit: false },
};

/** No body has more fields than this, in the holder or on either side of it. */
const MAX_FIELDS = 4;

class FlowReader {
  readonly #reader: BerStreamReader;
  readonly #options: CmsReadOptions;
  readonly #count: (length: number) => void;

  constructor(reader: BerStreamReader, options: CmsReadOptions) {
    this.#reader = reader;
    this.#options = options;
    this.#count = allowance("maxMetadataLength", options);
  }

  async open(): Promise<Flow> {
    const reader = this.#reader;
    await this.#enterMessage();
    const typeOid = await reader.read(oid);
    const type = typeOfOid(typeOid);
    const layout = LAYOUTS[type];
    if (!layout) {
      const head: CmsMessage = type === "data" ? { type } : { type: "other", oid: typeOid };
      // No operation accepts these types, so the caller rejects the head and reads no further.
      return { head, finish: () => head };
    }
    await reader.enter(CONTEXT_0);
    await reader.enter(TAG_SEQUENCE);
    let { skip } = layout;
    const before = await this.#fields((tag) => tag === TAG_SEQUENCE && skip-- === 0);
    await reader.enter(TAG_SEQUENCE);
    before.push(encodeElement(TAG_SEQUENCE, await this.#fields((tag) => sameTag(tag, CONTEXT_0))));
    const decode = (after: readonly Uint8Array[]): CmsMessage =>
      decodeMessage(
        encodeContentInfo(typeOid, encodeElement(TAG_SEQUENCE, [...before, ...after])),
        this.#options,
      );
    const head = decode(layout.closing ? [Uint8Array.of(layout.closing, 0)] : []);
    return {
      head,
      chunks: await reader.peek() && this.#content(layout, head),
      finish: async () => {
        await reader.leave();
        const after = await this.#fields(() => false);
        await reader.finish({ allowPadding: true });
        return decode(after);
      },
    };
  }

  async #enterMessage(): Promise<void> {
    const header = await this.#reader.peek();
    if (header?.tag === TAG_SEQUENCE) return void await this.#reader.enter();
    throw new CryptoError(
      header ? "WRONG_FILE_KIND" : "TRUNCATED",
      "The stream does not start with a message in DER or BER. Pipe PEM through decodePemStream first",
    );
  }

  async #fields(stopsAt: (tag: number) => boolean): Promise<Uint8Array[]> {
    const fields: Uint8Array[] = [];
    for (;;) {
      const header = await this.#reader.peek();
      if (!header || stopsAt(header.tag)) return fields;
      if (fields.length === MAX_FIELDS) {
        throw new CryptoError("TRAILING_DATA", "The message has more fields than its type allows");
      }
      this.#count(header.length ?? 0);
      const field = await this.#reader.read(any);
      if (header.length === undefined) this.#count(field.length);
      fields.push(field);
    }
  }

  async *#content(layout: Layout, head: CmsMessage): AsyncGenerator<Bytes, void> {
    const reader = this.#reader;
    if (layout.implicit) return yield* reader.pieces(CONTEXT_0);
    await reader.enter(CONTEXT_0);
    const isData = "contentType" in head && typeOfOid(head.contentType) === "data";
    const isString = sameTag((await reader.peek())?.tag ?? 0, TAG_OCTET_STRING);
    yield* isData || isString ? reader.pieces() : reader.contents();
    await reader.leave();
  }
}

/** Reads a message from a stream, and gives its flow to `open`. */
export async function* readFlow<Result>(
  input: AsyncIterable<Uint8Array>,
  options: CmsReadOptions & { readonly signal?: AbortSignal },
  open: (flow: Flow) => Opening<Result>,
): Opening<Result> {
  const limits = {
    ...copyOptions(options.limits ?? {}, ASN1_LIMIT_NAMES),
    maxElementLength: limitOf("maxMetadataLength", options),
  };
  using reader = new BerStreamReader(input, { limits, signal: options.signal });
  return yield* open(await new FlowReader(reader, options).open());
}

function opened(...tags: number[]): Bytes {
  return Uint8Array.from(tags.flatMap((tag) => headerOctets(tag, -1)));
}

/** What comes before the pieces of a message's content, and what comes after them. */
function surroundings(message: CmsMessage): [Uint8Array, Uint8Array] {
  const start = [opened(TAG_SEQUENCE), oid.encode(oidOfMessage(message)), opened(CONTEXT_0)];
  const layout = LAYOUTS[message.type];
  if (!layout) return [concatBytes([...start, opened(0x24)]), closeIndefinite(3)];
  const fields = [...decodeElement(writeBody({ ...message, content: undefined })!).children()];
  const holder = fields.filter(({ tag }) => tag === TAG_SEQUENCE)[layout.skip];
  const encodings = fields.map(({ der }) => der);
  const at = fields.indexOf(holder);
  const inner = layout.implicit ? [CONTEXT_0] : [CONTEXT_0, 0x24];
  start.push(opened(TAG_SEQUENCE), ...encodings.slice(0, at));
  start.push(opened(TAG_SEQUENCE), holder.content, opened(...inner));
  const end = [closeIndefinite(inner.length + 1), ...encodings.slice(at + 1), closeIndefinite(3)];
  return [concatBytes(start), concatBytes(end)];
}

/** Below this size a piece and its header go out as one chunk; above it, copying costs more. */
const JOIN_LENGTH = 8192;

/** Writes a flow as BER with indefinite lengths, or as DER if it has no content. */
export async function* writeFlow(flow: Flow): AsyncGenerator<Uint8Array, void> {
  if (!flow.chunks) return yield encodeCms({ ...await flow.finish(), content: undefined });
  yield surroundings(flow.head)[0];
  for await (const chunk of flow.chunks) {
    if (chunk.length > JOIN_LENGTH) {
      yield Uint8Array.from(headerOctets(TAG_OCTET_STRING, chunk.length));
      yield chunk;
    } else if (chunk.length > 0) yield encodeElement(TAG_OCTET_STRING, chunk);
  }
  yield surroundings(await flow.finish())[1];
}

/** A stream filter that passes its input to `draft`, and writes the resulting message. */
export function writingFilter(
  draft: (content: Chunks) => Flow | Promise<Flow>,
  signal?: AbortSignal,
): ResultFilter<void> {
  return generatorFilter(async function* (input) {
    yield* writeFlow(await draft(watched(input, () => signal?.throwIfAborted())));
  }, signal);
}
