import { CryptoError } from "./error.ts";

/** Where secrets live once secure memory is set up. */
export interface SecretStore {
  /** Returns zeroed bytes, which go back to the store at the latest when `owner` is collected. */
  allocate(length: number, owner: object): Uint8Array;
  /** Wipes and takes back what `allocate` returned. */
  release(bytes: Uint8Array): void;
}

let currentStore: SecretStore | undefined;

/** Directs new secrets to a store, or with undefined back to the heap. */
export function setSecretStore(store: SecretStore | undefined): void {
  currentStore = store;
}

/** The error for using a key or a context after it was disposed of. */
export function disposedError(what: string): CryptoError {
  return new CryptoError("DISPOSED", `Cannot use the ${what}: it has been disposed of`);
}

/** A private key's own copy of its bytes: in secure memory if that is set up, and never printed. */
export class Secret {
  readonly #store: SecretStore | undefined = currentStore;
  #bytes: Uint8Array | undefined;

  /** Copies `bytes`. The caller wipes its own if it no longer needs them. */
  constructor(bytes: Uint8Array) {
    this.#bytes = this.#store?.allocate(bytes.length, this) ?? new Uint8Array(bytes.length);
    this.#bytes.set(bytes);
  }

  /** The bytes themselves, to use at once and not to keep or hand out. Throws once disposed. */
  get bytes(): Uint8Array {
    if (!this.#bytes) throw disposedError("key");
    return this.#bytes;
  }

  /** Wipes the bytes. Doing so twice is harmless. */
  dispose(): void {
    this.#bytes?.fill(0);
    if (this.#bytes) this.#store?.release(this.#bytes);
    this.#bytes = undefined;
  }
}
