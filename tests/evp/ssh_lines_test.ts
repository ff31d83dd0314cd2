import { assert } from "@std/assert";
import { ed25519, exportPublicKey, parsePublicKey } from "../../evp/mod.ts";
import { test, utf8 } from "../harness.ts";

test("the first key of an SSH file is found, whatever stands around it", () => {
  const keys = [1, 2].map((byte) => ed25519.importPrivateKey(new Uint8Array(32).fill(byte)));
  const [first, second] = keys
    .map(({ publicKey }) => exportPublicKey(publicKey, { format: "openssh" }).trim());
  const lines = [
    `${first} was command="backup"`,
    `command="echo \\" ${second}",no-pty ${first} environment="A=1"`,
    `0.pool.example.test ${first}`,
  ];
  for (const line of lines) {
    const file = `${line}\n${second}\n`;
    for (const input of [file, utf8(file)]) {
      assert(parsePublicKey(input).equals(keys[0].publicKey), line);
    }
  }
});
