import { type Binary, type Bytes, requireBytes, xorBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { checkModeOptions, decryptionFailed, invalidLength, modeName } from "../cipher/checks.ts";
import { KeyedCipher } from "../cipher/cipher.ts";
import type { Transform } from "../cipher/transform.ts";
import type { BlockCipher, BlockEngine, Cipher, CipherOptions } from "../cipher/types.ts";
import { decryptCbc, encryptCbc } from "./chaining.ts";

type Process = Transform["process"];

function unpadded(name: string, unit: number, process: Process): Transform {
  return {
    unit,
    process,
    finish(rest) {
      if (rest.length > 0) throw invalidLength(name, `a multiple of ${unit} bytes without padding`);
      return new Uint8Array(0);
    },
  };
}

/** RFC 5652 §6.3: n bytes of value n, and a whole block of them if none is needed. */
function padding(unit: number, process: Process): Transform {
  return {
    unit,
    process,
    finalLength: () => unit,
    finish(rest) {
      const block = new Uint8Array(unit).fill(unit - rest.length);
      block.set(rest);
      process(block, block);
      return block;
    },
  };
}

/**
 * The length of the padding, or 0 if it is wrong. Every byte is looked at, so that the time does not
 * tell where it went wrong.
 */
function paddingLength(block: Uint8Array): number {
  const count = block[block.length - 1];
  let wrong = (block.length - count) >> 8 & 1;
  for (let i = 0; i < block.length; i++) {
    wrong |= (i - count) >> 8 & (block[block.length - 1 - i] ^ count);
  }
  return count & (wrong - 1) >> 8;
}

/** `chained` is true for CBC, in which a block's plaintext depends on the ciphertext before it. */
function unpadding(
  unit: number,
  process: Process,
  engine: BlockEngine,
  chained: boolean,
): Transform {
  const block = new Uint8Array(unit);
  return {
    unit,
    reserve: 1,
    process,
    finalLength(message) {
      engine.decrypt(message.subarray(-unit), block);
      if (chained) xorBytes(block, message.subarray(-2 * unit), block);
      return unit - paddingLength(block);
    },
    finish(rest) {
      if (rest.length !== unit) throw decryptionFailed();
      process(rest, block);
      const count = paddingLength(block);
      if (count === 0) throw decryptionFailed();
      return block.slice(0, unit - count);
    },
    wipe: () => block.fill(0),
  };
}

const PADDING_NAMES = { padding: "disablePadding autoPadding noPadding pad" };

function paddedMode(
  mode: "ECB" | "CBC",
  cipher: BlockCipher,
  key: Binary,
  options?: CipherOptions,
): Cipher<Bytes> {
  checkModeOptions(options, PADDING_NAMES);
  const name = modeName(cipher, mode);
  const scheme = options?.padding ?? "pkcs7";
  if (scheme !== "pkcs7" && scheme !== "none") {
    throw new CryptoError("INVALID_ARGUMENT", 'The padding must be "pkcs7" or "none"');
  }
  const engine = cipher.createEngine(requireBytes(key, "key"), options);
  return new KeyedCipher({
    name,
    ivLengths: [mode === "ECB" ? 0 : cipher.blockLength],
    start(iv, encrypting) {
      const process: Process = mode === "ECB"
        ? (input, output) => engine[encrypting ? "encrypt" : "decrypt"](input, output)
        : (input, output) => (encrypting ? encryptCbc : decryptCbc)(engine, iv, input, output);
      if (scheme === "none") return unpadded(name, cipher.blockLength, process);
      if (encrypting) return padding(cipher.blockLength, process);
      return unpadding(cipher.blockLength, process, engine, mode === "CBC");
    },
    wipe: () => engine.wipe(),
  });
}

/** ECB mode (SP 800-38A §6.1), with an empty IV. Equal blocks encrypt alike, so patterns show. */
export function ecb(cipher: BlockCipher, key: Binary, options?: CipherOptions): Cipher<Bytes> {
  return paddedMode("ECB", cipher, key, options);
}

/**
 * CBC mode (SP 800-38A §6.2). The IV is one block, and must be unpredictable. It does not detect
 * tampering: check a MAC before decrypting, or use an AEAD.
 *
 * @example
 * ```ts
 * import { aes, cbc, randomBytes } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using cipher = cbc(aes, randomBytes(32));
 * const iv = randomBytes(16);
 * const plaintext = cipher.decrypt(iv, cipher.encrypt(iv, "hello"));
 * assertEquals(new TextDecoder().decode(plaintext), "hello");
 * ```
 */
export function cbc(cipher: BlockCipher, key: Binary, options?: CipherOptions): Cipher<Bytes> {
  return paddedMode("CBC", cipher, key, options);
}
