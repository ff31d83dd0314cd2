import { reconsiderBackends } from "./backend.ts";
import { OUTPUT, TEXT, type UnpackExports, unpackWasm } from "./generated/unpack_wasm.ts";
import { trace } from "./trace.ts";

/** A WebAssembly module that is embedded in the source. */
export interface EmbeddedWasm<Exports> {
  /**
   * Creates an instance with its own memory. Returns undefined if the runtime blocks WebAssembly.
   */
  instantiate(): Exports | undefined;
}

/** Whether this runs in a Cloudflare Worker. */
export function isWorkerd(): boolean {
  return globalThis.navigator?.userAgent === "Cloudflare-Workers";
}

let unpacker: UnpackExports | undefined;

/**
 * Decompresses the last text, which may refer to the output of the earlier ones. The returned view
 * is valid until the next call.
 */
export function unpack(texts: readonly string[]): Uint8Array<ArrayBuffer> {
  if (!unpacker) {
    // Not `decodeBase64`, whose checks and fallback would be a quarter of a bundle of one digest.
    const bytes =
      (Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> }).fromBase64?.(
        unpackWasm,
      ) ??
        Uint8Array.from(atob(unpackWasm), (character) => character.charCodeAt(0));
    unpacker = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as never;
  }
  const memory = new Uint8Array(unpacker!.memory.buffer as ArrayBuffer);
  let start = OUTPUT, end = OUTPUT;
  for (const text of texts) {
    new TextEncoder().encodeInto(text, memory.subarray(TEXT));
    end = unpacker!.expand(start = end);
  }
  unpacker!.restore(start, end);
  return memory.subarray(start, end);
}

/** The namespaces of imported `.wasm` files, by name. */
let provided: Readonly<Record<string, unknown>> = {};

/** Takes modules that a bundler has loaded from `.wasm` files, in place of the embedded ones. */
export function provideWasm(modules: Readonly<Record<string, unknown>>): void {
  provided = modules;
  reconsiderBackends();
}

/**
 * Some hosts import a `.wasm` file as a path or an instance. There, the embedded module is used.
 */
function findProvided(name: string): WebAssembly.Module | undefined {
  const module = (provided[name] as { default?: unknown } | undefined)?.default;
  return module && module instanceof WebAssembly.Module ? module : undefined;
}

/**
 * Embeds a module, given as the texts that `unpack` takes.
 *
 * It is compiled at first use, except in a Worker, which may compile only while it loads.
 */
export function embedWasm<Exports>(name: string, ...texts: string[]): EmbeddedWasm<Exports> {
  let compiled: WebAssembly.Module | null | undefined;

  function compile(): WebAssembly.Module | null {
    try {
      return new WebAssembly.Module(unpack(texts));
    } catch (error) {
      trace("backend", () => `WebAssembly is refused: ${error}`);
      return null;
    }
  }

  if (isWorkerd()) compiled = findProvided(name) ?? compile();
  return {
    instantiate(): Exports | undefined {
      compiled = findProvided(name) ?? compiled;
      if (compiled === undefined) compiled = compile();
      return compiled ? new WebAssembly.Instance(compiled).exports as Exports : undefined;
    },
  };
}
