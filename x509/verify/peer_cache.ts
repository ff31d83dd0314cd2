// Caches expensive results for certificates that were seen before. It caches no verdict on a chain:
// dates, names, revocation, limits and options are checked each time.
import { encodeBase64 } from "../../core/encoding.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";

/** Beyond this, the least recently used entry is evicted. */
export const MAX_ENTRIES = 256;
/** A result whose inputs are longer than this is not cached. */
export const MAX_INPUT_LENGTH = 8192;

export type Part = Uint8Array | string | number | undefined;

const caches = /* @__PURE__ */ new WeakMap<AlgorithmSource, Map<string, unknown>>();

/** Enables caching for a source whose algorithms never change. A user's source is not cached. */
export function withCache(algorithms: AlgorithmSource): AlgorithmSource {
  caches.set(algorithms, new Map());
  return algorithms;
}

function lengthOf(inputs: readonly Part[]): number {
  return inputs.reduce<number>((sum, part) => sum + (Object(part).length ?? 0), 0);
}

function identify(inputs: readonly Part[]): string {
  return inputs.map((part) => {
    if (part === undefined) return "-";
    const text = typeof part === "object" ? encodeBase64(part) : String(part);
    return `${text.length}:${text}`;
  }).join("");
}

/**
 * Returns the cached result, or calls `compute`. The result must depend only on `algorithms` and
 * `inputs`, share no bytes with them, and never reach a user. `isWorthKeeping` can exclude
 * failures.
 */
export function remember<T>(
  algorithms: AlgorithmSource,
  inputs: readonly Part[],
  compute: () => T,
  isWorthKeeping?: (result: T) => boolean,
): T {
  const cache = caches.get(algorithms);
  if (!cache || lengthOf(inputs) > MAX_INPUT_LENGTH) return compute();
  const id = identify(inputs);
  const result = cache.has(id) ? cache.get(id) as T : compute();
  cache.delete(id);
  if (isWorthKeeping?.(result) !== false) cache.set(id, result);
  if (cache.size > MAX_ENTRIES) cache.delete(cache.keys().next().value!);
  return result;
}
