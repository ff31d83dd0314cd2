import type { Bytes, Input } from "../core/bytes.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { allKeyAlgorithms } from "../evp/all_keys.ts";
import { allDigests } from "../evp/digest/all.ts";
import type { PublicKey } from "../evp/key/key.ts";
import { publicKeyFromInfo } from "../evp/keyfile/key_info.ts";
import { type AlgorithmOptions, algorithmSet, type AlgorithmSource } from "../evp/lookup.ts";
import { parseCertificate } from "./certificate.ts";
import { isParsed } from "./signed.ts";
import type { Certificate, CertificateRequest } from "./types.ts";

let builtIn: AlgorithmSource | undefined;

/** The caller's algorithms, or else every built-in digest and kind of key. */
export function algorithmsOf(options?: AlgorithmOptions): AlgorithmSource {
  return options?.algorithms ??
    (builtIn ??= algorithmSet({ digest: allDigests(), key: allKeyAlgorithms() }));
}

const KEY_OPTION_NAMES: OptionNames<AlgorithmOptions> = { algorithms: 1 };

/**
 * Returns the public key of a certificate or a request. Throws if the key is invalid or its
 * algorithm is not available. This does not verify the certificate.
 */
export function publicKeyOf(
  holder: Certificate | CertificateRequest | Input,
  options?: AlgorithmOptions,
): PublicKey<Bytes> {
  refuseLostOptions(unlessIndex(options), KEY_OPTION_NAMES);
  const { publicKeyInfo } = isParsed(holder, "publicKeyInfo") ? holder : parseCertificate(holder);
  return publicKeyFromInfo(publicKeyInfo, algorithmsOf(options));
}
