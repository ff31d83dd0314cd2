// The library's messages name its options and functions. A user of the command has flags instead.
import type { Flags } from "./flags.ts";

/** The flags that set each option. A command's message names the first of them that it has. */
const FLAGS_OF_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  alpn: ["alpn"],
  cipherSuites: ["cipher"],
  clientRoots: ["CAfile"],
  content: ["content", "data"],
  crls: ["CRLfile"],
  deltaCrls: ["use_deltas"],
  extendedCrls: ["extended_crl"],
  groups: ["groups"],
  hash: ["digest"],
  host: ["verify_hostname"],
  identity: ["recip", "cert"],
  insecureLegacyServer: ["legacy_server_connect"],
  intermediates: ["untrusted", "certfile", "verify_other"],
  kek: ["secretkey"],
  key: ["inkey", "key"],
  macPassword: ["twopass"],
  maxIntermediates: ["verify_depth"],
  maxVersion: ["max_protocol"],
  minVersion: ["min_protocol"],
  originator: ["originator"],
  partialChain: ["partial_chain"],
  password: ["pwri_password", "passin", "pass"],
  policies: ["policy"],
  purpose: ["purpose"],
  request: ["queryfile"],
  roots: ["CAfile"],
  secretKey: ["secretkey"],
  securityLevel: ["auth_level"],
  serverName: ["servername"],
  signatureAlgorithms: ["sigalgs"],
  signerCertificates: ["certfile"],
  srtpProfiles: ["use_srtp"],
  strict: ["x509_strict"],
  time: ["attime"],
};

/** Remedies that need other words, and the flag that those words depend on. */
export const REWORDINGS: readonly (readonly [pattern: RegExp, flag: string, words: string])[] = [
  [/Add one, or ask for less with `revocation`/, "CRLfile", "Give a CRL with -CRLfile"],
  [/Add one, or ask for less with `revocation`/, "CAfile", "Add a CRL to the file of -CAfile"],
  [/Give one to parsePrivateKey/, "passin", "Give it with -passin"],
  [/Give that as `password`, and the MAC's as `macPassword`/, "twopass", "Give both with -twopass"],
  [/pass insecureAllowMissingMac: true/, "nomacver", "give -nomacver"],
  [/If you have it, pass it in the `algorithms` option/, "provider", "A -provider may have it"],
  [/Use (decryptCms|verifyCms|signCms)\b/, "stream", "Leave out -stream"],
  [/Pipe PEM through decodePemStream first/, "inform", "For PEM, give -inform PEM"],
  [/To read a bundle of certificates, use parseCms/, "certsout", "For a bundle, use pkcs7"],
  [/Use a `kek` recipient/, "secretkeyid", "Use -encrypt with -secretkey and -secretkeyid"],
  [/Pass the file's contents/, "in", "Give a file's name with -in"],
];

/** A name of the library: `option`, the `option` option, limits.name, or securityLevel. */
const OPTION = /(?:[Tt]he )?`(\w[^`\n]*)`(?: option\b)?|\blimits\.(\w+)|\b(securityLevel)\b/g;
/** What only a program can do: call a function, or pass an object. */
const CODE =
  /(?<![\w/.-])(?:parse|verify|sign|create|import|export|generate|encrypt|decrypt|decode|encode|lookup|algorithm|insecure|allow)[A-Z]\w*|\{ \w+[^}]* \}|\w\(\)/;
/** Text in double quotes is the user's own, such as a subject. */
const QUOTED = /("(?:[^"\\]|\\.)*")/;

function flagFor(option: string, flags: Flags): string | undefined {
  const candidates = Object.hasOwn(FLAGS_OF_OPTIONS, option) ? FLAGS_OF_OPTIONS[option] : [];
  const flag = candidates.find((name) => Object.hasOwn(flags, name));
  return flag && `-${flag}`;
}

function inWords(option: string): string {
  return `the ${option.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`;
}

/** One sentence with flags for options. Returns "" for a remedy that has no flag. */
function translate(sentence: string, isRemedy: boolean, flags: Flags): string {
  let isOutOfReach = CODE.test(sentence);
  const translated = sentence
    .replace(/`(\w+)` or (?=`)/g, (whole, option) => flagFor(option, flags) ? whole : "")
    .replace(/, which limits\.\w+ raises/, "")
    .replace(OPTION, (_, option?: string, limit?: string, bare?: string) => {
      const name = option ?? limit ?? bare!;
      const flag = flagFor(name, flags);
      if (!flag) isOutOfReach = true;
      return flag ?? (limit ? "the limit" : inWords(name));
    });
  return isRemedy && isOutOfReach ? "" : translated;
}

/** Rewrites a message of the library for a command that has these flags. */
export function inCommandTerms(message: string, flags: Flags): string {
  const quotes: string[] = [];
  let text = message.split(QUOTED)
    .map((part, at) => at % 2 === 1 ? `"${quotes.push(part) - 1}"` : part).join("");
  for (const [pattern, flag, words] of REWORDINGS) {
    if (Object.hasOwn(flags, flag)) text = text.replace(pattern, words);
  }
  return text.split(/\. (?=[A-Z])/)
    .map((sentence, at) => translate(sentence, at > 0, flags))
    .filter(Boolean).join(". ")
    .replace(/"(\d+)"/g, (_, index) => quotes[index]);
}
