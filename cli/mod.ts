/**
 * The `tinsel` command as a function, for Deno and Bun.
 *
 * @module
 */
export { runCommand } from "./run.ts";
export type { Terminal } from "./terminal.ts";
