import { unlessEmpty } from "../../asn1/sequence.ts";
import { bytesToBigInt } from "../../bn/bytes.ts";
import type { Input } from "../../core/bytes.ts";
import {
  copyOptions,
  type OptionNames,
  refuseUnknownOptions,
  requireOptions,
} from "../../core/options.ts";
import { randomBytes } from "../../core/random.ts";
import type { PublicKey, Signer } from "../../evp/key/key.ts";
import { SIGN_OPTION_NAMES } from "../../evp/key/sign_options.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { certificateBodySchema, certificateSchema } from "../certificate.ts";
import { cannotCreate } from "../error.ts";
import type { Extension, ExtensionsInput, ExtensionValues, KeyUsage } from "../extension_types.ts";
import { readExtensions } from "../extensions.ts";
import { requireSigner, toIdentity } from "../identity.ts";
import { parseName } from "../name_parse.ts";
import type { GeneralNameInput, Name, NameInput } from "../name_types.ts";
import type {
  Certificate,
  CertificateRequest,
  IdentityInput,
  SubjectPublicKeyInfo,
} from "../types.ts";
import { verifyCertificateRequest } from "../verify/signed_structure.ts";
import { encodeExtensions, mergeExtensions } from "./extension_encode.ts";
import {
  authorityKeyIdentifierOf,
  issuerNameOf,
  keyIdentifierOf,
  toPeriod,
  toPublicKeyInfo,
} from "./issuing.ts";
import { signStructure, type X509SignOptions } from "./sign_structure.ts";

/** The options that `createCertificate` and `createIdentity` share. */
export interface CertificateOptions extends X509SignOptions, AlgorithmOptions {
  /** The subject. Default: the request's, or else an empty one, which requires `altNames`. */
  readonly subject?: NameInput;
  /** The CA that signs it. Default: none, which makes it self-signed. */
  readonly issuer?: IdentityInput;
  /** The subject's hosts, IP addresses, email addresses and URLs. */
  readonly altNames?: readonly GeneralNameInput[];
  /** Whether the subject is a CA, optionally with a path length constraint. Default: false. */
  readonly ca?: boolean | { readonly pathLength?: number };
  /** When it becomes valid. Default: now. */
  readonly notBefore?: Date;
  /** When it expires, instead of `days`. */
  readonly notAfter?: Date;
  /** How long it is valid. Default: 90, or 3,650 for a CA. */
  readonly days?: number;
  /** Positive, and at most 20 bytes. Default: 126 random bits. */
  readonly serialNumber?: bigint;
  /** Extensions to add to the default ones, or to replace them with. */
  readonly extensions?: ExtensionsInput;
  /**
   * Whether to add basic constraints, a key usage that suits the key, and key identifiers. A
   * certificate without any extension is version 1. Default: true.
   */
  readonly defaultExtensions?: boolean;
}

/** The options of {@linkcode createCertificate}. It needs `publicKey`, `key` or `request`. */
export interface CreateCertificateOptions extends CertificateOptions {
  /** The key to certify. Default: that of `request`, or else of `key`. */
  readonly publicKey?: PublicKey | SubjectPublicKeyInfo;
  /** The subject's private key, which signs the certificate if there is no `issuer`. */
  readonly key?: Signer;
  /** A request, whose signature is verified. Its requested extensions are not copied. */
  readonly request?: CertificateRequest | Input;
}

// deno-fmt-ignore
const OPTION_NAMES: OptionNames<Omit<CreateCertificateOptions, keyof X509SignOptions>> = {
  subject: 1, issuer: 1, altNames: 1, ca: 1, notBefore: 1, notAfter: 1, days: 1, serialNumber: 1,
  extensions: 1, defaultExtensions: "=false", publicKey: 1, key: 1, request: 1, algorithms: 1,
};

/** The name of every option of {@linkcode createCertificate}. */
export function certificateOptionNames(): OptionNames<CreateCertificateOptions> {
  return { ...OPTION_NAMES, ...SIGN_OPTION_NAMES };
}

/** RFC 3279, 8410, 9881 and 9935: what an end entity can do with each kind of key. */
function usagesOf({ oid }: SubjectPublicKeyInfo, purposes?: readonly string[]): KeyUsage[] {
  const signing = ["codeSigning", "timeStamping", "ocspSigning"];
  if (purposes?.every((purpose) => signing.includes(purpose))) return ["digitalSignature"];
  if (oid === "1.2.840.113549.1.1.1") return ["digitalSignature", "keyEncipherment"];
  if (oid === "1.2.840.10045.2.1") return ["digitalSignature", "keyAgreement"];
  if (oid.startsWith("2.16.840.1.101.3.4.4.")) return ["keyEncipherment"];
  const agreeing = ["1.3.101.110", "1.3.101.111", "1.2.840.113549.1.3.1", "1.2.840.10046.2.1"];
  return [agreeing.includes(oid) ? "keyAgreement" : "digitalSignature"];
}

function chooseExtensions(
  options: CertificateOptions,
  subject: Name,
  key: SubjectPublicKeyInfo,
  issuer: Certificate | undefined,
): { extensions: Extension[]; isCa: boolean } {
  const { ca = false, altNames, defaultExtensions } = options;
  if (typeof ca !== "boolean" && typeof ca !== "object") {
    cannotCreate("certificate", "`ca` must be true, false or { pathLength }");
  }
  if (ca && ca !== true) requireOptions(ca, "`pathLength`");
  const given = readExtensions(encodeExtensions(options.extensions ?? {})).extensions;
  if (altNames && given.subjectAltName) {
    cannotCreate("certificate", "give `altNames` or the extension subjectAltName, not both");
  }
  if (typeof ca === "object" && given.basicConstraints) {
    cannotCreate("certificate", "give a path length in `ca` or in basicConstraints, not both");
  }
  if (ca === true && given.basicConstraints?.ca === false) {
    cannotCreate("certificate", "`ca` is true, but basicConstraints has `ca: false`");
  }
  const isCa = given.basicConstraints?.ca ?? Boolean(ca);
  const defaults: ExtensionValues = defaultExtensions === false ? {} : {
    basicConstraints: { ca: false },
    keyUsage: isCa
      ? ["digitalSignature", "keyCertSign", "crlSign"]
      : usagesOf(key, given.extendedKeyUsage),
    subjectKeyIdentifier: keyIdentifierOf(key),
    authorityKeyIdentifier: issuer && authorityKeyIdentifierOf(issuer),
  };
  const extensions = mergeExtensions({
    ...defaults,
    ...ca &&
      { basicConstraints: { ...ca === true ? {} : copyOptions(ca, { pathLength: 1 }), ca: true } },
    subjectAltName: altNames && unlessEmpty([altNames].flat()),
    // RFC 5280 §4.2.1.6: with an empty subject, the alternative names must be critical.
    critical: { subjectAltName: subject.rdns.length === 0 },
  }, options.extensions);
  if (
    subject.rdns.length === 0 && (isCa || !issuer || !(altNames?.length || given.subjectAltName))
  ) {
    cannotCreate("certificate", 'it needs a `subject`, such as "CN=example.test"');
  }
  return { extensions, isCa };
}

function chooseSerialNumber(options: CertificateOptions): bigint {
  const { serialNumber } = options;
  if (serialNumber === undefined) return bytesToBigInt(randomBytes(16, options)) >> 2n | 1n << 126n;
  if (typeof serialNumber === "bigint" && serialNumber > 0n && serialNumber < 1n << 159n) {
    return serialNumber;
  }
  return cannotCreate("certificate", "`serialNumber` must be a bigint from 1 to 2^159 - 1");
}

/**
 * Issues a certificate, which is self-signed if there is no `issuer`. The defaults follow RFC 5280.
 *
 * Rejects with `KEY_MISMATCH` if the signing key does not match the issuer's certificate, and with
 * `INVALID_ARGUMENT` if options are unknown or conflict.
 *
 * @example
 * ```ts
 * import { p256 } from "@tinsel/crypto";
 * import { createCertificate, verifyChain } from "@tinsel/crypto/x509";
 *
 * const key = p256.generateKey();
 * const root = await createCertificate({ subject: "CN=Example CA", key, ca: true });
 * const leaf = await createCertificate({
 *   subject: "CN=example.test",
 *   publicKey: p256.generateKey().publicKey,
 *   issuer: { certificates: [root], key },
 *   altNames: ["example.test", "192.0.2.1"],
 *   extensions: { extendedKeyUsage: ["serverAuth"] },
 * });
 * await verifyChain(leaf, { roots: [root], host: "example.test" });
 * ```
 */
export async function createCertificate(options: CreateCertificateOptions): Promise<Certificate> {
  if (!options?.issuer && !options?.key) {
    cannotCreate("certificate", "give an `issuer` to sign it, or a `key` for a self-signed one");
  }
  // A misspelled constraint must not be ignored.
  refuseUnknownOptions(options, certificateOptionNames());
  const issuer = options.issuer && toIdentity(options.issuer);
  const request = options.request === undefined
    ? undefined
    : verifyCertificateRequest(options.request, options);
  const publicKeyInfo = toPublicKeyInfo(
    options.publicKey ?? request?.publicKeyInfo ??
      (options.key && requireSigner(options.key).publicKey) ??
      cannotCreate("certificate", "give the `publicKey` that it is for, or a `request`"),
  );
  const subject = parseName(options.subject ?? request?.subject ?? "");
  const ca = issuer?.certificates[0];
  const { extensions, isCa } = chooseExtensions(options, subject, publicKeyInfo, ca);
  const period = [options.notBefore, options.notAfter] as const;
  const [notBefore, notAfter] = toPeriod("certificate", period, options.days, isCa ? 3650 : 90);
  const body = {
    version: extensions.length > 0 ? 2 : 0,
    serialNumber: chooseSerialNumber(options),
    issuer: ca ? issuerNameOf("certificate", ca) : subject,
    validity: { notBefore, notAfter },
    subject,
    publicKeyInfo,
    extensions: unlessEmpty(extensions),
  };
  const key = issuer?.key ?? options.key!;
  const { der } = await signStructure(
    certificateBodySchema,
    (signature) => ({ ...body, signature }),
    key,
    options,
  );
  const certificate = certificateSchema.decode(der);
  if (!issuer) toIdentity({ certificates: certificate, key });
  return certificate;
}
