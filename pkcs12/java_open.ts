// Authenticates a JKS or JCEKS file, and converts its entries to PKCS#12 bags.
import { decodeElement } from "../asn1/element.ts";
import { octetString } from "../asn1/primitives.ts";
import { wipe } from "../bn/magnitude.ts";
import { timingSafeEqual, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { trace } from "../core/trace.ts";
import type { Work } from "../core/work.ts";
import { sha1 } from "../evp/digest/sha1.ts";
import { digestOfParts } from "../evp/kdf/parts.ts";
import { decodePkcs8 } from "../evp/keyfile/key_info.ts";
import type { KeyContext } from "../evp/keyfile/key_numbers.ts";
import { sourceOf } from "../evp/keyfile/parse_key.ts";
import { requireAlgorithm } from "../evp/lookup.ts";
import { certificateSchema } from "../x509/certificate.ts";
import { hasName } from "./arrange.ts";
import { keyCost, type Pkcs12Budget } from "./budget.ts";
import type { JavaEntry, JavaOutline } from "./java_outline.ts";
import {
  decodeSealedKey,
  decryptJavaKey,
  javaPassword,
  type JavaSealedKey,
} from "./java_protection.ts";
import { JCEKS_PROTECTION, SECRET_BAG } from "./oids.ts";
import { disposeBags } from "./open.ts";
import { type PasswordForm, standardForm, wipeForms } from "./password.ts";
import { typedValueSchema } from "./schemas.ts";
import type { ParseKeyStoreOptions, Pkcs12Bag, Pkcs12Limits } from "./types.ts";

/** What the format hashes between the password and the content. */
const WHITENER = "Mighty Aphrodite";

function refusal(password: unknown, cause: string): CryptoError {
  return password === undefined || password === null
    ? new CryptoError("PASSWORD_REQUIRED", "The key store needs a password, and none is given")
    : new CryptoError("WRONG_PASSWORD", `Cannot open the key store: ${cause}`);
}

function isIntact(outline: JavaOutline, password: PasswordForm, { source }: KeyContext): boolean {
  const parts = [javaPassword(password), toBytes(WHITENER), outline.content];
  return timingSafeEqual(
    digestOfParts(requireAlgorithm(source, "digest", "SHA-1"), parts),
    outline.digest,
  );
}

/** The bags of an entry, except its private key. */
function publicBags(entry: JavaEntry, limits: Pkcs12Limits | undefined): Pkcs12Bag[] {
  const { name } = entry;
  const read = (der: Uint8Array) => ({
    type: "certificate" as const,
    certificate: certificateSchema.decode(der.slice(), { limits }),
  });
  if (entry.type === "certificate") return [{ ...read(entry.der), trusted: true, name }];
  if (entry.type === "key") {
    return entry.chain.map((der, index) => (
      { ...read(der), trusted: false, ...index === 0 && { name, keyIdentifier: sha1(der) } }
    ));
  }
  const sealed = decodeElement(octetString.encode(entry.sealed));
  const value = typedValueSchema.encode({ oid: JCEKS_PROTECTION, value: sealed });
  const bag = { type: "other", oid: SECRET_BAG, value, name } as const;
  return [Object.defineProperty(bag, "value", { enumerable: false })];
}

function* readKey(
  entry: Extract<JavaEntry, { type: "key" }>,
  sealed: JavaSealedKey,
  password: PasswordForm,
  context: KeyContext,
): Work<Pkcs12Bag | undefined> {
  let der: Uint8Array = new Uint8Array(0);
  try {
    der = yield* decryptJavaKey(sealed, password, context);
    const key = decodePkcs8(der, context.source, context.limits);
    return {
      type: "key",
      key,
      name: entry.name,
      keyIdentifier: entry.chain[0] && sha1(entry.chain[0]),
    };
  } catch (error) {
    if (error instanceof CryptoError && error.code === "WRONG_PASSWORD") return undefined;
    throw error;
  } finally {
    wipe(der);
  }
}

/** Returns every bag, or wipes the decrypted keys and throws. With `name`, omits all other keys. */
export function* openJavaStore(
  outline: JavaOutline,
  work: Pkcs12Budget,
  options: ParseKeyStoreOptions & { readonly skipKeys?: boolean },
): Work<{ bags: Pkcs12Bag[]; macVerified: boolean }> {
  const { password, keyPassword = password, name, limits } = options;
  const context = { source: sourceOf(options), limits };
  const entries = outline.entries.filter((entry) =>
    entry.type !== "key" || name === undefined || hasName(entry, name)
  );
  // Count every derivation against the limits before running any.
  const sealedKeys = entries.map((entry) => {
    if (entry.type !== "key" || options.skipKeys) return undefined;
    const sealed = decodeSealedKey(entry.sealed, context);
    const hashes = 2 * (sealed.derivation?.iterations ?? 0) + (sealed.ciphertext.length >> 4);
    work.spend("maxTotalIterations", hashes);
    return sealed;
  });
  const forms = [password, keyPassword].map((each) => standardForm(each ?? ""));
  const macVerified = options.insecureSkipMac !== true;
  const opened: Pkcs12Bag[] = [];
  try {
    trace("pkcs12", () => `Opening a ${outline.format} file of ${outline.entries.length} entries`);
    if (macVerified && !isIntact(outline, forms[0], context)) {
      throw refusal(password, "the password is wrong, or the file has been changed");
    }
    for (const [index, entry] of entries.entries()) {
      if (entry.type === "key" && sealedKeys[index]) {
        const bag = yield* readKey(entry, sealedKeys[index], forms[1], context);
        if (bag?.type !== "key") {
          const key = JSON.stringify(entry.name.slice(0, 80));
          throw refusal(
            keyPassword,
            `the key ${key} has another password. Give that as \`keyPassword\`, and pick one key with \`name\``,
          );
        }
        opened.push(bag);
        work.spend("maxTotalIterations", keyCost(bag.key.publicKey));
      }
      for (const bag of publicBags(entry, limits)) opened.push(bag);
      yield { stage: "bags", done: index + 1, total: entries.length };
    }
    return { bags: opened.splice(0), macVerified };
  } finally {
    // Bags are left here only after a failure or a cancellation.
    disposeBags(opened);
    wipeForms(forms);
  }
}
