// The schemes whose identifier fixes digest and cipher: PBES1 (RFC 8018 §6.1) and PKCS#12's
// (RFC 7292 §C).
import { integer } from "../../asn1/integer.ts";
import { octetString } from "../../asn1/primitives.ts";
import type { Schema } from "../../asn1/schema.ts";
import { sequence } from "../../asn1/sequence.ts";
import { type Bytes, type Input, toBytes } from "../../core/bytes.ts";
import { decodeLatin1, tryDecodeUtf8 } from "../../core/text.ts";
import type { Work } from "../../core/work.ts";
import type { CipherSpec } from "../cipher/types.ts";
import type { Digest } from "../digest/types.ts";
import { pbkdf1Work } from "../kdf/pbkdf1.ts";
import { pkcs12KdfWork } from "../kdf/pkcs12.ts";

/** A password. For PKCS#12 files, its UTF-8 and BMP encodings can be given separately. */
export type PbePassword = Input | { readonly utf8: Uint8Array; readonly bmp: Uint8Array };

function isEncoded(password: PbePassword): password is Exclude<PbePassword, Input> {
  return typeof password === "object" && password !== null && "bmp" in password;
}

/** The password as PBES1 and PBES2 take it. */
export function plainPassword(password: PbePassword): Uint8Array {
  return isEncoded(password) ? password.utf8 : toBytes(password, "password");
}

/** The password as PKCS#12's derivation takes it. Bytes are UTF-8 or else Latin-1, as in OpenSSL. */
function bmpPassword(password: PbePassword): Input {
  if (typeof password === "string") return password;
  if (isEncoded(password)) return password.bmp;
  return tryDecodeUtf8(plainPassword(password)) ?? decodeLatin1(plainPassword(password));
}

/** One of the schemes. */
export interface LegacyScheme {
  /** OpenSSL's short name. */
  readonly name: string;
  readonly oid: string;
  readonly scheme: "pbes1" | "pkcs12";
  /** The names of its digest and its cipher. */
  readonly digest: string;
  readonly cipher: string;
}

/** Every legacy scheme. */
export function legacySchemes(): LegacyScheme[] {
  const row = (
    scheme: LegacyScheme["scheme"],
    arc: number,
    digest: string,
    suffix: string,
    cipher: string,
  ): LegacyScheme => ({
    name: `PBE-${digest.replace("-", "")}-${suffix}`,
    oid: (scheme === "pbes1" ? "1.2.840.113549.1.5." : "1.2.840.113549.1.12.1.") + arc,
    scheme,
    digest,
    cipher,
  });
  return [
    row("pbes1", 1, "MD2", "DES", "DES-CBC"),
    row("pbes1", 3, "MD5", "DES", "DES-CBC"),
    row("pbes1", 4, "MD2", "RC2-64", "RC2-64-CBC"),
    row("pbes1", 6, "MD5", "RC2-64", "RC2-64-CBC"),
    row("pbes1", 10, "SHA-1", "DES", "DES-CBC"),
    row("pbes1", 11, "SHA-1", "RC2-64", "RC2-64-CBC"),
    row("pkcs12", 1, "SHA-1", "RC4-128", "RC4"),
    row("pkcs12", 2, "SHA-1", "RC4-40", "RC4-40"),
    row("pkcs12", 3, "SHA-1", "3DES", "DES-EDE3-CBC"),
    row("pkcs12", 4, "SHA-1", "2DES", "DES-EDE-CBC"),
    row("pkcs12", 5, "SHA-1", "RC2-128", "RC2-CBC"),
    row("pkcs12", 6, "SHA-1", "RC2-40", "RC2-40-CBC"),
  ];
}

/** PBEParameter, which both families share. */
export const legacyParameters: Schema<{ salt: Uint8Array; iterations: bigint }> =
  /* @__PURE__ */ sequence(() => ({
    salt: octetString,
    iterations: integer({ min: 1n }),
  }));

/** A legacy scheme with all its choices made. */
export interface LegacyEncryption {
  readonly scheme: LegacyScheme["scheme"];
  readonly digest: Digest;
  readonly cipher: CipherSpec;
  readonly salt: Uint8Array;
  readonly iterations: number;
}

/** Derives the key and the IV. */
export function* legacyKeyWork(
  { scheme, digest, cipher, salt, iterations }: LegacyEncryption,
  password: PbePassword,
): Work<{ key: Uint8Array; iv: Uint8Array }> {
  if (scheme === "pbes1") {
    const both = yield* pbkdf1Work(digest, {
      password: plainPassword(password),
      salt,
      iterations,
      length: 16,
    });
    return { key: both.subarray(0, 8), iv: both.subarray(8) };
  }
  // The caller may wipe the password while the first derivation pauses.
  const bmp = bmpPassword(password);
  const derive = (purpose: "key" | "iv", length: number): Work<Bytes> =>
    pkcs12KdfWork(digest, { password: bmp, salt, iterations, purpose, length });
  const iv = cipher.ivLength ? yield* derive("iv", cipher.ivLength) : new Uint8Array(0);
  return { key: yield* derive("key", cipher.keyLength), iv };
}
