// What a server or a proxy says to createFetch: HTTP/1.1, HTTP/2, HPACK and the replies of proxies.
import { concatBytes, CryptoError, decodeHex } from "../../core/mod.ts";
import { encodeFields, HpackDecoder } from "../../http/hpack.ts";
import * as frames from "../../http/http2_frames.ts";
import { createFetch, type CreateFetchOptions } from "../../http/mod.ts";
import { openTunnel, parseProxy } from "../../http/proxy.ts";
import { Wire } from "../../http/wire.ts";
import type { Dice } from "./dice.ts";
import { mutateBytes } from "./mutate_bytes.ts";
import { mutateText } from "./mutate_text.ts";
import { filtered, inPieces, type Mutator, reader, scenario, type Target } from "./target.ts";
import { requireGenuine, toBytes } from "./target.ts";

const URL_TEXT = "http://a.test/";
const OK = "HTTP/1.1 200 OK\r\n";
const BODY = "hello, hello, hello";
const SIZED = `${OK}Set-Cookie: a=b\r\nFolded: a\r\n b\r\nContent-Length: 19\r\n\r\n${BODY}`;
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n` +
  "7;a=b\r\nhello, \r\nC\r\nhello, hello\r\n0\r\nSum: 1\r\n\r\n";

const mutateEither: Mutator = (sample, dice, donor) =>
  dice.pick([mutateBytes, mutateText])(sample, dice, donor);

/**
 * Fetches from a server that sends each of `turns` after a write of the client's, and then closes.
 * A failure must be a `TypeError` around a `CryptoError` that is not itself a wrapped bug.
 */
async function fetchFrom(
  turns: Uint8Array[],
  dice: Dice | undefined,
  options: CreateFetchOptions = {},
  init: RequestInit = {},
): Promise<Uint8Array> {
  await using fetch = createFetch({
    ...options,
    connect() {
      const writes = turns.map(() => Promise.withResolvers<void>());
      let count = 0;
      async function* replies(): AsyncGenerator<Uint8Array> {
        for (const [index, turn] of turns.entries()) {
          await Promise.race([writes[index].promise, new Promise((done) => setTimeout(done, 5))]);
          yield* inPieces(turn, dice);
        }
      }
      // A lone SETTINGS acknowledgement does not count as a turn.
      const write = (bytes: Uint8Array): void => {
        if (bytes.length > 9) writes[count++]?.resolve();
      };
      return { readable: ReadableStream.from(replies()), writable: new WritableStream({ write }) };
    },
  });
  try {
    const response = await fetch(URL_TEXT, init);
    const body = await response.bytes();
    if (response.body) await response.trailers;
    return body;
  } catch (error) {
    const { cause } = error as Error;
    if (!(error instanceof TypeError && cause instanceof CryptoError)) throw new Error(`${error}`);
    throw cause.code === "IO_ERROR" ? cause.cause : cause;
  }
}

function http1(name: string, samples: string[], init?: RequestInit): Target {
  return reader(
    name,
    samples,
    mutateEither,
    (bytes, _, dice) => fetchFrom([bytes], dice, {}, init),
  );
}

const hex = (text: string): Uint8Array => decodeHex(text.replaceAll(" ", ""));
const SETTINGS = frames.encodeSettings([[1, 100], [3, 10], [4, 5], [5, 20000]]);
const ANSWER = [
  frames.encodeWindowUpdate(1, 100),
  frames.encodeFrame(frames.PING, 0, 0, new Uint8Array(8)),
  frames.encodeHeaders(1, encodeFields([[":status", "103"]]), false),
  frames.encodeFrame(frames.HEADERS, 8 | 32, 1, hex("01 0000000001 88 00")),
  frames.encodeFrame(9, 4, 1, hex("5c 02 3139 40 0161 0162")),
  frames.encodeFrame(frames.DATA, 8, 1, toBytes(`\x01${BODY}\0`)),
  frames.encodeGoaway("NO_ERROR").with(12, 1),
  frames.encodeHeaders(1, hex("be"), true),
];
const STRAYS = [
  SETTINGS,
  frames.encodeReset(1, "REFUSED_STREAM"),
  frames.encodeGoaway("INTERNAL_ERROR"),
  frames.encodeFrame(frames.DATA, 1, 1),
  ...ANSWER,
];

function http2(turns: Uint8Array[], dice?: Dice): Promise<Uint8Array> {
  return fetchFrom(turns, dice, { alpn: ["h2"] }, { method: "POST", body: BODY });
}

/** Frames that are each valid, with one dropped, added or changed inside. */
function shuffled(dice?: Dice): Uint8Array {
  if (!dice) return concatBytes(ANSWER);
  const at = dice.below(ANSWER.length);
  const frame = ANSWER[at];
  const payload = mutateBytes(frame.subarray(9), dice, dice.pick(ANSWER));
  const changed = frames.encodeFrame(frame[3], frame[4], frame[8], payload);
  const replacement = dice.pick([[], [dice.pick(STRAYS), frame], [changed]]);
  return concatBytes(ANSWER.toSpliced(at, 1, ...replacement));
}

function tunnel(proxy: string): (bytes: Uint8Array, index: number, dice?: Dice) => Promise<void> {
  return (bytes, _, dice) => {
    const wire = new Wire({ readable: inPieces(bytes, dice), writable: new WritableStream() });
    return openTunnel(wire, parseProxy(proxy), new URL(URL_TEXT), 65536);
  };
}

/** A wrong body that is accepted is a forgery. A format without a checksum is only cut short. */
async function codedTarget(coding: string, format: string): Promise<Target> {
  const stream = new CompressionStream(format as CompressionFormat);
  const packed = await filtered(toBytes(BODY), stream as TransformStream<Uint8Array, Uint8Array>);
  const hasChecksum = format === "gzip";
  return scenario(`http-${format}`, [packed], async (sample, dice) => {
    const cut = (): Uint8Array => sample.slice(0, 1 + dice!.below(sample.length));
    const bytes = !dice ? sample : hasChecksum ? mutateBytes(sample, dice, sample) : cut();
    const head = toBytes(`${OK}Content-Encoding: ${coding}\r\n\r\n`);
    const body = await fetchFrom([concatBytes([head, bytes])], dice);
    if (bytes.length > 0) requireGenuine("compressed body", body, toBytes(BODY));
  });
}

export async function targets(): Promise<Target[]> {
  return [
    http1("http1-length", [SIZED, `HTTP/1.1 100 Continue\r\n\r\n${SIZED}`, "HTTP/1.0 404\n\nbody"]),
    http1("http1-chunked", [CHUNKED], { method: "PUT", body: BODY }),
    scenario("http1-cut", [SIZED, CHUNKED], async (text, dice) => {
      const bytes = toBytes(text.slice(0, dice?.below(text.length)));
      await fetchFrom([bytes], dice);
      requireGenuine("response that was cut short", bytes, toBytes(text));
    }),
    reader(
      "http-redirect",
      ["HTTP/1.1 307 On\r\nLocation: //b.test:81/a?b#c\r\nContent-Length: 0\r\n\r\n"],
      mutateEither,
      (bytes, _, dice) =>
        fetchFrom([bytes], dice, { limits: { maxRedirects: 1 } }).catch((error) => {
          if (dice || error.code !== "LIMIT_EXCEEDED") throw error;
        }),
    ),
    reader(
      "http2-settings",
      [SETTINGS],
      mutateBytes,
      (bytes, _, dice) => http2([bytes, shuffled()], dice),
    ),
    reader(
      "http2-bytes",
      [shuffled()],
      mutateBytes,
      (bytes, _, dice) => http2([SETTINGS, bytes], dice),
    ),
    scenario("http2-frames", [0], (_, dice) => http2([SETTINGS, shuffled(dice)], dice)),
    reader(
      "hpack",
      ["8286 8441 8cf1 e3c2 e5f2 3a6b a0ab 90f4 ff be", "3f1a 40 0161 0162 10 0163 0164 0f2f 00"]
        .map(hex),
      mutateBytes,
      (block) => new HpackDecoder(65536).decode(block),
    ),
    reader("proxy-connect", [`${OK}Via: p\r\n\r\n`], mutateEither, tunnel("http://u:p@p.test")),
    reader(
      "proxy-socks5",
      ["0502 0100 050000 01 7f000001 0050", "0500 050000 03 01 61 0050"].map(hex),
      mutateBytes,
      tunnel("socks5://u:p@p.test"),
    ),
    await codedTarget("gzip", "gzip"),
    await codedTarget("deflate", "deflate"),
    await codedTarget("deflate", "deflate-raw"),
    await codedTarget("br", "brotli"),
  ];
}
