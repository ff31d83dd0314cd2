import { assert, assertEquals } from "@std/assert";
import { decodeBase64, pinBackend, unpinBackend } from "../../core/mod.ts";
import { p256 } from "../../evp/mod.ts";
import { connectTls, warmUpTls } from "../../ssl/mod.ts";
import { RECORDINGS } from "../../ssl/generated/warm_up_flights.ts";
import { converse, replaying, replayOptions } from "../../ssl/warm_up_replay.ts";
import { defaultTlsAlgorithms } from "../../ssl/wire/algorithms.ts";
import { parseCertificate } from "../../x509/mod.ts";
import { remember } from "../../x509/verify/peer_cache.ts";
import { assertRejectsCode, runtime, test } from "../harness.ts";
import { talk } from "./pair.ts";
import { pki } from "./pki.ts";

const serverOf = ({ flights }) => replaying(flights.map((flight) => decodeBase64(flight)));

// A Worker throws if it draws randomness, sets a timer or does I/O while it loads.
const atLoad = runtime === "workerd" && await warmUpTls().catch((error) => error);

test("the recorded flights answer today's ClientHello", async () => {
  for (const recording of RECORDINGS) {
    await converse(serverOf(recording), recording.root).catch((cause) => {
      throw new Error("The flights are stale: run deno run -A tools/build_warm_up.ts", { cause });
    });
  }
});

test("warming up draws no randomness and sets no timer, on any back end", async () => {
  assert(!atLoad, atLoad?.stack);
  const { setTimeout } = globalThis;
  const used: string[] = [];
  globalThis.setTimeout = () => used.push("setTimeout");
  crypto.getRandomValues = (bytes) => (used.push("getRandomValues"), bytes.fill(1));
  try {
    await warmUpTls();
    pinBackend("portable", p256);
    await warmUpTls();
    pinBackend("portable");
    await warmUpTls();
  } finally {
    unpinBackend(p256);
    unpinBackend();
    globalThis.setTimeout = setTimeout;
    delete crypto.getRandomValues;
  }
  assertEquals(used, []);
  await assertRejectsCode(() => warmUpTls({ roots: [] }), "INVALID_ARGUMENT");
});

test("neither the warm-up's roots, nor its time, nor its randomness outlive it", async () => {
  await warmUpTls();
  const { roots } = await pki();
  for (const recording of RECORDINGS) {
    const replay = (changes) => () =>
      connectTls(serverOf(recording), { ...replayOptions(recording.root), ...changes });
    const algorithms = undefined;
    await assertRejectsCode(replay({ algorithms, roots: undefined }), "ROOTS_REQUIRED");
    await assertRejectsCode(replay({ algorithms, roots }), "UNABLE_TO_GET_ISSUER_CERT_LOCALLY");
    await assertRejectsCode(replay({ time: undefined }), "CERT_HAS_EXPIRED");
    const fresh = await replay({ random: undefined })().catch((error) => error);
    assert(/^(ILLEGAL_PARAMETER|INVALID_SIGNATURE)$/.test(fresh.code), fresh.code);
  }
  const secrets: string[] = [];
  for (const _ of [1, 2]) {
    await warmUpTls();
    await talk({ onKeyLog: (line) => void secrets.push(line) });
  }
  assertEquals(new Set(secrets).size, secrets.length);
});

test("the warm-up leaves nothing in the cache of peers", async () => {
  const isCached = (...inputs) =>
    remember(defaultTlsAlgorithms(), inputs, () => "absent", () => false) !== "absent";
  const hasKey = ({ publicKeyInfo: { oid, parameters, key } }) =>
    isCached("key", oid, parameters, key);
  await warmUpTls();
  await talk();
  assert(hasKey((await pki()).roots[0]), "A real peer's root is there");
  for (const { root } of RECORDINGS) assert(!hasKey(parseCertificate(root)));
});
