/** The groups of RFC 5054 Appendix A. */
import { bitLength } from "../bn/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { modp3072, modp4096, modp6144, modp8192 } from "../evp/ffc/dh_groups.ts";

/** A group for SRP. */
export interface SrpGroup {
  /** Its name in a verifier file. RFC 5054's are named for their bits, as in `"2048"`. */
  readonly name: string;
  /** N, a safe prime. */
  readonly prime: bigint;
  /** g, which generates every number from 1 to N − 1. */
  readonly generator: bigint;
}

/** A group, or the name or size of one of RFC 5054's. */
export type SrpGroupInput = SrpGroup | string | number;

function primeOf(hex: string): bigint {
  return BigInt(`0x${hex}`);
}

const GROUPS: Readonly<Record<string, () => [prime: bigint, generator: bigint]>> = {
  1024: () => [
    primeOf(
      "eeaf0ab9adb38dd69c33f80afa8fc5e86072618775ff3c0b9ea2314c9c256576" +
        "d674df7496ea81d3383b4813d692c6e0e0d5d8e250b98be48e495c1d6089dad1" +
        "5dc7d7b46154d6b6ce8ef4ad69b15d4982559b297bcf1885c529f566660e57ec" +
        "68edbc3c05726cc02fd4cbf4976eaa9afd5138fe8376435b9fc61d2fc0eb06e3",
    ),
    2n,
  ],
  1536: () => [
    primeOf(
      "9def3cafb939277ab1f12a8617a47bbbdba51df499ac4c80beeea9614b19cc4d" +
        "5f4f5f556e27cbde51c6a94be4607a291558903ba0d0f84380b655bb9a22e8dc" +
        "df028a7cec67f0d08134b1c8b97989149b609e0be3bab63d47548381dbc5b1fc" +
        "764e3f4b53dd9da1158bfd3e2b9c8cf56edf019539349627db2fd53d24b7c486" +
        "65772e437d6c7f8ce442734af7ccb7ae837c264ae3a9beb87f8a2fe9b8b5292e" +
        "5a021fff5e91479e8ce7a28c2442c6f315180f93499a234dcf76e3fed135f9bb",
    ),
    2n,
  ],
  2048: () => [
    primeOf(
      "ac6bdb41324a9a9bf166de5e1389582faf72b6651987ee07fc3192943db56050" +
        "a37329cbb4a099ed8193e0757767a13dd52312ab4b03310dcd7f48a9da04fd50" +
        "e8083969edb767b0cf6095179a163ab3661a05fbd5faaae82918a9962f0b93b8" +
        "55f97993ec975eeaa80d740adbf4ff747359d041d5c33ea71d281e446b14773b" +
        "ca97b43a23fb801676bd207a436c6481f1d2b9078717461a5b9d32e688f87748" +
        "544523b524b0d57d5ea77a2775d2ecfa032cfbdbf52fb3786160279004e57ae6" +
        "af874e7303ce53299ccc041c7bc308d82a5698f3a8d0c38271ae35f8e9dbfbb6" +
        "94b5c803d89f7ae435de236d525f54759b65e372fcd68ef20fa7111f9e4aff73",
    ),
    2n,
  ],
  // The primes of RFC 3526, in which 2 would generate only half of the group.
  3072: () => [modp3072.p, 5n],
  4096: () => [modp4096.p, 5n],
  6144: () => [modp6144.p, 5n],
  8192: () => [modp8192.p, 19n],
};

const MIN_BITS = 1024;
const MAX_BITS = 16384;

/** One of RFC 5054's groups: 1024, 1536, 2048, 3072, 4096, 6144 or, by default, 8192. */
export function srpGroup(name: string | number = 8192): SrpGroup {
  if (!Object.hasOwn(GROUPS, name)) {
    const message = `There is no SRP group "${name}". There are ${Object.keys(GROUPS).join(", ")}`;
    throw new CryptoError("SRP_UNKNOWN_GROUP", message);
  }
  const [prime, generator] = GROUPS[name]();
  return { name: String(name), prime, generator };
}

/**
 * Returns the RFC 5054 group with this prime and generator, or undefined. A client must accept no
 * other group from a server, which could choose a weak one to recover the password.
 */
export function findSrpGroup(numbers: Omit<SrpGroup, "name">): SrpGroup | undefined {
  const { prime, generator } = numbers ?? {};
  if (typeof prime !== "bigint" || !Object.hasOwn(GROUPS, bitLength(prime))) return undefined;
  const group = srpGroup(bitLength(prime));
  return group.prime === prime && group.generator === generator ? group : undefined;
}

/** Checks the form of a caller's group. It does not test that the prime is safe. */
export function toSrpGroup(input: SrpGroupInput | undefined): SrpGroup {
  if (typeof input !== "object") return srpGroup(input);
  const { name, prime, generator } = input ?? {};
  const isSound = typeof name === "string" && typeof prime === "bigint" &&
    typeof generator === "bigint" && generator > 1n && generator < prime - 1n &&
    prime % 2n === 1n && bitLength(prime) >= MIN_BITS && bitLength(prime) <= MAX_BITS;
  if (isSound) return { name, prime, generator };
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `An SRP group has a name, a prime of ${MIN_BITS} to ${MAX_BITS} bits and a generator below it`,
  );
}
