import { decodeElement } from "../../asn1/element.ts";
import { type DerBlock, type InputLimits, parseDerBlocks } from "../../asn1/input.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { wipe } from "../../bn/magnitude.ts";
import type { Bytes, Input } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import {
  ASYNC_OPTION_NAMES,
  type OptionNames,
  refuseLostOptions,
  requireKnownOptions,
} from "../../core/options.ts";
import { trace } from "../../core/trace.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../../core/work.ts";
import { allKeyAlgorithms } from "../all_keys.ts";
import { allDigests } from "../digest/all.ts";
import type { KeyLimits, PrivateKey, PublicKey } from "../key/key.ts";
import { type AlgorithmOptions, algorithmSet, type AlgorithmSource } from "../lookup.ts";
import { keyFileCiphers } from "../mode/all.ts";
import { RSA_ENCRYPTION } from "../rsa/parameters.ts";
import { decodePrivateJwk, decodePublicJwk, type Jwk } from "./jwk.ts";
import { decryptPemBlock, decryptPkcs8 } from "./key_encryption.ts";
import { findKeyForm, type KeyForm } from "./key_forms.ts";
import { dsaPublicFrom, type KeyContext } from "./key_numbers.ts";
import { decodeSpki, publicKeyFromInfo } from "./key_info.ts";
import {
  decodePrivateKeyDer,
  hasEncryptionHeaders,
  passwordRequired,
  traced,
} from "./key_reader.ts";
import { decodeMsBlob, decodePvk } from "./microsoft.ts";
import { decodeSshPrivateKey, isSshPrivateKey, splitSshPrivateKey } from "./openssh.ts";
import { decodePuttyKey } from "./putty.ts";
import { decodeSshPublicKey } from "./ssh_fields.ts";
import { findSshPublicKey } from "./ssh_public.ts";
import { dsaPublicKey, structureOf } from "./traditional.ts";
import { decodePrivateXml, decodePublicXml } from "./xml_key.ts";

/** How a key file is read. */
export interface ParseKeyOptions extends AlgorithmOptions {
  /** The password of an encrypted private key. It is ignored if the key is not encrypted. */
  readonly password?: Input;
  /** Bounds on the file, the key and the password-based derivation. */
  readonly limits?: KeyLimits & InputLimits;
}

/** The source that the options give, or else one of every built-in algorithm. */
export function sourceOf({ algorithms }: AlgorithmOptions): AlgorithmSource {
  if (algorithms && typeof algorithms.list !== "function") {
    throw new CryptoError("INVALID_ARGUMENT", "Make the option algorithms with algorithmSet");
  }
  return algorithms ??
    algorithmSet({ key: allKeyAlgorithms(), digest: allDigests(), cipher: keyFileCiphers() });
}

/** The names that `limits` may have. */
export const KEY_LIMIT_NAMES: OptionNames<KeyLimits & InputLimits> = {
  maxModulusBits: 1,
  maxIterations: 1,
  maxMemory: "maxmem",
  maxInputLength: 1,
  maxBlocks: 1,
  maxDepth: 1,
  maxItems: 1,
  maxIntegerLength: 1,
};

function checkOptions(options: ParseKeyOptions): void {
  requireKnownOptions(options, {
    password: "passphrase",
    algorithms: 1,
    limits: 1,
    ...ASYNC_OPTION_NAMES,
  });
  refuseLostOptions(options.limits, KEY_LIMIT_NAMES);
}

function contextOf(options: ParseKeyOptions): KeyContext {
  return { source: sourceOf(options), limits: options.limits };
}

function traceBlock({ label, der }: DerBlock, count: number): void {
  trace(
    "decoder",
    () =>
      `Taking ${
        label ? `the PEM block "${label}"` : "DER"
      } (${der.length} bytes), of ${count} that may hold the key`,
  );
}

/** Whether a block is an OpenSSH private key, or else claims to be one and is not DER. */
export function isSshBlock({ label, der }: DerBlock): boolean {
  return isSshPrivateKey(der) || (label.startsWith("OPENSSH") && der[0] !== TAG_SEQUENCE);
}

function* privateBlockWork(block: DerBlock, options: ParseKeyOptions): Work<PrivateKey> {
  const { password, limits } = options;
  const source = sourceOf(options);
  if (isSshBlock(block)) {
    return traced(
      "OpenSSH",
      yield* decodeSshPrivateKey(block.der, password ?? undefined, { source, limits }),
    );
  }
  const hasHeaders = hasEncryptionHeaders(block);
  if (!hasHeaders && structureOf(block.der) !== "encrypted PKCS#8") {
    return decodePrivateKeyDer(block.der, source, limits);
  }
  if (password === undefined || password === null) throw passwordRequired();
  const der = hasHeaders
    ? decryptPemBlock(block, password, source)
    : yield* decryptPkcs8(block.der, password, source, limits);
  try {
    return decodePrivateKeyDer(der, source, limits);
  } finally {
    wipe(der);
  }
}

function* privateFormWork(
  form: Exclude<KeyForm, { format: "other" }>,
  options: ParseKeyOptions,
): Work<PrivateKey> {
  const context = contextOf(options);
  const password = options.password ?? undefined;
  if (form.format === "JWK") return decodePrivateJwk(form.jwk, context.source, context.limits);
  if (form.format === "PuTTY") return yield* decodePuttyKey(form.file, password, context);
  if (form.format === "PVK") return decodePvk(form.bytes, password, context);
  if (form.format === "MSBLOB") return decodeMsBlob(form.bytes, context) as PrivateKey;
  if (form.format === "XML" && form.key.isPrivate) return decodePrivateXml(form.key, context);
  throw new CryptoError(
    "WRONG_FILE_KIND",
    "Cannot read a private key: the input holds a public key",
  );
}

function* privateKeyWork(input: Input | Jwk, options: ParseKeyOptions): Work<PrivateKey<Bytes>> {
  checkOptions(options);
  const form = findKeyForm(input);
  if (form.format !== "other") {
    return traced(form.format, yield* privateFormWork(form, options)) as PrivateKey<Bytes>;
  }
  const blocks = parseDerBlocks(input as Input, ["private key"], options);
  try {
    const block = blocks.find(({ kind }) => kind) ?? blocks[0];
    traceBlock(block, blocks.length);
    return (yield* privateBlockWork(block, options)) as PrivateKey<Bytes>;
  } finally {
    for (const { der } of blocks) wipe(der);
  }
}

/**
 * Reads a private key, and detects its format: PKCS#8 (encrypted or not), PKCS#1, SEC1, traditional
 * DSA, encrypted traditional PEM, JWK, OpenSSH, PuTTY, PVK, MSBLOB or .NET's XML. In a bundle, it
 * takes the first private key.
 *
 * Throws `PASSWORD_REQUIRED`, `WRONG_PASSWORD`, `WRONG_FILE_KIND` or `INVALID_KEY`, among others.
 *
 * @example
 * ```ts
 * import { exportPrivateKey, p256, parsePrivateKey } from "@tinsel/crypto/evp";
 * import { assertEquals } from "@std/assert";
 *
 * const pem = exportPrivateKey(p256.generateKey(), { password: "secret" });
 * using key = parsePrivateKey(pem, { password: "secret" });
 * assertEquals(key.algorithm.name, "P-256");
 * ```
 */
export function parsePrivateKey(
  input: Input | Jwk,
  options: ParseKeyOptions = {},
): PrivateKey<Bytes> {
  return runSync(privateKeyWork(input, options));
}

/** As {@linkcode parsePrivateKey}, deriving the password's key without blocking the event loop. */
export function parsePrivateKeyAsync(
  input: Input | Jwk,
  options: ParseKeyOptions & AsyncOptions = {},
): Promise<PrivateKey<Bytes>> {
  return runAsync(privateKeyWork(input, options), options);
}

/** The SubjectPublicKeyInfo is the fifth SEQUENCE of a TBSCertificate, and the second of a request's. */
function embeddedSpki({ kind, der }: DerBlock): Bytes {
  const signed = decodeElement(der, { allowTrailingData: true }).child();
  const sequences = [...signed?.children() ?? []].filter(({ tag }) => tag === TAG_SEQUENCE);
  const spki = sequences[kind === "certificate" ? 4 : 1];
  if (spki) return spki.der;
  throw new CryptoError("INVALID_ENCODING", `The ${kind} holds no public key`);
}

function publicBlock(block: DerBlock, options: ParseKeyOptions): PublicKey<Bytes> {
  const { kind, der } = block;
  const { limits } = options;
  const source = sourceOf(options);
  if (kind === "certificate" || kind === "certificate request") {
    return traced(`a ${kind}`, decodeSpki(embeddedSpki(block), source, limits));
  }
  if (isSshBlock(block)) {
    return traced(
      "OpenSSH",
      decodeSshPublicKey(splitSshPrivateKey(der).publicBlob, { source, limits }),
    );
  }
  const structure = hasEncryptionHeaders(block) ? "encrypted" : structureOf(der);
  if (structure === "SPKI") return traced(structure, decodeSpki(der, source, limits));
  if (structure === "PKCS#1 public") {
    return traced("PKCS#1", publicKeyFromInfo({ oid: RSA_ENCRYPTION, key: der }, source, limits));
  }
  if (structure === "DSA public") {
    return traced("DSA", dsaPublicFrom(dsaPublicKey.decode(der), { source, limits }));
  }
  if (!structure) {
    const found = "no known key structure";
    throw new CryptoError("WRONG_FILE_KIND", `Cannot read a public key: the input holds ${found}`);
  }
  return publicHalf(privateBlockWork(block, options));
}

function publicHalf(work: Work<PrivateKey>): PublicKey<Bytes> {
  using privateKey = runSync(work);
  return privateKey.publicKey as PublicKey<Bytes>;
}

/** The public key of a file that is neither PEM nor DER. */
function publicOfForm(form: KeyForm, options: ParseKeyOptions): PublicKey<Bytes> | undefined {
  const context = contextOf(options);
  switch (form.format) {
    case "JWK":
      return decodePublicJwk(form.jwk, context.source, context.limits);
    case "PuTTY":
      wipe(form.file.privateBlob);
      return decodeSshPublicKey(form.file.publicBlob, context);
    case "XML":
      return decodePublicXml(form.key, context);
    case "public MSBLOB":
      return decodeMsBlob(form.bytes, context) as PublicKey<Bytes>;
    case "other": {
      const blob = form.text.includes("-----BEGIN") ? undefined : findSshPublicKey(form.text);
      return blob && decodeSshPublicKey(blob, context);
    }
    default:
      return publicHalf(privateFormWork(form, options));
  }
}

/**
 * Reads a public key, and detects its format: SubjectPublicKeyInfo, PKCS#1, traditional DSA, JWK,
 * an OpenSSH line, RFC 4716, MSBLOB or .NET's XML. Otherwise it takes the public key from an X.509
 * certificate, an SSH certificate, a CSR or a private key, without verifying any signature.
 *
 * @example
 * ```ts
 * import { parsePublicKey } from "@tinsel/crypto/evp";
 * import { assertEquals } from "@std/assert";
 *
 * const jwk = { kty: "OKP", crv: "Ed25519", x: "11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo" };
 * assertEquals(parsePublicKey(jwk).algorithm.name, "Ed25519");
 * ```
 */
export function parsePublicKey(
  input: Input | Jwk,
  options: ParseKeyOptions = {},
): PublicKey<Bytes> {
  checkOptions(options);
  const form = findKeyForm(input);
  const key = publicOfForm(form, options);
  if (key) return traced(form.format === "other" ? "OpenSSH" : form.format, key);
  const kinds = ["public key", "certificate", "certificate request", "private key"] as const;
  const blocks = parseDerBlocks(input as Input, kinds, options);
  try {
    const rank = ({ kind }: DerBlock): number =>
      kind ? kinds.findIndex((each) => each === kind) : kinds.length;
    const block = blocks.reduce((best, each) => rank(each) < rank(best) ? each : best);
    traceBlock(block, blocks.length);
    return publicBlock(block, options);
  } finally {
    for (const { kind, der } of blocks) if (kind === "private key") wipe(der);
  }
}
