// Detects Deno and Bun, and converts their errors to `CryptoError`s.
import { CryptoError } from "../core/error.ts";
import type { AnyErrorCode } from "../core/error_codes.ts";

/** The failures of the operating system that have a code of their own. */
const CODES: readonly (readonly [RegExp, AnyErrorCode])[] = [
  [/ConnectionRefused|ECONNREFUSED/, "CONNECTION_REFUSED"],
  [/ConnectionReset|ConnectionAborted|BrokenPipe|ECONNRESET|EPIPE/, "CONNECTION_RESET"],
  [/AddrInUse|EADDRINUSE/, "ADDRESS_IN_USE"],
  [/ENOTFOUND|EAI_|failed to lookup address/, "HOST_NOT_FOUND"],
];

/** Wraps a runtime's error, which becomes the `cause`. `action` follows "Cannot". */
export function ioError(action: string, cause: unknown): CryptoError {
  if (cause instanceof CryptoError) return cause;
  const { name, code, message = String(cause) } = Object(cause) as Record<string, unknown>;
  const clues = `${name} ${code} ${String(message).split(":")[0]}`;
  const known = CODES.find(([pattern]) => pattern.test(clues));
  return new CryptoError(known?.[1] ?? "IO_ERROR", `Cannot ${action}: ${message}`, { cause });
}

/** Runs a call into the runtime, and wraps its failure with {@linkcode ioError}. */
export async function attempt<T>(action: string, call: () => T | Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (cause) {
    throw ioError(action, cause);
  }
}

/** Picks the implementation for this runtime. Each is given its runtime's global object. */
export function onHost<DenoApi, BunApi, T>(
  what: string,
  onDeno: (deno: DenoApi) => T,
  onBun: (bun: BunApi) => T,
): T {
  const { Deno: deno, Bun: bun } = globalThis as { Deno?: unknown; Bun?: unknown };
  if (bun) return onBun(bun as BunApi);
  if (deno) return onDeno(deno as DenoApi);
  throw new CryptoError(
    "UNSUPPORTED_OPERATION",
    `${what} need Deno or Bun. Elsewhere, pass in the platform's own streams`,
  );
}

/** Refuses an option that is given and is neither true nor false. */
export function requireFlag(value: boolean | undefined, option: string): boolean {
  if (value === undefined || typeof value === "boolean") return value === true;
  throw new CryptoError("INVALID_ARGUMENT", `\`${option}\` must be true or false`);
}

/** The error for an option that this runtime does not support. */
export function notOnThisHost(host: string, option: string): CryptoError {
  return new CryptoError("UNSUPPORTED_OPERATION", `${host} does not support \`${option}\``);
}

/** Refuses a path that is empty or not a string. */
export function requirePath(path: string, owner: string): string {
  if (typeof path === "string" && path !== "") return path;
  throw new CryptoError("INVALID_ARGUMENT", `The path of ${owner} must be a string`);
}
