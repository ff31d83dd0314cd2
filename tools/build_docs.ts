// Builds the searchable API reference in reference/: deno task docs
import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };

const OUTPUT = "reference";
/** Deno shows the `asn1` namespace as empty, so its members get pages as a module. */
const MODULES = [...Object.values(config.exports), "./asn1/builders.ts"];

interface SearchEntry {
  name: string;
  /** The entry point, such as "x509", or "." for the root. */
  file: string;
  doc: string;
}

/** Leaves one entry for each name that has a page. Deno lists some both in the root and in an area. */
async function fixSearchIndex(): Promise<void> {
  const path = `${OUTPUT}/search_index.js`;
  const script = await Deno.readTextFile(path);
  const start = script.indexOf('{"');
  const end = script.lastIndexOf("]}") + 2;
  const index: { nodes: SearchEntry[] } = JSON.parse(script.slice(start, end));
  const entries = index.nodes
    .filter(({ file, name }) => existsSync(`${OUTPUT}/${file}/~/${name}.html`));
  const unique = new Map(entries.map((entry) => [`${entry.name} ${entry.doc}`, entry]));
  // Of equally good matches the search shows the earlier first, so an exact one has to lead.
  index.nodes = [...unique.values()].sort((a, b) => a.name.length - b.name.length);
  await Deno.writeTextFile(
    path,
    script.slice(0, start) + JSON.stringify(index) + script.slice(end),
  );
}

/**
 * Deno's script mistakes an area's front page for the root, which breaks the links of its results.
 */
async function fixSearchLinks(): Promise<void> {
  const path = `${OUTPUT}/search.js`;
  const script = await Deno.readTextFile(path);
  const definition = /const pathToRoot = [^;]+;/;
  if (!definition.test(script)) throw new Error(`${path} no longer defines pathToRoot`);
  const fixed = 'const pathToRoot = new URL(".", document.currentScript.src).href;';
  await Deno.writeTextFile(path, script.replace(definition, fixed));
}

/** Deno's usage boxes import from "x509", where a program has to write the package's name too. */
function fixImports(page: string): string {
  return page
    .replace(/import [^;<>]+ from &quot;asn1\/builders\.ts/g, "import { asn1 } from &quot;asn1")
    .replace(/( from &quot;)([\w./-]+)(?=&quot;)/g, (whole, from, area) => {
      if (area === ".") return from + config.name;
      return `./${area}` in config.exports ? `${from}${config.name}/${area}` : whole;
    });
}

/** These are file: URLs of the machine that builds the pages. */
function dropSourceLinks(page: string): string {
  return page.replace(/<a\s+class="sourceButton"[^]*?<\/a>/g, "");
}

async function fixPages(): Promise<void> {
  for (const name of readdirSync(OUTPUT, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".html")) continue;
    const path = `${OUTPUT}/${name}`;
    await Deno.writeTextFile(path, dropSourceLinks(fixImports(await Deno.readTextFile(path))));
  }
}

Deno.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { code } = await new Deno.Command(Deno.execPath(), {
  args: ["doc", "--html", "--name=Tinsel", `--output=${OUTPUT}`, ...MODULES],
}).spawn().status;
if (code !== 0) Deno.exit(code);
await fixSearchIndex();
await fixSearchLinks();
await fixPages();
console.log(`Open ${OUTPUT}/index.html`);
