import { bitLength } from "../../bn/bytes.ts";
import { primalityWork } from "../../bn/primality.ts";
import { stuckSourceError } from "../../bn/random.ts";
import { concatBytes, equalBytes, requireBytes } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import { unlessIndex } from "../../core/options.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { snapshot } from "../../core/snapshot.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../../core/work.ts";
import { requireDigest } from "../digest/check.ts";
import { sha256 } from "../digest/sha256.ts";
import type { Digest } from "../digest/types.ts";
import { acceptDomain, type DsaParameters } from "./dsa_key.ts";
import {
  candidatesForP,
  canonicalGenerator,
  probableP,
  probableQ,
  provablePrime,
  SeedStream,
} from "./dsa_primes.ts";
import { checkingParameters, invalidParameters, requirePrime } from "./dh_parameters.ts";
import type { KeyLimits } from "../key/key.ts";
import { decodingOptions, modulusBitsOf, requireChoice } from "../key/checks.ts";

/** How DSA parameters are made. */
export interface DsaParameterOptions extends RandomOptions {
  /** The size of p in bits, at least 1,024. Default: 2,048. */
  readonly bits?: number;
  /** The size of q: 160, 224 or 256. Default: 160 where p has under 2,048 bits, and otherwise 256. */
  readonly subgroupBits?: number;
  /** The digest of the derivation, at least as long as q. Default: SHA-256. */
  readonly digest?: Digest;
  /** Selects among the generators for one p and q, from 0 to 255. Default: 1. */
  readonly index?: number;
  /** `maxModulusBits` limits `bits`. */
  readonly limits?: KeyLimits;
}

/** Evidence that provable primes came from their seed (FIPS 186-4 §A.1.2). */
export interface DsaPrimeProof {
  /** The seed after p was found. */
  readonly pSeed: Uint8Array;
  /** The seed after q was found. */
  readonly qSeed: Uint8Array;
  /** The number of candidates tried for p. */
  readonly pCounter: number;
  /** The number of candidates tried for q. */
  readonly qCounter: number;
}

/** Evidence that parameters came from a seed, and so were not chosen to be weak. */
export interface DsaProvenance {
  /** The digest of the derivation. */
  readonly digest: Digest;
  /** The seed; for provable primes, the first one. */
  readonly seed: Uint8Array;
  /** For probable primes: the candidate that gave p (§A.1.1). */
  readonly counter?: number;
  /** For provable primes. */
  readonly proof?: DsaPrimeProof;
  /** For a canonical generator: its index (§A.2.3). */
  readonly index?: number;
}

/** DSA parameters, with their provenance where that is known. Key files do not keep it. */
export interface SeededDsaParameters extends DsaParameters {
  /** How they were derived. */
  readonly provenance?: DsaProvenance;
}

function* generateWork(options: DsaParameterOptions): Work<Required<SeededDsaParameters>> {
  const bits = modulusBitsOf(options, 1024, { subgroupBits: 1, digest: 1, index: 1 });
  const qBits = requireChoice(
    options.subgroupBits ?? (bits < 2048 ? 160 : 256),
    "option subgroupBits",
    [160, 224, 256],
  );
  const digest = requireDigest(options.digest ?? sha256);
  requireInteger(8 * digest.outputLength, "size of the digest in bits", qBits);
  const index = requireInteger(options.index ?? 1, "index", 0, 255);
  for (let done = 1; done <= 64 * qBits; done++) {
    yield { stage: "candidate", done };
    const seed = randomBytes(qBits / 8, options);
    const stream = new SeedStream(digest, seed);
    const q = probableQ(stream, qBits);
    if (!(yield* primalityWork(q, { random: options.random }))) continue;
    const found = yield* probableP(candidatesForP(stream, bits, q), { random: options.random });
    const g = found && canonicalGenerator(found.p, q, digest, seed, index);
    if (g) return { p: found.p, q, g, provenance: { digest, seed, counter: found.counter, index } };
  }
  throw stuckSourceError();
}

/** Makes DSA parameters from probable primes, with a canonical generator (FIPS 186-4 §A.1.1.2). */
export function generateDsaParameters(
  options: DsaParameterOptions = {},
): Required<SeededDsaParameters> {
  return runSync(generateWork(options));
}

/**
 * {@linkcode generateDsaParameters} without blocking the event loop. The stages are `"candidate"`
 * and `"round"`.
 */
export function generateDsaParametersAsync(
  options: DsaParameterOptions & AsyncOptions = {},
): Promise<Required<SeededDsaParameters>> {
  return runAsync(generateWork(options), options);
}

/** §A.1.1.3. The cheap comparisons come first; then p must be the first prime among its candidates. */
function* matchesProbable(
  { p, q }: DsaParameters,
  stream: SeedStream,
  counter: number,
): Work<boolean> {
  if (probableQ(stream, bitLength(q)) !== q) return false;
  const candidates = [];
  for (const candidate of candidatesForP(stream, bitLength(p), q)) {
    if (candidates.push(candidate) > counter) break;
  }
  return candidates[counter] === p && (yield* primalityWork(q)) &&
    (yield* probableP(candidates, {}))?.p === p;
}

/** §A.1.2.2. */
function* matchesProvable(
  { p, q }: DsaParameters,
  stream: SeedStream,
  proof: DsaPrimeProof,
): Work<boolean> {
  const matches = (found: unknown, wanted: bigint, seed: Uint8Array): boolean =>
    found === wanted && equalBytes(stream.seed, requireBytes(seed, "seed"));
  const forQ = yield* provablePrime(stream, bitLength(q));
  if (!matches(forQ?.prime, q, proof.qSeed) || forQ!.counter !== proof.qCounter) return false;
  const forP = yield* provablePrime(stream, bitLength(p), q);
  return matches(forP?.prime, p, proof.pSeed) && forP!.counter === proof.pCounter;
}

/** Checks whatever the provenance states, and returns whether that showed p and q to be prime. */
function* checkProvenance(domain: DsaParameters, provenance: DsaProvenance): Work<boolean> {
  const { counter, proof, index } = provenance;
  const digest = requireDigest(provenance.digest);
  const seed = requireBytes(provenance.seed, "seed");
  if ((counter ?? proof ?? index) === undefined) {
    throw invalidParameters("DSA", "the seed has no counter, proof or index");
  }
  if (8 * seed.length < bitLength(domain.q)) {
    throw invalidParameters("DSA", "the seed is shorter than q");
  }
  if (index !== undefined) {
    const seeds = proof ? concatBytes([seed, proof.pSeed, proof.qSeed]) : seed;
    if (
      canonicalGenerator(
        domain.p,
        domain.q,
        digest,
        seeds,
        requireInteger(index, "index", 0, 255),
      ) !== domain.g
    ) {
      throw invalidParameters("DSA", "g does not come from the seed");
    }
  }
  if (!proof && counter === undefined) return false;
  const stream = new SeedStream(digest, seed);
  const matches = proof
    ? yield* matchesProvable(domain, stream, proof)
    : yield* matchesProbable(domain, stream, requireInteger(counter, "counter"));
  if (matches) return true;
  throw invalidParameters("DSA", "p and q do not come from the seed");
}

/** The steps of {@linkcode verifyDsaParameters}. */
export function* verifyDsaWork(parameters: SeededDsaParameters, limits?: KeyLimits): Work<void> {
  const domain = checkingParameters(() => acceptDomain(parameters, { limits }));
  const { provenance } = parameters;
  if (provenance && (yield* checkProvenance(domain, snapshot(provenance)))) return;
  yield* requirePrime("DSA", "q", domain.q);
  yield* requirePrime("DSA", "p", domain.p);
}

/**
 * Throws `INVALID_PARAMETERS` unless p and q are prime and g has order q. With a `provenance`, it
 * also checks that they derive from its seed.
 */
export function verifyDsaParameters(
  parameters: SeededDsaParameters,
  options: { readonly limits?: KeyLimits } = {},
): void {
  runSync(verifyDsaWork(parameters, decodingOptions(options).limits));
}

/** {@linkcode verifyDsaParameters} without blocking the event loop. */
export async function verifyDsaParametersAsync(
  parameters: SeededDsaParameters,
  options: { readonly limits?: KeyLimits } & AsyncOptions = {},
): Promise<void> {
  await runAsync(verifyDsaWork(parameters, decodingOptions(options).limits), unlessIndex(options));
}
