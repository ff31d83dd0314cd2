/** Reads the options that say which peers to accept. */
import { type Binary, equalBytes, requireBytes } from "../../core/bytes.ts";
import { decodeBase64, decodeHex } from "../../core/encoding.ts";
import { trace } from "../../core/trace.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { type AlgorithmSource, requireAlgorithm } from "../../evp/lookup.ts";
import type { Certificate } from "../../x509/types.ts";
import type { ChainOptions, RootsInput } from "../../x509/verify/types.ts";
import { invalidOption } from "../error.ts";
import type { TlsOptions } from "../options.ts";
import type { TlsaRecord } from "../types.ts";

/** A digest, or the bytes themselves, of a certificate or of its key. */
export interface Match {
  readonly ofKey: boolean;
  readonly digest: Digest | undefined;
  readonly value: Uint8Array;
}

/** Whether a certificate is the one that a pin, a fingerprint or a TLSA record describes. */
export function matches({ ofKey, digest, value }: Match, certificate: Certificate): boolean {
  const selected = ofKey ? certificate.publicKeyInfo.der : certificate.der;
  return equalBytes(digest ? digest(selected) : selected, value);
}

export interface TlsaMatch extends Match {
  readonly record: TlsaRecord;
  readonly usage: number;
}

export const PKIX_TA = 0;
export const PKIX_EE = 1;
export const DANE_TA = 2;
export const DANE_EE = 3;

/** How to verify a peer. Every check that is set must pass. */
export interface PeerCheck {
  readonly roots: RootsInput | undefined;
  readonly host: ChainOptions["host"];
  readonly pins: readonly Match[] | undefined;
  readonly fingerprints: readonly Match[] | undefined;
  /** The usable records. */
  readonly tlsa: readonly TlsaMatch[];
  /** Whether path validation can accept a peer, in which case a client must also check its name. */
  readonly validatesPath: boolean;
}

/** Options that apply only to path validation, and would be ignored without roots. */
const PATH_OPTIONS = [
  "crls",
  "ocspResponses",
  "revocation",
  "policies",
  "requireExplicitPolicy",
  "check",
  "email",
  "ip",
  "purpose",
  "strict",
] as const;

/** Returns undefined if the options give no way to check a certificate. */
export function readPeerCheck(
  { options, algorithms }: { options: TlsOptions; algorithms: AlgorithmSource },
  givenRoots: RootsInput | undefined,
  host: ChainOptions["host"],
): PeerCheck | undefined {
  const skips = options.insecureSkipVerify === true;
  if (givenRoots !== undefined && !givenRoots) invalidOption("The roots are null or empty");
  const roots = skips ? undefined : givenRoots;
  const pins = readList(options.pins, "pins", (pin) => readPin(pin, algorithms));
  const fingerprints = readList(
    options.fingerprints,
    "fingerprints",
    (text) => readFingerprint(text, algorithms),
  );
  const tlsa = skips ? [] : readTlsa(options.tlsa, algorithms, roots !== undefined);
  const validatesPath = roots !== undefined || tlsa.some(({ usage }) => usage === DANE_TA);
  if (!skips && roots === undefined && tlsa.length === 0) {
    if (options.tlsa !== undefined) invalidOption("`tlsa` has no usable record, and no roots");
    const idle = PATH_OPTIONS.find((name) => options[name] !== undefined);
    if (idle) invalidOption(`\`${idle}\` applies to path validation, which needs roots`);
    if (!pins && !fingerprints) return undefined;
  }
  return { roots, host, pins, fingerprints, tlsa, validatesPath };
}

function readList<T>(
  list: readonly T[] | undefined,
  option: string,
  read: (item: T) => Match,
): Match[] | undefined {
  if (list === undefined) return undefined;
  if (Array.isArray(list) && list.length > 0) return list.map(read);
  invalidOption(`\`${option}\` must be a non-empty array`);
}

function digestMatch(ofKey: boolean, digest: Digest, value: Uint8Array, what: string): Match {
  if (value.length === digest.outputLength) return { ofKey, digest, value };
  invalidOption(`A ${what} with ${digest.name} has ${digest.outputLength} bytes`);
}

function readPin(pin: string | Binary, algorithms: AlgorithmSource): Match {
  // curl writes "sha256//". Base64 can start with a slash too, so the length decides.
  const value = typeof pin === "string"
    ? decodeBase64(pin.trim().replace(/^sha256\/\/?(?=[\w+/]{43}=?$)/, ""))
    : requireBytes(pin, "pin").slice();
  return digestMatch(true, requireAlgorithm(algorithms, "digest", "SHA-256"), value, "pin");
}

/** RFC 8122 §5. */
function readFingerprint(text: string, algorithms: AlgorithmSource): Match {
  const [, bits, hex] = /^\s*sha-?(\d+)\s+([\da-f:]+)\s*$/i.exec(text) ??
    invalidOption('A fingerprint looks like "sha-256 AB:CD:…"');
  const digest = requireAlgorithm(algorithms, "digest", `SHA-${bits}`);
  return digestMatch(false, digest, decodeHex(hex, { separator: ":" }), "fingerprint");
}

/** RFC 6698 §4.1: a record that is not understood is unusable, which is not an error. */
function readTlsa(
  records: readonly TlsaRecord[] = [],
  algorithms: AlgorithmSource,
  hasRoots: boolean,
): TlsaMatch[] {
  if (!Array.isArray(records)) invalidOption("`tlsa` must be an array of records");
  return records.flatMap((record: TlsaRecord) => {
    const { usage, selector, matchingType, data } = record ?? {};
    if (![usage, selector, matchingType].every((field) => Number.isInteger(field) && field >= 0)) {
      invalidOption("The usage, selector and matchingType of a TLSA record must be numbers");
    }
    const value = typeof data === "string"
      ? decodeHex(data.replace(/\s/g, ""))
      : requireBytes(data, "data of a TLSA record").slice();
    const digestName = [undefined, "SHA-256", "SHA-512"][matchingType];
    const digest = digestName ? algorithms.find("digest", digestName) : undefined;
    const isUsable = usage <= DANE_EE && (hasRoots || usage >= DANE_TA) && selector <= 1 &&
      (matchingType === 0 || value.length === digest?.outputLength);
    if (isUsable) return { record, usage, ofKey: selector === 1, digest, value };
    trace("tls", () => `TLSA record ${usage} ${selector} ${matchingType} is unusable`);
    return [];
  });
}
