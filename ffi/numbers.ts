// Big integers and modular powers through libcrypto.
import { modularSelector } from "../bn/power.ts";
import type { Install } from "./install.ts";
import { type Libcrypto, notNull } from "./libcrypto.ts";
import type { Pointer } from "./runtime.ts";

/** `BN_FLG_CONSTTIME`. */
const CONSTANT_TIME = 4;

/** libcrypto's `BIGNUM`, from and to big-endian bytes. */
export interface Numbers {
  /** A new number, which the caller frees or hands over. */
  create(bytes: Uint8Array): Pointer;
  /** Runs `use` on temporary numbers, and wipes them. */
  lend<T>(values: readonly Uint8Array[], use: (...numbers: Pointer[]) => T): T;
  /** A number's bytes: as few as it needs, or `length`. */
  toBytes(number: Pointer | null, length?: number): Uint8Array;
}

/** Binds the functions on big numbers. */
export function bindNumbers(library: Libcrypto): Numbers | undefined {
  const bn = library.bind({
    BN_bin2bn: ["pointer", "bytes", "int", "pointer"],
    BN_bn2binpad: ["int", "pointer", "bytes", "int"],
    BN_num_bits: ["int", "pointer"],
    BN_set_flags: ["void", "pointer", "int"],
    BN_clear_free: ["void", "pointer"],
  });
  if (!bn) return undefined;
  const { must } = library;
  const create = (bytes: Uint8Array): Pointer =>
    must(bn.BN_bin2bn(notNull(bytes), bytes.length, null));
  return {
    create,
    lend(values, use) {
      const numbers = values.map(create);
      for (const number of numbers) bn.BN_set_flags(number, CONSTANT_TIME);
      try {
        return use(...numbers);
      } finally {
        for (const number of numbers) bn.BN_clear_free(number);
      }
    },
    toBytes(number, length = Math.ceil(bn.BN_num_bits(must(number)) / 8)): Uint8Array {
      const bytes = new Uint8Array(length);
      must(bn.BN_bn2binpad(must(number), bytes, length));
      return bytes;
    },
  };
}

/** Installs the native kernels for modular powers, and so DH, DSA, SRP and primality tests. */
export function installPowers(library: Libcrypto, numbers: Numbers, install: Install): void {
  install(modularSelector, () => {
    const bn = library.bind({
      BN_CTX_new: ["pointer"],
      BN_CTX_free: ["void", "pointer"],
      BN_mod_exp_mont_consttime: [
        "int",
        "pointer",
        "pointer",
        "pointer",
        "pointer",
        "pointer",
        "pointer",
      ],
    });
    return bn && {
      prepare: (modulus, secrecy) => modularSelector.builtIn().prepare(modulus, secrecy),
      power: (base, exponent, modulus) =>
        numbers.lend([new Uint8Array(0), base, exponent, modulus], (result, a, p, m) => {
          // A context keeps the intermediate values until it is freed, so each call has its own.
          const context = library.must(bn.BN_CTX_new());
          const outcome = bn.BN_mod_exp_mont_consttime(result, a, p, m, context, null);
          bn.BN_CTX_free(context);
          library.must(outcome);
          return numbers.toBytes(result, modulus.length);
        }),
    };
  });
}
