import type { Input } from "../core/bytes.ts";
import type { RandomOptions } from "../core/random.ts";
import type { AsyncOptions } from "../core/work.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { Signer } from "../evp/key/key.ts";
import type { PasswordEncryptionOptions } from "../evp/keyfile/pbe.ts";
import type { AlgorithmOptions } from "../evp/lookup.ts";
import type { CertificatesInput } from "../x509/types.ts";
import type { Pkcs12Bag, Pkcs12KeyBag } from "./types.ts";

/** A key to write, with its chain. Every `Identity` with a `PrivateKey` is one. */
export interface Pkcs12IdentityInput extends Omit<Pkcs12KeyBag, "type" | "key"> {
  /** The key. It must be a `PrivateKey`, because an external `Signer` cannot be exported. */
  readonly key: Signer;
  /** The key's own certificate, then its issuers. Default: none. */
  readonly certificates?: CertificatesInput;
}

/** How a new file is authenticated. */
export interface Pkcs12MacOptions {
  /** Default: `"pkcs12"`, which every reader knows. `"pbmac1"` (RFC 9879) needs a recent one. */
  readonly scheme?: "pkcs12" | "pbmac1";
  /** Default: SHA-256, or SHA-1 for the legacy profile's PKCS#12 MAC. */
  readonly digest?: Digest;
  /** Default: the file's `iterations`. */
  readonly iterations?: number;
  /**
   * The salt's length in bytes, from 8 to 64. Default: 16, or 8 for the legacy profile's PKCS#12
   * MAC.
   */
  readonly saltLength?: number;
}

/** The options of {@linkcode createPkcs12}. */
export interface CreatePkcs12Options extends AlgorithmOptions, AsyncOptions, RandomOptions {
  /** The password, which may be `""`. Bytes are read as UTF-8. */
  readonly password: Input;
  /** The key with its chain. */
  readonly identity?: Pkcs12IdentityInput;
  /** The friendly name of `identity`. Default: its own `name`, if it has one. */
  readonly name?: string;
  /** More keys with their chains. */
  readonly keys?: readonly Pkcs12IdentityInput[];
  /** Certificates to mark as trusted, which makes the file a trust store for Java. */
  readonly roots?: CertificatesInput;
  /** More items, written as they are: certificates with names, CRLs, secrets. */
  readonly bags?: readonly Pkcs12Bag[];
  /**
   * Default: `"modern"`, which is AES-256-CBC with PBKDF2, and SHA-256. `"legacy"` is 3DES and
   * SHA-1, for readers that know nothing newer.
   */
  readonly profile?: "modern" | "legacy";
  /** The iterations of each derivation. Default: 200,000. */
  readonly iterations?: number;
  /** Overrides how the profile encrypts keys. */
  readonly keyEncryption?: PasswordEncryptionOptions;
  /** Overrides how the profile encrypts all other bags. `false` leaves them unencrypted. */
  readonly certificateEncryption?: PasswordEncryptionOptions | false;
  /** How the file is authenticated. */
  readonly mac?: Pkcs12MacOptions;
  /** A password for the MAC alone. Few readers can open such a file. Default: `password`. */
  readonly macPassword?: Input;
  /** Write the keys without encryption. Default: false. */
  readonly insecurePlainKeys?: boolean;
  /** Write no MAC, so that changes go unnoticed. Default: false. */
  readonly insecureOmitMac?: boolean;
}
