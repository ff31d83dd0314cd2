// Chooses the algorithms of a new file.
import { CryptoError, requireInteger } from "../core/error.ts";
import { copyOptions, type OptionNames, refuseLostOptions } from "../core/options.ts";
import { randomBytes } from "../core/random.ts";
import { requireDigest } from "../evp/digest/check.ts";
import type { Digest } from "../evp/digest/types.ts";
import { requireChoice } from "../evp/key/checks.ts";
import { sourceOf } from "../evp/keyfile/parse_key.ts";
import { cipherOf, type PasswordEncryptionOptions } from "../evp/keyfile/pbe.ts";
import { createDerivation } from "../evp/keyfile/pbe_kdf.ts";
import { requireAlgorithm } from "../evp/lookup.ts";
import type { CreatePkcs12Options } from "./create_types.ts";
import { type MacScheme, pbmac1Scheme } from "./mac.ts";

/** Lower than for a key file: a reader runs three derivations, and .NET allows 300,000 for each. */
const DEFAULT_ITERATIONS = 200_000;

function isLegacy({ profile = "modern" }: CreatePkcs12Options): boolean {
  return requireChoice(profile, "profile", ["modern", "legacy"]) === "legacy";
}

function requireSettings<T extends object>(settings: T | undefined, name: string): Partial<T> {
  if (settings === undefined) return {};
  if (typeof settings === "object" && settings !== null) return settings;
  throw new CryptoError("INVALID_ARGUMENT", `The option \`${name}\` must be an object`);
}

function chooseIterations(chosen: number | undefined, options: CreatePkcs12Options): number {
  const iterations = chosen ?? options.iterations ?? DEFAULT_ITERATIONS;
  return requireInteger(iterations, "number of iterations", 1, 0x7fffffff);
}

/** If `algorithms` is set, even a digest that the caller passed is looked up there. */
function chooseDigest(
  chosen: Digest | undefined,
  legacy: boolean,
  options: CreatePkcs12Options,
): Digest {
  const name = chosen ? requireDigest(chosen).name : legacy ? "SHA-1" : "SHA-256";
  return chosen && !options.algorithms
    ? chosen
    : requireAlgorithm(sourceOf(options), "digest", name);
}

/** How the keys, or the other bags, are encrypted. */
export function chooseEncryption(
  option: "keyEncryption" | "certificateEncryption",
  options: CreatePkcs12Options,
): PasswordEncryptionOptions {
  const given = requireSettings(options[option] as PasswordEncryptionOptions | undefined, option);
  const scheme = given.scheme ?? (isLegacy(options) && !options[option] ? "pkcs12" : "pbes2");
  const legacy = scheme !== "pbes2";
  const name = given.cipher ? cipherOf(given).name : legacy ? "DES-EDE3-CBC" : "AES-256-CBC";
  return {
    random: options.random,
    ...copyOptions(given, ENCRYPTION_NAMES),
    scheme,
    cipher: given.cipher && !options.algorithms
      ? given.cipher
      : requireAlgorithm(sourceOf(options), "cipher", name),
    digest: chooseDigest(given.digest, legacy, options),
    iterations: given.scrypt ? given.iterations : chooseIterations(given.iterations, options),
  };
}

/** How the file is authenticated, with a fresh salt. */
export function chooseMac(options: CreatePkcs12Options): MacScheme {
  const given = requireSettings(options.mac, "mac");
  const type = requireChoice(given.scheme ?? "pkcs12", "MAC's scheme", ["pkcs12", "pbmac1"]);
  const legacy = isLegacy(options) && type === "pkcs12";
  const digest = chooseDigest(given.digest, legacy, options);
  const iterations = chooseIterations(given.iterations, options);
  const { saltLength = legacy ? 8 : 16 } = given;
  requireInteger(saltLength, "length of the MAC's salt", 8, 64);
  if (type === "pkcs12") {
    return { type, digest, iterations, salt: randomBytes(saltLength, options) };
  }
  const { random } = options;
  return pbmac1Scheme(
    digest,
    createDerivation({ digest, iterations, saltLength, random }, digest.outputLength),
  );
}

const ENCRYPTION_NAMES: OptionNames<PasswordEncryptionOptions> = {
  cipher: "algorithm",
  digest: "hash prf prfAlgorithm",
  iterations: "count iter iterationCount",
  scrypt: 1,
  saltLength: "saltSize",
  scheme: 1,
  random: 1,
};

function conflict(option: string, other: string): CryptoError {
  return new CryptoError(
    "INVALID_ARGUMENT",
    `The option \`${option}\` cannot be combined with \`${other}\``,
  );
}

/** Rejects encryption and MAC options that are misspelled or in conflict. */
export function checkProtection(options: CreatePkcs12Options): void {
  const { keyEncryption, certificateEncryption, mac } = options;
  for (const given of [keyEncryption, certificateEncryption || undefined]) {
    const { scrypt, iterations, digest } = refuseLostOptions(given, ENCRYPTION_NAMES);
    if (scrypt && iterations !== undefined) throw conflict("iterations", "scrypt");
    if (scrypt && digest !== undefined) throw conflict("digest", "scrypt");
  }
  refuseLostOptions(mac, {
    scheme: "type",
    digest: "hash algorithm",
    iterations: ENCRYPTION_NAMES.iterations,
    saltLength: ENCRYPTION_NAMES.saltLength,
  });
}
