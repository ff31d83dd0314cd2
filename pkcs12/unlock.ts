// Tries a password, in each of its encodings, on a file's MAC and encrypted parts.
import { decodeElement } from "../asn1/element.ts";
import { TAG_SEQUENCE } from "../asn1/tags.ts";
import { timingSafeEqual } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { trace } from "../core/trace.ts";
import type { Work } from "../core/work.ts";
import { decryptWithPassword, describePasswordEncryption } from "../evp/keyfile/pbe.ts";
import { decryptionCost } from "./budget.ts";
import { computeMac, decodeMacScheme, describeMac, macCost } from "./mac.ts";
import type { Pkcs12Outline, Sealed } from "./outline.ts";
import { distinctForms, type PasswordForm, passwordForms, wipeForms } from "./password.ts";
import type { MacData } from "./schemas.ts";
import type { ParsePkcs12Options } from "./types.ts";

/** Detects a wrong password that passed the padding check. RC4 has no padding at all. */
function isSequence(plaintext: Uint8Array): boolean {
  try {
    return decodeElement(plaintext, { limits: { maxDepth: 1000 } }).tag === TAG_SEQUENCE;
  } catch (error) {
    if (error instanceof CryptoError) return false;
    throw error;
  }
}

/** Applies the caller's passwords to a file, in each form that a writer may have used. */
export class Unlocker {
  readonly #outline: Pkcs12Outline;
  readonly #options: ParsePkcs12Options;
  readonly #macForms: PasswordForm[];
  #forms: PasswordForm[];
  #macVerified = false;

  constructor(outline: Pkcs12Outline, options: ParsePkcs12Options) {
    this.#outline = outline;
    this.#options = options;
    this.#macForms = passwordForms(options.macPassword ?? options.password ?? "");
    // Where Java gives a key a password of its own, the certificates keep that of the MAC.
    this.#forms = [...passwordForms(options.password ?? ""), ...this.#macForms];
  }

  /** Verifies the MAC as the options require, or throws. Returns whether a MAC was verified. */
  *authenticate(): Work<boolean> {
    const { macData } = this.#outline;
    if (this.#options.insecureSkipMac === true) trace("pkcs12", () => "Skipping the MAC, as asked");
    else if (macData) yield* this.#verifyMac(macData);
    else this.#acceptMissingMac();
    return this.#macVerified;
  }

  /** Decrypts a key or a list of bags. The caller must wipe the result. */
  *decrypt(sealed: Sealed, what: string): Work<Uint8Array> {
    const { encryption } = sealed;
    trace("pkcs12", () => `Decrypting ${what} with ${describePasswordEncryption(encryption)}`);
    const forms = distinctForms(this.#forms, encryption.scheme === "pkcs12" ? "bmp" : "utf8");
    for (const form of forms) {
      // The outline has already counted the first attempt against the limit.
      if (form !== forms[0]) {
        this.#outline.work.spend("maxTotalIterations", decryptionCost(encryption));
      }
      const plaintext = yield* this.#tryDecrypt(sealed, form);
      if (!plaintext) continue;
      this.#prefer(form);
      return plaintext;
    }
    throw this.#refusal(
      this.#macVerified
        ? `the MAC is right, but ${what} has another password. Give that as \`password\`, and the MAC's as \`macPassword\``
        : "the password is wrong, or the file is damaged",
    );
  }

  /** Wipes the passwords. */
  wipe(): void {
    wipeForms(this.#forms);
  }

  /**
   * An attacker can strip the MAC and substitute bags, so a MAC is required if a password is given.
   */
  #acceptMissingMac(): void {
    trace("pkcs12", () => "The file has no MAC");
    const hasPassword = this.#forms.some(({ utf8 }) => utf8.length > 0);
    if (!hasPassword || this.#options.insecureAllowMissingMac === true) return;
    throw new CryptoError(
      "MISSING_MAC",
      "The PKCS#12 file has no MAC, so its integrity cannot be verified. " +
        "If you trust where it came from, pass insecureAllowMissingMac: true",
    );
  }

  *#verifyMac(macData: MacData): Work<void> {
    const { source, limits, work, content } = this.#outline;
    const scheme = decodeMacScheme(macData, source, limits);
    trace("pkcs12", () => `Checking the MAC: ${describeMac(scheme)}`);
    const forms = scheme.type === "pbmac1"
      ? this.#macForms.slice(0, 1)
      : distinctForms(this.#macForms, "bmp");
    for (const form of forms) {
      work.spend("maxTotalIterations", macCost(scheme));
      if (!timingSafeEqual(yield* computeMac(scheme, form, content), macData.mac.value)) continue;
      trace("pkcs12", () => `The MAC matches, with the ${form.name} form of the password`);
      this.#macVerified = true;
      return this.#prefer(form);
    }
    trace("pkcs12", () => "The MAC does not match");
    // Do not decrypt to tell the two causes apart: that would be a padding oracle.
    throw this.#refusal("the password is wrong, or the file has been changed");
  }

  *#tryDecrypt(sealed: Sealed, form: PasswordForm): Work<Uint8Array | undefined> {
    const { identifier, ciphertext } = sealed;
    const { source, limits } = this.#outline;
    try {
      const plaintext = yield* decryptWithPassword(identifier, ciphertext, form, source, limits);
      if (isSequence(plaintext)) return plaintext;
      plaintext.fill(0);
    } catch (error) {
      if (!(error instanceof CryptoError) || error.code !== "WRONG_PASSWORD") throw error;
    }
    return undefined;
  }

  #prefer(form: PasswordForm): void {
    this.#forms = [form, ...this.#forms.filter((other) => other !== form)];
  }

  #refusal(cause: string): CryptoError {
    const given = this.#options.password ?? this.#options.macPassword ?? undefined;
    return given === undefined
      ? new CryptoError("PASSWORD_REQUIRED", "The PKCS#12 file needs a password, and none is given")
      : new CryptoError("WRONG_PASSWORD", `Cannot open the PKCS#12 file: ${cause}`);
  }
}
