/** Decompresses a response's body with the platform's `DecompressionStream` (RFC 9110 §8.4). */
import { CryptoError } from "../core/error.ts";
import { ignore } from "../ssl/stream/link.ts";
import { messageOf } from "./errors.ts";
import type { Source } from "./exchange.ts";
import { type Field, listOf } from "./fields.ts";
import { GzipMembers } from "./gzip_members.ts";

const MAX_CODINGS = 4;
/** Some runtimes expand all of a piece at once: gzip up to 1,032 times, and Brotli far more. */
const PIECE_LENGTH = 8192;
const BROTLI_PIECE_LENGTH = 64;
/** A chunk that is a multiple of this has probably filled the runtime's buffer. */
const BUFFER_LENGTH = 4096;

let supportsBrotli: boolean | undefined;

function hasBrotli(): boolean {
  try {
    return supportsBrotli ??= Boolean(new DecompressionStream("brotli" as CompressionFormat));
  } catch {
    return supportsBrotli = false;
  }
}

export function acceptedCodings(): string {
  return hasBrotli() ? "gzip, deflate, br" : "gzip, deflate";
}

/** The codings to undo, in that order. If one is unknown, the body is left as it came. */
export function codingsOf(fields: readonly Field[]): string[] {
  const codings = listOf(fields, "content-encoding").filter((name) => name && name !== "identity");
  const isKnown = (name: string): boolean =>
    ["gzip", "x-gzip", "deflate"].includes(name) || (name === "br" && hasBrotli());
  if (!codings.every(isKnown)) return [];
  if (codings.length <= MAX_CODINGS) return codings.reverse();
  throw new CryptoError("LIMIT_EXCEEDED", `The body is compressed more than ${MAX_CODINGS} times`);
}

/** RFC 9110 §8.4.1.2: some servers send "deflate" without the zlib wrapper. */
function formatOf(coding: string, firstByte: number): CompressionFormat {
  if (coding === "deflate") return (firstByte & 15) === 8 ? "deflate" : "deflate-raw";
  return (coding === "br" ? "brotli" : "gzip") as CompressionFormat;
}

/**
 * Input that is already buffered can take hours to decode and give no output. So `checkpoint` is
 * called before each piece of input, and throws to stop the work.
 */
export function decompress(source: Source, coding: string, checkpoint: () => void): Source {
  if (!coding.endsWith("gzip")) return decompressOne(source, coding, checkpoint);
  const members = new GzipMembers(source, (member) => decompressOne(member, coding, checkpoint));
  return () => members.read();
}

/** Decompresses a single stream. An empty body stays empty, whatever its coding. */
function decompressOne(source: Source, coding: string, checkpoint: () => void): Source {
  let decompressor: Decompressor | undefined;
  return async () => {
    if (!decompressor) {
      const first = await source();
      if (!first) return undefined;
      decompressor = new Decompressor(source, formatOf(coding, first[0]), first, checkpoint);
    }
    return decompressor.read();
  };
}

/** Writes input only while a read is waiting. A pipe would have no backpressure in a Worker. */
class Decompressor {
  readonly #source: Source;
  readonly #format: string;
  readonly #checkpoint: () => void;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #writer: WritableStreamDefaultWriter<BufferSource>;
  #input: Uint8Array | undefined;
  /** The write in progress. One that has failed stays here. */
  #feeding: Promise<void> | undefined;
  #hasEnded = false;
  /** Set when the probe byte of `surplusRefusal` was rejected, which also errors the stream. */
  #isProvenWhole = false;
  #mayHoldOutput = false;

  constructor(
    source: Source,
    format: CompressionFormat,
    first: Uint8Array,
    checkpoint: () => void,
  ) {
    const { readable, writable } = new DecompressionStream(format);
    this.#source = source;
    this.#format = format;
    this.#checkpoint = checkpoint;
    this.#reader = readable.getReader();
    this.#writer = writable.getWriter();
    this.#input = first;
  }

  async read(): Promise<Uint8Array | undefined> {
    for (let chunk; (chunk = await this.#readWhileFeeding());) {
      this.#mayHoldOutput = chunk.length % BUFFER_LENGTH === 0;
      if (chunk.length > 0) return chunk;
    }
    // The body's own framing must be complete too.
    while (!this.#hasEnded) await this.#feed();
    return undefined;
  }

  async #readWhileFeeding(): Promise<Uint8Array | undefined> {
    const reading = this.#reader.read();
    let isWaiting = true;
    let wake: () => void = ignore;
    reading.catch(ignore).then(() => {
      isWaiting = false;
      wake();
    });
    for (let mayHaveOutput = this.#mayHoldOutput; isWaiting; mayHaveOutput = true) {
      // In a Worker, output that is ready still takes a turn of the event loop to arrive.
      let timer: ReturnType<typeof setTimeout> | undefined;
      if (mayHaveOutput) await new Promise<void>((resolve) => timer = setTimeout(wake = resolve));
      clearTimeout(timer);
      if (!isWaiting || this.#hasEnded) break;
      await new Promise<void>((resolve, reject) => this.#feed().then(wake = resolve, reject));
    }
    try {
      return (await reading).value;
    } catch (cause) {
      await this.#feeding;
      return this.#isProvenWhole ? undefined : failDecompression(cause);
    }
  }

  #feed(): Promise<void> {
    return this.#feeding ??= this.#writePiece().then(() => this.#feeding = undefined);
  }

  async #writePiece(): Promise<void> {
    this.#checkpoint();
    if (!this.#input?.length) this.#input = await this.#source();
    if (!this.#input) return this.#end();
    const piece = this.#input.slice(
      0,
      this.#format === "brotli" ? BROTLI_PIECE_LENGTH : PIECE_LENGTH,
    );
    this.#input = this.#input.subarray(piece.length);
    await this.#writer.write(piece).catch(failDecompression);
  }

  async #end(): Promise<void> {
    const refusal = this.#format.startsWith("deflate") ? await surplusRefusal() : undefined;
    if (refusal === undefined) await this.#writer.close().catch(failDecompression);
    else {
      const outcome = await this.#writer.write(Uint8Array.of(0)).catch(messageOf);
      if (outcome !== refusal) failDecompression("it is corrupt or truncated");
      this.#isProvenWhole = true;
    }
    this.#hasEnded = true;
  }
}

let knownSurplusRefusal: { readonly message: string | undefined } | undefined;

/**
 * Deno does not report a truncated deflate stream. But it does reject an extra byte after a
 * complete stream, so writing one tells them apart. On such a runtime, returns that message.
 */
async function surplusRefusal(): Promise<string | undefined> {
  async function failureOf(...bytes: number[]): Promise<string | undefined> {
    const input = new Blob([Uint8Array.from(bytes)]).stream();
    const output = input.pipeThrough(new DecompressionStream("deflate-raw"));
    return await new Response(output).arrayBuffer().then(() => undefined, messageOf);
  }
  // The bytes 3 and 0 are a whole, empty stream.
  knownSurplusRefusal ??= { message: await failureOf(3) ? undefined : await failureOf(3, 0, 0) };
  return knownSurplusRefusal.message;
}

function failDecompression(cause: unknown): never {
  const message = `Cannot decompress the response's body: ${messageOf(cause)}`;
  throw new CryptoError("DECOMPRESSION_FAILED", message, { cause });
}
