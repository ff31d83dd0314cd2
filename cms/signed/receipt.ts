// Signed receipts (RFC 2634 §2.3-2.8).
import { smallInteger } from "../../asn1/integer.ts";
import { oid } from "../../asn1/oid.ts";
import { octetString } from "../../asn1/primitives.ts";
import { sequence } from "../../asn1/sequence.ts";
import { type Bytes, equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { algorithmsOf } from "../../x509/public_key.ts";
import { attributeOf, singleValue } from "../attributes.ts";
import { digestOf } from "../digests.ts";
import { requireType } from "../message.ts";
import { ID_MSG_SIG_DIGEST, ID_RECEIPT } from "../oids.ts";
import { toMessage } from "../parse.ts";
import type { CmsInput, CmsSignerInfo } from "../types.ts";
import { askAlike, receiptRequestOf } from "./receipt_request.ts";
import { type CmsBundleOptions, signCms } from "./sign.ts";
import { readSigningOptions } from "./sign_options.ts";
import type { CmsSigningOptions } from "./signer.ts";
import { verifyMessage } from "./verify.ts";
import { checkTrustOptions } from "./verify_signer.ts";
import type { CmsTrustOptions, CmsVerification } from "./verify_types.ts";

/** The options of {@linkcode signCmsReceipt}. */
export interface SignCmsReceiptOptions
  extends Omit<CmsSigningOptions, "receiptRequest">, CmsBundleOptions {}

/** The options of {@linkcode verifyCmsReceipt}. */
export interface VerifyCmsReceiptOptions extends CmsTrustOptions {
  /** The message that was sent, which asked for the receipt. */
  readonly original: CmsInput;
}

const receipt = /* @__PURE__ */ sequence(() => ({
  version: smallInteger({ min: 1, max: 1 }),
  contentType: oid,
  contentIdentifier: octetString,
  originatorSignature: octetString,
}));

/** The expected receipt for a signer's request, and the hash of that signer's signed attributes. */
function answerTo(
  info: CmsSignerInfo,
  contentType: string,
  options: AlgorithmOptions,
): { content: Uint8Array; signedHash: Uint8Array } | undefined {
  const request = receiptRequestOf(info.signedAttributes);
  if (!request || !info.signedBytes) return undefined;
  const { contentIdentifier } = request;
  return {
    content: receipt.encode({
      version: 1,
      contentType,
      contentIdentifier,
      originatorSignature: info.signature,
    }),
    signedHash: digestOf(info.digestAlgorithm, algorithmsOf(options))(info.signedBytes),
  };
}

/**
 * Signs a receipt (RFC 2634) for a message that `verifyCms` has accepted, and returns its DER.
 * Throws `NO_RECEIPT_REQUEST` if the message asks for none. The caller decides whether to send a
 * receipt, and where, from the signers' `receiptRequest`.
 */
export async function signCmsReceipt(
  verified: CmsVerification,
  options: SignCmsReceiptOptions,
): Promise<Bytes> {
  options = readSigningOptions(options);
  if (!Array.isArray(verified?.signers) || !verified.signers.every((signer) => signer?.info)) {
    throw new CryptoError("INVALID_ARGUMENT", "The first argument must be the result of verifyCms");
  }
  const { signers } = options;
  const asking = verified.signers.filter(({ receiptRequest }) => receiptRequest);
  // §2.2: a receipt may not request a receipt. §2.3: all requests must be identical. Whether this
  // recipient owes a receipt depends on its addresses and on the mail's outer layers, which only
  // the caller has.
  if (asking.length === 0 || verified.contentType === ID_RECEIPT || !askAlike(verified.signers)) {
    throw new CryptoError(
      "NO_RECEIPT_REQUEST",
      "The message asks for no receipt, or its signers ask for different ones",
    );
  }
  const { content, signedHash } = answerTo(asking[0].info, verified.contentType, options)!;
  const proof = attributeOf(ID_MSG_SIG_DIGEST, octetString, signedHash);
  return await signCms(content, {
    ...options,
    contentType: ID_RECEIPT,
    detached: false,
    receiptRequest: undefined,
    signers: Array.isArray(signers)
      ? signers.map((signer) => ({
        ...signer,
        receiptRequest: undefined,
        signedAttributes: [...signer?.signedAttributes || options.signedAttributes || [], proof],
      }))
      : signers,
  });
}

/**
 * Verifies a signed receipt as `verifyCms` would, and returns its signers. Throws
 * `RECEIPT_MISMATCH` if it is not a receipt for `original`.
 */
export async function verifyCmsReceipt(
  message: CmsInput,
  options: VerifyCmsReceiptOptions,
): Promise<CmsVerification> {
  options = checkTrustOptions(options, { original: 1 });
  const { original, limits } = options;
  const sent = requireType(toMessage(original, { limits }), "match a receipt to", ["signedData"]);
  const { content, ...verified } = await verifyMessage(toMessage(message, { limits }), {
    ...options,
    contentType: ID_RECEIPT,
  });
  const answer = sent.signers.map((info) => answerTo(info, sent.contentType, options))
    .find((expected) => expected && equalBytes(expected.content, content));
  const proven = answer && verified.signers.every(({ signedAttributes }) => {
    const stated = singleValue(signedAttributes, ID_MSG_SIG_DIGEST, octetString);
    return stated && equalBytes(stated, answer.signedHash);
  });
  if (proven) return verified;
  throw new CryptoError(
    "RECEIPT_MISMATCH",
    "The receipt is signed, but it is for another message",
  );
}
