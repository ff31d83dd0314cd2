import { Selector, selectorOf, servedBy } from "../../core/backend.ts";
import {
  type Binary,
  type Bytes,
  equalBytes,
  requireBytes,
  timingSafeEqual,
} from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { refuseMisplaced } from "../../core/options.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { mlKemWasm } from "../generated/ml_kem_wasm.ts";
import { invalidKey } from "../key/checks.ts";
import type { Encapsulation } from "../key/key.ts";
import {
  isSeed,
  type LatticeAlgorithm,
  latticeKeyMakers,
  LatticePrivateKey,
  LatticePublicKey,
  matterOf,
} from "./lattice_key.ts";
import { portableKemKernel } from "./ml_kem_portable.ts";
import * as scheme from "./ml_kem_scheme.ts";
import type { KemKernel } from "./ring.ts";

/** A parameter set of ML-KEM (FIPS 203). */
export interface MlKem extends LatticeAlgorithm<MlKemPublicKey, MlKemPrivateKey> {
  /** The family. */
  readonly type: "ml-kem";
  /** The size of a ciphertext, in bytes. */
  readonly ciphertextLength: number;
}

function parametersOf(bits: number): scheme.KemParameters {
  const k = bits / 256;
  return { k, eta1: k === 2 ? 3 : 2, du: k === 4 ? 11 : 10, dv: k === 4 ? 5 : 4 };
}

function setting(algorithm: LatticeAlgorithm): [KemKernel, scheme.KemParameters] {
  return [selectorOf<KemKernel>(algorithm)!.get(), parametersOf(algorithm.bits)];
}

/** An ML-KEM encapsulation key. */
export class MlKemPublicKey extends LatticePublicKey {
  /** As {@linkcode MlKem.importPublicKey}. */
  constructor(algorithm: MlKem, raw: Binary) {
    super(algorithm, raw);
    if (!scheme.isReduced(matterOf(this).bytes)) {
      throw invalidKey(`${algorithm.name} public`, "a coefficient is not below the modulus");
    }
  }

  /** Makes a secret of 32 bytes, and the ciphertext from which the key's holder recovers it. */
  override encapsulate(options?: RandomOptions): Encapsulation<Bytes> {
    refuseMisplaced(options, "seed msg message", "randomness comes from the `random` option");
    const message = randomBytes(32, options);
    const result = scheme.encapsulate(...setting(this.algorithm), matterOf(this), message);
    message.fill(0);
    return result as Encapsulation<Bytes>;
  }
}

/** FIPS 203 §7.3's hash check, and a trial that the secret vector belongs to the public one. */
function checkedCopy(algorithm: MlKem, key: Uint8Array): Bytes {
  const publicKey = { bytes: scheme.encapsulationKeyOf(key) };
  const hash = scheme.hashOfKey(setting(algorithm)[0], publicKey.bytes);
  if (!equalBytes(hash, key.subarray(-64, -32))) {
    throw invalidKey(`${algorithm.name} private`, "the hash of its public half is wrong");
  }
  const { ciphertext, secret } = scheme.encapsulate(...setting(algorithm), publicKey, hash);
  if (
    !timingSafeEqual(secret, scheme.decapsulate(...setting(algorithm), publicKey, key, ciphertext))
  ) {
    throw invalidKey(`${algorithm.name} private`, "its public key does not match");
  }
  return key.slice();
}

/** An ML-KEM decapsulation key. */
export class MlKemPrivateKey extends LatticePrivateKey {
  /** The public half. */
  readonly publicKey: MlKemPublicKey;

  /** As {@linkcode MlKem.importPrivateKey}. */
  constructor(algorithm: MlKem, raw: Binary) {
    const bytes = requireBytes(raw, "private key");
    const seed = isSeed(algorithm, bytes) ? bytes : undefined;
    const key = seed
      ? scheme.expandKemKey(...setting(algorithm), seed)
      : checkedCopy(algorithm, bytes);
    const publicKey = new MlKemPublicKey(algorithm, scheme.encapsulationKeyOf(key));
    super(key, seed);
    this.publicKey = publicKey;
  }

  /**
   * Recovers the secret. A modified ciphertext gives an unrelated secret, not an error (implicit
   * rejection).
   */
  override decapsulate(ciphertext: Binary): Bytes {
    const algorithm = this.algorithm as MlKem;
    const bytes = requireBytes(ciphertext, "ciphertext");
    if (bytes.length !== algorithm.ciphertextLength) {
      throw new CryptoError(
        "INVALID_LENGTH",
        `An ${algorithm.name} ciphertext has ${algorithm.ciphertextLength} bytes, not ${bytes.length}`,
      );
    }
    return this.withExpanded((key) =>
      scheme.decapsulate(...setting(algorithm), matterOf(this.publicKey), key, bytes)
    );
  }
}

function defineMlKem(bits: number): MlKem {
  const { k, du, dv } = parametersOf(bits);
  const description = {
    name: `ML-KEM-${bits}`,
    oid: `2.16.840.1.101.3.4.4.${k - 1}`,
    bits,
    securityBits: 64 * k,
    seedLength: 64,
    expandedKeyLength: 768 * k + 96,
    publicKeyLength: 384 * k + 32,
  };
  const algorithm: MlKem = {
    type: "ml-kem",
    ciphertextLength: 32 * (du * k + dv),
    ...latticeKeyMakers(
      description,
      (raw) => new MlKemPublicKey(algorithm, raw),
      (raw) => new MlKemPrivateKey(algorithm, raw),
    ),
  };
  const kernels = { portable: portableKemKernel, wasm: mlKemWasm.instantiate };
  return servedBy(algorithm, new Selector<KemKernel>(description.name, kernels));
}

/** ML-KEM-512 (FIPS 203). */
export const mlKem512: MlKem = /* @__PURE__ */ defineMlKem(512);

/**
 * ML-KEM-768 (FIPS 203), the usual choice.
 *
 * @example
 * ```ts
 * import { mlKem768 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using key = mlKem768.generateKey();
 * const { ciphertext, secret } = key.publicKey.encapsulate();
 * assertEquals(key.decapsulate(ciphertext), secret);
 * ```
 */
export const mlKem768: MlKem = /* @__PURE__ */ defineMlKem(768);

/** ML-KEM-1024 (FIPS 203). */
export const mlKem1024: MlKem = /* @__PURE__ */ defineMlKem(1024);
