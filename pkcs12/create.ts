import { smallInteger } from "../asn1/integer.ts";
import { octetString } from "../asn1/primitives.ts";
import { TAG_SEQUENCE } from "../asn1/tags.ts";
import { encodeElement } from "../asn1/writer.ts";
import { encodeContentInfo, encryptedData } from "../cms/content_info.ts";
import { ID_DATA, ID_ENCRYPTED_DATA } from "../cms/oids.ts";
import type { Bytes } from "../core/bytes.ts";
import {
  copyOptions,
  type OptionNames,
  refuseUnknownOptions,
  requireOptions,
} from "../core/options.ts";
import { trace } from "../core/trace.ts";
import { runAsync, type Work } from "../core/work.ts";
import { encryptPkcs8 } from "../evp/keyfile/key_encryption.ts";
import { encryptWithPassword, type PasswordEncryptionOptions } from "../evp/keyfile/pbe.ts";
import { collectBags, encodeBagKey, encodePublicBag, encodeSafeBag } from "./contents.ts";
import type { CreatePkcs12Options } from "./create_types.ts";
import { copyAttribute, encodeLabels } from "./labels.ts";
import { computeMac, describeMac, macDataOf } from "./mac.ts";
import { KEY_BAG, SHROUDED_KEY_BAG } from "./oids.ts";
import { type PasswordForm, standardForm, wipeForms } from "./password.ts";
import { checkProtection, chooseEncryption, chooseMac } from "./protection.ts";
import { macDataSchema } from "./schemas.ts";
import type { Pkcs12Labels } from "./types.ts";

const OPTION_NAMES: OptionNames<CreatePkcs12Options> = {
  password: 1,
  identity: 1,
  name: 1,
  keys: 1,
  roots: 1,
  bags: 1,
  profile: 1,
  iterations: 1,
  keyEncryption: 1,
  certificateEncryption: "=false",
  mac: 1,
  macPassword: 1,
  insecurePlainKeys: 1,
  insecureOmitMac: 1,
  algorithms: 1,
  random: 1,
  signal: 1,
  onProgress: 1,
};

function encodeData(data: Uint8Array): Bytes {
  return encodeContentInfo(ID_DATA, octetString.encode(data));
}

/** A copy of a key bag, which the caller can no longer change. */
interface ReadKey {
  readonly der: Uint8Array;
  readonly labels: Pkcs12Labels;
}

function* keySafe(
  keys: readonly ReadKey[],
  password: PasswordForm,
  encryption: PasswordEncryptionOptions | undefined,
): Work<Bytes> {
  const encoded: Uint8Array[] = [];
  for (const { der, labels } of keys) {
    const value = encryption ? yield* encryptPkcs8(der, password, encryption) : der;
    encoded.push(encodeSafeBag(encryption ? SHROUDED_KEY_BAG : KEY_BAG, value, labels));
  }
  return encodeData(encodeElement(TAG_SEQUENCE, encoded));
}

function* certificateSafe(
  bags: readonly Uint8Array[],
  password: PasswordForm,
  options: CreatePkcs12Options,
): Work<Bytes> {
  const contents = encodeElement(TAG_SEQUENCE, bags);
  if (options.certificateEncryption === false) return encodeData(contents);
  const encryption = chooseEncryption("certificateEncryption", options);
  const { identifier, ciphertext } = yield* encryptWithPassword(contents, password, encryption);
  const body = encryptedData.encode({
    type: "encryptedData",
    version: 0,
    contentType: ID_DATA,
    cipherAlgorithm: identifier,
    content: ciphertext,
    unprotectedAttributes: [],
  });
  return encodeContentInfo(ID_ENCRYPTED_DATA, body);
}

/** RFC 7292 §5.1. */
function* writeFile(options: CreatePkcs12Options): Work<Bytes> {
  checkProtection(options);
  const bags = collectBags(options);
  const keyBags = bags.filter((bag) => bag.type === "key");
  const isPlain = options.insecurePlainKeys === true || keyBags.length === 0;
  const keyEncryption = isPlain ? undefined : chooseEncryption("keyEncryption", options);
  const others = bags.filter((bag) => bag.type !== "key").map(encodePublicBag);
  const mac = options.insecureOmitMac === true ? undefined : chooseMac(options);
  trace("pkcs12", () => {
    const integrity = mac ? describeMac(mac) : "none";
    return `Writing keys: ${keyBags.length}, other bags: ${others.length}, MAC: ${integrity}`;
  });
  const password = standardForm(options.password);
  const macPassword = standardForm(options.macPassword ?? options.password);
  const keys: ReadKey[] = [];
  try {
    // Copy the keys before the first yield, after which the caller may dispose of them.
    for (const bag of keyBags) {
      keys.push({
        labels: { attributes: encodeLabels(bag).map(copyAttribute) },
        der: encodeBagKey(bag),
      });
    }
    const content = encodeElement(TAG_SEQUENCE, [
      ...others.length > 0 ? [yield* certificateSafe(others, password, options)] : [],
      ...keys.length > 0 ? [yield* keySafe(keys, password, keyEncryption)] : [],
    ]);
    const macData = mac && macDataOf(mac, yield* computeMac(mac, macPassword, content));
    return encodeElement(TAG_SEQUENCE, [
      smallInteger().encode(3),
      encodeData(content),
      ...macData ? [macDataSchema.encode(macData)] : [],
    ]);
  } finally {
    wipeForms([password, macPassword]);
    for (const { der } of keys) der.fill(0);
  }
}

/**
 * Writes a `.p12` file: by default with AES-256, PBKDF2 and a MAC with SHA-256. A key that does not
 * belong to its first certificate throws `KEY_MISMATCH`.
 *
 * @example
 * ```ts
 * import { createIdentity, createPkcs12, parsePkcs12 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=Ada" });
 * const file = await createPkcs12({ identity, name: "Signing key", password: "secret" });
 * assertEquals((await parsePkcs12(file, { password: "secret" })).name, "Signing key");
 * ```
 */
export async function createPkcs12(options: CreatePkcs12Options): Promise<Bytes> {
  refuseUnknownOptions(requireOptions(options, "a password and what to write"), OPTION_NAMES);
  options = copyOptions(options, OPTION_NAMES);
  return await runAsync(writeFile(options), options);
}
