// What goes into a new file: the bags of the caller's options, and the encoding of each.
import { decodeElement } from "../asn1/element.ts";
import { oid } from "../asn1/oid.ts";
import { octetString } from "../asn1/primitives.ts";
import { unlessEmpty } from "../asn1/sequence.ts";
import { attribute } from "../cms/content_info.ts";
import type { Bytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions, refuseLostOptions, requireOptions } from "../core/options.ts";
import { sha1 } from "../evp/digest/sha1.ts";
import { PrivateKey, type Signer } from "../evp/key/key.ts";
import { encodeSpki, oneAsymmetricKey } from "../evp/keyfile/key_info.ts";
import { toCertificate, toCertificates } from "../x509/certificate.ts";
import { toCrls } from "../x509/crl.ts";
import { requireSigner, toIdentity } from "../x509/identity.ts";
import type { CreatePkcs12Options, Pkcs12IdentityInput } from "./create_types.ts";
import { encodeLabels, requireList } from "./labels.ts";
import * as id from "./oids.ts";
import { safeBagSchema, typedValueSchema } from "./schemas.ts";
import type { Pkcs12Bag, Pkcs12KeyBag, Pkcs12Labels } from "./types.ts";

const LABEL_NAMES = {
  name: "alias friendlyName",
  keyIdentifier: "localKeyId",
  attributes: 1,
  keyAttributes: 1,
};
const IDENTITY_NAMES = { key: "privateKey", certificates: "cert certs chain ca intermediates" };

function requirePrivateKey(key: Signer): PrivateKey {
  if (requireSigner(key) instanceof PrivateKey) return key as PrivateKey;
  throw new CryptoError(
    "UNSUPPORTED_OPERATION",
    "Only a PrivateKey can be written, not an external Signer",
  );
}

/** The bags of a key and its chain. Readers pair the key with the leaf by their localKeyId. */
function identityBags(input: Pkcs12IdentityInput, usedIds: Set<string>): Pkcs12Bag[] {
  refuseLostOptions(refuseLostOptions(input, IDENTITY_NAMES), LABEL_NAMES);
  const key = requirePrivateKey(input?.key);
  const certificates = toCertificates(input.certificates);
  if (certificates.length > 0) toIdentity({ key, certificates });
  // OpenSSL uses this hash as the identifier. Windows uses the same identifier in every file, so
  // keys from several files may collide.
  let keyIdentifier = input.keyIdentifier ??
    sha1(certificates[0]?.der ?? encodeSpki(key.publicKey));
  if (usedIds.has(encodeHex(keyIdentifier))) {
    keyIdentifier = sha1(`${usedIds.size} ${encodeHex(keyIdentifier)}`);
  }
  usedIds.add(encodeHex(keyIdentifier));
  const { name, attributes, keyAttributes } = input;
  return [
    { type: "key", key, name, keyIdentifier, attributes, keyAttributes },
    ...certificates.map((certificate, index): Pkcs12Bag => (
      { type: "certificate", certificate, ...index === 0 && { name, keyIdentifier } }
    )),
  ];
}

/** Leaves out the second copy of an issuer that several chains share. */
function withoutRepeats(bags: readonly Pkcs12Bag[]): Pkcs12Bag[] {
  const seen = new Set<string>();
  return bags.filter((bag) => {
    if (bag.type !== "certificate" || bag.keyIdentifier) return true;
    const encoding = encodeHex(bag.certificate.der);
    return !seen.has(encoding) && seen.add(encoding);
  });
}

/** Every bag that the options ask for. */
export function collectBags(options: CreatePkcs12Options): Pkcs12Bag[] {
  const { identity, name = identity?.name } = options;
  if (identity !== undefined) requireOptions(identity, "a `key` as `identity`");
  if (identity === undefined && name !== undefined) {
    throw new CryptoError("INVALID_ARGUMENT", "The option `name` needs an `identity` to name");
  }
  const identities = [
    ...identity === undefined
      ? []
      : [{ ...copyOptions(identity, { ...IDENTITY_NAMES, ...LABEL_NAMES }), name }],
    ...requireList(options.keys, "keys"),
  ];
  const usedIds = new Set<string>();
  const roots = toCertificates(options.roots);
  const bags = [
    ...withoutRepeats(identities.flatMap((each) => identityBags(each, usedIds))),
    ...roots.map((certificate): Pkcs12Bag => ({ type: "certificate", certificate, trusted: true })),
    ...requireList(options.bags, "bags").map((bag) =>
      refuseLostOptions(bag, { ...LABEL_NAMES, trusted: "=true" })
    ),
  ];
  if (bags.length > 0) return bags;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "Give an `identity`, `keys`, `roots` or `bags` to write",
  );
}

/** The DER of a SafeBag around an encoded value. */
export function encodeSafeBag(type: string, value: Uint8Array, labels: Pkcs12Labels): Bytes {
  const attributes = unlessEmpty(encodeLabels(labels));
  return safeBagSchema.encode({ oid: type, value: decodeElement(value), attributes });
}

/** The DER of a key's PKCS#8 structure, for the caller to wipe. */
export function encodeBagKey(bag: Pkcs12KeyBag): Bytes {
  const attributes = requireList(bag.keyAttributes, "keyAttributes")
    .map((each) => attribute.encode(each));
  const { key, ...algorithm } = requirePrivateKey(bag.key).toKeyInfo();
  return oneAsymmetricKey.encode({
    version: 0,
    algorithm,
    key,
    attributes: unlessEmpty(attributes),
  });
}

function typedValue(type: string, der: Uint8Array | undefined): Bytes {
  return typedValueSchema.encode({ oid: type, value: decodeElement(octetString.encode(der!)) });
}

/** The DER of a bag that holds no key. */
export function encodePublicBag(bag: Exclude<Pkcs12Bag, Pkcs12KeyBag>): Bytes {
  switch (bag.type) {
    case "certificate": {
      const value = typedValue(id.X509_CERTIFICATE, toCertificate(bag.certificate).der);
      const given = requireList(bag.attributes, "attributes");
      const isMark = ({ oid }: { oid: string }): boolean => oid === id.TRUSTED_KEY_USAGE;
      const attributes = given.filter((each) => bag.trusted !== false || !isMark(each));
      if (bag.trusted === true && !given.some(isMark)) {
        attributes.push({
          oid: id.TRUSTED_KEY_USAGE,
          values: [oid.encode(id.ANY_EXTENDED_KEY_USAGE)],
        });
      }
      return encodeSafeBag(id.CERTIFICATE_BAG, value, {
        ...copyOptions(bag, LABEL_NAMES),
        attributes,
      });
    }
    case "crl":
      return encodeSafeBag(id.CRL_BAG, typedValue(id.X509_CRL, toCrls(bag.crl)[0]?.der), bag);
    case "other":
      return encodeSafeBag(bag.oid, bag.value, bag);
    default:
      throw new CryptoError(
        "INVALID_ARGUMENT",
        "A bag's type must be key, certificate, crl or other",
      );
  }
}
