import { algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { bitStringBytes } from "../../asn1/primitives.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { equalBytes } from "../../core/bytes.ts";
import { encodeBase64 } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import type { AnyErrorCode } from "../../core/error_codes.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import { publicKeyFromInfo } from "../../evp/keyfile/key_info.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { decodeSignatureAlgorithm } from "../../evp/signature_identifier.ts";
import type { Certificate, Signed, SubjectPublicKeyInfo } from "../types.ts";
import type { ChainBudget } from "./budget.ts";
import { type Problem, problem } from "./failure.ts";
import { type Part, remember } from "./peer_cache.ts";

/** The bits of security that each of OpenSSL's levels asks for. */
export const LEVEL_BITS: readonly number[] = [0, 80, 112, 128, 192, 256];

export const SHA1_COLLISION_BITS = 63;

/** Collision resistance in bits: half the digest size, except for broken digests. */
export function collisionBits({ oid = "", outputLength }: Digest): number {
  if (oid.startsWith("1.2.840.113549.2.")) return 39;
  return oid === "1.3.14.3.2.26" ? SHA1_COLLISION_BITS : 4 * outputLength;
}

/** Converts a key or algorithm error to a problem, so that other paths can be tried. */
function asProblem(error: unknown, code: AnyErrorCode, what: string): Problem {
  if (!(error instanceof CryptoError)) throw error;
  const isUnavailable = error.code === "UNSUPPORTED_ALGORITHM";
  return problem(isUnavailable ? error.code : code, `${what}. ${error.message}`);
}

/** The outer encoding is not signed, so BER would let anyone change a certificate's fingerprint. */
function hasDerWrapping(signed: Signed | Certificate, identifier: Uint8Array): boolean {
  if (!("notAfter" in signed)) return true;
  const parts = [signed.signedBytes, identifier, bitStringBytes.encode(signed.signature)];
  return equalBytes(signed.der, encodeElement(TAG_SEQUENCE, parts));
}

/**
 * Verifies a signature over the received bytes. Returns the problem, or the digest that it uses.
 */
export function checkSignature(
  signed: Signed,
  key: PublicKey,
  algorithms: AlgorithmSource,
): { readonly problem?: Problem; readonly digest?: Digest } {
  const { signatureAlgorithm: outer, innerSignatureAlgorithm: inner } = signed;
  const identifier = algorithmIdentifier.encode(outer);
  // RFC 5280 §4.1.1.2: the outer identifier is not signed, so it must repeat the inner one.
  if (inner && !equalBytes(algorithmIdentifier.encode(inner), identifier)) {
    return {
      problem: problem("SIGNATURE_ALGORITHM_INCONSISTENCY", "its two signature algorithms differ"),
    };
  }
  if (!hasDerWrapping(signed, identifier)) {
    return { problem: problem("CERT_SIGNATURE_FAILURE", "its signature is not in DER") };
  }
  try {
    const options = decodeSignatureAlgorithm(outer, key, algorithms);
    if (
      !signed.signatureUnusedBits &&
      key.verify(signed.signature, signed.signedBytes, options) === true
    ) {
      return { digest: options.digest };
    }
    return {
      problem: problem(
        "CERT_SIGNATURE_FAILURE",
        "its signature does not match the signer's key",
      ),
    };
  } catch (error) {
    return {
      problem: asProblem(error, "CERT_SIGNATURE_FAILURE", "its signature cannot be checked"),
    };
  }
}

/**
 * The cache key: everything that `checkSignature` reads from the structure and the signer's key.
 */
function signatureInputs(signed: Signed | Certificate, signer: SubjectPublicKeyInfo): Part[] {
  const { signatureAlgorithm: outer, innerSignatureAlgorithm: inner } = signed;
  return [
    ...["signature", signer.oid, signer.parameters, signer.key],
    ...[outer.oid, outer.parameters, inner?.oid, inner?.parameters],
    ...[signed.signedBytes, signed.signature, signed.signatureUnusedBits],
    "notAfter" in signed ? signed.der : undefined,
  ];
}

/** The peer chooses the key size, so large keys cost more: RSA-4096 is 1, RSA-16384 is 16. */
function signatureCost({ oid, der }: SubjectPublicKeyInfo): number {
  return oid.startsWith("1.2.840.") ? Math.min(Math.ceil(der.length / 640) ** 2, 25) : 1;
}

interface KeyRecord {
  key?: PublicKey;
  readonly verdicts: Map<Signed, Problem | undefined>;
}

/** Checks the signatures of one validation. Each is verified once, however many paths share it. */
export class SignatureChecker {
  readonly algorithms: AlgorithmSource;
  readonly #level: number;
  readonly #budget: ChainBudget;
  readonly #records = new Map<string, KeyRecord>();
  readonly #digests = new Map<Signed, Digest>();

  constructor(algorithms: AlgorithmSource, level: number, budget: ChainBudget) {
    this.algorithms = algorithms;
    this.#level = level;
    this.#budget = budget;
  }

  #record({ der }: SubjectPublicKeyInfo): KeyRecord {
    const id = encodeBase64(der);
    let record = this.#records.get(id);
    if (!record) this.#records.set(id, record = { verdicts: new Map() });
    return record;
  }

  keyOf(info: SubjectPublicKeyInfo): PublicKey {
    const { oid, parameters, key } = info;
    return this.#record(info).key ??= remember(
      this.algorithms,
      ["key", oid, parameters, key],
      () => {
        const own = { oid, parameters: parameters?.slice(), key: key.slice() };
        return publicKeyFromInfo(own, this.algorithms);
      },
    );
  }

  #verdict(signed: Signed, info: SubjectPublicKeyInfo): Problem | undefined {
    let key: PublicKey;
    try {
      key = this.keyOf(info);
    } catch (error) {
      return asProblem(
        error,
        "UNABLE_TO_DECODE_ISSUER_PUBLIC_KEY",
        "its signer's key cannot be used",
      );
    }
    const { problem, digest } = remember(
      this.algorithms,
      signatureInputs(signed, info),
      () => checkSignature(signed, key, this.algorithms),
      (verdict) => !verdict.problem,
    );
    if (digest) this.#digests.set(signed, digest);
    return problem;
  }

  /** Why `signed` is not signed by this key, if it is not. */
  findSignatureProblem(signed: Signed, info: SubjectPublicKeyInfo): Problem | undefined {
    const { verdicts } = this.#record(info);
    if (!verdicts.has(signed)) {
      this.#budget.spend("maxSignatures", signatureCost(info));
      verdicts.set(signed, this.#verdict(signed, info));
    }
    return verdicts.get(signed);
  }

  #tooWeak(code: AnyErrorCode, what: string): Problem {
    const remedy = "Replace it, or lower `securityLevel`";
    return problem(code, `${what} is too weak for security level ${this.#level}. ${remedy}`);
  }

  /** Reports a weak digest in a signature that `findSignatureProblem` has already accepted. */
  findWeakDigest(signed: Signed): Problem | undefined {
    const digest = this.#digests.get(signed);
    if (!digest || collisionBits(digest) >= LEVEL_BITS[this.#level]) return undefined;
    return this.#tooWeak("CA_MD_TOO_WEAK", `its signature with ${digest.name}`);
  }

  findWeakKey(info: SubjectPublicKeyInfo, role: "CA" | "EE"): Problem | undefined {
    if (this.#level === 0) return undefined;
    try {
      const { securityBits, bits, algorithm } = this.keyOf(info);
      if (securityBits >= LEVEL_BITS[this.#level]) return undefined;
      return this.#tooWeak(`${role}_KEY_TOO_SMALL`, `its ${bits}-bit ${algorithm.name} key`);
    } catch (error) {
      return asProblem(error, "INVALID_KEY", "its key cannot be used");
    }
  }
}
