import { assert, assertEquals } from "@std/assert";
import {
  decodeBase64,
  decodeBase64Url,
  decodeHex,
  decodeText,
  encodeBase64,
  encodeBase64Url,
  encodeHex,
} from "../../core/mod.ts";
import { assertThrowsCode, hex, savedForms, seededRandom, test, utf8 } from "../harness.ts";

/** Runs a test on this platform, without its codecs, and with as little as Node 20 has. */
function testEachCodec(name: string, run: () => void) {
  const codecs = ["fromHex", "fromBase64", "toHex", "toBase64"];
  for (const keys of [[], codecs, [...codecs, "transfer"]]) {
    test(keys.length ? `${name}, without ${keys.join(", ")}` : name, () => {
      const removed = [Uint8Array, Uint8Array.prototype, ArrayBuffer.prototype].flatMap((owner) =>
        keys.map((key) => {
          const descriptor = Object.getOwnPropertyDescriptor(owner, key);
          Reflect.deleteProperty(owner, key);
          return () => descriptor && Object.defineProperty(owner, key, descriptor);
        })
      );
      try {
        run();
      } finally {
        removed.forEach((restore) => restore());
      }
    });
  }
}

testEachCodec("base64 and hex give the values of RFC 4648 §10", () => {
  const encoded = ["", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"];
  encoded.forEach((text, length) => {
    const plain = "foobar".slice(0, length);
    assertEquals(encodeBase64(plain), text);
    assertEquals(decodeBase64(text), utf8(plain));
    assertEquals(decodeBase64(text.replaceAll("=", "")), utf8(plain));
  });
  assertEquals(encodeHex("foobar", { upperCase: true }), "666F6F626172");
  assertEquals(encodeHex("foo", { separator: ":" }), "66:6f:6f");
  assertEquals(decodeHex("66:6F6f", { separator: ":" }), utf8("foo"));
  assertEquals(encodeBase64Url(hex("fbff")), "-_8");
  assertEquals(decodeBase64(" Zm9v\r\nYmFy\t"), utf8("foobar"));
});

testEachCodec("seeded views agree with btoa and come back unchanged", () => {
  const random = seededRandom(1);
  for (let length = 0; length < 100; length++) {
    const bytes = random.generate(length + 5).subarray(3, 3 + length);
    const copy = bytes.slice();
    assertEquals(encodeBase64(bytes), btoa(String.fromCharCode(...bytes)));
    assertEquals(decodeBase64(encodeBase64(bytes)), copy);
    assertEquals(decodeBase64Url(encodeBase64Url(bytes)), copy);
    assertEquals(decodeHex(encodeHex(bytes)), copy);
    assertEquals(bytes, copy);
  }
});

testEachCodec("malformed text is refused", () => {
  for (const text of ["Z", "Zg=", "Zg===", "Zg==Zg==", "=", "Zm9v=", "Zm-v", "Zm9\u00e9"]) {
    assertThrowsCode(() => decodeBase64(text), "INVALID_ENCODING", text);
  }
  assertThrowsCode(() => decodeBase64Url("Zm+v"), "INVALID_ENCODING");
  for (const text of ["6", "6g", "66 6f"]) {
    assertThrowsCode(() => decodeHex(text), "INVALID_ENCODING", text);
  }
  assertThrowsCode(() => decodeHex("6:6", { separator: ":" }), "INVALID_ENCODING");
  assertThrowsCode(() => decodeHex(5 as never), "INVALID_ARGUMENT");
  assertThrowsCode(() => encodeHex(null as never), "INVALID_ARGUMENT");
});

test("text reads the same however it was saved", () => {
  for (const [name, bytes] of savedForms("name = Café 北京 🔑\nnext\n")) {
    const lines = decodeText(bytes).trim().split("\n").map((line) => line.trimEnd());
    assertEquals(lines, ["name = Café 北京 🔑", "next"], name);
    assert(!/[\r\ufeff]/.test(decodeText(bytes)), name);
  }
});

test("a legacy code page is refused unless Latin-1 is allowed", () => {
  assertThrowsCode(() => decodeText(hex("436166e9")), "INVALID_ENCODING");
  assertEquals(decodeText(hex("436166e9"), { allowLatin1: true }), "Café");
});

test("decodeText rejects a missing input with a CryptoError", () => {
  for (const input of [undefined, null, 7]) {
    assertThrowsCode(() => decodeText(input), "INVALID_ARGUMENT");
  }
});
