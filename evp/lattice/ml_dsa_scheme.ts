// ML-DSA on byte strings. The algorithms' numbers are those of FIPS 204.
import { type Bytes, concatBytes, equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { Reader } from "../../core/reader.ts";
import { decodeHints, encodeHints, sampleInBall, useHints } from "./ml_dsa_hints.ts";
import { DSA_RING, type DsaKernel, type Polynomial } from "./ring.ts";
import {
  type PublicMatter,
  type Sampler,
  SHAKE256,
  vectorOf,
  Workspace,
} from "./ring_workspace.ts";

/** §4, Table 1, with the sizes in bits of what is encoded. */
export interface DsaParameters {
  readonly k: number;
  readonly l: number;
  readonly eta: number;
  readonly tau: number;
  readonly lambda: number;
  readonly gamma1: number;
  readonly gamma2: number;
  readonly omega: number;
  readonly sBits: number;
  readonly zBits: number;
  readonly w1Bits: number;
}

/** Both halves of a key, encoded. */
export interface KeyPairBytes {
  readonly publicKey: Uint8Array;
  readonly expanded: Uint8Array;
}

type Space = Workspace<DsaKernel>;

const SECRETS: Sampler = { rate: 136, counterLength: 2 };
/** The low bits of t that the public key leaves out. */
const D = 13;
/** Appendix C: more attempts than this have a chance below 2^−256. */
const MAX_ATTEMPTS = 1000;

/** BitUnpack (Algorithm 19) of coefficients up to `upper`. */
function decodeSigned(space: Space, bytes: Uint8Array, bits: number, upper: number): Polynomial[] {
  const vector = space.decode(bytes, bits);
  for (const p of vector) space.kernel.subtractFrom(p, upper);
  return vector;
}

/** BitPack (Algorithm 17). It overwrites the vector. */
function encodeSigned(space: Space, vector: Polynomial[], bits: number, upper: number): Bytes {
  for (const p of vector) space.kernel.subtractFrom(p, upper);
  return space.encode(vector, bits).slice();
}

function transformed(space: Space, vector: readonly Polynomial[]): Polynomial[] {
  return vector.map((p) => space.ntt(space.add(space.create(), p)));
}

/** Algorithm 32. */
function expandMatrix(
  space: Space,
  { k, l }: DsaParameters,
  rho: Uint8Array,
  key?: PublicMatter,
): Polynomial[][] {
  return space.matrix(rho, [k, l, 5], key);
}

/** Algorithm 6 from its step 5, with Algorithms 22 and 24. `s` is s₁ followed by s₂. */
function assembleKey(
  space: Space,
  parameters: DsaParameters,
  rho: Uint8Array,
  signingSeed: Uint8Array,
  s: Polynomial[],
): KeyPairBytes {
  const { l, eta, sBits } = parameters;
  const s1 = transformed(space, s.slice(0, l));
  const t0 = expandMatrix(space, parameters, rho)
    .map((row, i) => space.add(space.inverseNtt(space.dot(row, s1)), s[l + i]));
  const t1 = t0.map((p) => {
    const high = space.create();
    space.kernel.split(high, p, p, 1 << D - 1, -1);
    return high;
  });
  const publicKey = concatBytes([rho, space.encode(t1, 10)]);
  const secrets = [encodeSigned(space, s, sBits, eta), encodeSigned(space, t0, D, 1 << D - 1)];
  const expanded = concatBytes([
    rho,
    signingSeed,
    space.hash(SHAKE256, [publicKey], 64),
    ...secrets,
  ]);
  for (const secret of secrets) secret.fill(0);
  return { publicKey, expanded };
}

/** Algorithms 6 and 33. */
export function expandDsaKey(
  kernel: DsaKernel,
  parameters: DsaParameters,
  seed: Uint8Array,
): KeyPairBytes {
  const { k, l, eta } = parameters;
  return Workspace.run(kernel, (space) => {
    const seeds = space.hash(SHAKE256, [seed, Uint8Array.of(k, l)], 128).slice();
    const read = (p: Polynomial, length: number): number => kernel.sampleBounded(p, length, eta);
    const s = space.sample(SECRETS, seeds.subarray(32, 96), vectorOf(l + k, (i) => i), 272, read);
    const pair = assembleKey(space, parameters, seeds.subarray(0, 32), seeds.subarray(96), s);
    seeds.fill(0);
    return pair;
  });
}

/** The key that the secret vectors of an expanded key give, unless they are out of range. */
export function rebuildDsaKey(
  kernel: DsaKernel,
  parameters: DsaParameters,
  key: Uint8Array,
): KeyPairBytes | undefined {
  const { k, l, eta, sBits } = parameters;
  return Workspace.run(kernel, (space) => {
    const s = decodeSigned(space, key.subarray(128, 128 + 32 * sBits * (l + k)), sBits, eta);
    if (s.some((p) => kernel.reaches(p, eta + 1))) return undefined;
    return assembleKey(space, parameters, key.subarray(0, 32), key.subarray(32, 64), s);
  });
}

/** HighBits of `p`, with its LowBits put in `low` (Algorithm 36). */
function highBits(space: Space, gamma2: number, p: Polynomial, low = space.create()): Polynomial {
  const high = space.create();
  space.kernel.split(high, low, p, gamma2, (DSA_RING.q - 1) / (2 * gamma2));
  return high;
}

function challenge(space: Space, tau: number, commitment: Uint8Array): Polynomial {
  const c = space.create();
  sampleInBall(space.coefficients(c), tau, (length) => space.hash(SHAKE256, [commitment], length));
  return space.ntt(c);
}

/** What every attempt at a signature starts from. The vectors are transformed. */
interface SigningState {
  readonly matrix: Polynomial[][];
  readonly s: Polynomial[];
  readonly t0: Polynomial[];
  readonly mu: Uint8Array;
  readonly maskSeed: Uint8Array;
}

/**
 * One turn of Algorithm 7's loop. That an attempt is rejected, and at which polynomial, does not
 * depend on the key.
 */
function attempt(
  space: Space,
  { l, eta, tau, lambda, gamma1, gamma2, omega, zBits, w1Bits }: DsaParameters,
  { matrix, s, t0, mu, maskSeed }: SigningState,
  kappa: number,
): Bytes | undefined {
  const { kernel } = space;
  const y = space.sample(SECRETS, maskSeed, vectorOf(l, (i) => kappa + i), 32 * zBits, (p) => {
    kernel.unpack(p, zBits);
    kernel.subtractFrom(p, gamma1);
  });
  const yHat = transformed(space, y);
  const w = matrix.map((row) => space.inverseNtt(space.dot(row, yHat)));
  const low = space.create();
  const w1 = w.map((p) => highBits(space, gamma2, p, low));
  const commitment = space.hash(SHAKE256, [mu, space.encode(w1, w1Bits)], lambda / 4).slice();
  const c = [challenge(space, tau, commitment)];
  const timesC = (p: Polynomial): Polynomial => space.inverseNtt(space.dot(c, [p]));

  const lowBitsAreSmall = w.every((p, i) => {
    kernel.subtract(p, p, timesC(s[l + i]));
    w1[i] = highBits(space, gamma2, p, low);
    return !kernel.reaches(low, gamma2 - tau * eta);
  });
  if (!lowBitsAreSmall) return undefined;
  const z = y;
  if (z.some((p, i) => kernel.reaches(space.add(p, timesC(s[i])), gamma1 - tau * eta))) {
    return undefined;
  }
  let ones = 0, tooLarge = 0;
  const hints = w.map((p, i) =>
    space.briefly(() => {
      const ct0 = timesC(t0[i]);
      tooLarge |= kernel.reaches(ct0, gamma2);
      ones += kernel.differences(p, w1[i], highBits(space, gamma2, space.add(p, ct0), low));
      return space.coefficients(p);
    })
  );
  if (tooLarge || ones > omega) return undefined;
  return concatBytes([
    commitment,
    encodeSigned(space, z, zBits, gamma1),
    encodeHints(hints, omega),
  ]);
}

/** Algorithm 7, given the message representative μ. */
export function signMu(
  kernel: DsaKernel,
  parameters: DsaParameters,
  publicKey: PublicMatter,
  key: Uint8Array,
  mu: Uint8Array,
  randomness: Uint8Array,
): Bytes {
  const { k, l, eta, sBits } = parameters;
  const reader = new Reader(key);
  const [rho, signingSeed] = [reader.bytes(32), reader.bytes(32), reader.bytes(64)];
  const maskSeed = new Uint8Array(64);
  const signature = Workspace.run(kernel, (space) => {
    maskSeed.set(space.hash(SHAKE256, [signingSeed, randomness, mu], 64));
    const s = decodeSigned(space, reader.bytes(32 * sBits * (l + k)), sBits, eta);
    const t0 = decodeSigned(space, reader.rest(), D, 1 << D - 1);
    for (const p of [...s, ...t0]) kernel.ntt(p);
    const state = { matrix: expandMatrix(space, parameters, rho, publicKey), s, t0, mu, maskSeed };
    for (let count = 0; count < MAX_ATTEMPTS; count++) {
      const signature = space.briefly(() => attempt(space, parameters, state, count * l));
      if (signature) return signature;
    }
  });
  maskSeed.fill(0);
  if (signature) return signature;
  throw new CryptoError("INVALID_KEY", "The ML-DSA key gives no signature");
}

/** Algorithm 8, given the message representative μ. */
export function verifyMu(
  kernel: DsaKernel,
  parameters: DsaParameters,
  key: PublicMatter,
  mu: Uint8Array,
  signature: Uint8Array,
): boolean {
  const { k, l, eta, tau, lambda, gamma1, gamma2, omega, zBits, w1Bits } = parameters;
  if (signature.length !== lambda / 4 + 32 * zBits * l + omega + k) return false;
  const reader = new Reader(signature);
  const [commitment, response] = [reader.bytes(lambda / 4), reader.bytes(32 * zBits * l)];
  const hints = decodeHints(reader.rest(), omega);
  return hints !== undefined && Workspace.run(kernel, (space) => {
    const z = decodeSigned(space, response, zBits, gamma1);
    if (z.some((p) => kernel.reaches(p, gamma1 - tau * eta))) return false;
    for (const p of z) kernel.ntt(p);
    const c = [challenge(space, tau, commitment)];
    const t1 = space.decode(key.bytes.subarray(32), 10);
    const low = space.create();
    const w1 = expandMatrix(space, parameters, key.bytes.subarray(0, 32), key).map((row, i) => {
      const t = space.coefficients(t1[i]);
      for (let j = 0; j < 256; j++) t[j] <<= D;
      kernel.subtractFrom(t1[i], 0);
      const w = space.inverseNtt(space.add(space.dot(row, z), space.dot(c, [space.ntt(t1[i])])));
      const high = highBits(space, gamma2, w, low);
      useHints(space.coefficients(high), space.coefficients(low), hints[i], gamma2);
      return high;
    });
    return equalBytes(commitment, space.hash(SHAKE256, [mu, space.encode(w1, w1Bits)], lambda / 4));
  });
}
