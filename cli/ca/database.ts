// The files in which a CA keeps its state. A run holds their locks from its first read to its end.
import { configValue } from "../../asn1/config.ts";
import { integerHex } from "../../asn1/printed_text.ts";
import { encodeAsn1Time } from "../../asn1/time_text.ts";
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { printName } from "../../x509/text/print_name_flags.ts";
import type { Certificate } from "../../x509/types.ts";
import type { Io } from "../io.ts";
import { fileIdentity } from "../output_file.ts";
import { encodeIndex, type Index, type IndexRow, parseIndex } from "../shared/ca_index.ts";
import { readConfig } from "../shared/config.ts";
import { type ConfigSection, parseYesOrNo } from "../shared/config_section.ts";
import { parseFile } from "../shared/parse_file.ts";
import { encodeSerialFile, readSerialFile } from "../shared/serial_file.ts";

/** The row of a valid certificate. Its serial number stands in for an empty subject. */
export function rowOf({ subject, serialNumber, notAfter }: Certificate): IndexRow {
  if (serialNumber < 0n) {
    throw new CryptoError("INVALID_ARGUMENT", "The database cannot hold a negative serial number");
  }
  return {
    state: "V",
    expiry: encodeAsn1Time(notAfter),
    revocation: "",
    serial: serialNumber,
    file: "unknown",
    subject: printName(subject, "slash") || integerHex(serialNumber),
  };
}

/** `index.txt` with its `.attr`, and the files of serial and CRL numbers. */
export class Database {
  readonly #path: string;
  readonly #index: Index;
  readonly #hasUniqueSubjects: boolean;
  readonly #io: Io;
  /** The next number for each counter file that this run has used. */
  readonly #counters = new Map<string, bigint>();
  /** The content of the index and of those files when the run read them. */
  readonly #originals = new Map<string, Uint8Array>();
  #hasChanged = false;

  private constructor(path: string, index: Index, hasUniqueSubjects: boolean, io: Io) {
    this.#path = path;
    this.#index = index;
    this.#hasUniqueSubjects = hasUniqueSubjects;
    this.#io = io;
  }

  /** As in OpenSSL, `unique_subject` in the `.attr` file wins over that of the config. */
  static async open(settings: ConfigSection, access: "read" | "write", io: Io): Promise<Database> {
    const path = settings.required("database");
    if (access === "write") await io.lock(path);
    const file = await io.read(path);
    const index = parseFile(path, file, parseIndex);
    const attributes = io.exists(`${path}.attr`) && await readConfig(`${path}.attr`, io);
    const stored = attributes ? configValue(attributes, "default", "unique_subject") : undefined;
    const isUnique = parseYesOrNo(stored ?? settings.text("unique_subject") ?? "") ?? true;
    const database = new Database(path, index, isUnique, io);
    database.#originals.set(path, file);
    return database;
  }

  get rows(): ReadonlyMap<bigint, IndexRow> {
    return this.#index.rows;
  }

  /**
   * Takes the next number from a file. With `fresh`, a missing or empty file starts at that number.
   */
  async nextNumber(path: string, fresh?: bigint): Promise<bigint> {
    if (!this.#counters.has(path)) {
      // The file has its own lock, because several databases may share it.
      await this.#io.lock(path);
      this.#originals.set(path, await this.#readIfPresent(path) ?? new Uint8Array(0));
    }
    const number = this.#counters.get(path) ?? await readSerialFile(path, this.#io, fresh);
    this.#counters.set(path, number + 1n);
    return number;
  }

  /**
   * Refuses a new row whose serial number is taken, or whose subject is taken under
   * `unique_subject`.
   */
  requireRoomFor({ state, serial, subject }: IndexRow): void {
    if (this.rows.has(serial)) {
      throw new CryptoError(
        "INVALID_STATE",
        `Serial number ${integerHex(serial)} has already been issued. Check the serial file`,
      );
    }
    if (!this.#hasUniqueSubjects || state !== "V") return;
    const twin = [...this.rows.values()].find((row) =>
      row.state === "V" && row.subject === subject
    );
    if (!twin) return;
    throw new CryptoError(
      "INVALID_STATE",
      `There is already a certificate for ${subject}, with serial number ${
        integerHex(twin.serial)
      }. ` +
        `Revoke it, or set unique_subject = no in ${this.#path}.attr and the config`,
    );
  }

  /** Adds a row, or replaces the one with its serial number. */
  put(row: IndexRow): void {
    this.#index.rows.set(row.serial, row);
    this.#hasChanged = true;
  }

  async #readIfPresent(path: string): Promise<Uint8Array | undefined> {
    return this.#io.exists(path) ? await this.#io.read(path) : undefined;
  }

  /** `openssl ca` ignores the lock, and overwriting its change could undo a revocation. */
  async #replace(path: string, text: string): Promise<void> {
    const present = await this.#readIfPresent(path);
    const original = this.#originals.get(path);
    if (original && !equalBytes(original, present ?? new Uint8Array(0))) {
      throw new CryptoError(
        "INVALID_STATE",
        `Another program changed ${path} during this run, so nothing was written. Try again`,
      );
    }
    if (present) this.#io.output(`${path}.old`).write(present);
    this.#io.output(path).write(text);
  }

  /**
   * Queues the changed files for `commit`. The counters go first, so a run that is killed between
   * two files skips a number and never repeats one.
   */
  async save(): Promise<void> {
    for (const [path, next] of this.#counters) await this.#replace(path, encodeSerialFile(next));
    if (!this.#hasChanged) return;
    await this.#replace(this.#path, encodeIndex(this.#index));
    const answer = this.#hasUniqueSubjects ? "yes" : "no";
    await this.#replace(`${this.#path}.attr`, `unique_subject = ${answer}\n`);
  }

  /** Whether a path is a name of the index. */
  isAt(path: string): boolean {
    return fileIdentity(path) === fileIdentity(this.#path);
  }

  /** Whether a row has been added or replaced. */
  get hasChanged(): boolean {
    return this.#hasChanged;
  }
}
