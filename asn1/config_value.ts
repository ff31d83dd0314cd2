// The quoting rules of config(5).
import { CryptoError } from "../core/error.ts";
import { replaceEach, TextJoiner } from "../core/text.ts";

/** The offset just past the quoted text that opens at `start`. One left open runs to the end. */
function skipQuoted(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== text[start]) at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** Cuts a line at the first `#` that is neither quoted nor escaped. */
export function stripComment(line: string): string {
  for (let at = 0; at < line.length;) {
    if (line[at] === "#") return line.slice(0, at);
    if (line[at] === '"' || line[at] === "'") at = skipQuoted(line, at);
    else at += line[at] === "\\" ? 2 : 1;
  }
  return line;
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b" };

/** Removes quotes and escapes, and puts in the values of `$name`, `${name}` and `$section::name`. */
export function expandValue(
  text: string,
  dollarInNames: boolean,
  lookUp: (section: string | undefined, name: string) => string,
): string {
  const variable = dollarInNames
    ? /\$([{(])(?:([\w$]*)::)?([\w$]*)/y
    : /\$([{(])?(?:(\w*)::)?(\w*)/y;
  const plain = /.[^$"'\\]*/sy;
  const value = new TextJoiner();
  for (let at = 0; at < text.length;) {
    const character = text[at];
    variable.lastIndex = at;
    const match = character === "$" ? variable.exec(text) : null;
    if (match) {
      at = variable.lastIndex;
      if (match[1] && text[at++] !== (match[1] === "{" ? "}" : ")")) {
        throw new CryptoError("INVALID_CONFIG", "a variable has no closing bracket");
      }
      value.add(lookUp(match[2], match[3]));
    } else if (character === '"' || character === "'") {
      const end = skipQuoted(text, at);
      value.add(replaceEach(text.slice(at + 1, end - 1), /\\(.?)/gs, (escape) => escape[1]));
      at = end;
    } else if (character === "\\") {
      value.add(ESCAPES[text[at + 1]] ?? text[at + 1] ?? "");
      at += 2;
    } else {
      plain.lastIndex = at;
      value.add(plain.exec(text)![0]);
      at = plain.lastIndex;
    }
  }
  return value.finish();
}

/** Parses TRUE, yes, N and the like, or returns undefined. */
export function parseBoolean(text: string): boolean | undefined {
  return /^(true|yes|y)$/i.test(text) || (/^(false|no|n)$/i.test(text) ? false : undefined);
}

/** Reads a decimal or `0x` number, or gives undefined. The bounds keep the work short. */
export function parseInteger(text: string): bigint | undefined {
  const match = /^(-?)(\d{1,100000}|0x[\da-f]{1,1000000})$/i.exec(text);
  return match ? BigInt(match[2]) * (match[1] ? -1n : 1n) : undefined;
}

const MAX_LIST_ITEMS = 250_000;

/**
 * Splits a value at its commas. The count is limited, because even a tiny item costs much memory.
 */
export function splitAtCommas(text: string): string[] {
  const commas = /,/g;
  for (let items = 1; commas.test(text); items++) {
    if (items === MAX_LIST_ITEMS) {
      throw new CryptoError("LIMIT_EXCEEDED", `A list has more than ${MAX_LIST_ITEMS} items`);
    }
  }
  return text.split(",");
}
