import { assert, assertEquals, assertMatch } from "@std/assert";
import { encodePem } from "../../asn1/pem.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { encodeBase64 } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import * as x509 from "../../x509/mod.ts";
import { mozillaRoots } from "../../x509/roots.ts";
import {
  assertThrowsCode,
  hex,
  readShared,
  readSharedJson,
  reportVectors,
  savedForms,
  test,
} from "../harness.ts";
import { allExtensions } from "./all_extensions.ts";
import { hierarchy, issue } from "./pki.ts";

test("every Mozilla root parses, has readable extensions and verifies its own signature", () => {
  const roots = [...mozillaRoots];
  assert(roots.length > 100);
  assertMatch(mozillaRoots.version, /^\d+\.\d+ /);
  for (const root of roots) {
    const name = x509.formatName(root.subject);
    assertEquals(root.extensionList.filter(({ problem }) => problem), [], name);
    x509.verifyStructure(root, x509.publicKeyOf(root));
    assert(mozillaRoots.findBySubject(root.issuer).includes(root), name);
    assert(x509.equalNames(x509.parseName(name), root.subject), name);
  }
});

test("real certificates, requests, CRLs and OCSP messages parse", async () => {
  const parsers = {
    certificate: x509.parseCertificate,
    csr: x509.parseCertificateRequest,
    crl: x509.parseCrl,
    "ocsp-request": x509.parseOcspRequest,
    "ocsp-response": x509.parseOcspResponse,
  };
  let count = 0;
  for (const { file, kind, encoding } of await readSharedJson("vectors/real-world/manifest.json")) {
    if (!(kind in parsers)) continue;
    const bytes = await readShared(`vectors/real-world/${file}`);
    const parsed = parsers[kind as keyof typeof parsers](bytes);
    if (encoding === "DER") assertEquals(parsed.der, bytes, file);
    if ("extensionList" in parsed) {
      assertEquals(parsed.extensionList.filter(({ problem }) => problem), [], file);
    }
    // OpenSSL finds the signature of the one from Windows wrong too.
    const verify = () => x509.verifyCertificateRequest(bytes);
    if (file.endsWith("test-windows-host.csr")) assertThrowsCode(verify, "INVALID_SIGNATURE");
    else if (kind === "csr") verify();
    count++;
  }
  reportVectors("vectors/real-world/manifest.json", count);
});

test("the LAMPS certificates verify", async () => {
  for (
    const [signing, encapsulating] of [
      ["vectors/pq-certificates/ML-DSA-44.crt", "vectors/pq-certificates/ML-KEM-512.crt"],
      ["vectors/pq-certificates/ML-DSA-65.crt", "vectors/pq-certificates/ML-KEM-768.crt"],
      ["vectors/pq-certificates/ML-DSA-87.crt", "vectors/pq-certificates/ML-KEM-1024.crt"],
    ]
  ) {
    const roots = x509.parseCertificate(await readShared(signing));
    x509.verifyStructure(roots, x509.publicKeyOf(roots));
    const { publicKey } = await x509.verifyChain(await readShared(encapsulating), {
      roots,
      time: new Date("2030-01-01"),
    });
    assert(encapsulating.includes(publicKey.algorithm.name));
    reportVectors(signing, 1);
    reportVectors(encapsulating, 1);
  }
});

test("a bundle reads the same however it was saved, and owns its bytes", async () => {
  const { chain, ca } = await hierarchy();
  const crl = await x509.createCrl({ issuer: ca });
  const [first, second] = chain.map(({ der }) => encodePem("CERTIFICATE", der));
  for (
    const [name, bytes] of savedForms(
      `Bag Attributes\n${first}${encodePem("X509 CRL", crl.der)}${second}`,
    )
  ) {
    assertEquals(x509.parseCertificates(bytes), chain, name);
    assertEquals(x509.parseCrl(bytes).der, crl.der, name);
  }
  assertEquals(x509.parseCertificate(encodeBase64(chain[0].der)), chain[0]);
  const buffer = chain[0].der.slice();
  const parsed = x509.parseCertificate(buffer);
  buffer.fill(0);
  assertEquals(parsed, chain[0]);
  assertThrowsCode(() => x509.parseCertificate(crl.der), "WRONG_FILE_KIND");
  assertThrowsCode(() => x509.parseCertificate(undefined as never), "INVALID_ARGUMENT");
});

test("deep nesting and a length past the end are refused", async () => {
  const { certificate: { der } } = await issue("CN=a");
  assertThrowsCode(() => x509.parseCertificate(der.subarray(0, -1)), "TRUNCATED");
  assertThrowsCode(() => x509.parseCertificate(hex("3084 7fffffff 3000")), "TRUNCATED");
  assertThrowsCode(() => x509.parseCertificate(hex("3080".repeat(100_000))), "LIMIT_EXCEEDED");
  let nested = hex("3000");
  for (let i = 0; i < 2000; i++) nested = encodeElement(0x30, nested);
  assertThrowsCode(() => x509.parseCertificate(nested), "WRONG_FILE_KIND");
});

test("whichever byte is changed, only a CryptoError comes out and nothing verifies", async () => {
  const { chain, roots } = await hierarchy();
  const { certificate: { der } } = await issue("CN=All", undefined, {
    extensions: allExtensions(),
  });
  const outcome = async (run: () => unknown) => {
    try {
      return await run();
    } catch (error) {
      if (!(error instanceof CryptoError)) throw error;
    }
  };
  for (let at = 0; at < der.length; at++) {
    await outcome(() => x509.parseCertificate(der.with(at, der[at] ^ 1 << at % 8)));
  }
  for (let at = 0; at < chain[0].der.length; at++) {
    const changed = chain[0].der.with(at, chain[0].der[at] ^ 1 << at % 8);
    assertEquals(
      await outcome(() => x509.verifyChain([changed, chain[1]], { roots })),
      undefined,
      `byte ${at}`,
    );
  }
});
