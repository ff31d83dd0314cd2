// Prints a distinguished name in OpenSSL's old one-line form.
import { encodeHex } from "../core/encoding.ts";
import { decodeLatin1 } from "../core/text.ts";
import { decodeElement } from "./element.ts";
import { contentsOf } from "./format_string.ts";
import { type ObjectOptions, objectsOf } from "./objects.ts";

/** The type of an attribute of a name, and the encoding of its value. */
export interface EncodedAttribute {
  readonly oid: string;
  readonly der: Uint8Array;
}

/** One attribute in the two legacy forms, which show the bytes of a value whatever its type. */
function printLegacyAttribute({ oid, der }: EncodedAttribute, options: ObjectOptions): string {
  const value = decodeLatin1(contentsOf(decodeElement(der))).replace(/[/+]/g, "\\$&").replace(
    /[^ -~]/g,
    (byte) => `\\x${encodeHex(Uint8Array.of(byte.charCodeAt(0)), { upperCase: true })}`,
  );
  return `${objectsOf(options).nameOf(oid, "shortName")}=${value}`;
}

/** Prints a name as `X509_NAME_print` ("compat") or `X509_NAME_oneline` ("slash") does. */
export function printLegacyName(
  rdns: readonly (readonly EncodedAttribute[])[],
  form: "compat" | "slash",
  options: ObjectOptions,
): string {
  return rdns.map((rdn, index) => {
    const text = rdn.map((attribute) => printLegacyAttribute(attribute, options)).join("+");
    if (form === "slash") return `/${text}`;
    // A comma that is followed by what looks like the next part must not pass for a separator.
    const safe = text.replace(/,(?= \w+=)/g, "\\,");
    return index === 0 ? safe : /^[A-Z]{1,2}=/.test(text) ? `, ${safe}` : `/${safe}`;
  }).join("");
}
