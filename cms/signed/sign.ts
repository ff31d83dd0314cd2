import type { ByteFilter } from "../../bio/filter.ts";
import { type Binary, type Bytes, copyBytes, type Input, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { refuseLostOptions, requireOptions } from "../../core/options.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { toCertificates } from "../../x509/certificate.ts";
import { toCrls } from "../../x509/crl.ts";
import type { CertificatesInput, CrlsInput } from "../../x509/types.ts";
import { sameAlgorithm } from "../attributes.ts";
import { distinct } from "../bundle.ts";
import { ContentHashes, requireHashLength } from "../digests.ts";
import { type Chunks, detach, encodeFlow, type Flow, watched } from "../flow.ts";
import { writingFilter } from "../flow_stream.ts";
import { encodeCms } from "../message.ts";
import { ID_DATA } from "../oids.ts";
import type { CmsSignedData } from "../types.ts";
import { readSigningOptions } from "./sign_options.ts";
import { type CmsSigningOptions, type PendingSigner, prepareSigners, signAll } from "./signer.ts";

/** Certificates and CRLs to put into a message. */
export interface CmsBundleOptions {
  /** Certificates to include, in addition to those of any signers. */
  readonly certificates?: CertificatesInput;
  /** CRLs to include. */
  readonly crls?: CrlsInput;
}

/** The options of {@linkcode signCms}. */
export interface SignCmsOptions extends CmsSigningOptions, CmsBundleOptions {
  /** Leave the content out of the message. Default: false. */
  readonly detached?: boolean;
  /** The OID of the content type. Default: `id-data`. */
  readonly contentType?: string;
}

function emptyMessage(contentType: string = ID_DATA): CmsSignedData {
  // RFC 5652 §5.1.
  const version = contentType === ID_DATA ? 1 : 3;
  return {
    type: "signedData",
    version,
    contentType,
    digestAlgorithms: [],
    certificates: [],
    crls: [],
    signers: [],
  };
}

/** Adds the signers' certificates and those of the options to a message, without duplicates. */
export function withBundle(
  message: CmsSignedData,
  signers: readonly PendingSigner[],
  options: CmsBundleOptions & Pick<CmsSigningOptions, "includeCertificates">,
): CmsSignedData {
  const own = options.includeCertificates === false
    ? []
    : signers.flatMap(({ identity }) => identity.certificates);
  return {
    ...message,
    certificates: distinct([
      ...message.certificates,
      ...own,
      ...toCertificates(options.certificates),
    ]),
    crls: distinct([...message.crls, ...toCrls(options.crls)]),
  };
}

/**
 * Adds the new signers' digest algorithms and certificates to a message, but not their signatures.
 */
export function announce(
  message: CmsSignedData,
  signers: readonly PendingSigner[],
  options: CmsSigningOptions & CmsBundleOptions,
): CmsSignedData {
  const digests = [...message.digestAlgorithms];
  for (const { digestAlgorithm } of signers) {
    if (!digests.some((known) => sameAlgorithm(known, digestAlgorithm))) {
      digests.push(digestAlgorithm);
    }
  }
  const usesKeyIdentifier = signers.some(({ id }) => id.type === "keyIdentifier");
  const version = Math.max(message.version, usesKeyIdentifier ? 3 : 1);
  return { ...withBundle(message, signers, options), version, digestAlgorithms: digests };
}

/** The flow of a SignedData message. `content` is the whole of `chunks`, if that is in memory. */
export function signFlow(
  chunks: Chunks,
  options: SignCmsOptions,
  content?: Uint8Array,
): Flow<CmsSignedData> {
  const signers = prepareSigners(options);
  const head = announce(emptyMessage(options.contentType), signers, options);
  const hashes = new ContentHashes(signers.map(({ digest }) => digest));
  const subject = {
    contentType: head.contentType,
    content,
    hash: (digest: Digest) => hashes.get(digest),
  };
  for (const signer of signers) signer.check(subject);
  const flow = {
    head,
    chunks: watched(chunks, (chunk) => hashes.update(chunk)),
    finish: async () => ({ ...head, signers: await signAll(signers, subject) }),
  };
  return options.detached ? detach(flow) : flow;
}

/**
 * Signs content, and returns the DER of a SignedData message. Throws `KEY_MISMATCH` if a signer's
 * key does not match its certificate, and `INVALID_PURPOSE` if the key usage does not allow
 * signing.
 *
 * @example
 * ```ts
 * import { createIdentity, signCms, verifyCms } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=Ada", altNames: ["ada@example.test"] });
 * const signature = await signCms("Pay 100", { signers: [identity], detached: true });
 * const { signers } = await verifyCms(signature, { roots: identity.certificates, content: "Pay 100" });
 * assertEquals(signers.length, 1);
 * ```
 */
export async function signCms(content: Input, options: SignCmsOptions): Promise<Bytes> {
  const bytes = copyBytes(content, "content");
  return await encodeFlow(signFlow([bytes], readSigningOptions(options), bytes));
}

/**
 * The streaming form of {@linkcode signCms}. It reads the content, and writes BER. With `detached`,
 * it writes only the signature, in DER.
 */
export function signCmsStream(
  options: SignCmsOptions & { readonly signal?: AbortSignal },
): ByteFilter {
  options = readSigningOptions(options);
  return writingFilter((content) => signFlow(content, options), options.signal);
}

/**
 * Returns the DER of a detached signature, given the content's hash. `digest` names the hash
 * function.
 */
export async function signCmsFromDigest(
  hash: Binary,
  options: Omit<SignCmsOptions, "detached"> & { readonly digest: Digest },
): Promise<Bytes> {
  options = readSigningOptions(options);
  const bytes = requireBytes(hash, "hash").slice();
  const signers = prepareSigners(options);
  const { digest } = options;
  if (!digest || signers.some((signer) => signer.digest.oid !== digest.oid)) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The `digest` option must be the digest that made the hash, and every signer must use it",
    );
  }
  requireHashLength(bytes, digest);
  const head = announce(emptyMessage(options.contentType), signers, options);
  const infos = await signAll(signers, { contentType: head.contentType, hash: () => bytes });
  return encodeCms({ ...head, signers: infos });
}

/** Makes a `.p7b` or `.p7c` file: certificates and CRLs in the given order, with no signer. */
export function createCmsBundle(options: CmsBundleOptions): Bytes {
  refuseLostOptions(options, { certificates: "certs chain", crls: 1 });
  const { certificates, crls } = requireOptions(options, "`certificates` or `crls`");
  const bundle = { certificates: toCertificates(certificates), crls: toCrls(crls) };
  return encodeCms({ ...emptyMessage(), ...bundle }, { keepOrder: true });
}
