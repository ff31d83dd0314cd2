import { requireBytes, toBytes } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import { refuseLostOptions } from "../../core/options.ts";
import { invalidOption } from "../error.ts";
import type { TlsPsk } from "../options.ts";
import { type CipherSuite, isTls13Suite } from "../wire/suites.ts";
import type { PeerCertificates } from "./peer_certificates.ts";
import type { Session } from "./session.ts";

/** A pre-shared key of TLS 1.3: an external one, or a session's. */
export interface Psk {
  readonly identity: Uint8Array;
  readonly key: Uint8Array;
  readonly digestName: string;
  readonly resumption?: Resumption;
}

/** A session that has passed the current checks, with its verified certificates. */
export interface Resumption {
  readonly session: Session;
  readonly certified: PeerCertificates | undefined;
}

/** `name` replaces the identity, for a key that a callback found by that name. */
export function externalPsk(psk: TlsPsk, name?: Uint8Array): Psk {
  if (typeof psk !== "object" || psk === null) invalidOption("A `psk` needs an identity and a key");
  refuseLostOptions(psk, { identity: 1, key: 1, digest: "hash md algorithm" });
  const identity = toBytes(name ?? psk.identity, "PSK identity").slice();
  const key = requireBytes(psk.key, "PSK").slice();
  requireInteger(identity.length, "length of a PSK identity", 1, 16384);
  requireInteger(key.length, "length of a PSK", 16);
  const digestName = psk.digest === undefined ? "SHA-256" : psk.digest?.name;
  if (digestName !== "SHA-256" && digestName !== "SHA-384") {
    invalidOption("The digest of a `psk` must be sha256 or sha384");
  }
  return { identity, key, digestName };
}

/** Rejects the `psk` option if TLS 1.3 is disabled. */
export function requireTls13ForPsk(psk: unknown, suites: readonly CipherSuite[]): void {
  if (psk === undefined || suites.some(isTls13Suite)) return;
  invalidOption("`psk` needs TLS 1.3, which `maxVersion` or `cipherSuites` turns off");
}
