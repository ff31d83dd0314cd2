// Checks that an argument is a digest.
import { CryptoError } from "../../core/error.ts";
import type { Digest } from "./types.ts";

/** Rejects anything but a digest value, such as a digest's name. */
export function requireDigest(digest: Digest): Digest {
  const isDigest = typeof digest === "function" && typeof digest.create === "function";
  if (isDigest && digest.outputLength > 0 && digest.blockLength > 0) return digest;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "The digest must be an imported value, such as `sha256`",
  );
}
