// The text form of the embedded kernels, a sixteenth shorter than base64. It trusts its input.

/** Printable characters that no string literal, comment or script element needs to escape. */
const DIGITS =
  "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#%&()+,-.:;=>?@[]^_{|}";

/** Writes each four bytes as five digits, after padding them with zeros to a multiple of four. */
export function encodeBase85(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const word = [0, 1, 2, 3].reduce((sum, i) => sum * 256 + (bytes[at + i] ?? 0), 0);
    for (let place = 4; place >= 0; place--) text += DIGITS[Math.floor(word / 85 ** place) % 85];
  }
  return text;
}

/** The bytes with their padding. */
export function decodeBase85(text: string): Uint8Array {
  const values = new Uint8Array(128);
  for (let value = 0; value < 85; value++) values[DIGITS.charCodeAt(value)] = value;
  const codes = new TextEncoder().encode(text);
  const bytes = new Uint8Array(codes.length / 5 * 4);
  // This runs once, in the interpreter, where an inner loop would cost more than the work in it.
  for (let at = 0, i = 0; i < codes.length; at += 4, i += 5) {
    const high = (values[codes[i]] * 85 + values[codes[i + 1]]) * 85 + values[codes[i + 2]];
    const word = (high * 85 + values[codes[i + 3]]) * 85 + values[codes[i + 4]];
    bytes[at] = word >>> 24;
    bytes[at + 1] = word >>> 16;
    bytes[at + 2] = word >>> 8;
    bytes[at + 3] = word;
  }
  return bytes;
}
