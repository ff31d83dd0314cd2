// The dump and the item printer beside OpenSSL's own.
import { assert, assertEquals, assertGreater } from "@std/assert";
import { printAsn1 } from "../../asn1/dump.ts";
import { decodeElement } from "../../asn1/element.ts";
import { Asn1Error } from "../../asn1/error.ts";
import { printItem } from "../../asn1/format_item.ts";
import { findAsn1Item, listAsn1Items } from "../../asn1/items.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { equalBytes } from "../../core/bytes.ts";
import { hex, test } from "../harness.ts";
import { corpus } from "./corpus.ts";
import {
  asCaptured,
  captured,
  decodeItem,
  firstDifference,
  itemOf,
  libcrypto,
} from "./libcrypto.ts";

function dumpDifference(der: Uint8Array, indent: boolean, dump: boolean | number) {
  let ours = "";
  try {
    printAsn1(der, { indent, dump }, (line) => ours += `${line}\n`);
  } catch (error) {
    if (!(error instanceof Asn1Error)) throw error;
    ours += "Error in encoding\n";
  }
  const limit = dump === true ? -1 : Number(dump);
  const theirs = captured((bio) =>
    libcrypto().ASN1_parse_dump(bio, der, BigInt(der.length), Number(indent), limit)
  );
  return firstDifference(asCaptured(ours), theirs);
}

test("every structure of the corpus is dumped as OpenSSL dumps it", () => {
  // A key under a PEM header is ciphertext.
  const blocks = corpus().filter(({ headers }) => !headers["DEK-Info"]);
  for (const { name, der } of blocks) {
    assertEquals(dumpDifference(der, false, false), undefined, name);
    assertEquals(dumpDifference(der, true, 40), undefined, name);
  }
  assertGreater(blocks.length, 900);
});

test("odd and malformed elements are dumped as OpenSSL dumps them", () => {
  for (
    const text of [
      "0100",
      "01020001",
      "0200",
      "02020001",
      "0202ff7f",
      "020180",
      "0a00",
      "0a01ff",
      "0600",
      "06028001",
      "060188",
      "1f2001aa",
      "5f810001aa",
      "ff2100",
      "c001aa",
      "0900",
      "1e020041",
      "0400",
      "040141",
      "04020941",
      "0501aa",
      "3080 020101 0000 0500",
      "3080 3080 0000",
      "3004 0000 0500",
      "0500 0000 0500",
      "3005 020101",
      "3003 020501",
      "30",
      "1b0141",
      "2480 040141 0000",
      "0c01e9",
    ]
  ) {
    assertEquals(dumpDifference(hex(text), false, false), undefined, text);
    assertEquals(dumpDifference(hex(text), true, true), undefined, text);
  }
});

test("writing the elements of a DER file afresh gives back its bytes", () => {
  const rewrite = (element) =>
    encodeElement(
      element.tag,
      element.constructed ? Array.from(element.children(), rewrite) : element.content,
    );
  for (const { name, kind, der } of corpus()) {
    if (kind !== "certificate" && kind !== "CRL" && kind !== "certificate request") continue;
    const item = findAsn1Item({ certificate: "X509", CRL: "X509_CRL" }[kind] ?? "X509_REQ");
    const element = decodeElement(der, { strict: true, allowTrailingData: true });
    assert(equalBytes(rewrite(element), element.der), name);
    assert(equalBytes(item.encode(item.decode(element.der)), element.der), name);
  }
});

test("named types are printed as ASN1_item_print prints them", () => {
  const types = {
    certificate: ["X509"],
    CRL: ["X509_CRL"],
    "certificate request": ["X509_REQ"],
    "CMS message": ["CMS_ContentInfo", "PKCS7"],
    "PKCS#12 file": ["PKCS12"],
    "OCSP request": ["OCSP_REQUEST"],
    "OCSP response": ["OCSP_RESPONSE"],
    "private key": ["PKCS8_PRIV_KEY_INFO", "RSAPrivateKey", "X509_SIG"],
    "public key": ["X509_PUBKEY", "RSAPublicKey"],
    "parameter set": ["ECPKPARAMETERS"],
  };
  const faults = [];
  let count = 0;
  corpus().forEach(({ name, kind, der, path }, index) => {
    if (der.length > 100_000 || (/pkits|mozilla/.test(path) && index % 8)) return;
    for (const type of types[kind] ?? []) {
      const value = decodeItem(type, der);
      if (!value) continue;
      let finished;
      const theirs = captured((bio) =>
        finished = libcrypto().ASN1_item_print(bio, value, 0, itemOf(type), null)
      );
      // OpenSSL gives up at an ENUMERATED.
      if (!finished) continue;
      count++;
      try {
        const difference = firstDifference(asCaptured(printItem(der, type, {})), theirs);
        if (difference) faults.push(`${name} as ${type}: ${difference}`);
      } catch (error) {
        faults.push(`${name} as ${type}: ${error}`);
      }
    }
  });
  assert(
    faults.length === 0,
    `${faults.length} of ${count} differ\n${faults.slice(0, 14).join("\n")}`,
  );
  assertGreater(count, 300);
});

test("every named type has a schema that can be built", () => {
  for (const name of listAsn1Items()) {
    assert(itemOf(name), name);
    assertEquals(typeof findAsn1Item(name).matches(0x30), "boolean");
  }
  assertEquals(findAsn1Item("constructor"), undefined);
});
