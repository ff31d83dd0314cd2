import { oid } from "../../asn1/oid.ts";
import { TAG_OCTET_STRING, TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import { requireDigest } from "../digest/check.ts";
import type { Digest } from "../digest/types.ts";
import { bigEndian, joinBlocks, requireLength } from "./output.ts";
import { digestOfParts } from "./parts.ts";

/** The options of {@linkcode x942Kdf}. */
export interface X942KdfOptions {
  /** The shared secret. */
  readonly key: Binary;
  /** The dotted identifier of the key wrap that the output is for, such as `aes128Wrap.oid`. */
  readonly wrapOid: string;
  /** How many bytes to derive. */
  readonly length: number;
  /** The sender's contribution: CMS's user keying material. Default: none. */
  readonly partyUInfo?: Input;
  /** The recipient's contribution. Default: none. */
  readonly partyVInfo?: Input;
  /** Public data. Default: `length` in bits, as four bytes. */
  readonly suppPubInfo?: Input;
  /** Private data that both sides know. Default: none. */
  readonly suppPrivInfo?: Input;
  /** Replaces the four fields above: everything after `keyInfo` in `OtherInfo`, already encoded. */
  readonly encodedInfo?: Binary;
}

function trailingFields(options: X942KdfOptions): Uint8Array[] {
  const fields = [
    options.partyUInfo,
    options.partyVInfo,
    options.suppPubInfo,
    options.suppPrivInfo,
  ];
  if (options.encodedInfo !== undefined) {
    if (fields.every((field) => field === undefined)) {
      return [requireBytes(options.encodedInfo, "encoded info")];
    }
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "Give either encodedInfo or the fields that it holds",
    );
  }
  fields[2] ??= bigEndian(8 * options.length);
  return fields.flatMap((field, tag) =>
    field === undefined
      ? []
      : [encodeElement(0xa0 + tag, encodeElement(TAG_OCTET_STRING, toBytes(field, "info")))]
  );
}

const OPTION_NAMES: OptionNames<X942KdfOptions> = {
  key: 1,
  wrapOid: 1,
  length: "dkLen keylen outputLength",
  partyUInfo: "ukm partyAInfo",
  partyVInfo: 1,
  suppPubInfo: 1,
  suppPrivInfo: 1,
  encodedInfo: "info otherInfo",
};

/**
 * The ASN.1 KDF of ANSI X9.42 (RFC 2631 §2.1.2), which CMS uses after Diffie-Hellman. That
 * standard's concatenation KDF is `x963Kdf`.
 */
export function x942Kdf(digest: Digest, options: X942KdfOptions): Bytes {
  refuseLostOptions(options, OPTION_NAMES);
  requireDigest(digest);
  const key = requireBytes(requireOptions(options).key, "key");
  const length = requireLength(options.length, 2 ** 29 - 1);
  const algorithm = oid.encode(options.wrapOid), fields = trailingFields(options);
  return joinBlocks(length, (counter) => {
    const keyInfo = encodeElement(TAG_SEQUENCE, [
      algorithm,
      encodeElement(TAG_OCTET_STRING, bigEndian(counter)),
    ]);
    return digestOfParts(digest, [key, encodeElement(TAG_SEQUENCE, [keyInfo, ...fields])]);
  });
}
