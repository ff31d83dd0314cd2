// The certificates and requests that `x509` signs.
import { printedToText } from "../../asn1/printed_text.ts";
import { equalBytes } from "../../core/bytes.ts";
import type { Signer } from "../../evp/key/key.ts";
import type { Extension } from "../../x509/extension_types.ts";
import { isExtension } from "../../x509/extensions.ts";
import { toPublicKeyInfo } from "../../x509/issue/issuing.ts";
import { algorithmsOf } from "../../x509/public_key.ts";
import { parseCertificateRequest } from "../../x509/request.ts";
import type { Certificate, CertificateRequest, SubjectPublicKeyInfo } from "../../x509/types.ts";
import { checkSignature } from "../../x509/verify/signature_checker.ts";
import { verifyCertificateRequest } from "../../x509/verify/signed_structure.ts";
import type { Arguments } from "../flags.ts";
import type { Io } from "../io.ts";
import { configObjects, readConfig } from "../shared/config.ts";
import { readPublicKeyFile } from "../shared/key_files.ts";
import { readCertificates, readIdentity, readParsed, readSigningKey } from "../shared/pki_files.ts";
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
import { encodeSerialFile, readSerialFile } from "../shared/serial_file.ts";
import { parseSubject } from "./subject.ts";
import { nameLine } from "./text_flags.ts";
import { selectExtensions } from "./x509_details.ts";
import type { X509_FLAGS, X509Flags } from "./x509_flags.ts";

type X509Arguments = Arguments<typeof X509_FLAGS>;
type Source = Certificate | CertificateRequest;

async function readSource(flags: X509Flags, io: Io): Promise<Source | undefined> {
  if (flags.new) return undefined;
  if (!flags.req) return (await readCertificates(io, flags.in, flags.passin))[0];
  const request = await readParsed(io, flags.in, parseCertificateRequest, /REQUEST/);
  verifyCertificateRequest(request, io);
  io.warn("Certificate request self-signature ok\n");
  io.warn(printedToText(nameLine("subject", request.subject, {})));
  return request;
}

/**
 * Increments the CA's serial file. The number is random if there is no such file and no flag names
 * one.
 */
async function nextSerial({ CA, CAserial, CAcreateserial }: X509Flags, io: Io): Promise<bigint> {
  if (CA === undefined) return randomSerial();
  const path = CAserial ?? `${CA.replace(/\.[^./\\]*$/, "")}.srl`;
  if (!io.exists(path) && !CAcreateserial && CAserial === undefined) return randomSerial();
  await io.lockIfPossible(path);
  const serial = !io.exists(path) && CAcreateserial
    ? randomSerial()
    : await readSerialFile(path, io) + 1n;
  io.output(path).write(encodeSerialFile(serial));
  return serial;
}

async function draftFrom(
  source: Source | undefined,
  key: Signer,
  { flags, named }: X509Arguments,
  io: Io,
): Promise<Draft> {
  const config = flags.extfile === undefined ? undefined : await readConfig(flags.extfile, io);
  if (!config && flags.extensions) io.warn("Warning: -extensions is ignored without -extfile\n");
  const objects = await configObjects(config, io);
  const offered = flags.clrext ? [] : selectExtensions(source?.extensionList ?? [], flags.ext);
  return {
    subject: flags.subj === undefined ? source!.subject : parseSubject(flags.subj, { objects }, io),
    extensions: flags.req || flags.x509toreq
      ? copiedExtensions(offered, flags.copy_extensions, io)
      : offered,
    sections: config ? [{ config, section: flags.extensions }] : [],
    objects,
    key,
    signing: signingOptions(key, named.at(-1), flags.sigopt, io),
  };
}

/** Drops the key identifiers of replaced keys, because they would break path building. */
function withoutStaleIdentifiers(
  { extensions, key }: Draft,
  source: Source,
  publicKeyInfo: SubjectPublicKeyInfo,
  io: Io,
): Extension[] {
  const hasNewKey = !equalBytes(source.publicKeyInfo.key, publicKeyInfo.key);
  const hasNewSigner = checkSignature(source, key.publicKey, algorithmsOf(io)).problem;
  return extensions.filter((extension) =>
    !(hasNewKey && isExtension(extension, "subjectKeyIdentifier")) &&
    !(hasNewSigner && isExtension(extension, "authorityKeyIdentifier"))
  );
}

/** Carries out `-req`, `-new`, or the re-signing of a certificate. */
export async function issueCertificate(args: X509Arguments, io: Io): Promise<Certificate> {
  const { flags, flags: { passin, force_pubkey: forced } } = args;
  const source = await readSource(flags, io);
  const ca = flags.CA === undefined
    ? undefined
    : await readIdentity(io, flags.CA, flags.CAkey, passin);
  const key = ca?.key ?? await readSigningKey(io, (flags.key ?? flags.signkey)!, passin);
  const publicKeyInfo = forced !== undefined
    ? toPublicKeyInfo(await readPublicKeyFile(io, forced, passin))
    : ca
    ? source!.publicKeyInfo
    : toPublicKeyInfo(key.publicKey);
  const draft = await draftFrom(source, key, args, io);
  const old = source && "notAfter" in source ? source : undefined;
  return signCertificate({
    ...draft,
    extensions: source ? withoutStaleIdentifiers(draft, source, publicKeyInfo, io) : [],
    publicKeyInfo,
    version: old?.version,
    issuer: ca?.certificates[0],
    validity: old && flags.preserve_dates
      ? { notBefore: old.notBefore, notAfter: old.notAfter }
      : validityFor(flags),
    serialNumber: flags.set_serial === undefined
      ? await nextSerial(flags, io)
      : serialFlag("set_serial", flags.set_serial),
  });
}

/** Carries out `-x509toreq`. Key identifiers are for the next issuer to choose. */
export async function requestFor(
  certificate: Certificate,
  args: X509Arguments,
  io: Io,
): Promise<CertificateRequest> {
  const { key: path, signkey, passin } = args.flags;
  using key = await readSigningKey(io, (path ?? signkey)!, passin);
  const draft = await draftFrom(certificate, key, args, io);
  const extensions = draft.extensions.filter((extension) =>
    !isExtension(extension, "subjectKeyIdentifier") &&
    !isExtension(extension, "authorityKeyIdentifier")
  );
  return await signRequest({ ...draft, extensions });
}
