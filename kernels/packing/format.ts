// The format of the embedded modules, which the packer and the unpacker share. It is a third
// smaller than DEFLATE in base 85, and the kernels are a large part of most bundles.
//
// It is LZ77 with an adaptive range coder. A text encodes its module's length, and then steps: a
// literal byte, or a copy of earlier bytes. Each bit's probability comes from how often it has been
// 0 in a fine and in a coarse context. A text may continue other texts: it can then copy their
// bytes, and starts with their counts.

/** The digits are the characters from `#` to `~`, except the backslash. */
export const FIRST_DIGIT = 35, BACKSLASH = 92, BASE = 91;
/** The coder takes another digit whenever its range is below this. */
export const LEAST_RANGE = 2 ** 24;
export const CHANCE_BITS = 12;

/** The kinds of step. A copy has a new distance, or one of the last two. */
export const LITERAL = 0, NEW_COPY = 1, LAST_COPY = 2, EARLIER_COPY = 3;
export const SIZE_BITS = 17;
/** Keeps the kinds of the last three steps. */
export const HISTORY_MASK = 63;
/** The context of a distance is the length of its copy, up to this. */
export const LONG_COPY = 4;

/**
 * A context is one of these table offsets plus a byte. LENGTH, DISTANCE and KIND each have four
 * consecutive tables.
 */
export const SIZE = 0, KIND = 0x100, HISTORY = 0x500, AFTER_BYTE = 0x600, INSTEAD_OF_BYTE = 0x700;
export const ANY_BYTE = 0x800, LENGTH = 0x900, DISTANCE = 0xd00, NEXT_TABLE = 0x100;

/** A context and the bits of a symbol so far are hashed to a slot, which counts zeros and ones. */
export const SLOT_BITS = 16, SLOT_MULTIPLIER = 0x9e3779b1 | 0;
/** Both counts are halved when one exceeds this, so that the model keeps adapting. */
export const MAX_COUNT = 15;
/** The weight of the coarse context's probability, as a number of bits seen in the fine context. */
export const COARSE_WEIGHT = 7;

export const LOCAL_SET = 0x21, FIRST_ACCESS = 0x28, LAST_ACCESS = 0x3e;

/**
 * Delta-encodes the operands of `local.set` and the offsets of loads and stores, each against the
 * last one with the same opcode. In unrolled code they rise in equal steps, so the deltas compress
 * better.
 */
export function differenceOperands(code: Uint8Array): Uint8Array {
  const last = new Uint8Array(256);
  return code.map((byte, at) => {
    const [before, previous] = [code[at - 2], code[at - 1]];
    const isLocal = previous === LOCAL_SET;
    const isOffset = previous === 0 && before >= FIRST_ACCESS && before <= LAST_ACCESS;
    if (!isLocal && !isOffset) return byte;
    const opcode = isLocal ? previous : before;
    const difference = byte - last[opcode];
    last[opcode] = byte;
    return difference;
  });
}
