// What a fuzz target is, and the judgements that all of them share.
import { concatBytes, CryptoError } from "../../core/mod.ts";
import { equalBytes } from "../../core/bytes.ts";
import type { Dice } from "./dice.ts";

/** One entry point for bad input. */
export interface Target {
  readonly name: string;
  /** Runs every sample unchanged, and throws if one is refused: its mutants would prove nothing. */
  checkSamples(): Promise<void>;
  /**
   * Runs one mutant. Returning means that it was accepted, and a `CryptoError` that it was
   * rejected.
   */
  run(dice: Dice): Promise<void>;
}

/** A finding: something verified although a byte under its signature, MAC or tag had changed. */
export class Forgery extends Error {
  override name = "Forgery";
}

/** Changes `sample`, perhaps with parts of `donor`, which is another valid input. */
export type Mutator = (sample: Uint8Array, dice: Dice, donor: Uint8Array) => Uint8Array;

export function toBytes(data: string | Uint8Array): Uint8Array {
  return typeof data === "string" ? new TextEncoder().encode(data) : data;
}

export function toText(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** A target that hands mutants of the samples to `use`, with the index of their sample. */
export function reader(
  name: string,
  samples: readonly (string | Uint8Array)[],
  mutate: Mutator,
  use: (input: Uint8Array, index: number, dice?: Dice) => unknown,
): Target {
  const inputs = samples.map(toBytes);
  return scenario(
    name,
    [...inputs.entries()],
    ([index, input], dice) =>
      use(dice ? mutate(input, dice, dice.pick(inputs)) : input.slice(), index, dice),
  );
}

/** A target that makes its own mutant with the dice, and its valid input without them. */
export function scenario<Sample>(
  name: string,
  samples: readonly Sample[],
  run: (sample: Sample, dice?: Dice) => unknown,
): Target {
  return {
    name,
    async checkSamples(): Promise<void> {
      for (const sample of samples) await run(sample);
    },
    async run(dice: Dice): Promise<void> {
      await run(dice.pick(samples), dice);
    },
  };
}

type Step = () => unknown;

async function refusalsOf(steps: Step[]): Promise<CryptoError[]> {
  const refusals = [];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof CryptoError)) throw error;
      refusals.push(error);
    }
  }
  return refusals;
}

/** Runs every step, and then refuses if one of them did. */
export async function tryEach(...steps: Step[]): Promise<void> {
  const [refusal] = await refusalsOf(steps);
  if (refusal) throw refusal;
}

/** Runs every step, and then refuses if all of them did. */
export async function tryAny(...steps: Step[]): Promise<void> {
  const refusals = await refusalsOf(steps);
  if (refusals.length === steps.length) throw refusals[0];
}

/** Requires that what verified is one of the things that were signed. */
export function requireGenuine(what: string, found: Uint8Array, ...genuine: Uint8Array[]): void {
  if (!genuine.some((bytes) => equalBytes(bytes, found))) {
    throw new Forgery(`A changed ${what} verified`);
  }
}

/** The bytes as a stream, cut at random places. */
export function inPieces(bytes: Uint8Array, dice?: Dice): ReadableStream<Uint8Array> {
  let at = 0;
  return new ReadableStream({
    pull(controller): void {
      if (at >= bytes.length) return controller.close();
      const length = dice ? 1 + dice.below(dice.pick([3, 100, 2 * bytes.length])) : bytes.length;
      controller.enqueue(bytes.slice(at, at += length));
    },
  });
}

/** What a filter makes of the bytes when they come in pieces. */
export async function filtered(
  bytes: Uint8Array,
  filter: ReadableWritablePair<Uint8Array, Uint8Array>,
  dice?: Dice,
): Promise<Uint8Array> {
  return concatBytes(await Array.fromAsync(inPieces(bytes, dice).pipeThrough(filter)));
}
