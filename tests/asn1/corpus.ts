// Every structure in the Mozilla roots, the vectors and the inputs.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { type DerBlock, parseDerBlocks } from "../../asn1/input.ts";
import { CryptoError } from "../../core/error.ts";
import { inputsDir, requirePath, sharedPath } from "../host.ts";

function blocksOf(path: string) {
  try {
    return parseDerBlocks(readFileSync(path)).map((block) => ({
      ...block,
      path,
      name: basename(path),
    }));
  } catch (error) {
    if (error instanceof CryptoError) return [];
    throw error;
  }
}

let blocks: (DerBlock & { path: string; name: string })[] | undefined;

export function corpus() {
  return blocks ??= [
    requirePath("/usr/share/ca-certificates/mozilla"),
    inputsDir(),
    ...["nist-pkits", "rfc4134", "pq-certificates", "real-world"].map((name) =>
      sharedPath(`vectors/${name}`)
    ),
  ]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name)))
    )
    .filter((path) => statSync(path).isFile() && !/\.(json|md|txt|eml)$/.test(path))
    .flatMap(blocksOf);
}
