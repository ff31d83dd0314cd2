// Ways in which an option, an override, a late date or a second copy could hide bad news.
import { assertEquals } from "@std/assert";
import { encodePem } from "../../asn1/pem.ts";
import { createCmsBundle } from "../../cms/mod.ts";
import { concatBytes } from "../../core/bytes.ts";
import { encodeBase64 } from "../../core/encoding.ts";
import { trustSettingsSchema } from "../../x509/certificate.ts";
import * as x509 from "../../x509/mod.ts";
import { assertRejectsCode, assertThrowsCode, hex, test, utf8 } from "../harness.ts";
import {
  crl,
  HELD,
  joined,
  ocsp,
  period,
  separate,
  setUp,
  STOLEN,
  tolerating,
} from "./evidence.ts";
import { assertFails, daysFromNow, hierarchy, issue, issueCa } from "./pki.ts";

test("evidence from after a certificate expired proves it good only if it keeps such ones", async () => {
  const { subject, verify, time, chain: [{ notAfter }] } = await setUp({
    notAfter: daysFromNow(-3),
  });
  const later = new Date(+notAfter + 1000);
  const kinds = {
    DIFFERENT_CRL_SCOPE: (expiredCertsOnCrl?: Date, more = {}) =>
      crl(subject, undefined, { extensions: { expiredCertsOnCrl }, ...more }),
    OCSP_CERT_UNKNOWN: (archiveCutoff?: Date, more = {}) =>
      ocsp(subject, undefined, {}, { extensions: { archiveCutoff }, ...more }),
  };
  for (const [code, make] of Object.entries(kinds)) {
    await assertFails(verify([await make()], { time }), code, 0);
    await assertFails(verify([await make(later)], { time }), code, 0);
    await verify([await make(notAfter)], { time });
    await verify([await make(), await make(undefined, { thisUpdate: notAfter })], { time });
    await verify([await make()], { time, revocation: "available" });
    const expired = tolerating("CERT_HAS_EXPIRED");
    await assertFails(verify([await make()], expired), "EXPIRED_CERT_STATUS_UNKNOWN", 0);
    await assertFails(verify([await make(later)], expired), "EXPIRED_CERT_STATUS_UNKNOWN", 0);
    await verify([await make(notAfter)], expired);
    await verify([await make(undefined, { thisUpdate: notAfter })], expired);
    await verify([await make()], { ...expired, revocation: "available" });
    await verify([await make()], tolerating("CERT_HAS_EXPIRED", "EXPIRED_CERT_STATUS_UNKNOWN"));
  }
  for (const make of [crl, ocsp]) {
    await verify([await make(subject, { revocationDate: daysFromNow(-4) })], { time });
  }
  const base = await crl(subject, undefined, { ...period(-8, -7), number: 1n });
  const delta = (extensions = {}) =>
    crl(subject, undefined, { number: 2n, extensions: { deltaCrlIndicator: 1n, ...extensions } });
  await assertFails(verify([base, await delta()], { time }), "CRL_HAS_EXPIRED");
  await verify([base, await delta({ expiredCertsOnCrl: notAfter })], { time });
});

test("a CA that has expired since is held to the same", async () => {
  const { subject, verify, time, root, ca } = await setUp({}, { notAfter: daysFromNow(-3) });
  const ofRoot = await crl({ certificate: ca.certificate, ca: root, root }, undefined);
  const evidence = [ofRoot, await crl(subject, undefined)];
  await assertFails(verify(evidence, { time, revocation: "chain" }), "DIFFERENT_CRL_SCOPE", 1);
});

test("a CRL that the options turn off as proof still revokes", async () => {
  const { subject, verify } = await setUp();
  const clean = await crl(subject, undefined, { number: 1n });
  const scoped = (issuingDistributionPoint: object) =>
    crl(subject, STOLEN, { extensions: { issuingDistributionPoint } });
  for (
    const bad of [
      await crl(subject, STOLEN, { number: 2n, extensions: { deltaCrlIndicator: 1n } }),
      await scoped({ indirect: true }),
      await scoped({ reasons: ["keyCompromise"] }),
      await separate(subject, STOLEN),
    ]
  ) {
    const off = { deltaCrls: false, extendedCrls: false };
    await assertFails(verify([clean, bad], off), "CERT_REVOKED", 0);
    await verify([clean, bad], { ...off, insecureIgnoreUnusedCrls: true });
    await assertFails(verify([clean, bad], { insecureIgnoreUnusedCrls: true }), "CERT_REVOKED", 0);
  }
});

test("bad news counts as the second in a file, and under an unusual label", async () => {
  const { subject, verify } = await setUp();
  const [good, revoked] = [await ocsp(subject, undefined), await ocsp(subject, STOLEN)]
    .map(({ ocspResponses }) => ocspResponses[0].der);
  const asPem = [good, revoked].map((der) => encodePem("OCSP RESPONSE", der)).join("");
  for (const file of [asPem, concatBytes([good, revoked])]) {
    await assertFails(verify([], { ocspResponses: [file] }), "CERT_REVOKED");
  }
  const [clean, listing] = [await crl(subject, undefined), await crl(subject, STOLEN)]
    .map(({ crls }) => crls[0].der);
  for (const label of ["X.509 CRL", "DELTA CRL", "CERTIFICATE REVOCATION LIST", "CERTIFICATE"]) {
    const crls = encodePem("X509 CRL", clean) + encodePem(label, listing);
    await assertFails(verify([], { crls }), "CERT_REVOKED");
  }
});

test("the CRLs of a .p7b count, alone or beside other CRLs", async () => {
  const { subject, verify, chain } = await setUp();
  const [clean] = (await crl(subject, undefined)).crls;
  const p7b = createCmsBundle(await crl(subject, STOLEN));
  const pem = encodePem("X509 CRL", clean.der);
  for (const crls of [p7b, concatBytes([clean.der, p7b]), pem + encodePem("PKCS7", p7b)]) {
    await assertFails(verify([], { crls }), "CERT_REVOKED");
  }
  const withoutCrls = encodePem("PKCS7", createCmsBundle({ certificates: chain }));
  await verify([], { crls: withoutCrls + pem });
  assertThrowsCode(() => x509.parseCrls(withoutCrls), "WRONG_FILE_KIND");
});

test("DER that is joined to PEM evidence counts, and what cannot be read is an error", async () => {
  const { subject, verify } = await setUp();
  const [clean, good] = [await crl(subject, undefined), await ocsp(subject, undefined)];
  const [listing, revoked] = [await crl(subject, STOLEN), await ocsp(subject, STOLEN)];
  const crlPem = encodePem("X509 CRL", clean.crls[0].der);
  for (
    const [option, pem, der] of [
      ["crls", crlPem, listing.crls[0].der],
      ["crls", crlPem, createCmsBundle(listing)],
      [
        "ocspResponses",
        encodePem("OCSP RESPONSE", good.ocspResponses[0].der),
        revoked.ocspResponses[0].der,
      ],
    ] as const
  ) {
    const appended = concatBytes([utf8(pem), der]);
    for (const parts of [[appended], [appended, utf8(pem)], [der, utf8(`\r\n# Old\r\n${pem}`)]]) {
      await assertFails(verify([], { [option]: [concatBytes(parts)] }), "CERT_REVOKED");
    }
    const truncated = { [option]: [appended.subarray(0, -20)] };
    await assertRejectsCode(() => verify([], truncated), "TRUNCATED");
    for (
      const file of [
        concatBytes([utf8(`${pem}# New\n`), der]),
        new TextDecoder().decode(appended),
        encodeBase64(appended),
        pem + encodeBase64(der),
        `${encodeBase64(der)}\n${pem}`,
      ]
    ) {
      await assertRejectsCode(() => verify([], { [option]: [file] }), "INVALID_ENCODING");
    }
    await verify([], { [option]: [`Monday's list, 0 entries\n${pem}More tomorrow\x1a\0\0`] });
    await verify([], { [option]: [`MyCompany_Intermediate_Certification_Authority_G2\n${pem}`] });
  }
  assertEquals(
    x509.parseCrl(concatBytes([utf8(crlPem), listing.crls[0].der])).der,
    clean.crls[0].der,
  );
});

test("evidence that an override believes also revokes", async () => {
  const { subject, verify, root } = await setUp();
  const identity = await issue("CN=Validation authority", root);
  const issuer = await issueCa("CN=CA");
  type Entry = typeof STOLEN | undefined;
  const base = await crl(subject, undefined, { issuer, number: 1n });
  const delta = { issuer, number: 2n, extensions: { deltaCrlIndicator: 1n } };
  for (
    const [code, make] of [
      ["OCSP_UNAUTHORIZED_RESPONDER", (entry: Entry) => ocsp(subject, entry, { identity })],
      ["UNABLE_TO_GET_CRL_ISSUER", (entry: Entry) => crl(subject, entry, { issuer })],
      [
        "UNABLE_TO_GET_CRL_ISSUER",
        async (entry: Entry) => joined(base, await crl(subject, entry, delta)),
      ],
    ] as const
  ) {
    const [clean, bad] = [await make(undefined), await make(STOLEN)];
    await verify([clean], tolerating(code));
    await assertFails(verify([bad]), code);
    await assertFails(verify([clean, bad], tolerating(code)), "CERT_REVOKED", 0);
    const stale = await crl(subject, undefined, period(-5, -2));
    await verify([await ocsp(subject, undefined), stale, bad], tolerating(code));
  }
});

test("tolerating a CRL signer's usage lets no stranger sign", async () => {
  const { subject, verify } = await setUp();
  for (const keyUsage of [null, ["digitalSignature"]] as const) {
    const issuer = await issue("CN=CA", undefined, { extensions: { keyUsage } });
    const seen = { ...issuer.certificate.extensions, keyUsage: undefined };
    const certificates = [{ ...issuer.certificate, extensions: seen }];
    const forged = await crl(subject, undefined, { issuer: { key: issuer.key, certificates } });
    const evidence = [forged, { intermediates: [issuer.certificate] }];
    await assertFails(
      verify(evidence, tolerating("KEYUSAGE_NO_CRL_SIGN")),
      "CRL_PATH_VALIDATION_ERROR",
    );
  }
});

test("tolerating a path's length does not make it trusted", async () => {
  const [{ chain }, { roots }] = [await hierarchy(), await hierarchy()];
  const options = { roots, limits: { maxIntermediates: 0 }, ...tolerating("CERT_CHAIN_TOO_LONG") };
  await assertFails(x509.verifyChain(chain, options), "UNABLE_TO_GET_ISSUER_CERT_LOCALLY");
});

test("a hold from before `time` is not ended by evidence from after it", async () => {
  const { subject, verify, time } = await setUp();
  const revokedSince = await crl(subject, { ...STOLEN, revocationDate: daysFromNow(-2) });
  for (const make of [crl, ocsp]) {
    const held = await make(
      subject,
      HELD,
      ...make === crl ? [period(-9, -8)] : [{}, period(-9, -8)],
    );
    await assertFails(verify([held, revokedSince], { time }), "CERT_REVOKED");
    await verify([held, revokedSince, await crl(subject, undefined, period(-6, -4))], { time });
  }
});

test("an invalidity date that cannot be read may be any", async () => {
  const { subject, verify, time } = await setUp();
  const asUtcTime = hex("170d3230303130313030303030305a");
  const extensions = [{ oid: "2.5.29.24", critical: false, value: asUtcTime }];
  for (const make of [crl, ocsp]) {
    const evidence = await make(subject, { revocationDate: daysFromNow(-2), extensions });
    await assertFails(verify([evidence], { time }), "CERT_REVOKED");
  }
});

test("a server's names must be legible even where the caller checks them later", async () => {
  const extensions = [{ oid: "2.5.29.17", critical: false, value: hex("3003820561") }];
  const { chain, roots } = await hierarchy({ altNames: undefined, extensions });
  await x509.verifyChain(chain, { roots });
  await assertFails(x509.verifyChain(chain, { roots, purpose: "serverAuth" }), "INVALID_EXTENSION");
});

test("a second copy of a root lifts neither a rejection nor a limit", async () => {
  const { chain, roots: [root] } = await hierarchy();
  const file = (trust: x509.TrustSettings) =>
    encodePem("TRUSTED CERTIFICATE", concatBytes([root.der, trustSettingsSchema.encode(trust)]));
  const verify = (roots: x509.RootsInput) =>
    x509.verifyChain(chain, { roots, host: "example.test" });
  const nameConstraints = { permitted: [{ type: "dns", value: ".tr" }] } as const;
  const rejected = file({ rejected: ["serverAuth"] });
  const trusted = file({ trusted: ["serverAuth"] });
  for (
    const [code, limited] of [
      ["CERT_REJECTED", rejected],
      ["CERT_REJECTED", { ...root, trust: { distrustAfter: daysFromNow(-20) } }],
      ["PERMITTED_VIOLATION", { ...root, trust: { nameConstraints } }],
    ] as const
  ) {
    for (const copy of [root, file({ alias: "Root" }), trusted]) {
      await assertFails(verify([limited, copy]), code);
      await assertFails(verify([copy, limited]), code);
      const store = new x509.TrustStore(limited).add(copy);
      assertEquals(store.size, 1);
      if (limited === rejected && copy === trusted) await verify(store);
      else await assertFails(verify(store), code);
    }
  }
});

test("a rejected certificate stays so without its label, and under a wrong one", async () => {
  const { chain, roots: [root] } = await hierarchy();
  const der = concatBytes([root.der, trustSettingsSchema.encode({ rejected: ["serverAuth"] })]);
  const verdict = (read: () => x509.RootsInput) =>
    Promise.resolve().then(() => x509.verifyChain(chain, { roots: read(), host: "example.test" }))
      .then(() => "valid", ({ name }) => name);
  const padded = concatBytes([der, new Uint8Array(9)]);
  const labels = ["CERTIFICATE", "X509 CRL", "PUBLIC KEY", "CERTIFICATE REQUEST", "PKCS7"];
  for (const input of [der, padded, encodeBase64(der)]) {
    assertEquals(x509.parseCertificate(input).trust?.rejected, ["serverAuth"]);
    assertEquals(await verdict(() => input), "Asn1Error");
  }
  for (const input of labels.map((label) => encodePem(label, der))) {
    for (const read of [() => input, () => x509.parseCertificate(input)]) {
      assertEquals(await verdict(read) === "valid", false, input);
    }
  }
});
