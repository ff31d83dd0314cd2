import { toBytes } from "../../core/bytes.ts";
import {
  CRYPT_FORMATS,
  type CryptAlgorithm,
  MAX_ROUNDS,
  MIN_ROUNDS,
} from "../../password/crypt.ts";
import { hashPassword } from "../../password/hash.ts";
import { type Command, defineCommand } from "../command.ts";
import { type FlagValues, RAND_FLAG, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { readPassword } from "../password.ts";
import { PasswordLines } from "../password_lines.ts";
import { rawBytes, rawText } from "../raw_text.ts";

const FLAGS = {
  1: { help: "Use MD5-crypt (default)" },
  apr1: { help: "Use Apache's variant of MD5-crypt" },
  5: { help: "Use SHA-256-crypt" },
  6: { help: "Use SHA-512-crypt" },
  salt: { value: "text", help: "The salt, after rounds=COUNT$ if wanted. Default: a random one" },
  in: { value: "file", help: "Read a password from each line of this file" },
  stdin: { help: "Read a password from each line of standard input" },
  noverify: { help: "Ask for the password only once" },
  table: { help: "Print each password and its hash, with a tab between" },
  reverse: { help: "With -table, print the hash first" },
  quiet: { help: "Ignored" },
  rand: RAND_FLAG,
} as const;

const ALGORITHMS = { 1: "md5-crypt", apr1: "apr1", 5: "sha256-crypt", 6: "sha512-crypt" } as const;

/** OpenSSL hashes no more of a password than this. */
const MAX_LENGTH = 256;

/** As in OpenSSL, the rounds are brought into their range, and the salt is cut to size. */
function saltOptions(
  algorithm: CryptAlgorithm,
  text?: string,
): { salt?: string; iterations?: number } {
  if (text === undefined) return {};
  const [prefix = "", rounds] = (algorithm.startsWith("sha") && /^rounds=(\d+)\$/.exec(text)) || [];
  return {
    salt: text.slice(prefix.length, prefix.length + CRYPT_FORMATS[algorithm].saltLength),
    iterations: rounds ? Math.min(Math.max(Number(rounds), MIN_ROUNDS), MAX_ROUNDS) : undefined,
  };
}

async function* passwords(
  flags: FlagValues<typeof FLAGS>,
  operands: readonly string[],
  io: Io,
): AsyncGenerator<Uint8Array> {
  const sources = [operands.length > 0, flags.stdin, flags.in !== undefined].filter(Boolean).length;
  if (sources > 1) throw usageError("Give the passwords as arguments, with -in or with -stdin");
  if (sources === 0) {
    // With a salt, the hash is being checked, not made.
    const confirm = !flags.noverify && flags.salt === undefined;
    yield toBytes(await readPassword(io, undefined, { prompt: "Password: ", confirm }));
  } else if (operands.length > 0) yield* operands.map(rawBytes);
  else {
    const lines = new PasswordLines(await io.read(flags.in), flags.in ?? "stdin", io);
    for (let line; (line = lines.next({ maxLength: Infinity })) !== undefined;) {
      yield rawBytes(line);
    }
  }
}

/** `openssl passwd`. */
export const command: Command = defineCommand({
  flags: FLAGS,
  operands: "[password...]",
  async run({ flags, operands }, io) {
    const chosen = Object.entries(ALGORITHMS).filter(([flag]) => flags[flag as "apr1"]);
    if (chosen.length > 1) throw usageError("Name one algorithm at most");
    const algorithm = chosen[0]?.[1] ?? "md5-crypt";
    const options = {
      algorithm,
      ...saltOptions(algorithm, flags.salt),
      limits: { maxIterations: MAX_ROUNDS },
    };
    for await (const whole of passwords(flags, operands, io)) {
      if (whole.length > MAX_LENGTH) {
        io.warn(`Warning: truncating password to ${MAX_LENGTH} bytes\n`);
      }
      const password = whole.subarray(0, MAX_LENGTH);
      const hash = await hashPassword(password, options);
      const columns = flags.reverse ? [hash, rawText(password)] : [rawText(password), hash];
      io.print(rawBytes(`${flags.table ? columns.join("\t") : hash}\n`));
    }
  },
});
