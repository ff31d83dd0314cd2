import { refuseSurplus } from "../../core/arguments.ts";
import { type Binary, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import {
  isEmpty,
  type OptionNames,
  refuseLostOptions,
  refuseMisplaced,
} from "../../core/options.ts";
import type { BlockCipher, BlockCipherOptions } from "./types.ts";

/** The sizes that a key, a nonce or a tag may have, in bytes: a list or a range. */
export type Lengths = readonly number[] | { readonly min: number; readonly max: number };

const CODES = {
  key: "INVALID_KEY_LENGTH",
  nonce: "INVALID_NONCE_LENGTH",
  IV: "INVALID_NONCE_LENGTH",
  tag: "INVALID_TAG_LENGTH",
} as const;

const BLOCK_OPTION_NAMES: OptionNames<BlockCipherOptions> = {
  effectiveKeyBits: "effectiveKeyLength",
};

function describe(lengths: Lengths): string {
  if (!("min" in lengths)) return lengths.join(", ").replace(/, (\d+)$/, " or $1");
  return lengths.max === Infinity ? `${lengths.min} or more` : `${lengths.min} to ${lengths.max}`;
}

/** Returns `length` if the cipher called `name` allows it for that part. */
export function requireLength(
  name: string,
  part: keyof typeof CODES,
  length: number,
  allowed: Lengths,
): number {
  const fits = "min" in allowed
    ? Number.isInteger(length) && length >= allowed.min && length <= allowed.max
    : allowed.includes(length);
  if (fits) return length;
  const given = typeof length === "number" ? length : `a ${typeof length}`;
  throw new CryptoError(
    CODES[part],
    `The ${part} of ${name} must have ${describe(allowed)} bytes, not ${given}`,
  );
}

/** Views a key or a nonce as bytes, if it is of an allowed size. */
export function requireSized(
  name: string,
  part: keyof typeof CODES,
  value: Binary,
  allowed: Lengths,
): Uint8Array {
  const bytes = requireBytes(value, part);
  requireLength(name, part, bytes.length, allowed);
  return bytes;
}

/** Checks a mode's first argument, and returns the name of the two together. */
export function modeName(cipher: BlockCipher, mode: string, blockLength?: number): string {
  if (typeof cipher?.createEngine !== "function") {
    throw new CryptoError("INVALID_ARGUMENT", `${mode} takes a block cipher, such as \`aes\``);
  }
  if (blockLength !== undefined && cipher.blockLength !== blockLength) {
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `${mode} needs blocks of ${blockLength} bytes, and ${cipher.name} has ${cipher.blockLength}`,
    );
  }
  return `${cipher.name}-${mode}`;
}

/** The one error for every wrong tag, padding or check value, so that none can be told apart. */
export function decryptionFailed(): CryptoError {
  return new CryptoError(
    "DECRYPTION_FAILED",
    "Cannot decrypt: the key is wrong, or the data was modified or truncated",
  );
}

/** The error for a message of a size that the mode cannot take. */
export function invalidLength(name: string, wanted: string): CryptoError {
  return new CryptoError("INVALID_LENGTH", `A message for ${name} must have ${wanted}`);
}

/** Makes a block cipher whose key is checked before `expand` sees it. */
export function defineBlockCipher(
  name: string,
  blockLength: number,
  keyLengths: Lengths,
  expand: BlockCipher["createEngine"],
): BlockCipher {
  return {
    name,
    blockLength,
    createEngine: (key, options) => expand(requireSized(name, "key", key, keyLengths), options),
  };
}

/** Refuses associated data among a key's options: it would not be authenticated. */
export function refuseAssociatedData(options: object | undefined, remedy: string): void {
  refuseMisplaced(options, "aad AAD additionalData associatedData", remedy);
}

const NO_AUTHENTICATION = "this cipher is unauthenticated. Use an AEAD, such as aesGcm";

/** Checks the options of a mode without authentication. `names` are those of the mode itself. */
export function checkModeOptions(options: object | undefined, names: object): void {
  refuseLostOptions(refuseLostOptions(options, BLOCK_OPTION_NAMES), names);
  refuseAssociatedData(options, NO_AUTHENTICATION);
}

/**
 * Refuses what follows the key of a cipher that has no options, such as its IV. Options of other
 * modes are accepted, since a program may pass the same options to every mode.
 */
export function refuseAfterKey(surplus: unknown): void {
  const remedy = "this cipher takes only a key. The IV goes to encrypt and decrypt";
  const options = surplus as object | undefined;
  if (options?.constructor !== Object) return refuseSurplus(surplus, remedy);
  checkModeOptions(options, {});
  refuseMisplaced(options, "iv IV nonce counter tweak", remedy);
}

/** Refuses associated data after the last argument of a cipher without authentication. */
export function refuseAfterMessage(surplus: unknown): void {
  if (!isEmpty(surplus)) refuseSurplus(surplus, NO_AUTHENTICATION);
}
