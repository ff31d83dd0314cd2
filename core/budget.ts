import { type CryptoError, requireInteger } from "./error.ts";
import { refuseLostOptions } from "./options.ts";

/** Counts the work that one input causes, against limits that the caller may raise. */
export class Budget<Name extends string> {
  readonly limits: Readonly<Record<Name, number>>;
  readonly #spent: Partial<Record<Name, number>> = {};
  readonly #exceeded: (name: Name, limit: number) => CryptoError;

  /** `exceeded` creates the error to throw when a limit is exceeded. */
  constructor(
    defaults: Readonly<Record<Name, number>>,
    given: Partial<Record<NoInfer<Name>, number>> | undefined,
    exceeded: (name: Name, limit: number) => CryptoError,
  ) {
    refuseLostOptions(given, defaults);
    const limits: Record<Name, number> = { ...defaults };
    for (const name of Object.keys(defaults) as Name[]) {
      limits[name] = requireInteger(given?.[name] ?? defaults[name], `limit ${name}`);
    }
    this.limits = limits;
    this.#exceeded = exceeded;
  }

  /** Counts work before it is done, and throws if it would exceed the limit. */
  spend(name: Name, amount = 1): void {
    const spent = this.#spent[name] = (this.#spent[name] ?? 0) + amount;
    if (spent > this.limits[name]) throw this.#exceeded(name, this.limits[name]);
  }
}
