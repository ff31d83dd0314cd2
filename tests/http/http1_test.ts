// HTTP/1.1's framing, and the reuse of its connections.
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { test } from "../harness.ts";
import { answering, assertFails, manualBody, ok, pause, PLAIN } from "./scripted.ts";
import { scripted, textOf, until } from "./scripted.ts";

const OK = "HTTP/1.1 200 OK\r\n";
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;

function saying(text: string, pieceLength = Infinity) {
  return scripted(async (peer) => {
    await peer.request();
    for (let at = 0; at < text.length; at += pieceLength) {
      await peer.send(text.slice(at, at + pieceLength));
    }
  });
}

const VALID = [
  ok("hello"),
  `${OK}Content-Length: 5, 5\r\ncontent-length:\t005 \r\n\r\nhello`,
  `${CHUNKED}2;a="b"\r\nhe\r\n003\r\nllo\r\n0\r\nA: b\r\n\r\n`,
  `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Hints\r\nLink: </a>\r\n\r\n${ok("hello")}`,
  "HTTP/1.1 200\nContent-Length: 5\n\nhello",
];

test("a response reads the same however it is split, and fails wherever it is cut", async () => {
  for (const text of VALID) {
    for (const size of [1, 7, Infinity]) {
      assertEquals(await textOf(saying(text, size)(PLAIN)), "hello");
    }
    for (let length = 1; length < text.length; length++) {
      await assertFails(() => textOf(saying(text.slice(0, length))(PLAIN)), "TRUNCATED");
    }
  }
  await assertFails(() => saying("")(PLAIN), "CONNECTION_CLOSED", "without an answer");
});

const INVALID = {
  "SSH-2.0-OpenSSH\r\n": "status line",
  "HTTP/1.1 099 Low\r\n\r\n": "status line",
  "HTTP/1.1 101 Switching\r\n\r\n": "switched protocols",
  [`${OK}Content-Length: 1\r\nContent-Length: 2\r\n\r\nab`]: "conflicting",
  [`${OK}Content-Length: +1\r\n\r\na`]: "not a number",
  [`${OK}Content-Length: 1\xa0\r\n\r\na`]: "not a number",
  [`${OK}Content-Length:\r\n\r\n`]: "not a number",
  [`${OK}Content-Length: 9007199254740993\r\n\r\n`]: "not a number",
  [`${OK}Content-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n`]: "both",
  [`${OK}Transfer-Encoding: gzip, chunked\r\n\r\n0\r\n\r\n`]: "not chunked",
  [`${OK}Transfer-Encoding: chunked\v\r\n\r\n0\r\n\r\n`]: "not chunked",
  "HTTP/1.0 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n": "HTTP/1.0",
  [`${OK}Content-Length : 0\r\n\r\n`]: "no valid name",
  [`${OK} Content-Length: 0\r\n\r\n`]: "no valid name",
  [`${OK}No colon\r\n\r\n`]: "no valid name",
  [`${OK}A: b\rC: d\r\n\r\n`]: "carriage return",
  [`${OK}A: \0\r\n\r\n`]: "NUL",
  [`${CHUNKED}0x1\r\na\r\n0\r\n\r\n`]: "no valid size",
  [`${CHUNKED}-1\r\n`]: "no valid size",
  [`${CHUNKED}1\na\r\n0\r\n\r\n`]: "no valid size",
  [`${CHUNKED}10000000000000001\r\na\r\n0\r\n\r\n`]: "no valid size",
  [`${CHUNKED}1\r\nab\r\n0\r\n\r\n`]: "does not end",
  [`${CHUNKED}1\r\na\n0\r\n\r\n`]: "does not end",
};

test("a response that breaks the syntax is refused", async () => {
  for (const [text, says] of Object.entries(INVALID)) {
    await assertFails(() => textOf(saying(text)(PLAIN)), "INVALID_RESPONSE", says);
  }
});

test("endless headers, trailers, size lines and interim responses are refused", async () => {
  for (
    const text of [
      `${OK}A: ${"a".repeat(70000)}`,
      OK + "a:\r\n".repeat(2000),
      `${CHUNKED}0\r\n${"a: b\r\n".repeat(2000)}`,
      `${CHUNKED}1;${"a".repeat(5000)}`,
      "HTTP/1.1 102 Wait\r\n\r\n".repeat(33),
    ]
  ) await assertFails(() => textOf(saying(text)(PLAIN)), "LIMIT_EXCEEDED");
});

test("a response has its status, headers, cookies and trailers, and so has its clone", async () => {
  const head = "HTTP/1.1 999 Odd\r\nSet-Cookie: a=1, x\r\nSet-Cookie: b=2\r\nFolded: a\r\n\t b\r\n";
  const original = await saying(
    `${head}Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\nSum: 1\r\n\r\n`,
  )(
    `${PLAIN}p?q#fragment`,
  );
  for (const response of [original.clone(), original]) {
    const { status, statusText, ok, url, redirected, httpVersion, tls, headers } = response;
    assert(response instanceof Response);
    assertEquals(
      [status, statusText, ok, url, redirected, httpVersion, tls],
      [999, "Odd", false, `${PLAIN}p?q`, false, "1.1", undefined],
    );
    assertEquals([headers.getSetCookie(), headers.get("folded")], [["a=1, x", "b=2"], "a b"]);
    assertEquals([await response.text(), (await response.trailers).get("sum")], ["a", "1"]);
  }
});

test("the bytes before a cut are delivered, and then the body and the trailers fail", async () => {
  const response = await saying(ok("hello").slice(0, -2))(PLAIN);
  await assertFails(() => response.trailers, "TRUNCATED");
  const reader = response.body.getReader({ mode: "byob" });
  assertEquals((await reader.read(new Uint8Array(9))).value.length, 3);
  await assertFails(() => reader.read(new Uint8Array(9)), "TRUNCATED");
});

test("a connection is reused only where the next response cannot be mistaken", async () => {
  const cases = [
    [ok(), {}, 1],
    [`${OK}Content-Length: 9\r\n\r\n`, { method: "HEAD" }, 1],
    ["HTTP/1.1 304 Same\r\nContent-Length: 9\r\n\r\n", {}, 1],
    ["HTTP/1.1 204 None\r\n\r\n", {}, 1],
    ["HTTP/1.1 205 Reset\r\nContent-Length: 1\r\n\r\na", {}, 1],
    [ok("ok", "Connection: keep-alive\r\n").replace("1.1", "1.0"), {}, 1],
    [ok().replace("1.1", "1.0"), {}, 2],
    ["HTTP/1.1 204 None\r\nContent-Length: 9\r\n\r\n", {}, 2],
    [ok("ok", "Connection: x, Close\r\n"), {}, 2],
    [ok("ok", "Keep-Alive: timeout=1\r\n"), {}, 2],
    [ok(), { headers: { connection: "close" } }, 2],
    [ok() + ok("smuggled"), {}, 2],
    [ok("smuggled"), { method: "HEAD" }, 2],
  ];
  for (const [text, init, connections] of cases) {
    await using fetch = answering(() => text);
    for (const _ of [1, 2]) assertMatch(await textOf(fetch(PLAIN, init)), /^(ok)?$/);
    assertEquals(fetch.counts.opened, connections, text);
  }
});

test("a connection closes when the server speaks out of turn, and at the idle timeout", async () => {
  await using talkative = scripted(async (peer) => {
    await peer.request();
    await peer.send(ok());
    await pause();
    await peer.send(ok("stray"));
    await peer.ended();
  });
  await textOf(talkative(PLAIN));
  await until(() => talkative.counts.closed === 1);
  assertEquals(await textOf(talkative(PLAIN)), "ok");

  await using brief = answering(() => ok(), { idleTimeout: 5 });
  await textOf(brief(PLAIN));
  await until(() => brief.counts.closed === 1);
  await textOf(brief(PLAIN));
  assertEquals(brief.counts.opened, 2);
});

test("only an idempotent request on a kept connection that died is retried, once", async () => {
  const dying = (laterAnswers: boolean, lastWords = "") =>
    scripted(async (peer, index) => {
      const request = await peer.request();
      if (index > 0) return laterAnswers && peer.send(ok(request.slice(-4)));
      await peer.send(ok());
      await peer.head();
      await peer.send(lastWords);
    });
  const second = async (fetch, init?) => {
    await textOf(fetch(PLAIN));
    return await textOf(fetch(PLAIN, init));
  };
  for (const body of ["body", new Blob(["body"])]) {
    assertEquals(await second(dying(true), { method: "PUT", body }), "body");
  }
  for (const init of [{ method: "POST" }, { method: "PUT", body: new Blob(["a"]).stream() }]) {
    await assertFails(() => second(dying(true), init), "CONNECTION_CLOSED");
  }
  await assertFails(() => second(dying(true, "HTTP/1.")), "TRUNCATED");
  const dead = dying(false);
  await assertFails(() => second(dead), "CONNECTION_CLOSED");
  assertEquals(dead.counts.opened, 2);
});

test("a body that is not read holds the server back, and cancelling it closes", async () => {
  let sent = 0;
  await using fetch = scripted(async (peer) => {
    await peer.request();
    await peer.send(`${OK}\r\n`);
    for (; sent < 1000; sent++) await peer.send(new Uint8Array(65536));
  });
  const reader = (await fetch(PLAIN)).body.getReader();
  await until(() => sent >= 16);
  await pause(20);
  assert(sent < 22, `${sent}`);
  while (sent < 40) await reader.read();
  await reader.cancel();
  await until(() => fetch.counts.closed === 1);
  assert(sent < 70, `${sent}`);
});

test("a server that does not read holds the upload back", async () => {
  let pulls = 0;
  const body = new ReadableStream({ pull: (c) => (pulls++, c.enqueue(new Uint8Array(65536))) });
  const fetch = scripted(() => until(() => pulls < 0));
  const failed = assertFails(() => fetch(PLAIN, { method: "POST", body }), "DISPOSED");
  await pause(30);
  assert(pulls > 0 && pulls < 6, `${pulls}`);
  await fetch.close();
  await failed;
  pulls = -9;
});

test("an early refusal stops the upload, and an early success lets it finish", async () => {
  for (const status of [413, 202]) {
    let rest;
    await using fetch = scripted(async (peer) => {
      await peer.head();
      await peer.send(ok("early").replace("200", `${status}`));
      rest = await peer.text(17).catch(() => "cut");
    });
    const body = manualBody("a");
    assertEquals(await textOf(fetch(PLAIN, body.init)), "early");
    if (status === 413) await until(() => body.isCancelled);
    else [body.write("b"), body.end()];
    await until(() => rest);
    assertEquals(rest, status === 413 ? "cut" : "1\r\na\r\n1\r\nb\r\n0\r\n\r\n");
  }
});

test("an upload that fails after an early success fails the unread response", async () => {
  await using fetch = scripted(async (peer) => {
    await peer.head();
    await peer.send(ok("early"));
    await peer.ended();
  });
  const body = manualBody("a");
  const response = await fetch(PLAIN, body.init);
  await response.trailers;
  body.end(new Error("disk"));
  await until(() => fetch.counts.closed === 1);
  await assertFails(() => response.text(), "IO_ERROR", "disk");
});

test("a body that fails, is aborted or has the wrong length never looks complete", async () => {
  await using fetch = answering(() => ok());
  const failing = manualBody("a");
  setTimeout(() => failing.end(new Error("disk")), 5);
  await assertFails(() => fetch(PLAIN, failing.init), "IO_ERROR", "disk");
  const stalled = manualBody("a");
  await assertRejects(() => fetch(PLAIN, { ...stalled.init, signal: AbortSignal.timeout(10) }));
  await until(() => stalled.isCancelled);
  for (const length of ["0", "2", "5"]) {
    const body = manualBody("ab", "cd");
    body.end();
    const headers = { "content-length": length };
    await assertFails(() => fetch(PLAIN, { ...body.init, headers }), "INVALID_LENGTH");
  }
  await until(() => fetch.counts.closed === fetch.counts.opened);
  assertEquals(fetch.requests, []);
});
