// Helpers for creating certificates, requests, CRLs and OCSP messages.
import type { Bytes } from "../../core/bytes.ts";
import { sha1 } from "../../evp/digest/sha1.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import { encodeSpki } from "../../evp/keyfile/key_info.ts";
import { cannotCreate } from "../error.ts";
import type { AuthorityKeyIdentifier } from "../extension_types.ts";
import type { Name } from "../name_types.ts";
import { publicKeyInfoSchema } from "../signed.ts";
import type { Certificate, SubjectPublicKeyInfo } from "../types.ts";
import { toInstant } from "../verify/context.ts";

export function toPublicKeyInfo(key: PublicKey | SubjectPublicKeyInfo): SubjectPublicKeyInfo {
  if (typeof (key as PublicKey).toKeyInfo !== "function") {
    return publicKeyInfoSchema.decode((key as SubjectPublicKeyInfo).der ?? notPublic());
  }
  return "publicKey" in key
    ? notPublic()
    : publicKeyInfoSchema.decode(encodeSpki(key as PublicKey));
}

function notPublic(): never {
  return cannotCreate("certificate", "`publicKey` must be a PublicKey, such as `key.publicKey`");
}

/** The first method of RFC 5280 §4.2.1.2, which is also OpenSSL's. */
export function keyIdentifierOf({ key }: SubjectPublicKeyInfo): Bytes {
  return sha1(key);
}

export function authorityKeyIdentifierOf(issuer: Certificate): AuthorityKeyIdentifier {
  const { extensions, publicKeyInfo } = issuer;
  return { keyIdentifier: extensions.subjectKeyIdentifier ?? keyIdentifierOf(publicKeyInfo) };
}

/** RFC 5280 §4.1.2.4 and §5.1.2.3: the issuer name must not be empty. */
export function issuerNameOf(what: string, { subject }: Certificate): Name {
  return subject.rdns.length > 0 ? subject : cannotCreate(what, "its issuer's subject is empty");
}

/** A period from its start, which defaults to now, and either its end or its length in days. */
export function toPeriod(
  what: string,
  [start, end]: readonly [start: Date | undefined, end: Date | undefined],
  days: number | undefined,
  defaultDays: number,
): [start: Date, end: Date] {
  if (end !== undefined && days !== undefined) {
    cannotCreate(what, "give `days` or an end date, not both");
  }
  if (days !== undefined && !(Number.isFinite(days) && days >= 0)) {
    cannotCreate(what, "`days` must be a non-negative number");
  }
  const from = toInstant(start, "start of validity");
  const until = toInstant(
    end ?? new Date(from + (days ?? defaultDays) * 86_400_000),
    "end of validity",
  );
  // If there is no start and the end is in the past, the period is that one second.
  if (until < from && start) cannotCreate(what, "its validity ends before it begins");
  return [new Date(Math.min(from, until)), new Date(until)];
}
