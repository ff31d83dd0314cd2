import { unlessEmpty } from "../../asn1/sequence.ts";
import { utf8String } from "../../asn1/strings.ts";
import { equalBytes } from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions } from "../../core/options.ts";
import type { Signer } from "../../evp/key/key.ts";
import { cannotCreate } from "../error.ts";
import type { DirectoryAttribute, ExtensionsInput } from "../extension_types.ts";
import { extensionListSchema } from "../extensions.ts";
import { requireSigner } from "../identity.ts";
import { parseName } from "../name_parse.ts";
import type { GeneralNameInput, NameInput } from "../name_types.ts";
import {
  CHALLENGE_PASSWORD,
  EXTENSION_REQUEST,
  parseCertificateRequest,
  requestBodySchema,
} from "../request.ts";
import type { CertificateRequest } from "../types.ts";
import { mergeExtensions, refuseBoth } from "./extension_encode.ts";
import { toPublicKeyInfo } from "./issuing.ts";
import { signStructure, type X509SignOptions } from "./sign_structure.ts";

/** The options of {@linkcode createCertificateRequest}. */
export interface CreateCertificateRequestOptions extends X509SignOptions {
  /** The key to be certified, which signs the request. */
  readonly key: Signer;
  /** The requested subject. Default: an empty one. */
  readonly subject?: NameInput;
  /** The hosts, IP addresses, email addresses and URLs to request. */
  readonly altNames?: readonly GeneralNameInput[];
  /** Other extensions to request. */
  readonly extensions?: ExtensionsInput;
  /** The challenge password that the CA requires. It is not encrypted. */
  readonly challengePassword?: string;
  /** Other attributes, already encoded. */
  readonly attributes?: readonly DirectoryAttribute[];
}

const OPTION_NAMES: OptionNames<Omit<CreateCertificateRequestOptions, keyof X509SignOptions>> = {
  key: 1,
  subject: 1,
  altNames: "subjectAltName subjectAltNames san sans dnsNames ipAddresses emailAddresses",
  extensions: "extraExtensions",
  challengePassword: 1,
  attributes: 1,
};

/** Makes and signs a PKCS#10 certificate request. */
export async function createCertificateRequest(
  options: CreateCertificateRequestOptions,
): Promise<CertificateRequest> {
  const key = requireSigner(options?.key);
  const { altNames, challengePassword } = refuseLostOptions(options, OPTION_NAMES);
  if (altNames?.length) refuseBoth("altNames", "subjectAltName", options.extensions);
  const subject = parseName(options.subject ?? "");
  const extensions = mergeExtensions({
    subjectAltName: altNames && unlessEmpty([altNames].flat()),
    critical: { subjectAltName: subject.rdns.length === 0 },
  }, options.extensions);
  const attributes = [options.attributes ?? []].flat();
  function add(oid: string, what: string, value: Uint8Array): void {
    const given = attributes.find((attribute) => attribute?.oid === oid);
    if (given?.values?.length === 1 && equalBytes(given.values[0], value)) return;
    // A CA would read only one of the two.
    if (given) {
      cannotCreate("certificate request", `\`attributes\` already contains ${what}`);
    }
    attributes.push({ oid, values: [value] });
  }
  if (challengePassword !== undefined) {
    add(CHALLENGE_PASSWORD, "a challenge password", utf8String.encode(challengePassword));
  }
  if (extensions.length > 0) {
    add(EXTENSION_REQUEST, "extensions", extensionListSchema.encode(extensions));
  }
  const body = { version: 0, subject, publicKeyInfo: toPublicKeyInfo(key.publicKey), attributes };
  return parseCertificateRequest((await signStructure(requestBodySchema, body, key, options)).der);
}
