// The `key` of a file that has none. Any use of it throws.
import type { Bytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { type KeyInfo, PrivateKey, type PublicKey } from "../evp/key/key.ts";

function refuse(): never {
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "The PKCS#12 file has no private key, so it cannot be used as an identity. Export it again with its key",
  );
}

/** The `key` of a file that has none. Every operation goes through one of the two that throw. */
export class MissingKey extends PrivateKey<Bytes> {
  override get publicKey(): PublicKey<Bytes> {
    return refuse();
  }

  override toKeyInfo(): KeyInfo {
    return refuse();
  }

  override [Symbol.dispose](): void {}
}
