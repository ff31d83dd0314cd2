// The parameters of RSASSA-PSS and RSAES-OAEP in an AlgorithmIdentifier (RFC 4055 §3.1 and §4.1).
import {
  type AlgorithmIdentifier,
  algorithmIdentifier,
  hasNoParameters,
} from "../../asn1/algorithm_identifier.ts";
import { smallInteger } from "../../asn1/integer.ts";
import { octetString } from "../../asn1/primitives.ts";
import { optional, sequence, withDefault } from "../../asn1/sequence.ts";
import { explicit } from "../../asn1/tagged.ts";
import { toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { sha256 } from "../digest/sha256.ts";
import type { Digest } from "../digest/types.ts";
import { requireOid } from "../key/checks.ts";
import type { EncryptOptions } from "../key/key.ts";
import { type AlgorithmSource, requireAlgorithm } from "../lookup.ts";

/** rsaEncryption. */
export const RSA_ENCRYPTION = "1.2.840.113549.1.1.1";
/** id-RSAES-OAEP. */
export const RSAES_OAEP = "1.2.840.113549.1.1.7";
/** id-RSASSA-PSS. */
export const RSASSA_PSS = "1.2.840.113549.1.1.10";
const MGF1 = "1.2.840.113549.1.1.8";
const P_SPECIFIED = "1.2.840.113549.1.1.9";
const SHA1 = "1.3.14.3.2.26";

/** The PSS parameters of a signature, or of a key's restriction. */
export interface PssParameters {
  /** The digest of the message. */
  readonly digest: Digest;
  /** The digest of mask generation. */
  readonly mgfDigest: Digest;
  /** The size of the salt in bytes. In a key's restriction, the minimum size. */
  readonly saltLength: number;
}

const pssParameters = /* @__PURE__ */ sequence(() => ({
  hash: optional(explicit(0, algorithmIdentifier)),
  mask: optional(explicit(1, algorithmIdentifier)),
  saltLength: withDefault(explicit(2, smallInteger({ min: 0 })), 20),
  trailerField: withDefault(explicit(3, smallInteger({ min: 1, max: 1 })), 1),
}));

const oaepParameters = /* @__PURE__ */ sequence(() => ({
  hash: optional(explicit(0, algorithmIdentifier)),
  mask: optional(explicit(1, algorithmIdentifier)),
  label: optional(explicit(2, algorithmIdentifier)),
}));

type Digests = Pick<PssParameters, "digest" | "mgfDigest">;
type DigestFields = { hash?: AlgorithmIdentifier; mask?: AlgorithmIdentifier };

/** An identifier whose parameters are NULL, as PKCS#1 writes those of keys and digests. */
export function withNull(oid: string): AlgorithmIdentifier {
  return { oid, parameters: Uint8Array.of(5, 0) };
}

function encodeDigests({ digest, mgfDigest }: Digests): DigestFields {
  const [hash, inner] = [digest, mgfDigest].map((each) =>
    each.oid === SHA1 ? undefined : withNull(requireOid(each))
  );
  return { hash, mask: inner && { oid: MGF1, parameters: algorithmIdentifier.encode(inner) } };
}

/** The parameters of an identifier that must be `oid` and must have them. */
function parametersOf({ oid, parameters }: AlgorithmIdentifier, wanted: string): Uint8Array {
  if (oid === wanted && parameters) return parameters;
  if (oid === wanted) throw new CryptoError("INVALID_ENCODING", `${oid} lacks its parameters`);
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `RSA's parameters name ${oid} in place of ${wanted}`,
  );
}

/** Some signers name a SHA-2 digest by the RSA signature algorithm that uses it. */
const MISNAMED: Readonly<Record<string, string>> = {
  "1.2.840.113549.1.1.11": "2.16.840.1.101.3.4.2.1",
  "1.2.840.113549.1.1.12": "2.16.840.1.101.3.4.2.2",
  "1.2.840.113549.1.1.13": "2.16.840.1.101.3.4.2.3",
  "1.2.840.113549.1.1.14": "2.16.840.1.101.3.4.2.4",
};

function decodeDigests({ hash, mask }: DigestFields, source: AlgorithmSource): Digests {
  const inner = mask && algorithmIdentifier.decode(parametersOf(mask, MGF1));
  const [digest, mgfDigest] = [hash, inner].map((each = { oid: SHA1 }) => {
    if (hasNoParameters(each)) {
      return requireAlgorithm(source, "digest", MISNAMED[each.oid] ?? each.oid);
    }
    throw new CryptoError("INVALID_ENCODING", `The digest ${each.oid} takes no parameters`);
  });
  return { digest, mgfDigest };
}

/** The AlgorithmIdentifier of PSS with these parameters. */
export function encodePssAlgorithm(choices: PssParameters): AlgorithmIdentifier {
  const fields = { ...encodeDigests(choices), saltLength: choices.saltLength, trailerField: 1 };
  return { oid: RSASSA_PSS, parameters: pssParameters.encode(fields) };
}

/** The parameters in an id-RSASSA-PSS identifier. */
export function decodePssAlgorithm(
  identifier: AlgorithmIdentifier,
  source: AlgorithmSource,
): PssParameters {
  const fields = pssParameters.decode(parametersOf(identifier, RSASSA_PSS));
  return { ...decodeDigests(fields, source), saltLength: fields.saltLength };
}

/** The identifier of RSA encryption with these options: id-RSAES-OAEP, or rsaEncryption for v1.5. */
export function encodeEncryptionAlgorithm(options: EncryptOptions = {}): AlgorithmIdentifier {
  const { padding = "oaep", digest = sha256, mgfDigest = digest } = options;
  if (padding === "pkcs1") return withNull(RSA_ENCRYPTION);
  if (padding !== "oaep") {
    throw new CryptoError("INVALID_ARGUMENT", "The padding must be one of oaep, pkcs1");
  }
  const bytes = toBytes(options.label ?? "", "label");
  const label = bytes.length
    ? { oid: P_SPECIFIED, parameters: octetString.encode(bytes) }
    : undefined;
  const parameters = oaepParameters.encode({ ...encodeDigests({ digest, mgfDigest }), label });
  return { oid: RSAES_OAEP, parameters };
}

/** The options that an identifier of RSA encryption stands for. */
export function decodeEncryptionAlgorithm(
  identifier: AlgorithmIdentifier,
  source: AlgorithmSource,
): EncryptOptions {
  if (identifier.oid === RSA_ENCRYPTION) return { padding: "pkcs1" };
  const bare = identifier.oid === RSAES_OAEP && hasNoParameters(identifier);
  const fields = bare ? {} : oaepParameters.decode(parametersOf(identifier, RSAES_OAEP));
  const label = fields.label && octetString.decode(parametersOf(fields.label, P_SPECIFIED));
  return { padding: "oaep", ...decodeDigests(fields, source), label };
}
