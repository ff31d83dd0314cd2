import { choice } from "../../asn1/choice.ts";
import { smallInteger } from "../../asn1/integer.ts";
import { sequenceOf } from "../../asn1/list.ts";
import { octetString } from "../../asn1/primitives.ts";
import { sequence } from "../../asn1/sequence.ts";
import { implicit } from "../../asn1/tagged.ts";
import { type Binary, equalBytes, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { generalNamesSchema } from "../../x509/general_name.ts";
import type { GeneralName } from "../../x509/name_types.ts";
import { attributeOf, singleValue, valuesOf } from "../attributes.ts";
import { ID_RECEIPT_REQUEST } from "../oids.ts";
import type { CmsAttribute, CmsSignerInfo } from "../types.ts";

/** A signer's request for signed receipts (RFC 2634 §2.7). Each party is a list of its names. */
export interface CmsReceiptRequest {
  /** Ties a receipt to the message. */
  readonly contentIdentifier: Uint8Array;
  /**
   * Who should send a receipt: all recipients, those not reached through a mailing list, or a list.
   */
  readonly from: "all" | "firstTier" | readonly (readonly GeneralName[])[];
  /** Where receipts go. */
  readonly to: readonly (readonly GeneralName[])[];
}

/**
 * A receipt request to add when signing. Each party is an email address, or a list of its names.
 */
export interface CmsReceiptRequestInput {
  /** Ties a receipt to the message. Default: 32 random bytes. */
  readonly contentIdentifier?: Binary;
  /** Who should send a receipt. Default: `"all"`. */
  readonly from?: "all" | "firstTier" | readonly (string | readonly GeneralName[])[];
  /** Where receipts go: from 1 to 16 parties. */
  readonly to: readonly (string | readonly GeneralName[])[];
}

const TIERS = ["all", "firstTier"] as const;

const receiptRequest = /* @__PURE__ */ sequence(() => ({
  contentIdentifier: octetString,
  from: choice(() => ({
    tier: implicit(0, smallInteger({ min: 0, max: 1 })),
    list: implicit(1, sequenceOf(generalNamesSchema)),
  })),
  to: sequenceOf(generalNamesSchema, { min: 1, max: 16 }),
}));

function parties(list: CmsReceiptRequestInput["to"]): (readonly GeneralName[])[] {
  if (!Array.isArray(list)) {
    throw new CryptoError("INVALID_ARGUMENT", "The parties of a receipt request must be an array");
  }
  return list.map((party) => typeof party === "string" ? [{ type: "email", value: party }] : party);
}

/** Makes a receiptRequest attribute. */
export function receiptRequestAttribute(
  request: CmsReceiptRequestInput,
  defaultId: () => Uint8Array,
): CmsAttribute {
  const { contentIdentifier = defaultId(), from = "all", to } = request;
  return attributeOf(ID_RECEIPT_REQUEST, receiptRequest, {
    contentIdentifier: requireBytes(contentIdentifier, "content identifier"),
    from: typeof from === "string"
      ? { type: "tier", value: TIERS.indexOf(from) }
      : { type: "list", value: parties(from) },
    to: parties(to),
  });
}

type Asking = Pick<CmsSignerInfo, "signedAttributes">;

/** Whether all the signers' receipt requests are identical (RFC 2634 §2.2.1, §2.3). */
export function askAlike(signers: readonly Asking[]): boolean {
  return signers.flatMap(({ signedAttributes }) => valuesOf(signedAttributes, ID_RECEIPT_REQUEST))
    .every((each, _, [first]) => equalBytes(each, first));
}

/** Throws if the signers' requests differ, because no recipient may then send a receipt. */
export function requireOneRequest(signers: readonly Asking[]): void {
  if (askAlike(signers)) return;
  throw new CryptoError("INVALID_ARGUMENT", "All signers must make the same receipt request");
}

/** The request among a signer's signed attributes, if there is one. */
export function receiptRequestOf(
  attributes: readonly CmsAttribute[],
): CmsReceiptRequest | undefined {
  const request = singleValue(attributes, ID_RECEIPT_REQUEST, receiptRequest);
  if (!request) return undefined;
  const { from } = request;
  return { ...request, from: from.type === "tier" ? TIERS[from.value] : from.value };
}
