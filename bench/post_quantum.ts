import { ml_dsa65 } from "@noble/post-quantum/ml-dsa.js";
import { ml_kem768 } from "@noble/post-quantum/ml-kem.js";
import * as nobleSlh from "@noble/post-quantum/slh-dsa.js";
import { equalBytes } from "../core/bytes.ts";
import { randomBytes } from "../core/random.ts";
import type { Encapsulation } from "../evp/key/key.ts";
import { mlDsa65, mlKem768 } from "../evp/lattice/mod.ts";
import * as slh from "../evp/slh/mod.ts";
import { compare, type Row } from "./harness.ts";

// Our keys cache their expanded matrix once they are reused. noble takes bytes, so it cannot.
const target = { peer: "noble", ratio: 3 };
const [kemSeed, dsaSeed, message] = [randomBytes(64), randomBytes(32), randomBytes(64)];
const [kemKey, nobleKem] = [mlKem768.importPrivateKey(kemSeed), ml_kem768.keygen(kemSeed)];
const [dsaKey, nobleDsa] = [mlDsa65.importPrivateKey(dsaSeed), ml_dsa65.keygen(dsaSeed)];
const { ciphertext } = kemKey.publicKey.encapsulate();
const signature = dsaKey.sign(message);
const kem = { algorithm: mlKem768, target };
const dsa = { algorithm: mlDsa65, target };

await compare("ML-KEM and ML-DSA", [{
  ...kem,
  name: "ML-KEM-768 key generation",
  ours: () => () => mlKem768.importPrivateKey(kemSeed).publicKey.toRaw(),
  peers: { noble: () => ml_kem768.keygen(kemSeed).publicKey },
}, {
  ...kem,
  name: "ML-KEM-768 encapsulate",
  ours: () => () => kemKey.publicKey.encapsulate(),
  peers: {
    noble(): Encapsulation {
      const { cipherText, sharedSecret } = ml_kem768.encapsulate(nobleKem.publicKey);
      return { ciphertext: cipherText, secret: sharedSecret };
    },
  },
  check: ({ ciphertext, secret }: Encapsulation) =>
    equalBytes(kemKey.decapsulate(ciphertext), secret),
}, {
  ...kem,
  name: "ML-KEM-768 decapsulate",
  ours: () => () => kemKey.decapsulate(ciphertext),
  peers: { noble: () => ml_kem768.decapsulate(ciphertext, nobleKem.secretKey) },
}, {
  ...dsa,
  name: "ML-DSA-65 key generation",
  ours: () => () => mlDsa65.importPrivateKey(dsaSeed).publicKey.toRaw(),
  peers: { noble: () => ml_dsa65.keygen(dsaSeed).publicKey },
}, {
  ...dsa,
  name: "ML-DSA-65 sign",
  ours: () => () => dsaKey.sign(message),
  peers: { noble: () => ml_dsa65.sign(message, nobleDsa.secretKey) },
  check: (result: Uint8Array) => ml_dsa65.verify(result, message, nobleDsa.publicKey),
}, {
  ...dsa,
  name: "ML-DSA-65 verify",
  ours: () => () => dsaKey.publicKey.verify(signature, message),
  peers: { noble: () => ml_dsa65.verify(signature, message, nobleDsa.publicKey) },
  check: (result) => result === true,
}]);

const slhRows = ([
  [slh.slhDsaSha2_128f, nobleSlh.slh_dsa_sha2_128f],
  [slh.slhDsaSha2_256f, nobleSlh.slh_dsa_sha2_256f],
  [slh.slhDsaShake128f, nobleSlh.slh_dsa_shake_128f],
] as const).flatMap(([algorithm, noble]): Row<unknown>[] => {
  const seeds = randomBytes(1.5 * algorithm.publicKeyLength);
  const key = algorithm.importPrivateKey(seeds), signature = key.sign(message);
  const [secretKey, publicKey] = [key.toRaw(), key.publicKey.toRaw()];
  const row = { algorithm, target: { peer: "noble", ratio: 2 } };
  return [{
    ...row,
    name: `${algorithm.name} key generation`,
    ours: () => () => algorithm.importPrivateKey(seeds).publicKey.toRaw(),
    peers: { noble: () => noble.keygen(seeds).publicKey },
  }, {
    ...row,
    name: `${algorithm.name} sign`,
    ours: () => () => key.sign(message, { deterministic: true }),
    peers: { noble: () => noble.sign(message, secretKey, { extraEntropy: false }) },
  }, {
    ...row,
    name: `${algorithm.name} verify`,
    ours: () => () => key.publicKey.verify(signature, message),
    peers: { noble: () => noble.verify(signature, message, publicKey) },
    check: (result) => result === true,
  }];
});

await compare("SLH-DSA", slhRows);
