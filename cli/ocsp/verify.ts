// Hands the flags of `ocsp` to the library's checks of a response, and prints their verdicts.
import { formatAsn1Time } from "../../asn1/time_text.ts";
import { X509Error } from "../../x509/error.ts";
import type { BasicOcspResponse, OcspAnswer, OcspRequest } from "../../x509/ocsp_types.ts";
import { printOcspReason } from "../../x509/text/print_ocsp.ts";
import type { Certificate } from "../../x509/types.ts";
import { verifyOcspSigner } from "../../x509/verify/ocsp_signer.ts";
import { compareNonces, findTimeProblem } from "../../x509/verify/ocsp_status.ts";
import { integerFlag } from "../flags.ts";
import type { Io } from "../io.ts";
import { readVerifyOptions } from "../shared/verify_flags.ts";
import type { OcspFlags } from "./flags.ts";
import { certificatesOf } from "./request.ts";

/**
 * Many responders sign in advance and so do not echo the nonce. As in OpenSSL, that is only a
 * warning.
 */
export function checkNonce(basic: BasicOcspResponse, request: OcspRequest, io: Io): void {
  const nonce = compareNonces(basic, request);
  if (nonce === "missing") io.warn("WARNING: no nonce in response\n");
  if (nonce !== "different") return;
  throw new X509Error(
    "OCSP_NONCE_MISMATCH",
    "Nonce Verify error: the response is for a different request. For a saved response, give -no_nonce",
  );
}

/** Throws unless an authorized responder signed the response. */
export async function verifyResponse(
  basic: BasicOcspResponse,
  issuers: readonly Certificate[],
  flags: OcspFlags,
  io: Io,
): Promise<void> {
  const others = await certificatesOf(flags.verify_other, io);
  const responders = await certificatesOf(flags.VAfile, io);
  try {
    await verifyOcspSigner(basic, {
      responders: flags.trust_other ? [...responders, ...others] : responders,
      others,
      issuers,
      algorithms: io.algorithms,
      chainOptions: () => readVerifyOptions(flags, io),
      ignoreIncludedSigner: flags.no_intern,
      ignoreIntermediates: flags.no_chain,
      ignoreExplicitTrust: flags.no_explicit,
      insecureSkipSignature: flags.no_signature_verify,
      insecureSkipSignerPath: flags.no_cert_verify,
      insecureSkipAuthority: flags.no_cert_checks,
    });
  } catch (cause) {
    if (!(cause instanceof X509Error) || cause.code !== "OCSP_UNAUTHORIZED_RESPONDER") throw cause;
    const remedy = "Give the signer with -verify_other, or trust it with -VAfile";
    throw new X509Error(cause.code, `${cause.message}. ${remedy}`);
  }
}

function isCurrent(answer: OcspAnswer, flags: OcspFlags): boolean {
  if (answer.nextUpdate && answer.nextUpdate < answer.thisUpdate) return false;
  return !findTimeProblem(answer, {
    time: Date.now(),
    clockSkewSeconds: integerFlag("validity_period", flags.validity_period),
    maxAgeSeconds: integerFlag("status_age", flags.status_age) ?? Infinity,
  });
}

/** What follows `name: ` in the summary. */
export function printStatus(answer: OcspAnswer | undefined, flags: OcspFlags): string {
  if (!answer) return "ERROR: No Status found.\n";
  const time = (label: string, date?: Date): string =>
    date ? `\t${label}: ${formatAsn1Time(date)}\n` : "";
  return `${isCurrent(answer, flags) ? "" : "WARNING: Status times invalid.\n"}${answer.status}\n` +
    time("This Update", answer.thisUpdate) + time("Next Update", answer.nextUpdate) +
    (answer.reason ? `\tReason: ${printOcspReason(answer.reason)}\n` : "") +
    time("Revocation Time", answer.revocationDate);
}
