// What `inspect` finds, and its two outputs. The text is made from the JSON, so they always agree.
import { objectsOf } from "../../asn1/objects.ts";
import { allKeyAlgorithms } from "../../evp/all_keys.ts";
import { escapeControls } from "../../x509/name_rfc4514.ts";

/** A value of a summary. One that is undefined is left out. */
export type Value = string | number | boolean | undefined | readonly Value[] | Fields;

export interface Fields {
  readonly [name: string]: Value;
}

const TITLES = {
  certificate: "Certificate",
  certificateRequest: "Certificate request",
  crl: "Certificate revocation list",
  privateKey: "Private key",
  publicKey: "Public key",
  parameters: "Key parameters",
  ocspRequest: "OCSP request",
  ocspResponse: "OCSP response",
  cms: "CMS message",
  smime: "S/MIME message",
  timeStampRequest: "Time-stamp request",
  timeStampResponse: "Time-stamp response",
  pkcs12: "PKCS#12 file",
  keyStore: "Java key store",
  other: "Other data",
  unreadable: "Unreadable block",
} as const;

/**
 * One thing in a file. docs/inspect.md lists the fields of each kind, which are a stable interface.
 */
export interface Summary extends Fields {
  readonly kind: keyof typeof TITLES;
  /** The items nested in it. */
  readonly items?: readonly Summary[];
}

const LABELS: Readonly<Record<string, string>> = {
  sha256: "SHA-256",
  ca: "CA",
  mac: "MAC",
  macVerified: "MAC verified",
  ocsp: "OCSP",
  crls: "CRLs",
  caIssuers: "CA issuers",
  oid: "OID",
  id: "ID",
  keyIdentifier: "Key ID",
};

/** The usual name of an algorithm or a content type, or else its dotted identifier. */
export function nameOf(oid: string): string {
  return objectsOf().find(oid, "oid")?.longName ??
    allKeyAlgorithms().find((each) => each.oid === oid)?.name ?? oid;
}

export function timeOf(date: Date | undefined): string | undefined {
  return date?.toISOString().replace(".000Z", "Z");
}

function labelOf(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return LABELS[name] ?? words[0].toUpperCase() + words.slice(1);
}

function indent(line: string): string {
  return `  ${line}`;
}

function scalarText(value: Value): string {
  return typeof value === "boolean" ? (value ? "yes" : "no") : escapeControls(String(value));
}

function valueLines(value: Value): string[] {
  if (typeof value !== "object") return value === undefined ? [] : [scalarText(value)];
  if (!Array.isArray(value)) return fieldLines(value as Fields);
  return value.flatMap((each) =>
    valueLines(each).map((line, at) =>
      typeof each === "object" ? `${at ? " " : "-"} ${line}` : line
    )
  );
}

function fieldLines(fields: Fields): string[] {
  const rows = Object.entries(fields)
    .map(([name, value]) => ({ label: `${labelOf(name)}:`, lines: valueLines(value) }))
    .filter(({ lines }) => lines.length > 0);
  const width = Math.max(...rows.map(({ label }) => label.length));
  return rows.flatMap(({ label, lines }) =>
    lines.map((line, at) => `${(at ? "" : label).padEnd(width)} ${line}`)
  );
}

function summaryLines({ kind, items = [], ...fields }: Summary): string[] {
  return [TITLES[kind], ...[...fieldLines(fields), ...items.flatMap(summaryLines)].map(indent)];
}

export function formatSummaries(items: readonly Summary[]): string {
  return items.map((item) => `${summaryLines(item).join("\n")}\n`).join("\n");
}

/** JSON leaves some terminal control characters unescaped, so this escapes them too. */
export function encodeSummaries(items: readonly Summary[]): string {
  const json = JSON.stringify({ version: 1, items }, null, 2).replace(
    /(?!\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) =>
      character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
  return `${json}\n`;
}
