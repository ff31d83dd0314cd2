import { assert, assertEquals, assertRejects } from "@std/assert";
import { cipherStream, readAllBytes } from "../../bio/mod.ts";
import { concatBytes, encodeHex } from "../../core/mod.ts";
import { PieceStream } from "../../evp/cipher/transform.ts";
import { aes, aesGcm, cbc, chacha20Poly1305 } from "../../evp/mod.ts";
import { assertRejectsCode, assertThrowsCode, seededRandom, test } from "../harness.ts";
import { inPieces } from "./pieces.ts";

const byob = { byob: true };
const zeros = new Uint8Array(16), nonce = new Uint8Array(12);

async function readInto(stream, size) {
  const reader = stream.getReader({ mode: "byob" });
  const chunks = [];
  for (let buffer = new ArrayBuffer(size);;) {
    const { done, value } = await reader.read(new Uint8Array(buffer));
    if (done) return concatBytes(chunks);
    chunks.push(value.slice());
    buffer = value.buffer;
  }
}

test("a BYOB cipher stream gives test case 2 of the GCM specification to both kinds of reader", async () => {
  for (const read of [readAllBytes, (stream) => readInto(stream, 7)]) {
    const filter = cipherStream(aesGcm(zeros).createEncryptor(nonce), byob);
    assertEquals(
      encodeHex(await read(inPieces(zeros, 5).pipeThrough(filter))),
      "0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf",
    );
  }
});

test("a BYOB cipher stream agrees with one call, whatever the sizes of chunks and buffers", async () => {
  const random = seededRandom(1);
  const key = random.generate(32), data = random.generate(3001);
  const ciphers = [[aesGcm(key), nonce], [chacha20Poly1305(key), nonce], [cbc(aes, key), zeros]];
  for (const [cipher, iv] of ciphers) {
    const sealed = cipher.seal?.(iv, data) ?? cipher.encrypt(iv, data);
    for (const [chunk, room] of [[3001, 64], [100, 65], [63, 4096], [1000, 17], [1024, 1024]]) {
      const run = (input, stream) =>
        readInto(inPieces(input, chunk).pipeThrough(cipherStream(stream, byob)), room);
      assertEquals(await run(data, cipher.createEncryptor(iv)), sealed);
      assertEquals(await run(sealed, cipher.createDecryptor(iv)), data);
    }
  }
});

test("a BYOB cipher stream runs the cipher on the reader's own buffer", async () => {
  const sizes = new Set();
  const transform = {
    unit: 1,
    process(input, output) {
      sizes.add(output.buffer.byteLength);
      output.set(input);
    },
  };
  const filter = cipherStream(new PieceStream("copy", transform, () => {}), byob);
  const data = seededRandom(2).generate(1000);
  assertEquals(await readInto(inPieces(data, 100).pipeThrough(filter), 777), data);
  assertEquals([...sizes], [777]);
});

test("a BYOB cipher stream leaves the buffer of a caller's own cipher attached", async () => {
  const kept = new Uint8Array(4);
  const cipher = { update: (data) => kept.fill(data[0]), final: () => kept.subarray(0, 1) };
  const output = inPieces(Uint8Array.of(1, 2), 1).pipeThrough(cipherStream(cipher, byob));
  assertEquals([...await readInto(output, 64)], [1, 1, 1, 1, 2, 2, 2, 2, 2]);
});

test("a wrong tag fails both sides of a BYOB cipher stream", async () => {
  const aead = aesGcm(zeros), filter = cipherStream(aead.createDecryptor(nonce), byob);
  const forged = aead.seal(nonce, new Uint8Array(500)).with(3, 0);
  await Promise.all([
    assertRejectsCode(() => inPieces(forged, 100).pipeTo(filter.writable), "DECRYPTION_FAILED"),
    assertRejectsCode(() => readInto(filter.readable, 128), "DECRYPTION_FAILED"),
  ]);
});

test("a cancel or an abort ends a waiting write to a BYOB cipher stream, and wipes the cipher", async () => {
  for (const side of ["cancel", "abort"]) {
    const cipher = aesGcm(zeros).createEncryptor(nonce), filter = cipherStream(cipher, byob);
    const writer = filter.writable.getWriter(), reason = new Error(side);
    const writing = assertRejects(() => writer.write(new Uint8Array(1000)), Error, side);
    const reader = filter.readable.getReader({ mode: "byob" });
    assertEquals((await reader.read(new Uint8Array(64))).value.length, 64);
    await (side === "cancel" ? reader.cancel(reason) : writer.abort(reason));
    await writing;
    if (side === "abort") await assertRejects(() => reader.read(new Uint8Array(64)), Error, side);
    assertThrowsCode(() => cipher.update(zeros), "DISPOSED");
  }
});

test("a chunk whose buffer is given to a read is an error, and not lost", async () => {
  const filter = cipherStream(aesGcm(zeros).createEncryptor(nonce), byob);
  const chunk = new Uint8Array(1024), reader = filter.readable.getReader({ mode: "byob" });
  const writing = filter.writable.getWriter().write(chunk);
  const failed = assertRejectsCode(() => writing, "INVALID_ARGUMENT");
  assert((await reader.read(new Uint8Array(64))).value);
  await assertRejectsCode(() => reader.read(chunk), "INVALID_ARGUMENT");
  await failed;
});

test("cipherStream refuses a `byob` that is not a boolean", () => {
  const cipher = aesGcm(zeros).createEncryptor(nonce);
  assertThrowsCode(() => cipherStream(cipher, { byob: "no" }), "INVALID_ARGUMENT");
});

test("a read with `min` gets the last bytes of a BYOB cipher stream that has closed", async () => {
  const filter = cipherStream(aesGcm(zeros).createEncryptor(nonce), byob);
  await filter.writable.getWriter().close();
  const reader = filter.readable.getReader({ mode: "byob" });
  const { value } = await reader.read(new Uint8Array(64), { min: 64 });
  // Test case 1 of the GCM specification.
  assertEquals(encodeHex(value), "58e2fccefa7e3061367f1d57a4e7455a");
  assert((await reader.read(new Uint8Array(64))).done);
});

test("a pending read with `min` ends when a BYOB cipher stream closes", async () => {
  const filter = cipherStream(aesGcm(zeros).createEncryptor(nonce), byob);
  const reader = inPieces(zeros, 5).pipeThrough(filter).getReader({ mode: "byob" });
  assertEquals((await reader.read(new Uint8Array(64), { min: 64 })).value.length, 32);
});
