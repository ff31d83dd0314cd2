// How `ca` turns requests into certificates.
import { encodePem } from "../../asn1/pem.ts";
import { integerHex, printedToBytes, printedToText } from "../../asn1/printed_text.ts";
import { formatAsn1Time } from "../../asn1/time_text.ts";
import { concatBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { parseCertificate } from "../../x509/certificate.ts";
import { X509Error } from "../../x509/error.ts";
import type { Extension } from "../../x509/extension_types.ts";
import { EMAIL_ADDRESS } from "../../x509/name_rfc4514.ts";
import type { Name } from "../../x509/name_types.ts";
import { algorithmsOf, publicKeyOf } from "../../x509/public_key.ts";
import { parseCertificateRequest } from "../../x509/request.ts";
import { printCertificate } from "../../x509/text/print_certificate.ts";
import type { Certificate, CertificateRequest } from "../../x509/types.ts";
import { checkSignature } from "../../x509/verify/signature_checker.ts";
import { verifyCertificateRequest } from "../../x509/verify/signed_structure.ts";
import { integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { stringTypes } from "../pki/req_config.ts";
import { parseSubject } from "../pki/subject.ts";
import { textOptions } from "../pki/text_flags.ts";
import { readConfig } from "../shared/config.ts";
import { readParsed } from "../shared/pki_files.ts";
import {
  addRequested,
  type CertificateDraft,
  type ExtensionSection,
  randomSerial,
  signCertificate,
  validityFor,
} from "../shared/pki_signing.ts";
import { type CaRun, signingOf } from "./authority.ts";
import { rowOf } from "./database.ts";
import type { CaFlags } from "./flags.ts";
import { applyPolicy, nameOf } from "./policy.ts";

/** An input to certify: a request, or a self-signed certificate. */
export type Application = CertificateRequest | Certificate;

/** Reads what is to be certified, and checks that each is signed by its own key. */
export async function readApplications(
  flags: CaFlags,
  operands: readonly string[],
  io: Io,
): Promise<Application[]> {
  const applications: Application[] = [];
  if (flags.ss_cert !== undefined) {
    const certificate = await readParsed(io, flags.ss_cert, parseCertificate);
    const { problem } = checkSignature(certificate, publicKeyOf(certificate, io), algorithmsOf(io));
    if (problem) {
      throw new X509Error("CERT_SIGNATURE_FAILURE", `${flags.ss_cert} is not self-signed`);
    }
    applications.push(certificate);
  }
  for (const path of flags.in === undefined ? operands : [flags.in, ...operands]) {
    const request = await readParsed(io, path, parseCertificateRequest, /REQUEST/);
    verifyCertificateRequest(request, io);
    applications.push(request);
  }
  return applications;
}

function chooseValidity({ flags, settings }: CaRun): CertificateDraft["validity"] {
  const end = flags.enddate ?? flags.not_after ?? settings.text("default_enddate");
  const days = integerFlag("days", flags.days, -1) || settings.count("default_days");
  if (!days && end === undefined) settings.invalid("default_days", "set, or give -days");
  const start = flags.startdate ?? flags.not_before ?? settings.text("default_startdate");
  return validityFor({ days: days?.toString(), not_before: start, not_after: end });
}

async function chooseSections({ flags, settings, io }: CaRun): Promise<ExtensionSection[]> {
  if (flags.extfile !== undefined) {
    return [{ config: await readConfig(flags.extfile, io), section: flags.extensions }];
  }
  const section = flags.extensions ?? settings.text("x509_extensions");
  return section === undefined ? [] : [{ config: settings.config, section }];
}

/**
 * Carries out `copy_extensions`: `copy` adds what the CA has not set, and `copyall` overrides it.
 */
function withRequested(
  own: readonly Extension[],
  { extensionList: asked }: Application,
  { settings }: CaRun,
): readonly Extension[] {
  const mode = settings.text("copy_extensions")?.toLowerCase() ?? "none";
  if (mode === "none") return own;
  if (mode === "copy" || mode === "copyall") return addRequested(own, asked, mode);
  return settings.invalid("copy_extensions", "none, copy or copyall");
}

function chooseSubject(application: Application, issuer: Name | undefined, run: CaRun): Name {
  const { flags, settings, io } = run;
  const naming = { objects: settings.objects, types: stringTypes(settings.text("string_mask")) };
  const asked = flags.subj === undefined
    ? application.subject
    : parseSubject(flags.subj, naming, io);
  const policy = flags.policy ?? settings.required("policy", "policy");
  const listed = applyPolicy(asked, issuer ?? asked, policy, settings, io.asOpenssl);
  return flags.preserveDN || settings.isOn("preserve") ? asked : listed;
}

function withoutEmail(subject: Name): Name {
  const rdns = subject.rdns.map((rdn) => rdn.filter(({ oid }) => oid !== EMAIL_ADDRESS));
  return nameOf(rdns.filter((rdn) => rdn.length > 0));
}

function nextSerial({ flags, settings, database }: CaRun): Promise<bigint> | bigint {
  if (flags.rand_serial || settings.text("rand_serial") !== undefined) return randomSerial();
  const fresh = flags.create_serial ? randomSerial() : undefined;
  return database.nextNumber(settings.required("serial", "rand_serial"), fresh);
}

async function certify(application: Application, run: CaRun): Promise<Certificate> {
  const { flags, settings, authority: { key, certificate }, io } = run;
  const isSelfSigned = flags.selfsign && !("notAfter" in application);
  if (isSelfSigned && !publicKeyOf(application, io).equals(key.publicKey)) {
    throw new CryptoError("KEY_MISMATCH", "With -selfsign, the request must be for the CA's key");
  }
  const issuer = isSelfSigned ? undefined : certificate;
  const dropsEmail = flags.noemailDN || settings.isOn("email_in_dn") === false;
  return await signCertificate({
    subject: chooseSubject(application, issuer?.subject, run),
    publicKeyInfo: application.publicKeyInfo,
    validity: chooseValidity(run),
    extensions: [],
    sections: await chooseSections(run),
    amend: ({ subject, extensions }) => ({
      subject: dropsEmail ? withoutEmail(subject) : subject,
      extensions: withRequested(extensions, application, run),
    }),
    objects: settings.objects,
    issuer,
    key,
    signing: signingOf(run),
    serialNumber: await nextSerial(run),
  });
}

function describe(certificate: Certificate, { flags, settings, io }: CaRun): string {
  const nameopt = [settings.text("name_opt") ?? "ca_default"];
  const parts = [settings.text("cert_opt") ?? "ca_default", "no_sigdump,no_signame"];
  const options = { ...textOptions({ ...flags, nameopt }, parts, io), objects: settings.objects };
  const days = Math.round((+certificate.notAfter - Date.now()) / 86_400_000);
  return "Check that the request matches the signature\nSignature ok\nCertificate Details:\n" +
    printedToText(printCertificate(certificate, options)) +
    `Certificate is to be certified until ${
      formatAsn1Time(certificate.notAfter, options)
    } (${days} days)\n`;
}

async function isConfirmed(question: string, { flags, io }: CaRun): Promise<boolean> {
  if (flags.batch) return true;
  io.warn(`${question} [y/n]:`);
  const answer = await io.readLine();
  if (answer.length > 0) return /y/i.test(String.fromCharCode(answer[0]));
  if (io.asOpenssl) return false;
  throw new CryptoError("TRUNCATED", "The input ended before the answer. Give -batch");
}

/** Signs each request, and adds the confirmed ones to the database. Returns none if cancelled. */
export async function issue(
  applications: readonly Application[],
  run: CaRun,
): Promise<Certificate[]> {
  const { database, io } = run;
  const issued: Certificate[] = [];
  for (const application of applications) {
    const certificate = await certify(application, run);
    database.requireRoomFor(rowOf(certificate));
    io.warn(describe(certificate, run));
    if (await isConfirmed("Sign the certificate?", run)) {
      database.put(rowOf(certificate));
      issued.push(certificate);
    } else io.warn("CERTIFICATE WILL NOT BE CERTIFIED\n");
  }
  if (issued.length === 0) return [];
  const summary = `\n${issued.length} out of ${applications.length} certificate requests certified`;
  if (!await isConfirmed(`${summary}, commit?`, run)) {
    io.warn("CERTIFICATION CANCELED\n");
    return [];
  }
  io.warn(`Write out database with ${issued.length} new entries\n`);
  return issued;
}

/** Queues a certificate's copy in the CA's folder, and returns the same file for the output. */
export function fileCertificate(
  certificate: Certificate,
  { flags, settings, io }: CaRun,
): Uint8Array {
  const options = { nameFormat: "compat", objects: settings.objects, algorithms: io.algorithms };
  const text = flags.notext ? "" : printCertificate(certificate, options);
  const file = concatBytes([
    printedToBytes(text),
    toBytes(encodePem("CERTIFICATE", certificate.der)),
  ]);
  const folder = flags.outdir ?? settings.required("new_certs_dir", "outdir");
  // An unset shell variable must not send the file to the root directory.
  if (folder === "") throw usageError("The value of -outdir or new_certs_dir is empty");
  io.output(`${folder}/${integerHex(certificate.serialNumber)}.pem`).write(file);
  return file;
}
