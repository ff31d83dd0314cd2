/**
 * Import this in a Worker, for its side effect. It loads the kernels as `.wasm` modules, which the
 * host compiles, so the `wasm` back end works with any compatibility date and any import order.
 * The bundler must load `.wasm` files as modules, as wrangler does.
 *
 * @module
 */
import { provideWasm } from "../core/wasm.ts";
import { KERNELS } from "./generated/kernels.ts";

provideWasm(KERNELS);
