// A private key on a token: its public half, and how it signs.
import { octetString } from "../asn1/primitives.ts";
import { bigIntToBytes, bytesToBigInt } from "../bn/bytes.ts";
import { CryptoError } from "../core/error.ts";
import type { Secret } from "../core/secret.ts";
import { EC_PUBLIC_KEY, findCurve } from "../evp/curve/ec_encoding.ts";
import type { EcCurve } from "../evp/curve/ec_key.ts";
import type { Digest } from "../evp/digest/types.ts";
import { requireHash } from "../evp/key/checks.ts";
import type { PublicKey, SignOptions } from "../evp/key/key.ts";
import { encodePair } from "../evp/key/signature_pair.ts";
import { publicKeyFromInfo } from "../evp/keyfile/key_info.ts";
import type { AlgorithmSource } from "../evp/lookup.ts";
import { rsaPublicKey } from "../evp/rsa/encoding.ts";
import { RSA_ENCRYPTION } from "../evp/rsa/parameters.ts";
import { maxSaltLength } from "../evp/rsa/pss.ts";
import { encodeDigestInfo, resolveScheme } from "../evp/rsa/signature.ts";
import type { KeyMethod } from "../provider/key_method.ts";
import { parseCertificate } from "../x509/certificate.ts";
import { CK } from "./pkcs11_abi.ts";
import { words, wordsOf } from "./pkcs11_library.ts";
import type { Session, Typed } from "./pkcs11_session.ts";

type TokenSign = (mechanism: Typed, data: Uint8Array) => Uint8Array;

function unsupported(what: string): CryptoError {
  return new CryptoError("UNSUPPORTED_OPERATION", `A PKCS#11 key cannot sign ${what}`);
}

function publicKeyIn(
  session: Session,
  object: bigint,
  type: number,
  source: AlgorithmSource,
): PublicKey | undefined {
  const [first, second] =
    (type === CK.CKK_RSA
      ? [CK.CKA_MODULUS, CK.CKA_PUBLIC_EXPONENT]
      : [CK.CKA_EC_PARAMS, CK.CKA_EC_POINT]).map((each) => session.attribute(object, each));
  if (!first?.length || !second?.length) return undefined;
  if (type === CK.CKK_RSA) {
    const [n, e] = [first, second].map((bytes) => bigIntToBytes(bytesToBigInt(bytes)));
    return publicKeyFromInfo({ oid: RSA_ENCRYPTION, key: rsaPublicKey.encode({ n, e }) }, source);
  }
  // The standard wraps the point in an OCTET STRING, which some modules leave out.
  const isBare = second.length === 1 + 2 * (findCurve(first, source) as EcCurve).coordinateLength;
  const key = isBare ? second : octetString.decode(second);
  return publicKeyFromInfo({ oid: EC_PUBLIC_KEY, parameters: first, key }, source);
}

/** Takes the public half from the key itself, or from a public key or certificate of its ID. */
export function publicHalfOf(session: Session, key: bigint, source: AlgorithmSource): PublicKey {
  const type = Number(wordsOf(session.attribute(key, CK.CKA_KEY_TYPE) ?? words(1 << 30))[0]);
  if (type !== CK.CKK_RSA && type !== CK.CKK_EC) {
    throw new CryptoError("UNSUPPORTED_ALGORITHM", "The key on the token is neither RSA nor EC");
  }
  const id = session.attribute(key, CK.CKA_ID);
  const link: Typed[] = [
    id?.length ? [CK.CKA_ID, id] : [CK.CKA_LABEL, session.attribute(key, CK.CKA_LABEL)],
  ];
  const twins = session.find(CK.CKO_PUBLIC_KEY, [...link, [CK.CKA_KEY_TYPE, words(type)]]);
  for (const object of [key, ...twins]) {
    const found = publicKeyIn(session, object, type, source);
    if (found) return found;
  }
  for (const object of session.find(CK.CKO_CERTIFICATE, link)) {
    const der = session.attribute(object, CK.CKA_VALUE);
    if (der) return publicKeyFromInfo(parseCertificate(der).publicKeyInfo, source);
  }
  const message = "The token has no matching public key. Pass it as the `publicKey` option";
  throw new CryptoError("KEY_NOT_FOUND", message);
}

/** A digest's mechanism, and that of MGF1 over it. */
function pssCodes({ name }: Digest): readonly number[] {
  const codes = {
    "SHA-1": [CK.CKM_SHA_1, CK.CKG_MGF1_SHA1],
    "SHA-224": [CK.CKM_SHA224, CK.CKG_MGF1_SHA224],
    "SHA-256": [CK.CKM_SHA256, CK.CKG_MGF1_SHA256],
    "SHA-384": [CK.CKM_SHA384, CK.CKG_MGF1_SHA384],
    "SHA-512": [CK.CKM_SHA512, CK.CKG_MGF1_SHA512],
  }[name];
  if (codes) return codes;
  throw unsupported(`with PSS over ${name}`);
}

function signRsa(
  sign: TokenSign,
  key: PublicKey,
  hash: Uint8Array,
  options: SignOptions,
): Uint8Array {
  const scheme = resolveScheme(key, options), { digest } = scheme;
  requireHash(hash, digest);
  if (scheme.padding === "pkcs1") return sign([CK.CKM_RSA_PKCS], encodeDigestInfo(digest, hash));
  if (options.maskFunction) throw unsupported("with a maskFunction");
  const saltLength = scheme.saltLength ?? Math.max(maxSaltLength(key.bits, digest), 0);
  const parameter = words(pssCodes(digest)[0], pssCodes(scheme.mgfDigest)[1], saltLength);
  return sign([CK.CKM_RSA_PKCS_PSS, parameter], hash);
}

function signEcdsa(
  sign: TokenSign,
  key: PublicKey,
  hash: Uint8Array,
  options: SignOptions,
): Uint8Array {
  if (options.deterministic) throw unsupported("deterministically");
  const { coordinateLength: length, parameters: { n } } = key.algorithm as EcCurve;
  // Not every token shortens a long hash itself. Only P-521's order is not a whole number of bytes.
  const pair = sign([CK.CKM_ECDSA], hash.subarray(0, length));
  const s = bytesToBigInt(pair.subarray(length));
  if (options.lowS && pair.length === 2 * length && s < n && n - s < s) {
    pair.set(bigIntToBytes(n - s, { length }), length);
  }
  return encodePair(pair, options.encoding);
}

/** The method of one key on a token. It owns the session, and the PIN if it needs that again. */
export function tokenMethod(
  session: Session,
  object: bigint,
  repeatedLogin?: { readonly pin?: Secret },
): KeyMethod {
  const sign: TokenSign = (mechanism, data) =>
    session.sign(object, mechanism, data, repeatedLogin && { pin: repeatedLogin.pin?.bytes });
  return {
    name: `the token "${session.token.label}"`,
    signDigest({ publicKey }, hash, options): Uint8Array {
      const scheme = publicKey.algorithm.type === "ec" ? signEcdsa : signRsa;
      const signature = scheme(sign, publicKey, hash, options);
      // The keys were matched by ID alone, and a faulty RSA signature would leak the private key.
      if (publicKey.verifyDigest(signature, hash, options)) return signature;
      throw new CryptoError("KEY_MISMATCH", "The token's signature does not match the public key");
    },
    dispose: () => session[Symbol.dispose](),
  };
}
