// The request that the flags of `ocsp` describe.
import { retain } from "../../asn1/schema.ts";
import { unlessEmpty } from "../../asn1/sequence.ts";
import { randomBytes } from "../../core/random.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { isExtension } from "../../x509/extensions.ts";
import { encodeExtensions } from "../../x509/issue/extension_encode.ts";
import { signStructure } from "../../x509/issue/sign_structure.ts";
import { identify, toOcspSubject } from "../../x509/ocsp_id.ts";
import {
  type OcspRequestBody,
  ocspRequestBodySchema,
  ocspRequestSchema,
  parseOcspRequest,
} from "../../x509/ocsp_request.ts";
import type { OcspCertificateId, OcspRequest } from "../../x509/ocsp_types.ts";
import type { Certificate } from "../../x509/types.ts";
import { type Arguments, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { digestByName } from "../shared/digest.ts";
import { readCertificates, readIdentity, readParsed } from "../shared/pki_files.ts";
import { serialFlag } from "../shared/pki_signing.ts";
import type { OCSP_FLAGS, OcspFlags } from "./flags.ts";

/** The length that OpenSSL sends, and that every responder therefore accepts. */
const NONCE_LENGTH = 16;

/** A certificate that the command line asks about. */
export interface Question {
  /** The value of its `-cert` or `-serial`. */
  readonly label: string;
  readonly id: OcspCertificateId;
}

/** The certificates of a flag's file, or none without the flag. */
export async function certificatesOf(
  path: string | undefined,
  io: Io,
): Promise<readonly Certificate[]> {
  return path === undefined ? [] : await readCertificates(io, path);
}

/** An `-issuer` and a digest apply to each `-cert` and `-serial` that follows them. */
export async function readQuestions(
  { given, named }: Arguments<typeof OCSP_FLAGS>,
  io: Io,
): Promise<{ questions: Question[]; issuers: Certificate[] }> {
  const questions: Question[] = [];
  const issuers: Certificate[] = [];
  let digest: Digest | undefined;
  let isDigestUnused = false;
  for (const [name, label = ""] of given) {
    if (named.includes(name)) [digest, isDigestUnused] = [digestByName(name, io), true];
    if (name === "issuer") issuers.push((await readCertificates(io, label))[0]);
    if (name !== "cert" && name !== "serial") continue;
    const issuer = issuers.at(-1);
    if (!issuer) throw usageError(`Give -issuer before -${name}`);
    const subject = name === "cert"
      ? (await readCertificates(io, label))[0]
      : serialFlag(name, label);
    questions.push({ label, id: identify(toOcspSubject(subject, issuer), issuer, digest) });
    isDigestUnused = false;
  }
  if (isDigestUnused) {
    throw usageError("A digest must come before the -cert or -serial that it is for");
  }
  return { questions, issuers };
}

async function encodeRequest(body: OcspRequestBody, flags: OcspFlags, io: Io): Promise<Uint8Array> {
  if (flags.signer === undefined) {
    return ocspRequestSchema.encode({ body: retain(ocspRequestBodySchema, body) });
  }
  const { certificates, key } = await readIdentity(io, flags.signer, flags.signkey, flags.passin);
  const requestorName = { type: "directory", value: certificates[0].subject } as const;
  const made = await signStructure(ocspRequestBodySchema, { ...body, requestorName }, key);
  const others = await certificatesOf(flags.sign_other, io);
  return ocspRequestSchema.encode({
    body: { value: made.value, der: made.signedBytes },
    signed: {
      algorithm: made.signatureAlgorithm,
      signature: { bytes: made.signature, unusedBits: 0 },
      certificates: flags.no_certs ? undefined : [...certificates, ...others],
    },
  });
}

/** The request for the questions, or else that of `-reqin`, with any nonce and signature. */
export async function buildRequest(
  questions: readonly Question[],
  flags: OcspFlags,
  io: Io,
): Promise<OcspRequest | undefined> {
  if (questions.length === 0 && flags.reqin === undefined) return undefined;
  const read = questions.length > 0
    ? undefined
    : await readParsed(io, flags.reqin, parseOcspRequest);
  const addsNonce = !flags.no_nonce && (flags.nonce || !read);
  if (read && !addsNonce && flags.signer === undefined) return read;
  const body = read
    ? ocspRequestSchema.decode(read.der).body.value
    : { version: 0, queries: questions };
  const extensions = unlessEmpty([
    ...read?.extensionList.filter((each) => !addsNonce || !isExtension(each, "ocspNonce")) ?? [],
    ...encodeExtensions({ ocspNonce: addsNonce ? randomBytes(NONCE_LENGTH) : null }),
  ]);
  return parseOcspRequest(await encodeRequest({ ...body, extensions }, flags, io));
}
