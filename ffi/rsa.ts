import { timingSafeEqual } from "../core/bytes.ts";
import {
  type RsaKernel,
  type RsaPrivateParts,
  type RsaPublicParts,
  rsaSelector,
} from "../evp/rsa/kernel.ts";
import { Handle } from "./handles.ts";
import type { Install } from "./install.ts";
import type { Libcrypto } from "./libcrypto.ts";
import type { Numbers } from "./numbers.ts";
import type { Bound } from "./runtime.ts";

const GETTER = ["pointer", "pointer"] as const;
const OPERATION = ["int", "int", "bytes", "bytes", "pointer", "int"] as const;
const RSA = {
  RSA_new: ["pointer"],
  RSA_free: ["void", "pointer"],
  RSA_set0_key: ["int", "pointer", "pointer", "pointer", "pointer"],
  RSA_set0_factors: ["int", "pointer", "pointer", "pointer"],
  RSA_set0_crt_params: ["int", "pointer", "pointer", "pointer", "pointer"],
  RSA_generate_key_ex: ["int", "pointer", "int", "pointer", "pointer"],
  RSA_bits: ["int", "pointer"],
  RSA_public_encrypt: OPERATION,
  RSA_private_decrypt: OPERATION,
  RSA_get0_n: GETTER,
  RSA_get0_d: GETTER,
  RSA_get0_p: GETTER,
  RSA_get0_q: GETTER,
  RSA_get0_dmp1: GETTER,
  RSA_get0_dmq1: GETTER,
  RSA_get0_iqmp: GETTER,
} as const;
/** `RSA_NO_PADDING`: padding is done once, above the kernel. */
const NO_PADDING = 3;

/** What the library takes: it caps the modulus, and the exponent of a large one. */
function withinLimits({ n, e }: RsaPublicParts): boolean {
  return n.length <= 2048 && e.length <= 8;
}

function rsaKernel(library: Libcrypto, numbers: Numbers, rsa: Bound<typeof RSA>): RsaKernel {
  const { must, succeeded } = library;
  const { create, toBytes } = numbers;

  // The `set0` functions take the numbers over, and `RSA_free` wipes them.
  const handleOf = (parts: RsaPublicParts | RsaPrivateParts): Handle =>
    new Handle(() => {
      const key = must(rsa.RSA_new());
      must(
        rsa.RSA_set0_key(
          key,
          create(parts.n),
          create(parts.e),
          "d" in parts ? create(parts.d) : null,
        ),
      );
      if ("d" in parts) {
        must(rsa.RSA_set0_factors(key, create(parts.p), create(parts.q)));
        must(rsa.RSA_set0_crt_params(key, create(parts.dp), create(parts.dq), create(parts.qi)));
      }
      return key;
    }, rsa.RSA_free);

  function apply(
    operation: typeof rsa.RSA_public_encrypt,
    key: Handle,
    input: Uint8Array,
    { n }: RsaPublicParts,
  ): Uint8Array | undefined {
    // The library writes as many bytes as the modulus has, however few it was given.
    const output = new Uint8Array(n.length);
    return succeeded(operation(input.length, input, output, key.get(), NO_PADDING))
      ? output
      : undefined;
  }

  return {
    publicOperation(parts) {
      if (!withinLimits(parts)) return rsaSelector.builtIn().publicOperation(parts);
      const key = handleOf({ n: parts.n, e: parts.e });
      return (input) =>
        apply(rsa.RSA_public_encrypt, key, input, parts) ??
          rsaSelector.builtIn().publicOperation(parts)(input);
    },
    privateOperation(parts, compose) {
      if (!withinLimits(parts) || parts.others?.length) {
        return rsaSelector.builtIn().privateOperation(parts, compose);
      }
      const key = handleOf(parts);
      return {
        apply(input): Uint8Array | undefined {
          const result = apply(rsa.RSA_private_decrypt, key, input, parts);
          const back = result && apply(rsa.RSA_public_encrypt, key, result, parts);
          return back && timingSafeEqual(back, input) ? result : undefined;
        },
        dispose: () => key[Symbol.dispose](),
      };
    },
    generate(bits, e): RsaPrivateParts | undefined {
      using handle = new Handle(() => must(rsa.RSA_new()), rsa.RSA_free);
      const key = handle.get();
      const made = numbers.lend(
        [e],
        (exponent) => rsa.RSA_generate_key_ex(key, bits, exponent, null),
      );
      if (!succeeded(made) || rsa.RSA_bits(key) !== bits) return undefined;
      const [n, d, p, q, dp, dq, qi] = (["n", "d", "p", "q", "dmp1", "dmq1", "iqmp"] as const)
        .map((part) => toBytes(rsa[`RSA_get0_${part}`](key)));
      return { n, e, d, p, q, dp, dq, qi };
    },
  };
}

/** Installs the native kernels for RSA's operations and its synchronous key generation. */
export function installRsa(library: Libcrypto, numbers: Numbers, install: Install): void {
  install(rsaSelector, () => {
    const rsa = library.bind(RSA);
    return rsa && rsaKernel(library, numbers, rsa);
  });
}
