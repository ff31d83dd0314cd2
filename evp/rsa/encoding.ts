// The ASN.1 of RSA keys (RFC 8017 §A.1), and the checks made when a key is loaded.
import { smallInteger, unsignedBytes } from "../../asn1/integer.ts";
import { sequenceOf } from "../../asn1/list.ts";
import { custom, primitiveLength, type Schema } from "../../asn1/schema.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { TAG_INTEGER } from "../../asn1/tags.ts";
import { countBits, equalsByte, isBelow, trimZeros, wipe } from "../../bn/magnitude.ts";
import { modularSelector } from "../../bn/power.ts";
import type { KeyLimits } from "../key/key.ts";
import { invalidKey, limitModulusBits } from "../key/checks.ts";
import { laterPrimes, type RsaPrivateParts, type RsaPublicParts } from "./kernel.ts";

/**
 * An INTEGER that is read as OpenSSL reads those of RSA: home-made encoders pad them or forget the
 * sign byte. It is written properly, so one key still has one encoding.
 */
const magnitude: Schema<Uint8Array> = /* @__PURE__ */ custom({
  tag: TAG_INTEGER,
  read: (element) =>
    primitiveLength(element) ? trimZeros(element.content) : element.fail("it is empty"),
  encode: (value) => unsignedBytes.encode(value),
});

/** RSAPublicKey. */
export const rsaPublicKey: Schema<RsaPublicParts> = /* @__PURE__ */ sequence(() => ({
  n: magnitude,
  e: magnitude,
}));

/** RSAPrivateKey, with up to five primes. */
export const rsaPrivateKey: Schema<RsaPrivateParts & { version: number }> =
  /* @__PURE__ */ sequence(() => ({
    version: smallInteger({ min: 0, max: 1 }),
    n: magnitude,
    e: magnitude,
    d: magnitude,
    p: magnitude,
    q: magnitude,
    dp: magnitude,
    dq: magnitude,
    qi: magnitude,
    others: optional(sequenceOf(
      sequence(() => ({
        prime: magnitude,
        exponent: magnitude,
        coefficient: magnitude,
      })),
      { min: 1, max: 3 },
    )),
  }));

function isOddAboveOne(value: Uint8Array): boolean {
  return (value.at(-1)! & 1) === 1 && !equalsByte(value, 1);
}

/** Throws unless n and e can be a public key that is not too costly to use. */
export function checkPublicParts({ n, e }: RsaPublicParts, limits?: KeyLimits): void {
  const bits = countBits(n);
  limitModulusBits(bits, limits);
  if (bits < 256 || !isOddAboveOne(n)) {
    throw invalidKey("RSA", "n must be odd and of 256 bits or more");
  }
  if (!isOddAboveOne(e) || !isBelow(e, n)) {
    throw invalidKey("RSA", "e must be odd, and between 1 and n");
  }
  // OpenSSL's bound, which keeps verification cheap even with an untrusted key.
  if (bits > 3072 && e.length > 8) throw invalidKey("RSA", "e is over 64 bits, with n over 3,072");
}

/** Throws unless the primes multiply to n and have the right coefficients. */
export function checkPrivateParts(parts: RsaPrivateParts): void {
  const kernel = modularSelector.get();
  const primes = [
    { prime: parts.q, exponent: parts.dq, coefficient: undefined },
    ...laterPrimes(parts),
  ];
  const inRange = primes.every(({ prime, exponent, coefficient }) =>
    isOddAboveOne(prime) && isBelow(prime, parts.n) && isBelow(exponent, prime) &&
    // CRT never reads d, but it keys the implicit rejection, so it cannot be a placeholder.
    !isBelow(parts.d, exponent) &&
    (!coefficient || isBelow(coefficient, prime))
  );
  // The least that their product can be must be under 2^bits, or it could be any multiple of n.
  const leastBits = primes.reduce((sum, { prime }) => sum + countBits(prime) - 1, 1);
  if (!inRange || leastBits > countBits(parts.n) || !isBelow(parts.d, parts.n)) {
    throw invalidKey("RSA", "one of its private numbers is out of range");
  }
  const n = kernel.prepare(parts.n, "public");
  let product: Uint8Array = parts.q.slice();
  let consistent = true;
  for (const { prime, coefficient } of laterPrimes(parts)) {
    const modulo = kernel.prepare(prime, "secret");
    consistent = equalsByte(modulo.multiplyAdd(product, coefficient), 1) && consistent;
    modulo.dispose();
    const previous = product;
    product = n.multiplyAdd(previous, prime);
    wipe(previous);
  }
  if (!consistent || !equalsByte(product, 0)) {
    throw invalidKey("RSA", "its primes do not match its modulus or its coefficient");
  }
}
