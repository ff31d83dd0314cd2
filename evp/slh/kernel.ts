// The hash function of SLH-DSA's trees (FIPS 205 §11.1 and §11.2), as the standard defines it.
import { dataView } from "../../core/bytes.ts";
import { sha256 } from "../digest/sha256.ts";
import { sha512 } from "../digest/sha512.ts";
import { shake256 } from "../digest/shake.ts";
import { type Address, ADDRESS_LENGTH, COMPRESSED_LENGTH } from "./address.ts";
import type { SlhParameters } from "./parameters.ts";

/** A value that is hashed again and again, under an address whose `column` counts up. */
export interface Chain {
  readonly value: Int32Array;
  row: number;
  column: number;
  steps: number;
}

/** F, H, T and PRF under one public seed. They differ only in the length of their input. */
export interface TreeHash {
  /** Sets `output`, which may be part of `input`. Both hold bytes, seen as words. */
  hash(address: Address, input: Int32Array, output: Int32Array): void;
  /** A fast path for {@linkcode runChains}. */
  chains?(address: Address, chains: readonly Chain[]): void;
  /** Wipes what the last hashes left in shared memory. More may follow. */
  wipe(): void;
}

/** What a back end supplies for one parameter set. */
export type SlhKernel = (publicSeed: Uint8Array) => TreeHash;

/** Algorithm 5, for chains that share the rest of their address. */
export function runChains(hasher: TreeHash, address: Address, chains: readonly Chain[]): void {
  if (hasher.chains) return hasher.chains(address, chains);
  for (const { value, row, column, steps } of chains) {
    address.row = row;
    for (let step = 0; step < steps; step++) {
      address.column = column + step;
      hasher.hash(address, value, value);
    }
  }
}

/** The bytes of words. */
export function bytesOf(words: Int32Array): Uint8Array {
  return new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
}

/** Hashes inputs of one length, in a message that is laid out once. */
function portableHash({ family, n }: SlhParameters, seed: Uint8Array, length: number): TreeHash {
  const isSha2 = family === "SHA2", digest = n === 16 || length === n ? sha256 : sha512;
  const addressAt = isSha2 ? digest.blockLength : n;
  const inputAt = addressAt + (isSha2 ? COMPRESSED_LENGTH : ADDRESS_LENGTH);
  const message = new Uint8Array(inputAt + length), view = dataView(message);
  message.set(seed);
  return {
    hash(address, input, output): void {
      if (isSha2) address.writeCompressed(view, addressAt);
      else address.write(view, addressAt);
      input.forEach((word, i) => view.setInt32(inputAt + 4 * i, word, true));
      const result = isSha2 ? digest(message) : shake256(message, { length: n });
      for (let i = 0; i < n; i++) view.setUint8(inputAt + i, result[i]);
      for (let i = 0; i < output.length; i++) output[i] = view.getInt32(inputAt + 4 * i, true);
      result.fill(0);
    },
    wipe: () => message.fill(0, inputAt),
  };
}

/** The kernel on the general digests. */
export function portableKernel(parameters: SlhParameters): SlhKernel {
  return (seed) => {
    const byLength = new Map<number, TreeHash>();
    return {
      hash(address, input, output): void {
        const length = input.byteLength;
        if (!byLength.has(length)) byLength.set(length, portableHash(parameters, seed, length));
        byLength.get(length)!.hash(address, input, output);
      },
      wipe: () => byLength.forEach((each) => each.wipe()),
    };
  };
}
