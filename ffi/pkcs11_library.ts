// A loaded PKCS#11 module: its functions, its errors, and the structures that it takes.
import { CryptoError } from "../core/error.ts";
import { CK, CKR, FUNCTION_WORDS, FUNCTIONS, WORD } from "./pkcs11_abi.ts";
import type { Bound, Ffi } from "./runtime.ts";

/** Zeroed memory that is aligned for words and does not move. */
export function memory(length: number): Uint8Array {
  return new Uint8Array(new ArrayBuffer(Math.max(Math.ceil(length / WORD), 1) * WORD));
}

/** Aligned memory as `CK_ULONG`s. */
export function wordsOf(bytes: Uint8Array): BigUint64Array {
  return new BigUint64Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / WORD));
}

/** Numbers as `CK_ULONG`s. */
export function words(...values: (number | bigint)[]): Uint8Array {
  const bytes = memory(values.length * WORD);
  wordsOf(bytes).set(values.map(BigInt));
  return bytes;
}

function failure(action: string, result: number): CryptoError {
  const name = Object.entries(CKR).find(([, value]) => value === result)?.[0];
  const code = /^PIN_(INCORRECT|INVALID|LEN_RANGE)$/.test(name ?? "")
    ? "WRONG_PASSWORD"
    : name?.startsWith("MECHANISM_")
    ? "UNSUPPORTED_OPERATION"
    : "PKCS11_FAILED";
  const answer = name ? `CKR_${name}` : `error 0x${result.toString(16)}`;
  return new CryptoError(code, `Cannot ${action}: the PKCS#11 module returned ${answer}`);
}

/** Throws for any result but success and those in `tolerated`. Returns whether it was success. */
export function check(action: string, result: number | bigint, ...tolerated: number[]): boolean {
  if (Number(result) === CKR.OK) return true;
  if (tolerated.includes(Number(result))) return false;
  throw failure(action, Number(result));
}

/** The log-in to one token, which all of a process's sessions with it share. */
export interface TokenState {
  sessions: number;
  /** Tells whether a PIN is the one that logged in. */
  isPin?: (pin: Uint8Array) => boolean;
}

/** An initialized module. It is never finalized, as other threads and libraries may be using it. */
export class Pkcs11Library {
  static #opened?: Map<bigint, Pkcs11Library>;
  readonly call: Bound<typeof FUNCTIONS>;
  readonly tokens: Map<bigint, TokenState> = new Map();
  readonly #ffi: Ffi;

  private constructor(ffi: Ffi, list: bigint) {
    const table = wordsOf(ffi.view(list, (FUNCTION_WORDS.C_Sign + 1) * WORD).slice());
    this.#ffi = ffi;
    this.call = ffi.at(FUNCTIONS, (name) => {
      if (table[FUNCTION_WORDS[name]] !== 0n) return table[FUNCTION_WORDS[name]];
      throw new Error(`it lacks ${name}`);
    });
    const settings = words(0, 0, 0, 0, CK.CKF_OS_LOCKING_OK, 0);
    check("start", this.call.C_Initialize(settings), CKR.CRYPTOKI_ALREADY_INITIALIZED);
  }

  /** Two paths to one module give one object. */
  static open(ffi: Ffi, path: string): Pkcs11Library {
    const result = words(0);
    const { C_GetFunctionList } = ffi.open(path, { C_GetFunctionList: ["size", "bytes"] });
    check("list its functions", C_GetFunctionList(result));
    const [list] = wordsOf(result);
    if (list === 0n) throw new Error("it gives no functions");
    const opened = Pkcs11Library.#opened ??= new Map();
    if (!opened.has(list)) opened.set(list, new Pkcs11Library(ffi, list));
    return opened.get(list);
  }

  /**
   * An array of `CK_ATTRIBUTE`, or a `CK_MECHANISM`: a type, a pointer and a length each. The values
   * follow in the same memory, so they live as long as what points to them.
   */
  pack(entries: readonly (readonly [type: number, value?: Uint8Array])[]): Uint8Array {
    const room = (value?: Uint8Array): number => Math.ceil((value?.length ?? 0) / WORD + 1) * WORD;
    let at = 3 * WORD * entries.length;
    const bytes = memory(entries.reduce((sum, [, value]) => sum + room(value), at));
    const base = this.#ffi.addressOf(bytes);
    entries.forEach(([type, value], i) => {
      const pointer = value ? base + BigInt(at) : 0n;
      wordsOf(bytes).set([BigInt(type), pointer, BigInt(value?.length ?? 0)], 3 * i);
      bytes.set(value ?? [], at);
      at += room(value);
    });
    return bytes;
  }
}
