import { selectorOf, servedBy } from "../../core/backend.ts";
import { requireBytes } from "../../core/bytes.ts";
import { copyOptions, requireOptions } from "../../core/options.ts";
import { type Blake2, BLAKE2_OPTION_NAMES, type Blake2Options } from "../digest/blake2.ts";
import { blake2b } from "../digest/blake2b.ts";
import { blake2s } from "../digest/blake2s.ts";
import { defineMac } from "./define.ts";
import type { Mac } from "./types.ts";

/** The options of {@linkcode blake2bMac} and {@linkcode blake2sMac}. */
export type Blake2MacOptions = Omit<Blake2Options, "key">;

function keyed(blake2: Blake2): Mac<Blake2MacOptions> {
  const mac = defineMac<Blake2MacOptions>(
    `${blake2.name}-MAC`,
    (key, options = {}) =>
      blake2.create({
        ...copyOptions(requireOptions(options), BLAKE2_OPTION_NAMES),
        key: requireBytes(key, "key"),
      }),
  );
  return servedBy(mac, selectorOf(blake2)!);
}

/** BLAKE2b as a MAC (RFC 7693 §2.5), with a key of 1 to 64 bytes. */
export const blake2bMac: Mac<Blake2MacOptions> = /* @__PURE__ */ keyed(blake2b);

/** BLAKE2s as a MAC (RFC 7693 §2.5), with a key of 1 to 32 bytes. */
export const blake2sMac: Mac<Blake2MacOptions> = /* @__PURE__ */ keyed(blake2s);
