// Reads `name:value` options, such as those of -pkeyopt and -kdfopt.
import { concatBytes } from "../../core/bytes.ts";
import { decodeHex } from "../../core/encoding.ts";
import { integerFlag, usageError } from "../flags.ts";
import { rawBytes } from "../raw_text.ts";

/** The `name:value` pairs of a flag such as `-macopt`. If a name repeats, the last value wins. */
export class Parameters {
  readonly #flag: string;
  readonly #pairs: (readonly [name: string, value: string])[];
  readonly #asked = new Set<string>();

  /** `shortcuts` are flags of their own that stand for pairs, such as `-digest`. */
  constructor(
    flag: string,
    pairs: readonly string[],
    shortcuts: Record<string, string | undefined> = {},
  ) {
    this.#flag = flag;
    const more = Object.entries(shortcuts).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}:${value}`
    );
    this.#pairs = [...pairs, ...more].map((pair) => {
      const colon = pair.indexOf(":");
      if (colon < 0) throw usageError(`-${flag} takes name:value`);
      return [pair.slice(0, colon).toLowerCase(), pair.slice(colon + 1)];
    });
  }

  /** Throws for a parameter that the algorithm cannot do without. */
  missing(name: string): never {
    throw usageError(`This needs -${this.#flag} ${name}:…`);
  }

  text(name: string): string | undefined {
    this.#asked.add(name);
    return this.#pairs.findLast(([each]) => each === name)?.[1];
  }

  integer(name: string): number | undefined {
    return integerFlag(`${this.#flag} ${name}`, this.text(name));
  }

  /** Looks a parameter up among a few allowed words, ignoring case. */
  choice<T>(name: string, meanings: Readonly<Record<string, T>>): T | undefined {
    const text = this.text(name)?.toLowerCase();
    if (text === undefined || Object.hasOwn(meanings, text)) return meanings[text!];
    throw usageError(`-${this.#flag} ${name} is one of ${Object.keys(meanings).join(", ")}`);
  }

  #values(names: readonly string[]): Uint8Array[] {
    for (const name of names) this.#asked.add(name).add(`hex${name}`);
    return this.#pairs
      .filter(([each]) => names.includes(each.replace(/^hex/, "")))
      .map(([each, value]) =>
        each.startsWith("hex") ? decodeHex(value, { separator: ":" }) : rawBytes(value)
      );
  }

  /** The bytes of `name:text` or `hexname:digits`, under any of these names. */
  bytes(...names: string[]): Uint8Array | undefined {
    return this.#values(names).at(-1);
  }

  /** As `bytes`, for a parameter that must be there. */
  requiredBytes(...names: string[]): Uint8Array {
    return this.bytes(...names) ?? this.missing(names[0]);
  }

  /** The bytes of every use of a name, joined. */
  joined(name: string): Uint8Array {
    return concatBytes(this.#values([name]));
  }

  /** Rejects any parameter that was never read, which would otherwise be silently ignored. */
  finish(): void {
    const unknown = this.#pairs.find(([name]) => !this.#asked.has(name));
    if (!unknown) return;
    const known = [...this.#asked].filter((name) => !name.startsWith("hex")).join(", ");
    throw usageError(
      `-${this.#flag} ${unknown[0]} does not apply here. Valid parameters: ${known}`,
    );
  }
}
