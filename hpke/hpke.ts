// Sets up the sender and the recipient (RFC 9180 §5.1), and sends single messages (§6).
import { type Binary, type Bytes, type Input, requireBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { requireKnownOptions } from "../core/options.ts";
import type { RandomOptions } from "../core/random.ts";
import { PrivateKey, PublicKey } from "../evp/key/key.ts";
import { type HpkeRecipient, type HpkeSender, RecipientContext, SenderContext } from "./context.ts";
import { decapsulate, encapsulate, kemOf } from "./kem.ts";
import { type HpkeOptions, keySchedule } from "./schedule.ts";

/** The sender's options. */
export interface HpkeSenderOptions extends HpkeOptions, RandomOptions {
  /** Proves that the sender holds this key, on the recipient's curve: the modes Auth and AuthPSK. */
  readonly senderKey?: PrivateKey;
}

/** The recipient's options. */
export interface HpkeRecipientOptions extends HpkeOptions {
  /** Accept only messages from the holder of this key's private key: the modes Auth and AuthPSK. */
  readonly senderPublicKey?: PublicKey;
}

/** One message. Your protocol must send both parts. */
export interface HpkeMessage<Data extends Binary = Bytes> {
  /** The encapsulated key, as long as a public key. */
  readonly enc: Data;
  /** The ciphertext, 16 bytes longer than the plaintext. */
  readonly ciphertext: Data;
}

const SENDER_OPTIONS = { kdf: 1, aead: 1, info: 1, psk: 1, senderKey: 1, random: 1 };
const RECIPIENT_OPTIONS = { kdf: 1, aead: 1, info: 1, psk: 1, senderPublicKey: 1 };

function requireKey(key: unknown, what: string, half: "PublicKey" | "PrivateKey"): void {
  if (key instanceof (half === "PublicKey" ? PublicKey : PrivateKey)) return;
  throw new CryptoError("INVALID_ARGUMENT", `The ${what} must be a ${half}`);
}

/** Starts to encrypt a series of messages, which the recipient must open in the same order. */
export function createHpkeSender(
  recipient: PublicKey,
  options: HpkeSenderOptions = {},
): HpkeSender {
  return setUpSender(recipient, requireKnownOptions(options, SENDER_OPTIONS));
}

function setUpSender(recipient: PublicKey, options: HpkeSenderOptions): HpkeSender {
  const { senderKey, random } = options;
  requireKey(recipient, "recipient's key", "PublicKey");
  if (senderKey !== undefined) requireKey(senderKey, "senderKey", "PrivateKey");
  const kem = kemOf(recipient.algorithm);
  const { enc, secret } = encapsulate(kem, recipient, senderKey, random);
  return new SenderContext(keySchedule(kem, secret, senderKey !== undefined, options), enc);
}

/**
 * Starts to decrypt the messages of the sender that made `enc`. A wrong key or option is not
 * detected here: `open` fails, and `export` returns unrelated bytes.
 */
export function createHpkeRecipient(
  key: PrivateKey,
  enc: Binary,
  options: HpkeRecipientOptions = {},
): HpkeRecipient {
  return setUpRecipient(key, enc, requireKnownOptions(options, RECIPIENT_OPTIONS));
}

function setUpRecipient(
  key: PrivateKey,
  enc: Binary,
  options: HpkeRecipientOptions,
): HpkeRecipient {
  const { senderPublicKey } = options;
  requireKey(key, "recipient's key", "PrivateKey");
  if (senderPublicKey !== undefined) requireKey(senderPublicKey, "senderPublicKey", "PublicKey");
  const kem = kemOf(key.algorithm);
  const secret = decapsulate(kem, requireBytes(enc, "encapsulated key"), key, senderPublicKey);
  return new RecipientContext(keySchedule(kem, secret, senderPublicKey !== undefined, options));
}

/**
 * Encrypts one message to a public key. `aad` is authenticated, but not encrypted or sent.
 *
 * @example
 * ```ts
 * import { hpkeOpen, hpkeSeal, x25519 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using key = x25519.generateKey();
 * const message = hpkeSeal(key.publicKey, "hello", { info: "greetings v1" });
 * const opened = hpkeOpen(key, message, { info: "greetings v1" });
 * assertEquals(new TextDecoder().decode(opened), "hello");
 * ```
 */
export function hpkeSeal(
  recipient: PublicKey,
  plaintext: Input,
  options: HpkeSenderOptions & { readonly aad?: Input } = {},
): HpkeMessage {
  const { aad } = requireKnownOptions(options, { ...SENDER_OPTIONS, aad: 1 });
  using sender = setUpSender(recipient, options);
  return { enc: sender.enc, ciphertext: sender.seal(plaintext, aad) };
}

/** Decrypts what {@linkcode hpkeSeal} made, or throws `DECRYPTION_FAILED`. */
export function hpkeOpen(
  key: PrivateKey,
  message: HpkeMessage<Binary>,
  options: HpkeRecipientOptions & { readonly aad?: Input } = {},
): Bytes {
  const { aad } = requireKnownOptions(options, { ...RECIPIENT_OPTIONS, aad: 1 });
  using recipient = setUpRecipient(key, message?.enc, options);
  return recipient.open(message.ciphertext, aad);
}
