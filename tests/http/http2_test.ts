// HTTP/2 against a server that sends frames by hand.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { encodeFields } from "../../http/hpack.ts";
import * as frames from "../../http/http2_frames.ts";
import { hex, test } from "../harness.ts";
import { assertFails, manualBody, pause, type Peer, PLAIN } from "./scripted.ts";
import { scripted, textOf, until } from "./scripted.ts";

const { DATA, HEADERS, RST_STREAM, SETTINGS, PING, GOAWAY, WINDOW_UPDATE } = frames;
const STATUS = { ":status": "200" };

function http2(script: (peer: Peer, index: number) => unknown, settings = []) {
  return scripted(async (peer, index) => {
    await peer.startHttp2(settings);
    await script(peer, index);
  }, { alpn: ["h2"] });
}
async function answerAll(peer: Peer) {
  for (;;) await peer.answer((await peer.next(HEADERS)).streamId);
}
const errorOf = ({ payload }, at = 0) => frames.errorName(frames.uint32At(payload, at));

test("requests share a connection, and their interleaved answers stay apart", async () => {
  await using fetch = http2(async (peer) => {
    const requests = [];
    while (requests.length < 20) requests.unshift(await peer.next(HEADERS));
    for (const { streamId } of requests) peer.headers(streamId, STATUS);
    for (const { streamId, fields } of requests) {
      peer.frame(DATA, 8, streamId, `\x02${fields[":path"]}..`);
    }
    for (const { streamId } of requests) peer.headers(streamId, { id: `${streamId}` }, true);
    await peer.ended();
  });
  await Promise.all(Array.from({ length: 20 }, async (_, i) => {
    const response = await fetch(`${PLAIN}${i}?`);
    assertEquals([response.httpVersion, await response.text()], ["2", `/${i}?`]);
    assert((await response.trailers).has("id"));
  }));
  assertEquals(fetch.counts.opened, 1);
});

test("header blocks are continued both ways, and priorities and unknown frames are ignored", async () => {
  const long = "x".repeat(40000);
  await using fetch = http2(async (peer) => {
    const { fields } = await peer.next(HEADERS);
    peer.frame(0xbb, 0xff, 7, "unknown");
    peer.frame(2, 0, 9, new Uint8Array(5));
    peer.frame(HEADERS, 4 | 8 | 32, 1, hex("01 0000000001 08 03313033 00"));
    await peer.send(
      frames.encodeHeaders(1, encodeFields([[":status", "200"], ["a", fields.a]]), true),
    );
  });
  assertEquals((await fetch(PLAIN, { headers: { a: long } })).headers.get("a"), long);
});

const MALFORMED: Record<string, (peer: Peer) => unknown> = {
  "valid :status": (peer) => peer.headers(1, { a: "b", ...STATUS }, true),
  "no valid name": (peer) => peer.headers(1, { ...STATUS, Upper: "b" }, true),
  "valid name": (peer) => (peer.headers(1, STATUS), peer.headers(1, STATUS, true)),
  "line break": (peer) => peer.headers(1, { ...STATUS, a: "b\r\nc: d" }, true),
  "no transfer-encoding": (peer) => peer.headers(1, { ...STATUS, "transfer-encoding": "chunked" }),
  "interim status": (peer) => peer.headers(1, { ":status": "100" }, true),
  "before its headers": (peer) => peer.frame(DATA, 1, 1, "a"),
  "lack END_STREAM": (peer) => (peer.headers(1, STATUS), peer.headers(1, { a: "b" })),
  "longer than": (
    peer,
  ) => (peer.headers(1, { ...STATUS, "content-length": "1" }), peer.frame(DATA, 1, 1, "ab")),
  "shorter than": (
    peer,
  ) => (peer.headers(1, { ...STATUS, "content-length": "3" }), peer.frame(DATA, 1, 1, "ab")),
  "window overflowed": (peer) => peer.send(frames.encodeWindowUpdate(1, frames.MAX_UINT31)),
};

test("a malformed response fails its own stream, and the connection goes on", async () => {
  for (const [says, send] of Object.entries(MALFORMED)) {
    await using fetch = http2(async (peer) => {
      await peer.next(HEADERS);
      await send(peer);
      await peer.next(RST_STREAM);
      await answerAll(peer);
    });
    const code = says === "shorter than" ? "TRUNCATED" : "INVALID_RESPONSE";
    await assertFails(() => textOf(fetch(PLAIN)), code, says);
    assertEquals([await textOf(fetch(PLAIN)), fetch.counts.opened], ["ok", 1]);
  }
});

const FATAL = [
  ["004001 00 00 00000001", "too long", "FRAME_SIZE_ERROR"],
  ["000001 03 00 00000001 00", "wrong length", "FRAME_SIZE_ERROR"],
  ["000001 04 00 00000000 00", "wrong length", "FRAME_SIZE_ERROR"],
  ["000001 06 00 00000000 00", "wrong length", "FRAME_SIZE_ERROR"],
  ["000001 07 00 00000000 00", "wrong length", "FRAME_SIZE_ERROR"],
  ["000000 00 00 00000000", "names no stream", "PROTOCOL_ERROR"],
  ["000000 04 00 00000001", "names a stream", "PROTOCOL_ERROR"],
  ["000000 09 04 00000001", "continues nothing", "PROTOCOL_ERROR"],
  ["000001 01 00 00000001 88 000000 00 00 00000001", "interrupts", "PROTOCOL_ERROR"],
  ["000001 00 08 00000001 01", "padding", "PROTOCOL_ERROR"],
  ["000001 01 05 00000003 88", "never opened", "PROTOCOL_ERROR"],
  ["000004 05 04 00000001 00000002", "pushed", "PROTOCOL_ERROR"],
  ["000004 08 00 00000000 00000000", "WINDOW_UPDATE of 0", "PROTOCOL_ERROR"],
  ["000004 08 00 00000000 7fffffff", "window overflowed", "FLOW_CONTROL_ERROR"],
  ["000006 04 00 00000000 0004 80000000", "window overflowed", "FLOW_CONTROL_ERROR"],
  ["000006 04 00 00000000 0002 00000001", "server push", "PROTOCOL_ERROR"],
  ["000006 04 00 00000000 0005 00000001", "frame size", "PROTOCOL_ERROR"],
  ["000001 01 05 00000001 be", "not in the table", "COMPRESSION_ERROR"],
  [
    `000000 01 00 00000001${"000000 09 00 00000001".repeat(8000)}`,
    "maxHeaderLength",
    "ENHANCE_YOUR_CALM",
  ],
];

test("a broken frame ends the connection, with the reason in a GOAWAY", async () => {
  for (const [bytes, says, name] of FATAL) {
    let reported;
    await using fetch = http2(async (peer) => {
      await peer.next(HEADERS);
      peer.send(hex(bytes));
      reported = errorOf(await peer.next(GOAWAY), 4);
    });
    const code = name === "ENHANCE_YOUR_CALM" ? "LIMIT_EXCEEDED" : "INVALID_RESPONSE";
    await assertFails(() => fetch(PLAIN), code, says);
    await until(() => reported);
    assertEquals(reported, name);
  }
  const rude = scripted((peer) => peer.frame(PING, 0, 0, "12345678"), { alpn: ["h2"] });
  await assertFails(() => rude(PLAIN), "INVALID_RESPONSE", "start with its settings");
});

test("a body without END_STREAM is an error, whatever ends it", async () => {
  const endings = [
    [() => {}, "TRUNCATED"],
    [(peer) => peer.send(frames.encodeReset(1, "NO_ERROR")), "REQUEST_RESET"],
    [(peer) => peer.send(frames.encodeReset(1, "REFUSED_STREAM")), "REQUEST_RESET"],
    [(peer) => peer.frame(GOAWAY, 0, 0, hex("00000001 00000002")), "REQUEST_RESET"],
  ];
  for (const [end, code] of endings) {
    await using fetch = http2(async (peer) => {
      await peer.next(HEADERS);
      peer.headers(1, STATUS);
      await peer.frame(DATA, 0, 1, "part");
      await end(peer);
    });
    await assertFails(() => textOf(fetch(PLAIN)), code);
    assertEquals(fetch.counts.opened, 1);
  }
});

test("after a GOAWAY the accepted request finishes, and the other moves, even a POST", async () => {
  await using fetch = http2(async (peer, index) => {
    if (index > 0) return answerAll(peer);
    await peer.next(HEADERS);
    await peer.next(HEADERS);
    peer.frame(GOAWAY, 0, 0, hex("00000001 00000000"));
    await peer.answer(1, "first");
    await peer.ended();
  });
  const both = [1, 2].map(() => textOf(fetch(PLAIN, { method: "POST", body: "a" })));
  assertEquals(await Promise.all(both), ["first", "ok"]);
  await until(() => fetch.counts.closed === 1);
});

test("a refused request is sent again, but not for ever", async () => {
  let seen = 0;
  await using fetch = http2(async (peer) => {
    for (;; seen++) {
      peer.send(frames.encodeReset((await peer.next(HEADERS)).streamId, "REFUSED_STREAM"));
    }
  });
  await assertFails(() => fetch(PLAIN, { method: "POST" }), "REQUEST_RESET", "REFUSED_STREAM");
  assertEquals(seen, 9);
});

test("a GET on a kept connection that died is retried", async () => {
  await using fetch = http2(async (peer) => {
    await peer.answer((await peer.next(HEADERS)).streamId);
    await peer.next(HEADERS);
  });
  for (const _ of [1, 2]) assertEquals(await textOf(fetch(PLAIN)), "ok");
  await assertFails(() => fetch(PLAIN, { method: "POST" }), "TRUNCATED");
});

test("past the server's limit of streams, another connection opens", async () => {
  await using fetch = http2(async (peer) => {
    const ids = [await peer.next(HEADERS), await peer.next(HEADERS)];
    await until(() => fetch.counts.opened === 3);
    for (const { streamId } of ids) peer.answer(streamId);
    await peer.ended();
  }, [[3, 2]]);
  await Promise.all(Array.from({ length: 6 }, () => textOf(fetch(PLAIN))));
  assertEquals(fetch.counts.opened, 3);
});

test("an upload keeps within both windows, also when one turns negative", async () => {
  await using fetch = http2(async (peer) => {
    let total = 0;
    const totals = [];
    // The answer to a ping comes after all that the windows let through.
    async function step(frame) {
      await peer.send(frame);
      await pause(10);
      peer.frame(PING, 0, 0, "12345678");
      for (let got; (got = await peer.next(DATA, PING)).type === DATA;) total += got.length;
      totals.push(total);
    }
    await peer.next(HEADERS);
    await step("");
    await step(frames.encodeSettings([[4, 4]]));
    await step(frames.encodeWindowUpdate(1, 7));
    await step(frames.encodeWindowUpdate(1, 1 << 20));
    await step(frames.encodeWindowUpdate(0, 1 << 20));
    await peer.answer(1, totals.join());
  }, [[4, 10]]);
  const response = fetch(PLAIN, { method: "POST", body: new Uint8Array(70000) });
  assertEquals(await textOf(response), "10,10,11,65535,70000");
});

test("an unread body blocks no other, and may not overrun its window", async () => {
  await using fetch = http2(async (peer) => {
    for (const [id, count] of [[1, 64], [3, 65]]) {
      await peer.next(HEADERS);
      peer.headers(id, STATUS);
      for (let i = 0; i < count; i++) await peer.frame(DATA, 0, id, new Uint8Array(16384));
    }
    const { streamId } = await peer.next(WINDOW_UPDATE);
    await peer.frame(DATA, 1, streamId, "!");
  });
  const [first, second] = [await fetch(PLAIN), await fetch(PLAIN)];
  await assertFails(() => second.trailers, "INVALID_RESPONSE", "more than the window");
  assertEquals((await first.arrayBuffer()).byteLength, 64 * 16384 + 1);
});

test("an abort resets its stream, whose late headers still update the table", async () => {
  const controller = new AbortController();
  await using fetch = http2(async (peer) => {
    await peer.next(HEADERS);
    await peer.headers(1, STATUS);
    assertEquals(errorOf(await peer.next(RST_STREAM)), "CANCEL");
    peer.frame(HEADERS, 5, 1, hex("40 0161 0162"));
    await peer.next(HEADERS);
    await peer.frame(HEADERS, 5, 3, hex("88 be"));
  });
  const body = (await fetch(PLAIN, { signal: controller.signal })).text();
  controller.abort(new RangeError("enough"));
  await assertRejects(() => body, RangeError, "enough");
  assertEquals((await fetch(PLAIN)).headers.get("a"), "b");
});

test("a connection that stayed silent until an abort is not used again", async () => {
  let isAsked = false;
  await using fetch = http2(async (peer, index) => {
    if (index > 0) return answerAll(peer);
    isAsked = Boolean(await peer.next(HEADERS));
    await peer.ended();
  });
  const controller = new AbortController();
  until(() => isAsked).then(() => controller.abort());
  await assertRejects(() => fetch(PLAIN, controller));
  assertEquals(await textOf(fetch(PLAIN)), "ok");
});

test("a complete response survives the reset that stops its upload", async () => {
  await using fetch = http2(async (peer) => {
    await peer.next(DATA);
    peer.answer(1, "enough");
    await peer.send(frames.encodeReset(1, "NO_ERROR"));
    await peer.ended();
  });
  const body = manualBody("a");
  assertEquals(await textOf(fetch(PLAIN, body.init)), "enough");
  await until(() => body.isCancelled);
});

test("a server that asks for answers and reads none is dropped", async () => {
  await using fetch = http2(async (peer) => {
    await peer.next(HEADERS);
    const flood = hex(`000000 0${SETTINGS} 00 00000000`.repeat(5000));
    for (let i = 0; i < 30; i++) await peer.send(flood);
  });
  await assertFails(() => fetch(PLAIN), "LIMIT_EXCEEDED", "reads no replies");
});
