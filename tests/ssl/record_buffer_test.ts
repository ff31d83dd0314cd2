// The records of one read share a buffer, and reach the reader as one chunk.
import { assert, assertEquals } from "@std/assert";
import { concatBytes } from "../../core/mod.ts";
import { answerRequests } from "../../ssl/handshake/state.ts";
import { seededRandom, test, utf8 } from "../harness.ts";
import { runEngines } from "./engines.ts";

const SUITES = [
  "TLS_AES_128_GCM_SHA256",
  "TLS_CHACHA20_POLY1305_SHA256",
  "ECDHE-ECDSA-AES256-GCM-SHA384",
  "ECDHE-ECDSA-CHACHA20-POLY1305",
  "ECDHE-ECDSA-AES128-SHA256",
];
const data = seededRandom(1).generate(5 * 16384 + 100);

async function enginesFor(cipherSuites) {
  return (await runEngines({ client: { cipherSuites }, server: { cipherSuites } })).engines;
}

test("long records that arrive together are one chunk, and short ones stay apart", async () => {
  for (const suite of SUITES) {
    const { client, server } = await enginesFor(suite);
    server.write(data);
    await answerRequests(client.receive(server.takeOutput()));
    assertEquals(client.received.splice(0), [data], suite);
    server.write(utf8("one"));
    server.write(utf8("two"));
    await answerRequests(client.receive(server.takeOutput()));
    assertEquals(client.received, [utf8("one"), utf8("two")], suite);
  }
});

test("a reader may transfer each chunk's buffer, wherever the input is cut", async () => {
  for (const suite of SUITES) {
    for (const size of [4000, 16400, 33000, 50000]) {
      const { client, server } = await enginesFor(suite);
      server.write(data);
      if (suite.startsWith("TLS_")) server.updateKeys();
      server.write(data);
      const records = server.takeOutput(), chunks = [];
      for (let at = 0; at < records.length; at += size) {
        await answerRequests(client.receive(records.subarray(at, at + size)));
        for (const chunk of client.received.splice(0)) {
          chunks.push(chunk.slice());
          chunk.buffer.transfer();
        }
      }
      assertEquals(concatBytes(chunks), concatBytes([data, data]), `${suite}, ${size}`);
    }
  }
});

test("a chunk's buffer holds nothing of the handshake message that came after it", async () => {
  const { client, server } = await enginesFor(SUITES[1]);
  server.write(data);
  server.updateKeys();
  await answerRequests(client.receive(server.takeOutput()));
  const [chunk] = client.received;
  const rest = new Uint8Array(chunk.buffer, chunk.byteOffset + chunk.length);
  assertEquals(chunk, data);
  assert(rest.length > 5 && rest.every((byte) => byte === 0));
});

test("a chunk is at most 512 KiB, however much arrives at once", async () => {
  const { client, server } = await enginesFor(SUITES[1]);
  server.write(new Uint8Array(1_200_000).fill(7));
  await answerRequests(client.receive(server.takeOutput()));
  assertEquals(client.received.length, 3);
  assert(client.received.every(({ buffer }) => buffer.byteLength <= 524288));
  assertEquals(concatBytes(client.received), new Uint8Array(1_200_000).fill(7));
});

test("key updates between long records do not multiply the memory that one read holds", async () => {
  const { client, server } = await enginesFor(SUITES[1]);
  for (let i = 0; i < 60; i++) {
    server.write(data.subarray(0, 4096));
    server.updateKeys();
  }
  const records = server.takeOutput();
  await answerRequests(client.receive(records));
  const held = client.received.reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
  assertEquals(concatBytes(client.received).length, 60 * 4096);
  assert(held <= 2 * records.length, `${held} bytes`);
});
