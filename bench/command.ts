// The CPU time of one run of `tinsel`, launcher included, compared with `openssl`. TINSEL_OTHER may
// name a checkout of another version, whose runs are interleaved with these.
import { dirname } from "node:path";
import process from "node:process";
import { builtPackage } from "../tests/cli/built_package.ts";
import { cleanUp, projectDir, runOk, which } from "../tests/host.ts";
import { samplesDir } from "../tests/samples.ts";
import { figure, median, printTable } from "./harness.ts";

const TURNS = 21;
const LINES = [
  "version",
  "x509 -in v1.crt -noout -enddate",
  "x509 -in v1.crt -noout -text",
  "verify -CAfile ec.crt v1.crt",
  "dgst -sha256 message.txt",
];

const other = process.env.TINSEL_OTHER;
const programs = {
  openssl: "openssl",
  "tinsel, built": `${builtPackage()}/cli/bin.js`,
  "tinsel, sources": `${projectDir}cli/bin.js`,
  ...other && { [other]: `${other}/cli/bin.js` },
};
// The launcher takes Bun if it finds one.
const options = {
  cwd: samplesDir(),
  env: { PATH: `${dirname(which("bun"))}:${process.env.PATH}`, TIMEFORMAT: "%3U %3S", LC_ALL: "C" },
};

function milliseconds(program: string, line: string): number {
  const { stderr } = runOk("bash", ["-c", `time "$0" ${line}`, program], options);
  const [user, system] = stderr.trim().split("\n").at(-1)!.split(" ").map(Number);
  return 1000 * (user + system);
}

function row(line: string): string[] {
  const turns = Array.from(
    { length: TURNS },
    () => Object.values(programs).map((program) => milliseconds(program, line)),
  );
  const medians = Object.keys(programs).map((_, i) => median(turns.map((turn) => turn[i])));
  return [`\`${line}\``, ...medians.map(figure)];
}

printTable("CPU milliseconds of one command, started in Bun", [
  ["Command", ...Object.keys(programs)],
  ...LINES.map(row),
]);
cleanUp();
