// Files and outside programs, for the tests that run on Deno and Bun.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { Missing } from "./registry.ts";

export const projectDir = fileURLToPath(new URL("..", import.meta.url));
export const sharedDir = join(projectDir, "..", "shared");

/** The path of a file that the project does not bring, or a skip. */
export function requirePath(path: string): string {
  if (!existsSync(path)) throw new Missing(`${path} is missing`);
  return path;
}
export function sharedPath(path: string): string {
  return requirePath(join(sharedDir, path));
}

/** Finds a program among the project's own tools or on the PATH, or skips the test. */
export function which(program: string): string {
  if (program.includes("/")) return requirePath(program);
  const folders = [join(projectDir, "node_modules/.bin"), ...process.env.PATH!.split(delimiter)];
  const path = folders.map((folder) => join(folder, program)).find(existsSync);
  if (!path) throw new Missing(`${program} is not installed`);
  return path;
}

const cleanUps: (() => void)[] = [];
/** Ends the programs and removes the folders that this process's tests left. */
export function cleanUp(): void {
  for (const step of cleanUps.splice(0).reverse()) step();
}

/** A new folder, removed when the file's tests end. */
export function tempDir(): string {
  const path = mkdtempSync(join(tmpdir(), "tinsel-"));
  cleanUps.push(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

export interface RunOptions {
  input?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string>;
}

function spawnOptions({ cwd, env }: RunOptions) {
  return { cwd, env: { ...process.env, NO_COLOR: "1", ...env } };
}

/** Runs a program to its end. This blocks: a peer of a server in this process takes `start`. */
export function run(program: string, args: readonly string[], options: RunOptions = {}) {
  const { input = "" } = options;
  // Deno writes all of the input before it reads, so a long one would block both ends of the pipes.
  const file = input.length > 32768 && join(tempDir(), "input");
  if (file) writeFileSync(file, input);
  const [command, words] = file
    ? ["sh", ["-c", 'cat "$0" | "$@"', file, which(program), ...args]]
    : [which(program), args];
  const result = spawnSync(command, words, {
    ...spawnOptions(options),
    input: file ? "" : input,
    maxBuffer: 2 ** 28,
    timeout: 240_000,
  });
  // A program may end without reading its input.
  if (result.error && result.status === null) throw result.error;
  const stdout = new Uint8Array(result.stdout);
  return { status: result.status, stdout, text: String(result.stdout), stderr: `${result.stderr}` };
}

/** As `run`, and throws unless the program succeeds. */
export function runOk(program: string, args: readonly string[], options: RunOptions = {}) {
  const result = run(program, args, options);
  if (result.status === 0) return result;
  throw new Error(`${program} ${args.join(" ")} failed:\n${result.stderr}${result.text}`);
}
export function openssl(args: readonly string[], options: RunOptions = {}) {
  return runOk("openssl", args, options);
}

/** Starts a program in the background. `using` ends it, and so does the end of the file's tests. */
export function start(program: string, args: readonly string[], options: RunOptions = {}) {
  const child = spawn(which(program), args, spawnOptions(options));
  let output = "";
  let ended = false;
  child.stdout.on("data", (chunk) => output += chunk);
  child.stderr.on("data", (chunk) => output += chunk);
  child.stdin.on("error", () => {});
  if (options.input !== undefined) child.stdin.end(options.input);
  // Not `child.kill`, which Deno ignores once the child has had any signal.
  function stop() {
    try {
      if (child.exitCode === null && child.signalCode === null) process.kill(child.pid!, "SIGKILL");
    } catch {
      // It has just ended.
    }
  }
  cleanUps.push(stop);
  return {
    child,
    /** Standard output and standard error so far. */
    output: () => output,
    /** The exit status. */
    exited: new Promise<number | null>((resolve) =>
      child.on("close", (status) => {
        ended = true;
        resolve(status);
      })
    ),
    /** Waits up to a minute for the output to match. */
    async waitFor(pattern: RegExp): Promise<RegExpMatchArray> {
      for (const deadline = Date.now() + 60_000;;) {
        const match = output.match(pattern);
        if (match) return match;
        if (ended || Date.now() > deadline) throw new Error(`No ${pattern} in:\n${output}`);
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
    },
    [Symbol.dispose]: stop,
  };
}

/** A loopback port that was free a moment ago. */
export function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address() as { port: number };
      server.close(() => resolve(port));
    });
  });
}

/** The folder that `../shared/inputs/make.sh` writes. It is made once a day; do not write to it. */
export function inputsDir(): string {
  const script = sharedPath("inputs/make.sh");
  const cache = join(projectDir, "node_modules", ".cache");
  const path = join(cache, `inputs-${new Date().toISOString().slice(0, 10)}`);
  if (existsSync(path)) return path;
  ["openssl", "keytool"].forEach(which);
  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(`${path}-`);
  runOk("bash", [script, draft], { env: { LC_ALL: "C.UTF-8" } });
  try {
    renameSync(draft, path);
  } catch {
    rmSync(draft, { recursive: true }); // Another test file got there first.
  }
  return path;
}
