// What is said to a proxy, byte by byte, and its wrong replies.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { hex, test } from "../harness.ts";
import { answering, assertFails, ok, PLAIN, scripted, textOf } from "./scripted.ts";

test("SOCKS5 gets the credentials, and each kind of address", async () => {
  const cases = [
    ["http://a.test:258/", "03 06 612e74657374 0102", "01 00000000 0000"],
    ["http://192.0.2.1/", "01 c0000201 0050", "03 01 61 0000"],
    ["http://[::1]/", `04 ${"00".repeat(15)}01 0050`, `04 ${"00".repeat(18)}`],
  ];
  for (const [url, target, bound] of cases) {
    await using fetch = scripted(async (peer, _, address) => {
      assertEquals(address, "p.test:1080");
      for (
        const [wanted, reply] of [
          ["05 02 0002", "0502"],
          ["01 02 c3a9 02 403a", "0100"],
          [`050100 ${target}`, `050000 ${bound}`],
        ]
      ) {
        assertEquals(await peer.wire.readExactly(hex(wanted).length, ""), hex(wanted));
        await peer.send(hex(reply));
      }
      await peer.request();
      await peer.send(ok());
    }, { proxy: "socks5h://é:%40%3a@p.test" });
    assertEquals(await textOf(fetch(url)), "ok");
  }
});

test("a proxy's refusal or nonsense is an error that names it", async () => {
  const cases = [
    ["socks5", "\x04\0", "does not speak"],
    ["socks5", "\x05\xff", "different authentication"],
    ["socks5", "\x05\x02\x01\x01", "refused the user"],
    ["socks5", "\x05\0\x05\x05", "connection refused"],
    ["socks5", "\x05\0\x05\0\0\x09", "address type"],
    ["socks5", "\x05\0\x05\0\0\x01", "ended before"],
    ["http", ok("page").replace("200", "407"), "407. Check"],
    ["http", ok("", "Location: /\r\n").replace("200", "302"), "302"],
    ["http", "HTTP/1.1 100 On\r\n\r\n".repeat(40), "100"],
    ["http", ok("injected"), "after its reply"],
    ["http", "nonsense\n", "status line"],
  ];
  for (const [scheme, reply, says] of cases) {
    const options = { proxy: `${scheme}://u:secret@p.test`, insecureSkipVerify: true };
    await using fetch = scripted((peer) => peer.send(reply), options);
    const { message } = await assertFails(() => fetch("https://a.test/"), "PROXY_FAILED", says);
    assert(!message.includes("secret"));
  }
});

test("plain HTTP is forwarded by an HTTP proxy, whose 407 is no response", async () => {
  const answer = (request) => /deny/.test(request) ? ok().replace("200", "407") : ok();
  await using fetch = answering(answer, { proxy: "http://u:p@p.test" });
  await fetch(`${PLAIN}a?b#c`);
  assertMatch(
    fetch.requests[0],
    /^GET http:\/\/a.test\/a\?b HTTP[^]*Proxy-Authorization: Basic dTpw\r/,
  );
  await assertFails(() => fetch(`${PLAIN}deny`), "PROXY_FAILED");
});
