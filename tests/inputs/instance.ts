/** Options as a class instance has them: inherited getters that only work on the instance itself. */
export function instanceOf(values) {
  class Options {
    #values = values;
    static {
      for (const name of Object.keys(values)) {
        Object.defineProperty(this.prototype, name, {
          get() {
            return this.#values[name];
          },
        });
      }
    }
  }
  return new Options();
}
