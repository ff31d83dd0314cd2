// KEMRecipientInfo (RFC 9629 §3), which is encoded as an OtherRecipientInfo.
import { algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import { Asn1Error } from "../asn1/error.ts";
import { smallInteger } from "../asn1/integer.ts";
import { octetString } from "../asn1/primitives.ts";
import type { Schema } from "../asn1/schema.ts";
import { optional, sequence } from "../asn1/sequence.ts";
import { explicit } from "../asn1/tagged.ts";
import { certificateId } from "./certificate_id.ts";
import type { CmsKemInfo, CmsOtherRecipientInfo } from "./types.ts";

/** id-ori-kem. */
const ID_KEM_RECIPIENT = "1.2.840.113549.1.9.16.13.3";

const kemInfo: Schema<CmsKemInfo & { version: number }> = /* @__PURE__ */ sequence(() => ({
  version: smallInteger({ min: 0, max: 0 }),
  id: certificateId,
  algorithm: algorithmIdentifier,
  ciphertext: octetString,
  keyDerivation: algorithmIdentifier,
  kekLength: smallInteger({ min: 1, max: 65535 }),
  userKeyingMaterial: optional(explicit(0, octetString)),
  wrap: algorithmIdentifier,
  encryptedKey: octetString,
}));

/** The recipient that carries these fields. */
export function kemRecipient(kem: CmsKemInfo): CmsOtherRecipientInfo {
  return {
    type: "other",
    oid: ID_KEM_RECIPIENT,
    value: kemInfo.encode({ version: 0, ...kem }),
    kem,
  };
}

/**
 * Adds the fields of a KEM recipient. A malformed one is ignored, so other recipients can decrypt.
 */
export function withKemInfo(info: CmsOtherRecipientInfo): CmsOtherRecipientInfo {
  if (info.oid !== ID_KEM_RECIPIENT) return info;
  try {
    const { version: _, ...kem } = kemInfo.decode(info.value);
    return { ...info, kem };
  } catch (error) {
    if (error instanceof Asn1Error) return info;
    throw error;
  }
}
