// The parameters of a cipher's AlgorithmIdentifier, as PBES2 and CMS carry them.
import { smallInteger } from "../../asn1/integer.ts";
import { nullValue, octetString } from "../../asn1/primitives.ts";
import { optional, sequence, withDefault } from "../../asn1/sequence.ts";
import { TAG_NULL, TAG_SEQUENCE } from "../../asn1/tags.ts";
import type { Bytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { type Lengths, requireLength, requireSized } from "./checks.ts";
import type { CipherSpec } from "./types.ts";

/**
 * The cipher parameters stored in a file. They also serve as the options of the spec's `create`.
 */
export interface CipherParameters {
  /** The IV or the nonce; empty where the mode has none. */
  readonly iv: Uint8Array;
  /** The size of the key that the parameters imply, for RC2 and CAST5. */
  readonly keyLength?: number;
  /** RC2's effective key size. */
  readonly effectiveKeyBits?: number;
  /** The size of the tag of an AEAD. */
  readonly tagLength?: number;
}

/** GCMParameters and CCMParameters (RFC 5084 §3). */
const aeadParameters = /* @__PURE__ */ sequence(() => ({
  iv: octetString,
  tagLength: withDefault(smallInteger(), 12),
}));

/** RC2-CBC-Parameter (RFC 8018 §B.2.3). */
const rc2Parameters = /* @__PURE__ */ sequence(() => ({
  version: optional(smallInteger({ min: 0, max: 1024 })),
  iv: octetString,
}));

/** RFC 2984 §3. OpenSSL reads and writes a bare IV in its place. */
const cast5Parameters = /* @__PURE__ */ sequence(() => ({
  iv: optional(octetString),
  keyBits: smallInteger({ min: 40, max: 128 }),
}));

/** Effective key sizes under 256 bits have these version numbers; the others stand for themselves. */
const RC2_VERSIONS = [[40, 160], [56, 52], [64, 120], [128, 58]];

function convertRc2(value: number, from: 0 | 1): number {
  const converted = value >= 256
    ? value
    : RC2_VERSIONS.find((pair) => pair[from] === value)?.[1 - from];
  if (converted !== undefined) return converted;
  const what = from === 0 ? "effective key size" : "parameter version";
  throw new CryptoError("UNSUPPORTED_ALGORITHM", `The RC2 ${what} ${value} is not supported`);
}

function isRc2({ name, mode }: CipherSpec): boolean {
  return name.startsWith("RC2-") && mode === "cbc";
}

function hasTagLength({ mode }: CipherSpec): boolean {
  return mode === "gcm" || mode === "ccm";
}

/**
 * Checks the sizes. A file must not make the receiver accept a shorter tag than RFC 5084 allows.
 */
function checked(spec: CipherSpec, parameters: CipherParameters): CipherParameters {
  const [nonces, tags]: Lengths[] = spec.mode === "gcm"
    ? [{ min: 1, max: Infinity }, { min: 12, max: 16 }]
    : spec.mode === "ccm"
    ? [{ min: 7, max: 13 }, [4, 6, 8, 10, 12, 14, 16]]
    : [[spec.ivLength], [16]];
  const iv = requireSized(spec.name, "IV", parameters.iv, nonces).slice();
  if (!spec.aead) return { ...parameters, iv };
  return { iv, tagLength: requireLength(spec.name, "tag", parameters.tagLength ?? 16, tags) };
}

/** The DER of a cipher's parameters, or undefined where they are to be absent. */
export function encodeCipherParameters(
  spec: CipherSpec,
  parameters: CipherParameters,
): Bytes | undefined {
  const { iv, tagLength, keyLength = spec.keyLength, effectiveKeyBits } = checked(spec, parameters);
  if (hasTagLength(spec)) return aeadParameters.encode({ iv, tagLength: tagLength! });
  if (isRc2(spec)) {
    return rc2Parameters.encode({ version: convertRc2(effectiveKeyBits ?? 8 * keyLength, 0), iv });
  }
  if (spec.name === "CAST5-CBC" && keyLength !== spec.keyLength) {
    return cast5Parameters.encode({ iv, keyBits: 8 * keyLength });
  }
  if (spec.name === "DES3-WRAP") return nullValue.encode(null); // RFC 3370 §4.3.1
  return spec.mode.startsWith("wrap") ? undefined : octetString.encode(iv);
}

function decode(spec: CipherSpec, der: Uint8Array | undefined): CipherParameters {
  if (der === undefined || der[0] === TAG_NULL) {
    if (der) nullValue.decode(der);
    if (spec.ivLength === 0) return { iv: new Uint8Array(0) };
    throw new CryptoError("INVALID_ENCODING", `The parameters of ${spec.name} lack the IV`);
  }
  if (hasTagLength(spec)) return aeadParameters.decode(der);
  if (isRc2(spec)) {
    const { version, iv } = der[0] === TAG_SEQUENCE
      ? rc2Parameters.decode(der)
      : { version: undefined, iv: octetString.decode(der) };
    if (version === undefined) return { iv, effectiveKeyBits: 32 };
    const effectiveKeyBits = convertRc2(version, 1);
    return { iv, effectiveKeyBits, keyLength: effectiveKeyBits + 7 >> 3 };
  }
  if (spec.name === "CAST5-CBC" && der[0] === TAG_SEQUENCE) {
    const { iv = new Uint8Array(8), keyBits } = cast5Parameters.decode(der);
    return { iv, keyLength: keyBits + 7 >> 3 };
  }
  return { iv: octetString.decode(der) };
}

/** Reads a cipher's parameters, and checks the sizes that they give. */
export function decodeCipherParameters(
  spec: CipherSpec,
  der: Uint8Array | undefined,
): CipherParameters {
  return checked(spec, decode(spec, der));
}
