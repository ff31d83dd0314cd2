import type { Digest } from "../../evp/digest/types.ts";
import type { PublicKey, SignOptions } from "../../evp/key/key.ts";
import { DEFAULT_SM2_ID } from "../../evp/key/sign_options.ts";
import { integerFlag } from "../flags.ts";
import type { Io } from "../io.ts";
import { digestByName } from "./digest.ts";
import { Parameters } from "./parameters.ts";

function saltLengthOf(text: string | undefined): SignOptions["saltLength"] {
  if (text === "digest" || text === "-1") return undefined;
  if (text === "max" || text === "-3") return "max";
  // Where none is given, OpenSSL signs with the longest salt and accepts any.
  return text === undefined || text === "auto" || text === "-2"
    ? "auto"
    : integerFlag("sigopt rsa_pss_saltlen", text);
}

/** Reads the pairs of `-sigopt`, or of the flag named `flag`. */
export function signOptionsFrom(
  pairs: readonly string[],
  digest: Digest | undefined,
  io: Io,
  flag = "sigopt",
): SignOptions {
  const parameters = new Parameters(flag, pairs);
  const digestOf = (name: string): Digest | undefined => {
    const text = parameters.text(name);
    return text === undefined ? undefined : digestByName(text, io);
  };
  const padding = parameters.choice("rsa_padding_mode", { pkcs1: "pkcs1", pss: "pss" } as const);
  const salt = parameters.text("rsa_pss_saltlen");
  const options: SignOptions = {
    digest: digestOf("digest") ?? digest,
    padding,
    saltLength: padding === "pss" || salt !== undefined ? saltLengthOf(salt) : undefined,
    mgfDigest: digestOf("rsa_mgf1_md"),
    deterministic: parameters.choice("nonce-type", { 0: false, 1: true }) ??
      parameters.choice("deterministic", { 0: false, 1: true }),
    distinguishingId: parameters.bytes("distid"),
    context: parameters.bytes("context-string"),
  };
  parameters.finish();
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/**
 * Without `distid`, OpenSSL gives an SM2 signer an empty identifier. Verifying tries the standard's
 * too.
 */
export function withSm2Default(
  key: PublicKey,
  options: SignOptions,
  verifying = false,
): SignOptions {
  if (key.algorithm.type !== "sm2") return options;
  return { distinguishingId: verifying ? ["", DEFAULT_SM2_ID] : "", ...options };
}
