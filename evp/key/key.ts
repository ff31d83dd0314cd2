import { type Binary, type Bytes, equalBytes, type Input } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { RandomOptions } from "../../core/random.ts";
import type { CipherSpec } from "../cipher/types.ts";
import type { Digest } from "../digest/types.ts";

/** A key taken out of its SubjectPublicKeyInfo or PKCS#8 wrapping. */
export interface KeyInfo {
  /** The dotted identifier of the AlgorithmIdentifier. */
  readonly oid: string;
  /** The DER of its parameters, if it has any. */
  readonly parameters?: Uint8Array;
  /** The contents of the `subjectPublicKey` BIT STRING or the `privateKey` OCTET STRING. */
  readonly key: Uint8Array;
}

/** Bounds on the size of a key, and on the work that opening a protected file may take. */
export interface KeyLimits {
  /** The size in bits of an RSA, DSA or DH modulus. Default: 16,384; at most 32,768. */
  readonly maxModulusBits?: number;
  /** The iterations of a password-based derivation. Default: 10,000,000. */
  readonly maxIterations?: number;
  /**
   * The memory of scrypt or Argon2, in bytes. scrypt's is multiplied by its parallelism. Default:
   * 256 MiB.
   */
  readonly maxMemory?: number;
}

/** The options for decoding or importing a key. */
export interface DecodeKeyOptions extends AlgorithmOptions {
  /** Bounds on size and work. */
  readonly limits?: KeyLimits;
}

/** A public-key algorithm, such as `rsa`, `p256` or `mlKem768`. */
export interface KeyAlgorithm {
  /** The standard name: `"RSA"`, `"RSA-PSS"`, `"P-256"`, `"Ed25519"`, `"ML-DSA-65"` and so on. */
  readonly name: string;
  /**
   * The family: `"rsa"`, `"rsa-pss"`, `"dsa"`, `"dh"`, `"ec"`, `"eddsa"`, `"xdh"`, `"ml-kem"`,
   * `"ml-dsa"`, `"slh-dsa"`, `"sm2"`, or a provider's own. An unknown family is treated like EdDSA:
   * it signs whole messages, and its signatures use the key's OID.
   */
  readonly type: string;
  /** The OID for looking it up: the key algorithm's, or for `"ec"` and `"sm2"` the curve's. */
  readonly oid: string;
  /** The TLS SignatureScheme of a provider's own algorithm. */
  readonly tlsSignatureScheme?: number;
  /** Makes and validates a public key, or throws `INVALID_KEY`. */
  decodePublicKey(info: KeyInfo, options?: DecodeKeyOptions): PublicKey;
  /** Makes and validates a private key, or throws `INVALID_KEY`. */
  decodePrivateKey(info: KeyInfo, options?: DecodeKeyOptions): PrivateKey;
}

/** How a signature is made or checked. Each algorithm reads the options that apply to it. */
export interface SignOptions extends RandomOptions {
  /** For RSA, DSA and ECDSA. Default: SHA-256, or for a larger curve the SHA-2 of its size. */
  readonly digest?: Digest;
  /** For RSA. Default: `"pkcs1"`, or `"pss"` for a key restricted to it. */
  readonly padding?: "pkcs1" | "pss";
  /**
   * PSS's salt size in bytes. Default: the digest's. `"auto"` accepts any size when verifying, and
   * means `"max"` when signing.
   */
  readonly saltLength?: number | "max" | "auto";
  /** The digest of PSS's mask generation. Default: `digest`. */
  readonly mgfDigest?: Digest;
  /** PSS's mask generation in place of MGF1: `shake128` or `shake256` (FIPS 186-5 §5.4.1). */
  readonly maskFunction?: (seed: Uint8Array, options: { length: number }) => Uint8Array;
  /** For DSA and ECDSA: a DER SEQUENCE, or r ‖ s. Default: `"der"`. */
  readonly encoding?: "der" | "raw";
  /**
   * Use no randomness in DSA, ECDSA, SM2, ML-DSA and SLH-DSA. Default: false, which mixes in random
   * bytes. RSA-PSS keeps its random salt, unless `saltLength` is 0.
   */
  readonly deterministic?: boolean;
  /** For ECDSA: produce and accept only signatures whose s is at most n / 2. Default: false. */
  readonly lowS?: boolean;
  /** The context string of EdDSA, ML-DSA and SLH-DSA. */
  readonly context?: Input;
  /** Use the pre-hash variant: Ed25519ph, Ed448ph, or with `digest` HashML-DSA or HashSLH-DSA. Default: false. */
  readonly prehash?: boolean;
  /**
   * The signer's distinguishing identifier in SM2. `verify` also takes a list to try. Default:
   * `"1234567812345678"`.
   */
  readonly distinguishingId?: Input | readonly Input[];
}

/** How RSA encrypts or decrypts. */
export interface EncryptOptions extends RandomOptions {
  /**
   * Default: `"oaep"`. `"pkcs1"` uses implicit rejection: bad padding decrypts to pseudorandom
   * bytes.
   */
  readonly padding?: "oaep" | "pkcs1" | "none";
  /** OAEP's digest. Default: SHA-256. */
  readonly digest?: Digest;
  /** The digest of OAEP's mask generation. Default: `digest`. */
  readonly mgfDigest?: Digest;
  /** OAEP's label. Default: empty. */
  readonly label?: Input;
}

/** The result of {@linkcode PublicKey.encapsulate}. */
export interface Encapsulation<Out extends Uint8Array = Uint8Array> {
  /** The ciphertext to send to the holder of the private key. */
  readonly ciphertext: Out;
  /** The shared secret. */
  readonly secret: Out;
}

/** A private key, or anything else that signs: a `CryptoKey`, a KMS or a smart card, wrapped. */
export interface Signer {
  /** The key that verifies its signatures. */
  readonly publicKey: PublicKey;
  /** Set this if the signer supports only one padding and digest, as an RSA `CryptoKey` does. */
  readonly signOptions?: Pick<SignOptions, "padding" | "digest">;
  /**
   * Signs a whole message. An ECDSA or DSA signature must be DER by default: see
   * `convertSignature`.
   */
  sign(data: Uint8Array, options?: SignOptions): Uint8Array | Promise<Uint8Array>;
}

function unsupported(algorithm: KeyAlgorithm, action: string): never {
  throw new CryptoError("UNSUPPORTED_OPERATION", `${algorithm.name} keys cannot ${action}`);
}

/** A public key. A method that its algorithm does not support throws `UNSUPPORTED_OPERATION`. */
export abstract class PublicKey<Out extends Uint8Array = Uint8Array> {
  /** The algorithm that the key belongs to. */
  abstract readonly algorithm: KeyAlgorithm;
  /** The size of the key in bits, as OpenSSL reports it. */
  abstract readonly bits: number;
  /** The security strength, in bits. */
  abstract readonly securityBits: number;

  /** The parts of the key's SubjectPublicKeyInfo, in their canonical form. */
  abstract toKeyInfo(): KeyInfo;

  /**
   * Whether `signature` is a valid signature of `data`. Returns false for a malformed signature.
   */
  verify(_signature: Binary, _data: Input, _options?: SignOptions): boolean {
    return unsupported(this.algorithm, "verify signatures");
  }

  /** As {@linkcode verify}, given the digest of the data. */
  verifyDigest(_signature: Binary, _hash: Binary, _options?: SignOptions): boolean {
    return unsupported(this.algorithm, "verify a signature from a digest");
  }

  /** Encrypts a short message to the key's holder. */
  encrypt(_plaintext: Input, _options?: EncryptOptions): Out {
    return unsupported(this.algorithm, "encrypt");
  }

  /** Makes a secret that only the key's holder can recover from the ciphertext. */
  encapsulate(_options?: RandomOptions): Encapsulation<Out> {
    return unsupported(this.algorithm, "encapsulate");
  }

  /** Whether both are the same key of the same algorithm. */
  equals(other: PublicKey): boolean {
    const a = this.toKeyInfo();
    const b = other.toKeyInfo();
    const none = new Uint8Array(0);
    return a.oid === b.oid && equalBytes(a.key, b.key) &&
      equalBytes(a.parameters ?? none, b.parameters ?? none);
  }
}

/**
 * A private key. A method that its algorithm does not support throws `UNSUPPORTED_OPERATION`, and
 * using a disposed key throws `DISPOSED`. Printing it shows no secret.
 */
export abstract class PrivateKey<Out extends Uint8Array = Uint8Array>
  implements Signer, Disposable {
  /** The public half. */
  abstract readonly publicKey: PublicKey<Out>;

  /** The algorithm that the key belongs to. */
  get algorithm(): KeyAlgorithm {
    return this.publicKey.algorithm;
  }

  /** The parts of the key's PKCS#8 form. They hold the secret. */
  abstract toKeyInfo(): KeyInfo;

  /** Wipes the key. */
  abstract [Symbol.dispose](): void;

  /** Signs a whole message. */
  sign(_data: Input, _options?: SignOptions): Out {
    return unsupported(this.algorithm, "sign");
  }

  /** As {@linkcode sign}, given the digest of the data. */
  signDigest(_hash: Binary, _options?: SignOptions): Out {
    return unsupported(this.algorithm, "sign a digest");
  }

  /** Decrypts a ciphertext from {@linkcode PublicKey.encrypt}. */
  decrypt(_ciphertext: Binary, _options?: EncryptOptions): Out {
    return unsupported(this.algorithm, "decrypt");
  }

  /** Agrees on a secret with a peer's key of the same algorithm and parameters. */
  deriveSecret(_peer: PublicKey): Out {
    return unsupported(this.algorithm, "agree on a secret");
  }

  /** Recovers the secret of {@linkcode PublicKey.encapsulate}. */
  decapsulate(_ciphertext: Binary): Out {
    return unsupported(this.algorithm, "decapsulate");
  }
}

/** An algorithm with fixed parameters, whose keys are byte strings: a curve, ML-KEM or ML-DSA. */
export interface RawKeyAlgorithm extends KeyAlgorithm {
  /** Makes a new key. */
  generateKey(options?: RandomOptions): PrivateKey<Bytes>;
  /** Validates a public key in its wire form, which is `toKeyInfo().key`. */
  importPublicKey(raw: Binary): PublicKey<Bytes>;
  /** Makes a private key from its scalar or its seed. */
  importPrivateKey(raw: Binary): PrivateKey<Bytes>;
}

/** The kinds of algorithm that files and protocols name, with the type of each. */
export interface AlgorithmKinds {
  /** Hash functions. */
  digest: Digest;
  /** Ciphers with a key size and a mode. */
  cipher: CipherSpec;
  /** Public-key algorithms, each curve on its own. */
  key: KeyAlgorithm;
}

/**
 * Decides which algorithms a parser or a protocol may use, and whose implementation runs. Make one
 * with {@linkcode algorithmSet}, or pass a library context of `provider/`.
 */
export interface AlgorithmSource {
  /** The algorithm with this dotted identifier or this exact `name`, if it may be used. */
  find<Kind extends keyof AlgorithmKinds>(kind: Kind, id: string): AlgorithmKinds[Kind] | undefined;
  /** Every algorithm of a kind that may be used. */
  list<Kind extends keyof AlgorithmKinds>(kind: Kind): readonly AlgorithmKinds[Kind][];
  /** Advice, for the error message, on how to enable an algorithm that `find` did not return. */
  remedy?(kind: keyof AlgorithmKinds, id: string): string | undefined;
}

/** The option of every function that looks up algorithms by identifier. */
export interface AlgorithmOptions {
  /** The algorithms that may be used. Default: the built-in ones that suit the job. */
  readonly algorithms?: AlgorithmSource;
}
