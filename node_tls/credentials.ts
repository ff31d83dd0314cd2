// Reads the options that hold files: `ca`, `crl`, `cert`, `key` and `pfx`.
import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { runSync } from "../core/work.ts";
import type { PrivateKey } from "../evp/key/key.ts";
import { parsePrivateKey } from "../evp/keyfile/parse_key.ts";
import { openBags } from "../pkcs12/open.ts";
import { Pkcs12Outline } from "../pkcs12/outline.ts";
import { parseCertificates } from "../x509/certificate.ts";
import { parseCrls } from "../x509/crl.ts";
import { certifiesKey } from "../x509/identity.ts";
import { isSelfIssued } from "../x509/name_compare.ts";
import { mozillaRoots } from "../x509/roots.ts";
import type { Certificate, Crl, Identity } from "../x509/types.ts";
import { TrustStore } from "../x509/verify/trust_store.ts";
import type { CertificateSource } from "../x509/verify/types.ts";
import { chainByName } from "./certificate.ts";
import { nodeError } from "./errors.ts";
import { withMozillaLimits } from "./root_certificates.ts";
import type { FileContents, SecureContextOptions } from "./types.ts";

/** Node takes one value or an array, and null for none. */
function listOf<T>(value: T | readonly T[] | undefined | null): T[] {
  return [value ?? []].flat() as T[];
}

function isFile(value: unknown): value is FileContents {
  return typeof value === "string" || ArrayBuffer.isView(value);
}

/** Parses a file, and adds the option's name to any error. */
function readFile<T>(option: string, file: unknown, parse: (input: Input) => T): T {
  if (!isFile(file)) {
    throw nodeError("ERR_INVALID_ARG_TYPE", `\`${option}\` must hold strings or buffers`);
  }
  try {
    return parse(file as Input);
  } catch (error) {
    if (!(error instanceof CryptoError)) throw error;
    const code = /^(WRONG_PASSWORD|PASSWORD_REQUIRED)$/.test(error.code)
      ? "ERR_OSSL_BAD_DECRYPT"
      : error.code;
    throw nodeError(code, `Cannot read \`${option}\`. ${error.message}`, error);
  }
}

function readAuthorities(file: FileContents): Certificate[] {
  return readFile("ca", file, parseCertificates).map(withMozillaLimits);
}

function readKeys({ key, passphrase }: SecureContextOptions): PrivateKey[] {
  return listOf(key || undefined).map((item) => {
    const { pem, passphrase: own } = isFile(item) ? { pem: item, passphrase } : item;
    const password = own ?? passphrase ?? undefined;
    return readFile("key", pem, (input) => parsePrivateKey(input, { password }));
  });
}

function keyMismatch(message: string): Error {
  return nodeError("ERR_OSSL_X509_KEY_VALUES_MISMATCH", message);
}

/** Pairs each key with its chain. OpenSSL completes a lone certificate from the trusted ones. */
function readPemIdentities(options: SecureContextOptions, ca: readonly Certificate[]): Identity[] {
  const keys = readKeys(options);
  const chains = listOf(options.cert || undefined).map((file) =>
    readFile("cert", file, parseCertificates)
  );
  if (keys.length > chains.length) throw keyMismatch("A `key` has no certificate in `cert`");
  return chains.map((chain) => {
    const key = keys.find(({ publicKey }) => certifiesKey(chain[0], publicKey));
    if (!key) throw keyMismatch("A certificate in `cert` has no matching `key`");
    if (chain.length > 1) return { key, certificates: chain };
    const issuers = chainByName(chain[0], ca).slice(1).filter((each) => !isSelfIssued(each));
    return { key, certificates: [chain[0], ...issuers] };
  });
}

/** Not `parsePkcs12`, because `createSecureContext` returns no promise. */
function openPfx(input: Input, password: string | undefined): Identity {
  const outline = new Pkcs12Outline(input, {});
  try {
    const { bags } = runSync(openBags(outline, { password }));
    const key = bags.find((bag) => bag.type === "key")?.key;
    const all = bags.flatMap((bag) => bag.type === "certificate" ? bag.certificate : []);
    const leaf = key && all.find((each) => certifiesKey(each, key.publicKey));
    if (!leaf) throw keyMismatch("`pfx` holds no key with its certificate");
    return { key, certificates: [leaf, ...all.filter((each) => each !== leaf)] };
  } finally {
    outline.wipe();
  }
}

function readPfxIdentities({ pfx, passphrase }: SecureContextOptions): Identity[] {
  return listOf(pfx).map((item) => {
    const { buf, passphrase: own } = isFile(item) ? { buf: item, passphrase } : item;
    return readFile("pfx", buf, (input) => openPfx(input, own || passphrase || undefined));
  });
}

/** The options of `connectTls` that come from files. */
export interface Credentials {
  readonly roots: CertificateSource;
  readonly identity: readonly Identity[];
  readonly crls: readonly Crl[] | undefined;
}

export function readCredentials(options: SecureContextOptions): Credentials {
  // Node treats `ca: ""` as absent. Here an empty secret must not fall back to the public roots.
  const hasCa = options.ca !== undefined && options.ca !== null;
  const ca = listOf(options.ca).flatMap(readAuthorities);
  const crls = listOf(options.crl).flatMap((file) => readFile("crl", file, parseCrls));
  const fromPfx = readPfxIdentities(options);
  const own = new TrustStore([
    ...ca,
    ...fromPfx.flatMap(({ certificates }) => certificates.slice(1)),
  ]);
  return {
    roots: hasCa ? own : {
      findBySubject: (name) => [...own.findBySubject(name), ...mozillaRoots.findBySubject(name)],
    },
    identity: [...fromPfx, ...readPemIdentities(options, ca)],
    crls: crls.length > 0 ? crls : undefined,
  };
}
