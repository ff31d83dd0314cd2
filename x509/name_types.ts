import type { Bytes } from "../core/bytes.ts";

/** One attribute of a distinguished name, such as `CN=example.test`. */
export interface NameAttribute {
  /** The OID of its type. */
  readonly oid: string;
  /** Its text, or undefined if the value is not a well-formed string. */
  readonly value: string | undefined;
  /** The encoding of the value, whose first byte tells the string type. */
  readonly der: Uint8Array;
}

/** A distinguished name (RFC 5280 §4.1.2.4). */
export interface Name {
  /** Its original encoding, which is reused when the name is written. */
  readonly der: Bytes;
  /** Its relative names in encoded order, the most general first. Most hold one attribute. */
  readonly rdns: readonly (readonly NameAttribute[])[];
}

/** An attribute to write into a name. */
export interface NameAttributeInput {
  /** A short name such as `"CN"`, a long one such as `"commonName"`, or an OID. */
  readonly type: string;
  /** Text, or the DER of a value of any type. */
  readonly value: string | Uint8Array;
}

/**
 * A name, as RFC 4514 text (`"CN=a,O=b"`, the most specific part first), as OpenSSL's text
 * (`"/O=b/CN=a"`), or as its relative names in encoded order.
 */
export type NameInput =
  | string
  | Name
  | readonly (NameAttributeInput | readonly NameAttributeInput[])[];

/**
 * A name in one of the forms of RFC 5280 §4.2.1.6. An `"ip"` is an address as text, or in a name
 * constraint a range such as `"10.0.0.0/8"`. An `"other"` holds the DER of its value; `"x400"` and
 * `"ediParty"` hold the contents of their SEQUENCE.
 */
export type GeneralName =
  | { readonly type: "dns" | "email" | "uri" | "ip" | "registeredId"; readonly value: string }
  | { readonly type: "directory"; readonly value: Name }
  | { readonly type: "other"; readonly oid: string; readonly value: Uint8Array }
  | { readonly type: "x400" | "ediParty"; readonly value: Uint8Array };

/** A general name, or a string that is detected as a host, IP address, email address or URL. */
export type GeneralNameInput = string | GeneralName;
