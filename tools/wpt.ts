/**
 * Runs the Web Platform Tests for Web Crypto, each file in a process of its own.
 *
 *     deno task wpt DIR [--on deno|bun] [--built-in] [--grep TEXT] [--verbose]
 *
 * DIR is a WPT checkout: the folder that holds `WebCryptoAPI/` and `resources/`.
 *
 * @module
 */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/** The result of one file. An error in the file as a whole counts as a failure. */
export interface FileResult {
  readonly passed: number;
  readonly failures: readonly string[];
}

const USAGE = "Usage: deno task wpt DIR [--on deno|bun] [--built-in] [--grep TEXT] [--verbose]";
const RUNTIMES: Readonly<Record<string, readonly string[]>> = { deno: ["run", "-A"], bun: ["run"] };
/** These need a browser, or in the case of `getRandomValues` one version of its quota error. */
const LEFT_OUT = /crashtests|idlharness|historical|getRandomValues/;
const FILE_TIMEOUT = 20 * 60_000;
const FAILURES_SHOWN = 3;

function refuse(message: string): never {
  console.error(`${message}\n${USAGE}`);
  Deno.exit(2);
}

function nearby(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

function runFile(runtime: string, root: string, file: string, subject: string): FileResult {
  const installed = nearby(`../node_modules/.bin/${runtime}`);
  const { stdout, stderr, error } = spawnSync(
    existsSync(installed) ? installed : runtime,
    [...RUNTIMES[runtime], nearby("wpt_file.ts"), root, file, subject],
    { encoding: "utf8", timeout: FILE_TIMEOUT, maxBuffer: 2 ** 28 },
  );
  const report = stdout?.match(/^WPT (.*)$/m);
  if (report) return JSON.parse(report[1]);
  return { passed: 0, failures: [`The file did not finish: ${error?.message ?? stderr.trim()}`] };
}

function readArguments(): {
  values: { on?: string; "built-in"?: boolean; grep?: string; verbose?: boolean };
  positionals: string[];
} {
  const text = { type: "string" } as const, flag = { type: "boolean" } as const;
  try {
    const options = { on: text, "built-in": flag, grep: text, verbose: flag };
    return parseArgs({ args: Deno.args, options, allowPositionals: true });
  } catch (error) {
    refuse((error as Error).message);
  }
}

function main(): void {
  const { values, positionals } = readArguments();
  const { on = "deno", grep = "", verbose } = values;
  if (positionals.length !== 1) refuse("Name one WPT checkout");
  if (!Object.hasOwn(RUNTIMES, on)) refuse(`There is no runtime called ${on}`);
  const root = resolve(Deno.env.get("INIT_CWD") ?? ".", positionals[0]);
  for (const needed of ["WebCryptoAPI", "resources/testharness.js"]) {
    if (!existsSync(join(root, needed))) {
      refuse(`${root} is not a WPT checkout: it lacks ${needed}`);
    }
  }
  const files = readdirSync(join(root, "WebCryptoAPI"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".any.js") && !LEFT_OUT.test(file) && file.includes(grep))
    .sort();
  if (files.length === 0) refuse("No test file matches");

  const subject = values["built-in"] ? "built-in" : "tinsel";
  let passedFiles = 0, passedTests = 0, failedTests = 0;
  for (const file of files) {
    const { passed, failures } = runFile(on, root, join(root, "WebCryptoAPI", file), subject);
    const verdict = failures.length === 0 ? "ok  " : "FAIL";
    console.log(`${verdict} ${file} ${passed}/${passed + failures.length}`);
    for (const failure of verbose ? failures : failures.slice(0, FAILURES_SHOWN)) {
      console.log(`       ${verbose ? failure : failure.slice(0, 300)}`);
    }
    if (failures.length === 0) passedFiles++;
    passedTests += passed;
    failedTests += failures.length;
  }
  const tests = `${passedTests} of ${passedTests + failedTests} tests`;
  console.log(`${subject} on ${on}: ${passedFiles} of ${files.length} files, ${tests}`);
  Deno.exit(failedTests === 0 ? 0 : 1);
}

if (import.meta.main) main();
