import type { FlagValues } from "../flags.ts";
import { DATE_FLAG } from "../pki/text_flags.ts";
import { FORM_FLAG, ISSUING_FLAGS } from "../shared/pki_flags.ts";

/** The flags of `ca`. Most stand in for a setting of its config. */
export const CA_FLAGS = {
  config: { value: "file", help: "The config. Default: $OPENSSL_CONF, or the system's" },
  name: { value: "section", help: "The config section. Default: the one that default_ca names" },
  section: { value: "section", help: "The same as -name" },
  cert: { value: "file", help: "The CA's certificate" },
  certform: FORM_FLAG,
  keyfile: { value: "file", help: "The CA's key" },
  keyform: FORM_FLAG,
  passin: { value: "source", help: "The key's password" },
  key: { value: "password", help: "The key's password, as plain text" },
  md: { value: "digest", help: "The digest of the signatures" },
  sigopt: ISSUING_FLAGS.sigopt,
  vfyopt: ISSUING_FLAGS.vfyopt,
  out: { value: "file", help: "Write the certificates or the CRL to this file" },

  in: { value: "file", help: "A certificate request to sign" },
  inform: FORM_FLAG,
  infiles: { help: "Sign the requests that the remaining arguments name" },
  ss_cert: { value: "file", help: "A self-signed certificate to certify" },
  selfsign: { help: "Sign a request with its own key, which must be the CA's" },
  batch: { help: "Ask for no confirmation" },
  policy: { value: "section", help: "The config section with the subject policy" },
  subj: ISSUING_FLAGS.subj,
  preserveDN: { help: "Keep the request's subject, instead of the policy's fields and order" },
  noemailDN: { help: "Leave the e-mail address out of the subject" },
  days: { value: "count", help: "How long a certificate is valid" },
  startdate: ISSUING_FLAGS.not_before,
  not_before: { value: "time", help: "The same as -startdate" },
  enddate: ISSUING_FLAGS.not_after,
  not_after: { value: "time", help: "The same as -enddate" },
  extensions: ISSUING_FLAGS.extensions,
  extfile: { value: "file", help: "Read the extensions from this config file" },
  create_serial: { help: "Start with a random serial number if the serial file is missing" },
  rand_serial: { help: "Use random serial numbers instead of the serial file" },
  outdir: { value: "folder", help: "The directory for a copy of each certificate" },
  notext: { help: "Write no text before a certificate" },
  dateopt: DATE_FLAG,

  revoke: { value: "file", help: "Revoke this certificate" },
  crl_reason: {
    value: "reason",
    help: "The revocation reason, such as keyCompromise or superseded",
  },
  crl_hold: {
    value: "instruction",
    help: "Put the certificate on hold, such as with holdInstructionReject",
  },
  crl_compromise: {
    value: "time",
    help: "When the certificate's key was compromised, as YYYYMMDDHHMMSSZ",
  },
  crl_CA_compromise: { value: "time", help: "When the CA's key was compromised" },
  valid: { value: "file", help: "Add this certificate to the database" },
  status: { value: "serial", help: "Show the state of this serial number" },
  updatedb: { help: "Mark the certificates that have expired" },

  gencrl: { help: "Make a CRL from the database" },
  crldays: { value: "count", help: "The days until the next CRL is due" },
  crlhours: { value: "count", help: "The hours until the next CRL is due" },
  crlsec: { value: "count", help: "The seconds until the next CRL is due" },
  crl_lastupdate: { value: "time", help: "When the CRL is issued. Default: now" },
  crl_nextupdate: { value: "time", help: "When the next CRL is due" },
  crlexts: { value: "section", help: "The section of the config with the CRL's extensions" },

  utf8: { help: "Ignored: text is always UTF-8" },
  "multivalue-rdn": { help: 'Ignored: a "+" always joins attributes' },
  verbose: { help: "Ignored" },
  quiet: { help: "Ignored" },
  rand: ISSUING_FLAGS.rand,
} as const;

export type CaFlags = FlagValues<typeof CA_FLAGS>;
