import { objectsOf } from "../../asn1/objects.ts";
import { printedToBytes } from "../../asn1/printed_text.ts";
import { unlessEmpty } from "../../asn1/sequence.ts";
import { concatBytes } from "../../core/bytes.ts";
import { trustSettingsSchema } from "../../x509/certificate.ts";
import { extendedKeyUsageName } from "../../x509/extension_names.ts";
import type { ExtendedKeyUsage } from "../../x509/extension_types.ts";
import type { Certificate } from "../../x509/types.ts";
import { type Command, defineCommand } from "../command.ts";
import { integerFlag } from "../flags.ts";
import type { Io } from "../io.ts";
import { reusablePassword } from "../password.ts";
import { encodeAs, readCertificates, spoilSignature } from "../shared/pki_files.ts";
import { DIGEST_FLAGS, keyFormat } from "../shared/pki_flags.ts";
import { textOptions } from "./text_flags.ts";
import { printFields } from "./x509_display.ts";
import { wantsSigning, X509_FLAGS, type X509Flags } from "./x509_flags.ts";

function addsTrust({ setalias, addtrust, addreject }: X509Flags): boolean {
  return setalias !== undefined || addtrust.length + addreject.length > 0;
}

function withTrust(certificate: Certificate, flags: X509Flags): Certificate {
  const old = certificate.trust;
  if (!old && !addsTrust(flags)) return certificate;
  const purposes = (
    kept: readonly ExtendedKeyUsage[] = [],
    added: readonly string[],
  ): readonly ExtendedKeyUsage[] | undefined =>
    unlessEmpty([...kept, ...added.map((name) => extendedKeyUsageName(objectsOf().oidOf(name)))]);
  const trust = {
    trusted: purposes(flags.clrtrust ? [] : old?.trusted, flags.addtrust),
    rejected: purposes(flags.clrreject ? [] : old?.rejected, flags.addreject),
    alias: flags.setalias ?? old?.alias,
  };
  return { ...certificate, trust };
}

function encodeCertificate({ der, trust }: Certificate, flags: X509Flags): Uint8Array | string {
  const format = keyFormat(flags.outform);
  if (format === "der" || !(flags.trustout || addsTrust(flags))) {
    return encodeAs(format, "CERTIFICATE", der);
  }
  const parts = trust ? [der, trustSettingsSchema.encode(trust)] : [der];
  return encodeAs(format, "TRUSTED CERTIFICATE", concatBytes(parts));
}

async function readFirst({ in: path = "-", passin }: X509Flags, io: Io): Promise<Certificate> {
  const [first, ...rest] = await readCertificates(io, path === "-" ? undefined : path, passin);
  // Only PEM and DER can be read one at a time, and a loop over the input would end here.
  if (path === "-" && rest.length > 0) {
    io.warn(`Warning: the input's other certificates are left out: ${rest.length}\n`);
  }
  return first;
}

/**
 * `openssl x509`. Most of its code is imported on demand, as scripts run it for one date or name.
 */
export const command: Command = defineCommand({
  flags: X509_FLAGS,
  named: DIGEST_FLAGS,
  async run(given, io): Promise<number> {
    const flags = { ...given.flags, passin: await reusablePassword(io, given.flags.passin) };
    const args = { ...given, flags };
    const format = keyFormat(flags.outform);
    const options = textOptions(flags, flags.certopt, io);
    const margin = integerFlag("checkend", flags.checkend, -8.64e12);
    const signing = wantsSigning(flags, io.asOpenssl) ? await import("./x509_issue.ts") : undefined;
    const read = signing && !flags.x509toreq
      ? await signing.issueCertificate(args, io)
      : await readFirst(flags, io);
    const certificate = withTrust(read, flags);
    const request = flags.x509toreq ? await signing!.requestFor(certificate, args, io) : undefined;
    if (flags.badsig) spoilSignature(request ?? certificate);

    // A stream cannot be taken back, so the serial file is updated before anything is printed.
    if (signing && !io.isReplaceable(flags.out ?? "-")) await io.commit();
    const output = io.output(flags.out);
    const writes = !flags.noout && !flags.nocert;
    if (request && writes) output.write(encodeAs(format, "CERTIFICATE REQUEST", request.der));
    output.write(printedToBytes(await printFields(certificate, args, options, io)));
    if (margin !== undefined) {
      const expires = +certificate.notAfter <= Date.now() + 1000 * margin;
      output.write(`Certificate will ${expires ? "" : "not "}expire\n`);
      return Number(expires);
    }
    if ((flags.checkhost ?? flags.checkemail ?? flags.checkip) !== undefined) {
      output.write((await import("./x509_details.ts")).printMatches(certificate, flags));
    }
    if (!request && writes) output.write(encodeCertificate(certificate, flags));
    return 0;
  },
});
