// Content encryption, and the helpers that all recipient types share.
import type { AlgorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { CryptoError } from "../../core/error.ts";
import {
  type CipherParameters,
  decodeCipherParameters,
  encodeCipherParameters,
} from "../../evp/cipher/parameters.ts";
import type { CipherSpec, CipherStream, PlainCipherSpec } from "../../evp/cipher/types.ts";
import { type AlgorithmOptions, type AlgorithmSource, requireAlgorithm } from "../../evp/lookup.ts";
import { updateInto } from "../../evp/mode/into.ts";
import type { Chunks } from "../flow.ts";

/** One error for a wrong key, a wrong password, bad padding and a wrong tag. */
export function cannotDecrypt(): CryptoError {
  return new CryptoError(
    "DECRYPTION_FAILED",
    "Cannot decrypt the message: the key or the password is wrong, or the message was changed",
  );
}

/** Runs a step that depends on secrets. Returns undefined on failure, so the reason cannot leak. */
export async function quietly<T>(step: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await step();
  } catch (error) {
    const revealing = [
      "DECRYPTION_FAILED",
      "INVALID_LENGTH",
      "INVALID_KEY_LENGTH",
      "INVALID_KEY",
      "KEY_MISMATCH",
    ];
    if (error instanceof CryptoError && revealing.includes(error.code)) return undefined;
    throw error;
  }
}

/** Uses a secret, and wipes it. */
export function consume<T>(secret: Uint8Array, use: (secret: Uint8Array) => T): T {
  try {
    return use(secret);
  } finally {
    secret.fill(0);
  }
}

/** Returns `spec`, or its implementation from the `algorithms` option if that is set. */
export function permittedCipher(spec: CipherSpec, { algorithms }: AlgorithmOptions): CipherSpec {
  if (typeof spec?.create !== "function") {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The cipher must be an imported algorithm such as aes256Gcm, not a name",
    );
  }
  if (!spec.oid) {
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `${spec.name} has no OID, so CMS cannot use it`,
    );
  }
  return algorithms ? requireAlgorithm(algorithms, "cipher", spec.name) : spec;
}

/** The AlgorithmIdentifier of a cipher with these parameters. */
export function cipherIdentifier(
  spec: CipherSpec,
  parameters: CipherParameters,
): AlgorithmIdentifier {
  return { oid: spec.oid!, parameters: encodeCipherParameters(spec, parameters) };
}

/** The cipher that an identifier names, with its parameters. */
export function cipherOf(
  identifier: AlgorithmIdentifier,
  algorithms: AlgorithmSource,
): [CipherSpec, CipherParameters] {
  const spec = requireAlgorithm(algorithms, "cipher", identifier.oid);
  return [spec, decodeCipherParameters(spec, identifier.parameters)];
}

/**
 * Rejects key wraps and XTS as content ciphers. Also rejects CTR, CFB and OFB, which no RFC defines
 * for CMS. Nothing binds the content key to its cipher, so an attacker could relabel GCM or CCM
 * ciphertext as one of those modes, and have it decrypted without a tag check.
 */
export function requireContentCipher(spec: CipherSpec): void {
  if (!/^(wrap|xts|ctr|cfb|ofb)/.test(spec.mode)) return;
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `${spec.name} is not a cipher for the content of a message`,
  );
}

/** Rejects any cipher but a key wrap, because only a key wrap detects a wrong key. */
export function requireWrap(spec: CipherSpec): PlainCipherSpec {
  if (!spec.aead && spec.mode.startsWith("wrap")) return spec;
  throw new CryptoError("UNSUPPORTED_ALGORITHM", `${spec.name} is not a key wrap`);
}

/** AES key wrap (RFC 3565 §2.3.2), with a key of at least `keyLength` bytes where there is one. */
export function aesWrapFor(keyLength: number, algorithms: AlgorithmSource): CipherSpec {
  const arc = keyLength <= 16 ? 5 : keyLength <= 24 ? 25 : 45;
  return requireAlgorithm(algorithms, "cipher", `2.16.840.1.101.3.4.1.${arc}`);
}

/** The identifier of a key wrap. */
export function wrapIdentifier(wrap: PlainCipherSpec): AlgorithmIdentifier {
  return cipherIdentifier(wrap, { iv: new Uint8Array(0) });
}

/** Wraps or unwraps a content key. */
export function runWrap(
  wrap: PlainCipherSpec,
  direction: "encrypt" | "decrypt",
  kek: Uint8Array,
  key: Uint8Array,
): Uint8Array {
  using cipher = wrap.create(kek);
  return cipher[direction](new Uint8Array(0), key);
}

/** The cipher state for one message. Disposing of it also wipes the key. */
export interface ContentCipher extends CipherStream {
  /** Like `update`, but writes to the start of `output` and returns the number of bytes written. */
  updateInto(output: Uint8Array, data: Uint8Array): number;
}

/** The content, if it is a single buffer. The output can then be written into one array. */
export function contentInHand(chunks: Chunks): Uint8Array | undefined {
  return Array.isArray(chunks) && chunks.length === 1 ? chunks[0] : undefined;
}

/** Creates the encryptor or decryptor for one message. */
export function startCipher(
  spec: CipherSpec,
  direction: "createEncryptor" | "createDecryptor",
  key: Uint8Array,
  parameters: CipherParameters & { readonly aad?: Uint8Array },
): ContentCipher {
  const { aad, ...settings } = parameters;
  const cipher = spec.create(key, settings);
  const stream = cipher[direction](parameters.iv, aad);
  return {
    update: (data) => stream.update(data),
    updateInto: (output, data) => updateInto(stream, output, data),
    final: () => stream.final(),
    [Symbol.dispose](): void {
      stream[Symbol.dispose]();
      cipher[Symbol.dispose]();
    },
  };
}
