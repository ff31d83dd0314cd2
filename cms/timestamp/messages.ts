// The three structures of RFC 3161 §2.4.
import { algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { type InputOptions, parseDerBlocks } from "../../asn1/input.ts";
import { integer, smallInteger } from "../../asn1/integer.ts";
import { sequenceOf } from "../../asn1/list.ts";
import { oid } from "../../asn1/oid.ts";
import { type BitString, bitString, boolean, octetString } from "../../asn1/primitives.ts";
import { raw, type Schema } from "../../asn1/schema.ts";
import { optional, sequence, withDefault } from "../../asn1/sequence.ts";
import { utf8String } from "../../asn1/strings.ts";
import { explicit, implicit } from "../../asn1/tagged.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { generalizedTime } from "../../asn1/time.ts";
import type { Bytes, Input } from "../../core/bytes.ts";
import { extensionListSchema } from "../../x509/extensions.ts";
import { generalNameSchema } from "../../x509/general_name.ts";
import type {
  TimeStampFailure,
  TimeStampInfo,
  TimeStampRequest,
  TimeStampResponse,
} from "./types.ts";

const imprint = /* @__PURE__ */ sequence(() => ({
  digestAlgorithm: algorithmIdentifier,
  hash: octetString,
}));

/** `TimeStampReq`. */
export const timeStampRequest: Schema<Omit<TimeStampRequest, "der"> & { version: number }> =
  /* @__PURE__ */ sequence(() => ({
    version: smallInteger({ min: 1, max: 1 }),
    imprint,
    policy: optional(oid),
    nonce: optional(integer()),
    includeCertificates: withDefault(boolean, false),
    extensionList: optional(implicit(0, extensionListSchema)),
  }));

/** `TSTInfo`. */
export const timeStampInfo: Schema<TimeStampInfo & { version: number }> = /* @__PURE__ */ sequence(
  () => ({
    version: smallInteger({ min: 1, max: 1 }),
    policy: oid,
    imprint,
    serialNumber: integer(),
    time: generalizedTime,
    accuracy: optional(sequence(() => ({
      seconds: optional(smallInteger({ min: 0 })),
      milliseconds: optional(implicit(0, smallInteger({ min: 0, max: 999 }))),
      microseconds: optional(implicit(1, smallInteger({ min: 0, max: 999 }))),
    }))),
    ordering: withDefault(boolean, false),
    nonce: optional(integer()),
    authority: optional(explicit(0, generalNameSchema)),
    extensionList: optional(implicit(1, extensionListSchema)),
  }),
);

const STATUSES = [
  "granted",
  "grantedWithMods",
  "rejection",
  "waiting",
  "revocationWarning",
  "revocationNotification",
] as const;

// deno-fmt-ignore
const FAILURE_BITS: Readonly<Record<number, TimeStampFailure>> = {
  0: "badAlg", 2: "badRequest", 5: "badDataFormat", 14: "timeNotAvailable", 15: "unacceptedPolicy",
  16: "unacceptedExtension", 17: "addInfoNotAvailable", 25: "systemFailure",
};

const timeStampResponse = /* @__PURE__ */ sequence(() => ({
  state: sequence(() => ({
    status: smallInteger({ min: 0, max: STATUSES.length - 1 }),
    text: optional(sequenceOf(utf8String)),
    failures: optional(bitString),
  })),
  token: optional(raw(TAG_SEQUENCE)),
}));

function failuresOf({ bytes }: BitString): TimeStampFailure[] {
  const found = new Set<TimeStampFailure>();
  for (let bit = 0; bit < 8 * Math.min(bytes.length, 16); bit++) {
    if (bytes[bit >> 3] & 128 >> bit % 8) found.add(FAILURE_BITS[bit] ?? "unknown");
  }
  return [...found];
}

/** Parses a time-stamp request, in DER or base64. */
export function parseTimeStampRequest(input: Input, options: InputOptions = {}): TimeStampRequest {
  const [{ der }] = parseDerBlocks(input, undefined, options);
  const { version: _, ...request } = timeStampRequest.decode(der, options);
  return { der: der as Bytes, ...request };
}

/** Parses a time-stamp response, in DER or base64. It verifies nothing: see `verifyTimeStamp`. */
export function parseTimeStampResponse(
  input: Input,
  options: InputOptions = {},
): TimeStampResponse {
  const [{ der }] = parseDerBlocks(input, undefined, options);
  const { state: { status, text = [], failures }, token } = timeStampResponse.decode(der, options);
  return {
    der: der as Bytes,
    status: STATUSES[status],
    statusText: text,
    failures: failures ? failuresOf(failures) : [],
    token: token as Bytes | undefined,
  };
}

/** Builds the response that grants a request. */
export function grantedResponse(token: Bytes): TimeStampResponse {
  return parseTimeStampResponse(timeStampResponse.encode({ state: { status: 0 }, token }));
}

/** Builds the response that rejects a request, for one reason. */
export function rejectedResponse(failure: TimeStampFailure, text: string): TimeStampResponse {
  const bit = Number(Object.entries(FAILURE_BITS).find(([, name]) => name === failure)![0]);
  const bytes = new Uint8Array((bit >> 3) + 1).fill(128 >> bit % 8, -1);
  const failures = { bytes, unusedBits: 7 - bit % 8 };
  const state = { status: STATUSES.indexOf("rejection"), text: [text], failures };
  return parseTimeStampResponse(timeStampResponse.encode({ state }));
}
