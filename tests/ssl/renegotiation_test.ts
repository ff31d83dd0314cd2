// TLS 1.2: a client renegotiates when it is allowed to. Our server never does, so here its states
// are started afresh on the same channel, and its hellos are edited.
import { assert, assertEquals } from "@std/assert";
import { concatBytes } from "../../core/mod.ts";
import { answerRequests } from "../../ssl/handshake/state.ts";
import { serverConfig } from "../../ssl/server/config.ts";
import { ExpectClientHello } from "../../ssl/server/start.ts";
import { decodeServerHello, encodeServerHello } from "../../ssl/wire/messages.ts";
import * as type from "../../ssl/wire/protocol.ts";
import { assertThrowsCode, test, utf8 } from "../harness.ts";
import { editing, runEngines } from "./engines.ts";
import { connectPair } from "./pair.ts";
import { pki } from "./pki.ts";

const INFO = 0xff01;
const EXTENDED_MASTER_SECRET = 23;
const RECORD_SIZE_LIMIT = 28;

const editHello = (change) =>
  editing(type.SERVER_HELLO, (body) => {
    const hello = decodeServerHello(body);
    change(hello.extensions);
    return encodeServerHello(hello);
  });

/** Holds a first handshake. `renegotiate` holds another, in which `edit` changes what the server sends. */
async function connect(client = {}, firstEdit = (message) => [message]) {
  const { roots, server: identity, client: own } = await pki();
  const finished = {};
  const noting = (role) => (message) => {
    if (message[0] === type.FINISHED) finished[role] = message[1];
    return [message];
  };
  const edits = { client: noting("client"), server: firstEdit };
  const run = await runEngines({
    client: { maxVersion: "TLSv1.2", renegotiation: true, identity: own, ...client },
    server: { alpn: ["h2", "http/1.1"] },
    edits: {
      client: (message) => edits.client(message),
      server: (message, channel) => edits.server(noting("server")(message)[0], channel),
    },
  });
  async function renegotiate(edit = (message) => [message], server = {}) {
    const expected = concatBytes([Uint8Array.of(24), finished.client, finished.server]);
    const echo = editHello((extensions) => extensions.set(INFO, expected));
    edits.server = (message, channel) => edit(echo(message)[0], channel);
    const config = serverConfig({ identity, clientRoots: roots, ...server });
    await answerRequests(run.engines.server.start((channel) => ({
      expects: [type.CLIENT_HELLO],
      receive(message) {
        // The extension ends the hello. The states get it empty, and the transcript as it was.
        assertEquals(message.body.subarray(-12), finished.client);
        const body = concatBytes([message.body.subarray(0, -15), Uint8Array.of(0, 1, 0)]);
        const lengthAt = 35 + body[34] + 2 + body[36 + body[34]] + 2;
        const view = new DataView(body.buffer);
        view.setUint16(lengthAt, view.getUint16(lengthAt) - 12);
        return new ExpectClientHello(config, channel).receive({ ...message, body });
      },
    })));
    run.channels.server.send(type.HELLO_REQUEST, type.EMPTY);
    await run.pump();
    const error = run.errors.client;
    return error && `${error.code} ${error.alert}`;
  }
  return { ...run, renegotiate };
}

test("a renegotiation brings the client's certificate and new keys, up to the limit", async () => {
  const { engines, pump, renegotiate } = await connect({
    alpn: ["http/1.1"],
    limits: { maxReauthentications: 2 },
  });
  const exported = ({ established }) => established.exportKeyingMaterial("EXPORTER-test", 8).join();
  for (const count of [1, 2]) {
    const before = exported(engines.client);
    assertEquals(await renegotiate(), undefined);
    const { reauthentications, agreement } = engines.client.established;
    assertEquals([reauthentications, agreement.alpn], [count, "http/1.1"]);
    assertEquals(
      engines.server.established.agreement.peerCertificates,
      agreement.localCertificates,
    );
    assertEquals(exported(engines.client), exported(engines.server));
    assert(exported(engines.client) !== before);
  }
  engines.client.write(utf8("after"));
  await pump();
  assertEquals(engines.server.received, [utf8("after")]);
  assertEquals(await renegotiate(), "LIMIT_EXCEEDED no_renegotiation");
});

test("it is refused unless asked for, in HTTP/2, and without RFC 5746", async () => {
  const legacy = editHello((extensions) => extensions.delete(INFO));
  for (
    const setting of [[{ renegotiation: false }], [{ alpn: ["h2"] }], [{
      insecureLegacyServer: true,
    }, legacy]]
  ) {
    const { renegotiate } = await connect(...setting);
    assertEquals(await renegotiate(), "RENEGOTIATION_REFUSED no_renegotiation");
  }
});

test("the new handshake must be bound to the last one", async () => {
  for (
    const change of [
      (extensions) => extensions.delete(INFO),
      (extensions) => extensions.set(INFO, Uint8Array.of(0)),
      (extensions) => extensions.get(INFO)[1] ^= 1,
      (extensions) => extensions.get(INFO)[24] ^= 1,
      (extensions) => extensions.delete(EXTENDED_MASTER_SECRET),
    ]
  ) {
    const { renegotiate } = await connect({ insecureLegacyServer: true });
    assertEquals(await renegotiate(editHello(change)), "RENEGOTIATION_REFUSED handshake_failure");
  }
});

test("the server must keep its certificate, though another would be valid", async () => {
  const { renegotiate } = await connect();
  const identity = await (await pki()).issue();
  assertEquals(
    await renegotiate(undefined, { identity }),
    "RENEGOTIATION_REFUSED illegal_parameter",
  );
});

test("data may come within a renegotiation, but not under keys that are not proven", async () => {
  const dataBefore = (wanted) => (message, channel) => {
    if (message[0] === wanted) channel.write(type.DATA_RECORD, utf8("data"));
    return [message];
  };
  const early = await connect();
  assertEquals(await early.renegotiate(dataBefore(type.SERVER_HELLO)), undefined);
  assertEquals(early.engines.client.received, [utf8("data")]);
  const late = await connect();
  assertEquals(
    await late.renegotiate(dataBefore(type.FINISHED)),
    "UNEXPECTED_MESSAGE unexpected_message",
  );
  assertEquals(late.engines.client.received, []);
});

test("close_notify is a clean end before the new ServerHello, and not after it", async () => {
  const closeBefore = (wanted) => (message, channel) => {
    if (message[0] === wanted) channel.write(type.ALERT_RECORD, Uint8Array.of(1, 0));
    return [message];
  };
  const early = await connect();
  assertEquals(await early.renegotiate(closeBefore(type.SERVER_HELLO)), undefined);
  assert(early.engines.client.peerClosed);
  const late = await connect();
  assertEquals(
    await late.renegotiate(closeBefore(type.CERTIFICATE)),
    "CONNECTION_CLOSED undefined",
  );
});

test("a connection that may be renegotiated has no tls-exporter binding", async () => {
  const old = await connectPair({ renegotiation: true, maxVersion: "TLSv1.2" });
  assertThrowsCode(() => old.client.channelBinding("tls-exporter"), "NO_CHANNEL_BINDING");
  const { client, server, close } = await connectPair({ renegotiation: true });
  assertEquals(client.channelBinding("tls-exporter"), server.channelBinding("tls-exporter"));
  await Promise.all([old.close(), close()]);
});

test("further HelloRequests are ignored during a renegotiation, up to the idle limit", async () => {
  const requestsFirst = (count) => (message, channel) => {
    if (message[0] === type.SERVER_HELLO) {
      channel.write(type.HANDSHAKE_RECORD, new Uint8Array(4 * count));
    }
    return [message];
  };
  const { engines, renegotiate } = await connect();
  assertEquals(await renegotiate(requestsFirst(2)), undefined);
  assertEquals(engines.client.established.reauthentications, 1);
  assertEquals(await renegotiate(requestsFirst(65)), "LIMIT_EXCEEDED unexpected_message");
});

test("a renegotiated record size limit applies to the new keys, and only to those", async () => {
  const { channels: { client }, renegotiate } = await connect();
  const capacities = [];
  const observer = (isSent, recordType) => {
    if (isSent && recordType === type.CHANGE_CIPHER_SPEC_RECORD) {
      capacities.push(client.writer.capacity);
    }
  };
  client.observer = observer;
  assertEquals(await renegotiate(undefined, { recordSizeLimit: 100 }), undefined);
  assertEquals([capacities, client.writer.capacity], [[16384], 100]);
  const withoutLimit = editHello((extensions) => extensions.delete(RECORD_SIZE_LIMIT));
  assertEquals(await renegotiate(withoutLimit), undefined);
  assertEquals([capacities, client.writer.capacity], [[16384, 100], 16384]);
});
