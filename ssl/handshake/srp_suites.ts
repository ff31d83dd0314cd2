/** What both ends of SRP in TLS share (RFC 5054). */
import { CryptoError } from "../../core/error.ts";
import { fail } from "../error.ts";
import { defineExtension, type Extension } from "../wire/extensions.ts";
import { describeSuite, type SuiteDescription } from "../wire/suites.ts";
import { nonEmpty } from "../wire/codec.ts";

/** §2.8.1. As in OpenSSL, whose verifiers must match, SASLprep (§2.3) is left to the caller. */
export const srpUsername: Extension<Uint8Array> = /* @__PURE__ */ defineExtension(
  12,
  "srp",
  (reader) => nonEmpty(reader, 1),
  (builder, name) => builder.opaque(1, name),
);

/** §2.7, without 3DES and DSA. */
export function srpSuites(): SuiteDescription[] {
  return [
    describeSuite(0xc020, "TLS_SRP_SHA_WITH_AES_256_CBC_SHA", "SRP-AES-256-CBC-SHA"),
    describeSuite(0xc01d, "TLS_SRP_SHA_WITH_AES_128_CBC_SHA", "SRP-AES-128-CBC-SHA"),
    describeSuite(0xc021, "TLS_SRP_SHA_RSA_WITH_AES_256_CBC_SHA", "SRP-RSA-AES-256-CBC-SHA"),
    describeSuite(0xc01e, "TLS_SRP_SHA_RSA_WITH_AES_128_CBC_SHA", "SRP-RSA-AES-128-CBC-SHA"),
  ];
}

/** Runs `derive`. If that rejects the peer's public value, fails with the alert of §2.9. */
export function withPeerValue(derive: () => Uint8Array): Uint8Array {
  try {
    return derive();
  } catch (error) {
    if (!(error instanceof CryptoError) || error.code !== "SRP_INVALID_PUBLIC_VALUE") throw error;
    fail(error.code, "illegal_parameter", error.message, error);
  }
}
