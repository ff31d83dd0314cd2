import { CryptoError } from "./error.ts";
import { trace } from "./trace.ts";

/** Where an algorithm's inner loop runs: in libcrypto, in WebAssembly or in plain JavaScript. */
export type Backend = "native" | "wasm" | "portable";

/** Any algorithm value, such as `sha256`, `aesGcm` or `p256`. */
export interface NamedAlgorithm {
  /** The algorithm's standard name. */
  readonly name: string;
}

/** The factories of one kernel. `wasm` returns undefined if the runtime blocks WebAssembly. */
export interface Implementations<Kernel> {
  readonly portable: () => Kernel;
  readonly wasm?: () => Kernel | undefined;
}

const FASTEST_FIRST: readonly Backend[] = ["native", "wasm", "portable"];

/** The fastest back end that algorithms without a pin of their own may use, if one is set. */
let ceiling: Backend | undefined;
/** Overrides every pin while {@linkcode withBackend} runs. */
let forced: Backend | undefined;
/** Incremented when a global choice changes, so that selectors notice without a registry. */
let epoch = 0;

let isWasmRequired = false;
let hasWarned = false;

function describeRefusal(name: string): string {
  return `WebAssembly is refused here, so ${name} falls back to Tinsel's portable back end. That is ` +
    'slow, and its public-key arithmetic is not constant-time. In a Worker, add import "@tinsel/crypto/workers". ' +
    "In a page, allow 'wasm-unsafe-eval'. To accept it, call pinBackend(\"portable\")";
}

function reportRefusal(name: string, isSecret: boolean): void {
  if (isWasmRequired) throw new CryptoError("BACKEND_UNAVAILABLE", describeRefusal(name));
  if (hasWarned || !isSecret) return;
  hasWarned = true;
  console.warn(describeRefusal(name));
}

/** Chooses among the implementations of one kernel, and creates each on first use. */
export class Selector<Kernel> {
  readonly name: string;
  readonly #makers: Partial<Record<Backend, () => Kernel | undefined>>;
  readonly #made: Partial<Record<Backend, Kernel>> = {};
  #pinned?: Backend;
  #preferred: Backend = "native";
  #chosen: Backend = "portable";
  #kernel?: Kernel;
  #epoch = -1;
  /** Whether `portable` was chosen only because the runtime refuses the `wasm` kernel. */
  #isRefused = false;

  constructor(name: string, implementations: Implementations<Kernel>) {
    this.name = name;
    this.#makers = { ...implementations };
  }

  #choose(): void {
    const first = forced ?? this.#pinned ?? ceiling ?? this.#preferred;
    const allowed = FASTEST_FIRST.slice(FASTEST_FIRST.indexOf(first));
    this.#chosen = allowed.find((backend) => this.on(backend) !== undefined)!;
    this.#kernel = this.on(this.#chosen);
    this.#isRefused = this.#chosen === "portable" && first !== "portable" && !!this.#makers.wasm;
    this.#epoch = epoch;
    trace("backend", () => `${this.name} runs on ${this.#chosen}`);
  }

  /**
   * The kernel to use now. Pass `"public"` if no secret is handled, to skip the fallback warning.
   */
  get(data?: "public"): Kernel {
    if (this.#epoch !== epoch) this.#choose();
    if (this.#isRefused) reportRefusal(this.name, data !== "public");
    return this.#kernel!;
  }

  /** Whether the user pinned a back end. If so, no work may go to the runtime's `crypto.subtle`. */
  get isPinned(): boolean {
    return (forced ?? this.#pinned ?? ceiling) !== undefined;
  }

  /** The back end of {@linkcode get}'s kernel. */
  backend(): Backend {
    if (this.#epoch !== epoch) this.#choose();
    return this.#chosen;
  }

  /** The kernel of one back end, ignoring pins, or undefined if there is none. */
  on(backend: Backend): Kernel | undefined {
    return this.#made[backend] ??= this.#makers[backend]?.();
  }

  /** The `wasm` or else the `portable` kernel, for inputs that the native one does not support. */
  builtIn(): Kernel {
    const kernel = this.on("wasm");
    if (!kernel && this.#makers.wasm && (forced ?? this.#pinned ?? ceiling) !== "portable") {
      reportRefusal(this.name, true);
    }
    return kernel ?? this.on("portable")!;
  }

  /**
   * Adds, or with undefined removes, the native kernel. If `wasm` is `preferred`, the native one is
   * used only when pinned. Only `ffi/` calls this.
   */
  setNative(make: (() => Kernel | undefined) | undefined, preferred: Backend = "native"): void {
    this.#preferred = preferred;
    this.#makers.native = make;
    this.#made.native = undefined;
    this.#epoch = -1;
  }

  pin(backend: Backend | undefined): void {
    this.#pinned = backend;
    this.#epoch = -1;
  }
}

const selectors = /* @__PURE__ */ new WeakMap<NamedAlgorithm, Selector<unknown>>();

/** Registers the selector of an algorithm value, and returns the value. */
export function servedBy<T extends NamedAlgorithm, Kernel>(
  algorithm: T,
  selector: Selector<Kernel>,
): T {
  selectors.set(algorithm, selector as Selector<unknown>);
  return algorithm;
}

/** The selector that {@linkcode servedBy} registered for an algorithm value. */
export function selectorOf<Kernel>(algorithm: NamedAlgorithm): Selector<Kernel> | undefined {
  return selectors.get(algorithm) as Selector<Kernel> | undefined;
}

/** Rejects a name in place of the value, which would look like an algorithm with no kernels. */
function findSelector(algorithm: NamedAlgorithm): Selector<unknown> | undefined {
  if (Object(algorithm) === algorithm) return selectors.get(algorithm);
  throw new CryptoError("INVALID_ARGUMENT", "The algorithm must be a value, such as sha256");
}

/** Returns the back end that currently runs an algorithm. */
export function backendOf(algorithm: NamedAlgorithm): Backend {
  return findSelector(algorithm)?.backend() ?? "portable";
}

/** Lists the back ends that can currently run an algorithm, from `native` to `portable`. */
export function availableBackends(algorithm: NamedAlgorithm): Backend[] {
  const selector = findSelector(algorithm);
  return selector ? FASTEST_FIRST.filter((each) => selector.on(each) !== undefined) : ["portable"];
}

/**
 * Pins one algorithm to a back end. Throws `BACKEND_UNAVAILABLE` if that back end cannot run it.
 *
 * With no algorithm, sets the fastest back end that unpinned algorithms may use. An algorithm that
 * lacks that back end uses the next slower one. Existing keys and contexts may keep their back end.
 */
export function pinBackend(backend: Backend, algorithm?: NamedAlgorithm): void {
  if (!FASTEST_FIRST.includes(backend)) {
    throw new CryptoError("INVALID_ARGUMENT", "The back end must be native, wasm or portable");
  }
  if (algorithm === undefined) {
    ceiling = backend;
    epoch++;
  } else if (availableBackends(algorithm).includes(backend)) {
    selectors.get(algorithm)?.pin(backend);
  } else {
    const remedy = backend === "native" ? ". Has `await accelerate()` returned true?" : "";
    throw new CryptoError(
      "BACKEND_UNAVAILABLE",
      `The ${backend} back end cannot run ${algorithm.name} here${remedy}`,
    );
  }
}

/** Undoes {@linkcode pinBackend} for one algorithm or, with no argument, the global pin. */
export function unpinBackend(algorithm?: NamedAlgorithm): void {
  // `unpinBackend("portable")` can only mean to undo `pinBackend("portable")`.
  const isGlobal = algorithm === undefined || (FASTEST_FIRST as unknown[]).includes(algorithm);
  if (!isGlobal) return findSelector(algorithm)?.pin(undefined);
  ceiling = undefined;
  epoch++;
}

/**
 * From now on, an algorithm that would run on `portable` because the runtime refuses WebAssembly
 * throws `BACKEND_UNAVAILABLE`. Without this, the first one to handle a secret warns on the console.
 *
 * It does not affect `native`, an algorithm that has no `wasm` kernel, or a pin on `portable`.
 */
export function requireWasm(): void {
  isWasmRequired = true;
}

/** Makes every selector choose again, because a blocked kernel may have become available. */
export function reconsiderBackends(): void {
  epoch++;
}

/** Runs synchronous code on a back end, or the next slower, ignoring pins. */
export function withBackend<T>(backend: Backend, run: () => T): T {
  const before = forced;
  forced = backend;
  epoch++;
  try {
    return run();
  } finally {
    forced = before;
    epoch++;
  }
}
