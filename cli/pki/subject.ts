// Names and attributes from the command line, from a config and from answers to prompts.
import type { ObjectTable } from "../../asn1/objects.ts";
import { Asn1StringTable } from "../../asn1/string_table.ts";
import { anyString, type Asn1StringType } from "../../asn1/strings.ts";
import { CryptoError } from "../../core/error.ts";
import { parseName } from "../../x509/name_parse.ts";
import type { Name, NameAttributeInput } from "../../x509/name_types.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";

/** What decides how the text of an attribute is encoded. */
export interface Naming {
  readonly objects: ObjectTable;
  /** The string types that a config's `string_mask` allows. Default: UTF8String. */
  readonly types?: readonly Asn1StringType[];
}

/** One attribute, and whether it joins the one before in a multi-valued RDN. */
export interface Field {
  readonly oid: string;
  readonly text: string;
  readonly joins: boolean;
}

/** Encodes a field's value, within the size limits and string types of its attribute. */
export function encodeField({ oid, text }: Field, { objects, types }: Naming): Uint8Array {
  try {
    return anyString.encode(new Asn1StringTable().choose(oid, text, { types }));
  } catch (cause) {
    if (!(cause instanceof CryptoError)) throw cause;
    throw new CryptoError(cause.code, cause.message.replace(oid, objects.nameOf(oid)), { cause });
  }
}

export function nameFromFields(fields: readonly Field[], naming: Naming): Name {
  const rdns: NameAttributeInput[][] = [];
  for (const field of fields) {
    if (!field.joins || rdns.length === 0) rdns.push([]);
    rdns.at(-1)!.push({ type: field.oid, value: encodeField(field, naming) });
  }
  return parseName(rdns);
}

/** The identifier of an attribute's name, if it is known. */
export function attributeOid(type: string, { objects }: Naming): string | undefined {
  return /^\d+(\.\d+)+$/.test(type) ? type : objects.find(type)?.oid;
}

/**
 * Reads `-subj`. As in OpenSSL, an attribute that is unknown or empty is left out with a warning.
 */
export function parseSubject(subject: string, naming: Naming, io: Io): Name {
  const malformed = (): never => {
    throw usageError(
      'Option -subj takes /type=value/type=value, with "\\" before a "/" or "+" in a value',
    );
  };
  if (!subject.startsWith("/")) malformed();
  const fields: Field[] = [];
  const pattern = /([/+])(?:$|([^=]*)=((?:[^/+\\]|\\.)*))/sy;
  while (pattern.lastIndex < subject.length) {
    const [, separator, type, written] = pattern.exec(subject) ?? malformed();
    if (type === undefined) break;
    const oid = attributeOid(type, naming);
    if (!oid) io.warn(`Warning: Skipping unknown subject name attribute "${type}"\n`);
    else if (!written) io.warn(`Warning: No value provided for "${type}", skipped\n`);
    else fields.push({ oid, text: written.replace(/\\(.)/gs, "$1"), joins: separator === "+" });
  }
  return nameFromFields(fields, naming);
}
