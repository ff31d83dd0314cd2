import { servedBy } from "../../core/backend.ts";
import {
  type Binary,
  type Bytes,
  type Input,
  requireBytes,
  toBytes,
  xorBytes,
} from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../../core/work.ts";
import { blake2b } from "../digest/blake2b.ts";
import { type Argon2Type, fillMatrix, type Matrix, SPARE_BLOCKS } from "./argon2_fill.ts";
import { argon2Selector, BLOCK_LENGTH } from "./argon2_kernel.ts";
import { allocate, type KdfLimits, requireMemory } from "./memory.ts";
import { bigEndian, requireKeyLength } from "./output.ts";
import { digestOfParts } from "./parts.ts";
import { type PasswordKdfOptions, requireIterations } from "./password.ts";

/** The options of Argon2. The salt has at least 8 bytes, and the result at least 4. */
export interface Argon2Options extends PasswordKdfOptions {
  /** m, the memory in KiB: at least 8 times `parallelism`. */
  readonly memoryKib: number;
  /** t, the number of passes over the memory. */
  readonly iterations: number;
  /** p, the number of lanes. They are computed one after another. Default: 1. */
  readonly parallelism?: number;
  /** A key that is kept apart from the stored results: a pepper. Default: none. */
  readonly secret?: Binary;
  /** Further data that the result depends on. Default: none. */
  readonly associatedData?: Input;
  /** Default: 0x13, which is RFC 9106. Use 0x10 for hashes made before 2016. */
  readonly version?: 0x10 | 0x13;
  /** Bounds on parameters that come from outside. */
  readonly limits?: KdfLimits;
}

function littleEndian(value: number): Bytes {
  return bigEndian(value).reverse();
}

/** RFC 9106 §3.3: H′, a digest of any length. */
function longDigest(length: number, parts: readonly Uint8Array[]): Bytes {
  const output = new Uint8Array(length);
  let value = digestOfParts(blake2b.withLength(Math.min(length, 64)), [
    littleEndian(length),
    ...parts,
  ]);
  for (let at = 0;; at += 32) {
    output.set(value, at);
    const left = length - at - 32, previous = value;
    if (left > 32) value = blake2b.withLength(Math.min(left, 64))(previous);
    previous.fill(0);
    if (left <= 32) return output;
  }
}

const OPTION_NAMES: OptionNames<Argon2Options> = {
  password: 1,
  salt: 1,
  memoryKib: "m memoryCost",
  iterations: "t timeCost passes",
  parallelism: "p lanes threads",
  secret: "pepper key",
  associatedData: "personalization additionalData aad ad",
  version: "v",
  length: "dkLen keylen hashLength tagLength",
  limits: "maxmem maxMemory",
};

function checkedMatrix(type: Argon2Type, options: Argon2Options): Matrix {
  refuseLostOptions(options, OPTION_NAMES);
  const { parallelism = 1, version = 0x13 } = requireOptions(options);
  const lanes = requireInteger(parallelism, "Argon2 parallelism", 1, 0xffffff);
  const memory = requireInteger(options.memoryKib, "Argon2 memory in KiB", 8 * lanes, 0xffffffff);
  if (version !== 0x10 && version !== 0x13) {
    throw new CryptoError("INVALID_ARGUMENT", "The Argon2 version must be 0x10 or 0x13");
  }
  requireMemory("Argon2", memory * BLOCK_LENGTH, options.limits);
  const passes = requireIterations(options.iterations);
  return { type, version, passes, lanes, columns: 4 * Math.floor(memory / 4 / lanes) };
}

/** §3.2 step 1: H₀. */
function firstDigest({ lanes, passes, version, type }: Matrix, options: Argon2Options): Uint8Array {
  const length = requireInteger(requireKeyLength(options.length), "length", 4);
  const salt = toBytes(options.salt, "salt");
  requireInteger(salt.length, "length of the salt", 8);
  const strings = [
    toBytes(options.password, "password"),
    salt,
    requireBytes(options.secret ?? new Uint8Array(0), "secret"),
    toBytes(options.associatedData ?? "", "associated data"),
  ];
  return digestOfParts(blake2b.withLength(64), [
    ...[lanes, length, options.memoryKib, passes, version, type].map(littleEndian),
    ...strings.flatMap((string) => [littleEndian(string.length), string]),
  ]);
}

/** Argon2 of any type, as work that can pause. */
export function* argon2Work(type: Argon2Type, options: Argon2Options): Work<Bytes> {
  const matrix = checkedMatrix(type, options), { lanes, columns } = matrix, { length } = options;
  const seed = firstDigest(matrix, options);
  const memory = allocate("Argon2", () => argon2Selector.get()(lanes * columns + SPARE_BLOCKS));
  const block = (lane: number, column: number): Uint8Array =>
    memory.bytes.subarray((lane * columns + column) * BLOCK_LENGTH).subarray(0, BLOCK_LENGTH);
  try {
    for (let lane = 0; lane < lanes; lane++) {
      for (const column of [0, 1]) {
        const start = longDigest(BLOCK_LENGTH, [seed, littleEndian(column), littleEndian(lane)]);
        block(lane, column).set(start);
        start.fill(0);
      }
    }
    yield* fillMatrix(memory, matrix);
    const last = block(0, columns - 1);
    for (let lane = 1; lane < lanes; lane++) xorBytes(last, block(lane, columns - 1), last);
    return longDigest(length, [last]);
  } finally {
    seed.fill(0);
    memory.wipe();
  }
}

function variant(name: string, type: Argon2Type): (options: Argon2Options) => Bytes {
  const derive = (options: Argon2Options): Bytes => runSync(argon2Work(type, options));
  return servedBy(Object.defineProperty(derive, "name", { value: name }), argon2Selector);
}

/**
 * Argon2id (RFC 9106): the first choice for storing passwords and for deriving keys from them.
 *
 * @example
 * ```ts
 * import { argon2id, randomBytes } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const cost = { memoryKib: 19 * 1024, iterations: 2 };
 * const key = argon2id({ password: "correct horse", salt: randomBytes(16), ...cost, length: 32 });
 * assertEquals(key.length, 32);
 * ```
 */
export const argon2id: (options: Argon2Options) => Bytes = /* @__PURE__ */ variant(
  "Argon2id",
  2,
);

/** Argon2i (RFC 9106), whose memory accesses do not depend on the password. */
export const argon2i: (options: Argon2Options) => Bytes = /* @__PURE__ */ variant(
  "Argon2i",
  1,
);

/** Argon2d (RFC 9106), whose memory accesses all depend on the password. */
export const argon2d: (options: Argon2Options) => Bytes = /* @__PURE__ */ variant(
  "Argon2d",
  0,
);

/** {@linkcode argon2id} without blocking the event loop, with progress and cancellation. */
export function argon2idAsync(options: Argon2Options & AsyncOptions): Promise<Bytes> {
  return runAsync(argon2Work(2, options), options ?? {});
}

/** {@linkcode argon2i} without blocking the event loop, with progress and cancellation. */
export function argon2iAsync(options: Argon2Options & AsyncOptions): Promise<Bytes> {
  return runAsync(argon2Work(1, options), options ?? {});
}

/** {@linkcode argon2d} without blocking the event loop, with progress and cancellation. */
export function argon2dAsync(options: Argon2Options & AsyncOptions): Promise<Bytes> {
  return runAsync(argon2Work(0, options), options ?? {});
}
