import type { AlgorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import type { Bytes } from "../../core/bytes.ts";
import type { Extension } from "../../x509/extension_types.ts";
import type { GeneralName } from "../../x509/name_types.ts";

/** The hash that is stamped (RFC 3161 §2.4.1). */
export interface TimeStampImprint {
  /** The digest that made it. */
  readonly digestAlgorithm: AlgorithmIdentifier;
  /** The hash. */
  readonly hash: Uint8Array;
}

/** A request to a time-stamping authority (RFC 3161 §2.4.1). */
export interface TimeStampRequest {
  /** The bytes to POST to the authority, as `application/timestamp-query`. */
  readonly der: Bytes;
  /** What is to be stamped. */
  readonly imprint: TimeStampImprint;
  /** The OID of the requested policy. */
  readonly policy?: string;
  /** The nonce that the response must repeat. */
  readonly nonce?: bigint;
  /** Whether the token must include the authority's certificate. */
  readonly includeCertificates: boolean;
  /** Its extensions. */
  readonly extensionList?: readonly Extension[];
}

/** Why an authority refused a request (RFC 3161 §2.4.2). */
export type TimeStampFailure =
  | "badAlg"
  | "badRequest"
  | "badDataFormat"
  | "timeNotAvailable"
  | "unacceptedPolicy"
  | "unacceptedExtension"
  | "addInfoNotAvailable"
  | "systemFailure"
  | "unknown";

/** A parsed time-stamp response (RFC 3161 §2.4.2). Nothing in it has been verified. */
export interface TimeStampResponse {
  /** The bytes that it was read from. */
  readonly der: Bytes;
  /** The status. Only `granted` and `grantedWithMods` come with a token. */
  readonly status:
    | "granted"
    | "grantedWithMods"
    | "rejection"
    | "waiting"
    | "revocationWarning"
    | "revocationNotification";
  /** The authority's explanation of the status. */
  readonly statusText: readonly string[];
  /** Why it refused. */
  readonly failures: readonly TimeStampFailure[];
  /** The token, a CMS message. Store it with the data. */
  readonly token?: Bytes;
}

/** The contents of a token: its TSTInfo (RFC 3161 §2.4.2). */
export interface TimeStampInfo {
  /** The OID of the authority's policy. */
  readonly policy: string;
  /** What was stamped. */
  readonly imprint: TimeStampImprint;
  /** The serial number that the authority gave the token. */
  readonly serialNumber: bigint;
  /** When it was stamped. */
  readonly time: Date;
  /** The maximum error of `time`, which is the sum of these fields. */
  readonly accuracy?: {
    readonly seconds?: number;
    readonly milliseconds?: number;
    readonly microseconds?: number;
  };
  /** Whether the authority's tokens can be ordered by their times alone. */
  readonly ordering: boolean;
  /** The request's nonce. */
  readonly nonce?: bigint;
  /** The authority's name. */
  readonly authority?: GeneralName;
  /** Its extensions. */
  readonly extensionList?: readonly Extension[];
}
