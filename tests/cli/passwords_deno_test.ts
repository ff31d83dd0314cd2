// Flags for passwords and encryption that could be lost without notice.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { test } from "../harness.ts";
import { enterInputs, ours, theirs, words, write } from "./pki.ts";
import { tinsel } from "./tinsel.ts";

test("-passin has one password for all of cms's signers, or a line for each", async () => {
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

  await ours(`${sign} -passin stdin -in password`, { input: "secret\n" });
  theirs("pkey -in rsa.key -aes128 -passout pass:other -out rsa.enc");
  write("password", "secret\nother\n");
  for (const [source, lines] of [["file:password", ""], ["stdin", "secret\nother\n"]]) {
    const signed = await ours(`${sign} -passin ${source}`, { input: `${lines}text` });
    assertEquals(theirs("cms -verify -noverify", signed.text).text, "text");
  }
});

test("pkeyutl only warns of a -peerkey that the named operation does not use", async () => {
  enterInputs();
  const { stderr } = await ours("pkeyutl -sign -inkey ec.key -peerkey ec.crt", {
    input: "hash".repeat(8),
  });
  assertStringIncludes(stderr, "-peerkey is ignored");
});

test("pkcs8 warns when a cipher is named and the key is still not encrypted", async () => {
  enterInputs();
  for (const flag of ["-v2 aes256", "-v1 PBE-SHA1-3DES", "-scrypt"]) {
    assertStringIncludes((await ours(`pkcs8 -in ec.key ${flag}`)).stderr, "not encrypted");
  }
  assertEquals((await ours("pkcs8 -in ec.key")).stderr, "");
});
