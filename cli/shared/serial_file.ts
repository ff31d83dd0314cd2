// A file with one number in hexadecimal, from which certificates, CRLs or time stamps are numbered.
import { integerHex } from "../../asn1/printed_text.ts";
import { CryptoError } from "../../core/error.ts";
import { decodeText } from "../../core/text.ts";
import type { Io } from "../io.ts";
import { parseFile } from "./parse_file.ts";

/** Reads the number. If `fresh` is given, it is the result for a missing or empty file. */
export async function readSerialFile(path: string, io: Io, fresh?: bigint): Promise<bigint> {
  if (fresh !== undefined && !io.exists(path)) return fresh;
  return parseFile(path, await io.read(path), (bytes) => {
    const digits = decodeText(bytes).replace(/\\\n/g, "").trim();
    if (/^[\da-f]{1,1024}$/i.test(digits)) return BigInt(`0x${digits}`);
    if (fresh !== undefined && digits === "") return fresh;
    throw new CryptoError("INVALID_ENCODING", "It must hold one serial number in hexadecimal");
  });
}

/** The content of such a file. */
export function encodeSerialFile(number: bigint): string {
  return `${integerHex(number)}\n`;
}
