// The limits of ASN.1 and of the text formats.
import * as lib from "../../mod.ts";
import { hex, utf8 } from "../harness.ts";
import { element, nested, numbered, repeated, sequence } from "./inputs.ts";
import { limit, longFile, MiB } from "./limit.ts";

const { asn1 } = lib;
const tree: lib.Schema<unknown> = asn1.lazy(() => asn1.sequenceOf(tree));

/** An OCTET STRING that is so long with its header of six bytes, as a stream. */
function* longString(length: number) {
  const header = Uint8Array.of(4, 0x84, 0, 0, 0, 0);
  new DataView(header.buffer).setUint32(2, length - 6);
  yield header;
  for (let left = length - 6; left > 0; left -= 65536) yield new Uint8Array(Math.min(left, 65536));
}

export const asn1Limits = () => [
  limit(
    ["Nesting below the outermost element", 64, "maxDepth"],
    (n) => nested(n + 1),
    (ber, options) => tree.decode(ber, options),
  ),
  limit(["Nesting in `formatAsn1`", 128, "maxDepth"], nested, lib.formatAsn1),
  limit(
    ["Items of a SEQUENCE OF or SET OF", 2 ** 22, "maxItems"],
    (n) => sequence(repeated("0400", n)),
    (der, options) => asn1.sequenceOf(asn1.octetString).decode(der, options),
    { isCostly: true },
  ),
  limit(
    ["Bytes of an INTEGER", 65536, "maxIntegerLength"],
    (n) => element(2, repeated("01", n)),
    (der, options) => asn1.integer().decode(der, options),
  ),
  limit(
    ["Bytes of an object identifier", 4096],
    (n) => element(6, repeated("01", n)),
    (der) => asn1.oid.decode(der),
  ),
  limit(
    ["Tag number", 0x7fffff],
    (n) => Uint8Array.of(0x9f, n >> 21 | 128, n >> 14 | 128, n >> 7 | 128, n & 127, 0),
    (der) => asn1.decodeElement(der),
    { code: "INVALID_ENCODING" },
  ),
  limit(
    ["A PEM, DER or base64 file", 256 * MiB, "maxInputLength"],
    (n) => longFile(hex("308100ff"), n),
    lib.parseCertificate,
  ),
  limit(
    ["Structures in a file", 100_000, "maxBlocks"],
    (n) => repeated("308100", n),
    (file, options) => lib.parseDerBlocks(file, undefined, options),
  ),
  limit(
    ["An element that is read whole from a stream", 64 * MiB, "maxElementLength"],
    (n) => n,
    (n, options) => new lib.BerStreamReader(longString(n), options).read(asn1.any),
  ),
];

const generate = (config: string, options: object) =>
  lib.generateAsn1("SEQUENCE:s0", { ...options, config });

/** Sections that give so many elements in all, with few lines. */
function manyElements(count: number): string {
  const lines = (length: number, value: string) =>
    numbered(length, (i) => `${value[0]}${i}=${value}\n`).join("");
  const groups = lines(Math.floor((count - 1) / 1000), "SEQUENCE:s1");
  return `[s0]\n${groups}${lines((count - 1) % 1000, "NULL")}[s1]\n${lines(999, "NULL")}`;
}

export const textLimits = () => [
  limit(
    ["A config with its includes and variables, in characters", 16 * MiB, "maxConfigLength"],
    (n) => repeated(utf8("#"), n),
    lib.parseConfig,
  ),
  limit(
    ["Characters that variables add to one value", 65536, "maxValueLength"],
    (n) => `a = ${"x".repeat(n)}\nb = $a`,
    lib.parseConfig,
  ),
  limit(
    ["Sections and values of a config", 250_000, "maxEntries"],
    (n) => numbered(n, (i) => `a${i}=`).join("\n"),
    lib.parseConfig,
  ),
  limit(
    ["Characters of a PEM block's headers", 65_536],
    (n) => `-----BEGIN A-----\nA: ${"a".repeat(n - 6)}\n\nMAA=\n-----END A-----\n`,
    (text) => lib.decodePem(text),
  ),
  limit(
    ["Values in the JSON of a JWK or a JWK Set", 20_000],
    (n) => `{"kty":"EC","a":[0${",0".repeat(n - 3)}]}`,
    (text) => lib.parsePublicKey(text),
  ),
  limit(
    ["Items of a list in one value", 250_000],
    (n) => `FORMAT:BITLIST,BITSTRING:1${",1".repeat(n - 1)}`,
    (text) => lib.generateAsn1(text),
  ),
  limit(
    ["Files that a config includes", 256, "maxIncludes"],
    (n) => ".include a\n".repeat(n),
    (text, options) => lib.parseConfig(text, { ...options, include: () => "" }),
  ),
  limit(
    ["`generateAsn1`: depth of sections", 50, "maxDepth"],
    (n) =>
      numbered(n, (i) => `[s${i}]\na = ${i < n - 1 ? `SEQUENCE:s${i + 1}` : "NULL"}\n`).join(""),
    generate,
  ),
  limit(["`generateAsn1`: elements", 100_000, "maxItems"], manyElements, generate),
  limit(
    ["`generateAsn1`: bytes of values", 16 * MiB, "maxOutputLength"],
    (n) =>
      `[s0]\n${numbered(n / 1e5, (i) => `a${i} = FORMAT:BITLIST,BITSTRING:799999\n`).join("")}`,
    generate,
    { margin: 0.02 },
  ),
  limit(
    ["`generateAsn1`: wrappers around one value", 20],
    (n) => `${"SEQWRAP,".repeat(n)}NULL`,
    (text) => lib.generateAsn1(text),
    { code: "INVALID_CONFIG" },
  ),
  limit(
    ["Decimal digits of a number in a config", 100_000],
    (n) => `INTEGER:${"1".repeat(n)}`,
    (text) => lib.generateAsn1(text),
    { code: "INVALID_CONFIG" },
  ),
  limit(
    ["Hex digits of a number in a config", 1_000_000],
    (n) => `INTEGER:0x${"1".repeat(n)}`,
    (text) => lib.generateAsn1(text),
    { code: "INVALID_CONFIG" },
  ),
  limit(
    ["Digits for `hexToBigInt` and `decimalToBigInt`", 250_000],
    (n) => "1".repeat(n),
    (text) => lib.hexToBigInt(text),
  ),
];
