import { bytesToBigInt } from "../../bn/bytes.ts";
import { type Binary, type Input, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import {
  copyOptions,
  type OptionNames,
  refuseLostOptions,
  requireOptions,
} from "../../core/options.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { toIdentity } from "../../x509/identity.ts";
import { algorithmsOf } from "../../x509/public_key.ts";
import { suitsPurpose } from "../../x509/verify/purpose.ts";
import { collisionBits, SHA1_COLLISION_BITS } from "../../x509/verify/signature_checker.ts";
import { digestIdentifier, digestOf, requireHashLength } from "../digests.ts";
import { ID_TST_INFO } from "../oids.ts";
import { signCms } from "../signed/sign.ts";
import type { CmsSigner } from "../signed/signer.ts";
import {
  grantedResponse,
  parseTimeStampRequest,
  timeStampInfo,
  timeStampRequest,
} from "./messages.ts";
import type { TimeStampInfo, TimeStampRequest, TimeStampResponse } from "./types.ts";

/** The options that every time-stamp request takes. */
export interface TimeStampQueryOptions extends RandomOptions {
  /** The digest of the data. Default: SHA-256. */
  readonly digest?: Digest;
  /** The OID of the policy to request. Default: the authority's choice. */
  readonly policy?: string;
}

/** The options of {@linkcode createTimeStampRequest}, with one of `content` and `hash`. */
export interface CreateTimeStampRequestOptions extends TimeStampQueryOptions {
  /** The data to stamp. Only its hash is sent. */
  readonly content?: Input;
  /** The hash of that data, made with `digest`. */
  readonly hash?: Binary;
  /** The nonce that the response must repeat, or `null` for none. Default: 64 random bits. */
  readonly nonce?: bigint | null;
  /** Ask for the authority's certificate. Default: true. */
  readonly includeCertificates?: boolean;
}

/** The options of {@linkcode createTimeStampResponse}. */
export interface CreateTimeStampResponseOptions
  extends AlgorithmOptions, RandomOptions, Pick<TimeStampInfo, "accuracy"> {
  /** Whether to state that the tokens can be ordered by their times alone. Default: false. */
  readonly ordering?: boolean;
  /** The authority's name to put in the token. It must be in its certificate. Default: none. */
  readonly authority?: TimeStampInfo["authority"];
  /** The authority. Its extended key usage must be critical, and list only `timeStamping`. */
  readonly identity: CmsSigner;
  /** The OID of the authority's policy. */
  readonly policy: string;
  /** The token's time, which is truncated to whole seconds. Default: now. */
  readonly time?: Date;
  /** The token's serial number. Default: 127 random bits. */
  readonly serialNumber?: bigint;
}

/** The names of {@linkcode TimeStampQueryOptions}. */
export const QUERY_NAMES: OptionNames<TimeStampQueryOptions> = {
  digest: "hashAlgorithm",
  policy: "reqPolicy policyOid",
  random: 1,
};

const RESPONSE_NAMES: OptionNames<CreateTimeStampResponseOptions> = {
  ordering: "=truthy",
  authority: 1,
  identity: 1,
  policy: 1,
  time: "genTime",
  serialNumber: "serial",
  accuracy: 1,
  algorithms: 1,
  random: 1,
};

/** Creates a time-stamp request (RFC 3161). POST its `der`, and keep it to verify the response. */
export function createTimeStampRequest(options: CreateTimeStampRequestOptions): TimeStampRequest {
  const { content, hash, digest = sha256, policy, includeCertificates = true } = requireOptions(
    options,
    "`content` or `hash`",
  );
  refuseLostOptions(options, {
    ...QUERY_NAMES,
    content: 1,
    hash: 1,
    nonce: 1,
    includeCertificates: "=truthy certReq",
  });
  if ((content === undefined) === (hash === undefined)) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "A time-stamp request takes one of `content` and `hash`",
    );
  }
  const { nonce = bytesToBigInt(randomBytes(8, options)) } = options;
  const imprint = {
    digestAlgorithm: digestIdentifier(digest),
    hash: hash ? requireHashLength(requireBytes(hash, "hash"), digest) : digest(content!),
  };
  const fields = { version: 1, imprint, policy, nonce: nonce ?? undefined, includeCertificates };
  return parseTimeStampRequest(timeStampRequest.encode(fields));
}

/** Parses a request. One that is already parsed is parsed again, as a copy. */
export function toTimeStampRequest(request: TimeStampRequest | Input): TimeStampRequest {
  return parseTimeStampRequest((request as TimeStampRequest)?.der ?? request);
}

function unlessZero(count: number | undefined): number | undefined {
  return count === 0 ? undefined : count;
}

/**
 * Issues a time stamp, as a time-stamping authority. Throws `TIME_STAMP_REFUSED` if the request has
 * a weak hash, another policy or any extension, and `INVALID_PURPOSE` if `identity` is not for time
 * stamping.
 */
export async function createTimeStampResponse(
  request: TimeStampRequest | Input,
  options: CreateTimeStampResponseOptions,
): Promise<TimeStampResponse> {
  refuseLostOptions(requireOptions(options, "`identity` and `policy`"), RESPONSE_NAMES);
  options = copyOptions(options, RESPONSE_NAMES);
  const { identity, policy, accuracy, time = new Date(), algorithms, random } = options;
  refuseLostOptions(accuracy, { seconds: 1, milliseconds: "millis", microseconds: "micros" });
  const { imprint, nonce, includeCertificates, ...asked } = toTimeStampRequest(request);
  const digest = digestOf(imprint.digestAlgorithm, algorithmsOf(options));
  requireHashLength(imprint.hash, digest);
  // §2.4.1: reject a weak hash. The verifier's security level decides whether SHA-1 is acceptable.
  if (collisionBits(digest) < SHA1_COLLISION_BITS) {
    throw new CryptoError("TIME_STAMP_REFUSED", `${digest.name} is too weak to stamp. Use SHA-256`);
  }
  // §2.4.1: an authority must refuse any extension that it does not know, critical or not.
  if ((asked.policy ?? policy) !== policy || asked.extensionList) {
    throw new CryptoError(
      "TIME_STAMP_REFUSED",
      "The request asks for another policy, or has extensions",
    );
  }
  if (!suitsPurpose(toIdentity(identity).certificates[0], "timeStamping")) {
    throw new CryptoError(
      "INVALID_PURPOSE",
      "The authority's certificate needs a critical extended key usage of only timeStamping, and a key usage of only signing",
    );
  }
  const { serialNumber = bytesToBigInt(randomBytes(16, options)) >> 1n } = options;
  const info = timeStampInfo.encode({
    version: 1,
    policy,
    imprint,
    serialNumber,
    time,
    // §2.4.2: these fields start at 1, and an absent one means zero.
    accuracy: accuracy && {
      seconds: accuracy.seconds,
      milliseconds: unlessZero(accuracy.milliseconds),
      microseconds: unlessZero(accuracy.microseconds),
    },
    ordering: options.ordering ?? false,
    authority: options.authority,
    nonce,
  });
  const signing = {
    signers: [identity],
    signingCertificate: true,
    includeCertificates,
    time,
    algorithms,
    random,
  };
  return grantedResponse(await signCms(info, { ...signing, contentType: ID_TST_INFO }));
}
