import type { CipherSpec } from "../../evp/cipher/types.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import type { Named } from "./name_list.ts";

/** The properties of a cipher suite that follow from its IANA name. */
export interface SuiteDescription extends Named {
  readonly code: number;
  /** `"ECDHE"`, `"DHE"`, `"RSA"` or a plug-in's. TLS 1.3's suites have none. */
  readonly keyExchange: string | undefined;
  /** The kind of certificate that a TLS 1.2 server needs, if it needs one. */
  readonly authentication: "RSA" | "ECDSA" | undefined;
  readonly cipherName: string;
  /** The digest that ends the name. */
  readonly digestName: string;
}

/** A cipher suite with its algorithms resolved. */
export interface CipherSuite extends SuiteDescription {
  readonly cipher: CipherSpec;
  /** For the key schedule and the transcript. */
  readonly digest: Digest;
  /** For the records of a CBC suite. */
  readonly macDigest: Digest;
}

/** Describes a suite. Its first alias is OpenSSL's name, which for most follows from IANA's. */
export function describeSuite(code: number, name: string, opensslName?: string): SuiteDescription {
  const [, exchange, cipher, bits] = /^TLS_(?:(\w+)_WITH_)?(\w+)_SHA(\d*)$/.exec(name)!;
  opensslName ??= !exchange ? name : name
    .replace(/^TLS_(RSA_)?|WITH_|CBC_|(?<=AES)_|(?<=POLY1305)_SHA256/g, "")
    .replaceAll("_", "-");
  return {
    code,
    name,
    aliases: [opensslName],
    onlyByName: exchange !== undefined && (!exchange.startsWith("ECDHE") || /CBC/.test(cipher)),
    keyExchange: exchange?.split("_")[0],
    authentication: exchange?.match(/ECDSA|RSA/)?.[0] as SuiteDescription["authentication"],
    cipherName: cipher.replaceAll("_", "-"),
    digestName: `SHA-${bits || 1}`,
  };
}

const AEADS = ["AES_128_GCM_SHA256", "AES_256_GCM_SHA384", "CHACHA20_POLY1305_SHA256"];
const CBC = ["AES_128_CBC_SHA256", "AES_256_CBC_SHA384", "AES_128_CBC_SHA", "AES_256_CBC_SHA"];

let known: readonly SuiteDescription[] | undefined;

/** Every built-in suite. */
export function knownSuites(): readonly SuiteDescription[] {
  if (known) return known;
  const family = (prefix: string, ciphers: string[], codes: number[]): SuiteDescription[] =>
    codes.map((code, i) => describeSuite(code, `TLS_${prefix}${ciphers[i]}`));
  // The suites of RFC 5246 itself pair AES-256 with SHA-256.
  const olderCbc = CBC.with(1, "AES_256_CBC_SHA256");
  return known = [
    ...family("", AEADS, [0x1301, 0x1302, 0x1303]),
    ...family("ECDHE_ECDSA_WITH_", AEADS, [0xc02b, 0xc02c, 0xcca9]),
    ...family("ECDHE_RSA_WITH_", AEADS, [0xc02f, 0xc030, 0xcca8]),
    ...family("DHE_RSA_WITH_", AEADS, [0x9e, 0x9f, 0xccaa]),
    ...family("ECDHE_ECDSA_WITH_", CBC, [0xc023, 0xc024, 0xc009, 0xc00a]),
    ...family("ECDHE_RSA_WITH_", CBC, [0xc027, 0xc028, 0xc013, 0xc014]),
    ...family("DHE_RSA_WITH_", olderCbc, [0x67, 0x6b, 0x33, 0x39]),
    ...family("RSA_WITH_", AEADS, [0x9c, 0x9d]),
    ...family("RSA_WITH_", olderCbc, [0x3c, 0x3d, 0x2f, 0x35]),
  ];
}

export function resolveSuite(
  description: SuiteDescription,
  algorithms: AlgorithmSource,
): CipherSuite | undefined {
  const { cipherName, digestName } = description;
  const cipher = algorithms.find("cipher", cipherName);
  const macDigest = algorithms.find("digest", digestName);
  const digest = digestName === "SHA-1" ? algorithms.find("digest", "SHA-256") : macDigest;
  return cipher && digest && macDigest && { ...description, cipher, digest, macDigest };
}

export function isTls13Suite(suite: SuiteDescription): boolean {
  return suite.keyExchange === undefined;
}
