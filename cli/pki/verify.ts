import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { parseCertificate, parseCertificates } from "../../x509/certificate.ts";
import { X509Error } from "../../x509/error.ts";
import { formatNameAs, resolveNameFormat } from "../../x509/text/print_name_flags.ts";
import { toCertificateSource } from "../../x509/verify/trust_store.ts";
import type { Certificate } from "../../x509/types.ts";
import type { VerifiedChain, VerifyChainOptions } from "../../x509/verify/types.ts";
import { type Command, defineCommand } from "../command.ts";
import type { Io } from "../io.ts";
import { readEach } from "../shared/trusted_files.ts";
import { parseFile } from "../shared/parse_file.ts";
import { describeVerifyError } from "../shared/verify_errors.ts";
import { readVerifyOptions, VERIFY_FLAGS } from "../shared/verify_flags.ts";
import { verifyLoadingLittle } from "./verify_loading.ts";

const VERIFICATION_FAILED = 2;

function listChain({ chain }: VerifiedChain, options: VerifyChainOptions, format: string): string {
  const roots = toCertificateSource(options.roots);
  const isTrusted = ({ subject, der }: Certificate): boolean =>
    roots.findBySubject(subject).some((root) => equalBytes(root.der, der));
  const lines = chain.map((certificate, depth) => {
    const isGiven = depth === 0 ? chain.length > 1 : !isTrusted(certificate);
    return `depth=${depth}: ${formatNameAs(certificate.subject, format)}${
      isGiven ? " (untrusted)" : ""
    }\n`;
  });
  return `Chain:\n${lines.join("")}`;
}

/** OpenSSL's three lines, with our own sentence, which names the remedy, before the last. */
function reportFailure(error: CryptoError, label: string, format: string, io: Io): void {
  if (error instanceof X509Error && error.certificate) {
    const { number, text } = describeVerifyError(error.code);
    io.warn(`${formatNameAs(error.certificate.subject, format)}\n`);
    io.warn(`error ${number} at ${error.depth} depth lookup: ${text}\n`);
  }
  io.warn(`${io.explainWithCode(error)}\nerror ${label}: verification failed\n`);
}

/** `openssl verify`. */
export const command: Command = defineCommand({
  operands: "[certificate...]",
  flags: {
    trusted: { value: "file", repeat: true, help: "Trust these certificates and no others" },
    untrusted: { value: "file", repeat: true, help: "Certificates to build the chain from" },
    CRLfile: { value: "file", repeat: true, help: "CRLs for -crl_check and -crl_check_all" },
    crl_download: { help: "Fetch missing CRLs and issuers from the addresses in certificates" },
    show_chain: { help: "Print the chain that was built" },
    policy_print: { help: "Print the valid policies, on standard error" },
    nameopt: { value: "option", repeat: true, help: "How names are printed" },
    verbose: { help: "Ignored: failures are always explained" },
    ...VERIFY_FLAGS,
  },
  async run({ flags, operands }, io): Promise<number> {
    const format = flags.nameopt.join(",") || "oneline";
    resolveNameFormat(format);
    const options = {
      ...await readVerifyOptions(flags, io),
      intermediates: await readEach(flags.untrusted, parseCertificates, io),
      fetch: flags.crl_download ? (url, init) => fetch(url, init) : undefined,
    } satisfies VerifyChainOptions;
    let status = 0;
    for (const path of operands.length > 0 ? operands : [undefined]) {
      const label = path ?? "stdin";
      try {
        const leaf = parseFile(label, await io.read(path, /CERTIFICATE/), parseCertificate);
        const verified = await verifyLoadingLittle(leaf, options);
        if (flags.policy_print) {
          io.warn(`User Policies: ${verified.policies.join(" ") || "<empty>"}\n`);
        }
        io.print(`${label}: OK\n${flags.show_chain ? listChain(verified, options, format) : ""}`);
      } catch (error) {
        if (!(error instanceof CryptoError)) throw error;
        reportFailure(error, label, format, io);
        status = VERIFICATION_FAILED;
      }
    }
    return status;
  },
});
