import { type Bytes, copyBytes, type Input, timingSafeEqual } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { AlgorithmOptions } from "../evp/lookup.ts";
import { algorithmsOf } from "../x509/public_key.ts";
import { digestIdentifier, digestOf, permittedDigest } from "./digests.ts";
import {
  type Chunks,
  type CmsContentOptions,
  detach,
  encodeFlow,
  type Flow,
  type Opening,
  openWhole,
  requireContent,
  watched,
  wholeFlow,
} from "./flow.ts";
import { requireType } from "./message.ts";
import { ID_DATA } from "./oids.ts";
import type { CmsReadOptions } from "./options.ts";
import { toMessage } from "./parse.ts";
import type { CmsDigestedData, CmsInput } from "./types.ts";

/** The options of {@linkcode digestCms}. */
export interface DigestCmsOptions extends AlgorithmOptions {
  /** The hash function. Default: SHA-256. */
  readonly digest?: Digest;
  /** Leave the content out of the message. Default: false. */
  readonly detached?: boolean;
  /** The OID of the content type. Default: `id-data`. */
  readonly contentType?: string;
}

/** The options of {@linkcode verifyDigestedCms}. */
export interface VerifyDigestedCmsOptions
  extends AlgorithmOptions, CmsReadOptions, CmsContentOptions {}

const OPTION_NAMES: OptionNames<DigestCmsOptions & VerifyDigestedCmsOptions> = {
  digest: "hash hashAlgorithm digestAlgorithm md",
  detached: "=truthy",
  contentType: 1,
  content: 1,
  algorithms: 1,
  limits: 1,
};

/** The flow of a DigestedData message (RFC 5652 §7). */
export function digestFlow(content: Chunks, options: DigestCmsOptions): Flow<CmsDigestedData> {
  const { contentType = ID_DATA } = options;
  const digest = permittedDigest(options.digest ?? sha256, options);
  const head: CmsDigestedData = {
    type: "digestedData",
    version: contentType === ID_DATA ? 0 : 2,
    digestAlgorithm: digestIdentifier(digest),
    contentType,
    hash: new Uint8Array(0),
  };
  const hasher = digest.create();
  const chunks = watched(content, (chunk) => hasher.update(chunk));
  const flow = { head, chunks, finish: () => ({ ...head, hash: hasher.digest() }) };
  return options.detached ? detach(flow) : flow;
}

/** Checks a DigestedData message while yielding its content. */
export async function* checkDigestFlow(flow: Flow, options: AlgorithmOptions): Opening<void> {
  const { digestAlgorithm } = requireType(flow.head, "check the digest of", ["digestedData"]);
  const hasher = digestOf(digestAlgorithm, algorithmsOf(options)).create();
  yield* watched(requireContent(flow), (chunk) => hasher.update(chunk));
  const { hash } = await flow.finish() as CmsDigestedData;
  if (timingSafeEqual(hasher.digest(), hash)) return;
  throw new CryptoError(
    "DIGEST_MISMATCH",
    "The content does not match the hash in the message",
  );
}

/**
 * Returns the DER of a DigestedData message: content with its hash. The hash detects accidental
 * damage, but not forgery.
 */
export async function digestCms(
  content: Input,
  options: DigestCmsOptions = {},
): Promise<Bytes> {
  options = refuseLostOptions(unlessIndex(options), OPTION_NAMES);
  return await encodeFlow(digestFlow([copyBytes(content, "content")], options));
}

/** Checks a DigestedData message and returns its content, or throws `DIGEST_MISMATCH`. */
export async function verifyDigestedCms(
  message: CmsInput,
  options: VerifyDigestedCmsOptions = {},
): Promise<Bytes> {
  options = refuseLostOptions(unlessIndex(options), OPTION_NAMES);
  const flow = wholeFlow(toMessage(message, options));
  return (await openWhole(checkDigestFlow(flow, options)))[0] as Bytes;
}
