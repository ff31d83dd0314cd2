import { algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import { choice } from "../asn1/choice.ts";
import type { Asn1Element } from "../asn1/element.ts";
import { smallInteger } from "../asn1/integer.ts";
import { sequenceOf } from "../asn1/list.ts";
import { oid } from "../asn1/oid.ts";
import { bitStringBytes, octetString } from "../asn1/primitives.ts";
import { any, custom, lazy, raw, type Schema, transform } from "../asn1/schema.ts";
import { optional, sequence } from "../asn1/sequence.ts";
import { explicit, implicit } from "../asn1/tagged.ts";
import { TAG_INTEGER, TAG_SEQUENCE } from "../asn1/tags.ts";
import { generalizedTime } from "../asn1/time.ts";
import { certificateId, certificateIdSchema } from "./certificate_id.ts";
import { withKemInfo } from "./kem_info.ts";
import type {
  CmsKekInfo,
  CmsKeyAgreementInfo,
  CmsKeyTransportInfo,
  CmsOriginator,
  CmsPasswordInfo,
  CmsRecipientInfo,
} from "./types.ts";

/** The version that RFC 5652 §6.2 gives each kind. */
export function recipientVersion(recipient: CmsRecipientInfo): number | undefined {
  if (recipient.type === "keyTransport") return recipient.id.type === "keyIdentifier" ? 2 : 0;
  return { keyAgreement: 3, kek: 4, password: 0, other: undefined }[recipient.type];
}

/** A kind of recipient as it is encoded. */
type Versioned<T> = Omit<T, "type"> & { version: number };

/** `KEKIdentifier`, and `RecipientKeyIdentifier`, which has the same form. */
const datedKeyIdentifier = /* @__PURE__ */ sequence(() => ({
  keyIdentifier: octetString,
  date: optional(generalizedTime),
  other: optional(raw(TAG_SEQUENCE)),
}));

const keyTransport: Schema<Versioned<CmsKeyTransportInfo>> = /* @__PURE__ */ sequence(() => ({
  version: smallInteger(),
  id: certificateId,
  algorithm: algorithmIdentifier,
  encryptedKey: octetString,
}));

function originator(): Schema<CmsOriginator> {
  const key = implicit(
    1,
    sequence(() => ({ algorithm: algorithmIdentifier, key: bitStringBytes })),
  );
  return transform(choice(() => ({ id: certificateId, key })), {
    decode: ({ type, value }): CmsOriginator =>
      type === "id" ? value : { type: "publicKey", ...value },
    encode: (value) =>
      value.type === "publicKey" ? { type: "key" as const, value } : { type: "id" as const, value },
  });
}

const keyAgreement: Schema<Versioned<CmsKeyAgreementInfo>> = /* @__PURE__ */ sequence(() => ({
  version: smallInteger(),
  originator: explicit(0, originator()),
  userKeyingMaterial: optional(explicit(1, octetString)),
  algorithm: algorithmIdentifier,
  keys: sequenceOf(sequence(() => ({
    id: certificateIdSchema(transform(implicit(0, datedKeyIdentifier), {
      decode: ({ keyIdentifier }) => keyIdentifier,
      encode: (keyIdentifier) => ({ keyIdentifier }),
    })),
    encryptedKey: octetString,
  }))),
}));

function kek(): Schema<Versioned<CmsKekInfo>> {
  const fields = sequence(() => ({
    version: smallInteger(),
    id: datedKeyIdentifier,
    algorithm: algorithmIdentifier,
    encryptedKey: octetString,
  }));
  return transform(fields, {
    decode: ({ id, ...rest }) => ({ ...id, ...rest }),
    encode: (value) => ({ ...value, id: value }),
  });
}

const password: Schema<Versioned<CmsPasswordInfo>> = /* @__PURE__ */ sequence(() => ({
  version: smallInteger(),
  keyDerivation: optional(implicit(0, algorithmIdentifier)),
  algorithm: algorithmIdentifier,
  encryptedKey: octetString,
}));

const knownRecipient: Schema<CmsRecipientInfo> = /* @__PURE__ */ lazy(() =>
  transform(
    choice((): Record<string, Schema<object>> => ({
      keyTransport,
      keyAgreement: implicit(1, keyAgreement),
      kek: implicit(2, kek()),
      password: implicit(3, password),
      other: implicit(4, sequence(() => ({ oid, value: any }))),
    })),
    {
      decode({ type, value }): CmsRecipientInfo {
        const { version: _, ...fields } = value as { version?: number };
        const info = { type, ...fields } as CmsRecipientInfo;
        return info.type === "other" ? withKemInfo(info) : info;
      },
      encode: (info) => ({ type: info.type, value: { ...info, version: recipientVersion(info) } }),
    },
  )
);

/** The highest version that RFC 5652 gives any kind of recipient. */
const MAX_VERSION = 4;

function isFuture(element: Asn1Element): boolean {
  if (!knownRecipient.matches(element.tag)) return true;
  const version = element.constructed ? element.child() : undefined;
  return version?.tag === TAG_INTEGER && version.content[0] > MAX_VERSION;
}

/**
 * RFC 5652 §6.2: an unknown alternative or version must not stop other recipients from decrypting.
 */
export const recipientInfo: Schema<CmsRecipientInfo> = /* @__PURE__ */ lazy(() =>
  custom<CmsRecipientInfo>({
    read: (element) =>
      isFuture(element) ? { type: "other", value: element.der } : knownRecipient.read(element),
    encode: (info) =>
      info.type === "other" && !info.oid ? any.encode(info.value) : knownRecipient.encode(info),
  })
);
