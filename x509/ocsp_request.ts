import { type AlgorithmIdentifier, algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import { type InputOptions, parseDerBlocks } from "../asn1/input.ts";
import { smallInteger } from "../asn1/integer.ts";
import { sequenceOf } from "../asn1/list.ts";
import { type BitString, bitString } from "../asn1/primitives.ts";
import { type Retained, retained, type Schema } from "../asn1/schema.ts";
import { optional, sequence, withDefault } from "../asn1/sequence.ts";
import { explicit } from "../asn1/tagged.ts";
import type { Bytes, Input } from "../core/bytes.ts";
import { certificateSchema } from "./certificate.ts";
import type { Extension } from "./extension_types.ts";
import { extensionListSchema, readExtensions } from "./extensions.ts";
import { generalNameSchema } from "./general_name.ts";
import type { GeneralName } from "./name_types.ts";
import { certificateIdSchema } from "./ocsp_response.ts";
import type { OcspCertificateId, OcspRequest } from "./ocsp_types.ts";
import { isParsed, toSigned } from "./signed.ts";
import type { Certificate } from "./types.ts";

/** The fields of `TBSRequest`. */
export interface OcspRequestBody {
  readonly version: number;
  readonly requestorName?: GeneralName;
  readonly queries: readonly { id: OcspCertificateId; extensions?: readonly Extension[] }[];
  readonly extensions?: readonly Extension[];
}

/** `TBSRequest` (RFC 6960 §4.1.1). */
export const ocspRequestBodySchema: Schema<OcspRequestBody> = /* @__PURE__ */ sequence(() => ({
  version: withDefault(explicit(0, smallInteger({ min: 0, max: 0 })), 0),
  requestorName: optional(explicit(1, generalNameSchema)),
  queries: sequenceOf(sequence(() => ({
    id: certificateIdSchema,
    extensions: optional(explicit(0, extensionListSchema)),
  }))),
  extensions: optional(explicit(2, extensionListSchema)),
}));

/** `OCSPRequest`. */
export const ocspRequestSchema: Schema<{
  readonly body: Retained<OcspRequestBody>;
  readonly signed?: {
    readonly algorithm: AlgorithmIdentifier;
    readonly signature: BitString;
    readonly certificates?: readonly Certificate[];
  };
}> = /* @__PURE__ */ sequence(() => ({
  body: retained(ocspRequestBodySchema),
  signed: optional(explicit(
    0,
    sequence(() => ({
      algorithm: algorithmIdentifier,
      signature: bitString,
      certificates: optional(explicit(0, sequenceOf(certificateSchema))),
    })),
  )),
}));

/** Parses an OCSP request from DER, PEM or base64. It does not verify any signature. */
export function parseOcspRequest(input: Input, options?: InputOptions): OcspRequest {
  const [{ der }] = parseDerBlocks(input, ["OCSP request"], options);
  const { body, signed } = ocspRequestSchema.decode(der, { limits: options?.limits });
  const { version, requestorName, queries, extensions } = body.value;
  return {
    der: der as Bytes,
    version: version + 1,
    requestorName,
    queries: queries.map(({ id, extensions }) => ({ id, ...readExtensions(extensions) })),
    ...readExtensions(extensions),
    signed: signed && { ...toSigned({ body, ...signed }), certificates: signed.certificates ?? [] },
  };
}

/** A request that may have been parsed already. */
export function toOcspRequest(input: OcspRequest | Input): OcspRequest {
  return isParsed(input, "queries") ? input : parseOcspRequest(input);
}
