// Finds a legacy password-based encryption scheme by OpenSSL's name for it.
import { CryptoError } from "../../core/error.ts";
import type { PasswordEncryptionOptions } from "../../evp/keyfile/pbe.ts";
import { legacySchemes } from "../../evp/keyfile/pbe_legacy.ts";
import type { Io } from "../io.ts";
import { cipherByName } from "./cipher.ts";
import { digestByName } from "./digest.ts";

/**
 * The options of the PBES1 or PKCS#12 scheme that OpenSSL knows by a name such as PBE-SHA1-3DES.
 */
export function legacySchemeByName(name: string, io: Io): PasswordEncryptionOptions {
  const schemes = legacySchemes();
  const row = schemes.find((each) => each.name === name.toUpperCase() || each.oid === name);
  if (row) {
    return {
      scheme: row.scheme,
      cipher: cipherByName(row.cipher, io),
      digest: digestByName(row.digest, io),
    };
  }
  const known = schemes.filter(({ digest }) => digest !== "MD2").map((each) => each.name).join(
    ", ",
  );
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `There is no scheme ${name}. Available: ${known}`,
  );
}
