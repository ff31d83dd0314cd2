import { assert, assertEquals, assertRejects } from "@std/assert";
import { asn1, BerStreamReader } from "../../asn1/mod.ts";
import { concatBytes } from "../../core/bytes.ts";
import { assertRejectsCode, hex, readShared, test, utf8 } from "../harness.ts";

/** Hands the bytes over in one buffer that it reuses, as a reader of files does. */
function* inChunks(bytes: Uint8Array, size: number) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

async function collect(pieces: AsyncIterable<Uint8Array>) {
  const copies = [];
  for await (const piece of pieces) copies.push(piece.slice());
  return concatBytes(copies);
}

test("RFC 4134's BER message is read in chunks of any size", async () => {
  const message = await readShared("vectors/rfc4134/3.1.bin");
  for (const size of [1, 2, 7, 1000]) {
    using reader = new BerStreamReader(inChunks(message, size));
    assertEquals((await reader.enter(0x30)).length, undefined);
    assertEquals(await reader.readOptional(asn1.integer()), undefined);
    assertEquals(await reader.read(asn1.oid), "1.2.840.113549.1.7.1");
    await reader.enter(0xa0);
    assertEquals(await collect(reader.pieces()), utf8("This is some sample content."));
    await reader.leave();
    assertEquals(await reader.peek(), undefined);
    await reader.finish();
  }
});

test("whole elements, contents and skipping agree with the bytes", async () => {
  const long = `bf8149 8184 048181${"ab".repeat(129)}`;
  const nested = "3080 3080 0500 0000 0401aa 0000";
  for (const size of [1, 5, 500]) {
    const reader = new BerStreamReader(
      inChunks(hex(long + nested.repeat(3) + long + "00000a"), size),
    );
    assertEquals(await reader.read(asn1.any), hex(long));
    assertEquals(await reader.read(asn1.any), hex(nested));
    assertEquals(await collect(reader.contents()), hex("3080 0500 0000 0401aa"));
    await reader.skip();
    assertEquals(await collect(reader.contents()), hex(long).subarray(5));
    await reader.finish({ allowPadding: true });
  }
});

test("each fault of a stream has its code and its offset", async () => {
  const walk = async (text: string, options?) => {
    const reader = new BerStreamReader(inChunks(hex(text), 3), options);
    await reader.enter(0x30);
    await reader.readOptional(asn1.integer());
    await collect(reader.pieces());
    await reader.finish();
  };
  await walk("3080 020101 2480 0401aa 0000 0000");
  for (
    const [text, code, offset, options] of [
      ["", "TRUNCATED", 0],
      ["3100", "UNEXPECTED_TAG", 0],
      ["1000", "INVALID_ENCODING", 0],
      ["3000", "MISSING_FIELD", 2],
      ["3080 0402aa", "TRUNCATED", 5],
      ["3080 0400", "TRUNCATED", 4],
      ["3003 0402aabb", "TRUNCATED", 2],
      ["3005 2480 0401aa 0000", "TRUNCATED", 7],
      ["3004 0400 0000", "INVALID_ENCODING", 4],
      ["3080 0400 0001aa", "INVALID_ENCODING", 4],
      ["3004 0400 0500", "TRAILING_DATA", 4],
      ["3002 0400 00", "TRAILING_DATA", 4],
      ["3080 2480 0500", "INVALID_ENCODING", 4],
      ["3080 0200", "INVALID_ENCODING", 2],
      ["3080 0480", "INVALID_ENCODING", 2],
      ["3080", "NOT_DER", 0, { strict: true }],
      ["3002 2400", "NOT_DER", 2, { strict: true }],
      ["3080 0284ffffffff", "LIMIT_EXCEEDED", 2],
      ["3080 2280 0500 0500 0000", "LIMIT_EXCEEDED", 8, { limits: { maxElementLength: 5 } }],
      [`3080 ${"2480".repeat(100)}`, "LIMIT_EXCEEDED", 130],
    ] as const
  ) {
    assertEquals(
      (await assertRejectsCode(() => walk(text, options), code, text)).offset,
      offset,
      text,
    );
  }
});

test("an abort stops a wait, and disposing cancels the source", async () => {
  let cancelled = false;
  const controller = new AbortController();
  {
    const source = new ReadableStream({ cancel: () => void (cancelled = true) });
    using reader = new BerStreamReader(source, { signal: controller.signal });
    const waiting = reader.peek();
    controller.abort(new Error("enough"));
    await assertRejects(() => waiting, Error, "enough");
  }
  assert(cancelled);
});

test("elements are written as their parts arrive", async () => {
  let seen = 0;
  const content = function* () {
    for (const chunk of [hex("aa"), hex(""), hex("bbcc")]) yield (seen += chunk.length, chunk);
  };
  const parts = [
    hex("0500"),
    asn1.streamOctetString(content(), 0x80),
    () => asn1.smallInteger().encode(seen),
  ];
  assertEquals(
    await collect(asn1.streamElement(0x30, parts)),
    hex("3080 0500 a080 0401aa 0402bbcc 0000 020103 0000"),
  );
});

test("contents that were left unread are not taken for elements", async () => {
  const reader = new BerStreamReader(inChunks(hex("0403 aa 0500"), 3));
  await reader.pieces().next();
  await assertRejectsCode(() => reader.read(asn1.nullValue), "INVALID_ARGUMENT");
});
