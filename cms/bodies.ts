// The body of the ContentInfo, for each message type.
import { algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import type { Asn1Element } from "../asn1/element.ts";
import { smallInteger } from "../asn1/integer.ts";
import { setOf } from "../asn1/list.ts";
import { octetString } from "../asn1/primitives.ts";
import { readElement } from "../asn1/schema.ts";
import { optional, sequence, unlessEmpty } from "../asn1/sequence.ts";
import { implicit } from "../asn1/tagged.ts";
import { type BundleFields, bundleFields, readBundle, writeBundle } from "./bundle.ts";
import {
  attributeSet,
  encapsulatedContentInfo,
  encryptedContentInfo,
  encryptedData,
} from "./content_info.ts";
import * as id from "./oids.ts";
import { recipientInfo } from "./recipient_info.ts";
import { signerInfo } from "./signer_info.ts";
import type { CmsBundle, CmsMessage } from "./types.ts";

/** RFC 5652 §5.1. */
const signedData = /* @__PURE__ */ sequence(() => ({
  version: smallInteger(),
  digestAlgorithms: setOf(algorithmIdentifier),
  inner: encapsulatedContentInfo,
  ...bundleFields(),
  signers: setOf(signerInfo),
}));

const originatorInfo = /* @__PURE__ */ sequence(bundleFields);

/** RFC 5652 §6.1. */
const envelopedData = /* @__PURE__ */ sequence(() => ({
  version: smallInteger(),
  originator: optional(implicit(0, originatorInfo)),
  recipients: setOf(recipientInfo),
  inner: encryptedContentInfo,
  unprotected: optional(implicit(1, attributeSet)),
}));

/** RFC 5083 §2.1. */
const authEnvelopedData = /* @__PURE__ */ sequence(() => ({
  version: smallInteger(),
  originator: optional(implicit(0, originatorInfo)),
  recipients: setOf(recipientInfo),
  inner: encryptedContentInfo,
  authenticated: optional(implicit(1, attributeSet)),
  tag: octetString,
  unprotected: optional(implicit(2, attributeSet)),
}));

/** RFC 5652 §7. */
const digestedData = /* @__PURE__ */ sequence(() => ({
  version: smallInteger(),
  digestAlgorithm: algorithmIdentifier,
  inner: encapsulatedContentInfo,
  hash: octetString,
}));

/** RFC 3274 §1.1. */
const compressedData = /* @__PURE__ */ sequence(() => ({
  version: smallInteger(),
  compressionAlgorithm: algorithmIdentifier,
  inner: encapsulatedContentInfo,
}));

/** The kinds of message that the library knows. */
export type KnownType = Exclude<CmsMessage["type"], "other">;

const TYPE_OIDS: Readonly<Record<KnownType, string>> = {
  data: id.ID_DATA,
  signedData: id.ID_SIGNED_DATA,
  envelopedData: id.ID_ENVELOPED_DATA,
  authEnvelopedData: id.ID_AUTH_ENVELOPED_DATA,
  encryptedData: id.ID_ENCRYPTED_DATA,
  digestedData: id.ID_DIGESTED_DATA,
  compressedData: id.ID_COMPRESSED_DATA,
};

/** The message type for an OID. */
export function typeOfOid(oid: string): CmsMessage["type"] {
  return (Object.keys(TYPE_OIDS) as KnownType[]).find((type) => TYPE_OIDS[type] === oid) ?? "other";
}

/** The OID of a message's type. */
export function oidOfMessage(message: CmsMessage): string {
  return message.type === "other" ? message.oid : TYPE_OIDS[message.type];
}

/** Decodes a body. Calls `count` for each certificate and CRL, to enforce the limit. */
export function readBody(
  type: KnownType,
  body: Asn1Element,
  count: (items: number) => void,
): CmsMessage {
  switch (type) {
    case "data":
      return { type, content: readElement(octetString, body) };
    case "signedData": {
      const { inner, ...fields } = readElement(signedData, body);
      return { type, ...fields, ...inner, ...readBundle(fields, count) };
    }
    case "envelopedData": {
      const { inner, originator = {}, unprotected = [], ...fields } = readElement(
        envelopedData,
        body,
      );
      return {
        type,
        ...fields,
        ...inner,
        ...readBundle(originator, count),
        unprotectedAttributes: unprotected,
      };
    }
    case "authEnvelopedData": {
      const { inner, originator = {}, authenticated = [], unprotected = [], ...fields } =
        readElement(authEnvelopedData, body);
      const attributes = {
        authenticatedAttributes: authenticated,
        unprotectedAttributes: unprotected,
      };
      return { type, ...fields, ...inner, ...readBundle(originator, count), ...attributes };
    }
    case "encryptedData":
      return readElement(encryptedData, body);
    case "digestedData": {
      const { inner, ...fields } = readElement(digestedData, body);
      return { type, ...fields, ...inner };
    }
    case "compressedData": {
      const { inner, ...fields } = readElement(compressedData, body);
      return { type, ...fields, ...inner };
    }
  }
}

function originatorOf(bundle: CmsBundle, keepOrder?: boolean): BundleFields | undefined {
  const fields = writeBundle(bundle, keepOrder);
  return fields.certificates || fields.crls ? fields : undefined;
}

/** Encodes a body. */
export function writeBody(message: CmsMessage, keepOrder?: boolean): Uint8Array | undefined {
  switch (message.type) {
    case "data":
      return message.content && octetString.encode(message.content);
    case "signedData": {
      const { certificates, crls } = writeBundle(message, keepOrder);
      return signedData.encode({ ...message, inner: message, certificates, crls });
    }
    case "envelopedData":
    case "authEnvelopedData": {
      const originator = originatorOf(message, keepOrder);
      const unprotected = unlessEmpty(message.unprotectedAttributes);
      const fields = { inner: message, originator, unprotected };
      if (message.type === "envelopedData") return envelopedData.encode({ ...message, ...fields });
      const authenticated = unlessEmpty(message.authenticatedAttributes);
      return authEnvelopedData.encode({ ...message, ...fields, authenticated });
    }
    case "encryptedData":
      return encryptedData.encode(message);
    case "digestedData":
      return digestedData.encode({ ...message, inner: message });
    case "compressedData":
      return compressedData.encode({ ...message, inner: message });
    case "other":
      return message.content;
  }
}
