import { unlessIterating } from "../../core/arguments.ts";
import type { Binary, Bytes } from "../../core/bytes.ts";
import { refuseAfterKey, requireSized } from "./checks.ts";
import { KeyedCipher } from "./cipher.ts";
import type { Transform } from "./transform.ts";
import type { Cipher } from "./types.ts";

function schedule(key: Uint8Array): Bytes {
  const state = new Uint8Array(256).map((_, i) => i);
  for (let i = 0, j = 0; i < 256; i++) {
    j = j + state[i] + key[i % key.length] & 255;
    [state[i], state[j]] = [state[j], state[i]];
  }
  return state;
}

function generate(state: Uint8Array): Transform {
  let i = 0, j = 0;
  return {
    unit: 1,
    process(input, output) {
      for (let at = 0; at < input.length; at++) {
        const first = state[i = i + 1 & 255];
        const second = state[j = j + first & 255];
        state[i] = second, state[j] = first;
        output[at] = input[at] ^ state[first + second & 255];
      }
    },
    wipe: () => state.fill(0),
  };
}

/**
 * RC4, with a key of 1 to 256 bytes and an empty IV. Every message restarts the key stream, so
 * never use a key for two messages. It is broken: for old data only.
 */
export function rc4(key: Binary): Cipher<Bytes> {
  refuseAfterKey(unlessIterating(arguments[1], arguments[2]));
  const initial = schedule(requireSized("RC4", "key", key, { min: 1, max: 256 }));
  return new KeyedCipher({
    name: "RC4",
    ivLengths: [0],
    start: () => generate(initial.slice()),
    wipe: () => initial.fill(0),
  });
}
