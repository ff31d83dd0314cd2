import { type AlgorithmIdentifier, algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import { kindOfLabel } from "../asn1/file_kind.ts";
import { type DerBlock, findDerBlocks, type InputOptions, parseDerBlocks } from "../asn1/input.ts";
import { integer, smallInteger } from "../asn1/integer.ts";
import { sequenceOf } from "../asn1/list.ts";
import { type BitString, bitString } from "../asn1/primitives.ts";
import { lazy, type Schema } from "../asn1/schema.ts";
import { optional, sequence, withDefault } from "../asn1/sequence.ts";
import { utf8String } from "../asn1/strings.ts";
import { explicit, implicit } from "../asn1/tagged.ts";
import { time } from "../asn1/time.ts";
import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { EXTENDED_KEY_USAGES, namedOid } from "./extension_names.ts";
import type { ExtendedKeyUsage, Extension } from "./extension_types.ts";
import { extensionListSchema, readExtensions } from "./extensions.ts";
import { splitForms } from "./mixed_file.ts";
import { nameSchema } from "./name.ts";
import type { Name } from "./name_types.ts";
import { isParsed, publicKeyInfoSchema, signedSchema } from "./signed.ts";
import { signedDataFields } from "./signed_data.ts";
import type {
  Certificate,
  CertificateInput,
  CertificatesInput,
  SubjectPublicKeyInfo,
  TrustSettings,
} from "./types.ts";

/** The fields of `TBSCertificate`. */
export interface CertificateBody {
  readonly version: number;
  readonly serialNumber: bigint;
  readonly signature: AlgorithmIdentifier;
  readonly issuer: Name;
  readonly validity: { readonly notBefore: Date; readonly notAfter: Date };
  readonly subject: Name;
  readonly publicKeyInfo: SubjectPublicKeyInfo;
  readonly issuerUniqueId?: BitString;
  readonly subjectUniqueId?: BitString;
  readonly extensions?: readonly Extension[];
}

/** `TBSCertificate` (RFC 5280 §4.1). */
export const certificateBodySchema: Schema<CertificateBody> = /* @__PURE__ */ sequence(() => ({
  version: withDefault(explicit(0, smallInteger({ min: 0, max: 2 })), 0),
  serialNumber: integer(),
  signature: algorithmIdentifier,
  issuer: nameSchema,
  validity: sequence(() => ({ notBefore: time, notAfter: time })),
  subject: nameSchema,
  publicKeyInfo: publicKeyInfoSchema,
  issuerUniqueId: optional(implicit(1, bitString)),
  subjectUniqueId: optional(implicit(2, bitString)),
  extensions: optional(explicit(3, extensionListSchema)),
}));

/** The ASN.1 type `Certificate`. It writes the bytes that a certificate was read from. */
export const certificateSchema: Schema<Certificate> = /* @__PURE__ */ lazy(() =>
  signedSchema(certificateBodySchema, (body, signed, der): Certificate => {
    const { extensions, extensionList } = readExtensions(body.extensions);
    return {
      der,
      version: body.version + 1,
      serialNumber: body.serialNumber,
      issuer: body.issuer,
      subject: body.subject,
      notBefore: body.validity.notBefore,
      notAfter: body.validity.notAfter,
      publicKeyInfo: body.publicKeyInfo,
      issuerUniqueId: body.issuerUniqueId?.bytes,
      subjectUniqueId: body.subjectUniqueId?.bytes,
      extensions,
      extensionList,
      innerSignatureAlgorithm: body.signature,
      ...signed,
    };
  })
);

/** OpenSSL's `X509_CERT_AUX`. */
export const trustSettingsSchema: Schema<TrustSettings> = /* @__PURE__ */ sequence(() => {
  const purposes = sequenceOf(namedOid<ExtendedKeyUsage>(EXTENDED_KEY_USAGES));
  return {
    trusted: optional(purposes),
    rejected: optional(implicit(0, purposes)),
    alias: optional(utf8String),
  };
}, { extensible: true });

function readBlock({ label, der }: DerBlock, options?: InputOptions): Certificate {
  const allowTrailingData = label.startsWith("TRUSTED");
  const certificate = certificateSchema.decode(der, { limits: options?.limits, allowTrailingData });
  if (certificate.der.length === der.length) return certificate;
  return {
    ...certificate,
    trust: trustSettingsSchema.decode(der.subarray(certificate.der.length)),
  };
}

/** A `TRUSTED CERTIFICATE` without its PEM label is two structures. Keeps its trust settings. */
function readBareSettings({ der }: DerBlock): TrustSettings | undefined {
  try {
    const trust = trustSettingsSchema.decode(der);
    return trust.trusted || trust.rejected ? trust : undefined;
  } catch (error) {
    if (error instanceof CryptoError) return undefined;
    throw error;
  }
}

/**
 * Parses a certificate from PEM, DER or base64, or the first of several. It does not verify the
 * certificate. Throws `WRONG_FILE_KIND` if the input has none.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createIdentity, formatName, parseCertificate } from "@tinsel/crypto/x509";
 *
 * const { certificates: [{ der }] } = await createIdentity({ subject: "CN=example.test" });
 * assertEquals(formatName(parseCertificate(der).subject), "CN=example.test");
 * ```
 */
export function parseCertificate(input: Input, options?: InputOptions): Certificate {
  const [first, next] = parseDerBlocks(input, ["certificate"], options);
  const certificate = readBlock(first, options);
  const trust = next && !next.kind ? readBareSettings(next) : undefined;
  return trust ? { ...certificate, trust } : certificate;
}

function refuseMessage(detail = ""): never {
  throw new CryptoError(
    "WRONG_FILE_KIND",
    `Cannot read a certificate: the input holds a CMS message${detail}`,
  );
}

/** The certificates of a `.p7b` file. A signed message is rejected: its sender chose those. */
function readBundle({ der }: DerBlock, options?: InputOptions): Certificate[] {
  const fields = signedDataFields(der, options);
  const set = fields.find(({ tag }) => tag === 0xa0);
  if (!set?.child() || fields.at(-1)!.child()) refuseMessage(" that is not a certificate bundle");
  return Array.from(
    set.children(),
    ({ der }) => certificateSchema.decode(der, { limits: options?.limits }),
  );
}

/**
 * Parses every certificate of a bundle. Keys, other blocks and text between PEM blocks are ignored.
 * The bytes of PEM and DER files may be concatenated. The bundle may be a `.p7b` file, under any PEM
 * label except a request's. Throws `WRONG_FILE_KIND` if there is no certificate.
 */
export function parseCertificates(input: Input, options?: InputOptions): Certificate[] {
  const blocks = findDerBlocks(input, ["certificate", "CMS message"], options, splitForms);
  const certificates = blocks.flatMap((block) => {
    if (block.kind !== "CMS message") return readBlock(block, options);
    // In a file with several blocks, a `.p7b` is read only if it is labelled as a certificate.
    const label = kindOfLabel(block.label);
    const counts = blocks.length === 1 ? label !== "certificate request" : label === "certificate";
    return counts ? readBundle(block, options) : [];
  });
  return certificates.length > 0 ? certificates : refuseMessage();
}

/** A certificate that may have been parsed already. */
export function toCertificate(input: CertificateInput): Certificate {
  return isParsed(input, "notAfter") ? input : parseCertificate(input);
}

/** The certificates of any mix of parsed ones, files and bundles. */
export function toCertificates(input: CertificatesInput = []): Certificate[] {
  return ([input].flat() as CertificateInput[])
    .flatMap((item) => isParsed(item, "notAfter") ? item : parseCertificates(item));
}
