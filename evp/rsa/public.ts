// RSA for code that uses only public keys, so that its bundle holds no private-key code.
import type { Digest } from "../digest/types.ts";
import { hasNoParameters } from "../../asn1/algorithm_identifier.ts";
import { servedBy } from "../../core/backend.ts";
import { CryptoError } from "../../core/error.ts";
import { algorithmSet } from "../lookup.ts";
import type { DecodeKeyOptions, KeyAlgorithm, KeyInfo } from "../key/key.ts";
import { decodingKey, invalidKey } from "../key/checks.ts";
import { rsaSelector } from "./kernel.ts";
import { type RsaImportOptions, RsaPublicKey } from "./key.ts";
import { decodePssAlgorithm, RSA_ENCRYPTION, RSASSA_PSS } from "./parameters.ts";

/** Checks a key's AlgorithmIdentifier, and reads any restriction in it. */
export function readParameters(
  algorithm: KeyAlgorithm,
  info: KeyInfo,
  { algorithms, limits }: DecodeKeyOptions = {},
  defaultDigests: readonly Digest[] = [],
): RsaImportOptions {
  if (info.oid !== algorithm.oid) throw invalidKey(algorithm.name, `its algorithm is ${info.oid}`);
  if (hasNoParameters(info)) return { limits };
  if (info.oid !== RSASSA_PSS) throw invalidKey("RSA", "its parameters must be NULL");
  const source = algorithms ?? algorithmSet({ digest: defaultDigests });
  return { limits, restriction: decodingKey("RSA-PSS", () => decodePssAlgorithm(info, source)) };
}

function publicOnly(name: string, type: string, oid: string): KeyAlgorithm {
  const algorithm: KeyAlgorithm = {
    name,
    type,
    oid,
    decodePublicKey: (info, options) =>
      new RsaPublicKey(algorithm, info.key, readParameters(algorithm, info, options)),
    decodePrivateKey(): never {
      throw new CryptoError(
        "UNSUPPORTED_OPERATION",
        "Read an RSA private key with parsePrivateKey first",
      );
    },
  };
  return servedBy(algorithm, rsaSelector);
}

/** As `rsa`, for public keys alone. */
export const rsaPublicOnly: KeyAlgorithm = /* @__PURE__ */ publicOnly("RSA", "rsa", RSA_ENCRYPTION);

/** As `rsaPss`, for public keys alone. */
export const rsaPssPublicOnly: KeyAlgorithm = /* @__PURE__ */ publicOnly(
  "RSA-PSS",
  "rsa-pss",
  RSASSA_PSS,
);
