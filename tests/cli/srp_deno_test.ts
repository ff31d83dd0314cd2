import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createSrpVerifier, encodeSrpFile, parseSrpFile, srpGroup } from "../../srp/mod.ts";
import { test } from "../harness.ts";
import { openssl, run, tempDir } from "../host.ts";
import { tinsel, tinselOk, tinselProgram } from "./tinsel.ts";

const change = (
  old: string,
  next: string,
) => ["-modify", "-passin", `pass:${old}`, "-passout", `pass:${next}`];

function scratch() {
  const path = join(tempDir(), "users");
  return { path, srp: (...args: string[]) => ["srp", "-srpvfile", path, ...args] };
}

test("openssl srp accepts our verifiers in every group, and we accept its", async () => {
  const { path, srp } = scratch();
  const groups = ["1024", "1536", "2048", "3072", "4096", "6144", "8192"];
  for (const group of groups) {
    await tinselOk(
      srp("-add", "-gn", group, "-userinfo", "a\tnote", "-passout", "pass:first", `zoë${group}`),
    );
  }
  assertEquals(statSync(path).mode & 0o777, 0o600);
  assertEquals(run("openssl", srp(...change("wrong", "second"), "zoë1024")).status, 1);
  for (const group of groups) openssl(srp(...change("first", "second"), `zoë${group}`));
  for (const group of groups) openssl(srp("-add", "-gn", group, "-passout", "pass:second", group));
  const users = parseSrpFile(readFileSync(path));
  assertEquals([users.length, users[0].info], [14, "a\tnote"]);
  for (const user of users) {
    assertEquals(createSrpVerifier({ ...user, password: "second" }).verifier, user.verifier);
  }
});

test("a group that the file defines serves both programs", async () => {
  const { path, srp } = scratch();
  const group = { ...srpGroup(1024), name: "own", generator: 6n };
  writeFileSync(
    path,
    encodeSrpFile([createSrpVerifier({ username: "a", password: "first", group })]),
  );
  openssl(srp("-add", "-gn", "own", "-passout", "pass:second", "b"));
  await tinselOk(srp(...change("second", "third"), "b"));
  await tinselOk(srp("-add", "-gn", "own", "-passout", "pass:third", "c"));
  assertEquals(parseSrpFile(readFileSync(path)).map((user) => user.group), [group, group, group]);
});

test("users are listed, revoked and let in again as by OpenSSL", async () => {
  const { path, srp } = scratch();
  await tinselOk(srp("-add", "-gn", "1024", "alice", "bob"), {
    typed: ["pw1", "pw1", "pw2", "pw2"],
  });
  for (const action of ["-delete", "-add"]) {
    const before = readFileSync(path);
    openssl(srp(action, "bob"));
    const expected = readFileSync(path, "utf8");
    writeFileSync(path, before);
    await tinselOk(srp(action, "bob"));
    assertEquals(readFileSync(path, "utf8"), expected);
    const { stderr } = openssl(srp("-list"));
    assertEquals((await tinselOk(srp("-list"))).stderr, stderr);
    const ofBob = stderr.slice(stderr.indexOf('User entry "bob"'));
    assertEquals((await tinselOk(srp("-list", "bob"))).stderr, ofBob);
  }
  const config = `${path}.cnf`;
  writeFileSync(config, `[srp]\ndefault_srp = ours\n[ours]\nsrpvfile = ${path}\n`);
  assertStringIncludes((await tinselOk(["srp", "-config", config, "-list"])).stderr, '"alice"');
});

test("a run that fails changes nothing", async () => {
  const { path, srp } = scratch();
  const add = ["-add", "-gn", "1024", "-passout", "pass:first"];
  assertEquals((await tinsel(srp("-list"))).status, 1);
  assert(!existsSync(path));
  await tinselOk(srp(...add, "alice"));
  const before = readFileSync(path, "utf8");
  const failures: [string[], string][] = [
    [[...change("wrong", "second"), "alice"], "WRONG_PASSWORD"],
    [["-delete", "alice", "nobody"], "SRP_UNKNOWN_USER"],
    [[...add, "-gn", "512", "bob"], "SRP_UNKNOWN_GROUP"],
    [[...add, "bob\nV"], "INVALID_ARGUMENT"],
    [["-add", "bob"], "PASSWORD_REQUIRED"],
    [["-add", "-delete", "bob"], "Give one of"],
    [["-add"], "at least one user"],
  ];
  for (const [args, cause] of failures) {
    const { status, stderr } = await tinsel(srp(...args));
    assertStringIncludes(stderr, cause);
    assertEquals([status, readFileSync(path, "utf8")], [1, before]);
  }
});

test("comments, and groups that no user has yet, survive a change", async () => {
  const { path, srp } = scratch();
  const group = { ...srpGroup(1024), name: "own", generator: 6n };
  const file = encodeSrpFile([createSrpVerifier({ username: "a", password: "pw", group })]);
  const head = `# Ask Zoë first\n${file.split("\n")[0]}\n`;
  writeFileSync(path, head);
  await tinselOk(srp("-add", "-gn", "1024", "-passout", "pass:pw", "b"));
  await tinselOk(srp("-add", "-gn", "own", "-passout", "pass:pw", "c"));
  assert(readFileSync(path, "utf8").startsWith(head));
  assertEquals(parseSrpFile(readFileSync(path))[1].group, group);
});

test("runs at once lose no user", async () => {
  const { path, srp } = scratch();
  const names = ["a", "b", "c", "d"];
  await Promise.all(
    names.map((name) => tinselOk(srp("-add", "-gn", "1024", "-passout", "pass:first", name))),
  );
  assertEquals(parseSrpFile(readFileSync(path)).map(({ username }) => username).sort(), names);
});

test("the lock needs neither all of Deno's permissions nor room in the file's name", async () => {
  const add = ["-add", "-gn", "1024", "-passout", "pass:first", "bob"];
  const { path, srp } = scratch();
  const [deno, args] = tinselProgram(srp(...add), "deno");
  const few = ["--no-prompt", "--allow-read", "--allow-write", "--allow-env"];
  assertEquals(run(deno, args.flatMap((arg) => arg === "-A" ? few : arg)).status, 0);
  const long = path + "s".repeat(240);
  await tinselOk(["srp", "-srpvfile", long, ...add]);
  for (const file of [path, long]) assertEquals(parseSrpFile(readFileSync(file)).length, 1);
});
