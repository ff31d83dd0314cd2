/**
 * Keeps a call that never ended from spoiling the next one in a kernel's shared memory. The stack
 * can run out in any call, and a host can stop a script without running its `finally`.
 */
export class MemoryGuard {
  readonly #clean: () => void;
  #busy = false;

  /** `clean` puts the memory back to its state between two calls. */
  constructor(clean: () => void) {
    this.#clean = clean;
  }

  /** Comes before the first write of a call. */
  enter(): void {
    if (this.#busy) this.#clean();
    this.#busy = true;
  }

  /** Comes after the call has wiped what it used. */
  leave(): void {
    this.#busy = false;
  }
}
