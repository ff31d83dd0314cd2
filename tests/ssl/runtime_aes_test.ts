// Records by the runtime's AES. The other end has `algorithms`, so that it uses our own cipher.
import { assert, assertEquals } from "@std/assert";
import { concatBytes, pinBackend, unpinBackend } from "../../core/mod.ts";
import { aesGcm } from "../../evp/mod.ts";
import { answerRequests } from "../../ssl/handshake/state.ts";
import { defaultTlsAlgorithms } from "../../ssl/wire/algorithms.ts";
import { assertRejectsCode, runtime, seededRandom, test } from "../harness.ts";
import { runEngines } from "./engines.ts";
import { connectPair, send, talk } from "./pair.ts";

const SUITES = [
  "TLS_AES_128_GCM_SHA256",
  "TLS_AES_256_GCM_SHA384",
  "ECDHE-ECDSA-AES128-GCM-SHA256",
  "ECDHE-ECDSA-AES256-GCM-SHA384",
];
const hasFastAes = runtime !== "deno";
const algorithms = defaultTlsAlgorithms();
const data = seededRandom(1).generate(4 * 16384);

/** Counts the calls that succeed, since ours would silently make up for any other. */
async function countCalls(work: () => Promise<unknown>, fails = false) {
  const counts = { encrypt: 0, decrypt: 0 };
  const { subtle } = crypto;
  for (const name of ["encrypt", "decrypt"]) {
    const own = subtle[name];
    subtle[name] = async (...args) => {
      if (fails) throw new Error("Refused");
      const result = await own.apply(subtle, args);
      counts[name]++;
      return result;
    };
  }
  await work().finally(() => delete subtle.encrypt && delete subtle.decrypt);
  return counts;
}

async function echo(options) {
  const { client, server, close } = await connectPair(options, { algorithms });
  for (const [from, to] of [[client, server], [server, client]]) {
    const sending = send(from, data);
    const reader = to.readable.getReader();
    let got = new Uint8Array();
    while (got.length < data.length) got = concatBytes([got, (await reader.read()).value]);
    await sending;
    assertEquals(got, data);
  }
  await close();
}

async function engines(cipherSuites: string) {
  const { engines } = await runEngines({ client: { cipherSuites }, server: { algorithms } });
  return engines;
}

test("long records go to the runtime where it is faster, and our cipher agrees", async () => {
  const count = hasFastAes ? 4 : 0;
  for (const cipherSuites of SUITES) {
    const counts = await countCalls(() => echo({ cipherSuites }));
    assertEquals(counts, { encrypt: count, decrypt: count }, cipherSuites);
  }
  await countCalls(() => echo({ cipherSuites: SUITES[0] }), true);
});

test("AES-GCM comes first only where the runtime runs it", async () => {
  const suite = async (options) => (await talk(options, options)).client.cipherSuite;
  assertEquals(/AES_128_GCM/.test(await suite({})), hasFastAes);
  assert(/CHACHA20/.test(await suite({ algorithms })));
  pinBackend("wasm");
  assert(/CHACHA20/.test(await suite({}).finally(() => unpinBackend())));
});

test("a pin or the caller's algorithms keep records from the runtime", async () => {
  const none = { encrypt: 0, decrypt: 0 };
  const cipherSuites = SUITES[0];
  assertEquals(await countCalls(() => echo({ cipherSuites, algorithms })), none);
  for (const algorithm of [undefined, aesGcm]) {
    pinBackend("wasm", algorithm);
    const counts = await countCalls(() => echo({ cipherSuites })).finally(() =>
      unpinBackend(algorithm)
    );
    assertEquals(counts, none);
  }
});

test("a bad record fails after the data before it, and gives none from after it", async () => {
  for (const suite of SUITES) {
    const faults = [
      [0, 0x40, "UNEXPECTED_MESSAGE"],
      [2, 1, "BAD_RECORD_MAC"],
      [6, 1, "BAD_RECORD_MAC"],
      [900, 1, "BAD_RECORD_MAC"],
    ];
    for (const [offset, mask, code] of faults) {
      const { client, server } = await engines(suite);
      server.write(data);
      const records = server.takeOutput();
      records[records.length / 2 + offset] ^= mask;
      await assertRejectsCode(() => answerRequests(client.receive(records)), code);
      assertEquals(concatBytes(client.received), data.subarray(0, data.length / 2));
    }
  }
});

test("keys change in the middle of a read, and the old ones open nothing after that", async () => {
  for (const isStale of [false, true]) {
    const { engines: { client, server }, channels } = await runEngines({
      client: { cipherSuites: SUITES[0] },
      server: { algorithms },
    });
    server.write(data);
    if (isStale) channels.server.setWriteKeys = () => {};
    server.updateKeys();
    server.write(data);
    const error = await answerRequests(client.receive(server.takeOutput())).catch((each) => each);
    assertEquals(error?.code, isStale ? "BAD_RECORD_MAC" : undefined);
    assertEquals(concatBytes(client.received), concatBytes(isStale ? [data] : [data, data]));
  }
});

test("what was sealed ahead is not sent once other records or keys have come first", async () => {
  for (const interrupt of [(end) => end.updateKeys(), (end) => end.write(data.subarray(0, 1))]) {
    const { client, server } = await engines(SUITES[0]);
    const sealed = await client.sealAhead(data);
    assertEquals(sealed?.length, hasFastAes ? 4 : undefined);
    interrupt(client);
    client.write(data, sealed);
    await answerRequests(server.receive(client.takeOutput()));
    assertEquals(concatBytes(server.received).subarray(-data.length), data);
  }
});
