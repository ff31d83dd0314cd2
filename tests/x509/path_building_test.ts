import { assert, assertEquals, assertFalse } from "@std/assert";
import {
  createCertificate,
  createCrl,
  formatName,
  parseName,
  TrustStore,
  verifyChain,
} from "../../x509/mod.ts";
import { test } from "../harness.ts";
import { assertFails, EXPIRED, hierarchy, issue, issueCa, newKey } from "./pki.ts";

test("building backtracks past expired twins, dead cross-certificates and spare ones", async () => {
  const { root, ca, leaf } = await hierarchy();
  const oldRoot = await issueCa("CN=Old Root", undefined, EXPIRED);
  const twin = await issueCa("CN=Root", undefined, { key: root.key, ...EXPIRED });
  const pool = [
    await issueCa("CN=Root", oldRoot, { key: root.key }),
    await issueCa("CN=CA", oldRoot, { key: ca.key }),
    await issueCa("CN=CA", await issueCa("CN=Stranger"), { key: ca.key }),
    await issueCa("CN=CA", root, {
      key: ca.key,
      extensions: { nameConstraints: { permitted: ["b.test"] } },
    }),
    await issueCa("CN=CA", root),
    ca,
  ].map(({ certificate }) => certificate);
  const roots = [oldRoot, twin, root].map(({ certificate }) => certificate);
  for (const intermediates of [pool, pool.toReversed()]) {
    const { chain } = await verifyChain(leaf.certificate, { roots, intermediates });
    assertEquals(chain, [leaf.certificate, ca.certificate, root.certificate]);
    await assertFails(
      verifyChain(leaf.certificate, { roots, intermediates, host: "b.test" }),
      "HOSTNAME_MISMATCH",
    );
  }
});

test("a revoked CA certificate gives way to its replacement", async () => {
  const { root, ca, chain, roots } = await hierarchy();
  const { certificate } = await issueCa("CN=CA", root, { key: ca.key });
  const crls = [
    await createCrl({ issuer: root, revoked: [ca.certificate] }),
    await createCrl({ issuer: ca }),
  ];
  assertEquals((await verifyChain([...chain, certificate], { roots, crls })).chain[1], certificate);
});

test("an issuer loop ends", async () => {
  const [a, b] = [await issueCa("CN=A"), await issueCa("CN=B")];
  const loop = [await issueCa("CN=A", b, { key: a.key }), await issueCa("CN=B", a, { key: b.key })];
  const chain = [await issue("CN=Leaf", a), ...loop].map(({ certificate }) => certificate);
  await assertFails(verifyChain(chain, { roots: [] }), "UNABLE_TO_GET_ISSUER_CERT_LOCALLY", 2);
});

test("among 1,000 look-alike CAs the real one is found, and without it the budget ends the search", async () => {
  const { leaf, ca, roots } = await hierarchy();
  const { subjectKeyIdentifier } = ca.certificate.extensions;
  const issuer = await issueCa("CN=CA");
  const crowd = [];
  for (let i = 0; i < 1000; i++) {
    const { publicKey } = newKey();
    crowd.push(
      await createCertificate({
        subject: "CN=CA",
        issuer,
        publicKey,
        ca: true,
        extensions: { subjectKeyIdentifier },
      }),
    );
  }
  await verifyChain(leaf.certificate, { roots, intermediates: [...crowd, ca.certificate] });
  await assertFails(
    verifyChain(leaf.certificate, { roots, intermediates: crowd }),
    "LIMIT_EXCEEDED",
  );
});

test("layers of twins, which make 4^12 paths, end at the budget", async () => {
  let issuer = await issueCa("CN=Unknown");
  const intermediates = [];
  for (let layer = 0; layer < 12; layer++) {
    const [above, key] = [issuer, newKey()];
    for (let i = 0; i < 4; i++) {
      issuer = await issueCa(`CN=${layer}`, above, { key });
      intermediates.push(issuer.certificate);
    }
  }
  const { certificate } = await issue("CN=Leaf", issuer);
  await assertFails(verifyChain(certificate, { roots: [], intermediates }), "LIMIT_EXCEEDED");
});

test("policies that all map to each other, a tree of 10^12 nodes, stay a small graph", async () => {
  const oids = Array.from({ length: 10 }, (_, i) => `1.2.${i}`);
  const certificatePolicies = oids.map((oid) => ({ oid }));
  const policyMappings = oids.flatMap((issuerPolicy) =>
    oids.map((subjectPolicy) => ({ issuerPolicy, subjectPolicy }))
  );
  const root = await issueCa("CN=Root");
  let issuer = root;
  for (let i = 0; i < 12; i++) {
    issuer = await issueCa(`CN=${i}`, issuer, {
      extensions: { certificatePolicies, policyMappings },
    });
  }
  const leaf = await issue("CN=Leaf", issuer, {
    extensions: { certificatePolicies: [{ oid: "1.2.0" }] },
  });
  assertEquals(
    (await verifyChain(leaf.certificates, { roots: root.certificates })).policies.toSorted(),
    oids,
  );
});

test("many names under many constraints end at the budget", async () => {
  const names = Array.from({ length: 1100 }, (_, i) => `n${i}.test`);
  const { chain, roots } = await hierarchy({ altNames: names }, {
    extensions: { nameConstraints: { permitted: names } },
  });
  await assertFails(verifyChain(chain, { roots }), "LIMIT_EXCEEDED");
  await verifyChain(chain, { roots, limits: { maxSteps: 2_000_000 } });
});

test("a trust store holds each certificate once and finds it by any spelling of its name", async () => {
  const { chain, root } = await hierarchy();
  const roots = new TrustStore([root.certificate, root.certificate.der]);
  assertEquals([roots.size, [...roots]], [1, [root.certificate]]);
  assertEquals(formatName(roots.findBySubject(parseName("CN=ROOT"))[0].subject), "CN=Root");
  await verifyChain(chain, { roots });
  assert(roots.delete(root.certificate));
  assertFalse(roots.has(root.certificate));
  await assertFails(verifyChain(chain, { roots }), "UNABLE_TO_GET_ISSUER_CERT_LOCALLY");
});
