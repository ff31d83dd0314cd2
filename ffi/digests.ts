import { MemoryGuard } from "../core/memory_guard.ts";
import { allDigests } from "../evp/digest/all.ts";
import { type DigestKernel, digestSelector, type HashState } from "../evp/digest/kernel.ts";
import type { Digest } from "../evp/digest/types.ts";
import { canOwn, Owned } from "./handles.ts";
import type { Install } from "./install.ts";
import { type Libcrypto, MAX_CALL_LENGTH, notNull } from "./libcrypto.ts";
import { type Bound, cString, type Pointer } from "./runtime.ts";

const EVP = {
  EVP_MD_fetch: ["pointer", "pointer", "bytes", "pointer"],
  EVP_MD_CTX_new: ["pointer"],
  EVP_MD_CTX_free: ["void", "pointer"],
  EVP_MD_CTX_copy_ex: ["int", "pointer", "pointer"],
  EVP_DigestInit_ex: ["int", "pointer", "pointer", "pointer"],
  EVP_DigestUpdate: ["int", "pointer", "bytes", "size"],
  EVP_DigestFinal_ex: ["int", "pointer", "bytes", "pointer"],
  EVP_DigestFinalXOF: ["int", "pointer", "bytes", "size"],
  PKCS5_PBKDF2_HMAC: ["int", "bytes", "int", "bytes", "int", "int", "pointer", "int", "bytes"],
} as const;

/** The digests whose state libcrypto lets us hold, with the prefix of their functions. */
const DIRECT: Readonly<Record<string, string>> = {
  "MD4": "MD4",
  "MD5": "MD5",
  "RIPEMD-160": "RIPEMD160",
  "SHA-1": "SHA1",
  "SHA-224": "SHA224",
  "SHA-256": "SHA256",
  "SHA-384": "SHA384",
  "SHA-512": "SHA512",
};
/** The size of the largest of those states, `SHA512_CTX`. */
const STATE_SIZE = 216;

/** One digest's functions. `finish` ends the one state that whole computations share. */
interface Primitive {
  start(): void;
  update(data: Uint8Array): void;
  finish(): Uint8Array;
  create(): HashState | undefined;
}

/** V8 keeps arrays up to this size in its heap, and has to move one out before C may see it. */
const SMALL = 64;
const SHORT_HMAC = 128;
let small: Uint8Array | undefined;

/** A small array's copy in a reused buffer, which is wiped after each digest. */
function lend(data: Uint8Array): Uint8Array {
  if (data.length > SMALL) return data;
  (small ??= new Uint8Array(new ArrayBuffer(SMALL))).set(data);
  return small;
}

/** Results arrive in one reused buffer: passing a new array to C costs more than a short hash. */
function outputOf(length: number): { readonly buffer: Uint8Array; take(): Uint8Array } {
  const buffer = new Uint8Array(new ArrayBuffer(length));
  return {
    buffer,
    take(): Uint8Array {
      // At this size, loops are quicker than the built-in methods.
      const result = new Uint8Array(length);
      for (let i = 0; i < length; i++) result[i] = buffer[i];
      for (let i = 0; i < length; i++) buffer[i] = 0;
      small?.fill(0);
      return result;
    },
  };
}

/** The state is plain bytes of ours, so there is nothing to free, and a copy is a clone. */
function directPrimitive(
  library: Libcrypto,
  { name, outputLength }: Digest,
): Primitive | undefined {
  const bound = DIRECT[name] && library.bind({
    [`${DIRECT[name]}_Init`]: ["int", "bytes"],
    [`${DIRECT[name]}_Update`]: ["int", "bytes", "bytes", "size"],
    [`${DIRECT[name]}_Final`]: ["int", "bytes", "bytes"],
  });
  if (!bound) return undefined;
  const [init, update, final] = ["Init", "Update", "Final"]
    .map((step) => bound[`${DIRECT[name]}_${step}`] as (...values: unknown[]) => number);
  const [shared, output] = [new Uint8Array(STATE_SIZE), outputOf(outputLength)];
  function finish(): Uint8Array {
    final(output.buffer, shared);
    shared.fill(0);
    return output.take();
  }
  const wrap = (state: Uint8Array): HashState => ({
    update: (data) => void update(state, lend(data), data.length),
    digest: () => (shared.set(state), finish()),
    clone: () => wrap(state.slice()),
    wipe: () => void state.fill(0),
  });
  init(shared);
  const initial = shared.slice();
  return {
    start: () => shared.set(initial),
    update: (data) => void update(shared, lend(data), data.length),
    finish,
    create: () => wrap(initial.slice()),
  };
}

function evpPrimitive(
  library: Libcrypto,
  evp: Bound<typeof EVP>,
  md: Pointer,
  digest: Digest,
): Primitive {
  const { must } = library;
  const [shared, output] = [must(evp.EVP_MD_CTX_new()), outputOf(digest.outputLength)];
  const start = (): void => void must(evp.EVP_DigestInit_ex(shared, md, null));
  const update = (context: Pointer, data: Uint8Array): void =>
    void must(evp.EVP_DigestUpdate(context, lend(data), data.length));
  const guard = new MemoryGuard(start);
  const isXof = digest.name.startsWith("SHAKE");
  function finish(): Uint8Array {
    must(
      isXof
        ? evp.EVP_DigestFinalXOF(shared, output.buffer, digest.outputLength)
        : evp.EVP_DigestFinal_ex(shared, output.buffer, null),
    );
    start(); // Leaves no state behind.
    guard.leave();
    return output.take();
  }
  function copyOf(source: Pointer): HashState {
    const context = new Owned(must(evp.EVP_MD_CTX_new()), evp.EVP_MD_CTX_free);
    must(evp.EVP_MD_CTX_copy_ex(context.get(), source));
    return {
      update: (data) => update(context.get(), data),
      digest(): Uint8Array {
        guard.enter();
        must(evp.EVP_MD_CTX_copy_ex(shared, context.get()));
        return finish();
      },
      clone: () => copyOf(context.get()),
      wipe: () => context.free(),
    };
  }
  start();
  return {
    start: () => guard.enter(),
    update: (data) => update(shared, data),
    finish,
    create(): HashState | undefined {
      guard.enter();
      guard.leave();
      return canOwn() ? copyOf(shared) : undefined;
    },
  };
}

function kernelOf(primitive: Primitive, digest: Digest): DigestKernel {
  const { start, update, finish } = primitive;
  function hash(data: Uint8Array): Uint8Array {
    start();
    update(data);
    return finish();
  }
  const block = new Uint8Array(new ArrayBuffer(digest.blockLength));
  function keyedHash(pad: number, data: Uint8Array): Uint8Array {
    for (let i = 0; i < block.length; i++) block[i] ^= pad;
    start();
    update(block);
    update(data);
    return finish();
  }
  return {
    create: () => primitive.create() ?? digestSelector(digest)!.builtIn().create(),
    digest: hash,
    hmac(key, data): Uint8Array {
      // On Deno, the calls below cost more than a short message takes in WebAssembly.
      const builtIn = data.length <= SHORT_HMAC && !("Bun" in globalThis) &&
        digestSelector(digest)!.builtIn();
      if (builtIn && builtIn.hmac) return builtIn.hmac(key, data);
      block.fill(0).set(key.length > block.length ? hash(key) : key);
      const tag = keyedHash(0x36 ^ 0x5c, keyedHash(0x36, data));
      block.fill(0);
      return tag;
    },
  };
}

/** Installs the native kernels for the library's digests, with HMAC and PBKDF2 over them. */
export function installDigests(library: Libcrypto, install: Install): void {
  const evp = library.bind(EVP);
  if (!evp) return;
  for (const digest of allDigests()) {
    install(digestSelector(digest), () => {
      const md = evp.EVP_MD_fetch(null, cString(digest.name), null);
      const fetched = library.succeeded(md);
      const primitive = directPrimitive(library, digest) ??
        (fetched ? evpPrimitive(library, evp, md!, digest) : undefined);
      if (!primitive) return undefined;
      const pbkdf2: DigestKernel["pbkdf2"] = (password, salt, iterations, length) => {
        if (Math.max(password.length, salt.length, iterations, length) > MAX_CALL_LENGTH) return;
        const key = new Uint8Array(length);
        const inputs = [notNull(password), password.length, notNull(salt), salt.length] as const;
        const result = evp.PKCS5_PBKDF2_HMAC(...inputs, iterations, md, length, notNull(key));
        return library.succeeded(result) ? key : undefined;
      };
      const derives = fetched && !digest.name.startsWith("SHAKE");
      return { ...kernelOf(primitive, digest), ...derives && { pbkdf2 } };
    });
  }
}
