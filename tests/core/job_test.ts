import { assert, assertEquals, assertRejects } from "@std/assert";
import { JobPool, startJob } from "../../core/mod.ts";
import { runAsync, runSync } from "../../core/work.ts";
import { pbkdf2, pbkdf2Async } from "../../evp/kdf/pbkdf2.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { assertThrowsCode, test } from "../harness.ts";

const turn = () => new Promise((resolve) => setTimeout(resolve, 0));

function* count(total: number, log: string[] = []) {
  try {
    for (let done = 1; done <= total; done++) yield { stage: "steps", done, total };
    return total;
  } finally {
    log.push("wiped");
  }
}

test("endless work lets a timer cancel it, and is cleaned up", async () => {
  assertEquals(runSync(count(3)), 3);
  const [controller, log] = [new AbortController(), []];
  setTimeout(() => controller.abort(new Error("enough")), 0);
  await assertRejects(() => runAsync(count(Infinity, log), controller), Error, "enough");
  assertEquals(log, ["wiped"]);
});

test("a paused key derivation stands still, and resumes to the right key", async () => {
  const options = { password: "p", salt: "s", iterations: 100_000, length: 32 };
  let reports = 0;
  const job = startJob((context) => pbkdf2Async(sha256, { ...options, ...context }), {
    onProgress: () => ++reports === 1 && job.pause(),
  });
  await turn().then(turn);
  assertEquals([job.state, reports], ["paused", 1]);
  assert(job.progress!.done < job.progress!.total!);
  job.resume();
  assertEquals(await job.result, pbkdf2(sha256, options));
  assertEquals(job.state, "finished");
});

test("a job ends on cancel while paused, on its caller's signal, and on an error", async () => {
  const paused = startJob((context) => runAsync(count(9), context));
  paused.pause();
  await turn();
  paused.cancel(new Error("no"));
  await assertRejects(() => paused.result, Error, "no");
  const aborted = startJob(() => 1, { signal: AbortSignal.abort(new Error("early")) });
  await assertRejects(() => aborted.result, Error, "early");
  const failed = startJob(() => Promise.reject(new Error("broken")));
  await assertRejects(() => failed.result, Error, "broken");
  assertEquals([paused.state, aborted.state, failed.state], ["cancelled", "cancelled", "failed"]);
});

test("a pool bounds the jobs that run and those that wait", async () => {
  const pool = new JobPool({ maxRunning: 2, maxQueued: 2 });
  const gate = Promise.withResolvers<void>();
  const started: number[] = [];
  const start = (id: number) => pool.start(() => (started.push(id), gate.promise));
  const jobs = [0, 1, 2, 3].map(start);
  assertThrowsCode(() => start(4), "POOL_FULL");
  await turn();
  assertEquals([started, pool.running, pool.queued, jobs[3].state], [[0, 1], 2, 2, "queued"]);
  jobs[2].cancel();
  gate.resolve();
  await pool.idle();
  assertEquals([started, pool.running, pool.queued], [[0, 1, 3], 0, 0]);
  assertEquals(jobs.map(({ state }) => state), ["finished", "finished", "cancelled", "finished"]);
  assertThrowsCode(() => new JobPool({ maxRunning: 0 }), "INVALID_ARGUMENT");
});

test("a signal that is not an AbortSignal is rejected before it takes a slot", async () => {
  const pool = new JobPool({ maxRunning: 1 });
  const signal = new AbortController();
  assertThrowsCode(() => pool.start(() => 1, { signal }), "INVALID_ARGUMENT");
  assertEquals(pool.running, 0);
  assertEquals(await pool.start(() => 2).result, 2);
});
