import { CryptoError } from "../core/error.ts";

/** One flag of a command. */
export interface Flag {
  /** What it does, for `-help`. */
  readonly help: string;
  /** The name of its value, such as `"file"`. Without one, the flag is a switch. */
  readonly value?: string;
  /** Keep every value given, not just the last. */
  readonly repeat?: true;
}

/** A command's flags, by their names without the dash. */
export type Flags = Readonly<Record<string, Flag>>;

/** What was given for each flag. */
export type FlagValues<F extends Flags> = {
  readonly [Name in keyof F]: F[Name] extends { repeat: true } ? readonly string[]
    : F[Name] extends { value: string } ? string | undefined
    : boolean;
};

/** Flags that are the name of an algorithm, as in `-sha256` or `-aes-256-cbc`. */
export interface NamedFlags {
  /** What they do, for `-help`. */
  readonly help: string;
  /**
   * Whether `-name` names an algorithm. Called only for undeclared flags, so it may load the
   * algorithms.
   */
  accepts(name: string): boolean | Promise<boolean>;
}

/** A parsed command line. */
export interface Arguments<F extends Flags> {
  /** The declared flags. */
  readonly flags: FlagValues<F>;
  /** The flags that name algorithms, without their dashes. */
  readonly named: readonly string[];
  /** Every flag in the order given, for commands where order matters. */
  readonly given: readonly (readonly [name: string, value?: string])[];
  /** What follows the flags. */
  readonly operands: readonly string[];
}

/** `-rand`, which old command lines still carry. */
export const RAND_FLAG = {
  value: "files",
  help: "Ignored: the system's random generator needs no seed",
} as const;

/** The error for a command line that cannot be carried out as written. */
export function usageError(message: string): CryptoError {
  return new CryptoError("USAGE", message);
}

/** Reads `-flag`, `--flag`, `-flag value` and `-flag=value`, up to `--` or the first operand. */
export function parseArguments<F extends Flags>(
  args: readonly string[],
  declared: F,
  namedFlags?: { accepts(name: string): boolean },
): Arguments<F> {
  const rest = [...args];
  const given: [string, string?][] = [];
  while (/^-./s.test(rest[0] ?? "")) {
    const argument = rest.shift()!;
    if (argument === "--") break;
    const [, name, attached] = argument.match(/^--?([^=]*)(?:=(.*))?$/s)!;
    const flag = Object.hasOwn(declared, name) ? declared[name] : undefined;
    if (!flag && !namedFlags?.accepts(name)) throw usageError(`Unknown option: -${name}`);
    const value = flag?.value ? attached ?? rest.shift() : attached;
    if (flag?.value && value === undefined) throw usageError(`Option -${name} needs a value`);
    if (!flag?.value && value !== undefined) throw usageError(`Option -${name} takes no value`);
    given.push([name, value]);
  }
  const flags = Object.entries(declared).map(([name, flag]) => {
    const values = given.filter(([each]) => each === name).map(([, value]) => value);
    return [name, flag.repeat ? values : flag.value ? values.at(-1) : values.length > 0];
  });
  const named = given.map(([name]) => name).filter((name) => !Object.hasOwn(declared, name));
  return { flags: Object.fromEntries(flags), named, given, operands: rest };
}

/** As {@linkcode parseArguments}, for flags that name algorithms which are not loaded yet. */
export async function parseCommandLine<F extends Flags>(
  args: readonly string[],
  declared: F,
  namedFlags?: NamedFlags,
): Promise<Arguments<F>> {
  const accepted = new Set<string>();
  for (const argument of args) {
    const name = /^--?([^=]+)/.exec(argument)?.[1];
    if (name === undefined || Object.hasOwn(declared, name)) continue;
    if (await namedFlags?.accepts(name)) accepted.add(name);
  }
  return parseArguments(args, declared, { accepts: (name) => accepted.has(name) });
}

/** Reads a flag's integer, in decimal or with `0x`. */
export function integerFlag(name: string, text: string, min?: number, max?: number): number;
export function integerFlag(
  name: string,
  text: string | undefined,
  min?: number,
  max?: number,
): number | undefined;
export function integerFlag(
  name: string,
  text: string | undefined,
  min = 0,
  max: number = Number.MAX_SAFE_INTEGER,
): number | undefined {
  if (text === undefined) return undefined;
  const value = /^([+-]?\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw usageError(`Option -${name} takes an integer ${range}, not "${text}"`);
}

/** Reads a flag that takes one of a few words in any case, such as `-outform`. */
export function choiceFlag<const Choice extends string>(
  name: string,
  text: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (text === undefined) return undefined;
  const choice = choices.find((each) => each.toLowerCase() === text.toLowerCase());
  if (choice) return choice;
  throw usageError(`Option -${name} takes ${choices.join(" or ")}, not "${text}"`);
}
