// What Node's own module has no twin for.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { once } from "node:events";
import { createServer } from "node:net";
import { Duplex } from "node:stream";
import { exportPrivateKey } from "../../evp/mod.ts";
import { readCredentials } from "../../node_tls/credentials.ts";
import tls, { PgSocket } from "../../node_tls/mod.ts";
import { readNegotiation } from "../../node_tls/negotiation.ts";
import { transportOf } from "../../node_tls/transport.ts";
import { acceptTls } from "../../ssl/mod.ts";
import { createIdentity } from "../../x509/mod.ts";
import { mozillaRoots } from "../../x509/roots.ts";
import { assertThrowsCode, test } from "../harness.ts";

test("Mozilla's roots are the default, and keep their limits when given as rootCertificates", () => {
  const limited = [...mozillaRoots].filter(({ trust }) => trust);
  const joined = tls.rootCertificates.join("\n");
  for (const ca of [undefined, tls.rootCertificates, joined, new TextEncoder().encode(joined)]) {
    const { roots } = readCredentials({ ca });
    for (const { subject, trust } of limited) {
      assertEquals(roots.findBySubject(subject)[0].trust, trust);
    }
  }
  assertEquals(readCredentials({ ca: [] }).roots.findBySubject(limited[0].subject), []);
});

test("a changed default, a foreign context, a wrong signal and a server are errors", () => {
  assertThrows(() => tls.DEFAULT_MIN_VERSION = "TLSv1.3", TypeError);
  assertEquals(
    assertThrows(() => tls.connect({ secureContext: {} })).code,
    "ERR_TLS_INVALID_CONTEXT",
  );
  const socket = new Duplex();
  assertEquals(assertThrows(() => tls.connect({ socket, signal: 1 })).code, "ERR_INVALID_ARG_TYPE");
  assertThrowsCode(() => tls.createServer(), "UNSUPPORTED_OPERATION");
  assertThrowsCode(() => new tls.TLSSocket(undefined, { isServer: true }), "UNSUPPORTED_OPERATION");
});

test("a suite that `ciphers` excludes by its IANA name is not offered", () => {
  const name = "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256";
  assert(readNegotiation({ ciphers: "HIGH" }).cipherSuites.includes(name));
  assert(!readNegotiation({ ciphers: `HIGH:!${name}` }).cipherSuites.includes(name));
});

test("a silent server is left after handshakeTimeout", async () => {
  const socket = new Duplex({ read() {}, write: (_chunk, _encoding, done) => done() });
  const [error] = await once(tls.connect({ socket, handshakeTimeout: 5 }), "error");
  assertEquals([error.code, socket.destroyed], ["ERR_TLS_HANDSHAKE_TIMEOUT", true]);
});

test("PgSocket hands on no plain text that waits when TLS starts, and sends none afterwards", async () => {
  const server = createServer((peer) => peer.on("error", () => {}).resume().write("Sinjected"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  for (
    const [length, options, code] of [[1, {}, "STARTTLS_FAILED"], [
      9,
      { pins: [] },
      "UNSUPPORTED_OPERATION",
    ]]
  ) {
    const socket = new PgSocket().connect(server.address().port, "127.0.0.1");
    await once(socket, "readable");
    socket.read(length);
    assertThrowsCode(() => socket.startTls(options), code);
    assert(socket.destroyed);
  }
  server.close();
});

test("what was held back for a handshake that fails is reported as not sent", async () => {
  for (const method of ["write", "end"]) {
    const socket = new Duplex({ read() {}, write: (_chunk, _encoding, done) => done() });
    const secure = tls.connect({ socket, handshakeTimeout: 5 });
    const errors = [];
    secure.write("a", (error) => errors.push(error?.code));
    secure[method]("b", (error) => errors.push(error?.code));
    await new Promise((resolve) => secure.on("error", () => {}).on("close", resolve));
    await new Promise((resolve) => setTimeout(resolve));
    assertEquals(errors, ["ERR_TLS_HANDSHAKE_TIMEOUT", "ERR_TLS_HANDSHAKE_TIMEOUT"]);
  }
});

/** Runs `client` against a TLS server on loopback, and returns what `serve` returns. */
async function withServer(client, serve) {
  const identity = await createIdentity({ subject: "CN=a", altNames: ["a.test"] });
  const server = createServer({ allowHalfOpen: true });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const [accepted, { port }] = [once(server, "connection"), server.address()];
  const options = { ca: identity.certificates[0].der, servername: "a.test" };
  const socket = client(port, options);
  const [peer] = await accepted;
  try {
    return await serve(await acceptTls(transportOf(peer), { identity }), socket);
  } finally {
    socket.destroy();
    peer.destroy();
    server.close();
  }
}

test("destroySoon delivers all data to a server that writes before it reads", async () => {
  const clients = [
    (port, options) => tls.connect(port, "127.0.0.1", options),
    (port, options) => {
      const socket = new PgSocket().connect(port, "127.0.0.1");
      socket.startTls(options);
      return socket;
    },
  ];
  for (const client of clients) {
    const received = await withServer(client, async (connection, socket) => {
      socket.write(new Uint8Array(1_000_000));
      socket.destroySoon();
      // The timeout is for a system whose socket buffers cannot hold the data.
      await once(socket, "close", { signal: AbortSignal.timeout(2000) }).catch(() => {});
      await connection.writable.getWriter().write(Uint8Array.of(1));
      return (await new Response(connection.readable).arrayBuffer()).byteLength;
    });
    assertEquals(received, 1_000_000);
  }
});

test("options may be a class instance with getters and private state", async () => {
  class Options {
    #given;
    constructor(port, options) {
      this.#given = { port, ...options };
    }
    host = "127.0.0.1";
    get port() {
      return this.#given.port;
    }
    get ca() {
      return this.#given.ca;
    }
    checkServerIdentity() {
      return new Error(`not ${this.#given.servername}`);
    }
  }
  let failure;
  await withServer((port, options) => {
    const socket = tls.connect(new Options(port, options));
    failure = once(socket, "error");
    return socket;
  }, () => failure);
  assertEquals((await failure)[0].message, "not a.test");
});

test("a trusted server with the wrong name is not shown the client certificate", async () => {
  const identity = await createIdentity({ subject: "CN=a", altNames: ["a.test"] });
  const client = await createIdentity({ subject: "CN=client", altNames: ["client.test"] });
  const files = {
    ca: identity.certificates[0].der,
    cert: client.certificates[0].der,
    key: exportPrivateKey(client.key),
  };
  const cases = [
    [{ servername: "a.test" }, true, null],
    [{ servername: "b.test" }, false, "ERR_TLS_CERT_ALTNAME_INVALID"],
    [{ servername: "b.test", rejectUnauthorized: false }, true, "ERR_TLS_CERT_ALTNAME_INVALID"],
    [{ servername: "b.test", checkServerIdentity() {} }, true, null],
  ];
  const server = createServer({ allowHalfOpen: true });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    for (const maxVersion of ["TLSv1.2", "TLSv1.3"]) {
      for (const [options, isShown, code] of cases) {
        const [accepted, { port }] = [once(server, "connection"), server.address()];
        const socket = tls.connect(port, "127.0.0.1", { ...files, ...options, maxVersion });
        const ended = once(socket, "secureConnect").then(() => undefined, (error) => error);
        const [peer] = await accepted;
        let wasShown = false;
        const check = () => wasShown = true;
        await acceptTls(transportOf(peer), { identity, clientRoots: client.certificates, check })
          .catch(() => {});
        const error = await ended;
        socket.destroy();
        peer.destroy();
        assertEquals([wasShown, socket.authorizationError], [isShown, code]);
        if (!isShown) assertEquals([error.code, error.host], [code, "b.test"]);
      }
    }
  } finally {
    server.close();
  }
});
