import { assert, assertEquals } from "@std/assert";
import {
  copyOptions,
  refuseLostOptions,
  refuseUnknownOptions,
  requireKnownOptions,
  requireOptions,
} from "../../core/options.ts";
import { assertThrowsCode, test } from "../harness.ts";

const NAMES = {
  detached: 1,
  info: "context label",
  cost: 1,
  key: 1,
  tagLength: 1,
  secret: 1,
  algorithms: 1,
};

function assertAdvises(call, name) {
  const { message } = assertThrowsCode(call, "INVALID_ARGUMENT");
  assert(message.includes(`use \`${name}\``), message);
}

test("every check refuses what is no object of options", () => {
  const checks = [requireOptions, requireKnownOptions, refuseUnknownOptions, refuseLostOptions];
  const wrong = [
    Promise.resolve({}),
    { then() {} },
    [],
    () => ({}),
    new Uint8Array(0),
    new ArrayBuffer(1),
    new Map(),
    new Date(),
    new AbortController().signal,
    "hex",
    true,
  ];
  for (const check of checks) {
    for (const value of wrong) assertThrowsCode(() => check(value, NAMES), "INVALID_ARGUMENT");
    for (const value of [{}, Object.create(null), new (class {})()]) check(value, NAMES);
  }
});

test("a near miss and another library's name are refused with the right spelling", () => {
  const meant = {
    detach: "detached",
    detatched: "detached",
    Info: "info",
    ifno: "info",
    context: "info",
    keys: "key",
    tag_length: "tagLength",
    tagLenght: "tagLength",
    secrat: "secret",
  };
  for (const [name, ours] of Object.entries(meant)) {
    assertAdvises(() => refuseLostOptions({ [name]: 1 }, NAMES), ours);
    assertAdvises(() => requireKnownOptions({ [name]: 1 }, NAMES), ours);
  }
  assertAdvises(() => refuseLostOptions({ algorithm: { find() {} } }, NAMES), "algorithms");
  assertAdvises(() => refuseLostOptions({ context: "a", info: "b" }, NAMES), "info");
  assertAdvises(() => refuseLostOptions(Object.create({ context: "a" }), NAMES), "info");
});

test("only the strict check refuses a property that loses no input", () => {
  const harmless = [
    { id: 1, host: "a", kid: "b", secretId: 2, createdAt: 3 },
    { algorithm: "pbkdf2" },
    { context: undefined },
    { context: "a", info: "a" },
    { key: 1, keys: [1, 2] },
  ];
  for (const options of harmless) {
    assertEquals(refuseLostOptions(options, NAMES), options);
    assertThrowsCode(() => requireKnownOptions(options, NAMES), "INVALID_ARGUMENT");
  }
});

test("copyOptions keeps inherited and hidden options, and binds only methods", () => {
  const callback = () => {};
  class Base {
    #cost = 7;
    get cost() {
      return this.#cost;
    }
    get info() {
      return callback;
    }
    secret() {
      return this.#cost;
    }
    helper() {}
  }
  class Options extends Base {
    extra = 1;
    algorithms = callback;
  }
  const options = Object.defineProperty(new Options(), "key", { value: "hidden" });
  const { secret, ...others } = copyOptions(options, NAMES);
  assertEquals(others, { extra: 1, algorithms: callback, cost: 7, info: callback, key: "hidden" });
  assertEquals(secret(), 7);
  assert(copyOptions(Object.create({ info: callback }), NAMES).info === callback);
});
