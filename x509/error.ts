import { CryptoError } from "../core/error.ts";
import type { AnyErrorCode } from "../core/error_codes.ts";
import type { Certificate } from "./types.ts";

/** Where in a path an {@linkcode X509Error} arose. */
export interface X509ErrorOptions extends ErrorOptions {
  /** The certificate at fault. */
  readonly certificate?: Certificate;
  /** The certificate's position in the path. The leaf is at 0. */
  readonly depth?: number;
  /** The path as far as it was built, leaf first. */
  readonly chain?: readonly Certificate[];
}

/**
 * A certificate, a CRL or an OCSP response failed a check. The codes are OpenSSL's without their
 * `X509_V_ERR_` prefix, such as `CERT_HAS_EXPIRED` and `HOSTNAME_MISMATCH`.
 */
export class X509Error extends CryptoError {
  /** The certificate at fault. */
  declare readonly certificate?: Certificate;
  /** The certificate's position in the path. The leaf is at 0. */
  readonly depth?: number;
  /** The path as far as it was built, leaf first. */
  declare readonly chain?: readonly Certificate[];

  /** Creates an error from a stable code, a message, and its position in the path. */
  constructor(code: AnyErrorCode, message: string, options: X509ErrorOptions = {}) {
    super(code, message, options);
    this.name = "X509Error";
    this.depth = options.depth;
    // Not enumerable, or logging the error would bury its message under pages of bytes.
    Object.defineProperties(this, {
      certificate: { value: options.certificate },
      chain: { value: options.chain },
    });
  }
}

export function cannotCreate(what: string, cause: string): never {
  throw new CryptoError("INVALID_ARGUMENT", `Cannot create the ${what}: ${cause}`);
}
