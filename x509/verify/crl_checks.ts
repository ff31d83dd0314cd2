// The checks of one CRL: its extensions, its dates and its signature.
import type { AnyErrorCode } from "../../core/error_codes.ts";
import type { Extensions } from "../extension_types.ts";
import { describeObstacle, findObstacles, knownExtension } from "../extensions.ts";
import { quoteName } from "../name_rfc4514.ts";
import type { Certificate, Crl } from "../types.ts";
import { type Problem, problem } from "./failure.ts";
import { allowsUsage } from "./purpose.ts";

/** These narrow a CRL's scope, so it cannot prove a certificate good if one is malformed. */
const RESTRICTING: readonly (keyof Extensions)[] = [
  "issuingDistributionPoint",
  "deltaCrlIndicator",
];

/** How long a CRL without `nextUpdate` is valid: a week, in milliseconds. */
const OPEN_ENDED_AGE = 604_800_000;

export function crlProblem(crl: Crl, code: AnyErrorCode, reason: string): Problem {
  return problem(code, `the CRL of ${quoteName(crl.issuer)} ${reason}`);
}

/** RFC 5280 §5.2 and §5.3: rejects an unknown critical extension, even in a single entry. */
export function checkCrlExtensions(crl: Crl, strict = false): Problem | undefined {
  const isIndirect = crl.extensions.issuingDistributionPoint?.indirect;
  const known = ["reasonCode", "invalidityDate", isIndirect ? "certificateIssuer" : ""];
  const oid = crl.revoked.criticalExtensions.find((id) =>
    !known.includes(knownExtension(id)?.name!)
  );
  const [obstacle = oid && { oid, critical: true, value: new Uint8Array() }] = findObstacles(
    crl,
    [...RESTRICTING, "crlNumber", "authorityKeyIdentifier", "expiredCertsOnCrl"],
    [],
    (name) => strict || RESTRICTING.includes(name),
  );
  if (!obstacle) return undefined;
  const reason = `cannot be used: its ${describeObstacle(obstacle)}`;
  return crlProblem(crl, "UNHANDLED_CRITICAL_CRL_EXTENSION", reason);
}

export function checkCrlTime(crl: Crl, time: number): Problem | undefined {
  const { thisUpdate, nextUpdate = new Date(+thisUpdate + OPEN_ENDED_AGE) } = crl;
  if (time < +thisUpdate) {
    return crlProblem(crl, "CRL_NOT_YET_VALID", `is not valid before ${thisUpdate.toISOString()}`);
  }
  if (time <= +nextUpdate) return undefined;
  return crlProblem(
    crl,
    "CRL_HAS_EXPIRED",
    `expired at ${nextUpdate.toISOString()}. Get a new one`,
  );
}

/** §6.3.3 (f). */
export function checkCrlUsage(crl: Crl, signer: Certificate): Problem | undefined {
  if (allowsUsage(signer, "crlSign")) return undefined;
  return crlProblem(crl, "KEYUSAGE_NO_CRL_SIGN", "is signed by a key whose usage lacks crlSign");
}

/** Uses a CRL-specific code, so that an override of a certificate error does not cover it. */
export function badCrlSignature(crl: Crl, { reason }: Problem): Problem {
  return crlProblem(crl, "CRL_SIGNATURE_FAILURE", `cannot be used: ${reason}`);
}
