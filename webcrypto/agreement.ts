// Key agreement, for ECDH, X25519 and X448 alike.
import type { Bytes } from "../core/bytes.ts";
import { takeBits } from "./bits.ts";
import type { Normalized, Operations } from "./definition.ts";
import { fail } from "./errors.ts";
import { required } from "./idl.ts";
import { type CryptoKey, cryptoKey, isPlatformKey, type KeyDescription, slotsOf } from "./key.ts";
import { type PairUsages, privateKeyOf, publicKeyOf } from "./key_pair.ts";

export const AGREEMENT_USAGES: PairUsages = { public: [], private: ["deriveKey", "deriveBits"] };

export interface AgreementParameters extends Normalized {
  readonly public: CryptoKey;
}

function describePeer({ name, public: peer }: AgreementParameters): KeyDescription {
  const { type, algorithm } = isPlatformKey(peer) ? peer : slotsOf(peer);
  if (type === "public" && algorithm.name === name) return algorithm;
  fail("InvalidAccessError", `The peer's key must be a public ${name} key`);
}

function requireAvailable(length: number | null, available: number): number {
  if (length === null || length <= available) return length ?? available;
  fail("OperationError", `The shared secret has ${available} bits, fewer than ${length}`);
}

/** `deriveBits`, given the size in bits of the secret that a key yields. */
export function agreement(secretBits: (key: KeyDescription) => number): Operations["deriveBits"] {
  return {
    members: { public: required(cryptoKey) },
    check: (parameters: AgreementParameters, length) =>
      requireAvailable(length, secretBits(describePeer(parameters))),
    run(parameters: AgreementParameters, key, length): Bytes {
      if (describePeer(parameters).namedCurve !== key.algorithm.namedCurve) {
        fail("InvalidAccessError", `The peer's key must be on ${key.algorithm.namedCurve}`);
      }
      const wanted = requireAvailable(length, secretBits(key.algorithm));
      const peer = publicKeyOf(slotsOf(parameters.public));
      return takeBits(privateKeyOf(key).deriveSecret(peer), wanted);
    },
  };
}
