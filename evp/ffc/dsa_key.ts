import { integer, unsignedBytes } from "../../asn1/integer.ts";
import type { Schema } from "../../asn1/schema.ts";
import { sequence } from "../../asn1/sequence.ts";
import { bigIntToBytes, bitLength, bytesToBigInt } from "../../bn/bytes.ts";
import { requireBigInt } from "../../bn/check.ts";
import { equalsByte, padZeros, wipe } from "../../bn/magnitude.ts";
import { tryModInverse } from "../../bn/modular.ts";
import { modPow, modularSelector } from "../../bn/power.ts";
import { securityBits } from "../../bn/security.ts";
import {
  type Binary,
  type Bytes,
  concatBytes,
  type Input,
  requireBytes,
} from "../../core/bytes.ts";
import { Secret } from "../../core/secret.ts";
import { requireDigest } from "../digest/check.ts";
import { sha256 } from "../digest/sha256.ts";
import type { Digest } from "../digest/types.ts";
import { decodingOptions, invalidKey, requireSignedHash } from "../key/checks.ts";
import {
  type DecodeKeyOptions,
  type KeyAlgorithm,
  type KeyInfo,
  PrivateKey,
  PublicKey,
  type SignOptions,
} from "../key/key.ts";
import { nonces, truncateHash } from "../key/rfc6979.ts";
import { requireHashedOptions, requireMessage } from "../key/sign_options.ts";
import { decodePair, encodePair } from "../key/signature_pair.ts";
import {
  checkGroup,
  privateValue,
  publicValue,
  randomExponent,
  secretPower,
} from "./finite_field.ts";

/** The domain parameters of DSA. */
export interface DsaParameters {
  /** The prime modulus. */
  readonly p: bigint;
  /** The prime order of the generator. */
  readonly q: bigint;
  /** The generator. */
  readonly g: bigint;
}

/** Dss-Parms (RFC 3279 §2.3.2). */
export const dssParameters: Schema<DsaParameters> = /* @__PURE__ */ sequence(() => ({
  p: integer(),
  q: integer(),
  g: integer(),
}));

const checked = /* @__PURE__ */ new WeakSet<DsaParameters>();

/** A checked and frozen copy of the parameters. */
export function acceptDomain(domain: DsaParameters, options: DecodeKeyOptions = {}): DsaParameters {
  options = decodingOptions(options);
  if (checked.has(domain) && !options.limits) return domain;
  if (bitLength(requireBigInt(domain?.q, "number q")) > 512) {
    throw invalidKey("DSA", "q is over 512 bits");
  }
  const copy = Object.freeze({ p: domain.p, q: domain.q, g: domain.g });
  checkGroup("DSA", copy, options.limits);
  checked.add(copy);
  return copy;
}

function digestOf(options: SignOptions): Digest {
  return requireDigest(requireHashedOptions(options).digest ?? sha256);
}

/** A DSA public key. */
export class DsaPublicKey extends PublicKey<Bytes> {
  /** `dsa`. */
  readonly algorithm: KeyAlgorithm;
  /** The size of p. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  readonly #domain: DsaParameters;
  readonly #y: bigint;

  /** As `dsa.importPublicKey`. */
  constructor(
    algorithm: KeyAlgorithm,
    y: bigint | Binary,
    parameters: DsaParameters,
    options?: DecodeKeyOptions,
  ) {
    super();
    const { p, q } = this.#domain = acceptDomain(parameters, options);
    this.#y = publicValue("DSA", y, this.#domain);
    this.algorithm = algorithm;
    this.bits = bitLength(p);
    this.securityBits = securityBits(this.bits, bitLength(q));
  }

  /** p, q and g. */
  get parameters(): DsaParameters {
    return this.#domain;
  }

  /** p, q, g and the public value y. */
  toNumbers(): DsaParameters & { readonly y: bigint } {
    return { ...this.#domain, y: this.#y };
  }

  /** The parts of the key's SubjectPublicKeyInfo. */
  toKeyInfo(): KeyInfo {
    const parameters = dssParameters.encode(this.#domain);
    return { oid: this.algorithm.oid, parameters, key: integer().encode(this.#y) };
  }

  /** Whether `signature` is a valid signature of `data`. */
  override verify(signature: Binary, data: Input, options: SignOptions = {}): boolean {
    return this.verifyDigest(signature, digestOf(options)(requireMessage(data, options)), options);
  }

  /** As {@linkcode verify}, given the digest of the data (FIPS 186-4 §4.7). */
  override verifyDigest(signature: Binary, hash: Binary, options: SignOptions = {}): boolean {
    const { p, q, g } = this.#domain;
    const order = bigIntToBytes(q);
    const z = bytesToBigInt(
      truncateHash(
        requireSignedHash(hash, requireHashedOptions(options).digest && digestOf(options), order),
        order,
      ),
    );
    const pair = decodePair(requireBytes(signature, "signature"), order, options.encoding);
    const w = pair && tryModInverse(bytesToBigInt(pair.subarray(order.length)), q);
    if (!w) return false;
    const r = bytesToBigInt(pair.subarray(0, order.length));
    return modPow(g, z * w % q, p) * modPow(this.#y, r * w % q, p) % p % q === r;
  }
}

/** r ‖ s (FIPS 186-4 §4.6), or undefined in the rare case that one is zero. */
function signWithNonce(
  domain: DsaParameters,
  x: Uint8Array,
  z: Uint8Array,
  k: Uint8Array,
): Bytes | undefined {
  const { p, q, g } = domain;
  const modulo = modularSelector.get().prepare(bigIntToBytes(q), "public");
  const r = modulo.multiplyAdd(secretPower(g, k, p), Uint8Array.of(1));
  // s = (bz + bxr) / bk for a random b, so that no product has a secret beside a known number.
  const b = randomExponent(domain, Infinity, {});
  const [bz, bx, bk] = [z, x, k].map((value) => modulo.multiplyAdd(b, value));
  const inverse = modulo.publicPower(bk, bigIntToBytes(q - 2n));
  const sum = modulo.multiplyAdd(bx, r, bz);
  const s = modulo.multiplyAdd(sum, inverse);
  const inverted = equalsByte(modulo.multiplyAdd(bk, inverse), 1);
  wipe(b, bz, bx, bk, inverse, sum);
  if (!inverted) throw invalidKey("DSA", "q is not prime");
  return equalsByte(r, 0) || equalsByte(s, 0) ? undefined : concatBytes([r, s]);
}

/** A DSA private key. */
export class DsaPrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  readonly publicKey: DsaPublicKey;
  readonly #secret: Secret;

  /** As `dsa.importPrivateKey`. */
  constructor(
    algorithm: KeyAlgorithm,
    x: bigint | Binary,
    parameters: DsaParameters,
    options?: DecodeKeyOptions,
  ) {
    super();
    const domain = acceptDomain(parameters, options);
    const digits = privateValue("DSA", x, domain);
    const exponent = padZeros(digits, Math.ceil(bitLength(domain.q) / 8));
    try {
      this.publicKey = new DsaPublicKey(
        algorithm,
        secretPower(domain.g, exponent, domain.p),
        domain,
      );
      this.#secret = new Secret(exponent);
    } finally {
      wipe(digits, exponent);
    }
  }

  /** The public numbers and the secret x, which as a `bigint` cannot be wiped. */
  toNumbers(): DsaParameters & { readonly y: bigint; readonly x: bigint } {
    return { ...this.publicKey.toNumbers(), x: bytesToBigInt(this.#secret.bytes) };
  }

  /** The parts of the key's PKCS#8 form. They hold the secret. */
  toKeyInfo(): KeyInfo {
    return { ...this.publicKey.toKeyInfo(), key: unsignedBytes.encode(this.#secret.bytes) };
  }

  /** Signs, with a nonce by RFC 6979 that is hedged unless `deterministic`. */
  override sign(data: Input, options: SignOptions = {}): Bytes {
    return this.signDigest(digestOf(options)(requireMessage(data, options)), options);
  }

  /** As {@linkcode sign}, given the digest of the data. */
  override signDigest(hash: Binary, options: SignOptions = {}): Bytes {
    const domain = this.publicKey.parameters;
    const digest = digestOf(options);
    const order = bigIntToBytes(domain.q);
    const input = {
      order,
      secret: this.#secret.bytes,
      hash: requireSignedHash(hash, options.digest, order),
    };
    const z = truncateHash(input.hash, input.order);
    let tries = 0;
    for (const k of nonces(input, digest, options)) {
      const pair = signWithNonce(domain, input.secret, z, k);
      if (pair) return encodePair(pair, options.encoding);
      if (++tries === 8) break;
    }
    throw invalidKey("DSA", "its parameters give no signature");
  }

  /** Wipes the key. */
  [Symbol.dispose](): void {
    this.#secret.dispose();
  }
}
