// Matches keys to certificates and puts chains in order. It checks no signature.
import type { Bytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { trace } from "../core/trace.ts";
import { EC_PUBLIC_KEY } from "../evp/curve/ec_encoding.ts";
import type { KeyInfo, PrivateKey } from "../evp/key/key.ts";
import { certifiesKey } from "../x509/identity.ts";
import { isSelfIssued, nameKey } from "../x509/name_compare.ts";
import { quoteName } from "../x509/name_rfc4514.ts";
import type { Certificate } from "../x509/types.ts";
import { keyCost, type Pkcs12Budget } from "./budget.ts";
import type { Pkcs12Bag, Pkcs12CertificateBag, Pkcs12Identity, Pkcs12KeyBag } from "./types.ts";

/** No real chain is this long. The limit bounds the work when many keys share one chain. */
const MAX_CHAIN_LENGTH = 64;

/** A map key for a public key. An EC point may be compressed, so only its x coordinate is used. */
function keyIndex({ oid, key }: KeyInfo): string {
  if (oid !== EC_PUBLIC_KEY) return encodeHex(key);
  return encodeHex(key.subarray(1, key[0] < 4 ? key.length : (key.length + 1) / 2));
}

function hexOf(id: Uint8Array | undefined): string {
  return id ? encodeHex(id) : "";
}

/** A file's certificates, indexed so that the work per key does not grow with their number. */
export class CertificatePool {
  /** Each certificate once, in the file's order. */
  readonly certificates: Certificate[] = [];
  /** Those that the file marks as trusted. */
  readonly trusted: Set<Certificate> = new Set();
  readonly #byKey = new Map<string, Pkcs12CertificateBag[]>();
  readonly #bySubject = new Map<string, Certificate>();
  readonly #budget: Pkcs12Budget;

  constructor(bags: readonly Pkcs12Bag[], budget: Pkcs12Budget) {
    this.#budget = budget;
    const byEncoding = new Map<string, Certificate>();
    for (const bag of bags) {
      if (bag.type !== "certificate") continue;
      const encoding = encodeHex(bag.certificate.der);
      if (!byEncoding.has(encoding)) byEncoding.set(encoding, this.#add(bag.certificate));
      const certificate = byEncoding.get(encoding)!;
      if (bag.trusted) this.trusted.add(certificate);
      const index = keyIndex(certificate.publicKeyInfo);
      if (!this.#byKey.has(index)) this.#byKey.set(index, []);
      this.#byKey.get(index)!.push({ ...bag, certificate });
    }
  }

  /** A key with its chain, which is empty if no certificate is for it. */
  identityOf(bag: Pkcs12KeyBag): Pkcs12Identity {
    const { type: _, ...fields } = bag;
    const leaf = this.#leafOf(bag);
    const certificates = leaf ? this.#chainOf(leaf.certificate) : [];
    trace("pkcs12", () => {
      const chain = certificates.map(({ subject }) => quoteName(subject)).join(" < ");
      return `The ${bag.key.algorithm.name} key has ${
        leaf ? `the chain ${chain}` : "no certificate"
      }`;
    });
    return {
      ...fields,
      key: bag.key as PrivateKey<Bytes>,
      name: bag.name ?? leaf?.name,
      certificates,
    };
  }

  #add(certificate: Certificate): Certificate {
    const subject = nameKey(certificate.subject);
    for (const suffix of [hexOf(certificate.extensions.subjectKeyIdentifier), "any"]) {
      if (!this.#bySubject.has(subject + suffix)) {
        this.#bySubject.set(subject + suffix, certificate);
      }
    }
    this.certificates.push(certificate);
    return certificate;
  }

  /**
   * Finds the leaf by public key. If several match, prefers the same localKeyId, then the latest
   * expiry.
   */
  #leafOf({ key: { publicKey }, keyIdentifier }: Pkcs12KeyBag): Pkcs12CertificateBag | undefined {
    const wanted = hexOf(keyIdentifier);
    const candidates = this.#byKey.get(keyIndex(publicKey.toKeyInfo())) ?? [];
    this.#budget.spend("maxTotalIterations", candidates.length * keyCost(publicKey));
    const matches = candidates.filter(({ certificate }) => certifiesKey(certificate, publicKey));
    return matches.find((bag) => wanted && hexOf(bag.keyIdentifier) === wanted) ??
      matches.sort((a, b) => +b.certificate.notAfter - +a.certificate.notAfter)[0];
  }

  #chainOf(leaf: Certificate): Certificate[] {
    const chain = [leaf];
    while (chain.length < MAX_CHAIN_LENGTH) {
      const issuer = this.#issuerOf(chain.at(-1)!);
      if (!issuer || chain.includes(issuer)) break;
      chain.push(issuer);
    }
    return chain;
  }

  #issuerOf(certificate: Certificate): Certificate | undefined {
    const { authorityKeyIdentifier, subjectKeyIdentifier } = certificate.extensions;
    const wanted = hexOf(authorityKeyIdentifier?.keyIdentifier);
    const isRoot = isSelfIssued(certificate) && (!wanted || wanted === hexOf(subjectKeyIdentifier));
    if (isRoot) return undefined;
    const issuer = nameKey(certificate.issuer);
    return this.#bySubject.get(issuer + (wanted || "any")) ?? this.#bySubject.get(issuer);
  }
}
