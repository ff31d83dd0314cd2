// Parsing and path validation beside @peculiar/x509 and PKI.js, and the cost of a long CRL.
import "reflect-metadata";
import * as peculiar from "@peculiar/x509";
import * as pkijs from "pkijs";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { p256 } from "../evp/curve/ec_curves.ts";
import type { PrivateKey } from "../evp/key/key.ts";
import { rsa } from "../evp/rsa/rsa.ts";
import * as x509 from "../x509/mod.ts";
import { peakMegabytes } from "./cost.ts";
import { compare, figure, now, printTable, type Row, runtime, wanted } from "./harness.ts";

const HOSTS = ["example.test", "www.example.test", "mail.example.test"];

/** A leaf, its CA and their root, with the extensions that a public CA writes. */
async function makeChain(newKey: () => PrivateKey): Promise<Uint8Array<ArrayBuffer>[]> {
  const root = await x509.createIdentity({
    subject: "CN=Root,O=Example,C=US",
    ca: true,
    key: newKey(),
  });
  const ca = await x509.createIdentity({
    subject: "CN=CA,O=Example,C=US",
    ca: true,
    issuer: root,
    key: newKey(),
  });
  const leaf = await x509.createIdentity({
    subject: "CN=example.test,O=Example,L=Town,C=US",
    issuer: ca,
    key: newKey(),
    altNames: HOSTS,
    extensions: {
      extendedKeyUsage: ["serverAuth", "clientAuth"],
      certificatePolicies: [{ oid: "2.23.140.1.2.2" }],
      crlDistributionPoints: [{ fullName: ["http://ca.test/1.crl"] }],
      authorityInfoAccess: [
        { method: "ocsp", location: "http://ca.test/ocsp" },
        { method: "caIssuers", location: "http://ca.test/ca.crt" },
      ],
    },
  });
  return [...leaf.certificates, ...root.certificates].map(({ der }) => der.slice());
}

function parsingRow([der]: Uint8Array<ArrayBuffer>[]): Row<unknown> {
  return {
    name: "Parse a certificate; read its subject, validity and names",
    ours: () => () => {
      const { subject, notBefore, notAfter, extensions } = x509.parseCertificate(der);
      return [
        x509.formatName(subject),
        notBefore,
        notAfter,
        extensions.subjectAltName!.map(({ value }) => value),
      ];
    },
    peers: {
      "@peculiar/x509": () => {
        const certificate = new peculiar.X509Certificate(der);
        const { names } = certificate.getExtension(peculiar.SubjectAlternativeNameExtension)!;
        return [
          certificate.subject,
          certificate.notBefore,
          certificate.notAfter,
          names.items.map(({ value }) => value),
        ];
      },
    },
    check: (result) =>
      String(result).includes("CN=example.test") && String(result).endsWith(String(HOSTS)),
    target: { peer: "@peculiar/x509", ratio: 20 },
  };
}

function validationRow(kind: string, [leaf, ca, root]: Uint8Array<ArrayBuffer>[]): Row<unknown> {
  const parse = (der: Uint8Array<ArrayBuffer>): pkijs.Certificate => pkijs.Certificate.fromBER(der);
  return {
    name: `Validate three ${kind} certificates from their bytes`,
    ours: () => async () =>
      (await x509.verifyChain(leaf, { roots: root, intermediates: ca })).chain.length,
    peers: {
      "PKI.js": async () => {
        const parameters = { trustedCerts: [parse(root)], certs: [parse(ca), parse(leaf)] };
        const { result, certificatePath } = await new pkijs.CertificateChainValidationEngine(
          parameters,
        ).verify();
        return result && certificatePath?.length;
      },
    },
    check: (length) => length === 3,
    target: { peer: "PKI.js", ratio: 5 },
  };
}

/** Spreads serial numbers over 16 bytes, as a CA's random ones are. */
function serialAt(index: number): bigint {
  return BigInt.asUintN(126, BigInt(index + 1) * 0x9e3779b97f4a7c15f39cc0605cedc835n) | 1n << 126n;
}

/** Runs in a process of its own, so that the peak of memory is that of opening the CRL. */
function openCrl(path: string): void {
  const start = now();
  const { revoked } = x509.parseCrl(readFileSync(path));
  if (!revoked.find(serialAt(revoked.length - 1))) throw new Error("The last entry was not found");
  const milliseconds = now() - start;
  console.log(JSON.stringify([milliseconds, peakMegabytes()]));
}

async function measureCrls(): Promise<void> {
  const issuer = await x509.createIdentity({ subject: "CN=CA", ca: true });
  const folder = mkdtempSync(join(tmpdir(), "tinsel-"));
  const rows = [["Entries", "File, MB", "Open and look one up, ms", "Peak of the process, MB"]];
  try {
    for (const length of [10_000, 100_000, 1_000_000]) {
      const revoked = Array.from(
        { length },
        (_, i) => ({ serialNumber: serialAt(i), reason: "superseded" as const }),
      );
      const { der } = await x509.createCrl({ issuer, revoked });
      const path = join(folder, "large.crl");
      writeFileSync(path, der);
      const script = ["run", ...runtime === "Deno" ? ["-A"] : [], fileURLToPath(import.meta.url)];
      const output = execFileSync(process.execPath, [...script, ...process.argv.slice(2)], {
        env: { ...process.env, TINSEL_BENCH_CRL: path },
      });
      rows.push([length, der.length / 1e6, ...JSON.parse(String(output))].map(figure));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable("A long CRL (target: 3,000 ms and 400 MB for a million)", rows);
}

if (process.env.TINSEL_BENCH_CRL) openCrl(process.env.TINSEL_BENCH_CRL);
else {
  const [onP256, onRsa] = [
    await makeChain(() => p256.generateKey()),
    await makeChain(() => rsa.generateKey({ bits: 2048 })),
  ];
  await compare("X.509", [
    parsingRow(onRsa),
    validationRow("P-256", onP256),
    validationRow("RSA-2048", onRsa),
  ]);
  if (wanted("A long CRL")) await measureCrls();
}
