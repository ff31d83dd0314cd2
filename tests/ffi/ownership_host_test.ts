import { assert, assertEquals, assertGreater, assertThrows } from "@std/assert";
import { installAll } from "../../ffi/accelerate.ts";
import { MAX_HANDLES } from "../../ffi/handles.ts";
import { openLibcrypto, systemLocations } from "../../ffi/libcrypto.ts";
import { loadFfi } from "../../ffi/runtime.ts";
import * as tinsel from "../../mod.ts";
import { assertThrowsCode, test } from "../harness.ts";
import { Missing } from "../registry.ts";

/** Installs the native back end, and counts the objects that it has made and still owns. */
async function installCounting() {
  const ffi = (await loadFfi())!;
  const library = openLibcrypto(ffi, systemLocations(ffi.system));
  if (!library) throw new Missing("libcrypto 3 cannot be loaded");
  const counts = { made: 0, owned: 0, interrupt: /^$/ };
  const counted = (name: string, call) => (...values) => {
    if (counts.interrupt.test(name)) throw new RangeError("The stack has run out");
    const made = Number(/_new|_dup$|bin2bn|do_sign/.test(name));
    const handedOver = /_set0/.test(name) ? values.slice(1).filter(Boolean).length : 0;
    counts.made += made;
    counts.owned += made - handedOver - Number(name.endsWith("_free"));
    return call(...values);
  };
  const bind = (declarations) => {
    const bound = library.bind(declarations);
    return bound &&
      Object.fromEntries(
        Object.keys(declarations).map((name) => [name, counted(name, bound[name])]),
      );
  };
  installAll({ ...library, bind }, (selector, make) => selector?.setNative(make));
  return counts;
}

test("every native object is freed, whether or not its key is disposed of", async () => {
  const counts = await installCounting();
  const [key, nonce, iv] = [32, 12, 16].map((length) => tinsel.randomBytes(length));
  const rsaFile = tinsel.exportPrivateKey(tinsel.rsa.generateKey({ bits: 2048 }));
  function work() {
    for (
      const signer of [
        tinsel.p256.generateKey(),
        tinsel.ed25519.generateKey(),
        tinsel.parsePrivateKey(rsaFile),
      ]
    ) {
      const signature = signer.sign(key);
      assert(signer.publicKey.verify(signature, key) && !signer.publicKey.verify(signature, iv));
    }
    for (const curve of [tinsel.p256, tinsel.x25519]) {
      curve.generateKey().deriveSecret(curve.generateKey().publicKey);
    }
    assertThrowsCode(() => tinsel.aesGcm(key).open(nonce, iv), "DECRYPTION_FAILED");
    tinsel.chacha20Poly1305(key).createEncryptor(nonce).final();
    tinsel.chacha20(key).encrypt(iv, key);
    tinsel.xts(tinsel.aes, key).encrypt(iv, key);
    tinsel.hmac.create(tinsel.sha3_256, key)[Symbol.dispose]();
    tinsel.poly1305(key, key);
    tinsel.modPow(3n, 2n ** 600n + 1n, 2n ** 1279n - 1n);
    // Enough other keys to push all of those out.
    for (let i = 0; i < 3 * MAX_HANDLES; i++) tinsel.aesGcm(key).seal(nonce, iv);
  }
  work();
  const before = { ...counts };
  work();
  assertGreater(counts.made, before.made + 3 * MAX_HANDLES + 20);
  assertEquals(counts.owned, before.owned);
});

test("a digest that is cut short leaves nothing for the next", async () => {
  const counts = await installCounting();
  for (const digest of [tinsel.sha256, tinsel.sha3_256]) {
    const [key, data] = [5, 200].map((length) => tinsel.randomBytes(length));
    const uses = [
      () => digest(data),
      () => digest.create().update(data).digest(),
      () => tinsel.hmac(digest, key, data),
    ];
    for (const next of uses) {
      const expected = next();
      for (const cut of uses) {
        counts.interrupt = /Final/;
        assertThrows(cut, RangeError);
        counts.interrupt = /^$/;
        assertEquals(next(), expected, `${digest.name}: ${next} after ${cut}`);
      }
    }
  }
});
