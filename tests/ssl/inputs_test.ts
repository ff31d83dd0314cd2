// The caller's options, buffers and callbacks: none is read late, dropped or left unwatched.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { datagramPair, readAllBytes, transportPair } from "../../bio/mod.ts";
import { sha256 } from "../../evp/mod.ts";
import { acceptDtls, acceptTls, connectDtls, connectTls } from "../../ssl/mod.ts";
import { createCrl } from "../../x509/mod.ts";
import { assertRejectsCode, assertThrowsCode, test, utf8 } from "../harness.ts";
import { connectPair, receive, send, startPair, VERSIONS } from "./pair.ts";
import { HOST, pki } from "./pki.ts";

const ENDS = {
  TLS: [transportPair, connectTls, acceptTls],
  DTLS: [datagramPair, connectDtls, acceptDtls],
};

for (const [name, [pair, connect, accept]] of Object.entries(ENDS)) {
  test(`${name}: options may be overwritten as soon as the call returns`, async () => {
    const { ca, server, client, staple } = await pki();
    const buffers = [];
    const lent = (bytes) => (buffers.push(bytes.slice()), buffers.at(-1));
    const lentIdentity = ({ key, certificates }) => ({
      key,
      certificates: [lent(certificates[0].der)],
    });
    const stapled = await staple(server);
    const crl = await createCrl({ issuer: ca, revoked: [], days: 1 });
    const options = {
      host: [HOST],
      roots: [lent(ca.certificates[0].der)],
      intermediates: lent(ca.certificates[0].der),
      crls: [lent(crl.der)],
      ocspResponses: [lent(stapled)],
      pins: [lent(sha256(server.certificates[0].publicKeyInfo.der))],
      tlsa: [{ usage: 1, selector: 0, matchingType: 0, data: lent(server.certificates[0].der) }],
      identity: lentIdentity(client),
      time: new Date(),
      limits: { maxSignatures: 50 },
    };
    const [near, far] = pair();
    const ends = Promise.all([
      connect(near, options),
      accept(far, {
        identity: { ...lentIdentity(server), ocspResponse: lent(stapled) },
        clientRoots: lent(ca.certificates[0].der),
      }),
    ]);
    for (const buffer of buffers) buffer.fill(0);
    options.host[0] = "other.test";
    options.roots.length = options.limits.maxSignatures = options.tlsa[0].usage = 0;
    options.time.setTime(0);
    const [ours, theirs] = await ends;
    assertEquals([ours.matchedHost, ours.ocspResponse], [HOST, stapled]);
    assertEquals(theirs.peerCertificates[0].der, client.certificates[0].der);

    const writer = ours.writable.getWriter();
    const chunk = new Uint8Array(1);
    for (const letter of utf8("abc")) writer.write(chunk.fill(letter));
    chunk.fill(0);
    const [all] = await Promise.all([readAllBytes(theirs.readable), ours.close()]);
    assertEquals(all, utf8("abc"));
    await theirs.close();
  });

  test(`${name}: options may be a class instance, whose methods keep their this`, async () => {
    const { roots, server } = await pki();
    class Client {
      #depths = [];
      host = HOST;
      get roots() {
        return roots;
      }
      check(_, depth) {
        return this.#depths.push(depth) > 0;
      }
      checked() {
        return this.#depths.toSorted();
      }
    }
    class Server {
      #identity = server;
      identity() {
        return this.#identity;
      }
    }
    const [near, far] = pair();
    const client = new Client();
    const ends = await Promise.all([connect(near, client), accept(far, new Server())]);
    assertEquals(client.checked(), [0, 1]);
    await Promise.all(ends.map((end) => end.close()));
  });

  test(`${name}: a callback that rejects fails the connection with its reason`, async () => {
    const { roots, server: identity } = await pki();
    const reason = new Error("the disk is full");
    for (const callback of ["onSession", "onKeyLog"]) {
      const [near, far] = pair();
      const [client, server] = await Promise.all([
        connect(near, { host: HOST, roots, [callback]: () => Promise.reject(reason) }),
        accept(far, { identity, ticketKeys: [new Uint8Array(32)] }),
      ].map((end) => assertRejects(() => end.then(receive))));
      assert(client === reason, callback);
      assertEquals(server.alert, "internal_error");
    }
  });
}

for (const maxVersion of VERSIONS) {
  test(`${maxVersion}: a write after close() is refused, and none of it is sent`, async () => {
    const { client, server } = await connectPair({ maxVersion });
    const writer = client.writable.getWriter();
    const early = writer.write(new Uint8Array(300_000));
    const closing = client.close();
    const late = assertRejectsCode(
      () => writer.write(new Uint8Array(600_000)),
      "CONNECTION_CLOSED",
    );
    assertEquals((await readAllBytes(server.readable)).length, 300_000);
    await Promise.all([early, closing, late, server.close(), client.closed()]);
  });
}

test("close() does not wait for the peer, and closed() waits no longer than closeTimeout", async () => {
  const { client, server } = await connectPair({ closeTimeout: 200 });
  await send(client, "last");
  await client.close();
  await client.closed();
  await assertRejectsCode(() => send(server, "too late"), "IO_ERROR");
  assertEquals(await receive(server), "last");
  await server.close();
});

test("an option that would be lost is refused, however deep it lies", async () => {
  const { client } = await pki();
  const psk = { identity: "a", key: new Uint8Array(32) };
  for (
    const options of [
      { identity: { ...client, ocsp: Uint8Array.of(1) } },
      { identity: Promise.resolve(client) },
      { limits: { maxCertificate: 1 } },
      { psk: { ...psk, hash: "sha384" } },
      { psk: { ...psk, digest: "SHA-384" } },
      { psk, maxVersion: "TLSv1.2" },
    ]
  ) {
    const ends = await startPair(options, options);
    await Promise.all(ends.map((end) => assertRejectsCode(() => end, "INVALID_ARGUMENT")));
  }
  const pair = await connectPair({ identity: { ...client, friendlyName: "harmless" } });
  const material = { label: "EXPORTER-test", length: 8, contextValue: "a" };
  assertThrowsCode(() => pair.client.exportKeyingMaterial(material), "INVALID_ARGUMENT");
  await pair.close();
});
