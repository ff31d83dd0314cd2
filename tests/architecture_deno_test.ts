import { assert, assertEquals } from "@std/assert";
import { writeFileSync } from "node:fs";
import { posix } from "node:path";
import { VERSION } from "../core/version.ts";
import { listShared, test } from "./harness.ts";
import { projectDir, runOk, tempDir } from "./host.ts";
import { entryPoints, filesIn, readText, ROWS } from "./source.ts";

const areas = ROWS.flat();
const rowOf = (path: string) => ROWS.findIndex((row) => row.includes(path.split("/")[0]));
const sources = filesIn(areas).map(({ path, text }) => {
  const code = text.replace(/^\s*\/\*\*[^]*?\*\/|^\s*\/\/.*| \/\/ .*/gm, "");
  const imports = [
    ...code.matchAll(
      /(?:^(?:import|export)\b[^;"]*?\bfrom |^import |(?<!typeof )\bimport\()"([^"]+)"/gm,
    ),
  ]
    .map(([, name]) => name.startsWith(".") ? posix.join(path, "..", name) : name);
  return { path, code: code.replace(/"(?:[^"\\\n]|\\.)*"/g, '""'), imports };
});
const matching = (pattern: RegExp) =>
  sources.filter(({ code }) => pattern.test(code)).map(({ path }) => path);

test("an area imports only from the rows above its own", () => {
  const edges = sources.flatMap(({ path, imports }) => imports.map((target) => [path, target]));
  assert(edges.length > 1000);
  const allowed = ([path, target]: string[]) =>
    path.split("/")[0] === target.split("/")[0] ||
    (rowOf(target) >= 0 && rowOf(target) < rowOf(path)) ||
    (path === "core/encoding.ts" && target.startsWith("@std/encoding/")) ||
    (path.startsWith("ffi/") && target === "bun:ffi");
  assertEquals(edges.filter((edge) => !allowed(edge)), []);
});

test("the library uses web standards only", () => {
  const runtimes = matching(/\b(Deno|Bun)\s*[.?]|\b(globalThis|scope)\W+(Deno|Bun)\b/);
  assertEquals(runtimes.filter((path) => !/^(bio|ffi|cli)\//.test(path)), []);
  const node = matching(
    /\bBuffer[.(]|(?<![.#\w])process\.|\bgetBuiltinModule\b|(?<![.#\w])require\("/,
  );
  assertEquals(node.filter((path) => !path.startsWith("cli/")), []);
});

test("areas are flat, but for the families of evp and the commands", () => {
  const nested = /^(evp\/(digest|mac|cipher|kdf|pkey)|cli\/(commands|shared))\/[^/]+$/;
  assertEquals(sources.filter(({ path }) => path.split("/").length > 2 && !nested.test(path)), []);
});

test("the root holds every area's names, and no two areas share one", async () => {
  const names = [];
  for (const area of areas.filter((area) => area !== "ffi" && area !== "cli")) {
    names.push(...Object.keys(await import(`../${area}/mod.ts`)));
  }
  assertEquals(Object.keys(await import("../mod.ts")).sort(), names.sort());
});

test("the two manifests agree", () => {
  const [npm, jsr] = ["package.json", "deno.json"].map((name) => JSON.parse(readText(name)));
  assertEquals([npm.version, jsr.version], [VERSION, VERSION]);
  assertEquals(Object.entries(npm.exports).map(([name, { bun }]) => [name, bun]), entryPoints());
});

test("a bundler finds nothing to keep of an entry point that is only imported", () => {
  const input = entryPoints().map(([, file]) =>
    `import * as _${file.replace(/\W/g, "")} from "${file}";`
  );
  const flags = ["--bundle", "--format=esm", "--minify", "--external:bun:ffi", "--log-level=error"];
  assertEquals(
    runOk("esbuild", flags, { input: input.join("\n"), cwd: projectDir }).text.trim(),
    "",
  );
});

test("importing every entry point builds no table, compiles nothing and draws no randomness", () => {
  const script = `${tempDir()}/watch.js`;
  const files = entryPoints().map(([, file]) => projectDir + file);
  writeFileSync(
    script,
    `const seen = [];
    const watch = (owner, name, counts = () => true) => owner[name] = new Proxy(owner[name], {
      apply: (target, self, args) => (seen.push(name), Reflect.apply(target, self, args)),
      construct(target, args, newTarget) {
        const made = Reflect.construct(target, args, newTarget);
        const { stack } = new Error();
        // The one exception, which is not ours: the base64 alphabets of @std/encoding.
        const excused = made.length === 128 && stack.includes("/@std/encoding/");
        if (counts(made) && !excused) seen.push(name + stack);
        return made;
      },
    });
    for (const name of ["Module", "Instance", "Memory", "compile"]) watch(WebAssembly, name);
    for (const name of ["dlopen", "readFileSync", "connect"]) watch(Deno, name);
    for (const name of ["atob", "setTimeout", "fetch"]) watch(globalThis, name);
    for (const name of Object.getOwnPropertyNames(globalThis)) {
      if (/^(Big)?(Ui|I)nt\\d+Array$/.test(name)) watch(globalThis, name, (made) => made.length > 64);
    }
    watch(crypto, "getRandomValues");
    const globals = Object.getOwnPropertyNames(globalThis).length;
    const [root] = await Promise.all(${JSON.stringify(files)}.map((file) => import(file)));
    const atImport = [...seen, ...Object.getOwnPropertyNames(globalThis).slice(globals)];
    root.sha256(root.randomBytes(1));
    const compiled = seen.some((entry) => entry.startsWith("Module"));
    console.log(JSON.stringify([atImport, compiled && seen.includes("getRandomValues")]));`,
  );
  assertEquals(
    JSON.parse(runOk("deno", ["run", "-A", "-c", "deno.json", script], { cwd: projectDir }).text),
    [
      [],
      true,
    ],
  );
});

test("every file of test vectors is run by a test", async () => {
  const tests = filesIn(["tests"]).filter(({ text }) => text.includes("reportVectors("));
  const unknown = [];
  for (const set of ["nist-acvp", "rfc", "bignum", "boringssl", "botan"]) {
    for (const file of await listShared(`vectors/${set}`)) {
      const named = new RegExp(`["/]${file.replaceAll(".", "\\.")}"`);
      if (file !== "NOTICE.txt" && !tests.some(({ text }) => named.test(text))) unknown.push(file);
    }
  }
  assertEquals(unknown, []);
});
