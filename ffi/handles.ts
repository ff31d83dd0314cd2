// The lifetimes of native objects. Programs drop keys without disposing of them, and finalizers do
// not run within a loop, so both kinds below are bounded in number.
import { disposedError } from "../core/secret.ts";
import type { Pointer } from "./runtime.ts";

/** The most native objects of each kind that exist at once. */
export const MAX_HANDLES = 4096;
/** More handles than any one operation uses. */
const IN_USE = 8;

/** The handles that hold an object, each at its `#slot`. */
const live: Handle[] = [];
let clock = 0;
/** The clock hand that sweeps the slots to find one to evict. */
let hand = 0;

/** A native object that can be re-created, such as a key's. Old ones are evicted to make room. */
export class Handle implements Disposable {
  readonly #make: () => Pointer;
  readonly #free: (pointer: Pointer) => void;
  #pointer?: Pointer;
  #lastUse = 0;
  #slot = 0;

  constructor(make: () => Pointer, free: (pointer: Pointer) => void) {
    this.#make = make;
    this.#free = free;
  }

  /** The object, for use within the current operation. */
  get(): Pointer {
    this.#lastUse = ++clock;
    if (this.#pointer) return this.#pointer;
    while (live.length >= MAX_HANDLES) {
      const other = live[hand = (hand + 1) % MAX_HANDLES];
      if (other.#lastUse < clock - IN_USE) other[Symbol.dispose]();
    }
    this.#pointer = this.#make();
    this.#slot = live.push(this) - 1;
    return this.#pointer;
  }

  [Symbol.dispose](): void {
    if (!this.#pointer) return;
    const last = live.pop()!;
    if (last !== this) live[last.#slot = this.#slot] = last;
    this.#free(this.#pointer);
    this.#pointer = undefined;
  }
}

let owned = 0;
let finalizer: FinalizationRegistry<() => void> | undefined;

/** Whether there is room for another {@linkcode Owned}. If not, a built-in kernel does the work. */
export function canOwn(): boolean {
  return owned < MAX_HANDLES;
}

/** A native computation in progress, freed when it is wiped or else when it is collected. */
export class Owned {
  #pointer?: Pointer;
  readonly #release: () => void;

  constructor(pointer: Pointer, free: (pointer: Pointer) => void) {
    this.#pointer = pointer;
    this.#release = releaser(pointer, free);
    finalizer ??= new FinalizationRegistry((release) => release());
    finalizer.register(this, this.#release, this);
    owned++;
  }

  get(): Pointer {
    if (!this.#pointer) throw disposedError("computation");
    return this.#pointer;
  }

  free(): void {
    if (finalizer!.unregister(this)) this.#release();
    this.#pointer = undefined;
  }
}

/** Defined outside the class, so that the closure does not keep the registered object alive. */
function releaser(pointer: Pointer, free: (pointer: Pointer) => void): () => void {
  return () => {
    owned--;
    free(pointer);
  };
}
