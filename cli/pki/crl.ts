import { integerHex, printedToBytes } from "../../asn1/printed_text.ts";
import { formatAsn1Time } from "../../asn1/time_text.ts";
import { parseCrl } from "../../x509/crl.ts";
import { X509Error } from "../../x509/error.ts";
import { createDeltaCrl } from "../../x509/issue/delta_crl.ts";
import { hashName } from "../../x509/name_hash.ts";
import { quoteName } from "../../x509/name_rfc4514.ts";
import { algorithmsOf, publicKeyOf } from "../../x509/public_key.ts";
import { printCrl } from "../../x509/text/print_crl.ts";
import type { FormatX509Options } from "../../x509/text/print_signed.ts";
import { colonHex } from "../../x509/text/print_values.ts";
import type { Crl } from "../../x509/types.ts";
import { checkSignature } from "../../x509/verify/signature_checker.ts";
import { toCertificateSource } from "../../x509/verify/trust_store.ts";
import { type Command, defineCommand } from "../command.ts";
import { type Arguments, type FlagValues, parseArguments, usageError } from "../flags.ts";
import type { Io, Output } from "../io.ts";
import { digestByName, opensslDigestName } from "../shared/digest.ts";
import { encodeAs, readParsed, readSigningKey, spoilSignature } from "../shared/pki_files.ts";
import { DIGEST_FLAGS, FILE_FLAGS, keyFormat } from "../shared/pki_flags.ts";
import { signingOptions } from "../shared/pki_signing.ts";
import { readVerifyOptions, VERIFY_FLAGS } from "../shared/verify_flags.ts";
import { DATE_FLAG, nameLine, printOrder, TEXT_FLAGS, textOptions } from "./text_flags.ts";

const FLAGS = {
  ...FILE_FLAGS,
  ...TEXT_FLAGS,
  dateopt: DATE_FLAG,
  issuer: { help: "Print the issuer" },
  lastupdate: { help: "Print when the CRL was issued" },
  nextupdate: { help: "Print when the next CRL is due" },
  crlnumber: { help: "Print the CRL number" },
  fingerprint: { help: "Print the fingerprint: SHA-1 unless a digest is named" },
  hash: { help: "Print the issuer name's hash, as rehash uses it" },
  hash_old: { help: "Print that hash in the form of OpenSSL 0.9" },
  verify: { help: "Check its signature, as -CAfile and -CApath also do" },
  CAfile: VERIFY_FLAGS.CAfile,
  CApath: VERIFY_FLAGS.CApath,
  "no-CAfile": VERIFY_FLAGS["no-CAfile"],
  "no-CApath": VERIFY_FLAGS["no-CApath"],
  "no-CAstore": VERIFY_FLAGS["no-CAstore"],
  gendelta: { value: "file", help: "Make the delta from the input to this newer CRL" },
  key: { value: "file", help: "The key that signs the delta" },
  passin: { value: "source", help: "The key's password" },
  badsig: { help: "Corrupt the signature, for testing" },
} as const;

const CHUNK_LENGTH = 65_536;

/** Checks the signature alone, under any trusted certificate with the issuer's name. */
async function verifySignature(crl: Crl, flags: FlagValues<typeof FLAGS>, io: Io): Promise<void> {
  const { roots } = await readVerifyOptions(
    { ...parseArguments([], VERIFY_FLAGS).flags, ...flags },
    io,
  );
  const problems = toCertificateSource(roots).findBySubject(crl.issuer)
    .map((issuer) => checkSignature(crl, publicKeyOf(issuer, io), algorithmsOf(io)).problem);
  if (problems.includes(undefined)) return io.warn("verify OK\n");
  if (problems[0] && io.asOpenssl) return io.warn("verify failure\n");
  if (problems[0]) {
    throw new X509Error("CRL_SIGNATURE_FAILURE", `verify failure: ${problems[0].reason}`);
  }
  throw new X509Error(
    "UNABLE_TO_GET_CRL_ISSUER",
    `No trusted certificate matches the issuer ${quoteName(crl.issuer)}. Give it with -CAfile`,
  );
}

function printFields(
  crl: Crl,
  { given, named }: Arguments<typeof FLAGS>,
  options: FormatX509Options,
  io: Io,
): string {
  const { issuer, nextUpdate, extensions: { crlNumber } } = crl;
  const unlessAlone = (title: string): string => order.length > 1 ? title : "";
  const printers: Record<string, () => string> = {
    issuer: () => nameLine("issuer", issuer, options),
    lastupdate: () => `lastUpdate=${formatAsn1Time(crl.thisUpdate, options)}\n`,
    nextupdate: () => `nextUpdate=${nextUpdate ? formatAsn1Time(nextUpdate, options) : "NONE"}\n`,
    crlnumber: () =>
      `crlNumber=${crlNumber === undefined ? "<NONE>" : `0x${integerHex(crlNumber)}`}\n`,
    hash: () => `${unlessAlone("issuer name hash=")}${hashName(issuer)}\n`,
    hash_old: () => `${unlessAlone("issuer name old hash=")}${hashName(issuer, { old: true })}\n`,
    fingerprint(): string {
      const digest = digestByName(named.at(-1) ?? "sha1", io);
      return `${opensslDigestName(digest)} Fingerprint=${colonHex(digest(crl.der))}\n`;
    },
  };
  const order = printOrder(given, printers);
  return order.map((name) => printers[name]()).join("");
}

/**
 * A list may have millions of entries, so its text is neither held whole nor written by the line.
 */
function writeText(crl: Crl, options: FormatX509Options, output: Output): void {
  let text = "";
  for (const piece of printCrl(crl, options)) {
    if ((text += piece).length < CHUNK_LENGTH) continue;
    output.write(printedToBytes(text));
    text = "";
  }
  output.write(printedToBytes(text));
}

/** `openssl crl`. */
export const command: Command = defineCommand({
  flags: FLAGS,
  named: DIGEST_FLAGS,
  async run(args, io): Promise<void> {
    const { flags, named } = args;
    const [format, options] = [keyFormat(flags.outform), textOptions(flags, [], io)];
    let crl = await readParsed(io, flags.in, parseCrl, /CRL/);
    if (flags.verify || (flags.CAfile ?? flags.CApath) !== undefined) {
      await verifySignature(crl, flags, io);
    }
    if (flags.gendelta !== undefined) {
      if (flags.key === undefined) throw usageError("Option -gendelta needs -key");
      using key = await readSigningKey(io, flags.key, flags.passin);
      const signing = { ...signingOptions(key, named.at(-1), [], io), algorithms: io.algorithms };
      const newer = await readParsed(io, flags.gendelta, parseCrl);
      crl = await createDeltaCrl({ ...signing, base: crl, newer, key });
    }
    if (flags.badsig) spoilSignature(crl);
    io.print(printedToBytes(printFields(crl, args, options, io)));
    const output = io.output(flags.out);
    if (flags.text) writeText(crl, options, output);
    if (!flags.noout) output.write(encodeAs(format, "X509 CRL", crl.der));
  },
});
