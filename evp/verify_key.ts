import { bytesToBigInt } from "../bn/bytes.ts";
import { MAX_KERNEL_BITS } from "../bn/kernel.ts";
import { hasSmallFactor, millerRabin, primalityWork } from "../bn/primality.ts";
import { integerSqrt } from "../bn/square_root.ts";
import { CryptoError } from "../core/error.ts";
import { unlessIndex } from "../core/options.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../core/work.ts";
import { DhPublicKey } from "./ffc/dh_key.ts";
import { verifyDhWork } from "./ffc/dh_parameters.ts";
import { DsaPublicKey } from "./ffc/dsa_key.ts";
import { verifyDsaWork } from "./ffc/dsa_parameters.ts";
import { invalidKey } from "./key/checks.ts";
import { PrivateKey, PublicKey } from "./key/key.ts";
import { rsaPrivateKey } from "./rsa/encoding.ts";
import { laterPrimes } from "./rsa/kernel.ts";
import { RsaPublicKey } from "./rsa/key.ts";
import { repairedKeys } from "./rsa/private_key.ts";
import { inconsistentKey, SlhDsaPrivateKey } from "./slh/slh_dsa_key.ts";

/** The checks that need no factors, based on SP 800-89 §5.3.3. */
function* verifyModulus(n: bigint): Work<void> {
  if (hasSmallFactor(n, Infinity)) throw invalidKey("RSA", "n has a small factor");
  if (integerSqrt(n) ** 2n === n) throw invalidKey("RSA", "n is a square");
  if (yield* millerRabin(n, 8, {})) throw invalidKey("RSA", "n is prime");
}

function* verifyPrimes(key: PrivateKey): Work<void> {
  const der = key.toKeyInfo().key;
  const parts = rsaPrivateKey.decode(der);
  const [e, d] = [bytesToBigInt(parts.e), bytesToBigInt(parts.d)];
  const factors = [{ prime: parts.q, exponent: parts.dq }, ...laterPrimes(parts)]
    .map(({ prime, exponent }) => [bytesToBigInt(prime), bytesToBigInt(exponent)]);
  der.fill(0);
  for (const [prime, exponent] of factors) {
    if (exponent !== d % (prime - 1n) || e * exponent % (prime - 1n) !== 1n) {
      throw invalidKey("RSA", "its private exponents are not the inverses of e");
    }
    if (!(yield* primalityWork(prime, { limits: { maxBits: MAX_KERNEL_BITS } }))) {
      throw invalidKey("RSA", "one of its factors is not prime");
    }
  }
  // This comes last, because exporting would not repair a key with a composite factor.
  if (repairedKeys.has(key)) {
    throw invalidKey("RSA", "it was stored with a wrong private exponent. Export it to repair it");
  }
}

function verifyRoot(key: SlhDsaPrivateKey): void {
  const { algorithm } = key.publicKey, raw = key.toRaw();
  using rebuilt = algorithm.importPrivateKey(raw.subarray(0, raw.length * 3 / 4));
  raw.fill(0);
  if (!rebuilt.publicKey.equals(key.publicKey)) throw inconsistentKey(algorithm);
}

function* verifyWork(key: PublicKey | PrivateKey): Work<void> {
  const publicKey = key instanceof PrivateKey ? key.publicKey : key;
  if (!(publicKey instanceof PublicKey)) {
    throw new CryptoError("INVALID_ARGUMENT", "The key must be a PublicKey or a PrivateKey");
  }
  if (publicKey instanceof RsaPublicKey) yield* verifyModulus(publicKey.toNumbers().n);
  if (key instanceof PrivateKey && publicKey instanceof RsaPublicKey) yield* verifyPrimes(key);
  if (publicKey instanceof DsaPublicKey) yield* verifyDsaWork(publicKey.parameters);
  if (publicKey instanceof DhPublicKey) yield* verifyDhWork(publicKey.parameters);
  if (key instanceof SlhDsaPrivateKey) verifyRoot(key);
}

/**
 * Makes the checks that are too slow for every import: primality, for RSA, DSA and DH, and the root
 * of an SLH-DSA private key. It throws `INVALID_KEY` or `INVALID_PARAMETERS`, also for an RSA key
 * that was repaired on loading. Other keys were validated in full when they were made.
 */
export function verifyKey(key: PublicKey | PrivateKey): void {
  runSync(verifyWork(key));
}

/** {@linkcode verifyKey} without blocking the event loop. */
export function verifyKeyAsync(
  key: PublicKey | PrivateKey,
  options: AsyncOptions = {},
): Promise<void> {
  return runAsync(verifyWork(key), unlessIndex(options));
}
