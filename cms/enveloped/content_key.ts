// Recovers the content key, from the recipient that matches the caller's key or password.
import { type Binary, equalBytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { trace } from "../../core/trace.ts";
import type { AsyncOptions } from "../../core/work.ts";
import type { PrivateKey, Signer } from "../../evp/key/key.ts";
import { type AlgorithmOptions, requireAlgorithm } from "../../evp/lookup.ts";
import { toCertificates } from "../../x509/certificate.ts";
import { requireSigner, toIdentity } from "../../x509/identity.ts";
import type { Certificate, CertificatesInput, IdentityInput } from "../../x509/types.ts";
import { describeId, matchesCmsId } from "../certificate_id.ts";
import { allowance, type CmsReadOptions, encryptionAlgorithms } from "../options.ts";
import type {
  CmsAuthEnvelopedData,
  CmsCertificateId,
  CmsEnvelopedData,
  CmsRecipientInfo,
} from "../types.ts";
import { cannotDecrypt, quietly, requireWrap, runWrap } from "./content_cipher.ts";
import { unwrapEncapsulatedKey } from "./kem_recipient.ts";
import { unwrapAgreedKey } from "./key_agreement.ts";
import { recoverKey } from "./key_transport.ts";
import { unwrapWithPassword } from "./password_recipient.ts";

/**
 * The credentials for decryption. Give at least one of `identity`, `key`, `password`, `kek` and
 * `secretKey`.
 */
export interface CmsCredentials extends AlgorithmOptions, AsyncOptions, CmsReadOptions {
  /** A recipient's private key, with the certificate that identifies it in the message. */
  readonly identity?: IdentityInput;
  /**
   * A recipient's private key without its certificate. It is tried on every recipient of its type.
   */
  readonly key?: PrivateKey;
  /**
   * The sender's certificate, if the sender used a static key for key agreement. It does not
   * authenticate the sender.
   */
  readonly originator?: CertificatesInput;
  /** A recipient's password. */
  readonly password?: Input;
  /** A key-encryption key. */
  readonly kek?: Binary;
  /** The identifier of `kek` in the message. Default: `kek` is tried on every KEK recipient. */
  readonly keyIdentifier?: Input;
  /** The content key itself, for EncryptedData. */
  readonly secretKey?: Binary;
}

type Envelope = CmsEnvelopedData | CmsAuthEnvelopedData;

/**
 * The result of one attempt. If `fits` is false the key is a substitute, used only if no other
 * attempt succeeds.
 */
type Outcome = { readonly key: Uint8Array; readonly fits: boolean } | undefined;

interface Holder {
  readonly key: Signer;
  readonly certificate?: Certificate;
}

/** Lists the decryption attempts that the credentials allow for one message. */
class KeySearch {
  readonly #message: Envelope;
  readonly #keyLength: number;
  readonly #options: CmsCredentials;
  readonly #holders: Holder[] = [];
  readonly #countIterations: (count: number) => void;
  #senders: readonly Certificate[] | undefined;

  constructor(message: Envelope, keyLength: number, options: CmsCredentials) {
    this.#message = message;
    this.#keyLength = keyLength;
    this.#options = options;
    this.#countIterations = allowance("maxIterations", options);
    if (options.identity) {
      const { key, certificates: [certificate] } = toIdentity(options.identity);
      this.#holders.push({ key, certificate });
    }
    if (options.key) this.#holders.push({ key: requireSigner(options.key) });
  }

  *tries(info: CmsRecipientInfo): Generator<() => Promise<Outcome>> {
    const options = this.#options;
    const { password, kek, keyIdentifier, originator } = options;
    const algorithms = encryptionAlgorithms(options);
    if (info.type === "keyTransport") {
      for (const key of this.#keysFor(info.id, ["rsa"], "decrypt")) {
        yield () => recoverKey(info, key, this.#keyLength, algorithms);
      }
    } else if (info.type === "keyAgreement") {
      for (const { id, encryptedKey } of info.keys) {
        for (const key of this.#keysFor(id, ["ec", "xdh", "dh"], "deriveSecret")) {
          const senders = this.#senders ??= [
            ...toCertificates(originator),
            ...this.#message.certificates,
          ];
          yield () => unwrapAgreedKey(info, encryptedKey, key, senders, algorithms).then(unwrapped);
        }
      }
    } else if (info.type === "other" && info.kem) {
      const { kem } = info;
      for (const key of this.#keysFor(kem.id, ["ml-kem"], "decapsulate")) {
        if (key.publicKey.algorithm.oid !== kem.algorithm.oid) continue;
        yield () => unwrapEncapsulatedKey(kem, key, algorithms).then(unwrapped);
      }
    } else if (info.type === "password" && password !== undefined) {
      yield () =>
        unwrapWithPassword(info, password, this.#countIterations, options).then(unwrapped);
    } else if (info.type === "kek" && kek !== undefined) {
      if (keyIdentifier !== undefined && !equalBytes(info.keyIdentifier, toBytes(keyIdentifier))) {
        return;
      }
      yield () => {
        const wrap = requireWrap(requireAlgorithm(algorithms, "cipher", info.algorithm.oid));
        return quietly(() => runWrap(wrap, "decrypt", requireBytes(kek, "kek"), info.encryptedKey))
          .then(unwrapped);
      };
    }
  }

  *#keysFor(
    id: CmsCertificateId,
    types: readonly string[],
    method: keyof PrivateKey,
  ): Generator<PrivateKey> {
    for (const { key, certificate } of this.#holders) {
      const { type, oid } = key.publicKey.algorithm;
      if (!types.includes(type) || (certificate && !matchesCmsId(certificate, id))) continue;
      if (this.#options.algorithms) requireAlgorithm(this.#options.algorithms, "key", oid);
      if (!(method in key)) {
        throw new CryptoError("UNSUPPORTED_OPERATION", "The key can sign, but not decrypt");
      }
      yield key as PrivateKey;
    }
  }
}

/** A key wrap has its own integrity check, so its result is the right key. */
function unwrapped(key: Uint8Array | undefined): Outcome {
  return key && { key, fits: true };
}

function describeRecipient(info: CmsRecipientInfo): string {
  if (info.type === "keyTransport") return describeId(info.id);
  if (info.type === "other" && info.kem) return describeId(info.kem.id);
  if (info.type === "keyAgreement") {
    return info.keys.slice(0, 4).map(({ id }) => describeId(id)).join("; ");
  }
  return {
    kek: "a `kek`",
    password: "a `password`",
    other: "a recipient of an unknown kind",
  }[info.type];
}

function noRecipient({ recipients }: Envelope): CryptoError {
  const needsPassword = recipients.length > 0 &&
    recipients.every(({ type }) => type === "password");
  const listed = recipients.slice(0, 4).map(describeRecipient).join("; ") || "nobody";
  return new CryptoError(
    needsPassword ? "PASSWORD_REQUIRED" : "NO_MATCHING_RECIPIENT",
    `None of the credentials matches a recipient. The message is for ${listed}${
      recipients.length > 4 ? "; and more" : ""
    }`,
  );
}

/**
 * Returns the content key, or a substitute that makes content decryption fail as a wrong key does.
 */
export async function findContentKey(
  message: Envelope,
  keyLength: number,
  options: CmsCredentials,
): Promise<Uint8Array> {
  const search = new KeySearch(message, keyLength, options);
  const tries = message.recipients.flatMap((info) =>
    [...search.tries(info)].map((run) => ({ info, run }))
  );
  if (tries.length === 0) throw noRecipient(message);
  allowance("maxRecipients", options)(tries.length);
  let best: Outcome;
  let unsupported: CryptoError | undefined;
  for (const { info, run } of tries) {
    options.signal?.throwIfAborted();
    // Neither the trace nor the number of attempts may reveal whether the RSA padding was valid.
    trace("cms", () => `Trying the recipient for ${describeRecipient(info)}`);
    try {
      const outcome = await run();
      const isBetter = !best || (outcome?.fits && !best.fits) ||
        (outcome && info.type !== "keyTransport");
      (isBetter ? best : outcome)?.key.fill(0);
      if (isBetter) best = outcome;
      if (outcome && info.type !== "keyTransport") break;
    } catch (error) {
      if (!(error instanceof CryptoError) || error.code !== "UNSUPPORTED_ALGORITHM") throw error;
      unsupported ??= error;
    }
  }
  if (best) return best.key;
  throw unsupported ?? cannotDecrypt();
}
