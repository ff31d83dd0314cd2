import type { Selector } from "../core/backend.ts";

/**
 * Offers a native kernel to a selector. `make` runs at the kernel's first use, and gives undefined
 * if the library lacks the algorithm.
 */
export type Install = <Kernel>(
  selector: Selector<Kernel> | undefined,
  make: () => Kernel | undefined,
) => void;
