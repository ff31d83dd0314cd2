// The public types. They carry a prefix, so that they never shadow the platform's own.
import type { CryptoKey } from "./key.ts";

/** A key's import or export format. Those that start with `raw-` are from the WICG draft. */
export type SubtleKeyFormat =
  | "raw"
  | "spki"
  | "pkcs8"
  | "jwk"
  | "raw-public"
  | "raw-private"
  | "raw-seed"
  | "raw-secret";

/** An algorithm with its parameters. Each operation reads the members that apply to it. */
export interface SubtleParameters {
  /** The registered name, in any case. */
  name: string;
  /** The digest of RSA, ECDSA, HMAC, HKDF or PBKDF2. */
  hash?: SubtleAlgorithm;
  /** The size in bits of a secret key, or of the counter of AES-CTR. */
  length?: number;
  /** The size in bits of a new RSA key. */
  modulusLength?: number;
  /** The exponent of a new RSA key, big-endian. */
  publicExponent?: Uint8Array;
  /** The size in bytes of the salt of RSA-PSS. */
  saltLength?: number;
  /** The label of RSA-OAEP. */
  label?: SubtleBytes;
  /** `"P-256"`, `"P-384"` or `"P-521"`. */
  namedCurve?: string;
  /** The peer's key in a key agreement. */
  public?: CryptoKey;
  /** The context string of Ed448 or ML-DSA. */
  context?: SubtleBytes;
  /** The IV or the nonce of a cipher. */
  iv?: SubtleBytes;
  /** The first counter block of AES-CTR. */
  counter?: SubtleBytes;
  /** What an authenticated cipher authenticates beside the message. */
  additionalData?: SubtleBytes;
  /** The size in bits of an authenticated cipher's tag. Default: 128. */
  tagLength?: number;
  /** The salt of HKDF or PBKDF2. */
  salt?: SubtleBytes;
  /** What the output of HKDF is for. */
  info?: SubtleBytes;
  /** The iteration count of PBKDF2. */
  iterations?: number;
  /** The size in bits of the output of cSHAKE or KMAC. */
  outputLength?: number;
  /** The function name of cSHAKE. */
  functionName?: SubtleBytes;
  /** The customization string of cSHAKE or KMAC. */
  customization?: SubtleBytes;
  /** The salt of Argon2. */
  nonce?: SubtleBytes;
  /** The lanes of Argon2. */
  parallelism?: number;
  /** The memory of Argon2, in KiB. */
  memory?: number;
  /** The passes of Argon2. */
  passes?: number;
  /** The version of Argon2, which must be 19. */
  version?: number;
  /** The pepper of Argon2. */
  secretValue?: SubtleBytes;
  /** Further data that the result of Argon2 depends on. */
  associatedData?: SubtleBytes;
}

/** An algorithm's name, alone or with its parameters. */
export type SubtleAlgorithm = string | SubtleParameters;

/** A `BufferSource`. Any view fits the type, but one of shared memory is refused. */
export type SubtleBytes = ArrayBufferView | ArrayBuffer;

/** A JSON Web Key, with the two members that the draft adds for ML-KEM and ML-DSA. */
export interface SubtleJwk extends JsonWebKey {
  /** The public key. */
  pub?: string;
  /** The seed. */
  priv?: string;
}

/** The parameters that can only make a key pair. */
export type SubtlePairAlgorithm =
  | SubtlePairName
  | SubtleParameters
    & ({ name: SubtlePairName } | { modulusLength: number } | { namedCurve: string });

/** The algorithms whose key pairs need no parameters. */
export type SubtlePairName =
  | `${"Ed" | "X"}${25519 | 448}`
  | `ML-DSA-${44 | 65 | 87}`
  | `ML-KEM-${512 | 768 | 1024}`;

/** The parameters that can only make a secret key. */
export type SubtleSecretAlgorithm =
  | SubtleSecretName
  | SubtleParameters
    & ({ name: SubtleSecretName } | { length: number } | { hash: SubtleAlgorithm });

/** The algorithms whose secret keys need no parameters. */
export type SubtleSecretName = "ChaCha20-Poly1305" | "KMAC128" | "KMAC256";

/**
 * One of Tinsel's keys, or one of the runtime's own, under whichever declarations the program uses.
 */
export type AnyCryptoKey = CryptoKey | globalThis.CryptoKey;

/** A key pair. */
export interface SubtleKeyPair {
  /** The private key. */
  privateKey: CryptoKey;
  /** The public key. */
  publicKey: CryptoKey;
}

/** What `encapsulateBits` gives. */
export interface EncapsulatedBits {
  /** What to send to the key's holder. */
  ciphertext: ArrayBuffer;
  /** The shared secret. */
  sharedKey: ArrayBuffer;
}

/** What `encapsulateKey` gives. */
export interface EncapsulatedKey {
  /** What to send to the key's holder. */
  ciphertext: ArrayBuffer;
  /** The shared secret, as a key. */
  sharedKey: CryptoKey;
}
