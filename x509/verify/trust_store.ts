import { encodeBase64 } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { toCertificate, toCertificates } from "../certificate.ts";
import { nameKey } from "../name_compare.ts";
import type { Name } from "../name_types.ts";
import type { Certificate, CertificateInput, CertificatesInput, TrustSettings } from "../types.ts";
import type { CertificateSource, RootsInput } from "./types.ts";

/** Merges the settings of a certificate that is added twice. Only new purposes replace old ones. */
function mergeSettings(
  held: TrustSettings,
  added: TrustSettings,
  isSameList: boolean,
): TrustSettings {
  const statesPurposes = added.trusted !== undefined || added.rejected !== undefined;
  const { trusted, rejected } = statesPurposes ? added : held;
  return {
    trusted,
    // The order of a bundle must not decide whether a rejection holds.
    rejected: isSameList && held.rejected
      ? [...new Set([...held.rejected, ...rejected ?? []])]
      : rejected,
    alias: added.alias ?? held.alias,
    distrustAfter: added.distrustAfter ?? held.distrustAfter,
    nameConstraints: added.nameConstraints ?? held.nameConstraints,
  };
}

/**
 * Certificates that are parsed once and indexed by subject. Pass one as `roots` to use the same
 * certificates for many validations.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createIdentity, TrustStore } from "@tinsel/crypto/x509";
 * import { mozillaRoots } from "@tinsel/crypto/x509/roots";
 *
 * const ca = await createIdentity({ subject: "CN=Our CA", ca: true });
 * const roots = new TrustStore([...mozillaRoots]).add(ca.certificates);
 * assertEquals(roots.findBySubject(ca.certificates[0].subject).length, 1);
 * ```
 */
export class TrustStore implements CertificateSource, Iterable<Certificate> {
  /** Keyed by the base64 of the DER. */
  readonly #byEncoding = new Map<string, Certificate>();
  readonly #bySubject = new Map<string, Set<Certificate>>();

  /** Makes a store that holds the given certificates. */
  constructor(certificates: CertificatesInput = []) {
    this.add(certificates);
  }

  /** How many certificates it holds. */
  get size(): number {
    return this.#byEncoding.size;
  }

  /**
   * Adds certificates, and returns the store. Adding a certificate again only updates the trust
   * settings that the new copy has. If one call adds several copies, the rejections of all apply.
   */
  add(certificates: CertificatesInput): this {
    const added = new Set<Certificate>();
    for (let certificate of toCertificates(certificates)) {
      const encoding = encodeBase64(certificate.der);
      const held = this.#byEncoding.get(encoding);
      if (held && !certificate.trust) continue;
      if (held?.trust && held !== certificate) {
        const trust = mergeSettings(held.trust, certificate.trust!, added.has(held));
        certificate = { ...certificate, trust };
      }
      if (held) this.delete(held);
      added.add(certificate);
      this.#byEncoding.set(encoding, certificate);
      const key = nameKey(certificate.subject);
      this.#bySubject.set(key, (this.#bySubject.get(key) ?? new Set()).add(certificate));
    }
    return this;
  }

  /** Whether the store contains a certificate with the same encoding. */
  has(certificate: CertificateInput): boolean {
    return this.#byEncoding.has(encodeBase64(toCertificate(certificate).der));
  }

  /** Removes a certificate, and returns whether it was present. */
  delete(certificate: CertificateInput): boolean {
    const encoding = encodeBase64(toCertificate(certificate).der);
    const held = this.#byEncoding.get(encoding);
    if (held) this.#bySubject.get(nameKey(held.subject))!.delete(held);
    return this.#byEncoding.delete(encoding);
  }

  /** Returns every certificate whose subject matches this name. */
  findBySubject(subject: Name): readonly Certificate[] {
    return [...this.#bySubject.get(nameKey(subject)) ?? []];
  }

  /** Its certificates, in the order in which they were added. */
  [Symbol.iterator](): Iterator<Certificate> {
    return this.#byEncoding.values();
  }
}

/** Converts the `roots` option to a searchable source, which can be reused. */
export function toCertificateSource(roots: RootsInput): CertificateSource {
  if (!roots) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The `roots` option must give the certificates to trust, such as `mozillaRoots`",
    );
  }
  const isSource = typeof (roots as CertificateSource).findBySubject === "function";
  return isSource ? roots as CertificateSource : new TrustStore(roots as CertificatesInput);
}
