// The password integrity mode: PKCS#12's own MAC (RFC 7292 §B.4) and PBMAC1 (RFC 9879).
import { hasNoParameters } from "../asn1/algorithm_identifier.ts";
import type { Bytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import type { Work } from "../core/work.ts";
import type { Digest } from "../evp/digest/types.ts";
import { pkcs12KdfWork } from "../evp/kdf/pkcs12.ts";
import { requireOid } from "../evp/key/checks.ts";
import type { KeyLimits } from "../evp/key/key.ts";
import {
  decodeDerivation,
  decodeHmacAlgorithm,
  deriveKeyWork,
  encodeDerivation,
  encodeHmacAlgorithm,
  limitIterations,
  type PasswordDerivation,
  requireParameters,
} from "../evp/keyfile/pbe_kdf.ts";
import { type AlgorithmSource, requireAlgorithm } from "../evp/lookup.ts";
import { hmac } from "../evp/mac/hmac.ts";
import { withNull } from "../evp/rsa/parameters.ts";
import { derivationCost } from "./budget.ts";
import { PBMAC1 } from "./oids.ts";
import type { PasswordForm } from "./password.ts";
import { type MacData, pbmac1Schema } from "./schemas.ts";

/** How a MAC is computed from a password. */
export type MacScheme =
  & { readonly digest: Digest }
  & (
    | { readonly type: "pkcs12"; readonly salt: Uint8Array; readonly iterations: number }
    | {
      readonly type: "pbmac1";
      readonly derivation: PasswordDerivation;
      readonly keyLength: number;
    }
  );

/** RFC 9879 §9: nothing protects the parameters, and a short key could be guessed. */
const MIN_PBMAC1_KEY_LENGTH = 20;

function invalidMac(cause: string): CryptoError {
  return new CryptoError("INVALID_ENCODING", `The MAC of the PKCS#12 file is not valid: ${cause}`);
}

/** Builds a PBMAC1 scheme. Throws if RFC 9879 §5, §7 or §9 forbids its parameters. */
export function pbmac1Scheme(digest: Digest, derivation: PasswordDerivation): MacScheme {
  for (const each of derivation.type === "pbkdf2" ? [digest, derivation.digest] : [digest]) {
    if (each.outputLength > 20 || each.name === "SHA-1") continue;
    throw new CryptoError("UNSUPPORTED_ALGORITHM", `PBMAC1 must not be used with ${each.name}`);
  }
  const { keyLength } = derivation;
  if (keyLength === undefined) throw invalidMac("PBMAC1 does not state the length of its key");
  if (keyLength < MIN_PBMAC1_KEY_LENGTH) throw invalidMac(`its key has only ${keyLength} bytes`);
  return { type: "pbmac1", digest, derivation, keyLength };
}

/** Looks up the algorithms of a file's MAC, and checks its parameters against the limits. */
export function decodeMacScheme(
  { mac: { algorithm }, salt, iterations }: MacData,
  source: AlgorithmSource,
  limits?: KeyLimits,
): MacScheme {
  if (algorithm.oid === PBMAC1) {
    // RFC 9879 §4: the outer salt and iterations are ignored.
    const parameters = pbmac1Schema.decode(requireParameters(algorithm));
    return pbmac1Scheme(
      decodeHmacAlgorithm(parameters.hmac, source),
      decodeDerivation(parameters.derivation, source, limits),
    );
  }
  const digest = requireAlgorithm(source, "digest", algorithm.oid);
  if (!hasNoParameters(algorithm)) throw invalidMac("its digest has parameters");
  if (iterations < 1n) throw invalidMac("it has no iterations");
  return { type: "pkcs12", digest, salt, iterations: limitIterations(iterations, limits) };
}

/** The `MacData` of a computed MAC. */
export function macDataOf(scheme: MacScheme, value: Uint8Array): MacData {
  if (scheme.type === "pkcs12") {
    const mac = { algorithm: withNull(requireOid(scheme.digest)), value };
    return { mac, salt: scheme.salt, iterations: BigInt(scheme.iterations) };
  }
  const parameters = pbmac1Schema.encode({
    derivation: encodeDerivation(scheme.derivation),
    hmac: encodeHmacAlgorithm(scheme.digest),
  });
  const mac = { algorithm: { oid: PBMAC1, parameters }, value };
  return { mac, salt: scheme.derivation.salt, iterations: 1n };
}

/** The iterations that computing the MAC takes. */
export function macCost(scheme: MacScheme): number {
  if (scheme.type === "pkcs12") return scheme.iterations;
  return derivationCost(scheme.derivation, scheme.keyLength);
}

/** Describes a MAC scheme, for traces and `inspect`. */
export function describeMac(scheme: MacScheme): string {
  const kind = scheme.type.toUpperCase();
  return `${kind}, HMAC with ${scheme.digest.name}, ${macCost(scheme)} iterations`;
}

/** Computes the MAC of a file's content. */
export function* computeMac(
  scheme: MacScheme,
  password: PasswordForm,
  content: Uint8Array,
): Work<Bytes> {
  const { digest } = scheme;
  const key = scheme.type === "pbmac1"
    ? yield* deriveKeyWork(scheme.derivation, password.utf8, scheme.keyLength)
    : yield* pkcs12KdfWork(digest, {
      password: password.bmp,
      salt: scheme.salt,
      iterations: scheme.iterations,
      purpose: "mac",
      length: digest.outputLength,
    });
  try {
    return hmac(digest, key, content);
  } finally {
    key.fill(0);
  }
}
