// Requirements of RFC 5280 and RFC 6960 that PKITS does not reach, by their sections.
import { assert, assertEquals } from "@std/assert";
import * as x509 from "../../x509/mod.ts";
import { createCrl, verifyChain } from "../../x509/mod.ts";
import { assertRejectsCode, assertThrowsCode, hex, test } from "../harness.ts";
import { assertFails, hierarchy, issue, issueCa } from "./pki.ts";

test("§4.2.1.4: critical policies with an unknown qualifier fail a chain", async () => {
  const unknown = { type: "other", oid: "2.999.2", value: hex("0500") } as const;
  const known = { type: "cps", value: "http://ca.test/cps" } as const;
  const verify = async (qualifier: x509.PolicyQualifier, isCritical: boolean, options = {}) => {
    const certificatePolicies = [{ oid: "2.999.1", qualifiers: [qualifier] }];
    const extensions = { certificatePolicies, critical: { certificatePolicies: isCritical } };
    const { chain, roots } = await hierarchy({}, { extensions });
    return await verifyChain(chain, { roots, ...options });
  };
  await assertFails(verify(unknown, true), "UNHANDLED_CRITICAL_EXTENSION", 1);
  await verify(unknown, true, { handledExtensions: ["2.5.29.32"] });
  await verify(unknown, false);
  await verify(known, true);
});

test("§6.3.3 (f): a CA outside the path cannot name the signer of an indirect CRL", async () => {
  const name = x509.parseName("CN=Revoker");
  const crlDistributionPoints = [{ crlIssuer: [{ type: "directory", value: name } as const] }];
  const { root, chain, roots } = await hierarchy({ extensions: { crlDistributionPoints } });
  const verify = async (parent: x509.Identity) => {
    const issuer = await issue("CN=Revoker", parent, { extensions: { keyUsage: ["crlSign"] } });
    const extensions = { issuingDistributionPoint: { indirect: true } };
    const crls = [await createCrl({ issuer, extensions }), await createCrl({ issuer: parent })];
    const intermediates = issuer.certificates;
    return await verifyChain(chain, { roots, intermediates, crls, revocation: "leaf" });
  };
  await verify(root);
  await assertFails(verify(await issueCa("CN=Sibling", root)), "CRL_PATH_VALIDATION_ERROR", 0);
});

test("a pinned leaf fails if it is shown to be revoked, or if a proof is owed and lacking", async () => {
  const { root, ca, leaf: { certificate: leaf } } = await hierarchy();
  const [clean, revoking] = [[], [leaf]].map((revoked) => createCrl({ issuer: ca, revoked }));
  const verify = async (crl: Promise<x509.Crl>, others: x509.Certificate[], options = {}) =>
    await verifyChain([leaf, ca.certificate], {
      roots: [leaf, ...others],
      partialChain: true,
      crls: [await crl],
      revocation: "leaf",
      ...options,
    });
  for (const others of [[], [ca.certificate], [root.certificate]]) {
    await assertFails(verify(revoking, others), "CERT_REVOKED", 0);
    await assertFails(verify(revoking, others, { revocation: "available" }), "CERT_REVOKED", 0);
    assertEquals((await verify(clean, others, { revocation: "available" })).chain.length, 1);
  }
  await assertFails(verify(clean, []), "UNABLE_TO_GET_CRL_ISSUER", 0);
  await assertFails(verify(clean, [ca.certificate], { crls: [] }), "UNABLE_TO_GET_CRL", 0);
  assertEquals((await verify(clean, [ca.certificate])).chain.length, 1);
  assertEquals((await verify(clean, [root.certificate])).chain.length, 3);
  // Nobody stands above a self-signed certificate to revoke it.
  await verifyChain(root.certificate, { roots: root.certificates, revocation: "chain" });
});

test("§7.1: names are folded by RFC 3454's table B.2", () => {
  for (const [a, b] of [["ᾳ", "αι"], ["ᾼ", "ΑΙ"], ["ẞ", "ss"], ["ǰ", "J\u030c"], ["℡", "tel"]]) {
    assert(x509.equalNames(x509.parseName(`O=${a}`), x509.parseName(`O=${b}`)), a);
  }
  assert(!x509.equalNames(x509.parseName("O=ı"), x509.parseName("O=i")));
});

test("§4.2 and §5.2: a value that no conforming issuer may write is refused", () => {
  const cases: x509.ExtensionValues[] = [
    { certificatePolicies: [{ oid: "2.999.1" }, { oid: "2.999.1" }] },
    { policyMappings: [{ issuerPolicy: "2.999.1", subjectPolicy: "2.5.29.32.0" }] },
    { basicConstraints: { ca: false, pathLength: 0 } },
    { subjectAltName: [{ type: "dns", value: "" }] },
    { subjectAltName: [{ type: "dns", value: " " }] },
    { subjectAltName: [{ type: "ip", value: "10.0.0.0/8" }] },
    { nameConstraints: { excluded: [{ type: "ip", value: "10.0.0.1" }] } },
    { crlDistributionPoints: [{ reasons: ["keyCompromise"] }] },
    { freshestCrl: [{}] },
    { issuingDistributionPoint: {} },
    { crlNumber: 1n << 159n },
  ];
  for (const each of cases) assertThrowsCode(() => x509.encodeExtensions(each), "INVALID_ARGUMENT");
  x509.encodeExtensions({ crlNumber: (1n << 159n) - 1n });
});

test("§4.1.2.2, §4.1.2.4 and §5.1.2.3: no serial number is zero, and no issuer empty", async () => {
  await assertRejectsCode(() => issue("CN=a", undefined, { serialNumber: 0n }), "INVALID_ARGUMENT");
  const issuer = await issue("", await issueCa("CN=Root"), { altNames: ["a.test"] });
  await assertRejectsCode(() => issue("CN=a", issuer), "INVALID_ARGUMENT");
  await assertRejectsCode(() => createCrl({ issuer }), "INVALID_ARGUMENT");
});

test("RFC 6960 §4.2.2.3: a response answers every query of its request", async () => {
  const identity = await issueCa("CN=Root");
  const ids = [1n, 2n].map((serial) => x509.ocspCertificateId(serial, identity.certificate));
  const request = await x509.createOcspRequest({ ids });
  const answers = ids.map((id) => ({ id, status: "good" } as const));
  await x509.createOcspResponse({ identity, request, answers });
  const partial = () => x509.createOcspResponse({ identity, request, answers: answers.slice(1) });
  await assertRejectsCode(partial, "INVALID_ARGUMENT");
});
