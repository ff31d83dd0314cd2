// Times our `subtle` and the runtime's in turns. It uses no host API, so it also runs in a Worker.
import { crypto as ours } from "../webcrypto/mod.ts";

export const NAMES = ["SHA-1", "SHA-256", "SHA-512", "HMAC", "AES-GCM", "AES-CBC", "AES-CTR"];
const SIZES = [1024, 4096, 16384, 262144];

/** How much to measure. `turn` is the minimum length of a turn, in milliseconds. */
export interface Plan {
  readonly names: readonly string[];
  readonly rounds: number;
  readonly turn: number;
}

type Operation = () => Promise<ArrayBuffer>;

async function prepare(subtle: SubtleCrypto, name: string, size: number): Promise<Operation> {
  const data = new Uint8Array(size).fill(1), block = new Uint8Array(16);
  if (name.startsWith("SHA")) return () => subtle.digest(name, data);
  const method = name === "HMAC" ? "sign" : "encrypt";
  const key = await subtle.importKey("raw", data.slice(0, 32), { name, hash: "SHA-256" }, false, [
    method,
  ]);
  const iv = name === "AES-GCM" ? block.slice(4) : block;
  const parameters = { name, iv, counter: block, length: 64 };
  return () => subtle[method](parameters, key, data);
}

/** Microseconds for one operation. */
async function timeTurn(operation: Operation, duration: number): Promise<number> {
  // workerd's clock ticks in whole milliseconds, so each turn starts and ends on a tick.
  for (const before = performance.now(); performance.now() === before;) await operation();
  const start = performance.now();
  for (let count = 1;; count++) {
    await operation();
    const elapsed = performance.now() - start;
    if (elapsed >= duration) return 1000 * elapsed / count;
  }
}

/** A table of our best time, the runtime's, and their ratio. */
export async function measureSubtle({ names, rounds, turn }: Plan): Promise<string[][]> {
  const rows = [["µs: ours / the runtime's", ...SIZES.map((size) => `${size / 1024} KiB`)]];
  for (const name of names) {
    const row = [name];
    for (const size of SIZES) {
      const sides = await Promise.all(
        [ours.subtle as SubtleCrypto, crypto.subtle].map((subtle) => prepare(subtle, name, size)),
      );
      const [mine, theirs] = await Promise.all(sides.map((operation) => operation()));
      if (`${new Uint8Array(mine)}` !== `${new Uint8Array(theirs)}`) {
        throw new Error(`${name} gives a wrong result`);
      }
      const least = [Infinity, Infinity];
      for (let round = 0; round < 2 * rounds; round++) {
        least[round % 2] = Math.min(least[round % 2], await timeTurn(sides[round % 2], turn));
      }
      const times = least.map((time) => time.toFixed(1)).join(" / ");
      row.push(`${times} = ${(least[0] / least[1]).toFixed(2)}×`);
    }
    rows.push(row);
  }
  return rows;
}
