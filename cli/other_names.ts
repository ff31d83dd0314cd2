// The first words of a command line that are not in the table of commands.

/**
 * The commands of OpenSSL 3.0 that Tinsel lacks, each with what it is for or what to do instead.
 */
export const MISSING_COMMANDS: Readonly<Record<string, string>> = {
  cmp: "It is a client of the Certificate Management Protocol",
  engine: "Tinsel has providers instead: see list -providers",
  errstr: "Tinsel's errors have names, not numbers",
  fipsinstall: "Tinsel has no FIPS module",
  nseq: "Use crl2pkcs7 to bundle certificates",
  sess_id: "Tinsel's session files have a format of their own",
  spkac: "Use req for a certificate request",
};

/** The command that takes a shorthand such as `sha256` or `base64` as its flag, if there is one. */
export async function commandOfShorthand(name: string): Promise<"dgst" | "enc" | undefined> {
  if (name === "base64") return "enc";
  if (!/^\w/.test(name)) return undefined;
  if ((await import("./shared/digest.ts")).isDigestName(name)) return "dgst";
  return (await import("./shared/cipher.ts")).isCipherName(name) ? "enc" : undefined;
}
