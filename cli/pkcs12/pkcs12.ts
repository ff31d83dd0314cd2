import { encodePem } from "../../asn1/pem.ts";
import { printedToBytes } from "../../asn1/printed_text.ts";
import { runAsync } from "../../core/work.ts";
import { exportPrivateKeyAsync } from "../../evp/keyfile/export_key.ts";
import { disposeBags, openBags, type OpenOptions } from "../../pkcs12/open.ts";
import { Pkcs12Outline } from "../../pkcs12/outline.ts";
import type { Pkcs12Bag, Pkcs12CertificateBag } from "../../pkcs12/types.ts";
import { printName } from "../../x509/text/print_name_flags.ts";
import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { openWithPassword, readPassword } from "../password.ts";
import { withProgress } from "../progress.ts";
import { cipherByName } from "../shared/cipher.ts";
import { withDefaultDerivation } from "../shared/openssl_defaults.ts";
import { KEY_CIPHER_FLAGS, keyCipher } from "../shared/key_files.ts";
import { exportPkcs12 } from "./export.ts";
import { PKCS12_FLAGS, type Pkcs12Flags } from "./flags.ts";
import { formatAttributes, macLines, safeLines } from "./text.ts";

/** Opens the input. If that fails, `-info` still prints what was read so far. */
async function readBags(flags: Pkcs12Flags, io: Io): Promise<Pkcs12Bag[]> {
  const macPassword = flags.twopass
    ? await readPassword(io, undefined, { prompt: "Enter MAC Password:" })
    : undefined;
  const typed = flags.twopass
    ? await readPassword(io, undefined, { prompt: "Enter Import Password:" })
    : undefined;
  let report: string[] = [];
  const open = async (file: Uint8Array, password = typed): Promise<Pkcs12Bag[]> => {
    const outline = new Pkcs12Outline(file, { algorithms: io.algorithms });
    const options: OpenOptions = {
      password,
      macPassword,
      insecureAllowMissingMac: true,
      insecureSkipMac: flags.nomacver,
      skipKeys: flags.nokeys,
      onSafe(index, bags): void {
        if (flags.info) report = report.concat(safeLines(outline.safes[index].sealed, bags));
      },
    };
    try {
      report = flags.info ? macLines(outline) : [];
      if (!outline.macData && !flags.nomacver) report.push("Warning: MAC is absent!");
      const work = openBags(outline, options);
      return (await withProgress(io, "Decrypting", (shown) => runAsync(work, shown))).bags;
    } finally {
      outline.wipe();
    }
  };
  try {
    return await openWithPassword(io, flags.in, flags.password ?? flags.passin, open);
  } finally {
    for (const line of report) io.warn(`${line}\n`);
  }
}

/** As in OpenSSL, a certificate counts as a key's if it has a key identifier. */
function isWanted(bag: Pkcs12Bag, flags: Pkcs12Flags): boolean {
  if (bag.type !== "certificate") return bag.type === "key";
  return !flags.nocerts && !(bag.keyIdentifier ? flags.cacerts : flags.clcerts);
}

function formatCertificateBag({ certificate, attributes }: Pkcs12CertificateBag): string {
  return formatAttributes("Bag Attributes", attributes) +
    `subject=${printName(certificate.subject, "oneline")}\n` +
    `issuer=${printName(certificate.issuer, "oneline")}\n` +
    encodePem("CERTIFICATE", certificate.der);
}

async function writeBags(
  bags: readonly Pkcs12Bag[],
  flags: Pkcs12Flags,
  named: readonly string[],
  io: Io,
): Promise<void> {
  const hasKeys = bags.some(({ type }) => type === "key");
  const encryption = hasKeys && !flags.noenc && !flags.nodes && {
    cipher: keyCipher(named, io) ?? cipherByName("aes-256-cbc", io),
    password: await readPassword(io, flags.passout, {
      prompt: "Enter PEM pass phrase:",
      confirm: true,
    }),
  };
  const output = io.output(flags.out, { secret: hasKeys });
  for (const bag of bags) {
    if (bag.type === "certificate") output.write(printedToBytes(formatCertificateBag(bag)));
    if (bag.type !== "key") continue;
    output.write(formatAttributes("Bag Attributes", bag.attributes));
    output.write(formatAttributes("Key Attributes", bag.keyAttributes));
    const options = encryption ? withDefaultDerivation(encryption, io) : {};
    output.write(await exportPrivateKeyAsync(bag.key, options));
  }
}

export const command: Command = defineCommand({
  flags: PKCS12_FLAGS,
  named: KEY_CIPHER_FLAGS,
  async run({ flags, named }, io) {
    if (flags.twopass && (flags.password ?? (flags.export ? flags.passout : flags.passin))) {
      throw usageError("-twopass asks for both passwords, so no flag may give one");
    }
    if (flags.export) return await exportPkcs12(flags, io);
    const bags = await readBags(flags, io);
    try {
      if (flags.noout) return;
      const skipped = bags.filter(({ type }) => type === "crl" || type === "other").length;
      if (skipped) {
        io.warn(`Warning: bags that are neither key nor certificate are left out: ${skipped}\n`);
      }
      await writeBags(bags.filter((bag) => isWanted(bag, flags)), flags, named, io);
    } finally {
      disposeBags(bags);
    }
  },
});
