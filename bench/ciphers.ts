// Ciphers and their MACs beside @noble/ciphers, libsodium-wrappers and crypto.subtle.
import * as nobleAes from "@noble/ciphers/aes.js";
import * as nobleChaCha from "@noble/ciphers/chacha.js";
import { cmac } from "../evp/mac/cmac.ts";
import { aes, aesGcm, aesGcmSiv, cbc, ccm, chacha20Poly1305, ctr, ocb, xts } from "../evp/mod.ts";
import { compare, type Row } from "./harness.ts";

import sodium from "libsodium-wrappers";

await sodium.ready;

const random = (length: number): Uint8Array<ArrayBuffer> =>
  crypto.getRandomValues(new Uint8Array(length));
const [key, nonce, iv, aad] = [32, 12, 16, 13].map(random);
const [short, long] = [64, 16384].map(random);

/** An operation of `crypto.subtle` under the imported key. */
async function subtle(
  operation: "encrypt" | "decrypt",
  parameters: AesGcmParams | AesCbcParams | AesCtrParams,
  data: Uint8Array,
): Promise<() => Promise<Uint8Array>> {
  const imported = await crypto.subtle.importKey("raw", key, parameters.name, false, [operation]);
  const input = new Uint8Array(data);
  return async () => new Uint8Array(await crypto.subtle[operation](parameters, imported, input));
}

/** Creates the keyed cipher once, on the pinned back end, and reuses it for every operation. */
function keyed<Key>(create: () => Key, use: (key: Key) => Uint8Array): Row<Uint8Array>["ours"] {
  return () => {
    const created = create();
    return () => use(created);
  };
}

async function aeadRows(data: Uint8Array, size: string): Promise<Row<Uint8Array>[]> {
  const bytes = data.length;
  const small = { peer: "noble", ratio: 1 };
  return [{
    name: `ChaCha20-Poly1305, ${size}`,
    bytes,
    algorithm: chacha20Poly1305,
    ours: keyed(() => chacha20Poly1305(key), (aead) => aead.seal(nonce, data, aad)),
    peers: {
      noble: () => nobleChaCha.chacha20poly1305(key, nonce, aad).encrypt(data),
      libsodium: () =>
        sodium.crypto_aead_chacha20poly1305_ietf_encrypt(data, aad, null, nonce, key),
    },
    target: data === short ? small : { peer: "libsodium", ratio: 2 },
  }, {
    name: `AES-256-GCM, ${size}`,
    bytes,
    algorithm: aesGcm,
    ours: keyed(() => aesGcm(key), (aead) => aead.seal(nonce, data, aad)),
    peers: {
      noble: () => nobleAes.gcm(key, nonce, aad).encrypt(data),
      "crypto.subtle": await subtle(
        "encrypt",
        { name: "AES-GCM", iv: nonce, additionalData: aad },
        data,
      ),
    },
    target: data === short ? small : { peer: "noble", ratio: 1.5 },
  }];
}

await compare("Authenticated encryption", [
  ...await aeadRows(long, "16 KiB"),
  ...await aeadRows(short, "64 bytes"),
  {
    name: "ChaCha20-Poly1305, 64 bytes, new key",
    bytes: short.length,
    algorithm: chacha20Poly1305,
    ours: () => () => chacha20Poly1305(key).seal(nonce, short, aad),
    peers: { noble: () => nobleChaCha.chacha20poly1305(key, nonce, aad).encrypt(short) },
  },
  {
    name: "AES-256-GCM, 64 bytes, new key",
    bytes: short.length,
    algorithm: aesGcm,
    ours: () => () => aesGcm(key).seal(nonce, short, aad),
    peers: { noble: () => nobleAes.gcm(key, nonce, aad).encrypt(short) },
  },
]);

const encrypted = nobleAes.cbc(key, iv).encrypt(long);

function modeRow(
  name: string,
  ours: Row<Uint8Array>["ours"],
  peers: Row<Uint8Array>["peers"] = {},
): Row<Uint8Array> {
  return { name: `AES-256-${name}, 16 KiB`, bytes: long.length, algorithm: aes, ours, peers };
}

await compare("Other modes of AES", [
  modeRow("CTR", keyed(() => ctr(aes, key), (cipher) => cipher.encrypt(iv, long)), {
    noble: () => nobleAes.ctr(key, iv).encrypt(long),
    "crypto.subtle": await subtle("encrypt", { name: "AES-CTR", counter: iv, length: 128 }, long),
  }),
  modeRow("CBC encryption", keyed(() => cbc(aes, key), (cipher) => cipher.encrypt(iv, long)), {
    noble: () => nobleAes.cbc(key, iv).encrypt(long),
    "crypto.subtle": await subtle("encrypt", { name: "AES-CBC", iv }, long),
  }),
  modeRow("CBC decryption", keyed(() => cbc(aes, key), (cipher) => cipher.decrypt(iv, encrypted)), {
    noble: () => nobleAes.cbc(key, iv).decrypt(encrypted),
    "crypto.subtle": await subtle("decrypt", { name: "AES-CBC", iv }, encrypted),
  }),
  modeRow("GCM-SIV", keyed(() => aesGcmSiv(key), (aead) => aead.seal(nonce, long, aad)), {
    noble: () => nobleAes.gcmsiv(key, nonce, aad).encrypt(long),
  }),
  modeRow("CMAC", () => () => cmac(aes, key, long), { noble: () => nobleAes.cmac(long, key) }),
  modeRow("XTS", keyed(() => xts(aes, short), (cipher) => cipher.encrypt(iv, long))),
  modeRow("CCM", keyed(() => ccm(aes, key), (aead) => aead.seal(nonce, long, aad))),
  modeRow("OCB", keyed(() => ocb(aes, key), (aead) => aead.seal(nonce, long, aad))),
]);
