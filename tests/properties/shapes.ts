// Inputs that grow along one axis, honest and hostile, for bench/limits.ts to time at two sizes.
import * as lib from "../../mod.ts";
import { hex, utf8 } from "../harness.ts";
import * as make from "./inputs.ts";
import { element, numbered, repeated, sequence } from "./inputs.ts";

const { asn1 } = lib;

export interface Shape {
  readonly title: string;
  /** The smaller size, in the shape's own unit. */
  readonly size: number;
  prepare(size: number): Promise<() => unknown>;
}

function shape<T>(
  title: string,
  size: number,
  create: (size: number) => T | Promise<T>,
  read: (input: T) => unknown,
): Shape {
  async function prepare(size: number) {
    const input = await create(size);
    return () => read(input);
  }
  return { title, size, prepare };
}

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

function inBits(data: lib.Input, length: number): ReadableStream<Uint8Array> {
  const bytes = typeof data === "string" ? utf8(data) : data as Uint8Array;
  let at = 0;
  return new ReadableStream({
    pull: (controller) =>
      at < bytes.length ? controller.enqueue(bytes.subarray(at, at += length)) : controller.close(),
  });
}

function textShapes(): Shape[] {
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

function asn1Shapes(): Shape[] {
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

async function withExtensions(extensions: lib.ExtensionsInput) {
  const { chain, roots } = await make.chainWith(1, extensions);
  return { chain: chain.map(({ der }) => der), roots };
}

function x509Shapes(): Shape[] {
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

function containerShapes(): Shape[] {
  const sign = async (length: number, how: typeof lib.signCms, more = {}) => {
    const identity = await make.ada();
    const message = await how(repeated(utf8("Some text\r\n"), length / 11 | 0), {
      signers: [identity],
      ...more,
    });
    return { message, roots: identity.certificates };
  };
  const verify = ({ message, roots }) => lib.verifyCms(message, { roots });
  const others = async (count: number) => {
    const { key } = await make.ada();
    return await Promise.all(
      numbered(count, (i) => lib.createCertificate({ subject: `CN=${i}`, key })),
    );
  };
  const attributes = (count: number) =>
    numbered(count, (i) => ({ oid: `2.999.${i}`, values: [hex("0500")] }));
  const secretKey = new Uint8Array(32);
  const password = "password";
  return [
    shape("Content of a signed message", 4e6, (n) => sign(n, lib.signCms), verify),
    shape("Content of a clear-signed mail", 1e6, (n) => sign(n, lib.signSmime), verify),
    shape(
      "Content of a mail in base64",
      1e6,
      (n) => sign(n, lib.signSmime, { detached: false }),
      verify,
    ),
    shape(
      "Content of an encrypted message",
      4e6,
      (n) => lib.encryptCms(new Uint8Array(n), { secretKey }),
      (message) => lib.decryptCms(message, { secretKey }),
    ),
    shape(
      "Signed attributes of a message",
      3000,
      (n) => sign(11, lib.signCms, { signedAttributes: attributes(n) }),
      verify,
    ),
    shape(
      "Certificates of a signed message",
      400,
      async (n) => sign(11, lib.signCms, { certificates: await others(n) }),
      verify,
    ),
    shape(
      "Certificates of a PKCS#12 file",
      400,
      async (n) =>
        lib.createPkcs12({
          identity: await make.ada(),
          roots: await others(n),
          password,
          iterations: 1,
        }),
      (file) => lib.parsePkcs12(file, { password }),
    ),
  ];
}

function tlsShapes(): Shape[] {
  const oneByteRecords = (length: number) =>
    lib.concatBytes([
      ...[1, 2, 0, 0].map((byte) => Uint8Array.of(22, 3, 3, 0, 1, byte)),
      repeated("1603030001 00", length),
    ]);
  const manyExtensions = (count: number) => {
    const extensions = numbered(count, (i) => Uint8Array.of(8 + (i >> 8), i, 0, 0));
    const vector = (width: number, bytes: Uint8Array) =>
      lib.concatBytes([
        Uint8Array.of(bytes.length >> 16, bytes.length >> 8, bytes.length).slice(-width),
        bytes,
      ]);
    const body = [
      hex("0303"),
      new Uint8Array(33),
      hex("0002 1301 0100"),
      vector(2, lib.concatBytes(extensions)),
    ];
    const message = lib.concatBytes([hex("01"), vector(3, lib.concatBytes(body))]);
    return lib.concatBytes(
      numbered(
        Math.ceil(message.length / 16384),
        (i) =>
          lib.concatBytes([hex("160303"), vector(2, message.subarray(16384 * i, 16384 * (i + 1)))]),
      ),
    );
  };
  const refuse = async (bytes: Uint8Array) => {
    const peer = { readable: inBits(bytes, 1000), writable: lib.nullSink() };
    await lib.acceptTls(peer, { identity: await make.ada() }).catch((error) => {
      if (!(error instanceof lib.TlsError)) throw error;
    });
  };
  return [
    shape("One-byte records of a TLS hello", 13_000, oneByteRecords, refuse),
    shape("Extensions of a TLS hello", 1600, manyExtensions, refuse),
  ];
}

/** Many things that are alike, where looking each up among the others would be quadratic. */
function crowdShapes(): Shape[] {
  const namesakes = async (count: number) => {
    const [{ der }] = (await make.ada()).certificates;
    const head = der.subarray(0, -2);
    return lib.concatBytes(
      numbered(count, (i) => lib.concatBytes([head, Uint8Array.of(i >> 8, i)])),
    );
  };
  const answers = async (count: number) => {
    const identity = await lib.createIdentity({ subject: "CN=CA", ca: true });
    const [issuer] = identity.certificates;
    const id = lib.ocspCertificateId(1n, issuer);
    const answers = numbered(count, () => ({ id, status: "good" as const }));
    return { der: (await lib.createOcspResponse({ identity, answers })).der, issuer };
  };
  const mappings = (count: number) =>
    withExtensions({
      certificatePolicies: numbered(count, (i) => ({ oid: `2.999.${i}` })),
      policyMappings: numbered(
        count,
        (i) => ({ issuerPolicy: `2.999.${i}`, subjectPolicy: "2.999.0" }),
      ),
    });
  const digests = async (count: number) => {
    const identity = await make.ada();
    const der = await lib.signCms(new Uint8Array(100 * count), { signers: [identity] });
    const message = lib.parseCms(der) as lib.CmsSignedData;
    const digestAlgorithms = numbered(count, () => message.digestAlgorithms[0]);
    return { der: lib.encodeCms({ ...message, digestAlgorithms }), roots: identity.certificates };
  };
  const kek = new Uint8Array(16);
  const recipients = (count: number) =>
    lib.encryptCms("text", {
      recipients: numbered(count, (i) => ({ kek, keyIdentifier: `${i}` })),
    });
  const keys = async (count: number) => {
    const keys = await Promise.all(
      numbered(count, () => lib.createIdentity({ subject: "CN=Ada" })),
    );
    return lib.createPkcs12({ keys, password: "password", iterations: 1 });
  };
  return [
    shape("Roots of one name", 1000, namesakes, (file) => new lib.TrustStore(file)),
    shape(
      "Answers of an OCSP response",
      2000,
      answers,
      ({ der, issuer }) => lib.verifyOcspResponse(der, { certificate: 1n, issuer }),
    ),
    shape(
      "Policy mappings of a chain",
      2000,
      mappings,
      ({ chain, roots }) => lib.verifyChain(chain, { roots }),
    ),
    shape(
      "Digests and content of a streamed message",
      3000,
      digests,
      ({ der, roots }) =>
        inBits(der, 65536).pipeThrough(lib.verifyCmsStream({ roots, allowUnverifiedOutput: true }))
          .pipeTo(lib.nullSink()),
    ),
    shape(
      "Recipients of a message",
      2000,
      recipients,
      (der) => lib.decryptCms(der, { kek, keyIdentifier: "1" }),
    ),
    shape(
      "Keys of a PKCS#12 file",
      100,
      keys,
      (file) => lib.parsePkcs12(file, { password: "password" }),
    ),
  ];
}

export function allShapes(): Shape[] {
  return [textShapes, asn1Shapes, x509Shapes, containerShapes, tlsShapes, crowdShapes].flatMap((
    area,
  ) => area());
}
