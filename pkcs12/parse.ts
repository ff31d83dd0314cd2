import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { refuseUnknownOptions } from "../core/options.ts";
import { runAsync } from "../core/work.ts";
import type { Certificate } from "../x509/types.ts";
import { CertificatePool } from "./chains.ts";
import { MissingKey } from "./missing_key.ts";
import { disposeBags, openBags } from "./open.ts";
import { Pkcs12Outline } from "./outline.ts";
import type { ParsePkcs12Options, Pkcs12, Pkcs12Bag, Pkcs12Identity } from "./types.ts";

const OPTION_NAMES: Readonly<Record<keyof ParsePkcs12Options, 1>> = {
  password: 1,
  macPassword: 1,
  insecureAllowMissingMac: 1,
  insecureSkipMac: 1,
  limits: 1,
  algorithms: 1,
  signal: 1,
  onProgress: 1,
};

/** What a signature or a handshake will carry, so neither a trust store nor another key's chain. */
function mainCertificates(keys: readonly Pkcs12Identity[], pool: CertificatePool): Certificate[] {
  if (keys.length === 0) return pool.certificates;
  if (keys[0].certificates.length === 0) return [];
  const placed = new Set([...pool.trusted, ...keys.flatMap(({ certificates }) => certificates)]);
  return [...keys[0].certificates, ...pool.certificates.filter((each) => !placed.has(each))];
}

function arrange(bags: Pkcs12Bag[], macVerified: boolean, outline: Pkcs12Outline): Pkcs12 {
  const pool = new CertificatePool(bags, outline.work);
  const keys = bags.flatMap((bag) => bag.type === "key" ? pool.identityOf(bag) : [])
    .sort((a, b) => Math.sign(b.certificates.length) - Math.sign(a.certificates.length));
  return {
    key: keys[0]?.key ?? new MissingKey(),
    certificates: mainCertificates(keys, pool),
    name: keys[0]?.name,
    keys,
    bags,
    macVerified,
    [Symbol.dispose]: () => disposeBags(bags),
  };
}

/**
 * Opens a `.p12` or `.pfx` file, old or new. The MAC is checked before anything is decrypted. Each
 * key is matched to its certificate and its chain is put in order, but not validated. A trust store
 * opens too: its `keys` is empty, and using its `key` throws.
 *
 * Throws `PASSWORD_REQUIRED`; `WRONG_PASSWORD`, also for a file that has been changed; or
 * `MISSING_MAC`, if a password is given and the file has no MAC.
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
  const outline = new Pkcs12Outline(input, options);
  let opened: Pkcs12Bag[] = [];
  try {
    const { bags, macVerified } = await runAsync(openBags(outline, options), options);
    return arrange(opened = bags, macVerified, outline);
  } catch (error) {
    disposeBags(opened);
    throw error;
  } finally {
    outline.wipe();
  }
}
