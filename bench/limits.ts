// The cost of refusing input that exceeds each limit, and how cost grows with input below the
// limits. Each row runs in its own process. Time is CPU time. Memory is the growth in peak resident
// size after the input has been built, which can be measured only on Linux.
import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { isRefused, sizePast } from "../tests/properties/limit.ts";
import { allLimits } from "../tests/properties/limits.ts";
import { allShapes } from "../tests/properties/shapes.ts";
import { type Cost, costOf } from "./cost.ts";
import { printTable, wanted } from "./harness.ts";

const MAX_MILLISECONDS = 1000;
const MAX_MEGABYTES = 128;
/** Ten times the input costs a hundred times as much where the work is quadratic. */
const MAX_GROWTH = 25;
/** Smaller measurements are mostly noise, and are rounded up to these. */
const LEAST = { milliseconds: 5, megabytes: 4 };

async function measureRefusal(index: number): Promise<Cost[]> {
  const limit = allLimits()[index];
  const attempt = await limit.prepare(sizePast(limit));
  return [
    await costOf(async () => {
      if (!await isRefused(limit, attempt)) throw new Error("The input was not refused");
    }),
  ];
}

async function measureGrowth(index: number): Promise<Cost[]> {
  const { size, prepare } = allShapes()[index];
  const costs = [];
  for (const factor of [0.1, 1, 10]) costs.push(await costOf(await prepare(size * factor)));
  return costs.slice(1);
}

function inChild(table: string, index: number): Cost[] | undefined {
  const flags = "Deno" in globalThis ? ["-A", "--v8-flags=--expose-gc"] : [];
  const command = ["run", ...flags, fileURLToPath(import.meta.url)];
  const { status, stdout } = spawnSync(process.execPath, command, {
    env: { ...process.env, LIMITS_ROW: `${table} ${index}` },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    timeout: 60_000,
  });
  return status === 0 ? JSON.parse(stdout) : undefined;
}

function verdict(isGood: boolean): string {
  if (!isGood) process.exitCode = 1;
  return isGood ? "yes" : "NO";
}

function refusalRow(title: string, index: number): string[] {
  const [{ milliseconds = NaN, megabytes = NaN } = {}] = inChild("refusal", index) ?? [];
  const isGood = milliseconds <= MAX_MILLISECONDS && megabytes <= MAX_MEGABYTES;
  return [title, milliseconds.toFixed(0), megabytes.toFixed(0), verdict(isGood)];
}

function growthRow(title: string, index: number): string[] {
  const [small, large] = inChild("growth", index) ?? [];
  const cells = (["milliseconds", "megabytes"] as const).map((unit) => {
    const growth = large?.[unit] / Math.max(small?.[unit], LEAST[unit]);
    return { growth, text: `${small?.[unit].toFixed(0)} → ${large?.[unit].toFixed(0)}` };
  });
  const isGood = cells.every(({ growth }) => growth <= MAX_GROWTH);
  return [title, ...cells.map(({ text }) => text), verdict(isGood)];
}

function rowsOf(cases: { title: string }[], row: typeof growthRow): string[][] {
  return cases.flatMap(({ title }, index) => wanted(title) ? [row(title, index)] : []);
}

const [table, index] = process.env.LIMITS_ROW?.split(" ") ?? [];
if (table) {
  const measure = table === "refusal" ? measureRefusal : measureGrowth;
  console.log(JSON.stringify(await measure(Number(index))));
} else {
  printTable("Refusing input past a limit", [
    ["Limit", "ms", "MB", `Within 1 s and ${MAX_MEGABYTES} MB`],
    ...rowsOf(allLimits(), refusalRow),
  ]);
  printTable("Ten times the input", [
    ["Input", "ms", "MB", "Linear"],
    ...rowsOf(allShapes(), growthRow),
  ]);
}
