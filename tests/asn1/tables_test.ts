import { assertEquals, assertStringIncludes } from "@std/assert";
import {
  adjustAsn1Time,
  Asn1StringTable,
  compareAsn1Times,
  decodeAsn1Time,
  encodeAsn1Time,
  formatAsn1,
  formatAsn1String,
  formatAsn1Time,
  ObjectTable,
  RFC2253_STRING_FORMAT,
  subtractAsn1Times,
} from "../../asn1/mod.ts";
import { assertThrowsCode, hex, savedForms, test } from "../harness.ts";

test("objects are found by name, identifier and NID", () => {
  const objects = new ObjectTable();
  const commonName = { nid: 13, oid: "2.5.4.3", shortName: "CN", longName: "commonName" };
  for (const key of [13, "CN", "commonName", "2.5.4.3"]) {
    assertEquals(objects.find(key), commonName);
  }
  assertEquals(objects.find("CN", "longName"), undefined);
  assertEquals(objects.find("13"), undefined);
  assertEquals(objects.find("DES-EDE3-OFB")?.oid, undefined);
  assertThrowsCode(() => objects.oidOf("DES-EDE3-OFB"), "UNKNOWN_OBJECT");
  assertThrowsCode(() => objects.oidOf("nothing"), "UNKNOWN_OBJECT");
  const { digest, key } = objects.findSignature("1.2.840.10045.4.3.2");
  assertEquals([digest.shortName, key.shortName], ["SHA256", "id-ecPublicKey"]);
  assertEquals(
    objects.findSignatureFor("rsaEncryption", "sha384")?.signature.oid,
    "1.2.840.113549.1.1.12",
  );
  assertEquals(objects.findSignatureFor("ED25519")?.signature.oid, "1.3.101.112");
  assertEquals(objects.findSignatureFor("ED25519", "nothing"), undefined);
});

test("added objects belong to their table alone", () => {
  const objects = new ObjectTable();
  const added = objects.add({ oid: "1.2.3.4", shortName: "mine" });
  assertEquals([objects.find(added.nid), objects.list().at(-1)], [added, added]);
  assertEquals([added.longName, new ObjectTable().find("mine")], ["mine", undefined]);
  objects.addSignature("mine", "rsaEncryption", "SM3");
  assertEquals(objects.findSignature("1.2.3.4")?.digest.shortName, "SM3");
  assertThrowsCode(() => objects.addSignature("mine", "DSA"), "DUPLICATE_OBJECT");
  assertThrowsCode(() => objects.addSignature("other", "DSA"), "UNKNOWN_OBJECT");
  for (const object of [{ oid: "1.2.3.4" }, { oid: "1.2.9", longName: "CN" }]) {
    assertThrowsCode(() => objects.add(object), "DUPLICATE_OBJECT");
  }
  for (
    const object of [{}, { oid: "9" }, { shortName: "a\nb" }, { oid: "1.2.9", shortName: "1.2.8" }]
  ) {
    assertThrowsCode(() => objects.add(object), "INVALID_ARGUMENT");
  }
});

test("an OID file reads the same however it is saved", () => {
  const file = "# names\n1.2.3.4  short\tA löng name\n\n  1.2.3.5 other\n2.5.4.3 CN commonName\n";
  for (const [form, bytes] of savedForms(file)) {
    const objects = new ObjectTable();
    assertEquals(objects.addFromFile(bytes).map(({ longName }) => longName), [
      "A löng name",
      "other",
      "commonName",
    ], form);
    assertStringIncludes(formatAsn1(hex("06032a0304"), { objects }), ":A löng name\n");
  }
  assertStringIncludes(
    assertThrowsCode(() => new ObjectTable().addFromFile("\nx y"), "INVALID_ARGUMENT").message,
    "Line 2",
  );
  const [added] = new ObjectTable().addFromSection(
    new Map([["short", "Long, with a comma, 1.2.3"]]),
  );
  assertEquals([added.oid, added.longName], ["1.2.3", "Long, with a comma"]);
});

test("the string table checks sizes and picks types", () => {
  const table = new Asn1StringTable();
  const legacy = { types: ["printable", "teletex", "bmp", "utf8"] } as const;
  assertEquals(["a", "a_", "ż", "😀"].map((text) => table.choose("2.5.4.3", text, legacy).type), [
    "printable",
    "teletex",
    "bmp",
    "utf8",
  ]);
  assertEquals(table.choose("1.2.840.113549.1.9.1", "a@b").type, "ia5");
  assertEquals(table.choose("2.5.4.3", "😀".repeat(64)).type, "utf8");
  assertThrowsCode(() => table.choose("2.5.4.3", "a".repeat(65)), "INVALID_LENGTH");
  assertThrowsCode(() => table.choose("2.5.4.6", "P"), "INVALID_LENGTH");
  assertThrowsCode(() => table.choose("2.5.4.6", "żż"), "INVALID_ARGUMENT");
  table.add("2.5.4.3", { maxLength: 65 });
  assertEquals([table.get("2.5.4.3")?.minLength, table.get("2.5.4.3")?.maxLength], [1, 65]);
  assertEquals(new Asn1StringTable().get("2.5.4.3")?.maxLength, 64);
});

test("printed strings cannot forge a line or drive a terminal", () => {
  const forTerminal = { ...RFC2253_STRING_FORMAT, escapeHighBit: false };
  assertEquals(
    formatAsn1String({ type: "utf8", value: "é\n\u009b" }, forTerminal),
    "é\\0A\\C2\\9B",
  );
  assertEquals(formatAsn1String({ type: "utf8", value: "#" }), "\\#");
  assertEquals(formatAsn1String(hex("0c01ff")), "#0C01FF");
  assertStringIncludes(formatAsn1(hex("1603410a1b")), ":A\\0A\\1B\n");
  assertStringIncludes(formatAsn1(hex("1402e99b")), ":é\\C2\\9B\n");
  assertEquals(formatAsn1("BQA="), formatAsn1(hex("0500")));
  assertThrowsCode(() => formatAsn1(hex("3080".repeat(200))), "LIMIT_EXCEEDED");
});

test("times are checked, normalised, adjusted, compared, subtracted and printed", () => {
  assertEquals(encodeAsn1Time("20200102043405.9+0130"), "200102030405Z");
  assertEquals(encodeAsn1Time("200102030405Z", { type: "generalized" }), "20200102030405Z");
  assertEquals(encodeAsn1Time(adjustAsn1Time("491231235959Z", { seconds: 1 })), "20500101000000Z");
  assertEquals(
    adjustAsn1Time("200301000000Z", { days: -1, seconds: 60 }),
    new Date("2020-02-29T00:01:00Z"),
  );
  assertEquals(subtractAsn1Times("200101000000Z", "200103000005Z"), { days: -2, seconds: -5 });
  assertEquals(
    ["190101000000Z", "20200101000000.5Z", "210101000000Z"].map((time) =>
      compareAsn1Times(time, "200101000000Z")
    ),
    [-1, 0, 1],
  );
  assertEquals(formatAsn1Time("20150203005552.1250Z"), "Feb  3 00:55:52.1250 2015 GMT");
  assertEquals(
    formatAsn1Time(new Date("2015-12-13T00:55:52Z"), { dateFormat: "iso8601" }),
    "2015-12-13 00:55:52Z",
  );
  assertThrowsCode(() => decodeAsn1Time("2001020304Z", { strict: true }), "INVALID_TIME");
  assertThrowsCode(() => decodeAsn1Time("20200102030405Z", { type: "utc" }), "INVALID_TIME");
  assertThrowsCode(() => compareAsn1Times(new Date(NaN), new Date()), "INVALID_TIME");
  assertThrowsCode(() => adjustAsn1Time("99991231235959Z", { seconds: 1 }), "INVALID_TIME");
});
