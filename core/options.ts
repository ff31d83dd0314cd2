import { CryptoError } from "./error.ts";
import type { AsyncOptions } from "./work.ts";

/** The names of the options that every `…Async` function adds. */
export const ASYNC_OPTION_NAMES: Readonly<Record<keyof AsyncOptions, 1>> = {
  signal: 1,
  onProgress: 1,
};

/** Refuses options that are not an object. `needed` is what the message asks for in one. */
export function requireOptions<T extends object>(options: T, needed?: string): T {
  if (typeof options === "object" && options !== null && !ArrayBuffer.isView(options)) {
    return options;
  }
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `The options must be an object${needed ? ` with ${needed}` : ""}`,
  );
}

/** Refuses an option that does not exist: `hostname` for `host` must not skip the check. */
export function refuseUnknownOptions(options: object | undefined, known: object): void {
  const unknown = Object.keys(options ?? {}).find((name) => !Object.hasOwn(known, name));
  if (unknown === undefined) return;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `There is no option \`${unknown}\`. The options are ${Object.keys(known).join(", ")}`,
  );
}

/** Returns options that are an object, and have no name but those of `known`. */
export function requireKnownOptions<T extends object>(options: T, known: object): T {
  refuseUnknownOptions(requireOptions(options), known);
  return options;
}
