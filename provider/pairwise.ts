// The pairwise consistency test: checks a generated private key against its public key.
import { timingSafeEqual } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import type { PrivateKey } from "../evp/key/key.ts";

type Corrupt = (bytes: Uint8Array) => Uint8Array;
type Check = (key: PrivateKey, corrupt: Corrupt) => boolean;

const MESSAGE = "Tinsel pairwise consistency test";

function sameSecret(ours: Uint8Array, theirs: Uint8Array, corrupt: Corrupt): boolean {
  const same = timingSafeEqual(corrupt(ours), theirs);
  ours.fill(0);
  theirs.fill(0);
  return same;
}

const bySigning: Check = (key, corrupt) => {
  // The usual salt does not fit into the smallest moduli.
  const isSmallRsa = key.algorithm.type.startsWith("rsa") && key.publicKey.bits < 1024;
  const options = isSmallRsa ? { saltLength: "max" } as const : {};
  return key.publicKey.verify(corrupt(key.sign(MESSAGE, options)), MESSAGE, options);
};

const byEncapsulating: Check = (key, corrupt) => {
  const { ciphertext, secret } = key.publicKey.encapsulate();
  return sameSecret(key.decapsulate(ciphertext), secret, corrupt);
};

const byAgreeing: Check = (key, corrupt) => {
  const { parameters } = key.publicKey as { parameters?: unknown };
  const algorithm = key.algorithm as unknown as { generateKey(options: object): PrivateKey };
  using peer = algorithm.generateKey(parameters ? { parameters } : {});
  return sameSecret(key.deriveSecret(peer.publicKey), peer.deriveSecret(key.publicKey), corrupt);
};

/** Tries the first operation that the key's algorithm has. A key with none does not pass. */
export function isConsistentPair(key: PrivateKey, corrupt: Corrupt): boolean {
  const { type } = key.algorithm;
  if (type === "xdh" || type === "dh") return byAgreeing(key, corrupt);
  if (type === "ml-kem") return byEncapsulating(key, corrupt);
  for (const check of [bySigning, byEncapsulating]) {
    try {
      return check(key, corrupt);
    } catch (error) {
      if (!(error instanceof CryptoError) || error.code !== "UNSUPPORTED_OPERATION") throw error;
    }
  }
  return byAgreeing(key, corrupt);
}
