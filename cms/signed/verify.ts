import { generatorFilter, type ResultFilter } from "../../bio/filter.ts";
import { type Bytes, copyIfBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { algorithmsOf } from "../../x509/public_key.ts";
import { ContentHashes } from "../digests.ts";
import {
  type CmsContentOptions,
  type Flow,
  type Opening,
  openWhole,
  requireContent,
  watched,
  wholeFlow,
} from "../flow.ts";
import { readFlow } from "../flow_stream.ts";
import { requireType } from "../message.ts";
import { requireUnverifiedOutput, type UnverifiedOutputOptions } from "../options.ts";
import { toMessage } from "../parse.ts";
import type { CmsInput, CmsMessage, CmsSignedData } from "../types.ts";
import { areSignedAttributes, MimicWatch } from "./mimicry.ts";
import type { SignedSubject } from "./verify_signature.ts";
import { checkTrustOptions, SignerVerifier } from "./verify_signer.ts";
import type { CmsTrustOptions, CmsVerification, VerifiedCms } from "./verify_types.ts";

/** The options of {@linkcode verifyCms}. */
export interface VerifyCmsOptions extends CmsTrustOptions, CmsContentOptions {
  /** Use clear-signed S/MIME content byte for byte. Default: convert its line endings to CRLF. */
  readonly binary?: boolean;
}

/** The options of {@linkcode verifyCmsStream}. */
export interface VerifyCmsStreamOptions extends CmsTrustOptions, UnverifiedOutputOptions {
  /** A detached signature. If it is set, the stream's input is the content, not a message. */
  readonly signature?: CmsInput;
}

/** Hashes the content as it streams, for the signers that follow it. */
function follow(
  head: CmsSignedData,
  options: CmsTrustOptions,
): SignedSubject & { update(chunk: Uint8Array): void } {
  // The signers of an in-memory message are already known, so `digestAlgorithms` is not needed.
  const digests = head.signers.length > 0
    ? head.signers.map((signer) => signer.digestAlgorithm)
    : head.digestAlgorithms;
  const hashes = ContentHashes.announced(digests, algorithmsOf(options));
  const { contentType, content } = head;
  const watch = new MimicWatch();
  return {
    contentType,
    content,
    hash: (digest) => hashes.get(digest),
    mimicsAttributes: () => content ? areSignedAttributes(content) : watch.isMimic(),
    update(chunk): void {
      hashes.update(chunk);
      if (!content) watch.update(chunk);
    },
  };
}

function requireSigners(message: CmsSignedData): CmsSignedData {
  if (message.signers.length > 0) return message;
  throw new CryptoError(
    "NO_SIGNERS",
    "The message has no signer. To read a bundle of certificates, use parseCms",
  );
}

/** Verifies a SignedData message while yielding its content. */
export async function* verifyFlow(
  flow: Flow,
  options: CmsTrustOptions,
  verifier: SignerVerifier = new SignerVerifier(options),
): Opening<CmsVerification> {
  const head = requireType(flow.head, "verify", ["signedData"]);
  const { contentType } = head;
  if (options.contentType !== undefined && options.contentType !== contentType) {
    throw new CryptoError(
      "CONTENT_TYPE_MISMATCH",
      `The content is of type ${contentType}, not ${options.contentType}`,
    );
  }
  if (!flow.chunks) requireSigners(await flow.finish() as CmsSignedData);
  const subject = follow(head, options);
  yield* watched(requireContent(flow), subject.update);
  const message = requireSigners(await flow.finish() as CmsSignedData);
  return {
    contentType,
    signers: await verifier.verifySigners(message, subject),
    message,
  };
}

/**
 * Verifies every signer's signature, attributes and chain, and returns the content and the signers.
 * The message may be in any format, including S/MIME. Throws on any failure, such as
 * `INVALID_SIGNATURE`, `DIGEST_MISMATCH` or an error of `verifyChain`, and throws `NO_SIGNERS` for
 * a message with no signer.
 *
 * Any signer that chains to `roots` is accepted. Check `signers` in the result, or restrict them
 * with `email` or `signerCertificates`.
 *
 * @example
 * ```ts
 * import { createIdentity, formatName, signCms, verifyCms } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=Ada", altNames: ["ada@example.test"] });
 * const message = await signCms("Pay 100", { signers: [identity] });
 * const { content, signers } = await verifyCms(message, { roots: identity.certificates });
 * assertEquals(new TextDecoder().decode(content), "Pay 100");
 * assertEquals(formatName(signers[0].certificate.subject), "CN=Ada");
 * ```
 */
export async function verifyCms(
  message: CmsInput,
  options: VerifyCmsOptions,
): Promise<VerifiedCms> {
  options = checkTrustOptions(options, { content: 1, binary: "=truthy" });
  return await verifyMessage(toMessage(message, options), options);
}

/** Verifies an in-memory message, under options that `checkTrustOptions` has returned. */
export async function verifyMessage(
  message: CmsMessage,
  options: CmsTrustOptions,
): Promise<VerifiedCms> {
  const [content, verification] = await openWhole(verifyFlow(wholeFlow(message), options));
  return { content: content as Bytes, ...verification };
}

/** The flow of a detached signature over content that comes as a stream. */
export function detachedFlow(
  signature: CmsInput,
  chunks: AsyncIterable<Uint8Array>,
  options: CmsTrustOptions,
): Flow {
  const head = toMessage(signature, { limits: options.limits });
  if (!head.content) return { head, chunks, finish: () => head };
  throw new CryptoError(
    "CONTENT_MISMATCH",
    "The signature is not detached: it embeds the content",
  );
}

/**
 * The streaming form of {@linkcode verifyCms}. It reads DER or BER, and outputs the content.
 *
 * **The output is unverified until the stream closes without error.** `result` then resolves to the
 * signers.
 */
export function verifyCmsStream(options: VerifyCmsStreamOptions): ResultFilter<CmsVerification> {
  // The stream runs later, so everything that the caller could change by then is read here.
  options = checkTrustOptions(options, { signature: 1, allowUnverifiedOutput: 1 });
  requireUnverifiedOutput(options);
  const verifier = new SignerVerifier(options);
  const signature = copyIfBytes(options.signature);
  return generatorFilter(async function* (input) {
    if (signature === undefined) {
      return yield* readFlow(input, options, (flow) => verifyFlow(flow, options, verifier));
    }
    const content = watched(input, () => options.signal?.throwIfAborted());
    return yield* verifyFlow(detachedFlow(signature, content, options), options, verifier);
  }, options.signal);
}
