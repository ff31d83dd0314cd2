// ASN.1 and X.509 that grow.
import * as lib from "../../mod.ts";
import { hex } from "../harness.ts";
import * as make from "./inputs.ts";
import { element, numbered, repeated, sequence } from "./inputs.ts";
import { inBits, type Shape, shape } from "./shape.ts";

const { asn1 } = lib;

export function asn1Shapes(): Shape[] {
  const pieces = (n: number) =>
    lib.concatBytes([repeated("2480", 60), repeated("040101", n), repeated("0000", 60)]);
  return [
    shape(
      "Items of a SEQUENCE OF",
      200_000,
      (n) => sequence(repeated("020101", n)),
      (der) => asn1.sequenceOf(asn1.integer()).decode(der),
    ),
    shape("Pieces of a string, 60 deep", 30_000, pieces, (ber) => asn1.octetString.decode(ber)),
    shape(
      "Pieces of a streamed string",
      20_000,
      pieces,
      (ber) => Array.fromAsync(new lib.BerStreamReader(inBits(ber, 100)).pieces(), () => {}),
    ),
    shape("Elements of a dump", 20_000, (n) => sequence(repeated("020101", n)), lib.formatAsn1),
    shape(
      "Bytes of integers in a dump",
      6500,
      (n) => sequence(repeated(element(2, repeated("11", n)), 10)),
      lib.formatAsn1,
    ),
    shape(
      "Bytes of one arc of object identifiers",
      400,
      (n) => sequence(repeated(element(6, repeated("81", n), hex("01")), 100)),
      (der) => asn1.sequenceOf(asn1.oid).decode(der),
    ),
  ];
}

export async function withExtensions(extensions: lib.ExtensionsInput) {
  const { chain, roots } = await make.chainWith(1, extensions);
  return { chain: chain.map(({ der }) => der), roots };
}

export function x509Shapes(): Shape[] {
  const use = async ({ chain, roots }) => {
    lib.formatCertificate(lib.parseCertificate(chain[0]));
    await lib.verifyChain(chain, { roots, limits: { maxSteps: 2 ** 40 } });
  };
  const attribute = (i: number) => sequence(make.oid("2.5.4.3"), asn1.utf8String.encode(`a ${i}`));
  const useName = (der: Uint8Array) => {
    const name = lib.nameSchema.decode(der);
    return [
      lib.formatName(name),
      lib.hashName(name),
      lib.formatNameAs(name, "oneline"),
      lib.equalNames(name, lib.parseName("CN=a")),
    ];
  };
  const bundle = async (n: number) =>
    lib.encodePem("CERTIFICATE", (await make.ada()).certificates[0].der).repeat(n);
  return [
    shape("Certificates of a bundle", 1000, bundle, (text) => new lib.TrustStore(text)),
    shape(
      "Alternative names of a certificate",
      5000,
      (n) => withExtensions({ subjectAltName: numbered(n, (i) => `a${i}.test`) }),
      use,
    ),
    shape(
      "Policies of a chain",
      2000,
      (n) => withExtensions({ certificatePolicies: numbered(n, (i) => ({ oid: `2.999.${i}` })) }),
      use,
    ),
    shape(
      "Extensions of a certificate",
      2000,
      (n) =>
        withExtensions(
          numbered(n, (i) => ({ oid: `2.999.${i}`, critical: false, value: hex("0500") })),
        ),
      use,
    ),
    shape(
      "Parts of a name",
      3000,
      (n) => sequence(...numbered(n, (i) => element(0x31, attribute(i)))),
      useName,
    ),
    shape(
      "Attributes of one part of a name",
      3000,
      (n) => sequence(element(0x31, ...numbered(n, attribute))),
      useName,
    ),
    shape(
      "Spaces in a name",
      50_000,
      (n) =>
        sequence(
          element(
            0x31,
            sequence(make.oid("2.5.4.3"), asn1.utf8String.encode(`a${" ".repeat(n)}b`)),
          ),
        ),
      useName,
    ),
    shape(
      "Entries of a CRL, looked up",
      200_000,
      make.crlWith,
      (der) => lib.parseCrl(der).revoked.find(2n),
    ),
    shape(
      "Entries of a CRL, printed",
      5000,
      make.crlWith,
      (der) => lib.formatCrl(lib.parseCrl(der)),
    ),
  ];
}
