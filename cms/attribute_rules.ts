// Where each standard attribute is allowed (RFC 5652 §11, RFC 5035 §5.4).
import { any } from "../asn1/schema.ts";
import { CryptoError } from "../core/error.ts";
import { badAttribute, singleValue } from "./attributes.ts";
import * as id from "./oids.ts";
import type { CmsAttribute } from "./types.ts";

/** Attributes that must be signed or authenticated, and appear once with one value. */
function protectedOnly(): string[] {
  return [
    id.ID_CONTENT_TYPE,
    id.ID_MESSAGE_DIGEST,
    id.ID_SIGNING_TIME,
    id.ID_SIGNING_CERTIFICATE,
    id.ID_SIGNING_CERTIFICATE_V2,
  ];
}

function refuseAny(attributes: readonly CmsAttribute[], oids: string[], place: string): void {
  if (!Array.isArray(attributes) || !attributes.every((each) => Array.isArray(each?.values))) {
    throw new CryptoError("INVALID_ARGUMENT", `The ${place} attributes must be { oid, values }[]`);
  }
  const found = attributes.find(({ oid }) => oids.includes(oid));
  if (found) badAttribute(`${found.oid} is not allowed among the ${place} attributes`);
}

/** Checks the attributes that a signature or a tag covers. */
export function checkProtected(
  attributes: readonly CmsAttribute[],
  place: "signed" | "authenticated",
): void {
  refuseAny(attributes, [id.ID_COUNTERSIGNATURE], place);
  for (const oid of protectedOnly()) singleValue(attributes, oid, any);
}

/** Checks unsigned or unprotected attributes. Only unsigned ones may include a countersignature. */
export function checkUnprotected(
  attributes: readonly CmsAttribute[],
  place: "unsigned" | "unprotected",
): void {
  const others = place === "unsigned" ? [] : [id.ID_COUNTERSIGNATURE];
  refuseAny(attributes, [...protectedOnly(), ...others], place);
}
