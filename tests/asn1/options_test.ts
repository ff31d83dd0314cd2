import { assertEquals, assertStringIncludes } from "@std/assert";
import * as t from "../../asn1/mod.ts";
import { assertThrowsCode, hex, test } from "../harness.ts";
import { instanceOf } from "../inputs/instance.ts";

test("the dumps use the options that a class instance inherits", () => {
  const limits = instanceOf({ maxIntegerLength: 7 });
  assertThrowsCode(() => t.formatAsn1(hex("02080102030405060708"), { limits }), "LIMIT_EXCEEDED");
  const objects = new t.ObjectTable();
  objects.add({ oid: "1.2.3", shortName: "badge" });
  const text = t.formatAsn1Item(hex("300406022a03"), "ASN1_ANY", instanceOf({ objects }));
  assertStringIncludes(text, ":badge");
});

test("a config's `include` may be a method that uses private state", () => {
  class Files {
    #files = { other: "a = 1" };
    include(path) {
      return this.#files[path];
    }
  }
  assertEquals(t.configValue(t.parseConfig(".include other", new Files()), "default", "a"), "1");
});
