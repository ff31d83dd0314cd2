// Signatures and key agreement on each curve. Every library gets its keys in the form that it is
// fastest with, made beforehand, and signs a 32-byte message with its default options.
import { ed25519 as nobleEd25519, x25519 as nobleX25519 } from "@noble/curves/ed25519.js";
import { ed448 as nobleEd448, x448 as nobleX448 } from "@noble/curves/ed448.js";
import * as nist from "@noble/curves/nist.js";
import { secp256k1 as nobleSecp256k1 } from "@noble/curves/secp256k1.js";
import sodium from "libsodium-wrappers";
import { randomBytes } from "../core/random.ts";
import {
  type EcCurve,
  ed25519,
  ed448,
  p256,
  p384,
  p521,
  secp256k1,
  x25519,
  x448,
} from "../evp/curve/mod.ts";
import { encodePkcs8, encodeSpki } from "../evp/keyfile/key_info.ts";
import type { PrivateKey, RawKeyAlgorithm } from "../evp/key/key.ts";
import { compare, type Operation, type Row } from "./harness.ts";

await sodium.ready;
const message = new Uint8Array(randomBytes(32));
const { subtle } = crypto;

type Curve = { generateKey(): PrivateKey & { toRaw(): Uint8Array } } & RawKeyAlgorithm;
type SubtleAlgorithm = Algorithm & Partial<EcKeyImportParams & EcdsaParams>;
type SubtleKeys = Record<"secret" | "public", CryptoKey>;
type Target = Row<unknown>["target"];
type SigningPeers = (
  secret: Uint8Array,
  point: Uint8Array,
  signature: Uint8Array,
) => Record<string, Record<"sign" | "verify", Operation<unknown>>>;
type AgreeingPeers = (secret: Uint8Array, point: Uint8Array) => Record<string, Operation<unknown>>;
interface NobleSigner {
  sign(message: Uint8Array, secret: Uint8Array): Uint8Array;
  verify(signature: Uint8Array, message: Uint8Array, point: Uint8Array): boolean;
}

/** Imports the key into `crypto.subtle`. Returns undefined if the import or `attempt` fails. */
async function subtleKeys(
  key: PrivateKey,
  algorithm: SubtleAlgorithm,
  usages: KeyUsage[],
  attempt: (keys: SubtleKeys) => Promise<unknown>,
): Promise<SubtleKeys | undefined> {
  try {
    const publicUsages: KeyUsage[] = usages.includes("sign") ? ["verify"] : [];
    const keys = {
      secret: await subtle.importKey("pkcs8", encodePkcs8(key).slice(), algorithm, false, usages),
      public: await subtle.importKey(
        "spki",
        encodeSpki(key.publicKey).slice(),
        algorithm,
        true,
        publicUsages,
      ),
    };
    await attempt(keys);
    return keys;
  } catch {
    return undefined;
  }
}

async function signatureRows(
  curve: Curve,
  algorithm: SubtleAlgorithm,
  makePeers: SigningPeers,
  target?: Target,
): Promise<Row<unknown>[]> {
  const key = curve.generateKey();
  const options = { encoding: "raw" } as const;
  const signature = key.sign(message, { ...options, lowS: true }).slice();
  const peers = makePeers(key.toRaw(), key.publicKey.toKeyInfo().key, signature);
  const sign = ({ secret }: SubtleKeys): Promise<ArrayBuffer> =>
    subtle.sign(algorithm, secret, message);
  const keys = await subtleKeys(key, algorithm, ["sign"], sign);
  if (keys) {
    peers["crypto.subtle"] = {
      sign: () => sign(keys),
      verify: () => subtle.verify(algorithm, keys.public, signature, message),
    };
  }
  const row = (
    work: "sign" | "verify",
    operation: Operation<unknown>,
    check: (result: unknown) => boolean,
  ): Row<unknown> => ({
    name: `${curve.name} ${work}`,
    algorithm: curve,
    ours: () => operation,
    peers: Object.fromEntries(Object.entries(peers).map(([name, each]) => [name, each[work]])),
    check,
    target,
  });
  const verify = (made: unknown): boolean =>
    key.publicKey.verify(made as Uint8Array, message, options);
  return [
    row("sign", () => key.sign(message, options), verify),
    row("verify", () => verify(signature), (verdict) => verdict === true),
  ];
}

/**
 * Tinsel imports and validates the other party's public key each time, as the other libraries do.
 */
async function agreementRow(
  name: string,
  curve: Curve,
  algorithm: SubtleAlgorithm,
  makePeers: AgreeingPeers,
  target?: Target,
): Promise<Row<unknown>> {
  const key = curve.generateKey();
  const other = curve.generateKey();
  const raw = other.publicKey.toKeyInfo().key;
  const peers = makePeers(key.toRaw(), raw);
  const derive = ({ secret }: SubtleKeys, peer: SubtleKeys): Promise<ArrayBuffer> =>
    subtle.deriveBits({ name: algorithm.name, public: peer.public }, secret, null!);
  const [ours, theirs] = await Promise.all(
    [key, other].map((each) => subtleKeys(each, algorithm, ["deriveBits"], (k) => derive(k, k))),
  );
  if (ours && theirs) peers["crypto.subtle"] = () => derive(ours, theirs);
  const operation = (): Uint8Array => key.deriveSecret(curve.importPublicKey(raw));
  return { name, algorithm: curve, ours: () => operation, peers, target };
}

const nobleSigner = (noble: NobleSigner): SigningPeers => (secret, point, signature) => ({
  noble: {
    sign: () => noble.sign(message, secret),
    verify: () => noble.verify(signature, message, point),
  },
});

async function ecRows(
  curve: EcCurve,
  noble: typeof nist.p256,
  signRatio?: number,
  agreeRatio?: number,
): Promise<Row<unknown>[]> {
  const target = (ratio?: number): Target => ratio ? { peer: "noble", ratio } : undefined;
  const ecdsa = { name: "ECDSA", namedCurve: curve.name, hash: curve.defaultDigest.name };
  const ecdh = { name: "ECDH", namedCurve: curve.name };
  const peers: AgreeingPeers = (secret, point) => ({
    noble: () => noble.getSharedSecret(secret, point).slice(1),
  });
  return [
    ...await signatureRows(curve, ecdsa, nobleSigner(noble), target(signRatio)),
    await agreementRow(`${curve.name} ECDH`, curve, ecdh, peers, target(agreeRatio)),
  ];
}

const overSodium = { peer: "libsodium-wrappers", ratio: 1.1 };

await compare("Elliptic curves", [
  await agreementRow("X25519", x25519, { name: "X25519" }, (secret, point) => ({
    "noble": () => nobleX25519.getSharedSecret(secret, point),
    "libsodium-wrappers": () => sodium.crypto_scalarmult(secret, point),
  }), overSodium),
  ...await signatureRows(ed25519, { name: "Ed25519" }, (seed, point, signature) => {
    const { privateKey } = sodium.crypto_sign_seed_keypair(seed);
    return {
      ...nobleSigner(nobleEd25519)(seed, point, signature),
      "libsodium-wrappers": {
        sign: () => sodium.crypto_sign_detached(message, privateKey),
        verify: () => sodium.crypto_sign_verify_detached(signature, message, point),
      },
    };
  }, overSodium),
  ...await ecRows(p256, nist.p256, 5, 5),
  ...await ecRows(secp256k1, nobleSecp256k1, 5, 5),
  ...await ecRows(p384, nist.p384, 3),
  ...await ecRows(p521, nist.p521),
  await agreementRow("X448", x448, { name: "X448" }, (secret, point) => ({
    noble: () => nobleX448.getSharedSecret(secret, point),
  })),
  ...await signatureRows(ed448, { name: "Ed448" }, nobleSigner(nobleEd448)),
]);
