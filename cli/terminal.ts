import { toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { processVariable, rawBytes, rawText } from "./raw_text.ts";
import { onInterrupt } from "./signals.ts";
import { currentProcess, fileSystem, readSome, writeAll } from "./system.ts";

/** The standard streams, environment and password prompt that `runCommand` uses. */
export interface Terminal {
  /** Reads standard input into `buffer`, and resolves to the byte count, which is 0 at EOF. */
  read(buffer: Uint8Array): Promise<number>;
  /**
   * Writes to standard output. The command may reuse `bytes` afterwards, so copy them to keep them.
   */
  write(bytes: Uint8Array): void;
  /** Writes to standard error. */
  writeError(bytes: Uint8Array): void;
  /** The value of an environment variable. */
  env(name: string): string | undefined;
  /** Whether standard error is a terminal. If so, commands show their progress on it. */
  readonly interactive: boolean;
  /**
   * Prompts for a password without echo. If it returns undefined, the command reads a line of
   * standard input instead.
   */
  askSecret(prompt: string): string | undefined;
}

/** The internal form of `Terminal`. Its prompt may be asynchronous, so that signals are handled. */
export interface CommandTerminal extends Omit<Terminal, "askSecret"> {
  askSecret(prompt: string): string | undefined | Promise<string | undefined>;
}

const [INTERRUPT, END_OF_FILE, BACKSPACE, ERASE_LINE, DELETE] = [3, 4, 8, 21, 127];

function withoutLastCharacter(line: readonly number[]): number[] {
  return [...rawBytes(rawText(Uint8Array.from(line)).replace(/.$/su, ""))];
}

async function readHiddenLine(tty: number): Promise<string> {
  const byte = new Uint8Array(1);
  let line: number[] = [];
  for (;;) {
    // After a hangup, what was typed so far is not the password.
    const hasEnded = await readSome(tty, byte) === 0;
    if (hasEnded || byte[0] === INTERRUPT || byte[0] === END_OF_FILE) {
      throw new CryptoError("PASSWORD_REQUIRED", "No password was entered");
    }
    if (byte[0] === 10 || byte[0] === 13) return rawText(Uint8Array.from(line));
    if (byte[0] === BACKSPACE || byte[0] === DELETE) line = withoutLastCharacter(line);
    else line = byte[0] === ERASE_LINE ? [] : [...line, byte[0]];
  }
}

/** Uses the controlling terminal, as standard input may be carrying the data. */
async function askSecret(prompt: string): Promise<string | undefined> {
  let tty: number;
  try {
    tty = fileSystem().openSync("/dev/tty", "r+");
  } catch {
    return undefined;
  }
  const { spawnSync } = currentProcess().getBuiltinModule("node:child_process");
  const stty = (...args: string[]): string =>
    String(spawnSync("sh", ["-c", 'stty "$@" </dev/tty', "stty", ...args]).stdout ?? "").trim();
  const settings = stty("-g");
  const forget = onInterrupt(() => settings && stty(settings));
  try {
    if (!settings) return undefined;
    stty("-echo", "-icanon", "-isig", "min", "1");
    writeAll(tty, toBytes(prompt));
    return await readHiddenLine(tty);
  } finally {
    forget();
    if (settings) stty(settings);
    writeAll(tty, toBytes("\n"));
    fileSystem().closeSync(tty);
  }
}

/** The launcher sees the name of a link, and sets the variable. This is for a copy or a build. */
function isNamedOpenssl(): boolean {
  const { argv, argv0 } = currentProcess();
  return [argv0, argv[1]].some((path) => /(^|[\\/])openssl(\.exe)?$/.test(path));
}

/** The terminal of this process. */
export function processTerminal(): CommandTerminal {
  return {
    read: (buffer) => readSome(0, buffer),
    write: (bytes) => writeAll(1, bytes),
    writeError: (bytes) => writeAll(2, bytes),
    env: (name) => name === "TINSEL_AS_OPENSSL" && isNamedOpenssl() ? "1" : processVariable(name),
    get interactive(): boolean {
      return currentProcess().getBuiltinModule("node:tty").isatty(2);
    },
    askSecret,
  };
}
