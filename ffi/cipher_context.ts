import { Handle, Owned } from "./handles.ts";
import { type Libcrypto, MAX_CALL_LENGTH } from "./libcrypto.ts";
import { cString, type Pointer } from "./runtime.ts";

/** `EVP_CTRL_AEAD_GET_TAG` and `EVP_CTRL_AEAD_SET_TAG`. */
const [GET_TAG, SET_TAG] = [0x10, 0x11];

/** libcrypto's `EVP_CIPHER_CTX`, without padding. */
export interface CipherContexts {
  /** The cipher of this name, if the library has it. */
  fetch(name: string): Pointer | undefined;
  /** A keyed context for whole messages. It reads `key` whenever it has to be made again. */
  handle(cipher: Pointer, key: Uint8Array, encrypting: boolean): Handle;
  /** A keyed context for one message in pieces. */
  owned(cipher: Pointer, key: Uint8Array, encrypting: boolean): Owned;
  /** Starts a message. */
  restart(context: Pointer, iv: Uint8Array, encrypting: boolean): void;
  /** Passes the first `length` bytes of `input` through. Without `output`, they are associated data. */
  update(context: Pointer, input: Uint8Array, output: Uint8Array | null, length?: number): void;
  /** Ends an encryption, and puts its tag at the end of `sealed`. */
  writeTag(context: Pointer, sealed: Uint8Array, length: number): void;
  /** Ends a decryption, and checks the tag at the end of `sealed`. */
  checkTag(context: Pointer, sealed: Uint8Array, length: number): boolean;
}

/** Binds the cipher functions. */
export function cipherContexts(library: Libcrypto): CipherContexts | undefined {
  const evp = library.bind({
    EVP_CIPHER_fetch: ["pointer", "pointer", "bytes", "pointer"],
    EVP_CIPHER_CTX_new: ["pointer"],
    EVP_CIPHER_CTX_free: ["void", "pointer"],
    EVP_CIPHER_CTX_set_padding: ["int", "pointer", "int"],
    EVP_CIPHER_CTX_ctrl: ["int", "pointer", "int", "int", "bytes"],
    EVP_CIPHER_get_block_size: ["int", "pointer"],
    EVP_CipherInit_ex: ["int", "pointer", "pointer", "pointer", "bytes", "bytes", "int"],
    EVP_CipherUpdate: ["int", "pointer", "bytes", "bytes", "bytes", "int"],
    EVP_CipherFinal_ex: ["int", "pointer", "bytes", "bytes"],
  });
  if (!evp) return undefined;
  const { must, succeeded } = library;
  const ciphers = new Map<string, Pointer | undefined>();
  // Short values pass through a reused buffer, because passing a new small array to C is slow.
  const [short, written] = [16, 4].map((size) => new Uint8Array(new ArrayBuffer(size)));

  function create(cipher: Pointer, key: Uint8Array, encrypting: boolean): Pointer {
    const context = must(evp!.EVP_CIPHER_CTX_new());
    must(evp!.EVP_CipherInit_ex(context, cipher, null, key, null, Number(encrypting)));
    if (evp!.EVP_CIPHER_get_block_size(cipher) > 1) {
      must(evp!.EVP_CIPHER_CTX_set_padding(context, 0));
    }
    return context;
  }

  return {
    fetch(name): Pointer | undefined {
      if (!ciphers.has(name)) {
        const cipher = evp.EVP_CIPHER_fetch(null, cString(name), null);
        ciphers.set(name, succeeded(cipher) ? cipher! : undefined);
      }
      return ciphers.get(name);
    },
    handle: (...keying) => new Handle(() => create(...keying), evp.EVP_CIPHER_CTX_free),
    owned: (...keying) => new Owned(create(...keying), evp.EVP_CIPHER_CTX_free),
    restart(context, iv, encrypting): void {
      short.set(iv);
      must(evp.EVP_CipherInit_ex(context, null, null, null, short, Number(encrypting)));
    },
    update(context, input, output, length = input.length): void {
      for (let at = 0; at < length; at += MAX_CALL_LENGTH) {
        const [to, from] = at === 0
          ? [output, input]
          : [output && output.subarray(at), input.subarray(at)];
        must(
          evp.EVP_CipherUpdate(context, to, written, from, Math.min(length - at, MAX_CALL_LENGTH)),
        );
      }
    },
    writeTag(context, sealed, length): void {
      must(evp.EVP_CipherFinal_ex(context, short, written));
      must(evp.EVP_CIPHER_CTX_ctrl(context, GET_TAG, length, short));
      for (let i = 0; i < length; i++) sealed[sealed.length - length + i] = short[i];
    },
    checkTag(context, sealed, length): boolean {
      for (let i = 0; i < length; i++) short[i] = sealed[sealed.length - length + i];
      must(evp.EVP_CIPHER_CTX_ctrl(context, SET_TAG, length, short));
      return succeeded(evp.EVP_CipherFinal_ex(context, short, written));
    },
  };
}
