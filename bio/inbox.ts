/** An asynchronous queue, filled by a runtime's callbacks, that can end or fail. */
export class Inbox<T> {
  #items: T[] = [];
  #end: { error: unknown } | undefined;
  #waiting: (() => void)[] = [];

  /** How many items wait to be taken. */
  get length(): number {
    return this.#items.length;
  }

  /** Adds an item, unless the queue has ended. */
  put(item: T): void {
    if (this.#end) return;
    this.#items.push(item);
    this.#wake();
  }

  /** Ends the queue, with an error or without. Items that wait can still be taken. */
  end(error?: unknown): void {
    this.#end ??= { error };
    this.#wake();
  }

  /** Waits for an item or for the end, and takes nothing. An end with an error throws it. */
  async ready(): Promise<void> {
    if (this.#items.length === 0 && !this.#end) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    if (this.#items.length === 0 && this.#end?.error) throw this.#end.error;
  }

  /** Waits for the next item. After the end it throws the error, or returns undefined. */
  async take(): Promise<T | undefined> {
    do await this.ready(); while (this.#items.length === 0 && !this.#end);
    return this.#items.shift();
  }

  /** Takes up to `count` of the items that wait. */
  drain(count = Infinity): T[] {
    return this.#items.splice(0, count);
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
