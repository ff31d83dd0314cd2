// Makes one SignerInfo (RFC 5652 §5.3-5.5).
import type { AlgorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { oid } from "../../asn1/oid.ts";
import { octetString } from "../../asn1/primitives.ts";
import { time } from "../../asn1/time.ts";
import { CryptoError } from "../../core/error.ts";
import { digestLabel, isHashValue, requireOptions } from "../../core/options.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { trace } from "../../core/trace.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { sha512 } from "../../evp/digest/sha512.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { PrivateKey, type PublicKey, type SignOptions } from "../../evp/key/key.ts";
import { signerResult } from "../../evp/key/signer_result.ts";
import { type AlgorithmOptions, requireAlgorithm } from "../../evp/lookup.ts";
import {
  encodeSignatureAlgorithm,
  type SignatureChoice,
  signsWholeMessages,
} from "../../evp/signature_identifier.ts";
import { toIdentity } from "../../x509/identity.ts";
import { quoteName } from "../../x509/name_rfc4514.ts";
import { algorithmsOf } from "../../x509/public_key.ts";
import type { Certificate, Identity, IdentityInput } from "../../x509/types.ts";
import { allowsUsage } from "../../x509/verify/purpose.ts";
import { checkProtected, checkUnprotected } from "../attribute_rules.ts";
import { algorithmProtection, attributeOf, capabilities } from "../attributes.ts";
import { describeId, idOf } from "../certificate_id.ts";
import { attributeSet } from "../content_info.ts";
import {
  digestIdentifier,
  ID_SHAKE128,
  ID_SHAKE256,
  permittedDigest,
  shake256Identifier,
} from "../digests.ts";
import * as id from "../oids.ts";
import type { CmsAttribute, CmsCertificateId, CmsSignerInfo } from "../types.ts";
import {
  type CmsReceiptRequestInput,
  receiptRequestAttribute,
  requireOneRequest,
} from "./receipt_request.ts";
import { signingCertificateAttribute } from "./signing_certificate.ts";

/** How to sign. At the top level these apply to all signers. On a signer they override those. */
export interface CmsSignatureOptions extends
  Pick<
    SignOptions,
    "padding" | "saltLength" | "mgfDigest" | "deterministic" | "distinguishingId"
  > {
  /** The digest. Default: the one that suits the key, which for RSA and P-256 is SHA-256. */
  readonly digest?: Digest;
  /** How the message identifies the certificate. Default: `"issuerAndSerial"`. */
  readonly identifyBy?: CmsCertificateId["type"];
  /** The signing-time attribute, or `null` to omit it, as PAdES requires. Default: now. */
  readonly time?: Date | null;
  /**
   * The ciphers to advertise for replies, best first, or `true` for AES. Default: none, but `true`
   * in `signSmime`.
   */
  readonly capabilities?: boolean | readonly AlgorithmIdentifier[];
  /** Add the signing-certificate attribute, which CAdES and PAdES require. Default: false. */
  readonly signingCertificate?: boolean;
  /** Ask for signed receipts. */
  readonly receiptRequest?: CmsReceiptRequestInput;
  /** More attributes to sign; or `false` for none at all, which signs the content itself. */
  readonly signedAttributes?: readonly CmsAttribute[] | false;
  /** Attributes that the signature does not cover. */
  readonly unsignedAttributes?: readonly CmsAttribute[];
  /** Sign even if the key usage forbids it. Verifiers will reject the result. Default: false. */
  readonly insecureIgnoreKeyUsage?: boolean;
}

/** An identity that signs, with any options of its own. */
export interface CmsSigner extends IdentityInput, CmsSignatureOptions {}

/** The options of every function that adds signatures. */
export interface CmsSigningOptions extends CmsSignatureOptions, AlgorithmOptions, RandomOptions {
  /** The signers. At least one is required. */
  readonly signers: readonly CmsSigner[];
  /** Put each signer's certificates into the message. Default: true. */
  readonly includeCertificates?: boolean;
}

/** What is signed. */
export interface Subject {
  /** Absent for a countersignature (RFC 5652 §11.4). */
  readonly contentType?: string;
  /** The content, if it is in memory. */
  readonly content?: Uint8Array;
  hash(digest: Digest): Uint8Array;
}

/** AES-256-GCM, AES-128-GCM, then the same in CBC (RFC 8551 §2.7). */
const AES_ARCS = [46, 6, 42, 2];

/** The digest that goes with a key that signs whole messages: RFC 8419 §3.1 and RFC 9814 §4. */
function usualDigest(name: string, options: AlgorithmOptions): Digest {
  if (name.startsWith("SLH-DSA-SHA2-128")) return sha256;
  if (name !== "Ed448" && !name.startsWith("SLH-DSA-SHAKE")) return sha512;
  const oid = name.includes("-128") ? ID_SHAKE128 : ID_SHAKE256;
  return requireAlgorithm(algorithmsOf(options), "digest", oid);
}

/**
 * EdDSA's digest is fixed. With signed attributes, ML-DSA may use another (RFC 9882 §3.3), and so
 * may SLH-DSA if it is long enough.
 */
function wholeMessageDigest(
  { algorithm: { name, type }, securityBits }: PublicKey,
  options: CmsSignatureOptions & AlgorithmOptions,
): Digest {
  const usual = usualDigest(name, options);
  const { digest = usual } = options;
  const isFixed = name.startsWith("Ed") || options.signedAttributes === false;
  const isTooShort = type === "slh-dsa" && 8 * digest.outputLength < 2 * securityBits;
  if (digest.oid === usual.oid || !(isFixed || isTooShort)) return digest;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `In CMS, ${name} must use ${usual.name}, not ${digest.name}`,
  );
}

/**
 * Rejects Web Crypto's name `hash` for the digest, unless it names the digest in use or holds a
 * hash value, as a stored record's may.
 */
function refuseOtherHash(hash: string | { name?: string } | undefined, digest: Digest): void {
  if (!hash || isHashValue(hash)) return;
  const name = String(typeof hash === "string" ? hash : hash.name);
  if (digestLabel(name) === digestLabel(digest.name)) return;
  throw new CryptoError("INVALID_ARGUMENT", "There is no option `hash`: use `digest`");
}

/** RFC 8550 §4.4.2. */
function requireSigningUsage(certificate: Certificate): void {
  if (allowsUsage(certificate, "digitalSignature") || allowsUsage(certificate, "nonRepudiation")) {
    return;
  }
  throw new CryptoError(
    "INVALID_PURPOSE",
    `The key usage of ${quoteName(certificate.subject)} does not allow signing. ` +
      'If a PKCS#12 file has several keys, open it with purpose: "signing"',
  );
}

/** A signer whose options have been checked, and that is waiting for the content's hash. */
export class PendingSigner {
  readonly identity: Identity;
  readonly id: CmsCertificateId;
  readonly digest: Digest;
  readonly digestAlgorithm: AlgorithmIdentifier;
  readonly #options: CmsSignatureOptions & AlgorithmOptions & RandomOptions;
  readonly #choice: SignatureChoice;
  readonly #requestId: () => Uint8Array;

  /** `requestId` returns the default content identifier for a receipt request. */
  constructor(signer: CmsSigner, shared: CmsSigningOptions, requestId: () => Uint8Array) {
    this.#requestId = requestId;
    this.identity = toIdentity(signer);
    const own = Object.fromEntries(
      Object.entries(signer).filter(([, value]) => value !== undefined),
    );
    const options = this.#options = { ...shared, ...own, algorithms: shared.algorithms };
    if (options.insecureIgnoreKeyUsage !== true) requireSigningUsage(this.identity.certificates[0]);
    const { publicKey, signOptions: tied } = this.identity.key;
    const { padding = tied?.padding, digest = tied?.digest } = options;
    const { name } = publicKey.algorithm;
    if (shared.algorithms) requireAlgorithm(shared.algorithms, "key", publicKey.algorithm.oid);
    const { identifier, options: signOptions } = encodeSignatureAlgorithm(publicKey, {
      ...options,
      padding,
      digest,
    });
    this.digest = permittedDigest(
      signOptions.digest ?? wholeMessageDigest(publicKey, options),
      options,
    );
    refuseOtherHash(Reflect.get(options, "hash"), this.digest);
    this.#choice = {
      // RFC 3370 §3.2: rsaEncryption is the identifier that every reader must know.
      identifier: signOptions.padding === "pkcs1"
        ? { ...identifier, oid: id.ID_RSA_ENCRYPTION }
        : identifier,
      options: signOptions.digest ? { ...signOptions, digest: this.digest } : signOptions,
    };
    const statesLength = name === "Ed448" && options.signedAttributes !== false;
    this.digestAlgorithm = statesLength ? shake256Identifier() : digestIdentifier(this.digest);
    this.id = idOf(this.identity.certificates[0], options.identifyBy);
  }

  /** Checks the attribute options, so that a mistake fails before any content is read. */
  check({ contentType, content }: Omit<Subject, "hash">): void {
    const { signedAttributes, signingCertificate, receiptRequest } = this.#options;
    checkUnprotected(this.#options.unsignedAttributes ?? [], "unsigned");
    // RFC 2634 §2.2.
    if (receiptRequest && contentType === id.ID_RECEIPT) {
      throw new CryptoError("INVALID_ARGUMENT", "A receipt cannot ask for a receipt");
    }
    if (signedAttributes !== false) return checkProtected(signedAttributes ?? [], "signed");
    if ((contentType ?? id.ID_DATA) !== id.ID_DATA || signingCertificate || receiptRequest) {
      throw new CryptoError(
        "INVALID_ARGUMENT",
        "Without signed attributes there can be no contentType, signingCertificate or receiptRequest",
      );
    }
    const { key } = this.identity;
    if (content || (key instanceof PrivateKey && !signsWholeMessages(key.algorithm))) return;
    throw new CryptoError(
      "UNSUPPORTED_OPERATION",
      "Without signed attributes this key needs the whole content at once. Use signCms, or allow attributes",
    );
  }

  async sign(subject: Subject): Promise<CmsSignerInfo> {
    this.check(subject);
    const { key } = this.identity;
    const { identifier, options } = this.#choice;
    const signedAttributes = this.#attributes(subject);
    const signedBytes = signedAttributes && attributeSet.encode(signedAttributes);
    const signed = signedBytes ?? subject.content;
    const signature = signed
      ? signerResult(await key.sign(signed, options), key.publicKey, signed, options)
      : (key as PrivateKey).signDigest(subject.hash(this.digest), options);
    trace(
      "cms",
      () =>
        `Signed as ${
          describeId(this.id)
        } with ${key.publicKey.algorithm.name} and ${this.digest.name}`,
    );
    return {
      id: this.id,
      digestAlgorithm: this.digestAlgorithm,
      signedAttributes: signedAttributes ?? [],
      signedBytes,
      signatureAlgorithm: identifier,
      signature,
      unsignedAttributes: this.#options.unsignedAttributes ?? [],
    };
  }

  #attributes(subject: Subject): CmsAttribute[] | undefined {
    const { signedAttributes: given = [] } = this.#options;
    if (given === false) return undefined;
    const isGiven = (type: string): boolean => given.some((attribute) => attribute.oid === type);
    if (isGiven(id.ID_CONTENT_TYPE) || isGiven(id.ID_MESSAGE_DIGEST)) {
      throw new CryptoError(
        "INVALID_ARGUMENT",
        "signedAttributes must leave out the content type and the message digest",
      );
    }
    const { contentType } = subject;
    return [
      ...contentType === undefined ? [] : [attributeOf(id.ID_CONTENT_TYPE, oid, contentType)],
      attributeOf(id.ID_MESSAGE_DIGEST, octetString, subject.hash(this.digest)),
      ...[...this.#optionalAttributes()].filter((attribute) => !isGiven(attribute.oid)),
      ...given,
    ];
  }

  *#optionalAttributes(): Generator<CmsAttribute> {
    const options = this.#options;
    if (options.time !== null) {
      yield attributeOf(id.ID_SIGNING_TIME, time, options.time ?? new Date());
    }
    if (options.capabilities) {
      const aes = AES_ARCS.map((arc) => ({ oid: `2.16.840.1.101.3.4.1.${arc}` }));
      yield attributeOf(
        id.ID_SMIME_CAPABILITIES,
        capabilities,
        options.capabilities === true ? aes : options.capabilities,
      );
    }
    if (options.signingCertificate) {
      yield signingCertificateAttribute(this.identity.certificates[0], this.digest);
    }
    if (options.receiptRequest) {
      yield receiptRequestAttribute(options.receiptRequest, this.#requestId);
    }
    // RFC 9882 §4 and RFC 9814 §5: these signature algorithms name no digest, so an attribute must.
    if (["ml-dsa", "slh-dsa"].includes(this.identity.key.publicKey.algorithm.type)) {
      const { digestAlgorithm } = this;
      yield attributeOf(id.ID_ALGORITHM_PROTECTION, algorithmProtection, {
        digestAlgorithm,
        signatureAlgorithm: this.#choice.identifier,
      });
    }
  }
}

/**
 * Checks every signer's options. `requestId` identifies the message's existing receipt request, if
 * any.
 */
export function prepareSigners(
  options: CmsSigningOptions,
  requestId?: Uint8Array,
): PendingSigner[] {
  const { signers } = requireOptions(options, "`signers`");
  if (!Array.isArray(signers) || signers.length === 0) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The `signers` option must be an array of at least one identity",
    );
  }
  // RFC 2634 §2.2.1: every signer of a message makes the same request.
  const sharedId = (): Uint8Array => requestId ??= randomBytes(32, options);
  return signers.map((signer) => new PendingSigner(signer, options, sharedId));
}

/** Signs with one signer at a time, because a smart card cannot take concurrent requests. */
export async function signAll(
  signers: readonly PendingSigner[],
  subject: Subject,
): Promise<CmsSignerInfo[]> {
  const infos: CmsSignerInfo[] = [];
  for (const signer of signers) infos.push(await signer.sign(subject));
  requireOneRequest(infos);
  return infos;
}

/** The subject for content that is in memory. */
export function subjectOf(content: Uint8Array, contentType?: string): Subject {
  return { contentType, content, hash: (digest) => digest(content) };
}
