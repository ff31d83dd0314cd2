// AES (FIPS 197) in constant time, by vector permutes: the key schedule, both directions, and the
// inner loops of the modes. Long runs of independent blocks are encrypted by aes_bitsliced.ts.
//
// Between rounds the state is in the coordinates of aes_field.ts, and transposed: each 32-bit lane
// is a row, so that MixColumns only has to rotate lanes. The round keys are stored the same way,
// with the S-box's constant added in.
import { aesLinearMap, byteTable, invertTable, multiplyBytes } from "../evp/block/binary_field.ts";
import { BATCH_LENGTH, encryptBatch, sliceKey } from "./aes_bitsliced.ts";
import { type ByteMap, rotateRows, shiftedRows, transposed, VectorField } from "./aes_field.ts";
import {
  forLoop,
  type Func,
  func,
  i32,
  i32x4,
  i64x2,
  type Local,
  local,
  memory,
  Module,
  type Operand,
  scope,
  times,
  v128,
  type Value,
  when,
  whileLoop,
} from "./emit/mod.ts";
import { xorAll } from "./vectors.ts";

const BUFFER_LENGTH = 8192;
const SCHEDULE_LENGTH = 15 * 16;
const SBOX_CONSTANT = 0x63;
/** Independent blocks go through the rounds side by side, which hides each step's latency. */
const INTERLEAVED = 2;

interface Layout {
  readonly field: VectorField;
  /** The key schedule in use. `expandKey` writes the decryption schedule right after it. */
  readonly keys: number;
  /** The bitsliced encryption schedule, which is wiped before each call returns. */
  readonly slicedKeys: number;
  /** The IV, the counter or the tweak. */
  readonly chain: number;
  readonly buffer: number;
  readonly scratch: number;
}

/** The steps that differ between the cipher and the equivalent inverse cipher (§5.3.5). */
interface Direction {
  /** Maps a state byte to the subfield coordinates of the byte that the S-box inverts. */
  readonly enter: ByteMap;
  /** Maps the inverse to the S-box's output. */
  readonly leave: ByteMap;
  /** ShiftRows rotates row r left by `shift` × r bytes. */
  readonly shift: number;
  /** MixColumns. `scaled(factor)` returns the state multiplied by that constant. */
  mix(scaled: (factor: number) => Value): Value;
}

function directions({ coordinates }: VectorField): [forward: Direction, backward: Direction] {
  const undoLinearMap = invertTable(byteTable(aesLinearMap));
  return [{
    enter: coordinates,
    leave: aesLinearMap,
    shift: 1,
    mix(scaled) {
      const once = local(scaled(1));
      const pair = local(v128.xor(scaled(2), rotateRows(once, 1)));
      return xorAll([pair, rotateRows(once, 3), rotateRows(pair, 1)]);
    },
  }, {
    enter: (byte) => coordinates(undoLinearMap[byte]),
    leave: (byte) => byte,
    shift: 3,
    mix: (scaled) =>
      xorAll([scaled(14), ...[11, 13, 9].map((factor, i) => rotateRows(scaled(factor), i + 1))]),
  }];
}

/** Runs the cipher on each of `states` in place. `last` is the offset of the last round key. */
function runRounds(
  { field, keys }: Layout,
  direction: Direction,
  last: Value,
  states: Local[],
): void {
  const { enter, leave, shift, mix } = direction;
  const shifted = shiftedRows(shift);
  const each = (step: (state: Local) => Value, key: Operand): void =>
    states.forEach((state) => scope(() => state.set(v128.xor(step(state), v128.load(key, keys)))));

  each((state) => field.permute(field.linear(enter, state), transposed), 0);
  forLoop(16, last, 16, (key) =>
    each((state) => {
      const inverse = field.invert(local(field.permute(state, shifted)));
      return mix((factor) => inverse((byte) => enter(multiplyBytes(leave(byte), factor))));
    }, key));
  each(
    (state) => field.invert(local(field.permute(state, (i) => shifted(transposed(i)))))(leave),
    last,
  );
}

/** Encrypts whole batches from `at` on by bitslicing, which is faster, and moves `at` past them. */
function encryptBatches(
  { field, keys, slicedKeys }: Layout,
  last: Value,
  at: Local,
  end: Value,
): void {
  const bytes = invertTable(byteTable(field.coordinates));
  const more = i32.leU(i32.add(at, BATCH_LENGTH), end);
  when(more, () => {
    forLoop(
      0,
      last,
      16,
      (key) =>
        sliceKey(field, field.linear((byte) => bytes[byte], v128.load(key, keys)), key, slicedKeys),
    );
    sliceKey(field, field.permute(v128.load(last, keys), transposed), last, slicedKeys);
    whileLoop(more, () => {
      encryptBatch(field, slicedKeys, last, at);
      at.set(i32.add(at, BATCH_LENGTH));
    });
    memory.fill(slicedKeys, 0, 8 * SCHEDULE_LENGTH);
  });
}

/** Runs the cipher on each block from `at` up to `end`. */
function blocksFunction(layout: Layout, direction: Direction, encrypting: boolean): Func {
  return func({ last: "i32", at: "i32", end: "i32" }, ({ last, at, end }) => {
    if (encrypting) encryptBatches(layout, last, at, end);
    for (const count of [INTERLEAVED, 1]) {
      whileLoop(i32.leU(i32.add(at, 16 * count), end), () => {
        const states = times(count, (i) => local(v128.load(at, 16 * i)));
        runRounds(layout, direction, last, states);
        states.forEach((state, i) => v128.store(at, state, 16 * i));
        at.set(i32.add(at, 16 * count));
      });
    }
  });
}

/** §5.2, on little-endian words in the buffer, which starts with the key. */
function expandWords({ field, buffer }: Layout, keyLength: Value, last: Value): void {
  const subWord = func({ word: "i32" }, ({ word }) => {
    const inverse = field.invert(local(field.linear(field.coordinates, local(i32x4.splat(word)))));
    return i32.xor(i32x4.extractLane(inverse(aesLinearMap), 0), SBOX_CONSTANT * 0x01010101);
  });
  const constant = local(i32.const(1));
  const word = local(i32.load(keyLength, buffer - 4));
  forLoop(keyLength, i32.add(last, 16), 4, (at) => {
    const place = local(i32.remU(at, keyLength));
    when(i32.eqz(place), () => {
      word.set(i32.xor(i32.rotr(subWord.value(word), 8), constant));
      constant.set(i32.xor(i32.shl(constant, 1), i32.mul(i32.shrU(constant, 7), 0x11b)));
    });
    when(i32.and(i32.eq(place, 16), i32.eq(keyLength, 32)), () => word.set(subWord.value(word)));
    word.set(i32.xor(word, i32.load(i32.sub(at, keyLength), buffer)));
    i32.store(at, word, buffer);
  });
}

/** Turns the round keys in the buffer into the schedules of the two directions. */
function convertKeys(layout: Layout, forward: Direction, backward: Direction, last: Value): void {
  const { field, keys, buffer } = layout;
  const plain = (at: Operand): Value => v128.load(at, buffer);
  const offset = (at: Operand): Value => v128.xor(plain(at), field.vector(() => SBOX_CONSTANT));
  const rows = (key: Value): Value => local(field.permute(key, transposed));
  v128.store(0, field.linear(forward.enter, rows(plain(0))), keys);
  v128.store(0, field.linear(backward.enter, rows(offset(last))), keys + SCHEDULE_LENGTH);
  forLoop(16, last, 16, (at) => {
    // MixColumns and its inverse leave a column of four equal bytes unchanged, so the S-box's
    // constant can be added to the round key.
    const key = rows(offset(at));
    v128.store(at, field.linear(forward.enter, key), keys);
    const mixed = backward.mix((factor) =>
      field.linear((byte) => backward.enter(multiplyBytes(byte, factor)), key)
    );
    v128.store(i32.sub(last, at), mixed, keys + SCHEDULE_LENGTH);
  });
  v128.store(last, offset(last), keys);
  v128.store(last, plain(0), keys + SCHEDULE_LENGTH);
}

/** The modes. Each takes the offset of the last round key, and works on the buffer in place. */
function exportModes(
  module: Module,
  layout: Layout,
  forward: Direction,
  backward: Direction,
): void {
  const { field, chain, buffer, scratch } = layout;
  const [encrypt, decrypt] = [forward, backward].map((each) =>
    blocksFunction(layout, each, each === forward)
  );
  const mode = (name: string, write: (last: Value, length: Value) => void): void =>
    void module.export(
      name,
      { last: "i32", length: "i32" },
      ({ last, length }) => write(last, length),
    );
  const over = (blocks: Func, last: Value, start: number, length: Value): void =>
    blocks.call(last, start, i32.add(length, start));
  const addScratch = func(
    { length: "i32" },
    ({ length }) =>
      forLoop(
        0,
        length,
        16,
        (at) => v128.store(at, v128.xor(v128.load(at, buffer), v128.load(at, scratch)), buffer),
      ),
  );

  mode("encrypt", (last, length) => over(encrypt, last, buffer, length));
  mode("decrypt", (last, length) => over(decrypt, last, buffer, length));
  mode("encryptCbc", (last, length) => {
    const state = local(v128.load(0, chain));
    forLoop(0, length, 16, (at) => {
      state.set(v128.xor(state, v128.load(at, buffer)));
      runRounds(layout, forward, last, [state]);
      v128.store(at, state, buffer);
    });
    v128.store(0, state, chain);
  });
  mode("decryptCbc", (last, length) => {
    // The chaining value lies just before the buffer, so this copy puts each block's previous
    // ciphertext block at the same offset in `scratch`.
    memory.copy(scratch, chain, length);
    v128.store(0, v128.load(length, chain), chain);
    over(decrypt, last, buffer, length);
    addScratch.call(length);
  });
  mode("ctr", (last, length) => {
    const swap = (block: Value): Value => field.permute(block, (i) => i ^ 3);
    const counter = local(swap(v128.load(0, chain)));
    forLoop(0, length, 16, (at) => {
      v128.store(at, swap(counter), scratch);
      counter.set(i32x4.add(counter, field.vector((i) => i === 12 ? 1 : 0)));
    });
    v128.store(0, swap(counter), chain);
    over(encrypt, last, scratch, length);
    addScratch.call(length);
  });
  for (const [name, blocks] of [["encryptXts", encrypt], ["decryptXts", decrypt]] as const) {
    mode(name, (last, length) => {
      const tweak = local(v128.load(0, chain));
      forLoop(0, length, 16, (at) => {
        v128.store(at, tweak, scratch);
        const signs = local(i32x4.shrS(tweak, 31));
        const carries = v128.and(i32x4.shuffle(signs, signs, [3, 3, 1, 1]), i64x2.const(0x87, 1));
        tweak.set(v128.xor(i64x2.shl(tweak, 1), carries));
      });
      v128.store(0, tweak, chain);
      addScratch.call(length);
      over(blocks, last, buffer, length);
      addScratch.call(length);
    });
  }
}

export function build(): Module {
  const module = new Module("evp/generated/aes_wasm.ts");
  const layout: Layout = {
    keys: module.reserve(2 * SCHEDULE_LENGTH, "KEYS"),
    chain: module.reserve(16, "CHAIN"),
    buffer: module.reserve(BUFFER_LENGTH, "BUFFER"),
    scratch: module.reserve(BUFFER_LENGTH),
    slicedKeys: module.reserve(8 * SCHEDULE_LENGTH),
    field: new VectorField(module),
  };
  Object.assign(module.constants, { BUFFER_LENGTH, SCHEDULE_LENGTH });
  const [forward, backward] = directions(layout.field);
  module.export("expandKey", { last: "i32", keyLength: "i32" }, ({ last, keyLength }) => {
    expandWords(layout, keyLength, last);
    convertKeys(layout, forward, backward, last);
  });
  exportModes(module, layout, forward, backward);
  module.export("wipe", { length: "i32" }, ({ length }) => {
    memory.fill(layout.keys, 0, i32.add(length, layout.buffer - layout.keys));
    memory.fill(layout.scratch, 0, length);
  });
  return module;
}
