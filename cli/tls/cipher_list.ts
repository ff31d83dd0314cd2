// OpenSSL's language for lists of cipher suites, over the suites that Tinsel supports.
import { CryptoError } from "../../core/error.ts";
import { srpSuites } from "../../ssl/handshake/srp_suites.ts";
import { isTls13Suite, knownSuites, type SuiteDescription } from "../../ssl/wire/suites.ts";

/** What a cipher string selects for TLS 1.2. */
export interface CipherList {
  readonly suites: readonly SuiteDescription[];
  /** From `@SECLEVEL=n`. */
  readonly securityLevel?: number;
}

type Test = (suite: SuiteDescription) => boolean;

export function allSuites(): SuiteDescription[] {
  return [...knownSuites(), ...srpSuites()];
}

export function keyBits({ cipherName }: SuiteDescription): number {
  return cipherName.includes("128") ? 128 : 256;
}

export function isAead({ cipherName }: SuiteDescription): boolean {
  return !cipherName.endsWith("CBC");
}

/** The first version that had a suite, as OpenSSL names it. */
export function firstVersion(suite: SuiteDescription): string {
  if (isTls13Suite(suite)) return "TLSv1.3";
  if (suite.digestName !== "SHA-1") return "TLSv1.2";
  return suite.keyExchange === "ECDHE" ? "TLSv1" : "SSLv3";
}

/** Finds a suite by its OpenSSL or IANA name. */
export function suiteNamed(name: string): SuiteDescription | undefined {
  return allSuites().find((suite) => suite.name === name || suite.aliases[0] === name);
}

/** OpenSSL's order: forward secrecy, then AEADs, then the size of the key. */
function rank(suite: SuiteDescription): number[] {
  return [
    Number(!suite.keyExchange!.endsWith("DHE")),
    Number(!isAead(suite)),
    Number(suite.digestName === "SHA-1"),
    -keyBits(suite),
    Number(suite.cipherName.startsWith("CHACHA20")),
    ["ECDHE", "DHE", "SRP", "RSA"].indexOf(suite.keyExchange!),
    ["ECDSA", "RSA", undefined].indexOf(suite.authentication),
  ];
}

function byRank(a: SuiteDescription, b: SuiteDescription): number {
  const other = rank(b);
  return rank(a).map((value, i) => value - other[i]).find((difference) => difference !== 0) ?? 0;
}

function testFor(word: string): Test {
  const exchange = (name: string): Test => (suite) => suite.keyExchange === name;
  const cipher = (pattern: RegExp): Test => (suite) => pattern.test(suite.cipherName);
  const mac = (name: string): Test => (suite) => !isAead(suite) && suite.digestName === name;
  const since = (version: string): Test => (suite) => firstVersion(suite) === version;
  const keywords: [names: string, test: Test][] = [
    ["ALL HIGH", () => true],
    ["DEFAULT", (suite) => !suite.onlyByName],
    ["COMPLEMENTOFDEFAULT", (suite) => suite.onlyByName === true],
    ["kRSA RSA", exchange("RSA")],
    ["kDHE kEDH DH DHE EDH", exchange("DHE")],
    ["kECDHE kEECDH ECDH ECDHE EECDH", exchange("ECDHE")],
    ["kSRP SRP", exchange("SRP")],
    ["aRSA", (suite) => suite.authentication === "RSA"],
    ["aECDSA ECDSA", (suite) => suite.authentication === "ECDSA"],
    ["aSRP", (suite) => suite.authentication === undefined],
    ["AES", cipher(/^AES/)],
    ["AES128", cipher(/^AES-128/)],
    ["AES256", cipher(/^AES-256/)],
    ["AESGCM", cipher(/GCM/)],
    ["CHACHA20", cipher(/^CHACHA20/)],
    ["CBC", cipher(/CBC/)],
    ["SHA SHA1", mac("SHA-1")],
    ["SHA256", mac("SHA-256")],
    ["SHA384", mac("SHA-384")],
    ["TLSv1.2", since("TLSv1.2")],
    ["TLSv1 TLSv1.0", since("TLSv1")],
    ["SSLv3", since("SSLv3")],
  ];
  // As in OpenSSL, a word that is not known selects nothing.
  return keywords.find(([names]) => names.split(" ").includes(word))?.[1] ??
    ((suite) => suite.name === word || suite.aliases[0] === word);
}

function noMatch(text: string): never {
  throw new CryptoError("NO_CIPHER_MATCH", `No cipher suite matches "${text}"`);
}

/** Reads the value of `-cipher`: words that add, `-` remove, `!` ban or `+` move to the end. */
export function parseCipherList(text: string): CipherList {
  // Each suite has a place in the order, whether or not it is selected at the moment.
  let order = allSuites().filter((suite) => !isTls13Suite(suite)).sort(byRank);
  const selected = new Set<SuiteDescription>();
  let securityLevel: number | undefined;
  for (const item of text.match(/@?[^:,; @]+|@/g) ?? []) {
    if (item === "@STRENGTH") order.sort((a, b) => keyBits(b) - keyBits(a));
    else if (/^@SECLEVEL=[0-5]$/.test(item)) securityLevel = Number(item.at(-1));
    else if (item.startsWith("@")) noMatch(item);
    else {
      const [, action, words] = /^([!+-]?)(.*)$/s.exec(item)!;
      const tests = words.split("+").map(testFor);
      const touched = order.filter((suite) =>
        tests.every((test) => test(suite)) &&
        (action === "!" || selected.has(suite) === (action !== ""))
      );
      const rest = order.filter((suite) => !touched.includes(suite));
      order = action === "!"
        ? rest
        : action === "-"
        ? [...touched, ...rest]
        : [...rest, ...touched];
      if (action === "") touched.forEach((suite) => selected.add(suite));
      if (action === "-") touched.forEach((suite) => selected.delete(suite));
    }
  }
  const suites = order.filter((suite) => selected.has(suite));
  return suites.length > 0 ? { suites, securityLevel } : noMatch(text);
}

/** Reads the value of `-ciphersuites`, which may be empty. */
export function parseTls13Suites(
  text = "TLS_AES_256_GCM_SHA384:TLS_CHACHA20_POLY1305_SHA256:TLS_AES_128_GCM_SHA256",
): SuiteDescription[] {
  const names = new Set(text.match(/[^:\s]+/g));
  const suites = [...names].flatMap((name) => suiteNamed(name) ?? []).filter(isTls13Suite);
  return suites.length > 0 || names.size === 0 ? suites : noMatch(text);
}
