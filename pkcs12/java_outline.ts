// What can be read of a JKS or JCEKS file without its password. None of it is authenticated yet.
import type { InputLimits } from "../asn1/input.ts";
import { tooLarge } from "../asn1/pem.ts";
import { isFiller } from "../asn1/tags.ts";
import { type Input, toBytes } from "../core/bytes.ts";
import { decodeSpacedBase64 } from "../core/encoding.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { Reader } from "../core/reader.ts";
import { decodeLatin1, decodeText, replaceEach } from "../core/text.ts";
import type { Pkcs12Budget } from "./budget.ts";
import { skipSealedObject } from "./java_stream.ts";

const FORMATS: Readonly<Record<number, "JKS" | "JCEKS">> = {
  0xfeedfeed: "JKS",
  0xcececece: "JCEKS",
};
const DIGEST_LENGTH = 20;

/** One entry. Its bytes are views of the file. */
export type JavaEntry =
  & { readonly name: string }
  & (
    | { readonly type: "key"; readonly sealed: Uint8Array; readonly chain: readonly Uint8Array[] }
    | { readonly type: "certificate"; readonly der: Uint8Array }
    | { readonly type: "secret"; readonly sealed: Uint8Array }
  );

/** The structure of a file. */
export interface JavaOutline {
  readonly format: "JKS" | "JCEKS";
  readonly entries: readonly JavaEntry[];
  /** The bytes that the digest covers. */
  readonly content: Uint8Array;
  readonly digest: Uint8Array;
}

function invalid(cause: string): never {
  throw new CryptoError("INVALID_ENCODING", `Cannot read the key store: ${cause}`);
}

function formatOf(bytes: Uint8Array): JavaOutline["format"] | undefined {
  return bytes.length < 4 ? undefined : FORMATS[new Reader(bytes).uint32()];
}

/** A copy of the file's bytes, if the input is JKS or JCEKS, in binary or base64. */
export function findJavaStore(input: Input, limits?: InputLimits): Uint8Array | undefined {
  const data = typeof input === "string" ? input : toBytes(input, "key store");
  if (data.length > requireInteger(limits?.maxInputLength ?? 2 ** 28, "maxInputLength limit")) {
    tooLarge("maxInputLength");
  }
  if (typeof data !== "string" && formatOf(data)) return data.slice();
  const start = decodeText(data.slice(0, 256), { allowLatin1: true });
  if (!/^\s*["']?(\/u3\+7Q|zs7Ozg)/.test(start)) return undefined;
  return decodeSpacedBase64(decodeText(data).trim().replace(/^(["'])(.*)\1$/s, "$2"));
}

/** Reads Java's modified UTF-8, which encodes each half of a surrogate pair separately. */
function readName(reader: Reader): string {
  const characters = /[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g;
  return replaceEach(decodeLatin1(reader.opaque(2)), characters, ([bytes]) => {
    let unit = bytes.charCodeAt(0) & (bytes.length === 2 ? 0x1f : 0x0f);
    for (let at = 1; at < bytes.length; at++) unit = unit << 6 | bytes.charCodeAt(at) & 0x3f;
    return String.fromCharCode(unit);
  });
}

/** Parses a file, and counts its entries and certificates against `maxBags`. */
export function readJavaOutline(file: Uint8Array, work: Pkcs12Budget): JavaOutline {
  const reader = new Reader(file);
  const format = formatOf(reader.bytes(4))!;
  const version = reader.uint32();
  if (version !== 1 && version !== 2) invalid(`its version ${version} is not known`);

  function readCertificate(): Uint8Array {
    if (version === 2 && !/^X\.?509$/i.test(readName(reader))) {
      invalid("a certificate is not X.509");
    }
    return reader.opaque(4);
  }

  function readCount(): number {
    const count = reader.uint32();
    work.spend("maxBags", count);
    return count;
  }

  function readEntry(): JavaEntry {
    const [tag, name] = [reader.uint32(), readName(reader)];
    reader.bytes(8); // The creation date.
    if (tag === 1) {
      const sealed = reader.opaque(4);
      return {
        type: "key",
        name,
        sealed,
        chain: Array.from({ length: readCount() }, readCertificate),
      };
    }
    if (tag === 2) return { type: "certificate", name, der: readCertificate() };
    if (tag !== 3 || format !== "JCEKS") invalid(`an entry is of the unknown kind ${tag}`);
    const start = reader.offset;
    skipSealedObject(reader);
    return { type: "secret", name, sealed: file.subarray(start, reader.offset) };
  }

  const entries = Array.from({ length: readCount() }, readEntry);
  const content = file.subarray(0, reader.offset);
  const digest = reader.bytes(DIGEST_LENGTH);
  if (!reader.rest().every(isFiller)) {
    throw new CryptoError("TRAILING_DATA", "Other bytes follow the key store");
  }
  return { format, entries, content, digest };
}
