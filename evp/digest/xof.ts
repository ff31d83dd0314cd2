import { refuseEncoding, refuseSurplus } from "../../core/arguments.ts";
import { type Bytes, type Input, toBytes } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import {
  type OptionNames,
  refuseLostOptions,
  refuseMisplaced,
  requireOptions,
} from "../../core/options.ts";
import { disposedError } from "../../core/secret.ts";
import type { Sponge } from "./sponge.ts";
import type { XofHasher, XofOptions, XofReader } from "./types.ts";

/** Checks how much output is asked for in one piece: at most 1 GiB. */
export function requireXofLength(length: number, min = 0): number {
  return requireInteger(length, "length", min, 0x40000000);
}

const XOF_OPTION_NAMES: OptionNames<XofOptions> = {
  length: "dkLen outputLength outLen digestLength",
};

/** The `length` option, or the default for this rate, which is the capacity. */
export function xofLength(options: XofOptions, rate: number): number {
  refuseMisplaced(options, "key", "for a MAC, use kmac128 or kmac256");
  const { length } = refuseLostOptions(requireOptions(options), XOF_OPTION_NAMES);
  return requireXofLength(length ?? 200 - rate);
}

class SpongeHolder {
  #sponge: Sponge | undefined;

  constructor(sponge: Sponge) {
    this.#sponge = sponge;
  }

  protected live(): Sponge {
    if (!this.#sponge) throw disposedError("hasher");
    return this.#sponge;
  }

  [Symbol.dispose](): void {
    this.#sponge?.wipe();
    this.#sponge = undefined;
  }
}

class SpongeReader extends SpongeHolder implements XofReader {
  read(length: number): Bytes {
    return this.live().squeeze(requireXofLength(length));
  }
}

/** The public wrapper of a {@linkcode Sponge}. */
export class SpongeHasher extends SpongeHolder implements XofHasher {
  readonly #length: number;

  constructor(sponge: Sponge, length: number) {
    super(sponge);
    this.#length = length;
  }

  update(data: Input): this {
    refuseEncoding(data, arguments[1]);
    this.live().absorb(toBytes(data));
    return this;
  }

  digest(): Bytes {
    refuseSurplus(arguments[0], "give the `length` to create(), or use reader()");
    return this.live().clone().finish(this.#length);
  }

  reader(): XofReader {
    return new SpongeReader(this.live().clone().pad());
  }

  clone(): XofHasher {
    return new SpongeHasher(this.live().clone(), this.#length);
  }
}
