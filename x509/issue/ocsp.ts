import { retain } from "../../asn1/schema.ts";
import { unlessEmpty } from "../../asn1/sequence.ts";
import { type Binary, type Input, requireBytes } from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions } from "../../core/options.ts";
import { randomBytes } from "../../core/random.ts";
import { sha1 } from "../../evp/digest/sha1.ts";
import { SIGN_OPTION_NAMES } from "../../evp/key/sign_options.ts";
import { cannotCreate } from "../error.ts";
import type { ExtensionsInput, RevocationReason } from "../extension_types.ts";
import { findExtension } from "../extensions.ts";
import { toIdentity } from "../identity.ts";
import {
  ocspRequestBodySchema,
  ocspRequestSchema,
  parseOcspRequest,
  toOcspRequest,
} from "../ocsp_request.ts";
import {
  BASIC_RESPONSE,
  basicResponseSchema,
  parseOcspResponse,
  responseBodySchema,
  responseEnvelopeSchema,
} from "../ocsp_response.ts";
import type {
  OcspAnswer,
  OcspCertificateId,
  OcspRequest,
  OcspResponse,
  OcspResponseStatus,
} from "../ocsp_types.ts";
import type { IdentityInput } from "../types.ts";
import { toInstant } from "../verify/context.ts";
import {
  encodeExtensions,
  mergeExtensions,
  refuseBoth,
  toExtensionValues,
} from "./extension_encode.ts";
import { toPeriod } from "./issuing.ts";
import { signStructure, type X509SignOptions } from "./sign_structure.ts";

/** The options of {@linkcode createOcspRequest}. */
export interface CreateOcspRequestOptions extends X509SignOptions {
  /** The certificates to ask about, from {@linkcode ocspCertificateId}. */
  readonly ids: readonly OcspCertificateId[];
  /** The nonce: given bytes, 32 random ones, or none. Default: true, which is random. */
  readonly nonce?: boolean | Binary;
  /** The identity that signs the request. Default: the request is unsigned. */
  readonly identity?: IdentityInput;
  /** Other extensions of the request. */
  readonly extensions?: ExtensionsInput;
}

const REQUEST_NAMES: OptionNames<Omit<CreateOcspRequestOptions, keyof X509SignOptions>> = {
  ids: 1,
  nonce: "=truthy",
  identity: "signer",
  extensions: "requestExtensions",
};

/** Makes an OCSP request. Send its `der` by POST, as `application/ocsp-request`. */
export async function createOcspRequest(options: CreateOcspRequestOptions): Promise<OcspRequest> {
  refuseLostOptions(options, SIGN_OPTION_NAMES);
  if (!Array.isArray(options?.ids) || options.ids.length === 0) {
    cannotCreate("OCSP request", "`ids` must name at least one certificate");
  }
  const { nonce = true } = refuseLostOptions(options, REQUEST_NAMES);
  if (nonce && nonce !== true) refuseBoth("nonce", "ocspNonce", options.extensions);
  const identity = options.identity && toIdentity(options.identity);
  const ocspNonce = nonce === true
    ? randomBytes(32, options)
    : nonce
    ? requireBytes(nonce, "nonce")
    : null;
  const body = retain(ocspRequestBodySchema, {
    version: 0,
    requestorName: identity && { type: "directory", value: identity.certificates[0].subject },
    queries: options.ids.map((id) => ({ id })),
    extensions: unlessEmpty(mergeExtensions({ ocspNonce }, options.extensions)),
  });
  const made = identity &&
    await signStructure(ocspRequestBodySchema, body.value, identity.key, options);
  const signed = made && {
    algorithm: made.signatureAlgorithm,
    signature: { bytes: made.signature, unusedBits: 0 },
    certificates: identity.certificates,
  };
  return parseOcspRequest(ocspRequestSchema.encode({ body, signed }));
}

/** The status to report for one certificate. */
export interface OcspAnswerInput {
  /** The certificate, as the request or {@linkcode ocspCertificateId} names it. */
  readonly id: OcspCertificateId;
  /** Its status. */
  readonly status: OcspAnswer["status"];
  /** When it was revoked. Default: `thisUpdate`. */
  readonly revocationDate?: Date;
  /** Why it was revoked. */
  readonly reason?: RevocationReason;
  /** When the status was known to be right. Default: `producedAt`. */
  readonly thisUpdate?: Date;
  /**
   * When newer information is due. `null` omits the field, which tells clients that newer
   * information is always available. Default: a day after `thisUpdate`.
   */
  readonly nextUpdate?: Date | null;
  /** Extensions of this answer. */
  readonly extensions?: ExtensionsInput;
}

/** The options of {@linkcode createOcspResponse}. */
export interface CreateOcspResponseOptions extends X509SignOptions {
  /** The signer: the CA, or a responder with an `ocspSigning` certificate from that CA. */
  readonly identity: IdentityInput;
  /** The status of each certificate. */
  readonly answers: readonly OcspAnswerInput[];
  /** The request being answered. Its nonce is echoed, and each of its queries needs an answer. */
  readonly request?: OcspRequest | Input;
  /** When it is signed. Default: now. */
  readonly producedAt?: Date;
  /** How the signer is named. Default: `"name"`. */
  readonly responderId?: "name" | "keyHash";
  /** Whether the identity's certificates are sent along. Default: true. */
  readonly includeCertificates?: boolean;
  /** Other extensions of the response. */
  readonly extensions?: ExtensionsInput;
}

const ANSWER_NAMES: OptionNames<OcspAnswerInput> = {
  id: 1,
  status: 1,
  revocationDate: "revocationTime revokedAt",
  reason: "reasonCode revocationReason",
  thisUpdate: 1,
  nextUpdate: 1,
  extensions: "singleExtensions extraExtensions",
};

const RESPONSE_NAMES: OptionNames<Omit<CreateOcspResponseOptions, keyof X509SignOptions>> = {
  identity: 1,
  answers: 1,
  request: "nonce",
  producedAt: 1,
  responderId: 1,
  includeCertificates: "=false",
  extensions: "responseExtensions",
};

function toAnswer(input: OcspAnswerInput, producedAt: Date): OcspAnswer {
  refuseLostOptions(input, ANSWER_NAMES);
  if (input?.status !== "revoked" && (input?.reason || input?.revocationDate)) {
    cannotCreate("OCSP response", 'only the status "revoked" has a reason or a date');
  }
  const period = [input?.thisUpdate ?? producedAt, input?.nextUpdate ?? undefined] as const;
  const [thisUpdate, nextUpdate] = toPeriod("OCSP response", period, undefined, 1);
  return {
    id: input?.id,
    status: input?.status,
    reason: input?.reason,
    revocationDate: input?.revocationDate ?? thisUpdate,
    thisUpdate,
    nextUpdate: input?.nextUpdate === null ? undefined : nextUpdate,
    extensions: {},
    extensionList: encodeExtensions(input?.extensions ?? {}),
  };
}

/** RFC 6960 §4.2.2.3. Compares only serial numbers, because an answer may use another digest. */
function requireAllAnswered({ queries }: OcspRequest, answers: readonly OcspAnswer[]): void {
  const answered = new Set(answers.map(({ id }) => id?.serialNumber));
  if (queries.every(({ id }) => answered.has(id.serialNumber))) return;
  cannotCreate(
    "OCSP response",
    'each query of the `request` needs an answer, which may be "unknown"',
  );
}

/**
 * Creates and signs an OCSP response. Given only a `status`, creates an unsigned error response.
 */
export async function createOcspResponse(
  options: CreateOcspResponseOptions | {
    readonly status: Exclude<OcspResponseStatus, "successful">;
  },
): Promise<OcspResponse> {
  refuseLostOptions(options, { status: 1, identity: 1 });
  if (options && "status" in options) {
    if ("answers" in options) cannotCreate("OCSP response", "give `status` or `answers`, not both");
    return parseOcspResponse(responseEnvelopeSchema.encode(options));
  }
  const { certificates, key } = toIdentity(options?.identity);
  if (!Array.isArray(options.answers)) cannotCreate("OCSP response", "`answers` must be an array");
  const { responderId = "name", includeCertificates } = refuseLostOptions(options, RESPONSE_NAMES);
  if (responderId !== "name" && responderId !== "keyHash") {
    cannotCreate("OCSP response", '`responderId` must be "name" or "keyHash"');
  }
  const [{ subject, publicKeyInfo }] = certificates;
  const producedAt = new Date(toInstant(options.producedAt, "producedAt"));
  const answers = options.answers.map((answer) => toAnswer(answer, producedAt));
  const request = options.request === undefined ? undefined : toOcspRequest(options.request);
  if (request) requireAllAnswered(request, answers);
  const nonce = request && findExtension(request, "ocspNonce");
  const given = toExtensionValues(options.extensions);
  const other = [...nonce ? [{ ...nonce, critical: false }] : [], ...given.other ?? []];
  const { value, signedBytes, signatureAlgorithm, signature } = await signStructure(
    responseBodySchema,
    {
      version: 0,
      responderId: responderId === "keyHash"
        ? { type: "keyHash", value: sha1(publicKeyInfo.key) }
        : { type: "name", value: subject },
      producedAt,
      answers,
      extensions: unlessEmpty(encodeExtensions({ ...given, other })),
    },
    key,
    options,
  );
  const bytes = basicResponseSchema.encode({
    body: { value, der: signedBytes },
    algorithm: signatureAlgorithm,
    signature: { bytes: signature, unusedBits: 0 },
    certificates: includeCertificates === false ? undefined : certificates,
  });
  const response = { type: BASIC_RESPONSE, bytes };
  return parseOcspResponse(responseEnvelopeSchema.encode({ status: "successful", response }));
}
