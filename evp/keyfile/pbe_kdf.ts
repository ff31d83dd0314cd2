// The key derivation of PBES2, PBMAC1 and CMS's password recipients, by AlgorithmIdentifier.
import { type AlgorithmIdentifier, algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { integer, smallInteger } from "../../asn1/integer.ts";
import { octetString } from "../../asn1/primitives.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import type { Bytes, Input } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { requireKnownOptions } from "../../core/options.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import type { Work } from "../../core/work.ts";
import { requireDigest } from "../digest/check.ts";
import { sha256 } from "../digest/sha256.ts";
import type { Digest } from "../digest/types.ts";
import { pbkdf2Work } from "../kdf/pbkdf2.ts";
import { scryptWork } from "../kdf/scrypt.ts";
import type { KeyLimits } from "../key/key.ts";
import { type AlgorithmSource, requireAlgorithm } from "../lookup.ts";
import { nameAlgorithm } from "../oid_names.ts";
import { withNull } from "../rsa/parameters.ts";

/** id-PBKDF2. */
export const PBKDF2 = "1.2.840.113549.1.5.12";
/** id-scrypt. */
export const SCRYPT = "1.3.6.1.4.1.11591.4.11";

/** The work factors of scrypt. The defaults are within the 32 MiB that OpenSSL allows a file. */
export interface ScryptFactors {
  /** N, a power of two. Default: 16,384. */
  readonly cost?: number;
  /** r. Default: 8. */
  readonly blockSize?: number;
  /** p. Default: 1. */
  readonly parallelism?: number;
}

/** How a key is derived from a password. */
export interface PasswordDerivationOptions extends RandomOptions {
  /** The digest of the derivation. Default: SHA-256, or SHA-1 in the legacy schemes. */
  readonly digest?: Digest;
  /** Default: 600,000. */
  readonly iterations?: number;
  /** Use scrypt in place of PBKDF2. */
  readonly scrypt?: ScryptFactors;
  /** Default: 16, or 8 in the legacy schemes. */
  readonly saltLength?: number;
}

/** A derivation, as a file states it. */
export type PasswordDerivation =
  & { readonly salt: Uint8Array; readonly keyLength?: number }
  & (
    | { readonly type: "pbkdf2"; readonly digest: Digest; readonly iterations: number }
    | { readonly type: "scrypt" } & Required<ScryptFactors>
  );

/** RFC 8018 §A.2. */
const pbkdf2Parameters = /* @__PURE__ */ sequence(() => ({
  salt: octetString,
  iterations: integer({ min: 1n }),
  keyLength: optional(smallInteger({ min: 1, max: 256 })),
  prf: optional(algorithmIdentifier),
}));

/** RFC 7914 §7.1. */
const scryptParameters = /* @__PURE__ */ sequence(() => ({
  salt: octetString,
  cost: smallInteger({ min: 2 }),
  blockSize: smallInteger({ min: 1 }),
  parallelism: smallInteger({ min: 1 }),
  keyLength: optional(smallInteger({ min: 1, max: 256 })),
}));

const HMAC_SHA1 = "1.2.840.113549.2.7";

/** Each HMAC's identifier with its digest's (RFC 8018 §B.1, and NIST's register). */
function hmacTable(): [hmac: string, digest: string][] {
  const [RSA, NIST] = ["1.2.840.113549.2.", "2.16.840.1.101.3.4.2."];
  return [
    [HMAC_SHA1, "1.3.14.3.2.26"],
    ["1.3.6.1.5.5.8.1.2", "1.3.14.3.2.26"],
    [RSA + 6, RSA + 5],
    ["1.2.156.10197.1.401.3.1", "1.2.156.10197.1.401"],
    ...[4, 1, 2, 3, 5, 6].map((arc, i): [string, string] => [RSA + (8 + i), NIST + arc]),
    ...[7, 8, 9, 10].map((arc): [string, string] => [NIST + (arc + 6), NIST + arc]),
  ];
}

/** The identifier of HMAC with a digest. */
export function encodeHmacAlgorithm(digest: Digest): AlgorithmIdentifier {
  const row = hmacTable().find(([, oid]) => oid === digest.oid);
  if (row) return withNull(row[0]);
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `There is no OID for HMAC with ${digest.name}`,
  );
}

/** The digest of an HMAC's identifier. */
export function decodeHmacAlgorithm({ oid }: AlgorithmIdentifier, source: AlgorithmSource): Digest {
  const row = hmacTable().find(([hmac]) => hmac === oid);
  if (row) return requireAlgorithm(source, "digest", row[1]);
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `The algorithm ${nameAlgorithm(oid)} is not a known HMAC`,
  );
}

function within(limit: keyof KeyLimits, max: number, wanted: number, unit: string): number {
  if (wanted <= requireInteger(max, `limit ${limit}`)) return wanted;
  throw new CryptoError(
    "LIMIT_EXCEEDED",
    `The file asks for ${wanted} ${unit}, over the limit of ${max}. Raise limits.${limit}`,
  );
}

/** Returns a file's iteration count, unless it is over the limit. */
export function limitIterations(count: number | bigint, limits: KeyLimits | undefined): number {
  return within("maxIterations", limits?.maxIterations ?? 10_000_000, Number(count), "iterations");
}

/** Refuses a derivation that takes more memory than the limit. */
export function limitMemory(bytes: number, name: string, limits: KeyLimits | undefined): void {
  within("maxMemory", limits?.maxMemory ?? 2 ** 28, bytes, `bytes for ${name}`);
}

/** The parameters of an identifier that must have some. */
export function requireParameters({ oid, parameters }: AlgorithmIdentifier): Uint8Array {
  if (parameters) return parameters;
  throw new CryptoError("INVALID_ENCODING", `The algorithm ${oid} lacks its parameters`);
}

/** Reads an identifier of PBKDF2 or scrypt, and enforces the limits. */
export function decodeDerivation(
  identifier: AlgorithmIdentifier,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PasswordDerivation {
  if (identifier.oid === SCRYPT) {
    const fields = scryptParameters.decode(requireParameters(identifier));
    const memory = 128 * fields.cost * fields.blockSize * fields.parallelism;
    limitMemory(memory, "scrypt", limits);
    // Each lane also takes a block through PBKDF2, which with a tiny cost is most of the work.
    limitIterations(64 * fields.blockSize * fields.parallelism, limits);
    return { type: "scrypt", ...fields };
  }
  if (identifier.oid !== PBKDF2) {
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `The key derivation ${nameAlgorithm(identifier.oid)} is not known`,
    );
  }
  const { prf = { oid: HMAC_SHA1 }, ...fields } = pbkdf2Parameters.decode(
    requireParameters(identifier),
  );
  const iterations = limitIterations(fields.iterations, limits);
  return { type: "pbkdf2", ...fields, iterations, digest: decodeHmacAlgorithm(prf, source) };
}

/** The iteration count of new files. */
export function iterationsOf(options: PasswordDerivationOptions): number {
  return requireInteger(options.iterations ?? 600_000, "number of iterations", 1);
}

/** A new derivation with a fresh salt. `keyLength` is stated in the file only if it is given. */
export function createDerivation(
  options: PasswordDerivationOptions,
  keyLength?: number,
): PasswordDerivation {
  const salt = randomBytes(
    requireInteger(options.saltLength ?? 16, "salt length", 8, 1024),
    options,
  );
  if (!options.scrypt) {
    const digest = requireDigest(options.digest ?? sha256);
    return { type: "pbkdf2", salt, keyLength, digest, iterations: iterationsOf(options) };
  }
  const names = { cost: 1, blockSize: 1, parallelism: 1 };
  const { cost = 16384, blockSize = 8, parallelism = 1 } = requireKnownOptions(
    options.scrypt,
    names,
  );
  return { type: "scrypt", salt, keyLength, cost, blockSize, parallelism };
}

/** The identifier of a derivation. */
export function encodeDerivation(derivation: PasswordDerivation): AlgorithmIdentifier {
  if (derivation.type === "scrypt") {
    return { oid: SCRYPT, parameters: scryptParameters.encode(derivation) };
  }
  const hmac = encodeHmacAlgorithm(derivation.digest);
  const prf = hmac.oid === HMAC_SHA1 ? undefined : hmac;
  const fields = { ...derivation, iterations: BigInt(derivation.iterations), prf };
  return { oid: PBKDF2, parameters: pbkdf2Parameters.encode(fields) };
}

/** Derives `length` bytes. The limits were applied when the derivation was read. */
export function deriveKeyWork(
  derivation: PasswordDerivation,
  password: Input,
  length: number,
): Work<Bytes> {
  return derivation.type === "scrypt"
    ? scryptWork({
      ...derivation,
      password,
      length,
      limits: { maxMemory: Number.MAX_SAFE_INTEGER },
    })
    : pbkdf2Work(derivation.digest, { ...derivation, password, length });
}
