// Benchmarks implementations ("contenders") in interleaved turns, in one process, and prints
// Markdown tables.
import { appendFileSync } from "node:fs";
import process from "node:process";
import { parseArgs } from "node:util";
import {
  availableBackends,
  type Backend,
  type NamedAlgorithm,
  pinBackend,
  unpinBackend,
} from "../core/backend.ts";
import { accelerate } from "../ffi/mod.ts";
import { cpuMilliseconds } from "./cost.ts";

const { values } = parseArgs({
  args: process.argv.slice(2),
  options: {
    cpu: { type: "boolean", default: false },
    grep: { type: "string", default: "" },
    rounds: { type: "string", default: "7" },
    slice: { type: "string", default: "30" },
    json: { type: "string" },
  },
});

/** The runtime that is being measured. */
export const runtime: string = "Bun" in globalThis ? "Bun" : "Deno";

/** Whether this row name matches `--grep`. */
export function wanted(name: string): boolean {
  return new RegExp(values.grep, "i").test(name);
}

/** The wall-clock time in milliseconds, or with `--cpu` this process's CPU time. */
export function now(): number {
  return values.cpu ? cpuMilliseconds() : performance.now();
}

/** One operation. It may return a promise. */
export type Operation<T> = () => T | Promise<T>;

/** One benchmark: the same operation in Tinsel and in the peer libraries. */
export interface Row<T> {
  /** The work, such as `"SHA-256, 16 KiB"`. */
  readonly name: string;
  /** The bytes that one operation handles, to show MB/s in place of operations a second. */
  readonly bytes?: number;
  /** The algorithm whose back ends to try. Default: `wasm` and `native`. */
  readonly algorithm?: NamedAlgorithm;
  /** Sets up our operation. It is called once for each back end, with that one pinned. */
  ours(): Operation<T> | Promise<Operation<T>>;
  /** The peers' operations, by name. */
  readonly peers: Readonly<Record<string, Operation<T>>>;
  /** Whether a contender's result is right. Default: it has the same bytes as ours. */
  check?(result: T, contender: string): boolean | Promise<boolean>;
  /** The ratio to reach against a peer, on `wasm` unless another back end is named. */
  readonly target?: { readonly peer: string; readonly ratio: number; readonly backend?: Backend };
}

/** What `--json` records of a row: operations a second, by contender. */
export interface Result {
  readonly runtime: string;
  readonly table: string;
  readonly name: string;
  readonly bytes?: number;
  readonly rates: Record<string, { readonly median: number; readonly spread: number }>;
  readonly target?: Row<unknown>["target"] & { readonly reached: number };
}

interface Contender {
  readonly name: string;
  readonly backend?: Backend;
  readonly operation: Operation<unknown>;
  readonly rates: number[];
}

/** Operations a second over at least `duration` milliseconds. */
async function turn({ backend, operation }: Contender, duration: number): Promise<number> {
  pinBackend(backend ?? "wasm");
  const start = now();
  let count = 0;
  for (let batch = 1; now() - start < duration; batch = Math.ceil(count / 4)) {
    for (let i = 0; i < batch; i++) {
      const result = operation();
      if (result instanceof Promise) await result;
    }
    count += batch;
  }
  return 1000 * count / (now() - start);
}

function quantile(samples: readonly number[], fraction: number): number {
  return samples.toSorted((a, b) => a - b)[Math.round((samples.length - 1) * fraction)];
}

/** The middle sample. */
export function median(samples: readonly number[]): number {
  return quantile(samples, 0.5);
}

function comparable(result: unknown): string {
  return String(
    result instanceof ArrayBuffer
      ? new Uint8Array(result)
      : Object(result).length
      ? Array.from(result as Uint8Array)
      : result,
  );
}

async function enter<T>(row: Row<T>): Promise<Contender[]> {
  const native: Backend[] = await accelerate() ? ["native"] : [];
  const backends: Backend[] = row.algorithm
    ? availableBackends(row.algorithm).reverse()
    : ["wasm", ...native];
  const contenders: Contender[] = [];
  for (const backend of backends) {
    pinBackend(backend);
    contenders.push({ name: backend, backend, operation: await row.ours(), rates: [] });
  }
  for (const [name, operation] of Object.entries(row.peers)) {
    contenders.push({ name, operation, rates: [] });
  }
  let first: string | undefined;
  for (const { name, backend, operation } of contenders) {
    pinBackend(backend ?? "wasm");
    const result = await operation() as T;
    const right = row.check
      ? await row.check(result, name)
      : result !== undefined && comparable(result) === (first ??= comparable(result));
    if (!right) throw new Error(`${row.name}: ${name} gives a wrong result`);
  }
  return contenders;
}

async function measure<T>(table: string, row: Row<T>): Promise<Result> {
  const contenders = await enter(row);
  const slice = Number(values.slice);
  for (const each of contenders) await turn(each, 5 * slice); // Warms the compilers up.
  for (let round = 0; round < Number(values.rounds); round++) {
    for (const each of contenders) each.rates.push(await turn(each, slice));
  }
  unpinBackend();
  const rates = Object.fromEntries(contenders.map(({ name, rates }) => {
    const middle = median(rates);
    const spread = (quantile(rates, 0.75) - quantile(rates, 0.25)) / 2 / middle;
    return [name, { median: middle, spread }];
  }));
  const { name, bytes, target } = row;
  const reached = target && rates[target.backend ?? "wasm"]?.median / rates[target.peer].median;
  return { runtime, table, name, bytes, rates, target: target && { ...target, reached: reached! } };
}

/** A number to three significant digits. */
export function figure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

/** Prints a Markdown table under a heading. */
export function printTable(
  title: string,
  rows: readonly (readonly string[])[],
  where = `, on ${runtime}`,
): void {
  const [head, ...body] = rows;
  const lines = [head, head.map(() => "---"), ...body].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n### ${title}${where}\n\n${lines.join("\n")}`);
}

/** Measures each row and prints the table. */
export async function compare(title: string, rows: readonly Row<unknown>[]): Promise<void> {
  const results: Result[] = [];
  for (const row of rows) if (wanted(row.name)) results.push(await measure(title, row));
  if (results.length === 0) return;
  const columns = [...new Set(results.flatMap(({ rates }) => Object.keys(rates)))];
  printTable(title, [
    ["Work", "Unit", ...columns, "Ratio", "Target"],
    ...results.map(({ name, bytes, rates, target }) => [
      name,
      bytes ? "MB/s" : "op/s",
      ...columns.map((column) => {
        if (!rates[column]) return "";
        const { median, spread } = rates[column];
        return `${figure(median * (bytes ? bytes / 1e6 : 1))} ±${Math.round(100 * spread)}%`;
      }),
      target ? `${target.reached.toFixed(2)}× ${target.peer}` : "",
      target ? `${target.ratio}×${target.reached >= target.ratio ? "" : " **missed**"}` : "",
    ]),
  ]);
  if (values.json) {
    appendFileSync(
      values.json,
      results.map((r) => `${JSON.stringify(r)}\n`).join(""),
    );
  }
}
