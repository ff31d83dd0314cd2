import { choice } from "../asn1/choice.ts";
import { cannotEncode } from "../asn1/error.ts";
import { sequenceOf } from "../asn1/list.ts";
import { oid } from "../asn1/oid.ts";
import { octetString } from "../asn1/primitives.ts";
import { any, custom, lazy, type Schema, transform } from "../asn1/schema.ts";
import { sequence } from "../asn1/sequence.ts";
import { ia5String } from "../asn1/strings.ts";
import { explicit, implicit } from "../asn1/tagged.ts";
import { TAG_SEQUENCE } from "../asn1/tags.ts";
import { encodeElement } from "../asn1/writer.ts";
import { requireBytes } from "../core/bytes.ts";
import { formatIpName, parseIpName } from "./ip_address.ts";
import { nameSchema } from "./name.ts";
import type { GeneralName } from "./name_types.ts";

function ipName(): Schema<string> {
  return transform(octetString, {
    decode: (bytes, element) =>
      formatIpName(bytes) ?? element.fail("an IP address has the wrong length"),
    encode(text) {
      const bytes = parseIpName(String(text));
      if (bytes) return bytes;
      throw cannotEncode("an IP address", `"${text}" is not one`);
    },
  });
}

function sequenceContents(): Schema<Uint8Array> {
  return custom({
    tag: TAG_SEQUENCE,
    read: (element) => element.content,
    encode: (contents) => encodeElement(TAG_SEQUENCE, requireBytes(contents, "name")),
  });
}

/** The ASN.1 type `GeneralName` (RFC 5280 §4.2.1.6). */
export const generalNameSchema: Schema<GeneralName> = /* @__PURE__ */ lazy(() =>
  transform(
    choice(() => ({
      dns: implicit(2, ia5String),
      uri: implicit(6, ia5String),
      email: implicit(1, ia5String),
      ip: implicit(7, ipName()),
      directory: explicit(4, nameSchema),
      other: implicit(0, sequence(() => ({ oid, value: explicit(0, any) }))),
      x400: implicit(3, sequenceContents()),
      ediParty: implicit(5, sequenceContents()),
      registeredId: implicit(8, oid),
    })),
    {
      decode: (name): GeneralName =>
        name.type === "other" ? { type: "other", ...name.value } : name,
      encode: (name) => name?.type === "other" ? { type: "other" as const, value: name } : name,
    },
  )
);

/** `GeneralNames`. */
export const generalNamesSchema: Schema<readonly GeneralName[]> = /* @__PURE__ */ sequenceOf(
  generalNameSchema,
  { min: 1 },
);
