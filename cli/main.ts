#!/usr/bin/env -S deno run -A --unstable-net
/**
 * Runs the `tinsel` command.
 *
 * @module
 */
import { runCommand } from "./run.ts";
import { currentProcess } from "./system.ts";

if (import.meta.main) currentProcess().exit(await runCommand(currentProcess().argv.slice(2)));
