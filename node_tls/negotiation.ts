// Reads the options that choose versions and algorithms.
import type { ConnectTlsOptions } from "../ssl/options.ts";
import { isTls13Suite, knownSuites, type SuiteDescription } from "../ssl/wire/suites.ts";
import { nodeError, refuseUnsupported } from "./errors.ts";
import type { SecureContextOptions } from "./types.ts";

const VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];
const TLS_1_2 = 2;
const TLS_1_3 = 3;

const OP_NO_TLS_1_2 = 0x8000000;
const OP_NO_TLS_1_3 = 0x20000000;
/** SSL_OP_LEGACY_SERVER_CONNECT and SSL_OP_ALLOW_UNSAFE_LEGACY_RENEGOTIATION. */
const OP_LEGACY_SERVER = 0x40004;
/** Flags that change nothing here: they are always in effect, or apply only to servers. */
const OP_HARMLESS = [
  0x80000850, // SSL_OP_ALL, the workarounds for old peers
  0x10000, // SSL_OP_NO_SESSION_RESUMPTION_ON_RENEGOTIATION
  0x20000, // SSL_OP_NO_COMPRESSION
  0x400000, // SSL_OP_CIPHER_SERVER_PREFERENCE
  0x2000000, // SSL_OP_NO_SSLv3
  0x4000000, // SSL_OP_NO_TLSv1
  0x10000000, // SSL_OP_NO_TLSv1_1
  0x40000000, // SSL_OP_NO_RENEGOTIATION
];

/** OpenSSL's keywords for suites that do not exist here, so that excluding them changes nothing. */
const ABSENT =
  /^([ae]?NULL|A(EC)?DH|EXP(ORT)?|LOW|MEDIUM|3?DES|RC[24]|MD5|IDEA|SEED|k?PSK|SRP|a?DSS|CAMELLIA|ARIA|SSLv2)$/;

function readFlags(flags: number): number {
  const known = [...OP_HARMLESS, OP_NO_TLS_1_2, OP_NO_TLS_1_3, OP_LEGACY_SERVER].reduce((a, b) =>
    a | b
  );
  if (!Number.isInteger(flags) || flags >= 2 ** 32 || (flags & ~known) !== 0) {
    refuseUnsupported(`\`secureOptions\` of ${flags}`);
  }
  return flags;
}

function versionIndex(name: string): number {
  if (VERSIONS.includes(name)) return VERSIONS.indexOf(name);
  throw nodeError("ERR_TLS_INVALID_PROTOCOL_VERSION", `"${name}" is not a version of TLS`);
}

function readVersions({ minVersion, maxVersion, secureProtocol }: SecureContextOptions): number[] {
  if (!secureProtocol) return [minVersion ?? "TLSv1.2", maxVersion ?? "TLSv1.3"].map(versionIndex);
  if ((minVersion ?? maxVersion ?? undefined) !== undefined) {
    const message = "Pass `secureProtocol` or else `minVersion` and `maxVersion`";
    throw nodeError("ERR_TLS_PROTOCOL_VERSION_CONFLICT", message);
  }
  if (/^TLS_(client_)?method$/.test(secureProtocol)) return [TLS_1_2, TLS_1_3];
  if (/^(TLSv1_2|SSLv23)_(client_)?method$/.test(secureProtocol)) return [TLS_1_2, TLS_1_2];
  const message = `\`secureProtocol\` "${secureProtocol}" is not a TLS 1.2 or 1.3 client method`;
  throw nodeError("ERR_TLS_INVALID_PROTOCOL_METHOD", message);
}

function defaultSuites(): SuiteDescription[] {
  return knownSuites().filter((suite) => !suite.onlyByName);
}

/** The supported suites that one word of a cipher list selects. */
function suitesOf(word: string, isExcluded: boolean): SuiteDescription[] {
  if (!isExcluded && /^(DEFAULT|HIGH|ALL)$/.test(word)) {
    return defaultSuites().filter((suite) => !isTls13Suite(suite));
  }
  // A suite that we lack is skipped, as OpenSSL skips one that it lacks.
  if (/^(TLS_\w+|[A-Za-z\d]+(-[A-Z\d]+)+)$/.test(word) || ABSENT.test(word)) {
    // OpenSSL knows no IANA names for TLS 1.2's suites, but an exclusion must never be ignored.
    return knownSuites().filter(({ name, aliases }) =>
      aliases[0] === word || (isExcluded && name === word)
    );
  }
  refuseUnsupported(`"${word}" in \`ciphers\``, "List the suites by name");
}

/**
 * As in Node, a list with no TLS 1.3 suite leaves them all on. One with only those disables 1.2.
 */
function readCiphers(list: string): { suites: SuiteDescription[]; securityLevel?: number } {
  const words = list.replaceAll("@", ":@").split(/[:, ]+/).filter((word) => word !== "");
  const namesTls13 = words.some((word) => word.startsWith("TLS_"));
  const chosen = new Set(namesTls13 ? [] : defaultSuites().filter(isTls13Suite));
  const banned = new Set<SuiteDescription>();
  let securityLevel: number | undefined;
  for (const word of words) {
    if (/^@SECLEVEL=[012]$/.test(word)) securityLevel = Number(word.at(-1));
    else if (/^[!-]/.test(word)) {
      suitesOf(word.slice(1), true).forEach((suite) => banned.add(suite));
    } else if (word !== "@STRENGTH") suitesOf(word, false).forEach((suite) => chosen.add(suite));
  }
  const suites = [...chosen].filter((suite) => !banned.has(suite));
  const hasMatch = namesTls13 ? suites.length > 0 : !suites.every(isTls13Suite);
  if (!hasMatch) {
    throw nodeError("ERR_SSL_NO_CIPHER_MATCH", "`ciphers` names no supported suite");
  }
  return { suites, securityLevel };
}

function readText(option: string, value: string | undefined | null): string | undefined {
  if (value === undefined || value === null || typeof value === "string") return value ?? undefined;
  throw nodeError("ERR_INVALID_ARG_TYPE", `\`${option}\` must be a string`);
}

export function readNegotiation(options: SecureContextOptions): ConnectTlsOptions {
  const flags = readFlags(options.secureOptions ?? 0);
  const [min, max] = readVersions(options);
  const hasTls12 = min <= TLS_1_2 && max >= TLS_1_2 && (flags & OP_NO_TLS_1_2) === 0;
  const hasTls13 = max === TLS_1_3 && (flags & OP_NO_TLS_1_3) === 0;
  if (!hasTls12 && !hasTls13) {
    throw nodeError("ERR_SSL_NO_PROTOCOLS_AVAILABLE", "The options allow neither TLS 1.2 nor 1.3");
  }
  const ciphers = readText("ciphers", options.ciphers);
  const { suites, securityLevel } = ciphers ? readCiphers(ciphers) : {};
  const groups = readText("ecdhCurve", options.ecdhCurve);
  return {
    minVersion: hasTls12 ? "TLSv1.2" : "TLSv1.3",
    maxVersion: hasTls13 ? "TLSv1.3" : "TLSv1.2",
    insecureLegacyServer: (flags & OP_LEGACY_SERVER) !== 0,
    cipherSuites: suites?.map(({ name }) => name),
    securityLevel,
    groups: groups === "auto" ? undefined : groups,
    signatureAlgorithms: readText("sigalgs", options.sigalgs),
  };
}
