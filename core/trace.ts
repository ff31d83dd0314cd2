/** A part of the library that can be traced on its own. */
export type TraceCategory =
  | "backend"
  | "provider"
  | "decoder"
  | "path"
  | "policy"
  | "cms"
  | "pkcs12"
  | "tls";

/** Takes one group of lines. */
export type TraceSink = (text: string) => void;

/** The sink of each category that is switched on. */
export const traceSinks: Partial<Record<TraceCategory, TraceSink>> = {};

/**
 * Emits one group of lines. `describe` runs only when the category is on, and must show no secret.
 */
export function trace(category: TraceCategory, describe: () => string): void {
  traceSinks[category]?.(describe());
}
