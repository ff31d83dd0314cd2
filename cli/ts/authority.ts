// `ts -reply -queryfile`: a time-stamping authority, set up by a section of a config.
import { hasNoParameters } from "../../asn1/algorithm_identifier.ts";
import { decodeElement } from "../../asn1/element.ts";
import { integer } from "../../asn1/integer.ts";
import { TAG_INTEGER, TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { createTimeStampResponse } from "../../cms/timestamp/create.ts";
import { parseTimeStampRequest, rejectedResponse } from "../../cms/timestamp/messages.ts";
import type {
  TimeStampInfo,
  TimeStampRequest,
  TimeStampResponse,
} from "../../cms/timestamp/types.ts";
import { unlessMalformed } from "../../x509/text/print_extension.ts";
import { collisionBits, SHA1_COLLISION_BITS } from "../../x509/verify/signature_checker.ts";
import type { Io } from "../io.ts";
import { reusablePassword } from "../password.ts";
import type { ConfigSection } from "../shared/config_section.ts";
import { digestByName } from "../shared/digest.ts";
import { readIdentity } from "../shared/pki_files.ts";
import { signingOptions } from "../shared/pki_signing.ts";
import { encodeSerialFile, readSerialFile } from "../shared/serial_file.ts";
import { readOptionalCertificates } from "../shared/trusted_files.ts";
import type { TsFlags } from "./flags.ts";

const ACCURACY_UNITS = { secs: "seconds", millisecs: "milliseconds", microsecs: "microseconds" };

function listOf(text = ""): string[] {
  return text.split(",").map((item) => item.trim()).filter(Boolean);
}

function accuracyOf(settings: ConfigSection): TimeStampInfo["accuracy"] {
  const parts = listOf(settings.text("accuracy")).map((item) => {
    const [, unit, count] = /^(secs|millisecs|microsecs)\s*:\s*(\d{1,9})$/.exec(item) ??
      settings.invalid("accuracy", "such as secs:1, millisecs:500");
    return [ACCURACY_UNITS[unit as "secs"], Number(count)];
  }).filter(([, count]) => count);
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}

/** The request's policy if the authority has it, or else its own. */
function choosePolicy(
  { policy }: TimeStampRequest,
  flags: TsFlags,
  settings: ConfigSection,
): string {
  const own = [
    flags.tspolicy ?? settings.required("default_policy", "tspolicy"),
    ...listOf(settings.text("other_policies")),
  ].map((name) => settings.objects.oidOf(name));
  return own.find((oid) => oid === policy) ?? own[0];
}

/** The response to a file that is not a version 1 request. */
function rejectUnreadable(file: Uint8Array): TimeStampResponse {
  const asVersion1 = unlessMalformed(() => {
    const request = decodeElement(file);
    const [version, ...rest] = request.children();
    if (request.tag !== TAG_SEQUENCE || version?.tag !== TAG_INTEGER) return undefined;
    const fields = [integer().encode(1n), ...rest.map(({ der }) => der)];
    return parseTimeStampRequest(encodeElement(TAG_SEQUENCE, fields));
  });
  if (asVersion1) return rejectedResponse("badRequest", "Bad request version.");
  return rejectedResponse("badDataFormat", "Bad request format or system error.");
}

/** The answer to a request that cannot be granted (RFC 3161 §2.4.2), in OpenSSL's words. */
function findRejection(
  { imprint: { digestAlgorithm, hash }, policy, extensionList }: TimeStampRequest,
  ownPolicy: string,
  settings: ConfigSection,
  io: Io,
): TimeStampResponse | undefined {
  const digest = listOf(settings.required("digests")).map((name) => digestByName(name, io))
    .find(({ oid }) => oid === digestAlgorithm.oid);
  if (!digest || collisionBits(digest) < SHA1_COLLISION_BITS) {
    return rejectedResponse("badAlg", "Message digest algorithm is not supported.");
  }
  if (!hasNoParameters(digestAlgorithm)) {
    return rejectedResponse("badAlg", "Superfluous message digest parameter.");
  }
  if (hash.length !== digest.outputLength) {
    return rejectedResponse("badDataFormat", "Bad message digest.");
  }
  if (policy !== undefined && policy !== ownPolicy) {
    return rejectedResponse("unacceptedPolicy", "Requested policy is not supported.");
  }
  if (extensionList) return rejectedResponse("unacceptedExtension", "Unsupported extension.");
}

/** Answers a request. The serial number is on disk before the answer exists anywhere else. */
export async function stamp(
  file: Uint8Array,
  flags: TsFlags,
  digestName: string | undefined,
  settings: ConfigSection,
  io: Io,
): Promise<TimeStampResponse> {
  const { key, certificates: [leaf] } = await readIdentity(
    io,
    flags.signer ?? settings.required("signer_cert", "signer"),
    flags.inkey ?? settings.required("signer_key", "inkey"),
    await reusablePassword(io, flags.passin),
  );
  const chain = await readOptionalCertificates(flags.chain ?? settings.text("certs"), io);
  const signing = signingOptions(key, digestName ?? settings.text("signer_digest"), [], io);
  const request = unlessMalformed(() => parseTimeStampRequest(file));
  if (!request) return rejectUnreadable(file);
  const policy = choosePolicy(request, flags, settings);
  const rejection = findRejection(request, policy, settings, io);
  if (rejection) return rejection;
  const path = settings.required("serial");
  await io.lock(path);
  const serialNumber = await readSerialFile(path, io, 0n) + 1n;
  const response = await createTimeStampResponse(request, {
    identity: { ...signing, key, certificates: [leaf, ...chain] },
    policy,
    accuracy: accuracyOf(settings),
    ordering: settings.isOn("ordering"),
    authority: settings.isOn("tsa_name") ? { type: "directory", value: leaf.subject } : undefined,
    serialNumber,
    algorithms: io.algorithms,
  });
  io.output(path).write(encodeSerialFile(serialNumber));
  await io.commit();
  return response;
}
