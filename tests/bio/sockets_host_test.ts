import { assert, assertEquals, assertRejects } from "@std/assert";
import { writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import process from "node:process";
import * as bio from "../../bio/mod.ts";
import { socketTransport } from "../../bio/socket.ts";
import { connectOnDeno } from "../../bio/socket_deno.ts";
import { assertRejectsCode, runtime, test, utf8 } from "../harness.ts";
import { projectDir, runOk, tempDir } from "../host.ts";
import { pause, text } from "./pieces.ts";

async function connected(options = {}) {
  using listener = await bio.listenTcp();
  return [await bio.connectTcp(listener.address, options), await listener.accept()];
}

test("TCP holds a writer back in both directions, loses nothing, and half-closes", async () => {
  const ends = await connected();
  assertEquals(ends[0].localAddress, ends[1].remoteAddress);
  assertEquals(ends[0].remoteAddress.host, "127.0.0.1");
  for (const [from, to] of [ends, ends.toReversed()]) {
    let sent = 0, received = 0;
    const sending = (async () => {
      const writer = from.writable.getWriter();
      for (; sent < 48; sent++) await writer.write(new Uint8Array(1 << 20).fill(sent));
      await writer.close();
    })();
    await pause(150);
    assert(sent < 48, "the writer was not held back");
    for await (const chunk of to.readable) {
      assertEquals(chunk[0], received >> 20);
      received += chunk.length;
      assertEquals(chunk.at(-1), received - 1 >> 20);
    }
    await sending;
    assertEquals(received, 48 << 20);
  }
});

test("TCP talks to the runtime's own server", async () => {
  const server = createServer((socket) => socket.pipe(socket));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  using client = await bio.connectTcp(`127.0.0.1:${(server.address() as { port: number }).port}`);
  await bio.bytesSource("echo").pipeTo(client.writable);
  assertEquals(text(await bio.readAllBytes(client.readable)), "echo");
  server.close();
});

test("socket failures have codes", async () => {
  const listener = await bio.listenTcp();
  await assertRejectsCode(() => bio.listenTcp(listener.address), "ADDRESS_IN_USE");
  const waiting = listener.accept();
  listener.close();
  await assertRejectsCode(() => waiting, "CONNECTION_CLOSED");
  await pause();
  await assertRejectsCode(() => bio.connectTcp(listener.address), "CONNECTION_REFUSED");
  await assertRejectsCode(
    () => bio.connectTcp({ host: "127.0.0.1", port: NaN }),
    "INVALID_ARGUMENT",
  );

  const [client, server] = await connected();
  server.close();
  const writer = client.writable.getWriter();
  await assertRejectsCode(async () => {
    for (let i = 0; i < 200; i++) await writer.write(new Uint8Array(1 << 16)).then(() => pause(1));
  }, "CONNECTION_RESET");
  client.close();
  await assertRejectsCode(() => server.writable.getWriter().write(utf8("x")), "CONNECTION_CLOSED");
});

test("a signal ends a read, a stalled write and an accept, and loses no connection", async () => {
  const control = new AbortController();
  const [client, server] = await connected({ signal: control.signal });
  const waits = [
    client.readable.getReader().read(),
    client.writable.getWriter().write(new Uint8Array(48 << 20)),
  ];
  const checks = waits.map((wait) => assertRejects(() => wait, Error, "enough"));
  await pause();
  control.abort(new Error("enough"));
  await Promise.all(checks);
  server.close();

  using listener = await bio.listenTcp();
  await assertRejects(
    () => bio.connectTcp(listener.address, { signal: control.signal }),
    Error,
    "enough",
  );
  await assertRejects(() => listener.accept({ signal: AbortSignal.timeout(5) }), DOMException);
  using late = await bio.connectTcp(listener.address);
  for await (using accepted of listener) {
    assertEquals(accepted.remoteAddress, late.localAddress);
    break;
  }
  await assertRejectsCode(() => listener.accept(), "CONNECTION_CLOSED");
});

test("closing rejects a stalled write that an older Deno never ends", async () => {
  const never = () => new Promise(() => {});
  const connection = { localAddr: {}, remoteAddr: {}, write: never, closeWrite: never, close() {} };
  const deno = { connect: () => Promise.resolve(connection) } as never;
  const socket = socketTransport(await connectOnDeno(deno, "path", {}, undefined));
  const writing = socket.writable.getWriter().write(Uint8Array.of(1));
  await pause();
  socket.close();
  await assertRejectsCode(() => writing, "CONNECTION_CLOSED");
});

test("Unix sockets", async () => {
  using listener = await bio.listenUnix(`${tempDir()}/socket`);
  using client = await bio.connectUnix(listener.address);
  using server = await listener.accept();
  await bio.bytesSource("local").pipeTo(client.writable);
  assertEquals(text(await bio.readAllBytes(server.readable)), "local");
  await assertRejectsCode(() => bio.connectUnix(`${listener.address}-missing`), "IO_ERROR");
});

test("look-up", async () => {
  assertEquals(await bio.lookupHost("localhost", { family: 4 }), ["127.0.0.1"]);
  assertEquals(await bio.lookupHost("0:0:0:0:0:0:0:1"), ["::1"]);
  await assertRejectsCode(() => bio.lookupHost("127.0.0.1", { family: 6 }), "HOST_NOT_FOUND");
});

test("UDP sends and receives in batches", async () => {
  using near = await bio.bindUdp(), far = await bio.bindUdp();
  await assertRejects(() => far.receive({ signal: AbortSignal.timeout(5) }), DOMException);
  await near.send(["a", "bb", "ccc"].map((data) => ({ data: utf8(data), peer: far.address })));
  const received = await far.receive({ maxCount: 1 });
  assertEquals(received, [{ data: utf8("a"), peer: near.address }]);
  while (received.length < 3) received.push(...await far.receive());
  assertEquals(received.map(({ data }) => text(data)), ["a", "bb", "ccc"]);
  await assertRejectsCode(
    () => near.send([{ data: new Uint8Array(65508), peer: far.address }]),
    "DATAGRAM_TOO_LARGE",
  );
  const waiting = far.receive();
  far.close();
  await assertRejectsCode(() => waiting, "CONNECTION_CLOSED");
});

test("a UDP listener gives each peer a transport, up to its limit", async () => {
  using listener = await bio.listenUdp({}, { limits: { maxPeers: 2 } });
  using stranger = await bio.bindUdp();
  using first = await bio.connectUdp(listener.address, { mtu: 8 });
  using second = await bio.connectUdp(listener.address);
  const accepted = [];
  for (const client of [first, second]) {
    const writer = client.writable.getWriter();
    await writer.write(utf8(`${client.localAddress.port}`));
    writer.releaseLock();
    accepted.push(await listener.accept());
  }
  await stranger.send(
    [listener.address, first.localAddress].map((peer) => ({ data: utf8("x"), peer })),
  );
  await assertRejects(() => listener.accept({ signal: AbortSignal.timeout(50) }), DOMException);
  listener.close();
  for (const [i, client] of [first, second].entries()) {
    accepted[i].readable.pipeTo(accepted[i].writable).catch(() => {});
    assertEquals(
      (await client.readable.getReader().read()).value,
      utf8(`${client.localAddress.port}`),
    );
    accepted[i].close();
  }
  await assertRejectsCode(
    () => first.writable.getWriter().write(new Uint8Array(9)),
    "DATAGRAM_TOO_LARGE",
  );
});

test("a peer that resets before it is accepted does not end the listener", async () => {
  using listener = await bio.listenTcp();
  await new Promise((resolve) => {
    const socket = connect(listener.address, () => socket.resetAndDestroy()).on("close", resolve);
  });
  await pause(20);
  using client = await bio.connectTcp(listener.address);
  for await (using accepted of listener) {
    if (accepted.remoteAddress.port === client.localAddress.port) return;
  }
  assert(false, "the listener ended");
});

test("a listener outlasts a time without free descriptors", () => {
  const script = `${tempDir()}/script.ts`;
  writeFileSync(
    script,
    `import { closeSync, openSync } from "node:fs";
    import * as bio from ${JSON.stringify(`${projectDir}bio/mod.ts`)};
    using listener = await bio.listenTcp();
    using client = await bio.connectTcp(listener.address);
    const held = [];
    try {
      while (held.length < 1000) held.push(openSync("/dev/null"));
    } catch {
      setTimeout(() => held.forEach((each) => closeSync(each)), 50);
      using accepted = await listener.accept();
      console.log(accepted.remoteAddress.port === client.localAddress.port);
    }`,
  );
  const args = runtime === "deno" ? ["run", "-A", "-c", `${projectDir}deno.json`] : [];
  const limited = ["-c", 'ulimit -n 256 && exec "$@"', "sh", process.execPath, ...args, script];
  assertEquals(runOk("sh", limited).text, "true\n");
});
