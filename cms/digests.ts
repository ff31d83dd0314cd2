import { type AlgorithmIdentifier, hasNoParameters } from "../asn1/algorithm_identifier.ts";
import { smallInteger } from "../asn1/integer.ts";
import { equalBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { requireDigest } from "../evp/digest/check.ts";
import type { Digest, Hasher } from "../evp/digest/types.ts";
import { type AlgorithmOptions, type AlgorithmSource, requireAlgorithm } from "../evp/lookup.ts";
import { signaturePairing } from "../evp/signature_identifier.ts";

export const ID_SHAKE128 = "2.16.840.1.101.3.4.2.11";
export const ID_SHAKE256 = "2.16.840.1.101.3.4.2.12";
/** RFC 8419 §2.3: SHAKE256 with its output size as a parameter, which Ed448 sets to 512 bits. */
const ID_SHAKE256_LEN = "2.16.840.1.101.3.4.2.18";

/** The digest identifier for Ed448. */
export function shake256Identifier(): AlgorithmIdentifier {
  return { oid: ID_SHAKE256_LEN, parameters: smallInteger().encode(512) };
}

/** The digest OID of an identifier. Some signers put a signature algorithm's OID here instead. */
export function digestOidOf({ oid }: AlgorithmIdentifier): string {
  return signaturePairing(oid)?.digestOid ?? oid;
}

/** The OID of the digest that an identifier names, or undefined if its parameters are unknown. */
export function plainOid({ oid, parameters }: AlgorithmIdentifier): string | undefined {
  if (hasNoParameters({ oid, parameters })) return digestOidOf({ oid });
  return oid === ID_SHAKE256_LEN && equalBytes(parameters!, shake256Identifier().parameters!)
    ? ID_SHAKE256
    : undefined;
}

/** The digest that an identifier names. */
export function digestOf(identifier: AlgorithmIdentifier, algorithms: AlgorithmSource): Digest {
  const oid = plainOid(identifier);
  if (oid) return requireAlgorithm(algorithms, "digest", oid);
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `The digest ${identifier.oid} has unknown parameters`,
  );
}

/** RFC 5754 §2: a digest is written without parameters. */
export function digestIdentifier(digest: Digest): AlgorithmIdentifier {
  requireDigest(digest);
  if (digest.oid) return { oid: digest.oid };
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `${digest.name} has no OID, so CMS cannot use it`,
  );
}

/** Returns `digest`, or its implementation from the `algorithms` option if that is set. */
export function permittedDigest(digest: Digest, { algorithms }: AlgorithmOptions): Digest {
  const { oid } = digestIdentifier(digest);
  return algorithms ? requireAlgorithm(algorithms, "digest", oid) : digest;
}

/** Returns `hash`, or throws if `digest` cannot have made it. */
export function requireHashLength(hash: Uint8Array, digest: Digest): Uint8Array {
  if (hash.length === digest.outputLength) return hash;
  throw new CryptoError(
    "INVALID_LENGTH",
    `A ${digest.name} hash has ${digest.outputLength} bytes, not ${hash.length}`,
  );
}

/** Hashes content with several digests in one pass. */
export class ContentHashes {
  readonly #hashers = new Map<string | undefined, Hasher>();

  constructor(digests: readonly Digest[]) {
    for (const digest of digests) {
      if (!this.#hashers.has(digest.oid)) this.#hashers.set(digest.oid, digest.create());
    }
  }

  /**
   * Hashes with the digests that a message lists. An unavailable one fails only the signers that
   * use it.
   */
  static announced(
    identifiers: readonly AlgorithmIdentifier[],
    algorithms: AlgorithmSource,
  ): ContentHashes {
    const oids = new Set(identifiers.map(plainOid));
    return new ContentHashes(
      [...oids].flatMap((oid) => oid && algorithms.find("digest", oid) || []),
    );
  }

  update(chunk: Uint8Array): void {
    for (const hasher of this.#hashers.values()) hasher.update(chunk);
  }

  /** The hash of all the content. */
  get(digest: Digest): Uint8Array {
    const hash = this.#hashers.get(digest.oid)?.digest();
    if (hash) return hash;
    throw new CryptoError(
      "DIGEST_NOT_ANNOUNCED",
      `A signer uses ${digest.name}, which the message does not list among its digests`,
    );
  }
}
