// What ML-KEM and ML-DSA keys share: a seed, its expansion, and their forms in a key file.
import { choice } from "../../asn1/choice.ts";
import { octetString } from "../../asn1/primitives.ts";
import { sequence } from "../../asn1/sequence.ts";
import { implicit } from "../../asn1/tagged.ts";
import { type Binary, type Bytes, requireBytes, timingSafeEqual } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { Secret } from "../../core/secret.ts";
import { decodingKey, generationOptions, invalidKey } from "../key/checks.ts";
import { type KeyInfo, PrivateKey, PublicKey, type RawKeyAlgorithm } from "../key/key.ts";
import type { PublicMatter } from "./ring_workspace.ts";

/** The names and sizes of one parameter set of ML-KEM or ML-DSA. */
export interface LatticeDescription {
  /** The standard name, such as `"ML-KEM-768"`. */
  readonly name: string;
  /** The dotted identifier of its keys. */
  readonly oid: string;
  /** The size of a key in bits, as OpenSSL reports it. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  /** The size of a private key's seed, in bytes. */
  readonly seedLength: number;
  /** The size of a private key in its expanded form, in bytes. */
  readonly expandedKeyLength: number;
  /** The size of a public key, in bytes. */
  readonly publicKeyLength: number;
}

/** A parameter set of ML-KEM or ML-DSA. */
export interface LatticeAlgorithm<
  Public extends LatticePublicKey = LatticePublicKey,
  Private extends LatticePrivateKey = LatticePrivateKey,
> extends LatticeDescription, RawKeyAlgorithm {
  /** Makes a new key. */
  generateKey(options?: RandomOptions): Private;
  /** Validates a public key in its wire form. */
  importPublicKey(raw: Binary): Public;
  /** Makes a private key from its seed, or validates an expanded one. */
  importPrivateKey(raw: Binary): Private;
  /** Makes a public key from the parts of a SubjectPublicKeyInfo. */
  decodePublicKey(info: KeyInfo): Public;
  /** Makes a private key from the parts of a PKCS#8 file: a seed, an expanded key or both. */
  decodePrivateKey(info: KeyInfo): Private;
}

let reveal: (key: LatticePublicKey) => PublicMatter;

/** A key's own bytes, and what is kept with them. */
export function matterOf(key: LatticePublicKey): PublicMatter {
  return reveal(key);
}

/** An ML-KEM or ML-DSA public key. */
export abstract class LatticePublicKey extends PublicKey<Bytes> {
  /** The parameter set. */
  readonly algorithm: LatticeAlgorithm;
  /** The size of the key in bits, as OpenSSL reports it. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  readonly #matter: PublicMatter;

  /** Copies the key, which must have its parameter set's length. */
  protected constructor(algorithm: LatticeAlgorithm, raw: Binary) {
    super();
    reveal ??= (key) => key.#matter;
    const bytes = requireBytes(raw, "public key").slice();
    if (bytes.length !== algorithm.publicKeyLength) {
      const cause = `it has ${bytes.length} bytes, not ${algorithm.publicKeyLength}`;
      throw invalidKey(`${algorithm.name} public`, cause);
    }
    this.#matter = { bytes };
    this.algorithm = algorithm;
    this.bits = algorithm.bits;
    this.securityBits = algorithm.securityBits;
  }

  /** The key in its wire form. */
  toRaw(): Bytes {
    return this.#matter.bytes.slice();
  }

  /** The parts of the key's SubjectPublicKeyInfo. */
  toKeyInfo(): KeyInfo {
    return { oid: this.algorithm.oid, key: this.toRaw() };
  }
}

/** RFC 9881 §6 and RFC 9935 §6. */
const privateKeySchema = /* @__PURE__ */ choice(() => ({
  seed: implicit(0, octetString),
  expandedKey: octetString,
  both: sequence(() => ({ seed: octetString, expandedKey: octetString })),
}));

/** An ML-KEM or ML-DSA private key. */
export abstract class LatticePrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  abstract override readonly publicKey: LatticePublicKey;
  readonly #seed?: Secret;
  readonly #expanded: Secret;

  /** Copies the seed, if there is one, and copies and wipes `expanded`. */
  protected constructor(expanded: Uint8Array, seed: Uint8Array | undefined) {
    super();
    this.#expanded = new Secret(expanded);
    this.#seed = seed && new Secret(seed);
    expanded.fill(0);
  }

  /** Runs a private operation on the expanded key, which it must not keep. */
  protected withExpanded<T>(operate: (expanded: Uint8Array) => T): T {
    return operate(this.#expanded.bytes);
  }

  /** Whether the seed is known. It cannot be recovered from an expanded key. */
  get hasSeed(): boolean {
    return this.#seed !== undefined;
  }

  /** A copy of the seed. Throws `UNSUPPORTED_OPERATION` if the key was loaded without one. */
  toRaw(): Bytes {
    if (this.#seed) return this.#seed.bytes.slice();
    throw new CryptoError(
      "UNSUPPORTED_OPERATION",
      `This ${this.algorithm.name} key was loaded without its seed, so it has only the expanded form`,
    );
  }

  /** A copy of the key in the expanded form of FIPS 203 or FIPS 204. */
  toExpanded(): Bytes {
    return this.#expanded.bytes.slice();
  }

  /** The parts of the key's PKCS#8 form: the seed if it is known, or else the expanded key. */
  toKeyInfo(): KeyInfo {
    const type = this.#seed ? "seed" : "expandedKey";
    const value = (this.#seed ?? this.#expanded).bytes;
    return { oid: this.algorithm.oid, key: privateKeySchema.encode({ type, value }) };
  }

  /** Wipes the key. */
  [Symbol.dispose](): void {
    this.#seed?.dispose();
    this.#expanded.dispose();
  }
}

/** Tells a seed (true) from an expanded key (false) by its length, and refuses anything else. */
export function isSeed(algorithm: LatticeDescription, raw: Uint8Array): boolean {
  const { name, seedLength, expandedKeyLength } = algorithm;
  if (raw.length === seedLength || raw.length === expandedKeyLength) {
    return raw.length === seedLength;
  }
  const cause = `it has ${raw.length} bytes, not ${seedLength} or ${expandedKeyLength}`;
  throw invalidKey(`${name} private`, cause);
}

/** The constructors of a parameter set's keys, from the two that take raw bytes. */
export function latticeKeyMakers<
  Public extends LatticePublicKey,
  Private extends LatticePrivateKey,
>(
  description: LatticeDescription,
  importPublicKey: (raw: Binary) => Public,
  importPrivateKey: (raw: Binary) => Private,
): Omit<LatticeAlgorithm<Public, Private>, "type"> {
  const { name, oid, seedLength, expandedKeyLength, publicKeyLength } = description;

  function unwrap(info: KeyInfo): Uint8Array {
    if (info.oid !== oid) throw invalidKey(name, `its algorithm is ${info.oid}`);
    if (info.parameters) throw invalidKey(name, "its algorithm has parameters");
    return info.key;
  }

  /** The form of OQS's provider, which OpenSSL calls oqskeypair: the expanded and the public key. */
  function importPair(pair: Uint8Array): Private {
    const key = importPrivateKey(pair.subarray(0, expandedKeyLength));
    if (timingSafeEqual(key.publicKey.toRaw(), pair.subarray(expandedKeyLength))) return key;
    key[Symbol.dispose]();
    throw invalidKey(`${name} private`, "its public half belongs to another key");
  }

  function decodePrivateKey(info: KeyInfo): Private {
    const stored = unwrap(info);
    // OpenSSL's bare-seed and bare-priv have no tag. No other form has either length.
    if (stored.length === seedLength || stored.length === expandedKeyLength) {
      return importPrivateKey(stored);
    }
    const form = decodingKey(name, () => privateKeySchema.decode(stored));
    if (form.type === "expandedKey" && form.value.length === expandedKeyLength + publicKeyLength) {
      return importPair(form.value);
    }
    const raw = form.type === "both" ? form.value.seed : form.value;
    if (isSeed(description, raw) === (form.type === "expandedKey")) {
      throw invalidKey(`${name} private`, "its length does not fit its form");
    }
    const key = importPrivateKey(raw);
    if (form.type !== "both") return key;
    const expanded = key.toExpanded();
    const consistent = timingSafeEqual(expanded, form.value.expandedKey);
    expanded.fill(0);
    if (consistent) return key;
    key[Symbol.dispose]();
    throw invalidKey(`${name} private`, "its seed does not match its expanded form");
  }

  return {
    ...description,
    importPublicKey,
    importPrivateKey,
    decodePublicKey: (info) => importPublicKey(unwrap(info)),
    decodePrivateKey,
    generateKey(options): Private {
      const seed = randomBytes(seedLength, generationOptions(description, options));
      const key = importPrivateKey(seed);
      seed.fill(0);
      return key;
    },
  };
}
