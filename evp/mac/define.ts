import { refuseSurplus } from "../../core/arguments.ts";
import type { Binary, Bytes, Input } from "../../core/bytes.ts";
import { digestOnce } from "../digest/kernel.ts";
import type { Mac } from "./types.ts";

/** Makes a MAC's value from its incremental form. */
export function defineMac<Options>(name: string, create: Mac<Options>["create"]): Mac<Options> {
  const mac = (key: Binary, data: Input, options?: Options): Bytes =>
    digestOnce(create(key, options), data);
  Object.defineProperty(mac, "name", { value: name, enumerable: true });
  return Object.assign(mac, { create });
}

/** Refuses what follows a MAC's last argument: more data, an encoding or a length. */
export function refuseMacSurplus(surplus: unknown): void {
  refuseSurplus(
    surplus,
    "a MAC takes its data in one piece, or through update, and returns the whole tag as bytes",
  );
}
