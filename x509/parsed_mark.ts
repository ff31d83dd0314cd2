// Marks the objects that a parser returned, so that a writer can tell which ones a caller replaced.

/** Its constructor returns the argument, so a subclass adds its fields to that object. */
class Marked {
  constructor(object: object) {
    return object;
  }
}

/**
 * A private field is the mark. Like a `WeakSet`, it does not show in copies or comparisons, but it
 * costs almost nothing for each of the million entries that a CRL may have.
 */
export class ParsedMark extends Marked {
  readonly #mark = true;

  static isOn(value: unknown): boolean {
    return #mark in Object(value);
  }
}
