// Digests and HMAC, beside hash-wasm, noble, libsodium and the runtime's Web Crypto.
import { blake2b as nobleBlake2b, blake2s as nobleBlake2s } from "@noble/hashes/blake2.js";
import { hmac as nobleHmac } from "@noble/hashes/hmac.js";
import { md5 as nobleMd5, sha1 as nobleSha1 } from "@noble/hashes/legacy.js";
import { sha256 as nobleSha256, sha512 as nobleSha512 } from "@noble/hashes/sha2.js";
import { sha3_256 as nobleSha3 } from "@noble/hashes/sha3.js";
import * as hashWasm from "hash-wasm";
import sodium from "libsodium-wrappers";
import { randomBytes } from "../core/random.ts";
import {
  blake2b512,
  blake2s256,
  type Digest,
  md5,
  sha1,
  sha256,
  sha3_256,
  sha512,
} from "../evp/digest/mod.ts";
import { hmac } from "../evp/mac/hmac.ts";
import { compare, type Operation, type Row } from "./harness.ts";

await sodium.ready;

interface Entry {
  readonly digest: Digest;
  readonly noble: (data: Uint8Array) => Uint8Array;
  readonly hashWasm: hashWasm.IHasher;
  readonly sodium?: (data: Uint8Array) => Uint8Array;
  /** The ratio to reach against hash-wasm on long inputs. */
  readonly ratio?: number;
}

const entries: Entry[] = [
  { digest: sha256, noble: nobleSha256, hashWasm: await hashWasm.createSHA256(), ratio: 1.2 },
  {
    digest: sha512,
    noble: nobleSha512,
    hashWasm: await hashWasm.createSHA512(),
    sodium: (data) => sodium.crypto_hash(data),
    ratio: 1.2,
  },
  { digest: sha3_256, noble: nobleSha3, hashWasm: await hashWasm.createSHA3(256), ratio: 1.2 },
  {
    digest: blake2b512,
    noble: nobleBlake2b,
    hashWasm: await hashWasm.createBLAKE2b(512),
    sodium: (data) => sodium.crypto_generichash(64, data, null),
    ratio: 1.2,
  },
  { digest: blake2s256, noble: nobleBlake2s, hashWasm: await hashWasm.createBLAKE2s(256) },
  { digest: sha1, noble: nobleSha1, hashWasm: await hashWasm.createSHA1(), ratio: 1 },
  { digest: md5, noble: nobleMd5, hashWasm: await hashWasm.createMD5(), ratio: 1 },
];

const SIZES = [[16384, "16 KiB"], [64, "64 B"]] as const;

function digestRow(entry: Entry, bytes: number, label: string): Row<unknown> {
  const { digest, ratio } = entry, data = new Uint8Array(randomBytes(bytes));
  const peers: Record<string, Operation<unknown>> = {
    "hash-wasm": () => entry.hashWasm.init().update(data).digest("binary"),
    "noble": () => entry.noble(data),
  };
  if (entry.sodium) peers.libsodium = () => entry.sodium!(data);
  if (digest.name.startsWith("SHA-")) {
    peers["crypto.subtle"] = () => crypto.subtle.digest(digest.name, data);
  }
  return {
    name: `${digest.name}, ${label}`,
    bytes,
    algorithm: digest,
    ours: () => () => digest(data),
    peers,
    target: bytes === 64
      ? { peer: "noble", ratio: 1 }
      : ratio
      ? { peer: "hash-wasm", ratio }
      : undefined,
  };
}

async function hmacRow(bytes: number, label: string): Promise<Row<unknown>> {
  const key = new Uint8Array(randomBytes(32)), data = new Uint8Array(randomBytes(bytes));
  const keyed = await hashWasm.createHMAC(hashWasm.createSHA256(), key);
  const webKey = await crypto.subtle.importKey(
    "raw",
    key,
    { name: "HMAC", hash: "SHA-256" },
    false,
    ["sign"],
  );
  return {
    name: `HMAC-SHA-256, ${label}`,
    bytes,
    algorithm: sha256,
    ours: () => () => hmac(sha256, key, data),
    peers: {
      "hash-wasm": () => keyed.init().update(data).digest("binary"),
      "noble": () => nobleHmac(nobleSha256, key, data),
      "crypto.subtle": () => crypto.subtle.sign("HMAC", webKey, data),
    },
  };
}

for (const [bytes, label] of SIZES) {
  await compare(`Digests of ${label}`, [
    ...entries.map((entry) => digestRow(entry, bytes, label)),
    await hmacRow(bytes, label),
  ]);
}
