// The memory that each text parser needs on worst-case input, as a multiple of the input's size.
// Each file is read in its own process, and the figure is the growth in peak resident size, garbage
// included. A warm-up on a small file first excludes the engine's fixed overhead.
import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { attempt, casesOf, FACTOR, filled, textReaders } from "../tests/properties/text_memory.ts";
import { costOf } from "./cost.ts";
import { printTable, wanted } from "./harness.ts";

const LENGTH = 2 ** 24;
/** Even with `--smol`, Bun lets garbage grow in step with the live heap, which holds the file. */
const BUN_COLLECTS_OFTEN = { BUN_JSC_gcMaxHeapSize: "1000000" };

async function measure(readerIndex: number, caseIndex: number): Promise<number> {
  const reader = textReaders()[readerIndex];
  const [template, filler] = casesOf(reader)[caseIndex];
  const small = filled(template, filler, 2 ** 16);
  for (let i = 0; i < 16; i++) await attempt(reader, small);
  const file = filled(template, filler, reader.maxLength ?? LENGTH);
  const { megabytes } = await costOf(() => attempt(reader, file));
  return megabytes * 1e6 / file.length;
}

function inChild(readerIndex: number, caseIndex: number): number {
  // An engine with memory to spare lets garbage pile up, which would hide what the reader holds.
  const flags = "Deno" in globalThis
    ? ["-A", "--v8-flags=--expose-gc,--optimize-for-size"]
    : ["--smol"];
  const command = ["run", ...flags, fileURLToPath(import.meta.url)];
  const { status, stdout } = spawnSync(process.execPath, command, {
    env: { ...process.env, ...BUN_COLLECTS_OFTEN, TEXT_MEMORY_ROW: `${readerIndex} ${caseIndex}` },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    timeout: 60_000,
  });
  return status === 0 ? Number(stdout) : Infinity;
}

const row = process.env.TEXT_MEMORY_ROW?.split(" ").map(Number);
if (row) {
  console.log(String(await measure(row[0], row[1])));
} else {
  const rows = textReaders().flatMap((reader, index) => {
    if (!wanted(reader.title)) return [];
    const cases = casesOf(reader);
    const factors = cases.map((_, at) => inChild(index, at));
    const worst = Math.max(...factors);
    if (worst > FACTOR) process.exitCode = 1;
    const filler = JSON.stringify(cases[factors.indexOf(worst)][1].slice(0, 12));
    return [[reader.title, filler, worst.toFixed(1), worst > FACTOR ? "NO" : "yes"]];
  });
  printTable("Memory of the text readers", [
    ["Reader", "Costliest filler", "Times the input", `Within ${FACTOR}`],
    ...rows,
  ]);
}
