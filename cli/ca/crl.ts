// The CRL of `ca -gencrl`. Unlike `createCrl`, it has only the extensions that the config asks for.
import { decodeElement } from "../../asn1/element.ts";
import { oid } from "../../asn1/oid.ts";
import { unlessEmpty } from "../../asn1/sequence.ts";
import { TAG_ENUMERATED, TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { crlBodySchema } from "../../x509/crl.ts";
import type { Extension } from "../../x509/extension_types.ts";
import { encodeEntries, type Revocation } from "../../x509/issue/crl.ts";
import { mergeExtensions } from "../../x509/issue/extension_encode.ts";
import { signStructure } from "../../x509/issue/sign_structure.ts";
import { extensionsFromConfig } from "../../x509/text/config_extensions.ts";
import { integerFlag, usageError } from "../flags.ts";
import { type IndexRow, readRevocation } from "../shared/ca_index.ts";
import { thisSecond, timeFlag } from "../shared/pki_signing.ts";
import { type CaRun, signingOf } from "./authority.ts";

const REASON_CODE = "2.5.29.21";
const HOLD_INSTRUCTION_CODE = "2.5.29.23";

function entryOf({ serial, revocation }: IndexRow, asOpenssl: boolean): Revocation {
  const { revocationDate, reason, invalidityDate, holdInstruction } = readRevocation(revocation);
  const entry = { serialNumber: serial, revocationDate, reason };
  if (asOpenssl && reason === "unspecified") {
    const code = { oid: REASON_CODE, critical: false, value: Uint8Array.of(TAG_ENUMERATED, 1, 0) };
    return { serialNumber: serial, revocationDate, extensions: { other: [code] } };
  }
  if (invalidityDate) return { ...entry, extensions: { invalidityDate } };
  if (!holdInstruction) return entry;
  const value = oid.encode(holdInstruction);
  return {
    ...entry,
    extensions: { other: [{ oid: HOLD_INSTRUCTION_CODE, critical: false, value }] },
  };
}

/** The seconds until the next CRL. Any of the flags overrides both config settings. */
function lifetime({ flags, settings }: CaRun): number {
  const [days = 0, hours = 0, seconds = 0] = (["crldays", "crlhours", "crlsec"] as const)
    .map((name) => integerFlag(name, flags[name], 0, 2 ** 31 - 1));
  const total = 3600 * (24 * days + hours) + seconds ||
    3600 *
      (24 * (settings.count("default_crl_days") ?? 0) + (settings.count("default_crl_hours") ?? 0));
  return total || settings.invalid("default_crl_days", "set, or give -crldays");
}

async function chooseExtensions(run: CaRun): Promise<Extension[]> {
  const { flags, settings, settings: { config, objects }, authority, database } = run;
  const section = flags.crlexts ?? settings.text("crl_extensions");
  const configured = section === undefined
    ? []
    : extensionsFromConfig(config, { section, objects, issuer: authority.certificate })
      .extensionList;
  const path = settings.text("crlnumber");
  if (path === undefined) return [...configured];
  return [...configured, ...mergeExtensions({ crlNumber: await database.nextNumber(path) })];
}

/** Signs the list of the database's revoked rows, and returns its DER. */
export async function makeCrl(run: CaRun): Promise<Uint8Array> {
  const { flags, authority: { key, certificate }, database } = run;
  const thisUpdate = timeFlag("crl_lastupdate", flags.crl_lastupdate) ?? thisSecond();
  const nextUpdate = timeFlag("crl_nextupdate", flags.crl_nextupdate) ??
    new Date(+thisSecond() + 1000 * lifetime(run));
  if (nextUpdate < thisUpdate) throw usageError("The next CRL would be due before this one");
  const revoked = [...database.rows.values()].filter(({ state }) => state === "R")
    .sort((a, b) => a.serial < b.serial ? -1 : 1).map((row) => entryOf(row, run.io.asOpenssl));
  const entries = encodeEntries(revoked, thisUpdate);
  const extensions = await chooseExtensions(run);
  // RFC 5280 §5.1.2.1: any extension, of the CRL or of an entry, requires version 2.
  const isVersion2 = extensions.length > 0 ||
    revoked.some((entry) => entry.reason || entry.extensions);
  const body = {
    version: isVersion2 ? 1 : undefined,
    issuer: certificate!.subject,
    thisUpdate,
    nextUpdate,
    entries: revoked.length > 0 ? decodeElement(encodeElement(TAG_SEQUENCE, entries)) : undefined,
    extensions: unlessEmpty(extensions),
  };
  const signing = signingOf(run);
  const { der } = await signStructure(
    crlBodySchema,
    (signature) => ({ ...body, signature }),
    key,
    signing,
  );
  return der;
}
