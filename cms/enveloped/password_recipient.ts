// Password recipients (RFC 3211).
import { algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { type Bytes, concatBytes, type Input } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { type AsyncOptions, runAsync } from "../../core/work.ts";
import type { Cipher } from "../../evp/cipher/types.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import {
  createDerivation,
  decodeDerivation,
  deriveKeyWork,
  encodeDerivation,
  PBKDF2,
  requireParameters,
} from "../../evp/keyfile/pbe_kdf.ts";
import { type AlgorithmOptions, requireAlgorithm } from "../../evp/lookup.ts";
import { permittedDigest } from "../digests.ts";
import { ID_PWRI_KEK } from "../oids.ts";
import { type CmsReadOptions, encryptionAlgorithms } from "../options.ts";
import type { CmsPasswordInfo } from "../types.ts";
import { cipherIdentifier, cipherOf, consume } from "./content_cipher.ts";
import type { CmsPasswordRecipient } from "./recipient_types.ts";

const AES_256_CBC = "2.16.840.1.101.3.4.1.42";

/** §2.3.1: encrypts a length, three check bytes, the key and padding twice, in one CBC chain. */
function wrap(cipher: Cipher, iv: Uint8Array, key: Uint8Array, options: RandomOptions): Uint8Array {
  const block = iv.length;
  const formatted = randomBytes(block * Math.max(2, Math.ceil((4 + key.length) / block)), options)
    .slice();
  formatted.set([key.length, ~key[0], ~key[1], ~key[2]]);
  formatted.set(key, 4);
  const inner = consume(formatted, (plain) => cipher.encrypt(iv, plain));
  return cipher.encrypt(inner.subarray(-block), inner);
}

/** §2.3.2. The outer layer's IV is the inner layer's last block, which needs no IV to decrypt. */
function unwrap(cipher: Cipher, iv: Uint8Array, wrapped: Uint8Array): Bytes | undefined {
  const block = iv.length;
  if (wrapped.length < 2 * block || wrapped.length % block !== 0) return undefined;
  const last = cipher.decrypt(wrapped.subarray(-2 * block, -block), wrapped.subarray(-block));
  const inner = concatBytes([cipher.decrypt(last, wrapped.subarray(0, -block)), last]);
  return consume(cipher.decrypt(iv, inner), (plain) => {
    const check = (plain[1] ^ plain[4]) & (plain[2] ^ plain[5]) & (plain[3] ^ plain[6]);
    const wrong = check ^ 255 | (plain.length - 4 - plain[0]) >> 31;
    return wrong === 0 ? plain.slice(4, 4 + plain[0]) : undefined;
  });
}

/** Wraps the content key under a key derived from a password. */
export async function wrapWithPassword(
  contentKey: Uint8Array,
  { password, iterations, digest = sha256 }: CmsPasswordRecipient,
  options: AlgorithmOptions & RandomOptions & AsyncOptions,
): Promise<CmsPasswordInfo> {
  const spec = requireAlgorithm(encryptionAlgorithms(options), "cipher", AES_256_CBC);
  const derivation = createDerivation({
    iterations,
    digest: permittedDigest(digest, options),
    random: options.random,
  });
  const iv = randomBytes(spec.ivLength, options);
  const kek = await runAsync(deriveKeyWork(derivation, password, spec.keyLength), options);
  using cipher = consume(kek, (key) => spec.create(key, { padding: "none" }) as Cipher);
  return {
    type: "password",
    keyDerivation: encodeDerivation(derivation),
    algorithm: {
      oid: ID_PWRI_KEK,
      parameters: algorithmIdentifier.encode(cipherIdentifier(spec, { iv })),
    },
    encryptedKey: wrap(cipher, iv, contentKey, options),
  };
}

/**
 * Unwraps the content key, or returns undefined. Calls `count` with the iterations before they run.
 */
export async function unwrapWithPassword(
  { keyDerivation, algorithm, encryptedKey }: CmsPasswordInfo,
  password: Input,
  count: (iterations: number) => void,
  options: AlgorithmOptions & AsyncOptions & CmsReadOptions,
): Promise<Bytes | undefined> {
  const algorithms = encryptionAlgorithms(options);
  const [spec, parameters] = algorithm.oid === ID_PWRI_KEK
    ? cipherOf(algorithmIdentifier.decode(requireParameters(algorithm)), algorithms)
    : [];
  if (keyDerivation?.oid !== PBKDF2 || !parameters || spec?.mode !== "cbc" || spec.aead) {
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      "A password recipient must use PBKDF2 and a cipher in CBC mode",
    );
  }
  const derivation = decodeDerivation(keyDerivation, algorithms, options.limits);
  if (derivation.type === "pbkdf2") count(derivation.iterations);
  const length = parameters.keyLength ?? spec.keyLength;
  const kek = await runAsync(deriveKeyWork(derivation, password, length), options);
  using cipher = consume(kek, (key) => spec.create(key, { ...parameters, padding: "none" }));
  return unwrap(cipher, parameters.iv, encryptedKey);
}
