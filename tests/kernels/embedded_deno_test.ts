import { assert, assertEquals } from "@std/assert";
import { readdirSync, readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { decodeBase85 } from "../../core/base85.ts";
import { inflate } from "../../core/inflate.ts";
import { buildKernels, embeddedSource } from "../../tools/build_kernels.ts";
import { seededRandom, test, utf8 } from "../harness.ts";
import { projectDir } from "../host.ts";

test("every embedded module is what its source builds", async () => {
  const built = await buildKernels();
  for (const [source, module] of built) {
    const text = readFileSync(projectDir + module.target, "utf8");
    const packed = text.match(/^ {2}"(.*)",$/m)![1];
    const bytes = module.assemble();
    const advice = `${module.target} is stale: run deno task kernels`;
    assert(text === embeddedSource(source, module, packed), advice);
    assertEquals(inflate(decodeBase85(packed), bytes.length), bytes, advice);
  }
  const embedded = ["evp", "bn"].flatMap((area) =>
    readdirSync(projectDir + area, { recursive: true }).map((name) => `${area}/${name}`)
  ).filter((path) => /\/_\w+_wasm\.ts$/.test(path));
  assertEquals(built.map(([, module]) => module.target).sort(), embedded.sort());
});

test("inflate reads zlib's stored, fixed and dynamic blocks", () => {
  const random = seededRandom(7);
  const samples = [
    utf8("abcabcabd"),
    new Uint8Array(70_000),
    random.generate(70_000),
    random.generate(90_000).map((byte) => Math.clz32(byte * byte * 65_521)),
    new Uint8Array(readFileSync(projectDir + "package-lock.json")),
  ];
  for (const sample of samples) {
    for (const options of [{ level: 0 }, { level: 9 }, { strategy: 4 }]) {
      assertEquals(inflate(deflateRawSync(sample, options), sample.length), sample);
    }
  }
});
