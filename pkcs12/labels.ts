// The attributes of a bag, to and from its name and its key identifier.
import { decodeElement } from "../asn1/element.ts";
import { octetString } from "../asn1/primitives.ts";
import { decodeCharacters, STRING_TAGS, stringTypeOf } from "../asn1/strings.ts";
import { encodeElement } from "../asn1/writer.ts";
import type { CmsAttribute } from "../cms/types.ts";
import { CryptoError } from "../core/error.ts";
import { FRIENDLY_NAME, LOCAL_KEY_ID } from "./oids.ts";
import { encodeUtf16 } from "./password.ts";
import type { Pkcs12Labels } from "./types.ts";

/** Copies an attribute, so that it survives when the file's bytes are wiped. */
export function copyAttribute({ oid, values }: CmsAttribute): CmsAttribute {
  return { oid, values: values.map((value) => value.slice()) };
}

/** The text of a value, if it is well-formed. Windows may end it with a zero. */
export function decodeLabelText(value: Uint8Array): string | undefined {
  const element = decodeElement(value);
  const type = stringTypeOf(element.tag);
  const text = type && decodeCharacters(type, element.octets());
  return text?.endsWith("\0") ? text.slice(0, -1) : text;
}

/** An attribute that holds text as a BMPString. */
export function textAttribute(oid: string, text: string): CmsAttribute {
  if (typeof text !== "string" || !text.isWellFormed()) {
    throw new CryptoError("INVALID_ARGUMENT", "A name must be a well-formed string");
  }
  return { oid, values: [encodeElement(STRING_TAGS.bmp, encodeUtf16(text))] };
}

/** Reads the labels of a bag. */
export function decodeLabels(stored: readonly CmsAttribute[] = []): Pkcs12Labels {
  const attributes = stored.map(copyAttribute);
  const [name, keyIdentifier] = [FRIENDLY_NAME, LOCAL_KEY_ID]
    .map((wanted) => attributes.find(({ oid }) => oid === wanted)?.values[0]);
  return {
    name: name && decodeLabelText(name),
    keyIdentifier: keyIdentifier && octetString.decode(keyIdentifier),
    attributes,
  };
}

/** Returns a list that a caller gave, or an empty one for none. */
export function requireList<T>(list: readonly T[] | undefined, what: string): readonly T[] {
  if (list === undefined) return [];
  if (Array.isArray(list) && list.every((item) => typeof item === "object" && item)) return list;
  throw new CryptoError("INVALID_ARGUMENT", `The ${what} must be an array of objects`);
}

/** The attributes of a bag with these labels. */
export function encodeLabels({ name, keyIdentifier, attributes }: Pkcs12Labels): CmsAttribute[] {
  const own: CmsAttribute[] = [];
  if (name !== undefined) own.push(textAttribute(FRIENDLY_NAME, name));
  if (keyIdentifier !== undefined) {
    own.push({ oid: LOCAL_KEY_ID, values: [octetString.encode(keyIdentifier)] });
  }
  const others = requireList(attributes, "attributes");
  return [...own, ...others.filter(({ oid }) => !own.some((each) => each.oid === oid))];
}
