import { type Selector, servedBy } from "../../core/backend.ts";

/** Gives a cipher's function its standard name, which minifying keeps, and its selector. */
export function defineCipher<T extends (...parameters: never[]) => unknown, Kernel>(
  name: string,
  selector: Selector<Kernel>,
  create: T,
): T {
  return servedBy(Object.defineProperty(create, "name", { value: name }), selector);
}
