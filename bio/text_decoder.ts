import { concatBytes } from "../core/bytes.ts";
import { utf16Order } from "../core/text.ts";

/** Reads a text file piece by piece, in UTF-8 or UTF-16, with or without a byte-order mark. */
export class TextPieces {
  #head: Uint8Array = new Uint8Array(0);
  #decoder: TextDecoder | undefined;

  /** The text that these bytes complete. Call it with none at the end of the file. */
  decode(bytes?: Uint8Array): string {
    const stream = bytes !== undefined;
    if (this.#decoder) return this.#decoder.decode(bytes, { stream });
    if (bytes) this.#head = concatBytes([this.#head, bytes]);
    if (stream && this.#head.length < 4) return "";
    const order = utf16Order(this.#head);
    this.#decoder = new TextDecoder(order ? `utf-16${order}` : "utf-8");
    return this.#decoder.decode(this.#head, { stream });
  }
}
