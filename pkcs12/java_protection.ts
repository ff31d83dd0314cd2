// The two ways in which Java's own stores encrypt a key. Neither is in any standard.
import { wipe } from "../bn/magnitude.ts";
import { concatBytes, equalBytes, timingSafeEqual, xorBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import type { Work } from "../core/work.ts";
import { digestOfParts } from "../evp/kdf/parts.ts";
import { inSteps } from "../evp/kdf/password.ts";
import { encryptedPrivateKeyInfo, requireKeyStructure } from "../evp/keyfile/key_encryption.ts";
import type { KeyContext } from "../evp/keyfile/key_numbers.ts";
import { applyCipher, wrongPassword } from "../evp/keyfile/pbe.ts";
import { limitIterations, requireParameters } from "../evp/keyfile/pbe_kdf.ts";
import { legacyParameters } from "../evp/keyfile/pbe_legacy.ts";
import { requireAlgorithm } from "../evp/lookup.ts";
import { JCEKS_PROTECTION, JKS_PROTECTION } from "./oids.ts";
import type { PasswordForm } from "./password.ts";

/** An encrypted key. JKS has no iterations, and its salt is part of the ciphertext. */
export interface JavaSealedKey {
  readonly ciphertext: Uint8Array;
  readonly derivation?: { readonly salt: Uint8Array; readonly iterations: number };
}

/** The password as Java hashes it: UTF-16, without PKCS#12's final zero. */
export function javaPassword({ bmp }: PasswordForm): Uint8Array {
  return bmp.subarray(0, -2);
}

/** Parses an encrypted key's parameters, and checks them against the limits. */
export function decodeSealedKey(der: Uint8Array, { limits }: KeyContext): JavaSealedKey {
  const { identifier, ciphertext } = encryptedPrivateKeyInfo.decode(der);
  if (identifier.oid === JKS_PROTECTION) return { ciphertext };
  if (identifier.oid !== JCEKS_PROTECTION) {
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `The key protection ${identifier.oid} is not known`,
    );
  }
  const { salt, iterations } = legacyParameters.decode(requireParameters(identifier));
  if (salt.length !== 8) {
    throw new CryptoError("INVALID_ENCODING", "The salt of a JCEKS key must have 8 bytes");
  }
  return { ciphertext, derivation: { salt, iterations: limitIterations(iterations, limits) } };
}

/** JKS: a salt, the key XORed with a chain of SHA-1, and a hash of the key. */
function decryptJks(sealed: Uint8Array, password: Uint8Array, { source }: KeyContext): Uint8Array {
  const sha1 = requireAlgorithm(source, "digest", "SHA-1");
  const size = sha1.outputLength;
  const plain = sealed.slice(size, -size);
  const stream = sealed.slice(0, size);
  for (let at = 0; at < plain.length; at += size) {
    stream.set(digestOfParts(sha1, [password, stream]));
    const block = plain.subarray(at, at + size);
    xorBytes(block, stream, block);
  }
  wipe(stream);
  if (timingSafeEqual(digestOfParts(sha1, [password, plain]), sealed.subarray(-size))) return plain;
  wipe(plain);
  throw wrongPassword();
}

/** JCEKS: PBEWithMD5AndTripleDES. Each half of the salt derives half of the key and IV bytes. */
function* decryptJceks(
  { ciphertext, derivation }: Required<JavaSealedKey>,
  password: Uint8Array,
  { source }: KeyContext,
): Work<Uint8Array> {
  const md5 = requireAlgorithm(source, "digest", "MD5");
  const cipher = requireAlgorithm(source, "cipher", "DES-EDE3-CBC");
  const { salt, iterations } = derivation;
  const halves = [salt.slice(0, 4), salt.slice(4)];
  if (equalBytes(halves[0], halves[1])) halves[0].reverse();
  const count = { done: 0, total: 2 * iterations };
  const material = new Uint8Array(32);
  const message = concatBytes([new Uint8Array(16), password]);
  try {
    for (const [index, half] of halves.entries()) {
      message.set(digestOfParts(md5, [half, password]));
      yield* inSteps(iterations, count, (batch) => {
        for (let i = 0; i < batch; i++) message.set(md5(message));
      });
      material.set(message.subarray(0, 16), 16 * index);
    }
    const iv = material.subarray(24);
    return applyCipher("decrypt", cipher, material.subarray(0, 24), { iv }, ciphertext);
  } finally {
    wipe(material, message);
  }
}

/** The PKCS#8 of a key, for the caller to wipe, or `WRONG_PASSWORD`. */
export function* decryptJavaKey(
  { ciphertext, derivation }: JavaSealedKey,
  password: PasswordForm,
  context: KeyContext,
): Work<Uint8Array> {
  if (!derivation) return decryptJks(ciphertext, javaPassword(password), context);
  return requireKeyStructure(
    yield* decryptJceks({ ciphertext, derivation }, password.utf8, context),
  );
}
