// Text files that grow, by their lines and by runs of one character.
import * as lib from "../../mod.ts";
import { numbered } from "./inputs.ts";
import { inBits, type Shape, shape } from "./shape.ts";

/** Runs of each of these are where a regular expression or a rescan turns quadratic. */
const FILLERS = [
  ..." \t\n\r\\-=:\"'$,/+;(a0.",
  ...["\r\n", "\\\n", "a ", " \n", "a:\n", "a=\n", "--\n", "-----BEGIN ", "-----BEGIN A-----\n"],
];

/** A reader of text against a run of each filler in the place of `@@`, accepted or refused. */
function padded(
  title: string,
  templates: string[],
  read: (text: string) => unknown,
  size = 20_000,
): Shape {
  const create = (length: number) =>
    templates.flatMap((template) =>
      FILLERS.map((filler) => template.replace("@@", () => filler.repeat(length / filler.length)))
    );
  return shape(`${title}, padded with runs of characters`, size, create, async (texts) => {
    for (const text of texts) {
      try {
        await read(text);
      } catch (error) {
        if (!(error instanceof lib.CryptoError)) throw error;
      }
    }
  });
}

const lines = (count: number, line: (index: number) => string) => numbered(count, line).join("\n");
const pem = (label: string, body: string) =>
  `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----\n`;

export function textShapes(): Shape[] {
  const signed = "Content-Type: multipart/signed; boundary=b\n\n--b\n@@x\n--b\n" +
    "Content-Type: application/pkcs7-signature\n\nMAA=\n--b--\n";
  const extension = (text: string) => lib.extensionsFromConfig(text, { section: "s", test: true });
  return [
    padded(
      "PEM",
      ["@@x", pem("CERTIFICATE", "@@x"), pem("CERTIFICATE", "A: b@@x")],
      lib.parseCertificate,
    ),
    padded(
      "A PEM stream",
      ["@@x", pem("A", "@@x")],
      (text) => inBits(text, 1000).pipeThrough(lib.decodePemStream()).pipeTo(lib.nullSink()),
    ),
    padded("A key file", [
      "@@x",
      "ssh-ed25519@@x",
      "ssh-ed25519 AAAA@@x",
      '{"kty":"@@"}',
      "---- BEGIN SSH2 PUBLIC KEY ----\n@@x",
    ], lib.parsePublicKey),
    padded("A config", ["a@@x", "a = b@@x", ".pragma a@@x", "[a@@x"], lib.parseConfig),
    padded("Extensions in a config", [
      "[s]\nsubjectAltName = DNS:a@@x",
      "[s]\nkeyUsage = critical@@x",
      "[s]\n1.2.3 = DER:00@@x",
    ], extension),
    padded("An ASN.1 description", [
      "UTF8@@x",
      "FORMAT:HEX,OCT:00@@x",
      "OID:1.2@@x",
      "GENTIME:20200101000000@@x",
    ], lib.generateAsn1),
    padded(
      "An OID file",
      ["1.2.3@@x", "1.2.3 a b@@x"],
      (text) => new lib.ObjectTable().addFromFile(text),
    ),
    padded("A verifier file", ["V@@x", "V\t@@\ta\ta\t1024", "I\t@@\t2\tg"], lib.parseSrpFile),
    padded("S/MIME", ["A: b@@x\n\n", "Content-Type: a@@x\n\n", signed], lib.parseCms),
    padded(
      "A name",
      ["CN=a@@x", "/CN=a@@x", "a@@x"],
      (text) => lib.formatName(lib.parseName(text)),
      6000,
    ),
    shape("Lines of a config", 20_000, (n) => lines(n, (i) => `name${i} = value`), lib.parseConfig),
    shape(
      "Lines of an OID file",
      5000,
      (n) => lines(n, (i) => `2.999.${i} name${i}`),
      (text) => new lib.ObjectTable().addFromFile(text),
    ),
    shape(
      "Users of a verifier file",
      2000,
      (n) => lines(n, (i) => `V\t${"a".repeat(160)}\tsalt\tu${i}\t1024`),
      lib.parseSrpFile,
    ),
    shape(
      "Alternative names in a config",
      5000,
      (n) => `[s]\nsubjectAltName = @n\n[n]\n${lines(n, (i) => `DNS.${i} = a${i}.test`)}`,
      extension,
    ),
  ];
}
