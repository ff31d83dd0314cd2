import { CryptoError } from "../core/error.ts";

/** The error for a response that breaks the protocol. */
export function invalidResponse(cause: string): CryptoError {
  return new CryptoError("INVALID_RESPONSE", `The response is invalid: ${cause}`);
}

export function invalidArgument(message: string): CryptoError {
  return new CryptoError("INVALID_ARGUMENT", message);
}

/** The error for a connection that ended before `what` was complete. */
export function truncated(what: string): CryptoError {
  return new CryptoError("TRUNCATED", `The connection ended before the end of ${what}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Wraps what a user's stream or socket threw. `action` follows "Cannot". */
export function toCryptoError(action: string, cause: unknown): CryptoError {
  if (cause instanceof CryptoError) return cause;
  return new CryptoError("IO_ERROR", `Cannot ${action}: ${messageOf(cause)}`, { cause });
}

/** The error that the caller sees. It names only the origin: a path or query may hold a secret. */
export function fetchError(url: URL, error: unknown, signal: AbortSignal | undefined): unknown {
  if (signal?.aborted) return signal.reason;
  const cause = toCryptoError("complete the request", error);
  return new TypeError(`Cannot fetch from ${url.protocol}//${url.host}: ${cause.message}`, {
    cause,
  });
}
