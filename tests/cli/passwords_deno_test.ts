// Flags for passwords and encryption that could be lost without notice.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { test } from "../harness.ts";
import { enterInputs, ours, theirs, words, write } from "./pki.ts";
import { tinsel } from "./tinsel.ts";

test("one -passin opens the keys of all of cms's signers", async () => {
  enterInputs();
  write("password", "secret\n");
  theirs("req -x509 -key rsa.key -subj /CN=second -out second.crt");
  for (const name of ["ec", "rsa"]) {
    theirs(`pkey -in ${name}.key -aes128 -passout file:password -out ${name}.enc`);
  }
  const sign = "cms -sign -signer ec.crt -inkey ec.enc -signer second.crt -inkey rsa.enc";
  const { text } = await ours(`${sign} -passin file:password`, { input: "text" });
  assertEquals(theirs("cms -verify -noverify", text).text, "text");
  const { stderr } = await tinsel(words(`${sign} -passin pass:wrong`));
  assertStringIncludes(stderr, "[WRONG_PASSWORD]");
});

test("pkcs8 warns when a cipher is named and the key is still not encrypted", async () => {
  enterInputs();
  for (const flag of ["-v2 aes256", "-v1 PBE-SHA1-3DES", "-scrypt"]) {
    assertStringIncludes((await ours(`pkcs8 -in ec.key ${flag}`)).stderr, "not encrypted");
  }
  assertEquals((await ours("pkcs8 -in ec.key")).stderr, "");
});
