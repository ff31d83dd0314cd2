// Runs every ```ts block of the README, the guides and the JSDoc, each as a module of its own.
import { assertEquals, assertGreater } from "@std/assert";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { test } from "./harness.ts";
import { projectDir, run, tempDir } from "./host.ts";
import { filesIn, readText, ROWS } from "./source.ts";

const documents = [
  ...["README.md", "CONTRIBUTING.md"].map((path) => ({ path, text: readText(path) })),
  ...filesIn(["docs", "examples"], ".md"),
  ...filesIn(ROWS.flat()).map(({ path, text }) => ({ path, text: text.replace(/^ *\* ?/gm, "") })),
];
const examples = documents.flatMap(({ path, text }) =>
  [...text.matchAll(/^```ts\n([^]*?)^```$/gm)].map(({ 1: code, index }) => ({
    name: `${path}:${text.slice(0, index).split("\n").length}`,
    code,
  }))
);

// They must lie inside the project to import it by its name.
const folder = mkdtempSync(`${projectDir}.examples-`);
process.on("exit", () => rmSync(folder, { recursive: true }));
const files = examples.map(({ name, code }) => {
  const file = `${folder}/${name.replace(/\W/g, "_")}.ts`;
  writeFileSync(file, `${code}\nexport {};\n`);
  return file;
});

test("the examples have the right types", () => {
  assertGreater(examples.length, 100);
  const { status, stderr } = run("deno", ["check", "--quiet", ...files], { cwd: projectDir });
  assertEquals(status, 0, stderr);
});

examples.forEach(({ name }, index) =>
  test(`the example at ${name} runs`, async () => {
    const [log, cwd] = [console.log, `${tempDir()}/work`];
    mkdirSync(cwd);
    process.chdir(cwd);
    console.log = () => {};
    try {
      await import(files[index]);
    } finally {
      console.log = log;
      process.chdir(projectDir);
    }
  })
);
