import type { EcPrivateKey } from "../../evp/curve/ec_key.ts";
import { publicKeyInForm, RewrittenPrivateKey } from "../../evp/keyfile/ec_forms.ts";
import { type Command, defineCommand } from "../command.ts";
import { KEY_CIPHER_FLAGS } from "../shared/key_files.ts";
import { keyFormat } from "../shared/pki_flags.ts";
import { CONVERSION_FLAGS, ecForm, KeyConversion, requireAlgorithmType } from "./key_conversion.ts";
import { CURVE_FORM_FLAGS, encodeParameters } from "./parameter_files.ts";

/** `openssl ec`. */
export const command: Command = defineCommand({
  flags: {
    ...CONVERSION_FLAGS,
    ...CURVE_FORM_FLAGS,
    param_out: { help: "Write only the curve" },
    no_public: { help: "Leave the public point out of the private key" },
    check: { help: "Test the key" },
  },
  named: KEY_CIPHER_FLAGS,
  async run({ flags, named }, io) {
    const asked = ecForm(["conv_form", flags.conv_form], ["param_enc", flags.param_enc]);
    io.warn("read EC key\n");
    using conversion = await KeyConversion.read(flags, named, io);
    const { key, publicKey, writesPrivateKey } = conversion;
    requireAlgorithmType(publicKey, "ec");
    const form = conversion.formOf(asked);
    if (flags.text) conversion.print(key, form);
    if (flags.check) {
      await conversion.check();
      io.warn("EC Key valid.\n");
    }
    if (!flags.noout) io.warn("writing EC key\n");
    if (flags.param_out && !flags.noout) {
      conversion.output().write(encodeParameters(publicKey, keyFormat(flags.outform), form));
    } else if (flags.no_public && writesPrivateKey) {
      const inForm = publicKeyInForm(publicKey, form);
      const bare = new RewrittenPrivateKey(key as EcPrivateKey, inForm, { hasPoint: false });
      await conversion.write(true, {}, bare);
    } else await conversion.write(writesPrivateKey, form);
  },
});
