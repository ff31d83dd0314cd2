/** HPACK, the header compression of HTTP/2 (RFC 7541). */
import { Builder } from "../core/builder.ts";
import { CryptoError } from "../core/error.ts";
import { Reader } from "../core/reader.ts";
import { decodeLatin1, encodeLatin1 } from "../core/text.ts";
import { invalidResponse } from "./errors.ts";
import { type Field, FIELD_OVERHEAD, headersTooLong } from "./fields.ts";
import { HUFFMAN_LENGTHS, STATIC_TABLE } from "./hpack_tables.ts";

/** The default of SETTINGS_HEADER_TABLE_SIZE, which this client never changes. */
const MAX_TABLE_SIZE = 4096;
const EOS = 256;

function invalidBlock(cause: string): CryptoError {
  return invalidResponse(`its compressed headers ${cause}`);
}

/** §5.1. `first` is the byte whose low `bits` bits start the integer. */
function readInteger(reader: Reader, first: number, bits: number): number {
  const max = (1 << bits) - 1;
  let value = first & max;
  if (value < max) return value;
  for (let shift = 0; shift <= 28; shift += 7) {
    const byte = reader.uint8();
    value += (byte & 127) * 2 ** shift;
    if (byte < 128) return value;
  }
  throw invalidBlock("have an integer that is too long");
}

function writeInteger(builder: Builder, flags: number, bits: number, value: number): void {
  const max = (1 << bits) - 1;
  builder.uint8(flags | Math.min(value, max));
  if (value < max) return;
  let rest = value - max;
  for (; rest >= 128; rest >>>= 7) builder.uint8(128 | rest & 127);
  builder.uint8(rest);
}

/** For each length, the symbols whose codes have it, in the order of those codes. */
let symbolsByLength: number[][] | undefined;

/** §5.2. In a canonical code, the codes of each length count up from the last shorter one. */
function decodeHuffman(bytes: Uint8Array): Uint8Array {
  symbolsByLength ??= Array.from(
    { length: 31 },
    (_, length) => [...HUFFMAN_LENGTHS.keys()].filter((i) => HUFFMAN_LENGTHS[i] === length),
  );
  const decoded = new Uint8Array(Math.ceil(bytes.length * 8 / 5));
  let [count, code, firstCode, length] = [0, 0, 0, 0];
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    code = code << 1 | bytes[bit >> 3] >> (7 - bit % 8) & 1;
    firstCode = (firstCode + symbolsByLength[length].length) << 1;
    const symbols = symbolsByLength[++length];
    if (code - firstCode >= symbols.length) continue;
    if (symbols[code - firstCode] === EOS) throw invalidBlock("have an EOS in a string");
    decoded[count++] = symbols[code - firstCode];
    code = firstCode = length = 0;
  }
  if (length > 7 || code !== (1 << length) - 1) throw invalidBlock("have a badly padded string");
  return decoded.subarray(0, count);
}

function readString(reader: Reader): string {
  const first = reader.uint8();
  const bytes = reader.bytes(readInteger(reader, first, 7));
  return decodeLatin1(first & 128 ? decodeHuffman(bytes) : bytes);
}

function writeString(builder: Builder, text: string): void {
  writeInteger(builder, 0, 7, text.length);
  builder.bytes(encodeLatin1(text));
}

function sizeOf([name, value]: Field): number {
  return name.length + value.length + FIELD_OVERHEAD;
}

/** Decodes the header blocks of one connection, in order. It is unusable after an error. */
export class HpackDecoder {
  readonly #maxHeaderLength: number;
  /** The newest entry first. */
  readonly #table: Field[] = [];
  #size = 0;
  #capacity = MAX_TABLE_SIZE;

  constructor(maxHeaderLength: number) {
    this.#maxHeaderLength = maxHeaderLength;
  }

  decode(block: Uint8Array): Field[] {
    try {
      return this.#readBlock(new Reader(block));
    } catch (error) {
      const isShort = error instanceof CryptoError && error.code === "TRUNCATED";
      throw isShort ? invalidBlock("end inside a field") : error;
    }
  }

  #readBlock(reader: Reader): Field[] {
    const fields: Field[] = [];
    for (let length = 0; reader.remaining > 0;) {
      const first = reader.uint8();
      if (first >> 5 === 1) {
        if (fields.length > 0) throw invalidBlock("resize the table after a field"); // §4.2
        this.#resize(readInteger(reader, first, 5));
        continue;
      }
      const field = this.#readField(reader, first);
      length += sizeOf(field);
      if (length > this.#maxHeaderLength) throw headersTooLong(this.#maxHeaderLength);
      fields.push(field);
    }
    return fields;
  }

  /** §6.1 and §6.2. */
  #readField(reader: Reader, first: number): Field {
    if (first & 128) return this.#entry(readInteger(reader, first, 7));
    const isIndexed = (first & 64) !== 0;
    const index = readInteger(reader, first, isIndexed ? 6 : 4);
    const name = index === 0 ? readString(reader) : this.#entry(index)[0];
    const field: Field = [name, readString(reader)];
    if (isIndexed) {
      this.#table.unshift(field);
      this.#size += sizeOf(field);
      this.#evict();
    }
    return field;
  }

  #entry(index: number): Field {
    const entry = STATIC_TABLE[index - 1] ?? this.#table[index - 1 - STATIC_TABLE.length];
    if (!entry) throw invalidBlock(`use the index ${index}, which is not in the table`);
    return entry;
  }

  #resize(capacity: number): void {
    if (capacity > MAX_TABLE_SIZE) throw invalidBlock("ask for a table that is too large");
    this.#capacity = capacity;
    this.#evict();
  }

  #evict(): void {
    while (this.#size > this.#capacity) this.#size -= sizeOf(this.#table.pop()!);
  }
}

/**
 * Encodes fields without the dynamic table, so that the length of a request tells nothing about the
 * secrets in an earlier one (§7.1). `emptiesTable` acknowledges a new SETTINGS_HEADER_TABLE_SIZE.
 */
export function encodeFields(fields: readonly Field[], emptiesTable = false): Uint8Array {
  const builder = new Builder();
  if (emptiesTable) writeInteger(builder, 32, 5, 0);
  for (const [name, value] of fields) {
    const index = STATIC_TABLE.findIndex((entry) => entry[0] === name) + 1;
    const isSecret = /^(cookie|(proxy-)?authorization)$/.test(name); // §7.1.3: never indexed
    writeInteger(builder, isSecret ? 16 : 0, 4, index);
    if (index === 0) writeString(builder, name);
    writeString(builder, value);
  }
  return builder.finish();
}
