// Seeded values that favour the edges, and the loop that tries a property on them.
import { seededRandom, test } from "../harness.ts";

export function arbitrary(seed: number) {
  const random = seededRandom(seededRandom(seed).below(2 ** 32));
  const { below, pick, generate } = random;
  const length = (most: number) =>
    Math.min(most, pick([0, 1, below(8), below(most + 1), 126 + below(4), 254 + below(4)]));
  const list = <T>(most: number, make: (index: number) => T, least = 0) =>
    Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index));
  const natural = (bits: number) => {
    const width = below(bits + 1);
    const digits = list(width, () => below(2), width).join("");
    return pick([BigInt(`0b0${digits}`), 2n ** BigInt(width) - 1n, 2n ** BigInt(width) >> 1n]);
  };
  const character = () =>
    String.fromCodePoint(
      pick([below(128), 32 + below(16), below(0xd800), 0x10000 + below(2 ** 20)]),
    );
  return {
    ...random,
    list,
    natural,
    flag: () => below(2) === 0,
    uint: (bits: number) => Number(natural(bits)),
    integer: (bits: number) => natural(bits) * pick([1n, -1n]) - pick([0n, 1n]),
    bytes: (most = 300, least = 0) => generate(Math.max(least, length(most))),
    /** Any Unicode, with much punctuation and many control characters. */
    text: (most = 20, least = 0) => list(most, character, least).join(""),
    word: (alphabet: string, most = 12, least = 1) =>
      list(most, () => pick([...alphabet]), least).join(""),
    oid: () =>
      [...pick([[below(2), below(40)], [2, natural(80)]]), ...list(6, () => natural(130))].join(
        ".",
      ),
    /** A whole second, often at the turn of a year where the encodings change. */
    date: () => {
      const year = pick([1950, 2000, 2050, 1900 + below(200), 1000 + below(8999)]);
      return new Date(Date.UTC(year, 0) + 1000 * pick([0, -1, below(366 * 86400)]));
    },
  };
}

export type Arbitrary = ReturnType<typeof arbitrary>;

/** A test that holds for each of so many seeds, and names the seed for which it does not. */
export function property(name: string, check: (any: Arbitrary) => unknown, rounds = 200): void {
  test(name, async () => {
    for (let seed = 1; seed <= rounds; seed++) {
      try {
        await check(arbitrary(seed));
      } catch (cause) {
        throw new Error(`With seed ${seed}: ${cause.stack}`, { cause });
      }
    }
  });
}
