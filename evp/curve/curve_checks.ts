import { type Binary, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { invalidKey } from "../key/checks.ts";
import { type KeyAlgorithm, type KeyInfo, PublicKey } from "../key/key.ts";

/** The error for a public or a private key that fails validation. */
export function invalidHalf(
  algorithm: Pick<KeyAlgorithm, "name">,
  half: "public" | "private",
  cause: string,
  options?: ErrorOptions,
): CryptoError {
  return invalidKey(`${algorithm.name} ${half}`, cause, options);
}

/** Refuses the parts of a key file unless their algorithm is `oid`. */
export function requireKeyInfo(
  algorithm: Pick<KeyAlgorithm, "name">,
  half: "public" | "private",
  info: KeyInfo,
  oid: string,
): KeyInfo {
  const key = requireBytes(info?.key, `${half} key`);
  if (info.oid !== oid) throw invalidHalf(algorithm, half, `its algorithm is ${info.oid}`);
  return { oid, key, parameters: info.parameters && requireBytes(info.parameters, "parameters") };
}

/** Views a key that must have exactly `length` bytes. */
export function requireKeyBytes(
  algorithm: KeyAlgorithm,
  half: "public" | "private",
  raw: Binary,
  length: number,
): Uint8Array {
  const bytes = requireBytes(raw, `${half} key`);
  if (bytes.length === length) return bytes;
  throw invalidHalf(algorithm, half, `it must be ${length} bytes, not ${bytes.length}`);
}

/** The peer of a key agreement as a key of `curve`. A provider's key is validated again. */
export function requirePeer<Key extends PublicKey>(
  curve: KeyAlgorithm,
  peer: PublicKey,
  keyClass: abstract new (...parameters: never[]) => Key,
): Key {
  if (!(peer instanceof PublicKey)) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The peer must be a PublicKey. Use importPublicKey or parsePublicKey",
    );
  }
  if (peer.algorithm.oid !== curve.oid) {
    throw new CryptoError(
      "KEY_MISMATCH",
      `Cannot agree on a secret: this key is ${curve.name} and the peer's is ${peer.algorithm.name}`,
    );
  }
  return peer instanceof keyClass ? peer : curve.decodePublicKey(peer.toKeyInfo()) as Key;
}
