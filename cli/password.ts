import { CryptoError } from "../core/error.ts";
import { integerFlag, usageError } from "./flags.ts";
import { type Io, readLineWith } from "./io.ts";
import { fileError } from "./output_file.ts";
import { type LineRule, PASS_RULE, PasswordLines } from "./password_lines.ts";
import { hasRawBytes, rawBytes, rawText, requireUtf8 } from "./raw_text.ts";
import { readSome } from "./system.ts";

/** Text, or bytes if they are not UTF-8. */
export type Password = string | Uint8Array;

/** The password files that a run has begun to read. */
const openFiles = /* @__PURE__ */ new WeakMap<Io, Map<string, PasswordLines>>();

async function lineOfFile(io: Io, path: string, rule: LineRule): Promise<string | undefined> {
  const files = openFiles.get(io) ?? new Map<string, PasswordLines>();
  openFiles.set(io, files);
  if (!files.has(path)) files.set(path, new PasswordLines(await io.read(path), path, io));
  return files.get(path)!.next(rule);
}

async function fromSource(io: Io, source: string, rule: LineRule): Promise<string | undefined> {
  const [, kind, rest] = source.match(/^(\w+):(.*)$/s) ?? [];
  if (kind === "pass") return rest;
  if (kind === "env") return io.terminal.env(rest);
  if (kind === "file") return await lineOfFile(io, requireUtf8(rest, "A path"), rule);
  if (source === "stdin") return new PasswordLines(await io.readLine(), source, io).next(rule);
  if (kind !== "fd") {
    throw usageError("A password is given as pass:TEXT, env:NAME, file:PATH, fd:NUMBER or stdin");
  }
  const descriptor = integerFlag("pass fd", rest);
  const line = await readLineWith((buffer) =>
    readSome(descriptor, buffer).catch((error) => Promise.reject(fileError("read", source, error)))
  );
  return new PasswordLines(line, source, io).next(rule);
}

/** Asks at the terminal. Without one, as in OpenSSL, the answer is a line of standard input. */
async function ask(io: Io, prompt: string): Promise<string> {
  const typed = await io.terminal.askSecret(prompt);
  if (typed !== undefined) return typed;
  io.warn(`${prompt}\n`);
  const line = await io.readLine();
  if (line.length > 0) return rawText(line).replace(/\n$/, "");
  throw new CryptoError(
    "PASSWORD_REQUIRED",
    "A password is needed, and there is no terminal for a prompt. Give it with a -pass… option",
  );
}

/** How to ask for a password when no flag gives it. */
export interface PasswordPrompt {
  /** The question, such as `"Enter PEM pass phrase:"`. */
  readonly prompt: string;
  /** Ask twice, as for a new password. */
  readonly confirm?: boolean;
  /** How OpenSSL cuts a file's line for this flag. Default: as for `-pass`. */
  readonly rule?: LineRule;
}

/** A password that an argument holds. */
export function toPassword(text: string): Password {
  return hasRawBytes(text) ? rawBytes(text) : text;
}

async function readRawText(
  io: Io,
  source: string | undefined,
  { prompt, confirm, rule = PASS_RULE }: PasswordPrompt,
): Promise<string> {
  const text = source === undefined ? await ask(io, prompt) : await fromSource(io, source, rule);
  if (text === undefined) {
    throw new CryptoError("PASSWORD_REQUIRED", `There is no password in ${source}`);
  }
  if (source === undefined && confirm && await ask(io, `Verifying - ${prompt}`) !== text) {
    throw new CryptoError("WRONG_PASSWORD", "The two passwords differ");
  }
  if (hasRawBytes(text) && /^(pass|env):/.test(source ?? "")) io.hasRawPassword = true;
  return text;
}

/** The password that a `-passin` or `-passout` value names, or else one that is asked for. */
export async function readPassword(
  io: Io,
  source: string | undefined,
  prompt: PasswordPrompt,
): Promise<Password> {
  return toPassword(await readRawText(io, source, prompt));
}

/** Reads `-passin` once, and returns a `pass:` source that can be used for several files. */
export async function reusablePassword(io: Io, source?: string): Promise<string | undefined> {
  return source === undefined ? undefined : `pass:${await readRawText(io, source, { prompt: "" })}`;
}

/**
 * Like `reusablePassword`, for each of several keys in turn. Each call takes the next line of a
 * file or stream, and repeats the last when there are no more. OpenSSL reads only the first.
 */
export function passwordsInTurn(io: Io, source?: string): () => Promise<string | undefined> {
  let last: string | undefined;
  return async () => {
    if (source === undefined || last === undefined) {
      return last = await reusablePassword(io, source);
    }
    const next = io.asOpenssl ? undefined : await fromSource(io, source, PASS_RULE);
    return next === undefined ? last : last = `pass:${next}`;
  };
}

/**
 * Reads a file that may be encrypted, and opens it. Without a `-passin` value, it asks for a
 * password only if `open` throws `PASSWORD_REQUIRED`. `label` is that of `io.read`.
 */
export async function openWithPassword<T>(
  io: Io,
  path: string | undefined,
  source: string | undefined,
  open: (file: Uint8Array, password?: Password) => T | Promise<T>,
  label?: RegExp,
): Promise<T> {
  const read = (): Promise<Password> =>
    readPassword(io, source, { prompt: `Enter pass phrase for ${path ?? "the input"}:` });
  const given = source === undefined ? undefined : await read();
  const file = await io.read(path, label);
  try {
    return await open(file, given);
  } catch (error) {
    const needed = error instanceof CryptoError && error.code === "PASSWORD_REQUIRED";
    if (!needed || given !== undefined) throw error;
    return await open(file, await read());
  }
}
