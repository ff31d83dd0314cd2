import { type FlagValues, usageError } from "../flags.ts";
import { FILE_FLAGS, ISSUING_FLAGS } from "../shared/pki_flags.ts";
import { DATE_FLAG, TEXT_FLAGS } from "./text_flags.ts";

/** The display flags whose code is loaded only when one of them is given. */
export const DETAIL_FLAGS = {
  text: TEXT_FLAGS.text,
  serial: { help: "Print the serial number" },
  fingerprint: { help: "Print the fingerprint: SHA-1 unless a digest is named" },
  ext: { value: "names", help: "Print or copy only these extensions" },
  email: { help: "Print its e-mail addresses" },
  ocsp_uri: { help: "Print the addresses of its OCSP responders" },
  ocspid: { help: "Print the OCSP hashes of the subject and the public key" },
  hash: { help: "The same as -subject_hash" },
  subject_hash: { help: "Print the subject name's hash, as rehash uses it" },
  subject_hash_old: { help: "Print that hash in the form of OpenSSL 0.9" },
  issuer_hash: { help: "Print the hash of the issuer's name" },
  issuer_hash_old: { help: "Print that hash in the form of OpenSSL 0.9" },
  purpose: { help: "Print the purposes that the certificate allows" },
  modulus: { help: "Print the RSA modulus" },
  alias: { help: "Print the alias" },
} as const;

/** The flags of `x509`. */
export const X509_FLAGS = {
  ...FILE_FLAGS,
  nocert: { help: "The same as -noout" },
  ...TEXT_FLAGS,
  certopt: { value: "option", repeat: true, help: "What -text leaves out, such as no_sigdump" },
  dateopt: DATE_FLAG,
  subject: { help: "Print the subject" },
  issuer: { help: "Print the issuer" },
  next_serial: { help: "Print the serial number plus one" },
  startdate: { help: "Print the notBefore date" },
  enddate: { help: "Print the notAfter date" },
  dates: { help: "Print both dates" },
  pubkey: { help: "Print the public key" },
  ...DETAIL_FLAGS,
  checkend: { value: "seconds", help: "Exit with 1 if the certificate expires within this time" },
  checkhost: { value: "host", help: "Print whether the certificate matches this host" },
  checkemail: {
    value: "mailbox",
    help: "Print whether the certificate matches this e-mail address",
  },
  checkip: { value: "address", help: "Print whether the certificate matches this IP address" },
  req: { help: "The input is a request, from which a certificate is made" },
  new: { help: "Make a certificate without any input" },
  x509toreq: { help: "Make a request from the certificate" },
  key: { value: "file", help: "Sign with this key, and certify it unless -force_pubkey is given" },
  signkey: { value: "file", help: "The same as -key" },
  force_pubkey: { value: "file", help: "Certify this public key" },
  ...ISSUING_FLAGS,
  CAserial: { value: "file", help: "The serial file. Default: the name of -CA, with .srl" },
  CAcreateserial: { help: "Create the serial file if it is missing" },
  preserve_dates: { help: "Keep the dates of the input certificate" },
  extfile: { value: "file", help: "A config with the extensions to add" },
  clrext: { help: "Copy no extensions from the input" },
  badsig: { help: "Corrupt the signature, for testing" },
  trustout: { help: "Write a TRUSTED CERTIFICATE, with its trust settings" },
  setalias: { value: "text", help: "Set the alias" },
  addtrust: { value: "purpose", repeat: true, help: "Add a trusted purpose, such as serverAuth" },
  addreject: { value: "purpose", repeat: true, help: "Add a rejected purpose" },
  clrtrust: { help: "Clear the trusted purposes" },
  clrreject: { help: "Clear the rejected purposes" },
} as const;

export type X509Flags = FlagValues<typeof X509_FLAGS>;

/** The flags that change a certificate, and so mean nothing without a key to sign it. */
const CHANGES = [
  "req",
  "new",
  "x509toreq",
  "subj",
  "force_pubkey",
  "set_serial",
  "days",
  "not_before",
  "not_after",
  "extfile",
  "clrext",
] as const;

/** Refuses flags that contradict each other, and tells whether anything is to be signed. */
export function wantsSigning(flags: X509Flags, asOpenssl: boolean): boolean {
  const key = flags.key ?? flags.signkey;
  const conflicts: [unknown, string][] = [
    [key && flags.CA, "Give either -key or -CA"],
    [flags.new && (flags.in ?? flags.req), "Option -new takes no input"],
    [flags.new && flags.subj === undefined, "Option -new needs -subj"],
    [flags.new && !key && !flags.force_pubkey, "Option -new needs -key or -force_pubkey"],
    [
      flags.x509toreq && (!key || flags.req || flags.new),
      "Option -x509toreq needs a certificate and -key",
    ],
    [
      flags.preserve_dates && (flags.days ?? flags.not_before ?? flags.not_after),
      "Give either -preserve_dates or -days, -not_before and -not_after",
    ],
    [flags.CAkey && !flags.CA, "Option -CAkey needs -CA"],
  ];
  const conflict = conflicts.find(([holds]) => holds);
  if (conflict) throw usageError(conflict[1]);
  if ((key ?? flags.CA) !== undefined) return true;
  const change = CHANGES.find((name) => flags[name] && !(asOpenssl && name === "days"));
  if (change) throw usageError(`Option -${change} needs a key to sign with: give -key or -CA`);
  return false;
}
