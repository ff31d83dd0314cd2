import { servedBy } from "../../core/backend.ts";
import { type Bytes, type Input, toBytes } from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions } from "../../core/options.ts";
import { digestOnce } from "./kernel.ts";
import { shake128, shake256 } from "./shake.ts";
import { absorbPadded, cshakeSelector } from "./sp800_185.ts";
import type { Xof, XofHasher, XofOptions } from "./types.ts";
import { SpongeHasher, xofLength } from "./xof.ts";

/** The options of {@linkcode cshake128} and {@linkcode cshake256}. */
export interface CshakeOptions extends XofOptions {
  /** A domain-separation string: different strings give unrelated outputs. Default: none. */
  readonly customization?: Input;
  /** Names a function that NIST has defined on cSHAKE. Default: none. */
  readonly functionName?: Input;
}

const OPTION_NAMES: OptionNames<CshakeOptions> = {
  length: 1,
  customization: "personalization S",
  functionName: "NISTfn N",
};

function defineCshake(shake: Xof): Xof<CshakeOptions> {
  const name = `c${shake.name}`, rate = shake.blockLength;
  const selector = cshakeSelector(name, rate);
  function create(options: CshakeOptions = {}): XofHasher {
    const length = xofLength(options, rate);
    refuseLostOptions(options, OPTION_NAMES);
    const functionName = toBytes(options.functionName ?? "", "function name");
    const customization = toBytes(options.customization ?? "", "customization");
    // SP 800-185 §3.3: with neither string, cSHAKE is SHAKE.
    if (functionName.length + customization.length === 0) return shake.create({ length });
    const sponge = selector.get().create();
    absorbPadded(sponge, rate, [functionName, customization]);
    return new SpongeHasher(sponge, length);
  }
  const cshake = (data: Input, options?: CshakeOptions): Bytes => digestOnce(create(options), data);
  Object.defineProperty(cshake, "name", { value: name, enumerable: true });
  return servedBy(Object.assign(cshake, { blockLength: rate, create }), selector);
}

/** cSHAKE128 (SP 800-185): SHAKE128 with a customization string. */
export const cshake128: Xof<CshakeOptions> = /* @__PURE__ */ defineCshake(shake128);

/** cSHAKE256 (SP 800-185): SHAKE256 with a customization string. */
export const cshake256: Xof<CshakeOptions> = /* @__PURE__ */ defineCshake(shake256);
