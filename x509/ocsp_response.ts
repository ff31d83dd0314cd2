import { algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import { choice } from "../asn1/choice.ts";
import type { InputOptions } from "../asn1/input.ts";
import { integer, namedEnumerated, smallInteger } from "../asn1/integer.ts";
import { sequenceOf } from "../asn1/list.ts";
import { oid } from "../asn1/oid.ts";
import { bitString, nullValue, octetString } from "../asn1/primitives.ts";
import { lazy, retained, type Schema, transform } from "../asn1/schema.ts";
import { optional, sequence, unlessEmpty, withDefault } from "../asn1/sequence.ts";
import { explicit, implicit } from "../asn1/tagged.ts";
import { generalizedTime } from "../asn1/time.ts";
import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { certificateSchema } from "./certificate.ts";
import { REASON_CODES } from "./extension_names.ts";
import type { Extension } from "./extension_types.ts";
import { extensionListSchema, readExtensions } from "./extensions.ts";
import { nameSchema } from "./name.ts";
import type {
  BasicOcspResponse,
  OcspAnswer,
  OcspCertificateId,
  OcspResponderId,
  OcspResponse,
  OcspResponseStatus,
} from "./ocsp_types.ts";
import { parseRevocationBlocks } from "./revocation_file.ts";
import { isParsed, parseAll, type SignedFields, toSigned } from "./signed.ts";
import type { Certificate } from "./types.ts";

export const BASIC_RESPONSE = "1.3.6.1.5.5.7.48.1.1";

/** The number of each status of a response. OpenSSL prints their names in lower case. */
export const RESPONSE_STATUS_CODES: Readonly<Record<OcspResponseStatus, number>> = {
  successful: 0,
  malformedRequest: 1,
  internalError: 2,
  tryLater: 3,
  sigRequired: 5,
  unauthorized: 6,
};

/** `CertID`. */
export const certificateIdSchema: Schema<OcspCertificateId> = /* @__PURE__ */ sequence(() => ({
  digestAlgorithm: algorithmIdentifier,
  issuerNameHash: octetString,
  issuerKeyHash: octetString,
  serialNumber: integer(),
}));

/** `SingleResponse`. */
function answerSchema(): Schema<OcspAnswer> {
  const revoked = sequence(() => ({
    revocationDate: generalizedTime,
    reason: optional(explicit(0, namedEnumerated(REASON_CODES))),
  }));
  const fields = sequence(() => ({
    id: certificateIdSchema,
    status: choice(() => ({
      good: implicit(0, nullValue),
      revoked: implicit(1, revoked),
      unknown: implicit(2, nullValue),
    })),
    thisUpdate: generalizedTime,
    nextUpdate: optional(explicit(0, generalizedTime)),
    extensions: optional(explicit(1, extensionListSchema)),
  }));
  return transform(fields, {
    decode: ({ status, extensions, ...rest }): OcspAnswer => (
      { ...rest, status: status.type, ...status.value, ...readExtensions(extensions) }
    ),
    encode: ({ status: type, revocationDate, reason, extensionList, ...rest }) => ({
      ...rest,
      status: type === "revoked"
        ? { type, value: { revocationDate: revocationDate!, reason } }
        : { type, value: null },
      extensions: unlessEmpty(extensionList),
    }),
  });
}

/** The fields of `ResponseData`. */
export interface ResponseBody {
  readonly version: number;
  readonly responderId: OcspResponderId;
  readonly producedAt: Date;
  readonly answers: readonly OcspAnswer[];
  readonly extensions?: readonly Extension[];
}

/** `ResponseData`. */
export const responseBodySchema: Schema<ResponseBody> = /* @__PURE__ */ sequence(() => ({
  version: withDefault(explicit(0, smallInteger({ min: 0, max: 0 })), 0),
  responderId: choice(() => ({ name: explicit(1, nameSchema), keyHash: explicit(2, octetString) })),
  producedAt: generalizedTime,
  answers: sequenceOf(answerSchema()),
  extensions: optional(explicit(1, extensionListSchema)),
}));

/** `BasicOCSPResponse`. */
export const basicResponseSchema: Schema<
  SignedFields<ResponseBody> & { readonly certificates?: readonly Certificate[] }
> = /* @__PURE__ */ sequence(() => ({
  body: retained(responseBodySchema),
  algorithm: algorithmIdentifier,
  signature: bitString,
  certificates: optional(explicit(0, sequenceOf(certificateSchema))),
}));

/** `OCSPResponse`, with its response left encoded. */
export const responseEnvelopeSchema: Schema<{
  readonly status: OcspResponseStatus;
  readonly response?: { readonly type: string; readonly bytes: Uint8Array };
}> = /* @__PURE__ */ sequence(() => ({
  status: namedEnumerated(RESPONSE_STATUS_CODES),
  response: optional(explicit(0, sequence(() => ({ type: oid, bytes: octetString })))),
}));

function readBasic(bytes: Uint8Array, options: InputOptions): BasicOcspResponse {
  const fields = basicResponseSchema.decode(bytes, options);
  const { version, extensions, ...body } = fields.body.value;
  return {
    version: version + 1,
    ...body,
    ...readExtensions(extensions),
    ...toSigned(fields),
    certificates: fields.certificates ?? [],
  };
}

const responseSchema: Schema<OcspResponse> = /* @__PURE__ */ lazy(() =>
  transform(responseEnvelopeSchema, {
    decode({ status, response }, element): OcspResponse {
      const { der, rules } = element;
      if (status !== "successful") return { der, status };
      if (response?.type === BASIC_RESPONSE) {
        return { der, status, basic: readBasic(response.bytes, { limits: rules }) };
      }
      throw new CryptoError("INVALID_ENCODING", "The OCSP response is not a basic response");
    },
    encode: ({ der }) => responseEnvelopeSchema.decode(der),
  })
);

/** Parses an OCSP response from DER, PEM or base64. Use `verifyOcspResponse` to verify it. */
export function parseOcspResponse(input: Input, options?: InputOptions): OcspResponse {
  return parseAll(responseSchema, "OCSP response", input, options)[0];
}

/** A response that may have been parsed already. */
export function toOcspResponse(input: OcspResponse | Input): OcspResponse {
  return isParsed(input, "status") ? input : parseOcspResponse(input);
}

/** The responses of any mix of parsed ones and files, each of which may hold several. */
export function toOcspResponses(input: readonly (OcspResponse | Input)[]): OcspResponse[] {
  return ([input].flat() as (OcspResponse | Input)[]).flatMap((item) =>
    isParsed(item, "status")
      ? item
      : parseRevocationBlocks(item, ["OCSP response"]).map(({ der }) => responseSchema.decode(der))
  );
}
