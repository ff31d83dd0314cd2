// Writes the embedded modules from their sources. usage: deno task kernels [NAME...]
import { constants, deflateRawSync } from "node:zlib";
import { encodeBase85 } from "../core/base85.ts";
import type { Module } from "../kernels/emit/mod.ts";

const root = new URL("../", import.meta.url);

/** Builds the modules of the named files of `kernels/`, or of all that export `build`. */
export async function buildKernels(names: readonly string[] = []): Promise<[string, Module][]> {
  const files = names.length > 0
    ? names.map((name) => `${name}.ts`)
    : [...Deno.readDirSync(new URL("kernels", root))].map(({ name }) => name).sort();
  const built: [string, Module][] = [];
  for (const file of files.filter((name) => name.endsWith(".ts"))) {
    const { build } = await import(new URL(`kernels/${file}`, root).href);
    for (const module of [build?.() ?? []].flat()) built.push([`kernels/${file}`, module]);
  }
  return built;
}

/** The text of a module's embedded file, around its deflated bytes. */
export function embeddedSource(source: string, module: Module, text: string): string {
  const words = module.target.match(/_(\w+)_wasm\.ts$/)![1].split("_");
  const pascal = words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
  const camel = pascal[0].toLowerCase() + pascal.slice(1);
  const typeOf = (type?: string): string => !type ? "void" : type === "i64" ? "bigint" : "number";
  const up = "../".repeat(module.target.split("/").length - 1);
  return [
    "// deno-fmt-ignore-file",
    `// Generated from ${source} by \`deno task kernels\`. Do not edit.`,
    `import { type EmbeddedWasm, embedWasm } from "${up}core/wasm.ts";`,
    "",
    `/** What ${source} exports. */`,
    `export interface ${pascal}Exports {`,
    "  readonly memory: WebAssembly.Memory;",
    ...[...module.exports].map(([name, { parameters, result }]) => {
      const list = Object.entries(parameters).map(([name, type]) => `${name}: ${typeOf(type)}`);
      return `  ${name}(${list.join(", ")}): ${typeOf(result)};`;
    }),
    "}",
    "",
    ...Object.entries(module.constants).flatMap(([name, value]) => [
      `/** An address or a size in ${source}. */`,
      `export const ${name} = ${value};`,
    ]),
    "",
    `/** The module that ${source} builds. */`,
    `export const ${camel}Wasm: EmbeddedWasm<${pascal}Exports> = /* @__PURE__ */ embedWasm(`,
    `  ${module.assemble().length},`,
    `  "${text}",`,
    ");",
    "",
  ].join("\n");
}

if (import.meta.main) {
  for (const [source, module] of await buildKernels(Deno.args)) {
    const bytes = module.assemble();
    new WebAssembly.Module(bytes); // Throws, with the place, if the code is not valid.
    const [packed] = [constants.Z_DEFAULT_STRATEGY, constants.Z_FILTERED]
      .flatMap((strategy) =>
        [4, 5, 6, 7, 8, 9].map((memLevel) =>
          deflateRawSync(bytes, { level: 9, strategy, memLevel })
        )
      )
      .sort((a, b) => a.length - b.length);
    const text = encodeBase85(packed);
    Deno.writeTextFileSync(new URL(module.target, root), embeddedSource(source, module, text));
    console.log(`${module.target}: ${bytes.length} bytes, ${text.length} embedded`);
  }
}
