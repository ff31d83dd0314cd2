// Records the public surface: deno task surface
import { projectDir } from "../tests/host.ts";
import { describeSurface, SURFACE_FILE } from "./surface/describe.ts";

await Deno.writeTextFile(projectDir + SURFACE_FILE, await describeSurface());
console.log(`Wrote ${SURFACE_FILE}. Read its diff: a changed or a removed line may be a break.`);
