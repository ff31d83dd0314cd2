import type { Arguments, Flags, NamedFlags } from "./flags.ts";
import type { Io } from "./io.ts";

/** A subcommand of `tinsel`. */
export interface Command<F extends Flags = Flags> {
  /** Its flags. `-help` and the provider flags are added to them. */
  readonly flags: F;
  /** Its flags that name an algorithm. */
  readonly named?: NamedFlags;
  /** The operands for `-help`, such as `"[file...]"`. Without this, operands are rejected. */
  readonly operands?: string;
  /** The exit status when it throws, where OpenSSL's is not 1. */
  readonly failureStatus?: number;
  /** Runs the command. It may return an exit status; output files appear only if that is 0. */
  run(args: Arguments<F>, io: Io): Promise<number | void> | number | void;
}

/** Declares a subcommand, so that the types of its flags' values follow from their declarations. */
export function defineCommand<const F extends Flags>(command: Command<F>): Command {
  return command as unknown as Command;
}

/** Subcommands by name, each with a summary and a function that loads it. */
export type CommandTable = Readonly<
  Record<string, readonly [summary: string, load: () => Promise<{ command: Command }>]>
>;
