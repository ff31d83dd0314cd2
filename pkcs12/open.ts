// Authenticates a file, then decrypts and decodes its bags.
import { octetString } from "../asn1/primitives.ts";
import { readElement } from "../asn1/schema.ts";
import { attribute } from "../cms/content_info.ts";
import type { Bytes } from "../core/bytes.ts";
import { trace } from "../core/trace.ts";
import type { Work } from "../core/work.ts";
import { decodePkcs8, oneAsymmetricKey } from "../evp/keyfile/key_info.ts";
import { certificateSchema } from "../x509/certificate.ts";
import { crlSchema } from "../x509/crl.ts";
import { quoteName } from "../x509/name_rfc4514.ts";
import { keyCost } from "./budget.ts";
import { copyAttribute, decodeLabels } from "./labels.ts";
import * as id from "./oids.ts";
import type { Pkcs12Outline, StoredBag } from "./outline.ts";
import { typedValueSchema } from "./schemas.ts";
import type { ParsePkcs12Options, Pkcs12Bag } from "./types.ts";
import { Unlocker } from "./unlock.ts";

/** The parsing options, plus those that only the command uses. */
export interface OpenOptions extends ParsePkcs12Options {
  /** Leave the keys out, and so need neither their password nor their algorithms. */
  readonly skipKeys?: boolean;
  /** Called with each container's index, once its bags are known. */
  readonly onSafe?: (index: number, bags: readonly StoredBag[]) => void;
}

/** Wipes the keys and the secrets among some bags. */
export function disposeBags(bags: readonly Pkcs12Bag[]): void {
  for (const bag of bags) {
    if (bag.type === "key") bag.key[Symbol.dispose]();
    if (bag.type === "other") bag.value.fill(0);
  }
}

function* readKeyBag(bag: StoredBag, outline: Pkcs12Outline, unlocker: Unlocker): Work<Pkcs12Bag> {
  const { source, limits } = outline;
  const labels = decodeLabels(bag.attributes);
  const der = bag.sealed ? yield* unlocker.decrypt(bag.sealed, "a key") : bag.value.der.slice();
  try {
    const keyAttributes = oneAsymmetricKey.decode(der, { limits }).attributes
      ?.map((each) => copyAttribute(attribute.decode(each)));
    return { type: "key", key: decodePkcs8(der, source, limits), keyAttributes, ...labels };
  } finally {
    der.fill(0);
  }
}

function readPublicBag(bag: StoredBag, { limits }: Pkcs12Outline): Pkcs12Bag {
  const labels = decodeLabels(bag.attributes);
  if (bag.oid === id.CERTIFICATE_BAG || bag.oid === id.CRL_BAG) {
    const { oid, value } = readElement(typedValueSchema, bag.value);
    const der = (): Bytes => readElement(octetString, value).slice();
    if (oid === id.X509_CRL) {
      return { type: "crl", crl: crlSchema.decode(der(), { limits }), ...labels };
    }
    if (oid === id.X509_CERTIFICATE) {
      // OpenSSL's trust settings may follow the certificate.
      const certificate = certificateSchema.decode(der(), { limits, allowTrailingData: true });
      const trusted = bag.attributes?.some(({ oid }) => oid === id.TRUSTED_KEY_USAGE) ?? false;
      return { type: "certificate", certificate, trusted, ...labels };
    }
  }
  const other = { type: "other", oid: bag.oid, value: bag.value.der.slice(), ...labels } as const;
  return Object.defineProperty(other, "value", { enumerable: false });
}

function describeBag(bag: Pkcs12Bag): string {
  switch (bag.type) {
    case "key":
      return `a private key: ${bag.key.algorithm.name}, ${bag.key.publicKey.bits} bits`;
    case "certificate":
      return `the certificate of ${quoteName(bag.certificate.subject)}`;
    case "crl":
      return `a CRL of ${quoteName(bag.crl.issuer)}`;
    case "other":
      return `a bag of type ${bag.oid}, which stays encoded`;
  }
}

function* readAllSafes(
  outline: Pkcs12Outline,
  unlocker: Unlocker,
  { onSafe }: OpenOptions,
): Work<StoredBag[]> {
  const lists: (readonly StoredBag[])[] = [];
  for (const [index, { sealed, bags }] of outline.safes.entries()) {
    lists.push(sealed ? outline.readBags(yield* unlocker.decrypt(sealed, "a container")) : bags);
    onSafe?.(index, lists[index]);
  }
  return lists.flat();
}

/** Returns every bag, or wipes the decrypted keys and throws. */
export function* openBags(
  outline: Pkcs12Outline,
  options: OpenOptions,
): Work<{ bags: Pkcs12Bag[]; macVerified: boolean }> {
  const unlocker = new Unlocker(outline, options);
  const opened: Pkcs12Bag[] = [];
  try {
    const macVerified = yield* unlocker.authenticate();
    const stored = yield* readAllSafes(outline, unlocker, options);
    for (const each of stored) {
      const isKey = each.oid === id.KEY_BAG || each.oid === id.SHROUDED_KEY_BAG;
      if (isKey && options.skipKeys) continue;
      const bag = isKey ? yield* readKeyBag(each, outline, unlocker) : readPublicBag(each, outline);
      opened.push(bag);
      trace("pkcs12", () => `Found ${describeBag(bag)}`);
      if (bag.type === "key") outline.work.spend("maxTotalIterations", keyCost(bag.key.publicKey));
      yield { stage: "bags", done: opened.length, total: stored.length };
    }
    return { bags: opened.splice(0), macVerified };
  } finally {
    // Bags are left here only after a failure or a cancellation.
    disposeBags(opened);
    unlocker.wipe();
  }
}
