// The exceptions that the Web Cryptography API names, and conversions to and from `CryptoError`.
import { CryptoError } from "../core/error.ts";
import type { AnyErrorCode } from "../core/error_codes.ts";

export type ExceptionName =
  | "DataError"
  | "InvalidAccessError"
  | "NotSupportedError"
  | "OperationError"
  | "SyntaxError"
  | "TypeMismatchError";

export function fail(name: ExceptionName, message: string): never {
  throw new DOMException(message, name);
}

/** Rethrows a `CryptoError` or an allocation failure as the `DOMException` called `name`. */
export function rethrowAs(name: ExceptionName, cause: unknown): never {
  if (!(cause instanceof CryptoError || cause instanceof RangeError)) throw cause;
  const exception = new DOMException(cause.message, name);
  throw Object.defineProperty(exception, "cause", { value: cause, configurable: true });
}

/** Runs a step whose failures are all called `name`. */
export function failingAs<T>(name: ExceptionName, step: () => T): T {
  try {
    return step();
  } catch (error) {
    rethrowAs(name, error);
  }
}

const CODES: Readonly<Record<string, AnyErrorCode>> = {
  DataError: "INVALID_KEY",
  InvalidAccessError: "UNSUPPORTED_OPERATION",
  NotSupportedError: "UNSUPPORTED_ALGORITHM",
  OperationError: "OPERATION_FAILED",
  SyntaxError: "INVALID_ARGUMENT",
  TypeError: "INVALID_ARGUMENT",
};

/**
 * The reverse, for the bridge functions: they are not in the standard, so they throw `CryptoError`.
 */
export async function failingAsTinsel<T>(step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    if (!(cause instanceof Error) || !Object.hasOwn(CODES, cause.name)) throw cause;
    throw new CryptoError(CODES[cause.name], cause.message, { cause });
  }
}
