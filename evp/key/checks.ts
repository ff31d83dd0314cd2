import { MAX_KERNEL_BITS } from "../../bn/kernel.ts";
import { refuseSurplus, unlessIterating } from "../../core/arguments.ts";
import { type Binary, type Bytes, requireBytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import {
  ASYNC_OPTION_NAMES,
  type OptionNames,
  refuseLostOptions,
  refuseMisplaced,
  requireKnownOptions,
  requireOptions,
  unlessIndex,
} from "../../core/options.ts";
import type { RandomOptions } from "../../core/random.ts";
import type { Digest } from "../digest/types.ts";
import type { DecodeKeyOptions, KeyLimits } from "./key.ts";

/** The error for a key whose parts break its algorithm's rules. */
export function invalidKey(family: string, cause: string, options?: ErrorOptions): CryptoError {
  return new CryptoError("INVALID_KEY", `The ${family} key is not valid: ${cause}`, options);
}

/** Runs a decoder, and reports a key of the wrong shape as `INVALID_KEY`. */
export function decodingKey<T>(family: string, decode: () => T): T {
  try {
    return decode();
  } catch (cause) {
    if (!(cause instanceof CryptoError) || cause.name !== "Asn1Error") throw cause;
    throw new CryptoError("INVALID_KEY", `The ${family} key is malformed. ${cause.message}`, {
      cause,
    });
  }
}

const DECODE_OPTION_NAMES = { algorithms: 1, limits: 1, restriction: 1 };

const KEY_LIMIT_NAMES: OptionNames<KeyLimits> = {
  maxModulusBits: 1,
  maxIterations: 1,
  maxMemory: 1,
};

/** Throws `LIMIT_EXCEEDED` for a modulus that would take too long to work with. */
export function limitModulusBits(bits: number, limits: KeyLimits | undefined): void {
  refuseLostOptions(limits, KEY_LIMIT_NAMES);
  const max = requireInteger(
    limits?.maxModulusBits ?? 16384,
    "limit maxModulusBits",
    0,
    MAX_KERNEL_BITS,
  );
  if (bits <= max) return;
  throw new CryptoError(
    "LIMIT_EXCEEDED",
    `A modulus of ${bits} bits is over the limit of ${max}. Raise limits.maxModulusBits`,
  );
}

/** The size of the modulus to make. A misspelt option, or a bare number, must not give the default. */
export function modulusBitsOf(
  options: { bits?: number; limits?: KeyLimits },
  min: number,
  ownNames: object,
): number {
  requireKnownOptions(options, {
    bits: 1,
    ...ownNames,
    limits: 1,
    random: 1,
    ...ASYNC_OPTION_NAMES,
  });
  const bits = requireInteger(options.bits ?? 2048, "number of bits", min);
  limitModulusBits(bits, options.limits);
  return bits;
}

/** Returns `value` if it is one of `choices`, so that a misspelt option never picks a default. */
export function requireChoice<const T>(value: unknown, what: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new CryptoError("INVALID_ARGUMENT", `The ${what} must be one of ${choices.join(", ")}`);
}

/**
 * Returns a copy of a hash, which must have the digest's length, or be non-empty if there is no
 * digest. Signing reads the hash twice, and a change in between would reuse a nonce.
 */
export function requireHash(hash: Binary, digest: Digest | undefined): Bytes {
  const bytes = requireBytes(hash, "hash");
  if (digest ? bytes.length === digest.outputLength : bytes.length > 0) return bytes.slice();
  const wanted = digest ? `be ${digest.outputLength} bytes for ${digest.name}` : "not be empty";
  throw new CryptoError("INVALID_LENGTH", `The hash must ${wanted}; it has ${bytes.length} bytes`);
}

/** The identifier of a digest or a cipher that a file has to name. */
export function requireOid({ name, oid }: { name: string; oid?: string }): string {
  if (oid) return oid;
  throw new CryptoError("UNSUPPORTED_ALGORITHM", `${name} has no object identifier`);
}

/** Whether a digest in common use has this size: MD5, SHA-1, or one of SHA-2 and SHA-3. */
export function isDigestLength(length: number): boolean {
  return [16, 20, 28, 32, 48, 64].includes(length);
}

/**
 * {@linkcode requireHash} for DSA and ECDSA, which truncate a hash to the size of their order. A
 * longer input that is not the size of any digest is probably a message, whose end would go
 * unsigned.
 */
export function requireSignedHash(
  hash: Binary,
  digest: Digest | undefined,
  order: Uint8Array,
): Bytes {
  const bytes = requireHash(hash, digest);
  if (digest || bytes.length <= order.length || isDigestLength(bytes.length)) return bytes;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `No digest has ${bytes.length} bytes, and only the first ${order.length} are signed. Use sign and verify for a message, or name the \`digest\``,
  );
}

/** Checks the options of an algorithm whose keys have no parameters, and returns them. */
export function generationOptions(
  algorithm: { readonly name: string; readonly opensslName?: string },
  options: RandomOptions = {},
): RandomOptions {
  refuseMisplaced(requireOptions(options), "seed privateKey secretKey", "use importPrivateKey");
  const { namedCurve } = options as { namedCurve?: unknown };
  if (namedCurve !== algorithm.name && namedCurve !== algorithm.opensslName) {
    refuseMisplaced(
      options,
      "namedCurve",
      `this is ${algorithm.name}. Import the other curve instead`,
    );
  }
  return options;
}

/** Checks what decoding or importing a key may be given, and returns it. */
export function decodingOptions<T extends DecodeKeyOptions>(options: T | undefined): T {
  return refuseLostOptions(unlessIndex(options), DECODE_OPTION_NAMES);
}

/** Refuses the length that Web Crypto's `deriveBits` takes, or an encoding. */
export function refuseSecretForm(form: unknown, list: unknown): void {
  refuseSurplus(
    unlessIterating(form, list),
    "the secret is bytes of a fixed size. Pass it to hkdf",
  );
}
