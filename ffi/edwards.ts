import { selectorOf } from "../core/backend.ts";
import type { PrivateMaterial, PublicMaterial } from "../evp/curve/curve_material.ts";
import { ed25519, ed448 } from "../evp/curve/eddsa_curves.ts";
import type { EddsaKernel, EddsaVariant } from "../evp/curve/eddsa_kernel.ts";
import type { KeyAlgorithm } from "../evp/key/key.ts";
import { x25519, x448 } from "../evp/curve/xdh_curves.ts";
import type { XdhKernel } from "../evp/curve/xdh_kernel.ts";
import { Handle } from "./handles.ts";
import type { Install } from "./install.ts";
import { type Libcrypto, notNull } from "./libcrypto.ts";
import { type Bound, cString, type Pointer } from "./runtime.ts";

const NEW_KEY = ["pointer", "pointer", "bytes", "pointer", "bytes", "size"] as const;
const START = ["int", "pointer", "pointer", "pointer", "pointer", "pointer"] as const;
const EVP = {
  EVP_PKEY_new_raw_private_key_ex: NEW_KEY,
  EVP_PKEY_new_raw_public_key_ex: NEW_KEY,
  EVP_PKEY_free: ["void", "pointer"],
  EVP_KEYMGMT_fetch: ["pointer", "pointer", "bytes", "pointer"],
  EVP_PKEY_CTX_new: ["pointer", "pointer", "pointer"],
  EVP_PKEY_CTX_free: ["void", "pointer"],
  EVP_PKEY_derive_init: ["int", "pointer"],
  EVP_PKEY_derive_set_peer_ex: ["int", "pointer", "pointer", "int"],
  EVP_PKEY_derive: ["int", "pointer", "bytes", "bytes"],
  EVP_MD_CTX_new: ["pointer"],
  EVP_MD_CTX_free: ["void", "pointer"],
  EVP_DigestSignInit: START,
  EVP_DigestVerifyInit: START,
  EVP_DigestSign: ["int", "pointer", "bytes", "bytes", "bytes", "size"],
  EVP_DigestVerify: ["int", "pointer", "bytes", "size", "bytes", "size"],
} as const;

type Material = PublicMaterial | PrivateMaterial;

/** One curve in the library. */
interface Curve {
  readonly library: Libcrypto;
  readonly evp: Bound<typeof EVP>;
  /** A `size_t` that says how much room there is for a result. */
  room(output: Uint8Array): Uint8Array;
  /** A new `EVP_PKEY`, which the caller frees. */
  newKey(material: Material): Pointer;
}

function bindCurve(library: Libcrypto, { name }: KeyAlgorithm): Curve | undefined {
  const evp = library.bind(EVP);
  const type = cString(name);
  if (!evp || !library.succeeded(evp.EVP_KEYMGMT_fetch(null, type, null))) return undefined;
  const size = new BigUint64Array(new ArrayBuffer(8));
  const sizeBytes = new Uint8Array(size.buffer);
  return {
    library,
    evp,
    room: ({ length }) => (size[0] = BigInt(length), sizeBytes),
    newKey: (material) =>
      library.must(
        "secret" in material
          ? evp.EVP_PKEY_new_raw_private_key_ex(
            null,
            type,
            null,
            material.secret.bytes,
            material.point.length,
          )
          : evp.EVP_PKEY_new_raw_public_key_ex(
            null,
            type,
            null,
            material.point,
            material.point.length,
          ),
      ),
  };
}

/**
 * A key's cached native context. `start` builds it on an `EVP_PKEY`, and holds a reference to that.
 */
function contextOf(
  { evp, newKey }: Curve,
  material: Material,
  start: (key: Pointer) => Pointer,
  free: (context: Pointer) => void,
): Pointer {
  material.handle ??= new Handle(() => {
    using key = new Handle(() => newKey(material), evp.EVP_PKEY_free);
    return start(key.get());
  }, free);
  return (material.handle as Handle).get();
}

function xdhKernel(curve: Curve, builtIn: () => XdhKernel): XdhKernel {
  const { library: { must, succeeded }, evp } = curve;
  function start(key: Pointer): Pointer {
    const context = must(evp.EVP_PKEY_CTX_new(key, null));
    must(evp.EVP_PKEY_derive_init(context));
    return context;
  }
  return {
    publicPoint: (scalar) => builtIn().publicPoint(scalar),
    derive(key, peer): Uint8Array {
      const context = contextOf(curve, key, start, evp.EVP_PKEY_CTX_free);
      peer.handle ??= new Handle(() => curve.newKey(peer), evp.EVP_PKEY_free);
      must(evp.EVP_PKEY_derive_set_peer_ex(context, (peer.handle as Handle).get(), 0));
      const secret = new Uint8Array(key.point.length);
      // The library fails on a peer of small order, which callers detect from an all-zero secret.
      return succeeded(evp.EVP_PKEY_derive(context, secret, curve.room(secret)))
        ? secret
        : secret.fill(0);
    },
  };
}

/** libcrypto 3.0 has neither contexts nor the pre-hash variants. */
function isPlain({ context, prehash }: EddsaVariant): boolean {
  return context.length === 0 && !prehash;
}

function eddsaKernel(curve: Curve, builtIn: () => EddsaKernel, verifies: boolean): EddsaKernel {
  const { library: { must, succeeded }, evp } = curve;
  /** Later versions want a context started again for each message, which without a key is quick. */
  function started(material: Material, init: typeof evp.EVP_DigestSignInit): Pointer {
    const context = contextOf(curve, material, (key) => {
      const made = must(evp.EVP_MD_CTX_new());
      must(init(made, null, null, null, key));
      return made;
    }, evp.EVP_MD_CTX_free);
    must(init(context, null, null, null, null));
    return context;
  }
  return {
    publicPoint: (secret) => builtIn().publicPoint(secret),
    isOnCurve: (point) => builtIn().isOnCurve(point),
    sign(key, message, variant): Uint8Array {
      if (!isPlain(variant)) return builtIn().sign(key, message, variant);
      const context = started(key, evp.EVP_DigestSignInit);
      const signature = new Uint8Array(2 * key.point.length);
      must(
        evp.EVP_DigestSign(
          context,
          signature,
          curve.room(signature),
          notNull(message),
          message.length,
        ),
      );
      return signature;
    },
    verify(key, signature, message, variant): boolean {
      if (!verifies || !isPlain(variant)) return builtIn().verify(key, signature, message, variant);
      const context = started(key, evp.EVP_DigestVerifyInit);
      return succeeded(
        evp.EVP_DigestVerify(
          context,
          signature,
          signature.length,
          notNull(message),
          message.length,
        ),
      );
    },
  };
}

/** Installs the native kernels for X25519, X448, Ed25519 and Ed448. */
export function installEdwards(library: Libcrypto, install: Install): void {
  for (const algorithm of [x25519, x448]) {
    const selector = selectorOf<XdhKernel>(algorithm)!;
    install(selector, () => {
      const curve = bindCurve(library, algorithm);
      return curve && xdhKernel(curve, () => selector.builtIn());
    });
  }
  for (const algorithm of [ed25519, ed448]) {
    const selector = selectorOf<EddsaKernel>(algorithm)!;
    install(selector, () => {
      const curve = bindCurve(library, algorithm);
      // The library checks Ed448 with the cofactor, and so accepts more than the other back ends.
      return curve && eddsaKernel(curve, () => selector.builtIn(), algorithm === ed25519);
    });
  }
}
