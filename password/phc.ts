// The PHC string format: `$id[$v=version]$name=value,…$salt$hash`.
import { decodeBase64 } from "../core/encoding.ts";
import { fieldsOf, malformed } from "./scheme.ts";

/** The fields of a PHC string. */
export interface PhcString {
  readonly id: string;
  readonly version?: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly salt: Uint8Array;
  readonly hash: Uint8Array;
}

/** The format's own minimum: a shorter hash would match wrong passwords too often. */
const MIN_HASH_LENGTH = 10;

/** Reads base64 with or without padding, and with passlib's `.` for `+`. */
export function decodeField(format: string, text: string): Uint8Array {
  if (!/^([A-Za-z\d+/.]{4})*([A-Za-z\d+/.]{2}(==)?|[A-Za-z\d+/.]{3}=?)?$/.test(text)) {
    throw malformed(format, "a field is not valid base64. Was it cut short?");
  }
  return decodeBase64(text.replaceAll(".", "+"));
}

/** Parses a PHC string. Each parameter must be in `known` and appear once, in any order. */
export function parsePhc(format: string, text: string, known: readonly string[]): PhcString {
  const [id, version, list, salt, encoded] = fieldsOf(
    format,
    text,
    /^\$([a-z\d-]+)(?:\$v=(\d+))?\$([^$]+)\$([^$]*)\$([^$]+)$/,
  );
  const parameters = new Map<string, string>();
  for (const item of list.split(",")) {
    const [name, value] = fieldsOf(format, item, /^([a-z]+)=(.*)$/);
    if (!known.includes(name)) {
      throw malformed(format, `its parameters must be among ${known.join(", ")}`);
    }
    if (parameters.has(name)) throw malformed(format, `it has ${name} twice`);
    parameters.set(name, value);
  }
  const hash = decodeField(format, encoded);
  if (hash.length < MIN_HASH_LENGTH) {
    throw malformed(format, `it holds only ${hash.length} bytes. Was it cut short?`);
  }
  return { id, version, parameters, salt: decodeField(format, salt), hash };
}
