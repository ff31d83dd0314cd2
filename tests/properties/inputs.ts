// Inputs of any size, for the tests of the limits and for bench/limits.ts.
import * as lib from "../../mod.ts";
import { hex } from "../harness.ts";

const { asn1 } = lib;

/** A piece so many times over, made without garbage that would blur a measure of memory. */
export function repeated(piece: Uint8Array | string, count: number): Uint8Array {
  const unit = typeof piece === "string" ? hex(piece) : piece;
  const bytes = new Uint8Array(unit.length * count);
  if (count > 0) bytes.set(unit);
  for (let done = unit.length; done < bytes.length; done *= 2) bytes.copyWithin(done, 0, done);
  return bytes;
}

export const element = (tag: number, ...parts: Uint8Array[]) => asn1.encodeElement(tag, parts);
export const sequence = (...parts: Uint8Array[]) => element(0x30, ...parts);
export const integer = (value: number | bigint) => asn1.integer().encode(BigInt(value));
export const oid = (text: string) => asn1.oid.encode(text);
export const octets = (length: number) => element(4, new Uint8Array(length).fill(1));

export function nested(depth: number): Uint8Array {
  return lib.concatBytes([repeated("3080", depth), repeated("0000", depth)]);
}

export const PKCS7 = "1.2.840.113549.1.7";

export function contentInfo(type: number, body: Uint8Array): Uint8Array {
  return sequence(oid(`${PKCS7}.${type}`), element(0xa0, body));
}

/** SignedData with no content, around the given certificates and signers. */
export function signedData(certificates: Uint8Array, signers = new Uint8Array(0)): Uint8Array {
  const fields = [integer(1), element(0x31), sequence(oid(`${PKCS7}.1`))];
  return contentInfo(2, sequence(...fields, element(0xa0, certificates), element(0x31, signers)));
}

/** An encrypted key whose derivation is the given one. Its ciphertext is nonsense. */
export function encryptedKey(kdf: string, ...numbers: number[]): Uint8Array {
  const derivation = sequence(oid(kdf), sequence(octets(8), ...numbers.map(integer)));
  const cipher = sequence(oid(lib.aes128Cbc.oid!), octets(16));
  return sequence(sequence(oid("1.2.840.113549.1.5.13"), sequence(derivation, cipher)), octets(48));
}
export const PBKDF2 = "1.2.840.113549.1.5.12";
export const SCRYPT = "1.3.6.1.4.1.11591.4.11";

/** A PKCS#12 file without a MAC, of one container. */
export function pkcs12File(bags: Uint8Array): Uint8Array {
  const data = (content: Uint8Array) => contentInfo(1, element(4, content));
  return sequence(integer(3), data(sequence(data(sequence(bags)))));
}

export function bag(type: number, value: Uint8Array): Uint8Array {
  return sequence(oid(`1.2.840.113549.1.12.10.1.${type}`), element(0xa0, value));
}

/** A CRL with a nonsense signature and so many entries. */
export function crlWith(count: number): Uint8Array {
  const time = asn1.time.encode(new Date(0));
  const algorithm = sequence(oid("1.3.101.112"));
  const entries = sequence(repeated(sequence(integer(1), time), count));
  const issuer = lib.nameSchema.encode(lib.parseName("CN=CA"));
  return sequence(sequence(algorithm, issuer, time, entries), algorithm, hex("030100"));
}

let made: Promise<lib.Identity> | undefined;
/** A self-signed identity. */
export function ada(): Promise<lib.Identity> {
  return made ??= lib.createIdentity({ subject: "CN=Ada", altNames: ["a.test", "ada@a.test"] });
}

/** A root, and a leaf that comes with so many intermediates. */
export async function chainWith(count: number, extensions: lib.ExtensionsInput = {}) {
  const root = await lib.createIdentity({ subject: "CN=Root", ca: true });
  let issuer = root;
  const chain: lib.Certificate[] = [];
  for (let left = count; left >= 0; left--) {
    issuer = await lib.createIdentity({ subject: `CN=${left}`, ca: left > 0, issuer, extensions });
    chain.unshift(issuer.certificates[0]);
  }
  return { chain, key: issuer.key, roots: root.certificates };
}

/** A peer that sends these bytes and leaves. */
export function peerSending(bytes: Uint8Array): lib.Transport {
  return { readable: lib.bytesSource(bytes), writable: lib.nullSink() };
}

export function numbered<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
