// Flags of the commands for certificates. They are separate so that printing a certificate loads no
// signing code.
import { choiceFlag, type NamedFlags, RAND_FLAG } from "../flags.ts";

/** A flag that names the form of an input. */
export const FORM_FLAG = {
  value: "form",
  help: "Ignored: the format is detected",
} as const;

/** The flags for the file that a command reads and the one that it writes. */
export const FILE_FLAGS = {
  in: { value: "file", help: "Read this file instead of standard input" },
  inform: FORM_FLAG,
  keyform: FORM_FLAG,
  out: { value: "file", help: "Write to this file" },
  outform: { value: "PEM|DER", help: "The output format" },
  noout: { help: "Write only what other flags print" },
} as const;

/** The flags with which both commands issue a certificate. */
export const ISSUING_FLAGS = {
  passin: { value: "source", help: "The password of the keys and files that are read" },
  subj: { value: "name", help: "The subject, as /O=Example/CN=example.test" },
  days: { value: "count", help: "How long a new certificate is valid. Default: 30" },
  not_before: { value: "time", help: "The start of validity, as YYYYMMDDHHMMSSZ. Default: now" },
  not_after: { value: "time", help: "The end of validity, instead of -days" },
  set_serial: { value: "number", help: "The serial number. Default: random" },
  extensions: { value: "section", help: "The config section with the certificate's extensions" },
  copy_extensions: { value: "none|copy|copyall", help: "Whether to copy the input's extensions" },
  CA: { value: "file", help: "The certificate of the CA that signs" },
  CAkey: { value: "file", help: "The CA's key. Default: the file of -CA" },
  CAform: FORM_FLAG,
  CAkeyform: FORM_FLAG,
  sigopt: { value: "name:value", repeat: true, help: "Such as rsa_padding_mode:pss" },
  vfyopt: {
    value: "name:value",
    repeat: true,
    help: "Ignored: the signature states its parameters",
  },
  rand: RAND_FLAG,
} as const;

export const DIGEST_FLAGS: NamedFlags = {
  help: "Use this digest, such as -sha384",
  accepts: async (name) => (await import("./digest.ts")).isDigestName(name),
};

/** Reads `-outform`. */
export function keyFormat(text: string | undefined): "pem" | "der" {
  return choiceFlag("outform", text, ["PEM", "DER"]) === "DER" ? "der" : "pem";
}
