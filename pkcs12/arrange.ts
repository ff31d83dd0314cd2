// Groups an opened file's bags into identities, and picks the one that the caller asks for.
import { CryptoError } from "../core/error.ts";
import type { KeyUsage } from "../x509/extension_types.ts";
import type { Certificate } from "../x509/types.ts";
import { allowsUsage, purposeRule, suitsPurpose } from "../x509/verify/purpose.ts";
import type { CertificatePurpose } from "../x509/verify/types.ts";
import type { Pkcs12Budget } from "./budget.ts";
import { CertificatePool } from "./chains.ts";
import { MissingKey } from "./missing_key.ts";
import { disposeBags } from "./open.ts";
import type { IdentityChoice, Pkcs12, Pkcs12Bag, Pkcs12Identity } from "./types.ts";

/** For each use: the key usages, of which one is needed, and the key types that are ruled out. */
const USES: Readonly<Record<string, { usages: readonly KeyUsage[]; unable: readonly string[] }>> = {
  signing: { usages: ["digitalSignature", "nonRepudiation"], unable: ["xdh", "dh", "ml-kem"] },
  encryption: {
    usages: ["keyEncipherment", "dataEncipherment", "keyAgreement"],
    unable: ["eddsa", "dsa", "rsa-pss", "ml-dsa", "slh-dsa"],
  },
};

/** Checks and copies the `name` and `purpose` options. */
export function readChoice({ name, purpose }: IdentityChoice): IdentityChoice {
  if (name !== undefined && typeof name !== "string") {
    throw new CryptoError("INVALID_ARGUMENT", "The option `name` must be a string");
  }
  if (purpose !== undefined && !Object.hasOwn(USES, purpose)) {
    purposeRule(purpose as CertificatePurpose);
  }
  return { name, purpose };
}

/** Java stores aliases in lower case, and looks them up case-insensitively. */
export function hasName(item: { readonly name?: string }, name: string): boolean {
  return item.name?.toLowerCase() === name.toLowerCase();
}

function suits({ key, certificates: [leaf] }: Pkcs12Identity, purpose: string): boolean {
  if (!leaf) return false;
  if (!Object.hasOwn(USES, purpose)) return suitsPurpose(leaf, purpose as CertificatePurpose);
  const { usages, unable } = USES[purpose];
  return !unable.includes(key.algorithm.type) && usages.some((usage) => allowsUsage(leaf, usage));
}

function pick(
  keys: readonly Pkcs12Identity[],
  { name, purpose }: IdentityChoice,
): Pkcs12Identity | undefined {
  const named = name === undefined ? keys : keys.filter((key) => hasName(key, name));
  if (name !== undefined && named.length === 0) {
    throw new CryptoError("INVALID_ARGUMENT", `The file has no key named ${JSON.stringify(name)}`);
  }
  if (purpose === undefined) {
    return named.find((key) => key.name === name && name !== undefined) ?? named[0];
  }
  const suited = named.find((key) => suits(key, purpose));
  if (suited) return suited;
  throw new CryptoError(
    "INVALID_PURPOSE",
    `The file has no key whose certificate allows ${purpose}`,
  );
}

/**
 * The certificates that a signature or a handshake will send. Excludes trust anchors and other
 * keys' chains.
 */
function mainCertificates(keys: readonly Pkcs12Identity[], pool: CertificatePool): Certificate[] {
  if (keys.length === 0) return pool.certificates;
  if (keys[0].certificates.length === 0) return [];
  const placed = new Set([...pool.trusted, ...keys.flatMap(({ certificates }) => certificates)]);
  return [...keys[0].certificates, ...pool.certificates.filter((each) => !placed.has(each))];
}

/** Builds the result. If this throws, it wipes the bags first. */
export function arrange(
  { bags, macVerified }: { bags: Pkcs12Bag[]; macVerified: boolean },
  work: Pkcs12Budget,
  choice: IdentityChoice,
): Pkcs12 {
  try {
    const pool = new CertificatePool(bags, work);
    const all = bags.flatMap((bag) => bag.type === "key" ? pool.identityOf(bag) : [])
      .sort((a, b) => Math.sign(b.certificates.length) - Math.sign(a.certificates.length));
    const main = pick(all, choice);
    const keys = main ? [main, ...all.filter((key) => key !== main)] : [];
    return {
      key: main?.key ?? new MissingKey(),
      certificates: mainCertificates(keys, pool),
      name: main?.name,
      keys,
      bags,
      macVerified,
      [Symbol.dispose]: () => disposeBags(bags),
    };
  } catch (error) {
    disposeBags(bags);
    throw error;
  }
}
