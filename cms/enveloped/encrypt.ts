import { oid } from "../../asn1/oid.ts";
import type { ByteFilter } from "../../bio/filter.ts";
import { type Binary, type Bytes, copyBytes, type Input, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { requireOptions } from "../../core/options.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { trace } from "../../core/trace.ts";
import type { AsyncOptions } from "../../core/work.ts";
import type { CipherSpec } from "../../evp/cipher/types.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { aes256Cbc, aes256Gcm } from "../../evp/mode/specs.ts";
import { toCertificates } from "../../x509/certificate.ts";
import { toCrls } from "../../x509/crl.ts";
import { checkProtected, checkUnprotected } from "../attribute_rules.ts";
import { attributeOf } from "../attributes.ts";
import { attributeSet } from "../content_info.ts";
import { type Chunks, encodeFlow, type Flow } from "../flow.ts";
import { writingFilter } from "../flow_stream.ts";
import { ID_CONTENT_TYPE, ID_DATA } from "../oids.ts";
import { recipientVersion } from "../recipient_info.ts";
import type { CmsBundleOptions } from "../signed/sign.ts";
import type {
  CmsAttribute,
  CmsAuthEnvelopedData,
  CmsCiphertext,
  CmsEncryptedData,
  CmsEnvelopedData,
  CmsRecipientInfo,
} from "../types.ts";
import {
  cipherIdentifier,
  contentInHand,
  permittedCipher,
  requireContentCipher,
  startCipher,
} from "./content_cipher.ts";
import { readEncryptOptions, wipeEncryptOptions } from "./encrypt_options.ts";
import type { CmsRecipient } from "./recipient_types.ts";
import { recipientInfoFor } from "./recipients.ts";

/** The options of {@linkcode encryptCms}, with one of `recipients` and `secretKey`. */
export interface EncryptCmsOptions
  extends AlgorithmOptions, RandomOptions, AsyncOptions, CmsBundleOptions {
  /** The recipients who can decrypt the message. */
  readonly recipients?: readonly CmsRecipient[];
  /** The content key itself, for EncryptedData, which has no recipients and no authentication. */
  readonly secretKey?: Binary;
  /**
   * The content cipher. An AEAD produces AuthEnvelopedData. Any other produces EnvelopedData, in
   * which tampering goes undetected. Default: `aes256Gcm`, or `aes256Cbc` with `secretKey`.
   */
  readonly cipher?: CipherSpec;
  /** The OID of the content type. Default: `id-data`. */
  readonly contentType?: string;
  /** Attributes that the tag covers, for an authenticated cipher. */
  readonly authenticatedAttributes?: readonly CmsAttribute[];
  /** Attributes that are neither encrypted nor authenticated. */
  readonly unprotectedAttributes?: readonly CmsAttribute[];
}

/** The three kinds of encrypted message. */
export type EncryptedMessage = CmsEnvelopedData | CmsAuthEnvelopedData | CmsEncryptedData;

const TAG_LENGTH = 16;

function invalid(cause: string): never {
  throw new CryptoError("INVALID_ARGUMENT", cause);
}

function chooseCipher(options: EncryptCmsOptions): CipherSpec {
  const { recipients, secretKey, authenticatedAttributes, certificates, crls } = options;
  if (
    secretKey === undefined ? !Array.isArray(recipients) || recipients.length === 0 : recipients
  ) {
    invalid("Give either `recipients`, an array of at least one, or `secretKey`");
  }
  // An empty key must not count as absent, or the message would be encrypted under a random key.
  if (secretKey !== undefined) requireBytes(secretKey, "secret key");
  const spec = permittedCipher(options.cipher ?? (secretKey ? aes256Cbc : aes256Gcm), options);
  requireContentCipher(spec);
  if (secretKey && spec.aead) {
    invalid(`EncryptedData has no place for the tag of ${spec.name}. Use a \`kek\` recipient`);
  }
  if (secretKey && (certificates || crls)) {
    invalid("EncryptedData has no place for certificates or CRLs");
  }
  if (authenticatedAttributes && !spec.aead) invalid(`${spec.name} cannot authenticate attributes`);
  checkProtected(authenticatedAttributes ?? [], "authenticated");
  checkUnprotected(options.unprotectedAttributes ?? [], "unprotected");
  return spec;
}

/** RFC 5083 §2.1: the type of anything but plain data must be authenticated. */
function authenticated(
  contentType: string,
  { authenticatedAttributes = [] }: EncryptCmsOptions,
): readonly CmsAttribute[] {
  if (contentType === ID_DATA && authenticatedAttributes.length === 0) return [];
  const others = authenticatedAttributes.filter((attribute) => attribute.oid !== ID_CONTENT_TYPE);
  return [attributeOf(ID_CONTENT_TYPE, oid, contentType), ...others];
}

/** RFC 5652 §6.1. */
function envelopeVersion(recipients: readonly CmsRecipientInfo[], hasExtras: boolean): number {
  if (recipients.some(({ type }) => type === "password" || type === "other")) return 3;
  return hasExtras || recipients.some((recipient) => recipientVersion(recipient) !== 0) ? 2 : 0;
}

async function headOf(
  spec: CipherSpec,
  key: Uint8Array,
  common: Omit<CmsCiphertext, "version">,
  options: EncryptCmsOptions,
): Promise<EncryptedMessage> {
  const hasAttributes = common.unprotectedAttributes.length > 0;
  if (!options.recipients) {
    return { type: "encryptedData", version: hasAttributes ? 2 : 0, ...common };
  }
  const recipients: CmsRecipientInfo[] = [];
  for (const recipient of options.recipients) {
    recipients.push(await recipientInfoFor(key, recipient, options));
  }
  trace(
    "cms",
    () => `Encrypting with ${spec.name} for: ${recipients.map(({ type }) => type).join(", ")}`,
  );
  const bundle = { certificates: toCertificates(options.certificates), crls: toCrls(options.crls) };
  const fields = { ...common, ...bundle, recipients };
  if (!spec.aead) {
    const hasExtras = hasAttributes || bundle.certificates.length + bundle.crls.length > 0;
    return { type: "envelopedData", version: envelopeVersion(recipients, hasExtras), ...fields };
  }
  const authenticatedAttributes = authenticated(common.contentType, options);
  return {
    type: "authEnvelopedData",
    version: 0,
    ...fields,
    authenticatedAttributes,
    tag: new Uint8Array(0),
  };
}

/** RFC 5083 §2.2: the attributes, as a SET OF in DER, are the cipher's associated data. */
export function associatedData(message: EncryptedMessage): Bytes | undefined {
  if (message.type !== "authEnvelopedData" || message.authenticatedAttributes.length === 0) {
    return undefined;
  }
  return attributeSet.encode(message.authenticatedAttributes);
}

/** The flow of an encrypted message. */
export async function encryptFlow(
  content: Chunks,
  options: EncryptCmsOptions,
): Promise<Flow<EncryptedMessage>> {
  const spec = chooseCipher(requireOptions(options, "`recipients`"));
  const { secretKey, contentType = ID_DATA, unprotectedAttributes = [] } = options;
  const key =
    (secretKey ? requireBytes(secretKey, "secret key") : randomBytes(spec.keyLength, options))
      .slice();
  try {
    if (options.signal?.aborted) throw options.signal.reason;
    const tagLength = spec.aead ? TAG_LENGTH : 0;
    const parameters = {
      iv: randomBytes(spec.ivLength, options),
      keyLength: key.length,
      tagLength,
    };
    const common = {
      contentType,
      cipherAlgorithm: cipherIdentifier(spec, parameters),
      unprotectedAttributes,
    };
    const head = await headOf(spec, key, common, options);
    const cipher = startCipher(spec, "createEncryptor", key, {
      ...parameters,
      aad: associatedData(head),
    });
    let tag: Uint8Array;
    const encrypt = async function* (): AsyncGenerator<Uint8Array, void> {
      using stream = cipher;
      const whole = contentInHand(content);
      let rest: Uint8Array;
      if (whole) {
        const output = new Uint8Array(whole.length + spec.blockLength + tagLength);
        const length = stream.updateInto(output, whole), last = stream.final();
        output.set(last, length);
        rest = output.subarray(0, length + last.length);
      } else {
        for await (const chunk of content) yield stream.update(chunk);
        rest = stream.final();
      }
      tag = rest.slice(rest.length - tagLength);
      yield rest.subarray(0, rest.length - tagLength);
    };
    return {
      head,
      chunks: encrypt(),
      finish: () => head.type === "authEnvelopedData" ? { ...head, tag } : head,
    };
  } finally {
    key.fill(0);
    wipeEncryptOptions(options);
  }
}

/**
 * Encrypts content, and returns the DER of the message. Encryption does not authenticate the
 * sender: sign first for that. Throws `INVALID_PURPOSE` if a recipient's key usage does not allow
 * encryption.
 *
 * @example
 * ```ts
 * import { createIdentity, decryptCms, encryptCms } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=Ada" });
 * const message = await encryptCms("Dear Ada", { recipients: [identity.certificates[0]] });
 * assertEquals(new TextDecoder().decode(await decryptCms(message, { identity })), "Dear Ada");
 * ```
 */
export async function encryptCms(content: Input, options: EncryptCmsOptions): Promise<Bytes> {
  options = readEncryptOptions(options);
  return await encodeFlow(await encryptFlow([copyBytes(content, "content")], options));
}

/** The streaming form of {@linkcode encryptCms}. It reads the content, and writes BER. */
export function encryptCmsStream(options: EncryptCmsOptions): ByteFilter {
  options = readEncryptOptions(options);
  return writingFilter((content) => encryptFlow(content, options), options.signal);
}
