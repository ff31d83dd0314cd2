import { encodePem } from "../../asn1/pem.ts";
import { wipe } from "../../bn/magnitude.ts";
import type { Bytes, Input } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { ASYNC_OPTION_NAMES, requireKnownOptions } from "../../core/options.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../../core/work.ts";
import { requireChoice } from "../key/checks.ts";
import { PrivateKey, PublicKey } from "../key/key.ts";
import {
  type EcKeyFormOptions,
  privateKeyInForm,
  publicKeyInForm,
  requireFormFits,
} from "./ec_forms.ts";
import { encodePrivateJwk, encodePublicJwk, type Jwk } from "./jwk.ts";
import { encryptPemBlock, encryptPkcs8 } from "./key_encryption.ts";
import { encodePkcs8, encodeSpki } from "./key_info.ts";
import { encodeMsBlob, encodePvk } from "./microsoft.ts";
import { encodeSshPrivateKey } from "./openssh.ts";
import type { PasswordEncryptionOptions } from "./pbe.ts";
import { encodePuttyKey } from "./putty.ts";
import { encodeSshPublicKey } from "./ssh_public.ts";
import { encodeTraditional, noSuchForm } from "./traditional.ts";
import { encodeXmlKey } from "./xml_key.ts";

/** The type that each export format returns. */
export interface KeyFormats {
  /** PEM text. */
  pem: string;
  /** DER bytes. */
  der: Bytes;
  /** A JSON Web Key, as an object. */
  jwk: Jwk;
  /** A line for `authorized_keys`, or an OpenSSH private key file. */
  openssh: string;
  /** PuTTY's private key file, version 3. */
  putty: string;
  /** Microsoft's private key file, for RSA and DSA. */
  pvk: Bytes;
  /** A key blob of Microsoft's CryptoAPI, for RSA and DSA. */
  msblob: Bytes;
  /** The XML of .NET's `ToXmlString`, for RSA and DSA. */
  xml: string;
}

/** How a public key is written. */
export interface ExportPublicKeyOptions<Format extends keyof KeyFormats = keyof KeyFormats>
  extends EcKeyFormOptions {
  /** Default: `"pem"`. */
  readonly format?: Format;
  /** For PEM and DER: SubjectPublicKeyInfo, or RSA's PKCS#1. Default: `"spki"`. */
  readonly structure?: "spki" | "traditional";
}

/** How a private key is written. */
export interface ExportPrivateKeyOptions<Format extends keyof KeyFormats = keyof KeyFormats>
  extends PasswordEncryptionOptions, EcKeyFormOptions {
  /** Default: `"pem"`. */
  readonly format?: Format;
  /** For PEM and DER: PKCS#8, or else PKCS#1, SEC1 or OpenSSL's DSA form. Default: `"pkcs8"`. */
  readonly structure?: "pkcs8" | "traditional";
  /**
   * Encrypts the key. PKCS#8, OpenSSH and PuTTY can be encrypted; traditional PEM and PVK too,
   * though only weakly. Omit it for no encryption: an explicit `undefined` throws.
   */
  readonly password?: Input;
}

const PUBLIC_OPTION_NAMES = { format: 1, structure: 1, pointForm: 1, curveForm: 1 };

const ENCRYPTION_OPTION_NAMES: Readonly<Record<keyof PasswordEncryptionOptions, 1>> = {
  cipher: 1,
  digest: 1,
  iterations: 1,
  scrypt: 1,
  saltLength: 1,
  scheme: 1,
  random: 1,
};

const PUBLIC_FORMATS = ["pem", "der", "jwk", "openssh", "msblob", "xml"] as const;

function formatOf(
  options: { format?: unknown; structure?: unknown } & EcKeyFormOptions,
  names: object,
  formats: readonly (keyof KeyFormats)[],
): keyof KeyFormats {
  requireKnownOptions(options, names);
  const format = requireChoice(options.format ?? "pem", "format", formats);
  requireFormFits(format, options);
  if (options.structure === "traditional" && format !== "pem" && format !== "der") {
    throw new CryptoError("INVALID_ARGUMENT", "`structure` applies to PEM and DER only");
  }
  return format;
}

/**
 * Writes a public key, as a SubjectPublicKeyInfo in PEM unless told otherwise.
 *
 * @example
 * ```ts
 * import { ed25519, exportPublicKey } from "@tinsel/crypto/evp";
 * import { assertEquals } from "@std/assert";
 *
 * const { publicKey } = ed25519.generateKey();
 * assertEquals(exportPublicKey(publicKey, { format: "jwk" }).crv, "Ed25519");
 * ```
 */
export function exportPublicKey<Format extends keyof KeyFormats = "pem">(
  key: PublicKey,
  options: ExportPublicKeyOptions<Format> = {},
): KeyFormats[Format] {
  return writePublicKey(key, options) as KeyFormats[Format];
}

function writePublicKey(
  key: PublicKey,
  options: ExportPublicKeyOptions,
): KeyFormats[keyof KeyFormats] {
  // A private key has `toKeyInfo` too, and would be written out under a public label.
  if (!(key instanceof PublicKey)) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The key must be a PublicKey, such as `key.publicKey`",
    );
  }
  const format = formatOf(options, PUBLIC_OPTION_NAMES, PUBLIC_FORMATS);
  if (format === "msblob") return encodeMsBlob(key);
  if (format === "xml") return encodeXmlKey(key);
  if (format === "jwk") return encodePublicJwk(key);
  if (format === "openssh") return encodeSshPublicKey(key);
  const isSpki =
    requireChoice(options.structure ?? "spki", "structure", ["spki", "traditional"]) === "spki";
  if (!isSpki && key.algorithm.type !== "rsa") throw noSuchForm(key, "traditional public");
  const written = publicKeyInForm(key, options);
  const der = isSpki ? encodeSpki(written) : written.toKeyInfo().key;
  return format === "der" ? der as Bytes : encodePem(isSpki ? "PUBLIC KEY" : "RSA PUBLIC KEY", der);
}

const PROTECTION_NAMES = [
  "cipher",
  "digest",
  "iterations",
  "scrypt",
  "saltLength",
  "scheme",
] as const;

/** The options that each encrypted format supports. Any other form cannot be encrypted. */
const CHOICES: Readonly<Record<string, readonly string[] | undefined>> = {
  "PKCS#8": PROTECTION_NAMES,
  "traditional pem": ["cipher"],
  openssh: ["cipher", "iterations", "saltLength"],
  putty: ["iterations", "saltLength"],
  pvk: ["cipher", "saltLength"],
};

/** Why the options ask for protection which the result would not have, if they do. */
function findProtectionProblem(options: ExportPrivateKeyOptions, form: string): string | undefined {
  const chosen = PROTECTION_NAMES.filter((name) => options[name] !== undefined);
  if (options.password === undefined) {
    if (chosen.length > 0) return "Encrypting a key needs the option password";
    // An environment variable that is not set must not leave the key in the clear.
    if ("password" in options) return "The password is undefined. For no encryption, leave it out";
    return undefined;
  }
  const choices = CHOICES[form];
  if (!choices) return "Only PKCS#8, traditional PEM, OpenSSH, PuTTY and PVK can be encrypted";
  const fixed = chosen.find((name) => !choices.includes(name));
  if (fixed) return `The ${form} format does not support \`${fixed}\`. Use PKCS#8 for that`;
  if (options.scrypt && (options.digest ?? options.iterations) !== undefined) {
    return "`digest` and `iterations` are for PBKDF2, and cannot be used with `scrypt`";
  }
  return undefined;
}

function* exportWork(
  key: PrivateKey,
  options: ExportPrivateKeyOptions,
): Work<KeyFormats[keyof KeyFormats]> {
  if (!(key instanceof PrivateKey)) {
    throw new CryptoError("INVALID_ARGUMENT", "The key must be a PrivateKey");
  }
  const format = formatOf(options, {
    ...PUBLIC_OPTION_NAMES,
    password: "passphrase",
    ...ENCRYPTION_OPTION_NAMES,
    ...ASYNC_OPTION_NAMES,
  }, [...PUBLIC_FORMATS, "putty", "pvk"]);
  const isPkcs8 =
    requireChoice(options.structure ?? "pkcs8", "structure", ["pkcs8", "traditional"]) === "pkcs8";
  const isAsn1 = format === "pem" || format === "der";
  const problem = findProtectionProblem(
    options,
    !isAsn1 ? format : isPkcs8 ? "PKCS#8" : `traditional ${format}`,
  );
  if (problem) throw new CryptoError("INVALID_ARGUMENT", problem);
  const { password } = options;
  if (format === "xml") return encodeXmlKey(key);
  if (format === "msblob") return encodeMsBlob(key);
  if (format === "pvk") return encodePvk(key, password, options);
  if (format === "putty") return yield* encodePuttyKey(key, password, options);
  if (format === "jwk") return encodePrivateJwk(key);
  const written = privateKeyInForm(key, options);
  const { label, der } = format === "openssh"
    ? { label: "OPENSSH PRIVATE KEY", der: yield* encodeSshPrivateKey(key, password, options) }
    : isPkcs8
    ? { label: "PRIVATE KEY", der: encodePkcs8(written) }
    : encodeTraditional(written);
  try {
    if (format === "openssh") return encodePem(label, der);
    if (password === undefined) return format === "der" ? der.slice() : encodePem(label, der);
    if (!isPkcs8) return encryptPemBlock(label, der, password, options);
    const encrypted = yield* encryptPkcs8(der, password, options);
    return format === "der" ? encrypted : encodePem("ENCRYPTED PRIVATE KEY", encrypted);
  } finally {
    wipe(der);
  }
}

/**
 * Writes a private key, as PKCS#8 in PEM unless told otherwise. With a `password`, it is encrypted
 * with AES-256-CBC under 600,000 iterations of PBKDF2-HMAC-SHA-256.
 *
 * @example
 * ```ts
 * import { exportPrivateKey, p256 } from "@tinsel/crypto/evp";
 * import { assert } from "@std/assert";
 *
 * const pem = exportPrivateKey(p256.generateKey(), { structure: "traditional" });
 * assert(pem.startsWith("-----BEGIN EC PRIVATE KEY-----"));
 * ```
 */
export function exportPrivateKey<Format extends keyof KeyFormats = "pem">(
  key: PrivateKey,
  options: ExportPrivateKeyOptions<Format> = {},
): KeyFormats[Format] {
  return runSync(exportWork(key, options)) as KeyFormats[Format];
}

/** As {@linkcode exportPrivateKey}, deriving the password's key without blocking the event loop. */
export function exportPrivateKeyAsync<Format extends keyof KeyFormats = "pem">(
  key: PrivateKey,
  options: ExportPrivateKeyOptions<Format> & AsyncOptions = {},
): Promise<KeyFormats[Format]> {
  return runAsync(exportWork(key, options), options) as Promise<KeyFormats[Format]>;
}
