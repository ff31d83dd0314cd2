// A limit of docs/limits.md, with a way to make input of any size for it.
import * as lib from "../../mod.ts";

export const MiB = 2 ** 20;

type Attempt = (limits?: Record<string, number>) => unknown;

export interface Limit {
  /** The first cell of its row in docs/limits.md. */
  readonly title: string;
  readonly value: number;
  /** The member of `limits` that raises it. */
  readonly option?: string;
  /** What input past it is refused with. Default: LIMIT_EXCEEDED. */
  readonly code?: string;
  /** What the message says, where the code is also given for other causes. */
  readonly says?: string;
  /** How far from `value` the sizes are that pass and fail, where `prepare` cannot be exact. */
  readonly margin?: number;
  /** Reading input at the limit is too costly for a test, which then runs only what is refused. */
  readonly isCostly?: boolean;
  /** Makes an input of the size, and returns what reads it. */
  prepare(size: number): Attempt | Promise<Attempt>;
}

export function limit<T>(
  [title, value, option]: [title: string, value: number, option?: string],
  create: (size: number) => T | Promise<T>,
  read: (input: T, options: { limits?: Record<string, number> }) => unknown,
  more: Pick<Limit, "code" | "says" | "margin" | "isCostly"> = {},
): Limit {
  async function prepare(size: number): Promise<Attempt> {
    const input = await create(size);
    return (limits) => read(input, { limits });
  }
  return { title, value, option, prepare, ...more };
}

/** Stops a derivation once it has begun, which shows that no limit refused it. */
export function stopAtOnce(): lib.AsyncOptions {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new lib.CryptoError("BEGUN", "The work has begun"));
  return { signal: controller.signal, onProgress };
}

/** Zeros after a start that is soon found wrong. Memory that is never touched costs nothing. */
export function longFile(start: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  bytes.set(start);
  return bytes;
}

/** The least size that is sure to be refused. */
export function sizePast({ value, margin = 0 }: Limit): number {
  return Math.floor(value * (1 + margin)) + 1;
}

/** Whether the limit refuses the attempt. A refusal for another cause got past the limit. */
export async function isRefused(
  { code = "LIMIT_EXCEEDED", says = "" }: Limit,
  attempt: () => unknown,
): Promise<boolean> {
  try {
    await attempt();
    return false;
  } catch (error) {
    if (!(error instanceof lib.CryptoError)) throw error;
    return error.code === code && error.message.includes(says);
  }
}
