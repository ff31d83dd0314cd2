// An input that grows along one axis, for bench/limits.ts to time at two sizes.
import type { Input } from "../../mod.ts";
import { utf8 } from "../harness.ts";

export interface Shape {
  readonly title: string;
  /** The smaller size, in the shape's own unit. */
  readonly size: number;
  prepare(size: number): Promise<() => unknown>;
}

export function shape<T>(
  title: string,
  size: number,
  create: (size: number) => T | Promise<T>,
  read: (input: T) => unknown,
): Shape {
  async function prepare(size: number) {
    const input = await create(size);
    return () => read(input);
  }
  return { title, size, prepare };
}

export function inBits(data: Input, length: number): ReadableStream<Uint8Array> {
  const bytes = typeof data === "string" ? utf8(data) : data as Uint8Array;
  let at = 0;
  return new ReadableStream({
    pull: (controller) =>
      at < bytes.length ? controller.enqueue(bytes.subarray(at, at += length)) : controller.close(),
  });
}
