import { type FlagValues, RAND_FLAG } from "../flags.ts";
import { VERIFY_FLAGS } from "../shared/verify_flags.ts";

/** The flags of `ts`. */
export const TS_FLAGS = {
  query: { help: "Make or show a request for a time stamp" },
  reply: { help: "Make or show a response" },
  verify: { help: "Verify a response" },
  config: { value: "file", help: "The config. Default: $OPENSSL_CONF, or the system's" },
  section: { value: "name", help: "The config section. Default: the one that default_tsa names" },
  in: { value: "file", help: "An existing request or response" },
  out: { value: "file", help: "Write to this file" },
  text: { help: "Write text in place of DER" },
  token_in: { help: "The input is a token, not a response" },
  token_out: { help: "Write only the token" },
  data: { value: "file", help: "The data that is stamped" },
  digest: { value: "hex", help: "The data's hash, instead of -data" },
  tspolicy: { value: "oid", help: "The policy to ask for, or to stamp under" },
  no_nonce: { help: "Leave the nonce out of the request" },
  cert: { help: "Ask for the authority's certificate" },
  queryfile: { value: "file", help: "The request to answer, or to verify against" },
  signer: { value: "file", help: "The authority's certificate" },
  inkey: { value: "file", help: "The authority's key" },
  passin: { value: "source", help: "The key's password" },
  chain: { value: "file", help: "More certificates to include in the response" },
  untrusted: { value: "files", help: "Certificates to build the chain from, separated by commas" },
  rand: RAND_FLAG,
  ...VERIFY_FLAGS,
} as const;

export type TsFlags = FlagValues<typeof TS_FLAGS>;
