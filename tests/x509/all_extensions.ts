import type { Extensions } from "../../x509/mod.ts";
import { parseName } from "../../x509/mod.ts";
import { hex } from "../harness.ts";

/** A value for every extension that a certificate can have. */
export function allExtensions(): Extensions {
  const url = { type: "uri", value: "http://ca.test/x" } as const;
  const directory = { type: "directory", value: parseName("CN=Chamber") } as const;
  const namingAuthority = { oid: "1.2.3", url: "http://register.test/", text: "Ärztekammer" };
  return {
    basicConstraints: { ca: true, pathLength: 3 },
    keyUsage: ["keyAgreement", "keyCertSign", "decipherOnly"],
    extendedKeyUsage: ["serverAuth", "1.2.3.4"],
    subjectAltName: [
      url,
      directory,
      { type: "dns", value: "a.test" },
      { type: "email", value: "a@a.test" },
      { type: "ip", value: "2001:db8::1" },
      { type: "registeredId", value: "1.2.5" },
      { type: "other", oid: "1.2.6", value: hex("0c0161") },
      { type: "ediParty", value: hex("a1030c0161") },
    ],
    issuerAltName: [url],
    subjectKeyIdentifier: hex("0102"),
    authorityKeyIdentifier: { keyIdentifier: hex("0102"), issuer: [directory], serialNumber: 9n },
    certificatePolicies: [{
      oid: "1.2.7",
      qualifiers: [
        { type: "cps", value: "http://ca.test/cps" },
        {
          type: "notice",
          value: { reference: { organization: "Org", numbers: [1n, 2n] }, text: "Notice" },
        },
        { type: "other", oid: "1.2.8", value: hex("0500") },
      ],
    }],
    policyMappings: [{ issuerPolicy: "1.2.7", subjectPolicy: "1.2.9" }],
    policyConstraints: { requireExplicitPolicy: 4, inhibitPolicyMapping: 5 },
    inhibitAnyPolicy: 6,
    nameConstraints: { permitted: [{ type: "ip", value: "10.0.0.0/8" }], excluded: [directory] },
    crlDistributionPoints: [{
      fullName: [url],
      reasons: ["keyCompromise", "aaCompromise"],
      crlIssuer: [directory],
    }],
    freshestCrl: [{ relativeName: parseName("CN=Delta").rdns[0] }],
    authorityInfoAccess: [{ method: "ocsp", location: url }],
    subjectInfoAccess: [{ method: "caRepository", location: url }],
    subjectDirectoryAttributes: [{ oid: "1.3.6.1.5.5.7.9.3", values: [hex("130146")] }],
    privateKeyUsagePeriod: { notAfter: new Date("2040-01-01") },
    tlsFeature: [5],
    signedCertificateTimestamps: [{
      logId: new Uint8Array(32).fill(7),
      timestamp: new Date("2024-05-06T07:08:09.123Z"),
      extensions: hex(""),
      signatureScheme: 0x0403,
      signature: hex("3006020101020101"),
    }],
    qcStatements: [{ oid: "0.4.0.1862.1.1" }, { oid: "0.4.0.1862.1.3", info: hex("02010a") }],
    admission: {
      admissionAuthority: directory,
      admissions: [{
        admissionAuthority: url,
        namingAuthority,
        professionInfos: [{
          namingAuthority,
          professionItems: ["Doctor"],
          professionOids: ["1.2.10"],
          registrationNumber: "1-23",
          additionalInfo: hex("ff"),
        }],
      }],
    },
    ocspNoCheck: true,
  };
}
