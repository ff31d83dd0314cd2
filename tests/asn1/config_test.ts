import { assertEquals, assertStringIncludes } from "@std/assert";
import { configValue, generateAsn1, parseConfig } from "../../asn1/mod.ts";
import { assertThrowsCode, hex, savedForms, test } from "../harness.ts";

const plain = (config) =>
  Object.fromEntries([...config.sections].map(([name, values]) => [name, [...values]]));

test("a config file reads the same however it is saved", () => {
  const file =
    'a = 1 # note\n\n[ one ]\n b = "x # y" \\\nż\nc = $a${one::b}\nb = again\ntwo::d = 4\n';
  const expected = {
    default: [["a", "1"]],
    one: [["c", "1x # y ż"], ["b", "again"]],
    two: [["d", "4"]],
  };
  for (const [form, bytes] of savedForms(file)) {
    assertEquals(plain(parseConfig(bytes)), expected, form);
  }
  assertEquals(configValue(parseConfig(file), "two", "a"), "1");
});

test("the environment and other files are reached only through the options", () => {
  const files = { "/etc/a.cnf": "[s]\nx = $ENV::HOME", "/etc/d": ["y = 1", "z = $y"] };
  const options = {
    env: (name) => name === "HOME" ? "/h" : undefined,
    include: (path) => files[path],
  };
  const config = parseConfig(
    ".pragma includedir:/etc\n.include a.cnf\n.include = d\nw = 2",
    options,
  );
  assertEquals(plain(config).s, [["x", "/h"], ["y", "1"], ["z", "1"], ["w", "2"]]);
  assertEquals(plain(parseConfig(".pragma = dollarid:on\na$ = 1\nb = $a${a$}")).default[1], [
    "b",
    "$a1",
  ]);
  for (const text of [".include a.cnf", "x = $ENV::PATH"]) {
    assertThrowsCode(() => parseConfig(text), "INVALID_CONFIG");
  }
  assertThrowsCode(
    () => parseConfig(".pragma abspath:on\n.include a.cnf", options),
    "INVALID_CONFIG",
  );
});

test("a fault in a config names its line", () => {
  for (
    const line of [
      "[open",
      "no equals",
      "a b = c",
      "a = ${b",
      "a = $nothing",
      ".pragma x",
      ".pragma abspath:maybe",
    ]
  ) {
    assertStringIncludes(
      assertThrowsCode(() => parseConfig(`\n${line}`), "INVALID_CONFIG", line).message,
      "Line 2 ",
    );
  }
});

test("variables, includes and sections cannot multiply without bound", () => {
  assertThrowsCode(() => parseConfig(`a = xx\n${"a = $a$a\n".repeat(40)}`), "LIMIT_EXCEEDED");
  assertThrowsCode(
    () => parseConfig(`a = ${"x".repeat(60000)}\n${"b = $a\n".repeat(400)}`),
    "LIMIT_EXCEEDED",
  );
  assertThrowsCode(
    () => parseConfig(".include a", { include: () => ".include a" }),
    "LIMIT_EXCEEDED",
  );
  assertThrowsCode(() => generateAsn1("SEQ:a", { config: "[a]\nb = SEQ:a" }), "LIMIT_EXCEEDED");
  const doubling = (last: string) =>
    Array.from({ length: 40 }, (_, i) => `[s${i}]\na = SEQ:s${i + 1}\nb = SEQ:s${i + 1}\n`).join(
      "",
    ) + `[s40]\na = ${last}`;
  assertThrowsCode(
    () => generateAsn1("SEQ:s0", { config: doubling("NULL"), limits: { maxItems: 5000 } }),
    "LIMIT_EXCEEDED",
  );
  assertThrowsCode(
    () => generateAsn1("SEQ:s0", { config: doubling("FORMAT:BITLIST,BITSTR:999999") }),
    "LIMIT_EXCEEDED",
  );
});

test("generated text is Unicode in either format", () => {
  assertEquals(generateAsn1("UTF8:é"), hex("0c02c3a9"));
  assertEquals(generateAsn1("BMP:é"), hex("1e0200e9"));
});

test("a wrong description is refused", () => {
  for (
    const text of [
      "",
      "WHAT:1",
      "EXP:0",
      "EXP:x,NULL",
      "IMP:0,IMP:1,NULL",
      "IMP:0,EXP:1,NULL",
      "NULL:1",
      "NULL,INT:1",
      "BOOL:maybe",
      "INT:1.5",
      "INT",
      "FORMAT:HEX,INT:1",
      "FORMAT:HEX,UTF8:41",
      "FORMAT:BITLIST,OCT:1",
      "FORMAT:BITLIST,BITSTR:x",
      "FORMAT:X,NULL",
      "SEQ:missing",
      `${"SEQWRAP,".repeat(21)}NULL`,
    ]
  ) assertThrowsCode(() => generateAsn1(text), "INVALID_CONFIG", text);
  assertThrowsCode(() => generateAsn1(`INT:${"9".repeat(100_001)}`), "INVALID_CONFIG");
  assertThrowsCode(() => generateAsn1("OID:nothing"), "UNKNOWN_OBJECT");
  assertThrowsCode(() => generateAsn1("UTCTIME:20200102030405Z"), "INVALID_TIME");
  assertThrowsCode(() => generateAsn1("PRINTABLE:a_b"), "INVALID_ARGUMENT");
});
