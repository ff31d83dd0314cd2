// Finds each signer's certificate, validates its chain, and checks its signature.
import { time } from "../../asn1/time.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import {
  copyOptions,
  type OptionNames,
  refuseUnknownOptions,
  requireOptions,
} from "../../core/options.ts";
import { trace } from "../../core/trace.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import { toCertificates } from "../../x509/certificate.ts";
import { quoteSubject } from "../../x509/name_rfc4514.ts";
import { CHAIN_OPTION_NAMES } from "../../x509/verify/option_names.ts";
import { algorithmsOf, publicKeyOf } from "../../x509/public_key.ts";
import { toCertificateSource, TrustStore } from "../../x509/verify/trust_store.ts";
import type { Certificate } from "../../x509/types.ts";
import {
  type ReadChainOptions,
  readChainOptions,
  revocationModeOf,
} from "../../x509/verify/context.ts";
import { matchEmail } from "../../x509/verify/host.ts";
import { type PurposeRule, signerRule } from "../../x509/verify/purpose.ts";
import { validateChain } from "../../x509/verify/path_search.ts";
import type { CertificateSource } from "../../x509/verify/types.ts";
import { badAttribute, capabilities, ifReadable, singleValue, valuesOf } from "../attributes.ts";
import { describeId, matchesCmsId } from "../certificate_id.ts";
import { ID_COUNTERSIGNATURE, ID_SIGNING_TIME, ID_SMIME_CAPABILITIES } from "../oids.ts";
import { allowance } from "../options.ts";
import { type CarriedEvidence, evidenceOf } from "./evidence.ts";
import { receiptRequestOf } from "./receipt_request.ts";
import { subjectOf } from "./signer.ts";
import { signerInfo } from "../signer_info.ts";
import { checkSigningCertificate } from "./signing_certificate.ts";
import type { CmsBundle, CmsSignedData, CmsSignerInfo } from "../types.ts";
import { checkSignature, type SignaturePolicy, type SignedSubject } from "./verify_signature.ts";
import type { CmsTrustOptions, VerifiedCmsSigner } from "./verify_types.ts";

/** A renewed certificate keeps its key identifier, so a few may match. Each costs a validation. */
const MAX_CANDIDATES = 4;

/**
 * Rejects unknown options, so that a misspelled name cannot turn a check off. Returns a plain copy
 * that is safe to spread.
 */
export function checkTrustOptions<Options extends CmsTrustOptions>(
  options: Options,
  others: Partial<OptionNames<Options>>,
): Options {
  const own: Partial<OptionNames<CmsTrustOptions>> = {
    signerCertificates: 1,
    insecureSkipChain: 1,
    requireSigningCertificate: "=truthy",
    verifyCountersignatures: "=truthy",
    contentType: 1,
  };
  const names = { ...CHAIN_OPTION_NAMES, ...own, ...others };
  refuseUnknownOptions(requireOptions(options, "`roots`"), names);
  return copyOptions(options, names);
}

interface Validated {
  readonly chain: readonly Certificate[];
  readonly publicKey: PublicKey;
}

/** Verifies the signers of one message. */
export class SignerVerifier {
  readonly #options: CmsTrustOptions;
  readonly #policy: SignaturePolicy;
  /** Undefined only with `insecureSkipChain`. */
  readonly #roots: CertificateSource | undefined;
  readonly #chainOptions: ReadChainOptions;
  readonly #purpose: PurposeRule;
  /** The untrusted certificates, indexed once for all the signers. */
  readonly #pool: TrustStore;
  readonly #pinned: readonly Certificate[] | undefined;
  readonly #count: () => void;
  /** Cached, so that an attacker cannot multiply the work by repeating a signer. */
  readonly #validated = new Map<Certificate, Promise<Validated>>();
  #carried: CarriedEvidence | undefined;

  constructor(options: CmsTrustOptions) {
    const { roots, insecureSkipChain, securityLevel = 2, signerCertificates } = options;
    if (insecureSkipChain !== true && !roots) {
      throw new CryptoError(
        "INVALID_ARGUMENT",
        "The `roots` option must give the certificates to trust",
      );
    }
    this.#options = options;
    this.#policy = {
      algorithms: algorithmsOf(options),
      securityLevel: requireInteger(securityLevel, "security level", 0, 5),
    };
    this.#roots = insecureSkipChain === true ? undefined : toCertificateSource(roots!);
    this.#chainOptions = readChainOptions(options);
    this.#purpose = signerRule(options.purpose ?? "smimeSigning");
    this.#pinned = signerCertificates === undefined
      ? undefined
      : toCertificates(signerCertificates);
    this.#pool = new TrustStore(this.#chainOptions.intermediates).add(this.#pinned ?? []);
    this.#count = allowance("maxSigners", options);
  }

  /** Verifies every signer of a message, or throws the first failure. */
  async verifySigners(
    message: CmsSignedData,
    subject: SignedSubject,
  ): Promise<VerifiedCmsSigner[]> {
    this.#pool.add(message.certificates);
    const signers = await this.#verifyAll(message.signers, subject, message);
    const { email } = this.#chainOptions;
    if (email === undefined || signers.some(({ certificate }) => this.#hasEmail(certificate))) {
      return signers;
    }
    // This throws the mismatch, unless the caller overrides it or skips the chain.
    await this.#validate(signers[0].certificate, message, email);
    return signers;
  }

  #hasEmail(certificate: Certificate): boolean {
    const { email } = this.#chainOptions;
    return email !== undefined && matchEmail(certificate, email) !== undefined;
  }

  async #verifyAll(
    infos: readonly CmsSignerInfo[],
    subject: SignedSubject,
    bundle: CmsBundle,
  ): Promise<VerifiedCmsSigner[]> {
    infos.forEach(() => this.#count());
    const signers: VerifiedCmsSigner[] = [];
    for (const info of infos) {
      this.#options.signal?.throwIfAborted();
      const signer = await this.#verify(info, subject, bundle);
      const counter = this.#options.verifyCountersignatures
        ? valuesOf(info.unsignedAttributes, ID_COUNTERSIGNATURE)
        : [];
      const { limits } = this.#options;
      const counterInfos = counter.map((value) => signerInfo.decode(value, { limits }));
      const countersigners = await this.#verifyAll(counterInfos, subjectOf(info.signature), bundle);
      signers.push({ ...signer, countersigners });
    }
    return signers;
  }

  async #verify(
    info: CmsSignerInfo,
    subject: SignedSubject,
    bundle: CmsBundle,
  ): Promise<VerifiedCmsSigner> {
    const failures: CryptoError[] = [];
    for (const certificate of this.#candidates(info)) {
      const about = (): string => `Signer ${quoteSubject(certificate)} (${describeId(info.id)})`;
      try {
        const signer = await this.#verifyAs(certificate, info, subject, bundle);
        trace("cms", () => `${about()}: valid${this.#roots ? "" : ", chain not checked"}`);
        return signer;
      } catch (error) {
        if (!(error instanceof CryptoError)) throw error;
        trace("cms", () => `${about()}: ${error.code}: ${error.message}`);
        failures.push(error);
      }
    }
    const remedy = this.#pinned
      ? "is not among `signerCertificates`"
      : "is not in the message. Add it to `intermediates`";
    throw failures[0] ??
      new CryptoError(
        "SIGNER_NOT_FOUND",
        `The signer's certificate, ${describeId(info.id)}, ${remedy}`,
      );
  }

  #candidates({ id }: CmsSignerInfo): Certificate[] {
    // A self-signed signer that is in `roots` need not be in the message.
    const trusted = id.type === "issuerAndSerial" && this.#roots?.findBySubject(id.issuer) || [];
    const found = new TrustStore();
    for (const known of this.#pinned ? [this.#pinned] : [this.#pool, trusted]) {
      for (const certificate of known) {
        if (found.size === MAX_CANDIDATES) break;
        if (matchesCmsId(certificate, id)) found.add(certificate);
      }
    }
    return [...found].sort((a, b) => Number(this.#hasEmail(b)) - Number(this.#hasEmail(a)));
  }

  async #verifyAs(
    certificate: Certificate,
    info: CmsSignerInfo,
    subject: SignedSubject,
    bundle: CmsBundle,
  ): Promise<VerifiedCmsSigner> {
    const validated = this.#validated.get(certificate) ?? this.#validate(certificate, bundle);
    this.#validated.set(certificate, validated);
    const { chain, publicKey } = await validated;
    const { digest, signedAttributes } = checkSignature(info, subject, publicKey, this.#policy);
    const isBound = checkSigningCertificate(signedAttributes, certificate, this.#policy.algorithms);
    if (!isBound && this.#options.requireSigningCertificate) {
      badAttribute("the signing-certificate attribute is missing");
    }
    return {
      certificate,
      chain,
      signingTime: singleValue(signedAttributes, ID_SIGNING_TIME, time),
      digest,
      signedAttributes,
      capabilities: ifReadable(() =>
        singleValue(signedAttributes, ID_SMIME_CAPABILITIES, capabilities)
      ),
      receiptRequest: ifReadable(() => receiptRequestOf(signedAttributes)),
      countersigners: [],
      info,
    };
  }

  async #validate(certificate: Certificate, bundle: CmsBundle, email?: string): Promise<Validated> {
    const { algorithms } = this.#policy;
    if (!this.#roots) return { chain: [], publicKey: publicKeyOf(certificate, { algorithms }) };
    const options = this.#chainOptions;
    const { crls, ocspResponses } = this.#carried ??= evidenceOf(bundle, options);
    return await validateChain(
      certificate,
      {
        ...options,
        roots: this.#roots,
        email,
        intermediates: [],
        revocation: revocationModeOf(options),
        crls: [...options.crls ?? [], ...crls],
        ocspResponses: [...options.ocspResponses ?? [], ...ocspResponses],
      },
      algorithms,
      { pool: this.#pool, purpose: this.#purpose },
    );
  }
}
