// Adds to a message that is already signed, and leaves its signatures as they are.
import { octetString } from "../../asn1/primitives.ts";
import type { Bytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { refuseLostOptions, requireOptions } from "../../core/options.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { ifReadable, singleValue, valuesOf, withValue } from "../attributes.ts";
import { plainOid } from "../digests.ts";
import { type CmsContentOptions, withContent } from "../flow.ts";
import { encodeCms, requireType } from "../message.ts";
import { ID_COUNTERSIGNATURE, ID_MESSAGE_DIGEST, ID_RECEIPT_REQUEST } from "../oids.ts";
import { allowance, type CmsReadOptions } from "../options.ts";
import { toMessage } from "../parse.ts";
import { signerInfo } from "../signer_info.ts";
import type { CmsInput, CmsSignedData, CmsSignerInfo } from "../types.ts";
import { receiptRequestOf, requireOneRequest } from "./receipt_request.ts";
import { announce, type CmsBundleOptions, withBundle } from "./sign.ts";
import { readSigningOptions } from "./sign_options.ts";
import { type CmsSigningOptions, prepareSigners, signAll, subjectOf } from "./signer.ts";

/** The options of {@linkcode addCmsSigners}. */
export interface AddCmsSignersOptions
  extends CmsSigningOptions, CmsBundleOptions, CmsReadOptions, CmsContentOptions {}

/** The option of the functions that add an unsigned attribute to signatures. */
export interface CmsSignerChoice extends CmsReadOptions {
  /** The index of the signature in the parsed message's `signers`. Default: all signatures. */
  readonly signerIndex?: number;
}

/** The options of {@linkcode countersignCms}. */
export interface CountersignCmsOptions
  extends CmsSigningOptions, CmsBundleOptions, CmsSignerChoice {}

/** Parses a SignedData message that is about to be extended. */
export function signedMessageOf(input: CmsInput, options: CmsReadOptions): CmsSignedData {
  const names = { limits: 1, signerIndex: 1 };
  const { limits } = refuseLostOptions(requireOptions(options, "what to add"), names);
  const message = toMessage(input, { limits });
  return requireType(message, "add to", ["signedData"]);
}

function statedHash(message: CmsSignedData, digest: Digest): Uint8Array {
  for (const { digestAlgorithm, signedAttributes } of message.signers) {
    if (plainOid(digestAlgorithm) !== digest.oid) continue;
    const hash = singleValue(signedAttributes, ID_MESSAGE_DIGEST, octetString);
    if (hash?.length === digest.outputLength) return hash;
  }
  throw new CryptoError(
    "CONTENT_REQUIRED",
    `The content is detached and no existing signer has its ${digest.name} hash. Pass it in the \`content\` option`,
  );
}

/** The content identifier of the message's receipt request, if it has a well-formed one. */
function requestIdOf({ signers }: CmsSignedData): Uint8Array | undefined {
  return signers.map(({ signedAttributes }) => ifReadable(() => receiptRequestOf(signedAttributes)))
    .find(Boolean)?.contentIdentifier;
}

/**
 * Adds signers to a signed message, and returns its DER. If the content is detached and not given,
 * the new signers sign the hash from an existing signer's attributes. It verifies nothing, so call
 * `verifyCms` first.
 */
export async function addCmsSigners(
  message: CmsInput,
  options: AddCmsSignersOptions,
): Promise<Bytes> {
  options = readSigningOptions(options);
  const signed = signedMessageOf(message, options);
  const signers = prepareSigners(options, requestIdOf(signed));
  const { content, contentType } = withContent(signed, options.content);
  const subject = content
    ? subjectOf(content, contentType)
    : { contentType, hash: (digest: Digest) => statedHash(signed, digest) };
  const added = await signAll(signers, subject);
  const all = [...signed.signers, ...added];
  if (added.some(({ signedAttributes }) => valuesOf(signedAttributes, ID_RECEIPT_REQUEST).length)) {
    requireOneRequest(all);
  }
  return encodeCms({ ...announce(signed, signers, options), signers: all });
}

/** Returns the message with an unsigned attribute added to each selected signer. */
export async function withUnsigned(
  message: CmsSignedData,
  options: CmsSignerChoice,
  oid: string,
  valuesFor: (signer: CmsSignerInfo) => Promise<readonly Uint8Array[]>,
): Promise<CmsSignedData> {
  const { signerIndex } = options;
  const signers = [...message.signers];
  if (signers.length === 0) {
    throw new CryptoError("NO_SIGNERS", "The message has no signature to add to");
  }
  allowance("maxSigners", options)(signers.length);
  if (signerIndex !== undefined) requireInteger(signerIndex, "signer index", 0, signers.length - 1);
  for (const [index, signer] of signers.entries()) {
    if (index !== (signerIndex ?? index)) continue;
    let { unsignedAttributes } = signer;
    for (const value of await valuesFor(signer)) {
      unsignedAttributes = withValue(unsignedAttributes, oid, value);
    }
    signers[index] = { ...signer, unsignedAttributes };
  }
  return { ...message, signers };
}

/** Adds countersignatures (RFC 5652 §11.4), and returns the message's DER. It verifies nothing. */
export async function countersignCms(
  message: CmsInput,
  options: CountersignCmsOptions,
): Promise<Bytes> {
  options = readSigningOptions(options);
  const signed = signedMessageOf(message, options);
  const signers = prepareSigners(options);
  const countersign = async ({ signature }: CmsSignerInfo): Promise<Uint8Array[]> =>
    (await signAll(signers, subjectOf(signature))).map((info) => signerInfo.encode(info));
  const bundled = withBundle(signed, signers, options);
  return encodeCms(await withUnsigned(bundled, options, ID_COUNTERSIGNATURE, countersign));
}
