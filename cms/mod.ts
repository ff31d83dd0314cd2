/**
 * CMS (PKCS#7) and S/MIME: signing, encrypting, time stamps and receipts, whole or as streams.
 *
 * @module
 */
export {
  addCmsSigners,
  type AddCmsSignersOptions,
  type CmsSignerChoice,
  countersignCms,
  type CountersignCmsOptions,
} from "./amend.ts";
export { matchesCmsId } from "./certificate_id.ts";
export {
  compressCms,
  type CompressCmsOptions,
  compressCmsStream,
  decompressCms,
  type DecompressCmsOptions,
  decompressCmsStream,
} from "./compressed.ts";
export type { CmsCredentials } from "./content_key.ts";
export {
  type CmsDecryptionOptions,
  decryptCms,
  type DecryptCmsOptions,
  decryptCmsStream,
  type DecryptCmsStreamOptions,
} from "./decrypt.ts";
export {
  digestCms,
  type DigestCmsOptions,
  verifyDigestedCms,
  type VerifyDigestedCmsOptions,
} from "./digested.ts";
export { encryptCms, type EncryptCmsOptions, encryptCmsStream } from "./encrypt.ts";
export type { CmsContentOptions } from "./flow.ts";
export { encodeCms, type EncodeCmsOptions } from "./message.ts";
export type { CmsLimits, CmsReadOptions, UnverifiedOutputOptions } from "./options.ts";
export { parseCms, type ParseCmsOptions, parseSmime, type SmimeMessage } from "./parse.ts";
export {
  signCmsReceipt,
  type SignCmsReceiptOptions,
  verifyCmsReceipt,
  type VerifyCmsReceiptOptions,
} from "./receipt.ts";
export type { CmsReceiptRequest, CmsReceiptRequestInput } from "./receipt_request.ts";
export type * from "./recipient_types.ts";
export {
  type CmsBundleOptions,
  createCmsBundle,
  signCms,
  signCmsFromDigest,
  type SignCmsOptions,
  signCmsStream,
} from "./sign.ts";
export type { CmsSignatureOptions, CmsSigner, CmsSigningOptions } from "./signer.ts";
export {
  decodeMimeText,
  encodeMimeEntity,
  encodeSmime,
  type EncodeSmimeOptions,
  type MimeEntityOptions,
  signSmime,
  type SignSmimeOptions,
  type SmimeOptions,
} from "./smime.ts";
export {
  addCmsTimeStamp,
  type AddCmsTimeStampOptions,
  type TimeStampTrustOptions,
  type VerifiedTimeStamp,
  verifyCmsTimeStamp,
  verifyTimeStamp,
  type VerifyTimeStampOptions,
} from "./timestamp.ts";
export {
  createTimeStampRequest,
  type CreateTimeStampRequestOptions,
  createTimeStampResponse,
  type CreateTimeStampResponseOptions,
  type TimeStampQueryOptions,
} from "./timestamp_create.ts";
export { parseTimeStampRequest, parseTimeStampResponse } from "./timestamp_messages.ts";
export type * from "./timestamp_types.ts";
export type * from "./types.ts";
export {
  verifyCms,
  type VerifyCmsOptions,
  verifyCmsStream,
  type VerifyCmsStreamOptions,
} from "./verify.ts";
export type * from "./verify_types.ts";
