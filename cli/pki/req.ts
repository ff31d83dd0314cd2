import { printedToBytes } from "../../asn1/printed_text.ts";
import { CryptoError } from "../../core/error.ts";
import type { PrivateKey, Signer } from "../../evp/key/key.ts";
import { toPublicKeyInfo } from "../../x509/issue/issuing.ts";
import { printCertificate } from "../../x509/text/print_certificate.ts";
import { printCertificateRequest } from "../../x509/text/print_request.ts";
import type { FormatX509Options } from "../../x509/text/print_signed.ts";
import { publicKeyOf } from "../../x509/public_key.ts";
import { EXTENSION_REQUEST, parseCertificateRequest } from "../../x509/request.ts";
import type { Certificate, CertificateRequest } from "../../x509/types.ts";
import { verifyCertificateRequest } from "../../x509/verify/signed_structure.ts";
import { type Command, defineCommand } from "../command.ts";
import { type FlagValues, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { reusablePassword } from "../password.ts";
import { encodeAs, readIdentity, readParsed } from "../shared/pki_files.ts";
import { DIGEST_FLAGS, FILE_FLAGS, ISSUING_FLAGS, keyFormat } from "../shared/pki_flags.ts";
import {
  copiedExtensions,
  type Draft,
  randomSerial,
  serialFlag,
  signCertificate,
  signingOptions,
  signRequest,
  validityFor,
} from "../shared/pki_signing.ts";
import { parseSubject } from "./subject.ts";
import { nameLine, publicKeyPem, TEXT_FLAGS, textOptions } from "./text_flags.ts";
import { modulusOf } from "./modulus.ts";
import { extensionSections, readRequestConfig, type RequestConfig } from "./req_config.ts";
import { KEY_FLAGS, obtainKey, passwordSource } from "./req_key.ts";
import { askForSubject } from "./req_prompt.ts";

const FLAGS = {
  ...FILE_FLAGS,
  new: { help: "Make a request" },
  x509: { help: "Make a certificate instead, self-signed unless -CA is given" },
  precert: { help: "Mark the certificate as a precertificate (RFC 6962)" },
  config: { value: "file", help: "The config. Default: $OPENSSL_CONF, or a built-in one" },
  section: { value: "name", help: "The config section. Default: req" },
  batch: { help: "Ask nothing, and take the config's defaults" },
  addext: {
    value: "name=value",
    repeat: true,
    help: "An extension, such as subjectAltName=DNS:a.test",
  },
  reqexts: { value: "section", help: "The section of the config with a request's extensions" },
  ...KEY_FLAGS,
  ...ISSUING_FLAGS,
  verify: { help: "Check the request's signature" },
  ...TEXT_FLAGS,
  reqopt: { value: "option", repeat: true, help: "What -text leaves out, such as no_sigdump" },
  subject: { help: "Print the subject" },
  pubkey: { help: "Print the public key" },
  modulus: { help: "Print the RSA modulus" },
  newhdr: { help: "Label the PEM block NEW CERTIFICATE REQUEST" },
  utf8: { help: "Ignored: text is always UTF-8" },
  "multivalue-rdn": { help: 'Ignored: a "+" always joins attributes' },
  quiet: { help: "Ignored: progress is shown only on a terminal" },
  verbose: { help: "Ignored" },
} as const;

const POISON = "ct_precert_poison = critical, DER:05:00";

/** What one run has read before it signs anything. */
interface Job {
  readonly flags: FlagValues<typeof FLAGS>;
  readonly digest: string | undefined;
  readonly settings: RequestConfig;
  readonly input: CertificateRequest | undefined;
  readonly key: PrivateKey | undefined;
  readonly io: Io;
}

async function chooseSubject(
  { flags, settings, input, io }: Job,
  withAttributes: boolean,
): Promise<Pick<CertificateRequest, "subject" | "attributes">> {
  if (flags.subj === undefined) {
    return input ?? await askForSubject(settings, { batch: flags.batch, withAttributes }, io);
  }
  return { subject: parseSubject(flags.subj, settings, io), attributes: input?.attributes ?? [] };
}

function signingWith(key: Signer, job: Job): Pick<Draft, "key" | "signing" | "objects"> {
  const signing = signingOptions(key, job.digest, job.flags.sigopt, job.io);
  return { key, signing, objects: job.settings.objects };
}

async function makeCertificate(job: Job): Promise<Certificate> {
  const { flags, settings, input, io } = job;
  const ca = flags.CA === undefined
    ? undefined
    : await readIdentity(io, flags.CA, flags.CAkey, flags.passin);
  const key = ca?.key ?? job.key;
  if (!key) throw usageError("A certificate needs a key to sign it: give -key or -CA");
  if (input) verifyCertificateRequest(input, io);
  if (input && !ca && !publicKeyOf(input, io).equals(key.publicKey)) {
    io.warn("Warning: The key that signs is not the key of the request\n");
  }
  const section = flags.extensions ?? settings.setting("x509_extensions");
  return signCertificate({
    ...signingWith(key, job),
    sections: extensionSections(settings, section, [
      ...flags.addext,
      ...flags.precert ? [POISON] : [],
    ], io),
    extensions: copiedExtensions(input?.extensionList ?? [], flags.copy_extensions, io),
    subject: (await chooseSubject(job, false)).subject,
    publicKeyInfo: input?.publicKeyInfo ?? toPublicKeyInfo(job.key!.publicKey),
    issuer: ca?.certificates[0],
    validity: validityFor(flags),
    serialNumber: flags.set_serial === undefined
      ? randomSerial()
      : serialFlag("set_serial", flags.set_serial),
  });
}

/** The input as it is, or a request that is new or changed and so has to be signed. */
async function makeRequest(job: Job): Promise<CertificateRequest> {
  const { flags, settings, input, key, io } = job;
  for (
    const name of [
      "days",
      "not_before",
      "not_after",
      "set_serial",
      "extensions",
      "precert",
    ] as const
  ) {
    if (flags[name]) io.warn(`Warning: -${name} is ignored without -x509\n`);
  }
  if (input && flags.subj === undefined && flags.addext.length === 0) return input;
  if (!key) throw usageError("A request that is changed must be signed again: give its -key");
  if (input && !publicKeyOf(input, io).equals(key.publicKey)) {
    throw new CryptoError("KEY_MISMATCH", "The key is not the key of the request");
  }
  const section = flags.reqexts ?? (input ? undefined : settings.setting("req_extensions"));
  const sections = extensionSections(settings, section, flags.addext, io);
  const { subject, attributes } = await chooseSubject(job, true);
  return signRequest(
    { ...signingWith(key, job), subject, sections, extensions: input?.extensionList ?? [] },
    attributes.filter(({ oid }) => oid !== EXTENSION_REQUEST),
  );
}

function reportSignature(made: Certificate | CertificateRequest, io: Io): void {
  try {
    if (!("notAfter" in made)) verifyCertificateRequest(made, io);
    io.warn("Certificate request self-signature verify OK\n");
  } catch (error) {
    if (!io.asOpenssl || Object(error).code !== "INVALID_SIGNATURE") throw error;
    io.warn("Certificate request self-signature verify failure\n");
  }
}

function write(
  made: Certificate | CertificateRequest,
  { flags, io }: Job,
  options: FormatX509Options,
): void {
  const isCertificate = "notAfter" in made;
  const output = io.output(flags.out);
  if (flags.pubkey) output.write(publicKeyPem(made));
  if (flags.text) {
    output.write(printedToBytes(
      isCertificate ? printCertificate(made, options) : printCertificateRequest(made, options),
    ));
  }
  if (flags.subject) output.write(printedToBytes(nameLine("subject", made.subject, options)));
  if (flags.modulus) io.print(`Modulus=${modulusOf(made, options) ?? "Wrong Algorithm type"}\n`);
  const label = isCertificate ? "CERTIFICATE" : `${flags.newhdr ? "NEW " : ""}CERTIFICATE REQUEST`;
  if (!flags.noout) output.write(encodeAs(keyFormat(flags.outform), label, made.der));
}

/** `openssl req`. */
export const command: Command = defineCommand({
  flags: FLAGS,
  named: DIGEST_FLAGS,
  async run({ flags: given, named }, io): Promise<void> {
    const options = textOptions(given, given.reqopt, io);
    keyFormat(given.outform);
    const settings = await readRequestConfig(given, io);
    const passin = passwordSource(given.passin, settings.setting("input_password"));
    const flags = { ...given, passin: await reusablePassword(io, passin) };
    const wantsCertificate = flags.x509 || flags.CA !== undefined;
    const isNew = flags.in === undefined
      ? flags.new || flags.precert || wantsCertificate || flags.newkey !== undefined
      : !wantsCertificate && (flags.new || flags.newkey !== undefined);
    const input = isNew
      ? undefined
      : await readParsed(io, flags.in, parseCertificateRequest, /REQUEST/);
    using key = await obtainKey(flags, isNew, settings, io);
    const job = {
      flags,
      digest: named.at(-1) ?? settings.setting("default_md"),
      settings,
      input,
      key,
      io,
    };
    const made = wantsCertificate ? await makeCertificate(job) : await makeRequest(job);
    if (flags.verify) reportSignature(made, io);
    write(made, job, { ...options, objects: settings.objects });
  },
});
