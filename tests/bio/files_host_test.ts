import { assertEquals } from "@std/assert";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import * as bio from "../../bio/mod.ts";
import { assertRejectsCode, runtime, seededRandom, test } from "../harness.ts";
import { openssl, projectDir, runOk, tempDir } from "../host.ts";
import { text } from "./pieces.ts";

test("a file goes through base64 both ways with openssl", async () => {
  const path = `${tempDir()}/a $(b) 'c' *?#.txt`;
  const data = seededRandom(1).generate(200_000);
  for (let i = 0; i < 2; i++) {
    await bio.bytesSource(data).pipeThrough(bio.encodeBase64Stream()).pipeTo(
      await bio.fileSink(path),
    );
  }
  assertEquals(readFileSync(path, "utf8"), openssl(["base64"], { input: data }).text);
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

test("the standard streams", () => {
  const script = `${tempDir()}/script.ts`;
  writeFileSync(
    script,
    `import * as bio from ${JSON.stringify(`${projectDir}bio/mod.ts`)};
    await bio.standardInput().pipeThrough(bio.encodeHexStream()).pipeTo(bio.standardOutput());
    await bio.bytesSource("!").pipeTo(bio.standardOutput());
    await bio.bytesSource("note").pipeTo(bio.standardError());`,
  );
  const args = runtime === "deno"
    ? ["run", "--config", `${projectDir}deno.json`, script]
    : [script];
  const result = runOk(runtime, args, { input: "a".repeat(100_000) });
  assertEquals([result.text, result.stderr], ["61".repeat(100_000) + "!", "note"]);
});
