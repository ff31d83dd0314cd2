// The runtimes' own TLS and sockets as the other end, or beneath us.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { readAllBytes } from "../../bio/mod.ts";
import { exportPrivateKey } from "../../evp/mod.ts";
import { acceptTls, connectTls } from "../../ssl/mod.ts";
import { test } from "../harness.ts";
import { freePort, start } from "../host.ts";
import { workerdArguments } from "../workerd.ts";
import { receive, send } from "./pair.ts";
import { connectTo, opensslServer, pemOf, saved } from "./peers.ts";
import { HOST, pki } from "./pki.ts";

const LOOPBACK = { hostname: "127.0.0.1", port: 0 };
const groups = "X25519MLKEM768";

test("X25519MLKEM768 with Deno's own TLS as the server", async () => {
  const { server: { certificates, key } } = await pki();
  const pems = { cert: pemOf({ certificates }), key: exportPrivateKey(key) };
  using listener = Deno.listenTls({ ...LOOPBACK, ...pems });
  const echo = listener.accept().then(async (theirs) =>
    send(theirs, (await receive(theirs))!).then(() => theirs)
  );
  const tls = await connectTo(listener.addr.port, { groups });
  await send(tls, "hybrid");
  assertEquals([await receive(tls), tls.group], ["hybrid", groups]);
  await tls.close();
  (await echo).close();
});

test("X25519MLKEM768 with Deno's own TLS as the client, over a Deno.Conn", async () => {
  const { server: identity, roots } = await pki();
  using listener = Deno.listen(LOOPBACK);
  const accepted = listener.accept().then((socket) => acceptTls(socket, { identity, groups }));
  const socket = await Deno.connect({ ...LOOPBACK, port: listener.addr.port });
  using theirs = await Deno.startTls(socket, {
    hostname: HOST,
    caCerts: [pemOf({ certificates: roots })],
  });
  await send(theirs, "hybrid");
  const tls = await accepted;
  assertEquals([await receive(tls), tls.group], ["hybrid", groups]);
  await tls.close();
  assertEquals(await receive(theirs), undefined);
});

test("a half-close works over a Deno.Conn, and the end closes it", async () => {
  const { server: identity, roots } = await pki();
  using listener = Deno.listen(LOOPBACK);
  const socket = await Deno.connect({ ...LOOPBACK, port: listener.addr.port });
  const [client, server] = await Promise.all([
    connectTls(socket, { host: HOST, roots }),
    acceptTls(await listener.accept(), { identity }),
  ]);
  const upload = new Blob([new Uint8Array(3_000_000)]).stream().pipeTo(client.writable);
  await send(server, `${(await readAllBytes(server.readable)).length}`);
  await Promise.all([upload, server.close()]);
  assertEquals([await receive(client), await receive(client)], ["3000000", undefined]);
  await client.close();
  assertEquals(await socket.write(Uint8Array.of(1)).catch((error) => error.name), "BadResource");
});

const WORKER = `
  import { connect } from "cloudflare:sockets";
  import { parsePrivateKey } from "./evp/mod.ts";
  import { connectTls } from "./ssl/mod.ts";

  export default {
    async test(_, env) {
      const identity = { certificates: env.IDENTITY, key: parsePrivateKey(env.IDENTITY) };
      const open = (options) =>
        connectTls(connect(env.ADDRESS), { host: env.HOST, roots: env.ROOTS, identity, ...options });
      for (const maxVersion of ["TLSv1.3", "TLSv1.2"]) {
        const tls = await open({ maxVersion });
        await tls.writable.getWriter().write(new TextEncoder().encode("GET / HTTP/1.0\\r\\n\\r\\n"));
        const page = await new Response(tls.readable).text();
        await tls.close();
        console.log(tls.version, page.match(/Subject: (.*)/)[1], typeof Buffer);
      }
      await connectTls(connect(env.UNUSED), { host: env.HOST, roots: env.ROOTS })
        .catch((error) => console.log(error.code, error.message));
      await open({ host: "other.test" }).catch((error) => console.log("refused:", error.code));
      await open({ identity: undefined }).then((tls) => tls.readable.getReader().read())
        .catch((error) => console.log("alert:", error.alert));
    },
  };`;

test("a Worker without nodejs_compat holds mutual TLS with s_server", async () => {
  const { server: identity, client, roots } = await pki();
  using server = await opensslServer(["-www", "-Verify", "1", "-cert", saved(pemOf(identity))]);
  const text = {
    ADDRESS: `127.0.0.1:${server.port}`,
    UNUSED: `127.0.0.1:${await freePort()}`,
    HOST,
    ROOTS: pemOf({ certificates: roots }),
    IDENTITY: pemOf(client),
  };
  using worker = start("workerd", workerdArguments(WORKER, { text }));
  assertEquals(await worker.exited, 0, worker.output());
  for (
    const line of [
      "TLSv1.3 CN=Test client undefined",
      "TLSv1.2 CN=Test client undefined",
      "IO_ERROR Cannot connect the transport: ",
      "refused: HOSTNAME_MISMATCH",
      "alert: certificate_required",
    ]
  ) assertStringIncludes(worker.output(), line);
});

const BULK_LENGTH = 3_000_001;
const BULK_WORKER = `
  import { connect } from "cloudflare:sockets";
  import { equalBytes } from "./core/bytes.ts";
  import { connectTls } from "./ssl/mod.ts";

  export default {
    async test(_, env) {
      const data = new Uint8Array(${BULK_LENGTH}).map((_, i) => i % 251 ^ i >> 14);
      for (const cipherSuites of env.SUITES.split(" ")) {
        const options = { host: env.HOST, roots: env.ROOTS, cipherSuites };
        const tls = await connectTls(connect(env.ADDRESS), options);
        await tls.writable.getWriter().write(data);
        // The chunks are kept until the end, so none may be a view of a buffer that is used again.
        const echo = await new Blob(await Array.fromAsync(tls.readable)).bytes();
        console.log(cipherSuites, equalBytes(echo, data));
        await tls.close();
      }
    },
  };`;

test("a Worker sends megabytes to Deno's own TLS, and reads them back", async () => {
  const { server: { certificates, key }, roots } = await pki();
  const pems = { cert: pemOf({ certificates }), key: exportPrivateKey(key) };
  using listener = Deno.listenTls({ ...LOOPBACK, ...pems });
  const suites = [
    "TLS_AES_128_GCM_SHA256",
    "TLS_CHACHA20_POLY1305_SHA256",
    "ECDHE-ECDSA-AES256-GCM-SHA384",
  ];
  const text = {
    ADDRESS: `127.0.0.1:${listener.addr.port}`,
    HOST,
    ROOTS: pemOf({ certificates: roots }),
    SUITES: suites.join(" "),
  };
  using worker = start("workerd", workerdArguments(BULK_WORKER, { text }));
  async function echo() {
    for (const _ of suites) {
      const theirs = await listener.accept();
      const data = new Uint8Array(BULK_LENGTH);
      for (let at = 0; at < data.length;) at += await theirs.read(data.subarray(at)) ?? Infinity;
      for (let at = 0; at < data.length;) at += await theirs.write(data.subarray(at));
      await theirs.closeWrite();
      await readAllBytes(theirs.readable);
    }
  }
  const echoing = echo().catch((error) => error);
  assertEquals(await worker.exited, 0, worker.output());
  assertEquals(await echoing, undefined);
  for (const suite of suites) assertStringIncludes(worker.output(), `${suite} true`);
});

const CLOSING_WORKER = `
  import { connect } from "cloudflare:sockets";
  import { connectTls } from "./ssl/mod.ts";

  export default {
    async test(_, env) {
      const tls = await connectTls(connect(env.ADDRESS), { host: env.HOST, roots: env.ROOTS });
      await tls.writable.getWriter().write(Uint8Array.of(7));
      await tls.close();
      // A second connection tells the server that close() has returned.
      const signal = connect(env.ADDRESS);
      await signal.opened;
      await tls.closed();
      await signal.close();
      console.log("done");
    },
  };`;

test("a Worker that closes first drains its socket until the peer has closed too", async () => {
  const { server: identity, roots } = await pki();
  using listener = Deno.listen(LOOPBACK);
  const ADDRESS = `127.0.0.1:${listener.addr.port}`;
  const text = { ADDRESS, HOST, ROOTS: pemOf({ certificates: roots }) };
  using worker = start("workerd", workerdArguments(CLOSING_WORKER, { text }));
  const tls = await acceptTls(await listener.accept(), { identity });
  assertEquals(await readAllBytes(tls.readable), Uint8Array.of(7));
  using _signal = await listener.accept();
  // More than the system buffers, so this fails or stalls unless the Worker goes on reading.
  await tls.writable.getWriter().write(new Uint8Array(20_000_000));
  await tls.close();
  await worker.waitFor(/done/);
});
