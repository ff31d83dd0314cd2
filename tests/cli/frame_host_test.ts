import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import * as fs from "node:fs";
import { COMMANDS } from "../../cli/commands.ts";
import { parseArguments } from "../../cli/flags.ts";
import { VERSION } from "../../core/version.ts";
import { assertThrowsCode, savedForms, test } from "../harness.ts";
import { openssl, run, runOk, start, tempDir } from "../host.ts";
import { tinsel, tinselOk, tinselProgram } from "./tinsel.ts";

const ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
const encrypt = ["enc", "-aes-128-cbc", "-pbkdf2", "-iter", "1", "-nosalt"];
const encrypted = () => openssl([...encrypt, "-pass", "pass:sécret"], { input: "data" }).stdout;

test("flags read as OpenSSL reads them", () => {
  const declared = {
    a: { help: "" },
    in: { help: "", value: "f" },
    opt: { help: "", value: "v", repeat: true },
  } as const;
  const named = { help: "", accepts: (name: string) => name === "sha1" };
  const args = ["--a", "-in", "-x", "-in=y=z", "-opt", "1", "-sha1", "-opt", "2", "--", "-a"];
  const parsed = parseArguments(args, declared, named);
  assertEquals([parsed.flags, parsed.named, parsed.operands], [
    { a: true, in: "y=z", opt: ["1", "2"] },
    ["sha1"],
    ["-a"],
  ]);
  for (const bad of ["-in", "-a=1", "-b", "-toString", "-sha1=1"]) {
    assertThrowsCode(() => parseArguments([bad], declared, named), "USAGE", bad);
  }
});

test("every command has -help, and refuses a flag that it lacks by name", async () => {
  for (const name of Object.keys(COMMANDS)) {
    assertStringIncludes((await tinselOk([name, "-help"])).stderr, `Usage: ${name} [options]`);
    const { status, text, stderr } = await tinsel([name, "-no_such_flag"]);
    assertEquals([status, text], [1, ""], name);
    assertStringIncludes(stderr, "-no_such_flag");
    assertStringIncludes((await tinselOk(["help"])).stderr, ` ${name} `);
  }
  assertEquals((await tinsel(["constructor"])).status, 1);
  assertEquals((await tinsel(["version", "stray"])).status, 1);
});

test("as a process it reads standard input, sets its status and prints no stack", () => {
  assertEquals(runOk(...tinselProgram(["version"])).text, `Tinsel ${VERSION}\n`);
  const traced = runOk(...tinselProgram(["dgst", "-r"]), {
    input: "abc",
    env: { TINSEL_TRACE: "backend" },
  });
  assertEquals(traced.text, `${ABC} *stdin\n`);
  assertStringIncludes(traced.stderr, "[backend] SHA-256 runs on ");
  const { status, stderr } = run(...tinselProgram(["pkey", "-in", "/no/such/file"]));
  assertEquals(status, 1);
  assertMatch(stderr, /^pkey: Cannot read \/no\/such\/file: no such file.*\n$/i);
});

test("an output file is replaced only on success, and a key's has mode 600", async () => {
  const dir = tempDir();
  const [out, link] = [`${dir}/out`, `${dir}/link`];
  fs.writeFileSync(out, "old", { mode: 0o644 });
  fs.symlinkSync(out, link);
  const decrypt = (password: string) =>
    tinsel([...encrypt, "-d", "-pass", `pass:${password}`, "-out", link], { input: encrypted() });
  assertEquals([(await decrypt("wrong")).status, fs.readFileSync(out, "utf8")], [1, "old"]);
  assertEquals([(await decrypt("sécret")).status, fs.readFileSync(out, "utf8")], [0, "data"]);
  await tinselOk(["genpkey", "-algorithm", "ED25519", "-out", out]);
  assertEquals(fs.statSync(out).mode & 0o777, 0o600);
  assert(fs.lstatSync(link).isSymbolicLink());
  assertEquals(fs.readdirSync(dir).sort(), ["link", "out"]);
  assertStringIncludes(
    (await tinsel(["rand", "-out", `${dir}/no/file`, "1"])).stderr,
    "Cannot write",
  );
});

test("an interrupted command leaves no draft behind", async () => {
  const dir = tempDir();
  using program = start(...tinselProgram([...encrypt, "-k", "x", "-out", `${dir}/out`]));
  program.child.stdin.write(new Uint8Array(100_000));
  for (let tries = 0; fs.readdirSync(dir).length === 0; tries++) {
    assert(tries < 3000, program.output());
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  program.child.kill("SIGINT");
  assert(await program.exited !== 0);
  assertEquals(fs.readdirSync(dir), []);
});

test("a password comes from each of OpenSSL's sources, and a file as editors save it", async () => {
  const [file, expected] = [`${tempDir()}/password`, encrypted()];
  const check = async (args: string[], options = {}) =>
    assertEquals(
      (await tinselOk([...encrypt, ...args], { input: "data", ...options })).stdout,
      expected,
    );
  await check(["-pass", "env:P"], { env: { P: "sécret" } });
  await check(["-pass", "stdin"], { input: "sécret\r\ndata" });
  await check([], { typed: ["sécret", "sécret"] });
  // Spaces and blank lines may be the password's own, so they count.
  for (const [name, bytes] of savedForms("sécret\nnext\n")) {
    fs.writeFileSync(file, bytes);
    const { stdout, stderr } = await tinselOk([...encrypt, "-pass", `file:${file}`], {
      input: "data",
    });
    const cause = /blank|space/.exec(name)?.[0];
    assertEquals(/Warning: .*(blank|space)/.exec(stderr)?.[1], cause, name);
    if (!cause) assertEquals(stdout, expected, name);
  }
  fs.writeFileSync(file, "a\u2028b\n");
  const [fromFile, fromFlag] = await Promise.all(
    [`file:${file}`, "pass:a\u2028b"].map((source) =>
      tinselOk([...encrypt, "-pass", source], { input: "data" })
    ),
  );
  assertEquals(fromFile.stdout, fromFlag.stdout);
  fs.writeFileSync(file, "sécret\n");
  await check(["-pass", `fd:${fs.openSync(file, "r")}`]);
  for (
    const [args, typed] of [[["-pass", "env:P"]], [["-pass", "hunter2"]], [[]], [[], ["a", "b"]]]
  ) {
    const { status, stderr } = await tinsel([...encrypt, ...args], { input: "data", typed });
    assertEquals(status, 1);
    assertNotMatch(stderr, /hunter2/);
  }
});

test("on a terminal it asks for the password, and does not show it", async () => {
  const dir = tempDir();
  fs.writeFileSync(`${dir}/in`, encrypted());
  const command = tinselProgram([...encrypt, "-d", "-in", `${dir}/in`, "-out", `${dir}/out`])
    .flat();
  using session = start("script", [
    "-qec",
    command.map((word) => `'${word}'`).join(" "),
    "/dev/null",
  ]);
  await session.waitFor(/password:/i);
  session.child.stdin.write("sécx\x7fret\n");
  assertEquals([await session.exited, fs.readFileSync(`${dir}/out`, "utf8")], [0, "data"]);
  assertNotMatch(session.output(), /séc/);
});
