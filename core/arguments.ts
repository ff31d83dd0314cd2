// Rejects positional arguments that another library accepts and that Tinsel would otherwise ignore.
import { CryptoError } from "./error.ts";

/** Throws if an extra argument is given. `remedy` tells the caller what to do instead. */
export function refuseSurplus(surplus: unknown, remedy: string): void {
  if (surplus === undefined || surplus === null) return;
  throw new CryptoError("INVALID_ARGUMENT", `There is one argument too many: ${remedy}`);
}

/** Returns `second`, or undefined if it is the index or key that `list.map(f)` passes. */
export function unlessIterating<T>(second: T, third: unknown): T | undefined {
  const isKey = typeof second === "number" || typeof second === "string";
  return isKey && typeof third === "object" && third !== null ? undefined : second;
}

/**
 * {@linkcode refuseSurplus} for a function of one argument. `Array.from(list, f)` passes an index
 * and no list, so any number is accepted.
 */
export function refuseSecond(second: unknown, third: unknown, remedy: string): void {
  if (second === undefined || typeof second === "number") return;
  refuseSurplus(unlessIterating(second, third), remedy);
}

/**
 * Rejects a `node:crypto` input encoding, as in `update(text, "hex")`, and a second piece of data.
 * An index or a stream controller is accepted, because callbacks receive those.
 */
export function refuseEncoding(data: unknown, encoding: unknown): void {
  if (encoding === undefined) return;
  if (ArrayBuffer.isView(encoding)) refuseSurplus(encoding, "call update once for each piece");
  if (typeof data !== "string" || typeof encoding !== "string") return;
  if (/^utf-?8$/i.test(encoding)) return;
  if (/^(ascii|latin1|binary)$/i.test(encoding) && !/[^ -~\t\r\n]/.test(data)) return;
  refuseSurplus(encoding, "text is read as UTF-8. Call decodeHex or decodeBase64 on it first");
}
