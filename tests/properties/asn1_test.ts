// Seeded properties of the ASN.1 codecs, against models of X.690 where there is a short one.
import { assertEquals } from "@std/assert";
import { asn1, BerStreamReader, type Schema } from "../../asn1/mod.ts";
import { decodeAsn1Time, encodeAsn1Time, generateAsn1 } from "../../asn1/mod.ts";
import { concatBytes, encodeHex } from "../../core/mod.ts";
import { assertThrowsCode } from "../harness.ts";
import { type Arbitrary, property } from "./arbitrary.ts";

const strict = { strict: true };

/** Checks that a value comes back, and returns the contents of its encoding. */
function roundTrip<T>(schema: Schema<T>, value: T): Uint8Array {
  const der = schema.encode(value);
  assertEquals(schema.decode(der, strict), value);
  return asn1.decodeElement(der).content;
}

property("an INTEGER is the shortest two's complement", (any) => {
  const value = any.integer(2100);
  let bits = 8;
  while (BigInt.asIntN(bits, value) !== value) bits += 8;
  const expected = BigInt.asUintN(bits, value).toString(16).padStart(bits / 4, "0");
  assertEquals(encodeHex(roundTrip(asn1.integer(), value)), expected);
  assertEquals(generateAsn1(`INTEGER:${value}`), asn1.integer().encode(value));
});

property("an object identifier is its arcs in base 128", (any) => {
  const oid = any.oid();
  const [first, second, ...rest] = oid.split(".").map(BigInt);
  const expected = [40n * first + second, ...rest].flatMap((arc) => {
    const bits = arc.toString(2);
    const digits = bits.padStart(7 * Math.ceil(bits.length / 7), "0").match(/.{7}/g)!;
    return digits.map((digit, i) => parseInt(digit, 2) + (i < digits.length - 1 ? 128 : 0));
  });
  assertEquals([...roundTrip(asn1.oid, oid)], expected);
});

property("a time has two digits of year from 1950 to 2049, and four elsewhere", (any) => {
  const date = any.date();
  const isShort = date.getUTCFullYear() >= 1950 && date.getUTCFullYear() < 2050;
  const expected = date.toISOString().replace(/[-:T]|\.000/g, "").slice(isShort ? 2 : 0);
  assertEquals(new TextDecoder().decode(roundTrip(asn1.time, date)), expected);
  assertEquals(encodeAsn1Time(date), expected);
  assertEquals(decodeAsn1Time(expected), date);
});

property("strings hold their characters in the width of their type", (any) => {
  const text = any.text();
  const points = (of: string, width: number) =>
    [...of].map((each) => each.codePointAt(0)!.toString(16).padStart(2 * width, "0")).join("");
  assertEquals(roundTrip(asn1.utf8String, text), new TextEncoder().encode(text));
  assertEquals(encodeHex(roundTrip(asn1.string("universal"), text)), points(text, 4));
  const [basic, ascii] = [0xffff, 0x7f].map((most) =>
    [...text].filter((each) => each.codePointAt(0)! <= most).join("")
  );
  assertEquals(encodeHex(roundTrip(asn1.bmpString, basic)), points(basic, 2));
  assertEquals(encodeHex(roundTrip(asn1.ia5String, ascii)), points(ascii, 1));
});

property("named bits end with the last one that is set", (any) => {
  const names = [..."abcdefghijklmnopqrs"];
  const chosen = names.slice(0, any.below(20)).filter(any.flag);
  const [unused, ...bytes] = roundTrip(asn1.namedBits(names), chosen);
  assertEquals(8 * bytes.length - unused, names.indexOf(chosen.at(-1)!) + 1);
});

/** A schema drawn at random, with a way to draw its values. */
function anyType(any: Arbitrary, depth: number): [Schema<unknown>, () => unknown] {
  if (depth === 0) {
    return any.pick<[Schema<unknown>, () => unknown]>([
      [asn1.integer(), () => any.integer(100)],
      [asn1.boolean, any.flag],
      [asn1.octetString, any.bytes],
      [asn1.utf8String, any.text],
      [asn1.oid, any.oid],
      [asn1.time, any.date],
    ]);
  }
  const [[left, anyLeft], [right, anyRight]] = [0, 1].map(() => anyType(any, any.below(depth)));
  const number = any.pick([1, 30, 31, 127, 128, 20_000]);
  const fields = { left: asn1.explicit(0, left), right: asn1.explicit(number, right) };
  const anyPair = () => ({ ...any.flag() && { left: anyLeft() }, right: anyRight() });
  const pair = () => ({ ...fields, left: asn1.optional(fields.left) });
  return any.pick<[Schema<unknown>, () => unknown]>([
    [asn1.sequence(pair), anyPair],
    [asn1.set(pair), anyPair],
    [asn1.implicit(number, asn1.sequenceOf(left)), () => any.list(4, () => anyLeft())],
    [asn1.containing(left), anyLeft],
    [
      asn1.choice(() => fields),
      () => any.flag() ? { type: "left", value: anyLeft() } : { type: "right", value: anyRight() },
    ],
  ]);
}

/** The same value in BER, with indefinite and padded lengths and strings in pieces. */
function loosen(der: Uint8Array, any: Arbitrary): Uint8Array {
  const element = asn1.decodeElement(der);
  const { tag, content, constructed } = element;
  const cut = any.below(content.length);
  const parts = constructed
    ? [...element.children()].map((child) => loosen(child.der, any))
    : tag === 4 && any.flag()
    ? [content.subarray(0, cut), content.subarray(cut)].map((each) => asn1.encodeElement(4, each))
    : undefined;
  const identifier = asn1.encodeElement(parts ? tag | 0x20 : tag, []).subarray(0, -1);
  const body = parts ? concatBytes(parts) : content;
  const { length } = body;
  return parts && any.flag()
    ? concatBytes([identifier, Uint8Array.of(0x80), body, new Uint8Array(2)])
    : concatBytes([identifier, Uint8Array.of(0x84, 0, length >> 16, length >> 8, length), body]);
}

property("any schema reads its values from DER, from BER and from a stream", async (any) => {
  const [schema, anyValue] = anyType(any, 4);
  const value = anyValue();
  const der = schema.encode(value);
  assertEquals(schema.decode(der, strict), value);
  assertThrowsCode(() => schema.decode(der.subarray(0, any.below(der.length))), "TRUNCATED");
  assertThrowsCode(() => schema.decode(concatBytes([der, any.bytes(3, 1)])), "TRAILING_DATA");
  const ber = loosen(der, any);
  assertEquals(schema.encode(schema.decode(ber)), der);
  assertThrowsCode(() => schema.decode(ber, strict), "NOT_DER");
  const cut = any.below(ber.length);
  using reader = new BerStreamReader([ber.subarray(0, cut), ber.subarray(cut)]);
  assertEquals(await reader.read(schema), value);
  await reader.finish();
});

property("a SET OF has one encoding in whatever order its items come", (any) => {
  const schema = asn1.setOf(asn1.octetString);
  const items = any.list(6, () => any.bytes(4));
  const der = schema.encode(items);
  assertEquals(schema.encode(items.toReversed()), der);
  assertEquals(
    schema.decode(der, strict).map((item) => encodeHex(item)).sort(),
    items.map((item) => encodeHex(item)).sort(),
  );
});

property("maxItems counts items of every form of tag and length exactly", (any) => {
  const items = any.list(
    9,
    () => asn1.encodeElement(asn1.makeTag(any.pick([1, 31, 300]), "context"), any.bytes()),
    1,
  );
  const der = loosen(asn1.encodeElement(0x30, items), any);
  const read = (maxItems: number) =>
    asn1.sequenceOf(asn1.any).decode(any.pick([der, asn1.encodeElement(0x30, items)]), {
      limits: { maxItems },
    });
  assertEquals(read(items.length).length, items.length);
  assertThrowsCode(() => read(items.length - 1), "LIMIT_EXCEEDED");
});
