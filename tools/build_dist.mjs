// Builds dist/ for npm and git installs: a JavaScript file and a declaration file per module, so
// that each module exists once and bundlers can leave out the unused ones.
import { execFile } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { bundleVerify } from "./build_command.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const filesIn = (folder, extension) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`);

const entryPoints = Object.values(JSON.parse(readFileSync("deno.json", "utf8")).exports);
const areas = new Set(entryPoints.flatMap((path) => path.split("/").slice(1, -1)));

function compile() {
  return build({
    entryPoints: ["mod.ts", ...[...areas].flatMap((area) => filesIn(area, ".ts"))],
    outdir: "dist",
    format: "esm",
    target: "es2022",
    logLevel: "error",
  });
}

/** `deno task check` checks the types, so this only emits declarations. */
function declare() {
  return promisify(execFile)(process.execPath, [
    "node_modules/typescript/bin/tsc",
    ...["--declaration", "--emitDeclarationOnly", "--noCheck", "--allowImportingTsExtensions"],
    ...["--target", "esnext", "--module", "nodenext", "--rootDir", ".", "--outDir", "dist"],
    ...entryPoints,
  ]);
}

/** Neither compiler changes the `.ts` in an import. */
function pointImportsAtJavaScript(path) {
  const specifier = /(\bfrom |\bimport[ (])"(\.\.?\/[^"]+)\.ts"/g;
  writeFileSync(path, readFileSync(path, "utf8").replace(specifier, '$1"$2.js"'));
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([compile(), declare()]);
[...filesIn("dist", ".js"), ...filesIn("dist", ".d.ts")].forEach(pointImportsAtJavaScript);
for (const path of filesIn("workers", ".wasm")) copyFileSync(path, `dist/${path}`);
await bundleVerify(process.cwd());
