// Recipients with a KEM (RFC 9629), such as ML-KEM (RFC 9936).
import { algorithmIdentifier, hasNoParameters } from "../../asn1/algorithm_identifier.ts";
import { smallInteger } from "../../asn1/integer.ts";
import { octetString } from "../../asn1/primitives.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { explicit } from "../../asn1/tagged.ts";
import { CryptoError } from "../../core/error.ts";
import type { RandomOptions } from "../../core/random.ts";
import type { PlainCipherSpec } from "../../evp/cipher/types.ts";
import { hkdf } from "../../evp/kdf/hkdf.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import { type AlgorithmOptions, type AlgorithmSource, requireAlgorithm } from "../../evp/lookup.ts";
import { digestIdentifier } from "../digests.ts";
import { kemRecipient } from "../kem_info.ts";
import { encryptionAlgorithms } from "../options.ts";
import type { CmsCertificateId, CmsKemInfo, CmsOtherRecipientInfo } from "../types.ts";
import {
  aesWrapFor,
  consume,
  permittedCipher,
  quietly,
  requireWrap,
  runWrap,
  wrapIdentifier,
} from "./content_cipher.ts";
import type { CmsCertificateRecipient } from "./recipient_types.ts";

/** `CMSORIforKEMOtherInfo` (RFC 9629 §5). */
const otherInfo = /* @__PURE__ */ sequence(() => ({
  wrap: algorithmIdentifier,
  kekLength: smallInteger(),
  userKeyingMaterial: optional(explicit(0, octetString)),
}));

/** RFC 8619 §2: HKDF with SHA-256, SHA-384 and SHA-512. */
const KDFS = [
  { kdf: "1.2.840.113549.1.9.16.3.28", digest: "2.16.840.1.101.3.4.2.1" },
  { kdf: "1.2.840.113549.1.9.16.3.29", digest: "2.16.840.1.101.3.4.2.2" },
  { kdf: "1.2.840.113549.1.9.16.3.30", digest: "2.16.840.1.101.3.4.2.3" },
];

function unsupported(what: string): never {
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `A KEM recipient's KDF must be HKDF with SHA-256, SHA-384 or SHA-512, not ${what}`,
  );
}

type Derivation = Pick<CmsKemInfo, "keyDerivation" | "kekLength" | "userKeyingMaterial" | "wrap">;

/** The key wrap of a recipient, and the function from a shared secret to that wrap's key. */
function derivationOf(
  { keyDerivation, kekLength, userKeyingMaterial, wrap }: Derivation,
  algorithms: AlgorithmSource,
): [PlainCipherSpec, (secret: Uint8Array) => Uint8Array] {
  const row = KDFS.find(({ kdf }) => kdf === keyDerivation.oid) ?? unsupported(keyDerivation.oid);
  if (!hasNoParameters(keyDerivation)) unsupported("one with parameters");
  const digest = requireAlgorithm(algorithms, "digest", row.digest);
  const cipher = requireWrap(requireAlgorithm(algorithms, "cipher", wrap.oid));
  // RFC 9629 §3: the stated length must be that of the wrap's key.
  if (kekLength !== cipher.keyLength) {
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `A KEM recipient asks for ${cipher.name} with a key of ${kekLength} bytes`,
    );
  }
  const info = otherInfo.encode({ wrap, kekLength, userKeyingMaterial });
  return [cipher, (key) => hkdf(digest, { key, info, length: kekLength })];
}

/** Wraps the content key under a key that is encapsulated to the recipient's. */
export function encapsulateKey(
  contentKey: Uint8Array,
  { id, publicKey }: { readonly id: CmsCertificateId; readonly publicKey: PublicKey },
  recipient: CmsCertificateRecipient,
  options: AlgorithmOptions & RandomOptions,
): CmsOtherRecipientInfo {
  for (const name of ["padding", "mgfDigest", "label", "originator"] as const) {
    if (recipient[name] === undefined) continue;
    const { name: kind } = publicKey.algorithm;
    throw new CryptoError(
      "INVALID_ARGUMENT",
      `A recipient with an ${kind} key takes no \`${name}\``,
    );
  }
  const algorithms = encryptionAlgorithms(options);
  // RFC 9936 §2.1: every implementation of the parameter set supports this key wrap.
  const usual = publicKey.securityBits > 128 ? 32 : 16;
  const chosen = requireWrap(
    permittedCipher(recipient.wrap ?? aesWrapFor(usual, algorithms), options),
  );
  const digest = recipient.digest ? digestIdentifier(recipient.digest).oid : KDFS[0].digest;
  const { kdf } = KDFS.find((row) => row.digest === digest) ?? unsupported(recipient.digest!.name);
  const derivation = {
    keyDerivation: { oid: kdf },
    kekLength: chosen.keyLength,
    wrap: wrapIdentifier(chosen),
  };
  const [wrap, derive] = derivationOf(derivation, algorithms);
  const { ciphertext, secret } = publicKey.encapsulate({ random: options.random });
  const encryptedKey = consume(
    consume(secret, derive),
    (kek) => runWrap(wrap, "encrypt", kek, contentKey),
  );
  const algorithm = { oid: publicKey.algorithm.oid };
  return kemRecipient({ id, algorithm, ciphertext, ...derivation, encryptedKey });
}

/** Unwraps the content key. Returns undefined if it was wrapped for another key. */
export function unwrapEncapsulatedKey(
  info: CmsKemInfo,
  key: { decapsulate(ciphertext: Uint8Array): Uint8Array | Promise<Uint8Array> },
  algorithms: AlgorithmSource,
): Promise<Uint8Array | undefined> {
  const [wrap, derive] = derivationOf(info, algorithms);
  return quietly(async () =>
    consume(
      consume(await key.decapsulate(info.ciphertext), derive),
      (kek) => runWrap(wrap, "decrypt", kek, info.encryptedKey),
    )
  );
}
