import { assertEquals } from "@std/assert";
import { test } from "../harness.ts";
import { projectDir, runOk } from "../host.ts";

function runBundled(input: string): string {
  const flags = ["--bundle", "--format=esm", "--target=es2024", "--log-level=error"];
  const bundle = runOk("esbuild", flags, { input, cwd: projectDir }).text;
  return runOk("deno", ["run", "-"], { input: bundle }).text.trim();
}

test("a bundle of one bridge alone knows the runtime's keys", () => {
  const output = runBundled(`
    import { publicKeyFromCryptoKey } from "./webcrypto/mod.ts";
    const { publicKey } = await crypto.subtle.generateKey("Ed25519", false, ["sign"]);
    console.log((await publicKeyFromCryptoKey(publicKey)).algorithm.name);`);
  assertEquals(output, "Ed25519");
});

test("our crypto still finds the runtime's when it is made the global by hand", () => {
  const output = runBundled(`
    import { crypto } from "./webcrypto/mod.ts";
    Object.defineProperty(globalThis, "crypto", { value: crypto });
    const { privateKey } = await globalThis.crypto.subtle.generateKey("Ed448", false, ["sign"]);
    console.log(privateKey.type, crypto.randomUUID().length);`);
  assertEquals(output, "private 36");
});
