/**
 * Runs one `.any.js` file of the Web Platform Tests on Deno or Bun, for `wpt.ts`, and prints its
 * result as a line of JSON. With no query in `location`, a file runs all of its variants.
 *
 * @module
 */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { runInThisContext } from "node:vm";
import type { FileResult } from "./wpt.ts";

/** A test, or the harness itself, once it has ended. Status 0 is success. */
interface Outcome {
  readonly name?: string;
  readonly status: number;
  readonly message: string | null;
}

interface Harness {
  add_completion_callback(callback: (tests: Outcome[], harness: Outcome) => void): void;
}

const [root, file, subject] = process.argv.slice(2);
const faults: string[] = [];

/** Runs a classic script. Some checkouts wrap one in a function, as their default export. */
function runScript(filename: string): void {
  const source = readFileSync(filename, "utf8");
  const unwrapped = source.replace(/^export default (?=function)/m, "(");
  runInThisContext(unwrapped === source ? source : `${unwrapped}\n)(globalThis)`, { filename });
}

function report(tests: Outcome[], harness: Outcome): void {
  const failed = tests.filter(({ status }) => status !== 0);
  if (harness.status !== 0) faults.push(`The harness failed: ${harness.message}`);
  if (tests.length === 0) faults.push("The file has no tests");
  const result: FileResult = {
    passed: tests.length - failed.length,
    failures: [...failed.map(({ name, message }) => `${name}: ${message}`), ...faults],
  };
  process.stdout.write(`\nWPT ${JSON.stringify(result)}\n`, () => process.exit(0));
}

if (subject === "tinsel") (await import("../webcrypto/mod.ts")).install();
Object.defineProperty(globalThis, "location", { value: new URL("https://wpt.test/") });
Object.assign(globalThis, {
  GLOBAL: { isWindow: () => false, isWorker: () => false, isShadowRealm: () => false },
});
process.on("unhandledRejection", (reason) => faults.push(`Unhandled rejection: ${reason}`));

// The harness assumes that all tests exist by the next microtask, so nothing below may await.
runScript(join(root, "resources/testharness.js"));
(globalThis as unknown as Harness).add_completion_callback(report);
for (const [, script] of readFileSync(file, "utf8").matchAll(/^\/\/ META: ?script=(\S+)/gm)) {
  runScript(join(script.startsWith("/") ? root : dirname(file), script));
}
runScript(file);
