#!/usr/bin/env -S deno run -A --unstable-net
/**
 * Runs the `tinsel` command.
 *
 * @module
 */
import { runProcess } from "./run.ts";

if (import.meta.main) await runProcess();
