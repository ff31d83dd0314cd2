// Recipients with ECDH (RFC 5753 §3.1, RFC 8418) or X9.42 DH (RFC 3370 §4.1.1).
import {
  type AlgorithmIdentifier,
  algorithmIdentifier,
  hasNoParameters,
} from "../../asn1/algorithm_identifier.ts";
import { octetString } from "../../asn1/primitives.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { explicit } from "../../asn1/tagged.ts";
import { bigIntToBytes } from "../../bn/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import type { PlainCipherSpec } from "../../evp/cipher/types.ts";
import { x963Kdf } from "../../evp/kdf/one_step.ts";
import { x942Kdf } from "../../evp/kdf/x942.ts";
import type { PrivateKey, PublicKey } from "../../evp/key/key.ts";
import { publicKeyFromInfo } from "../../evp/keyfile/key_info.ts";
import { requireParameters } from "../../evp/keyfile/pbe_kdf.ts";
import { type AlgorithmOptions, type AlgorithmSource, requireAlgorithm } from "../../evp/lookup.ts";
import { toIdentity } from "../../x509/identity.ts";
import type { Certificate } from "../../x509/types.ts";
import { describeId, idOf, matchesCmsId } from "../certificate_id.ts";
import { digestIdentifier } from "../digests.ts";
import { ID_ESDH, ID_SHA1 } from "../oids.ts";
import { encryptionAlgorithms } from "../options.ts";
import type { CmsCertificateId, CmsKeyAgreementInfo, CmsOriginator } from "../types.ts";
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

/** `ECC-CMS-SharedInfo` (RFC 5753 §7.2). */
const sharedInfo = /* @__PURE__ */ sequence(() => ({
  wrap: algorithmIdentifier,
  userKeyingMaterial: optional(explicit(0, octetString)),
  keyBits: explicit(2, octetString),
}));

/**
 * RFC 5753 §7.1.4. Standard and cofactor ECDH are the same when the cofactor is 1, as it is for
 * every curve here.
 */
function ecdhSchemes(): { digest: string; standard: string; cofactor: string }[] {
  return [
    { digest: ID_SHA1, standard: "1.3.133.16.840.63.0.2", cofactor: "1.3.133.16.840.63.0.3" },
    ...[4, 1, 2, 3].map((arc, i) => ({
      digest: `2.16.840.1.101.3.4.2.${arc}`,
      standard: `1.3.132.1.11.${i}`,
      cofactor: `1.3.132.1.14.${i}`,
    })),
  ];
}

function unsupported(what: string): never {
  throw new CryptoError("UNSUPPORTED_ALGORITHM", `Key agreement with ${what} is not supported`);
}

function schemeFor(publicKey: PublicKey, { digest }: CmsCertificateRecipient): string {
  if (publicKey.algorithm.type === "dh") {
    return !digest || digest.oid === ID_SHA1 ? ID_ESDH : unsupported(`DH and ${digest.name}`);
  }
  const bySize = publicKey.securityBits > 192 ? 3 : publicKey.securityBits > 128 ? 2 : 1;
  const oid = digest ? digestIdentifier(digest).oid : `2.16.840.1.101.3.4.2.${bySize}`;
  return ecdhSchemes().find((scheme) => scheme.digest === oid)?.standard ?? unsupported(oid);
}

type Agreement = Pick<CmsKeyAgreementInfo, "algorithm" | "userKeyingMaterial">;

/** The key wrap of an agreement, and the function from a shared secret to that wrap's key. */
function derivationOf(
  { algorithm, userKeyingMaterial }: Agreement,
  algorithms: AlgorithmSource,
): [PlainCipherSpec, (secret: Uint8Array) => Uint8Array] {
  const scheme = ecdhSchemes().find(({ standard, cofactor }) =>
    [standard, cofactor].includes(algorithm.oid)
  );
  if (!scheme && algorithm.oid !== ID_ESDH) unsupported(algorithm.oid);
  const digest = requireAlgorithm(algorithms, "digest", scheme?.digest ?? ID_SHA1);
  const named = algorithmIdentifier.decode(requireParameters(algorithm));
  const wrap = requireWrap(requireAlgorithm(algorithms, "cipher", named.oid));
  const length = wrap.keyLength;
  if (!scheme) {
    return [
      wrap,
      (key) => x942Kdf(digest, { key, wrapOid: named.oid, partyUInfo: userKeyingMaterial, length }),
    ];
  }
  const keyBits = bigIntToBytes(BigInt(8 * length), { length: 4 });
  const info = sharedInfo.encode({ wrap: named, userKeyingMaterial, keyBits });
  return [wrap, (key) => x963Kdf(digest, { key, info, length })];
}

/** A key for key agreement: a `PrivateKey`, or an external key with the same method. */
export interface AgreeingKey {
  readonly publicKey: PublicKey;
  deriveSecret(peer: PublicKey): Uint8Array | Promise<Uint8Array>;
}

function ephemeralSecret(peer: PublicKey, { random }: RandomOptions): [CmsOriginator, Uint8Array] {
  const maker = peer.algorithm as { generateKey?(options: object): PrivateKey };
  const { parameters } = peer as { parameters?: unknown };
  using own = maker.generateKey?.({ random, parameters }) ?? unsupported(peer.algorithm.name);
  const { oid, key } = own.publicKey.toKeyInfo();
  return [{ type: "publicKey", algorithm: { oid }, key }, own.deriveSecret(peer)];
}

async function staticSecret(
  peer: PublicKey,
  recipient: CmsCertificateRecipient,
): Promise<[CmsOriginator, Uint8Array]> {
  const { certificates, key } = toIdentity(recipient.originator!);
  if (peer.algorithm.type === "dh" || !("deriveSecret" in key)) {
    unsupported("this originator's key");
  }
  return [
    idOf(certificates[0], recipient.identifyBy),
    await (key as AgreeingKey).deriveSecret(peer),
  ];
}

/** Wraps the content key under a key that is agreed with the recipient's. */
export async function agreeOnKey(
  contentKey: Uint8Array,
  to: { readonly id: CmsCertificateId; readonly publicKey: PublicKey },
  recipient: CmsCertificateRecipient,
  options: AlgorithmOptions & RandomOptions,
): Promise<CmsKeyAgreementInfo> {
  const algorithms = encryptionAlgorithms(options);
  const chosen = requireWrap(
    permittedCipher(recipient.wrap ?? aesWrapFor(contentKey.length, algorithms), options),
  );
  const algorithm: AlgorithmIdentifier = {
    oid: schemeFor(to.publicKey, recipient),
    parameters: algorithmIdentifier.encode(wrapIdentifier(chosen)),
  };
  // RFC 6278 §2.1: two static keys always give the same secret, so add random keying material.
  const userKeyingMaterial = recipient.originator && randomBytes(64, options);
  const [wrap, derive] = derivationOf({ algorithm, userKeyingMaterial }, algorithms);
  const [originator, secret] =
    await (recipient.originator
      ? staticSecret(to.publicKey, recipient)
      : ephemeralSecret(to.publicKey, options));
  const encryptedKey = consume(
    consume(secret, derive),
    (kek) => runWrap(wrap, "encrypt", kek, contentKey),
  );
  return {
    type: "keyAgreement",
    originator,
    userKeyingMaterial,
    algorithm,
    keys: [{ id: to.id, encryptedKey }],
  };
}

function originatorKey(
  originator: CmsOriginator,
  own: PublicKey,
  certificates: readonly Certificate[],
  algorithms: AlgorithmSource,
): PublicKey {
  if (originator.type === "publicKey") {
    const { algorithm, key } = originator;
    const { oid, parameters } = own.toKeyInfo();
    if (algorithm.oid !== oid) {
      throw new CryptoError("KEY_MISMATCH", "The originator's key has a different algorithm");
    }
    // RFC 5753 §3.1.1: without parameters, the key is in the recipient's group.
    return publicKeyFromInfo({
      oid,
      key,
      parameters: hasNoParameters(algorithm) ? parameters : algorithm.parameters,
    }, algorithms);
  }
  const certificate = certificates.find((candidate) => matchesCmsId(candidate, originator));
  if (certificate) return publicKeyFromInfo(certificate.publicKeyInfo, algorithms);
  throw new CryptoError(
    "ORIGINATOR_NOT_FOUND",
    `The sender's certificate, ${
      describeId(originator)
    }, is not in the message. Pass it as \`originator\``,
  );
}

/** Unwraps one recipient's key. Returns undefined if it was wrapped for another key. */
export function unwrapAgreedKey(
  info: CmsKeyAgreementInfo,
  encryptedKey: Uint8Array,
  key: AgreeingKey,
  originators: readonly Certificate[],
  algorithms: AlgorithmSource,
): Promise<Uint8Array | undefined> {
  const [wrap, derive] = derivationOf(info, algorithms);
  return quietly(async () => {
    const secret = await key.deriveSecret(
      originatorKey(info.originator, key.publicKey, originators, algorithms),
    );
    return consume(consume(secret, derive), (kek) => runWrap(wrap, "decrypt", kek, encryptedKey));
  });
}
