// DEFLATE (RFC 1951) for the embedded kernels alone: it trusts its input. `DecompressionStream`
// cannot serve, because primitives are synchronous.

/** The longest Huffman code. */
const MAX_BITS = 15;

/** Maps the next bits of input to `symbol << 4 | code length` (§3.2.2). */
function decodingTable(lengths: Uint8Array): Uint16Array {
  const table = new Uint16Array(1 << Math.max(...lengths));
  for (let length = 1, code = 0; length <= MAX_BITS; length++) {
    for (let at = lengths.indexOf(length); at >= 0; at = lengths.indexOf(length, at + 1)) {
      for (let i = code; i < table.length; i += 1 << length) table[i] = at << 4 | length;
      // Codes are packed from their top bit, so `code` counts with its bits reversed.
      let carry = 1 << length - 1;
      for (; code & carry; carry >>= 1) code ^= carry;
      code |= carry;
    }
  }
  return table;
}

/** Expands raw DEFLATE to its known `size`. */
export function inflate(input: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  const output = new Uint8Array(size);
  let written = 0, read = 0, buffer = 0, buffered = 0;

  function peek(): number {
    for (; buffered < 16; buffered += 8) buffer |= input[read++] << buffered;
    return buffer;
  }
  function bits(count: number): number {
    const value = peek() & (1 << count) - 1;
    buffer >>= count;
    buffered -= count;
    return value;
  }
  function symbol(table: Uint16Array): number {
    const entry = table[peek() & table.length - 1];
    buffer >>= entry & 15;
    buffered -= entry & 15;
    return entry >> 4;
  }

  /** §3.2.7: the lengths of the literal and distance codes, themselves coded. */
  function dynamicLengths(): Uint8Array[] {
    const literals = bits(5) + 257;
    const lengths = new Uint8Array(literals + bits(5) + 1);
    const order = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
    const lengthCode = new Uint8Array(19);
    for (const at of order.slice(0, bits(4) + 4)) lengthCode[at] = bits(3);
    const table = decodingTable(lengthCode);
    for (let at = 0; at < lengths.length;) {
      const code = symbol(table);
      if (code < 16) lengths[at++] = code;
      else if (code === 16) lengths.fill(lengths[at - 1], at, at += 3 + bits(2));
      else at += code === 17 ? 3 + bits(3) : 11 + bits(7);
    }
    return [lengths.subarray(0, literals), lengths.subarray(literals)];
  }

  /** §3.2.5: codes come in groups of `2 ** order`, each group with one more extra bit. */
  function ranged(code: number, order: number): number {
    const extra = (code >> order) - 1;
    return extra < 1 ? code : (code - (extra << order) << extra) + bits(extra);
  }

  while (written < size) {
    const kind = bits(3) >> 1;
    if (kind === 0) {
      bits(buffered & 7);
      const end = written + bits(16);
      for (bits(16); written < end;) output[written++] = bits(8);
      continue;
    }
    const [literals, distances] = (kind === 2 ? dynamicLengths() : [
      new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280),
      new Uint8Array(32).fill(5),
    ]).map(decodingTable);
    for (let code; (code = symbol(literals)) !== 256;) {
      if (code < 256) {
        output[written++] = code;
        continue;
      }
      const end = written + (code === 285 ? 258 : 3 + ranged(code - 257, 2));
      const from = written - 1 - ranged(symbol(distances), 1);
      while (written < end) {
        const length = Math.min(end - written, written - from);
        output.copyWithin(written, from, from + length);
        written += length;
      }
    }
  }
  return output;
}
