import { copyBytes, isBinary } from "./bytes.ts";
import { requireOptions } from "./options.ts";

/** Options nest less deeply than this, so a cycle in an extra property ends here. */
const MAX_DEPTH = 8;

/**
 * False for objects with behaviour, such as keys, and for parsed structures, which own their bytes.
 */
function isPlainData(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) return false;
  return !("der" in value) && !Object.values(value).some(isMethod);
}

/** A digest is a function too, but it is an option's value and not a method. */
function isMethod(member: unknown): boolean {
  return typeof member === "function" && !("create" in member);
}

const copies = /* @__PURE__ */ new WeakSet<Uint8Array>();

function copyMembers<T extends object>(value: T, depth: number): T {
  const members: PropertyDescriptorMap = {};
  for (const name in value) {
    members[name] = { value: copy(value[name], depth + 1), enumerable: true, writable: true };
  }
  return Object.create(Object.getPrototypeOf(value), members);
}

function copy(value: unknown, depth: number): unknown {
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return value;
  if (isBinary(value)) {
    const bytes = copyBytes(value, "option");
    copies.add(bytes);
    return bytes;
  }
  if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
  return isPlainData(value) ? copyMembers(value, depth) : value;
}

/**
 * Copies options, with their bytes, arrays and nested options, for a function that reads them after
 * it has returned or awaited. Pass a caller's options through `copyOptions` first, because this
 * does not read a class instance's getters.
 */
export function snapshot<T extends object>(options: T): T {
  return copyMembers(requireOptions(options), 0);
}

/** Wipes each value that {@linkcode snapshot} copied. The caller's own bytes are left alone. */
export function wipeCopies(values: readonly unknown[]): void {
  for (const value of values) if (value instanceof Uint8Array && copies.has(value)) value.fill(0);
}
