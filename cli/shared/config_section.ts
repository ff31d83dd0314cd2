// The section of a config that sets up a CA or a time-stamping authority.
import { type Config, configValue, requireSection } from "../../asn1/config.ts";
import type { ObjectTable } from "../../asn1/objects.ts";
import { CryptoError } from "../../core/error.ts";
import type { Io } from "../io.ts";
import { configObjects, readConfig } from "./config.ts";
import { defaultConfigPath } from "./openssl_folder.ts";

/** The settings of one section, which fall back to the default section. */
export class ConfigSection {
  readonly config: Config;
  readonly objects: ObjectTable;
  readonly #name: string;
  readonly #path: string;

  private constructor(config: Config, objects: ObjectTable, name: string, path: string) {
    this.config = config;
    this.objects = objects;
    this.#name = name;
    this.#path = path;
  }

  /** Reads the section `name`, or else the one that `default_ca` in `[ca]`, or its like, names. */
  static async read(
    given: string | undefined,
    kind: "ca" | "tsa",
    name: string | undefined,
    io: Io,
  ): Promise<ConfigSection> {
    const path = given ?? defaultConfigPath(io);
    io.warn(`Using configuration from ${path}\n`);
    const config = await readConfig(path, io);
    const objects = await configObjects(config, io);
    name ??= new ConfigSection(config, objects, kind, path).required(`default_${kind}`);
    requireSection(config, name);
    return new ConfigSection(config, objects, name, path);
  }

  text(setting: string): string | undefined {
    return configValue(this.config, this.#name, setting);
  }

  /** A setting that must be there, unless `flag` stands in for it. */
  required(setting: string, flag?: string): string {
    const value = this.text(setting);
    if (value !== undefined) return value;
    const remedy = flag ? `. Add it, or give -${flag}` : "";
    throw new CryptoError(
      "INVALID_CONFIG",
      `[${this.#name}] of ${this.#path} has no ${setting}${remedy}`,
    );
  }

  /** Refuses a setting's value. */
  invalid(setting: string, expected: string): never {
    throw new CryptoError("INVALID_CONFIG", `${setting} in [${this.#name}] must be ${expected}`);
  }

  /** A setting that is a count. */
  count(setting: string): number | undefined {
    const text = this.text(setting);
    if (text === undefined) return undefined;
    return /^\d{1,9}$/.test(text) ? Number(text) : this.invalid(setting, "a number");
  }

  /** A setting that is yes or no. */
  isOn(setting: string): boolean | undefined {
    const text = this.text(setting);
    return text === undefined
      ? undefined
      : parseYesOrNo(text) ?? this.invalid(setting, "yes or no");
  }
}

/** OpenSSL looks at the first letter alone. */
export function parseYesOrNo(text: string): boolean | undefined {
  if (/^[yt1]/i.test(text)) return true;
  return /^[nf0]/i.test(text) ? false : undefined;
}
