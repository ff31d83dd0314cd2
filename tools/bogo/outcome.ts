/** How the shim ends. */
import { CryptoError } from "../../core/mod.ts";
import type { TlsError } from "../../ssl/mod.ts";

/** The case needs a feature that the library lacks on purpose. The runner skips it. */
export class Unimplemented extends Error {
  readonly exitCode = 89;
}

/** The library did not do what the case says. The runner fails it, even if it wants a refusal. */
export class Mismatch extends Error {
  readonly exitCode = 90;
}

export function expectEqual(what: string, actual: unknown, wanted: unknown): void {
  if (actual !== wanted) throw new Mismatch(`${what} is ${actual}, not ${wanted}`);
}

/** The shim's own error, which may have come out of the transport as a cause. */
export function ownError(error: unknown): Mismatch | Unimplemented | undefined {
  if (error instanceof Mismatch || error instanceof Unimplemented) return error;
  return error instanceof Error && error.cause ? ownError(error.cause) : undefined;
}

/** What the runner sees of a shim: its exit code and its standard error. */
export interface Exit {
  readonly code: number;
  readonly message: string;
}

/** These errors are not a rejection of what the runner sent. */
const NO_REFUSALS = ["HANDSHAKE_TIMEOUT", "CLOSE_TIMEOUT", "INVALID_ARGUMENT"];

/** The library wraps what a callback or a transport throws, so a crash can be a cause. */
function isCrash(error: unknown): boolean {
  if ([TypeError, RangeError, ReferenceError].some((kind) => error instanceof kind)) return true;
  return error instanceof Error && isCrash(error.cause);
}

function isRefusal(error: unknown): boolean {
  return error instanceof CryptoError && !NO_REFUSALS.includes(error.code) && !isCrash(error);
}

/** config.json maps the runner's errors to its code. */
export function exitFor(error: unknown): Exit {
  const own = ownError(error);
  if (own) return { code: own.exitCode, message: own.message };
  if (!isRefusal(error)) return { code: 90, message: String((error as Error).stack) };
  const { code, alert, message } = error as TlsError;
  return { code: 1, message: `<${code}> <${code} ${alert}> ${message}` };
}
