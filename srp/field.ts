/** The formulas of SRP-6a (RFC 5054 §2.4 to §2.6), on byte strings of fixed lengths. */
import { bigIntToBytes, bytesToBigInt } from "../bn/bytes.ts";
import type { OddModulus } from "../bn/kernel.ts";
import { trimZeros } from "../bn/magnitude.ts";
import { modularSelector } from "../bn/power.ts";
import {
  type Binary,
  type Bytes,
  concatBytes,
  requireBytes,
  toBytes,
  xorBytes,
} from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { requireDigest } from "../evp/digest/check.ts";
import { sha1 } from "../evp/digest/sha1.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { SrpGroup } from "./groups.ts";

/**
 * A group and a digest. Secrets never become a `bigint` and keep their leading zeros until the end,
 * because the timing of an exponentiation by the password's hash would help to guess the password.
 */
export class SrpField {
  readonly #group: SrpGroup;
  readonly #digest: Digest;
  readonly #prime: Uint8Array;
  readonly #generator: Uint8Array;

  constructor(group: SrpGroup, digest: Digest = sha1) {
    this.#group = group;
    this.#digest = requireDigest(digest);
    this.#prime = bigIntToBytes(group.prime);
    this.#generator = bigIntToBytes(group.generator, { length: this.#prime.length });
  }

  hash(...parts: Uint8Array[]): Bytes {
    const joined = concatBytes(parts);
    const hash = this.#digest(joined);
    joined.fill(0);
    return hash as Bytes;
  }

  /**
   * PAD() of a value from the peer. A multiple of N would let the peer know the secret without the
   * password.
   */
  peerValue(bytes: Binary): Bytes {
    const value = bytesToBigInt(requireBytes(bytes, "public value"));
    if (value > 0n && value < this.#group.prime) {
      return bigIntToBytes(value, { length: this.#prime.length });
    }
    const cause = "The peer's SRP value is not between 1 and N − 1";
    throw new CryptoError("SRP_INVALID_PUBLIC_VALUE", cause);
  }

  /** H(I | ":" | P), which is all that is needed of the password. */
  credentialHash(username: string, password: Uint8Array): Bytes {
    return this.hash(toBytes(`${username}:`), password);
  }

  /** g to a secret power: v from x, and A from a. */
  generate(exponent: Uint8Array): Bytes {
    return this.#power(this.#generator, exponent);
  }

  /** B = k·v + g^b. */
  serverValue(v: Uint8Array, b: Uint8Array): Bytes {
    return this.#modulo((n) => n.multiplyAdd(this.#multiplier(), v, this.generate(b)));
  }

  /**
   * S = (B − k·g^x)^(a + u·x). The exponent is applied in parts, so that it is never a `bigint`.
   */
  clientSecret(A: Uint8Array, B: Uint8Array, a: Uint8Array, x: Uint8Array): Bytes {
    const u = this.#scrambler(A, B);
    return this.#modulo((n) => {
      const base = n.subtract(B, n.multiplyAdd(this.#multiplier(), this.generate(x)));
      return n.multiplyAdd(this.#power(base, a), this.#power(this.#power(base, u), x));
    });
  }

  /** S = (A·v^u)^b. */
  serverSecret(A: Uint8Array, B: Uint8Array, b: Uint8Array, v: Uint8Array): Bytes {
    const u = this.#scrambler(A, B);
    return this.#modulo((n) => this.#power(n.multiplyAdd(A, this.#power(v, u)), b));
  }

  /** The session key K = H(S), and the proofs that each end has it (RFC 2945 §3). */
  evidence(
    { username, salt }: { username: string; salt: Uint8Array },
    [A, B, S]: readonly Uint8Array[],
  ): { key: Bytes; clientProof: Bytes; serverProof: Bytes } {
    const key = this.hash(S);
    const group = xorBytes(this.hash(this.#prime), this.hash(trimZeros(this.#generator)));
    const user = this.hash(toBytes(username));
    const clientProof = this.hash(group, user, salt, trimZeros(A), trimZeros(B), key);
    return { key, clientProof, serverProof: this.hash(trimZeros(A), clientProof, key) };
  }

  /** k. */
  #multiplier(): Bytes {
    return this.hash(this.#prime, this.#generator);
  }

  /** u. If it were zero, a stolen verifier would serve as the password. */
  #scrambler(A: Uint8Array, B: Uint8Array): Bytes {
    const u = this.hash(A, B);
    if (u.some((byte) => byte !== 0)) return u;
    throw new CryptoError("SRP_INVALID_PUBLIC_VALUE", "The two SRP values hash to zero");
  }

  #power(base: Uint8Array, exponent: Uint8Array): Bytes {
    return modularSelector.get().power(base, exponent, this.#prime) as Bytes;
  }

  #modulo(compute: (modulus: OddModulus) => Uint8Array): Bytes {
    const modulus = modularSelector.get().prepare(this.#prime, "public");
    try {
      return compute(modulus) as Bytes;
    } finally {
      modulus.dispose();
    }
  }
}
