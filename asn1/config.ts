import { type Input, toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { copyOptions, refuseLostOptions, unlessIndex } from "../core/options.ts";
import {
  decodeText,
  encodeLatin1,
  numberedLines,
  takeText,
  textBytes,
  TextJoiner,
  tryDecodeUtf8,
  utf16Order,
} from "../core/text.ts";
import { expandValue, stripComment } from "./config_value.ts";

/** A file in OpenSSL's config syntax. */
export interface Config {
  /** Each section's values, in order. Values before the first heading are in `default`. */
  readonly sections: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

/** Limits on a config file. */
export interface ConfigLimits {
  /** The most characters that variables may expand to in one value. Default: 65,536. */
  readonly maxValueLength?: number;
  /** The most characters of all files and values together. Default: 16 Mi. */
  readonly maxConfigLength?: number;
  /** The most files that `.include` brings in. Default: 256. */
  readonly maxIncludes?: number;
  /** The most sections and values, replaced ones included. Default: 250,000. */
  readonly maxEntries?: number;
}

/**
 * The options of {@linkcode parseConfig}. A config can read the environment or other files only
 * through these.
 */
export interface ConfigOptions {
  /** Returns the value of `$ENV::name`. */
  readonly env?: (name: string) => string | undefined;
  /** Returns the contents of the file that `.include` names, or of each file in that folder. */
  readonly include?: (path: string) => Input | readonly Input[];
  /** Limits on the file. */
  readonly limits?: ConfigLimits;
}

/** Returns a value from a section, or else from the default section, or else undefined. */
export function configValue(config: Config, section: string, name: string): string | undefined {
  return config.sections.get(section)?.get(name) ?? config.sections.get("default")?.get(name);
}

/** Returns a section, or throws `INVALID_CONFIG` if it is missing. */
export function requireSection(
  config: Config | undefined,
  name: string,
): ReadonlyMap<string, string> {
  const section = config?.sections.get(name);
  if (section) return section;
  const cause = config
    ? "The config has no section"
    : "A `config` option is needed for the section";
  throw new CryptoError("INVALID_CONFIG", `${cause} [${name}]`);
}

/** Parses a config, unless it is already parsed. */
export function toConfig(config: Config | Input): Config {
  return typeof config === "object" && config && "sections" in config
    ? config
    : parseConfig(config);
}

/** Joins lines that end in a backslash to the next, and numbers each by its first. */
function* logicalLines(text: string): Generator<[number, string], void> {
  let continued: [number, TextJoiner] | undefined;
  for (const [number, line] of numberedLines(text)) {
    // Stray spaces after the backslash are invisible, so they do not count.
    const trimmed = line.trimEnd();
    if (trimmed.endsWith("\\") && !trimmed.endsWith("\\\\")) {
      continued ??= [number, new TextJoiner()];
      continued[1].add(trimmed.slice(0, -1));
    } else if (continued) {
      yield [continued[0], continued[1].finish() + line];
      continued = undefined;
    } else if (trimmed) yield [number, line];
  }
  if (continued) yield [continued[0], continued[1].finish()];
}

function invalid(cause: string): never {
  throw new CryptoError("INVALID_CONFIG", cause);
}

/** The text of bytes that were read as Latin-1. */
function utf8Of(latin1: string): string {
  const text = tryDecodeUtf8(encodeLatin1(latin1));
  if (text !== undefined) return text;
  throw new CryptoError("INVALID_ENCODING", "it is not UTF-8. Save the file as UTF-8");
}

class ConfigParser {
  readonly sections = new Map([["default", new Map<string, string>()]]);
  readonly #options: ConfigOptions;
  readonly #left: { -readonly [Limit in keyof ConfigLimits]-?: number };
  readonly #pragmas = { dollarid: false, abspath: false, includedir: "" };
  #section = "default";

  constructor(options: ConfigOptions) {
    const {
      maxValueLength = 65536,
      maxConfigLength = 1 << 24,
      maxIncludes = 256,
      maxEntries = 250_000,
    } = options.limits ?? {};
    this.#options = options;
    this.#left = { maxValueLength, maxConfigLength, maxIncludes, maxEntries };
    for (const [name, value] of Object.entries(this.#left)) requireInteger(value, `${name} limit`);
  }

  readFile(input: Input, file: string): void {
    const isNarrow = typeof input !== "string" && !utf16Order(toBytes(input));
    const utf8 = isNarrow ? takeText(textBytes(input)) : undefined;
    const text = utf8 ?? decodeText(input, { allowLatin1: true });
    // A comment may be in any encoding, so such a file's UTF-8 is decoded line by line.
    const isMixed = isNarrow && utf8 === undefined;
    this.#spend("maxConfigLength", text.length);
    for (const [number, line] of logicalLines(text)) {
      try {
        const content = stripComment(line);
        this.#readLine((isMixed ? utf8Of(content) : content).trim());
      } catch (cause) {
        if (!(cause instanceof CryptoError) || cause.message.startsWith("Line ")) throw cause;
        throw new CryptoError(cause.code, `Line ${number} of ${file}: ${cause.message}`, { cause });
      }
    }
  }

  #readLine(line: string): void {
    if (!line) return;
    if (line[0] === "[") {
      if (!line.includes("]")) invalid('the heading has no closing "]"');
      this.#section = line.slice(1, line.indexOf("]")).trim();
      this.#open(this.#section);
      return;
    }
    const directive = /^\.(include|pragma)(?:\s*=|\s)\s*/.exec(line);
    if (directive) {
      const rest = line.slice(directive[0].length);
      return directive[1] === "include" ? this.#include(rest) : this.#pragma(rest);
    }
    const [whole, first, second] = /^([^\s=:]*)(?:::([^\s=:]*))?\s*=\s*/.exec(line) ??
      invalid('it is not of the form "name = value"');
    const section = second === undefined ? this.#section : first;
    const value = this.#expand(line.slice(whole.length), section);
    this.#spend("maxEntries", 1);
    // A repeated name replaces the earlier entry, and moves to the end.
    this.#open(section).delete(second ?? first);
    this.#open(section).set(second ?? first, value);
  }

  #open(name: string): Map<string, string> {
    if (!this.sections.has(name)) {
      this.#spend("maxEntries", 1);
      this.sections.set(name, new Map());
    }
    return this.sections.get(name)!;
  }

  #expand(text: string, section: string): string {
    let length = 0;
    return expandValue(text, this.#pragmas.dollarid, (from = section, name) => {
      const fromEnvironment = from === "ENV" ? this.#options.env?.(name) : undefined;
      const value = this.sections.get(from)?.get(name) ?? fromEnvironment ??
        configValue(this, "default", name) ?? invalid(`the variable "${name}" has no value`);
      length += value.length;
      if (length > this.#left.maxValueLength) exceeded("maxValueLength");
      this.#spend("maxConfigLength", value.length);
      return value;
    });
  }

  #pragma(text: string): void {
    const [, name, value] = /^([^\s:]+)\s*:\s*(.+)$/.exec(text) ??
      invalid('a pragma is "name:value"');
    if (name === "includedir") this.#pragmas.includedir = value;
    if (name !== "dollarid" && name !== "abspath") return;
    if (!/^(on|off|true|false)$/i.test(value)) invalid(`the pragma ${name} takes on or off`);
    this.#pragmas[name] = /^(on|true)$/i.test(value);
  }

  #include(text: string): void {
    const isAbsolute = (path: string): boolean => /^([\\/]|[A-Za-z]:)/.test(path);
    const folder = this.#options.env?.("OPENSSL_CONF_INCLUDE") ?? this.#pragmas.includedir;
    let path = this.#expand(text, this.#section);
    if (folder && !isAbsolute(path)) path = `${folder.replace(/\/$/, "")}/${path}`;
    if (this.#pragmas.abspath && !isAbsolute(path)) invalid(`the path "${path}" must be absolute`);
    const include = this.#options.include ?? invalid(".include needs the `include` option");
    for (const file of [include(path)].flat()) {
      this.#spend("maxIncludes", 1);
      this.readFile(file, `"${path}"`);
    }
  }

  #spend(limit: keyof ConfigLimits, amount: number): void {
    if ((this.#left[limit] -= amount) < 0) exceeded(limit);
  }
}

function exceeded(limit: string): never {
  throw new CryptoError(
    "LIMIT_EXCEEDED",
    `the config is too large. Raise limits.${limit} to read it`,
  );
}

/**
 * Parses a file in OpenSSL's config syntax: sections, quotes, escapes, variables, continued lines,
 * `.include` and `.pragma`. Throws `INVALID_CONFIG`, with the line number, for a syntax error.
 *
 * @example
 * ```ts
 * import { configValue, parseConfig } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * const config = parseConfig("dir = /ca\n[paths]\nkey = $dir/key.pem # comment");
 * assertEquals(configValue(config, "paths", "key"), "/ca/key.pem");
 * ```
 */
export function parseConfig(input: Input, options: ConfigOptions = {}): Config {
  const names = { env: 1, include: 1, limits: 1 };
  options = copyOptions(refuseLostOptions(unlessIndex(options), names), names);
  refuseLostOptions(options.limits, {
    maxConfigLength: 1,
    maxEntries: 1,
    maxIncludes: 1,
    maxValueLength: 1,
  });
  const parser = new ConfigParser(options);
  parser.readFile(input, "the config");
  return { sections: parser.sections };
}
