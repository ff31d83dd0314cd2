// The database of `openssl ca`: a line for each certificate, with six tab-separated fields.
import { objectsOf } from "../../asn1/objects.ts";
import { integerHex } from "../../asn1/printed_text.ts";
import { decodeAsn1Time } from "../../asn1/time_text.ts";
import { CryptoError } from "../../core/error.ts";
import { decodeText } from "../../core/text.ts";
import type { RevocationReason } from "../../x509/extension_types.ts";

/** One certificate's row, with the fields as the file has them. */
export interface IndexRow {
  /** Valid, revoked, expired or suspended. */
  readonly state: "V" | "R" | "E" | "S";
  readonly expiry: string;
  /** Empty, or the time, the reason and its detail, separated by commas. */
  readonly revocation: string;
  readonly serial: bigint;
  readonly file: string;
  readonly subject: string;
}

/** What a row says of a revocation. */
export interface IndexRevocation {
  readonly revocationDate: Date;
  readonly reason?: RevocationReason;
  readonly invalidityDate?: Date;
  /** The OID of the hold instruction. */
  readonly holdInstruction?: string;
}

/** The rows by serial number, in the file's order, and its comments. */
export interface Index {
  readonly rows: Map<bigint, IndexRow>;
  readonly comments: readonly string[];
}

/** The reasons that OpenSSL knows, as it spells them. */
export const REASON_WORDS = {
  unspecified: "unspecified",
  keyCompromise: "keyCompromise",
  CACompromise: "caCompromise",
  affiliationChanged: "affiliationChanged",
  superseded: "superseded",
  cessationOfOperation: "cessationOfOperation",
  certificateHold: "certificateHold",
  removeFromCRL: "removeFromCrl",
} as const;

const OTHER_WORDS: Readonly<Record<string, RevocationReason>> = {
  privilegeWithdrawn: "privilegeWithdrawn",
  AACompromise: "aaCompromise",
  // These are followed by a third part: the hold instruction or the time of compromise.
  holdInstruction: "certificateHold",
  keyTime: "keyCompromise",
  CAkeyTime: "caCompromise",
};

function invalid(cause: string): never {
  throw new CryptoError("INVALID_ENCODING", cause);
}

/** Reads the third field of a revoked row. */
export function readRevocation(field: string): IndexRevocation {
  const [date, word, detail] = field.split(",");
  const revocationDate = decodeAsn1Time(date);
  if (word === undefined) return { revocationDate };
  const [spelling, reason] = Object.entries({ ...REASON_WORDS, ...OTHER_WORDS })
    .find(([known]) => known.toLowerCase() === word.toLowerCase()) ??
    invalid("its revocation reason is unknown");
  return {
    revocationDate,
    reason,
    invalidityDate: spelling.endsWith("keyTime") ? decodeAsn1Time(detail) : undefined,
    holdInstruction: spelling === "holdInstruction" && detail
      ? objectsOf().oidOf(detail)
      : undefined,
  };
}

function readRow(line: string): IndexRow {
  const [, state, expiry, revocation, serial, file, subject = ""] =
    /^([VRES])\t([^\t]*)\t([^\t]*)\t([\da-fA-F]+)\t([^\t]*)(?:\t(.*))?$/s.exec(line) ??
      invalid(
        "expected the tab-separated fields state, expiry, revocation, serial number, file and subject",
      );
  if (state === "R") readRevocation(revocation);
  else if (revocation) invalid("it has a revocation, but its state is not R");
  return { state: state as "V", expiry, revocation, serial: BigInt(`0x${serial}`), file, subject };
}

/** Reads the database. A malformed line is an error, because it may hold a revocation. */
export function parseIndex(file: Uint8Array): Index {
  const rows = new Map<bigint, IndexRow>();
  const comments: string[] = [];
  for (const [at, line] of decodeText(file, { allowLatin1: true }).split("\n").entries()) {
    if (line.startsWith("#")) comments.push(line);
    if (!line.trim() || line.startsWith("#")) continue;
    try {
      const row = readRow(line.trimStart());
      if (rows.has(row.serial)) invalid("its serial number is on an earlier line too");
      rows.set(row.serial, row);
    } catch (cause) {
      if (!(cause instanceof CryptoError)) throw cause;
      throw new CryptoError(cause.code, `Cannot read line ${at + 1}: ${cause.message}`, { cause });
    }
  }
  return { rows, comments };
}

/** Writes the database. */
export function encodeIndex({ rows, comments }: Index): string {
  const lines = Array.from(
    rows.values(),
    ({ state, expiry, revocation, serial, file, subject }) =>
      [state, expiry, revocation, integerHex(serial), file, subject].join("\t"),
  );
  return [...comments, ...lines].map((line) => `${line}\n`).join("");
}
