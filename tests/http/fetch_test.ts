// What the Fetch standard asks: requests, redirects, codings and aborting.
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { concatBytes, encodeBase64 } from "../../core/mod.ts";
import { decodeLatin1 } from "../../core/text.ts";
import { sha256, sha512 } from "../../evp/mod.ts";
import { createFetch } from "../../http/mod.ts";
import { assertThrowsCode, hex, runtime, seededRandom, test, utf8 } from "../harness.ts";
import { answering, assertFails, manualBody, ok, pause, PLAIN } from "./scripted.ts";
import { scripted, textOf, until } from "./scripted.ts";

test("each kind of body is sent with its length and type", async () => {
  await using fetch = answering(() => ok());
  const send = async (input, init?) => (await fetch(input, init), fetch.requests.at(-1));
  const post = (body) => send(PLAIN, { method: "POST", body });
  assertMatch(await post("é"), /Type: text\/plain;charset=UTF-8\r\n[^]*Length: 2\r\n\r\n\xc3\xa9$/);
  assertMatch(await post(new URLSearchParams("a=b c")), /urlencoded[^]*Length: 5\r\n\r\na=b\+c$/);
  assertMatch(await post(new Blob(["ab"], { type: "a/b" })), /Type: a\/b[^]*Length: 2\r\n\r\nab$/);
  assertMatch(await post(new Blob(["ab"]).stream()), /Transfer-Encoding: chunked\r\n\r\nab$/);
  for (const none of [undefined, "", new Blob([])]) {
    assertMatch(await post(none), /Length: 0\r\n\r\n$/);
  }

  const bytes = utf8("abc");
  const pending = post(bytes);
  bytes.fill(0);
  assertMatch(await pending, /\r\n\r\nabc$/);

  const form = new FormData();
  form.append("file", new File(["text"], "a.txt"));
  for (
    const sent of [await post(form), await send(new Request(PLAIN, { method: "POST", body: form }))]
  ) {
    const headers = { "content-type": /Content-Type: (.*)/.exec(sent)[1] };
    const parsed = await new Response(sent.slice(sent.indexOf("\r\n\r\n") + 4), { headers })
      .formData();
    assertEquals(await parsed.get("file").text(), "text");
  }

  const slow = manualBody("a");
  const request = send(new Request(PLAIN, { ...slow.init, duplex: "half" }));
  await pause(40);
  slow.write("b");
  slow.end();
  assertMatch(await request, /chunked\r\n\r\nab$/);
});

test("a URL, a method or a header cannot start another line or reframe the request", async () => {
  await using fetch = answering(() => ok());
  const headers = { host: "b.test", "transfer-encoding": "chunked", te: "gzip", range: "bytes=1-" };
  await fetch(`${PLAIN}a b\r\nX: y?\0é#f`, { headers });
  assertEquals(
    fetch.requests[0].replace(/Tinsel\/.*/, "Tinsel"),
    "GET /a%20bX:%20y?%00%C3%A9 HTTP/1.1\r\nHost: a.test\r\nRange: bytes=1-\r\nAccept: */*\r\n" +
      "Accept-Encoding: identity\r\nUser-Agent: Tinsel\r\n\r\n",
  );
  for (
    const init of [
      { headers: { a: "b\r\nc: d" } },
      { headers: { "a\r\nb": "c" } },
      { headers: { "content-length": "x" } },
      { method: "GET / HTTP/1.1\r\n" },
      { method: "CONNECT" },
      { body: "a" },
      { redirect: "maybe" },
      { credentials: "none" },
      { credentials: false },
      { signal: "stop" },
      { tls: { ca: "" } },
    ]
  ) await assertFails(() => fetch(PLAIN, init), "INVALID_ARGUMENT");
  await assertFails(() => fetch("/relative"), "INVALID_ARGUMENT");
  await assertFails(() => fetch(PLAIN, { headers: { "content-length": "5" } }), "INVALID_LENGTH");
  await assertFails(
    () => fetch(PLAIN, { headers: { upgrade: "websocket" } }),
    "UNSUPPORTED_OPERATION",
  );
  await assertFails(() => fetch("ftp://a.test/"), "INVALID_URI");
  const { message } = await assertFails(
    () => fetch("http://u:secret@a.test/secret"),
    "INVALID_URI",
  );
  assert(!message.includes("secret"));
  assertEquals(fetch.requests.length, 1);
});

test("a header that is not ASCII keeps its bytes when it is passed on", async () => {
  const value = "\xc4\x8a\xe6\x97\xa5"; // U+010A, which must not be cut to a line feed, and U+65E5
  await using fetch = answering(() =>
    ok("", `A: ${value}\r\nB: \xe9\r\n`).replace(
      /Content-Length[^]*/,
      `Transfer-Encoding: chunked\r\n\r\n0\r\nA: ${value}\r\n\r\n`,
    )
  );
  const { headers, trailers } = await fetch(PLAIN);
  const text = runtime === "workerd" ? "\u010a\u65e5" : value;
  assertEquals([headers.get("a"), (await trailers).get("a"), headers.get("b")], [text, text, "é"]);
  await fetch(PLAIN, { headers: { a: text } });
  assert(fetch.requests[1].includes(`\r\nA: ${value}\r\n`));
});

test("a Request's body is used up, so that no copy of an upload stays in memory", async () => {
  await using fetch = answering(() => ok());
  for (const send of [(request) => fetch(request), (request) => fetch(PLAIN, request)]) {
    const body = new Blob(["abc"]).stream();
    const request = new Request(PLAIN, { method: "PUT", body, duplex: "half" });
    await send(request);
    assertMatch(fetch.requests.at(-1), /^PUT [^]*abc$/);
    assert(request.bodyUsed);
    await assertFails(() => send(request), "INVALID_ARGUMENT");
  }
  assertEquals(fetch.requests.length, 2);
});

test("a file that seems empty and cannot be read is not sent as an empty one", async () => {
  // So does `Bun.file` behave when the path does not exist.
  class Missing extends Blob {
    override stream() {
      return new ReadableStream({ pull: () => pause().then(() => Promise.reject("no such file")) });
    }
  }
  await using fetch = answering(() => ok());
  await assertFails(() => fetch(PLAIN, { method: "PUT", body: new Missing([]) }), "IO_ERROR");
  assertEquals(fetch.requests, []);
});

test("a Blob of unknown size is sent as a stream", async () => {
  // `Bun.stdin` on a pipe has the size Infinity.
  const body = Object.defineProperty(new Blob(["abc"]), "size", { value: Infinity });
  await using fetch = answering(() => ok());
  await fetch(PLAIN, { method: "PUT", body });
  assertMatch(fetch.requests[0], /Transfer-Encoding: chunked\r\n\r\nabc$/);
});

test("a wrong option is refused at once", () => {
  for (
    const options of [
      { root: "" },
      { limits: { maxHeaders: 1 } },
      { limits: { maxRedirects: -1 } },
      { connect: "a.test" },
      { alpn: ["h3"] },
      { alpn: [] },
      { proxy: "localhost:3128" },
      { proxy: "socks4://a.test" },
      { proxy: `socks5://${"u".repeat(256)}@a.test` },
      { forwardCredentialsTo: "https://a.test" },
      { forwardCredentialsTo: ["https://a.test/path"] },
      { idleTimeout: NaN },
      { minVersion: "SSLv3" },
      { identity: {} },
      null,
    ]
  ) assertThrowsCode(() => createFetch(options), "INVALID_ARGUMENT", JSON.stringify(options));
});

/** `/307?TARGET` redirects with that status. */
function redirecting(options?) {
  return answering((request) => {
    const [, status, target] = /^\w+ \/(3\d\d)\?(\S*)/.exec(request) ?? [];
    return status ? ok("moved", `Location: ${target}\r\n`).replace("200", status) : ok();
  }, options);
}

test("a redirect keeps or drops the method and the body as the standard says", async () => {
  await using fetch = redirecting();
  const kept = { 301: ["PUT"], 302: ["PUT"], 303: [], 307: ["POST", "PUT"], 308: ["POST", "PUT"] };
  for (const [status, methods] of Object.entries(kept)) {
    for (const method of ["POST", "PUT"]) {
      const init = { method, body: "data", headers: { "content-type": "a/b" } };
      const response = await fetch(new Request(`${PLAIN}${status}?end`, init));
      assertEquals([response.url, response.redirected, await response.text()], [
        `${PLAIN}end`,
        true,
        "ok",
      ]);
      const last = fetch.requests.at(-1);
      if (methods.includes(method)) assertMatch(last, new RegExp(`^${method} [^]*a/b[^]*data$`));
      else assert(last.startsWith("GET /end") && !/Content-/.test(last), last);
    }
  }
  assertEquals(fetch.counts.opened, 1);
  const stream = () => ({ method: "POST", body: new Blob(["a"]).stream() });
  await assertFails(() => fetch(`${PLAIN}307?end`, stream()), "REDIRECT_REFUSED", "stream");
  assertEquals(await textOf(fetch(`${PLAIN}303?end`, stream())), "ok");
});

test("the three modes of redirect, and where one may not lead", async () => {
  await using fetch = redirecting({ limits: { maxRedirects: 2 } });
  const manual = await fetch(`${PLAIN}302?end`, { redirect: "manual" });
  assertEquals([manual.status, manual.headers.get("location"), await manual.text()], [
    302,
    "end",
    "moved",
  ]);
  await assertFails(() => fetch(`${PLAIN}302?end`, { redirect: "error" }), "REDIRECT_REFUSED");
  assertEquals(await textOf(fetch(`${PLAIN}302?302?end`)), "ok");
  await assertFails(() => fetch(`${PLAIN}302?302?302?end`), "LIMIT_EXCEEDED");
  await assertFails(() => fetch(`${PLAIN}302?file:///a`), "INVALID_URI");
  await assertFails(() => fetch(`${PLAIN}302?http://[`), "INVALID_RESPONSE");
  const moved = (headers) => `HTTP/1.1 302 Found\r\n${headers}Content-Length: 0\r\n\r\n`;
  assertEquals((await answering(() => moved(""))(PLAIN)).status, 302);
  await assertFails(
    () => answering(() => moved("Location: a\r\nLocation: b\r\n"))(PLAIN),
    "INVALID_RESPONSE",
  );
  const accented = answering((request) =>
    /^GET \/ /.test(request) ? moved("Location: \xc3\xa9\r\n") : ok()
  );
  assertEquals((await accented(PLAIN)).url, `${PLAIN}%C3%A9`);
});

test("credentials follow a redirect only to origins that the caller names", async () => {
  await using fetch = redirecting({ forwardCredentialsTo: ["http://friend.test"] });
  const headers = { authorization: "secret", cookie: "secret" };
  const targets = {
    "/end": 2,
    "//friend.test/": 2,
    "//b.test/": 0,
    "//a.test:81/": 0,
    "//b.test/302?//a.test/": 0,
  };
  for (const [target, count] of Object.entries(targets)) {
    await fetch(`${PLAIN}302?${target}`, { headers });
    assertEquals(fetch.requests.at(-1).split("secret").length - 1, count, target);
  }
});

async function compress(data: Uint8Array, format: string) {
  const stream = new Blob([data]).stream().pipeThrough(new CompressionStream(format));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
const coded = (bytes: Uint8Array, coding: string) =>
  answering(() => ok(decodeLatin1(bytes), `Content-Encoding: ${coding}\r\n`))(PLAIN);

test("compressed bodies are decoded, and one that is cut short is an error", async () => {
  const data = new Uint8Array(300_000);
  data.set(seededRandom(1).generate(40_000), 100_000);
  const cases = [
    ["gzip", await compress(data, "gzip")],
    ["deflate", await compress(data, "deflate")],
    ["deflate", await compress(data, "deflate-raw")],
    ["br", await compress(data, "brotli")],
    ["deflate, identity, X-GZIP", await compress(await compress(data, "deflate"), "gzip")],
  ];
  for (const [coding, bytes] of cases) {
    const response = await coded(bytes, coding);
    assertEquals(sha256(await response.arrayBuffer()), sha256(data), coding);
    assertEquals([...response.headers.keys()], []);
    for (const end of [1, 20_000, -1]) {
      await assertFails(() => textOf(coded(bytes.slice(0, end), coding)), "DECOMPRESSION_FAILED");
    }
    assertEquals(await textOf(coded(hex(""), coding)), "");
  }
  for (const length of [0, 1, 32768, 1 << 20]) {
    const response = await coded(await compress(new Uint8Array(length), "deflate-raw"), "deflate");
    assertEquals((await response.arrayBuffer()).byteLength, length);
  }
  assertEquals(await textOf(coded(utf8("raw"), "gzip, unknown")), "raw");
  await assertFails(() => coded(hex("00"), "gzip,".repeat(5)), "LIMIT_EXCEEDED");
  const cut = scripted(async (peer) => {
    await peer.request();
    await peer.send(ok(`${decodeLatin1(cases[0][1])}.`, "Content-Encoding: gzip\r\n").slice(0, -1));
  });
  await assertFails(() => textOf(cut(PLAIN)), "TRUNCATED");
});

test("every member of a gzip body is decoded, however the body is split", async () => {
  const inner = await compress(seededRandom(3).generate(3000), "gzip");
  // These are stored uncompressed, so a length and a gzip header show in the middle of a member.
  const nested = ["", "04000000", "61626364 08000000"].map((at) => concatBytes([hex(at), inner]));
  const small = [utf8("one"), hex(""), new Uint8Array(8192), hex("00"), hex("1f")];
  const large = [new Uint8Array(1 << 20), seededRandom(4).generate(70_001), ...nested, ...small];
  for (const [parts, sizes] of [[small, [1, 2, 3]], [large, [1000, Infinity]]]) {
    const bytes = concatBytes(await Promise.all(parts.map((part) => compress(part, "gzip"))));
    for (const size of sizes) {
      await using fetch = scripted(async (peer) => {
        await peer.request();
        await peer.send("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n");
        for (let at = 0; at < bytes.length; at += size) {
          await peer.send(bytes.subarray(at, at + size));
          await pause(0);
        }
      });
      assertEquals(sha256(await (await fetch(PLAIN)).arrayBuffer()), sha256(concatBytes(parts)));
    }
  }
});

test("a gzip member that is damaged or truncated is an error, first or last", async () => {
  const member = await compress(utf8("text"), "gzip");
  const wrongCrc = member.with(-5, member.at(-5) ^ 1);
  const cuts = [3, 10, -1].map((end) => [member, member.subarray(0, end)]);
  for (const members of [[wrongCrc, member], [member, wrongCrc], ...cuts]) {
    await assertFails(() => textOf(coded(concatBytes(members), "gzip")), "DECOMPRESSION_FAILED");
  }
});

test("an abort or a cancel stops the decoding of members that give no output", async () => {
  const empty = await compress(hex(""), "gzip");
  const bytes = await compress(concatBytes(Array(1000).fill(empty)), "gzip");
  await using fetch = answering(() => ok(decodeLatin1(bytes), "Content-Encoding: gzip, gzip\r\n"));
  const original = globalThis.DecompressionStream;
  for (const how of ["abort", "cancel"]) {
    const controller = new AbortController();
    const reader = (await fetch(PLAIN, controller)).body.getReader();
    let started = 0;
    globalThis.DecompressionStream = function (format) {
      if (++started === 5) how === "abort" ? controller.abort(new RangeError()) : reader.cancel();
      return new original(format);
    };
    try {
      if (how === "abort") await assertRejects(() => reader.read(), RangeError);
      else await reader.read();
      await pause(20);
    } finally {
      globalThis.DecompressionStream = original;
    }
    assertEquals(started, 5, how);
  }
});

test("a compressed body that is read slowly holds the server back", async () => {
  const bytes = await compress(seededRandom(2).generate(3 << 20), "gzip");
  let sent = 0;
  await using fetch = scripted(async (peer) => {
    await peer.request();
    await peer.send("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n");
    while (sent < bytes.length) await peer.send(bytes.subarray(sent, sent += 65536));
  });
  const reader = (await fetch(PLAIN)).body.getReader();
  for (let read = 0; read < 200_000;) read += (await reader.read()).value.length;
  await pause(20);
  assert(sent < 2 << 20, `${sent}`);
});

test("integrity is checked by the strongest digest", async () => {
  await using fetch = answering(() => ok());
  const [weak, strong] = [
    `sha256-${encodeBase64(sha256("ok"))}`,
    `sha512-${encodeBase64(sha512("ok"))}`,
  ];
  assertEquals(await textOf(fetch(PLAIN, { integrity: `sha256-AAAA ${strong}` })), "ok");
  await assertFails(() => fetch(PLAIN, { integrity: `${weak} sha512-AAAA` }), "DIGEST_MISMATCH");
  await assertFails(() => fetch(PLAIN, { integrity: "md5-AAAA" }), "INVALID_ARGUMENT");
  assertEquals(fetch.requests.length, 2, "a wrong option is found before the request is sent");
});

test("an abort, close() and the timeout end a request at each stage, and its socket", async () => {
  const stages = [
    ["https://a.test/", { insecureSkipVerify: true }, ""],
    [PLAIN, { proxy: "socks5://p.test" }, ""],
    [PLAIN, { alpn: ["h2"] }, ""],
    [PLAIN, {}, "HTTP/1.1 200"],
    [PLAIN, {}, "HTTP/1.1 200 OK\r\n\r\npart"],
  ];
  for (const [url, options, said] of stages) {
    for (const how of ["abort", "shared abort", "close", ...said ? [] : ["timeout"]]) {
      const controller = new AbortController();
      const { signal } = controller;
      const more = { "shared abort": { signal }, timeout: { handshakeTimeout: 20 } }[how];
      const fetch = scripted(async (peer) => {
        await peer.wire.hasMore();
        await peer.send(said);
        await pause();
        if (how === "close") fetch.close();
        else if (how !== "timeout") controller.abort(new RangeError("enough"));
        await peer.ended();
      }, { ...options, ...more });
      const run = () => textOf(fetch(url, how === "abort" ? { signal } : {}));
      if (how.endsWith("abort")) await assertRejects(run, RangeError, "enough");
      else await assertFails(run, how === "close" ? "DISPOSED" : "HANDSHAKE_TIMEOUT");
      await until(() => fetch.counts.closed === 1);
      if (how === "close") await assertFails(run, "DISPOSED");
    }
  }
});

test("an abort before the request, while connecting and after the body has come", async () => {
  await using fetch = answering(() => ok());
  const signal = AbortSignal.abort(new RangeError("early"));
  await assertRejects(() => fetch(new Request(PLAIN, { signal })), RangeError);
  assertEquals(fetch.counts.opened, 0);

  const controller = new AbortController();
  const response = await fetch(PLAIN, controller);
  await response.trailers;
  controller.abort(new RangeError("late"));
  await assertRejects(() => response.text(), RangeError);
  assertEquals([await textOf(fetch(PLAIN)), fetch.counts.opened], ["ok", 1]);

  let isClosed = false;
  const slow = createFetch({
    connect: () =>
      pause(30).then(() => ({
        ...{ readable: new ReadableStream(), writable: new WritableStream() },
        close: () => isClosed = true,
      })),
  });
  await assertRejects(() => slow(PLAIN, { signal: AbortSignal.timeout(1) }));
  await until(() => isClosed);
  await assertFails(() => createFetch({ connect: () => ({}) })(PLAIN), "INVALID_ARGUMENT");
});
