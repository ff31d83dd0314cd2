import { assertEquals, assertMatch } from "@std/assert";
import { runtime, test } from "../harness.ts";
import { freePort, openssl, projectDir, run, runOk, start, tempDir } from "../host.ts";

const program = (...args: string[]): [string, string[]] =>
  runtime === "deno"
    ? ["npm", ["start", "--silent", "--prefix", projectDir, "--", ...args]]
    : ["bun", [`${projectDir}examples/mutual-tls.ts`, ...args]];

test("the main job agrees, exchanges data and refuses a wrong host", () => {
  const lines = runOk(...program()).text.trimEnd().split("\n");
  assertEquals(lines.length, 3);
  assertMatch(lines[0], /^Agreed on TLSv1\.3, TLS_\w+$/);
  assertEquals(lines[1], "api.test answers: Hello, CN=alice");
  assertMatch(lines[2], /^Refused with HOSTNAME_MISMATCH: .*other\.test/);
});

test("given a server and a CA, it shows the chain and the verdict", async () => {
  const [cwd, port] = [tempDir(), await freePort()];
  const request = "req -x509 -newkey ed25519 -nodes -keyout key -out ca.pem -subj /CN=mine";
  openssl([...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"], { cwd });
  const address = `127.0.0.1:${port}`;
  using server = start("openssl", [
    "s_server",
    "-accept",
    address,
    "-cert",
    "ca.pem",
    "-key",
    "key",
  ], { cwd });
  await server.waitFor(/ACCEPT/);
  const env = { INIT_CWD: cwd };
  assertMatch(
    runOk(...program(address, "--ca", "ca.pem"), { cwd, env }).text,
    /^0 CN=mine\n.*\nTrusted as 127/,
  );
  const { status, text, stderr } = run(...program(address), { cwd, env });
  assertEquals([status, text.split("\n")[0]], [1, "0 CN=mine"]);
  assertMatch(stderr, /^Refused with DEPTH_ZERO_SELF_SIGNED_CERT: /);
  assertMatch(run(...program(address, "--key", "key"), { cwd, env }).stderr, /^Usage: /);
});
