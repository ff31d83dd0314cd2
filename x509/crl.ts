import { type AlgorithmIdentifier, algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import type { Asn1Element } from "../asn1/element.ts";
import type { DerBlock, InputOptions } from "../asn1/input.ts";
import { smallInteger } from "../asn1/integer.ts";
import { deferred, lazy, type Schema } from "../asn1/schema.ts";
import { optional, sequence } from "../asn1/sequence.ts";
import { explicit } from "../asn1/tagged.ts";
import { TAG_SEQUENCE } from "../asn1/tags.ts";
import { time } from "../asn1/time.ts";
import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import type { Extension } from "./extension_types.ts";
import { extensionListSchema, readExtensions } from "./extensions.ts";
import { nameSchema } from "./name.ts";
import type { Name } from "./name_types.ts";
import { parseRevocationBlocks } from "./revocation_file.ts";
import { IndexedEntries } from "./revoked_list.ts";
import { isParsed, parseAll, signedSchema } from "./signed.ts";
import { signedDataFields } from "./signed_data.ts";
import type { Crl, CrlsInput } from "./types.ts";

/** The fields of `TBSCertList`. */
export interface CrlBody {
  readonly version?: number;
  readonly signature: AlgorithmIdentifier;
  readonly issuer: Name;
  readonly thisUpdate: Date;
  readonly nextUpdate?: Date;
  readonly entries?: Asn1Element;
  readonly extensions?: readonly Extension[];
}

/** `TBSCertList` (RFC 5280 §5.1). */
export const crlBodySchema: Schema<CrlBody> = /* @__PURE__ */ sequence(() => ({
  version: optional(smallInteger({ min: 0, max: 1 })),
  signature: algorithmIdentifier,
  issuer: nameSchema,
  thisUpdate: time,
  nextUpdate: optional(time),
  entries: optional(deferred(TAG_SEQUENCE)),
  extensions: optional(explicit(0, extensionListSchema)),
}));

/** The ASN.1 type `CertificateList`. It writes the bytes that a CRL was read from. */
export const crlSchema: Schema<Crl> = /* @__PURE__ */ lazy(() =>
  signedSchema(crlBodySchema, (body, signed, der): Crl => {
    const { extensions, extensionList } = readExtensions(body.extensions);
    const isIndirect = extensions.issuingDistributionPoint?.indirect === true;
    return {
      der,
      version: (body.version ?? 0) + 1,
      issuer: body.issuer,
      thisUpdate: body.thisUpdate,
      nextUpdate: body.nextUpdate,
      revoked: new IndexedEntries(body.entries, body.issuer, isIndirect),
      extensions,
      extensionList,
      innerSignatureAlgorithm: body.signature,
      ...signed,
    };
  })
);

/** Parses a CRL from PEM, DER or base64, or the first of several. It does not verify the CRL. */
export function parseCrl(input: Input, options?: InputOptions): Crl {
  return parseAll(crlSchema, "CRL", input, options)[0];
}

function encodedCrlsOf({ kind, der }: DerBlock, options?: InputOptions): Uint8Array[] {
  if (kind !== "CMS message") return [der];
  const set = signedDataFields(der, options).find(({ tag }) => tag === 0xa1);
  // RFC 5652 §10.2.1: the set may also hold other formats, such as OCSP responses, under tag [1].
  return [...set?.children() ?? []].filter(({ tag }) => tag !== 0xa1).map((crl) => crl.der);
}

/**
 * Parses every CRL of a bundle, including those in `.p7b` blocks. Other blocks are ignored. The
 * bytes of PEM and DER files may be concatenated.
 *
 * Throws `WRONG_FILE_KIND` if there is no CRL, and `INVALID_ENCODING` if PEM text contains bare
 * base64, or DER that cannot be read.
 */
export function parseCrls(input: Input, options?: InputOptions): Crl[] {
  const crls = parseRevocationBlocks(input, ["CRL", "CMS message"], options)
    .flatMap((block) => encodedCrlsOf(block, options))
    .map((der) => crlSchema.decode(der, { limits: options?.limits }));
  if (crls.length > 0) return crls;
  throw new CryptoError(
    "WRONG_FILE_KIND",
    "Cannot read a CRL: the CMS message has none",
  );
}

/** A CRL that may have been parsed already. */
export function toCrl(input: Crl | Input): Crl {
  return isParsed(input, "revoked") ? input : parseCrl(input);
}

/** The CRLs of any mix of parsed ones, files and bundles. */
export function toCrls(input: CrlsInput = []): Crl[] {
  return ([input].flat() as (Crl | Input)[])
    .flatMap((item) => isParsed(item, "revoked") ? item : parseCrls(item));
}
