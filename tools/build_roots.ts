// Writes x509/generated/mozilla_roots.ts.
//
//     deno run -A tools/build_roots.ts cacert.pem 2026-10-18 certdata.txt 2.86
//
// The bundle, as of its date, says which roots Mozilla trusts for TLS servers. NSS's certdata.txt,
// of the given version, may be older: only the dates after which a root is distrusted come from it.
import { integer } from "../asn1/integer.ts";
import { time } from "../asn1/time.ts";
import { TAG_UTC_TIME } from "../asn1/tags.ts";
import { encodeElement } from "../asn1/writer.ts";
import { encodeBase64 } from "../core/encoding.ts";
import { parseCertificates } from "../x509/certificate.ts";
import { attributeValues, COMMON_NAME, escapeControls, formatName } from "../x509/name_rfc4514.ts";
import type { Certificate } from "../x509/types.ts";

/** The limits that NSS has in its code (lib/certdb/genname.c) and not in its data, by common name. */
const PERMITTED_DOMAINS: Readonly<Record<string, readonly string[]>> = {
  "TUBITAK Kamu SM SSL Kok Sertifikasi - Surum 1": [".tr"],
};

function octalField(object: string, name: string): Uint8Array | undefined {
  const text = new RegExp(`^${name} MULTILINE_OCTAL\\s+([\\\\0-7\\s]+)^END`, "m").exec(object)?.[1];
  if (text !== undefined) return Uint8Array.from(text.match(/\d+/g)!, (byte) => parseInt(byte, 8));
  if (new RegExp(`^${name} (?!CK_BBOOL CK_FALSE)`, "m").test(object)) {
    throw new Error(`Cannot read a ${name} of certdata.txt`);
  }
  return undefined;
}

function idOf(issuer: Uint8Array, serialNumber: bigint): string {
  return `${encodeBase64(issuer)} ${serialNumber}`;
}

/**
 * The dates after which roots are distrusted for TLS servers. A date is in the certificate's object
 * or in its trust object, and both name it by its issuer and serial number.
 */
function readDistrustDates(certdata: string): Map<string, Date> {
  const [, ...objects] = certdata.split(/^CKA_CLASS /m);
  if (objects.length === 0) throw new Error("The file is not certdata.txt");
  const dates = new Map<string, Date>();
  for (const object of objects) {
    const date = octalField(object, "CKA_NSS_SERVER_DISTRUST_AFTER");
    if (!date) continue;
    const serialNumber = integer().decode(octalField(object, "CKA_SERIAL_NUMBER")!);
    const id = idOf(octalField(object, "CKA_ISSUER")!, serialNumber);
    dates.set(id, time.decode(encodeElement(TAG_UTC_TIME, date)));
  }
  return dates;
}

function labelOf({ subject }: Certificate): string {
  return attributeValues(subject, COMMON_NAME)[0] ?? formatName(subject);
}

/** The source of the generated module. */
export function buildRoots(
  bundle: string,
  date: string,
  certdata: string,
  version: string,
): string {
  if (new Date(date).toJSON()?.slice(0, 10) !== date) throw new Error(`${date} is not YYYY-MM-DD`);
  if (!/^\d+\.\d+$/.test(version)) throw new Error(`${version} is not a version such as 2.86`);
  const dates = readDistrustDates(certdata);
  const rows = parseCertificates(bundle).map((root) => {
    const der = encodeBase64(root.der);
    const label = labelOf(root);
    const fields = Object.entries({
      der,
      distrustAfter: dates.get(idOf(root.issuer.der, root.serialNumber)),
      permittedDomains: PERMITTED_DOMAINS[label],
    }).flatMap(([name, value]) => value ? `${name}: ${JSON.stringify(value)}` : []);
    return `  // ${escapeControls(label)}\n  { ${fields.join(", ")} },\n`;
  });
  return `// Written by tools/build_roots.ts. Do not edit.

/*!
 * The certificates are those of Mozilla's certdata.txt, by the Mozilla Contributors. This file is
 * under the Mozilla Public License, version 2.0: https://mozilla.org/MPL/2.0/
 * SPDX-License-Identifier: MPL-2.0
 */

export const VERSION: string = "${version} (members as of ${date})";

export const DATE: string = "${date}";

// deno-fmt-ignore
export const ROOTS: readonly {
  readonly der: string;
  readonly distrustAfter?: string;
  readonly permittedDomains?: readonly string[];
}[] = [
${rows.sort().join("")}];
`;
}

if (import.meta.main) {
  if (Deno.args.length !== 4) {
    console.error("Usage: build_roots.ts BUNDLE DATE_OF_BUNDLE CERTDATA VERSION_OF_CERTDATA");
    Deno.exit(2);
  }
  const [bundle, date, certdata, version] = Deno.args;
  const read = Deno.readTextFileSync;
  const source = buildRoots(read(bundle), date, read(certdata), version);
  Deno.writeTextFileSync(new URL("../x509/generated/mozilla_roots.ts", import.meta.url), source);
}
