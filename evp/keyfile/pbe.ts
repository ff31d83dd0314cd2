// Password-based encryption by AlgorithmIdentifier, for PKCS#8, PKCS#12 and CMS.
import { type AlgorithmIdentifier, algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { sequence } from "../../asn1/sequence.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { randomBytes } from "../../core/random.ts";
import { trace } from "../../core/trace.ts";
import type { Work } from "../../core/work.ts";
import { decodeCipherParameters, encodeCipherParameters } from "../cipher/parameters.ts";
import type { AeadOptions, CipherOptions, CipherSpec } from "../cipher/types.ts";
import { requireDigest } from "../digest/check.ts";
import { sha1 } from "../digest/sha1.ts";
import { requireChoice, requireOid } from "../key/checks.ts";
import type { KeyLimits } from "../key/key.ts";
import { type AlgorithmSource, requireAlgorithm } from "../lookup.ts";
import { aes256Cbc } from "../mode/specs.ts";
import { nameAlgorithm } from "../oid_names.ts";
import {
  createDerivation,
  decodeDerivation,
  deriveKeyWork,
  encodeDerivation,
  iterationsOf,
  limitIterations,
  type PasswordDerivation,
  type PasswordDerivationOptions,
  requireParameters,
} from "./pbe_kdf.ts";
import {
  type LegacyEncryption,
  legacyKeyWork,
  legacyParameters,
  legacySchemes,
  type PbePassword,
  plainPassword,
} from "./pbe_legacy.ts";

/** id-PBES2. */
export const PBES2 = "1.2.840.113549.1.5.13";

/** How data is encrypted under a password. */
export interface PasswordEncryptionOptions extends PasswordDerivationOptions {
  /** Default: AES-256-CBC. */
  readonly cipher?: CipherSpec;
  /**
   * Default: `"pbes2"`. The other two are for old readers, and need a `cipher` and `digest` pair
   * that has an OID in that scheme, such as `"pkcs12"` with `desEde3Cbc`.
   */
  readonly scheme?: "pbes2" | "pbes1" | "pkcs12";
}

/** An IV, with the options that the cipher's parameters state. */
type CipherSettings = CipherOptions & AeadOptions & {
  readonly iv: Uint8Array;
  readonly keyLength?: number;
};

/** What an identifier says: enough to encrypt or decrypt, given the password. */
export type PasswordEncryption = LegacyEncryption | {
  readonly scheme: "pbes2";
  readonly derivation: PasswordDerivation;
  readonly cipher: CipherSpec;
  readonly settings: CipherSettings;
};

/** RFC 8018 §A.4. */
const pbes2Parameters = /* @__PURE__ */ sequence(() => ({
  derivation: algorithmIdentifier,
  encryption: algorithmIdentifier,
}));

/** Reads an identifier, finds its algorithms and enforces the limits. */
export function decodePasswordEncryption(
  identifier: AlgorithmIdentifier,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PasswordEncryption {
  if (identifier.oid === PBES2) {
    const { derivation, encryption } = pbes2Parameters.decode(requireParameters(identifier));
    const cipher = requireAlgorithm(source, "cipher", encryption.oid);
    const settings = decodeCipherParameters(cipher, encryption.parameters);
    return {
      scheme: "pbes2",
      derivation: decodeDerivation(derivation, source, limits),
      cipher,
      settings,
    };
  }
  const row = legacySchemes().find(({ oid }) => oid === identifier.oid);
  if (!row) {
    const message = `The password-based encryption ${nameAlgorithm(identifier.oid)} is not known`;
    throw new CryptoError("UNSUPPORTED_ALGORITHM", message);
  }
  const { salt, iterations } = legacyParameters.decode(requireParameters(identifier));
  return {
    scheme: row.scheme,
    cipher: requireAlgorithm(source, "cipher", row.cipher),
    digest: requireAlgorithm(source, "digest", row.digest),
    salt,
    iterations: limitIterations(iterations, limits),
  };
}

/** Says in a few words how something is encrypted. */
export function describePasswordEncryption(encryption: PasswordEncryption): string {
  const derivation = encryption.scheme === "pbes2" ? encryption.derivation : encryption;
  const work = "cost" in derivation
    ? `scrypt with N=${derivation.cost}, r=${derivation.blockSize}, p=${derivation.parallelism}`
    : `${derivation.iterations} iterations of ${derivation.digest.name}`;
  return `${encryption.scheme.toUpperCase()}, ${encryption.cipher.name}, ${work}`;
}

/** The error for data that a password does not open. */
export function wrongPassword(): CryptoError {
  return new CryptoError(
    "WRONG_PASSWORD",
    "Cannot decrypt: the password is wrong, or the data is damaged",
  );
}

/** Runs a cipher under a key that it then wipes. A failure to decrypt is `WRONG_PASSWORD`. */
export function applyCipher(
  direction: "encrypt" | "decrypt",
  spec: CipherSpec,
  key: Uint8Array,
  settings: CipherSettings,
  data: Uint8Array,
): Uint8Array {
  let cipher: ReturnType<CipherSpec["create"]> | undefined;
  try {
    cipher = spec.create(key, settings);
    if ("seal" in cipher) {
      return cipher[direction === "encrypt" ? "seal" : "open"](settings.iv, data);
    }
    return cipher[direction](settings.iv, data);
  } catch (error) {
    throw (error as CryptoError).code === "DECRYPTION_FAILED" ? wrongPassword() : error;
  } finally {
    cipher?.[Symbol.dispose]();
    key.fill(0);
  }
}

function* cryptWork(
  direction: "encrypt" | "decrypt",
  encryption: PasswordEncryption,
  password: PbePassword,
  data: Uint8Array,
): Work<Uint8Array> {
  if (encryption.scheme !== "pbes2") {
    const { key, iv } = yield* legacyKeyWork(encryption, password);
    return applyCipher(direction, encryption.cipher, key, { iv }, data);
  }
  const { derivation, cipher, settings } = encryption;
  const length = derivation.keyLength ?? settings.keyLength ?? cipher.keyLength;
  // Each block of the key costs all the iterations, so a length that the cipher refuses fails first.
  if (length !== cipher.keyLength) {
    cipher.create(new Uint8Array(length), settings)[Symbol.dispose]();
  }
  const key = yield* deriveKeyWork(derivation, plainPassword(password), length);
  return applyCipher(direction, cipher, key, settings, data);
}

/**
 * Decrypts, or throws `WRONG_PASSWORD`. Most of these ciphers do not authenticate, so a wrong
 * password may give garbage instead: the caller must check the result's structure.
 */
export function* decryptWithPassword(
  identifier: AlgorithmIdentifier,
  ciphertext: Uint8Array,
  password: PbePassword,
  source: AlgorithmSource,
  limits?: KeyLimits,
): Work<Uint8Array> {
  const encryption = decodePasswordEncryption(identifier, source, limits);
  trace("decoder", () => `Decrypting with ${describePasswordEncryption(encryption)}`);
  return yield* cryptWork("decrypt", encryption, password, ciphertext);
}

/** The cipher that the options choose. */
export function cipherOf({ cipher = aes256Cbc }: PasswordEncryptionOptions): CipherSpec {
  if (typeof cipher?.create === "function" && cipher.keyLength > 0) return cipher;
  throw new CryptoError("INVALID_ARGUMENT", "The cipher must be a value such as `aes256Cbc`");
}

type Choice = [PasswordEncryption, AlgorithmIdentifier];

function choosePbes2(cipher: CipherSpec, options: PasswordEncryptionOptions): Choice {
  const oid = requireOid(cipher);
  const iv = randomBytes(cipher.ivLength, options);
  const parameters = encodeCipherParameters(cipher, { iv, keyLength: cipher.keyLength });
  const settings = decodeCipherParameters(cipher, parameters);
  // RC2's identifier does not fix the size of its key.
  const derivation = createDerivation(
    options,
    cipher.name.startsWith("RC2") ? cipher.keyLength : undefined,
  );
  const fields = { derivation: encodeDerivation(derivation), encryption: { oid, parameters } };
  return [
    { scheme: "pbes2", derivation, cipher, settings },
    { oid: PBES2, parameters: pbes2Parameters.encode(fields) },
  ];
}

function chooseLegacy(
  scheme: LegacyEncryption["scheme"],
  cipher: CipherSpec,
  options: PasswordEncryptionOptions,
): Choice {
  const digest = requireDigest(options.digest ?? sha1);
  const row = legacySchemes().find((row) =>
    row.scheme === scheme && row.digest === digest.name && row.cipher === cipher.name
  );
  if (!row || options.scrypt) {
    const pair = `${cipher.name} with ${options.scrypt ? "scrypt" : digest.name}`;
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `The scheme ${scheme} has no identifier for ${pair}`,
    );
  }
  const salt = randomBytes(
    requireInteger(options.saltLength ?? 8, "salt length", 8, 1024),
    options,
  );
  const iterations = iterationsOf(options);
  return [
    { scheme, digest, cipher, salt, iterations },
    { oid: row.oid, parameters: legacyParameters.encode({ salt, iterations: BigInt(iterations) }) },
  ];
}

/** Encrypts under a fresh salt, and gives the identifier that says how. */
export function* encryptWithPassword(
  plaintext: Uint8Array,
  password: PbePassword,
  options: PasswordEncryptionOptions = {},
): Work<{ identifier: AlgorithmIdentifier; ciphertext: Uint8Array }> {
  const scheme = requireChoice(options.scheme ?? "pbes2", "scheme", ["pbes2", "pbes1", "pkcs12"]);
  const [encryption, identifier] = scheme === "pbes2"
    ? choosePbes2(cipherOf(options), options)
    : chooseLegacy(scheme, cipherOf(options), options);
  return { identifier, ciphertext: yield* cryptWork("encrypt", encryption, password, plaintext) };
}
