// How `x509` and `req` make certificates and requests. Unlike `createCertificate`, they add only
// the extensions that OpenSSL adds.
import { type Config, parseConfig } from "../../asn1/config.ts";
import { parseInteger } from "../../asn1/config_value.ts";
import type { ObjectTable } from "../../asn1/objects.ts";
import { unlessEmpty } from "../../asn1/sequence.ts";
import { decodeAsn1Time } from "../../asn1/time_text.ts";
import { bytesToBigInt } from "../../bn/bytes.ts";
import { equalBytes } from "../../core/bytes.ts";
import { randomBytes } from "../../core/random.ts";
import type { Signer } from "../../evp/key/key.ts";
import { signsWholeMessages } from "../../evp/signature_identifier.ts";
import { certificateBodySchema, certificateSchema } from "../../x509/certificate.ts";
import type { DirectoryAttribute, Extension } from "../../x509/extension_types.ts";
import { isExtension } from "../../x509/extensions.ts";
import { toPublicKeyInfo } from "../../x509/issue/issuing.ts";
import { createCertificateRequest } from "../../x509/issue/request.ts";
import { signStructure, type X509SignOptions } from "../../x509/issue/sign_structure.ts";
import type { Name } from "../../x509/name_types.ts";
import {
  type ConfigExtensionsOptions,
  extensionsFromConfig,
} from "../../x509/text/config_extensions.ts";
import type { Certificate, CertificateRequest, SubjectPublicKeyInfo } from "../../x509/types.ts";
import { choiceFlag, integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { digestByName } from "./digest.ts";
import { defaultDigest } from "./openssl_defaults.ts";
import { signOptionsFrom, withSm2Default } from "./sign_options.ts";

/** A section of a config that holds extensions. */
export interface ExtensionSection {
  readonly config: Config;
  readonly section?: string;
}

/** What a certificate and a request are both made of. */
export interface Draft {
  readonly subject: Name;
  /** Extensions that are copied from the input. Those of `sections` follow or replace them. */
  readonly extensions: readonly Extension[];
  readonly sections: readonly ExtensionSection[];
  readonly objects: ObjectTable;
  readonly key: Signer;
  readonly signing: X509SignOptions;
}

export interface CertificateDraft extends Draft {
  readonly publicKeyInfo: SubjectPublicKeyInfo;
  /** Its version if it has no extensions. Default: 1. */
  readonly version?: number;
  readonly serialNumber: bigint;
  readonly validity: Pick<Certificate, "notBefore" | "notAfter">;
  /** The certificate of `key`. Without one, the subject is the issuer. */
  readonly issuer?: Certificate;
  /** A last change, after the sections have been applied. */
  amend?(made: Pick<Draft, "subject" | "extensions">): Pick<Draft, "subject" | "extensions">;
}

/** As in OpenSSL, the digest is ignored for a key that takes none, such as Ed25519. */
export function signingOptions(
  key: Signer,
  digestName: string | undefined,
  pairs: readonly string[],
  io: Io,
): X509SignOptions {
  const digest = digestName === undefined || digestName === "default"
    ? defaultDigest(key.publicKey, io)
    : digestByName(digestName, io);
  const { publicKey, publicKey: { algorithm } } = key;
  const takesDigest = algorithm.type === "sm2" || !signsWholeMessages(algorithm);
  return withSm2Default(publicKey, signOptionsFrom(pairs, takesDigest ? digest : undefined, io));
}

/** Reads a serial number in decimal or with `0x`. */
export function serialFlag(name: string, text: string): bigint {
  const serial = parseInteger(text);
  if (serial !== undefined) return serial;
  throw usageError(`Option -${name} takes a number, in decimal or with 0x, not "${text}"`);
}

/** 157 random bits, with room to count up within the 20 bytes of RFC 5280 §4.1.2.2. */
export function randomSerial(): bigint {
  return bytesToBigInt(randomBytes(20)) >> 3n | 1n << 158n;
}

/** Reads a flag's time: `today`, or YYMMDDHHMMSSZ with two or four digits of the year. */
export function timeFlag(name: string, text: string | undefined): Date | undefined {
  if (text === undefined) return undefined;
  if (text === "today") return thisSecond();
  if (/^(\d\d)?\d{12}Z$/.test(text)) return decodeAsn1Time(text);
  throw usageError(`Option -${name} takes YYMMDDHHMMSSZ or YYYYMMDDHHMMSSZ, not "${text}"`);
}

/** The current time, truncated to seconds as in a certificate. */
export function thisSecond(): Date {
  return new Date(1000 * Math.floor(Date.now() / 1000));
}

/**
 * As in OpenSSL, `-days` counts from now. With -1 it has expired already, which tests make use of.
 */
export function validityFor(
  flags: { readonly days?: string; readonly not_before?: string; readonly not_after?: string },
): CertificateDraft["validity"] {
  const now = thisSecond();
  const count = integerFlag("days", flags.days, -1, 2_900_000) ?? 30;
  const notBefore = timeFlag("not_before", flags.not_before) ?? now;
  const notAfter = timeFlag("not_after", flags.not_after) ?? new Date(+now + count * 86_400_000);
  if ((flags.not_before ?? flags.not_after) !== undefined && notAfter < notBefore) {
    const hint = flags.not_after === undefined ? ", because -days counts from now" : "";
    throw usageError(`The certificate would expire before it becomes valid${hint}`);
  }
  return { notBefore, notAfter };
}

/** Adds a request's extensions, so that none is there twice. `copyall` lets the later one win. */
export function addRequested(
  own: readonly Extension[],
  asked: readonly Extension[],
  mode: "copy" | "copyall",
): Extension[] {
  const byOid = new Map(own.map((extension) => [extension.oid, extension]));
  for (const extension of asked) {
    if (mode === "copyall") byOid.delete(extension.oid);
    if (!byOid.has(extension.oid)) byOid.set(extension.oid, extension);
  }
  return [...byOid.values()];
}

/**
 * The extensions that `-copy_extensions` copies. Without the flag, it warns that they are dropped.
 */
export function copiedExtensions(
  extensions: readonly Extension[],
  mode: string | undefined,
  io: Io,
): readonly Extension[] {
  const choice = choiceFlag("copy_extensions", mode, ["none", "copy", "copyall"]);
  if (!choice && extensions.length > 0) {
    io.warn("Warning: No -copy_extensions given; the extensions of the input are left out\n");
  }
  return choice && choice !== "none" ? addRequested([], extensions, choice) : [];
}

interface Extended {
  readonly subject: Name;
  readonly extensions: readonly Extension[];
  /** The extensions that a section has set to `none`. */
  readonly declined: readonly string[];
}

function extend(
  start: Extended,
  sections: readonly ExtensionSection[],
  context: ConfigExtensionsOptions,
): Extended {
  return sections.reduce(({ subject, extensions, declined }, { config, section }): Extended => {
    const options = { ...context, section, subject, extensions, replace: true };
    const result = extensionsFromConfig(config, options);
    return {
      subject: result.subject!,
      extensions: result.extensionList,
      declined: [...declined, ...Object.keys(result.extensions)],
    };
  }, start);
}

/** OpenSSL gives key identifiers to a certificate that has any extension at all. */
function keyIdentifiers(
  { extensions, declined }: Extended,
  isSelfSigned: boolean,
): ExtensionSection {
  const defaults = {
    subjectKeyIdentifier: "hash",
    authorityKeyIdentifier: isSelfSigned ? "none" : "keyid, issuer",
  };
  const isMissing = (name: string): boolean =>
    extensions.length > 0 && !declined.includes(name) &&
    !extensions.some((extension) => isExtension(extension, name));
  const lines = Object.entries(defaults).filter(([name]) => isMissing(name));
  return { config: parseConfig(lines.map((line) => `${line.join("=")}\n`).join("")) };
}

export async function signCertificate(draft: CertificateDraft): Promise<Certificate> {
  const { publicKeyInfo, serialNumber, validity, issuer, key, objects } = draft;
  const issuerKey = toPublicKeyInfo(key.publicKey);
  const context = { objects, publicKey: publicKeyInfo, serialNumber, issuer, issuerKey };
  const configured = extend({ ...draft, declined: [] }, draft.sections, context);
  const given = { ...configured, ...draft.amend?.(configured) };
  const identifiers = keyIdentifiers(given, equalBytes(issuerKey.key, publicKeyInfo.key));
  const { subject, extensions } = extend(given, [identifiers], context);
  const { der } = await signStructure(
    certificateBodySchema,
    (signature) => ({
      version: extensions.length > 0 ? 2 : (draft.version ?? 1) - 1,
      serialNumber,
      signature,
      issuer: issuer?.subject ?? subject,
      validity,
      subject,
      publicKeyInfo,
      extensions: unlessEmpty(extensions),
    }),
    key,
    draft.signing,
  );
  return certificateSchema.decode(der);
}

export function signRequest(
  draft: Draft,
  attributes: readonly DirectoryAttribute[] = [],
): Promise<CertificateRequest> {
  const { key, objects, sections, signing } = draft;
  const context = { objects, publicKey: key.publicKey };
  const { subject, extensions } = extend({ ...draft, declined: [] }, sections, context);
  return createCertificateRequest({ ...signing, key, subject, extensions, attributes });
}
