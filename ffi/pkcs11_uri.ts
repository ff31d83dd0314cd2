// RFC 7512. A URI may hold a PIN, so no message here quotes one.
import { CryptoError } from "../core/error.ts";

/** The attributes of a PKCS#11 URI that select something, as text, by their names in RFC 7512. */
const TEXT_ATTRIBUTES = [
  ...["library-manufacturer", "library-description", "library-version"],
  ...["slot-manufacturer", "slot-description", "slot-id"],
  ...["token", "manufacturer", "model", "serial"],
  ...["object", "type"],
];
const TYPES = ["public", "private", "cert", "secret-key", "data"];

/** A parsed `pkcs11:` URI. */
export interface Pkcs11Uri {
  /** The attributes that select a library, a slot, a token and an object, except `id`. */
  readonly path: Readonly<Record<string, string>>;
  /** The object's identifier. */
  readonly id?: Uint8Array;
  /** The attributes after `?`, such as `module-path` and `pin-value`. */
  readonly query: Readonly<Record<string, string>>;
}

function invalid(cause: string): CryptoError {
  return new CryptoError("INVALID_URI", `Cannot read the PKCS#11 URI: ${cause}`);
}

function unescaped(name: string, value: string): Uint8Array {
  if (/%(?![\da-f]{2})/i.test(value)) throw invalid(`${name} has a % without two hex digits`);
  const pieces = value.split(/%([\da-f]{2})/i);
  return Uint8Array.from(
    pieces.flatMap((piece, i) =>
      i % 2 ? [parseInt(piece, 16)] : [...new TextEncoder().encode(piece)]
    ),
  );
}

function attributesOf(text: string, separator: string): Map<string, Uint8Array> {
  const attributes = new Map<string, Uint8Array>();
  for (const pair of text.split(separator).filter(Boolean)) {
    const [, name, value] = /^([\w-]+)=(.*)$/s.exec(pair) ?? [];
    if (!name) throw invalid("each attribute must be name=value");
    if (attributes.has(name.toLowerCase())) throw invalid(`${name} appears twice`);
    attributes.set(name.toLowerCase(), unescaped(name, value));
  }
  return attributes;
}

function asText(attributes: Map<string, Uint8Array>): Record<string, string> {
  return Object.fromEntries([...attributes].map(([name, bytes]) => {
    try {
      return [name, new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes)];
    } catch {
      throw invalid(`${name} is not UTF-8`);
    }
  }));
}

/** Gives the numbers one spelling each, so that they compare as text. */
function normalize(path: Record<string, string>): void {
  const { type, "slot-id": slot, "library-version": version } = path;
  if (type !== undefined && !TYPES.includes(type)) {
    throw invalid(`type must be one of ${TYPES.join(", ")}`);
  }
  if (slot !== undefined) {
    if (!/^\d{1,20}$/.test(slot)) throw invalid("slot-id must be a decimal number");
    path["slot-id"] = String(BigInt(slot));
  }
  if (version !== undefined) {
    const [, major, minor = "0"] = /^(\d+)(?:\.(\d+))?$/.exec(version) ?? [];
    if (!major) throw invalid("library-version must be MAJOR or MAJOR.MINOR");
    path["library-version"] = `${Number(major)}.${Number(minor)}`;
  }
}

/**
 * Reads a PKCS#11 URI (RFC 7512), or throws `INVALID_URI`. An unknown attribute before the `?` is
 * refused, because leaving it out would select more than was meant.
 *
 * @example
 * ```ts
 * import { parsePkcs11Uri } from "@tinsel/crypto/ffi";
 * import { assertEquals } from "@std/assert";
 *
 * const { path, id } = parsePkcs11Uri("pkcs11:token=My%20Card;id=%01");
 * assertEquals([path.token, id], ["My Card", Uint8Array.of(1)]);
 * ```
 */
export function parsePkcs11Uri(uri: string): Pkcs11Uri {
  const [, pathText, queryText = ""] =
    /^pkcs11:([^?]*)(?:\?(.*))?$/is.exec(typeof uri === "string" ? uri.trim() : "") ?? [];
  if (pathText === undefined) throw invalid('it must start with "pkcs11:"');
  const [selecting, query] = [attributesOf(pathText, ";"), attributesOf(queryText, "&")];
  const id = selecting.get("id");
  selecting.delete("id");
  // Drafts of the RFC had the PIN in the path, and many tools still write it there.
  for (const name of ["pin-value", "pin-source"].filter((each) => selecting.has(each))) {
    if (query.has(name)) throw invalid(`${name} appears twice`);
    query.set(name, selecting.get(name)!);
    selecting.delete(name);
  }
  const path = asText(selecting);
  const unknown = Object.keys(path).find((name) => !TEXT_ATTRIBUTES.includes(name));
  if (unknown) throw invalid(`the attribute ${unknown} is unknown`);
  normalize(path);
  return { path, id, query: asText(query) };
}
