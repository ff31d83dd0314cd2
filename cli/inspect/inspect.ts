import { type Command, defineCommand } from "../command.ts";
import { parseArguments, usageError } from "../flags.ts";
import { readPassword } from "../password.ts";
import { inspectFile } from "./file.ts";
import { encodeSummaries, formatSummaries } from "./summary.ts";
import { readParsed } from "../shared/pki_files.ts";

const FLAGS = {
  json: { help: "Write JSON for a program" },
  passin: { value: "source", help: "The password of an encrypted key or a key store" },
} as const;

/** Identifies a file and summarizes it. It verifies nothing and never asks for a password. */
export const command: Command = defineCommand({
  operands: "[file]",
  flags: FLAGS,
  async run({ flags, operands: [path, ...rest] }, io): Promise<number> {
    const after = parseArguments(rest, FLAGS);
    if (after.operands.length > 0) throw usageError("Give one file");
    const source = after.flags.passin ?? flags.passin;
    const password = source === undefined
      ? undefined
      : await readPassword(io, source, { prompt: "" });
    const items = await readParsed(
      io,
      path,
      (file) => inspectFile(file, { password, algorithms: io.algorithms }),
    );
    io.print(flags.json || after.flags.json ? encodeSummaries(items) : formatSummaries(items));
    const locked = items.some(({ needsPassword }) => needsPassword);
    if (locked && io.terminal.interactive) io.warn("To see more, give the password with -passin\n");
    return items.some(({ kind }) => kind === "unreadable") ? 1 : 0;
  },
});
