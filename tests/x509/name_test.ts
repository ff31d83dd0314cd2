import { assert, assertEquals, assertFalse } from "@std/assert";
import { formatIpName, parseIpName } from "../../x509/ip_address.ts";
import { equalNames, formatName, parseName } from "../../x509/mod.ts";
import { assertThrowsCode, hex, test } from "../harness.ts";

test("the examples of RFC 4514 §4 read and print", () => {
  for (
    const [text, printed = text] of [
      ["UID=jsmith,DC=example,DC=net"],
      ["OU=Sales+CN=J.  Smith,DC=example,DC=net", "CN=J.  Smith+OU=Sales,DC=example,DC=net"],
      ['CN=James \\"Jim\\" Smith\\, III,DC=example,DC=net'],
      ["CN=Before\\0dAfter,DC=example,DC=net", "CN=Before\\0DAfter,DC=example,DC=net"],
      ["1.3.6.1.4.1.1466.0=#04024869"],
      ["CN=Lu\\C4\\8Di\\C4\\87", "CN=Lučić"],
    ]
  ) assertEquals(formatName(parseName(text)), printed);
});

test("names read as OpenSSL, Windows and Java write them", () => {
  const wanted = parseName([{ type: "C", value: "US" }, { type: "ST", value: "A, B" }, {
    type: "CN",
    value: "x/y",
  }]);
  assertEquals(
    wanted.der,
    hex(
      "302a 310b3009 0603550406 13025553 310d300b 0603550408 0c04412c2042 310c300a 0603550403 0c03782f79",
    ),
  );
  for (
    const text of [
      "/C=US/ST=A, B/CN=x\\/y",
      "/countryName=US/ST=A, B/commonName=x\\/y/",
      'CN=x/y, S="A, B", C=US',
      " cn = x/y , st = A\\, B , OID.2.5.4.6 = US ",
    ]
  ) assertEquals(parseName(text).der, wanted.der, text);
});

test("no value passes for structure when printed", () => {
  for (
    const value of [
      "a,CN=b",
      "a+O=b",
      " a ",
      " ",
      "#00",
      "a\\",
      'a"',
      "a\nb",
      "a\0b",
      "\u202eab",
      "\x1b[2J",
      "a\x85",
    ]
  ) {
    const name = parseName([{ type: "CN", value }]);
    const text = formatName(name);
    assert(/^[ -~]*$/.test(text), text);
    assertEquals(parseName(text).der, name.der, text);
  }
});

test("a malformed name is refused", () => {
  for (
    const text of [
      "example.test",
      "CN=a,",
      "CN=",
      "XX=a",
      "C=USA",
      "CN=a\\",
      "CN=#zz",
      "CN=\\ff",
      "O=A, Inc.",
      "DC=é",
      "constructor=a",
    ]
  ) {
    assertThrowsCode(() => parseName(text), "INVALID_NAME", text);
  }
  assertThrowsCode(() => parseName({ CN: "a" } as never), "INVALID_ARGUMENT");
});

test("names compare by RFC 5280 §7.1", () => {
  const same = (a: string, b: string) => equalNames(parseName(a), parseName(b));
  assert(same("CN=Good  CA", "CN=\\ good ca\\ "));
  assert(same("CN=Caf\u00e9", "CN=CAFE\u0301"));
  assert(same("CN=Straße", "CN=STRASSE"));
  assert(same("CN=ab", "CN=#1e0400410042"));
  assertFalse(same("CN=a,O=b", "O=b,CN=a"));
  assertFalse(same("CN=a+O=b", "CN=a,O=b"));
  assertFalse(same("CN=a b", "CN=ab"));
  assertFalse(same("CN=ı", "CN=i"));
  assertFalse(same("CN=a\\0a2.5.4.10=b", "O=b,CN=a"));
  assertFalse(same("CN=a", "CN=#040161"));
});

test("IP addresses read in every form and print by RFC 5952", () => {
  for (
    const [text, printed = text] of [
      ["192.0.2.1"],
      ["::"],
      ["::1"],
      ["1::"],
      ["10.0.0.0/8"],
      ["2001:db8::/32"],
      ["10.0.0.0/255.0.255.0"],
      ["[2001:DB8:0:0:1:0:0:1]", "2001:db8::1:0:0:1"],
      ["1:0:0:2:0:0:0:3", "1:0:0:2::3"],
      ["1:0:2:3:4:5:6:7"],
      ["::ffff:192.0.2.1", "::ffff:c000:201"],
      ["10.0.0.0/255.128.0.0", "10.0.0.0/9"],
    ]
  ) assertEquals(formatIpName(parseIpName(text)!), printed);
  for (
    const text of [
      "",
      "1.2.3",
      "1.2.3.256",
      "01.2.3.4",
      "1::2::3",
      ":::",
      "1:2:3:4:5:6:7",
      "1:2:3:4:5:6:7:8:9",
      "1:2:3:4:5:6:7::8",
      "::1%eth0",
      "1.2.3.4/33",
      "1.2.3.4::",
    ]
  ) {
    assertEquals(parseIpName(text), undefined, text);
  }
});
