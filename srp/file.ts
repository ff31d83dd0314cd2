/** OpenSSL's verifier files: a line of six fields, with tabs between them, for each user or group. */
import { bigIntToBytes, bytesToBigInt } from "../bn/bytes.ts";
import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { decodeText, numberedLines, replaceEach, TextJoiner } from "../core/text.ts";
import { decodeSrpBase64, encodeSrpBase64 } from "./base64.ts";
import { findSrpGroup, type SrpGroup, srpGroup, toSrpGroup } from "./groups.ts";
import { copyVerifier, type SrpVerifier } from "./verifier.ts";

/** A user of a verifier file. */
export interface SrpUser extends SrpVerifier {
  /** Whether the user may no longer log in. */
  readonly revoked?: boolean;
  /** A note on the user, on one line. */
  readonly info?: string;
}

/** All that a file holds, so that a change to one user loses nothing else. */
export interface SrpFile {
  readonly users: readonly SrpUser[];
  readonly groups: readonly SrpGroup[];
  /** Whole lines, each with its ending. */
  readonly comments: string;
}

interface Row {
  readonly line: number;
  readonly fields: readonly string[];
}

const GROUP = "I";
const VALID = "V";
const REVOKED = "R";
/** OpenSSL's mark of a change that was not completed. Such a user cannot log in. */
const PENDING = "v";

function damaged(cause: string): never {
  throw new CryptoError("SRP_INVALID_FILE", cause);
}

/** Removes the white space around a line, but not an escaped tab at the end of its note. */
function trimLine(raw: string): string {
  const line = raw.trim();
  return line.endsWith("\\") && raw.trimStart()[line.length] === "\t" ? `${line}\t` : line;
}

/** The rows of groups, or else those of users. A backslash is an escape only before a tab. */
function* rowsOf(text: string, ofGroups: boolean): Generator<Row, void> {
  for (const [number, raw] of numberedLines(text)) {
    const line = trimLine(raw);
    if (line === "" || line.startsWith("#")) continue;
    if ((line === GROUP || line.startsWith(`${GROUP}\t`)) !== ofGroups) continue;
    // One field too many is enough to refuse the line.
    const fields = line.split(/(?<!\\)\t/, 7).map((field) =>
      replaceEach(field, /\\\t/g, () => "\t")
    );
    yield { line: number, fields };
  }
}

function atLine<T>({ line }: Row, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof CryptoError)) throw cause;
    const message = `Cannot read line ${line} of the verifier file. ${cause.message}`;
    throw new CryptoError("SRP_INVALID_FILE", message, { cause });
  }
}

/** Many times the digits of the largest group. */
const MAX_DIGITS = 65536;

function readNumber(text: string): Uint8Array {
  if (text?.length > MAX_DIGITS) damaged("A number is too long");
  return decodeSrpBase64(text);
}

function readGroup([, prime, generator, name]: Row["fields"]): SrpGroup {
  return toSrpGroup({
    name,
    prime: bytesToBigInt(readNumber(prime)),
    generator: bytesToBigInt(readNumber(generator)),
  });
}

function readUser(fields: Row["fields"], groups: ReadonlyMap<string, SrpGroup>): SrpUser {
  const [status, verifier, salt, username, groupName, info = ""] = fields;
  if (fields.length < 5 || fields.length > 6) {
    damaged(
      `It has ${
        fields.length > 6 ? "more than" : `${fields.length} of`
      } the 6 tab-separated fields. Were the tabs replaced with spaces?`,
    );
  }
  if (![VALID, REVOKED, PENDING].includes(status)) damaged("It does not start with V, R or I");
  const user = copyVerifier({
    username,
    group: groups.get(groupName) ?? srpGroup(groupName),
    salt: readNumber(salt),
    verifier: readNumber(verifier),
  });
  return { ...user, revoked: status !== VALID, info };
}

function readEntries(text: string): Omit<SrpFile, "comments"> {
  const groups = new Map<string, SrpGroup>();
  const users = new Map<string, SrpUser>();
  for (const row of rowsOf(text, true)) {
    atLine(row, () => {
      const group = readGroup(row.fields);
      if (groups.has(group.name)) damaged("An earlier line has a group of the same name");
      groups.set(group.name, group);
    });
  }
  const defined = [...groups.values()];
  // `openssl srp` writes `*` for any group that the file defines, which is ambiguous if there are
  // several.
  if (groups.size === 1) groups.set("*", defined[0]);
  for (const row of rowsOf(text, false)) {
    atLine(row, () => {
      const user = readUser(row.fields, groups);
      if (users.has(user.username)) damaged("An earlier line has the same user");
      users.set(user.username, user);
    });
  }
  return { users: [...users.values()], groups: defined };
}

export function readSrpFile(input: Input): SrpFile {
  const text = decodeText(input);
  const comments = new TextJoiner();
  for (const [, line] of numberedLines(text)) {
    if (line.trimStart().startsWith("#")) comments.add(`${line.trim()}\n`);
  }
  return { ...readEntries(text), comments: comments.finish() };
}

/**
 * Parses a verifier file of `openssl srp`. A bad line throws `SRP_INVALID_FILE` with its number.
 */
export function parseSrpFile(input: Input): SrpUser[] {
  return [...readEntries(decodeText(input)).users];
}

function unwritable(cause: string): never {
  throw new CryptoError("INVALID_ARGUMENT", `Cannot write the verifier file: ${cause}`);
}

function lineOf(fields: readonly string[]): string {
  // The format cannot escape these, so they would start another user or swallow a field.
  if (fields.some((field) => typeof field !== "string" || /[\0\r\n]|\\$/.test(field))) {
    unwritable("a name or a note holds a line break or a NUL, or ends in a backslash");
  }
  return `${fields.map((field) => field.replaceAll("\t", "\\\t")).join("\t")}\n`;
}

function groupLine({ name, prime, generator }: SrpGroup): string {
  if (!/^\S+$/.test(name)) unwritable("the name of a group is empty or holds a space");
  const numbers = [prime, generator].map((each) => encodeSrpBase64(bigIntToBytes(each)));
  return lineOf([GROUP, ...numbers, name, "", ""]);
}

export function writeSrpFile({ users, groups: defined, comments }: SrpFile): string {
  const groups = new Map(defined.map((group) => [group.name, group]));
  const lines = new Map<string, string>();
  for (const user of users) {
    const { username, group, salt, verifier } = copyVerifier(user);
    const earlier = groups.get(group.name) ?? group;
    if (earlier.prime !== group.prime || earlier.generator !== group.generator) {
      unwritable("two groups have the same name");
    }
    if (lines.has(username)) unwritable("two users have the same name");
    if (salt[0] === 0) unwritable("a salt starts with a zero byte, which the format would lose");
    groups.set(group.name, group);
    const numbers = [verifier, salt].map(encodeSrpBase64);
    const status = user.revoked ? REVOKED : VALID;
    lines.set(username, lineOf([status, ...numbers, username, group.name, user.info ?? ""]));
  }
  const ownGroups = [...groups.values()].filter((each) => findSrpGroup(each)?.name !== each.name);
  return [comments, ...ownGroups.map(groupLine), ...lines.values()].join("");
}

/** Writes a file that `openssl srp` reads. The verifiers must have been made with SHA-1. */
export function encodeSrpFile(users: readonly SrpUser[]): string {
  if (!Array.isArray(users)) unwritable("the users must be an array");
  return writeSrpFile({ users, groups: [], comments: "" });
}
