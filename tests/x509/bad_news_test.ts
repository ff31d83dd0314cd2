// Evidence that cannot prove a certificate good can still show it revoked.
import { assert, assertEquals } from "@std/assert";
import { sha1 } from "../../evp/digest/sha1.ts";
import * as x509 from "../../x509/mod.ts";
import { verifyOcspSigner } from "../../x509/verify/ocsp_signer.ts";
import { assertThrowsCode, hex, test } from "../harness.ts";
import {
  crl,
  delegated,
  type Evidence,
  FLAWED,
  HELD,
  ocsp,
  period,
  separate,
  setUp,
  SOUND,
  STOLEN,
  tolerating,
  UNKNOWN_CRITICAL,
} from "./evidence.ts";
import { assertFails, daysFromNow, EXPIRED, forged, issue, issueCa } from "./pki.ts";

const allButRevocation = {
  insecureOverride: ({ code }: x509.X509Error) => code !== "CERT_REVOKED",
};

for (const [name, make] of Object.entries({ ...SOUND, ...FLAWED })) {
  test(`${name} revokes in each mode, under each override and beside good news`, async () => {
    const { subject, verify, chain } = await setUp();
    const bad = await make(subject, STOLEN);
    const good = [await crl(subject, undefined, period(0, 5)), await ocsp(subject, undefined)];
    for (const revocation of ["available", "leaf", "chain"] as const) {
      for (const evidence of [[bad], [...good, bad]]) {
        await assertFails(verify(evidence, { revocation, ...allButRevocation }), "CERT_REVOKED", 0);
      }
    }
    await assertFails(verify([await make(subject, HELD)], allButRevocation), "CERT_REVOKED", 0);
    const terms = { certificate: chain[0], issuer: chain[1] };
    for (const response of bad.ocspResponses ?? []) {
      assertThrowsCode(() => x509.verifyOcspResponse(response, terms), "CERT_REVOKED");
    }
  });

  test(`${name} ${name in SOUND ? "proves" : "does not prove"} a good status`, async () => {
    const { subject, verify } = await setUp();
    const clean = await make(subject, undefined);
    await verify([clean], { revocation: "available" });
    const codesOfCertificates = tolerating("CA_MD_TOO_WEAK", "CERT_HAS_EXPIRED");
    const failed = await verify([clean], codesOfCertificates).then(() => false, () => true);
    assertEquals(failed, name in FLAWED);
  });
}

test("a stranger's CRL or response revokes nothing", async () => {
  const { subject, verify, root } = await setUp();
  const twin = await issueCa("CN=CA");
  const sibling = await issue("CN=Sibling", subject.ca);
  for (
    const evidence of [
      { ...await crl(subject, STOLEN, { issuer: twin }), intermediates: [twin.certificate] },
      await separate({ ...subject, root: await issueCa("CN=Other", root) }, STOLEN),
      await ocsp(subject, STOLEN, { identity: twin }),
      await ocsp(subject, STOLEN, { identity: sibling }),
      { crls: [x509.parseCrl(forged((await crl(subject, STOLEN)).crls[0].der))] },
    ]
  ) await verify([evidence, await crl(subject, undefined)]);
});

test("a hold ends only by sound and newer evidence, and a revocation never", async () => {
  const { subject, verify } = await setUp();
  const base = { ...period(-3, 5), number: 1n };
  const delta = { number: 2n, extensions: { deltaCrlIndicator: 1n } };
  const removed = { reason: "removeFromCrl" } as const;
  const held = await crl(subject, HELD, base);
  await verify([held, await crl(subject, removed, delta)]);
  await verify([held, await crl(subject, undefined)]);
  await verify([await ocsp(subject, HELD, {}, period(-5, -2)), await ocsp(subject, undefined)]);
  for (
    const evidence of [
      [held, await crl(subject, undefined, delta)],
      [held, await crl(subject, undefined, { digest: sha1 })],
      [held, await crl(subject, removed, { ...delta, ...period(-2, -1) })],
      [held, await ocsp(subject, undefined)],
      [await crl(subject, STOLEN, base), await crl(subject, removed, delta)],
      [
        await crl(subject, undefined, {
          revoked: [removed, STOLEN].map((entry) => ({ ...subject.certificate, ...entry })),
        }),
      ],
    ]
  ) await assertFails(verify(evidence), "CERT_REVOKED", 0);
});

test("a current complete CRL is proof beside an expired delta", async () => {
  const { subject, verify } = await setUp();
  const delta = { ...period(-2, -1), number: 2n, extensions: { deltaCrlIndicator: 1n } };
  const base = await crl(subject, undefined, { ...period(-3, 5), number: 1n });
  await verify([base, await crl(subject, undefined, delta)]);
  await assertFails(verify([base, await crl(subject, STOLEN, delta)]), "CERT_REVOKED");
});

test("a response that says both good and unknown proves nothing", async () => {
  const { subject, verify, chain: [certificate, issuer] } = await setUp();
  const id = x509.ocspCertificateId(certificate, issuer);
  for (const statuses of [["good", "unknown"], ["unknown", "good"]] as const) {
    const both = await ocsp(subject, undefined, {
      answers: statuses.map((status) => ({ id, status })),
    });
    await assertFails(verify([both]), "OCSP_CERT_UNKNOWN");
    const alone = () => x509.verifyOcspResponse(both.ocspResponses[0], { certificate, issuer });
    assertThrowsCode(alone, "OCSP_CERT_UNKNOWN");
  }
});

test("tolerating one fault of a CRL or a response does not hide the next", async () => {
  const { subject, verify, chain, roots } = await setUp();
  const odd = { extensions: UNKNOWN_CRITICAL };
  const stale = period(-5, -2);
  const partial = { extensions: { issuingDistributionPoint: { reasons: ["superseded"] } } };
  const { crls: [{ der }] } = await crl(subject, undefined, odd);
  for (
    const [evidence, first, second] of [
      [{ crls: [forged(der)] }, "UNHANDLED_CRITICAL_CRL_EXTENSION", "CRL_SIGNATURE_FAILURE"],
      [
        await crl(subject, undefined, { ...stale, digest: sha1 }),
        "CRL_SIGNATURE_FAILURE",
        "CRL_HAS_EXPIRED",
      ],
      [
        await crl(subject, undefined, { ...stale, ...partial }),
        "CRL_HAS_EXPIRED",
        "DIFFERENT_CRL_SCOPE",
      ],
      [
        await ocsp(subject, undefined, {}, { ...stale, status: "unknown" }),
        "OCSP_HAS_EXPIRED",
        "OCSP_CERT_UNKNOWN",
      ],
      [
        await ocsp(subject, undefined, { ...odd, identity: await issueCa("CN=CA") }),
        "OCSP_RESP_INVALID",
        "OCSP_SIGNATURE_FAILURE",
      ],
    ] as [Evidence, string, string][]
  ) {
    await assertFails(verify([evidence], tolerating(first)), second);
    await assertFails(verify([evidence], tolerating(second)), first);
    assertEquals((await verify([evidence], tolerating(first, second))).overridden.length, 2);
  }
  const orphan = { roots, crls: [], ...tolerating("UNABLE_TO_GET_ISSUER_CERT_LOCALLY") };
  await assertFails(x509.verifyChain(chain[0], orphan), "UNABLE_TO_GET_CRL_ISSUER");
});

test("an override may save any path, and reports only that path's failures", async () => {
  const { chain, roots, root, ca, subject } = await setUp({}, EXPIRED);
  const weak = await issueCa("CN=CA", root, { key: ca.key, digest: sha1 });
  for (const bundle of [[...chain, weak.certificate], [chain[0], weak.certificate, chain[1]]]) {
    for (const code of ["CERT_HAS_EXPIRED", "CA_MD_TOO_WEAK"]) {
      const options = { roots, ...tolerating(code) };
      const { overridden } = await x509.verifyChain(bundle, options);
      assertEquals(overridden.map((error) => error.code), [code]);
      const revoking = {
        ...options,
        ...await crl(subject, STOLEN),
        revocation: "available",
      } as const;
      await assertFails(x509.verifyChain(bundle, revoking), "CERT_REVOKED", 0);
    }
  }
});

test("today's evidence tells the status at an earlier time", async () => {
  const { subject, verify } = await setUp();
  const time = daysFromNow(-5);
  const recent = { notBefore: daysFromNow(-2) };
  const makers = [
    crl,
    ocsp,
    (...given: Parameters<typeof crl>) => delegated(given[0], given[1], recent),
  ];
  for (const make of makers) {
    const at = async (entry: Parameters<typeof crl>[1]) =>
      verify([await make(subject, entry)], { time });
    await at(undefined);
    await at({ ...STOLEN, revocationDate: daysFromNow(-4) });
    await at({ ...STOLEN, extensions: { invalidityDate: daysFromNow(-4) } });
    await assertFails(at({ ...STOLEN, revocationDate: daysFromNow(-6) }), "CERT_REVOKED");
    await assertFails(at({ ...HELD, revocationDate: daysFromNow(-6) }), "CERT_REVOKED");
    await assertFails(
      at({ ...STOLEN, extensions: { invalidityDate: daysFromNow(-6) } }),
      "CERT_REVOKED",
    );
  }
  await verify([await separate(subject, undefined, recent)], { time, revocation: "available" });
  await assertFails(
    verify([await crl(subject, undefined, period(1, 5))], { time }),
    "CRL_NOT_YET_VALID",
  );
  const heldThen = await crl(subject, HELD, period(-6, -4));
  await assertFails(verify([heldThen, await crl(subject, undefined)], { time }), "CERT_REVOKED");
});

test("a stolen responder's key proves nothing, not even of the time before the theft", async () => {
  const { subject, verify, ca } = await setUp();
  const identity = await issue("CN=R", ca, {
    extensions: { extendedKeyUsage: ["ocspSigning"], ocspNoCheck: true },
  });
  const backdated = await ocsp(subject, undefined, { identity }, period(-6, -4));
  const delta = { extensions: { deltaCrlIndicator: 1n } };
  const stolen = await crl({ ...subject, certificate: identity.certificate }, STOLEN, delta);
  const time = daysFromNow(-5);
  await verify([backdated], { time });
  await assertFails(verify([backdated, stolen], { time }), "OCSP_UNAUTHORIZED_RESPONDER");
});

test("`handledExtensions` holds for a delegated responder", async () => {
  const { subject, verify, chain: [certificate, issuer] } = await setUp();
  const evidence = await delegated(subject, undefined, {}, { other: UNKNOWN_CRITICAL });
  const handled = { handledExtensions: ["1.2.3"] };
  await assertFails(verify([evidence]), "OCSP_UNAUTHORIZED_RESPONDER");
  await verify([evidence], handled);
  const alone = (more: object) =>
    x509.verifyOcspResponse(evidence.ocspResponses[0], { certificate, issuer, ...more });
  assertThrowsCode(() => alone({}), "OCSP_UNAUTHORIZED_RESPONDER");
  assertEquals(alone(handled).answer.status, "good");
});

test("an OCSP answer may name its digest by a signature algorithm", async () => {
  const { subject, verify, chain: [certificate, issuer] } = await setUp();
  const digestAlgorithm = { oid: "1.2.840.113549.1.1.5", parameters: hex("0500") };
  const id = { ...x509.ocspCertificateId(certificate, issuer), digestAlgorithm };
  assert(x509.matchesOcspIssuer(id, issuer));
  await verify([await ocsp(subject, undefined, {}, { id })]);
  await assertFails(verify([await ocsp(subject, STOLEN, {}, { id })]), "CERT_REVOKED");
});

test("a pinned leaf is revoked through any copy of its issuer", async () => {
  const { subject, chain: [leaf, issuer], ca, root } = await setUp();
  const extensions = { keyUsage: ["keyCertSign"], subjectKeyIdentifier: hex("01") } as const;
  const { certificate: decoy } = await issueCa("CN=CA", root, { key: ca.key, extensions });
  const options = { roots: leaf, partialChain: true, revocation: "available" } as const;
  for (const bundle of [[leaf, decoy], [leaf, decoy, issuer]]) {
    const verified = x509.verifyChain(bundle, { ...options, ...await crl(subject, STOLEN) });
    await assertFails(verified, "CERT_REVOKED");
  }
});

test("a response that is verified from the roots needs a signer that may give it", async () => {
  const { subject, ca, roots } = await setUp();
  const identity = await issue("CN=R", ca, { extensions: { extendedKeyUsage: ["ocspSigning"] } });
  const verify = async (certificate: x509.Certificate, ...more: x509.Certificate[]) => {
    const { ocspResponses: [{ basic }] } = await ocsp({ ...subject, certificate }, undefined, {
      identity,
    });
    const chainOptions = () => Promise.resolve({ roots: [...roots, ...more] });
    await verifyOcspSigner(basic!, { responders: [], others: [], issuers: [], chainOptions });
  };
  await verify(subject.certificate);
  await assertFails(verify(identity.certificate), "OCSP_UNAUTHORIZED_RESPONDER");
  const rejected = { ...ca.certificate, trust: { rejected: ["ocspSigning"] } } as const;
  await assertFails(verify(subject.certificate, rejected), "CERT_REJECTED", 1);
});
