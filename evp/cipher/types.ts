import type { Binary, Input } from "../../core/bytes.ts";

/** An encryption or a decryption in progress. It ends with `final()`, or by being disposed of. */
export interface CipherStream<Out extends Uint8Array = Uint8Array> extends Disposable {
  /** Takes in more data, and returns the output that is ready, which may be none. */
  update(data: Input): Out;
  /** Returns the rest. Bad padding or a wrong tag throws `DECRYPTION_FAILED`. */
  final(): Out;
}

/** A cipher without authentication, holding its key. A mode that has no IV takes an empty one. */
export interface Cipher<Out extends Uint8Array = Uint8Array> extends Disposable {
  /** Encrypts a whole message. */
  encrypt(iv: Binary, plaintext: Input): Out;
  /** Decrypts a whole message. */
  decrypt(iv: Binary, ciphertext: Binary): Out;
  /** Starts to encrypt a message in pieces. */
  createEncryptor(iv: Binary): CipherStream<Out>;
  /** Starts to decrypt a message in pieces. */
  createDecryptor(iv: Binary): CipherStream<Out>;
}

/** An authenticated cipher, holding its key. A sealed message is the ciphertext, then the tag. */
export interface Aead<Out extends Uint8Array = Uint8Array> extends Disposable {
  /** The size of the tag, in bytes. */
  readonly tagLength: number;
  /** Encrypts and authenticates. A nonce must never be used twice with one key. */
  seal(nonce: Binary, plaintext: Input, aad?: Input): Out;
  /**
   * Verifies and decrypts. If the tag is wrong, it throws `DECRYPTION_FAILED` and returns no
   * plaintext.
   */
  open(nonce: Binary, sealed: Binary, aad?: Input): Out;
  /** Starts to seal in pieces; the output of `final()` ends with the tag. */
  createEncryptor(nonce: Binary, aad?: Input): CipherStream<Out>;
  /** Starts to open in pieces. Output is unauthenticated until `final()` has returned. */
  createDecryptor(nonce: Binary, aad?: Input): CipherStream<Out>;
}

/** Options of a block cipher's key schedule. */
export interface BlockCipherOptions {
  /** RC2's effective key size. Default: the size of the key. */
  readonly effectiveKeyBits?: number;
}

/** Options of a cipher without authentication. */
export interface CipherOptions extends BlockCipherOptions {
  /** The padding of ECB and CBC. Default: `"pkcs7"`. */
  readonly padding?: "pkcs7" | "none";
}

/** A block cipher, to hand to a mode: `cbc(aes, key)`. You can pass your own implementation. */
export interface BlockCipher {
  /** The standard name, such as `"AES"`. */
  readonly name: string;
  /** The size of a block, in bytes. */
  readonly blockLength: number;
  /** Expands a key, or throws `INVALID_KEY_LENGTH`. The engine must not keep `key` itself. */
  createEngine(key: Uint8Array, options?: BlockCipherOptions): BlockEngine;
}

/**
 * A block cipher with its key, as the modes drive it. It checks nothing: `input` is whole blocks,
 * and `output` is as long. The optional members are fast paths.
 */
export interface BlockEngine {
  /** Encrypts each block on its own. `output` may be `input`. */
  encrypt(input: Uint8Array, output: Uint8Array): void;
  /** Decrypts each block on its own. `output` may be `input`. */
  decrypt(input: Uint8Array, output: Uint8Array): void;
  /** Encrypts in CBC mode, and leaves `iv` as it is. `output` may be `input`. */
  encryptCbc?(iv: Uint8Array, input: Uint8Array, output: Uint8Array): void;
  /** Decrypts in CBC mode, and leaves `iv` as it is. */
  decryptCbc?(iv: Uint8Array, input: Uint8Array, output: Uint8Array): void;
  /**
   * Encrypts in CTR mode, and leaves `counter` as it is. The last block may be partial, the low 32
   * bits of the counter do not wrap within a call, and `output` may be `input`.
   */
  ctr?(counter: Uint8Array, input: Uint8Array, output: Uint8Array): void;
  /** Runs XTS under an encrypted `tweak`, and moves the tweak past the last block. */
  xts?(encrypting: boolean, tweak: Uint8Array, input: Uint8Array, output: Uint8Array): void;
  /** Wipes the key schedule. */
  wipe(): void;
}

/** Options of an authenticated cipher. */
export interface AeadOptions {
  /** The size of the tag, in bytes. Default: 16. */
  readonly tagLength?: number;
}

/** Describes a cipher with one key size in one mode. */
export interface CipherDescription {
  /** OpenSSL's name in upper case, such as `"AES-256-CBC"`, `"DES-EDE3-CBC"` or `"RC4"`. */
  readonly name: string;
  /** The dotted object identifier, where one is assigned. */
  readonly oid?: string;
  /** The mode in lower case: `"cbc"`, `"gcm"`, `"ccm"`, `"wrap"`, `"stream"` and so on. */
  readonly mode: string;
  /** The size of the key in bytes; for a cipher whose keys vary in size, the usual one. */
  readonly keyLength: number;
  /** The size of the IV or the usual size of the nonce, in bytes. */
  readonly ivLength: number;
  /** The size of the blocks that the mode works in, or 1 if it takes any length. */
  readonly blockLength: number;
}

/** A {@linkcode CipherSpec} without authentication. Key wrap is one too, with an empty IV. */
export interface PlainCipherSpec<Out extends Uint8Array = Uint8Array> extends CipherDescription {
  /** Whether the cipher is an AEAD. */
  readonly aead: false;
  /** Returns the cipher with this key. */
  create(key: Binary, options?: CipherOptions): Cipher<Out>;
}

/** A {@linkcode CipherSpec} with authentication. */
export interface AeadSpec<Out extends Uint8Array = Uint8Array> extends CipherDescription {
  /** Whether the cipher is an AEAD. */
  readonly aead: true;
  /** Returns the cipher with this key. */
  create(key: Binary, options?: AeadOptions): Aead<Out>;
}

/** A cipher as a file or a protocol names it, such as `aes256Cbc` or `aes128Gcm`. */
export type CipherSpec<Out extends Uint8Array = Uint8Array> = PlainCipherSpec<Out> | AeadSpec<Out>;
