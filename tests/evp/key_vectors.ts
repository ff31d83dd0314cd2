// What the tests of RSA, DSA and DH share.
import { allDigests, type Digest, shake128, shake256 } from "../../evp/mod.ts";
import { CryptoError } from "../../core/error.ts";

/** A number from ACVP's bare hex. */
export const int = (digits: string) => BigInt(`0x0${digits}`);

/** The digest that ACVP or Botan calls by this name. */
export function digestNamed(name: string): Digest {
  if (name === "SHAKE-128") return shake128.withLength(32);
  if (name === "SHAKE-256") return shake256.withLength(64);
  const own = name.replace("SHA2-", "SHA-").replace(/^SHA-3\((\d+)\)/, "SHA3-$1");
  return allDigests().find((digest) => digest.name === own)!;
}

/** What `run` gives, or false if it refuses with one of these codes. */
export function unlessRefused<T>(codes: string[], run: () => T): T | false {
  try {
    return run();
  } catch (error) {
    if (error instanceof CryptoError && codes.includes(error.code)) return false;
    throw error;
  }
}

/** A random source that gives these bytes. */
export const fixedRandom = (bytes: Uint8Array) => ({ generate: () => bytes.slice() });
