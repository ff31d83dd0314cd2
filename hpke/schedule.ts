// The choice of algorithms, and the key schedule (RFC 9180 §5.1).
import { type Binary, concatBytes, type Input, requireBytes, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { requireKnownOptions } from "../core/options.ts";
import type { Aead, AeadSpec } from "../evp/cipher/types.ts";
import type { Digest } from "../evp/digest/types.ts";
import { aes128Gcm } from "../evp/mode/specs.ts";
import type { Kem } from "./kem.ts";
import { EMPTY, LabeledKdf } from "./labeled_kdf.ts";

/** A pre-shared key. */
export interface HpkePsk {
  /** The name of the key. It is not secret, and not empty. */
  readonly id: Input;
  /** At least 32 random bytes. Not a password. */
  readonly key: Binary;
}

/**
 * The options on which the sender and the recipient must agree. The recipient's key decides the
 * KEM.
 */
export interface HpkeOptions {
  /** HKDF's digest: `sha256`, `sha384` or `sha512`. Default: that of the KEM. */
  readonly kdf?: Digest;
  /** `aes128Gcm` (the default), `aes256Gcm`, `chacha20Poly1305Spec`, or no cipher. */
  readonly aead?: AeadSpec | "export-only";
  /** What the keys are for, such as the name of a protocol. Default: empty. */
  readonly info?: Input;
  /** Proves that the sender knows this key: the modes PSK and AuthPSK. */
  readonly psk?: HpkePsk;
}

/** The code points of RFC 9180 §7, for a protocol to send. */
export interface HpkeSuite {
  /** The KEM, such as 0x20 for DHKEM(X25519, HKDF-SHA256). */
  readonly kemId: number;
  /** The KDF: 1, 2 or 3. */
  readonly kdfId: number;
  /** The AEAD: 1, 2, 3, or 0xffff for none. */
  readonly aeadId: number;
}

/** What the key schedule gives. An export-only suite has no `aead`. */
export interface Keys {
  readonly suite: HpkeSuite;
  readonly kdf: LabeledKdf;
  readonly aead?: Aead;
  readonly baseNonce: Uint8Array;
  readonly exporterSecret: Uint8Array;
}

/** The bits of the mode. */
const PSK = 1, AUTH = 2;
const NONCE_LENGTH = 12;

/** The code point of an algorithm, where `names` lists them from 1. */
function codeOf(option: string, algorithm: { name: string }, names: readonly string[]): number {
  const code = names.indexOf(algorithm?.name) + 1;
  if (code > 0 && "create" in algorithm) return code;
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `HPKE's \`${option}\` must be the algorithm value of one of ${names.join(", ")}`,
  );
}

function checkedPsk(psk: HpkePsk | undefined): { id: Uint8Array; key: Uint8Array } {
  if (psk === undefined) return { id: EMPTY, key: EMPTY };
  requireKnownOptions(psk, { id: 1, key: 1 });
  const id = toBytes(psk.id, "pre-shared key's id"), key = requireBytes(psk.key, "pre-shared key");
  if (id.length === 0) {
    throw new CryptoError("INVALID_ARGUMENT", "The pre-shared key's id must not be empty");
  }
  // §9.5: a recipient would let a weak key be guessed, many candidates at a time.
  if (key.length < 32) {
    throw new CryptoError("INVALID_KEY_LENGTH", "The pre-shared key must have 32 bytes or more");
  }
  return { id, key };
}

/** Derives a context's keys from the KEM's shared secret, and wipes the secret. */
export function keySchedule(
  kem: Kem,
  sharedSecret: Uint8Array,
  hasSenderKey: boolean,
  options: HpkeOptions,
): Keys {
  const secrets = [sharedSecret];
  try {
    const { kdf: digest = kem.kdf.digest, aead = aes128Gcm, info = EMPTY } = options;
    const kdfId = codeOf("kdf", digest, ["SHA-256", "SHA-384", "SHA-512"]);
    const aeadId = aead === "export-only"
      ? 0xffff
      : codeOf("aead", aead, ["AES-128-GCM", "AES-256-GCM", "CHACHA20-POLY1305"]);
    const kdf = new LabeledKdf(digest, "HPKE", [kem.id, kdfId, aeadId]);
    const psk = checkedPsk(options.psk);
    const context = concatBytes([
      Uint8Array.of((options.psk ? PSK : 0) | (hasSenderKey ? AUTH : 0)),
      kdf.extract(EMPTY, "psk_id_hash", psk.id),
      kdf.extract(EMPTY, "info_hash", toBytes(info, "info")),
    ]);
    const secret = kdf.extract(sharedSecret, "secret", psk.key);
    secrets.push(secret);
    const suite = Object.freeze({ kemId: kem.id, kdfId, aeadId });
    const exporterSecret = kdf.expand(secret, "exp", context, digest.outputLength);
    if (aead === "export-only") return { suite, kdf, exporterSecret, baseNonce: EMPTY };
    const key = kdf.expand(secret, "key", context, aead.keyLength);
    secrets.push(key);
    const baseNonce = kdf.expand(secret, "base_nonce", context, NONCE_LENGTH);
    return { suite, kdf, exporterSecret, baseNonce, aead: aead.create(key) };
  } finally {
    for (const secret of secrets) secret.fill(0);
  }
}
