// The fields of SSH keys: RFC 4253 §6.6, RFC 5656 §3.1, RFC 8709, and OpenSSH's PROTOCOL.certkeys.
import { bytesToBigInt } from "../../bn/bytes.ts";
import { padZeros, trimZeros, wipe } from "../../bn/magnitude.ts";
import { Builder } from "../../core/builder.ts";
import { type Bytes, type Input, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { Reader } from "../../core/reader.ts";
import { decodeLatin1 } from "../../core/text.ts";
import type { EcCurve } from "../curve/ec_key.ts";
import { invalidKey } from "../key/checks.ts";
import type { PrivateKey, PublicKey, RawKeyAlgorithm } from "../key/key.ts";
import { requireAlgorithm } from "../lookup.ts";
import { completeParts } from "../rsa/factor.ts";
import { rawSecretOf } from "./jwk.ts";
import {
  dsaPrivateFrom,
  dsaPublicFrom,
  type KeyContext,
  type Numbers,
  numbersOf,
  rsaPrivateFrom,
  rsaPublicFrom,
} from "./key_numbers.ts";
import { requirePublicHalf } from "./key_reader.ts";
import { noSuchForm } from "./traditional.ts";

/** The `name` of the algorithm of each SSH key type. */
const ALGORITHMS: Readonly<Record<string, string>> = {
  "ssh-rsa": "RSA",
  "ssh-dss": "DSA",
  "ssh-ed25519": "Ed25519",
  "ssh-ed448": "Ed448",
  "ecdsa-sha2-nistp256": "P-256",
  "ecdsa-sha2-nistp384": "P-384",
  "ecdsa-sha2-nistp521": "P-521",
};

const CERTIFICATE_SUFFIX = "-cert-v01@openssh.com";

export function readText(reader: Reader): string {
  return decodeLatin1(reader.opaque(4));
}

export function readMagnitude(reader: Reader): Uint8Array {
  const bytes = reader.opaque(4);
  if (bytes[0] & 0x80 || bytes.length > 4097) {
    throw invalidKey("SSH", "a number in it is out of range");
  }
  return trimZeros(bytes);
}

/** Reads an mpint for each name, in order. */
export function readNumbers<Name extends string>(reader: Reader, ...names: Name[]): Numbers<Name> {
  return Object.fromEntries(names.map((name) => [name, readMagnitude(reader)])) as Numbers<Name>;
}

/** The error for an unsupported name in a file. It is quoted only if it looks like a name. */
export function unsupportedName(what: string, name: string): CryptoError {
  const shown = /^[\w@.-]{1,64}$/.test(name) ? ` ${name}` : "";
  return new CryptoError("UNSUPPORTED_ALGORITHM", `The ${what}${shown} is not supported`);
}

/** Reads the public fields that follow the name of a key type. */
export function readPublicFields(
  reader: Reader,
  type: string,
  context: KeyContext,
): PublicKey<Bytes> {
  if (!Object.hasOwn(ALGORITHMS, type)) throw unsupportedName("SSH key type", type);
  if (type === "ssh-rsa") return rsaPublicFrom(readNumbers(reader, "e", "n"), context);
  if (type === "ssh-dss") return dsaPublicFrom(readNumbers(reader, "p", "q", "g", "y"), context);
  if (type.startsWith("ecdsa") && type !== "ecdsa-sha2-" + readText(reader)) {
    throw invalidKey("SSH", "its type and its curve differ");
  }
  const algorithm = requireAlgorithm(context.source, "key", ALGORITHMS[type]) as RawKeyAlgorithm;
  return algorithm.importPublicKey(reader.opaque(4));
}

/** Reads a public key in SSH's wire form, or the key of a certificate, which is not verified. */
export function decodeSshPublicKey(blob: Uint8Array, context: KeyContext): PublicKey<Bytes> {
  return Reader.read(blob, (reader) => {
    const type = readText(reader);
    if (!type.endsWith(CERTIFICATE_SUFFIX)) return readPublicFields(reader, type, context);
    reader.opaque(4); // The nonce.
    const key = readPublicFields(reader, type.slice(0, -CERTIFICATE_SUFFIX.length), context);
    reader.bytes(12); // The serial number and the kind.
    for (let i = 0; i < 2; i++) reader.opaque(4); // The identifier and the principals.
    reader.bytes(16); // The period of validity.
    for (let i = 0; i < 5; i++) reader.opaque(4); // The options, up to the signature.
    return key;
  });
}

/** SSH's private forms of RSA leave out the exponents for the primes. Wipes the private numbers. */
export function rsaFromPrimes(
  numbers: Numbers<"n" | "e" | "d" | "p" | "q">,
  context: KeyContext,
): PrivateKey {
  const { n, e, d, p, q } = numbers;
  const [modulus, ...rest] = [n, e, d, p, q].map((bytes) => bytesToBigInt(bytes));
  wipe(d, p, q);
  const given = { e: rest[0], d: rest[1], p: rest[2], q: rest[3] };
  if (given.d === 0n || given.p < 3n || given.q < 3n) {
    throw invalidKey("RSA", "a private number is out of range");
  }
  return rsaPrivateFrom(completeParts(given, modulus, context.limits), context);
}

/** Reads the one private field of a DSA, ECDSA or EdDSA key, which must fit `publicKey`. */
export function readSecretField(
  reader: Reader,
  publicKey: PublicKey,
  context: KeyContext,
): PrivateKey {
  const curve = publicKey.algorithm as EcCurve;
  if (publicKey.algorithm.type === "dsa") {
    const numbers = numbersOf(publicKey, "SSH") as Numbers<"p" | "q" | "g" | "y">;
    return dsaPrivateFrom({ ...numbers, x: readMagnitude(reader) }, context);
  }
  const point = publicKey.toKeyInfo().key;
  let secret: Uint8Array;
  if (curve.type === "ec") {
    const digits = readMagnitude(reader);
    secret = padZeros(digits, Math.max(digits.length, curve.coordinateLength));
  } else {
    // OpenSSH repeats the public key after the seed. Old versions of PuTTY drop a seed's last zeros.
    secret = new Uint8Array(point.length);
    secret.set(reader.opaque(4).subarray(0, point.length));
  }
  try {
    return requirePublicHalf(curve.importPrivateKey(secret), point);
  } finally {
    wipe(secret);
  }
}

/** The number as an mpint's bytes (RFC 4251 §5). */
export function mpint(magnitude: Uint8Array): Uint8Array {
  const digits = trimZeros(magnitude);
  return padZeros(digits, digits.length + (digits[0] >> 7));
}

/** Encodes each field with a length prefix. */
export function encodeFields(fields: readonly Input[]): Bytes {
  return Builder.build((builder) => fields.forEach((field) => builder.opaque(4, toBytes(field))));
}

/** The key's type, and then its public fields. `form` is named in the error for a key without one. */
export function publicFields(publicKey: PublicKey, form: string): [type: string, ...Input[]] {
  const type = Object.keys(ALGORITHMS).find((each) =>
    ALGORITHMS[each] === publicKey.algorithm.name
  );
  if (!type) throw noSuchForm(publicKey, form);
  if (type === "ssh-rsa") return [type, ...numberFields(publicKey, form, "e", "n")];
  if (type === "ssh-dss") return [type, ...numberFields(publicKey, form, "p", "q", "g", "y")];
  const { key } = publicKey.toKeyInfo();
  return type.startsWith("ecdsa") ? [type, type.slice(-8), key] : [type, key];
}

/** Some numbers of an RSA or DSA key, as mpints. */
export function numberFields(
  key: PublicKey | PrivateKey,
  form: string,
  ...names: string[]
): Uint8Array[] {
  const numbers = numbersOf(key, form);
  const fields = names.map((name) => mpint(numbers[name]));
  wipe(...Object.values(numbers));
  return fields;
}

/** The one private field of a DSA, ECDSA or EdDSA key, for the caller to wipe. */
export function secretField(key: PrivateKey): Uint8Array {
  if (key.algorithm.type === "dsa") return numberFields(key, "SSH", "x")[0];
  const der = key.toKeyInfo().key;
  const secret = rawSecretOf(key, der)!;
  const field = key.algorithm.type === "ec" ? mpint(secret) : secret.slice();
  wipe(der);
  return field;
}
