// Runs one test file on Deno or Bun: entry_host.ts FILE [TEXT]
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { cleanUp, projectDir, sharedDir } from "./host.ts";
import { runRegistered } from "./registry.ts";

const [file, grep = ""] = process.argv.slice(2);
const ifPresent = <T>(path: string, read: (path: string) => T) =>
  Promise.resolve(existsSync(path) ? read(path) : undefined);

process.on("exit", cleanUp);
process.on("SIGTERM", () => process.exit(1));
await import(pathToFileURL(file).href);
const passed = await runRegistered({
  ci: process.env.CI === "true",
  grep,
  readFile: (root, path) =>
    ifPresent(
      join(root === "shared" ? sharedDir : projectDir, path),
      (path) => new Uint8Array(readFileSync(path)),
    ),
  listShared: (path) => ifPresent(join(sharedDir, path), (path) => readdirSync(path)),
  accelerate: async () => (await import("../ffi/mod.ts")).accelerate(),
});
process.stdout.write("", () => process.exit(passed ? 0 : 1));
