// The sender's and the recipient's contexts (RFC 9180 §5.2 and §5.3).
import { type Binary, type Bytes, type Input, toBytes, xorBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { disposedError } from "../core/secret.ts";
import type { Aead } from "../evp/cipher/types.ts";
import { bigEndian } from "../evp/kdf/output.ts";
import type { HpkeSuite, Keys } from "./schedule.ts";

/** What the sender's and the recipient's contexts share. Disposing of it wipes its keys. */
export interface HpkeContext extends Disposable {
  /** The algorithms in use. */
  readonly suite: HpkeSuite;
  /**
   * Derives a secret that the peer can derive too. `length` is at most 255 times the digest's size.
   */
  export(context: Input, length: number): Bytes;
}

/** The sender's context, which encrypts. */
export interface HpkeSender extends HpkeContext {
  /** The encapsulated key, which the recipient needs. */
  readonly enc: Bytes;
  /** Encrypts the next message. */
  seal(plaintext: Input, aad?: Input): Bytes;
}

/** The recipient's context, which decrypts. */
export interface HpkeRecipient extends HpkeContext {
  /**
   * Decrypts the next message. Throws `DECRYPTION_FAILED` without advancing the sequence number.
   */
  open(ciphertext: Binary, aad?: Input): Bytes;
}

class Context implements HpkeContext {
  readonly suite: HpkeSuite;
  #keys: Keys | undefined;
  /** Sending 2⁵³ messages would take centuries, so the count cannot overflow. */
  #sequence = 0;

  constructor(keys: Keys) {
    this.suite = keys.suite;
    this.#keys = keys;
  }

  export(context: Input, length: number): Bytes {
    const { kdf, exporterSecret } = this.#live();
    return kdf.expand(exporterSecret, "sec", toBytes(context, "exporter context"), length);
  }

  /** Runs the cipher with the next nonce, which is used up only if that succeeds. */
  protected withNextNonce(run: (aead: Aead, nonce: Uint8Array) => Uint8Array): Bytes {
    const { aead, baseNonce } = this.#live();
    if (!aead) {
      throw new CryptoError("UNSUPPORTED_OPERATION", "An export-only HPKE context has no cipher");
    }
    const result = run(aead, xorBytes(baseNonce, bigEndian(this.#sequence, baseNonce.length)));
    this.#sequence++;
    return result as Bytes;
  }

  [Symbol.dispose](): void {
    this.#keys?.aead?.[Symbol.dispose]();
    this.#keys?.baseNonce.fill(0);
    this.#keys?.exporterSecret.fill(0);
    this.#keys = undefined;
  }

  #live(): Keys {
    if (!this.#keys) throw disposedError("HPKE context");
    return this.#keys;
  }
}

/** An {@linkcode HpkeSender}. */
export class SenderContext extends Context implements HpkeSender {
  readonly enc: Bytes;

  constructor(keys: Keys, enc: Bytes) {
    super(keys);
    this.enc = enc;
  }

  seal(plaintext: Input, aad?: Input): Bytes {
    return this.withNextNonce((aead, nonce) => aead.seal(nonce, plaintext, aad));
  }
}

/** An {@linkcode HpkeRecipient}. */
export class RecipientContext extends Context implements HpkeRecipient {
  open(ciphertext: Binary, aad?: Input): Bytes {
    return this.withNextNonce((aead, nonce) => aead.open(nonce, ciphertext, aad));
  }
}
