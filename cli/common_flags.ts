import type { TraceCategory } from "../core/trace.ts";
import { setTraceChannel } from "../core/trace_channel.ts";
import type { FlagValues } from "./flags.ts";
import type { Io } from "./io.ts";

/** The flags that every subcommand takes. */
export const COMMON_FLAGS = {
  help: { help: "Show this summary" },
  provider: { value: "name", repeat: true, help: "Use only the algorithms of these providers" },
} as const;

/** Sets a run up as its common flags and the environment ask. */
export function applyCommonFlags(_flags: FlagValues<typeof COMMON_FLAGS>, io: Io): Promise<void> {
  const categories = io.terminal.env("TINSEL_TRACE")?.toLowerCase().match(/[^\s,]+/g) ?? [];
  for (const category of categories) {
    setTraceChannel(
      category as TraceCategory,
      (group, from) => io.warn(group.replace(/^(?=.)/gm, `[${from}] `)),
    );
  }
  return Promise.resolve();
}
