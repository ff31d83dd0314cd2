import { timingSafeEqual } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { randomBytes } from "../core/random.ts";
import { disposedError } from "../core/secret.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { hmac } from "../evp/mac/hmac.ts";
import { notNull } from "./libcrypto.ts";
import { CK, CKR, WORD } from "./pkcs11_abi.ts";
import {
  check,
  memory,
  type Pkcs11Library,
  type TokenState,
  words,
  wordsOf,
} from "./pkcs11_library.ts";
import type { Pkcs11Token } from "./pkcs11_tokens.ts";

const MAX_OBJECTS = 1024;
const MAX_ATTRIBUTE_LENGTH = 1 << 20;
/** Room for the signature of the largest modulus. */
const MAX_SIGNATURE_LENGTH = 4096;

/** A mechanism with its parameter, or an attribute with its value. */
export type Typed = readonly [type: number, value?: Uint8Array];

function pinChecker(pin: Uint8Array): (pin: Uint8Array) => boolean {
  const key = randomBytes(32), tag = hmac(sha256, key, pin);
  return (other) => timingSafeEqual(hmac(sha256, key, other), tag);
}

/** A read-only session with a token. Closing a token's last session logs out. */
export class Session implements Disposable {
  readonly token: Pkcs11Token;
  readonly #library: Pkcs11Library;
  readonly #state: TokenState;
  readonly #closed: () => void;
  #handle?: bigint;

  constructor(library: Pkcs11Library, token: Pkcs11Token, closed: () => void) {
    const handle = words(0);
    const result = library.call.C_OpenSession(
      token.slot,
      CK.CKF_SERIAL_SESSION,
      null,
      null,
      handle,
    );
    check("open a session", result);
    this.token = token;
    this.#library = library;
    this.#closed = closed;
    this.#handle = wordsOf(handle)[0];
    this.#state = library.tokens.get(token.slot) ?? { sessions: 0 };
    this.#state.sessions++;
    library.tokens.set(token.slot, this.#state);
  }

  #live(): bigint {
    if (this.#handle === undefined) throw disposedError("PKCS#11 key");
    return this.#handle;
  }

  #logInAs(user: number, pin: Uint8Array | undefined): boolean {
    const given = pin ? notNull(pin) : null;
    const result = this.#library.call.C_Login(this.#live(), user, given, pin?.length ?? 0);
    const tolerated = user === CK.CKU_USER ? [CKR.USER_ALREADY_LOGGED_IN] : [];
    return check(`log in to "${this.token.label}"`, result, ...tolerated);
  }

  /** Without a PIN, the token must have a PIN pad. */
  logIn(pin: Uint8Array | undefined): void {
    const { label, hasPinPad } = this.token;
    if (!pin && !hasPinPad) {
      throw new CryptoError("PASSWORD_REQUIRED", `The token "${label}" needs the \`pin\` option`);
    }
    if (this.#logInAs(CK.CKU_USER, pin)) {
      this.#state.isPin = pin && pinChecker(pin);
    } else if (this.#state.isPin && !(pin && this.#state.isPin(pin))) {
      // A token that is already logged in accepts any PIN without checking it.
      throw new CryptoError("WRONG_PASSWORD", `Cannot log in to "${label}": the PIN is wrong`);
    }
  }

  /** The objects of a class that have the given attributes. */
  find(objectClass: number, attributes: readonly Typed[]): bigint[] {
    const { call } = this.#library, session = this.#live();
    const template = this.#library.pack([[CK.CKA_CLASS, words(objectClass)], ...attributes]);
    check("search the token", call.C_FindObjectsInit(session, template, attributes.length + 1));
    const [found, batch, count] = [[] as bigint[], memory(64 * WORD), words(0)];
    try {
      do {
        if (found.length > MAX_OBJECTS) {
          throw new CryptoError("LIMIT_EXCEEDED", `The URI matches over ${MAX_OBJECTS} objects`);
        }
        check("search the token", call.C_FindObjects(session, batch, 64, count));
        found.push(...wordsOf(batch).subarray(0, Number(wordsOf(count)[0])));
      } while (wordsOf(count)[0] > 0n);
    } finally {
      call.C_FindObjectsFinal(session);
    }
    return found;
  }

  /** An attribute's value, unless the object lacks or hides it. */
  attribute(object: bigint, type: number): Uint8Array | undefined {
    const read = (room?: Uint8Array): [length: number, bytes: Uint8Array] | undefined => {
      const template = this.#library.pack([[type, room]]);
      const result = this.#library.call.C_GetAttributeValue(this.#live(), object, template, 1);
      if (check("read an object", result, CKR.ATTRIBUTE_TYPE_INVALID, CKR.ATTRIBUTE_SENSITIVE)) {
        return [Number(wordsOf(template)[2]), template.subarray(3 * WORD)];
      }
    };
    const [size] = read() ?? [Infinity];
    const value = size <= MAX_ATTRIBUTE_LENGTH ? read(new Uint8Array(size)) : undefined;
    return value?.[1].slice(0, Math.min(value[0], size));
  }

  /** `authenticate` is for a key that requires the PIN again for each use. */
  sign(
    key: bigint,
    mechanism: Typed,
    data: Uint8Array,
    authenticate?: { readonly pin?: Uint8Array },
  ): Uint8Array {
    const { call } = this.#library, session = this.#live();
    const [signature, length] = [memory(MAX_SIGNATURE_LENGTH), words(MAX_SIGNATURE_LENGTH)];
    const finish = (): number | bigint =>
      call.C_Sign(session, data, data.length, signature, length);
    check("sign", call.C_SignInit(session, this.#library.pack([mechanism]), key));
    try {
      if (authenticate) this.#logInAs(CK.CKU_CONTEXT_SPECIFIC, authenticate.pin);
    } catch (error) {
      finish(); // Nothing else ends the operation that has begun.
      throw error;
    }
    check("sign", finish());
    return signature.slice(0, Number(wordsOf(length)[0]));
  }

  [Symbol.dispose](): void {
    if (this.#handle === undefined) return;
    this.#library.call.C_CloseSession(this.#handle);
    this.#handle = undefined;
    if (--this.#state.sessions === 0) this.#library.tokens.delete(this.token.slot);
    this.#closed();
  }
}
