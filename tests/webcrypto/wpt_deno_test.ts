import { assertEquals, assertMatch } from "@std/assert";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "../harness.ts";
import { projectDir, run, tempDir } from "../host.ts";

/** As much of `testharness.js` as the runner relies on. */
const HARNESS = `function (self) {
  const tests = [];
  self.promise_test = (run, name) => tests.push(
    run().then(() => ({ name, status: 0 }), ({ message }) => ({ name, status: 1, message })),
  );
  self.add_completion_callback = (done) =>
    queueMicrotask(async () => done(await Promise.all(tests), { status: 0 }));
}`;

function checkout(harness: string): string {
  const dir = tempDir();
  const files = {
    "resources/testharness.js": harness,
    "common/name.js": 'const name = "cSHAKE128";',
    "WebCryptoAPI/a/good.any.js": `// META: script=/common/name.js
      promise_test(() => crypto.subtle.digest({ name, outputLength: 8 }, new Uint8Array(1)), "one");`,
    "WebCryptoAPI/bad.any.js":
      'promise_test(() => crypto.subtle.digest("none", new Uint8Array(1)), "two");',
    "WebCryptoAPI/broken.any.js": "missing();",
    "WebCryptoAPI/historical.any.js": "missing();",
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  return dir;
}

const wpt = (...flags: string[]) =>
  run("deno", ["run", "-A", "tools/wpt.ts", ...flags], { cwd: projectDir });

test("the runner counts a failed test and a broken file as failures", () => {
  const { status, text } = wpt(checkout(`(${HARNESS})(self);`));
  assertEquals(status, 1);
  assertMatch(
    text,
    /ok +a\/good.*1\/1\nFAIL bad.*\n +two: There is no algorithm[^]*FAIL broken[^]*1 of 3 files, 1 of 3 tests/,
  );
});

test("the runner takes a harness that is a default export, on Bun too", () => {
  const { status, text } = wpt(
    checkout(`export default ${HARNESS}`),
    "--on",
    "bun",
    "--grep",
    "good",
  );
  assertEquals(status, 0, text);
});

test("the runner says what a folder lacks", () => {
  const { status, stderr } = wpt(tempDir());
  assertEquals(status, 2);
  assertMatch(String(stderr), /not a WPT checkout/);
});
