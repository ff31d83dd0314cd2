// The two ways of chaining blocks that all the modes are built from. Each uses the engine's fast
// path where it has one.
import { type Bytes, dataView, xorBytes } from "../../core/bytes.ts";
import { inPieces, part, xorLong } from "../cipher/buffers.ts";
import type { BlockEngine } from "../cipher/types.ts";

/** Encrypts whole blocks in CBC mode, and moves `iv` on. `output` may be `input`. */
export function encryptCbc(
  engine: BlockEngine,
  iv: Uint8Array,
  input: Uint8Array,
  output: Uint8Array,
): void {
  if (input.length === 0) return;
  if (engine.encryptCbc) {
    engine.encryptCbc(iv, input, output);
    return iv.set(output.subarray(input.length - iv.length, input.length));
  }
  for (let at = 0; at < input.length; at += iv.length) {
    for (let i = 0; i < iv.length; i++) iv[i] ^= input[at + i];
    engine.encrypt(iv, iv);
    output.set(iv, at);
  }
}

/** Decrypts whole blocks in CBC mode, and moves `iv` on. The arrays must not overlap. */
export function decryptCbc(
  engine: BlockEngine,
  iv: Uint8Array,
  input: Uint8Array,
  output: Uint8Array,
): void {
  if (input.length === 0) return;
  if (engine.decryptCbc) {
    engine.decryptCbc(iv, input, output);
  } else {
    engine.decrypt(input, output);
    xorBytes(iv, output, output);
    const later = output.subarray(iv.length);
    xorLong(later, input, later);
  }
  iv.set(input.subarray(input.length - iv.length));
}

/** Takes data into a CBC-MAC `state`, filling a partial last block with zeros. */
export function absorbCbc(engine: BlockEngine, state: Uint8Array, data: Uint8Array): void {
  const whole = data.length - data.length % state.length;
  inPieces(
    whole,
    (scratch, start, end) =>
      encryptCbc(engine, state, part(data, start, end), part(scratch, 0, end - start)),
  );
  if (whole === data.length) return;
  engine.encrypt(xorBytes(data.subarray(whole), state, state), state);
}

/** Adds `amount` to the low `bits` of a big-endian counter, and drops the carry out of them. */
function advance(counter: Uint8Array, bits: number, amount: number): void {
  for (let i = counter.length - 1; bits > 0; i--, bits -= 8) {
    const mask = bits < 8 ? (1 << bits) - 1 : 0xff;
    amount += counter[i] & mask;
    counter[i] = counter[i] & ~mask | amount & mask;
    amount = Math.floor(amount / 256);
  }
}

/** CTR mode that counts in one 32-bit word of a block: the last, big-endian, or the first, little. */
export function applyCountedBlocks(
  engine: BlockEngine,
  first: Uint8Array,
  word: "first" | "last",
  input: Uint8Array,
  output: Uint8Array,
): void {
  const size = first.length;
  const [offset, littleEndian] = word === "first" ? [0, true] : [size - 4, false];
  let count = dataView(first).getInt32(offset, littleEndian);
  inPieces(input.length, (stream, start, end) => {
    const words = dataView(stream);
    stream.set(first);
    for (let filled = size; filled < stream.length; filled *= 2) {
      stream.copyWithin(filled, 0, filled);
    }
    for (let at = offset; at < stream.length; at += size, count = count + 1 | 0) {
      words.setInt32(at, count, littleEndian);
    }
    engine.encrypt(stream, stream);
    xorLong(part(input, start, end), stream, part(output, start, end));
  });
}

/** Encrypts any length in CTR mode, counting in the low `bits` of `counter`, and moves it on. */
export function applyCounter(
  engine: BlockEngine,
  counter: Uint8Array,
  bits: number,
  input: Uint8Array,
  output: Uint8Array,
): void {
  const size = counter.length;
  const period = bits < 32 ? 2 ** bits : 0x100000000;
  for (let at = 0; at < input.length;) {
    let low = 0;
    for (let i = size - 4; i < size; i++) low = low * 256 + counter[i];
    const end = Math.min(input.length, at + (period - low % period) * size);
    const from = part(input, at, end), to = part(output, at, end);
    if (engine.ctr) engine.ctr(counter, from, to);
    else applyCountedBlocks(engine, counter, "last", from, to);
    advance(counter, bits, Math.ceil((end - at) / size));
    at = end;
  }
}

/** Multiplies a big-endian block by x in its binary field, as CMAC and OCB do. */
export function doubleBlock(block: Uint8Array): Bytes {
  const doubled = block.map((byte, i) => byte << 1 | (block[i + 1] ?? 0) >> 7);
  doubled[block.length - 1] ^= -(block[0] >> 7) & (block.length === 8 ? 0x1b : 0x87);
  return doubled;
}
