import { concatBytes, requireBytes } from "../core/bytes.ts";
import { requireInteger } from "../core/error.ts";
import type { Asn1Element } from "./element.ts";
import { cannotEncode } from "./error.ts";
import { custom, primitiveLength, type Schema, transform } from "./schema.ts";
import { TAG_BIT_STRING, TAG_BOOLEAN, TAG_NULL, TAG_OCTET_STRING } from "./tags.ts";
import { encodeElement } from "./writer.ts";

/** `BOOLEAN`. */
export const boolean: Schema<boolean> = /* @__PURE__ */ custom({
  tag: TAG_BOOLEAN,
  read(element) {
    if (primitiveLength(element) !== 1) element.fail("a BOOLEAN must have one byte");
    const octet = element.source[element.contentStart];
    if (octet !== 0 && octet !== 255) element.notDer("TRUE is not 0xff");
    return octet !== 0;
  },
  encode(value) {
    if (typeof value !== "boolean") throw cannotEncode("a BOOLEAN", "it is not true or false");
    return Uint8Array.of(TAG_BOOLEAN, 1, value ? 255 : 0);
  },
});

/** `NULL`. */
export const nullValue: Schema<null> = /* @__PURE__ */ custom({
  tag: TAG_NULL,
  read: (element) => primitiveLength(element) === 0 ? null : element.fail("a NULL has contents"),
  encode: () => Uint8Array.of(TAG_NULL, 0),
});

/** `OCTET STRING`. */
export const octetString: Schema<Uint8Array> = /* @__PURE__ */ custom({
  tag: TAG_OCTET_STRING,
  read: (element) => element.octets(),
  encode: (value) => encodeElement(TAG_OCTET_STRING, requireBytes(value, "OCTET STRING")),
});

/** The value of a BIT STRING. Bit 0 is the highest bit of the first byte. */
export interface BitString {
  /** The bits, padded to whole bytes. */
  readonly bytes: Uint8Array;
  /** How many low bits of the last byte are padding: 0 to 7. */
  readonly unusedBits: number;
}

function readBits(element: Asn1Element): BitString {
  const pieces: Uint8Array[] = [];
  let unusedBits = 0;
  element.forEachPiece(TAG_BIT_STRING, (piece) => {
    const { source, contentStart, contentEnd } = piece;
    if (unusedBits) piece.fail("only the last piece of a BIT STRING may have unused bits");
    unusedBits = source[contentStart];
    const length = contentEnd - contentStart;
    if (length === 0 || unusedBits > (length === 1 ? 0 : 7)) {
      piece.fail("a BIT STRING has a wrong count of unused bits");
    }
    pieces.push(source.subarray(contentStart + 1, contentEnd));
  });
  let bytes = pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  if (bytes[bytes.length - 1] & (1 << unusedBits) - 1) {
    element.notDer("an unused bit is set");
    bytes = bytes.slice();
    bytes[bytes.length - 1] &= 255 << unusedBits;
  }
  return { bytes, unusedBits };
}

/** `BIT STRING` of any length. */
export const bitString: Schema<BitString> = /* @__PURE__ */ custom({
  tag: TAG_BIT_STRING,
  read: readBits,
  encode(value) {
    const bytes = requireBytes(value?.bytes, "BIT STRING");
    const unusedBits = requireInteger(
      value.unusedBits,
      "count of unused bits",
      0,
      bytes.length && 7,
    );
    const der = encodeElement(TAG_BIT_STRING, [Uint8Array.of(unusedBits), bytes]);
    der[der.length - 1] &= 255 << unusedBits;
    return der;
  },
});

/** A `BIT STRING` of whole bytes, as keys and signatures are. */
export const bitStringBytes: Schema<Uint8Array> = /* @__PURE__ */ transform(bitString, {
  decode: ({ bytes, unusedBits }, element) =>
    unusedBits ? element.fail("the BIT STRING is not made of whole bytes") : bytes,
  encode: (bytes) => ({ bytes, unusedBits: 0 }),
});

/**
 * A `BIT STRING` of flags, as the names of the bits that are set. Bits beyond `names` are ignored.
 */
export function namedBits<const Name extends string>(
  names: readonly Name[],
): Schema<readonly Name[]> {
  return transform<BitString, readonly Name[]>(bitString, {
    decode({ bytes, unusedBits }, element) {
      if (bytes.length && !(bytes[bytes.length - 1] >> unusedBits & 1)) {
        element.notDer("a list of flags ends in a zero bit");
      }
      return names.filter((_, bit) => bytes[bit >> 3] & 128 >> (bit & 7));
    },
    encode(flags) {
      if (!Array.isArray(flags)) throw cannotEncode("flags", "expected an array");
      return bitsAt(flags.map((flag) => {
        if (names.includes(flag)) return names.indexOf(flag);
        throw cannotEncode("flags", `"${flag}" is not one of ${names.join(", ")}`);
      }));
    },
  });
}

/** The shortest bit string in which just these bits are set (X.690 §11.2.2). */
export function bitsAt(positions: readonly number[]): BitString {
  const count = positions.reduce((most, bit) => Math.max(most, bit + 1), 0);
  const bytes = new Uint8Array((count + 7) >> 3);
  for (const bit of positions) bytes[bit >> 3] |= 128 >> (bit & 7);
  return { bytes, unusedBits: -count & 7 };
}
