// Reads one structure from standard input and not a byte more, so that the next command of a loop
// such as `while tinsel x509; do :; done` finds the next one. A pipe cannot be rewound, so each
// read asks only for what must still belong to the structure.
import { decodeLatin1 } from "../core/text.ts";

/** Reads up to `count` bytes. Returns none at EOF. */
export type ReadUpTo = (count: number) => Promise<Uint8Array>;

/** Less than any block's body and last line together. */
const SEARCH_STEP = 64;
/** Input with no PEM block within this many bytes is assumed not to be PEM, and is read in bulk. */
const SEARCH_LENGTH = 1 << 20;
const SHORTEST_LAST_LINE = "-----END X-----".length;

/**
 * The total length of a DER SEQUENCE with this header. Undefined unless the length is in long form.
 */
function sequenceLength(start: string): number | undefined {
  const size = start.charCodeAt(1) - 0x80;
  if (start[0] !== "\x30" || !(size >= 1 && size <= 4) || start.length < 2 + size) return undefined;
  const digits = Array.from(start.slice(2, 2 + size), (digit) => digit.charCodeAt(0));
  return 2 + size + digits.reduce((length, digit) => 256 * length + digit);
}

function base64Length(text: string): number {
  return text.replace(/[^A-Za-z0-9+/=]+/g, "").length;
}

/** Reads to the end of a block, whose body starts with `body`. */
async function finishBlock(next: (count: number) => Promise<string>, body: string): Promise<void> {
  while (body.length < 16) {
    const more = await next(16 - body.length);
    if (!more) return;
    body += more;
  }
  const start = /^\s*([A-Za-z0-9+/]{8})/.exec(body);
  const length = start && sequenceLength(atob(start[1]));
  let left = Math.floor((length ?? 0) * 4 / 3) - base64Length(body);
  const endsLinesInCr = /^[ \t]*\r[^\r\n]/.test(body);
  const lastLine = endsLinesInCr ? /-----END .*-----.*\r/ : /-----END .*?-----[ \t\r]*[^ \t\r]/;
  while (!lastLine.test(body)) {
    body = body.slice(-256);
    const more = await next(Math.max(left, /-[^\n]*$/.test(body) ? 1 : SHORTEST_LAST_LINE));
    if (!more) return;
    left -= base64Length(more);
    body += more;
  }
}

/**
 * Calls `read` until it has given one DER sequence, a PEM block with such a label, or everything.
 */
export async function consumeStructure(read: ReadUpTo, label: RegExp): Promise<void> {
  const next = async (count: number): Promise<string> => decodeLatin1(await read(count));
  let text = "";
  for (let more; text.length < 6 && (more = await next(6 - text.length));) text += more;
  const length = sequenceLength(text);
  if (length !== undefined) {
    for (let left = length - text.length, count = 1; left > 0 && count > 0; left -= count) {
      count = (await read(left)).length;
    }
    return;
  }
  const firstLine = new RegExp(`-----BEGIN [^-\\r\\n]*(?:${label.source})-----`);
  for (let searched = 0;; searched += SEARCH_STEP) {
    const match = firstLine.exec(text);
    if (match) return await finishBlock(next, text.slice(match.index + match[0].length));
    const more = await next(searched < SEARCH_LENGTH ? SEARCH_STEP : Infinity);
    if (!more) return;
    text = text.slice(-128) + more;
  }
}
