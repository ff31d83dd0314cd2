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
  const words = new DataView(new ArrayBuffer(text.length / 5 * 4));
  for (let at = 0, read = 0; read < text.length; at += 4) {
    let word = 0;
    for (const end = read + 5; read < end;) word = word * 85 + values[text.charCodeAt(read++)];
    words.setUint32(at, word);
  }
  return new Uint8Array(words.buffer);
}
