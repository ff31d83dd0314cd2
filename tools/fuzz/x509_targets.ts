// The group "x509": the parsers and printers, names, config syntax, and path validation.
import * as lib from "../../mod.ts";
import { allExtensions } from "../../tests/x509/all_extensions.ts";
import type { Dice } from "./dice.ts";
import { mutateText } from "./mutate_text.ts";
import { mutateBer } from "./mutate_tree.ts";
import { resign } from "./resign.ts";
import {
  reader,
  requireGenuine,
  scenario,
  type Target,
  toBytes,
  toText,
  tryAny,
  tryEach,
} from "./target.ts";
import { createPki, HOST, type PartName, type Pki } from "./x509_samples.ts";

const NAME_FORMATS = ["RFC2253", "oneline", "multiline", "slash", "compat"];
const NAMES = [
  'CN=a\\,b+UID=\\C3\\A9,O="x y",1.2.3=#0c0161,C=DE,DC=test',
  "/C=DE/O=Café\\/Bar/CN=a+emailAddress=a@b.test",
];
/** What the section "rare" of the config writes in a syntax that only OpenSSL reads. */
const RARE_VALUES: Record<string, string> = {
  proxyCertInfo: "3013020103300e06082b0601050507150004024142",
  "sbgp-ipAddrBlock":
    "3025301a0402000130140302000a300e030500c0000205030507c0000200300704030001010500",
  "sbgp-autonomousSysNum": "3019a0133011020300fbf0300a020300fbf4020300fbfea1020500",
  SXNetID: "3010020100300b3009020105040475736572",
  issuerSignTool: "300c0c01610c01620c01630c0164",
};
const SECTIONS = ["case_leaf", "case_ca", "case_move", "self_signed", "rare"];

function useName(name: lib.Name): Promise<void> {
  return tryEach(
    () => lib.parseName(lib.formatName(name)),
    () => lib.hashName(name),
    () => lib.equalNames(name, lib.parseName("CN=a")),
    ...NAME_FORMATS.map((format) => () => lib.formatNameAs(name, format)),
  );
}

function useCertificate(input: Uint8Array, _: number, dice?: Dice): Promise<void> {
  const certificate = lib.parseCertificate(input);
  const unknownExtensions = dice?.pick(["text", "error", "parse", "dump"] as const);
  return tryAny(
    () => lib.formatCertificate(certificate, { unknownExtensions }),
    () => lib.publicKeyOf(certificate),
    () => lib.matchHost(certificate, [HOST, "10.0.0.1"], { commonName: "always" }),
    () => lib.matchEmail(certificate, "ada@a.test"),
    () => lib.suitsPurpose(certificate, "serverAuth"),
    () => lib.encodeExtensions(certificate.extensions),
    () => lib.formatName(certificate.subject),
  );
}

/** A stand-in for the CA's web server. Nothing leaves the process. */
function serving(files: Record<PartName, Uint8Array>): (url: string) => Promise<Response> {
  return (url) => {
    const file = url.includes("ocsp") ? files.ocsp : url.endsWith(".crl") ? files.crl : files.ca;
    return Promise.resolve(new Response(file.slice()));
  };
}

/** Validates the leaf in a way that depends on the part `name`, which `input` stands in for. */
async function validate(pki: Pki, name: PartName, input: Uint8Array, dice?: Dice): Promise<void> {
  const entries = Object.entries(pki.parts).map(([part, { der }]) => [part, der]);
  const files: Record<PartName, Uint8Array> = { ...Object.fromEntries(entries), [name]: input };
  const common = { roots: files.root, host: HOST, policies: ["2.999.1"] };
  if (name === "responder") {
    const response = lib.parseOcspResponse(files.ocsp);
    const basic = { ...response.basic!, certificates: [lib.parseCertificate(input)] };
    lib.verifyOcspResponse({ ...response, basic }, { certificate: files.leaf, issuer: files.ca });
  } else if (name === "ocsp") {
    lib.verifyOcspResponse(input, {
      certificate: files.leaf,
      issuer: files.ca,
      request: pki.request,
    });
  } else if (name === "leaf" && dice?.below(4) === 0) {
    await lib.verifyChain(input, { ...common, revocation: "leaf", fetch: serving(files) });
  } else {
    await lib.verifyChain(files.leaf, {
      ...common,
      intermediates: files.ca,
      crls: [files.rootCrl, files.crl, files.delta],
      revocation: "chain",
      deltaCrls: true,
      extendedCrls: dice?.below(2) === 0,
      strict: dice?.below(2) === 0,
      purpose: "serverAuth",
    });
  }
}

function signedPartOf(name: PartName, input: Uint8Array): lib.Signed {
  if (name === "ocsp") return lib.parseOcspResponse(input).basic!;
  return name === "crl" || name === "rootCrl" ? lib.parseCrl(input) : lib.parseCertificate(input);
}

function validationTargets(pkis: Pki[]): Target[] {
  // A root's signature is not checked, and a delta CRL that does not verify is ignored.
  const checked = ["ca", "leaf", "rootCrl", "crl", "ocsp", "responder"] as const;
  const samples = pkis.flatMap((pki) => checked.map((name) => ({ pki, name })));
  const tampered = scenario("tampered-path", samples, async ({ pki, name }, dice) => {
    const { der, signedBytes, signature } = pki.parts[name];
    const input = dice ? mutateBer(der, dice, dice.pick(pkis).parts[name].der) : der;
    await validate(pki, name, input, dice);
    const found = signedPartOf(name, input);
    requireGenuine(name, found.signedBytes, signedBytes);
    requireGenuine(`signature of a ${name}`, found.signature, signature);
  });
  const [pki] = pkis;
  const resigned = (title: string, ...names: PartName[]) =>
    scenario(`resigned-${title}`, names, (name, dice) => {
      const donor = dice?.pick(Object.values(pki.parts)) ?? pki.parts[name];
      return validate(pki, name, resign(pki.parts[name], donor, dice), dice);
    });
  return [
    tampered,
    resigned("leaf", "leaf"),
    resigned("ca", "ca", "ca", "root"),
    resigned("crl", "crl", "delta", "rootCrl"),
    resigned("ocsp", "ocsp", "ocsp", "responder"),
  ];
}

/** Certificates that between them have every extension that is decoded or printed. */
async function richCertificates(config: Uint8Array, issuer: lib.Identity): Promise<Uint8Array[]> {
  const { publicKey } = lib.p256.generateKey();
  const sets = [allExtensions(), ...SECTIONS.map((section) => fromConfig(config, section, issuer))];
  const ders = [];
  for (const extensions of sets) {
    const options = { subject: NAMES[0], publicKey, issuer, extensions };
    ders.push((await lib.createCertificate(options)).der);
  }
  return ders;
}

async function readConfig(): Promise<Uint8Array> {
  const text = await Deno.readTextFile(
    new URL("../../tests/x509/fixtures/extensions.cnf", import.meta.url),
  );
  return toBytes(
    text.replace(
      /^(\S+) = .*/gm,
      (line, name) => name in RARE_VALUES ? `${name} = DER:${RARE_VALUES[name]}` : line,
    ),
  );
}

function fromConfig(text: Uint8Array, section: string, issuer: lib.Identity): lib.ExtensionValues {
  return lib.extensionsFromConfig(text, {
    section,
    subject: "/CN=a/emailAddress=a@b.test",
    publicKey: issuer.key.publicKey,
    issuer: issuer.certificates[0],
  }).extensions;
}

async function requestTarget(keys: lib.PrivateKey[]): Promise<Target> {
  const requests: lib.CertificateRequest[] = [];
  for (const key of keys) {
    const options = { key, subject: NAMES[1], altNames: [HOST], challengePassword: "secret" };
    requests.push(await lib.createCertificateRequest(options));
  }
  return reader("request", requests.map(({ der }) => der), mutateBer, (input) => {
    const request = lib.parseCertificateRequest(input);
    return tryEach(() => lib.formatCertificateRequest(request), () => {
      const { signedBytes } = lib.verifyCertificateRequest(request);
      requireGenuine("request", signedBytes, ...requests.map((each) => each.signedBytes));
    });
  });
}

export async function targets(): Promise<Target[]> {
  const rsaKey = lib.rsa.generateKey({ bits: 2048 });
  const pkis = [
    await createPki(() => lib.ed25519.generateKey()),
    await createPki(() => lib.p256.generateKey()),
    await createPki(() => rsaKey),
  ];
  const [{ parts, request, ca }] = pkis;
  const issuer = await lib.createIdentity({ subject: "CN=CA", ca: true, altNames: ["ca.test"] });
  const config = await readConfig();
  const pss = await lib.createCertificate({ subject: "CN=PSS", key: rsaKey, padding: "pss" });
  const certificates = [pss.der, parts.leaf.der, ...await richCertificates(config, issuer)];
  const extensions = certificates.flatMap((der) => lib.parseCertificate(der).extensionList);
  const names = NAMES.map((name) => lib.nameSchema.encode(lib.parseName(name)));
  const altNames = ["*.a.test", "2001:db8::1.2.3.4", "10.0.0.0/8", "http://a/b", "a@bü.test"];
  return [
    reader("certificate", certificates, mutateBer, useCertificate),
    reader("extension", extensions.map(({ value }) => value), mutateBer, (value, index) => {
      const extension = { ...extensions[index], value };
      return tryAny(() => lib.decodeExtension(extension), () => lib.formatExtension(extension));
    }),
    await requestTarget([rsaKey, lib.p256.generateKey(), lib.ed25519.generateKey()]),
    reader("crl", [parts.crl.der, parts.delta.der], mutateBer, (input) => {
      const crl = lib.parseCrl(input);
      return tryEach(
        () => lib.formatCrl(crl),
        () => lib.createCrl({ issuer: ca, revoked: crl.revoked }),
      );
    }),
    reader("ocsp-request", [request.der], mutateBer, (input) => {
      const parsed = lib.parseOcspRequest(input);
      const answers = parsed.queries.map(({ id }) => ({ id, status: "unknown" as const }));
      return tryEach(
        () => lib.formatOcspRequest(parsed),
        () => answers.map(({ id }) => lib.matchesOcspIssuer(id, ca.certificates[0])),
        () => lib.createOcspResponse({ identity: ca, request: parsed, answers }),
      );
    }),
    reader(
      "ocsp-response",
      [parts.ocsp.der],
      mutateBer,
      (input) => lib.formatOcspResponse(lib.parseOcspResponse(input)),
    ),
    reader("name", names, mutateBer, (input) => useName(lib.nameSchema.decode(input))),
    reader("name-text", NAMES, mutateText, (text) => useName(lib.parseName(toText(text)))),
    reader("alt-name-text", altNames, mutateText, (text, index) =>
      lib.encodeExtensions(
        index === 2
          ? { nameConstraints: { permitted: [toText(text)] } }
          : { subjectAltName: [toText(text)] },
      )),
    reader(
      "extension-config",
      SECTIONS.map(() => config),
      mutateText,
      (text, index) => fromConfig(text, SECTIONS[index], issuer),
    ),
    ...validationTargets(pkis),
  ];
}
