import { wipe } from "../../bn/magnitude.ts";
import { modularSelector } from "../../bn/power.ts";
import { servedBy } from "../../core/backend.ts";
import type { Binary } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { requireKnownOptions } from "../../core/options.ts";
import type { RandomOptions } from "../../core/random.ts";
import type { DecodeKeyOptions, KeyAlgorithm, KeyInfo } from "../key/key.ts";
import { type DhParameters, ffdhe2048 } from "./dh_groups.ts";
import {
  acceptGroup,
  decodeDhParameters,
  DH_PKCS3,
  DH_X942,
  DhPrivateKey,
  DhPublicKey,
} from "./dh_key.ts";
import { decodeKeyValue, randomExponent } from "./finite_field.ts";

/** How a DH key is made. */
export interface DhKeyOptions extends RandomOptions, DecodeKeyOptions {
  /** The group. Default: `ffdhe2048`. */
  readonly parameters?: DhParameters;
}

/** `dh` or `dhX942`. */
export interface DhAlgorithm extends KeyAlgorithm {
  /** Makes a new key. */
  generateKey(options?: DhKeyOptions): DhPrivateKey;
  /** Validates a public value, given as a number or as big-endian bytes. */
  importPublicKey(
    y: bigint | Binary,
    parameters: DhParameters,
    options?: DecodeKeyOptions,
  ): DhPublicKey;
  /** Makes a private key from its exponent. */
  importPrivateKey(
    x: bigint | Binary,
    parameters: DhParameters,
    options?: DecodeKeyOptions,
  ): DhPrivateKey;
  /** Makes and validates a public key from the parts of a SubjectPublicKeyInfo. */
  decodePublicKey(info: KeyInfo, options?: DecodeKeyOptions): DhPublicKey;
  /** Makes and validates a private key from the parts of a PKCS#8 file. */
  decodePrivateKey(info: KeyInfo, options?: DecodeKeyOptions): DhPrivateKey;
}

/** The minimum size of a new private key, whatever a parameter file says. */
const MIN_PRIVATE_BITS = 160;

function defineDh(name: string, oid: string): DhAlgorithm {
  const decode = (info: KeyInfo): [Uint8Array, DhParameters] =>
    decodeKeyValue(algorithm, info, (der) => decodeDhParameters(oid, der));
  const algorithm: DhAlgorithm = {
    name,
    type: "dh",
    oid,
    generateKey(options = {}): DhPrivateKey {
      // `algorithm` lets what `parseKeyParameters` gives serve as the options.
      requireKnownOptions(options, {
        parameters: 1,
        random: 1,
        limits: 1,
        algorithms: 1,
        algorithm: 1,
      });
      const { type = "dh" } = (options as { algorithm?: KeyAlgorithm }).algorithm ?? {};
      if (type !== "dh" && !options.parameters) {
        throw new CryptoError("INVALID_ARGUMENT", "The parameters are not a DH group");
      }
      const group = acceptGroup(options.parameters ?? ffdhe2048, options);
      const bits = Math.max(group.privateBits ?? Infinity, MIN_PRIVATE_BITS);
      const x = randomExponent(group, bits, options);
      const key = new DhPrivateKey(algorithm, x, group);
      wipe(x);
      return key;
    },
    importPublicKey: (y, parameters, options) => new DhPublicKey(algorithm, y, parameters, options),
    importPrivateKey: (x, parameters, options) =>
      new DhPrivateKey(algorithm, x, parameters, options),
    decodePublicKey: (info, options) => new DhPublicKey(algorithm, ...decode(info), options),
    decodePrivateKey: (info, options) => new DhPrivateKey(algorithm, ...decode(info), options),
  };
  return servedBy(algorithm, modularSelector);
}

/**
 * Finite-field Diffie-Hellman, with keys in PKCS#3 format.
 *
 * @example
 * ```ts
 * import { dh, ffdhe2048 } from "@tinsel/crypto/evp";
 * import { assertEquals } from "@std/assert";
 *
 * using alice = dh.generateKey({ parameters: ffdhe2048 });
 * using bob = dh.generateKey({ parameters: ffdhe2048 });
 * assertEquals(alice.deriveSecret(bob.publicKey), bob.deriveSecret(alice.publicKey));
 * ```
 */
export const dh: DhAlgorithm = /* @__PURE__ */ defineDh("DH", DH_PKCS3);

/** As {@linkcode dh}, with keys in X9.42 format, which includes q. OpenSSL calls it DHX. */
export const dhX942: DhAlgorithm = /* @__PURE__ */ defineDh("DHX", DH_X942);
