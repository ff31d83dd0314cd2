import { type AlgorithmIdentifier, algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { bitStringBytes } from "../../asn1/primitives.ts";
import type { Schema } from "../../asn1/schema.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import type { Bytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { copyOptions, refuseLostOptions } from "../../core/options.ts";
import type { Signer, SignOptions } from "../../evp/key/key.ts";
import { SIGN_OPTION_NAMES } from "../../evp/key/sign_options.ts";
import { signerResult } from "../../evp/key/signer_result.ts";
import { encodeSignatureAlgorithm } from "../../evp/signature_identifier.ts";
import { requireSigner } from "../identity.ts";
import { signedSchema } from "../signed.ts";
import type { Signed } from "../types.ts";

/** How a certificate or another structure is signed. */
export type X509SignOptions = Pick<
  SignOptions,
  | "digest"
  | "padding"
  | "saltLength"
  | "mgfDigest"
  | "deterministic"
  | "random"
  | "distinguishingId"
>;

/** A value that is signed as a certificate is: the value, an algorithm and a signature. */
export interface SignedStructure<T> extends Signed {
  /** The value that is signed. */
  readonly value: T;
  /** The encoding of all three parts. */
  readonly der: Bytes;
}

/** Returns the schema that parses the output of {@linkcode signStructure}. */
export function signedStructureSchema<T>(schema: Schema<T>): Schema<SignedStructure<T>> {
  return signedSchema(schema, (value, signed, der) => ({ value, der, ...signed }));
}

/**
 * Signs a value of any ASN.1 type with any `Signer`. If the value contains its own signature
 * algorithm, as a certificate does, pass a function that builds it from that algorithm. Rejects
 * with `KEY_MISMATCH` if the signature does not verify under the signer's public key.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { asn1, ed25519 } from "@tinsel/crypto";
 * import { signedStructureSchema, signStructure, verifyStructure } from "@tinsel/crypto/x509";
 *
 * const note = asn1.sequence(() => ({ text: asn1.utf8String }));
 * const key = ed25519.generateKey();
 * const { der } = await signStructure(note, { text: "hello" }, key);
 *
 * const received = signedStructureSchema(note).decode(der);
 * verifyStructure(received, key.publicKey);
 * assertEquals(received.value.text, "hello");
 * ```
 */
export async function signStructure<T>(
  schema: Schema<T>,
  value: NoInfer<T> | ((algorithm: AlgorithmIdentifier) => NoInfer<T>),
  key: Signer,
  options: X509SignOptions = {},
): Promise<SignedStructure<T>> {
  const { publicKey, signOptions } = requireSigner(key);
  const { identifier, options: chosen } = encodeSignatureAlgorithm(publicKey, {
    ...copyOptions(refuseLostOptions(options, SIGN_OPTION_NAMES), SIGN_OPTION_NAMES),
    padding: options.padding ?? signOptions?.padding,
    digest: options.digest ?? signOptions?.digest,
  });
  const body = value instanceof Function ? value(identifier) : value;
  const signedBytes = schema.encode(body);
  const result = await key.sign(signedBytes.slice(), chosen);
  const signature = signerResult(result, publicKey, signedBytes, chosen);
  // A remote signer may hold a different key, or ignore the options.
  if (!publicKey.verify(signature, signedBytes, chosen)) {
    throw new CryptoError(
      "KEY_MISMATCH",
      "The signer's signature does not verify under its public key with the options that it was given",
    );
  }
  const parts = [
    signedBytes,
    algorithmIdentifier.encode(identifier),
    bitStringBytes.encode(signature),
  ];
  const der = encodeElement(TAG_SEQUENCE, parts);
  return { value: body, der, signedBytes, signatureAlgorithm: identifier, signature };
}
