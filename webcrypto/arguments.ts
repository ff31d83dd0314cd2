// The Web IDL conversions of the arguments that only `SubtleCrypto` has.
import type { KeyRequest } from "./definition.ts";
import { bufferSource, enumeration, isArrayBuffer, sequence } from "./idl.ts";
import { jsonWebKey } from "./jwk.ts";
import { intersect, USAGES, type Usages } from "./key.ts";
import type { SubtleJwk, SubtleKeyFormat } from "./types.ts";

const FORMATS: readonly SubtleKeyFormat[] = [
  "raw",
  "spki",
  "pkcs8",
  "jwk",
  "raw-public",
  "raw-private",
  "raw-seed",
  "raw-secret",
];

export function keyFormat(value: unknown): SubtleKeyFormat {
  return enumeration(FORMATS)(value, "format");
}

/** A list of usages, normalized early, which makes no observable difference to any step. */
export function keyUsages(value: unknown): Usages {
  return intersect(sequence(enumeration(USAGES))(value, "usages"));
}

export function keyRequest(extractable: unknown, usages: unknown): KeyRequest {
  return { extractable: Boolean(extractable), usages: keyUsages(usages) };
}

/** `(BufferSource or JsonWebKey)`. */
export function keyData(value: unknown): { bytes?: BufferSource; jwk?: SubtleJwk } {
  const isBytes = ArrayBuffer.isView(value) || isArrayBuffer(value);
  return isBytes ? { bytes: bufferSource(value, "key data") } : { jwk: jsonWebKey(value) };
}
