import { assert, assertEquals, assertRejects } from "@std/assert";
import * as bio from "../../bio/mod.ts";
import { generatorFilter } from "../../bio/filter.ts";
import { encodeHex } from "../../core/encoding.ts";
import { aesGcm, hmac, sha256 } from "../../evp/mod.ts";
import {
  assertRejectsCode,
  assertThrowsCode,
  savedForms,
  seededRandom,
  test,
  utf8,
} from "../harness.ts";
import { inPieces, pause, text } from "./pieces.ts";

const through = (input: string | Uint8Array, filter: bio.ByteFilter, size = 1) =>
  bio.readAllBytes(inPieces(input, size).pipeThrough(filter));

test("base64 and hex filters give RFC 4648's vectors, however the input is cut", async () => {
  const vectors = {
    "": "",
    f: "Zg==",
    fo: "Zm8=",
    foo: "Zm9v",
    foobar: "Zm9vYmFy",
    fooba: "Zm9vYmE=",
  };
  for (const size of [1, 2, 5, 100]) {
    for (const [plain, coded] of Object.entries(vectors)) {
      assertEquals(
        text(await through(plain, bio.encodeBase64Stream({ lineLength: 0 }), size)),
        coded,
      );
      assertEquals(text(await through(coded, bio.decodeBase64Stream(), size)), plain);
    }
    const hex = bio.encodeHexStream({ separator: ":", upperCase: true });
    assertEquals(text(await through("foo", hex, size)), "66:6F:6F");
    assertEquals(text(await through("66:6F\n6f", bio.decodeHexStream(), size)), "foo");
  }
  const lines = bio.encodeBase64Stream({ lineLength: 4, lineEnding: "\r\n" });
  assertEquals(text(await through("fooba", lines)), "Zm9v\r\nYmE=\r\n");
});

test("decoders refuse bad text wherever it is cut", async () => {
  for (const size of [1, 3, 4, 100]) {
    for (const bad of ["Zg==Zg==", "Zg==Z", "Zm9vY", "Zm*v", "Zg==="]) {
      await assertRejectsCode(
        () => through(bad, bio.decodeBase64Stream(), size),
        "INVALID_ENCODING",
        bad,
      );
    }
    await assertRejectsCode(() => through("666", bio.decodeHexStream(), size), "INVALID_ENCODING");
  }
  assertThrowsCode(() => bio.encodeBase64Stream({ lineLength: 5 }), "INVALID_ARGUMENT");
});

test("codec filters return random data of any length", async () => {
  const random = seededRandom(6);
  for (const length of [0, 1, 47, 48, 49, 1000]) {
    const data = random.generate(length);
    for (
      const [encode, decode] of [
        [bio.encodeBase64Stream(), bio.decodeBase64Stream()],
        [bio.encodeHexStream(), bio.decodeHexStream()],
        [bio.encodePemStream("A B"), bio.decodePemStream()],
      ]
    ) assertEquals(await through(await through(data, encode, 7), decode, 13), data);
  }
});

test("the PEM filter finds its block in a file however it was saved", async () => {
  const block = text(await through("foobar", bio.encodePemStream("CMS")));
  assertEquals(block, "-----BEGIN CMS-----\nZm9vYmFy\n-----END CMS-----\n");
  const file = `note\n-----BEGIN X-----\nAA==\n-----END X-----\n${block}after\n`;
  for (const [name, bytes] of savedForms(file)) {
    assertEquals(
      text(await through(bytes, bio.decodePemStream({ labels: ["CMS"] }), 3)),
      "foobar",
      name,
    );
  }
  await assertRejectsCode(() => through(block.slice(0, -8), bio.decodePemStream()), "TRUNCATED");
  await assertRejectsCode(() => through("none", bio.decodePemStream()), "WRONG_FILE_KIND");
  const crossed = block.replace("END CMS", "END X");
  await assertRejectsCode(() => through(crossed, bio.decodePemStream()), "INVALID_ENCODING");
  assertThrowsCode(() => bio.encodePemStream("A-----\nB"), "INVALID_ARGUMENT");
});

test("digest, MAC and cipher filters give published values, and a wrong tag fails the chain", async () => {
  const hashing = bio.digestStream(sha256);
  assertEquals(text(await through("abc", hashing)), "abc");
  assertEquals(
    encodeHex(hashing.digest()),
    "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
  );
  // RFC 4231 §4.3.
  const mac = bio.macStream(hmac.create(sha256, utf8("Jefe")));
  await through("what do ya want for nothing?", mac, 5);
  assertEquals(
    encodeHex(mac.digest()),
    "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843",
  );
  // Test case 2 of the GCM specification.
  const zeros = new Uint8Array(16), nonce = new Uint8Array(12), aead = aesGcm(zeros);
  const sealed = await through(zeros, bio.cipherStream(aead.createEncryptor(nonce)), 5);
  assertEquals(
    encodeHex(sealed),
    "0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf",
  );
  const open = (input: Uint8Array) =>
    through(input, bio.cipherStream(aead.createDecryptor(nonce)), 5);
  assertEquals(await open(sealed), zeros);
  await assertRejectsCode(() => open(sealed.with(-1, 0)), "DECRYPTION_FAILED");
});

test("prefix, buffer and tap filters", async () => {
  const prefixed = await through("a\n\nb", bio.prefixStream({ prefix: ">", indent: 2 }));
  assertEquals(text(prefixed), ">  a\n>  \n>  b");

  const seen: number[][] = [];
  const tap = bio.tapStream((chunk, offset) => seen.push([offset, chunk.length]));
  await inPieces("0123456789", 1).pipeThrough(bio.bufferStream({ bufferLength: 4 }))
    .pipeThrough(tap).pipeTo(bio.nullSink());
  assertEquals([seen, tap.length], [[[0, 4], [4, 4], [8, 2]], 10]);

  const buffer = bio.bufferStream();
  await buffer.writable.getWriter().write(utf8("ab"));
  assertEquals(buffer.length, 2);
  buffer.flush();
  assertEquals((await buffer.readable.getReader().read()).value, utf8("ab"));
});

test("back-pressure, cancellation and errors travel a whole chain", async () => {
  const copy = () =>
    generatorFilter(async function* (input) {
      yield* input;
    });
  let pulls = 0, cancelled: unknown;
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(new Uint8Array(48).fill(pulls++)),
    cancel: (reason) => void (cancelled = reason),
  });
  const filter = copy();
  const reader = endless.pipeThrough(bio.tapStream()).pipeThrough(filter)
    .pipeThrough(bio.encodeBase64Stream()).getReader();
  await reader.read();
  await pause();
  assert(pulls < 12, `${pulls} chunks were pulled`);
  const reason = new Error("enough");
  await reader.cancel(reason);
  await assertRejects(() => filter.result, Error, "enough");
  await pause();
  assertEquals((cancelled as Error).message, "enough");

  const broken = new ReadableStream({
    pull: (controller) => controller.error(new Error("broken")),
  });
  const chain = broken.pipeThrough(copy()).pipeThrough(bio.encodeHexStream());
  await assertRejects(() => bio.readAllBytes(chain), Error, "broken");
});

test("a memory buffer grows, shrinks and is bounded", async () => {
  const buffer = new bio.MemoryBuffer({ limits: { maxLength: 8 } });
  await bio.bytesSource("abcdef").pipeTo(buffer.sink());
  assertEquals([text(buffer.read(2)), text(buffer.peek(1)), buffer.length], ["ab", "c", 4]);
  buffer.resize(1);
  buffer.resize(3);
  buffer.write("wxyz");
  assertThrowsCode(() => buffer.write("12"), "LIMIT_EXCEEDED");
  assertEquals(encodeHex(await bio.readAllBytes(buffer.source())), "6300007778797a");
  buffer[Symbol.dispose]();
  assertThrowsCode(() => buffer.write("a"), "DISPOSED");
  assertEquals((await bio.readAllBytes(bio.nullSource())).length, 0);
  const limits = { maxLength: 2 };
  await assertRejectsCode(() => bio.readAllBytes(inPieces("abc", 1), { limits }), "LIMIT_EXCEEDED");
});

test("a stream reader takes lines, peeks and rewinds", async () => {
  for (const size of [1, 4, 100]) {
    const reader = new bio.StreamReader(inPieces("one\r\ntwö\n\nlast", size));
    assertEquals(text(await reader.peek(2)), "on");
    assertEquals(await reader.readLine(), "one");
    reader.mark();
    assertEquals([await reader.readLine(), await reader.readLine(), reader.position], [
      "twö",
      "",
      11,
    ]);
    await assertRejectsCode(() => reader.readExactly(5), "TRUNCATED");
    assertEquals([await reader.readLine(), await reader.readLine()], ["last", undefined]);
    reader.rewind();
    assertEquals(text(await reader.read(2)), "tw");
    assertEquals(text(await bio.readAllBytes(reader.rest())), "ö\n\nlast");
    assertThrowsCode(() => reader.rewind(), "INVALID_ARGUMENT");
  }
  const bounded = new bio.StreamReader(inPieces("too long\n", 2), { limits: { maxLength: 4 } });
  await assertRejectsCode(() => bounded.readLine(), "LIMIT_EXCEEDED");
});

test("a pair holds its writer back, half-closes, and passes on a cancellation", async () => {
  const [near, far] = bio.transportPair({ bufferLength: 4 });
  const writer = near.writable.getWriter();
  const reused = utf8("abcd");
  await writer.write(reused);
  reused.fill(0);
  let written = false;
  writer.write(utf8("e")).then(() => (written = true, writer.close()));
  await pause();
  assertEquals(written, false);
  assertEquals(text(await bio.readAllBytes(far.readable)), "abcde");
  await near.readable.cancel();
  await assertRejectsCode(() => far.writable.getWriter().write(reused), "CONNECTION_RESET");
});

test("a datagram pair keeps boundaries and its MTU", async () => {
  const [near, far] = bio.datagramPair({ mtu: 3 });
  const writer = near.writable.getWriter(), reader = far.readable.getReader();
  for (const datagram of ["abc", "", "d"]) await writer.write(utf8(datagram));
  for (const datagram of ["abc", "", "d"]) {
    assertEquals((await reader.read()).value, utf8(datagram));
  }
  await assertRejectsCode(() => writer.write(utf8("abcd")), "DATAGRAM_TOO_LARGE");
});

test("host:port is read in each of its forms", () => {
  const defaults = { host: "fallback", port: 1 };
  const cases = {
    "a.test:443": "a.test:443",
    " [::1]:https ": "[::1]:443",
    "[fe80::1%eth0]": "[fe80::1%eth0]:1",
    "a.test": "a.test:1",
    "a.test:*": "a.test:1",
    "*:25": "fallback:25",
    ":25": "fallback:25",
    "25": "fallback:25",
  };
  for (const [input, expected] of Object.entries(cases)) {
    assertEquals(bio.formatHostPort(bio.parseHostPort(input, defaults)), expected);
  }
  for (
    const bad of ["::1:443", "[::1", "a:65536", "a:-1", "a:constructor", "a", ":1", "https://a:1"]
  ) {
    assertThrowsCode(() => bio.parseHostPort(bad), "INVALID_ADDRESS", bad);
  }
});
