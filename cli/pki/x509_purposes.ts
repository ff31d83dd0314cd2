// The table of `x509 -purpose`. It reports OpenSSL's verdicts, which are laxer than `verifyChain`'s
// and honour Netscape's extension. A verdict is 0 for no, 1 for yes, and more for a doubtful yes.
import { bitString } from "../../asn1/primitives.ts";
import type { KeyUsage } from "../../x509/extension_types.ts";
import { looksSelfSigned } from "../../x509/verify/path_builder.ts";
import { unlessMalformed } from "../../x509/text/print_extension.ts";
import { allowsUsage, leafUnsuited, purposeRule } from "../../x509/verify/purpose.ts";
import type { Certificate } from "../../x509/types.ts";

type Verdict = number | boolean;

const NETSCAPE_TYPE = "2.16.840.1.113730.1.1";
const NETSCAPE = { client: 0x80, server: 0x40, smime: 0x20, sslCa: 4, smimeCa: 2, anyCa: 7 };
const SERVER_USAGES = ["serverAuth", "2.16.840.1.113730.4.1", "1.3.6.1.4.1.311.10.3.3"];
const DOUBT = { sslClientOnly: 2, version1Root: 3, keyUsageOnly: 4, netscapeOnly: 5 };

function netscapeType({ extensionList }: Certificate): number | undefined {
  const extension = extensionList.find(({ oid }) => oid === NETSCAPE_TYPE);
  return extension && (unlessMalformed(() => bitString.decode(extension.value).bytes[0]) ?? 0);
}

/** Whether it is a CA. Where only Netscape's extension says so, that must have one of `bits`. */
function caVerdict(certificate: Certificate, bits: number): number {
  const { basicConstraints, keyUsage } = certificate.extensions;
  if (!allowsUsage(certificate, "keyCertSign")) return 0;
  if (basicConstraints) return Number(basicConstraints.ca);
  if (certificate.version === 1 && looksSelfSigned(certificate)) return DOUBT.version1Root;
  if (keyUsage) return DOUBT.keyUsageOnly;
  return (netscapeType(certificate) ?? 0) & bits ? DOUBT.netscapeOnly : 0;
}

function verdicts(certificate: Certificate): Record<string, [leaf: Verdict, ca: Verdict]> {
  const { keyUsage = [], extendedKeyUsage } = certificate.extensions;
  const uses = (...usages: KeyUsage[]): boolean =>
    usages.some((one) => allowsUsage(certificate, one));
  const lists = (...usages: string[]): boolean =>
    extendedKeyUsage?.some((usage) => usages.includes(usage)) ?? true;
  const netscape = netscapeType(certificate) ?? 0xff;
  const [client, server, mail] = [
    lists("clientAuth"),
    lists(...SERVER_USAGES),
    lists("emailProtection"),
  ];
  const anyCa = caVerdict(certificate, NETSCAPE.anyCa);
  const sslCa = caVerdict(certificate, NETSCAPE.sslCa) > 0;
  const mailCa = mail && caVerdict(certificate, NETSCAPE.smimeCa);
  const serves = server && Boolean(netscape & NETSCAPE.server);
  const mails = mail &&
    (netscape & NETSCAPE.smime ? 1 : netscape & NETSCAPE.client && DOUBT.sslClientOnly);
  const stamps = !leafUnsuited(certificate, purposeRule("timeStamping")) &&
    keyUsage.every((usage) => usage === "digitalSignature" || usage === "nonRepudiation");
  return {
    "SSL client": [
      client && Boolean(netscape & NETSCAPE.client) && uses("digitalSignature", "keyAgreement"),
      client && sslCa,
    ],
    "SSL server": [
      serves && uses("digitalSignature", "keyEncipherment", "keyAgreement"),
      server && sslCa,
    ],
    "Netscape SSL server": [serves && uses("keyEncipherment"), server && sslCa],
    "S/MIME signing": [uses("digitalSignature", "nonRepudiation") && mails, mailCa],
    "S/MIME encryption": [uses("keyEncipherment") && mails, mailCa],
    "CRL signing": [uses("crlSign"), anyCa],
    "Any Purpose": [true, true],
    "OCSP helper": [true, anyCa],
    "Time Stamp signing": [stamps, anyCa],
  };
}

export function printPurposes(certificate: Certificate): string {
  const isSound = !certificate.extensionList.some(({ problem }) => problem);
  const word = (verdict: Verdict): string =>
    ["No", "Yes"][isSound ? Number(verdict) : 0] ?? `Yes (WARNING code=${verdict})`;
  const lines = Object.entries(verdicts(certificate))
    .map(([name, [leaf, ca]]) => `${name} : ${word(leaf)}\n${name} CA : ${word(ca)}\n`);
  return `Certificate purposes:\n${lines.join("")}`;
}
