// A password from a line of a file or a stream. Tinsel reads text as editors save it, and OpenSSL
// reads bytes, so the two can differ. Each mode must keep decrypting what it encrypted earlier.
import { equalBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { decodeText } from "../core/text.ts";
import type { Io } from "./io.ts";
import { rawBytes, rawText } from "./raw_text.ts";

/** How OpenSSL cuts a line. */
export interface LineRule {
  readonly maxLength: number;
  readonly dropsCarriageReturn?: boolean;
}

/** The rule for `-pass`, `-passin` and `-passout`. */
export const PASS_RULE: LineRule = { maxLength: 1023 };

function textLines(file: Uint8Array): string[] | undefined {
  try {
    return decodeText(file).match(/[^\n]*\n|[^\n]+/g)?.map((line) => line.replace("\n", "")) ?? [];
  } catch (error) {
    if (error instanceof CryptoError && error.code === "INVALID_ENCODING") return undefined;
    throw error;
  }
}

/** The passwords of one file. As in OpenSSL, each use takes the next line. */
export class PasswordLines {
  readonly #name: string;
  readonly #io: Io;
  /** The unread lines, unless the file is to be read as bytes. */
  readonly #lines: string[] | undefined;
  #bytes: Uint8Array;

  constructor(file: Uint8Array, name: string, io: Io) {
    this.#name = name;
    this.#io = io;
    this.#lines = io.asOpenssl ? undefined : textLines(file);
    this.#bytes = file;
  }

  #nextBytes({ maxLength, dropsCarriageReturn }: LineRule): Uint8Array | undefined {
    if (this.#bytes.length === 0) return undefined;
    const most = this.#bytes.subarray(0, maxLength);
    const line = most.subarray(0, most.indexOf(10) + 1 || most.length);
    this.#bytes = this.#bytes.subarray(line.length);
    let end = line.at(-1) === 10 ? line.length - 1 : line.length;
    while (dropsCarriageReturn && line[end - 1] === 13) end--;
    return line.subarray(0, line.includes(0) ? line.indexOf(0) : end);
  }

  #warn(text: string): void {
    this.#io.warn(`Warning: ${text}\n`);
  }

  /** The next password, as raw text. */
  next(rule: LineRule): string | undefined {
    const available = this.#bytes.length;
    const bytes = this.#nextBytes(rule);
    if (!this.#lines) {
      const isCut = bytes && !this.#io.asOpenssl && bytes.length < available - 1;
      if (isCut) {
        this.#warn(`as in OpenSSL, only ${bytes.length} bytes of ${this.#name} are the password`);
      }
      return bytes && rawText(bytes);
    }
    const line = this.#lines.shift();
    if (line === undefined) return undefined;
    // As in OpenSSL, blank lines and spaces are significant, but they are invisible in an editor.
    if (line === "") this.#warn(`the line of ${this.#name} is blank, so the password is empty`);
    else if (line !== line.trim()) {
      this.#warn(`the white space around the line of ${this.#name} is part of the password`);
    }
    if (!bytes || !equalBytes(bytes, rawBytes(line))) {
      this.#warn(
        `OpenSSL reads a different password from ${this.#name}, which has a CR, a BOM, a NUL or a ` +
          `line of over ${rule.maxLength} bytes. TINSEL_AS_OPENSSL=1 reads it as OpenSSL does`,
      );
    }
    return line;
  }
}
