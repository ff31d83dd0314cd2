import { assertEquals, assertMatch } from "@std/assert";
import { listenTcp, StreamReader } from "../../bio/mod.ts";
import type { Transport } from "../../core/mod.ts";
import { acceptTls } from "../../ssl/mod.ts";
import { homeTrusting, loadPage } from "../chromium.ts";
import { test } from "../harness.ts";
import { pki } from "./pki.ts";

/** Serves HTTPS on loopback. Every answer starts with what the handshake agreed on. */
async function serve(maxVersion: "TLSv1.2" | "TLSv1.3", rest = "") {
  const { server: identity } = await pki();
  const listener = await listenTcp("127.0.0.1:0");
  async function answer(socket: Transport) {
    await using tls = await acceptTls(socket, { identity, maxVersion, alpn: ["http/1.1"] });
    const request = new StreamReader(tls.readable);
    while (await request.readLine());
    const body = `<p>${tls.serverName} ${tls.version} ${tls.group} ${tls.alpn}</p>${rest}`;
    const head = [
      "HTTP/1.1 200 OK",
      "Content-Type: text/html",
      `Content-Length: ${body.length}`,
      "Access-Control-Allow-Origin: *",
      "Connection: close",
    ];
    await new Blob([head.join("\r\n"), "\r\n\r\n", body]).stream().pipeTo(tls.writable);
  }
  // A browser also opens connections that it never uses.
  (async () => {
    for await (const socket of listener) answer(socket).catch(() => {});
  })();
  return { port: listener.address.port, [Symbol.dispose]: () => listener.close() };
}

test("Chromium verifies our server and loads a page over TLS 1.3, and more over 1.2", async () => {
  using older = await serve("TLSv1.2");
  const filler = "0123456789".repeat(10_000); // Several records.
  using current = await serve(
    "TLSv1.3",
    `<body><pre>${filler}</pre><script type="module">
      for (const host of ["server.test", "other.test"]) {
        const text = await fetch("https://" + host + ":${older.port}/")
          .then((response) => response.text(), () => "<p>" + host + " refused</p>");
        document.body.insertAdjacentHTML("beforeend", text);
      }
    </script>`,
  );
  const home = homeTrusting((await pki()).roots[0].der);
  const page = await loadPage(`https://server.test:${current.port}/`, home);
  assertMatch(page, /<pre>(0123456789){10000}<\/pre>/);
  assertEquals([...page.matchAll(/<p>(\w.*?)<\/p>/g)].map(([, text]) => text), [
    "server.test TLSv1.3 X25519MLKEM768 http/1.1",
    "server.test TLSv1.2 x25519 http/1.1",
    "other.test refused",
  ]);
});
