/**
 * Runs BoringSSL's TLS test runner (BoGo) against the shim, and counts the results.
 *
 *     deno task bogo RUNNER [the runner's own flags, such as -test "Renegotiate-*"]
 *
 * RUNNER is what `go test -c` builds in `ssl/test/runner` of google/boringssl.
 *
 * @module
 */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { listenTcp } from "../../bio/mod.ts";
import type { Transport } from "../../core/mod.ts";
import { playCase } from "./shim.ts";

/** Patterns of cases, under the reason why they are not run. */
type Patterns = Readonly<Record<string, readonly string[]>>;

interface Config {
  /** Features that the library lacks on purpose. */
  readonly lacking: Patterns;
  /** The flags that ask for such features, with spaces between them. flags.ts reads these. */
  readonly flags: Readonly<Record<string, string>>;
  /** Where the library deliberately differs from BoringSSL. */
  readonly choices: Patterns;
  /** For each error of BoringSSL's, the codes that stand for it. */
  readonly errors: Readonly<Record<string, readonly string[]>>;
}

/**
 * The runner starts a program for each case. Starting a runtime would cost ten times what the case
 * does, so that program only hands its arguments to this process, and exits as it is told.
 */
function writeRelay(dir: string, port: number): string {
  const script = String.raw`#!/usr/bin/env bash
    [ "$1" = -is-handshaker-supported ] && echo No && exit
    exec 3<>/dev/tcp/127.0.0.1/${port} || exit 90
    printf '%s\0' $# "$@" >&3
    read -r code message <&3 || exit 90
    [ -z "$message" ] || echo "$message" >&2
    exit "$code"
  `;
  writeFileSync(join(dir, "shim"), script, { mode: 0o755 });
  return join(dir, "shim");
}

async function answerRelay({ readable, writable }: Transport): Promise<void> {
  let text = "";
  for await (const chunk of readable) {
    const [count, ...args] = (text += String.fromCharCode(...chunk)).split("\0");
    if (args.length <= Number(count)) continue;
    const { code, message } = await playCase(args.slice(0, -1));
    return await new Blob([`${code} ${message.replaceAll("\n", " ")}\n`]).stream().pipeTo(writable);
  }
}

function writeRunnerConfig(dir: string): string {
  const config: Config = JSON.parse(readFileSync(new URL("config.json", import.meta.url), "utf8"));
  const disabled = Object.entries({ ...config.lacking, ...config.choices })
    .flatMap(([reason, patterns]) => patterns.map((pattern) => [pattern, reason]));
  const errors = Object.entries(config.errors).map((
    [theirs, ours],
  ) => [theirs, ours.map((code) => `<${code}>`)]);
  writeFileSync(
    join(dir, "config.json"),
    JSON.stringify({
      DisabledTests: Object.fromEntries(disabled),
      ErrorMap: Object.fromEntries(errors),
      HalfRTTTickets: 0,
    }),
  );
  return join(dir, "config.json");
}

async function run(runner: string, flags: readonly string[], dir: string): Promise<number> {
  const results = join(dir, "results.json");
  using listener = await listenTcp();
  const args = [
    ...[
      "-shim-path",
      writeRelay(dir, listener.address.port),
      "-shim-config",
      writeRunnerConfig(dir),
    ],
    ...["-allow-unimplemented", "-idle-timeout", "60s", "-json-output", results, ...flags],
  ];
  const { status } = new Deno.Command(resolve(runner), { args, cwd: dir }).spawn();
  status.then(() => listener.close());
  for await (const relay of listener) {
    answerRelay(relay).catch(console.error).finally(() => relay.close());
  }
  const { PASS = 0, FAIL = 0, SKIP = 0 } =
    JSON.parse(readFileSync(results, "utf8")).num_failures_by_type;
  console.log(`${PASS} passed, ${FAIL} failed, ${SKIP} need a feature that the library lacks`);
  return (await status).code;
}

const [runner, ...flags] = Deno.args;
if (!runner) {
  console.error("Usage: deno task bogo RUNNER [FLAG…]");
  Deno.exit(2);
}
const dir = mkdtempSync(join(tmpdir(), "tinsel-bogo-"));
try {
  Deno.exitCode = await run(runner, flags, dir);
} finally {
  rmSync(dir, { recursive: true });
}
