import type { Input } from "../core/bytes.ts";
import { copyOptions, type OptionNames, requireKnownOptions } from "../core/options.ts";
import { runAsync } from "../core/work.ts";
import { arrange, readChoice } from "./arrange.ts";
import { limitNames, pkcs12Budget } from "./budget.ts";
import { openJavaStore } from "./java_open.ts";
import { findJavaStore, readJavaOutline } from "./java_outline.ts";
import { parsePkcs12 } from "./parse.ts";
import type { KeyStore, ParseKeyStoreOptions } from "./types.ts";

const OPTION_NAMES: OptionNames<ParseKeyStoreOptions> = {
  password: "passphrase storePassword storepass",
  keyPassword: "keypass",
  name: "alias",
  purpose: 1,
  insecureAllowMissingMac: 1,
  insecureSkipMac: 1,
  limits: 1,
  algorithms: 1,
  signal: 1,
  onProgress: 1,
};

/**
 * Opens a Java key store in any of its formats: PKCS#12, JKS or JCEKS. The result and the errors
 * are those of {@linkcode parsePkcs12}. An alias is a `name`.
 *
 * @example
 * ```ts
 * import { createIdentity, createPkcs12, parseKeyStore } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=Ada" });
 * const file = await createPkcs12({ identity, name: "ada", password: "changeit" });
 *
 * using store = await parseKeyStore(file, { password: "changeit", name: "ada" });
 * assertEquals([store.format, store.key.algorithm.name], ["PKCS#12", "P-256"]);
 * ```
 */
export async function parseKeyStore(
  input: Input,
  options: ParseKeyStoreOptions = {},
): Promise<KeyStore> {
  options = copyOptions(requireKnownOptions(options, OPTION_NAMES), OPTION_NAMES);
  const { keyPassword, ...common } = options;
  requireKnownOptions(options.limits ?? {}, limitNames());
  const file = findJavaStore(input, options.limits);
  if (!file) {
    const passwords = keyPassword === undefined
      ? {}
      : { password: keyPassword, macPassword: options.password };
    return { ...await parsePkcs12(input, { ...common, ...passwords }), format: "PKCS#12" };
  }
  const choice = readChoice(options);
  const work = pkcs12Budget(options.limits);
  const outline = readJavaOutline(file, work);
  const opened = await runAsync(openJavaStore(outline, work, options), options);
  return { ...arrange(opened, work, choice), format: outline.format };
}
