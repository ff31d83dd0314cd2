import { servedBy } from "../../core/backend.ts";
import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import { StateHasher } from "../digest/kernel.ts";
import { absorbPadded, cshakeSelector, rightEncode } from "../digest/sp800_185.ts";
import { spongeState } from "../digest/sponge_kernel.ts";
import type { Hasher } from "../digest/types.ts";
import { requireXofLength } from "../digest/xof.ts";
import { defineMac } from "./define.ts";
import type { Mac } from "./types.ts";

/** The options of {@linkcode kmac128} and {@linkcode kmac256}. */
export interface KmacOptions {
  /** The size of the tag, in bytes, at least 1. Default: 32 for KMAC128, 64 for KMAC256. */
  readonly length?: number;
  /** A domain-separation string: different strings give unrelated tags. Default: none. */
  readonly customization?: Input;
  /** Use KMACXOF, where a shorter output is the start of a longer one. Default: false. */
  readonly xof?: boolean;
}

const OPTION_NAMES: OptionNames<KmacOptions> = {
  length: "dkLen outputLength tagLength",
  customization: "personalization S",
  xof: "=truthy",
};

function defineKmac(bits: number): Mac<KmacOptions> {
  const name = `KMAC${bits}`, rate = 200 - bits / 4;
  const selector = cshakeSelector(name, rate);
  function create(key: Binary, options: KmacOptions = {}): Hasher<Bytes> {
    refuseLostOptions(options, OPTION_NAMES);
    const length = requireXofLength(requireOptions(options).length ?? bits / 4, 1);
    const sponge = selector.get().create();
    absorbPadded(sponge, rate, [
      toBytes("KMAC"),
      toBytes(options.customization ?? "", "customization"),
    ]);
    absorbPadded(sponge, rate, [requireBytes(key, "key")]);
    return new StateHasher(spongeState(sponge, length, rightEncode(options.xof ? 0 : 8 * length)));
  }
  return servedBy(defineMac(name, create), selector);
}

/** KMAC128 (SP 800-185). With a label as `customization`, it is also the KDF of SP 800-108 §4.4. */
export const kmac128: Mac<KmacOptions> = /* @__PURE__ */ defineKmac(128);

/** KMAC256 (SP 800-185). */
export const kmac256: Mac<KmacOptions> = /* @__PURE__ */ defineKmac(256);
