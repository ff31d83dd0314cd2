import { encodePem } from "../../asn1/pem.ts";
import { createCmsBundle } from "../../cms/signed/sign.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import { parseCrls } from "../../x509/crl.ts";
import { type Command, defineCommand } from "../command.ts";
import { choiceFlag } from "../flags.ts";
import { readEach } from "../shared/trusted_files.ts";

/** `tinsel crl2pkcs7`. */
export const command: Command = defineCommand({
  flags: {
    in: { value: "file", help: "The CRL. Default: standard input" },
    inform: { value: "format", help: "PEM or DER. Optional: the format is detected" },
    nocrl: { help: "Read no CRL" },
    certfile: { value: "file", repeat: true, help: "Certificates to include" },
    out: { value: "file", help: "The output. Default: standard output" },
    outform: { value: "format", help: "PEM (the default) or DER" },
  },
  async run({ flags }, io) {
    choiceFlag("inform", flags.inform, ["PEM", "DER"]);
    const outform = choiceFlag("outform", flags.outform, ["PEM", "DER"]);
    const crls = flags.nocrl ? [] : parseCrls(await io.read(flags.in));
    const der = createCmsBundle({
      certificates: await readEach(flags.certfile, parseCertificates, io),
      crls: io.asOpenssl ? crls.slice(0, 1) : crls,
    });
    io.output(flags.out).write(outform === "DER" ? der : encodePem("PKCS7", der));
  },
});
