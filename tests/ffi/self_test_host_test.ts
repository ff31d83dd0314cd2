import { assert, assertEquals, assertFalse } from "@std/assert";
import { installIfSound } from "../../ffi/accelerate.ts";
import { openLibcrypto, systemLocations } from "../../ffi/libcrypto.ts";
import { accelerate } from "../../ffi/mod.ts";
import { loadFfi } from "../../ffi/runtime.ts";
import { availableBackends, backendOf, pinBackend, sha256, unpinBackend } from "../../mod.ts";
import { test } from "../harness.ts";
import { Missing } from "../registry.ts";

test("a library that computes wrongly is left off, whatever is pinned", async () => {
  const ffi = (await loadFfi())!;
  const library = openLibcrypto(ffi, systemLocations(ffi.system));
  if (!library) throw new Missing("libcrypto 3 cannot be loaded");
  pinBackend("wasm");
  for (
    const name of [
      "SHA256_Update",
      "EVP_CipherUpdate",
      "ECDSA_do_verify",
      "EVP_DigestVerify",
      "EVP_PKEY_derive",
      "BN_mod_exp_mont_consttime",
    ]
  ) {
    const bind = (declarations) => ({ ...library.bind(declarations), [name]: () => 1 });
    assertFalse(installIfSound({ ...library, bind }), name);
    assertEquals(availableBackends(sha256), ["wasm", "portable"]);
  }
  unpinBackend();
  assertFalse(await accelerate({ onSelfTest: ({ description }) => description !== "RSA" }));
  assertEquals(backendOf(sha256), "wasm");
  assert(await accelerate());
  assertEquals(backendOf(sha256), "native");
});
