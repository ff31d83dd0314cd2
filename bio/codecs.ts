// Base64 and hex as stream filters.
import { concatBytes } from "../core/bytes.ts";
import {
  decodeBase64,
  decodeHex,
  encodeBase64,
  encodeHex,
  HEX_OPTION_NAMES,
  type HexOptions,
} from "../core/encoding.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import { type ByteFilter, type Conversion, conversionFilter } from "./filter.ts";
import { TextPieces } from "./text_decoder.ts";

/** The options of {@linkcode encodeBase64Stream}. */
export interface Base64StreamOptions {
  /** Characters per line: a multiple of 4, or 0 for no line breaks. Default: 64. */
  readonly lineLength?: number;
  /** What ends each line. Default: `"\n"`. */
  readonly lineEnding?: "\n" | "\r\n";
}

/** Writes base64 piece by piece. */
export class Base64Encoder {
  readonly #lineLength: number;
  readonly #lineEnding: string;
  #held: Uint8Array = new Uint8Array(0);

  constructor(options?: Base64StreamOptions) {
    const { lineLength = 64, lineEnding = "\n" } = refuseLostOptions(options, {
      lineLength: "width wrap",
      lineEnding: "eol newline",
    });
    if (requireInteger(lineLength, "line length") % 4 !== 0 || !/^\r?\n$/.test(lineEnding)) {
      throw new CryptoError(
        "INVALID_ARGUMENT",
        "Base64 lines hold a multiple of 4 characters, and end in LF or CRLF",
      );
    }
    this.#lineLength = lineLength;
    this.#lineEnding = lineEnding;
  }

  update(bytes: Uint8Array): string {
    const all = concatBytes([this.#held, bytes]);
    const whole = all.length - all.length % (this.#lineLength / 4 * 3 || 3);
    this.#held = all.slice(whole);
    return this.#lines(all.subarray(0, whole));
  }

  final(): string {
    return this.#lines(this.#held);
  }

  #lines(bytes: Uint8Array): string {
    const text = encodeBase64(bytes);
    if (this.#lineLength === 0) return text;
    let lines = "";
    for (let at = 0; at < text.length; at += this.#lineLength) {
      lines += text.slice(at, at + this.#lineLength) + this.#lineEnding;
    }
    return lines;
  }
}

/** Decodes text in whole groups of characters, and ignores whitespace. */
export class GroupDecoder {
  readonly #groupLength: number;
  readonly #decode: (text: string) => Uint8Array;
  #held = "";

  constructor(groupLength: number, decode: (text: string) => Uint8Array) {
    this.#groupLength = groupLength;
    this.#decode = decode;
  }

  update(text: string): Uint8Array {
    const all = this.#held + text.replace(/\s+/g, "");
    // Hold a padded group back until the end, so that data after the padding is detected.
    const unpadded = all.includes("=") ? all.indexOf("=") : all.length;
    const whole = unpadded - unpadded % this.#groupLength;
    if (all.length - whole > this.#groupLength) {
      throw new CryptoError("INVALID_ENCODING", "Cannot decode the text: data follows the padding");
    }
    this.#held = all.slice(whole);
    return this.#decode(all.slice(0, whole));
  }

  final(): Uint8Array {
    return this.#decode(this.#held);
  }
}

/** Reads base64 piece by piece. */
export function base64Decoder(): GroupDecoder {
  return new GroupDecoder(4, decodeBase64);
}

/** Feeds a decoder of text with the bytes of a text file. */
export function textConversion(decoder: Pick<GroupDecoder, "update" | "final">): Conversion {
  const text = new TextPieces();
  return {
    update(bytes): Uint8Array {
      // Work in pieces: removing the whitespace from one long string takes many times its size.
      const pieces: Uint8Array[] = [];
      for (let at = 0; at < bytes.length; at += 32768) {
        pieces.push(decoder.update(text.decode(bytes.subarray(at, at + 32768))));
      }
      return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
    },
    final: () => concatBytes([decoder.update(text.decode()), decoder.final()]),
  };
}

/**
 * A filter that writes base64, by default in lines of 64 characters.
 *
 * @example
 * ```ts
 * import { bytesSource, encodeBase64Stream } from "@tinsel/crypto/bio";
 * import { assertEquals } from "@std/assert";
 *
 * const text = await new Response(bytesSource("hi").pipeThrough(encodeBase64Stream())).text();
 * assertEquals(text, "aGk=\n");
 * ```
 */
export function encodeBase64Stream(options: Base64StreamOptions = {}): ByteFilter {
  return conversionFilter(new Base64Encoder(options));
}

/** A filter that reads base64 with lines of any length. Other text fails with `INVALID_ENCODING`. */
export function decodeBase64Stream(): ByteFilter {
  return conversionFilter(textConversion(base64Decoder()));
}

/** A filter that writes hexadecimal. */
export function encodeHexStream(options: HexOptions = {}): ByteFilter {
  options = refuseLostOptions(options, HEX_OPTION_NAMES);
  let lead = "";
  return conversionFilter({
    update(bytes): string {
      if (bytes.length === 0) return "";
      const text = lead + encodeHex(bytes, options);
      lead = options.separator ?? "";
      return text;
    },
  });
}

/** A filter that reads hexadecimal in either case, and ignores whitespace and colons. */
export function decodeHexStream(): ByteFilter {
  const pairs = new GroupDecoder(2, decodeHex);
  return conversionFilter(textConversion({
    update: (text) => pairs.update(text.replaceAll(":", "")),
    final: () => pairs.final(),
  }));
}
