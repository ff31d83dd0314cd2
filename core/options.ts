/**
 * Checks of options objects, so that no input is dropped in silence.
 *
 * A new function calls {@linkcode requireKnownOptions}. One that was released ignoring unknown
 * names has to go on taking them, and calls {@linkcode refuseLostOptions}.
 */
import { CryptoError } from "./error.ts";

/**
 * Every name of `T`. A value is 1, or what other libraries call that input, with spaces between:
 * `{ info: "context label", salt: 1 }`. A flag is `"="`, and then takes only a boolean. One that
 * was released taking any value begins with how it is read: `"=truthy"`, `"=true"` if only `true`
 * turns it on, or `"=false"` if only `false` turns it off. A released `insecure…` flag is 1: any
 * value but `true` leaves its check on, which is safe.
 */
export type OptionNames<T> = Readonly<Record<keyof T, 1 | string>>;

/** The names of the options that every `…Async` function adds. */
export const ASYNC_OPTION_NAMES: OptionNames<{ signal: 1; onProgress: 1 }> = {
  signal: "abortSignal",
  onProgress: "progressCallback",
};

/** What `value` is, if that is not something whose properties are options. */
function findWrongKind(value: unknown): string | undefined {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (typeof (value as PromiseLike<unknown>).then === "function") return "a promise: await it";
  if (value.constructor === Object) return undefined;
  if (Array.isArray(value)) return "an array";
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (ArrayBuffer.isView(value) || tag.endsWith("ArrayBuffer")) return "bytes";
  if (/^(Map|Set|Date|AbortSignal)$/.test(tag)) return `a bare ${tag}`;
  return undefined;
}

/** Refuses options that are not an object. `needed` is what the message asks for in one. */
export function requireOptions<T extends object>(options: T, needed?: string): T {
  const kind = findWrongKind(options);
  if (kind === undefined) return options;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `The options must be an object${needed ? ` with ${needed}` : ""}, not ${kind}`,
  );
}

/** Whether one letter was added, dropped or changed, or two were swapped. */
function isOneSlipApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  // Another first letter makes another word (`host`, `cost`), as does any change in a short one.
  if (at === 0 || b.length < 4) return false;
  const left = a.slice(at), right = b.slice(at);
  if (left.slice(1) === right || left === right.slice(1)) return true;
  if (left === right[1] + right[0] + right.slice(2)) return true;
  return b.length > 4 && left.slice(1) === right.slice(1);
}

const fold = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, "");
const stem = (name: string): string => fold(name).replace(/(ing|ed|es|e|s)$/, "");

function findForeignName(name: string, known: object): string | undefined {
  return Object.entries(known).find(([, others]) =>
    typeof others === "string" && others.split(" ").some((other) => fold(other) === fold(name))
  )?.[0];
}

function findNearMiss(name: string, known: object): string | undefined {
  return Object.keys(known).find((ours) =>
    stem(name) === stem(ours) || isOneSlipApart(fold(name), fold(ours))
  );
}

type Likeness = readonly [foreign: string | undefined, near: string | undefined];

const likenesses = /* @__PURE__ */ new WeakMap<object, Map<string, Likeness>>();
const MAX_REMEMBERED_NAMES = 256;

/** Remembers its answers, since one options object often passes through several hot functions. */
function lookUp(name: string, known: object): Likeness {
  let names = likenesses.get(known);
  if (!names || names.size >= MAX_REMEMBERED_NAMES) likenesses.set(known, names = new Map());
  if (!names.has(name)) names.set(name, [findForeignName(name, known), findNearMiss(name, known)]);
  return names.get(name)!;
}

/** The option in `known` that `name` is a misspelling of, or another library's name for. */
export function findMeantOption(name: string, known: object): string | undefined {
  const [foreign, near] = lookUp(name, known);
  return foreign ?? near;
}

function unknownOption(name: string, meant: string | undefined, known: object): CryptoError {
  const advice = meant ? `: use \`${meant}\`` : "";
  const names = Object.keys(known).join(", ") || "none";
  return new CryptoError(
    "INVALID_ARGUMENT",
    `There is no option \`${name}\`${advice}. The options are ${names}`,
  );
}

/** Whether a flag would read a string or a number as the opposite of what it says. */
function isMisread(value: unknown, reading: string): boolean {
  if (typeof value === "object" || typeof value === "boolean") return false;
  const saysOn = !/^\s*(false|no|off|0|NaN)?\s*$/i.test(String(value));
  return saysOn !== (reading.startsWith("=truthy") ? Boolean(value) : reading.startsWith("=false"));
}

function checkFlag(name: string, value: unknown, known: object): void {
  const reading = Reflect.get(known, name);
  if (value === undefined || reading?.[0] !== "=") return;
  if (reading === "=" ? typeof value !== "boolean" : isMisread(value, reading)) {
    throw new CryptoError("INVALID_ARGUMENT", `The flag \`${name}\` must be true or false`);
  }
}

/** Takes the index that `list.map(parse)` passes after each item for no options. */
export function unlessIndex<T>(options: T): T | undefined {
  return typeof options === "number" ? undefined : options;
}

/** Refuses an option that does not exist: `hostname` for `host` must not skip the check. */
export function refuseUnknownOptions(options: object | undefined, known: object): void {
  if (!options || !unlessIndex(options)) return;
  for (const name of Object.keys(requireOptions(options))) {
    if (!Object.hasOwn(known, name)) {
      throw unknownOption(name, findForeignName(name, known) ?? findNearMiss(name, known), known);
    }
    checkFlag(name, Reflect.get(options, name), known);
  }
}

/** Returns options that are an object, and have no name but those of `known`. */
export function requireKnownOptions<T extends object>(options: T, known: object): T {
  refuseUnknownOptions(requireOptions(options), known);
  return options;
}

/** Whether `name` is a class method, and not a field or getter that holds a function. */
function isMethod(object: object | null, name: string): boolean {
  if (!object) return false;
  const own = Object.getOwnPropertyDescriptor(object, name);
  if (!own) return isMethod(Object.getPrototypeOf(object), name);
  return typeof own.value === "function" && !own.enumerable;
}

/**
 * Use this instead of `{ ...options }`, which drops the getters and methods of a class instance.
 * Returns a plain, shallow copy of the own properties and of each name in `known` that is inherited
 * or not enumerable. Methods stay bound to `options`. It checks nothing, so check the names first.
 */
export function copyOptions<T extends object>(options: T, known: object): T {
  const copy = { ...options } as Record<string, unknown>;
  for (const name in known) {
    if (!(name in Object(options)) || name in copy) continue;
    const value = Reflect.get(options, name) as () => unknown;
    copy[name] = isMethod(options, name) ? value.bind(options) : value;
  }
  return copy as T;
}

/** One spelling for SHA-256, sha256 and OpenSSL's SHA2-256. */
export function digestLabel(name: string): string {
  return name.toLowerCase().replace(/^sha-?2-/, "sha").replace(/[^a-z\d]/g, "");
}

/** Whether a `hash` property holds a result, as a stored record's does, and names no digest. */
export function isHashValue(value: unknown): boolean {
  if (typeof value === "string") return /^([\da-f]+|[^.]{20,})$/i.test(value);
  return findWrongKind(value) === "bytes";
}

/**
 * Takes a harmless extra property, as of a stored record, but refuses a name that means an input
 * was lost: a near miss of an option that is absent, or another library's name for one, unless ours
 * has the same value. Returns the options, or an empty object for none.
 */
export function refuseLostOptions<T extends object>(options: T | undefined, known: object): T {
  if (!options) return {} as T;
  const given = requireOptions(options) as Record<string, unknown>;
  for (const name in given) {
    if (Object.hasOwn(known, name)) {
      checkFlag(name, given[name], known);
      continue;
    }
    if (given[name] === undefined) continue;
    if (name === "hash" && isHashValue(given[name])) continue;
    const [foreign, near] = lookUp(name, known);
    // A row of a database has null in its unused columns.
    const isOtherInput = foreign && given[name] !== null && given[foreign] !== given[name];
    if (isOtherInput) throw unknownOption(name, foreign, known);
    // Most stored records name their algorithm, and that is no source of algorithms.
    if (name === "algorithm" && typeof Object(given[name]).find !== "function") continue;
    if (near && given[near] === undefined) throw unknownOption(name, near, known);
  }
  return options;
}

/** Whether an input is missing or has no bytes, so that nothing of it can be lost. */
export function isEmpty(input: unknown): boolean {
  return (input ?? "") === "" || (input as Uint8Array).byteLength === 0;
}

/** Refuses inputs that a function cannot take at all, or not here. `names` has spaces between. */
export function refuseMisplaced(options: object | undefined, names: string, remedy: string): void {
  if (!options) return;
  for (const name in options) {
    if (isEmpty(Reflect.get(options, name)) || !` ${names} `.includes(` ${name} `)) continue;
    throw new CryptoError("INVALID_ARGUMENT", `There is no option \`${name}\` here: ${remedy}`);
  }
}
