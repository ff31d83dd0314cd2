import { CryptoError } from "../../core/error.ts";
import { aes } from "../../evp/block/aes.ts";
import { aria } from "../../evp/block/aria.ts";
import { blowfish } from "../../evp/block/blowfish.ts";
import { camellia } from "../../evp/block/camellia.ts";
import { cast5 } from "../../evp/block/cast5.ts";
import { des, tripleDes } from "../../evp/block/des.ts";
import { rc2 } from "../../evp/block/rc2.ts";
import { sm4 } from "../../evp/block/sm4.ts";
import type { BlockCipher } from "../../evp/cipher/types.ts";
import { blake2bMac, blake2sMac } from "../../evp/mac/blake2.ts";
import { cmac } from "../../evp/mac/cmac.ts";
import { gmac } from "../../evp/mac/gmac.ts";
import { hmac } from "../../evp/mac/hmac.ts";
import { kmac128, kmac256 } from "../../evp/mac/kmac.ts";
import { poly1305 } from "../../evp/mac/poly1305.ts";
import { siphash } from "../../evp/mac/siphash.ts";
import type { MacFactory } from "../../evp/mac/types.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { cipherByName } from "../shared/cipher.ts";
import { digestByName } from "../shared/digest.ts";
import type { Parameters } from "../shared/parameters.ts";

const BLOCK_CIPHERS: Readonly<Record<string, BlockCipher>> = {
  "AES": aes,
  "ARIA": aria,
  "BF": blowfish,
  "CAMELLIA": camellia,
  "CAST5": cast5,
  "DES-EDE": tripleDes,
  "DES": des,
  "RC2": rc2,
  "SM4": sm4,
};

/** Gives the block cipher that the `cipher` parameter names, once a key of its size is available. */
function blockCipher(
  parameters: Parameters,
  mode: string,
  io: Io,
): (key: Uint8Array) => BlockCipher {
  const spec = cipherByName(parameters.text("cipher") ?? parameters.missing("cipher"), io);
  const prefix = Object.keys(BLOCK_CIPHERS).find((each) => spec.name.startsWith(each));
  if (!prefix || spec.mode !== mode) {
    throw usageError(`This MAC needs a cipher in ${mode.toUpperCase()} mode, not ${spec.name}`);
  }
  return (key) => {
    if (key.length === spec.keyLength) return BLOCK_CIPHERS[prefix];
    throw new CryptoError(
      "INVALID_KEY_LENGTH",
      `A key of ${spec.name} has ${spec.keyLength} bytes, not ${key.length}`,
    );
  };
}

type MacReader = (parameters: Parameters, io: Io) => MacFactory;

const kmacReader = (kmac: typeof kmac128): MacReader => (parameters) => {
  const options = {
    length: parameters.integer("size"),
    customization: parameters.bytes("custom"),
    xof: Boolean(parameters.integer("xof")),
  };
  return (key) => kmac.create(key, options);
};

const blake2Reader = (blake2: typeof blake2bMac): MacReader => (parameters) => {
  const options = {
    length: parameters.integer("size"),
    personalization: parameters.bytes("custom"),
    salt: parameters.bytes("salt"),
  };
  return (key) => blake2.create(key, options);
};

const MACS: Readonly<Record<string, MacReader>> = {
  BLAKE2BMAC: blake2Reader(blake2bMac),
  BLAKE2SMAC: blake2Reader(blake2sMac),
  CMAC(parameters, io) {
    const cipher = blockCipher(parameters, "cbc", io);
    return (key) => cmac.create(cipher(key), key);
  },
  GMAC(parameters, io) {
    const cipher = blockCipher(parameters, "gcm", io), nonce = parameters.requiredBytes("iv");
    return (key) => gmac.create(cipher(key), key, nonce);
  },
  HMAC(parameters, io) {
    const digest = digestByName(parameters.text("digest") ?? parameters.missing("digest"), io);
    return (key) => hmac.create(digest, key);
  },
  KMAC128: kmacReader(kmac128),
  KMAC256: kmacReader(kmac256),
  POLY1305: () => (key) => poly1305.create(key),
  SIPHASH(parameters) {
    const options = {
      length: (parameters.integer("size") ?? 16) as 8 | 16,
      compressionRounds: parameters.integer("c-rounds"),
      finalizationRounds: parameters.integer("d-rounds"),
    };
    return (key) => siphash.create(key, options);
  },
};

/** The MAC that OpenSSL knows by this name, set up from all its parameters but the key. */
export function macByName(name: string, parameters: Parameters, io: Io): MacFactory {
  const reader = MACS[name.toUpperCase().replace("-", "")];
  if (reader) return reader(parameters, io);
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `There is no MAC ${name}. Available: ${Object.keys(MACS).join(", ")}`,
  );
}
