import { integer } from "../../asn1/integer.ts";
import { hexDumpLines } from "../../asn1/printed_text.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { bitLength } from "../../bn/bytes.ts";
import { EC_PUBLIC_KEY, specifiedDomain } from "../../evp/curve/ec_encoding.ts";
import type { KeyInfo } from "../../evp/key/key.ts";
import { formatPublicKey, hexLines, numberLines } from "../../evp/keyfile/format_key.ts";
import { publicKeyFromInfo } from "../../evp/keyfile/key_info.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { algorithmsOf } from "../public_key.ts";
import { unlessMalformed } from "./print_extension.ts";
import { indented } from "./print_values.ts";

const POINT_FORMS: readonly string[] = ["", "compressed", "uncompressed", "hybrid"];

/** Prints explicit curve parameters from their encoding, so the curve need not be a known one. */
function printExplicitCurve(point: Uint8Array, parameters: Uint8Array): string {
  const { field, curve, base, order, cofactor } = specifiedDomain.decode(parameters);
  return `Public-Key: (${bitLength(order < 0n ? -order : order)} bit)\n${
    hexLines("pub:", point)
  }Field Type: prime-field\n` +
    numberLines("Prime:", integer({ min: 0n }).decode(field.parameters!)) +
    numberLines("A:   ", curve.a) +
    numberLines("B:   ", curve.b) +
    hexLines(`Generator (${POINT_FORMS[base[0] >> 1] || "unknown"}):`, base) +
    numberLines("Order: ", order) +
    (cofactor === undefined ? "" : numberLines("Cofactor: ", cofactor)) +
    (curve.seed ? hexLines("Seed:", curve.seed.bytes) : "");
}

/** The lines below `Public Key Algorithm`. A key that cannot be loaded is dumped. */
export function printKey(info: KeyInfo, options: AlgorithmOptions): string {
  const text = unlessMalformed(() =>
    info.oid === EC_PUBLIC_KEY && info.parameters?.[0] === TAG_SEQUENCE
      ? printExplicitCurve(info.key, info.parameters)
      : formatPublicKey(publicKeyFromInfo(info, algorithmsOf(options)))
  );
  if (text !== undefined) return indented(text, 16);
  return ["            Unable to load Public Key", ...hexDumpLines(info.key, 16), ""].join("\n");
}
