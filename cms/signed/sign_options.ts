// Checks and copies the signing options, before the caller can change them.
import {
  copyOptions,
  type OptionNames,
  refuseLostOptions,
  refuseMisplaced,
  requireOptions,
} from "../../core/options.ts";
import { snapshot } from "../../core/snapshot.ts";
import type { CmsSignatureOptions, CmsSigner, CmsSigningOptions } from "./signer.ts";

const SIGNATURE_OPTION_NAMES: OptionNames<CmsSignatureOptions> = {
  digest: "hashAlgorithm digestAlgorithm md",
  padding: 1,
  saltLength: 1,
  mgfDigest: "mgf1Hash",
  deterministic: "=truthy",
  distinguishingId: 1,
  identifyBy: 1,
  time: "signingTime",
  capabilities: "=truthy smimeCapabilities",
  signingCertificate: "=truthy cades",
  receiptRequest: 1,
  insecureIgnoreKeyUsage: 1,
  signedAttributes: "=false signedAttrs authenticatedAttributes extraSignedAttributes",
  unsignedAttributes: "unsignedAttrs unauthenticatedAttributes extraUnsignedAttributes",
};

const IDENTITY_NAMES = { key: 1, certificates: "chain intermediates" };

/** The other options of all the signing functions. */
const MESSAGE_OPTION_NAMES = {
  signers: 1,
  // Not refused on a signer: a key from a PKCS#12 file has the `attributes` of its bag.
  signedAttributes: "=false attributes",
  includeCertificates: "=false noCerts",
  certificates: "certs extraCerts intermediates",
  crls: 1,
  detached: "=truthy detachedSignature",
  contentType: "eContentType",
  content: 1,
  signerIndex: 1,
  algorithms: 1,
  random: "rng",
  limits: 1,
  signal: "abortSignal",
};

function checkSignatureOptions(options: CmsSignatureOptions): void {
  refuseLostOptions(options, SIGNATURE_OPTION_NAMES);
  refuseLostOptions(options.receiptRequest, { contentIdentifier: 1, from: 1, to: 1 });
}

function readSigner(signer: CmsSigner, { detached }: { detached?: boolean }): CmsSigner {
  if (!signer) return signer;
  checkSignatureOptions(refuseLostOptions(signer, IDENTITY_NAMES));
  if (Reflect.get(signer, "detached") !== detached) {
    refuseMisplaced(signer, "detached", "it is an option of the message, beside `signers`");
  }
  return copyOptions(signer, { ...IDENTITY_NAMES, ...SIGNATURE_OPTION_NAMES });
}

/**
 * Checks the option names, the signers' included, and returns a plain copy that is safe to spread.
 * `otherNames` are the calling function's own options.
 */
export function readSigningOptions<T extends CmsSigningOptions>(given: T, otherNames?: object): T {
  checkSignatureOptions(
    refuseLostOptions(requireOptions(given, "`signers`"), MESSAGE_OPTION_NAMES),
  );
  const options = copyOptions(given, {
    ...SIGNATURE_OPTION_NAMES,
    ...MESSAGE_OPTION_NAMES,
    ...otherNames,
  });
  const { signers } = options;
  if (!Array.isArray(signers)) return options;
  return snapshot({
    ...options,
    signers: signers.map((signer) => readSigner(signer, options as object)),
  });
}
