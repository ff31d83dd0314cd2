import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import {
  acceptTls,
  concatBytes,
  createIdentity,
  startTls,
  StreamReader,
  transportPair,
} from "../../mod.ts";
import { CONSENTS } from "../../tools/fuzz/starttls_target.ts";
import { assertRejectsCode, hex, test, utf8 } from "../harness.ts";

const identity = (subject) => createIdentity({ subject, altNames: ["mail.test"] });
const bytesOf = (said) => typeof said === "string" ? utf8(said) : said;

/** A server that says its part whatever it hears, and then stays silent or closes. */
function scripted(said, { closes = false } = {}) {
  const server = { heard: "", isClosed: false };
  const readable = new ReadableStream({
    start(controller) {
      controller.enqueue(bytesOf(said));
      if (closes) controller.close();
    },
  });
  const writable = new WritableStream({
    write: (chunk) => void (server.heard += String.fromCharCode(...chunk)),
    abort: () => void (server.isClosed = true),
  });
  return Object.assign(server, { readable, writable });
}
const trusting = { host: "mail.test", insecureSkipVerify: true };

test("startTls holds the dialogue and then checks the server", async () => {
  const [genuine, other] = [await identity("CN=mail"), await identity("CN=other")];
  async function attempt(roots) {
    const [near, far] = transportPair();
    const served = (async () => {
      const [lines, writer] = [new StreamReader(far.readable), far.writable.getWriter()];
      await writer.write(utf8("+OK hello\r\n"));
      assertEquals(await lines.readLine(), "STLS");
      await writer.write(utf8("+OK\r\n"));
      writer.releaseLock();
      const rest = { readable: lines.rest(), writable: far.writable };
      await (await acceptTls(rest, { identity: genuine })).close();
    })().catch(() => {});
    await using tls = await startTls(near, { protocol: "pop3", host: "mail.test", roots });
    await tls.readable.getReader().read();
    await served;
    return tls.matchedHost;
  }
  assertEquals(await attempt(genuine.certificates), "mail.test");
  await assertRejectsCode(() => attempt(other.certificates), "DEPTH_ZERO_SELF_SIGNED_CERT");
});

test("in every protocol, a reply that is cut short or that goes on is refused", async () => {
  for (const [protocol, consent] of Object.entries(CONSENTS)) {
    for (
      const [said, cause] of [
        [bytesOf(consent).slice(0, -1), "closed the connection"],
        [concatBytes([bytesOf(consent), utf8("x")]), "more plain text"],
      ]
    ) {
      const server = scripted(said, { closes: true });
      const error = await assertRejects(() => startTls(server, { ...trusting, protocol }));
      assertEquals([error.code, server.isClosed], ["STARTTLS_FAILED", true], protocol);
      assertStringIncludes(error.message, cause);
    }
  }
});

test("the message says why a server does not start TLS", async () => {
  for (
    const [protocol, said, cause] of [
      ["smtp", "554 go away\r\n", "554 go away"],
      ["smtp", "x".repeat(70_000), "too much plain text"],
      ["xmpp", ">".repeat(70_000), "too much plain text"],
      ["mysql", concatBytes([hex("0a000000 ff 6a04"), utf8("blocked")]), "blocked"],
      ["mysql", hex("ffffff00"), "16777215 bytes"],
      ["ldap", hex("300c 020101 7807 0a0102 0400 0400"), "result code 2"],
      ["ldap", hex("3002 0205"), "not an ExtendedResponse"],
    ]
  ) {
    const error = await assertRejects(() => startTls(scripted(said), { ...trusting, protocol }));
    assertEquals(error.code, "STARTTLS_FAILED");
    assertStringIncludes(error.message, cause);
  }
});

test("a silent server is left at the timeout or at the signal", async () => {
  const options = { ...trusting, protocol: "smtp" };
  const [slow, stopped] = [scripted(""), scripted("")];
  await assertRejectsCode(
    () => startTls(slow, { ...options, handshakeTimeout: 5 }),
    "STARTTLS_FAILED",
  );
  const stop = new AbortController();
  const pending = startTls(stopped, { ...options, signal: stop.signal });
  stop.abort(new Error("enough"));
  await assertRejects(() => pending, Error, "enough");
  assertEquals([slow.isClosed, stopped.isClosed], [true, true]);
});

test("wrong options are refused before anything is sent", async () => {
  for (
    const wrong of [
      { protocol: "gopher" },
      { protocol: "constructor" },
      { protocol: undefined },
      { name: "a\r\nQUIT" },
      { protocol: "xmpp", name: "a' from='b" },
      { hostname: "mail.test" },
    ]
  ) {
    const server = scripted(CONSENTS.smtp);
    const options = { ...trusting, protocol: "smtp", ...wrong };
    await assertRejectsCode(() => startTls(server, options), "INVALID_ARGUMENT");
    assertEquals([server.heard, server.isClosed], ["", true]);
  }
});
