import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import {
  copyOptions,
  type OptionNames,
  refuseLostOptions,
  refuseUnknownOptions,
} from "../core/options.ts";
import { runAsync } from "../core/work.ts";
import { arrange, readChoice } from "./arrange.ts";
import { limitNames } from "./budget.ts";
import { openBags } from "./open.ts";
import { Pkcs12Outline } from "./outline.ts";
import type { ParsePkcs12Options, Pkcs12 } from "./types.ts";

const OPTION_NAMES: OptionNames<ParsePkcs12Options> = {
  password: "passphrase",
  name: "alias friendlyName",
  purpose: 1,
  macPassword: 1,
  insecureAllowMissingMac: 1,
  insecureSkipMac: 1,
  limits: 1,
  algorithms: 1,
  signal: 1,
  onProgress: 1,
};

/**
 * Opens a `.p12` or `.pfx` file, with modern or legacy algorithms. The MAC is checked before
 * anything is decrypted. Each key is matched to its certificate, and its chain is ordered but not
 * validated. A trust store opens too: its `keys` is empty, and using its `key` throws.
 *
 * Throws `PASSWORD_REQUIRED` if a password is needed, `WRONG_PASSWORD` if it is wrong or the file
 * was modified, and `MISSING_MAC` if a password is given but the file has no MAC.
 *
 * @example
 * ```ts
 * import { createIdentity, createPkcs12, formatName, parsePkcs12 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=Ada" });
 * const file = await createPkcs12({ identity, password: "secret" });
 *
 * const { key, certificates } = await parsePkcs12(file, { password: "secret" });
 * assertEquals([key.algorithm.name, formatName(certificates[0].subject)], ["P-256", "CN=Ada"]);
 * ```
 */
export async function parsePkcs12(input: Input, options: ParsePkcs12Options = {}): Promise<Pkcs12> {
  if (Object.prototype.toString.call(options) !== "[object Object]") {
    throw new CryptoError("INVALID_ARGUMENT", "The options must be an object such as { password }");
  }
  refuseUnknownOptions(options, OPTION_NAMES);
  const limits = copyOptions(refuseLostOptions(options.limits, limitNames()), limitNames());
  options = { ...copyOptions(options, OPTION_NAMES), limits };
  const choice = readChoice(options);
  const outline = new Pkcs12Outline(input, options);
  try {
    return arrange(await runAsync(openBags(outline, options), options), outline.work, choice);
  } finally {
    outline.wipe();
  }
}
