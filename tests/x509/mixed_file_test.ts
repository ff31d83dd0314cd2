// Bundles that were made by concatenating PEM files and DER files.
import { assertEquals } from "@std/assert";
import { encodePem } from "../../asn1/pem.ts";
import { concatBytes, toBytes } from "../../core/bytes.ts";
import { encodeBase64 } from "../../core/encoding.ts";
import { trustSettingsSchema } from "../../x509/certificate.ts";
import { parseCertificates } from "../../x509/mod.ts";
import { assertThrowsCode, once, test } from "../harness.ts";
import { issue } from "./pki.ts";

const samples = once(() =>
  Promise.all(["A", "B", "C"].map(async (name) => (await issue(`CN=${name}`)).certificate.der))
);
const pem = (der) => encodePem("CERTIFICATE", der);
const read = (...parts) =>
  parseCertificates(concatBytes(parts.map((part) => toBytes(part)))).map(({ der }) => der);

test("certificates in PEM and in DER are read from one file, in order", async () => {
  const [a, b, c] = await samples();
  for (
    const parts of [
      [pem(a), b, c],
      [pem(a).trim(), b, pem(c)],
      [a, b, pem(c)],
      [[...pem(a)].map((character) => `${character}\0`).join(""), b, c],
      [a, "# B\n", pem(b), c],
      ["\ufeff", pem(a).replaceAll("\n", "\r\n"), "\r\n", b, "\r\n", c, "\r\n"],
    ]
  ) assertEquals(read(...parts), [a, b, c]);
});

test("a certificate inside other text is not added to a bundle", async () => {
  const [a, b] = await samples();
  for (const stray of [["# ", b], [`#${" ".repeat(200)}`, b], [encodeBase64(b)]]) {
    assertEquals(read(pem(a), ...stray), [a]);
  }
});

test("appended DER that is truncated, or would lose its rejections, is an error", async () => {
  const [a, b] = await samples();
  assertThrowsCode(() => read(pem(a), b.subarray(0, -1)), "TRUNCATED");
  assertThrowsCode(() => read(a, "\n", b), "TRAILING_DATA");
  const settings = trustSettingsSchema.encode({ rejected: ["serverAuth"] });
  assertThrowsCode(() => read(pem(a), b, settings), "UNEXPECTED_TAG");
});
