// Validation and issuing use each input as it was at the call, or refuse it.
import { assertEquals } from "@std/assert";
import * as x509 from "../../x509/mod.ts";
import { assertRejectsCode, hex, test } from "../harness.ts";
import { assertFails, daysFromNow, hierarchy, issue, issueCa, newKey } from "./pki.ts";

test("a validation reads its bytes and options before it waits", async () => {
  const { chain, roots, ca } = await hierarchy();
  const [leaf, middle, root] = [...chain, ...roots].map(({ der }) => der.slice());
  const crl = (await x509.createCrl({ issuer: ca })).der.slice();
  const options = {
    roots: root,
    intermediates: middle,
    crls: crl,
    revocation: "leaf" as const,
    host: ["example.test"],
  };
  const verified = x509.verifyChain(leaf, options);
  for (const bytes of [leaf, middle, root, crl]) bytes.fill(0);
  options.host[0] = "other.test";
  assertEquals((await verified).matchedHost, "example.test");

  const changing = { roots, host: ["other.test"], insecureOverride: () => false };
  const refused = x509.verifyChain(chain, changing);
  changing.host[0] = "example.test";
  changing.insecureOverride = () => true;
  await assertFails(refused, "HOSTNAME_MISMATCH");
});

test("an identity gets its issuer's certificates as they were at the call", async () => {
  const { ca } = await hierarchy();
  const certificates = ca.certificate.der.slice();
  const made = x509.createIdentity({ subject: "CN=A", issuer: { key: ca.key, certificates } });
  certificates.fill(0);
  assertEquals((await made).certificates[1].der, ca.certificate.der);
});

test("an input that would be lost is refused", async () => {
  const issuer = await issueCa("CN=CA");
  const key = newKey();
  const id = x509.ocspCertificateId(1n, issuer.certificate);
  const { attributes } = await x509.createCertificateRequest({
    key,
    altNames: ["a.test"],
    challengePassword: "a",
  });
  const [entry] =
    (await x509.createCrl({ issuer, revoked: [{ serialNumber: 1n, reason: "superseded" }] }))
      .revoked;
  const later = Promise.resolve({ pathLength: 0 });
  const answering = (answer: object, more = {}) => ({
    identity: issuer,
    answers: [{ id, status: "revoked", ...answer }],
    ...more,
  });
  const calls: [(options: never) => Promise<unknown>, object[]][] = [
    [(options) => issue("CN=A", issuer, options), [
      { extensions: later },
      { extensions: new Map([["keyUsage", ["crlSign"]]]) },
      { extensions: { basicConstraints: later } },
      { extensions: { critical: later } },
      { extensions: { critical: { extendedKeyUsages: true } } },
      { extensions: [{ oid: "1.2.3", isCritical: true, value: hex("0500") }] },
      { ca: later },
      { ca: true, extensions: { basicConstraints: { ca: false } } },
    ]],
    [x509.createCertificateRequest, [
      { key, altName: ["a.test"] },
      { key, subjectAltName: ["a.test"] },
      { key, extensions: later },
      { key, hash: "SHA-512" },
      { key, attributes, altNames: ["b.test"] },
      { key, attributes, challengePassword: "b" },
      { key, altNames: ["a.test"], extensions: { subjectAltName: ["b.test"] } },
    ]],
    [x509.createCrl, [
      { issuer, revoked: [{ serialNumber: 1n, reasonCode: "keyCompromise" }] },
      { issuer, revoked: [{ serialNumber: 1n, revocationTime: daysFromNow(-1) }] },
      { issuer, number: 1n, extensions: { crlNumber: 2n } },
      { issuer, extensions: later },
      {
        issuer,
        revoked: [{ ...entry, extensions: { reasonCode: "superseded" }, extensionList: [] }],
      },
    ]],
    [x509.createOcspRequest, [
      { ids: [id], signer: issuer },
      { ids: [id], nonce: hex("01"), extensions: { ocspNonce: hex("02") } },
    ]],
    [x509.createOcspResponse, [
      answering({ revokedAt: daysFromNow(-1) }),
      answering({}, { nonce: hex("01") }),
      answering({}, { responderId: "key" }),
      answering({}, { status: "tryLater" }),
    ]],
    [
      (more: object) =>
        x509.verifyChain(issuer.certificate, { roots: issuer.certificate, ...more }),
      [
        { hostFlags: later },
        { hostFlags: { commonName: true } },
        { hostFlags: { wildcards: "false" } },
        { limits: later },
        { limits: { maxDepth: 1 } },
      ],
    ],
  ];
  for (const [row, [call, slips]] of calls.entries()) {
    for (const [column, slip] of slips.entries()) {
      await assertRejectsCode(() => call(slip as never), "INVALID_ARGUMENT", `${row}.${column}`);
    }
  }
});

test("a record keeps its harmless extras, and a certificate or an old entry takes a reason", async () => {
  const issuer = await issueCa("CN=CA");
  const record = { serialNumber: 1n, reason: "certificateHold", owner: "ada" } as const;
  const [old] = (await x509.createCrl({ issuer, revoked: [record] })).revoked;
  const revoked = [old, issuer.certificate].map((
    each,
  ) => ({ ...each, reason: "keyCompromise" } as const));
  assertEquals(
    Array.from((await x509.createCrl({ issuer, revoked })).revoked, (entry) => entry.extensions),
    [{ reasonCode: "keyCompromise" }, { reasonCode: "keyCompromise" }],
  );
});

test("a record with a `notAfter` keeps the extensions of its entry", async () => {
  const extensions = { invalidityDate: new Date("2020-01-01") };
  const revoked = [{ serialNumber: 1n, notAfter: daysFromNow(1), extensions }];
  const crl = await x509.createCrl({ issuer: await issueCa("CN=CA"), revoked });
  assertEquals(crl.revoked.at(0).extensions, extensions);
});

test("`critical` also applies to an extension that is already encoded", () => {
  const { extensions } = x509.extensionsFromConfig("extendedKeyUsage = serverAuth");
  const [written] = x509.encodeExtensions({ ...extensions, critical: { extendedKeyUsage: true } });
  assertEquals(written.critical, true);
});

test("an identity's certificate is never for another key than its own", async () => {
  const [issuer, key] = [await issueCa("CN=CA"), newKey()];
  const request = await x509.createCertificateRequest({ key });
  for (const other of [{ publicKey: key.publicKey }, { request }]) {
    await assertRejectsCode(() => issue("CN=A", issuer, other), "KEY_MISMATCH");
    await issue("CN=A", issuer, { ...other, key });
  }
});

test("a delta CRL lists an entry whose dates have changed", async () => {
  const issuer = await issueCa("CN=CA");
  const [early, late] = [new Date("2020-01-01"), new Date("2021-01-01")];
  const entries = [1n, 2n, 3n].map((serialNumber) => ({ serialNumber, revocationDate: late }));
  const base = await x509.createCrl({ issuer, number: 1n, revoked: entries });
  const revoked = [
    entries[0],
    { ...entries[1], revocationDate: early },
    { ...entries[2], extensions: { invalidityDate: early } },
  ];
  const newer = await x509.createCrl({ issuer, number: 2n, revoked });
  const delta = await x509.createDeltaCrl({ base, newer, key: issuer.key });
  assertEquals([...delta.revoked], [...newer.revoked].slice(1));
});

test("a store finds and removes a certificate that is given as a file", async () => {
  const { der } = (await issueCa("CN=CA")).certificate;
  const store = new x509.TrustStore(der);
  assertEquals([store.has(der), store.delete(der), store.has(der)], [true, true, false]);
});

test("an edit to either form of a parsed entry's extensions is written", async () => {
  const issuer = await issueCa("CN=CA");
  const invalidityDate = new Date("2020-01-01");
  const written = async (entry) =>
    (await x509.createCrl({ issuer, revoked: [entry] })).revoked.at(0);
  const entry = await written({ serialNumber: 1n, reason: "superseded" });
  for (
    const [edited, expected] of [
      [{ ...entry, extensions: { reasonCode: "keyCompromise" } }, { reasonCode: "keyCompromise" }],
      [{ ...entry, extensions: { invalidityDate } }, { reasonCode: "superseded", invalidityDate }],
      [{ ...entry, extensionList: [] }, {}],
      [structuredClone(entry), { reasonCode: "superseded" }],
      [{ ...issuer.certificate, extensions: { invalidityDate } }, { invalidityDate }],
    ]
  ) assertEquals((await written(edited)).extensions, expected);
});

test("a request may be given an attribute both ways, if the two agree", async () => {
  const options = { key: newKey(), altNames: ["a.test"], challengePassword: "a" };
  const { attributes } = await x509.createCertificateRequest(options);
  const renewed = await x509.createCertificateRequest({ ...options, attributes });
  assertEquals(renewed.attributes, attributes);
});
