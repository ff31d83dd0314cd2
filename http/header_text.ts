/** A `Headers` has one character for each byte, except in a Worker, where it has UTF-8 text. */
import { toBytes } from "../core/bytes.ts";
import { decodeLatin1, encodeLatin1, tryDecodeUtf8 } from "../core/text.ts";
import type { Field } from "./fields.ts";
import { isWorker } from "./worker_request.ts";

const NOT_ASCII = /[\x80-\uffff]/;

/** The bytes to send for a value of a `Headers`. */
export function toFieldValue(value: string): string {
  return isWorker() && NOT_ASCII.test(value) ? decodeLatin1(toBytes(value)) : value;
}

/** Converts received fields so that a `Headers` made from them preserves their bytes. */
export function toHeadersInit(fields: Field[]): Field[] {
  if (!isWorker()) return fields;
  return fields.map(([name, value]) => [
    name,
    NOT_ASCII.test(value) ? tryDecodeUtf8(encodeLatin1(value)) ?? value : value,
  ]);
}
