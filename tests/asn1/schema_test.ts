import { assert, assertEquals, assertInstanceOf, assertStringIncludes } from "@std/assert";
import { asn1, Asn1Error } from "../../asn1/mod.ts";
import { retag } from "../../asn1/writer.ts";
import { CryptoError } from "../../core/error.ts";
import { assertThrowsCode, hex, seededRandom, test, utf8 } from "../harness.ts";

const strict = { strict: true };

function assertCodec(schema, value, encoding: string) {
  assertEquals(schema.encode(value), hex(encoding), encoding);
  assertEquals(schema.decode(hex(encoding), strict), value, encoding);
}

function assertRefused(schema, cases: Record<string, string>, options?) {
  for (const [encoding, code] of Object.entries(cases)) {
    assertInstanceOf(
      assertThrowsCode(() => schema.decode(hex(encoding), options), code, encoding),
      Asn1Error,
    );
  }
}

/** BER reads it as `value`, and DER refuses it. */
function assertBerOnly(schema, encoding: string, value) {
  assertEquals(schema.decode(hex(encoding)), value, encoding);
  assertThrowsCode(() => schema.decode(hex(encoding), strict), "NOT_DER", encoding);
}

const timeOf = (tag: number, text: string) => asn1.encodeElement(tag, utf8(text));

test("headers: long tags and lengths are read and written", () => {
  assertCodec(asn1.implicit(31, asn1.nullValue), null, "9f1f00");
  assertCodec(asn1.explicit(201, asn1.nullValue, "private"), null, "ff8149 02 0500");
  for (
    const [length, header] of [[127, "047f"], [128, "048180"], [256, "04820100"], [
      65536,
      "0483010000",
    ]] as const
  ) {
    assertCodec(asn1.octetString, new Uint8Array(length), header + "00".repeat(length));
  }
  assertEquals(retag(hex("3080 0500 0000"), 0x81), hex("a180 0500 0000"));
  const { tag } = asn1.decodeElement(hex("7f8149 00"));
  assertEquals([asn1.tagClassOf(tag), asn1.tagNumberOf(tag)], ["application", 201]);
});

test("headers: malformed ones are refused", () => {
  assertRefused(asn1.any, {
    "": "TRUNCATED",
    "04": "TRUNCATED",
    "0402aa": "TRUNCATED",
    "0482ff": "TRUNCATED",
    "0484ffffffff00": "TRUNCATED",
    "0489ffffffffffffffffff": "TRUNCATED",
    "1f81": "TRUNCATED",
    "3080": "TRUNCATED",
    "3080 0403aa 0000": "TRUNCATED",
    "3080 0001aa": "INVALID_ENCODING",
    "0480 0000": "INVALID_ENCODING",
    "04ff": "INVALID_ENCODING",
    "1f0500": "INVALID_ENCODING",
    "1f802000": "INVALID_ENCODING",
    "1fffffffff7f00": "INVALID_ENCODING",
    "0000": "INVALID_ENCODING",
    "050000": "TRAILING_DATA",
  });
  assertRefused(asn1.sequenceOf(asn1.any), {
    "3002 0401": "TRUNCATED",
    "1000": "INVALID_ENCODING",
    "3002 0000": "INVALID_ENCODING",
  });
  assertEquals(asn1.any.decode(hex("050000"), { allowTrailingData: true }), hex("0500"));
});

test("strict mode refuses each liberty of BER", () => {
  assertBerOnly(asn1.octetString, "048101aa", hex("aa"));
  assertBerOnly(asn1.octetString, `04820080${"00".repeat(128)}`, new Uint8Array(128));
  assertBerOnly(asn1.octetString, "2480 0401aa 2403 0401bb 0000", hex("aabb"));
  assertBerOnly(asn1.octetString, "2403 0401aa", hex("aa"));
  assertBerOnly(asn1.implicit(0, asn1.octetString), "a080 0401aa 0000", hex("aa"));
  assertBerOnly(asn1.utf8String, "2c06 0401c3 0c01a9", "é");
  assertBerOnly(asn1.boolean, "010101", true);
  assertBerOnly(asn1.bitString, "030204ff", { bytes: hex("f0"), unusedBits: 4 });
  assertBerOnly(asn1.bitString, "2308 030200aa 030204b0", { bytes: hex("aab0"), unusedBits: 4 });
  assertBerOnly(asn1.namedBits(["a", "b"]), "03020080", ["a"]);
  assertBerOnly(asn1.printableString, "13012a", "*");
  assertBerOnly(asn1.setOf(asn1.smallInteger()), "3106 020102 020101", [2, 1]);
  assertBerOnly(
    asn1.sequence(() => ({ a: asn1.withDefault(asn1.boolean, false) })),
    "3003 010100",
    { a: false },
  );
  assertBerOnly(asn1.set(() => ({ a: asn1.boolean, b: asn1.nullValue })), "3105 0500 0101ff", {
    a: true,
    b: null,
  });
});

test("integers of any size and sign", () => {
  for (
    const [value, encoding] of [
      [0n, "020100"],
      [127n, "02017f"],
      [128n, "02020080"],
      [256n, "02020100"],
      [-1n, "0201ff"],
      [-128n, "020180"],
      [-129n, "0202ff7f"],
      [-256n, "0202ff00"],
      [2n ** 47n - 1n, "02067fffffffffff"],
      [-(2n ** 47n), "0206800000000000"],
      [2n ** 64n, "0209010000000000000000"],
      [-(2n ** 63n), "02088000000000000000"],
      [2048n, "02020800"],
    ] as const
  ) assertCodec(asn1.integer(), value, encoding);
  assertCodec(asn1.enumerated(), 2n ** 64n, "0a09010000000000000000");
  assertCodec(asn1.namedEnumerated({ a: 0, b: 8 }), "b", "0a0108");
  assertCodec(asn1.smallInteger(), Number.MAX_SAFE_INTEGER, "02071fffffffffffff");
  assertCodec(asn1.unsignedBytes, hex("80"), "02020080");
  assertCodec(asn1.unsignedBytes, hex(""), "020100");
  assertEquals(asn1.unsignedBytes.encode(hex("00007f")), hex("02017f"));
  const malformed = {
    "0200": "INVALID_ENCODING",
    "0202007f": "INVALID_ENCODING",
    "0202ff80": "INVALID_ENCODING",
    "2203020101": "INVALID_ENCODING",
  };
  for (const schema of [asn1.integer(), asn1.smallInteger(), asn1.unsignedBytes]) {
    assertRefused(schema, malformed);
  }
  assertRefused(asn1.integer({ min: 0n, max: 5n }), {
    "0201ff": "VALUE_OUT_OF_RANGE",
    "020106": "VALUE_OUT_OF_RANGE",
  });
  assertRefused(asn1.smallInteger(), { "020720000000000000": "VALUE_OUT_OF_RANGE" });
  assertRefused(asn1.unsignedBytes, { "020180": "VALUE_OUT_OF_RANGE" });
  assertRefused(asn1.namedEnumerated({ a: 0 }), { "0a0101": "VALUE_OUT_OF_RANGE" });
});

test("object identifiers with arcs of any size", () => {
  assertCodec(asn1.oid, "2.999.3", "0603883703");
  assertCodec(asn1.oid, "0.0", "060100");
  assertCodec(asn1.oid, "1.2.840.113549", "06062a864886f70d");
  // The example of X.667.
  assertCodec(
    asn1.oid,
    "2.25.329800735698586629295641978511506172918",
    "06146983f09da7ebcfdee0c7a1a7b2c0948cc8f9d776",
  );
  assertCodec(asn1.oid, `2.${2n ** 70n - 80n}`, "060b8180808080808080808000");
  assertRefused(asn1.oid, {
    "0600": "INVALID_ENCODING",
    "06022a86": "INVALID_ENCODING",
    "06032a8001": "INVALID_ENCODING",
    [`06821001${"01".repeat(4097)}`]: "LIMIT_EXCEEDED",
  });
  for (const text of ["", "1", "3.1", "1.40", "1.02", "1.2.", "1.2.-3", "1.2\n", "CN"]) {
    assertThrowsCode(() => asn1.oid.encode(text), "INVALID_ARGUMENT", text);
  }
});

test("bit strings, booleans and null", () => {
  assertCodec(asn1.bitString, { bytes: hex("0a3b5f291cd0"), unusedBits: 4 }, "0307040a3b5f291cd0");
  assertCodec(asn1.namedBits(["a", "b", "c"]), ["a", "c"], "030205a0");
  assertCodec(asn1.namedBits(["a"]), [], "030100");
  assertRefused(asn1.bitString, {
    "0300": "INVALID_ENCODING",
    "030101": "INVALID_ENCODING",
    "03020800": "INVALID_ENCODING",
    "2308 030204a0 030200bb": "INVALID_ENCODING",
  });
  assertRefused(asn1.bitStringBytes, { "030201fe": "INVALID_ENCODING" });
  assertRefused(asn1.octetString, { "2403 020101": "INVALID_ENCODING" });
  assertRefused(asn1.boolean, { "0100": "INVALID_ENCODING", "0500": "UNEXPECTED_TAG" });
  assertRefused(asn1.nullValue, { "050100": "INVALID_ENCODING" });
  const input = hex("030204ff");
  asn1.bitString.decode(input);
  assertEquals(input, hex("030204ff"));
});

test("every string type, to and from Unicode", () => {
  for (
    const [type, value, encoding] of [
      ["utf8", "\ufeffé😀", "0c09efbbbfc3a9f09f9880"],
      ["numeric", "1 2", "1203312032"],
      ["printable", "A?", "1302413f"],
      ["teletex", "é", "1401e9"],
      ["videotex", "a", "150161"],
      ["ia5", "@\0", "16024000"],
      ["graphic", "a", "190161"],
      ["visible", "~", "1a017e"],
      ["general", "a", "1b0161"],
      ["universal", "a😀", "1c08000000610001f600"],
      ["bmp", "é中", "1e0400e94e2d"],
    ] as const
  ) {
    assertCodec(asn1.string(type), value, encoding);
    assertCodec(asn1.anyString, { type, value }, encoding);
  }
  assertEquals(asn1.bmpString.decode(hex("1e04d83dde00")), "😀");
  const malformed = [
    "0c01ff",
    "0c02c080",
    "1e0100",
    "1e02d800",
    "1c0400110000",
    "1c080000d83d0000de00",
  ];
  assertRefused(
    asn1.anyString,
    Object.fromEntries(malformed.map((each) => [each, "INVALID_ENCODING"])),
  );
  for (
    const [type, value] of [
      ["numeric", "a"],
      ["printable", "_"],
      ["ia5", "é"],
      ["visible", "\n"],
      ["bmp", "😀"],
      ["teletex", "ż"],
      ["utf8", "\ud800"],
    ] as const
  ) {
    assertThrowsCode(() => asn1.string(type).encode(value), "INVALID_ARGUMENT", type);
  }
});

test("times follow RFC 5280, and BER's other forms are read", () => {
  for (
    const [iso, tag, text] of [
      ["1950-01-01T00:00:00Z", 23, "500101000000Z"],
      ["2049-12-31T23:59:59Z", 23, "491231235959Z"],
      ["2050-01-01T00:00:00Z", 24, "20500101000000Z"],
      ["0001-02-03T04:05:06Z", 24, "00010203040506Z"],
      ["2000-02-29T00:00:00Z", 23, "000229000000Z"],
      ["9999-12-31T23:59:59Z", 24, "99991231235959Z"],
    ] as const
  ) {
    assertEquals(asn1.time.encode(new Date(iso)), timeOf(tag, text));
    assertEquals(asn1.time.decode(timeOf(tag, text), strict), new Date(iso));
  }
  assertEquals(
    asn1.time.decode(timeOf(24, "20200102030405.25Z"), strict),
    new Date("2020-01-02T03:04:05.25Z"),
  );
  for (
    const [tag, text] of [[23, "2001020304Z"], [23, "200102043400+0130"], [
      24,
      "20200102030400.0Z",
    ]] as const
  ) {
    assertEquals(asn1.time.decode(timeOf(tag, text)), new Date("2020-01-02T03:04:00Z"));
    assertThrowsCode(() => asn1.time.decode(timeOf(tag, text), strict), "NOT_DER", text);
  }
  for (
    const text of [
      "19000229000000Z",
      "20200431000000Z",
      "20201301000000Z",
      "20200100000000Z",
      "20200101240000Z",
      "20200101000060Z",
      "20200101000000",
      "2020010100000 Z",
      "20200101000000+2500",
    ]
  ) {
    assertThrowsCode(() => asn1.time.decode(timeOf(24, text)), "INVALID_TIME", text);
  }
  assertThrowsCode(() => asn1.utcTime.encode(new Date("2050-01-01")), "INVALID_ARGUMENT");
  assertThrowsCode(() => asn1.time.encode(new Date(NaN)), "INVALID_ARGUMENT");
});

const record = asn1.sequence(() => ({
  version: asn1.withDefault(asn1.explicit(0, asn1.smallInteger()), 0),
  type: asn1.oid,
  value: asn1.explicit(
    1,
    asn1.openType("type", { "1.2.3": asn1.boolean, "1.2.4": asn1.containing(asn1.integer()) }),
  ),
  note: asn1.optional(
    asn1.choice(() => ({ text: asn1.implicit(2, asn1.ia5String), when: asn1.time })),
  ),
  list: asn1.optional(asn1.setOf(asn1.smallInteger(), { min: 1, max: 2 })),
}));

test("a structure with tags, a default, a choice and an open type", () => {
  assertCodec(record, { version: 0, type: "1.2.3", value: true }, "3009 06022a03 a1030101ff");
  assertCodec(record, { version: 0, type: "1.2.5", value: hex("0500") }, "3008 06022a05 a1020500");
  assertCodec(
    record,
    { version: 2, type: "1.2.4", value: 7n, note: { type: "text", value: "a" }, list: [1, 2] },
    "301b a003020102 06022a04 a1050403020107 820161 3106020101020102",
  );
  assertEquals(asn1.setOf(asn1.smallInteger()).encode([256, 2]), hex("3107 020102 02020100"));
  assertRefused(record, {
    "3004 06022a03": "MISSING_FIELD",
    "3006 06022a03 a100": "MISSING_FIELD",
    "3008 06022a03 a1020500": "UNEXPECTED_TAG",
    "300a 06022a05 a10405000500": "TRAILING_DATA",
    "300c 06022a04 a106040402010700": "TRAILING_DATA",
    "300a 06022a05 a1020500 0500": "TRAILING_DATA",
    "300a 06022a05 a1020500 3100": "VALUE_OUT_OF_RANGE",
  });
  assertEquals(asn1.sequence(() => ({}), { extensible: true }).decode(hex("30020500")), {});
});

test("an error names the byte and the field", () => {
  const error = assertThrowsCode(
    () => record.decode(hex("300c 06022a05 a1020500 3102 0500")),
    "UNEXPECTED_TAG",
  );
  assertEquals([error.offset, error.path], [12, ["list", "0"]]);
  assertStringIncludes(error.message, "at byte 12 (in list.0): expected INTEGER but found NULL");
});

test("a SET is written in the order of its tags, and refuses strays and repeats", () => {
  const schema = asn1.set(() => ({
    late: asn1.implicit(1, asn1.nullValue),
    early: asn1.explicit(0, asn1.nullValue),
    first: asn1.optional(asn1.boolean),
  }));
  assertCodec(schema, { late: null, early: null, first: true }, "3109 0101ff a0020500 8100");
  assertRefused(schema, {
    "3104 8100 8100": "INVALID_ENCODING",
    "3102 0500": "UNEXPECTED_TAG",
    "3102 8100": "MISSING_FIELD",
  });
});

test("values of the wrong type are refused in encoding", () => {
  for (
    const [schema, value] of [
      [record, null],
      [record, { type: "1.2.3" }],
      [record, { type: "1.2.3", value: 1 }],
      [record, { type: "1.2.3", value: true, note: { type: "other" } }],
      [record, { type: "1.2.3", value: true, list: [] }],
      [asn1.integer(), 1],
      [asn1.integer({ min: 0n }), -1n],
      [asn1.smallInteger(), 1.5],
      [asn1.octetString, "a"],
      [asn1.sequenceOf(asn1.utf8String), "ab"],
      [asn1.namedBits(["a"]), ["b"]],
      [asn1.anyString, undefined],
      [asn1.bitString, { bytes: hex(""), unusedBits: 1 }],
      [asn1.raw(0x30), hex("0500")],
    ] as const
  ) assertThrowsCode(() => schema.encode(value), "INVALID_ARGUMENT");
  assertThrowsCode(() => asn1.any.encode(hex("0401")), "TRUNCATED");
  assertThrowsCode(() => asn1.implicit(0, asn1.any), "INVALID_ARGUMENT");
});

test("retained bytes, hooks and lazy lists", () => {
  const kept = asn1.retained(asn1.sequenceOf(asn1.boolean));
  const read = kept.decode(hex("3080 010101 0000"));
  assertEquals([read.value, kept.encode(read)], [[true], hex("3080 010101 0000")]);
  assertEquals(kept.encode(asn1.retain(asn1.sequenceOf(asn1.boolean), [true])), hex("3003 0101ff"));
  const even = asn1.transform(asn1.smallInteger(), {
    decode: (value, element) => value % 2 ? element.fail("it is odd") : value / 2,
    encode: (half: number) => half * 2,
  });
  assertCodec(even, 2, "020104");
  assertRefused(even, { "020103": "INVALID_ENCODING" });
  const lazy = asn1.lazySequenceOf(asn1.smallInteger()).decode(hex("3005 020101 0500"));
  const [first] = lazy;
  assertEquals(first, 1);
  assertThrowsCode(() => [...lazy], "UNEXPECTED_TAG");
});

const tree = asn1.lazy(() => asn1.sequenceOf(tree));

test("depth, items and integers are bounded, and the bounds can be raised", () => {
  const nested = (depth: number) => hex("3080".repeat(depth) + "0000".repeat(depth));
  let definite = hex("3000");
  for (let i = 0; i < 100; i++) definite = asn1.encodeElement(0x30, definite);
  for (const input of [nested(100), nested(100_000), definite]) {
    assertThrowsCode(() => tree.decode(input), "LIMIT_EXCEEDED");
  }
  assertEquals(tree.encode(tree.decode(nested(101), { limits: { maxDepth: 100 } })), definite);
  assertThrowsCode(
    () => asn1.octetString.decode(hex("2480".repeat(100) + "0000".repeat(100))),
    "LIMIT_EXCEEDED",
  );
  assertEquals(tree.decode(nested(1000), { limits: { maxDepth: 1000 } }).length, 1);
  assertRefused(tree, { "3004 3000 3000": "LIMIT_EXCEEDED" }, { limits: { maxItems: 1 } });
  assertRefused(asn1.integer(), { "02080100000000000000": "LIMIT_EXCEEDED" }, {
    limits: { maxIntegerLength: 7 },
  });
  assertThrowsCode(() => tree.decode(nested(1), { limits: { maxDepth: NaN } }), "INVALID_ARGUMENT");
});

test("in strict mode a changed encoding is refused, or is the one encoding of its value", () => {
  const random = seededRandom(5);
  const valid = hex(
    "3027 a003020102 06022a04 a1050403020107 170d3230303130323033303430355a 3106020101020102",
  );
  let accepted = 0;
  for (let round = 0; round < 5000; round++) {
    const [at, value] = random.generate(2);
    const changed = valid.slice();
    changed[at % changed.length] = value;
    let decoded;
    try {
      decoded = record.decode(changed, strict);
    } catch (error) {
      assertInstanceOf(error, CryptoError);
      continue;
    }
    assertEquals(record.encode(decoded), changed);
    accepted++;
  }
  assert(accepted > 100);
});

test("smallInteger never rounds, however wide its range", () => {
  const schema = asn1.smallInteger({ min: -Infinity, max: Infinity });
  for (const value of [2n ** 60n + 1n, -(2n ** 53n) - 1n]) {
    assertThrowsCode(() => schema.decode(asn1.integer().encode(value)), "VALUE_OUT_OF_RANGE");
  }
  assertEquals(schema.decode(asn1.integer().encode(2n ** 53n - 1n)), 2 ** 53 - 1);
});

test("encodeElement refuses text, which it would write as zeros", () => {
  for (const content of ["abc", ["abc"], [1, 2]]) {
    assertThrowsCode(() => asn1.encodeElement(12, content), "INVALID_ARGUMENT");
  }
});
