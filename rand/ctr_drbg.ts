import { type Bytes, concatBytes, xorBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions, requireOptions } from "../core/options.ts";
import type { BlockCipher, BlockEngine } from "../evp/cipher/types.ts";
import { addBigEndian } from "../evp/kdf/big_endian_add.ts";
import { bigEndian, joinBlocks } from "../evp/kdf/output.ts";
import { absorbCbc } from "../evp/mode/chaining.ts";
import { ManagedDrbg } from "./drbg.ts";
import { condensingLimits, type Mechanism, moveInto } from "./mechanism.ts";
import type { Drbg, DrbgOptions } from "./types.ts";

/** The options of {@linkcode ctrDrbg}. */
export interface CtrDrbgOptions extends DrbgOptions {
  /** The size of the cipher's key: 16, 24 or 32 bytes. Default: 32. Ignored for Triple DES. */
  readonly keyLength?: number;
  /**
   * Use the derivation function. Without it, the parent must supply full entropy, and no input may
   * be longer than a key plus a block. Default: true.
   */
  readonly derivationFunction?: boolean;
}

/** A block cipher with one size of key, as SP 800-90A table 3 sees it. */
interface Primitive {
  readonly keyLength: number;
  readonly blockLength: number;
  readonly strength: number;
  engine(key: Uint8Array): BlockEngine;
}

/** Spreads 168 bits over 24 bytes, around the parity bits that DES ignores. */
function tripleDesEngine(cipher: BlockCipher, key: Uint8Array): BlockEngine {
  const spread = new Uint8Array(24).map((_, i) => {
    const at = 7 * i >> 3;
    return (key[at] << 8 | key[Math.min(at + 1, 20)]) >> 8 - 7 * i % 8;
  });
  const engine = cipher.createEngine(spread);
  spread.fill(0);
  return engine;
}

function primitiveOf(cipher: BlockCipher, options: CtrDrbgOptions): Primitive {
  if (cipher?.name === "3DES") {
    return {
      keyLength: 21,
      blockLength: 8,
      strength: 112,
      engine: (key) => tripleDesEngine(cipher, key),
    };
  }
  if (cipher?.blockLength !== 16 || typeof cipher.createEngine !== "function") {
    throw new CryptoError("INVALID_ARGUMENT", "CTR_DRBG takes a block cipher such as `aes`");
  }
  const keyLength = requireInteger(options.keyLength ?? 32, "key length", 16, 32);
  return {
    keyLength,
    blockLength: 16,
    strength: 8 * keyLength,
    engine: (key) => cipher.createEngine(key),
  };
}

/** §10.3.2: condenses any input into a key and a block. */
function condense({ keyLength, blockLength, engine }: Primitive, parts: Uint8Array[]): Bytes {
  const seedLength = keyLength + blockLength,
    length = parts.reduce((sum, part) => sum + part.length, 0);
  const padding = new Uint8Array(blockLength - (8 + length) % blockLength);
  padding[0] = 0x80;
  const input = concatBytes([
    new Uint8Array(blockLength),
    bigEndian(length),
    bigEndian(seedLength),
    ...parts,
    padding,
  ]);
  const fixed = engine(new Uint8Array(keyLength).map((_, i) => i));
  const mixed = joinBlocks(seedLength, (block) => {
    const chain = new Uint8Array(blockLength);
    input.set(bigEndian(block - 1));
    absorbCbc(fixed, chain, input);
    return chain;
  });
  const keyed = engine(mixed.subarray(0, keyLength)), value = mixed.subarray(keyLength);
  const output = joinBlocks(seedLength, () => {
    keyed.encrypt(value, value);
    return value.slice();
  });
  for (const used of [fixed, keyed]) used.wipe();
  for (const secret of [input, mixed]) secret.fill(0);
  return output;
}

/** Increments and encrypts the counter in `state`, and returns one key stream for each length. */
function keyStream(
  { keyLength, blockLength, engine }: Primitive,
  state: Uint8Array,
  ...lengths: number[]
): Uint8Array[] {
  const keyed = engine(state.subarray(0, keyLength)), counter = state.subarray(keyLength);
  const one = Uint8Array.of(1);
  const streams = lengths.map((length) => {
    const blocks = new Uint8Array(Math.ceil(length / blockLength) * blockLength);
    for (let at = 0; at < length; at += blockLength) {
      addBigEndian(counter, one);
      blocks.set(counter, at);
    }
    keyed.encrypt(blocks, blocks);
    return blocks.fill(0, length).subarray(0, length);
  });
  keyed.wipe();
  return streams;
}

function ctrMechanism(cipher: BlockCipher, options: CtrDrbgOptions): Mechanism {
  const primitive = primitiveOf(cipher, options), { keyLength, blockLength, strength } = primitive;
  const size = keyLength + blockLength, state = new Uint8Array(size);
  const condensing = options.derivationFunction !== false;
  const limits = condensingLimits(strength, blockLength === 8 ? 1024 : 65536);

  function material(parts: Uint8Array[]): Bytes {
    if (condensing) return condense(primitive, parts);
    const sum = new Uint8Array(size);
    for (const part of parts) xorBytes(part, sum, sum);
    return sum;
  }

  /** Takes `length` bytes of output, and then updates the state (§10.2.1.2). */
  function advance(length: number, provided: Uint8Array): Uint8Array {
    const [output, next] = keyStream(primitive, state, length, size);
    moveInto(state, xorBytes(next, provided, next));
    return output;
  }

  function seed(...parts: Uint8Array[]): void {
    const provided = material(parts);
    advance(0, provided);
    provided.fill(0);
  }

  return {
    name: `CTR-DRBG(${cipher.name}-${8 * keyLength})`,
    strength,
    limits: condensing ? limits : {
      maxRequestLength: limits.maxRequestLength,
      minEntropyLength: size,
      maxEntropyLength: size,
      minNonceLength: 0,
      maxNonceLength: 0,
      maxPersonalizationLength: size,
      maxAdditionalInputLength: size,
    },
    maxRequests: blockLength === 8 ? 2 ** 32 : 2 ** 48,
    state,
    instantiate: seed,
    reseed: seed,
    generate(length, additional): Uint8Array {
      const provided = additional.length > 0 ? material([additional]) : new Uint8Array(size);
      if (additional.length > 0) advance(0, provided);
      const output = advance(length, provided);
      provided.fill(0);
      return output;
    },
  };
}

/**
 * Makes and instantiates a CTR_DRBG (SP 800-90A §10.2.1). `ctrDrbg(aes)` is OpenSSL's default.
 *
 * @example
 * ```ts
 * import { aes, ctrDrbg } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using primary = ctrDrbg(aes);
 * using child = ctrDrbg(aes, { parent: primary, reseedRequests: 1000 });
 * assertEquals(child.generate(32, { predictionResistance: true }).length, 32);
 * ```
 */
export function ctrDrbg(cipher: BlockCipher, options: CtrDrbgOptions = {}): Drbg<Bytes> {
  refuseLostOptions(options, { keyLength: "keySize", derivationFunction: "=false df useDf" });
  return new ManagedDrbg(ctrMechanism(cipher, requireOptions(options)), options);
}
