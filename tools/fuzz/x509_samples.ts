// A small PKI in which every check of path validation has something to do.
import * as lib from "../../mod.ts";
import type { SignedSample } from "./resign.ts";

export const HOST = "www.a.test";
const CRL_URL = "http://ca.test/ca.crl";
const uri = (value: string) => ({ type: "uri", value }) as const;
const directory = { type: "directory", value: lib.parseName("O=Test") } as const;

export interface Pki {
  readonly root: lib.Identity;
  readonly ca: lib.Identity;
  readonly request: lib.OcspRequest;
  /** Everything that validating the leaf reads, each with the key that signed it. */
  readonly parts: Record<PartName, SignedSample>;
}

export type PartName = "root" | "ca" | "leaf" | "rootCrl" | "crl" | "delta" | "ocsp" | "responder";

async function createAuthorities(makeKey: () => lib.PrivateKey): Promise<lib.Identity[]> {
  const root = await lib.createIdentity({ subject: "CN=Root", ca: true, key: makeKey() });
  const ca = await lib.createIdentity({
    subject: "/O=Test/CN=CA",
    issuer: root,
    key: makeKey(),
    ca: { pathLength: 1 },
    extensions: {
      nameConstraints: {
        permitted: ["a.test", "10.0.0.0/8", "@a.test", uri(".a.test"), directory],
        excluded: ["no.c.a.test", "10.9.0.0/16"],
      },
      certificatePolicies: [{ oid: "2.999.1" }, { oid: "2.5.29.32.0" }],
      policyMappings: [{ issuerPolicy: "2.999.1", subjectPolicy: "2.999.2" }],
      policyConstraints: { requireExplicitPolicy: 0, inhibitPolicyMapping: 1 },
      inhibitAnyPolicy: 1,
    },
  });
  return [root, ca];
}

function createLeaf(issuer: lib.Identity, key: lib.PrivateKey): Promise<lib.Certificate> {
  return lib.createCertificate({
    subject: "/O=Test/CN=leaf.a.test/emailAddress=ada@a.test",
    issuer,
    publicKey: key.publicKey,
    altNames: ["*.a.test", "a.test", "10.0.0.1", "ada@a.test", uri("https://b.a.test/c")],
    extensions: {
      extendedKeyUsage: ["serverAuth"],
      certificatePolicies: [{ oid: "2.999.2" }],
      crlDistributionPoints: [{ fullName: [CRL_URL] }],
      authorityInfoAccess: [
        { method: "ocsp", location: uri("http://ca.test/ocsp") },
        { method: "caIssuers", location: uri("http://ca.test/ca.cer") },
      ],
    },
  });
}

function createCrls(issuer: lib.Identity): Promise<lib.Crl>[] {
  const issuingDistributionPoint = { fullName: [CRL_URL], onlyUserCertificates: true };
  const revoked = [
    { serialNumber: 5n, reason: "keyCompromise", extensions: { invalidityDate: new Date(0) } },
    { serialNumber: 6n, reason: "certificateHold" },
    { serialNumber: 2n ** 100n },
  ] as const;
  return [
    lib.createCrl({ issuer, number: 1n, revoked, extensions: { issuingDistributionPoint } }),
    lib.createCrl({
      issuer,
      number: 2n,
      revoked: [{ serialNumber: 6n, reason: "removeFromCrl" }],
      extensions: { issuingDistributionPoint, deltaCrlIndicator: 1n },
    }),
  ];
}

export async function createPki(makeKey: () => lib.PrivateKey): Promise<Pki> {
  const [root, ca] = await createAuthorities(makeKey);
  const leaf = await createLeaf(ca, makeKey());
  const responder = await lib.createIdentity({
    subject: "/O=Test/CN=Responder",
    issuer: ca,
    key: makeKey(),
    extensions: { extendedKeyUsage: ["ocspSigning"], ocspNoCheck: true },
  });
  const [id, otherId] = [leaf, 5n].map((each) => lib.ocspCertificateId(each, ca.certificates[0]));
  const request = await lib.createOcspRequest({ ids: [id, otherId], identity: responder });
  const ocsp = await lib.createOcspResponse({
    identity: responder,
    request,
    answers: [
      { id, status: "good" },
      { id: otherId, status: "revoked", revocationDate: new Date(0), reason: "superseded" },
    ],
  });
  const [crl, delta] = await Promise.all(createCrls(ca));
  const by = ({ key }: lib.Identity, signed: Omit<SignedSample, "key">) => {
    const { der, signedBytes, signature } = signed;
    return { der, signedBytes, signature, key: key as lib.PrivateKey };
  };
  const parts = {
    root: by(root, root.certificates[0]),
    ca: by(root, ca.certificates[0]),
    leaf: by(ca, leaf),
    rootCrl: by(root, await lib.createCrl({ issuer: root })),
    crl: by(ca, crl),
    delta: by(ca, delta),
    ocsp: by(responder, { ...ocsp.basic!, der: ocsp.der }),
    responder: by(ca, responder.certificates[0]),
  };
  return { root, ca, request, parts };
}
