/** Finds the TLSA record that authenticates a peer (RFC 6698 §2.1.1 and RFC 7671 §5). */
import { CryptoError } from "../../core/error.ts";
import { certificateSchema } from "../../x509/certificate.ts";
import { X509Error } from "../../x509/error.ts";
import type { Certificate } from "../../x509/types.ts";
import type { VerifiedChain } from "../../x509/verify/types.ts";
import { fail } from "../error.ts";
import type { TlsaRecord } from "../types.ts";
import type { Config } from "./config.ts";
import { standInAnchors } from "./dane_anchors.ts";
import type { PathValidator } from "./peer_path.ts";
import { DANE_EE, DANE_TA, matches, PKIX_EE, PKIX_TA, type TlsaMatch } from "./trust_options.ts";

/** The record that matched, and the path that it needed, if any. */
export interface DaneTrust {
  readonly matchedTlsa: TlsaRecord;
  readonly path?: VerifiedChain;
}

export async function findDaneTrust(
  config: Config,
  tlsa: readonly TlsaMatch[],
  certificates: readonly Certificate[],
  validate: PathValidator,
): Promise<DaneTrust> {
  // DANE-EE binds the key to the name, so the certificate's names and dates are ignored.
  const endEntity = findRecord(tlsa, DANE_EE, [certificates[0]]);
  if (endEntity) return { matchedTlsa: endEntity };

  const hasPkixRecord = tlsa.some(({ usage }) => usage < DANE_TA);
  try {
    const trust = await findAnchorTrust(config, tlsa, certificates, validate);
    if (trust) return trust;
  } catch (error) {
    if (!(error instanceof X509Error)) throw error;
    if (!hasPkixRecord) throw error;
  }
  if (hasPkixRecord) {
    const path = await validate({});
    const matchedTlsa = findRecord(tlsa, PKIX_EE, [certificates[0]]) ??
      findRecord(tlsa, PKIX_TA, path.chain.slice(1));
    if (matchedTlsa) return { path, matchedTlsa };
  }
  fail("DANE_NO_MATCH", "bad_certificate", "No TLSA record matches the peer's certificates");
}

/** DANE-TA: the records name the roots. */
async function findAnchorTrust(
  { algorithms, options: { check } }: Config,
  tlsa: readonly TlsaMatch[],
  certificates: readonly Certificate[],
  validate: PathValidator,
): Promise<DaneTrust | undefined> {
  const anchors = [...certificates.slice(1), ...publishedAnchors(tlsa)]
    .filter((each) => findRecord(tlsa, DANE_TA, [each]));
  const standIns = anchors.length > 0 ? [] : standInAnchors(tlsa, certificates, algorithms);
  if (anchors.length === 0 && standIns.length === 0) return undefined;

  // A stand-in is not a real certificate, so it is hidden from the caller.
  const withoutStandIns = (chain: readonly Certificate[]): Certificate[] =>
    chain.filter((each) => !standIns.includes(each));
  const path = await validate({
    roots: [...anchors, ...standIns],
    partialChain: true,
    check: check &&
      ((each, depth, chain) =>
        standIns.includes(each) || check(each, depth, withoutStandIns(chain))),
  });
  const matchedTlsa = findRecord(tlsa, DANE_TA, path.chain.slice(1));
  if (!matchedTlsa) return undefined;
  return { path: { ...path, chain: withoutStandIns(path.chain) }, matchedTlsa };
}

function findRecord(
  tlsa: readonly TlsaMatch[],
  usage: number,
  certificates: readonly Certificate[],
): TlsaRecord | undefined {
  return tlsa.find((match) =>
    match.usage === usage && certificates.some((each) => matches(match, each))
  )?.record;
}

/** The certificates that DANE-TA records hold in full, which the peer need not send. */
function* publishedAnchors(tlsa: readonly TlsaMatch[]): Generator<Certificate, void> {
  for (const { usage, ofKey, digest, value } of tlsa) {
    if (usage !== DANE_TA || ofKey || digest) continue;
    try {
      yield certificateSchema.decode(value);
    } catch (error) {
      // A malformed record matches nothing. The other records still apply.
      if (!(error instanceof CryptoError)) throw error;
    }
  }
}
