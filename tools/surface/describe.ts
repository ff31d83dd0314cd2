// Describes everything that programs and scripts may rely on.
import { COMMANDS } from "../../cli/commands.ts";
import { COMMON_FLAGS } from "../../cli/common_flags.ts";
import type { Flags } from "../../cli/flags.ts";
import { projectDir, runOk } from "../../tests/host.ts";
import { entryPoints } from "../../tests/source.ts";
import { errorCodes } from "./codes.ts";
import { byText, type DocNode, writeSymbols } from "./declarations.ts";

/** Where the surface is recorded, from the project's root. */
export const SURFACE_FILE = "tests/api/surface.txt";

/** The one namespace, whose members `deno doc` gives only when it is asked for its file. */
const NAMESPACE: [string, string] = ["./asn1, the namespace asn1", "./asn1/builders.ts"];

const HEADER = `# The public surface. "deno task surface" writes this file, and a test compares it.
# A new line is an addition. A changed or a removed line may break a program.
# The root holds every area but x509/roots, ffi and cli.`;

function section(title: string, lines: readonly string[]): string {
  return `## ${title}\n\n${lines.join("\n")}`;
}

async function describeExports(): Promise<string[]> {
  const modules = [...entryPoints().filter(([name]) => name !== "."), NAMESPACE];
  const { text } = runOk("deno", ["doc", "--json", ...modules.map(([, file]) => file)], {
    cwd: projectDir,
  });
  const nodes: Record<string, { symbols: DocNode[] }> = JSON.parse(text).nodes;
  return await Promise.all(modules.map(async ([name, file]) => {
    const { href } = new URL(`../../${file}`, import.meta.url);
    const values = Object.keys(await import(href));
    return section(`@tinsel/crypto${name.slice(1)}`, writeSymbols(nodes[href].symbols, values));
  }));
}

function flagLines(flags: Flags): string[] {
  return Object.entries(flags).map(([name, { value, repeat }]) =>
    `-${name}${value ? " VALUE" : ""}${repeat ? " (repeats)" : ""}`
  ).sort(byText);
}

function describeCommands(): Promise<string[]> {
  return Promise.all(
    Object.entries(COMMANDS).map(async ([name, [, load]]) => {
      const { flags, named, operands } = (await load()).command;
      const title = `tinsel ${name}${operands ? ` ${operands}` : ""}`;
      return section(title, [...flagLines(flags), ...named ? ["-ALGORITHM"] : []]);
    }),
  );
}

/** The exports with their signatures and members, the error codes, and the commands' flags. */
export async function describeSurface(): Promise<string> {
  return [
    HEADER,
    ...await describeExports(),
    section("Error codes", errorCodes()),
    section("Every command", flagLines(COMMON_FLAGS)),
    ...await describeCommands(),
  ].join("\n\n") + "\n";
}
