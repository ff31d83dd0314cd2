// `inspect` on a PKCS#12 file: its protection, and as many of its bags as can be read.
import { octetString } from "../../asn1/primitives.ts";
import { readElement } from "../../asn1/schema.ts";
import type { Input } from "../../core/bytes.ts";
import { encodeHex } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { runSync } from "../../core/work.ts";
import type { ParseKeyOptions } from "../../evp/keyfile/parse_key.ts";
import { describePasswordEncryption } from "../../evp/keyfile/pbe.ts";
import { decodeLabels } from "../../pkcs12/labels.ts";
import { decodeMacScheme, describeMac } from "../../pkcs12/mac.ts";
import { CERTIFICATE_BAG, KEY_BAG } from "../../pkcs12/oids.ts";
import { disposeBags, openBags } from "../../pkcs12/open.ts";
import { Pkcs12Outline, type StoredBag } from "../../pkcs12/outline.ts";
import { typedValueSchema } from "../../pkcs12/schemas.ts";
import type { Pkcs12Bag, Pkcs12Labels } from "../../pkcs12/types.ts";
import { parseCertificate } from "../../x509/certificate.ts";
import { unlessMalformed } from "../../x509/text/print_extension.ts";
import { describeKey } from "./keys.ts";
import { type Fields, nameOf, type Summary } from "./summary.ts";
import { inspectCertificate, inspectCrl } from "./x509.ts";

export function labelled({ name, keyIdentifier }: Pkcs12Labels, summary: Summary): Summary {
  return { ...summary, name, keyIdentifier: keyIdentifier && encodeHex(keyIdentifier) };
}

export function inspectOpenBag(bag: Pkcs12Bag, options: ParseKeyOptions): Summary {
  if (bag.type === "key") {
    return { kind: "privateKey", format: "PKCS#8", key: describeKey(bag.key.publicKey) };
  }
  if (bag.type === "certificate") return inspectCertificate(bag.certificate, options);
  return bag.type === "crl" ? inspectCrl(bag.crl) : { kind: "other", type: nameOf(bag.oid) };
}

function inspectStoredBag({ oid, value, sealed }: StoredBag, options: ParseKeyOptions): Summary {
  if (sealed || oid === KEY_BAG) {
    return { kind: "privateKey", format: "PKCS#8", needsPassword: true };
  }
  const certificate = oid === CERTIFICATE_BAG &&
    unlessMalformed(() =>
      parseCertificate(readElement(octetString, readElement(typedValueSchema, value).value))
    );
  return certificate
    ? inspectCertificate(certificate, options)
    : { kind: "other", type: nameOf(oid) };
}

/**
 * Without a password, the empty one is tried, and if that fails only the unencrypted bags are
 * shown.
 */
function describeContents(outline: Pkcs12Outline, options: ParseKeyOptions): Fields {
  try {
    const { bags, macVerified } = runSync(
      openBags(outline, { ...options, insecureAllowMissingMac: true }),
    );
    const items = bags.map((bag) => labelled(bag, inspectOpenBag(bag, options)));
    disposeBags(bags);
    return { macVerified, items };
  } catch (error) {
    if (!(error instanceof CryptoError) || error.code !== "PASSWORD_REQUIRED") throw error;
    const items = outline.safes.flatMap(({ bags }) => bags)
      .map((bag) => labelled(decodeLabels(bag.attributes), inspectStoredBag(bag, options)));
    return { macVerified: false, needsPassword: true, items };
  }
}

export function inspectPkcs12(file: Input, options: ParseKeyOptions): Summary {
  const outline = new Pkcs12Outline(file, options);
  try {
    const { macData, safes, source } = outline;
    const schemes = (
      parts: readonly Pick<StoredBag, "sealed">[],
    ): string[] => [
      ...new Set(
        parts.flatMap(({ sealed }) => sealed ? describePasswordEncryption(sealed.encryption) : []),
      ),
    ];
    return {
      kind: "pkcs12",
      mac: macData && describeMac(decodeMacScheme(macData, source)),
      keyEncryption: schemes(safes.flatMap(({ bags }) => bags)),
      contentEncryption: schemes(safes),
      ...describeContents(outline, options),
    };
  } finally {
    outline.wipe();
  }
}
