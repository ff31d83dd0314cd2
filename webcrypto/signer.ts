// A private `CryptoKey` as a `Signer`. The key only ever signs, so it need not be extractable.
import { bigIntToBytes, bytesToBigInt } from "../bn/bytes.ts";
import { type Bytes, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions, unlessIndex } from "../core/options.ts";
import { snapshot } from "../core/snapshot.ts";
import type { EcCurve } from "../evp/curve/ec_key.ts";
import type { PublicKey, Signer, SignOptions } from "../evp/key/key.ts";
import { requireSignOptions, SIGN_OPTION_NAMES } from "../evp/key/sign_options.ts";
import { encodePair } from "../evp/key/signature_pair.ts";
import { maxSaltLength } from "../evp/rsa/pss.ts";
import { resolveScheme } from "../evp/rsa/signature.ts";
import { publicKeyFromCryptoKey } from "./bridge.ts";
import { crypto } from "./crypto.ts";
import { digestOf } from "./digests.ts";
import { failingAsTinsel } from "./errors.ts";
import { CryptoKey } from "./key.ts";
import type { AnyCryptoKey, SubtleKeyPair, SubtleParameters } from "./types.ts";

function cannot(what: string): never {
  throw new CryptoError("UNSUPPORTED_OPERATION", `This CryptoKey ${what}`);
}

/** An RSA `CryptoKey` is made for one padding and one digest. */
function fixedOptions({ algorithm }: CryptoKey): Signer["signOptions"] {
  if (!algorithm.name.startsWith("RSA")) return undefined;
  return { padding: algorithm.name === "RSA-PSS" ? "pss" : "pkcs1", digest: digestOf(algorithm) };
}

function rsaParameters(
  key: CryptoKey,
  publicKey: PublicKey,
  options: SignOptions,
): SubtleParameters {
  const { name } = key.algorithm, { padding, digest } = fixedOptions(key)!;
  const scheme = resolveScheme(publicKey, options);
  const digests = scheme.padding === "pss" ? [scheme.digest, scheme.mgfDigest] : [scheme.digest];
  const fits = scheme.padding === padding && digests.every((each) => each.name === digest!.name);
  if (!fits || options.maskFunction) cannot(`signs only with ${name} and ${digest!.name}`);
  if (scheme.padding === "pkcs1") return { name };
  return { name, saltLength: scheme.saltLength ?? maxSaltLength(publicKey.bits, scheme.digest) };
}

function parametersOf(
  key: CryptoKey,
  publicKey: PublicKey,
  options: SignOptions,
): SubtleParameters {
  const { name } = key.algorithm, { type } = publicKey.algorithm;
  if (type === "rsa") return rsaParameters(key, publicKey, options);
  if (options.deterministic && type !== "eddsa") cannot("cannot sign deterministically");
  if (type === "ec") {
    return { name, hash: (options.digest ?? (publicKey.algorithm as EcCurve).defaultDigest).name };
  }
  const context = toBytes(options.context ?? "", "context").slice();
  if (options.prehash) cannot("has no pre-hash variant");
  if (context.length > 0 && name === "Ed25519") cannot("takes no context");
  return context.length > 0 ? { name, context } : { name };
}

function encodeEcdsa(curve: EcCurve, pair: Uint8Array, options: SignOptions): Bytes {
  const length = pair.length / 2, { n } = curve.parameters;
  const s = bytesToBigInt(pair.subarray(length));
  if (options.lowS && s > n / 2n) pair.set(bigIntToBytes(n - s, { length }), length);
  return encodePair(pair, options.encoding);
}

function createSigner(key: CryptoKey, publicKey: PublicKey): Signer {
  const signOptions = fixedOptions(key);
  async function sign(data: Uint8Array, given: SignOptions): Promise<Bytes> {
    const asked = snapshot(copyOptions(requireSignOptions(given), SIGN_OPTION_NAMES));
    const { padding = signOptions?.padding, digest = signOptions?.digest } = asked;
    const options = { ...asked, padding, digest }, message = toBytes(data).slice();
    const parameters = parametersOf(key, publicKey, options);
    const raw = new Uint8Array(await crypto.subtle.sign(parameters, key, message));
    const { algorithm } = publicKey;
    const signature = algorithm.type === "ec"
      ? encodeEcdsa(algorithm as EcCurve, raw, options)
      : raw;
    // The private key cannot be read, so only verifying shows that it matches the public key.
    if (publicKey.verify(signature, message, options)) return signature;
    throw new CryptoError("KEY_MISMATCH", "The private CryptoKey does not match the public one");
  }
  return {
    publicKey,
    signOptions,
    sign: (data, options) => failingAsTinsel(() => sign(data, unlessIndex(options) ?? {})),
  };
}

/**
 * Creates a `Signer`, for certificates, CMS and TLS, from a `CryptoKey` pair: Tinsel's or the
 * runtime's, extractable or not. A private key alone works if `getPublicKey` can derive its public
 * key.
 *
 * @example
 * ```ts
 * import { createCertificate, formatName, signerFromCryptoKey } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const algorithm = { name: "ECDSA", namedCurve: "P-256" };
 * const pair = await crypto.subtle.generateKey(algorithm, false, ["sign", "verify"]);
 * const key = await signerFromCryptoKey(pair);
 * const root = await createCertificate({ subject: "CN=Root", key, ca: true });
 * assertEquals(formatName(root.issuer), "CN=Root");
 * ```
 */
export function signerFromCryptoKey(
  keys: AnyCryptoKey | { readonly privateKey: AnyCryptoKey; readonly publicKey: AnyCryptoKey },
): Promise<Signer> {
  return failingAsTinsel(async () => {
    const pair = (keys instanceof CryptoKey ? { privateKey: keys } : keys ?? {}) as Partial<
      SubtleKeyPair
    >;
    const { privateKey } = pair;
    if (!(privateKey instanceof CryptoKey) || privateKey.type !== "private") {
      throw new CryptoError("INVALID_ARGUMENT", "A signer needs a private CryptoKey, or a pair");
    }
    if (!privateKey.usages.includes("sign")) cannot('does not have the usage "sign"');
    const publicHalf = pair.publicKey ?? await crypto.subtle.getPublicKey(privateKey, []);
    const publicKey = await publicKeyFromCryptoKey(publicHalf);
    if (publicHalf.algorithm.name === privateKey.algorithm.name) {
      return createSigner(privateKey, publicKey);
    }
    throw new CryptoError("KEY_MISMATCH", "The two CryptoKeys are of different algorithms");
  });
}
