import { assertEquals } from "@std/assert";
import { Selector, servedBy } from "../../core/backend.ts";
import {
  availableBackends,
  backendOf,
  isTracing,
  pinBackend,
  setTraceChannel,
  unpinBackend,
} from "../../core/mod.ts";
import { trace } from "../../core/trace.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { assertThrowsCode, test } from "../harness.ts";

function algorithm(wasm: string | undefined) {
  const selector = new Selector("Toy", { portable: () => "in JavaScript", wasm: () => wasm });
  return { selector, value: servedBy({ name: "Toy" }, selector) };
}

test("the fastest back end serves, within the pins", () => {
  const { selector, value } = algorithm("in WebAssembly");
  assertEquals(backendOf(value), "wasm");
  assertThrowsCode(() => pinBackend("native", value), "BACKEND_UNAVAILABLE");
  selector.setNative(() => "in libcrypto");
  assertEquals(availableBackends(value), ["native", "wasm", "portable"]);
  assertEquals(selector.get(), "in libcrypto");
  pinBackend("portable");
  assertEquals(selector.get(), "in JavaScript");
  pinBackend("wasm", value);
  assertEquals(selector.get(), "in WebAssembly");
  unpinBackend(value);
  assertEquals(backendOf(value), "portable");
  unpinBackend();
  assertEquals(backendOf(value), "native");
  assertThrowsCode(() => pinBackend("fast" as never), "INVALID_ARGUMENT");
});

test("a refused module leaves the portable back end", () => {
  const { value } = algorithm(undefined);
  assertEquals(backendOf(value), "portable");
  assertThrowsCode(() => pinBackend("wasm", value), "BACKEND_UNAVAILABLE");
});

test("a callback gets the groups of its category, between the prefix and the suffix", () => {
  const groups: string[] = [];
  setTraceChannel("backend", (group) => groups.push(group), { prefix: "<", suffix: ">" });
  assertEquals([isTracing("backend"), isTracing("tls")], [true, false]);
  algorithm("w").selector.get();
  trace("tls", () => String(groups.push("described while off")));
  trace("backend", () => "a\x1b[2J\nb\n");
  setTraceChannel("all", undefined);
  trace("backend", () => "after the end");
  assertEquals(groups, ["<\nToy runs on wasm\n>\n", "<\na\ufffd[2J\nb\n>\n"]);
  assertThrowsCode(() => setTraceChannel("ssl" as never, () => {}), "INVALID_ARGUMENT");
  assertThrowsCode(() => setTraceChannel("tls", {} as never), "INVALID_ARGUMENT");
});

test("one stream serves every category, and a broken channel harms nothing", async () => {
  const chunks: Uint8Array[] = [];
  const stream = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  setTraceChannel("all", stream);
  trace("tls", () => "one");
  trace("path", () => "two");
  setTraceChannel("tls", () => assertEquals(1, 2));
  trace("tls", () => "three");
  setTraceChannel("all", undefined);
  while (stream.locked) await new Promise((resolve) => setTimeout(resolve, 0));
  assertEquals(await new Blob(chunks).text(), "one\ntwo\n");
});

test("a name in place of an algorithm value is rejected", () => {
  assertThrowsCode(() => backendOf("sha256"), "INVALID_ARGUMENT");
  assertThrowsCode(() => availableBackends("sha256"), "INVALID_ARGUMENT");
  assertThrowsCode(() => pinBackend("portable", "sha256"), "INVALID_ARGUMENT");
  assertThrowsCode(() => unpinBackend("sha256"), "INVALID_ARGUMENT");
});

test("unpinBackend with a back end's name undoes the global pin", () => {
  const before = backendOf(sha256);
  pinBackend("portable");
  unpinBackend("portable");
  assertEquals(backendOf(sha256), before);
});
