// Measures a call's CPU time and its growth in peak resident memory. Memory needs Linux's /proc.
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

export interface Cost {
  readonly milliseconds: number;
  readonly megabytes: number;
}

/** The peak resident memory of this process. */
export function peakMegabytes(): number {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))![1]) * 1024 / 1e6;
}

/** The CPU time that this process has used. */
export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export async function costOf(run: () => unknown): Promise<Cost> {
  Reflect.get(globalThis, "Bun")?.gc(true);
  Reflect.get(globalThis, "gc")?.();
  writeFileSync("/proc/self/clear_refs", "5");
  const [memory, time] = [peakMegabytes(), cpuMilliseconds()];
  await run();
  return { milliseconds: cpuMilliseconds() - time, megabytes: peakMegabytes() - memory };
}
