// What MD5, SHA-1 and SHA-2 share: the padding, HMAC and the loops of the password-based KDFs.
import {
  forLoop,
  func,
  i32,
  i32x4,
  i64,
  i64x2,
  i8x16,
  type Local,
  local,
  Module,
  type Operand,
  times,
  v128,
  type Value,
  whileLoop,
} from "../emit/mod.ts";
import { wipe } from "./wipe.ts";

/** What `chainModule` needs to know about a hash function. */
export interface ChainDesign {
  readonly target: string;
  readonly blockLength: number;
  /** The size of the chaining value, rounded up to whole vectors. */
  readonly chainLength: number;
  readonly littleEndian?: boolean;
  /** Emits the compression function, which may use 512 bytes of scratch memory. */
  compress(module: Module, places: { block: Local; chain: number; scratch: number }): void;
}

/** Reverses the bytes of each word of a vector. */
export function swapBytes(vector: Value, wordLength: number): Value {
  return i8x16.swizzle(vector, i8x16.const(...times(16, (i) => i ^ wordLength - 1)));
}

/** Builds a hash function's module. `evp/digest/chain_kernel.ts` says what each export does. */
export function chainModule(design: ChainDesign): Module {
  const { blockLength, chainLength, littleEndian } = design;
  const module = new Module(design.target);
  // These addresses are the same in every such module.
  const initial = module.reserve(64, "INITIAL");
  const chain = module.reserve(64, "CHAIN");
  const sum = module.reserve(64, "SUM");
  const key = module.reserve(128, "KEY");
  const [inner, outer, scratch] = [64, 64, 512].map((length) => module.reserve(length));
  const buffer = module.reserve(module.constants.BUFFER_LENGTH = 32768, "BUFFER");
  module.reserve(2 * blockLength + 64); // Room for the padding.

  const eachVector = (write: (at: number) => void): void =>
    void times(chainLength / 16, (i) => write(16 * i));
  const copy = func(
    { to: "i32", from: "i32" },
    ({ to, from }) => eachVector((at) => v128.store(to, v128.load(from, at), at)),
  );
  const compress = func(
    { block: "i32" },
    ({ block }) => design.compress(module, { block, chain, scratch }),
  );
  const blocks = module.export("blocks", { length: "i32" }, ({ length }) => {
    forLoop(0, length, blockLength, (at) => compress.call(i32.add(at, buffer)));
  });

  // FIPS 180-4 §5.1: a one bit, zeros, and the length in bits in the last eighth of a block.
  const finish = func({ length: "i32", total: "i64" }, ({ length, total }) => {
    const end = local(i32.and(i32.add(length, blockLength + blockLength / 8), -blockLength));
    forLoop(length, end, 16, (at) => v128.store(at, i32x4.const(0), buffer));
    i32.store8(length, 0x80, buffer);
    const bits = i64x2.splat(i64.shl(total, 3));
    i64x2.storeLane(end, littleEndian ? bits : swapBytes(bits, 8), 0, buffer - 8);
    blocks.call(end);
    eachVector((at) => {
      const words = v128.load(chain + at);
      v128.store(buffer + at, littleEndian ? words : swapBytes(words, 4));
    });
  });
  module.export("finish", { length: "i32", low: "i32", high: "i32" }, ({ length, low, high }) => {
    finish.call(length, i64.or(i64.extendU(low), i64.shl(i64.extendU(high), 32)));
  });
  module.export("reset", { used: "i32" }, ({ used }) => {
    wipe(chain, i32.add(used, buffer - chain + 2 * blockLength));
    copy.call(chain, initial);
  });

  const keyed = func({ to: "i32", pad: "i32" }, ({ to, pad }) => {
    forLoop(
      0,
      blockLength,
      16,
      (at) => v128.store(at, v128.xor(v128.load(at, key), i8x16.splat(pad)), key),
    );
    copy.call(chain, initial);
    compress.call(key);
    copy.call(to, chain);
  });
  module.export("startHmac", {}, () => {
    keyed.call(outer, 0x5c);
    keyed.call(inner, 0x5c ^ 0x36);
  });

  const rehash = func({ from: "i32", size: "i32", before: "i32" }, ({ from, size, before }) => {
    copy.call(chain, from);
    finish.call(size, i64.extendU(i32.add(size, before)));
  });
  const repeat = (count: Local, write: () => void): void =>
    whileLoop(count, () => {
      write();
      count.set(i32.sub(count, 1));
    });
  const rehashKeyed = (from: number, size: Operand): void => rehash.call(from, size, blockLength);
  module.export("finishHmac", { size: "i32" }, ({ size }) => rehashKeyed(outer, size));
  module.export("iterate", { size: "i32", count: "i32" }, ({ size, count }) => {
    repeat(count, () => rehash.call(initial, size, 0));
  });
  module.export("iterateHmac", { size: "i32", count: "i32" }, ({ size, count }) => {
    repeat(count, () => {
      rehashKeyed(inner, size);
      rehashKeyed(outer, size);
      eachVector((at) =>
        v128.store(sum + at, v128.xor(v128.load(sum + at), v128.load(buffer + at)))
      );
    });
  });
  return module;
}
