// A fixed-against-random timing check. Each operation runs on inputs of two classes in a random
// order, and Welch's t compares the two sets of times. It can show a leak, but not that none
// exists.
import process from "node:process";
import * as tinsel from "../mod.ts";
import { printTable, wanted } from "./harness.ts";

const { randomBytes } = tinsel;
/**
 * A larger t means that the classes differ. The usual 4.5 is for one test, and this is the worst of
 * several.
 */
const THRESHOLD = 6;
/** The slowest samples are mostly noise, so the test is repeated without them. */
const CROPS = [0.5, 0.75, 0.9, 0.99];

interface Check {
  readonly name: string;
  readonly samples: number;
  /** The secret of the fixed class. The random class has as many random bytes. */
  readonly fixed: Uint8Array;
  /**
   * Does the untimed set-up, in the same way for both classes, and returns the operation to time.
   */
  prepare(secret: Uint8Array): () => unknown;
  readonly leaks?: true;
}

function welch(a: readonly number[], b: readonly number[]): number {
  const [[meanA, errorA], [meanB, errorB]] = [a, b].map((times) => {
    const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
    const squares = times.reduce((sum, time) => sum + (time - mean) ** 2, 0);
    return [mean, squares / (times.length - 1) / times.length];
  });
  // If cropping removed nearly all of one class, the classes certainly differ.
  return Math.min(a.length, b.length) < 2
    ? Infinity
    : Math.abs(meanA - meanB) / Math.sqrt(errorA + errorB) || 0;
}

function largestT({ samples, fixed, prepare }: Check): number {
  const times: number[][] = [[], []];
  const batch = 100;
  // The first tenth warms the compilers up.
  for (let done = -samples / 10; done < samples; done += batch) {
    const classes = randomBytes(batch).map((byte) => byte & 1);
    const operations = Array.from(
      classes,
      (isRandom) =>
        prepare(
          randomBytes(fixed.length).map((byte, i) => byte & -isRandom | fixed[i] & isRandom - 1),
        ),
    );
    operations.forEach((operation, i) => {
      const start = process.hrtime.bigint();
      operation();
      const time = Number(process.hrtime.bigint() - start);
      if (done >= 0) times[classes[i]].push(time);
    });
  }
  const sorted = times.flat().sort((a, b) => a - b);
  return Math.max(...CROPS.map((share) => {
    const limit = sorted[Math.floor(share * sorted.length)];
    const [a, b] = times.map((each) => each.filter((time) => time <= limit));
    return welch(a, b);
  }));
}

const zeros = (length: number): Uint8Array => new Uint8Array(length);
const [nonce, empty] = [zeros(12), zeros(0)];
const gcm = tinsel.aesGcm(randomBytes(32));
const rsa = tinsel.rsa.generateKey({ bits: 2048 });
const kem = tinsel.mlKem768.generateKey();

function scalarCheck(curve: tinsel.RawKeyAlgorithm, length: number, samples: number): Check {
  const peer = curve.generateKey().publicKey;
  return {
    name: `${curve.name} scalar multiplication: a scalar of few bits`,
    samples,
    fixed: zeros(length).fill(1, -1),
    prepare(scalar): () => unknown {
      const key = curve.importPrivateKey(scalar.with(0, scalar[0] & 127));
      return () => key.deriveSecret(peer);
    },
  };
}

const checks: Check[] = [
  {
    name: "AES: a key and blocks of zeros",
    samples: 200_000,
    fixed: zeros(32 + 256),
    prepare(secret): () => unknown {
      const [key, blocks] = [secret.slice(0, 32), secret.slice(32)];
      return () => tinsel.ecb(tinsel.aes, key, { padding: "none" }).encrypt(empty, blocks);
    },
  },
  {
    name: "GHASH: data of zeros",
    samples: 200_000,
    fixed: zeros(512),
    prepare: (data) => () => gcm.seal(nonce, empty, data),
  },
  scalarCheck(tinsel.p256, 32, 20_000),
  scalarCheck(tinsel.p384, 48, 6_000),
  scalarCheck(tinsel.x25519, 32, 20_000),
  {
    name: "RSA-2048 private operation: the input 2",
    samples: 4_000,
    fixed: zeros(256).fill(2, -1),
    prepare: (input) => (input[0] = 0, () => rsa.decrypt(input, { padding: "none" })),
  },
  {
    name: "ML-KEM-768 decapsulation: a valid ciphertext",
    samples: 40_000,
    fixed: kem.publicKey.encapsulate().ciphertext,
    prepare: (ciphertext) => () => kem.decapsulate(ciphertext),
  },
  {
    name: "Control: a comparison that stops at the first difference",
    samples: 200_000,
    fixed: zeros(64),
    prepare: (guess) => () => guess.every((byte) => byte === 0),
    leaks: true,
  },
];

const rows = checks.filter(({ name }) => wanted(name)).map((check) => {
  const t = largestT(check);
  if (t > THRESHOLD !== Boolean(check.leaks)) process.exitCode = 1;
  const verdict = t > THRESHOLD ? "**differs**" : "no difference seen";
  return [check.name, check.samples.toLocaleString("en-US"), t.toFixed(1), verdict];
});
printTable("Timing of wasm, fixed against random", [[
  "Work: the fixed class",
  "Samples",
  "Largest t",
  "Verdict",
], ...rows]);
