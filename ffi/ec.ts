import { selectorOf } from "../core/backend.ts";
import { concatBytes } from "../core/bytes.ts";
import { allKeyAlgorithms } from "../evp/all_keys.ts";
import type { PrivateMaterial, PublicMaterial } from "../evp/curve/curve_material.ts";
import type { EcKernel } from "../evp/curve/ec_kernel.ts";
import type { EcCurve } from "../evp/curve/ec_key.ts";
import { Handle } from "./handles.ts";
import type { Install } from "./install.ts";
import { type Libcrypto, notNull } from "./libcrypto.ts";
import type { Numbers } from "./numbers.ts";
import { type Bound, cString, type Pointer } from "./runtime.ts";

const EC = {
  OBJ_txt2nid: ["int", "bytes"],
  EC_GROUP_new_by_curve_name: ["pointer", "int"],
  EC_POINT_new: ["pointer", "pointer"],
  EC_POINT_clear_free: ["void", "pointer"],
  EC_POINT_mul: ["int", "pointer", "pointer", "pointer", "pointer", "pointer", "pointer"],
  EC_POINT_point2oct: ["size", "pointer", "pointer", "int", "bytes", "size", "pointer"],
  EC_KEY_new: ["pointer"],
  EC_KEY_free: ["void", "pointer"],
  EC_KEY_set_group: ["int", "pointer", "pointer"],
  EC_KEY_set_private_key: ["int", "pointer", "pointer"],
  EC_KEY_oct2key: ["int", "pointer", "bytes", "size", "pointer"],
  EC_KEY_get0_public_key: ["pointer", "pointer"],
  ECDH_compute_key: ["int", "bytes", "size", "pointer", "pointer", "pointer"],
  ECDSA_do_sign: ["pointer", "bytes", "int", "pointer"],
  ECDSA_do_verify: ["int", "bytes", "int", "pointer", "pointer"],
  ECDSA_SIG_new: ["pointer"],
  ECDSA_SIG_free: ["void", "pointer"],
  ECDSA_SIG_set0: ["int", "pointer", "pointer", "pointer"],
  ECDSA_SIG_get0_r: ["pointer", "pointer"],
  ECDSA_SIG_get0_s: ["pointer", "pointer"],
} as const;
/** `POINT_CONVERSION_UNCOMPRESSED`. */
const UNCOMPRESSED = 4;

function ecKernel(
  library: Libcrypto,
  numbers: Numbers,
  ec: Bound<typeof EC>,
  curve: EcCurve,
): EcKernel | undefined {
  const { must, succeeded } = library;
  const group = ec.EC_GROUP_new_by_curve_name(ec.OBJ_txt2nid(cString(curve.oid)));
  if (!succeeded(group)) return undefined;
  const size = curve.coordinateLength;

  function keyOf(material: PublicMaterial | PrivateMaterial): Pointer {
    material.handle ??= new Handle(() => {
      const secret = "secret" in material ? [material.secret.bytes] : [];
      const key = must(ec.EC_KEY_new());
      must(ec.EC_KEY_set_group(key, group));
      must(ec.EC_KEY_oct2key(key, material.point, material.point.length, null));
      numbers.lend(secret, (scalar) => scalar && must(ec.EC_KEY_set_private_key(key, scalar)));
      return key;
    }, ec.EC_KEY_free);
    return (material.handle as Handle).get();
  }

  return {
    publicPoint(scalar): Uint8Array {
      using point = new Handle(() => must(ec.EC_POINT_new(group)), ec.EC_POINT_clear_free);
      numbers.lend(
        [scalar],
        (k) => must(ec.EC_POINT_mul(group, point.get(), k, null, null, null)),
      );
      const bytes = new Uint8Array(1 + 2 * size);
      must(
        Number(
          ec.EC_POINT_point2oct(
            group,
            point.get(),
            UNCOMPRESSED,
            bytes,
            bytes.length,
            null,
          ),
        ),
      );
      return bytes;
    },
    sign(key, hash, digest, options): Uint8Array {
      // The library generates its own hedged nonce, and cannot take ours.
      if (options.deterministic || options.random) {
        return selectorOf<EcKernel>(curve)!.builtIn().sign(key, hash, digest, options);
      }
      const signature = must(ec.ECDSA_do_sign(notNull(hash), hash.length, keyOf(key)));
      const pair = [ec.ECDSA_SIG_get0_r(signature), ec.ECDSA_SIG_get0_s(signature)]
        .map((number) => numbers.toBytes(number, size));
      ec.ECDSA_SIG_free(signature);
      return concatBytes(pair);
    },
    verify(key, pair, hash): boolean {
      const signature = must(ec.ECDSA_SIG_new());
      const [r, s] = [pair.slice(0, size), pair.slice(size)].map(numbers.create);
      must(ec.ECDSA_SIG_set0(signature, r, s));
      // It gives 1 for a good signature, 0 for a bad one and −1 for an error.
      const verdict = succeeded(
        ec.ECDSA_do_verify(notNull(hash), hash.length, signature, keyOf(key)),
      );
      ec.ECDSA_SIG_free(signature);
      return verdict;
    },
    derive(key, peer): Uint8Array {
      const secret = new Uint8Array(size);
      must(
        ec.ECDH_compute_key(secret, size, ec.EC_KEY_get0_public_key(keyOf(peer)), keyOf(key), null),
      );
      return secret;
    },
  };
}

/** The curves for which libcrypto has specialized code. Its generic code is slower than ours. */
const TUNED = ["P-224", "P-256", "P-521"];

/** Installs the native kernels for ECDSA and ECDH on the curves that the library has. */
export function installEc(library: Libcrypto, numbers: Numbers, install: Install): void {
  const ec = library.bind(EC);
  for (const curve of allKeyAlgorithms().filter(({ type }) => type === "ec")) {
    install(
      selectorOf<EcKernel>(curve),
      () => ec && ecKernel(library, numbers, ec, curve as EcCurve),
      TUNED.includes(curve.name) ? "native" : "wasm",
    );
  }
}
