// The safe-prime groups of RFC 7919 (ffdhe) and RFC 3526 (MODP), computed from their definitions.
import { bitLength } from "../../bn/bytes.ts";

/** A group for Diffie-Hellman. */
export interface DhParameters {
  /** The prime modulus. */
  readonly p: bigint;
  /** The generator. */
  readonly g: bigint;
  /** The prime order of the generator. Without it, a peer's value cannot be fully validated. */
  readonly q?: bigint;
  /** The size of new private keys, in bits. Default: that of q or p, or less for a named group. */
  readonly privateBits?: number;
}

/** A group that a standard names. Its numbers are computed at first use. */
export interface DhGroup extends DhParameters {
  /** OpenSSL's name, such as `"ffdhe2048"` or `"modp_2048"`. */
  readonly name: string;
  /** The prime order of the generator. */
  readonly q: bigint;
}

/** Makes a group whose numbers come from `compute`. */
export function namedGroup(
  name: string,
  privateBits: number | undefined,
  compute: () => Pick<DhGroup, "p" | "g" | "q">,
): DhGroup {
  let numbers: ReturnType<typeof compute> | undefined;
  return {
    name,
    privateBits,
    get p(): bigint {
      return (numbers ??= compute()).p;
    },
    get g(): bigint {
      return (numbers ??= compute()).g;
    },
    get q(): bigint {
      return (numbers ??= compute()).q;
    },
  };
}

/** e × `one`, by its series. */
function scaledE(one: bigint): bigint {
  let sum = 0n;
  for (let term = one, k = 1n; term > 0n; term /= k++) sum += term;
  return sum;
}

/** π × `one`, by Machin's formula. */
function scaledPi(one: bigint): bigint {
  function arctanOfInverse(x: bigint): bigint {
    let sum = 0n;
    for (let power = one / x, k = 1n; power !== 0n; power /= -x * x, k += 2n) sum += power / k;
    return sum;
  }
  return 16n * arctanOfInverse(5n) - 4n * arctanOfInverse(239n);
}

/** p = 2^bits − 2^(bits − 64) + (⌊2^(bits − 130) × constant⌋ + offset) × 2^64 − 1. */
function safeGroup(
  family: "ffdhe" | "modp_",
  bits: number,
  offset: bigint,
  privateBits: number,
): DhGroup {
  return namedGroup(family + bits, privateBits, () => {
    const size = BigInt(bits);
    // 64 further bits absorb the rounding of the series' terms.
    const digits = (family === "ffdhe" ? scaledE : scaledPi)(1n << (size - 130n + 64n)) >> 64n;
    const p = (1n << size) - (1n << (size - 64n)) + ((digits + offset) << 64n) - 1n;
    return { p, g: 2n, q: p >> 1n };
  });
}

/** RFC 7919 §A.1. */
export const ffdhe2048: DhGroup = /* @__PURE__ */ safeGroup("ffdhe", 2048, 560316n, 225);
/** RFC 7919 §A.2. */
export const ffdhe3072: DhGroup = /* @__PURE__ */ safeGroup("ffdhe", 3072, 2625351n, 275);
/** RFC 7919 §A.3. */
export const ffdhe4096: DhGroup = /* @__PURE__ */ safeGroup("ffdhe", 4096, 5736041n, 325);
/** RFC 7919 §A.4. */
export const ffdhe6144: DhGroup = /* @__PURE__ */ safeGroup("ffdhe", 6144, 15705020n, 375);
/** RFC 7919 §A.5. */
export const ffdhe8192: DhGroup = /* @__PURE__ */ safeGroup("ffdhe", 8192, 10965728n, 400);
/** RFC 3526 §2, IKE's group 5. For old peers only. */
export const modp1536: DhGroup = /* @__PURE__ */ safeGroup("modp_", 1536, 741804n, 200);
/** RFC 3526 §3, IKE's group 14. */
export const modp2048: DhGroup = /* @__PURE__ */ safeGroup("modp_", 2048, 124476n, 225);
/** RFC 3526 §4, IKE's group 15. */
export const modp3072: DhGroup = /* @__PURE__ */ safeGroup("modp_", 3072, 1690314n, 275);
/** RFC 3526 §5, IKE's group 16. */
export const modp4096: DhGroup = /* @__PURE__ */ safeGroup("modp_", 4096, 240904n, 325);
/** RFC 3526 §6, IKE's group 17. */
export const modp6144: DhGroup = /* @__PURE__ */ safeGroup("modp_", 6144, 929484n, 375);
/** RFC 3526 §7, IKE's group 18. */
export const modp8192: DhGroup = /* @__PURE__ */ safeGroup("modp_", 8192, 4743158n, 400);

/** The named groups whose p is a safe prime. */
export function safePrimeGroups(): DhGroup[] {
  const modp = [modp1536, modp2048, modp3072, modp4096, modp6144, modp8192];
  return [ffdhe2048, ffdhe3072, ffdhe4096, ffdhe6144, ffdhe8192, ...modp];
}

/** The group in `groups` that has this p and g. Only those of the right size are computed. */
export function findGroup({ p, g }: DhParameters, groups: readonly DhGroup[]): DhGroup | undefined {
  const size = String(bitLength(p));
  return groups.find((group) => group.name.includes(size) && group.p === p && group.g === g);
}
