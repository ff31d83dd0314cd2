/**
 * Cleans a kernel's shared memory after an interrupted call, before the next call uses it. The
 * stack can run out in any call, and a host can stop a script without running its `finally`.
 */
export class MemoryGuard {
  readonly #clean: () => void;
  #busy = false;

  /** `clean` puts the memory back to its state between two calls. */
  constructor(clean: () => void) {
    this.#clean = clean;
  }

  /** Call before the first write to the memory. */
  enter(): void {
    if (this.#busy) this.#clean();
    this.#busy = true;
  }

  /** Call after wiping the memory that was used. */
  leave(): void {
    this.#busy = false;
  }
}
