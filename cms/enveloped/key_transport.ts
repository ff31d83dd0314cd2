// RSA recipients (RFC 5652 §6.2.1, RFC 3370 §4.2, RFC 3560).
import type { RandomOptions } from "../../core/random.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { hkdf } from "../../evp/kdf/hkdf.ts";
import type { PrivateKey, PublicKey } from "../../evp/key/key.ts";
import type { AlgorithmOptions, AlgorithmSource } from "../../evp/lookup.ts";
import { decodeEncryptionAlgorithm, encodeEncryptionAlgorithm } from "../../evp/rsa/parameters.ts";
import { permittedDigest } from "../digests.ts";
import type { CmsCertificateId, CmsKeyTransportInfo } from "../types.ts";
import { quietly } from "./content_cipher.ts";
import type { CmsCertificateRecipient } from "./recipient_types.ts";

/** Encrypts the content key to an RSA key. */
export function transportKey(
  contentKey: Uint8Array,
  to: { readonly id: CmsCertificateId; readonly publicKey: PublicKey },
  recipient: CmsCertificateRecipient,
  options: AlgorithmOptions & RandomOptions,
): CmsKeyTransportInfo {
  const { padding = "oaep", digest = sha256, mgfDigest = digest, label } = recipient;
  const choices = padding === "oaep"
    ? {
      padding,
      digest: permittedDigest(digest, options),
      mgfDigest: permittedDigest(mgfDigest, options),
      label,
    }
    : { padding };
  const algorithm = encodeEncryptionAlgorithm(choices);
  const encryptedKey = to.publicKey.encrypt(contentKey, { ...choices, random: options.random });
  return { type: "keyTransport", id: to.id, algorithm, encryptedKey };
}

/**
 * Recovers a content key of `keyLength` bytes, without revealing whether the ciphertext was valid
 * (RFC 3218 §2.3). Bad padding or a wrong size returns a substitute key, which later fails as any
 * wrong key does. The substitute is deterministic, or an attacker could detect it by replaying the
 * message.
 */
export async function recoverKey(
  info: CmsKeyTransportInfo,
  privateKey: Pick<PrivateKey, "decrypt">,
  keyLength: number,
  algorithms: AlgorithmSource,
): Promise<{ readonly key: Uint8Array; readonly fits: boolean } | undefined> {
  const choices = decodeEncryptionAlgorithm(info.algorithm, algorithms);
  // PKCS#1 v1.5 uses implicit rejection, so only OAEP or a ciphertext of the wrong size fails here.
  const recovered = await quietly(() => privateKey.decrypt(info.encryptedKey, choices));
  if (!recovered) return undefined;
  const padded = new Uint8Array(Math.max(info.encryptedKey.length, keyLength, recovered.length));
  padded.set(recovered);
  const key = hkdf(sha256, {
    key: padded,
    salt: info.encryptedKey,
    info: "content key",
    length: keyLength,
  });
  const difference = recovered.length ^ keyLength;
  const wrong = (difference | -difference) >> 31;
  for (let i = 0; i < keyLength; i++) key[i] = key[i] & wrong | padded[i] & ~wrong;
  padded.fill(0);
  recovered.fill(0);
  return { key, fits: wrong === 0 };
}
