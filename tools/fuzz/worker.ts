// The thread in which the mutants run, so that one that never ends can be stopped from outside.
import { CryptoError } from "../../core/mod.ts";
import { diceFor, seedPlatform, stopClock } from "./dice.ts";
import type { Finding, Job, Report, Tally } from "./campaign.ts";
import { Forgery, type Target } from "./target.ts";

const scope = self as unknown as Worker;
const report = (message: Report) => scope.postMessage(message);

function findingOf(error: unknown, target: string, seed: number): Finding {
  const detail = error instanceof Error ? error.stack ?? error.message : String(error);
  return { kind: error instanceof Forgery ? "forgery" : "foreign error", target, seed, detail };
}

async function runCase(target: Target, tally: Tally, seed: number): Promise<void> {
  seedPlatform(seed);
  const start = performance.now();
  try {
    await target.run(diceFor(seed));
    tally.accepted++;
  } catch (error) {
    if (error instanceof CryptoError) tally.codes.add(error.code);
    else report({ finding: findingOf(error, target.name, seed) });
  }
  const elapsed = performance.now() - start;
  tally.cases++;
  tally.milliseconds += elapsed;
  if (elapsed > tally.slowest.milliseconds) tally.slowest = { milliseconds: elapsed, seed };
}

async function loadTargets(job: Job): Promise<Target[]> {
  stopClock();
  seedPlatform(0);
  const all: Target[] = await (await import(job.module)).targets();
  const chosen = all.filter(({ name }) => (job.target ?? name) === name);
  if (chosen.length === 0) throw new Error(`The targets are ${all.map(({ name }) => name)}`);
  for (const target of chosen) {
    await target.checkSamples().catch((error) => {
      throw new Error(`${target.name} refuses a valid sample: ${error.stack}`);
    });
  }
  return chosen;
}

async function work(job: Job, progress: Uint32Array): Promise<void> {
  const targets = await loadTargets(job);
  const tallies = targets.map(({ name }): Tally => ({
    target: name,
    cases: 0,
    accepted: 0,
    codes: new Set(),
    milliseconds: 0,
    slowest: { milliseconds: 0, seed: 0 },
  }));
  // A promise that rejects with nobody waiting would end a user's process.
  self.addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    const error = new Error(`Unhandled rejection: ${event.reason?.stack}`);
    report({ finding: findingOf(error, targets[progress[1]].name, progress[2]) });
  });
  const end = performance.now() + 1000 * (job.seconds ?? Infinity);
  // A timed run gives each target the same time, and a counted one the same seeds.
  const spent = (tally: Tally) => job.cases ? tally.cases : tally.milliseconds;
  for (let reported = -Infinity; performance.now() < end;) {
    if (performance.now() - reported > 200) {
      report({ tallies });
      await new Promise((resolve) => setTimeout(resolve));
      reported = performance.now();
    }
    const tally = tallies.reduce((least, next) => spent(next) < spent(least) ? next : least);
    if (tally.cases === job.cases) break;
    const [index, seed] = [tallies.indexOf(tally), job.seed + tally.cases >>> 0];
    progress.set([progress[0] + 1, index, seed]);
    await runCase(targets[index], tally, seed);
  }
  await new Promise((resolve) => setTimeout(resolve));
  report({ tallies, isLast: true });
}

scope.onmessage = ({ data }) =>
  work(data.job, data.progress).catch((error) => report({ failure: error.stack }));
