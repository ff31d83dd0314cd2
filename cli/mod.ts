/**
 * The `tinsel` command as a function, for Deno and Bun. Run as a program, this module is the
 * command, which is how Deno installs it from JSR.
 *
 * @module
 */
import { runProcess } from "./run.ts";

export { runCommand } from "./run.ts";
export type { Terminal } from "./terminal.ts";

// Not awaited, so that the module can still be bundled or required where top-level await cannot.
if (import.meta.main) runProcess();
