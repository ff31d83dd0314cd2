// Options may be an instance of a class, whose getters a spread would drop.
import { assertEquals } from "@std/assert";
import * as t from "../../mod.ts";
import { ada, issue } from "../cms/parties.ts";
import { assertRejectsCode, test } from "../harness.ts";
import { instanceOf } from "../inputs/instance.ts";

test("opening a file uses the options and the limits that a class instance inherits", async () => {
  const keys = [{ ...await ada(), name: "first" }, { ...await issue("eve"), name: "second" }];
  const file = await t.createPkcs12({ keys, password: "x", iterations: 1 });
  for (const parse of [t.parsePkcs12, t.parseKeyStore]) {
    assertEquals((await parse(file, instanceOf({ password: "x", name: "second" }))).name, "second");
    const limits = instanceOf({ maxBags: 1 });
    await assertRejectsCode(() => parse(file, { password: "x", limits }), "LIMIT_EXCEEDED");
  }
});

test("writing a file uses what its identity, bags and encryption inherit", async () => {
  const [certificate] = (await issue("eve")).certificates;
  const file = await t.createPkcs12(instanceOf({
    password: "x",
    iterations: 1,
    identity: instanceOf({ ...await ada(), keyIdentifier: Uint8Array.of(7) }),
    bags: [instanceOf({ type: "certificate", certificate, name: "eve" })],
    keyEncryption: instanceOf({ saltLength: 41 }),
  }));
  const { keys, bags } = await t.parsePkcs12(file, { password: "x" });
  assertEquals(keys[0].keyIdentifier, Uint8Array.of(7));
  assertEquals(bags.flatMap(({ name }) => name ?? []), ["eve"]);
  // PBKDF2's parameters: the salt, then one iteration.
  assertEquals(/0429[\da-f]{82}020101/.test(t.encodeHex(file)), true);
});
