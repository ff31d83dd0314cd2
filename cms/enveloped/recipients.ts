// Makes the RecipientInfo that suits each recipient.
import { oid } from "../../asn1/oid.ts";
import { any } from "../../asn1/schema.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { type Binary, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { RandomOptions } from "../../core/random.ts";
import type { AsyncOptions } from "../../core/work.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { toCertificate } from "../../x509/certificate.ts";
import type { KeyUsage } from "../../x509/extension_types.ts";
import { quoteName } from "../../x509/name_rfc4514.ts";
import { publicKeyOf } from "../../x509/public_key.ts";
import type { Certificate } from "../../x509/types.ts";
import { allowsUsage } from "../../x509/verify/purpose.ts";
import { idOf } from "../certificate_id.ts";
import { encryptionAlgorithms } from "../options.ts";
import type { CmsKekInfo, CmsRecipientInfo } from "../types.ts";
import {
  aesWrapFor,
  permittedCipher,
  requireWrap,
  runWrap,
  wrapIdentifier,
} from "./content_cipher.ts";
import { encapsulateKey } from "./kem_recipient.ts";
import { agreeOnKey } from "./key_agreement.ts";
import { transportKey } from "./key_transport.ts";
import { wrapWithPassword } from "./password_recipient.ts";
import type { CmsCertificateRecipient, CmsKekRecipient, CmsRecipient } from "./recipient_types.ts";

type Options = AlgorithmOptions & RandomOptions & AsyncOptions;

/** RFC 5652 §6.2.1 and §6.2.2. The owner of a signing-only key may be unable to decrypt with it. */
function requireUsage(
  certificate: Certificate,
  usage: KeyUsage,
  { insecureIgnoreKeyUsage }: CmsCertificateRecipient,
): void {
  if (insecureIgnoreKeyUsage === true || allowsUsage(certificate, usage)) return;
  const name = quoteName(certificate.subject);
  throw new CryptoError(
    "INVALID_PURPOSE",
    `Cannot encrypt to ${name}: its key usage lacks ${usage}. Use the recipient's encryption certificate`,
  );
}

function forCertificate(
  contentKey: Uint8Array,
  recipient: CmsCertificateRecipient,
  options: Options,
): CmsRecipientInfo | Promise<CmsRecipientInfo> {
  const certificate = toCertificate(recipient.certificate);
  const to = {
    id: idOf(certificate, recipient.identifyBy),
    publicKey: publicKeyOf(certificate, options),
  };
  const { type, name } = to.publicKey.algorithm;
  if (type === "rsa") {
    requireUsage(certificate, "keyEncipherment", recipient);
    return transportKey(contentKey, to, recipient, options);
  }
  if (type === "ml-kem") {
    requireUsage(certificate, "keyEncipherment", recipient);
    return encapsulateKey(contentKey, to, recipient, options);
  }
  if (type === "ec" || type === "xdh" || type === "dh") {
    requireUsage(certificate, "keyAgreement", recipient);
    return agreeOnKey(contentKey, to, recipient, options);
  }
  throw new CryptoError(
    "UNSUPPORTED_OPERATION",
    `Cannot encrypt to ${
      quoteName(certificate.subject)
    }: its ${name} key cannot be used for CMS encryption`,
  );
}

/** RFC 5652 §10.2.7. */
const otherKeyAttribute = /* @__PURE__ */ sequence(() => ({ id: oid, value: optional(any) }));

function readOtherAttribute(der: Binary): Uint8Array {
  return otherKeyAttribute.encode(otherKeyAttribute.decode(requireBytes(der, "other")));
}

function forKek(contentKey: Uint8Array, recipient: CmsKekRecipient, options: Options): CmsKekInfo {
  const kek = requireBytes(recipient.kek, "kek");
  const chosen = recipient.wrap ?? aesWrapFor(kek.length, encryptionAlgorithms(options));
  const wrap = requireWrap(permittedCipher(chosen, options));
  return {
    type: "kek",
    keyIdentifier: toBytes(recipient.keyIdentifier, "key identifier").slice(),
    date: recipient.date,
    other: recipient.other === undefined ? undefined : readOtherAttribute(recipient.other),
    algorithm: wrapIdentifier(wrap),
    encryptedKey: runWrap(wrap, "encrypt", kek, contentKey),
  };
}

function has<Name extends string>(
  recipient: object,
  name: Name,
): recipient is Record<Name, unknown> {
  return Reflect.get(recipient, name) !== undefined;
}

/** Builds the RecipientInfo from which one recipient can recover the content key. */
export async function recipientInfoFor(
  contentKey: Uint8Array,
  recipient: CmsRecipient,
  options: Options,
): Promise<CmsRecipientInfo> {
  if (typeof recipient === "object" && recipient !== null) {
    if (has(recipient, "certificate")) return await forCertificate(contentKey, recipient, options);
    if (has(recipient, "kek")) return forKek(contentKey, recipient, options);
    if ("password" in recipient) return await wrapWithPassword(contentKey, recipient, options);
  }
  return await forCertificate(contentKey, { certificate: recipient }, options);
}
