import { objectsOf } from "../../asn1/objects.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import { parseCrls } from "../../x509/crl.ts";
import type { X509Error } from "../../x509/error.ts";
import { parseIpAddress } from "../../x509/ip_address.ts";
import { looksSelfSigned } from "../../x509/verify/path_builder.ts";
import { checkSignature } from "../../x509/verify/signature_checker.ts";
import { TrustStore } from "../../x509/verify/trust_store.ts";
import type { Crl } from "../../x509/types.ts";
import { type VerifyPresetName, verifyPresets } from "../../x509/verify/presets.ts";
import type {
  CertificatePurpose,
  CertificateSource,
  ChainOptions,
  VerifyChainOptions,
} from "../../x509/verify/types.ts";
import { choiceFlag, type FlagValues, integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { crlsAmong, hashedFolder, readEach, readFolderCrls } from "./trusted_files.ts";

/** The flags with which OpenSSL's commands choose their roots and the checks of a chain. */
export const VERIFY_FLAGS = {
  CAfile: { value: "file", help: "A file of trusted certificates" },
  CApath: { value: "folder", help: "A folder of trusted certificates, named by their hashes" },
  "no-CAfile": { help: "Do not trust the default file" },
  "no-CApath": { help: "Do not trust the default folder" },
  "no-CAstore": { help: "Ignored: there is no default store" },
  purpose: { value: "name", help: "What the certificate is for, such as sslserver or smimesign" },
  verify_name: { value: "name", help: "A named set of parameters, such as ssl_server" },
  verify_depth: { value: "count", help: "The maximum number of intermediate CAs" },
  auth_level: { value: "level", help: "The minimum strength of keys and signatures, 0 to 5" },
  attime: { value: "seconds", help: "Verify at this Unix time instead of now" },
  no_check_time: { help: "Accept certificates outside their validity period" },
  verify_hostname: { value: "host", help: "The host name that the certificate must have" },
  verify_email: { value: "mailbox", help: "The e-mail address that the certificate must have" },
  verify_ip: { value: "address", help: "The IP address that the certificate must have" },
  partial_chain: { help: "Let a chain end at a trusted certificate that is not self-signed" },
  x509_strict: { help: "Enforce the certificate profile of RFC 5280" },
  check_ss_sig: { help: "Also check the root's self-signature" },
  ignore_critical: { help: "Accept certificates with unknown critical extensions" },
  trusted_first: { help: "Prefer trusted certificates, as is always done" },
  no_alt_chains: { help: "Ignored, as in OpenSSL" },
  issuer_checks: { help: "Ignored, as in OpenSSL" },
  crl_check: { help: "Require a CRL for the certificate" },
  crl_check_all: { help: "Require a CRL for every certificate of the chain" },
  extended_crl: { help: "Use indirect CRLs, CRLs by reason and separate CRL signers" },
  use_deltas: { help: "Use delta CRLs" },
  policy: { value: "oid", repeat: true, help: "An acceptable policy" },
  policy_check: { help: "Process policies, as is always done" },
  explicit_policy: { help: "Require an acceptable policy throughout the chain" },
  inhibit_map: { help: "Inhibit policy mapping" },
  inhibit_any: { help: "Inhibit anyPolicy" },
} as const;

/** Their values, and the files that some commands take beside them. */
export type VerifyFlags = FlagValues<typeof VERIFY_FLAGS> & {
  readonly trusted?: readonly string[];
  readonly CRLfile?: readonly string[];
};

const PURPOSES: Readonly<Record<string, CertificatePurpose>> = {
  sslclient: "clientAuth",
  sslserver: "serverAuth",
  nssslserver: "serverAuth",
  smimesign: "smimeSigning",
  smimeencrypt: "smimeEncryption",
  crlsign: "crlSigning",
  any: "any",
  // OpenSSL leaves a responder's own usage to its OCSP code.
  ocsphelper: "any",
  timestampsign: "timeStamping",
  codesign: "codeSigning",
};

const SYSTEM_FOLDER = "/etc/ssl/certs";

/**
 * As in OpenSSL, `-CAfile` replaces only the default file, and `-CApath` only the default folder.
 */
async function readRoots(flags: VerifyFlags, io: Io): Promise<CertificateSource> {
  const { trusted = [], CAfile, CApath } = flags;
  if (trusted.length > 0) {
    if (CAfile ?? CApath) throw usageError("Cannot use -trusted with -CAfile or -CApath");
    return new TrustStore(await readEach(trusted, parseCertificates, io));
  }
  if (CApath !== undefined) io.list(CApath);
  const defaultFile = flags["no-CAfile"] ? undefined : io.terminal.env("SSL_CERT_FILE");
  const file = CAfile ?? (defaultFile && io.exists(defaultFile) ? defaultFile : undefined);
  const defaultFolders = (io.terminal.env("SSL_CERT_DIR") ?? SYSTEM_FOLDER).split(":");
  const folders = CApath !== undefined ? [CApath] : flags["no-CApath"] ? [] : defaultFolders;
  const sources = folders.map((folder) => hashedFolder(folder, io));
  if (file !== undefined) {
    sources.unshift(new TrustStore(await readEach([file], parseCertificates, io)));
  } else if (!flags["no-CAfile"] && !defaultFile) {
    const bundle = [
      `${SYSTEM_FOLDER}/ca-certificates.crt`,
      "/etc/pki/tls/cert.pem",
      "/etc/ssl/cert.pem",
    ]
      .find((path) => io.exists(path));
    sources.push(
      bundle
        ? new TrustStore(await readEach([bundle], parseCertificates, io))
        : (await import("../../x509/roots.ts")).mozillaRoots,
    );
  }
  return { findBySubject: (name) => sources.flatMap((source) => source.findBySubject(name)) };
}

async function readCrls(flags: VerifyFlags, io: Io): Promise<Crl[] | undefined> {
  const given = await readEach(flags.CRLfile ?? [], parseCrls, io);
  if (!flags.crl_check && !flags.crl_check_all) return undefined;
  const beside = await readEach(flags.CAfile ? [flags.CAfile] : [], crlsAmong, io);
  return given.concat(beside, flags.CApath ? await readFolderCrls(flags.CApath, io) : []);
}

/** The callbacks for `-no_check_time`, `-ignore_critical` and `-check_ss_sig`. */
function callbacks(flags: VerifyFlags, io: Io): ChainOptions {
  const tolerated = [
    ...flags.no_check_time && !flags.attime ? ["CERT_HAS_EXPIRED", "CERT_NOT_YET_VALID"] : [],
    // OpenSSL accepts a current CRL as proof for a certificate that has expired.
    ...flags.crl_check || flags.crl_check_all ? ["EXPIRED_CERT_STATUS_UNKNOWN"] : [],
    ...flags.ignore_critical ? ["UNHANDLED_CRITICAL_EXTENSION"] : [],
  ];
  const checkRoot: ChainOptions["check"] = async (root, depth, chain) => {
    if (depth < chain.length - 1 || !looksSelfSigned(root)) return true;
    const { algorithmsOf, publicKeyOf } = await import("../../x509/public_key.ts");
    return !checkSignature(root, publicKeyOf(root, io), algorithmsOf(io)).problem;
  };
  return {
    insecureOverride: tolerated.length > 0
      ? (error: X509Error) => tolerated.includes(error.code)
      : undefined,
    check: flags.check_ss_sig ? checkRoot : undefined,
  };
}

/**
 * The options of `verifyChain` that the flags ask for, with OpenSSL's defaults: the common name
 * counts as a host, and `defaults` give the purpose and the security level, or else there is none.
 */
export async function readVerifyOptions(
  flags: VerifyFlags,
  io: Io,
  defaults: Pick<ChainOptions, "purpose" | "securityLevel"> = {},
): Promise<VerifyChainOptions> {
  const presets = Object.keys(verifyPresets) as VerifyPresetName[];
  const preset = verifyPresets[choiceFlag("verify_name", flags.verify_name, presets) ?? "default"];
  const purpose = choiceFlag("purpose", flags.purpose, Object.keys(PURPOSES));
  const seconds = integerFlag("attime", flags.attime, -8.64e12, 8.64e12);
  if (flags.verify_ip !== undefined && !parseIpAddress(flags.verify_ip)) {
    throw usageError(`Option -verify_ip takes an IP address, not "${flags.verify_ip}"`);
  }
  return {
    purpose: purpose ? PURPOSES[purpose] : preset.purpose ?? defaults.purpose ?? "any",
    time: seconds === undefined ? undefined : new Date(1000 * seconds),
    securityLevel: Math.min(
      5,
      integerFlag("auth_level", flags.auth_level) ?? defaults.securityLevel ?? 0,
    ),
    limits: { maxIntermediates: integerFlag("verify_depth", flags.verify_depth) ?? 100 },
    host: flags.verify_hostname,
    hostFlags: { commonName: "withoutDnsNames", partialWildcards: true },
    email: flags.verify_email,
    ip: flags.verify_ip,
    partialChain: flags.partial_chain,
    strict: flags.x509_strict,
    revocation: flags.crl_check_all ? "chain" : flags.crl_check ? "leaf" : undefined,
    extendedCrls: flags.extended_crl,
    deltaCrls: flags.use_deltas,
    insecureIgnoreUnusedCrls: true,
    policies: flags.policy.length > 0
      ? flags.policy.map((name) => objectsOf().oidOf(name))
      : undefined,
    requireExplicitPolicy: flags.explicit_policy,
    inhibitPolicyMapping: flags.inhibit_map,
    inhibitAnyPolicy: flags.inhibit_any,
    algorithms: io.algorithms,
    ...callbacks(flags, io),
    roots: await readRoots(flags, io),
    crls: await readCrls(flags, io),
  };
}
