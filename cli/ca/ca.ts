import { encodePem } from "../../asn1/pem.ts";
import type { Input } from "../../core/bytes.ts";
import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import { ConfigSection } from "../shared/config_section.ts";
import { type CaRun, readAuthority } from "./authority.ts";
import { makeCrl } from "./crl.ts";
import { Database } from "./database.ts";
import { CA_FLAGS, type CaFlags } from "./flags.ts";
import { fileCertificate, issue, readApplications } from "./issue.ts";
import { addValid, markExpired, revoke, showStatus } from "./revoke.ts";

function checkOperations(flags: CaFlags, operands: readonly string[]): void {
  if (operands.length > 0 && !flags.infiles) throw usageError("Requests must follow -infiles");
  const issues = (flags.in ?? flags.ss_cert ?? operands[0]) !== undefined;
  const maintains = flags.gencrl || flags.updatedb || (flags.revoke ?? flags.valid) !== undefined;
  if (flags.status !== undefined && (issues || maintains)) {
    throw usageError("Option -status cannot be combined with another operation");
  }
  if (flags.status === undefined && !issues && !maintains) {
    throw usageError("Give an operation, such as -in, -revoke or -gencrl");
  }
  const reason = flags.crl_reason ?? flags.crl_hold ?? flags.crl_compromise ??
    flags.crl_CA_compromise;
  if (reason !== undefined && flags.revoke === undefined) {
    throw usageError("A revocation reason needs -revoke");
  }
}

/** Nothing leaves the CA, not even on standard output, before the database has a record of it. */
async function publish(results: readonly Input[], { flags, database, io }: CaRun): Promise<void> {
  if (flags.out !== undefined && (io.hasOutput(flags.out) || database.isAt(flags.out))) {
    throw usageError("Option -out names one of the CA's own files");
  }
  const isFile = flags.out !== undefined && io.isReplaceable(flags.out);
  if (!isFile) await io.commit();
  // OpenSSL reopens the file for each result.
  const keepsLast = isFile && io.asOpenssl && results.length > 1;
  if (keepsLast) io.warn("Warning: -out gets only the last result. See the CA's folder for more\n");
  for (const result of keepsLast ? results.slice(-1) : results) io.output(flags.out).write(result);
  await io.commit();
  if (database.hasChanged) io.warn("Database updated\n");
}

/** `openssl ca`. */
export const command: Command = defineCommand({
  flags: CA_FLAGS,
  operands: "[request...]",
  async run({ flags, operands }, io): Promise<number> {
    checkOperations(flags, operands);
    const settings = await ConfigSection.read(flags.config, "ca", flags.name ?? flags.section, io);
    if (flags.status !== undefined) {
      showStatus(flags.status, await Database.open(settings, "read", io), io);
      return 1; // As in OpenSSL, whatever the state.
    }
    // Whatever may wait for a password or a pipe comes before the lock.
    const authority = await readAuthority(flags, settings, io);
    using _key = authority.key;
    const applications = await readApplications(flags, operands, io);
    const database = await Database.open(settings, "write", io);
    const run = { flags, settings, authority, database, io };

    if (flags.updatedb) markExpired(run);
    // OpenSSL signs the CRL first.
    const earlyCrl = flags.gencrl && io.asOpenssl ? await makeCrl(run) : undefined;
    if (earlyCrl && flags.revoke !== undefined) {
      io.warn("Warning: The CRL is made before -revoke, and lacks it. Run -gencrl again\n");
    }
    if (flags.valid !== undefined) await addValid(flags.valid, run);
    if (flags.revoke !== undefined) await revoke(flags.revoke, run);
    const hasOtherWork = database.hasChanged || flags.gencrl;
    const issued = await issue(applications, run);
    // Declining is not a failure in OpenSSL. It cancels any other work, and that is a failure.
    if (applications.length > 0 && issued.length === 0) return Number(hasOtherWork);
    const crls = flags.gencrl ? [encodePem("X509 CRL", earlyCrl ?? await makeCrl(run))] : [];
    await database.save();
    await publish([...issued.map((each) => fileCertificate(each, run)), ...crls], run);
    return 0;
  },
});
