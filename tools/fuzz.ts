// Feeds mutants of valid inputs to the parsers and protocol engines. See fuzz/README.md.
import { parseArgs } from "node:util";
import { type Finding, GROUPS, moduleOf, runCampaign, type Tally } from "./fuzz/campaign.ts";

const USAGE = `deno task fuzz [${GROUPS.join("|")}] [--seconds N] [--seed N] [--target NAME] ` +
  "[--cases N]";

function usage(cause: string): never {
  console.error(`${cause}\nUsage: ${USAGE}`);
  Deno.exit(2);
}

function readArguments(): {
  groups: readonly string[];
  values: Record<string, string | undefined>;
} {
  const text = { type: "string" } as const;
  const options = { seconds: text, seed: text, target: text, cases: text };
  try {
    const { positionals, values } = parseArgs({ args: Deno.args, options, allowPositionals: true });
    const unknown = positionals.find((group) => !GROUPS.includes(group));
    if (unknown) usage(`There is no group "${unknown}"`);
    return { groups: positionals.length > 0 ? positionals : GROUPS, values };
  } catch (error) {
    usage((error as Error).message);
  }
}

function wholeNumber(text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) < 2 ** 32) return Number(text);
  usage(`"${text}" is not a whole number from ${least} to ${2 ** 32 - 1}`);
}

function printTallies(tallies: Tally[]): void {
  const row = (name: string, ...cells: (string | number)[]) =>
    console.log(name.padEnd(28) + cells.map((cell) => String(cell).padStart(12)).join(""));
  row("target", "cases", "accepted", "error codes", "slowest ms", "its seed");
  for (const { target, cases, accepted, codes, slowest } of tallies) {
    row(target, cases, accepted, codes.size, Math.round(slowest.milliseconds), slowest.seed);
  }
}

const { groups, values } = readArguments();
const cases = wholeNumber(values.cases, 1);
const seconds = wholeNumber(values.seconds, 1) ?? (cases ? undefined : 60);
const seed = wholeNumber(values.seed, 0) ?? crypto.getRandomValues(new Uint32Array(1))[0];

for (const group of groups) {
  console.log(`${group}: from seed ${seed}`);
  const seen = new Set<string>();
  let findings = 0;
  const print = ({ kind, target, seed, detail }: Finding) => {
    findings++;
    // One fault is met many times, so each place is printed once.
    const place = `${kind} ${kind === "forgery" ? target : ""} ${detail.match(/file:\S+/)}`;
    if (seen.has(place)) return;
    seen.add(place);
    console.log(`\n${kind}: ${detail.slice(0, 2000)}`);
    console.log(`Replay: deno task fuzz ${group} --target ${target} --seed ${seed} --cases 1\n`);
  };
  const job = { module: moduleOf(group), target: values.target, seed, seconds, cases };
  const tallies = await runCampaign(job, print);
  printTallies(tallies);
  const total = tallies.reduce((sum, tally) => sum + tally.cases, 0);
  console.log(`${group}: ${total} cases, ${findings} findings\n`);
  if (findings > 0) Deno.exitCode = 1;
}
