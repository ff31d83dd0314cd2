import { oid } from "../../asn1/oid.ts";
import { generatorFilter, type ResultFilter } from "../../bio/filter.ts";
import { type Bytes, concatBytes, equalBytes, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import {
  copyOptions,
  type OptionNames,
  refuseUnknownOptions,
  requireOptions,
} from "../../core/options.ts";
import { snapshot, wipeCopies } from "../../core/snapshot.ts";
import { trace } from "../../core/trace.ts";
import type { CipherSpec, CipherStream } from "../../evp/cipher/types.ts";
import { endOutput } from "../../evp/mode/into.ts";
import { badAttribute, singleValue } from "../attributes.ts";
import {
  type CmsContentOptions,
  type Flow,
  type Opening,
  openWhole,
  requireContent,
  wholeFlow,
} from "../flow.ts";
import { readFlow } from "../flow_stream.ts";
import { requireType } from "../message.ts";
import { ID_CONTENT_TYPE, ID_DATA } from "../oids.ts";
import {
  encryptionAlgorithms,
  requireUnverifiedOutput,
  type UnverifiedOutputOptions,
} from "../options.ts";
import { toMessage } from "../parse.ts";
import type {
  CmsAuthEnvelopedData,
  CmsEncryptedData,
  CmsEnvelopedData,
  CmsInput,
} from "../types.ts";
import {
  cannotDecrypt,
  cipherOf,
  consume,
  contentInHand,
  quietly,
  requireContentCipher,
  startCipher,
} from "./content_cipher.ts";
import { type CmsCredentials, findContentKey } from "./content_key.ts";
import { associatedData, type EncryptedMessage } from "./encrypt.ts";

/** The options that {@linkcode decryptCms} and {@linkcode decryptCmsStream} share. */
export interface CmsDecryptionOptions extends CmsCredentials {
  /**
   * Throw `NOT_AUTHENTICATED` unless the cipher is an AEAD. Set this if your senders support it.
   * Without a tag, tampering goes undetected, and a service that reveals why decryption failed is a
   * padding oracle. An attacker can also relabel a GCM message as CBC, to test guesses at its
   * content. Default: false.
   */
  readonly requireAuthentication?: boolean;
}

/** The options of {@linkcode decryptCms}. `content` is the ciphertext, if it is detached. */
export interface DecryptCmsOptions extends CmsDecryptionOptions, CmsContentOptions {}

/** The options of {@linkcode decryptCmsStream}. */
export interface DecryptCmsStreamOptions extends CmsDecryptionOptions, UnverifiedOutputOptions {}

/** RFC 5084 §3 recommends at least this length. A shorter tag could be forged. */
const MIN_TAG_LENGTH = 12;

function checkCipher(
  head: EncryptedMessage,
  spec: CipherSpec,
  tagLength: number | undefined,
  options: CmsDecryptionOptions,
): void {
  requireContentCipher(spec);
  if (spec.aead !== (head.type === "authEnvelopedData")) {
    throw new CryptoError("UNSUPPORTED_ALGORITHM", `${spec.name} is not a cipher for ${head.type}`);
  }
  if (spec.aead && !(tagLength! >= MIN_TAG_LENGTH)) {
    throw new CryptoError(
      "INVALID_TAG_LENGTH",
      `The tag must have at least ${MIN_TAG_LENGTH} bytes, not ${tagLength}`,
    );
  }
  // This is not the default, because most mail still uses CBC. Deriving the content key from the
  // cipher's identifier (RFC 9709) would need no option, but older readers cannot decrypt such
  // messages.
  if (options.requireAuthentication && !spec.aead) {
    throw new CryptoError(
      "NOT_AUTHENTICATED",
      `The message uses ${spec.name}, which is not an authenticated cipher`,
    );
  }
}

async function keyOf(
  head: EncryptedMessage,
  keyLength: number,
  options: CmsCredentials,
): Promise<Uint8Array> {
  if (options.signal?.aborted) throw options.signal.reason;
  if (head.type !== "encryptedData") return await findContentKey(head, keyLength, options);
  if (options.secretKey !== undefined) return requireBytes(options.secretKey, "secret key").slice();
  throw new CryptoError(
    "NO_MATCHING_RECIPIENT",
    "The message is EncryptedData, so pass its key as `secretKey`",
  );
}

/**
 * Returns the tag, after checking that the cipher was started with the authenticated attributes.
 */
function tagOf(
  head: CmsAuthEnvelopedData,
  end: CmsAuthEnvelopedData,
  tagLength: number,
): Uint8Array {
  const none = new Uint8Array(0);
  if (!equalBytes(associatedData(head) ?? none, associatedData(end) ?? none)) {
    throw new CryptoError(
      "UNSUPPORTED_OPERATION",
      "The message has authenticated attributes, which cannot be streamed. Use decryptCms",
    );
  }
  // RFC 5083 §2.1.
  if (
    (singleValue(end.authenticatedAttributes, ID_CONTENT_TYPE, oid) ?? ID_DATA) !== end.contentType
  ) {
    badAttribute("the content-type attribute is missing or does not match");
  }
  if (end.tag.length !== tagLength) throw cannotDecrypt();
  return end.tag;
}

function finishCipher(cipher: CipherStream, tag?: Uint8Array): Uint8Array {
  return tag ? concatBytes([cipher.update(tag), cipher.final()]) : cipher.final();
}

/** Decrypts a message chunk by chunk. */
export async function* decryptFlow(
  flow: Flow,
  options: CmsDecryptionOptions,
): Opening<EncryptedMessage> {
  const head = requireType(flow.head, "decrypt", [
    "authEnvelopedData",
    "envelopedData",
    "encryptedData",
  ]);
  const [spec, parameters] = cipherOf(head.cipherAlgorithm, encryptionAlgorithms(options));
  checkCipher(head, spec, parameters.tagLength, options);
  trace("cms", () => `Decrypting ${head.type} under ${spec.name}`);
  const ciphertext = requireContent(flow);
  const key = await keyOf(head, parameters.keyLength ?? spec.keyLength, options)
    .finally(() => wipeCopies([options.password, options.kek, options.secretKey]));
  const settings = { ...parameters, aad: associatedData(head) };
  using cipher = await quietly(() =>
    consume(key, () => startCipher(spec, "createDecryptor", key, settings))
  );
  if (!cipher) throw cannotDecrypt();
  // An AEAD's plaintext is as long as its ciphertext, so one array can take all of it.
  const whole = spec.aead ? contentInHand(ciphertext) : undefined;
  const output = whole && new Uint8Array(whole.length);
  const length = output ? cipher.updateInto(output, whole) : 0;
  if (!output) { for await (const chunk of ciphertext) yield cipher.update(chunk); }
  const end = await flow.finish() as EncryptedMessage;
  const tag = end.type === "authEnvelopedData"
    ? tagOf(head as CmsAuthEnvelopedData, end, parameters.tagLength!)
    : undefined;
  const rest = await quietly(() => finishCipher(cipher, tag));
  if (!rest) {
    output?.fill(0);
    throw cannotDecrypt();
  }
  yield output ? endOutput(output, length, rest) : rest;
  return end;
}

// deno-fmt-ignore
const OPTION_NAMES: OptionNames<CmsDecryptionOptions> = {
  identity: 1, key: 1, originator: 1, password: 1, kek: 1, keyIdentifier: 1, secretKey: 1,
  requireAuthentication: "=truthy", algorithms: 1, limits: 1, signal: 1, onProgress: 1,
};

function readCredentials<T extends CmsCredentials>(options: T, other: keyof T): T {
  const needed = "`identity`, `key`, `password`, `kek` or `secretKey`";
  const { identity, key, password, kek, secretKey } = requireOptions(options, needed);
  const names = { ...OPTION_NAMES, [other]: 1 };
  refuseUnknownOptions(options, names);
  if ([identity, key, password, kek, secretKey].some((given) => given !== undefined)) {
    return snapshot(copyOptions(options, names));
  }
  throw new CryptoError("INVALID_ARGUMENT", `To decrypt, give ${needed}`);
}

/**
 * Decrypts an AuthEnvelopedData, EnvelopedData or EncryptedData message in any format, including
 * S/MIME, and returns its content.
 *
 * Throws `NO_MATCHING_RECIPIENT` or `PASSWORD_REQUIRED` if no credential applies. A wrong key, bad
 * padding and a wrong tag all throw the same `DECRYPTION_FAILED`. With an unauthenticated cipher, a
 * wrong key or a modified message can decrypt to garbage: see `requireAuthentication`.
 */
export async function decryptCms(
  message: CmsInput,
  options: DecryptCmsOptions,
): Promise<Bytes> {
  options = readCredentials(options, "content");
  const flow = wholeFlow(toMessage(message, options));
  return (await openWhole(decryptFlow(flow, options)))[0] as Bytes;
}

/**
 * The streaming form of {@linkcode decryptCms}. It reads DER or BER, and outputs the content.
 *
 * **The output is unverified until the stream closes without error.** `result` then resolves to the
 * parsed message, without its content.
 */
export function decryptCmsStream(
  options: DecryptCmsStreamOptions,
): ResultFilter<CmsAuthEnvelopedData | CmsEnvelopedData | CmsEncryptedData> {
  options = readCredentials(options, "allowUnverifiedOutput");
  requireUnverifiedOutput(options);
  return generatorFilter(
    (input) => readFlow(input, options, (flow) => decryptFlow(flow, options)),
    options.signal,
  );
}
