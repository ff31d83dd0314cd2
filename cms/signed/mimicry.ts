// Detects a forgery that presents a signer's signed attributes as the content.
import { readHeader } from "../../asn1/element.ts";
import { TAG_SET } from "../../asn1/tags.ts";
import { concatBytes } from "../../core/bytes.ts";
import { valuesOf } from "../attributes.ts";
import { attributeSet } from "../content_info.ts";
import { ID_MESSAGE_DIGEST } from "../oids.ts";

/** How many bytes of a stream are kept for this check. */
const MAX_KEPT_LENGTH = 2 ** 20;

/** Whether the bytes are a set of signed attributes, with a message digest. */
export function areSignedAttributes(bytes: Uint8Array): boolean {
  try {
    return valuesOf(attributeSet.decode(bytes), ID_MESSAGE_DIGEST).length > 0;
  } catch {
    return false;
  }
}

/** Watches streamed content, and keeps its first bytes if it starts with a SET tag. */
export class MimicWatch {
  readonly #kept: Uint8Array[] = [];
  #length = 0;

  update(chunk: Uint8Array): void {
    const room = MAX_KEPT_LENGTH - this.#length;
    const first = this.#length === 0 ? chunk[0] : this.#kept[0]?.[0];
    if (first === TAG_SET && room > 0) this.#kept.push(chunk.slice(0, room));
    this.#length += chunk.length;
  }

  /** Content that was too long to keep counts as attributes if it is one whole SET. */
  isMimic(): boolean {
    const start = concatBytes(this.#kept);
    if (start.length < MAX_KEPT_LENGTH || this.#length === start.length) {
      return areSignedAttributes(start);
    }
    try {
      const { contentStart, length } = readHeader(start, 0, start.length);
      return contentStart + length === this.#length;
    } catch {
      return false;
    }
  }
}
