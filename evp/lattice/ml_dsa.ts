import { Selector, selectorOf, servedBy } from "../../core/backend.ts";
import {
  type Binary,
  type Bytes,
  type Input,
  requireBytes,
  timingSafeEqual,
  toBytes,
} from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes } from "../../core/random.ts";
import { shake256 } from "../digest/shake.ts";
import type { Hasher } from "../digest/types.ts";
import { mlDsaWasm } from "../generated/ml_dsa_wasm.ts";
import { invalidKey } from "../key/checks.ts";
import { frameHash, frameMessage, framePrefix } from "../key/framing.ts";
import type { SignOptions } from "../key/key.ts";
import { requireSignOptions } from "../key/sign_options.ts";
import {
  isSeed,
  type LatticeAlgorithm,
  latticeKeyMakers,
  LatticePrivateKey,
  LatticePublicKey,
  matterOf,
} from "./lattice_key.ts";
import { portableDsaKernel } from "./ml_dsa_portable.ts";
import * as scheme from "./ml_dsa_scheme.ts";
import type { DsaKernel } from "./ring.ts";

/** A parameter set of ML-DSA (FIPS 204). */
export interface MlDsa extends LatticeAlgorithm<MlDsaPublicKey, MlDsaPrivateKey> {
  /** The family. */
  readonly type: "ml-dsa";
  /** The size of a signature, in bytes. */
  readonly signatureLength: number;
}

/** §4, Table 1, by the strength λ. */
function parametersOf(lambda: number): scheme.DsaParameters {
  const [k, l, eta, tau, omega] = lambda === 128
    ? [4, 4, 2, 39, 80]
    : lambda === 192
    ? [6, 5, 4, 49, 55]
    : [8, 7, 2, 60, 75];
  const [zBits, gamma2, w1Bits] = lambda === 128 ? [18, 95232, 6] : [20, 261888, 4];
  const [sBits, gamma1] = [eta === 2 ? 3 : 4, 1 << zBits - 1];
  return { k, l, eta, tau, lambda, gamma1, gamma2, omega, sBits, zBits, w1Bits };
}

function setting(algorithm: LatticeAlgorithm): [DsaKernel, scheme.DsaParameters] {
  return [selectorOf<DsaKernel>(algorithm)!.get(), parametersOf(algorithm.securityBits)];
}

/** μ already includes its context, so a second one would be ignored. */
function refuseMessageOptions(options: SignOptions | undefined): void {
  if (toBytes(options?.context ?? "", "context").length > 0) {
    throw new CryptoError("INVALID_ARGUMENT", "μ holds the `context` already. Pass it to createMu");
  }
  if (options?.prehash) refusePrehashMu();
}

function refusePrehashMu(): never {
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "μ is for pure ML-DSA. For `prehash`, use signDigest and verifyDigest",
  );
}

function requireMu(mu: Binary): Uint8Array {
  const bytes = requireBytes(mu, "message representative");
  if (bytes.length === 64) return bytes;
  throw new CryptoError("INVALID_LENGTH", `ML-DSA's μ has 64 bytes, not ${bytes.length}`);
}

/** Algorithm 7: starts the hash that binds the pieces of a framed message to the key. */
function startMu(key: MlDsaPublicKey, framed: readonly Uint8Array[]): Hasher<Bytes> {
  const matter = matterOf(key);
  matter.hash ??= shake256(matter.bytes, { length: 64 });
  const hasher = shake256.create({ length: 64 }).update(matter.hash);
  for (const piece of framed) hasher.update(piece);
  return hasher;
}

function muOfHash(key: MlDsaPublicKey, hash: Binary, options: SignOptions): Bytes {
  return startMu(key, frameHash("ML-DSA", hash, requireSignOptions(options))).digest();
}

function muOf(key: MlDsaPublicKey, data: Input, options: SignOptions): Bytes {
  return startMu(key, frameMessage("ML-DSA", data, requireSignOptions(options))).digest();
}

/** An ML-DSA public key. */
export class MlDsaPublicKey extends LatticePublicKey {
  /** As {@linkcode MlDsa.importPublicKey}. */
  constructor(algorithm: MlDsa, raw: Binary) {
    super(algorithm, raw);
  }

  /**
   * Whether `signature` is a valid signature of `data`. It reads `context`, `prehash` and `digest`.
   */
  override verify(signature: Binary, data: Input, options: SignOptions = {}): boolean {
    return this.verifyMu(signature, muOf(this, data, options));
  }

  /** Checks a HashML-DSA signature, so `prehash` and `digest` must be given. */
  override verifyDigest(signature: Binary, hash: Binary, options: SignOptions = {}): boolean {
    return this.verifyMu(signature, muOfHash(this, hash, options));
  }

  /**
   * Starts the message representative μ of pure ML-DSA, for a message that comes in pieces or is
   * hashed far from the private key. Its digest goes to `signMu` or `verifyMu`.
   */
  createMu(options: Pick<SignOptions, "context"> = {}): Hasher<Bytes> {
    if (requireSignOptions(options).prehash) refusePrehashMu();
    return startMu(this, framePrefix("ML-DSA", 0, options));
  }

  /** Whether `signature` is a valid signature of the message that `mu` represents. */
  verifyMu(signature: Binary, mu: Binary): boolean {
    refuseMessageOptions(arguments[2]);
    const bytes = requireBytes(signature, "signature");
    return scheme.verifyMu(...setting(this.algorithm), matterOf(this), requireMu(mu), bytes);
  }
}

/** RFC 9881 §8.2: an expanded key must be what its own secret vectors give. */
function rebuilt(algorithm: MlDsa, key: Uint8Array): scheme.KeyPairBytes {
  const pair = scheme.rebuildDsaKey(...setting(algorithm), key);
  if (pair && timingSafeEqual(pair.expanded, key)) return pair;
  pair?.expanded.fill(0);
  const cause = pair ? "its parts are inconsistent" : "a secret coefficient is out of range";
  throw invalidKey(`${algorithm.name} private`, cause);
}

/** An ML-DSA private key. */
export class MlDsaPrivateKey extends LatticePrivateKey {
  /** The public half. */
  readonly publicKey: MlDsaPublicKey;

  /** As {@linkcode MlDsa.importPrivateKey}. */
  constructor(algorithm: MlDsa, raw: Binary) {
    const bytes = requireBytes(raw, "private key");
    const seed = isSeed(algorithm, bytes) ? bytes : undefined;
    const pair = seed
      ? scheme.expandDsaKey(...setting(algorithm), seed)
      : rebuilt(algorithm, bytes);
    super(pair.expanded, seed);
    this.publicKey = new MlDsaPublicKey(algorithm, pair.publicKey);
  }

  /** Signs a message. It reads `context`, `deterministic`, `random`, `prehash` and `digest`. */
  override sign(data: Input, options: SignOptions = {}): Bytes {
    return this.#sign(muOf(this.publicKey, data, options), options);
  }

  /** Makes a HashML-DSA signature, so `prehash` and `digest` must be given. */
  override signDigest(hash: Binary, options: SignOptions = {}): Bytes {
    return this.#sign(muOfHash(this.publicKey, hash, options), options);
  }

  /** Signs the message that `mu` represents. See {@linkcode MlDsaPublicKey.createMu}. */
  signMu(mu: Binary, options: Pick<SignOptions, "deterministic" | "random"> = {}): Bytes {
    refuseMessageOptions(requireSignOptions(options));
    return this.#sign(mu, options);
  }

  #sign(mu: Binary, options: SignOptions): Bytes {
    const randomness = options.deterministic ? new Uint8Array(32) : randomBytes(32, options);
    return this.withExpanded((key) =>
      scheme.signMu(
        ...setting(this.publicKey.algorithm),
        matterOf(this.publicKey),
        key,
        requireMu(mu),
        randomness,
      )
    );
  }
}

function defineMlDsa(lambda: number): MlDsa {
  const { k, l, omega, sBits, zBits } = parametersOf(lambda);
  const description = {
    name: `ML-DSA-${k}${l}`,
    oid: `2.16.840.1.101.3.4.3.${15 + k / 2}`,
    bits: 8 * (32 + 320 * k),
    securityBits: lambda,
    seedLength: 32,
    expandedKeyLength: 128 + 32 * (sBits * (l + k) + 13 * k),
    publicKeyLength: 32 + 320 * k,
  };
  const algorithm: MlDsa = {
    type: "ml-dsa",
    signatureLength: lambda / 4 + 32 * zBits * l + omega + k,
    ...latticeKeyMakers(
      description,
      (raw) => new MlDsaPublicKey(algorithm, raw),
      (raw) => new MlDsaPrivateKey(algorithm, raw),
    ),
  };
  const kernels = { portable: portableDsaKernel, wasm: mlDsaWasm.instantiate };
  return servedBy(algorithm, new Selector<DsaKernel>(description.name, kernels));
}

/** ML-DSA-44 (FIPS 204). */
export const mlDsa44: MlDsa = /* @__PURE__ */ defineMlDsa(128);

/**
 * ML-DSA-65 (FIPS 204), the usual choice.
 *
 * @example
 * ```ts
 * import { mlDsa65 } from "@tinsel/crypto";
 * import { assert } from "@std/assert";
 *
 * using key = mlDsa65.generateKey();
 * const signature = key.sign("message", { context: "invoices" });
 * assert(key.publicKey.verify(signature, "message", { context: "invoices" }));
 * ```
 */
export const mlDsa65: MlDsa = /* @__PURE__ */ defineMlDsa(192);

/** ML-DSA-87 (FIPS 204). */
export const mlDsa87: MlDsa = /* @__PURE__ */ defineMlDsa(256);
