// The defaults of OpenSSL 3.0, which apply when the command runs as `openssl`. They are weaker than
// the library's.
import { sha256 } from "../../evp/digest/sha256.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import type { PasswordEncryptionOptions } from "../../evp/keyfile/pbe.ts";
import type { Io } from "../io.ts";

/** The iterations of a derivation from a password. Undefined leaves them to the library. */
export function defaultIterations(io: Io): number | undefined {
  return io.asOpenssl ? 2048 : undefined;
}

/** Fills in the iterations and the salt's length of a PKCS#8 or PKCS#12 encryption. */
export function withDefaultDerivation<Options extends PasswordEncryptionOptions>(
  options: Options,
  io: Io,
): Options {
  if (!io.asOpenssl) return options;
  const iterations = options.scrypt ? undefined : options.iterations ?? defaultIterations(io);
  return { ...options, iterations, saltLength: 8 };
}

/** The digest of a signature for which none is named. Undefined leaves it to the key. */
export function defaultDigest({ algorithm }: PublicKey, io: Io): Digest | undefined {
  return io.asOpenssl && algorithm.type === "ec" ? sha256 : undefined;
}

/** The name of the cipher for a message, or for the new key of `req`. */
export function defaultCipherName(io: Io): string {
  return io.asOpenssl ? "des-ede3-cbc" : "aes-256-cbc";
}
