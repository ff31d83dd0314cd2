/** Decides whether to accept the certificates that a peer sent. */
import { CryptoError } from "../../core/error.ts";
import type { AnyErrorCode } from "../../core/error_codes.ts";
import { trace } from "../../core/trace.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import { decodeSpki } from "../../evp/keyfile/key_info.ts";
import { quoteSubject } from "../../x509/name_rfc4514.ts";
import type { Certificate } from "../../x509/types.ts";
import { failure, toError } from "../../x509/verify/failure.ts";
import { allowsUsage } from "../../x509/verify/purpose.ts";
import { LEVEL_BITS } from "../../x509/verify/signature_checker.ts";
import type { VerifiedChain } from "../../x509/verify/types.ts";
import { fail, type TlsAlert, TlsError } from "../error.ts";
import type { TlsaRecord } from "../types.ts";
import type { Config } from "./config.ts";
import { findDaneTrust } from "./dane.ts";
import { parsePeerCertificate } from "./peer_parse.ts";
import { type PathValidator, pathValidator, type Staples } from "./peer_path.ts";
import { ask, type Step } from "./state.ts";
import { type Match, matches, type PeerCheck } from "./trust_options.ts";

/** Certificates that have passed the checks. `VerifiedPeer` proves that the peer holds the key. */
export interface PeerCertificates extends Trust {
  readonly certificates: readonly Certificate[];
  readonly publicKey: PublicKey;
  readonly ocspResponse: Uint8Array | undefined;
}

/** Why the certificates are trusted. Without a path or a record, a pin or a fingerprint decides. */
interface Trust {
  readonly path?: VerifiedChain;
  readonly matchedTlsa?: TlsaRecord;
  /**
   * The key may sign the handshake although its key usage forbids it, as IIS's default one does.
   */
  readonly signsAnyway?: boolean;
}

/** Verifies the peer's chain, leaf first. A rejection is a `TlsError` with the alert to send. */
export function* checkPeerCertificates(
  config: Config,
  chain: readonly Uint8Array[],
  ...staples: Staples
): Step<PeerCertificates> {
  if (!config.peerCheck) {
    const cause = "The peer sent a certificate, and there are no `roots` to check it";
    fail("ROOTS_REQUIRED", "handshake_failure", cause);
  }
  if (chain.length > config.maxCertificates) {
    const cause = `The peer sent ${chain.length} certificates, more than limits.maxCertificates`;
    fail("LIMIT_EXCEEDED", "bad_certificate", cause);
  }
  try {
    const certificates = chain.map((der) => parsePeerCertificate(der, config.algorithms));
    return yield* checkCertificates(config, config.peerCheck, certificates, staples);
  } catch (error) {
    if (error instanceof TlsError) throw error;
    if (!(error instanceof CryptoError)) throw error;
    fail(error.code, alertFor(error.code, staples[0] !== undefined), error.message, error);
  }
}

function* checkCertificates(
  config: Config,
  check: PeerCheck,
  certificates: readonly Certificate[],
  staples: Staples,
): Step<PeerCertificates> {
  const [leaf] = certificates;
  trace("tls", () => `the peer's chain: ${certificates.map(quoteSubject)}`);
  const [ocspResponse] = staples;
  const validate = pathValidator(config, check, certificates, staples);
  const trust = yield* ask("verify", async () => {
    const found = await findTrust(config, check, certificates, validate);
    return await excuseKeyUsage(config, check, leaf, found);
  });
  requireMatch(check.pins, pinnable(leaf, trust.path), "PIN_MISMATCH", "pins");
  requireMatch(check.fingerprints, [leaf], "FINGERPRINT_MISMATCH", "fingerprints");
  if (trust.path) return { ...trust, certificates, publicKey: trust.path.publicKey, ocspResponse };

  // Path validation would have made these two checks.
  const publicKey = decodeSpki(leaf.publicKeyInfo.der, config.algorithms);
  requireStrongKey(config, publicKey);
  yield* requireCallersApproval(config, leaf);
  return { ...trust, certificates, publicKey, ocspResponse };
}

async function findTrust(
  config: Config,
  check: PeerCheck,
  certificates: readonly Certificate[],
  validate: PathValidator,
): Promise<Trust> {
  if (check.tlsa.length > 0) return await findDaneTrust(config, check.tlsa, certificates, validate);
  if (check.roots === undefined) return {};
  return { path: await validate({}) };
}

/** Accepts a key that lacks digitalSignature if it is pinned, or `insecureOverride` allows it. */
async function excuseKeyUsage(
  { options: { insecureOverride } }: Config,
  { pins = [], fingerprints = [] }: PeerCheck,
  leaf: Certificate,
  trust: Trust,
): Promise<Trust> {
  if (allowsUsage(leaf, "digitalSignature")) return trust;
  const isNamed = [...pins, ...fingerprints].some((match) => matches(match, leaf));
  if (isNamed) return { ...trust, signsAnyway: true };
  const { path } = trust;
  if (!path || !insecureOverride) return trust;
  const reason = "its key usage lacks digitalSignature";
  const error = toError(failure(0, "INVALID_PURPOSE", reason), path.chain);
  if (await insecureOverride(error) !== true) return trust;
  const overridden = [...path.overridden, error];
  return { ...trust, path: { ...path, overridden }, signsAnyway: true };
}

/** Anyone can append a pinned certificate, so only the leaf and a fully valid path count. */
function pinnable(leaf: Certificate, path: VerifiedChain | undefined): readonly Certificate[] {
  if (!path) return [leaf];
  if (path.overridden.length > 0) return [leaf];
  return path.chain;
}

function requireMatch(
  wanted: readonly Match[] | undefined,
  certificates: readonly Certificate[],
  code: AnyErrorCode,
  option: string,
): void {
  if (!wanted) return;
  if (wanted.some((match) => certificates.some((each) => matches(match, each)))) return;
  const subject = quoteSubject(certificates[0]);
  fail(code, "bad_certificate", `The certificate of ${subject} matches none of \`${option}\``);
}

/** A pin, a fingerprint or DANE-EE identifies the key, but says nothing about its strength. */
function requireStrongKey({ options, securityLevel }: Config, key: PublicKey): void {
  if (options.insecureSkipVerify === true) return;
  if (key.securityBits >= LEVEL_BITS[securityLevel]) return;
  const cause =
    `The peer's ${key.bits}-bit ${key.algorithm.name} key is too weak for securityLevel`;
  fail("EE_KEY_TOO_SMALL", "bad_certificate", cause);
}

function* requireCallersApproval({ options: { check } }: Config, leaf: Certificate): Step<void> {
  if (!check) return;
  const verdict = yield* ask("verify", () => check(leaf, 0, [leaf]));
  if (verdict === true) return;
  const cause = `The \`check\` option rejected the certificate of ${quoteSubject(leaf)}`;
  fail("APPLICATION_VERIFICATION", "certificate_unknown", cause);
}

function alertFor(code: AnyErrorCode, hasStaple: boolean): TlsAlert {
  // RFC 6066 §8.
  if (hasStaple && /^(OCSP_|UNABLE_TO_GET_CRL$)/.test(code)) {
    return "bad_certificate_status_response";
  }
  if (code === "INVALID_ARGUMENT") return "internal_error";
  if (code === "APPLICATION_VERIFICATION") return "certificate_unknown";
  if (code === "CERT_REVOKED") return "certificate_revoked";
  if (/^CERT_(HAS_EXPIRED|NOT_YET_VALID)/.test(code)) return "certificate_expired";
  if (/GET_ISSUER|SELF_SIGNED|VERIFY_LEAF|UNTRUSTED/.test(code)) return "unknown_ca";
  if (/PURPOSE|UNSUPPORTED/.test(code)) return "unsupported_certificate";
  return "bad_certificate";
}
