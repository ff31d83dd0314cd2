// `inspect` on keys and parameters. Of a private key, only its public half is described.
import type { DerBlock } from "../../asn1/input.ts";
import { bitLength } from "../../bn/bytes.ts";
import type { Input } from "../../core/bytes.ts";
import { encodeHex } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import type { EcCurve } from "../../evp/curve/ec_key.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import { encryptedPrivateKeyInfo } from "../../evp/keyfile/key_encryption.ts";
import { findKeyForm } from "../../evp/keyfile/key_forms.ts";
import { encodeSpki, publicKeyFromInfo } from "../../evp/keyfile/key_info.ts";
import { parseKeyParameters } from "../../evp/keyfile/key_parameters.ts";
import { hasEncryptionHeaders } from "../../evp/keyfile/key_reader.ts";
import { splitPvk } from "../../evp/keyfile/microsoft.ts";
import { splitSshPrivateKey } from "../../evp/keyfile/openssh.ts";
import {
  isSshBlock,
  type ParseKeyOptions,
  parsePrivateKey,
  parsePublicKey,
  sourceOf,
} from "../../evp/keyfile/parse_key.ts";
import { decodePasswordEncryption, describePasswordEncryption } from "../../evp/keyfile/pbe.ts";
import { structureOf } from "../../evp/keyfile/traditional.ts";
import { unlessMalformed } from "../../x509/text/print_extension.ts";
import type { SubjectPublicKeyInfo } from "../../x509/types.ts";
import { type Fields, nameOf, type Summary } from "./summary.ts";

export function describeKey(key: PublicKey): Fields {
  const { algorithm, bits, securityBits } = key;
  return {
    algorithm: algorithm.name,
    bits,
    securityBits,
    sha256: encodeHex(sha256(encodeSpki(key))),
  };
}

/** The key of a certificate or a request, which is worth showing even if the key cannot be used. */
export function describeKeyInfo(info: SubjectPublicKeyInfo, options: ParseKeyOptions): Fields {
  try {
    return describeKey(publicKeyFromInfo(info, sourceOf(options)));
  } catch (error) {
    if (!(error instanceof CryptoError)) throw error;
    return {
      algorithm: nameOf(info.oid),
      sha256: encodeHex(sha256(info.der)),
      problem: error.message,
    };
  }
}

/** The format and encryption of a private key, which can be read without the password. */
function describeWrapping(
  block: DerBlock,
  options: ParseKeyOptions,
): { format: string; encryption?: string } {
  if (isSshBlock(block)) {
    const { cipher } = splitSshPrivateKey(block.der);
    return { format: "OpenSSH", encryption: cipher === "none" ? undefined : cipher };
  }
  if (hasEncryptionHeaders(block)) {
    const format = { RSA: "PKCS#1", EC: "SEC1", DSA: "DSA" }[block.label.split(" ")[0]] ?? "PKCS#8";
    return {
      format,
      encryption: `PEM, ${block.headers["DEK-Info"]?.split(",")[0] ?? "no cipher named"}`,
    };
  }
  const format = structureOf(block.der) ?? "";
  if (format !== "encrypted PKCS#8") return { format };
  const { identifier } = encryptedPrivateKeyInfo.decode(block.der);
  const known = unlessMalformed(() => decodePasswordEncryption(identifier, sourceOf(options)));
  return {
    format: "PKCS#8",
    encryption: known ? describePasswordEncryption(known) : nameOf(identifier.oid),
  };
}

/** The same for a file that is neither PEM nor DER. */
function describeForm(file: Input): { format: string; encryption?: string } {
  const form = findKeyForm(file);
  const { format } = form;
  if (format === "PVK") {
    return { format, encryption: splitPvk(form.bytes).isEncrypted ? "RC4" : undefined };
  }
  const cipher = format === "PuTTY" ? form.file.encryption : "none";
  return { format, encryption: cipher === "none" ? undefined : cipher };
}

/** `block` is missing for a file that is neither PEM nor DER. */
export function inspectPrivateKey(
  file: Input,
  options: ParseKeyOptions,
  block?: DerBlock,
): Summary {
  const { format, encryption } = block ? describeWrapping(block, options) : describeForm(file);
  const kind = "privateKey";
  const outside = { kind, format, encrypted: encryption !== undefined, encryption } as const;
  // An SSH key carries its public half in the clear.
  if (
    encryption && options.password === undefined && (format === "OpenSSH" || format === "PuTTY")
  ) {
    return { ...outside, key: describeKey(parsePublicKey(file, options)) };
  }
  if (encryption && options.password === undefined) return { ...outside, needsPassword: true };
  using key = parsePrivateKey(file, options);
  return { ...outside, key: describeKey(key.publicKey) };
}

export function inspectPublicKey(file: Input, options: ParseKeyOptions): Summary {
  return { kind: "publicKey", key: describeKey(parsePublicKey(file, options)) };
}

export function inspectParameters(file: Input, options: ParseKeyOptions): Summary {
  const { algorithm, parameters } = parseKeyParameters(file, options);
  return {
    kind: "parameters",
    algorithm: algorithm.name,
    bits: parameters ? bitLength(parameters.p) : (algorithm as EcCurve).bits,
  };
}

/** A key in PuTTY's, Microsoft's or .NET's form. */
export function inspectKeyForm(file: Input, options: ParseKeyOptions): Summary {
  const form = findKeyForm(file);
  const isPublic = form.format === "public MSBLOB" ||
    (form.format === "XML" && !form.key.isPrivate);
  return (isPublic ? inspectPublicKey : inspectPrivateKey)(file, options);
}
