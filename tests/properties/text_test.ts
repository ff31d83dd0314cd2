// Seeded properties of the codecs of text and numbers.
import { assertEquals } from "@std/assert";
import * as lib from "../../mod.ts";
import { savedForms, utf8 } from "../harness.ts";
import { type Arbitrary, property } from "./arbitrary.ts";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

function through(any: Arbitrary, bytes: Uint8Array, filter: lib.ByteFilter): Promise<Uint8Array> {
  let at = 0;
  const source = new ReadableStream({
    pull: (out) =>
      at < bytes.length ? out.enqueue(bytes.slice(at, at += 1 + any.below(90))) : out.close(),
  });
  return lib.readAllBytes(source.pipeThrough(filter));
}

property("hex and base64 give back any bytes", (any) => {
  const bytes = any.bytes();
  const base64 = btoa(String.fromCharCode(...bytes));
  assertEquals(lib.encodeBase64(bytes), base64);
  assertEquals(
    lib.encodeBase64Url(bytes),
    base64.replace(/=/g, "").replace(/\+/g, "-").replace(/\//g, "_"),
  );
  assertEquals(lib.decodeBase64(base64), bytes);
  assertEquals(lib.decodeBase64Url(lib.encodeBase64Url(bytes)), bytes);
  assertEquals(lib.decodeHex(lib.encodeHex(bytes).toUpperCase()), bytes);
});

property("PEM gives back its blocks, however the file is saved", (any) => {
  const blocks = any.list(3, () => ({
    label: any.list(3, () => any.word("ABCXYZ509#"), 1).join(" "),
    headers: any.flag() ? { [any.word(LETTERS)]: any.word(`${LETTERS},:=`) } : {},
    der: any.bytes(300, 1),
  }), 1);
  const text = blocks.map((block) =>
    lib.encodePem(block.label, block.der, { headers: block.headers })
  ).join("");
  assertEquals(lib.decodePem(text), blocks);
  assertEquals(lib.decodePem(any.pick(savedForms(text))[1]), blocks);
});

property("the filters agree with the whole forms wherever the stream is cut", async (any) => {
  const bytes = any.bytes(600, 1);
  const pem = lib.encodePem("DATA", bytes);
  assertEquals(await through(any, bytes, lib.encodePemStream("DATA")), utf8(pem));
  assertEquals(await through(any, any.pick(savedForms(pem))[1], lib.decodePemStream()), bytes);
  const base64 = await through(any, bytes, lib.encodeBase64Stream());
  assertEquals(await through(any, base64, lib.decodeBase64Stream()), bytes);
  assertEquals(await through(any, utf8(lib.encodeHex(bytes)), lib.decodeHexStream()), bytes);
}, 40);

property("a config gives back any quoted values, however the file is saved", (any) => {
  const entries = any.list(5, (i) => [`name${i}`, any.text().replace(/[\r\n]/g, "")] as const);
  const lines = entries.map(([name, value]) =>
    `${name} = "${value.replace(/["\\]/g, "\\$&")}" # x\n`
  );
  const [, file] = any.pick(savedForms(`[ section ]\n${lines.join("")}`));
  assertEquals([...lib.parseConfig(file).sections.get("section")!], entries);
});

property("an OID file gives back its objects, however it is saved", (any) => {
  const objects = any.list(
    4,
    (
      i,
    ) => [
      `2.999.${i}.${any.natural(70)}`,
      `own${i}${any.word(LETTERS)}`,
      `Own ${i} ${any.word(LETTERS)}`,
    ],
    1,
  );
  const [, file] = any.pick(
    savedForms(objects.map((fields) => `${fields.join(any.word(" \t", 3))}\n`).join("")),
  );
  const added = new lib.ObjectTable().addFromFile(file);
  assertEquals(added.map(({ oid, shortName, longName }) => [oid, shortName, longName]), objects);
});

property("big integers come back from bytes, MPI, hex and decimal", (any) => {
  const value = any.integer(1100);
  const layout = { signed: true, littleEndian: any.flag() };
  assertEquals(lib.bytesToBigInt(lib.bigIntToBytes(value, layout), layout), value);
  assertEquals(lib.decodeMpi(lib.encodeMpi(value)), value);
  assertEquals(lib.hexToBigInt(lib.bigIntToHex(value)), value);
  assertEquals(lib.decimalToBigInt(String(value)), value);
  const bytes = any.bytes();
  assertEquals(lib.bytesToBigInt(bytes), BigInt(`0x0${lib.encodeHex(bytes)}`));
  assertEquals(lib.bigIntToBytes(lib.bytesToBigInt(bytes), { length: bytes.length }), bytes);
});

property("SRP's base 64 is the digits of a number", (any) => {
  const bytes = any.bytes();
  const digits = `0123456789${LETTERS.toUpperCase()}${LETTERS}./`;
  const text = lib.encodeSrpBase64(bytes);
  const value = [...text].reduce((sum, digit) => 64n * sum + BigInt(digits.indexOf(digit)), 0n);
  assertEquals([value, lib.bytesToBigInt(lib.decodeSrpBase64(text))], [
    lib.bytesToBigInt(bytes),
    value,
  ]);
});

property("a verifier file gives back its users, whatever their names hold", (any) => {
  const field = () => `a${any.text().replace(/[\0\r\n]/g, "")}z`;
  const users = any.list(3, (i) => ({
    username: `${i}${field()}`,
    group: lib.srpGroup("1024"),
    salt: lib.concatBytes([Uint8Array.of(1 + any.below(255)), any.bytes(40)]),
    verifier: lib.concatBytes([Uint8Array.of(any.below(200)), any.generate(127)]),
    revoked: any.flag(),
    info: any.flag() ? field() : "",
  }), 1);
  assertEquals(lib.parseSrpFile(any.pick(savedForms(lib.encodeSrpFile(users)))[1]), users);
}, 100);

property("a host and a port come back from their text", (any) => {
  const host = any.pick([
    `${any.word(LETTERS)}.test`,
    any.generate(4).join("."),
    `fe80::${any.word("0189af", 4)}`,
  ]);
  const address = { host, port: any.uint(16) };
  assertEquals(lib.parseHostPort(lib.formatHostPort(address)), address);
});
