import { assertEquals, assertGreater, assertNotMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../cli/commands.ts";
import { inCommandTerms, REWORDINGS } from "../../cli/remedies.ts";
import { test } from "../harness.ts";
import { tempDir } from "../host.ts";
import { filesIn, ROWS } from "../source.ts";
import { ours, words, write } from "./pki.ts";
import { tinsel } from "./tinsel.ts";

const LIBRARY_NAME =
  /`\w[^`]*`|\blimits\.\w|\bsecurityLevel\b|\. [A-Z][^.]*\b(parse|verify|create)[A-Z]/;

/** Every sentence in the library's string literals, with a word for each interpolation. */
function libraryMessages() {
  return filesIn(ROWS.flat()).filter(({ path }) => !/^cli\/|generated/.test(path))
    .flatMap(({ text }) => {
      const code = text.replace(/^\s*(\/\/|\/?\*).*$/gm, "").replace(/\$\{[^{}]*\}/g, "…");
      return code.match(/"(?:[^"\\\n]|\\.)*"|`(?:[^`\\\n]|\\.)*`/g) ?? [];
    })
    .map((literal) => literal.slice(1, -1).replaceAll("\\`", "`"))
    .filter((text) => /^[A-Za-z`].* .* /.test(text) && !/["\\]/.test(text));
}

test("no message of the library reaches a user of the command with an option's name", async () => {
  const messages = libraryMessages().filter((text) => LIBRARY_NAME.test(text));
  assertGreater(messages.length, 100);
  for (const [name, [, load]] of Object.entries(COMMANDS)) {
    const flags = { ...(await load()).command.flags, provider: {} };
    for (const message of messages) {
      const shown = inCommandTerms(message, flags);
      assertNotMatch(shown, LIBRARY_NAME, `${name}: ${shown}`);
      const named = [...shown.matchAll(/ -(\w+)/g)].filter(([flag]) => !message.includes(flag));
      assertEquals(named.filter(([, flag]) => !(flag in flags)), [], `${name}: ${shown}`);
    }
  }
});

test("each rewording still matches a message of the library", () => {
  const source = filesIn(ROWS.flat()).filter(({ path }) => !path.startsWith("cli/"))
    .map(({ text }) => text.replaceAll("\\`", "`").replace(/["`] \+\s+["`]/g, "")).join("");
  assertEquals(REWORDINGS.filter(([pattern]) => !pattern.test(source)), []);
});

test("no command prints an error's message as it is", () => {
  const raw = /(warn|print|write)\([^;]*\$\{((error|cause|failure)(\.message)?|message)\}/;
  assertEquals(filesIn(["cli"]).filter(({ text }) => raw.test(text)).map(({ path }) => path), []);
});

test("a user's own text in a message stays as it is", () => {
  const message = 'Cannot verify "CN=`roots`. Use parseCms, limits.x": it has expired';
  assertEquals(inCommandTerms(message, { CAfile: {} }), message);
});

test("a failed command names the flag that helps", async () => {
  Deno.chdir(tempDir());
  const key = "-newkey ec -pkeyopt group:P-256 -noenc";
  await ours(`req -x509 ${key} -keyout ca.key -subj /CN=ca -out ca.crt`);
  await ours(`req -CA ca.crt -CAkey ca.key ${key} -keyout a.key -subj /CN=a -out a.crt`);
  write("text", "text");
  await ours("cms -sign -in text -signer a.crt -inkey a.key -outform DER -out detached");
  for (
    const [line, remedy] of [
      ["verify ca.crt", "-CAfile"],
      ["verify a.crt", "-untrusted or -CAfile"],
      ["verify -trusted a.crt a.crt", "-partial_chain"],
      ["verify -trusted ca.crt -crl_check a.crt", "-CRLfile"],
      ["cms -verify -in detached -CAfile ca.crt", "-content"],
      ["cms -verify -in detached -content text", "-certfile or -CAfile"],
      ["pkcs12 -export -chain -in a.crt -inkey a.key -passout pass:x", "-untrusted or -CAfile"],
    ]
  ) {
    const { stderr } = await tinsel(words(line));
    assertStringIncludes(stderr, remedy, `${line}: ${stderr}`);
    assertNotMatch(stderr, LIBRARY_NAME, line);
  }
});
