// The zlib format (RFC 1950), on the platform's compression streams.
import { type Bytes, concatBytes, dataView } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { type Chunks, watched } from "./flow.ts";

/** A runtime inflates all of a chunk at once, up to a thousandfold, before a limit can stop it. */
const INFLATE_STEP = 4096;
const DEFLATE_STEP = 2 ** 20;

const ADLER_MODULUS = 65521;
/** The most bytes whose sums cannot overflow 31 bits. */
const ADLER_RUN = 3800;

function damaged(options?: ErrorOptions): CryptoError {
  return new CryptoError(
    "DECOMPRESSION_FAILED",
    "The compressed content is damaged or cut short",
    options,
  );
}

/** Continues an Adler-32 checksum (§8.2). */
function adler32(checksum: number, bytes: Uint8Array): number {
  let low = checksum & 0xffff;
  let high = checksum >>> 16;
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) {
      high += low += bytes[at];
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16 | low) >>> 0;
}

/** Feeds the platform's codec `step` bytes at a time, and no faster than its output is consumed. */
async function* through(
  codec: CompressionStream | DecompressionStream,
  chunks: Chunks,
  step: number,
): AsyncGenerator<Bytes, void> {
  const writer = codec.writable.getWriter();
  const reader = codec.readable.getReader();
  let inputFailure: { error: unknown } | undefined;
  async function* pieces(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    try {
      for await (const chunk of chunks) {
        for (let at = 0; at < chunk.length; at += step) yield chunk.slice(at, at + step);
      }
    } catch (error) {
      inputFailure = { error };
      throw error;
    }
  }
  async function feed(): Promise<void> {
    for await (const piece of pieces()) await writer.write(piece);
    await writer.close();
  }
  const feeding = feed();
  feeding.catch((error) => reader.cancel(error).catch(() => {}));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    await feeding;
  } catch (cause) {
    if (inputFailure) throw inputFailure.error;
    throw damaged({ cause });
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** Compresses. */
export function deflate(chunks: Chunks): AsyncGenerator<Bytes, void> {
  return through(new CompressionStream("deflate"), chunks, DEFLATE_STEP);
}

/**
 * Decompresses. Deno accepts a truncated stream as complete, so the checksum is checked here too.
 */
export async function* inflate(chunks: Chunks): AsyncGenerator<Uint8Array, void> {
  let trailer: Uint8Array = new Uint8Array(0);
  let checksum = 1;
  const input = watched(
    chunks,
    (chunk) => trailer = concatBytes([trailer, chunk.subarray(-4)]).subarray(-4),
  );
  yield* watched(
    through(new DecompressionStream("deflate"), input, INFLATE_STEP),
    (chunk) => checksum = adler32(checksum, chunk),
  );
  if (trailer.length < 4 || dataView(trailer).getUint32(0) !== checksum) throw damaged();
}
