// Seeded randomness. It also makes the clock and the platform's random source repeatable.
import { seededRandom } from "../../tests/data.ts";

export interface Dice {
  generate(length: number): Uint8Array;
  below(bound: number): number;
  pick<T>(items: readonly T[]): T;
}

const NOW = Date.UTC(2030, 0, 1);

/** Dice whose throws have nothing in common with those of the next seed. */
export function diceFor(seed: number): Dice {
  return seededRandom(seededRandom(seed).below(2 ** 32));
}

/** Stops the clock of this thread, so that the samples are the same on every run. */
export function stopClock(): void {
  Date.now = () => NOW;
  globalThis.Date = new Proxy(Date, {
    construct: (real, values) => Reflect.construct(real, values.length > 0 ? values : [NOW]),
  });
}

/** Makes the platform's randomness in this thread a function of the seed. */
export function seedPlatform(seed: number): void {
  const dice = diceFor(~seed);
  crypto.getRandomValues = <T extends ArrayBufferView | null>(view: T): T => {
    const { buffer, byteOffset, byteLength } = view!;
    new Uint8Array(buffer, byteOffset, byteLength).set(dice.generate(byteLength));
    return view;
  };
}
