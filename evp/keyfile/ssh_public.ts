// The text files that hold SSH's public keys.
import type { Bytes } from "../../core/bytes.ts";
import { decodeBase64, encodeBase64 } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { numberedLines } from "../../core/text.ts";
import type { PublicKey } from "../key/key.ts";
import { encodeFields, publicFields } from "./ssh_fields.ts";

/** The wire form of the first key of a `.pub`, `authorized_keys`, `known_hosts` or RFC 4716 file. */
export function findSshPublicKey(text: string): Bytes | undefined {
  const framed = text.indexOf("---- BEGIN SSH2 PUBLIC KEY ----");
  if (framed >= 0) {
    const end = text.indexOf("---- END SSH2 PUBLIC KEY ----", framed);
    if (end < 0) throw new CryptoError("TRUNCATED", "The SSH2 public key has no END line");
    return decodeBase64(afterHeaders(text.slice(framed, end)));
  }
  for (const [, line] of numberedLines(text)) {
    // A revoked key is listed so that it is not used.
    if (!line.includes("AAAA") || /^\s*(#|@revoked)/.test(line)) continue;
    const base64 = findKeyField(line);
    if (base64) return decodeBase64(base64);
  }
}

/** The body of an RFC 4716 file. Each header has a colon, and a backslash continues it (§3.3). */
function afterHeaders(framed: string): string {
  let start = 0;
  let isContinued = true; // The BEGIN line.
  for (const [, line] of numberedLines(framed)) {
    if (!isContinued && !line.includes(":") && line.trim()) break;
    isContinued = line.trimEnd().endsWith("\\");
    start += line.length + 1;
  }
  return framed.slice(start);
}

/** The base64 of a line's key. The options before it may quote any text, another key included. */
function findKeyField(line: string): string | undefined {
  const field =
    /\b(?:command|environment)="|(?:^|[\s"'])(?:ssh|ecdsa|sk)-[\w@.-]{1,64}[ \t]+(AAAA[a-z\d+/]+=*)/gi;
  for (let match; (match = field.exec(line));) {
    if (match[1]) return match[1];
    let at = field.lastIndex;
    while (at < line.length && line[at] !== '"') at += line[at] === "\\" ? 2 : 1;
    field.lastIndex = at + 1;
  }
}

/** A line for `authorized_keys`. */
export function encodeSshPublicKey(publicKey: PublicKey): string {
  const fields = publicFields(publicKey, "OpenSSH");
  return `${fields[0]} ${encodeBase64(encodeFields(fields))}\n`;
}
