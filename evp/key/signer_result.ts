import { type Binary, type Bytes, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { PublicKey, SignOptions } from "./key.ts";

/**
 * A copy of what a `Signer` returned for `data`. Key services often give r ‖ s where DER was asked
 * for, and no reader would accept that.
 */
export function signerResult(
  result: Binary,
  publicKey: PublicKey,
  data: Uint8Array,
  options: SignOptions,
): Bytes {
  const signature = requireBytes(result, "signature").slice();
  const { type } = publicKey.algorithm;
  if (type !== "ec" && type !== "dsa") return signature;
  // This costs nothing for DER, whose length is not that of a raw signature.
  if (!publicKey.verify(signature, data, { digest: options.digest, encoding: "raw" })) {
    return signature;
  }
  throw new CryptoError(
    "KEY_MISMATCH",
    'The signer returned a raw signature, not DER. Use convertSignature with `to: "der"`',
  );
}
