// Checks and copies the encryption options, before the caller can change them.
import { isBinary } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import {
  copyOptions,
  type OptionNames,
  refuseLostOptions,
  refuseMisplaced,
  requireOptions,
} from "../../core/options.ts";
import { snapshot, wipeCopies } from "../../core/snapshot.ts";
import type {
  CmsCertificateRecipient,
  CmsKekRecipient,
  CmsPasswordRecipient,
  CmsRecipient,
} from "./recipient_types.ts";

const OPTION_NAMES = {
  recipients: 1,
  secretKey: 1,
  cipher: "algorithm contentEncryptionAlgorithm encryptionAlgorithm",
  contentType: 1,
  authenticatedAttributes: "authAttrs aad additionalData associatedData",
  unprotectedAttributes: "unprotectedAttrs unauthenticatedAttributes",
  certificates: "certs",
  crls: 1,
  algorithms: 1,
  random: "rng",
  signal: "abortSignal",
  onProgress: 1,
};

const CERTIFICATE_NAMES: OptionNames<CmsCertificateRecipient> = {
  certificate: 1,
  identifyBy: 1,
  padding: 1,
  digest: "oaepHash",
  mgfDigest: "mgf1Hash",
  label: "oaepLabel",
  wrap: "keyWrap",
  originator: 1,
  insecureIgnoreKeyUsage: 1,
};
const KEK_NAMES: OptionNames<CmsKekRecipient> = {
  kek: 1,
  keyIdentifier: 1,
  date: 1,
  other: 1,
  wrap: "keyWrap",
};
const PASSWORD_NAMES: OptionNames<CmsPasswordRecipient> = {
  password: 1,
  iterations: "iterationCount iter",
  digest: "prf",
};

function readRecipient(recipient: CmsRecipient): CmsRecipient {
  if (typeof recipient !== "object" || !recipient || isBinary(recipient)) return recipient;
  const kinds = ["certificate", "kek", "password"].filter((kind) =>
    Reflect.get(recipient, kind) !== undefined
  );
  if (kinds.length > 1) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      `A recipient has both \`${kinds[0]}\` and \`${kinds[1]}\`. List them as separate recipients`,
    );
  }
  const names =
    { certificate: CERTIFICATE_NAMES, kek: KEK_NAMES, password: PASSWORD_NAMES }[kinds[0]];
  if (!names) return recipient;
  refuseLostOptions(recipient, names);
  // A class instance has not been copied yet.
  const isPlain = Object.getPrototypeOf(recipient) === Object.prototype;
  return isPlain ? recipient : snapshot(copyOptions(recipient, names));
}

interface Secrets {
  readonly recipients?: readonly CmsRecipient[];
  readonly secretKey?: unknown;
}

/** Checks the option names, the recipients' included, and returns a copy. */
export function readEncryptOptions<T extends Secrets>(given: T): T {
  refuseLostOptions(requireOptions(given, "`recipients`"), OPTION_NAMES);
  const options = snapshot(copyOptions(given, OPTION_NAMES));
  refuseMisplaced(given, "password kek padding iterations", "it belongs to one of `recipients`");
  refuseMisplaced(given, "signers detached", "sign first, with signCms, and encrypt the result");
  const { recipients } = options;
  return Array.isArray(recipients)
    ? Object.assign(options, { recipients: recipients.map(readRecipient) })
    : options;
}

/** Wipes the copies of keys and passwords that {@linkcode readEncryptOptions} made. */
export function wipeEncryptOptions({ secretKey, recipients }: Secrets): void {
  const each = Array.isArray(recipients) ? recipients : [];
  wipeCopies([secretKey, ...each.flatMap((recipient) => [recipient?.kek, recipient?.password])]);
}
