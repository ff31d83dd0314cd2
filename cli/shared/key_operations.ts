// The operations of `pkeyutl`, with OpenSSL's defaults for them.
import { bytesToBigInt } from "../../bn/bytes.ts";
import { trimZeros } from "../../bn/magnitude.ts";
import { equalBytes } from "../../core/bytes.ts";
import { decodeHex } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { sha1 } from "../../evp/digest/sha1.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { EncryptOptions, PrivateKey, PublicKey, SignOptions } from "../../evp/key/key.ts";
import type { RsaPublicKey } from "../../evp/rsa/key.ts";
import { encodeDigestInfo, padSignature, PKCS1_OVERHEAD } from "../../evp/rsa/signature.ts";
import { signsWholeMessages } from "../../evp/signature_identifier.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { digestByName } from "./digest.ts";
import { Parameters } from "./parameters.ts";
import { signOptionsFrom, withSm2Default } from "./sign_options.ts";

/** The options of `-encrypt` and `-decrypt`, where OpenSSL's defaults are v1.5 and SHA-1. */
export function encryptOptionsFrom(pairs: readonly string[], io: Io): EncryptOptions {
  const options = new Parameters("pkeyopt", pairs);
  const paddings = { pkcs1: "pkcs1", oaep: "oaep", oeap: "oaep", none: "none" } as const;
  const padding = options.choice("rsa_padding_mode", paddings) ?? "pkcs1";
  const [digest = sha1, mgfDigest] = (padding === "oaep" ? ["rsa_oaep_md", "rsa_mgf1_md"] : [])
    .map((name) => options.text(name)).map((name) => name ? digestByName(name, io) : undefined);
  const label = padding === "oaep" ? options.text("rsa_oaep_label") : undefined;
  options.finish();
  return { padding, digest, mgfDigest, label: label && decodeHex(label, { separator: ":" }) };
}

/** The same for any key that encrypts. */
export function encryptOptionsFor(
  key: PublicKey,
  pairs: readonly string[],
  io: Io,
): EncryptOptions {
  if (key.algorithm.type !== "sm2") return encryptOptionsFrom(pairs, io);
  const options = new Parameters("pkeyopt", pairs), name = options.text("digest");
  options.finish();
  return { digest: name === undefined ? undefined : digestByName(name, io) };
}

/**
 * How a signature is made: by the library's options, or by RSA on bytes that have no DigestInfo.
 */
export interface SignatureMode {
  readonly options: SignOptions;
  readonly bare?: "pkcs1" | "none";
  /** Whether the key is given the message itself. */
  readonly isWhole?: boolean;
}

/** Reads the options of `-sign` and `-verify`. With `isMessage`, the input is not yet a digest. */
export function signatureMode(
  key: PublicKey,
  pairs: readonly string[],
  digest: Digest | undefined,
  isMessage: boolean,
  io: Io,
): SignatureMode {
  const { type } = key.algorithm;
  if (type === "rsa" && pairs.join() === "rsa_padding_mode:none" && !isMessage) {
    return { options: {}, bare: "none" };
  }
  const { restriction } = key as RsaPublicKey;
  const implied = type === "rsa-pss" && !restriction ? ["rsa_padding_mode:pss"] : [];
  const options = signOptionsFrom([...implied, ...pairs], digest, io, "pkeyopt");
  if (type === "sm2") return { options, isWhole: isMessage };
  if (signsWholeMessages(key.algorithm)) {
    if (options.digest) throw usageError(`${key.algorithm.name} takes no digest`);
    return { options, isWhole: true };
  }
  const fallback = restriction?.digest ??
    (isMessage ? sha256 : options.padding === "pss" ? sha1 : undefined);
  const chosen = options.digest ?? fallback;
  return {
    options: { ...options, digest: chosen },
    bare: type === "rsa" && !chosen ? "pkcs1" : undefined,
  };
}

/** Signs a digest, or the whole message for a key that takes none. */
export function signInput(
  key: PrivateKey,
  input: Uint8Array,
  { options, bare, isWhole }: SignatureMode,
): Uint8Array {
  if (isWhole) return key.sign(input, withSm2Default(key.publicKey, options));
  if (!bare) return key.signDigest(input, options);
  const length = Math.ceil(key.publicKey.bits / 8);
  if (bare === "none" && input.length !== length) {
    throw usageError(`Without padding, the input must be ${length} bytes`);
  }
  return key.decrypt(bare === "none" ? input : padSignature(input, length), { padding: "none" });
}

/** The data recovered from an RSA signature, or undefined if the signature is malformed. */
function recoverInput(
  key: PublicKey,
  signature: Uint8Array,
  { options, bare }: SignatureMode,
): Uint8Array | undefined {
  if (key.algorithm.type !== "rsa" || options.padding === "pss") {
    throw new CryptoError(
      "UNSUPPORTED_OPERATION",
      "Data can be recovered only from RSA signatures without PSS",
    );
  }
  const { n } = (key as RsaPublicKey).toNumbers();
  if (signature.length !== Math.ceil(key.bits / 8) || bytesToBigInt(signature) >= n) {
    return undefined;
  }
  const encoded = key.encrypt(signature, { padding: "none" });
  if (bare === "none") return encoded;
  const input = encoded.subarray(bare ? encoded.indexOf(0, 1) + 1 : -options.digest!.outputLength);
  const payload = bare ? input : encodeDigestInfo(options.digest!, input);
  const fits = payload.length + PKCS1_OVERHEAD <= encoded.length;
  return fits && equalBytes(encoded, padSignature(payload, encoded.length)) ? input : undefined;
}

/** The data recovered from an RSA signature. Throws if the signature is malformed. */
export function requireRecovered(
  key: PublicKey,
  signature: Uint8Array,
  mode: SignatureMode,
): Uint8Array {
  const recovered = recoverInput(key, signature, mode);
  if (recovered) return recovered;
  throw new CryptoError(
    "INVALID_SIGNATURE",
    "The signature is not valid for this key and padding",
  );
}

/** Whether a signature is that of {@linkcode signInput}. */
export function verifyInput(
  key: PublicKey,
  signature: Uint8Array,
  input: Uint8Array,
  mode: SignatureMode,
): boolean {
  if (mode.isWhole) return key.verify(signature, input, withSm2Default(key, mode.options, true));
  if (!mode.bare) return key.verifyDigest(signature, input, mode.options);
  const recovered = recoverInput(key, signature, mode);
  return recovered !== undefined && equalBytes(recovered, input);
}

/** A shared secret. OpenSSL drops the leading zeros of DH's unless `dh_pad:1` is given. */
export function deriveWith(key: PrivateKey, peer: PublicKey, pairs: readonly string[]): Uint8Array {
  const options = new Parameters("pkeyopt", pairs);
  const padded = key.algorithm.type !== "dh" || options.integer("dh_pad") || options.integer("pad");
  options.finish();
  const secret = key.deriveSecret(peer);
  return padded ? secret : trimZeros(secret);
}
