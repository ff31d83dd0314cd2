// The implementations of one kind of algorithm, indexed by name.
import type { AnyImplementation } from "./loaded.ts";
import { type Clause, scoreOf } from "./properties.ts";

/** The implementations of one kind, by every name that they have. */
export class Catalog {
  readonly all: readonly AnyImplementation[];
  readonly #byName = new Map<string, AnyImplementation[]>();

  /** If two match a query equally well, the earlier wins. */
  constructor(all: readonly AnyImplementation[]) {
    this.all = all;
    for (const each of all) {
      for (const name of each.names) {
        this.#byName.set(name.toLowerCase(), [...this.#own(name), each]);
      }
    }
  }

  #own(name: string): readonly AnyImplementation[] {
    return this.#byName.get(name.toLowerCase()) ?? [];
  }

  /**
   * The implementations with this name. One provider's alias also finds another provider's
   * algorithm. OIDs do not link implementations, because ciphers with different key sizes share
   * some.
   */
  named(name: string): AnyImplementation[] {
    const synonyms = this.#own(name).flatMap(({ names, algorithm }) =>
      names.filter((each) => each !== algorithm.oid)
    );
    const found = new Set(synonyms.flatMap((each) => this.#own(each)));
    return [...found].sort((a, b) => this.all.indexOf(a) - this.all.indexOf(b));
  }

  /** The implementation that meets every required clause of a query, and the most optional ones. */
  best(name: string, query: readonly Clause[]): AnyImplementation | undefined {
    let [best, highest]: [AnyImplementation | undefined, number] = [undefined, -1];
    for (const each of this.named(name)) {
      const score = scoreOf(each.properties, query);
      if (score > highest) [best, highest] = [each, score];
    }
    return best;
  }
}
