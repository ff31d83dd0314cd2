// The computations that several known answers share. Each also runs the opposite direction.
import { type Bytes, equalBytes, type Input, toBytes } from "../core/bytes.ts";
import { decodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import type { Aead, Cipher } from "../evp/cipher/types.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { PrivateKey, RawKeyAlgorithm, SignOptions } from "../evp/key/key.ts";
import { confirm } from "./answer.ts";

/** The digest of "abc", whole and in pieces. */
export function hashed(digest: Digest): Uint8Array {
  using hasher = digest.create();
  const whole = digest("abc");
  confirm(
    equalBytes(hasher.update("a").update("bc").digest(), whole),
    "incremental hashing gives a different digest",
  );
  return whole;
}

export function encrypted(given: Cipher, iv: string, plaintext: string): Uint8Array {
  using cipher = given;
  const ciphertext = cipher.encrypt(decodeHex(iv), decodeHex(plaintext));
  const back = cipher.decrypt(decodeHex(iv), ciphertext);
  confirm(equalBytes(back, decodeHex(plaintext)), "decryption does not undo encryption");
  return ciphertext;
}

export function sealed(given: Aead, nonceHex: string, plaintext: Input, aadHex = ""): Uint8Array {
  using aead = given;
  const [nonce, aad] = [decodeHex(nonceHex), decodeHex(aadHex)];
  const message = aead.seal(nonce, plaintext, aad);
  confirm(
    equalBytes(aead.open(nonce, message, aad), toBytes(plaintext)),
    "open does not undo seal",
  );
  try {
    aead.open(nonce, message.with(0, message[0] ^ 1), aad);
  } catch (error) {
    if (error instanceof CryptoError && error.code === "DECRYPTION_FAILED") return message;
  }
  throw new Error("a modified message is accepted");
}

/** A deterministic signature. A hedged one, which may take another path, must verify as well. */
export function signed(given: PrivateKey, message: string, options: SignOptions = {}): Uint8Array {
  using key = given;
  const signature = key.sign(message, { ...options, deterministic: true });
  for (const each of [signature, key.sign(message, options)]) {
    confirm(key.publicKey.verify(each, message, options), "a good signature is refused");
  }
  confirm(!key.publicKey.verify(signature, `${message}.`, options), "a bad signature is accepted");
  return signature;
}

export function agreed(algorithm: RawKeyAlgorithm, own: string, peer: string): Bytes {
  using key = algorithm.importPrivateKey(decodeHex(own));
  return key.deriveSecret(algorithm.importPublicKey(decodeHex(peer)));
}
