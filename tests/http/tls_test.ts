// Who gets the client certificate, and what connections and sessions are shared.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { transportPair } from "../../bio/mod.ts";
import { createFetch } from "../../http/mod.ts";
import { acceptTls } from "../../ssl/mod.ts";
import { createCrl, createIdentity, formatName } from "../../x509/mod.ts";
import { encodeReset, HEADERS } from "../../http/http2_frames.ts";
import { once, test } from "../harness.ts";
import { pki } from "../ssl/pki.ts";
import { assertFails, ok, Peer, scripted, textOf } from "./scripted.ts";

const SITE = "https://a.test/";
const ticketKeys = [new Uint8Array(32)];
const server = once(async () => (await pki()).issue({ altNames: ["a.test", "b.test"] }));

/** Its server answers with the client's name. `/?TARGET` redirects. */
async function site(options = {}, serverOptions = {}, script?) {
  const { roots, client } = await pki();
  const identity = await server();
  const accepted = [];
  const fetch = scripted(
    async (peer, index) => {
      const tls = accepted[index];
      if (script) return script(peer, tls);
      const name = tls.peerCertificates[0] ? formatName(tls.peerCertificates[0].subject) : "nobody";
      for (;;) {
        const [, target] = /^\w+ \/\?(\S+)/.exec(await peer.request()) ?? [];
        await peer.send(
          target ? ok("", `Location: ${target}\r\n`).replace("200", "302") : ok(name),
        );
      }
    },
    { roots, identity: client, ...options },
    async (transport) => {
      const index = fetch.counts.opened - 1;
      const base = { identity, clientRoots: roots, clientAuth: "optional", ticketKeys };
      return accepted[index] = await acceptTls(transport, { ...base, ...serverOptions });
    },
  );
  return fetch;
}

test("the client certificate stays at its origin, in connections and sessions too", async () => {
  for (const maxVersion of ["TLSv1.2", "TLSv1.3"]) {
    for (const idleTimeout of [0, 30_000]) {
      await using fetch = await site({ maxVersion, idleTimeout });
      const whoAt = (url, init?) => textOf(fetch(url, init));
      for (const _ of [1, 2]) {
        assertEquals(await whoAt("https://b.test/"), "CN=Test client");
        assertEquals(await whoAt(`${SITE}?//b.test/`), "nobody");
        assertEquals(await whoAt(`${SITE}?//b.test/?//a.test/`), "nobody");
        assertEquals(await whoAt(SITE, { credentials: "omit" }), "nobody");
        assertEquals(await whoAt(`${SITE}?/here`), "CN=Test client");
      }
      assertEquals((await fetch(SITE)).tls.resumed, idleTimeout === 0);
      if (idleTimeout) assertEquals(fetch.counts.opened, 4);
    }
  }
  await using trusting = await site({ forwardCredentialsTo: ["https://b.test"] });
  assertEquals(await textOf(trusting(`${SITE}?//b.test/`)), "CN=Test client");
});

test("an identity function is asked for each request", async () => {
  const { issue } = await pki();
  const identities = [await issue({ subject: "CN=one" }), await issue({ subject: "CN=two" })];
  await using fetch = await site({ identity: () => identities.shift() });
  assertEquals([await textOf(fetch(SITE)), await textOf(fetch(SITE))], ["CN=one", "CN=two"]);
});

test("the server is checked by this fetch's own roots and name, as they were given", async () => {
  const { roots, otherCa } = await pki();
  const given = [...roots];
  await using fetch = await site({ roots: given });
  given[0] = otherCa.certificates[0];
  const { tls } = await fetch(SITE);
  assertEquals([tls.version, tls.matchedHost, tls.verifiedChain.length], ["TLSv1.3", "a.test", 2]);
  assert(!("readable" in tls || "close" in tls));
  await assertFails(() => fetch("https://c.test/"), "HOSTNAME_MISMATCH", "c.test");
  await assertFails(
    async () => (await site({ roots: given }))(SITE),
    "UNABLE_TO_GET_ISSUER_CERT_LOCALLY",
  );
  await assertFails(async () => (await site({ roots: undefined }))(SITE), "ROOTS_REQUIRED");
  await using renamed = await site({ host: "a.test" });
  assertEquals((await renamed("https://192.0.2.1/")).status, 200);
  await assertFails(() => renamed("https://192.0.2.1/?//c.test/"), "HOSTNAME_MISMATCH");
});

test("TLS limits apply when `limits` is a class instance", async () => {
  class Limits {
    get maxMessageLength() {
      return 200;
    }
  }
  await using fetch = await site({ limits: new Limits() });
  await assertFails(() => fetch(SITE), "LIMIT_EXCEEDED");
});

test("an onSession that rejects fails the request, and is no unhandled rejection", async () => {
  const onSession = () => Promise.reject(new Error("the store is full"));
  await using fetch = await site({ onSession }, {}, (peer) => peer.ended());
  await assertRejects(() => fetch(SITE), TypeError, "the store is full");
});

test("a server's refusal of the client is named", async () => {
  for (const alpn of [["h2"], ["http/1.1"]]) {
    await using fetch = await site({ identity: undefined }, { clientAuth: "required", alpn });
    await assertFails(() => fetch(SITE), "ALERT_RECEIVED", "certificate");
  }
  await assertFails(async () => (await site({ alpn: ["h2"] }))(SITE), "NO_SHARED_ALPN");
});

test("a body that ends with the connection needs TLS's close_notify", async () => {
  const [{ roots }, identity] = [await pki(), await server()];
  async function bodyEndedBy(end) {
    const [near, far] = transportPair();
    const response = createFetch({ roots, connect: () => near })(SITE);
    const tcp = far.writable.getWriter();
    const writable = new WritableStream({ write: (bytes) => tcp.write(bytes) });
    const peer = new Peer(await acceptTls({ ...far, writable }, { identity }));
    await peer.request();
    await peer.send("HTTP/1.0 200 OK\r\n\r\nall");
    const body = (await response).text();
    end(peer, tcp);
    return body;
  }
  assertEquals(await bodyEndedBy((peer) => peer.wire.close()), "all");
  await assertFails(() => bodyEndedBy((_, tcp) => tcp.close()), "MISSING_CLOSE_NOTIFY");
});

test("a request that HTTP/2 refuses with HTTP_1_1_REQUIRED goes over HTTP/1.1", async () => {
  await using fetch = await site({}, { alpn: ["h2", "http/1.1"] }, async (peer, tls) => {
    if (tls.alpn !== "h2") return peer.request().then(() => peer.send(ok()));
    await peer.startHttp2();
    await peer.send(encodeReset((await peer.next(HEADERS)).streamId, "HTTP_1_1_REQUIRED"));
    await peer.ended();
  });
  assertEquals((await fetch(SITE, { method: "POST", body: "a" })).httpVersion, "1.1");
});

test("a server may ask for the certificate after the request", async () => {
  await using fetch = await site({}, { clientAuth: "deferred" }, async (peer, tls) => {
    await peer.request();
    const before = tls.peerCertificates.length;
    await tls.requestCertificate();
    await peer.send(ok(`${before} ${tls.peerCertificates.length}`));
  });
  assertEquals(await textOf(fetch(SITE)), "0 1");
});

test("requests that wait for another's connection outlive its abort", async () => {
  await using fetch = await site();
  const controller = new AbortController();
  const [first, ...others] = [fetch(SITE, controller), fetch(SITE), fetch(SITE)];
  while (fetch.counts.opened === 0) await 0;
  controller.abort();
  await assertRejects(() => first);
  assertEquals(await Promise.all(others.map(textOf)), ["CN=Test client", "CN=Test client"]);
});

test("an https: proxy is checked, and never sees the client certificate", async () => {
  const [{ roots }, identity] = [await pki(), await server()];
  const tunnel = async (peer, tls) => {
    await peer.head();
    await peer.send("HTTP/1.1 200 OK\r\n\r\n");
    peer.wire.release();
    const inner = await acceptTls(tls, { identity, clientRoots: roots });
    const origin = new Peer(inner);
    await origin.request();
    await origin.send(ok(`${tls.peerCertificates.length} ${inner.peerCertificates.length}`));
    await origin.ended();
  };
  await using fetch = await site({ proxy: "https://b.test" }, {}, tunnel);
  assertEquals(await textOf(fetch(SITE)), "0 1");
  await assertFails(
    async () => (await site({ proxy: "https://c.test" }))(SITE),
    "HOSTNAME_MISMATCH",
  );
});

test("an https: proxy that `crls` lists is refused, and one that it does not cover is not", async () => {
  const [{ ca }, { certificates }] = [await pki(), await server()];
  const proxy = "https://user:password@b.test";
  const refuse = async (peer) => (await peer.head(), peer.send("HTTP/1.1 403 No\r\n\r\n"));
  const revoked = [{ serialNumber: certificates[0].serialNumber, revocationDate: new Date(0) }];
  const crls = [await createCrl({ issuer: ca, revoked })];
  await assertFails(async () => (await site({ proxy, crls }, {}, refuse))(SITE), "CERT_REVOKED");
  const unrelated = [
    await createCrl({ issuer: await createIdentity({ subject: "CN=B", ca: true }) }),
  ];
  await using fetch = await site({ proxy, crls: unrelated }, {}, refuse);
  await assertFails(() => fetch(SITE), "PROXY_FAILED", "403");
});
