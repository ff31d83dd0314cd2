import { concatBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { RandomOptions } from "../../core/random.ts";
import type { PrivateKey, RawKeyAlgorithm } from "../../evp/key/key.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { withPeerKey } from "../error.ts";
import type { Named } from "./name_list.ts";

export interface GroupDescription extends Named {
  readonly code: number;
  /** The names of its algorithms, in the order in which their shares and secrets are joined. */
  readonly parts: readonly string[];
  /** Set if the group exists in just one version. */
  readonly only?: "1.2" | "1.3";
}

/** A group for key exchange: a curve, ML-KEM, or both together. */
export interface Group extends GroupDescription {
  readonly algorithms: readonly RawKeyAlgorithm[];
}

function byName(
  code: number,
  name: string,
  only: "1.2" | "1.3",
  ...parts: string[]
): GroupDescription {
  return { code, name, aliases: [], parts, only, onlyByName: true };
}

let known: readonly GroupDescription[] | undefined;

/** Every built-in group. */
export function knownGroups(): readonly GroupDescription[] {
  const brainpool = [256, 384, 512].map((bits) => `brainpoolP${bits}r1`);
  return known ??= [
    { ...byName(0x11ec, "X25519MLKEM768", "1.3", "ML-KEM-768", "X25519"), onlyByName: false },
    { code: 29, name: "x25519", aliases: [], parts: ["X25519"] },
    { code: 23, name: "secp256r1", aliases: ["P-256", "prime256v1"], parts: ["P-256"] },
    { code: 24, name: "secp384r1", aliases: ["P-384"], parts: ["P-384"] },
    { code: 25, name: "secp521r1", aliases: ["P-521"], parts: ["P-521"] },
    { code: 30, name: "x448", aliases: [], parts: ["X448"] },
    byName(0x11eb, "SecP256r1MLKEM768", "1.3", "P-256", "ML-KEM-768"),
    byName(0x11ed, "SecP384r1MLKEM1024", "1.3", "P-384", "ML-KEM-1024"),
    ...[512, 768, 1024].map((n, i) => byName(0x200 + i, `MLKEM${n}`, "1.3", `ML-KEM-${n}`)),
    // RFC 7027 §2 and RFC 8734 §3: each version has code points of its own.
    ...brainpool.map((curve, i) => byName(26 + i, curve, "1.2", curve)),
    ...brainpool.map((curve, i) => byName(31 + i, `${curve}tls13`, "1.3", curve)),
  ];
}

export function resolveGroup(
  description: GroupDescription,
  source: AlgorithmSource,
): Group | undefined {
  const algorithms = description.parts.map((name) => source.find("key", name));
  if (!algorithms.every((each) => each && "generateKey" in each)) return undefined;
  return { ...description, algorithms: algorithms as RawKeyAlgorithm[] };
}

export function existsIn({ only }: GroupDescription, isTls13: boolean): boolean {
  return only !== (isTls13 ? "1.2" : "1.3");
}

/** Returns the TLS 1.2 group for a key's curve, if there is one. */
export function groupOfCurve(name: string): GroupDescription | undefined {
  return knownGroups().find((group) => existsIn(group, false) && group.parts[0] === name);
}

/** FIPS 203 §8: the sizes of ML-KEM's public keys and ciphertexts. */
const KEM_LENGTHS: Readonly<Record<string, { key: number; ciphertext: number } | undefined>> = {
  "ML-KEM-512": { key: 800, ciphertext: 768 },
  "ML-KEM-768": { key: 1184, ciphertext: 1088 },
  "ML-KEM-1024": { key: 1568, ciphertext: 1568 },
};

export function isPostQuantum(group: GroupDescription): boolean {
  return group.parts.some((name) => name in KEM_LENGTHS);
}

/** Splits a hybrid share into its parts. ML-KEM's length is fixed, and the curve gets the rest. */
function split({ parts }: Group, share: Uint8Array, kind: "key" | "ciphertext"): Uint8Array[] {
  if (parts.length === 1) return [share];
  const at = KEM_LENGTHS[parts[0]]?.[kind] ?? -KEM_LENGTHS[parts[1]]![kind];
  return [share.subarray(0, at), share.subarray(at)];
}

/** The first half of an exchange: the client's in TLS 1.3, and the server's in TLS 1.2. */
export interface OfferedShare {
  readonly group: Group;
  readonly share: Uint8Array;
  /** Returns the shared secret, and wipes the private keys. */
  finish(peerShare: Uint8Array): Uint8Array;
  dispose(): void;
}

/** RFC 9846 §4.3.8: each share has keys of its own, even where two groups have the same curve. */
export function offerShare(
  group: Group,
  { random }: RandomOptions,
): OfferedShare {
  const keys = group.algorithms.map((algorithm) => algorithm.generateKey({ random }));
  const dispose = (): void => keys.forEach((key) => key[Symbol.dispose]());
  function finish(peerShare: Uint8Array): Uint8Array {
    try {
      return join(
        withPeerKey(() =>
          split(group, peerShare, "ciphertext").map((piece, i) =>
            group.parts[i] in KEM_LENGTHS
              ? keys[i].decapsulate(piece)
              : agree(group.algorithms[i], keys[i], piece)
          )
        ),
      );
    } finally {
      dispose();
    }
  }
  return { group, share: concatBytes(keys.map(shareOf)), finish, dispose };
}

/** The second half of an exchange, and the secret that it gives. */
export function answerShare(
  group: Group,
  peerShare: Uint8Array,
  { random }: RandomOptions,
): { share: Uint8Array; secret: Uint8Array } {
  const answers = split(group, peerShare, "key").map((piece, i) => {
    const algorithm = group.algorithms[i];
    if (group.parts[i] in KEM_LENGTHS) {
      return withPeerKey(() => algorithm.importPublicKey(piece).encapsulate({ random }));
    }
    const key = algorithm.generateKey({ random });
    try {
      return { ciphertext: shareOf(key), secret: withPeerKey(() => agree(algorithm, key, piece)) };
    } finally {
      key[Symbol.dispose]();
    }
  });
  const share = concatBytes(answers.map(({ ciphertext }) => ciphertext));
  return { share, secret: join(answers.map(({ secret }) => secret)) };
}

function shareOf(key: PrivateKey): Uint8Array {
  return key.publicKey.toKeyInfo().key;
}

function agree(curve: RawKeyAlgorithm, key: PrivateKey, peerShare: Uint8Array): Uint8Array {
  // RFC 9846 §4.3.8.2: points are uncompressed, though key files may hold other forms.
  const own = shareOf(key);
  if (peerShare.length !== own.length || (curve.type === "ec" && peerShare[0] !== own[0])) {
    throw new CryptoError("INVALID_KEY", `It is not the TLS encoding of a ${curve.name} key`);
  }
  return key.deriveSecret(curve.importPublicKey(peerShare));
}

function join(secrets: Uint8Array[]): Uint8Array {
  const joined = concatBytes(secrets);
  for (const secret of secrets) secret.fill(0);
  return joined;
}
