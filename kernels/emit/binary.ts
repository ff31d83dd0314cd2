// The number and vector encodings of the WebAssembly binary format (Core Specification §5.2).

/** Unsigned LEB128. */
export function unsigned(value: number): number[] {
  if (!Number.isInteger(value) || value < 0) {
    throw new Error(`${value} is not a valid index or offset`);
  }
  return value < 128 ? [value] : [value & 127 | 128, ...unsigned(Math.floor(value / 128))];
}

/** Signed LEB128. */
export function signed(value: bigint): number[] {
  const low = Number(value & 127n);
  return value >= -64n && value < 64n ? [low] : [low | 128, ...signed(value >> 7n)];
}

/** Items prefixed with their count. */
export function vector(items: readonly (readonly number[])[]): number[] {
  return unsigned(items.length).concat(items.flat());
}

/** Bytes prefixed with their length. */
export function sized(bytes: Iterable<number>): number[] {
  const list = [...bytes];
  return unsigned(list.length).concat(list);
}
