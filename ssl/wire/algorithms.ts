// The algorithms that TLS uses unless the caller gives others.
import { p256, p384, p521 } from "../../evp/curve/ec_curves.ts";
import { ed25519 } from "../../evp/curve/eddsa_curves.ts";
import { x25519 } from "../../evp/curve/xdh_curves.ts";
import { sha1 } from "../../evp/digest/sha1.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { sha384, sha512 } from "../../evp/digest/sha512.ts";
import { dh } from "../../evp/ffc/dh.ts";
import { mlKem768 } from "../../evp/lattice/ml_kem.ts";
import { algorithmSet, type AlgorithmSource } from "../../evp/lookup.ts";
import {
  aes128Cbc,
  aes128Gcm,
  aes256Cbc,
  aes256Gcm,
  chacha20Poly1305Spec,
} from "../../evp/mode/specs.ts";
import { rsaPssPublicOnly, rsaPublicOnly } from "../../evp/rsa/public.ts";
import { withCache } from "../../x509/verify/peer_cache.ts";

let defaults: AlgorithmSource | undefined;

/** Only the algorithms in common use on the Internet, since every TLS bundle includes them. */
export function defaultTlsAlgorithms(): AlgorithmSource {
  return defaults ??= newTlsAlgorithms();
}

/** Creates a source of the default algorithms with its own, empty certificate cache. */
export function newTlsAlgorithms(): AlgorithmSource {
  return withCache(algorithmSet({
    digest: [sha256, sha384, sha512, sha1],
    cipher: [aes128Gcm, aes256Gcm, chacha20Poly1305Spec, aes128Cbc, aes256Cbc],
    key: [x25519, p256, p384, p521, ed25519, rsaPublicOnly, rsaPssPublicOnly, mlKem768, dh],
  }));
}
