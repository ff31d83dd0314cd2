// Installs the development dependencies unless each is there at its pinned version.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import process from "node:process";

const root = new URL("../", import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));
const { dependencies, devDependencies } = read("package.json");

const installed = Object.entries({ ...dependencies, ...devDependencies }).every(([name, pin]) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(new URL(manifest, root)) && read(manifest).version === pin.split("@").at(-1);
});

if (!installed) {
  const command = "npm ci --include=dev --no-audit --no-fund --loglevel=error";
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: "inherit" }).status ?? 1;
}
