import { decodeElement } from "../../asn1/element.ts";
import { integer } from "../../asn1/integer.ts";
import { unlessEmpty } from "../../asn1/sequence.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { time } from "../../asn1/time.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { Builder } from "../../core/builder.ts";
import type { Bytes } from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions, refuseUnknownOptions } from "../../core/options.ts";
import { SIGN_OPTION_NAMES } from "../../evp/key/sign_options.ts";
import { crlBodySchema, crlSchema } from "../crl.ts";
import { cannotCreate } from "../error.ts";
import type {
  Extension,
  Extensions,
  ExtensionsInput,
  RevocationReason,
} from "../extension_types.ts";
import { extensionListSchema, isExtension, readExtensions } from "../extensions.ts";
import { toIdentity } from "../identity.ts";
import { ParsedMark } from "../parsed_mark.ts";
import type { Crl, IdentityInput, RevokedCertificate } from "../types.ts";
import { mergeExtensions, refuseBoth } from "./extension_encode.ts";
import { authorityKeyIdentifierOf, issuerNameOf, toPeriod } from "./issuing.ts";
import { signStructure, type X509SignOptions } from "./sign_structure.ts";

/** A certificate to revoke. */
export interface Revocation {
  /** Its serial number. */
  readonly serialNumber: bigint;
  /** When it was revoked. Default: the CRL's `thisUpdate`. */
  readonly revocationDate?: Date;
  /** The reason code. Default: none. */
  readonly reason?: RevocationReason;
  /** Other extensions of the entry. */
  readonly extensions?: ExtensionsInput;
}

/** The options of {@linkcode createCrl}. */
export interface CreateCrlOptions extends X509SignOptions {
  /** The CA, or its delegated CRL signer. */
  readonly issuer: IdentityInput;
  /** The certificates to revoke: new entries, or those of an earlier CRL, which are copied. */
  readonly revoked?: Iterable<Revocation | RevokedCertificate>;
  /** When it is issued. Default: now. */
  readonly thisUpdate?: Date;
  /** When the next one is due, instead of `days`. */
  readonly nextUpdate?: Date;
  /** How long until the next one is due. Default: 7. */
  readonly days?: number;
  /** The CRL number, which must increase. Default: `thisUpdate` in milliseconds since 1970. */
  readonly number?: bigint;
  /** Extensions to add to the authority key identifier and the CRL number, or to replace them. */
  readonly extensions?: ExtensionsInput;
}

// deno-fmt-ignore
const OPTION_NAMES: Readonly<Record<Exclude<keyof CreateCrlOptions, keyof X509SignOptions>, 1>> = {
  issuer: 1, revoked: 1, thisUpdate: 1, nextUpdate: 1, days: 1, number: 1, extensions: 1,
};

const ENTRY_NAMES: OptionNames<Revocation> = {
  serialNumber: 1,
  revocationDate: "revocationTime revokedAt",
  reason: "reasonCode revocationReason",
  extensions: "crlEntryExtensions extraExtensions",
};

function encodeList(list: readonly Extension[]): Bytes {
  return list.length > 0 ? extensionListSchema.encode(list) : new Uint8Array();
}

/** The values in an entry's `extensions` that its `extensionList` does not have. */
function editsOf({ extensions, extensionList }: RevokedCertificate): Extensions {
  const written = readExtensions(extensionList).extensions;
  const names = (["reasonCode", "invalidityDate"] as const).filter((name) =>
    extensions?.[name] !== undefined && extensions[name]?.valueOf() !== written[name]?.valueOf()
  );
  return Object.fromEntries(names.map((name) => [name, extensions[name]]));
}

/** A parsed entry has its extensions in two forms. The one that the caller has changed counts. */
function currentList(entry: RevokedCertificate): readonly Extension[] {
  // A certificate may be given as its own entry, but its extensions are not the entry's.
  if ("notAfter" in entry) return mergeExtensions(editsOf({ ...entry, extensionList: [] }));
  const { extensions, extensionList } = entry;
  const edits = editsOf(entry);
  const names = Object.keys(edits) as (keyof Extensions)[];
  if (names.length === 0) return extensionList;
  if (ParsedMark.isOn(extensionList)) {
    const others = extensionList.filter((each) => !names.some((name) => isExtension(each, name)));
    return mergeExtensions(edits, others);
  }
  if (ParsedMark.isOn(extensions)) return extensionList;
  cannotCreate("CRL", `an entry's \`extensions\` and \`extensionList\` differ in ${names[0]}`);
}

/** Encodes an entry's extensions. Lists that have only a reason code are cached in `byReason`. */
function extensionsOf(
  entry: Revocation | RevokedCertificate,
  byReason: Map<unknown, Uint8Array>,
): Uint8Array {
  const { reason } = entry as Revocation;
  // RFC 5280 §5.3.1: omit the reason code rather than write "unspecified".
  const reasonCode = reason === "unspecified" ? undefined : reason;
  if ("extensionList" in entry) {
    const kept = currentList(entry);
    if (reason === undefined) return encodeList(kept);
    const others = kept.filter((each) => !isExtension(each, "reasonCode"));
    return encodeList(mergeExtensions({ reasonCode }, others));
  }
  refuseLostOptions(entry, ENTRY_NAMES);
  if (entry.extensions) {
    if (reason !== undefined) refuseBoth("reason", "reasonCode", entry.extensions);
    return encodeList(mergeExtensions({ reasonCode }, entry.extensions));
  }
  if (!byReason.has(reasonCode)) {
    byReason.set(reasonCode, encodeList(mergeExtensions({ reasonCode })));
  }
  return byReason.get(reasonCode)!;
}

/**
 * Encodes and concatenates the entries. There may be millions, so shared parts are encoded once.
 */
export function encodeEntries(
  revoked: Iterable<Revocation | RevokedCertificate>,
  thisUpdate: Date,
): Bytes {
  if (typeof revoked !== "object" || !revoked?.[Symbol.iterator]) {
    cannotCreate("CRL", "`revoked` must be iterable");
  }
  const byReason = new Map<unknown, Uint8Array>();
  const [serial, defaultDate] = [integer(), time.encode(thisUpdate)];
  const entries = new Builder();
  for (const entry of revoked) {
    if (typeof entry?.serialNumber !== "bigint") {
      cannotCreate("CRL", "each of `revoked` needs a `serialNumber` that is a bigint");
    }
    const date = entry.revocationDate === undefined
      ? defaultDate
      : time.encode(entry.revocationDate);
    const fields = [serial.encode(entry.serialNumber), date, extensionsOf(entry, byReason)];
    entries.bytes(encodeElement(TAG_SEQUENCE, fields));
  }
  return entries.finish();
}

/**
 * Creates and signs a version 2 CRL.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createCrl, createIdentity } from "@tinsel/crypto/x509";
 *
 * const issuer = await createIdentity({ subject: "CN=Example CA", ca: true });
 * const crl = await createCrl({ issuer, revoked: [{ serialNumber: 7n, reason: "superseded" }] });
 * assertEquals(crl.revoked.find(7n)?.extensions.reasonCode, "superseded");
 * ```
 */
export async function createCrl(options: CreateCrlOptions): Promise<Crl> {
  // A misspelled `revoked` would otherwise give an empty CRL.
  refuseUnknownOptions(options, { ...OPTION_NAMES, ...SIGN_OPTION_NAMES, algorithms: 1 });
  const { certificates: [issuer], key } = toIdentity(options?.issuer);
  const { revoked = [] } = options;
  if (options.number !== undefined) refuseBoth("number", "crlNumber", options.extensions);
  const period = [options.thisUpdate, options.nextUpdate] as const;
  const [thisUpdate, nextUpdate] = toPeriod("CRL", period, options.days, 7);
  const extensions = mergeExtensions({
    authorityKeyIdentifier: authorityKeyIdentifierOf(issuer),
    crlNumber: options.number ?? BigInt(Math.max(0, +(options.thisUpdate ?? Date.now()))),
  }, options.extensions);
  const entries = encodeEntries(revoked, thisUpdate);
  const body = {
    version: 1,
    issuer: issuerNameOf("CRL", issuer),
    thisUpdate,
    nextUpdate,
    entries: entries.length > 0 ? decodeElement(encodeElement(TAG_SEQUENCE, entries)) : undefined,
    extensions: unlessEmpty(extensions),
  };
  const { der } = await signStructure(
    crlBodySchema,
    (signature) => ({ ...body, signature }),
    key,
    options,
  );
  return crlSchema.decode(der, { limits: { maxItems: Number.MAX_SAFE_INTEGER } });
}
