import { toBytes } from "./bytes.ts";
import { CryptoError } from "./error.ts";
import { refuseLostOptions } from "./options.ts";
import { type TraceCategory, type TraceSink, traceSinks } from "./trace.ts";

/** Every category that can be traced. */
export const TRACE_CATEGORIES: readonly TraceCategory[] = [
  "backend",
  "provider",
  "decoder",
  "path",
  "policy",
  "cms",
  "pkcs12",
  "tls",
];

/**
 * Where a trace goes. Each call or chunk is one group of whole lines. A stream stays locked only
 * while writes are under way, and is never closed.
 */
export type TraceChannel =
  | WritableStream<Uint8Array>
  | ((group: string, category: TraceCategory) => void);

/** The lines around each group of a trace. */
export interface TraceOptions {
  /** A line before each group. */
  readonly prefix?: string;
  /** A line after each group. */
  readonly suffix?: string;
}

/** Writers with pending writes. workerd drops those writes if the lock is released first. */
const leases = /* @__PURE__ */ new WeakMap<
  WritableStream,
  { readonly writer: WritableStreamDefaultWriter<Uint8Array>; pending: number }
>();

function deliver(channel: TraceChannel, group: string, category: TraceCategory): void {
  if (typeof channel === "function") return channel(group, category);
  const lease = leases.get(channel) ?? { writer: channel.getWriter(), pending: 0 };
  leases.set(channel, lease);
  lease.pending++;
  const settle = (): void => {
    if (--lease.pending === 0 && leases.delete(channel)) lease.writer.releaseLock();
  };
  lease.writer.write(toBytes(group)).then(settle, settle);
}

function sinkFor(channel: TraceChannel, category: TraceCategory, options: TraceOptions): TraceSink {
  return (text) => {
    // Traces quote what peers sent, which must not inject terminal escape sequences.
    const safe = text.trimEnd().replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
    const lines = [options.prefix, safe, options.suffix].filter((line) => line !== undefined);
    try {
      deliver(channel, `${lines.join("\n")}\n`, category);
    } catch {
      // Tracing must not change the outcome of a check, so errors from the channel are ignored.
    }
  };
}

/**
 * Sends a category's trace, or every category's, to a channel. With `undefined`, tracing stops.
 * A trace is text for people, and holds no secret.
 *
 * @example
 * ```ts
 * import { setTraceChannel, sha256 } from "@tinsel/crypto";
 *
 * setTraceChannel("backend", (group, category) => console.log(`[${category}] ${group}`));
 * sha256("abc"); // [backend] SHA-256 runs on wasm
 * setTraceChannel("all", undefined);
 * ```
 */
export function setTraceChannel(
  category: TraceCategory | "all",
  channel: TraceChannel | undefined,
  options: TraceOptions = {},
): void {
  options = refuseLostOptions(options, { prefix: 1, suffix: 1 });
  if (category !== "all" && !TRACE_CATEGORIES.includes(category)) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      `There is no trace category "${category}". Choose from all, ${TRACE_CATEGORIES.join(", ")}`,
    );
  }
  if (channel !== undefined && typeof channel !== "function" && !channel?.getWriter) {
    throw new CryptoError("INVALID_ARGUMENT", "A trace channel is a function or a WritableStream");
  }
  for (const each of category === "all" ? TRACE_CATEGORIES : [category]) {
    traceSinks[each] = channel && sinkFor(channel, each, options);
  }
}

/** Whether a category has a channel. */
export function isTracing(category: TraceCategory): boolean {
  return traceSinks[category] !== undefined;
}
