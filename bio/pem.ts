import { CONTEXT_LENGTH, isQuoted } from "../asn1/pem.ts";
import { concatBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import {
  base64Decoder,
  Base64Encoder,
  type Base64StreamOptions,
  textConversion,
} from "./codecs.ts";
import { type ByteFilter, conversionFilter } from "./filter.ts";

/** The options of {@linkcode decodePemStream}. */
export interface PemStreamOptions {
  /** The labels to look for, such as `["CMS", "PKCS7"]`. Default: any. */
  readonly labels?: readonly string[];
}

/** RFC 7468 §3: printable characters, with single spaces or hyphens between them. */
const LABEL = /^[!-,.-~](?:[ -]?[!-,.-~]){0,127}$/;
/** Longer than any boundary line. */
const MAX_BOUNDARY = 300;
/** The rest of a very short one-line block, which would otherwise look like a quotation in prose. */
const SHORT_BLOCK = /^ ?(?:[\w+/]{4}){0,7}(?:[\w+/]{2}[\w+/=]= ?)?-----END/;

/** Reads the first wanted block of a PEM file piece by piece. */
export class PemDecoder {
  readonly #labels: readonly string[] | undefined;
  readonly #base64 = base64Decoder();
  #label: string | undefined;
  #done = false;
  /** The end of the text so far, which may be the start of a boundary line. */
  #held = "";
  /** How much of `#held` has been searched for a BEGIN line, and stays only as its context. */
  #searched = 0;

  constructor(labels?: readonly string[]) {
    this.#labels = labels;
  }

  update(text: string, isLast = false): Uint8Array {
    if (!this.#done) this.#held += text;
    if (this.#label === undefined) this.#findBegin(isLast);
    if (this.#label === undefined || this.#done) return new Uint8Array(0);
    const bodyLength = this.#held.search(/-|$/);
    const body = this.#base64.update(this.#held.slice(0, bodyLength));
    this.#held = this.#held.slice(bodyLength);
    const end = `-----END ${this.#label}-----`;
    this.#done = this.#held.startsWith(end);
    if (this.#done) return concatBytes([body, this.#base64.final()]);
    if (end.startsWith(this.#held)) return body;
    throw new CryptoError("INVALID_ENCODING", `The PEM block does not end with ${end}`);
  }

  final(): Uint8Array {
    const rest = this.update("", true);
    if (this.#done) return rest;
    if (this.#label !== undefined) {
      throw new CryptoError("TRUNCATED", `The PEM block "${this.#label}" has no END line`);
    }
    const wanted = this.#labels ? ` labelled ${this.#labels.join(" or ")}` : "";
    throw new CryptoError("WRONG_FILE_KIND", `The input holds no PEM block${wanted}`);
  }

  #findBegin(isLast: boolean): void {
    const held = this.#held;
    const boundary = /-----BEGIN ([ -~]{1,256}?)-----/g;
    boundary.lastIndex = this.#searched;
    let searched = held.length - MAX_BOUNDARY;
    for (const match of held.matchAll(boundary)) {
      if (this.#labels && !this.#labels.includes(match[1])) continue;
      const end = match.index + match[0].length;
      if (!isLast && held.length < end + CONTEXT_LENGTH) {
        searched = match.index;
        break;
      }
      if (isQuoted(held, match.index, end) && !SHORT_BLOCK.test(held.slice(end))) continue;
      this.#label = match[1];
      this.#held = held.slice(end);
      return;
    }
    searched = Math.max(searched, this.#searched);
    this.#searched = Math.min(searched, CONTEXT_LENGTH);
    this.#held = held.slice(searched - this.#searched);
  }
}

/** A filter that writes its input as one PEM block. */
export function encodePemStream(label: string, options: Base64StreamOptions = {}): ByteFilter {
  if (typeof label !== "string" || !LABEL.test(label)) {
    throw new CryptoError("INVALID_ARGUMENT", 'A PEM label is one short line, such as "CMS"');
  }
  const base64 = new Base64Encoder(options);
  const ending = options.lineEnding ?? "\n";
  const pending = [`-----BEGIN ${label}-----${ending}`];
  const lead = (): string => pending.pop() ?? "";
  const close = `${options.lineLength === 0 ? ending : ""}-----END ${label}-----${ending}`;
  return conversionFilter({
    update: (bytes) => lead() + base64.update(bytes),
    final: () => lead() + base64.final() + close,
  });
}

/**
 * A filter that gives the bytes of the first PEM block, and ignores the text around it. It
 * fails if there is no block or the block is truncated.
 */
export function decodePemStream(options: PemStreamOptions = {}): ByteFilter {
  refuseLostOptions(options, { labels: 1 });
  return conversionFilter(textConversion(new PemDecoder(options.labels)));
}
