/** GREASE (RFC 8701): reserved values that check that peers ignore what they do not know. */
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import type { Extensions } from "./extensions.ts";
import { EMPTY } from "./protocol.ts";

interface GreaseOptions extends RandomOptions {
  readonly grease?: boolean;
}

/** Returns one GREASE code point if `grease` is on, and none otherwise. */
export function greaseCodes(options: GreaseOptions): number[] {
  if (!options.grease) return [];
  return [(randomBytes(1, options)[0] & 0xf0 | 0x0a) * 0x101];
}

/** The initial extensions of a message: one GREASE extension if `grease` is on. */
export function greaseExtensions(options: GreaseOptions): Extensions {
  return new Map(greaseCodes(options).map((type) => [type, EMPTY]));
}
