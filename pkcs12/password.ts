// The ways in which PKCS#12 implementations encode a password.
import { type Bytes, copyBytes, dataView, equalBytes, type Input } from "../core/bytes.ts";
import { decodeLatin1, tryDecodeUtf8 } from "../core/text.ts";

/** One implementation's encodings of a password. */
export interface PasswordForm {
  /** For traces. */
  readonly name: string;
  /** What PBES1, PBES2 and PBMAC1 take. */
  readonly utf8: Uint8Array;
  /** What PKCS#12's own derivation takes. */
  readonly bmp: Uint8Array;
}

/** UTF-16, big-endian. Unlike a true BMPString it takes surrogate pairs, as every peer does. */
export function encodeUtf16(text: string): Bytes {
  const bytes = new Uint8Array(2 * text.length);
  const view = dataView(bytes);
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i));
  return bytes;
}

/** RFC 7292 §B.1 and RFC 9879 §6. Bytes that are not UTF-8 are Latin-1, as in OpenSSL. */
export function standardForm(password: Input): PasswordForm {
  const utf8 = copyBytes(password, "password");
  const text = typeof password === "string" ? password : tryDecodeUtf8(utf8) ?? decodeLatin1(utf8);
  return { name: "standard", utf8, bmp: encodeUtf16(text + "\0") };
}

/** The standard form, then the nonstandard ones of other implementations. */
export function passwordForms(password: Input): PasswordForm[] {
  const standard = standardForm(password);
  const { utf8, bmp } = standard;
  if (utf8.length === 0) return [standard, { name: "absent", utf8, bmp: utf8 }];
  return [
    standard,
    // Before 1.1.0, OpenSSL widened each byte of the password as if it were a character.
    { name: "old OpenSSL", utf8, bmp: encodeUtf16(decodeLatin1(utf8) + "\0") },
    // Old versions of NSS gave UTF-16 to PBES2 as well.
    { name: "old NSS", utf8: bmp, bmp },
  ];
}

/** Removes the forms whose bytes, in the given encoding, repeat those of an earlier form. */
export function distinctForms(
  forms: readonly PasswordForm[],
  encoding: "utf8" | "bmp",
): PasswordForm[] {
  return forms.filter((form) =>
    forms.find((other) => equalBytes(other[encoding], form[encoding])) === form
  );
}

/** Wipes the encodings. */
export function wipeForms(forms: readonly PasswordForm[]): void {
  for (const { utf8, bmp } of forms) {
    utf8.fill(0);
    bmp.fill(0);
  }
}
