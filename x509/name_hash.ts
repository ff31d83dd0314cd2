import { utf8String } from "../asn1/strings.ts";
import { concatBytes, dataView } from "../core/bytes.ts";
import { refuseLostOptions, unlessIndex } from "../core/options.ts";
import { md5 } from "../evp/digest/md5.ts";
import { sha1 } from "../evp/digest/sha1.ts";
import { requireName } from "./arguments.ts";
import { rdnSchema } from "./name.ts";
import type { Name, NameAttribute } from "./name_types.ts";
import { lowerAscii } from "./verify/host.ts";

/** UTF8, Printable, Teletex, IA5, Visible, Universal and BMP: the strings that OpenSSL folds. */
const FOLDED_TAGS = [12, 19, 20, 22, 26, 28, 30];

function canonical(attribute: NameAttribute): NameAttribute {
  const { value, der } = attribute;
  if (value === undefined || !FOLDED_TAGS.includes(der[0])) return attribute;
  const text = lowerAscii(value).replace(/[\t-\r ]+/g, " ").replace(/^ | $/g, "");
  return { ...attribute, der: utf8String.encode(text) };
}

/**
 * Returns the eight hex digits that OpenSSL uses as a certificate's file name in a `-CApath`
 * folder: the output of `-subject_hash` or, with `old`, of `-subject_hash_old`.
 */
export function hashName(name: Name, options: { readonly old?: boolean } = {}): string {
  options = refuseLostOptions(unlessIndex(options), { old: "=truthy" });
  requireName(name);
  const hash = options.old
    ? md5(name.der)
    : sha1(concatBytes(name.rdns.map((rdn) => rdnSchema.encode(rdn.map(canonical)))));
  return dataView(hash).getUint32(0, true).toString(16).padStart(8, "0");
}
