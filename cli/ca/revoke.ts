// The operations of `ca` that change or show the state of a row.
import { objectsOf } from "../../asn1/objects.ts";
import { integerHex } from "../../asn1/printed_text.ts";
import { decodeAsn1Time, encodeAsn1Time } from "../../asn1/time_text.ts";
import { CryptoError } from "../../core/error.ts";
import { parseCertificate } from "../../x509/certificate.ts";
import { algorithmsOf } from "../../x509/public_key.ts";
import type { Certificate } from "../../x509/types.ts";
import { checkSignature } from "../../x509/verify/signature_checker.ts";
import { equalNames } from "../../x509/name_compare.ts";
import { choiceFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { type IndexRow, readRevocation, REASON_WORDS } from "../shared/ca_index.ts";
import { readParsed } from "../shared/pki_files.ts";
import { thisSecond } from "../shared/pki_signing.ts";
import type { CaRun } from "./authority.ts";
import { type Database, rowOf } from "./database.ts";
import type { CaFlags } from "./flags.ts";

const STATE_NAMES = { V: "Valid", R: "Revoked", E: "Expired", S: "Suspended" } as const;

/** The revocation field for a row that is being revoked now. */
function revocationField(flags: CaFlags): string {
  const word = choiceFlag("crl_reason", flags.crl_reason, Object.keys(REASON_WORDS));
  const times = [flags.crl_compromise, flags.crl_CA_compromise];
  for (const time of times) {
    if (time !== undefined) decodeAsn1Time(time, { type: "generalized", strict: true });
  }
  // It goes into the database as it is given, where a comma or a tab would end its field.
  if (flags.crl_hold !== undefined) objectsOf().oidOf(flags.crl_hold);
  const reasons = [
    ...flags.crl_hold === undefined ? [] : [`holdInstruction,${flags.crl_hold}`],
    ...flags.crl_compromise === undefined ? [] : [`keyTime,${flags.crl_compromise}`],
    ...flags.crl_CA_compromise === undefined ? [] : [`CAkeyTime,${flags.crl_CA_compromise}`],
  ];
  const now = encodeAsn1Time(thisSecond());
  const field = [now, ...reasons.length > 0 ? reasons : word ? [word] : []].join(",");
  const { reason } = readRevocation(field);
  if (reasons.length > 1 || (word && reason !== REASON_WORDS[word as "unspecified"])) {
    throw usageError("Give one reason for the revocation");
  }
  return field;
}

/** A row for another CA's certificate would revoke one of ours that has the same number. */
function requireOwn(certificate: Certificate, path: string, { authority, io }: CaRun): void {
  const hasOurName = equalNames(certificate.issuer, authority.certificate!.subject);
  const { problem } = checkSignature(certificate, authority.key.publicKey, algorithmsOf(io));
  if (hasOurName || !problem) return;
  throw new CryptoError("KEY_MISMATCH", `${path} was not issued by this CA`);
}

async function readRow(path: string, run: CaRun): Promise<{ row: IndexRow; known?: IndexRow }> {
  const certificate = await readParsed(run.io, path, parseCertificate);
  const row = rowOf(certificate);
  const known = run.database.rows.get(row.serial);
  if (!run.io.asOpenssl) requireOwn(certificate, path, run);
  if (!known) {
    run.io.warn(
      `Adding Entry with serial number ${integerHex(row.serial)} to DB for ${row.subject}\n`,
    );
    return { row };
  }
  // Before 3.0, OpenSSL wrote "/" and "+" in a value without a backslash.
  const plain = ({ subject }: IndexRow): string => subject.replace(/\\([/+])/g, "$1").trimEnd();
  if (plain(known) === plain(row)) return { row, known };
  throw new CryptoError(
    "INVALID_STATE",
    `The name does not match: serial number ${integerHex(row.serial)} is that of ${known.subject}`,
  );
}

/** `-revoke`. */
export async function revoke(path: string, run: CaRun): Promise<void> {
  const revocation = revocationField(run.flags);
  const { row, known } = await readRow(path, run);
  if (known?.state === "R") {
    throw new CryptoError(
      "INVALID_STATE",
      `Already revoked, serial number ${integerHex(row.serial)}`,
    );
  }
  if (readRevocation(revocation).reason === "removeFromCrl") {
    run.io.warn("Warning: verifiers take the reason removeFromCRL to mean not revoked\n");
  }
  run.io.warn(`Revoking Certificate ${integerHex(row.serial)}.\n`);
  run.database.put({ ...known ?? row, state: "R", revocation });
}

/** `-valid`. */
export async function addValid(path: string, run: CaRun): Promise<void> {
  const { row, known } = await readRow(path, run);
  if (known) {
    throw new CryptoError(
      "INVALID_STATE",
      `Already present, serial number ${integerHex(row.serial)}`,
    );
  }
  run.database.requireRoomFor(row);
  run.database.put(row);
}

/** `-updatedb`. */
export function markExpired({ database, io }: CaRun): void {
  for (const row of database.rows.values()) {
    if (row.state !== "V" || decodeAsn1Time(row.expiry) >= thisSecond()) continue;
    database.put({ ...row, state: "E" });
    io.warn(`${integerHex(row.serial)}=Expired\n`);
  }
}

/** `-status`. Scripts such as easy-rsa look for these words. */
export function showStatus(digits: string, database: Database, io: Io): void {
  if (!/^[\da-f]+$/i.test(digits)) throw usageError("Option -status takes hexadecimal digits");
  const serial = BigInt(`0x${digits}`);
  const state = database.rows.get(serial)?.state;
  io.warn(
    state
      ? `${integerHex(serial)}=${STATE_NAMES[state]} (${state})\n`
      : `Serial ${integerHex(serial)} not present in db.\nError verifying serial ${digits}!\n`,
  );
}
