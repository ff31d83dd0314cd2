// The signers, recipients and credentials that the flags of `cms` name.
import { objectsOf } from "../../asn1/objects.ts";
import type { CmsCredentials } from "../../cms/enveloped/content_key.ts";
import type { CmsCertificateRecipient, CmsRecipient } from "../../cms/enveloped/recipient_types.ts";
import type { CmsReceiptRequestInput } from "../../cms/signed/receipt_request.ts";
import type { SignCmsOptions } from "../../cms/signed/sign.ts";
import type { CmsSigner } from "../../cms/signed/signer.ts";
import { decodeHex } from "../../core/encoding.ts";
import type { CipherSpec } from "../../evp/cipher/types.ts";
import { publicKeyOf } from "../../x509/public_key.ts";
import type { Certificate, Identity } from "../../x509/types.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { passwordsInTurn, toPassword } from "../password.ts";
import { cipherByName } from "../shared/cipher.ts";
import { digestByName } from "../shared/digest.ts";
import { readPrivateKeyFile } from "../shared/key_files.ts";
import { encryptOptionsFrom } from "../shared/key_operations.ts";
import { defaultDigest, defaultIterations } from "../shared/openssl_defaults.ts";
import { Parameters } from "../shared/parameters.ts";
import { signOptionsFrom, withSm2Default } from "../shared/sign_options.ts";
import { readOptionalCertificates } from "../shared/trusted_files.ts";
import type { CmsArguments } from "./flags.ts";

async function readIdentity(
  certificate: string,
  key: string | undefined,
  passin: string | undefined,
  io: Io,
): Promise<Identity> {
  const [leaf] = await readOptionalCertificates(certificate, io);
  return { certificates: [leaf], key: await readPrivateKeyFile(io, key ?? certificate, passin) };
}

/** Each use of a flag, with the `-keyopt` pairs that follow it. */
function withKeyOptions(
  { given }: CmsArguments,
  flag: string,
): { path: string; pairs: string[] }[] {
  const parties: { path: string; pairs: string[] }[] = [];
  for (const [name, value = ""] of given) {
    if (name === flag) parties.push({ path: value, pairs: [] });
    if (name !== "keyopt") continue;
    if (parties.length === 0) {
      throw usageError(`Option -keyopt must follow the -${flag} that it is for`);
    }
    parties.at(-1)!.pairs.push(value);
  }
  return parties;
}

/** Reads a flag's bytes in hexadecimal. */
export function hexFlag(text: string | undefined): Uint8Array | undefined {
  return text === undefined ? undefined : decodeHex(text, { separator: ":" });
}

/** The dotted identifier that `-econtent_type` names. */
export function contentTypeOf({ flags }: CmsArguments): string | undefined {
  return flags.econtent_type && objectsOf().oidOf(flags.econtent_type);
}

function receiptRequestOf({ flags }: CmsArguments): CmsReceiptRequestInput | undefined {
  const { receipt_request_to: to, receipt_request_from: list } = flags;
  if (to.length > 0) {
    return { to, from: list.length > 0 ? list : flags.receipt_request_first ? "firstTier" : "all" };
  }
  if (list.length === 0 && !flags.receipt_request_all && !flags.receipt_request_first) {
    return undefined;
  }
  throw usageError("A request for receipts needs -receipt_request_to");
}

/** The options of signing. The first `-inkey` goes with the first `-signer`, and so on. */
export async function readSigners(args: CmsArguments, io: Io): Promise<SignCmsOptions> {
  const { flags } = args;
  if (flags.signer.length === 0) throw usageError("Name a signer's certificate with -signer");
  if (flags.inkey.length > flags.signer.length) throw usageError("Each -inkey needs its -signer");
  const digest = flags.md === undefined ? undefined : digestByName(flags.md, io);
  const nextPassword = passwordsInTurn(io, flags.passin);
  const signers: CmsSigner[] = [];
  for (const [index, { path, pairs }] of withKeyOptions(args, "signer").entries()) {
    const identity = await readIdentity(path, keyOfSigner(args, index), await nextPassword(), io);
    const options = signOptionsFrom(
      pairs,
      digest ?? defaultDigest(identity.key.publicKey, io),
      io,
      "keyopt",
    );
    signers.push({ ...withSm2Default(identity.key.publicKey, options), ...identity });
  }
  return {
    signers,
    // As in OpenSSL: the user has named the certificate, perhaps to test a reader with it.
    insecureIgnoreKeyUsage: true,
    identifyBy: flags.keyid ? "keyIdentifier" : undefined,
    signedAttributes: flags.noattr ? false : undefined,
    capabilities: !flags.nosmimecap,
    signingCertificate: flags.cades,
    receiptRequest: receiptRequestOf(args),
    includeCertificates: !flags.nocerts,
    certificates: await readOptionalCertificates(flags.certfile, io),
    contentType: contentTypeOf(args),
    algorithms: io.algorithms,
  };
}

/** With a key for every signer they pair up in order; with fewer, each follows its `-signer`. */
function keyOfSigner({ flags, given }: CmsArguments, index: number): string | undefined {
  if (flags.inkey.length === flags.signer.length) return flags.inkey[index];
  const order = given.filter(([name]) => name === "signer" || name === "inkey");
  const own = order.filter(([name]) => name === "signer")[index];
  const [name, value] = order[order.indexOf(own) + 1] ?? [];
  return name === "inkey" ? value : undefined;
}

/** The content's cipher and the key wrap, among the flags that name ciphers. */
export function ciphersOf(
  { named, flags }: CmsArguments,
  io: Io,
): { cipher?: CipherSpec; wrap?: CipherSpec } {
  const specs = [...named, ...flags.wrap === undefined ? [] : [flags.wrap]].map((name) =>
    cipherByName(name, io)
  );
  return {
    cipher: specs.findLast(({ mode }) => !mode.startsWith("wrap")),
    wrap: specs.findLast(({ mode }) => mode.startsWith("wrap")),
  };
}

function keyChoices(
  certificate: Certificate,
  pairs: readonly string[],
  io: Io,
): Partial<CmsCertificateRecipient> {
  const { type } = publicKeyOf(certificate, io).algorithm;
  if (type === "rsa") {
    return encryptOptionsFrom(pairs, io) as Partial<CmsCertificateRecipient>;
  }
  const parameters = new Parameters("keyopt", pairs);
  const name = parameters.text("ecdh_kdf_md") ??
    (io.asOpenssl && type === "ec" ? "sha1" : undefined);
  parameters.finish();
  return { digest: name === undefined ? undefined : digestByName(name, io) };
}

/** The recipients of `-encrypt`. */
export async function readRecipients(args: CmsArguments, io: Io): Promise<CmsRecipient[]> {
  const { flags, operands } = args;
  const { cipher, wrap: named } = ciphersOf(args, io);
  const wrapsWithDes = io.asOpenssl && (!cipher || cipher.name === "DES-EDE3-CBC");
  const wrap = named ?? (wrapsWithDes ? cipherByName("des3-wrap", io) : undefined);
  const identifyBy = flags.keyid ? "keyIdentifier" : undefined;
  const originator = flags.originator === undefined
    ? undefined
    : await readIdentity(flags.originator, flags.inkey.at(-1), flags.passin, io);
  const recipients: CmsRecipient[] = [];
  for (
    const { path, pairs } of [
      ...withKeyOptions(args, "recip"),
      ...operands.map((path) => ({ path, pairs: [] })),
    ]
  ) {
    const [certificate] = await readOptionalCertificates(path, io);
    recipients.push({
      ...keyChoices(certificate, pairs, io),
      certificate,
      identifyBy,
      wrap,
      originator,
      // OpenSSL encrypts to any certificate that it is given.
      insecureIgnoreKeyUsage: true,
    });
  }
  if (flags.secretkey !== undefined) {
    if (flags.secretkeyid === undefined) {
      throw usageError("With -encrypt, -secretkey needs -secretkeyid");
    }
    recipients.push({ kek: hexFlag(flags.secretkey)!, keyIdentifier: hexFlag(flags.secretkeyid)! });
  }
  if (flags.pwri_password !== undefined) {
    recipients.push({
      password: toPassword(flags.pwri_password),
      iterations: defaultIterations(io),
      digest: io.asOpenssl ? digestByName("sha1", io) : undefined,
    });
  }
  if (recipients.length > 0) return recipients;
  throw usageError("Name a recipient: a certificate, -secretkey or -pwri_password");
}

/** What `-decrypt` was given to open a message with. */
export async function readCredentials({ flags }: CmsArguments, io: Io): Promise<CmsCredentials> {
  const [certificate, keyFile] = [flags.recip.at(-1), flags.inkey.at(-1)];
  if (
    [certificate, keyFile, flags.secretkey, flags.pwri_password].every((given) =>
      given === undefined
    )
  ) {
    throw usageError("To decrypt, give -recip, -inkey, -secretkey or -pwri_password");
  }
  return {
    identity: certificate === undefined
      ? undefined
      : await readIdentity(certificate, keyFile, flags.passin, io),
    key: certificate === undefined && keyFile !== undefined
      ? await readPrivateKeyFile(io, keyFile, flags.passin)
      : undefined,
    originator: await readOptionalCertificates(flags.originator, io),
    kek: hexFlag(flags.secretkey),
    keyIdentifier: hexFlag(flags.secretkeyid),
    password: flags.pwri_password && toPassword(flags.pwri_password),
    algorithms: io.algorithms,
  };
}
