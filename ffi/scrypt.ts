import { scryptSelector } from "../evp/kdf/scrypt_kernel.ts";
import type { Install } from "./install.ts";
import { type Libcrypto, notNull } from "./libcrypto.ts";

/**
 * Installs the native kernel for scrypt's synchronous form. The asynchronous form must yield, which
 * a call into C cannot.
 */
export function installScrypt(library: Libcrypto, install: Install): void {
  install(scryptSelector, () => {
    const evp = library.bind({
      EVP_PBE_scrypt: [
        "int",
        "bytes",
        "size",
        "bytes",
        "size",
        "size",
        "size",
        "size",
        "size",
        "bytes",
        "size",
      ],
    });
    return evp && {
      allocate: (blocks, blockSize) => scryptSelector.builtIn().allocate(blocks, blockSize),
      derive({ password, salt, cost, blockSize, parallelism, length }): Uint8Array | undefined {
        const key = new Uint8Array(length);
        const inputs = [notNull(password), password.length, notNull(salt), salt.length] as const;
        // The caller has applied the limit on memory.
        const costs = [cost, blockSize, parallelism, Number.MAX_SAFE_INTEGER] as const;
        const result = evp.EVP_PBE_scrypt(...inputs, ...costs, notNull(key), length);
        return library.succeeded(result) ? key : undefined;
      },
    };
  });
}
