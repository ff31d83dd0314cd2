import { decodeElement } from "../../asn1/element.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { equalBytes, type Input } from "../../core/bytes.ts";
import { encodeHex } from "../../core/encoding.ts";
import { requireKnownOptions } from "../../core/options.ts";
import type { Signer } from "../../evp/key/key.ts";
import { SIGN_OPTION_NAMES } from "../../evp/key/sign_options.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { crlBodySchema, crlSchema, toCrl } from "../crl.ts";
import { cannotCreate } from "../error.ts";
import { findExtension, isExtension } from "../extensions.ts";
import { equalNames } from "../name_compare.ts";
import type { Crl, RevokedCertificate } from "../types.ts";
import { verifyStructure } from "../verify/signed_structure.ts";
import { encodeEntries, type Revocation } from "./crl.ts";
import { encodeExtensions } from "./extension_encode.ts";
import { signStructure, type X509SignOptions } from "./sign_structure.ts";

/** RFC 5280 §5.2.4: why `newer` does not continue `base`, if it does not. */
function findMismatch(base: Crl, newer: Crl): string | undefined {
  const [from, to] = [base.extensions, newer.extensions];
  if ((from.deltaCrlIndicator ?? to.deltaCrlIndicator) !== undefined) {
    return "one of the CRLs is already a delta";
  }
  if (from.crlNumber === undefined || to.crlNumber === undefined) return "both CRLs need a number";
  if (!equalNames(base.issuer, newer.issuer)) return "their issuers differ";
  for (const name of ["authorityKeyIdentifier", "issuingDistributionPoint"] as const) {
    const [a, b] = [base, newer].map((crl) => findExtension(crl, name)?.value ?? new Uint8Array());
    if (!equalBytes(a, b)) return `they differ in ${name}`;
  }
  // In an indirect CRL, an entry's issuer depends on earlier entries, which a delta omits.
  if (to.issuingDistributionPoint?.indirect) return "indirect CRLs are not supported";
  return to.crlNumber > from.crlNumber
    ? undefined
    : "`newer` must have a higher CRL number than `base`";
}

/** A string that is equal for two entries only if they say the same. */
function entryKey({ serialNumber, revocationDate, extensionList }: RevokedCertificate): string {
  const extensions = extensionList.map(({ oid, value }) => `${oid}=${encodeHex(value)}`);
  return [serialNumber, +revocationDate, ...extensions.sort()].join();
}

/** The entries that are new or changed, and the holds that have been released. */
function* changes(base: Crl, newer: Crl): Generator<Revocation | RevokedCertificate, void> {
  // `revoked.find` scans the whole list, so calling it for each entry would take quadratic time.
  const known = new Set<string>();
  const released = new Set<bigint>();
  for (const entry of base.revoked) {
    known.add(entryKey(entry));
    if (entry.extensions.reasonCode === "certificateHold") released.add(entry.serialNumber);
  }
  for (const entry of newer.revoked) {
    released.delete(entry.serialNumber);
    if (!known.has(entryKey(entry))) yield entry;
  }
  for (const serialNumber of released) yield { serialNumber, reason: "removeFromCrl" };
}

/** The options of {@linkcode createDeltaCrl}. */
export interface CreateDeltaCrlOptions extends X509SignOptions, AlgorithmOptions {
  /** The complete CRL that the delta builds on. */
  readonly base: Crl | Input;
  /** A later complete CRL of the same issuer and scope. The delta takes its number and dates. */
  readonly newer: Crl | Input;
  /** The key that signed both. */
  readonly key: Signer;
}

/**
 * Creates and signs a delta CRL (RFC 5280 §5.2.4) with the changes between two complete CRLs.
 * Rejects unless `key` signed both, and they have the same issuer and scope. Indirect CRLs are not
 * supported.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createCrl, createDeltaCrl, createIdentity } from "@tinsel/crypto/x509";
 *
 * const issuer = await createIdentity({ subject: "CN=Example CA", ca: true });
 * const base = await createCrl({ issuer, number: 1n });
 * const newer = await createCrl({ issuer, number: 2n, revoked: [{ serialNumber: 7n }] });
 * const delta = await createDeltaCrl({ base, newer, key: issuer.key });
 * assertEquals(delta.extensions.deltaCrlIndicator, 1n);
 * ```
 */
export async function createDeltaCrl(options: CreateDeltaCrlOptions): Promise<Crl> {
  requireKnownOptions(options, { base: 1, newer: 1, key: 1, algorithms: 1, ...SIGN_OPTION_NAMES });
  const { key, algorithms } = options;
  const [base, newer] = [options.base, options.newer].map(toCrl);
  if (typeof key?.sign !== "function") cannotCreate("delta CRL", "`key` must be a Signer");
  const mismatch = findMismatch(base, newer);
  if (mismatch) cannotCreate("delta CRL", mismatch);
  for (const crl of [base, newer]) verifyStructure(crl, key.publicKey, { algorithms });
  const { issuer, thisUpdate, nextUpdate, extensionList } = newer;
  const entries = encodeEntries(changes(base, newer), thisUpdate);
  const { der } = await signStructure(
    crlBodySchema,
    (signature) => ({
      version: 1,
      signature,
      issuer,
      thisUpdate,
      nextUpdate,
      entries: entries.length > 0 ? decodeElement(encodeElement(TAG_SEQUENCE, entries)) : undefined,
      extensions: [
        ...encodeExtensions({ deltaCrlIndicator: base.extensions.crlNumber }),
        ...extensionList.filter((extension) => !isExtension(extension, "freshestCrl")),
      ],
    }),
    key,
    options,
  );
  return crlSchema.decode(der, { limits: { maxItems: Number.MAX_SAFE_INTEGER } });
}
