/** The key schedule of TLS 1.3 (RFC 9846 §7). HKDF-Extract is `hmac`, keyed with the salt. */
import { toBytes } from "../../core/bytes.ts";
import type { AeadSpec } from "../../evp/cipher/types.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { expandLabel } from "../../evp/kdf/tls.ts";
import { hmac } from "../../evp/mac/hmac.ts";
import { EMPTY } from "../wire/protocol.ts";
import { protection13, type RecordProtection } from "../wire/record_protection.ts";
import { offerToRuntime } from "../wire/record_runtime.ts";
import type { CipherSuite } from "../wire/suites.ts";
import type { Role } from "./config.ts";
import type { Psk } from "./psk.ts";

export type TrafficSecrets = Record<Role, Uint8Array>;

/** The encoded labels of the key schedule. It stays small: an exporter's label is never added. */
const labels = /* @__PURE__ */ new Map<string, Uint8Array>();

function encodeLabel(label: string): Uint8Array {
  if (!labels.has(label)) labels.set(label, toBytes(`tls13 ${label}`));
  return labels.get(label)!;
}

/** RFC 9846 §7.5. */
export function exportSecret(
  digest: Digest,
  exporterSecret: Uint8Array,
  label: string,
  context: Uint8Array,
  length: number,
): Uint8Array {
  const encoded = toBytes(`tls13 ${label}`);
  const secret = expandLabel(digest, exporterSecret, encoded, digest(EMPTY), digest.outputLength);
  const output = expand(digest, secret, "exporter", digest(context), length);
  secret.fill(0);
  return output;
}

/** HKDF-Expand-Label, with one of the fixed labels of RFC 9846. */
export function expand(
  digest: Digest,
  key: Uint8Array,
  label: string,
  context: Uint8Array = EMPTY,
  length: number = digest.outputLength,
): Uint8Array {
  return expandLabel(digest, key, encodeLabel(label), context, length);
}

/** The salt of the secret that follows `secret`. */
function nextSalt(digest: Digest, secret: Uint8Array): Uint8Array {
  return expand(digest, secret, "derived", digest(EMPTY));
}

function earlySecret(
  digest: Digest,
  psk: Uint8Array = new Uint8Array(digest.outputLength),
): Uint8Array {
  return hmac(digest, EMPTY, psk);
}

/** Without a pre-shared key, the first salt is the same for every handshake. */
const firstSalts = /* @__PURE__ */ new WeakMap<Digest, Uint8Array>();

/** The handshake secret, then the main secret. */
export class KeySchedule {
  readonly #digest: Digest;
  #secret: Uint8Array;

  /** It wipes `sharedSecret`. */
  constructor(digest: Digest, psk: Uint8Array | undefined, sharedSecret: Uint8Array) {
    const salt = (psk ? undefined : firstSalts.get(digest)) ??
      nextSalt(digest, earlySecret(digest, psk));
    if (!psk) firstSalts.set(digest, salt);
    this.#digest = digest;
    this.#secret = hmac(digest, salt, sharedSecret);
    sharedSecret.fill(0);
  }

  /** Moves on to the main secret. */
  advance(): this {
    const salt = nextSalt(this.#digest, this.#secret);
    this.wipe();
    this.#secret = hmac(this.#digest, salt, new Uint8Array(salt.length));
    salt.fill(0);
    return this;
  }

  derive(label: string, transcriptHash: Uint8Array): Uint8Array {
    return expand(this.#digest, this.#secret, label, transcriptHash);
  }

  trafficSecrets(stage: "hs" | "ap", transcriptHash: Uint8Array): TrafficSecrets {
    return {
      client: this.derive(`c ${stage} traffic`, transcriptHash),
      server: this.derive(`s ${stage} traffic`, transcriptHash),
    };
  }

  wipe(): void {
    this.#secret.fill(0);
  }
}

/** RFC 9846 §4.5.3. */
export function finishedMac(digest: Digest, secret: Uint8Array, hash: Uint8Array): Uint8Array {
  const key = expand(digest, secret, "finished");
  const mac = hmac(digest, key, hash);
  key.fill(0);
  return mac;
}

/** RFC 9846 §4.3.11.2. */
export function pskBinder(digest: Digest, psk: Psk, hash: Uint8Array): Uint8Array {
  const label = psk.resumption ? "res binder" : "ext binder";
  return finishedMac(
    digest,
    expand(digest, earlySecret(digest, psk.key), label, digest(EMPTY)),
    hash,
  );
}

/** RFC 9846 §7.3. */
export function trafficProtection(suite: CipherSuite, secret: Uint8Array): RecordProtection {
  const { digest, cipher } = suite;
  const key = expand(digest, secret, "key", EMPTY, cipher.keyLength);
  const iv = expand(digest, secret, "iv", EMPTY, cipher.ivLength);
  const protection = offerToRuntime(protection13(cipher as AeadSpec, key, iv), cipher, key, iv);
  key.fill(0);
  return protection;
}
