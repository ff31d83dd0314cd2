import type { InputLimits } from "../asn1/input.ts";
import type { CmsAttribute } from "../cms/types.ts";
import type { Bytes, Input } from "../core/bytes.ts";
import type { AsyncOptions } from "../core/work.ts";
import type { KeyLimits, PrivateKey } from "../evp/key/key.ts";
import type { AlgorithmOptions } from "../evp/lookup.ts";
import type { Certificate, Crl, Identity } from "../x509/types.ts";
import type { CertificatePurpose } from "../x509/verify/types.ts";

/** The attributes of a bag. */
export interface Pkcs12Labels {
  /** Its friendly name, which Java calls the alias and NSS the nickname. */
  readonly name?: string;
  /** The identifier that ties a key to its certificate within the file. */
  readonly keyIdentifier?: Uint8Array;
  /**
   * All the bag's attributes. When writing, `name` and `keyIdentifier` override the matching ones.
   */
  readonly attributes?: readonly CmsAttribute[];
}

/** A private key in a file. */
export interface Pkcs12KeyBag extends Pkcs12Labels {
  /** The union's discriminant. */
  readonly type: "key";
  /** The key. */
  readonly key: PrivateKey;
  /** The attributes inside its PKCS#8 structure, where Windows keeps a key usage. */
  readonly keyAttributes?: readonly CmsAttribute[];
}

/** A certificate in a file. */
export interface Pkcs12CertificateBag extends Pkcs12Labels {
  /** The union's discriminant. */
  readonly type: "certificate";
  /** The certificate. */
  readonly certificate: Certificate;
  /** Whether it has the attribute with which Java marks a trusted certificate. */
  readonly trusted?: boolean;
}

/** A CRL in a file. */
export interface Pkcs12CrlBag extends Pkcs12Labels {
  /** The union's discriminant. */
  readonly type: "crl";
  /** The CRL. */
  readonly crl: Crl;
}

/** An item of any other kind, such as a secret bag, left as it is stored. */
export interface Pkcs12OtherBag extends Pkcs12Labels {
  /** The union's discriminant. */
  readonly type: "other";
  /** The OID of the bag's type. */
  readonly oid: string;
  /**
   * The encoding of the bag's value. It may be a secret, so it is not enumerable in a parsed bag.
   */
  readonly value: Uint8Array;
}

/** One item of a file. */
export type Pkcs12Bag = Pkcs12KeyBag | Pkcs12CertificateBag | Pkcs12CrlBag | Pkcs12OtherBag;

/** A key of a file, with its chain. */
export interface Pkcs12Identity extends Identity, Omit<Pkcs12KeyBag, "type"> {
  /** The private key. */
  readonly key: PrivateKey<Bytes>;
  /** The key's own certificate, then its issuers in order. Empty if the file has none for it. */
  readonly certificates: readonly Certificate[];
}

/** An opened file. It is also the `Identity` of its first key. Disposing of it wipes its keys. */
export interface Pkcs12 extends Identity, Disposable {
  /**
   * The key of `keys[0]`. In a file without keys, such as a trust store, this is a placeholder, and
   * any use of it throws `INVALID_ARGUMENT`. Check `keys.length` first.
   */
  readonly key: PrivateKey<Bytes>;
  /**
   * The chain of `keys[0]`, followed by the certificates that are in no key's chain and are not
   * marked as trusted. Empty if the key has no certificate. For a file without keys, all of them.
   */
  readonly certificates: readonly Certificate[];
  /** The friendly name of `keys[0]`. */
  readonly name?: string;
  /**
   * Every key with its chain. The key that `name` or `purpose` selected comes first, and keys
   * without a certificate come last. Otherwise the order is the file's.
   */
  readonly keys: readonly Pkcs12Identity[];
  /** Every item, in the file's order. */
  readonly bags: readonly Pkcs12Bag[];
  /** Whether the file has a MAC and the MAC was verified. */
  readonly macVerified: boolean;
}

/** Limits on a file's size and on the work of opening it. */
export interface Pkcs12Limits extends KeyLimits, InputLimits {
  /** The maximum number of bags and containers. Default: 10,000. */
  readonly maxBags?: number;
  /**
   * The maximum total work, in iterations. Each derivation counts once for each block of its
   * output. scrypt and key validation count as an equivalent number of iterations. Default:
   * 50,000,000.
   */
  readonly maxTotalIterations?: number;
}

/** Selects which key becomes the result's `key`. Default: the first that has a certificate. */
export interface IdentityChoice {
  /** The key's friendly name or alias, compared case-insensitively. */
  readonly name?: string;
  /**
   * What the key's certificate must allow. `"signing"` and `"encryption"` check only the key usage
   * and key type. Any other value is a purpose of `verifyChain`. If no key qualifies, the call
   * throws `INVALID_PURPOSE`.
   */
  readonly purpose?: "signing" | "encryption" | CertificatePurpose;
}

/** The options of {@linkcode parsePkcs12}. */
export interface ParsePkcs12Options extends IdentityChoice, AlgorithmOptions, AsyncOptions {
  /** The password. Bytes are read as UTF-8. Default: none, which is tried as `""`. */
  readonly password?: Input;
  /** The password of the MAC, for a file that has two. Default: `password`. */
  readonly macPassword?: Input;
  /** Open a file that has no MAC although a password is given. Default: false. */
  readonly insecureAllowMissingMac?: boolean;
  /** Do not require or verify a MAC. Default: false. */
  readonly insecureSkipMac?: boolean;
  /** Limits on the file and on the work. */
  readonly limits?: Pkcs12Limits;
}

/** The options of {@linkcode parseKeyStore}. */
export interface ParseKeyStoreOptions extends Omit<ParsePkcs12Options, "macPassword"> {
  /** The password of the keys, if it is not the store's. Default: `password`. */
  readonly keyPassword?: Input;
}

/** An opened key store. For JKS and JCEKS, `macVerified` refers to the file's integrity hash. */
export interface KeyStore extends Pkcs12 {
  /** The file's format. */
  readonly format: "PKCS#12" | "JKS" | "JCEKS";
}
