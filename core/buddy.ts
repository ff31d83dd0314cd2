/** A buddy allocator: block sizes are powers of two, and free neighbours are merged. */
export class BuddyAllocator {
  readonly #size: number;
  readonly #minimum: number;
  /** The offsets of the free blocks, by their size. */
  readonly #free = new Map<number, Set<number>>();

  constructor(size: number, minimum: number) {
    this.#size = size;
    this.#minimum = minimum;
    for (let each = minimum; each <= size; each *= 2) this.#free.set(each, new Set());
    this.#free.get(size)!.add(0);
  }

  /** The size of the block that holds `length` bytes. */
  blockSize(length: number): number {
    let size = this.#minimum;
    while (size < length) size *= 2;
    return size;
  }

  /** Allocates a block whose size came from `blockSize`. Returns undefined if there is no room. */
  take(size: number): number | undefined {
    if (size > this.#size) return undefined;
    const free = this.#free.get(size)!;
    for (const offset of free) {
      free.delete(offset);
      return offset;
    }
    const parent = this.take(size * 2);
    if (parent !== undefined) free.add(parent + size);
    return parent;
  }

  give(offset: number, size: number): void {
    const free = this.#free.get(size)!;
    if (free.delete(offset ^ size)) this.give(offset & ~size, size * 2);
    else free.add(offset);
  }
}
