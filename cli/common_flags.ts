import type { TraceCategory } from "../core/trace.ts";
import type { FlagValues } from "./flags.ts";
import type { Io } from "./io.ts";

/** The flags that every subcommand takes. */
export const COMMON_FLAGS = {
  help: { help: "Show this summary" },
  provider: {
    value: "name",
    repeat: true,
    help: "Use only these providers: default, legacy, null or a module",
  },
  "provider-path": { value: "folder", help: "Where provider modules are" },
  propquery: { value: "query", help: "The properties that algorithms must have" },
} as const;

/** Applies the common flags and `TINSEL_TRACE` to a run. */
export async function applyCommonFlags(
  flags: FlagValues<typeof COMMON_FLAGS>,
  io: Io,
): Promise<void> {
  const categories = io.terminal.env("TINSEL_TRACE")?.toLowerCase().match(/[^\s,]+/g) ?? [];
  for (const category of categories) {
    const { setTraceChannel } = await import("../core/trace_channel.ts");
    setTraceChannel(
      category as TraceCategory,
      (group, from) => io.warn(group.replace(/^(?=.)/gm, `[${from}] `)),
    );
  }
  if (flags.provider.length === 0 && flags.propquery === undefined) return;
  // A context imports every algorithm, so only runs with these flags load it.
  const { contextFrom } = await import("./shared/providers.ts");
  io.algorithms = await contextFrom(flags);
}
