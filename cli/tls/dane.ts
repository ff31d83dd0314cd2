// The DANE flags of s_client.
import { decodeHex, encodeHex } from "../../core/encoding.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import {
  DANE_EE,
  matches,
  readPeerCheck,
  type TlsaMatch,
} from "../../ssl/handshake/trust_options.ts";
import type { TlsAgreement, TlsaRecord } from "../../ssl/types.ts";
import { failure, toError } from "../../x509/verify/failure.ts";
import { matchHost } from "../../x509/verify/host.ts";
import type { ChainOptions } from "../../x509/verify/types.ts";
import { type FlagValues, usageError } from "../flags.ts";
import type { Io } from "../io.ts";

export const DANE_FLAGS = {
  dane_tlsa_domain: {
    value: "host",
    help: "Verify the server with DANE, for this TLSA base domain",
  },
  dane_tlsa_rrdata: { value: "record", repeat: true, help: 'A TLSA record, as in "3 1 1 ab12…"' },
  dane_ee_no_namechecks: { help: "Do not check the name where a DANE-EE record matches" },
} as const;

type Flags = FlagValues<typeof DANE_FLAGS>;

/** How much of a record's data OpenSSL shows. */
const SHOWN_LENGTH = 12;

function parseRecord(text: string): TlsaRecord | undefined {
  const fields = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+([\da-f][\da-f\s]*)$/i.exec(text);
  const hex = fields?.[4].replace(/\s/g, "");
  if (!fields || !hex || hex.length % 2 !== 0) return undefined;
  const [usage, selector, matchingType] = fields.slice(1, 4).map(Number);
  return { usage, selector, matchingType, data: decodeHex(hex) };
}

/** The usable records, with a warning for each other. Empty without the flags. */
export function readTlsa(flags: Flags, algorithms: AlgorithmSource, io: Io): TlsaMatch[] {
  const { dane_tlsa_domain: domain, dane_tlsa_rrdata: texts } = flags;
  if (domain === undefined) {
    if (texts.length === 0) return [];
    throw usageError("Option -dane_tlsa_rrdata needs -dane_tlsa_domain");
  }
  const usable = texts.flatMap((text) => {
    const record = parseRecord(text);
    const found = record && readPeerCheck({ options: { tlsa: [record] }, algorithms }, [], domain);
    if (!found?.tlsa.length) io.warn(`s_client: warning: unusable TLSA rrdata: ${text}\n`);
    return found?.tlsa ?? [];
  });
  if (usable.length > 0) return usable;
  throw usageError("Option -dane_tlsa_domain needs a usable -dane_tlsa_rrdata");
}

/**
 * Under RFC 7671 §5.1 a DANE-EE match needs no name check, but OpenSSL makes one anyway.
 * Returns the name that matched.
 */
export async function checkEndEntityName(
  { matchedTlsa, peerCertificates: chain }: TlsAgreement,
  flags: Flags,
  { host, hostFlags, insecureOverride }: ChainOptions,
): Promise<string | undefined> {
  if (matchedTlsa?.usage !== DANE_EE) return undefined;
  if (flags.dane_ee_no_namechecks) return undefined;
  const matched = matchHost(chain[0], host!, hostFlags);
  if (matched !== undefined) return matched;
  const error = toError(failure(0, "HOSTNAME_MISMATCH", `it is not for ${host}`), chain);
  if (await insecureOverride?.(error) !== true) throw error;
}

/** Says which record matched which certificate. */
export function daneLine(
  { matchedTlsa, verifiedChain, peerCertificates }: TlsAgreement,
  records: readonly TlsaMatch[],
): string | undefined {
  const match = records.find(({ record }) => record === matchedTlsa);
  if (!match) return undefined;
  const { record: { usage, selector, matchingType }, value } = match;
  const chain = verifiedChain ?? peerCertificates;
  const depth = chain.findIndex((certificate) => matches(match, certificate));
  const data = (value.length > SHOWN_LENGTH ? "..." : "") + encodeHex(value.slice(-SHOWN_LENGTH));
  const what = depth < 0
    ? `signed the certificate at depth ${chain.length - 1}`
    : `matched ${depth === 0 ? "EE" : "TA"} certificate at depth ${depth}`;
  return `DANE TLSA ${usage} ${selector} ${matchingType} ${data} ${what}`;
}
