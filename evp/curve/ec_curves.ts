import { type Implementations, Selector, servedBy } from "../../core/backend.ts";
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import type { EmbeddedWasm } from "../../core/wasm.ts";
import { widest } from "../../core/wide_wasm.ts";
import { sha256 } from "../digest/sha256.ts";
import { sha384, sha512 } from "../digest/sha512.ts";
import { brainpool256Wasm } from "../generated/brainpool256_wasm.ts";
import { brainpool384Wasm } from "../generated/brainpool384_wasm.ts";
import { brainpool512Wasm } from "../generated/brainpool512_wasm.ts";
import { p192Wasm } from "../generated/p192_wasm.ts";
import { p224Wasm } from "../generated/p224_wasm.ts";
import { p256Wasm } from "../generated/p256_wasm.ts";
import { p256WideWasm } from "../generated/p256_wide_wasm.ts";
import { p384Wasm } from "../generated/p384_wasm.ts";
import { p384WideWasm } from "../generated/p384_wide_wasm.ts";
import { p521Wasm } from "../generated/p521_wasm.ts";
import { secp256k1Wasm } from "../generated/secp256k1_wasm.ts";
import { generationOptions } from "../key/checks.ts";
import type { KeyInfo } from "../key/key.ts";
import { isScalar, spareBits } from "../key/scalar_bytes.ts";
import { invalidHalf, requireKeyInfo } from "./curve_checks.ts";
import { decodeEcPrivateKey, EC_PUBLIC_KEY, requireCurve } from "./ec_encoding.ts";
import { type EcArithmetic, type EcKernel, ecKernel } from "./ec_kernel.ts";
import { type EcCurve, EcPrivateKey, EcPublicKey, orderOf } from "./ec_key.ts";
import {
  BRAINPOOL_P256R1,
  BRAINPOOL_P384R1,
  BRAINPOOL_P512R1,
  P192,
  P224,
  P256,
  P384,
  P521,
  SECP256K1,
} from "./ec_parameters.ts";
import { validatePoint } from "./ec_point.ts";
import { portableEc } from "./ec_portable.ts";
import { type EcExports, wasmEc } from "./ec_wasm.ts";

type Definition = Pick<
  EcCurve,
  "name" | "opensslName" | "oid" | "bits" | "parameters" | "defaultDigest"
>;

/** A working source fails this often with a probability below 2⁻²⁰⁰, whatever the curve. */
const MAX_CANDIDATES = 256;

/** FIPS 186-5 §A.2.2: rejection sampling, which leaves no bias. */
function generateKey(curve: EcCurve, options: RandomOptions): EcPrivateKey {
  const order = orderOf(curve);
  for (let i = 0; i < MAX_CANDIDATES; i++) {
    const candidate = randomBytes(order.length, options);
    candidate[0] &= 0xff >> spareBits(order);
    const key = isScalar(candidate, order) && new EcPrivateKey(curve, candidate);
    candidate.fill(0);
    if (key) return key;
  }
  throw new CryptoError("RANDOM_FAILED", "The random source gives no usable private key");
}

function decodePrivateKey(curve: EcCurve, info: KeyInfo): EcPrivateKey {
  const { scalar, point } = decodeEcPrivateKey(curve, info);
  try {
    const claimed = point && validatePoint(curve, point);
    const key = new EcPrivateKey(curve, scalar);
    if (!claimed || equalBytes(claimed, key.publicKey.toRaw())) return key;
    key[Symbol.dispose]();
    throw invalidHalf(curve, "private", "the public key stored with it does not match");
  } finally {
    scalar.fill(0);
  }
}

/** A curve whose keys sign and agree by the given arithmetic. */
export function defineCurveOn(
  definition: Definition,
  arithmetic: Required<Implementations<EcArithmetic>>,
): EcCurve {
  const size = Math.ceil(definition.bits / 8);
  const curve: EcCurve = {
    ...definition,
    type: "ec",
    coordinateLength: size,
    generateKey: (options) => generateKey(curve, generationOptions(curve, options)),
    importPublicKey: (raw) => new EcPublicKey(curve, raw),
    importPrivateKey: (raw) => new EcPrivateKey(curve, raw),
    decodePrivateKey: (info) =>
      decodePrivateKey(curve, requireKeyInfo(curve, "private", info, EC_PUBLIC_KEY)),
    decodePublicKey(info): EcPublicKey {
      const { parameters, key } = requireKeyInfo(curve, "public", info, EC_PUBLIC_KEY);
      requireCurve(curve, "public", parameters);
      return new EcPublicKey(curve, key);
    },
  };
  // JSON has no bigint, so the parameters would make JSON.stringify throw for every key.
  Object.defineProperty(curve, "toJSON", { value: () => ({ name: curve.name, oid: curve.oid }) });
  const selector = new Selector<EcKernel>(curve.name, {
    portable: () => ecKernel(orderOf(curve), arithmetic.portable()),
    wasm(): EcKernel | undefined {
      const made = arithmetic.wasm();
      return made && ecKernel(orderOf(curve), made);
    },
  });
  return servedBy(curve, selector);
}

function defineCurve(definition: Definition, embedded: EmbeddedWasm<EcExports>): EcCurve {
  const size = Math.ceil(definition.bits / 8);
  return defineCurveOn(definition, {
    portable: () => portableEc(definition.parameters, size),
    wasm(): EcArithmetic | undefined {
      const exports = embedded.instantiate();
      return exports && wasmEc(exports, size);
    },
  });
}

/** NIST P-192 (prime192v1), for old keys only: it is too weak for the default security level. */
export const p192: EcCurve = /* @__PURE__ */ defineCurve({
  name: "P-192",
  opensslName: "prime192v1",
  oid: "1.2.840.10045.3.1.1",
  bits: 192,
  parameters: P192,
  defaultDigest: sha256,
}, p192Wasm);

/** NIST P-224 (secp224r1), for existing keys. It signs with SHA-256 unless told otherwise. */
export const p224: EcCurve = /* @__PURE__ */ defineCurve({
  name: "P-224",
  opensslName: "secp224r1",
  oid: "1.3.132.0.33",
  bits: 224,
  parameters: P224,
  defaultDigest: sha256,
}, p224Wasm);

/**
 * NIST P-256 (prime256v1, secp256r1). It signs with SHA-256 unless told otherwise.
 *
 * @example
 * ```ts
 * import { p256 } from "@tinsel/crypto/evp";
 * import { assert } from "@std/assert";
 *
 * using key = p256.generateKey();
 * assert(key.publicKey.verify(key.sign("hello"), "hello"));
 * ```
 */
export const p256: EcCurve = /* @__PURE__ */ defineCurve({
  name: "P-256",
  opensslName: "prime256v1",
  oid: "1.2.840.10045.3.1.7",
  bits: 256,
  parameters: P256,
  defaultDigest: sha256,
}, /* @__PURE__ */ widest(p256WideWasm, p256Wasm));

/** NIST P-384 (secp384r1). It signs with SHA-384 unless told otherwise. */
export const p384: EcCurve = /* @__PURE__ */ defineCurve({
  name: "P-384",
  opensslName: "secp384r1",
  oid: "1.3.132.0.34",
  bits: 384,
  parameters: P384,
  defaultDigest: sha384,
}, /* @__PURE__ */ widest(p384WideWasm, p384Wasm));

/** NIST P-521 (secp521r1). It signs with SHA-512 unless told otherwise. */
export const p521: EcCurve = /* @__PURE__ */ defineCurve({
  name: "P-521",
  opensslName: "secp521r1",
  oid: "1.3.132.0.35",
  bits: 521,
  parameters: P521,
  defaultDigest: sha512,
}, p521Wasm);

/** The Koblitz curve of Bitcoin and Ethereum, whose protocols need the `lowS` option. */
export const secp256k1: EcCurve = /* @__PURE__ */ defineCurve({
  name: "secp256k1",
  opensslName: "secp256k1",
  oid: "1.3.132.0.10",
  bits: 256,
  parameters: SECP256K1,
  defaultDigest: sha256,
}, secp256k1Wasm);

/** The 256-bit curve of RFC 5639. It signs with SHA-256 unless told otherwise. */
export const brainpoolP256r1: EcCurve = /* @__PURE__ */ defineCurve({
  name: "brainpoolP256r1",
  opensslName: "brainpoolP256r1",
  oid: "1.3.36.3.3.2.8.1.1.7",
  bits: 256,
  parameters: BRAINPOOL_P256R1,
  defaultDigest: sha256,
}, brainpool256Wasm);

/** The 384-bit curve of RFC 5639. It signs with SHA-384 unless told otherwise. */
export const brainpoolP384r1: EcCurve = /* @__PURE__ */ defineCurve({
  name: "brainpoolP384r1",
  opensslName: "brainpoolP384r1",
  oid: "1.3.36.3.3.2.8.1.1.11",
  bits: 384,
  parameters: BRAINPOOL_P384R1,
  defaultDigest: sha384,
}, brainpool384Wasm);

/** The 512-bit curve of RFC 5639. It signs with SHA-512 unless told otherwise. */
export const brainpoolP512r1: EcCurve = /* @__PURE__ */ defineCurve({
  name: "brainpoolP512r1",
  opensslName: "brainpoolP512r1",
  oid: "1.3.36.3.3.2.8.1.1.13",
  bits: 512,
  parameters: BRAINPOOL_P512R1,
  defaultDigest: sha512,
}, brainpool512Wasm);
