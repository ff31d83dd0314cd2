// DHKEM (RFC 9180 §4.1 and §7.1). The curve comes with the key, so none is imported here.
import { type Binary, type Bytes, concatBytes, equalBytes, requireBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { randomBytes, type RandomSource } from "../core/random.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { sha384, sha512 } from "../evp/digest/sha512.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { KeyAlgorithm, PrivateKey, PublicKey, RawKeyAlgorithm } from "../evp/key/key.ts";
import { EMPTY, LabeledKdf } from "./labeled_kdf.ts";

/** One row of Table 2. */
export interface Kem {
  readonly id: number;
  readonly curve: RawKeyAlgorithm;
  readonly kdf: LabeledKdf;
  /** The size of a private key, in bytes. */
  readonly keyLength: number;
}

/** The KEM of a key's algorithm. */
export function kemOf(algorithm: KeyAlgorithm): Kem {
  const rows = new Map<string, [id: number, digest: Digest, keyLength: number]>([
    ["P-256", [0x10, sha256, 32]],
    ["P-384", [0x11, sha384, 48]],
    ["P-521", [0x12, sha512, 66]],
    ["X25519", [0x20, sha256, 32]],
    ["X448", [0x21, sha512, 56]],
  ]);
  const row = rows.get(algorithm?.name);
  if (!row || !("importPublicKey" in algorithm)) {
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `HPKE supports ${[...rows.keys()].join(", ")} keys, not ${algorithm?.name}`,
    );
  }
  const [id, digest, keyLength] = row;
  const curve = algorithm as RawKeyAlgorithm;
  return { id, curve, keyLength, kdf: new LabeledKdf(digest, "KEM", [id]) };
}

/** Imports a candidate scalar and wipes it. Returns undefined if it is out of range. */
function tryImport(curve: RawKeyAlgorithm, candidate: Uint8Array): PrivateKey<Bytes> | undefined {
  try {
    return curve.importPrivateKey(candidate);
  } catch (error) {
    if (error instanceof CryptoError && error.code === "INVALID_KEY") return undefined;
    throw error;
  } finally {
    candidate.fill(0);
  }
}

/** §7.1.3. */
function deriveKey({ curve, kdf, keyLength }: Kem, seed: Uint8Array): PrivateKey<Bytes> {
  const prk = kdf.extract(EMPTY, "dkp_prk", seed);
  try {
    if (curve.type === "xdh") return tryImport(curve, kdf.expand(prk, "sk", EMPTY, keyLength))!;
    for (let counter = 0; counter < 256; counter++) {
      const candidate = kdf.expand(prk, "candidate", Uint8Array.of(counter), keyLength);
      if (curve.name === "P-521") candidate[0] &= 1;
      const key = tryImport(curve, candidate);
      if (key) return key;
    }
    throw new CryptoError("OPERATION_FAILED", `The seed gives no ${curve.name} key`);
  } finally {
    prk.fill(0);
  }
}

/**
 * HPKE's `DeriveKeyPair`: derives a key on `curve` from a secret seed of at least 32 bytes. HPKE
 * also accepts keys from `generateKey` or from a file.
 */
export function deriveHpkeKey(curve: RawKeyAlgorithm, seed: Binary): PrivateKey<Bytes> {
  const bytes = requireBytes(seed, "seed");
  if (bytes.length >= 32) return deriveKey(kemOf(curve), bytes);
  throw new CryptoError(
    "INVALID_LENGTH",
    `The seed must have 32 bytes or more, not ${bytes.length}`,
  );
}

function serialize(key: PublicKey): Uint8Array {
  return key.toKeyInfo().key;
}

/** Agrees on a secret for each pair of keys, and runs `ExtractAndExpand` on them all. */
function sharedSecret(
  { kdf }: Kem,
  pairs: readonly (readonly [PrivateKey, PublicKey])[],
  context: readonly PublicKey[],
): Bytes {
  const secrets: Uint8Array[] = [];
  try {
    for (const [own, peer] of pairs) secrets.push(own.deriveSecret(peer));
    const prk = kdf.extract(EMPTY, "eae_prk", ...secrets);
    secrets.push(prk);
    const keys = concatBytes(context.map(serialize));
    return kdf.expand(prk, "shared_secret", keys, kdf.digest.outputLength);
  } finally {
    for (const secret of secrets) secret.fill(0);
  }
}

/** `Encap`, or with a `sender` `AuthEncap`. */
export function encapsulate(
  kem: Kem,
  recipient: PublicKey,
  sender: PrivateKey | undefined,
  random: RandomSource | undefined,
): { enc: Bytes; secret: Bytes } {
  const seed = randomBytes(kem.keyLength, { random });
  using ephemeral = deriveKey(kem, seed);
  seed.fill(0);
  const own = sender ? [ephemeral, sender] : [ephemeral];
  const context = [ephemeral.publicKey, recipient, ...sender ? [sender.publicKey] : []];
  return {
    enc: serialize(ephemeral.publicKey).slice(),
    secret: sharedSecret(kem, own.map((key) => [key, recipient]), context),
  };
}

/** `Decap`, or with a `sender` `AuthDecap`. */
export function decapsulate(
  kem: Kem,
  enc: Uint8Array,
  recipient: PrivateKey,
  sender: PublicKey | undefined,
): Bytes {
  // §7.1.1: a point is never compressed.
  const { length } = serialize(recipient.publicKey);
  if (enc.length !== length) {
    throw new CryptoError(
      "INVALID_LENGTH",
      `The encapsulated key must have ${length} bytes for ${kem.curve.name}, not ${enc.length}`,
    );
  }
  const ephemeral = kem.curve.importPublicKey(enc);
  // A second encoding of the same point would let a message be changed and still open.
  if (!equalBytes(serialize(ephemeral), enc)) {
    throw new CryptoError("INVALID_KEY", "The encapsulated key is not an uncompressed point");
  }
  const others = sender ? [sender] : [];
  const pairs = [ephemeral, ...others].map((peer) => [recipient, peer] as const);
  return sharedSecret(kem, pairs, [ephemeral, recipient.publicKey, ...others]);
}
