// Arguments, variables and passwords are bytes, which need not be UTF-8. Inside the command, each
// byte of such a text above 127 is represented by a lone surrogate, U+DC80 to U+DCFF, so that none
// is lost.
import { toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { tryDecodeUtf8 } from "../core/text.ts";
import { currentProcess, fileSystem } from "./system.ts";

const RAW_BYTE = /([\udc80-\udcff])/u;
const REPLACEMENT = "\ufffd";
const OPT_OUT = "TINSEL_REPLACE_INVALID_UTF8";

/** How to open what was encrypted under a password whose bytes had been replaced. */
export const REPLACEMENT_REMEDY: string =
  `Tinsel 0.1.0 replaced bytes that are not UTF-8. To open what it encrypted, set ${OPT_OUT}=1`;

/** Bytes as text from which {@linkcode rawBytes} gets them back. */
export function rawText(bytes: Uint8Array): string {
  return tryDecodeUtf8(bytes) ??
    Array.from(bytes, (byte) => String.fromCharCode(byte < 128 ? byte : 0xdc00 + byte)).join("");
}

/** Whether a text stands for bytes that are not UTF-8. */
export function hasRawBytes(text: string): boolean {
  return RAW_BYTE.test(text);
}

/** The bytes that the user gave. */
export function rawBytes(text: string): Uint8Array {
  if (!hasRawBytes(text)) return toBytes(text);
  return Uint8Array.from(
    text.split(RAW_BYTE)
      .flatMap((part, at) => at % 2 === 1 ? part.charCodeAt(0) & 255 : [...toBytes(part)]),
  );
}

/** Refuses bytes that are not UTF-8 where text is required, as in a name. */
export function requireUtf8<Text extends string | undefined>(text: Text, what: string): Text {
  if (text === undefined || !hasRawBytes(text)) return text;
  throw new CryptoError("INVALID_ENCODING", `${what} has bytes that are not UTF-8`);
}

/** The runtimes replace invalid UTF-8 with U+FFFD, so the original bytes come from /proc. */
function originals(file: "cmdline" | "environ", what: string): string[] {
  let bytes: Uint8Array;
  try {
    bytes = fileSystem().readFileSync(`/proc/self/${file}`);
  } catch {
    throw new CryptoError(
      "INVALID_ENCODING",
      `${what} is not UTF-8, and this system does not expose its raw bytes. Put a password in a file. ` +
        REPLACEMENT_REMEDY,
    );
  }
  const texts: string[] = [];
  for (let start = 0, end; (end = bytes.indexOf(0, start)) >= 0; start = end + 1) {
    texts.push(rawText(bytes.subarray(start, end)));
  }
  return texts;
}

function isDamaged(text: string | undefined): boolean {
  return text !== undefined && text.includes(REPLACEMENT) && currentProcess().env[OPT_OUT] !== "1";
}

/** Restores the original bytes in those `args` that are arguments of this process. */
export function withRealBytes(args: readonly string[]): readonly string[] {
  const { argv } = currentProcess();
  const isOwn = (text: string, at: number): boolean => argv.at(at - args.length) === text;
  if (!args.some((text, at) => isDamaged(text) && isOwn(text, at))) return args;
  const real = originals("cmdline", "An argument");
  return args.map((text, at) =>
    isDamaged(text) && isOwn(text, at) ? real.at(at - args.length)! : text
  );
}

/** A variable of this process, with its real bytes. */
export function processVariable(name: string): string | undefined {
  let value: string | undefined;
  try {
    value = currentProcess().env[name];
    if (!isDamaged(value)) return value;
  } catch (error) {
    // Deno refuses to give such a variable at all.
    if (!/not valid unicode/.test(String(error))) throw error;
  }
  const entry = originals("environ", `The variable ${name}`)
    .find((each) => each.startsWith(`${name}=`));
  return entry?.slice(name.length + 1) ?? value;
}
