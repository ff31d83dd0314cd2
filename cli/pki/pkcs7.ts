import { formatAsn1 } from "../../asn1/dump.ts";
import { parseDerBlocks } from "../../asn1/input.ts";
import { encodePem } from "../../asn1/pem.ts";
import { printedToBytes } from "../../asn1/printed_text.ts";
import { decodeMessage, encodeCms } from "../../cms/message.ts";
import type { CmsBundle } from "../../cms/types.ts";
import { printCertificate } from "../../x509/text/print_certificate.ts";
import { printCrl } from "../../x509/text/print_crl.ts";
import { printName } from "../../x509/text/print_name_flags.ts";
import { type Command, defineCommand } from "../command.ts";
import { choiceFlag } from "../flags.ts";

const INDEFINITE_LENGTH = 0x80;

function* printBundle(
  { certificates, crls }: CmsBundle,
  full: boolean,
  withPem: boolean,
): Generator<string> {
  for (const certificate of certificates) {
    const { subject, issuer, der } = certificate;
    yield full
      ? printCertificate(certificate, { nameFormat: "compat" })
      : `subject=${printName(subject, "oneline")}\nissuer=${printName(issuer, "oneline")}\n`;
    yield `${withPem ? encodePem("CERTIFICATE", der) : ""}\n`;
  }
  for (const crl of crls) {
    yield* printCrl(crl, { nameFormat: "oneline" });
    yield `${withPem ? encodePem("X509 CRL", crl.der) : ""}\n`;
  }
}

/** `tinsel pkcs7`. */
export const command: Command = defineCommand({
  flags: {
    in: { value: "file", help: "The input. Default: standard input" },
    inform: { value: "format", help: "PEM or DER. Optional: the format is detected" },
    out: { value: "file", help: "The output. Default: standard output" },
    outform: { value: "format", help: "PEM (the default) or DER" },
    print_certs: { help: "Write the certificates and CRLs that it holds" },
    text: { help: "With -print_certs, show the certificates in full" },
    print: { help: "Show the ASN.1" },
    noout: { help: "Write nothing encoded" },
  },
  async run({ flags }, io) {
    choiceFlag("inform", flags.inform, ["PEM", "DER"]);
    const outform = choiceFlag("outform", flags.outform, ["PEM", "DER"]);
    const [{ der: received }] = parseDerBlocks(await io.read(flags.in, /PKCS7|CMS/), [
      "CMS message",
    ]);
    const message = decodeMessage(received, {});
    const der = received[1] === INDEFINITE_LENGTH
      ? encodeCms(message, { keepOrder: true })
      : received;
    const output = io.output(flags.out);
    if (flags.print) output.write(formatAsn1(der, { indent: true }));
    if (flags.print_certs) {
      const bundle: CmsBundle = "certificates" in message
        ? message
        : { certificates: [], crls: [] };
      for (const text of printBundle(bundle, flags.text, !flags.noout)) {
        output.write(printedToBytes(text));
      }
      const unread = (bundle.otherCertificates?.length ?? 0) + (bundle.otherCrls?.length ?? 0);
      if (unread > 0) {
        io.warn(`Warning: ${unread} of its items are not readable X.509 certificates or CRLs\n`);
      }
    } else if (!flags.noout) output.write(outform === "DER" ? der : encodePem("PKCS7", der));
  },
});
