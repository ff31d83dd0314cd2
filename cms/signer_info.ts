import { algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import { smallInteger } from "../asn1/integer.ts";
import { octetString } from "../asn1/primitives.ts";
import { lazy, retained, type Schema, transform } from "../asn1/schema.ts";
import { optional, sequence, unlessEmpty } from "../asn1/sequence.ts";
import { implicit } from "../asn1/tagged.ts";
import { TAG_SET } from "../asn1/tags.ts";
import { retag } from "../asn1/writer.ts";
import { certificateId } from "./certificate_id.ts";
import { attributeSet } from "./content_info.ts";
import type { CmsSignerInfo } from "./types.ts";

/** RFC 5652 §5.3. */
export const signerInfo: Schema<CmsSignerInfo> = /* @__PURE__ */ lazy(() =>
  transform(
    sequence(() => ({
      version: smallInteger(),
      id: certificateId,
      digestAlgorithm: algorithmIdentifier,
      signed: optional(implicit(0, retained(attributeSet))),
      signatureAlgorithm: algorithmIdentifier,
      signature: octetString,
      unsigned: optional(implicit(1, attributeSet)),
    })),
    {
      decode: ({ version: _, signed, unsigned = [], ...fields }): CmsSignerInfo => ({
        ...fields,
        signedAttributes: signed?.value ?? [],
        // RFC 5652 §5.4: the attributes are encoded under tag [0] but signed as a SET OF. Retag the
        // received bytes, because re-encoding them could alter what was signed.
        signedBytes: signed && retag(signed.der, TAG_SET),
        unsignedAttributes: unsigned,
      }),
      encode: (signer) => ({
        ...signer,
        version: signer.id?.type === "keyIdentifier" ? 3 : 1,
        signed: signer.signedBytes && { value: signer.signedAttributes, der: signer.signedBytes },
        unsigned: unlessEmpty(signer.unsignedAttributes),
      }),
    },
  )
);
