import { hasNoParameters } from "../asn1/algorithm_identifier.ts";
import { type ByteFilter, generatorFilter } from "../bio/filter.ts";
import { type Bytes, copyBytes, type Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { snapshot } from "../core/snapshot.ts";
import {
  type Chunks,
  type CmsContentOptions,
  encodeFlow,
  type Flow,
  type Opening,
  openWhole,
  requireContent,
  watched,
  wholeFlow,
} from "./flow.ts";
import { readFlow, writingFilter } from "./flow_stream.ts";
import { requireType } from "./message.ts";
import { ID_DATA, ID_ZLIB } from "./oids.ts";
import { allowance, type CmsReadOptions } from "./options.ts";
import { toMessage } from "./parse.ts";
import type { CmsCompressedData, CmsInput } from "./types.ts";
import { deflate, inflate } from "./zlib.ts";

/** The options of {@linkcode compressCms}. */
export interface CompressCmsOptions {
  /** The OID of the content type. Default: `id-data`. */
  readonly contentType?: string;
}

/** The options of {@linkcode decompressCms}. */
export interface DecompressCmsOptions extends CmsReadOptions, CmsContentOptions {}

const OPTION_NAMES = {
  contentType: 1,
  content: 1,
  limits: "maxOutputLength",
  signal: "abortSignal",
};

function readOptions<T extends object>(options: T): T & { readonly signal?: AbortSignal } {
  return snapshot(copyOptions(refuseLostOptions(unlessIndex(options), OPTION_NAMES), OPTION_NAMES));
}

/** The flow of a CompressedData message (RFC 3274). */
export function compressFlow(
  content: Chunks,
  options: CompressCmsOptions,
): Flow<CmsCompressedData> {
  const head: CmsCompressedData = {
    type: "compressedData",
    version: 0,
    compressionAlgorithm: { oid: ID_ZLIB },
    contentType: options.contentType ?? ID_DATA,
  };
  return {
    head,
    chunks: deflate(content),
    finish: () => head,
  };
}

/** Decompresses a CompressedData message chunk by chunk. */
export async function* decompressFlow(flow: Flow, options: CmsReadOptions): Opening<void> {
  const { compressionAlgorithm } = requireType(flow.head, "decompress", ["compressedData"]);
  if (compressionAlgorithm.oid !== ID_ZLIB || !hasNoParameters(compressionAlgorithm)) {
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `The compression ${compressionAlgorithm.oid} is not zlib`,
    );
  }
  const count = allowance("maxOutputLength", options);
  yield* watched(inflate(requireContent(flow)), (chunk) => count(chunk.length));
  await flow.finish();
}

/**
 * Compresses content with zlib, and returns the DER of a CompressedData message (RFC 3274).
 *
 * @example
 * ```ts
 * import { compressCms, decompressCms } from "@tinsel/crypto/cms";
 * import { assertEquals } from "@std/assert";
 *
 * const message = await compressCms("la ".repeat(1000));
 * assertEquals((await decompressCms(message)).length, 3000);
 * ```
 */
export async function compressCms(
  content: Input,
  options: CompressCmsOptions = {},
): Promise<Bytes> {
  options = readOptions(options);
  return await encodeFlow(compressFlow([copyBytes(content, "content")], options));
}

/**
 * Returns the content of a CompressedData message. Throws `DECOMPRESSION_FAILED` if it is damaged,
 * and `LIMIT_EXCEEDED` if it exceeds `limits.maxOutputLength`.
 */
export async function decompressCms(
  message: CmsInput,
  options: DecompressCmsOptions = {},
): Promise<Bytes> {
  options = readOptions(options);
  const flow = wholeFlow(toMessage(message, options));
  return (await openWhole(decompressFlow(flow, options)))[0] as Bytes;
}

/** The streaming form of {@linkcode compressCms}. It writes BER. */
export function compressCmsStream(
  options: CompressCmsOptions & { readonly signal?: AbortSignal } = {},
): ByteFilter {
  const own = readOptions(options);
  return writingFilter((content) => compressFlow(content, own), own.signal);
}

/** The streaming form of {@linkcode decompressCms}. It reads DER or BER. */
export function decompressCmsStream(
  options: CmsReadOptions & { readonly signal?: AbortSignal } = {},
): ByteFilter {
  const own = readOptions(options);
  return generatorFilter(
    (input) => readFlow(input, own, (flow) => decompressFlow(flow, own)),
    own.signal,
  );
}
