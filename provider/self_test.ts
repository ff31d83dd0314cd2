import { equalBytes } from "../core/bytes.ts";
import { decodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { trace } from "../core/trace.ts";
import type { PrivateKey } from "../evp/key/key.ts";
import { isConsistentPair } from "./pairwise.ts";

/** One step of one self test. */
export interface SelfTestEvent {
  /** `"Corrupt"` comes once the answer is computed and before it is compared. */
  readonly phase: "Start" | "Corrupt" | "Pass" | "Fail";
  /** The kind of test, such as `"KAT_Digest"` or `"Conditional_PCT"`. */
  readonly type: string;
  /** The algorithm under test. */
  readonly description: string;
}

/** Called at each step. Returning false at `"Corrupt"` corrupts the result, so the test fails. */
export type SelfTestCallback = (event: SelfTestEvent) => boolean | void;

/** A computation whose result is published. */
export interface KnownAnswer {
  /** The kind of test, such as `"KAT_Digest"`. */
  readonly type: string;
  /** The algorithm under test. */
  readonly description: string;
  /** Computes the answer. */
  readonly compute: () => Uint8Array;
  /** The right answer, as bytes or in hexadecimal. */
  readonly expected: Uint8Array | string;
}

/** A full arena says nothing about an algorithm, and must not disable its provider permanently. */
export function isInconclusive(error: unknown): boolean {
  return error instanceof CryptoError && error.code === "SECURE_MEMORY_EXHAUSTED";
}

/** Runs self tests, and reports their steps to a callback. A provider's `selfTest` is given one. */
export class SelfTester {
  readonly #callback?: SelfTestCallback;
  #passed = true;

  /** Makes a tester that has seen no failure. */
  constructor(callback?: SelfTestCallback) {
    this.#callback = callback;
  }

  /** Whether every test so far has passed. */
  get passed(): boolean {
    return this.#passed;
  }

  /**
   * Runs one test, which passes only by returning true. It should put its result through `corrupt`
   * before checking it. A test that throws has failed, but `SECURE_MEMORY_EXHAUSTED` is rethrown.
   */
  run(
    type: string,
    description: string,
    test: (corrupt: (bytes: Uint8Array) => Uint8Array) => boolean,
  ): boolean {
    const tell = (phase: SelfTestEvent["phase"]): boolean | void =>
      this.#callback?.({ phase, type, description });
    const corrupt = (bytes: Uint8Array): Uint8Array =>
      tell("Corrupt") === false ? bytes.with(0, bytes[0] ^ 1) : bytes;
    let [passed, outcome] = [false, "failed"];
    tell("Start");
    try {
      passed = test(corrupt) === true;
    } catch (error) {
      if (isInconclusive(error)) throw error;
      outcome = `failed: ${error}`;
    }
    this.#passed &&= passed;
    trace("provider", () => `Self test ${description} (${type}) ${passed ? "passed" : outcome}`);
    tell(passed ? "Pass" : "Fail");
    return passed;
  }

  /** Compares a computation with its published result. */
  knownAnswer({ type, description, compute, expected }: KnownAnswer): boolean {
    return this.run(type, description, (corrupt) =>
      equalBytes(
        corrupt(compute()),
        typeof expected === "string" ? decodeHex(expected) : expected,
      ));
  }

  /** Checks a private key against its public key, by signing, encapsulation or key agreement. */
  pairwise(key: PrivateKey): boolean {
    const { name } = key.algorithm;
    return this.run("Conditional_PCT", name, (corrupt) => isConsistentPair(key, corrupt));
  }
}
