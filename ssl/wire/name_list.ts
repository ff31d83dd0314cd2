// Reads the options that list suites, groups or schemes by name.
import { CryptoError } from "../../core/error.ts";
import { invalidOption } from "../error.ts";
import type { TlsNameList } from "../options.ts";

/** A suite, a group or a signature scheme, before its algorithms have been looked up. */
export interface Named {
  /** The IANA name. */
  readonly name: string;
  readonly aliases: readonly string[];
  /** Whether it is used only when a list names it. */
  readonly onlyByName?: boolean;
}

/**
 * Resolves the entries of `known` that `list` names, or the default ones if there is no list.
 * `resolve` returns undefined for an entry whose algorithms are not available.
 */
export function selectByName<Entry extends Named, T>(
  option: string,
  list: TlsNameList | undefined,
  known: readonly Entry[],
  resolve: (entry: Entry, isOptional?: boolean) => T | undefined,
): T[] {
  if (list === undefined) {
    return known.filter((entry) => !entry.onlyByName).flatMap((entry) => resolve(entry) ?? []);
  }
  const chosen = new Map<Entry, T>();
  for (const item of splitList(option, list)) {
    const name = item.replace(/^\?/, "");
    const isIt = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
    const entry = known.find((each) => isIt(each.name) || each.aliases.some(isIt));
    const isOptional = name !== item;
    const value = entry && resolve(entry, isOptional);
    if (entry && value) chosen.set(entry, value);
    else if (!isOptional) {
      const cause = entry ? "needs an algorithm that the `algorithms` option lacks" : "is unknown";
      throw new CryptoError("UNSUPPORTED_ALGORITHM", `"${name}" in \`${option}\` ${cause}`);
    }
  }
  if (chosen.size === 0) invalidOption(`\`${option}\` has no usable name`);
  return [...chosen.values()];
}

function splitList(option: string, list: TlsNameList): string[] {
  const parts = [list].flat();
  if (parts.some((part) => typeof part !== "string")) {
    invalidOption(`\`${option}\` must be a string or an array of strings`);
  }
  return parts.flatMap((part) => part.split(/[:,\s]+/)).filter((name) => name !== "");
}
