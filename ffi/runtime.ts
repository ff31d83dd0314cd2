// One interface over `Deno.dlopen` and `bun:ffi`.
import type { Bytes } from "../core/bytes.ts";

/** An address that a library gave. NULL is `null`. */
export type Pointer = { readonly pointer: unique symbol };

/** The C types of parameters and results, with the JavaScript type of each. */
export interface NativeTypes {
  int: number;
  /** `size_t` or `uint64_t`. A result may be either kind of number. */
  size: number | bigint;
  pointer: Pointer | null;
  /** A pointer to memory of ours, for the time of the call. An empty array may arrive as NULL. */
  bytes: Uint8Array | null;
  void: void;
}

/** C functions by name: the type of the result, then those of the parameters. */
export type Declarations = Readonly<Record<string, readonly (keyof NativeTypes)[]>>;

type Values<Types> = { -readonly [I in keyof Types]: NativeTypes[Types[I] & keyof NativeTypes] };

/** Declared functions, ready to call. */
export type Bound<D extends Declarations> = {
  readonly [Name in keyof D]: D[Name] extends readonly [infer Result, ...infer Parameters]
    ? (...values: Values<Parameters>) => NativeTypes[Result & keyof NativeTypes]
    : never;
};

/** The foreign-function interface of the runtime. */
export interface Ffi {
  readonly system: "linux" | "darwin" | "windows";
  /** Binds functions of a library. Throws if it or one of them is missing, or is not permitted. */
  open<const D extends Declarations>(path: string, declarations: D): Bound<D>;
  /** Binds functions by their addresses, as a library's table of them gives. */
  at<const D extends Declarations>(declarations: D, addressOf: (name: keyof D) => bigint): Bound<D>;
  /**
   * The address of our bytes. They must have their own buffer, and outlive any use of the address.
   */
  addressOf(bytes: Uint8Array): bigint;
  /** Foreign memory as bytes. */
  view(address: bigint, length: number): Bytes;
}

interface BunFfi {
  dlopen(path: string, symbols: object): { symbols: unknown };
  linkSymbols(symbols: object): { symbols: unknown };
  ptr(bytes: Uint8Array): number;
  toArrayBuffer(address: number, offset: number, length: number): ArrayBuffer;
}

function translate(
  declarations: Declarations,
  types: Record<keyof NativeTypes, string>,
  [resultKey, parametersKey]: readonly string[],
): Record<string, object> {
  return Object.fromEntries(
    Object.entries(declarations).map(([name, signature]) => {
      const [result, ...parameters] = signature.map((type) => types[type]);
      return [name, { [resultKey]: result, [parametersKey]: parameters }];
    }),
  );
}

/** Libraries stay open for good: a runtime may close one whose object has been collected. */
const libraries: unknown[] = [];

function keep<T>(library: { symbols: unknown }): T {
  libraries.push(library);
  return library.symbols as T;
}

function denoFfi(): Ffi {
  const types = { int: "i32", size: "usize", pointer: "pointer", bytes: "buffer", void: "void" };
  const { os } = Deno.build;
  // Asking first keeps Deno from prompting.
  const requirePermission = (path?: string): void => {
    if (Deno.permissions.querySync({ name: "ffi", path }).state === "granted") return;
    throw new Error("Deno was started without --allow-ffi");
  };
  return {
    system: os === "darwin" || os === "windows" ? os : "linux",
    open(path, declarations) {
      requirePermission(path);
      const symbols = translate(declarations, types, ["result", "parameters"]);
      return keep(Deno.dlopen(path, symbols as Deno.ForeignLibraryInterface));
    },
    at(declarations, addressOf) {
      requirePermission();
      const signatures = Object.entries(translate(declarations, types, ["result", "parameters"]));
      return Object.fromEntries(signatures.map(([name, signature]) => {
        const pointer = Deno.UnsafePointer.create(addressOf(name)) as Deno.PointerObject<never>;
        const foreign = new Deno.UnsafeFnPointer(pointer, signature as Deno.ForeignFunction);
        return [name, (...values: unknown[]) => Reflect.apply(foreign.call, foreign, values)];
      })) as never;
    },
    addressOf: (bytes) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes as BufferSource)),
    view(address, length): Bytes {
      requirePermission();
      const pointer = Deno.UnsafePointer.create(address)!;
      return new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pointer, length));
    },
  };
}

async function bunFfi(): Promise<Ffi> {
  // Through a variable, so that bundlers and other runtimes do not look for it.
  const specifier = "bun:ffi";
  const { dlopen, linkSymbols, ptr, toArrayBuffer } = await import(specifier) as BunFfi;
  const types = { int: "i32", size: "u64_fast", pointer: "ptr", bytes: "ptr", void: "void" };
  const { platform } = navigator as unknown as { platform: string };
  return {
    system: platform.startsWith("Mac")
      ? "darwin"
      : platform.startsWith("Win")
      ? "windows"
      : "linux",
    open: (path, declarations) =>
      keep(dlopen(path, translate(declarations, types, ["returns", "args"]))),
    at(declarations, addressOf) {
      const signatures = Object.entries(translate(declarations, types, ["returns", "args"]))
        .map(([name, signature]) => [name, { ...signature, ptr: Number(addressOf(name)) }]);
      return keep(linkSymbols(Object.fromEntries(signatures)));
    },
    addressOf: (bytes) => BigInt(ptr(bytes)),
    view: (address, length) => new Uint8Array(toArrayBuffer(Number(address), 0, length)),
  };
}

/** The runtime's interface, or undefined where there is none. */
export async function loadFfi(): Promise<Ffi | undefined> {
  if ("Bun" in globalThis) return await bunFfi();
  return "Deno" in globalThis && "dlopen" in Deno ? denoFfi() : undefined;
}

/** Text as a C string. */
export function cString(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}
