import { decodeElement } from "../../asn1/element.ts";
import { parseDerBlocks } from "../../asn1/input.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import {
  type Binary,
  type Bytes,
  equalBytes,
  type Input,
  requireBytes,
  toBytes,
} from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { copyOptions, refuseLostOptions } from "../../core/options.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { findObstacles, readExtensions } from "../../x509/extensions.ts";
import { generalNameSchema } from "../../x509/general_name.ts";
import { equalNames } from "../../x509/name_compare.ts";
import type { GeneralName } from "../../x509/name_types.ts";
import { algorithmsOf } from "../../x509/public_key.ts";
import type { Certificate } from "../../x509/types.ts";
import { requireOids, toInstant } from "../../x509/verify/context.ts";
import { valuesOf } from "../attributes.ts";
import { digestOf, digestOidOf } from "../digests.ts";
import { encodeCms, readMessageFile, requireType } from "../message.ts";
import { ID_TIME_STAMP_TOKEN, ID_TST_INFO } from "../oids.ts";
import type { CmsReadOptions } from "../options.ts";
import { type CmsSignerChoice, signedMessageOf, withUnsigned } from "../signed/amend.ts";
import { verifyMessage } from "../signed/verify.ts";
import { requireStrongDigest } from "../signed/verify_signature.ts";
import { checkTrustOptions } from "../signed/verify_signer.ts";
import type { CmsTrustOptions, VerifiedCmsSigner } from "../signed/verify_types.ts";
import type { CmsInput, CmsSignerInfo } from "../types.ts";
import {
  createTimeStampRequest,
  QUERY_NAMES,
  type TimeStampQueryOptions,
  toTimeStampRequest,
} from "./create.ts";
import { parseTimeStampResponse, timeStampInfo } from "./messages.ts";
import type { TimeStampInfo, TimeStampRequest, TimeStampResponse } from "./types.ts";

const STAMP_OPTION_NAMES = { request: 1, content: 1, hash: 1, policy: 1 } as const;

/** Which time-stamping authorities to trust. */
export interface TimeStampTrustOptions
  extends Omit<CmsTrustOptions, "purpose" | "contentType" | "requireSigningCertificate"> {
  /** The OID of the policy that the token must have. Default: any. */
  readonly policy?: string;
}

/**
 * The options of {@linkcode verifyTimeStamp}. Give at least one of `request`, `content` and `hash`.
 */
export interface VerifyTimeStampOptions extends TimeStampTrustOptions {
  /** The request that was sent, whose hash, nonce and policy the token must repeat. */
  readonly request?: TimeStampRequest | Input;
  /** The data that must have been stamped. */
  readonly content?: Input;
  /** The hash that must have been stamped. */
  readonly hash?: Binary;
}

/** A token whose signature, chain and hash have been verified. */
export interface VerifiedTimeStamp extends TimeStampInfo {
  /** The authority. */
  readonly signer: VerifiedCmsSigner;
  /** The token, to store with the data. */
  readonly token: Bytes;
}

/** The options of {@linkcode addCmsTimeStamp}. */
export interface AddCmsTimeStampOptions extends TimeStampQueryOptions, CmsSignerChoice {
  /** Sends a request to the authority, and returns the response body. */
  readonly send: (request: TimeStampRequest) => Promise<TimeStampResponse | Input>;
}

/** How far an authority's clock may be ahead of ours: five minutes, in milliseconds. */
const CLOCK_SKEW = 300_000;

function mismatch(cause: string): never {
  throw new CryptoError("TIME_STAMP_MISMATCH", `The time stamp does not match: ${cause}`);
}

/** Extracts the token from a response. A bare token is returned unchanged. */
function tokenOf(input: TimeStampResponse | Input, options: CmsReadOptions): Uint8Array {
  const [{ der }] = parseDerBlocks((input as TimeStampResponse)?.der ?? input, undefined, options);
  if (decodeElement(der, { limits: options.limits }).child()?.tag !== TAG_SEQUENCE) return der;
  const { status, statusText, failures, token } = parseTimeStampResponse(der, {
    limits: options.limits,
  });
  const isGranted = status === "granted" || status === "grantedWithMods";
  // RFC 3161 §2.4.2: a failure that is not understood is an error, whatever the status.
  if (token && isGranted && !failures.includes("unknown")) return token;
  const reasons = [
    status,
    ...failures,
    ...statusText.slice(0, 4).map((text) => JSON.stringify(text.slice(0, 200))),
  ];
  throw new CryptoError(
    "TIME_STAMP_REFUSED",
    `The authority gave no time stamp: ${reasons.join(", ")}`,
  );
}

/** RFC 3161 §2.2, §2.4.2. */
function checkAnswers(info: TimeStampInfo, request: TimeStampRequest): void {
  const { digestAlgorithm, hash } = request.imprint;
  if (
    digestOidOf(info.imprint.digestAlgorithm) !== digestOidOf(digestAlgorithm) ||
    !equalBytes(info.imprint.hash, hash)
  ) {
    mismatch("its hash differs from the request's");
  }
  if (request.nonce !== undefined && info.nonce !== request.nonce) {
    mismatch("it does not repeat the request's nonce");
  }
  if (request.policy !== undefined && info.policy !== request.policy) {
    mismatch("its policy differs from the request's");
  }
}

function isNamed(certificate: Certificate, name: GeneralName): boolean {
  if (name.type === "directory" && equalNames(name.value, certificate.subject)) return true;
  const encoded = generalNameSchema.encode(name);
  return (certificate.extensions.subjectAltName ?? []).some((own) =>
    equalBytes(generalNameSchema.encode(own), encoded)
  );
}

/** The values that a token must match, copied before the first await. */
interface Expected {
  readonly request?: TimeStampRequest;
  readonly content?: Uint8Array;
  readonly hash?: Uint8Array;
  readonly policy?: string;
  readonly time: number;
  readonly securityLevel: number;
  readonly handledExtensions?: readonly string[];
  readonly algorithms: AlgorithmSource;
}

function readExpected(options: VerifyTimeStampOptions): Expected {
  const { request, content, hash, policy, securityLevel = 2 } = options;
  return {
    request: request === undefined ? undefined : toTimeStampRequest(request),
    content: content === undefined ? undefined : toBytes(content, "content").slice(),
    hash: hash === undefined ? undefined : requireBytes(hash, "hash").slice(),
    policy,
    time: toInstant(options.time),
    securityLevel,
    handledExtensions: requireOids(options.handledExtensions, "handledExtensions"),
    algorithms: algorithmsOf(options),
  };
}

function checkSubject(info: TimeStampInfo, expected: Expected): void {
  const { request, content, hash, policy, securityLevel } = expected;
  const digest = digestOf(info.imprint.digestAlgorithm, expected.algorithms);
  requireStrongDigest(digest, securityLevel);
  if (request !== undefined) checkAnswers(info, request);
  if (
    content !== undefined && !equalBytes(info.imprint.hash, digest(content))
  ) mismatch("it is for other content");
  if (hash !== undefined && !equalBytes(info.imprint.hash, hash)) {
    mismatch("it is for another hash");
  }
  if (policy !== undefined && info.policy !== policy) mismatch(`its policy is ${info.policy}`);
  const [obstacle] = findObstacles(
    readExtensions(info.extensionList),
    [],
    expected.handledExtensions,
  );
  if (obstacle) {
    throw new CryptoError(
      "UNHANDLED_CRITICAL_EXTENSION",
      `The time stamp has the critical extension ${obstacle.oid}`,
    );
  }
}

/**
 * Verifies a time-stamp response or token (RFC 3161), checks that it covers the given data, and
 * returns its contents. The authority's chain must be valid at `time`, which defaults to now, and
 * the token must not be dated more than five minutes after that.
 *
 * Throws `TIME_STAMP_REFUSED` if the response has no token, `TIME_STAMP_MISMATCH` if the token does
 * not match, or an error of `verifyCms`.
 */
export async function verifyTimeStamp(
  response: TimeStampResponse | Input,
  options: VerifyTimeStampOptions,
): Promise<VerifiedTimeStamp> {
  return await verifyStamp(response, checkTrustOptions(options, STAMP_OPTION_NAMES));
}

/** Verifies a response or a token, under options that `checkTrustOptions` has returned. */
async function verifyStamp(
  response: TimeStampResponse | Input,
  options: VerifyTimeStampOptions,
): Promise<VerifiedTimeStamp> {
  const { request, content, hash, limits } = options;
  if (request === undefined && content === undefined && hash === undefined) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "Say what must have been stamped, with `request`, `content` or `hash`",
    );
  }
  const expected = readExpected(options);
  const token = tokenOf(response, { limits });
  const { signers: [signer, ...others], content: signed } = await verifyMessage(
    readMessageFile(token, { limits }),
    {
      ...options,
      contentType: ID_TST_INFO,
      purpose: "timeStamping",
      requireSigningCertificate: true,
    },
  );
  const { version: _, ...info } = timeStampInfo.decode(signed, { limits });
  if (others.length > 0) mismatch("it has more than one signer");
  if (info.authority && !isNamed(signer.certificate, info.authority)) {
    mismatch("the authority that it names is not its signer");
  }
  const { notBefore, notAfter } = signer.certificate;
  if (info.time < notBefore || +info.time >= +notAfter + 1000) {
    mismatch("its time is outside the validity of its signer's certificate");
  }
  if (+info.time > expected.time + CLOCK_SKEW) {
    mismatch(`its time, ${info.time.toISOString()}, is later than the verification time`);
  }
  checkSubject(info, expected);
  return { ...info, signer, token: token as Bytes };
}

/**
 * Adds a time stamp to each signature of a message (RFC 3161 appendix A), and returns its DER. It
 * checks that each token matches its request, but not the token's signature or chain: use
 * {@linkcode verifyCmsTimeStamp} for that.
 */
export async function addCmsTimeStamp(
  message: CmsInput,
  options: AddCmsTimeStampOptions,
): Promise<Bytes> {
  const signed = signedMessageOf(message, options);
  refuseLostOptions(options, QUERY_NAMES);
  const names = { ...QUERY_NAMES, send: 1, limits: 1 };
  const { send, digest, policy, random, limits } = copyOptions(options, names);
  if (typeof send !== "function") {
    throw new CryptoError("INVALID_ARGUMENT", "The `send` option must be a function");
  }
  async function stamp({ signature }: CmsSignerInfo): Promise<Uint8Array[]> {
    const request = createTimeStampRequest({ content: signature, digest, policy, random });
    const token = tokenOf(await send(request), { limits });
    const { contentType, content } = requireType(
      readMessageFile(token, { limits }),
      "take a time stamp from",
      ["signedData"],
    );
    if (contentType !== ID_TST_INFO || !content) mismatch("the response has no token");
    checkAnswers(timeStampInfo.decode(content, { limits }), request);
    return [token];
  }
  return encodeCms(await withUnsigned(signed, options, ID_TIME_STAMP_TOKEN, stamp));
}

/**
 * Verifies a signature's time stamp, or the first one if it has several. Throws `NO_TIME_STAMP` if
 * it has none. To accept a signer whose certificate has since expired, pass the result's `time` to
 * `verifyCms`.
 */
export async function verifyCmsTimeStamp(
  signer: CmsSignerInfo,
  options: TimeStampTrustOptions,
): Promise<VerifiedTimeStamp> {
  if (!Array.isArray(signer?.unsignedAttributes)) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The signer must come from a parsed message's `signers`, or be the `info` of a verified signer",
    );
  }
  const trust = checkTrustOptions<VerifyTimeStampOptions>(options, STAMP_OPTION_NAMES);
  const [token] = valuesOf(signer.unsignedAttributes, ID_TIME_STAMP_TOKEN);
  if (!token) throw new CryptoError("NO_TIME_STAMP", "The signature has no time stamp");
  return await verifyStamp(token, { ...trust, content: signer.signature });
}
