import { type Input, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { refuseLostOptions, requireOptions } from "../core/options.ts";
import { disposedError, Secret } from "../core/secret.ts";
import { trace } from "../core/trace.ts";
import { type PrivateKey, PublicKey } from "../evp/key/key.ts";
import { sourceOf } from "../evp/keyfile/parse_key.ts";
import type { AlgorithmOptions } from "../evp/lookup.ts";
import { withKeyMethod } from "../provider/key_method.ts";
import { parseCertificate } from "../x509/certificate.ts";
import type { Certificate } from "../x509/types.ts";
import { CK } from "./pkcs11_abi.ts";
import { publicHalfOf, tokenMethod } from "./pkcs11_key.ts";
import { Pkcs11Library } from "./pkcs11_library.ts";
import { Session, type Typed } from "./pkcs11_session.ts";
import { listTokens, type Pkcs11Token, selectToken } from "./pkcs11_tokens.ts";
import { parsePkcs11Uri, type Pkcs11Uri } from "./pkcs11_uri.ts";
import { loadFfi } from "./runtime.ts";

/** How to log in to a token. */
export interface Pkcs11LoginOptions {
  /** The user's PIN. Default: the URI's `pin-value`, or else the token's PIN pad. */
  readonly pin?: Input;
}

/** Options of {@linkcode Pkcs11Module.findKey}. */
export interface Pkcs11KeyOptions extends Pkcs11LoginOptions, AlgorithmOptions {
  /**
   * The matching public key. Default: the public key or certificate on the token with the same ID.
   */
  readonly publicKey?: PublicKey;
}

/** An open PKCS#11 module. Disposing of it ends the sessions of all its keys. */
export interface Pkcs11Module extends Disposable {
  /** The tokens that are present and initialized. */
  tokens(): Pkcs11Token[];
  /**
   * Logs in and returns a private key. The URI must match exactly one token, and one key on it. The
   * key signs with RSA or ECDSA and cannot be exported. Disposing of a token's last key logs out.
   */
  findKey(uri: string, options?: Pkcs11KeyOptions): PrivateKey;
  /**
   * Returns the certificates that match a URI's `id` and `object`, ignoring its `type`. It logs in
   * only if there is a PIN.
   */
  findCertificates(uri: string, options?: Pkcs11LoginOptions): Certificate[];
}

function pinOf({ query }: Pkcs11Uri, options: Pkcs11LoginOptions): Uint8Array | undefined {
  const pin = requireOptions(options).pin ?? query["pin-value"];
  refuseLostOptions(options, { publicKey: 1, algorithms: 1 });
  if (pin !== undefined) return toBytes(pin, "PIN");
  // Only now: along with a PIN, a `password` belongs to something else in the caller's settings.
  refuseLostOptions(options, { pin: "password passphrase" });
  if (query["pin-source"] === undefined) return undefined;
  const message = "Tinsel does not open the URI's pin-source. Read it, and pass the `pin` option";
  throw new CryptoError("PASSWORD_REQUIRED", message);
}

function templateOf({ path, id }: Pkcs11Uri): Typed[] {
  const all: Typed[] = [
    [CK.CKA_ID, id],
    [CK.CKA_LABEL, path.object === undefined ? undefined : toBytes(path.object)],
  ];
  return all.filter(([, value]) => value);
}

function onlyKey(session: Session, uri: Pkcs11Uri): bigint {
  const keys = session.find(CK.CKO_PRIVATE_KEY, templateOf(uri));
  if (keys.length === 1) return keys[0];
  const place = `on the token "${session.token.label}"`;
  throw keys.length === 0
    ? new CryptoError("KEY_NOT_FOUND", `No private key ${place} matches the URI`)
    : new CryptoError("AMBIGUOUS_URI", `${keys.length} keys ${place} match. Add id= or object=`);
}

class OpenModule implements Pkcs11Module {
  #library?: Pkcs11Library;
  /** The open sessions, each with the PIN that its key needs again. */
  readonly #sessions = new Map<Session, Secret | undefined>();

  constructor(library: Pkcs11Library) {
    this.#library = library;
  }

  #live(): Pkcs11Library {
    if (this.#library) return this.#library;
    throw disposedError("PKCS#11 module");
  }

  #open({ path }: Pkcs11Uri): Session {
    const session: Session = new Session(this.#live(), selectToken(this.#live(), path), () => {
      this.#sessions.get(session)?.dispose();
      this.#sessions.delete(session);
    });
    this.#sessions.set(session, undefined);
    return session;
  }

  tokens(): Pkcs11Token[] {
    return listTokens(this.#live());
  }

  findKey(text: string, options: Pkcs11KeyOptions = {}): PrivateKey {
    const uri = parsePkcs11Uri(text), pin = pinOf(uri, options), given = options.publicKey;
    if ((uri.path.type ?? "private") !== "private") {
      throw new CryptoError(
        "INVALID_URI",
        `The URI is for a ${uri.path.type} object, not a private key`,
      );
    }
    if (
      given !== undefined &&
      !(given instanceof PublicKey && /^(rsa|ec$)/.test(given.algorithm.type))
    ) {
      throw new CryptoError("INVALID_ARGUMENT", "The publicKey must be an RSA or EC PublicKey");
    }
    const session = this.#open(uri);
    try {
      if (pin || session.token.needsLogin) session.logIn(pin);
      const object = onlyKey(session, uri);
      const publicKey = given ?? publicHalfOf(session, object, sourceOf(options));
      const asksAgain = session.attribute(object, CK.CKA_ALWAYS_AUTHENTICATE)?.[0];
      const repeatedLogin = asksAgain ? { pin: pin && new Secret(pin) } : undefined;
      this.#sessions.set(session, repeatedLogin?.pin);
      trace("provider", () => `Found a ${publicKey.algorithm.name} key on ${session.token.uri}`);
      return withKeyMethod(publicKey, tokenMethod(session, object, repeatedLogin));
    } catch (error) {
      session[Symbol.dispose]();
      throw error;
    }
  }

  findCertificates(text: string, options: Pkcs11LoginOptions = {}): Certificate[] {
    const uri = parsePkcs11Uri(text),
      pin = pinOf({ ...uri, query: { "pin-value": uri.query["pin-value"] } }, options);
    using session = this.#open(uri);
    if (pin) session.logIn(pin);
    return session.find(CK.CKO_CERTIFICATE, templateOf(uri))
      .flatMap((object) => session.attribute(object, CK.CKA_VALUE) ?? [])
      .map((der) => parseCertificate(der));
  }

  [Symbol.dispose](): void {
    this.#library = undefined;
    for (const session of [...this.#sessions.keys()]) session[Symbol.dispose]();
  }
}

/**
 * Loads a PKCS#11 module, such as a smart card's or an HSM's, on Deno or Bun under Linux or macOS.
 * Its code runs with all of the program's permissions, so Tinsel never loads a URI's `module-path`
 * itself. Calls to the token are synchronous.
 */
export async function openPkcs11(path: string): Promise<Pkcs11Module> {
  if (typeof path !== "string" || !path) {
    throw new CryptoError("INVALID_ARGUMENT", "The PKCS#11 module's path must be a string");
  }
  const ffi = await loadFfi();
  if (!ffi || ffi.system === "windows") {
    throw new CryptoError("UNSUPPORTED_OPERATION", "PKCS#11 needs Deno or Bun, on Linux or macOS");
  }
  try {
    return new OpenModule(Pkcs11Library.open(ffi, path));
  } catch (cause) {
    const message = `Cannot use the PKCS#11 module ${path}: ${Object(cause).message}`;
    throw new CryptoError("PKCS11_FAILED", message, { cause });
  }
}
