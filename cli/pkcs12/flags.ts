import { type FlagValues, RAND_FLAG } from "../flags.ts";

/** The flags of `pkcs12`. */
export const PKCS12_FLAGS = {
  in: { value: "file", help: "The PKCS#12 file; with -export, the certificates and maybe the key" },
  out: { value: "file", help: "Write to this file" },
  passin: { value: "source", help: "The password of the input" },
  passout: { value: "source", help: "The password of the output" },
  password: { value: "source", help: "The password of the PKCS#12 file, read or written" },
  twopass: { help: "Ask for two passwords, for the MAC and for the encryption" },
  nokeys: { help: "Leave the keys out" },
  nocerts: { help: "Leave the certificates out" },
  noout: { help: "Only check the file" },
  legacy: { help: "Write RC2-40, 3DES and SHA-1. Reading them needs no flag" },

  info: { help: "Describe the file's structure on standard error" },
  nomacver: { help: "Do not check the MAC" },
  clcerts: { help: "Write only the certificates of keys" },
  cacerts: { help: "Write only the other certificates" },
  noenc: { help: "Do not encrypt the keys" },
  nodes: { help: "The same as -noenc" },

  export: { help: "Create a PKCS#12 file" },
  inkey: { value: "file", help: "The private key. Default: the one in the -in file" },
  certfile: { value: "file", help: "More certificates to include" },
  chain: { help: "Validate the certificate, and include its whole chain" },
  untrusted: { value: "file", help: "Intermediate certificates for -chain" },
  CAfile: { value: "file", help: "A file of trusted certificates for -chain" },
  CApath: { value: "folder", help: "A folder of trusted certificates, named by their hashes" },
  "no-CAfile": { help: "Do not trust the default file" },
  "no-CApath": { help: "Do not trust the default folder" },
  "no-CAstore": { help: "Ignored: there is no default store" },
  name: { value: "text", help: "The friendly name of the key and its certificate" },
  caname: { value: "text", repeat: true, help: "The friendly name of the next other certificate" },
  jdktrust: {
    value: "anyExtendedKeyUsage",
    help: "Mark the other certificates as trusted, for Java",
  },
  CSP: { value: "text", help: "The name of a Windows cryptographic provider" },
  LMK: { help: "Mark the key as one for the Windows machine's key set" },
  keyex: { help: "Mark the key as one for key exchange, for Windows" },
  keysig: { help: "Mark the key as one for signing only, for Windows" },
  keypbe: { value: "name", help: "A cipher, a scheme such as PBE-SHA1-3DES, or NONE, for the key" },
  certpbe: { value: "name", help: "The same for the certificates. Default of both: aes-256-cbc" },
  descert: { help: "Encrypt the certificates with 3DES" },
  macalg: { value: "digest", help: "The digest of the MAC. Default: sha256" },
  pbmac1_pbkdf2: { help: "Authenticate with PBMAC1 (RFC 9879)" },
  iter: { value: "count", help: "The number of iterations. Default: 200000" },
  noiter: { help: "Use one iteration for encryption" },
  nomaciter: { help: "Use one iteration for the MAC" },
  maciter: { help: "Ignored: this is the default" },
  nomac: { help: "Write no MAC, and do not encrypt the certificates" },
  rand: RAND_FLAG,
} as const;

/** What was given for them. */
export type Pkcs12Flags = FlagValues<typeof PKCS12_FLAGS>;
