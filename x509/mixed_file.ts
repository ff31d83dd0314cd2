// Bundles that were made by concatenating PEM files and DER files.
import { Asn1Element, type Asn1Rules } from "../asn1/element.ts";
import { TAG_SEQUENCE } from "../asn1/tags.ts";
import { type Input, toBytes } from "../core/bytes.ts";
import { decodeLatin1 } from "../core/text.ts";

/** DER counts only where another file has ended, so that no text can be made to contain any. */
const AFTER_A_FILE = /(^|-----END [\w ]+-----)\s{0,32}$/;
/** More than that pattern's white space, so that its `^` matches only at the start of a part. */
const LOOK_BEHIND = 128;

/** Cuts a file into runs of DER and the text between them. */
export function* splitForms(input: Input, rules: Asn1Rules): Generator<Input, void> {
  if (typeof input === "string") return yield input;
  const bytes = toBytes(input);
  let start = 0;
  for (let at = 0; (at = bytes.indexOf(TAG_SEQUENCE, at)) >= 0;) {
    // A long-form length follows the tag. Text has no such byte after a "0".
    if (bytes[at + 1] >> 4 !== 8) {
      at++;
      continue;
    }
    const text = bytes.subarray(start, at);
    // The zeros are those of UTF-16.
    if (!AFTER_A_FILE.test(decodeLatin1(text.subarray(-LOOK_BEHIND)).replaceAll("\0", ""))) break;
    const derStart = at;
    while (bytes[at] === TAG_SEQUENCE) at = new Asn1Element(bytes, at, bytes.length, 0, rules).end;
    // Without any PEM, this is a DER file, in which trailing data is an error.
    if (derStart === 0 && !decodeLatin1(bytes.subarray(at)).includes("-----BEGIN")) break;
    yield text;
    yield bytes.subarray(derStart, start = at);
  }
  yield bytes.subarray(start);
}
