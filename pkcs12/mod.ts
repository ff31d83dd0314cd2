/**
 * PKCS#12 (RFC 7292 and RFC 9879): opens and writes the `.p12` and `.pfx` files that hold keys with
 * their certificates.
 *
 * @module
 */
export { createPkcs12 } from "./create.ts";
export type { CreatePkcs12Options, Pkcs12IdentityInput, Pkcs12MacOptions } from "./create_types.ts";
export { parsePkcs12 } from "./parse.ts";
export type {
  ParsePkcs12Options,
  Pkcs12,
  Pkcs12Bag,
  Pkcs12CertificateBag,
  Pkcs12CrlBag,
  Pkcs12Identity,
  Pkcs12KeyBag,
  Pkcs12Labels,
  Pkcs12Limits,
  Pkcs12OtherBag,
} from "./types.ts";
