import { CryptoError } from "../core/error.ts";
import { refuseLostOptions, requireOptions } from "../core/options.ts";
import type { AlgorithmKinds, AlgorithmSource } from "./key/key.ts";
import { nameAlgorithm } from "./oid_names.ts";

// These are declared in key.ts, because `KeyAlgorithm` and `AlgorithmSource` refer to each other.
export type { AlgorithmKinds, AlgorithmOptions, AlgorithmSource } from "./key/key.ts";

/** The members of an {@linkcode algorithmSet}, by kind. */
export type AlgorithmLists = {
  readonly [Kind in keyof AlgorithmKinds]?: readonly AlgorithmKinds[Kind][];
};

/** Makes a source that holds just the given algorithms. */
export function algorithmSet(lists: AlgorithmLists): AlgorithmSource {
  refuseLostOptions(requireOptions(lists), {
    digest: "hash hashes",
    cipher: 1,
    key: "curve curves",
  });
  const list: AlgorithmSource["list"] = (kind) => lists[kind] ?? [];
  return {
    list,
    find: (kind, id) => list(kind).find(({ oid, name }) => oid === id || name === id),
  };
}

/** Finds an algorithm, or throws `UNSUPPORTED_ALGORITHM` with the source's remedy. */
export function requireAlgorithm<Kind extends keyof AlgorithmKinds>(
  source: AlgorithmSource,
  kind: Kind,
  id: string,
): AlgorithmKinds[Kind] {
  const found = source.find(kind, id);
  if (found) return found;
  const remedy = source.remedy?.(kind, id) ?? "If you have it, pass it in the `algorithms` option";
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `The ${kind} algorithm ${nameAlgorithm(id)} is not available. ${remedy}`,
  );
}
