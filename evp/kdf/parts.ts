// Hashes or MACs several pieces as one message.
import { concatBytes, timingSafeEqual } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { digestLabel } from "../../core/options.ts";
import { requireDigest } from "../digest/check.ts";
import type { Digest, Hasher } from "../digest/types.ts";
import { hmac } from "../mac/hmac.ts";
import type { MacFactory, Prf } from "../mac/types.ts";

function overJoined(
  parts: readonly Uint8Array[],
  compute: (joined: Uint8Array) => Uint8Array,
): Uint8Array {
  const joined = concatBytes(parts);
  const result = compute(joined);
  joined.fill(0);
  return result;
}

/** The digest of several secret parts. */
export function digestOfParts(digest: Digest, parts: readonly Uint8Array[]): Uint8Array {
  return overJoined(parts, digest);
}

/** The HMAC of several secret parts. */
export function hmacOfParts(
  digest: Digest,
  key: Uint8Array,
  parts: readonly Uint8Array[],
): Uint8Array {
  return overJoined(parts, (joined) => hmac(digest, key, joined));
}

/** The digest of `prefix` followed by the parts. `prefix` is unchanged. */
export function continueWith(prefix: Hasher, parts: readonly Uint8Array[]): Uint8Array {
  const hasher = prefix.clone();
  for (const part of parts) hasher.update(part);
  const result = hasher.digest();
  hasher[Symbol.dispose]();
  return result;
}

/** Rejects anything but a `Hasher`. */
export function requireHasher(hasher: Hasher): Hasher {
  if (typeof hasher?.clone === "function" && typeof hasher.update === "function") return hasher;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "Expected a keyed MAC, such as `hmac.create(sha256, key)`",
  );
}

/** Returns the digest if the PRF was given as a digest (meaning its HMAC), and otherwise undefined. */
export function digestOfPrf(prf: Prf): Digest | undefined {
  return typeof prf === "function" && !("outputLength" in prf)
    ? undefined
    : requireDigest(prf as Digest);
}

/** How many output bytes to compare under two keys, enough to rule out a chance match. */
const PROBE_LENGTH = 16;

/** Whether a factory gives the same function for another key, as `() => sha256.create()` does. */
function ignoresKey(factory: MacFactory, key: Uint8Array, keyed: Hasher): boolean {
  const otherKey = new Uint8Array(key.length || 1).map((_, i) => ~key[i]);
  let other: Hasher;
  try {
    other = factory(otherKey);
  } catch {
    return false; // It looked at the key.
  } finally {
    otherKey.fill(0);
  }
  for (let round = 0, compared = 0; compared < PROBE_LENGTH; round++) {
    const [ours, theirs] = [keyed, other].map((mac) => continueWith(mac, [Uint8Array.of(round)]));
    if (!timingSafeEqual(ours, theirs)) {
      other[Symbol.dispose]();
      return false;
    }
    compared += ours.length || 1;
  }
  return true;
}

/** Keys a PRF. */
export function keyPrf(prf: Prf, key: Uint8Array): Hasher {
  const digest = digestOfPrf(prf);
  if (digest) return hmac.create(digest, key);
  const keyed = requireHasher((prf as MacFactory)(key));
  if (!ignoresKey(prf as MacFactory, key, keyed)) return keyed;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "The MAC ignores its key, so every key would derive the same bytes. Pass the digest itself, such as `sha256`",
  );
}

/**
 * Rejects a Web Crypto style `hash` or `digest` option that names another digest than the one in
 * use. A stored record may name the same digest, or hold its result as `hash`.
 */
export function refuseOtherDigest(prf: Prf, options: object | undefined): void {
  const { hash, digest } = (options ?? {}) as Record<
    string,
    string | { name?: string } | undefined
  >;
  for (const given of [hash, digest]) {
    const name = typeof given === "string" ? given : given?.name;
    if (typeof name !== "string" || !/^(sha|md)-?\d[-\d/_]{0,8}$/i.test(name)) continue;
    if (digestLabel(name) === digestLabel(digestOfPrf(prf)?.name ?? name)) continue;
    throw new CryptoError(
      "INVALID_ARGUMENT",
      `The options name ${name}, but the digest is the first argument`,
    );
  }
}
