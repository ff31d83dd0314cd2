// The envelope that certificates, requests, CRLs and OCSP responses share: body, algorithm,
// signature.
import { type AlgorithmIdentifier, algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import type { FileKind } from "../asn1/file_kind.ts";
import { type InputOptions, parseDerBlocks } from "../asn1/input.ts";
import { type BitString, bitString, bitStringBytes } from "../asn1/primitives.ts";
import {
  any,
  custom,
  lazy,
  type Retained,
  retained,
  type Schema,
  transform,
} from "../asn1/schema.ts";
import { sequence } from "../asn1/sequence.ts";
import { TAG_SEQUENCE } from "../asn1/tags.ts";
import type { Bytes, Input } from "../core/bytes.ts";
import type { Signed, SubjectPublicKeyInfo } from "./types.ts";

/** The three fields that every signed structure begins with. */
export interface SignedFields<Body> {
  readonly body: Retained<Body>;
  readonly algorithm: AlgorithmIdentifier;
  readonly signature: BitString;
}

export function toSigned({ body, algorithm, signature }: SignedFields<unknown>): Signed {
  return {
    signedBytes: body.der,
    signatureAlgorithm: algorithm,
    signature: signature.bytes,
    signatureUnusedBits: signature.unusedBits,
  };
}

/** X.509's `SIGNED{Body}`. It writes the bytes that a value was read from. */
export function signedSchema<Body, T extends { readonly der: Uint8Array }>(
  body: Schema<Body>,
  build: (body: Body, signed: Signed, der: Bytes) => T,
): Schema<T> {
  const fields = sequence(() => ({
    body: retained(body),
    algorithm: algorithmIdentifier,
    signature: bitString,
  }));
  return custom({
    tag: TAG_SEQUENCE,
    read(element) {
      const read = fields.read(element);
      return build(read.body.value, toSigned(read), element.der);
    },
    encode: (value) => any.encode(value?.der),
  });
}

/** `SubjectPublicKeyInfo`, with the key left encoded so that parsing needs no cryptography. */
export const publicKeyInfoSchema: Schema<SubjectPublicKeyInfo> = /* @__PURE__ */ lazy(() =>
  transform(sequence(() => ({ algorithm: algorithmIdentifier, key: bitStringBytes })), {
    decode: ({ algorithm: { oid, parameters }, key }, { der }): SubjectPublicKeyInfo => (
      { oid, parameters, key, der }
    ),
    encode: (info) => ({ algorithm: info, key: info.key }),
  })
);

/** Parses every structure of one kind in a file. */
export function parseAll<T>(
  schema: Schema<T>,
  kind: FileKind,
  input: Input,
  options?: InputOptions,
): T[] {
  const limits = options?.limits;
  return parseDerBlocks(input, [kind], options).map(({ der }) => schema.decode(der, { limits }));
}

/** Whether a value is a parsed structure with this member, and not a file. */
export function isParsed<T>(value: T | Input, member: keyof T & string): value is T {
  return typeof value === "object" && value !== null && member in value && "der" in value;
}
