import { type Binary, type Bytes, requireBytes } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import { checkModeOptions, modeName } from "../cipher/checks.ts";
import { KeyedCipher } from "../cipher/cipher.ts";
import { keyStream } from "../cipher/transform.ts";
import type { BlockCipher, BlockCipherOptions, Cipher } from "../cipher/types.ts";
import { applyCounter } from "./chaining.ts";

/** Options of {@linkcode ctr}. */
export interface CtrOptions extends BlockCipherOptions {
  /**
   * How many low bits of the IV are incremented. They wrap around, and a message long enough to
   * repeat a counter value throws `INVALID_LENGTH`. Default: the whole block.
   */
  readonly counterBits?: number;
}

const COUNTER_NAMES = { counterBits: "length counterLength" };

/**
 * CTR mode (SP 800-38A §6.5). The IV is the first counter block. Never reuse a counter block with
 * the same key.
 */
export function ctr(cipher: BlockCipher, key: Binary, options?: CtrOptions): Cipher<Bytes> {
  checkModeOptions(options, COUNTER_NAMES);
  const name = modeName(cipher, "CTR");
  const size = cipher.blockLength;
  const bits = requireInteger(options?.counterBits ?? size * 8, "counterBits option", 1, size * 8);
  const engine = cipher.createEngine(requireBytes(key, "key"), options);
  return new KeyedCipher({
    name,
    ivLengths: [size],
    start: (counter) => ({
      ...keyStream(size, (input, output) => applyCounter(engine, counter, bits, input, output)),
      maxLength: 2 ** bits * size,
    }),
    wipe: () => engine.wipe(),
  });
}
