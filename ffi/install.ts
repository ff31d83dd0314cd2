// The type of the function that hands a native kernel to a selector.
import type { Backend, Selector } from "../core/backend.ts";

/**
 * Offers a native kernel to a selector. `make` runs at the kernel's first use, and gives undefined
 * if the library lacks the algorithm. Where `wasm` is `preferred`, the native kernel is used only
 * when pinned.
 */
export type Install = <Kernel>(
  selector: Selector<Kernel> | undefined,
  make: () => Kernel | undefined,
  preferred?: Backend,
) => void;
