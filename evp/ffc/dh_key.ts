import { integer, smallInteger, unsignedBytes } from "../../asn1/integer.ts";
import { any } from "../../asn1/schema.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { bigIntToBytes, bitLength, bytesToBigInt } from "../../bn/bytes.ts";
import { equalsByte, wipe } from "../../bn/magnitude.ts";
import { securityBits } from "../../bn/security.ts";
import type { Binary, Bytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { Secret } from "../../core/secret.ts";
import { decodingOptions, invalidKey, refuseSecretForm } from "../key/checks.ts";
import {
  type DecodeKeyOptions,
  type KeyAlgorithm,
  type KeyInfo,
  PrivateKey,
  PublicKey,
} from "../key/key.ts";
import { type DhParameters, findGroup, safePrimeGroups } from "./dh_groups.ts";
import { rfc5114Order } from "./dh_rfc5114.ts";
import { checkGroup, privateValue, publicValue, secretPower } from "./finite_field.ts";

/** dhKeyAgreement, of PKCS#3. */
export const DH_PKCS3 = "1.2.840.113549.1.3.1";
/** dhpublicnumber, of X9.42. */
export const DH_X942 = "1.2.840.10046.2.1";

/** PKCS#3 §9. */
const pkcs3Parameters = /* @__PURE__ */ sequence(() => ({
  p: integer(),
  g: integer(),
  privateBits: optional(smallInteger({ min: 0 })),
}));

/** RFC 3279 §2.3.3. */
const x942Parameters = /* @__PURE__ */ sequence(() => ({
  p: integer(),
  g: integer(),
  q: integer(),
  j: optional(integer()),
  validation: optional(any),
}));

/** Reads the parameters of either kind of key. */
export function decodeDhParameters(oid: string, der: Uint8Array): DhParameters {
  if (oid === DH_X942) {
    const { p, g, q } = x942Parameters.decode(der);
    return { p, g, q };
  }
  const { p, g, privateBits } = pkcs3Parameters.decode(der);
  return privateBits ? { p, g, privateBits } : { p, g };
}

/** Writes the parameters of either kind of key. A named group's own `privateBits` is omitted. */
export function encodeDhParameters(oid: string, group: DhParameters): Bytes {
  const { p, g, q, privateBits } = group;
  if (oid === DH_X942) return x942Parameters.encode({ p, g, q: q! });
  const usual = privateBits === findGroup(group, safePrimeGroups())?.privateBits;
  return pkcs3Parameters.encode({ p, g, privateBits: usual ? undefined : privateBits });
}

const checked = /* @__PURE__ */ new WeakSet<DhParameters>();

/** A checked and frozen copy of a group. A named one is recognised, and so gains its q. */
export function acceptGroup(group: DhParameters, options: DecodeKeyOptions = {}): DhParameters {
  options = decodingOptions(options);
  if (checked.has(group) && !options.limits) return group;
  checkGroup("DH", group, options.limits);
  const { p, g } = group;
  const named = findGroup(group, safePrimeGroups());
  const { q = named?.q, privateBits = named?.privateBits } = group;
  if (privateBits !== undefined) requireInteger(privateBits, "option privateBits", 1, bitLength(p));
  const copy = Object.freeze({ p, g, q, privateBits });
  checked.add(copy);
  return copy;
}

/** A Diffie-Hellman public key: a value that is known to be in its group. */
export class DhPublicKey extends PublicKey<Bytes> {
  /** `dh` or `dhX942`. */
  readonly algorithm: KeyAlgorithm;
  /** The size of p. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  readonly #group: DhParameters;
  readonly #y: bigint;

  /** As `dh.importPublicKey`. */
  constructor(
    algorithm: KeyAlgorithm,
    y: bigint | Binary,
    parameters: DhParameters,
    options?: DecodeKeyOptions,
  ) {
    super();
    const { p, q } = this.#group = acceptGroup(parameters, options);
    if (algorithm.oid === DH_X942 && !q) throw invalidKey("DH", "the X9.42 form needs q");
    this.#y = publicValue("DH", y, { ...this.#group, q: q ?? rfc5114Order(this.#group) });
    this.algorithm = algorithm;
    this.bits = bitLength(p);
    this.securityBits = securityBits(this.bits, q && bitLength(q) || undefined);
  }

  /** The group. */
  get parameters(): DhParameters {
    return this.#group;
  }

  /** The group and the public value y. */
  toNumbers(): DhParameters & { readonly y: bigint } {
    return { ...this.#group, y: this.#y };
  }

  /** The public value, big-endian and padded to the length of p. */
  toRaw(): Bytes {
    return bigIntToBytes(this.#y, { length: Math.ceil(this.bits / 8) });
  }

  /** The parts of the key's SubjectPublicKeyInfo. */
  toKeyInfo(): KeyInfo {
    const { oid } = this.algorithm;
    return {
      oid,
      parameters: encodeDhParameters(oid, this.#group),
      key: integer().encode(this.#y),
    };
  }
}

/** A Diffie-Hellman private key. */
export class DhPrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  readonly publicKey: DhPublicKey;
  readonly #secret: Secret;

  /** As `dh.importPrivateKey`. */
  constructor(
    algorithm: KeyAlgorithm,
    x: bigint | Binary,
    parameters: DhParameters,
    options?: DecodeKeyOptions,
  ) {
    super();
    const group = acceptGroup(parameters, options);
    const exponent = privateValue("DH", x, group);
    try {
      this.publicKey = new DhPublicKey(algorithm, secretPower(group.g, exponent, group.p), group);
      this.#secret = new Secret(exponent);
    } finally {
      wipe(exponent);
    }
  }

  /** The public numbers and the secret x, which as a `bigint` cannot be wiped. */
  toNumbers(): DhParameters & { readonly y: bigint; readonly x: bigint } {
    return { ...this.publicKey.toNumbers(), x: bytesToBigInt(this.#secret.bytes) };
  }

  /** The parts of the key's PKCS#8 form. They hold the secret. */
  toKeyInfo(): KeyInfo {
    return { ...this.publicKey.toKeyInfo(), key: unsignedBytes.encode(this.#secret.bytes) };
  }

  /** The shared secret, padded to the length of p. Pass it through a KDF before use. */
  override deriveSecret(peer: PublicKey): Bytes {
    refuseSecretForm(arguments[1], arguments[2]);
    const own = this.publicKey.parameters;
    const theirs = peer instanceof DhPublicKey ? peer.toNumbers() : undefined;
    if (theirs?.p !== own.p || theirs.g !== own.g) {
      throw new CryptoError("KEY_MISMATCH", "The peer's key is not a DH key of the same group");
    }
    // The peer's file may have stated no q, or a false one, so ours is the one that counts.
    const y = theirs.q === own.q ? theirs.y : publicValue("DH", theirs.y, own);
    const secret = secretPower(y, this.#secret.bytes, own.p);
    if (equalsByte(secret, 1)) {
      throw invalidKey("DH", "the peer's value gives a shared secret of 1");
    }
    return secret as Bytes;
  }

  /** Wipes the key. */
  [Symbol.dispose](): void {
    this.#secret.dispose();
  }
}
