import type { FlagValues } from "./flags.ts";
import type { Io } from "./io.ts";

/** The flags that every subcommand takes. */
export const COMMON_FLAGS = {
  help: { help: "Show this summary" },
  provider: { value: "name", repeat: true, help: "Use only the algorithms of these providers" },
} as const;

/** Sets a run up as its common flags and the environment ask. */
export function applyCommonFlags(_flags: FlagValues<typeof COMMON_FLAGS>, _io: Io): Promise<void> {
  return Promise.resolve();
}
