// A connection as a pair of streams: data, back-pressure, closing, time-outs and transports.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { readAllBytes, transportPair } from "../../bio/mod.ts";
import { concatBytes, type Transport } from "../../core/mod.ts";
import { acceptTls, connectTls, type TlsError } from "../../ssl/mod.ts";
import { assertRejectsCode, assertThrowsCode, seededRandom, test, utf8 } from "../harness.ts";
import { connectPair, receive, send, startPair, talk, VERSIONS } from "./pair.ts";
import { HOST, pki } from "./pki.ts";

const pause = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A transport whose incoming chunks pass through `transform`. */
function filtered(
  { readable, writable }: Transport,
  transform: NonNullable<Transformer<Uint8Array, Uint8Array>["transform"]>,
): Transport {
  return { readable: readable.pipeThrough(new TransformStream({ transform })), writable };
}

for (const maxVersion of VERSIONS) {
  test(`${maxVersion}: a mutual handshake and its data can come one byte at a time`, async () => {
    const { roots, client: identity } = await pki();
    const [near, far] = transportPair().map((end) =>
      filtered(end, (chunk, to) => chunk.forEach((byte) => to.enqueue(Uint8Array.of(byte))))
    );
    const { server } = await talk({ identity, maxVersion }, { clientRoots: roots }, [near, far]);
    assertEquals(server.version, maxVersion);
    assertEquals(server.peerCertificates[0].der, identity.certificates[0].der);
  });

  test(`${maxVersion}: after a half-close the other direction goes on`, async () => {
    const { client, server } = await connectPair({ maxVersion });
    const data = seededRandom(1).generate(200_001);
    const sending = new Blob([data.slice()]).stream().pipeTo(client.writable);
    const request = await readAllBytes(server.readable);
    await sending;
    const answering = send(server, request).then(() => server.close());
    assertEquals(await readAllBytes(client.readable), data);
    await answering;
  });

  test(`${maxVersion}: a stream cut without close_notify gives its data, then fails`, async () => {
    const [near, far] = transportPair();
    let cut = () => {};
    const tapped = filtered(near, (chunk, to) => {
      cut = () => to.terminate();
      to.enqueue(chunk);
    });
    const { client, server, close } = await connectPair({ maxVersion }, {}, [tapped, far]);
    await send(server, "first");
    await send(server, "second");
    await pause(5);
    assertEquals(await receive(client), "first");
    await pause(5);
    cut();
    await pause(5);
    assertEquals(await receive(client), "second");
    await assertRejectsCode(() => receive(client), "MISSING_CLOSE_NOTIFY");
    await assertRejectsCode(() => send(client, "more"), "MISSING_CLOSE_NOTIFY");
    await close();
  });

  test(`${maxVersion}: a changed record fails both ends, after the data before it`, async () => {
    const [near, far] = transportPair();
    let held: Uint8Array[] | undefined = undefined;
    const tapped = filtered(far, (chunk, to) => {
      if (!held) return to.enqueue(chunk);
      if (held.push(chunk) === 2) {
        to.enqueue(concatBytes([held[0], chunk.with(-1, chunk.at(-1)! ^ 1)]));
      }
    });
    const { client, server } = await connectPair({ maxVersion }, {}, [near, tapped]);
    held = [];
    await send(client, "good");
    await send(client, "changed");
    const alert = await assertRejectsCode(() => receive(client), "ALERT_RECEIVED");
    assertEquals((alert as TlsError).alert, "bad_record_mac");
    assertEquals(await receive(server), "good");
    await assertRejectsCode(() => receive(server), "BAD_RECORD_MAC");
  });

  test(`${maxVersion}: each end keeps to the other's record size limit`, async () => {
    const { client, server, close } = await connectPair(
      { maxVersion, recordSizeLimit: 64 },
      { recordSizeLimit: 500 },
    );
    const typeByte = maxVersion === "TLSv1.3" ? 1 : 0;
    await send(client, "c".repeat(1000));
    await send(server, "s".repeat(1000));
    assertEquals((await receive(server))!.length, 500 - typeByte);
    assertEquals((await receive(client))!.length, 64 - typeByte);
    await close();
  });
}

test("a reader that stalls stops the writer, and nothing is lost when it goes on", async () => {
  const { client, server } = await connectPair();
  const writer = client.writable.getWriter();
  let written = 0;
  const writing = (async () => {
    for (; written < 100; written++) await writer.write(new Uint8Array(16384).fill(written));
    await writer.close();
  })();
  await pause(20);
  const stalledAt = written;
  await pause(20);
  assert(written === stalledAt && written < 10, `${written} chunks went out unread`);
  const all = await readAllBytes(server.readable);
  assertEquals(all.length, 100 * 16384);
  assert(all.every((byte, at) => byte === at >> 14));
  await Promise.all([writing, client.close(), server.close()]);
});

test("close() sends the writes that nobody waited for, and ends a pending read", async () => {
  const { client, server } = await connectPair();
  const reading = receive(client);
  const writer = client.writable.getWriter();
  const writes = [1, 2, 3].map(() => writer.write(new Uint8Array(100_000)));
  const [all] = await Promise.all([readAllBytes(server.readable), client.close(), ...writes]);
  assertEquals(all.length, 300_000);
  assertEquals(await reading, undefined);
  await assertRejectsCode(() => writer.write(utf8("late")), "CONNECTION_CLOSED");
  assertThrowsCode(() => client.channelBinding("tls-exporter"), "DISPOSED");
  await Promise.all([client.close(), server.close()]);
});

test("close() gives up on a peer that takes nothing, and says so", async () => {
  const { client, server } = await connectPair({ closeTimeout: 20 });
  const writing = assertRejectsCode(() => send(client, new Uint8Array(1 << 20)), "CLOSE_TIMEOUT");
  await assertRejectsCode(() => client.close(), "CLOSE_TIMEOUT");
  await writing;
  await assertRejectsCode(() => readAllBytes(server.readable), "IO_ERROR");
});

test("two ends with full buffers can close at the same time", async () => {
  const { client, server, close } = await connectPair();
  const writes = [client, server].map((end) => send(end, new Uint8Array(400_000)));
  await close();
  await Promise.all(writes);
});

test("an aborted writer does not look like a clean end", async () => {
  const { client, server } = await connectPair();
  await client.writable.abort(new Error("the upload failed"));
  await assertRejectsCode(() => receive(server), "IO_ERROR");
  await assertRejectsCode(() => receive(client), "CONNECTION_CLOSED");
});

test("a chunk that is not data fails the connection", async () => {
  const { client, server } = await connectPair();
  await assertRejectsCode(() => send(client, 7 as never), "INVALID_ARGUMENT");
  await assertRejectsCode(() => receive(server), "ALERT_RECEIVED");
});

test("a cancelled reader leaves the writer open", async () => {
  const { client, server } = await connectPair();
  await client.readable.cancel();
  await send(client, "still here");
  await client.writable.close();
  assertEquals(await receive(server), "still here");
  assertEquals(await receive(server), undefined);
  await server.close();
});

test("keys are updated on demand, in answer, by volume and by age", async () => {
  const { client, server, close } = await connectPair({ updateKeysAfter: { bytes: 1000 } });
  await client.updateKeys();
  await client.updateKeys();
  await send(client, "x".repeat(1000));
  assertEquals((await receive(server))!.length, 1000);
  await send(server, "answer");
  assertEquals(await receive(client), "answer");
  assertEquals([client.keyUpdates, server.keyUpdates], [2, 1]);
  await send(client, "over the volume");
  assertEquals(await receive(server), "over the volume");
  assertEquals(client.keyUpdates, 3);
  await close();

  const aged = await connectPair({ updateKeysAfter: { milliseconds: 1 } });
  await pause(5);
  await send(aged.client, "late");
  assertEquals([await receive(aged.server), aged.client.keyUpdates], ["late", 1]);
  await aged.close();

  const older = await connectPair({ maxVersion: "TLSv1.2" });
  await assertRejectsCode(() => older.client.updateKeys(), "UNSUPPORTED_OPERATION");
  await older.close();
});

test("a handshake can follow plain text, and can run inside another connection", async () => {
  const [near, far] = transportPair();
  await send(near, "STARTTLS");
  assertEquals(await receive(far), "STARTTLS");
  await send(far, "220 go ahead");
  assertEquals(await receive(near), "220 go ahead");
  const outer = await connectPair({}, {}, [near, far]);
  await talk({ maxVersion: "TLSv1.2" }, {}, [outer.client, outer.server]);
});

test("a peer that talks plain text gets an error that says so, and shows no more of it", async () => {
  const { roots, server: identity } = await pki();
  const [near, far] = transportPair();
  await send(far, "HTTP/1.1 400 Bad Request\r\n\r\n");
  const error = await assertRejectsCode(() => connectTls(near, { host: HOST, roots }), "NOT_TLS");
  assert(error.message.includes('plain text that starts with "HTTP/1.1"'), error.message);
  const [browser, port] = transportPair();
  await send(browser, "GET /?token=hunter2 HTTP/1.1\r\n\r\n");
  const { message } = await assertRejectsCode(() => acceptTls(port, { identity }), "NOT_TLS");
  assert(message.includes('"GET"') && !message.includes("token"), message);
  assertEquals(await receive(browser), undefined);
});

test("a handshake ends at the time-out, at the signal, and when the peer leaves", async () => {
  const { roots, server: identity } = await pki();
  const options = { host: HOST, roots };
  const slow = () => connectTls(transportPair()[0], { ...options, handshakeTimeout: 10 });
  await assertRejectsCode(slow, "HANDSHAKE_TIMEOUT");

  const controller = new AbortController();
  const reason = new Error("no longer wanted");
  const waiting = acceptTls(transportPair()[0], { identity, signal: controller.signal });
  controller.abort(reason);
  assert(await assertRejects(() => waiting) === reason);
  const late = () => connectTls(transportPair()[0], { ...options, signal: controller.signal });
  assert(await assertRejects(late) === reason);

  const [near, far] = transportPair();
  await far.writable.close();
  await assertRejectsCode(() => connectTls(near, options), "CONNECTION_CLOSED");

  const stuck = { identity: () => new Promise<never>(() => {}), handshakeTimeout: 10 };
  const [client, server] = await startPair({}, stuck);
  await Promise.all([
    assertRejectsCode(() => server, "HANDSHAKE_TIMEOUT"),
    assertRejectsCode(() => client, "IO_ERROR"),
  ]);
});

test("a handshake that is stopped while it waits for an identity signs nothing", async () => {
  const { roots: clientRoots, client: own } = await pki();
  const controller = new AbortController();
  let isAsked = false;
  const ends = await startPair({
    signal: controller.signal,
    identity: () => {
      controller.abort();
      const sign = (data: Uint8Array) => (isAsked = true, own.key.sign(data));
      return { ...own, key: { publicKey: own.key.publicKey, sign } };
    },
  }, { clientRoots });
  await Promise.all(ends.map((end) => assertRejects(() => end)));
  await pause(5);
  assertEquals(isAsked, false);
});

test("the signal has no hold on an established connection", async () => {
  const controller = new AbortController();
  const { client, server, close } = await connectPair({ signal: controller.signal });
  controller.abort();
  await send(client, "alive");
  assertEquals(await receive(server), "alive");
  await close();
});

test("what a callback or a signer throws comes out as it is", async () => {
  const { server: { certificates, key: { publicKey } } } = await pki();
  const reason = new Error("the KMS is down");
  const key = { publicKey, sign: () => Promise.reject(reason) };
  for (const identity of [() => Promise.reject(reason), { certificates, key }]) {
    const [client, server] = await startPair({}, { identity });
    const [alert, thrown] = await Promise.all([
      assertRejectsCode(() => client, "ALERT_RECEIVED"),
      assertRejects(() => server),
    ]);
    assert(thrown === reason && (alert as TlsError).alert === "internal_error");
  }
});

test("records and messages past their limits are refused from their headers", async () => {
  const { server: identity } = await pki();
  const cases = [
    [[22, 3, 3, 0x48, 1], "RECORD_OVERFLOW"],
    [[22, 3, 3, 0, 4, 1, 2, 0, 1], "LIMIT_EXCEEDED"],
    [[22, 2, 0, 0, 1], "UNSUPPORTED_VERSION"],
    [[22, 3, 3, 0, 0], "UNEXPECTED_MESSAGE"],
    [[21, 3, 3, 0, 1, 2], "MALFORMED_MESSAGE"],
    [[21, 3, 3, 0, 2, 1, 0], "CONNECTION_CLOSED"],
    [[22, 3, 3, 0, 1, 1, 24, 3, 3, 0, 0], "UNEXPECTED_MESSAGE"],
    [[0x80, 0x2e, 1, 3, 1], "NOT_TLS"],
  ] as const;
  for (const [bytes, code] of cases) {
    const [near, far] = transportPair();
    await send(near, Uint8Array.from(bytes));
    await assertRejectsCode(() => acceptTls(far, { identity }), code, String(bytes));
  }
});
