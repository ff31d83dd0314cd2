// Two laws of validation, over generated hierarchies, evidence and options. The seed fixes every
// choice; the keys differ from run to run, and no verdict depends on them.
import { assert, assertEquals } from "@std/assert";
import { sha1 } from "../../evp/digest/sha1.ts";
import * as x509 from "../../x509/mod.ts";
import { seededRandom, test } from "../harness.ts";
import { type Evidence, FLAWED, joined, SOUND, UNKNOWN_CRITICAL } from "./evidence.ts";
import { daysFromNow, EXPIRED, issue, issueCa } from "./pki.ts";

const ROUNDS = 60;
const MAKERS = Object.entries({ ...SOUND, ...FLAWED });

/** What can be wrong with one certificate, by the code that must tell of it. */
const FAULTS: Record<string, x509.CreateIdentityOptions> = {
  CERT_HAS_EXPIRED: EXPIRED,
  CA_MD_TOO_WEAK: { digest: sha1 },
  UNHANDLED_CRITICAL_EXTENSION: { extensions: { other: UNKNOWN_CRITICAL } },
  INVALID_PURPOSE: { extensions: { extendedKeyUsage: ["codeSigning"] } },
};

/** A path of one to three certificates below a root, some of them faulty, and clean evidence. */
async function generate(seed: number) {
  const { below, pick } = seededRandom(seed);
  const root = await issueCa("CN=Root");
  const faults = new Set<string>();
  const subjects = [];
  let ca: x509.Identity = root;
  for (let depth = below(3); depth >= 0; depth--) {
    const options = { ca: depth > 0, altNames: ["a.test"], extensions: {} };
    for (const [code, fault] of Object.entries(FAULTS)) {
      if (below(6) > 0) continue;
      faults.add(code);
      Object.assign(options, fault, { extensions: { ...options.extensions, ...fault.extensions } });
    }
    const issued = await issue(`CN=Depth ${depth}`, ca, options);
    subjects.unshift({ certificate: issued.certificate, ca, root });
    ca = issued;
  }
  const evidence: Evidence[] = [];
  const proven = new Set<number>();
  for (let count = below(5); count > 0; count--) {
    const depth = below(subjects.length);
    const [name, make] = pick(below(2) ? MAKERS : Object.entries(SOUND));
    evidence.push(await make(subjects[depth], undefined));
    // The CA may have dropped the revocation of a certificate that has expired.
    if (name in SOUND && subjects[depth].certificate.notAfter > new Date()) proven.add(depth);
  }
  const options = {
    roots: root.certificates,
    host: pick(["a.test", "a.test", "b.test"]),
    revocation: pick(["available", "leaf", "chain"] as const),
    strict: pick([true, false]),
    time: pick([undefined, undefined, daysFromNow(-0.5)]),
  };
  if (options.host !== "a.test") faults.add("HOSTNAME_MISMATCH");
  const demanded = { available: 0, leaf: 1, chain: subjects.length }[options.revocation];
  const isProven = subjects.slice(0, demanded).every((_, depth) => proven.has(depth));
  /** The code of the failure, or undefined for a valid chain. */
  const verdict = (tolerates: (code: string) => boolean, all = evidence) =>
    x509.verifyChain(ca.certificates, {
      ...options,
      ...joined(...all),
      insecureOverride: ({ code }) => tolerates(code),
    }).then(
      () => undefined,
      (error) => error instanceof x509.X509Error ? error.code : Promise.reject(error),
    );
  return { subjects, evidence, faults, isProven, verdict, below, pick };
}

test("adding genuine evidence of revocation never leaves a chain valid", async () => {
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const { subjects, evidence, verdict, below, pick } = await generate(seed);
    const tolerates = (code: string) => code !== "CERT_REVOKED";
    assertEquals(await verdict(tolerates), undefined, `seed ${seed}`);
    for (let i = 0; i < 3; i++) {
      const [name, make] = pick(MAKERS);
      const reason = pick([undefined, "keyCompromise", "superseded"] as const);
      const bad = await make(pick(subjects), { reason, revocationDate: daysFromNow(-6) });
      const all = evidence.toSpliced(below(evidence.length + 1), 0, bad);
      assertEquals(await verdict(tolerates, all), "CERT_REVOKED", `seed ${seed}: ${name}`);
      assert(await verdict(() => false, all), `seed ${seed}: ${name}`);
    }
  }
});

test("an override of one code never hides another failure", async () => {
  const seen = new Set<string>();
  for (let seed = 1001; seed <= 1000 + ROUNDS; seed++) {
    const { faults, isProven, verdict } = await generate(seed);
    for (const fault of faults) {
      assertEquals(await verdict((code) => code !== fault), fault, `seed ${seed}`);
      seen.add(fault);
    }
    // With every fault of the certificates tolerated, only the proof of their status can fail.
    const left = await verdict((code) => code in FAULTS || code === "HOSTNAME_MISMATCH");
    assertEquals(left === undefined, isProven, `seed ${seed}: ${left}`);
    seen.add(`proven: ${isProven}`);
  }
  assertEquals(seen.size, Object.keys(FAULTS).length + 3);
});
