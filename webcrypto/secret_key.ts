// Making, importing and exporting the keys of ciphers and MACs.
import { decodeBase64Url, encodeBase64Url } from "../core/encoding.ts";
import { randomBytes } from "../core/random.ts";
import { Secret } from "../core/secret.ts";
import { takeBits } from "./bits.ts";
import type { Definition, KeyData, KeyRequest, Normalized } from "./definition.ts";
import { fail } from "./errors.ts";
import type { Members } from "./idl.ts";
import { allowOnly, badJwk, checkJwk, completeJwk } from "./jwk.ts";
import { type KeyDescription, type KeySlots, requireUsages, type Usages } from "./key.ts";
import type { SubtleJwk, SubtleKeyFormat } from "./types.ts";

/** What sets one algorithm's secret keys apart. */
export interface SecretKeyKind {
  readonly name: string;
  readonly usages: Usages;
  /** The draft's algorithms take `"raw-secret"` alone, and the older ones `"raw"` too. */
  readonly isDraft: boolean;
  /** The members that size a generated or derived key. */
  readonly sizeMembers?: Members;
  readonly importMembers?: Members;
  /** The values that a JWK's `use` may have. */
  readonly uses: readonly string[];
  /** The size in bits of a new key. */
  lengthOf(parameters: Normalized, purpose: "generate" | "derive"): number;
  /** Describes a key that comes as `length` bits, or throws a `DataError`. */
  describe(parameters: Normalized, length: number): KeyDescription;
  /** For `supports`: throws if no key could be imported with these parameters. */
  checkImport?(parameters: Normalized): unknown;
  jwkAlg(description: KeyDescription): string | undefined;
}

/** The bytes of a secret key, to use at once. */
export function secretOf(key: KeySlots): Uint8Array {
  return (key.handle as Secret).bytes;
}

export function isRawSecret(format: SubtleKeyFormat, isDraft: boolean): boolean {
  return format === "raw-secret" || (format === "raw" && !isDraft);
}

export function unsupportedFormat(name: string, format: SubtleKeyFormat): never {
  fail("NotSupportedError", `${name} keys do not support the format "${format}"`);
}

/** Makes a key from bytes, which it wipes. */
export function secretSlots(
  algorithm: KeyDescription,
  bytes: Uint8Array,
  request: KeyRequest,
): KeySlots {
  const kept = takeBits(bytes, algorithm.length ?? 8 * bytes.length), handle = new Secret(kept);
  kept.fill(0);
  return { type: "secret", ...request, algorithm, handle };
}

/** The operations on an algorithm's keys themselves. */
export function secretKeyOperations(kind: SecretKeyKind): Definition {
  const { name, usages, isDraft, sizeMembers } = kind;

  function importJwk(parameters: Normalized, jwk: SubtleJwk, request: KeyRequest): KeySlots {
    checkJwk(jwk, "oct", kind.uses, request);
    const bytes = decodeBase64Url(jwk.k ?? badJwk('it has no "k"'));
    const description = kind.describe(parameters, 8 * bytes.length);
    const alg = kind.jwkAlg(description);
    allowOnly(jwk, "alg", alg ? [alg] : []);
    return secretSlots(description, bytes, request);
  }

  return {
    name,
    usages: { secret: usages },
    generateKey: {
      members: sizeMembers,
      check: (parameters) => kind.lengthOf(parameters, "generate"),
      run(parameters, request): KeySlots {
        requireUsages(request.usages, usages, `A key of ${name}`);
        const bytes = randomBytes(Math.ceil(kind.lengthOf(parameters, "generate") / 8));
        return secretSlots(kind.describe(parameters, 8 * bytes.length), bytes, request);
      },
    },
    importKey: {
      members: kind.importMembers,
      check: kind.checkImport,
      run(parameters, format, data, request): KeySlots {
        requireUsages(request.usages, usages, `A key of ${name}`);
        if (format === "jwk") return importJwk(parameters, data as SubtleJwk, request);
        if (!isRawSecret(format, isDraft)) unsupportedFormat(name, format);
        const bytes = data as Uint8Array;
        return secretSlots(kind.describe(parameters, 8 * bytes.length), bytes, request);
      },
    },
    exportKey: {
      run(_, format, key): KeyData {
        if (isRawSecret(format, isDraft)) return secretOf(key).slice();
        if (format !== "jwk") unsupportedFormat(name, format);
        const jwk = { kty: "oct", k: encodeBase64Url(secretOf(key)) };
        return completeJwk(jwk, kind.jwkAlg(key.algorithm), key);
      },
    },
    getKeyLength: {
      members: sizeMembers,
      run: (parameters) => kind.lengthOf(parameters, "derive"),
    },
  };
}
