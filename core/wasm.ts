import { decodeBase85 } from "./base85.ts";
import { inflate } from "./inflate.ts";
import { trace } from "./trace.ts";

/** A WebAssembly module that is embedded in the source. */
export interface EmbeddedWasm<Exports> {
  /** Makes an instance with a memory of its own, or gives undefined where the runtime refuses. */
  instantiate(): Exports | undefined;
}

/**
 * Embeds a module of `size` bytes, given deflated and in base 85.
 *
 * It is compiled at first use, except in a Worker, which may compile only while it loads.
 */
export function embedWasm<Exports>(size: number, text: string): EmbeddedWasm<Exports> {
  let compiled: WebAssembly.Module | null | undefined;

  function compile(): WebAssembly.Module | null {
    try {
      return new WebAssembly.Module(inflate(decodeBase85(text), size));
    } catch (error) {
      trace("backend", () => `WebAssembly is refused: ${error}`);
      return null;
    }
  }

  if (globalThis.navigator?.userAgent === "Cloudflare-Workers") compiled = compile();
  return {
    instantiate(): Exports | undefined {
      if (compiled === undefined) compiled = compile();
      return compiled ? new WebAssembly.Instance(compiled).exports as Exports : undefined;
    },
  };
}
