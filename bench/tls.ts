// TLS on loopback: handshakes beside the runtime's own TLS, bulk transfer beside the bare AEAD, and
// memory under many connections. Both ends run in this process, for every contender alike.
import process from "node:process";
import { encodePem } from "../asn1/mod.ts";
import { connectTcp, listenTcp, transportPair } from "../bio/mod.ts";
import type { Transport } from "../core/mod.ts";
import { pinBackend, unpinBackend } from "../core/mod.ts";
import { aes128Gcm, chacha20Poly1305Spec, exportPrivateKey } from "../evp/mod.ts";
import { accelerate } from "../ffi/mod.ts";
import { acceptTls, type AcceptTlsOptions, connectTls, type TlsConnection } from "../ssl/mod.ts";
import { createIdentity, TrustStore } from "../x509/mod.ts";
import { MAX_ENTRIES } from "../x509/verify/peer_cache.ts";
import { compare, figure, printTable, type Row, runtime, wanted } from "./harness.ts";
import { runtimeTls } from "./tls_runtime.ts";

const host = "localhost";
const ca = await createIdentity({ subject: "CN=Benchmark CA", ca: true });
const identity = await createIdentity({ issuer: ca, altNames: [host] });
const roots = new TrustStore(ca.certificates);
const listener = await listenTcp();

async function sockets(): Promise<[Transport, Transport]> {
  return await Promise.all([connectTcp(listener.address), listener.accept()]);
}

function secure(
  [near, far]: Transport[],
  options: AcceptTlsOptions = {},
): Promise<TlsConnection[]> {
  return Promise.all([
    connectTls(near, { host, roots, cipherSuites: options.cipherSuites }),
    acceptTls(far, { identity, ...options }),
  ]);
}

async function closeAll(ends: TlsConnection[]): Promise<void> {
  await Promise.all(ends.map((end) => end.close()));
}

/** A full handshake with a P-256 certificate, one byte from the server, and the close. */
async function handshake(options?: AcceptTlsOptions): Promise<number | undefined> {
  const [client, server] = await secure(await sockets(), options);
  await server.writable.getWriter().write(Uint8Array.of(1));
  const { value } = await client.readable.getReader().read();
  await closeAll([client, server]);
  return client.resumed ? undefined : value?.[0];
}

/** Enough identities that each has left the client's certificate cache before it is used again. */
const strangers = await Promise.all(
  Array.from({ length: MAX_ENTRIES }, () => createIdentity({ issuer: ca, altNames: [host] })),
);
let met = 0;
const HANDSHAKES = [
  {
    name: "Handshake, a new peer",
    run: () => handshake({ identity: strangers[met++ % strangers.length] }),
    ratio: runtime === "Bun" ? 0.5 : 0.35,
  },
  { name: "Handshake, a peer seen before", run: handshake, ratio: runtime === "Bun" ? 0.65 : 0.4 },
];

const own = await runtimeTls({
  host,
  ca: encodePem("CERTIFICATE", ca.certificates[0].der),
  cert: encodePem("CERTIFICATE", identity.certificates[0].der),
  key: exportPrivateKey(identity.key),
});
const backends = await accelerate() ? ["wasm", "native"] as const : ["wasm"] as const;
// A handshake runs so much different code that the harness's own warm-up leaves most of it cold.
if (HANDSHAKES.some(({ name }) => wanted(name))) {
  for (let i = 0; i < 2000; i++) {
    pinBackend(backends[Math.floor(i / 100) % backends.length]);
    await HANDSHAKES[i % 2].run();
    if (i % 4 === 0) await own.handshake();
  }
}
await compare(
  "Full TLS 1.3 handshakes on loopback",
  HANDSHAKES.map(({ name, run, ratio }) => ({
    name,
    ours: () => run,
    peers: { runtime: own.handshake },
    check: (byte) => byte === 1,
    target: { peer: "runtime", ratio },
  })),
);
own.close();

const RECORD_LENGTH = 16384;
const data = new Uint8Array(64 * RECORD_LENGTH).fill(7);
const open: TlsConnection[] = [];

/** Both sides seal and open every byte: we as records over a transport, the AEAD in memory. */
function bulk(cipher: typeof aes128Gcm, cipherSuites: string, over: "TCP" | "memory"): Row<number> {
  const nonce = new Uint8Array(12);
  function bare(): number {
    using aead = cipher.create(data.subarray(0, cipher.keyLength));
    let length = 0;
    while (length < data.length) {
      const sealed = aead.seal(nonce, data.subarray(length, length + RECORD_LENGTH));
      length += aead.open(nonce, sealed).length;
    }
    return length;
  }
  async function ours(): Promise<() => Promise<number>> {
    const ends = await secure(over === "TCP" ? await sockets() : transportPair(), { cipherSuites });
    const [writer, reader] = [ends[0].writable.getWriter(), ends[1].readable.getReader()];
    open.push(...ends);
    return async () => {
      const writing = writer.write(data);
      let length = 0;
      while (length < data.length) length += (await reader.read()).value!.length;
      await writing;
      return length;
    };
  }
  return {
    name: `Bulk, ${cipher.name}, ${over}`,
    bytes: data.length,
    ours,
    peers: { "bare AEAD (wasm)": bare },
    target: { peer: "bare AEAD (wasm)", ratio: 0.8 },
  };
}

await compare(
  "Bulk transfer, sent and received",
  (["TCP", "memory"] as const).flatMap((over) => [
    bulk(chacha20Poly1305Spec, "TLS_CHACHA20_POLY1305_SHA256", over),
    bulk(aes128Gcm, "TLS_AES_128_GCM_SHA256", over),
  ]),
);
await closeAll(open.splice(0));

/** Megabytes after a garbage collection: of the heap, of buffers, and of the whole process. */
async function memory(): Promise<string[]> {
  const { Bun } = globalThis as { Bun?: { gc(force: boolean): void } };
  if (!Bun) (await import("node:v8")).setFlagsFromString("--expose-gc");
  const collect = Bun?.gc ?? (await import("node:vm")).runInNewContext("gc");
  for (let i = 0; i < 3; i++) {
    collect(true);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, external, rss } = process.memoryUsage();
  return [heapUsed, external, rss].map((bytes) => figure(bytes / 1e6));
}

async function memoryRows(): Promise<string[][]> {
  const rows = [];
  for (let count = 1; count <= 10_000; count++) {
    await handshake();
    if (count % 5000 === 0 || count === 1000) rows.push([`${count} in a row`, ...await memory()]);
  }
  for (const round of [1, 2, 3]) {
    const pairs = [];
    while (pairs.length < 1000) pairs.push(await sockets());
    open.push(...(await Promise.all(pairs.splice(0).map((pair) => secure(pair)))).flat());
    rows.push([`1,000 at once, open, round ${round}`, ...await memory()]);
    await closeAll(open.splice(0));
    rows.push([`1,000 at once, closed, round ${round}`, ...await memory()]);
  }
  return rows;
}

/** How many bytes a writer can write while nobody reads. Most go to the system's socket buffers. */
async function stalledWriter(): Promise<number> {
  const [client, server] = await secure(await sockets());
  const writer = client.writable.getWriter();
  const stalls = (): Promise<boolean> => new Promise((resolve) => setTimeout(resolve, 200, true));
  let written = 0;
  while (written < 2 ** 28 && !await Promise.race([writer.write(data), stalls()])) {
    written += data.length;
  }
  await closeAll([client, server]).catch(() => {});
  return written;
}

for (const backend of backends) {
  if (!wanted(`Memory, ${backend}`)) continue;
  pinBackend(backend);
  const head = ["Connections, both ends", "Heap, MB", "External, MB", "Resident, MB"];
  printTable(`Memory, ${backend}`, [head, ...await memoryRows()]);
}
unpinBackend();
if (wanted("Stalled reader")) {
  const taken = figure(await stalledWriter() / 1e6);
  printTable("A stalled reader", [["Offered, MB", "Taken, MB"], [figure(2 ** 28 / 1e6), taken]]);
}
listener.close();
