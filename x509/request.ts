import { decodeElement } from "../asn1/element.ts";
import type { InputOptions } from "../asn1/input.ts";
import { smallInteger } from "../asn1/integer.ts";
import { setOf } from "../asn1/list.ts";
import { lazy, type Schema } from "../asn1/schema.ts";
import { optional, sequence } from "../asn1/sequence.ts";
import { decodeCharacters, stringTypeOf } from "../asn1/strings.ts";
import { implicit } from "../asn1/tagged.ts";
import type { Input } from "../core/bytes.ts";
import { attribute } from "./extension_schemas.ts";
import type { DirectoryAttribute } from "./extension_types.ts";
import { extensionListSchema, readExtensions } from "./extensions.ts";
import { nameSchema } from "./name.ts";
import type { Name } from "./name_types.ts";
import { parseAll, publicKeyInfoSchema, signedSchema } from "./signed.ts";
import type { CertificateRequest, SubjectPublicKeyInfo } from "./types.ts";

export const CHALLENGE_PASSWORD = "1.2.840.113549.1.9.7";
export const EXTENSION_REQUEST = "1.2.840.113549.1.9.14";
const MICROSOFT_EXTENSION_REQUEST = "1.3.6.1.4.1.311.2.1.14";

/** The fields of `CertificationRequestInfo`. */
export interface RequestBody {
  readonly version: number;
  readonly subject: Name;
  readonly publicKeyInfo: SubjectPublicKeyInfo;
  readonly attributes?: readonly DirectoryAttribute[];
}

/** RFC 2986 §4.1. The attributes are required, but some writers leave an empty set out. */
export const requestBodySchema: Schema<RequestBody> = /* @__PURE__ */ sequence(() => ({
  version: smallInteger({ min: 0 }),
  subject: nameSchema,
  publicKeyInfo: publicKeyInfoSchema,
  attributes: optional(implicit(0, setOf(attribute()))),
}));

function readText(der: Uint8Array): string | undefined {
  const element = decodeElement(der);
  const type = stringTypeOf(element.tag);
  return type && decodeCharacters(type, element.octets());
}

const requestSchema: Schema<CertificateRequest> = /* @__PURE__ */ lazy(() =>
  signedSchema(requestBodySchema, (body, signed, der): CertificateRequest => {
    const { version, subject, publicKeyInfo, attributes = [] } = body;
    const valueOf = (type: string): Uint8Array | undefined =>
      attributes.find(({ oid }) => oid === type)?.values[0];
    const requested = valueOf(EXTENSION_REQUEST) ?? valueOf(MICROSOFT_EXTENSION_REQUEST);
    const password = valueOf(CHALLENGE_PASSWORD);
    return {
      der,
      version: version + 1,
      subject,
      publicKeyInfo,
      attributes,
      challengePassword: password && readText(password),
      ...readExtensions(requested && extensionListSchema.decode(requested)),
      ...signed,
    };
  })
);

/**
 * Parses a PKCS#10 request from PEM, DER or base64. Use `verifyCertificateRequest` to verify it.
 */
export function parseCertificateRequest(input: Input, options?: InputOptions): CertificateRequest {
  return parseAll(requestSchema, "certificate request", input, options)[0];
}
