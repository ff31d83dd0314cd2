import {
  type Binary,
  type Bytes,
  concatBytes,
  type Input,
  requireBytes,
  toBytes,
} from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import type { Prf } from "../mac/types.ts";
import { bigEndian, joinBlocks, requireLength } from "./output.ts";
import { continueWith, keyPrf } from "./parts.ts";

/** The options of {@linkcode kbkdf}. */
export interface KbkdfOptions {
  /** The key to derive from. */
  readonly key: Binary;
  /** What the output is for. Default: none. */
  readonly label?: Input;
  /** The context that the output is bound to, such as the parties' identities. Default: none. */
  readonly context?: Input;
  /** How many bytes to derive. */
  readonly length: number;
  /** SP 800-108 §4.1, §4.2 or §4.3. Default: `"counter"`. */
  readonly mode?: "counter" | "feedback" | "double-pipeline";
  /** The feedback mode's first value. Default: none. */
  readonly iv?: Input;
  /**
   * Replaces the default fixed input, which is the label, a zero byte, the context, and the length
   * in bits as four bytes.
   */
  readonly fixedInput?: Input;
  /**
   * The size of the counter: 1 to 4 bytes, or 0 for no counter in the other two modes. Default: 4.
   */
  readonly counterLength?: number;
  /**
   * The counter's position: `"before"` or `"after"` the fixed input, at a bit offset into it, or
   * `"first"`, which is also before the feedback value. Default: `"before"`.
   */
  readonly counterPosition?: "first" | "before" | "after" | number;
}

function invalid(message: string): CryptoError {
  return new CryptoError("INVALID_ARGUMENT", message);
}

function fixedInputOf({ fixedInput, label, context, length }: KbkdfOptions): Uint8Array {
  if (fixedInput === undefined) {
    const parts = [
      toBytes(label ?? "", "label"),
      Uint8Array.of(0),
      toBytes(context ?? "", "context"),
    ];
    return concatBytes([...parts, bigEndian(8 * length)]);
  }
  if (label === undefined && context === undefined) return toBytes(fixedInput, "fixed input");
  throw invalid("Give either fixedInput, or a label and a context");
}

/** Puts `counter` into `fixed`, at this bit offset. */
function insertAtBit(fixed: Uint8Array, counter: Uint8Array, bit: number): Uint8Array[] {
  const at = bit >> 3, shift = bit & 7;
  if (shift === 0) return [fixed.subarray(0, at), counter, fixed.subarray(at)];
  const middle = new Uint8Array(counter.length + 1), lowBits = 0xff >> shift;
  middle[0] = fixed[at] & ~lowBits;
  middle[counter.length] |= fixed[at] & lowBits;
  counter.forEach((byte, i) => {
    middle[i] |= byte >> shift;
    middle[i + 1] |= byte << 8 - shift;
  });
  return [fixed.subarray(0, at), middle, fixed.subarray(at + 1)];
}

/** Gives the function that lays out the input of each block. */
function layout(
  options: KbkdfOptions,
  fixed: Uint8Array,
): (block: number, fedBack: Uint8Array) => Uint8Array[] {
  const { mode = "counter", counterPosition: position = "before" } = options;
  const size = requireInteger(
    options.counterLength ?? 4,
    "counter length",
    mode === "counter" ? 1 : 0,
    4,
  );
  const end = 8 * fixed.length;
  const bit = position === "first" || position === "before"
    ? 0
    : position === "after"
    ? end
    : requireInteger(position, "counter position", 0, end);
  return (block, fedBack) => {
    if (size > 0 && block >= 256 ** size) {
      throw invalid("The length is too large for this counterLength");
    }
    const counter = bigEndian(block, size);
    return position === "first"
      ? [counter, fedBack, fixed]
      : [fedBack, ...insertAtBit(fixed, counter, bit)];
  };
}

const OPTION_NAMES: OptionNames<KbkdfOptions> = {
  key: 1,
  label: "salt",
  context: "info",
  length: "dkLen keylen outputLength",
  mode: 1,
  iv: "seed",
  fixedInput: "fixed fixedInfo",
  counterLength: "rlen",
  counterPosition: "location",
};

/**
 * The key-based KDF of SP 800-108, on a digest's HMAC or on any other MAC.
 *
 * @example
 * ```ts
 * import { aes, cmac, kbkdf, randomBytes, sha256 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const options = { key: randomBytes(32), label: "session", length: 16 };
 * assertEquals(kbkdf(sha256, options).length, 16);
 * assertEquals(kbkdf((key) => cmac.create(aes, key), options).length, 16);
 * ```
 */
export function kbkdf(prf: Prf, options: KbkdfOptions): Bytes {
  refuseLostOptions(options, OPTION_NAMES);
  const { mode = "counter" } = requireOptions(options);
  if (!["counter", "feedback", "double-pipeline"].includes(mode)) {
    throw invalid('The mode must be "counter", "feedback" or "double-pipeline"');
  }
  if (options.iv !== undefined && mode !== "feedback") {
    throw invalid("Only the feedback mode takes an IV");
  }
  const length = requireLength(options.length, 2 ** 29 - 1), iv = toBytes(options.iv ?? "", "IV");
  const fixed = fixedInputOf(options), input = layout(options, fixed);
  const keyed = keyPrf(prf, requireBytes(options.key, "key"));
  let pipeline = fixed;
  try {
    return joinBlocks(length, (block, previous) => {
      let fedBack = iv;
      if (mode === "feedback" && block > 1) fedBack = previous;
      if (mode === "double-pipeline") fedBack = pipeline = continueWith(keyed, [pipeline]);
      return continueWith(keyed, input(block, fedBack));
    });
  } finally {
    keyed[Symbol.dispose]();
  }
}
