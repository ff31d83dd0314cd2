import type { Command } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { applyCommonFlags, COMMON_FLAGS } from "./common_flags.ts";
import { type Arguments, type Flags, parseCommandLine, usageError } from "./flags.ts";
import { Io } from "./io.ts";
import { commandOfShorthand, MISSING_COMMANDS } from "./other_names.ts";
import { hasRawBytes, REPLACEMENT_REMEDY, requireUtf8, withRealBytes } from "./raw_text.ts";
import { currentProcess } from "./system.ts";
import { processTerminal, type Terminal } from "./terminal.ts";

/** The kinds of value that are taken as bytes, by the names that the flags give them. */
const SECRET_VALUES = ["source", "password", "key", "name:value"];

/** Other spellings of a command line's first word. */
const ALIASES: Readonly<Record<string, string>> = { "--version": "version", "-version": "version" };

function report(io: Io, name: string, error: unknown): void {
  const { code } = Object(error) as { code?: string };
  if (code === "EPIPE") return; // The reader has gone, as after `| head`.
  if (code === "USAGE") io.warn(`${name}: ${io.explain(error)}\n${name}: Use -help for summary.\n`);
  else io.warn(`${name}: ${io.explainWithCode(error)}\n`);
}

/** Only a secret may be any bytes. In a name or a path they would be silently replaced. */
function checkEncoding({ given, operands }: Arguments<Flags>, command: Command, io: Io): void {
  for (const [name, value] of given) {
    const isSecret = SECRET_VALUES.includes(command.flags[name]?.value ?? "");
    if (!isSecret) requireUtf8(value, `The value of -${name}`);
    else if (value && hasRawBytes(value)) io.hasRawPassword = true;
  }
  if (command.operands === "[password...]") return;
  for (const operand of operands) requireUtf8(operand, "An argument");
}

async function runSubcommand(name: string, args: readonly string[], io: Io): Promise<number> {
  let failureStatus = 1;
  try {
    const { command } = await COMMANDS[name][1]();
    const declared = { ...command.flags, ...COMMON_FLAGS };
    io.declaredFlags = declared;
    const parsed = await parseCommandLine(args, declared, command.named);
    if (parsed.given.some(([flag]) => flag === "help" || flag === "h")) {
      io.warn((await import("./help.ts")).commandHelp(name, command, declared));
      return 0;
    }
    if (!command.operands && parsed.operands.length > 0) {
      throw usageError("Unexpected argument: this command takes only options");
    }
    checkEncoding(parsed, command, io);
    await applyCommonFlags(parsed.flags, io);
    failureStatus = command.failureStatus ?? 1;
    const status = await command.run(parsed as never, io) ?? 0;
    if (status === 0) await io.commit();
    else if (io.hasRawPassword) io.warn(`${REPLACEMENT_REMEDY}\n`);
    return status;
  } catch (error) {
    report(io, name, error);
    if (io.hasRawPassword) io.warn(`${REPLACEMENT_REMEDY}\n`);
    return Object(error).code === "USAGE" ? 1 : failureStatus;
  } finally {
    io.discard();
    (io.algorithms as Partial<Disposable> | undefined)?.[Symbol.dispose]?.();
  }
}

async function dispatch(args: readonly string[], io: Io): Promise<number> {
  const [first = "help", ...rest] = args;
  const name = Object.hasOwn(ALIASES, first) ? ALIASES[first] : first;
  if (Object.hasOwn(COMMANDS, name)) return await runSubcommand(name, rest, io);
  if (/^-{0,2}h(elp)?$/.test(name)) {
    if (rest.length > 0) return await dispatch([rest[0], "-help"], io);
    io.warn((await import("./help.ts")).generalHelp());
    return 0;
  }
  if (name.startsWith("no-")) {
    // OpenSSL's way for a script to ask whether a command is missing.
    const asked = name.slice(3);
    const exists = Object.hasOwn(COMMANDS, asked) || await commandOfShorthand(asked) !== undefined;
    io.print(`${exists ? asked : name}\n`);
    return Number(exists);
  }
  const command = await commandOfShorthand(name);
  if (command) return await runSubcommand(command, [`-${name}`, ...rest], io);
  io.warn(
    Object.hasOwn(MISSING_COMMANDS, name)
      ? `Tinsel does not have OpenSSL's command '${name}'. ${MISSING_COMMANDS[name]}.\n`
      : `Invalid command '${name}'; type "tinsel help" for a list.\n`,
  );
  return 1;
}

/**
 * Runs the `tinsel` command with the given arguments, and resolves to its exit status. A failure is
 * reported on standard error, not thrown. `terminal` replaces the process's standard streams,
 * environment and password prompt; files are always the real ones.
 */
export async function runCommand(args: readonly string[], terminal?: Terminal): Promise<number> {
  const io = new Io(terminal ?? processTerminal());
  try {
    return await dispatch(terminal ? args : withRealBytes(args), io);
  } catch (error) {
    report(io, "tinsel", error);
    return 1;
  }
}

/** Runs the command on the arguments of this process, and ends the process with its status. */
export async function runProcess(): Promise<void> {
  currentProcess().exit(await runCommand(currentProcess().argv.slice(2)));
}
