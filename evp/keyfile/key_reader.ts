// Unencrypted private keys in PEM or DER. It has no default algorithms and no ciphers, so that code
// that only needs to load a key, such as TLS, stays small.
import type { DerBlock } from "../../asn1/input.ts";
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { trace } from "../../core/trace.ts";
import { invalidKey } from "../key/checks.ts";
import type { KeyLimits, PrivateKey, PublicKey } from "../key/key.ts";
import type { AlgorithmSource } from "../lookup.ts";
import { decodePkcs8 } from "./key_info.ts";
import { decodeTraditional, structureOf } from "./traditional.ts";

/** Traces the key that a file has given, and returns it. */
export function traced<Key extends PublicKey | PrivateKey>(form: string, key: Key): Key {
  trace("decoder", () => {
    const [half, { bits }] = "publicKey" in key ? ["private", key.publicKey] : ["public", key];
    return `Read a ${half} key from ${form}: ${key.algorithm.name}, ${bits} bits`;
  });
  return key;
}

/** The error for an encrypted key that came without its password. */
export function passwordRequired(): CryptoError {
  return new CryptoError(
    "PASSWORD_REQUIRED",
    "The private key is encrypted, so a password is needed. Give one to parsePrivateKey",
  );
}

/** Whether a block has the headers of OpenSSL's traditional encryption. */
export function hasEncryptionHeaders({ headers }: DerBlock): boolean {
  return /ENCRYPTED/.test(headers["Proc-Type"] ?? "") || "DEK-Info" in headers;
}

/** Reads the DER of an unencrypted private key, whichever its structure. */
export function decodePrivateKeyDer(
  der: Uint8Array,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PrivateKey {
  const structure = structureOf(der);
  if (structure === "encrypted PKCS#8") throw passwordRequired();
  if (structure === "PKCS#8") return traced(structure, decodePkcs8(der, source, limits));
  if (structure === "PKCS#1" || structure === "SEC1" || structure === "DSA") {
    return traced(structure, decodeTraditional(structure, der, source, limits));
  }
  const found = structure ? "a public key" : "no known key structure";
  throw new CryptoError("WRONG_FILE_KIND", `Cannot read a private key: the input holds ${found}`);
}

/** Returns the key, unless a file stated a public half that is not its own. */
export function requirePublicHalf(key: PrivateKey, stated: Uint8Array | undefined): PrivateKey {
  if (!stated || equalBytes(stated, key.publicKey.toKeyInfo().key)) return key;
  key[Symbol.dispose]();
  throw invalidKey(key.algorithm.name, "its public half belongs to another key");
}
