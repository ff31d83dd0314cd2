// Options may be instances of a class, at any depth. A spread would drop their getters.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { rsa, sha384, sha512 } from "../../evp/mod.ts";
import * as x509 from "../../x509/mod.ts";
import { test } from "../harness.ts";
import { instanceOf } from "../inputs/instance.ts";
import { assertFails, hierarchy, issue, issueCa } from "./pki.ts";

test("a validation uses inherited host flags and limits, and calls methods on their object", async () => {
  const { chain, roots } = await hierarchy({ altNames: ["*.example.test"] });
  const verify = (more) => x509.verifyChain(chain, { roots, host: "a.example.test", ...more });
  await assertFails(verify({ hostFlags: instanceOf({ wildcards: false }) }), "HOSTNAME_MISMATCH");
  await assertFails(verify({ limits: instanceOf({ maxIntermediates: 0 }) }), "CERT_CHAIN_TOO_LONG");
  class Policy {
    roots = roots;
    #refusedDepth = 1;
    check(_, depth) {
      return depth !== this.#refusedDepth;
    }
  }
  await assertFails(x509.verifyChain(chain, new Policy()), "APPLICATION_VERIFICATION", 1);
});

test("a certificate gets its inherited options, constraints and critical flags", async () => {
  const issuer = await issueCa("CN=Root");
  const permitted = [{ type: "dns", value: "a.test" }];
  const { certificates: [certificate] } = await x509.createIdentity(instanceOf({
    subject: "CN=CA",
    issuer,
    days: 1,
    ca: instanceOf({ pathLength: 0 }),
    extensions: instanceOf({
      nameConstraints: instanceOf({ permitted }),
      crlDistributionPoints: [
        instanceOf({ fullName: ["http://a.test/"], reasons: ["superseded"] }),
      ],
      critical: instanceOf({ crlDistributionPoints: true }),
    }),
  }));
  const { extensions, extensionList, notBefore, notAfter } = certificate;
  assertEquals([x509.formatName(certificate.issuer), notAfter - notBefore], [
    "CN=Root",
    86_400_000,
  ]);
  assertEquals(extensions.basicConstraints, { ca: true, pathLength: 0 });
  assertEquals(extensions.nameConstraints.permitted, permitted);
  assertEquals(extensions.crlDistributionPoints[0].reasons, ["superseded"]);
  assertEquals(extensionList.find(({ oid }) => oid === "2.5.29.31").critical, true);
});

test("a CRL and a delta are signed with inherited options", async () => {
  const issuer = await issueCa("CN=CA", undefined, { key: rsa.generateKey({ bits: 1024 }) });
  const signing = { digest: sha384, padding: "pss", saltLength: 7, mgfDigest: sha512 };
  const base = await x509.createCrl({ issuer, number: 1n, ...signing });
  const newer = await x509.createCrl(instanceOf({ issuer, number: 2n, ...signing }));
  const delta = await x509.createDeltaCrl(instanceOf({ base, newer, key: issuer.key, ...signing }));
  assertEquals(newer.signatureAlgorithm, base.signatureAlgorithm);
  assertEquals(delta.signatureAlgorithm, base.signatureAlgorithm);
});

test("an OCSP answer keeps its inherited members, and printing its inherited format", async () => {
  const identity = await issue("CN=Café");
  const id = x509.ocspCertificateId(1n, identity.certificate);
  const answers = [instanceOf({ id, status: "revoked", reason: "keyCompromise" })];
  const response = await x509.createOcspResponse({ identity, answers });
  assertEquals(response.basic.answers[0].reason, "keyCompromise");
  const format = { omit: ["publicKey"] };
  assertEquals(
    x509.formatOcspResponse(response, instanceOf(format)),
    x509.formatOcspResponse(response, format),
  );
  assertStringIncludes(x509.formatNameAs("CN=a\\,b", instanceOf({ escapeRfc2253: true })), "a\\,b");
});

test("formatNameAs ignores the index that `Array.from` passes as its format", () => {
  assertEquals(Array.from(["CN=a", "CN=b"], x509.formatNameAs), ["CN=a", "CN=b"]);
});
