// Making, importing and exporting the keys of public-key algorithms, through the codecs of evp/.
import { TAG_OID } from "../asn1/tags.ts";
import { MAX_KERNEL_BITS } from "../bn/kernel.ts";
import { EC_PUBLIC_KEY } from "../evp/curve/ec_encoding.ts";
import {
  type KeyAlgorithm,
  type KeyLimits,
  PrivateKey,
  type PublicKey,
  type RawKeyAlgorithm,
} from "../evp/key/key.ts";
import {
  decodePrivateJwk,
  decodePublicJwk,
  encodePrivateJwk,
  encodePublicJwk,
} from "../evp/keyfile/jwk.ts";
import {
  decodePkcs8,
  decodeSpki,
  encodePkcs8,
  encodeSpki,
  oneAsymmetricKey,
  subjectPublicKeyInfo,
} from "../evp/keyfile/key_info.ts";
import type { LatticeAlgorithm, LatticePrivateKey } from "../evp/lattice/lattice_key.ts";
import { algorithmSet, type AlgorithmSource } from "../evp/lookup.ts";
import type { Definition, KeyData, KeyRequest, Normalized, PairSlots } from "./definition.ts";
import { fail } from "./errors.ts";
import type { Members } from "./idl.ts";
import { allowOnly, badJwk, checkJwk, completeJwk } from "./jwk.ts";
import {
  intersect,
  type KeyDescription,
  type KeySlots,
  requireUsages,
  type Usages,
} from "./key.ts";
import { unsupportedFormat } from "./secret_key.ts";
import type { SubtleJwk, SubtleKeyFormat } from "./types.ts";

/** The standard sets no bound on a modulus, so this is the most that the arithmetic can take. */
export const KEY_LIMITS: KeyLimits = { maxModulusBits: MAX_KERNEL_BITS };

type Half = "public" | "private";
export type PairUsages = Readonly<Record<Half, Usages>>;

export const SIGNATURE_USAGES: PairUsages = { public: ["verify"], private: ["sign"] };

/** What sets one algorithm's key pairs apart. */
export interface KeyPairKind {
  readonly name: string;
  readonly usages: PairUsages;
  readonly kty: "RSA" | "EC" | "OKP" | "AKP";
  readonly generateMembers?: Members;
  readonly importMembers?: Members;
  /** The algorithm of `evp/` that the parameters of an import choose. */
  algorithmOf(parameters: Normalized): KeyAlgorithm;
  generate(parameters: Normalized): PrivateKey | Promise<PrivateKey>;
  /** For `supports`: throws if `generate` would. */
  checkGenerate?(parameters: Normalized): unknown;
  /** Default: the name alone. */
  describe?(parameters: Normalized, key: PublicKey): KeyDescription;
  /** The values that a JWK's `alg` may have. Default: any. */
  jwkAlgs?(parameters: KeyDescription): readonly string[];
}

/** The formats of each type of key other than JWK, with the half that each holds. */
const FORMATS: Readonly<Record<string, Partial<Record<SubtleKeyFormat, Half>>>> = {
  RSA: { spki: "public", pkcs8: "private" },
  EC: { spki: "public", pkcs8: "private", raw: "public", "raw-public": "public" },
  OKP: { spki: "public", pkcs8: "private", raw: "public", "raw-public": "public" },
  AKP: { spki: "public", pkcs8: "private", "raw-seed": "private", "raw-public": "public" },
};

export function privateKeyOf(key: KeySlots): PrivateKey {
  return key.handle as PrivateKey;
}

export function publicKeyOf(key: KeySlots): PublicKey {
  return key.handle as PublicKey;
}

function halfOf({ name, kty }: KeyPairKind, format: SubtleKeyFormat): Half {
  return FORMATS[kty][format] ?? unsupportedFormat(name, format);
}

function only(algorithm: KeyAlgorithm): AlgorithmSource {
  const remedy = (): string => `The key must be for ${algorithm.name}`;
  return { ...algorithmSet({ key: [algorithm] }), remedy };
}

/** Reads SPKI or PKCS#8. `evp/` alone would also take BER, and explicit curve parameters. */
function readDer(algorithm: KeyAlgorithm, half: Half, der: Uint8Array): PublicKey | PrivateKey {
  const schema = half === "public" ? subjectPublicKeyInfo : oneAsymmetricKey;
  const { oid, parameters } = schema.decode(der, { strict: true }).algorithm;
  const isEc = algorithm.type === "ec";
  if (oid !== (isEc ? EC_PUBLIC_KEY : algorithm.oid)) {
    fail("DataError", `The key must be for ${algorithm.name}, but its algorithm is ${oid}`);
  }
  if (isEc && parameters?.[0] !== TAG_OID) fail("DataError", "The key does not use a named curve");
  const key = (half === "public" ? decodeSpki : decodePkcs8)(der, only(algorithm), KEY_LIMITS);
  if ((key as LatticePrivateKey).hasSeed !== false) return key;
  (key as PrivateKey)[Symbol.dispose]();
  fail("NotSupportedError", `The ${algorithm.name} key is in the expanded form, without its seed`);
}

function readBytes(
  algorithm: KeyAlgorithm,
  format: SubtleKeyFormat,
  bytes: Uint8Array,
): PublicKey | PrivateKey {
  if (format === "spki") return readDer(algorithm, "public", bytes);
  if (format === "pkcs8") return readDer(algorithm, "private", bytes);
  if (format !== "raw-seed") return (algorithm as RawKeyAlgorithm).importPublicKey(bytes);
  const lattice = algorithm as LatticeAlgorithm;
  if (bytes.length === lattice.seedLength) return lattice.importPrivateKey(bytes);
  fail("DataError", `A seed of ${lattice.name} has ${lattice.seedLength} bytes`);
}

/** RFC 7518 §6.2 and RFC 8037 §2 fix each member's size, whereas `evp/` is lenient. */
function requireSizes(jwk: SubtleJwk, key: PublicKey | PrivateKey): void {
  const { x, y, pub } = encodePublicJwk(key instanceof PrivateKey ? key.publicKey : key);
  const models = { x, y, pub, d: jwk.d === undefined ? undefined : x };
  for (const name of ["x", "y", "pub", "d"] as const) {
    if (models[name] !== undefined && jwk[name]?.length !== models[name].length) {
      badJwk(`its "${name}" is missing or has the wrong size`);
    }
  }
  if ((key as LatticePrivateKey).hasSeed === false) badJwk('its "priv" is not a seed');
}

function readJwk(
  kind: KeyPairKind,
  parameters: Normalized,
  jwk: SubtleJwk,
  request: KeyRequest,
): PublicKey | PrivateKey {
  const { name, kty, usages } = kind;
  const half = jwk[kty === "AKP" ? "priv" : "d"] === undefined ? "public" : "private";
  requireUsages(request.usages, usages[half], `A ${half} key of ${name}`);
  checkJwk(jwk, kty, [usages === SIGNATURE_USAGES ? "sig" : "enc"], request);
  const algorithm = kind.algorithmOf(parameters);
  if (kind.jwkAlgs) allowOnly(jwk, "alg", kind.jwkAlgs(parameters));
  if (kty === "AKP" && jwk.alg === undefined) badJwk('it has no "alg"');
  if ((kty === "EC" || kty === "OKP") && jwk.crv !== algorithm.name) {
    badJwk(`its "crv" must be "${algorithm.name}"`);
  }
  const decode = half === "public" ? decodePublicJwk : decodePrivateJwk;
  const key = decode({ ...jwk, alg: algorithm.name }, only(algorithm), KEY_LIMITS);
  if (kty !== "RSA") requireSizes(jwk, key);
  return key;
}

function writeKey(kind: KeyPairKind, format: SubtleKeyFormat, key: KeySlots): KeyData {
  if (format === "jwk") {
    const jwk = key.type === "public"
      ? encodePublicJwk(publicKeyOf(key))
      : encodePrivateJwk(privateKeyOf(key));
    // An EC key leaves its `alg` out, because it is not tied to one digest.
    return completeJwk(jwk, kind.kty === "EC" ? undefined : kind.jwkAlgs?.(key.algorithm)[0], key);
  }
  const half = halfOf(kind, format);
  if (key.type !== half) fail("InvalidAccessError", `The format "${format}" holds a ${half} key`);
  if (format === "spki") return encodeSpki(publicKeyOf(key));
  if (format === "pkcs8") return encodePkcs8(privateKeyOf(key));
  if (format === "raw-seed") return (key.handle as LatticePrivateKey).toRaw();
  return publicKeyOf(key).toKeyInfo().key.slice();
}

/** The operations on an algorithm's keys themselves. */
export function keyPairOperations(kind: KeyPairKind): Definition {
  const { name, usages } = kind;

  function slots(parameters: Normalized, key: PublicKey | PrivateKey, asked: KeyRequest): KeySlots {
    const type = key instanceof PrivateKey ? "private" : "public";
    const publicKey = key instanceof PrivateKey ? key.publicKey : key;
    const algorithm = kind.describe?.(parameters, publicKey) ?? { name };
    return {
      type,
      ...asked,
      usages: intersect(asked.usages, usages[type]),
      algorithm,
      handle: key,
    };
  }

  return {
    name,
    usages,
    generateKey: {
      members: kind.generateMembers,
      check: kind.checkGenerate,
      async run(parameters, request): Promise<PairSlots> {
        requireUsages(request.usages, [...usages.public, ...usages.private], `A key of ${name}`);
        const key = await kind.generate(parameters);
        return {
          privateKey: slots(parameters, key, request),
          publicKey: slots(parameters, key.publicKey, { ...request, extractable: true }),
        };
      },
    },
    importKey: {
      members: kind.importMembers,
      check: kind.algorithmOf,
      run(parameters, format, data, request): KeySlots {
        if (format === "jwk") {
          return slots(parameters, readJwk(kind, parameters, data as SubtleJwk, request), request);
        }
        const half = halfOf(kind, format);
        // For a raw key alone, the standard looks at the curve before the usages.
        if (format.startsWith("raw")) kind.algorithmOf(parameters);
        requireUsages(request.usages, usages[half], `A ${half} key of ${name}`);
        const key = readBytes(kind.algorithmOf(parameters), format, data as Uint8Array);
        return slots(parameters, key, request);
      },
    },
    exportKey: { run: (_, format, key) => writeKey(kind, format, key) },
  };
}

/** The same for an algorithm without parameters, whose name is that of its keys in `evp/`. */
export function plainKeyOperations(
  algorithm: RawKeyAlgorithm,
  kind: Pick<KeyPairKind, "usages" | "kty" | "jwkAlgs">,
): Definition {
  return keyPairOperations({
    ...kind,
    name: algorithm.name,
    algorithmOf: () => algorithm,
    generate: () => algorithm.generateKey(),
  });
}
