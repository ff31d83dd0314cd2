import { type Binary, type Bytes, requireBytes, timingSafeEqual } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { xorLong } from "../cipher/buffers.ts";
import { invalidLength, modeName, refuseAfterKey } from "../cipher/checks.ts";
import { KeyedCipher } from "../cipher/cipher.ts";
import type { Transform } from "../cipher/transform.ts";
import type { BlockCipher, BlockEngine, Cipher } from "../cipher/types.ts";
import { shiftLittleEndian } from "../cipher/words.ts";

/** IEEE 1619 §5.2: multiplies a little-endian tweak by x. */
function nextTweak(tweak: Uint8Array): void {
  const overflow = shiftLittleEndian(tweak);
  tweak[0] ^= overflow & 0x87;
}

function runBlocks(
  engine: BlockEngine,
  encrypting: boolean,
  tweak: Uint8Array,
  input: Uint8Array,
  output: Uint8Array,
): void {
  if (engine.xts) return engine.xts(encrypting, tweak, input, output);
  const masks = new Uint8Array(input.length);
  for (let at = 0; at < masks.length; at += 16, nextTweak(tweak)) masks.set(tweak, at);
  engine[encrypting ? "encrypt" : "decrypt"](xorLong(input, masks, output), output);
  xorLong(output, masks, output);
  masks.fill(0);
}

function dataUnit(
  name: string,
  engine: BlockEngine,
  tweak: Uint8Array,
  encrypting: boolean,
): Transform {
  return {
    unit: 16,
    reserve: 16,
    maxLength: 2 ** 24, // SP 800-38E §4
    process: (input, output) => runBlocks(engine, encrypting, tweak, input, output),
    finish(rest) {
      if (rest.length < 16) throw invalidLength(name, "at least 16 bytes");
      const output = rest.slice();
      const block = output.subarray(0, 16);
      const tweaks = [tweak, tweak.slice()];
      nextTweak(tweaks[1]);
      // §5.3.2 and §5.4.2: a partial block borrows the end of the whole one before it.
      if (rest.length > 16 && !encrypting) tweaks.reverse();
      runBlocks(engine, encrypting, tweaks[0], block, block);
      if (rest.length > 16) {
        output.copyWithin(16, 0).set(rest.subarray(16));
        runBlocks(engine, encrypting, tweaks[1], block, block);
      }
      for (const used of tweaks) used.fill(0);
      return output;
    },
    wipe: () => tweak.fill(0),
  };
}

/**
 * XTS mode (IEEE 1619), for storage. The key is two of the cipher's keys, the IV is the 16-byte
 * tweak (usually the sector number, little-endian), and a message is one sector of 16 bytes to
 * 16 MiB. A key whose halves are equal is weak, and only decrypts.
 */
export function xts(cipher: BlockCipher, key: Binary): Cipher<Bytes> {
  refuseAfterKey(arguments[2]);
  const name = modeName(cipher, "XTS", 16);
  const bytes = requireBytes(key, "key");
  const halves = [bytes.subarray(0, bytes.length >> 1), bytes.subarray(bytes.length >> 1)];
  const weak = timingSafeEqual(halves[0], halves[1]);
  let engines: BlockEngine[];
  try {
    engines = halves.map((half) => cipher.createEngine(half));
  } catch (cause) {
    if (!(cause instanceof CryptoError && cause.code === "INVALID_KEY_LENGTH")) throw cause;
    const message = `The key of ${name} is two ${cipher.name} keys, not ${bytes.length} bytes`;
    throw new CryptoError(cause.code, message, { cause });
  }
  return new KeyedCipher({
    name,
    ivLengths: [16],
    start(tweak, encrypting) {
      if (weak && encrypting) {
        throw new CryptoError("INVALID_KEY", `The two halves of a key for ${name} must differ`);
      }
      engines[1].encrypt(tweak, tweak);
      return dataUnit(name, engines[0], tweak, encrypting);
    },
    wipe: () => engines.forEach((engine) => engine.wipe()),
  });
}
