import { assertEquals } from "@std/assert";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import process from "node:process";
import * as bio from "../../bio/mod.ts";
import { assertRejectsCode, runtime, seededRandom, test } from "../harness.ts";
import { freePort, openssl, projectDir, runOk, tempDir } from "../host.ts";
import { text } from "./pieces.ts";

test("a file goes through base64 both ways with openssl", async () => {
  const path = `${tempDir()}/a $(b) 'c' *?#.txt`;
  const data = seededRandom(1).generate(200_000);
  for (let i = 0; i < 2; i++) {
    await bio.bytesSource(data).pipeThrough(bio.encodeBase64Stream()).pipeTo(
      await bio.fileSink(path),
    );
  }
  writeFileSync(`${path}.bin`, data);
  assertEquals(readFileSync(path, "utf8"), openssl(["base64", "-in", `${path}.bin`]).text);
  assertEquals(statSync(path).mode & 0o777, 0o600);
  const rest = (await bio.fileSource(path, { start: 65 })).pipeThrough(bio.decodeBase64Stream());
  assertEquals(await bio.readAllBytes(rest), data.subarray(48));
});

test("a failed chain leaves the old file, and a good one replaces it", async () => {
  const folder = tempDir();
  writeFileSync(`${folder}/real`, "old", { mode: 0o640 });
  const save = async (base64: string) =>
    bio.bytesSource(base64).pipeThrough(bio.decodeBase64Stream()).pipeTo(
      await bio.fileSink(`${folder}/real`),
    );
  await assertRejectsCode(() => save("bmV3Y"), "INVALID_ENCODING");
  assertEquals([readdirSync(folder).sort(), readFileSync(`${folder}/real`, "utf8")], [
    ["real"],
    "old",
  ]);
  await save("bmV3");
  assertEquals(text(await bio.readAllBytes(await bio.fileSource(`${folder}/real`))), "new");
  assertEquals(statSync(`${folder}/real`).mode & 0o777, 0o640);
});

test("file failures are IO_ERROR", async () => {
  const folder = tempDir();
  await assertRejectsCode(() => bio.fileSource(`${folder}/none`), "IO_ERROR");
  await assertRejectsCode(async () => bio.readAllBytes(await bio.fileSource(folder)), "IO_ERROR");
  await assertRejectsCode(() => bio.fileSink(`${folder}/none/file`), "IO_ERROR");
  await assertRejectsCode(() => bio.fileSink(folder), "IO_ERROR");
});

test("a symbolic link is followed, and a failed chain leaves its file alone", async () => {
  const folder = tempDir();
  writeFileSync(`${folder}/real`, "a longer old text", { mode: 0o640 });
  symlinkSync("real", `${folder}/link`);
  const save = async (base64: string, options = {}) =>
    bio.bytesSource(base64).pipeThrough(bio.decodeBase64Stream()).pipeTo(
      await bio.fileSink(`${folder}/link`, options),
    );
  const state = () => [
    readdirSync(folder).sort(),
    lstatSync(`${folder}/link`).isSymbolicLink(),
    readFileSync(`${folder}/real`, "utf8"),
    statSync(`${folder}/real`).mode & 0o777,
  ];
  await assertRejectsCode(() => save("bmV3Y"), "INVALID_ENCODING");
  assertEquals(state(), [["link", "real"], true, "a longer old text", 0o640]);
  await save("bmV3");
  assertEquals(state(), [["link", "real"], true, "new", 0o640]);
  await save("", { mode: 0o600 });
  assertEquals(state(), [["link", "real"], true, "", 0o600]);
});

/** The arguments with which this runtime runs some code that has `bio`. */
function scriptArguments(code: string) {
  const script = `${tempDir()}/script.ts`;
  const library = JSON.stringify(`${projectDir}bio/mod.ts`);
  writeFileSync(script, `import * as bio from ${library};\n${code}`);
  return runtime === "deno" ? ["run", "-RW", "-c", `${projectDir}deno.json`, script] : [script];
}

test("the standard streams", () => {
  const args = scriptArguments(
    `await bio.standardInput().pipeThrough(bio.encodeHexStream()).pipeTo(bio.standardOutput());
    await bio.bytesSource("!").pipeTo(bio.standardOutput());
    await bio.bytesSource("note").pipeTo(bio.standardError());`,
  );
  const result = runOk(runtime, args, { input: "a".repeat(60_000) });
  assertEquals([result.text, result.stderr], ["61".repeat(60_000) + "!", "note"]);
});

test("/dev/stdout goes on where a redirected output stands", () => {
  const cwd = tempDir();
  writeFileSync(`${cwd}/log`, "first ");
  const args = scriptArguments(
    `await bio.bytesSource("next").pipeTo(await bio.fileSink("/dev/stdout"));`,
  );
  runOk("sh", ["-c", '"$@" >> log', "sh", process.execPath, ...args], { cwd });
  assertEquals(readFileSync(`${cwd}/log`, "utf8"), "first next");
});

test("a path that looks like a flag or a URL names a local file", async () => {
  const cwd = tempDir();
  mkdirSync(`${cwd}/s3:/bucket`, { recursive: true });
  const args = scriptArguments(
    `for (const path of ["-f", "-f", "s3://bucket/key", "s3://bucket/key"]) {
      await bio.bytesSource(path).pipeTo(await bio.fileSink(path));
      await (await bio.fileSource(path)).pipeTo(bio.standardOutput());
    }`,
  );
  // Should the path be taken for a URL, the request has no account and stays on this machine.
  const env = ["-i", `HOME=${cwd}`, `S3_ENDPOINT=http://127.0.0.1:${await freePort()}`];
  const { text } = runOk("env", [...env, process.execPath, ...args], { cwd });
  assertEquals(text, "-f-fs3://bucket/keys3://bucket/key");
  assertEquals(readFileSync(`${cwd}/s3:/bucket/key`, "utf8"), "s3://bucket/key");
});
