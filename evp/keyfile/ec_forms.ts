// The other ways to write an EC key: with a compressed point, or with explicit curve parameters.
import type { Bytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import {
  encodeEcPrivateKey,
  encodeExplicitParameters,
  hasCurveParameters,
} from "../curve/ec_encoding.ts";
import type { EcPrivateKey, EcPublicKey } from "../curve/ec_key.ts";
import { requireChoice } from "../key/checks.ts";
import { type KeyAlgorithm, type KeyInfo, PrivateKey, PublicKey } from "../key/key.ts";

/** How the point and the curve of an EC key are written, in PEM or DER. */
export interface EcKeyFormOptions {
  /** The form of the public point (SEC 1 §2.3.3). Default: `"uncompressed"`. */
  readonly pointForm?: "compressed" | "uncompressed";
  /** A named curve, or explicit parameters, which RFC 5480 forbids. Default: `"named"`. */
  readonly curveForm?: "named" | "explicit";
}

/** A key that is only written out, with parts that are not its canonical ones. */
class RewrittenPublicKey extends PublicKey<Bytes> {
  readonly algorithm: KeyAlgorithm;
  readonly bits: number;
  readonly securityBits: number;
  readonly #info: KeyInfo;

  constructor(key: PublicKey, info: KeyInfo) {
    super();
    ({ algorithm: this.algorithm, bits: this.bits, securityBits: this.securityBits } = key);
    this.#info = info;
  }

  toKeyInfo(): KeyInfo {
    return this.#info;
  }
}

/** A private key that is only written out: with the parts of `publicKey`, and optionally its point. */
export class RewrittenPrivateKey extends PrivateKey {
  readonly publicKey: PublicKey;
  readonly #key: EcPrivateKey;
  readonly #hasPoint: boolean;

  /** SEC 1 §C.4 makes the point optional. */
  constructor(key: EcPrivateKey, publicKey: PublicKey, { hasPoint = true } = {}) {
    super();
    this.#key = key;
    this.#hasPoint = hasPoint;
    this.publicKey = publicKey;
  }

  toKeyInfo(): KeyInfo {
    const info = this.publicKey.toKeyInfo();
    const scalar = this.#key.toRaw();
    const key = encodeEcPrivateKey(scalar, this.#hasPoint ? info.key : undefined);
    scalar.fill(0);
    return { ...info, key };
  }

  [Symbol.dispose](): void {
    this.#key[Symbol.dispose]();
  }
}

/** Whether it is a key of ECDSA, or one of SM2, which has the same `toRaw` and parameters. */
function isOnCurve<Key extends EcPublicKey | EcPrivateKey>(
  key: PublicKey | PrivateKey,
): key is Key {
  return hasCurveParameters(key.algorithm) && "toRaw" in key;
}

function isDefault({ pointForm, curveForm }: EcKeyFormOptions): boolean {
  return pointForm === undefined && curveForm === undefined;
}

/** The key with the point and curve encodings that the options choose. */
export function publicKeyInForm(key: PublicKey, options: EcKeyFormOptions): PublicKey {
  if (isDefault(options)) return key;
  if (!isOnCurve<EcPublicKey>(key)) {
    throw new CryptoError("INVALID_ARGUMENT", "`pointForm` and `curveForm` need an EC key");
  }
  const { pointForm = "uncompressed", curveForm = "named" } = options;
  const compressed =
    requireChoice(pointForm, "pointForm", ["compressed", "uncompressed"]) === "compressed";
  const explicit = requireChoice(curveForm, "curveForm", ["named", "explicit"]) === "explicit";
  const info = key.toKeyInfo();
  const parameters = explicit
    ? encodeExplicitParameters(key.algorithm, compressed)
    : info.parameters;
  return new RewrittenPublicKey(key, { ...info, parameters, key: key.toRaw({ compressed }) });
}

/** As {@linkcode publicKeyInForm}, for the point and the curve inside a private key. */
export function privateKeyInForm(key: PrivateKey, options: EcKeyFormOptions): PrivateKey {
  if (isDefault(options)) return key;
  const publicKey = publicKeyInForm(key.publicKey, options);
  if (isOnCurve<EcPrivateKey>(key)) return new RewrittenPrivateKey(key, publicKey);
  throw new CryptoError("INVALID_ARGUMENT", "`pointForm` and `curveForm` need a built-in EC key");
}

/** The other formats have one form only. */
export function requireFormFits(format: string, options: EcKeyFormOptions): void {
  if (isDefault(options) || format === "pem" || format === "der") return;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "`pointForm` and `curveForm` apply to PEM and DER only",
  );
}
