// The extensions whose values depend on the subject or the issuer.
import { unlessEmpty } from "../../asn1/sequence.ts";
import { type Bytes, compareBytes } from "../../core/bytes.ts";
import { decodeHex } from "../../core/encoding.ts";
import { sha1 } from "../../evp/digest/sha1.ts";
import type { KeyInfo } from "../../evp/key/key.ts";
import type { AuthorityKeyIdentifier, Extension } from "../extension_types.ts";
import { readExtensions } from "../extensions.ts";
import { nameSchema, rdnsSchema } from "../name.ts";
import { attributeValues, EMAIL_ADDRESS } from "../name_rfc4514.ts";
import type { GeneralName, Name } from "../name_types.ts";
import type { Certificate } from "../types.ts";
import { type EncoderEntry, typed } from "./config_syntax.ts";
import { baseName, type ConfigScope, generalNameOf, invalid, itemsOf } from "./config_values.ts";

/** The context of the structure that the extensions are for. */
export interface ExtensionScope extends ConfigScope {
  /** Changes when `email:move` takes addresses out of it. */
  subject: Name | undefined;
  readonly publicKey: KeyInfo | undefined;
  readonly serialNumber: bigint | undefined;
  /** Undefined if the subject is its own issuer. */
  readonly issuer: Certificate | undefined;
  readonly issuerKey: KeyInfo | undefined;
  /** Only the syntax is being checked, so no context is needed. */
  readonly test: boolean;
  /** The extensions so far. */
  readonly extensions: Extension[];
}

function missing(option: string): never {
  return invalid(`it needs the \`${option}\` option`);
}

/** RFC 5280 §4.2.1.2, method 1. */
function hashKey(key: KeyInfo): Bytes {
  return sha1(key.key);
}

function subjectKeyIdentifier(text: string, scope: ExtensionScope): Bytes | undefined {
  if (text === "none") return undefined;
  if (text !== "hash") return decodeHex(text, { separator: ":" });
  return scope.test ? undefined : hashKey(scope.publicKey ?? missing("publicKey"));
}

function issuerKeyIdentifier(scope: ExtensionScope, selfSigned: boolean): Uint8Array | undefined {
  if (scope.issuer) return scope.issuer.extensions.subjectKeyIdentifier;
  const own = selfSigned
    ? readExtensions(scope.extensions).extensions.subjectKeyIdentifier
    : undefined;
  return own ?? hashKey(scope.issuerKey ?? scope.publicKey ?? missing("issuer"));
}

function authorityKeyIdentifier(
  text: string,
  scope: ExtensionScope,
): AuthorityKeyIdentifier | undefined {
  if (text === "none") return undefined;
  const wanted: Record<string, "always" | "maybe" | undefined> = {};
  for (const [name, value] of itemsOf(text, scope)) {
    if (!/^(keyid|issuer)$/.test(name) || (value ?? "always") !== "always") {
      invalid("its items are keyid, keyid:always, issuer and issuer:always");
    }
    wanted[name] = value ? "always" : "maybe";
  }
  if (scope.test) return undefined;
  const { issuer, issuerKey, publicKey } = scope;
  if (!issuer && !issuerKey && !publicKey) missing("issuer");
  const selfSigned = issuerKey && publicKey
    ? compareBytes(issuerKey.key, publicKey.key) === 0
    : !issuer;
  const wantsKey = wanted.keyid === "always" || (wanted.keyid && !selfSigned);
  const keyIdentifier = wantsKey ? issuerKeyIdentifier(scope, selfSigned) : undefined;
  if (wantsKey && !keyIdentifier && (wanted.keyid === "always" || !wanted.issuer)) {
    invalid("the issuer's certificate has no subject key identifier");
  }
  if (wanted.issuer !== "always" && (!wanted.issuer || keyIdentifier)) {
    return keyIdentifier && { keyIdentifier };
  }
  return {
    keyIdentifier,
    issuer: [{ type: "directory", value: issuer?.issuer ?? scope.subject ?? missing("subject") }],
    serialNumber: (issuer ?? scope).serialNumber ?? missing("serialNumber"),
  };
}

function copyMailboxes(scope: ExtensionScope, move: boolean): GeneralName[] {
  if (scope.test) return [];
  const subject = scope.subject ?? missing("subject");
  const addresses = attributeValues(subject, EMAIL_ADDRESS);
  if (move && addresses.length > 0) {
    const rdns = subject.rdns.map((rdn) => rdn.filter(({ oid }) => oid !== EMAIL_ADDRESS));
    scope.subject = nameSchema.decode(rdnsSchema.encode(rdns.filter((rdn) => rdn.length > 0)));
  }
  return addresses.map((value) => ({ type: "email", value }));
}

function subjectAltName(text: string, scope: ExtensionScope): GeneralName[] | undefined {
  return unlessEmpty(
    itemsOf(text, scope).flatMap((item) =>
      baseName(item[0]) === "email" && (item[1] === "copy" || item[1] === "move")
        ? copyMailboxes(scope, item[1] === "move")
        : generalNameOf(item, scope)
    ),
  );
}

function issuerAltName(text: string, scope: ExtensionScope): GeneralName[] | undefined {
  return unlessEmpty(
    itemsOf(text, scope).flatMap((item) => {
      if (baseName(item[0]) !== "issuer" || item[1] !== "copy") return generalNameOf(item, scope);
      if (!scope.issuer && !scope.subject && !scope.test) missing("issuer");
      return (scope.issuer ?? readExtensions(scope.extensions)).extensions.subjectAltName ?? [];
    }),
  );
}

export function contextEncoders(): EncoderEntry<ExtensionScope>[] {
  return [
    typed("subjectKeyIdentifier", subjectKeyIdentifier),
    typed("authorityKeyIdentifier", authorityKeyIdentifier),
    typed("subjectAltName", subjectAltName),
    typed("issuerAltName", issuerAltName),
  ];
}
