// Bundle sizes, and what the first call costs in a cold process.
import { writeFileSync } from "node:fs";
import { bundle, SIZE_LIMITS } from "../tests/bundle.ts";
import { cleanUp, projectDir, runOk, tempDir } from "../tests/host.ts";
import { workerdArguments } from "../tests/workerd.ts";
import { figure, median, printTable, runtime } from "./harness.ts";

const RUNS = 11;

function medianRun(measure: () => number): number {
  return median(Array.from({ length: RUNS }, measure));
}

function row(name: string, value: number, limit: number): string[] {
  return [name, figure(value), `under ${limit}${value < limit ? "" : " **missed**"}`];
}

/** The milliseconds of a statement, right after the import in a new process. */
function firstCall(name: string, statement: string): number {
  const script = `${tempDir()}/first.ts`;
  writeFileSync(
    script,
    `import { ${name} } from "${projectDir}evp/mod.ts";
    const start = performance.now();
    ${statement};
    console.log(performance.now() - start);`,
  );
  const flags = runtime === "Deno" ? ["-c", "deno.json"] : [];
  return medianRun(() =>
    Number(runOk(runtime.toLowerCase(), ["run", ...flags, script], { cwd: projectDir }).text)
  );
}

/** A Worker's clock does not advance while it computes, so this times the whole workerd process. */
function workerRun(source: string): number {
  const args = workerdArguments(source, { esbuild: ["--minify"] });
  return medianRun(() => {
    const start = performance.now();
    runOk("workerd", args);
    return performance.now() - start;
  });
}

const whole = workerRun(
  `import * as all from "./mod.ts"; export default { test: () => void Object.keys(all) };`,
);
printTable("Start-up and size", [
  ["What", "Measured", "Target"],
  row("The first SHA-256, ms", firstCall("sha256", `sha256("abc")`), 5),
  row(
    "The first P-256 key and signature, ms",
    firstCall("p256", `p256.generateKey().sign("abc")`),
    20,
  ),
  row(
    "A Worker with the whole library, ms over an empty one",
    whole - workerRun("export default { test() {} };"),
    200,
  ),
  ...Object.entries(SIZE_LIMITS).map(([name, limit]) =>
    row(`A bundle of ${name}, KB`, bundle(name).length / 1000, limit / 1000)
  ),
]);
cleanUp();
