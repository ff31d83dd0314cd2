import type { PrivateKey } from "../../evp/key/key.ts";
import { signsWholeMessages } from "../../evp/signature_identifier.ts";
import { toIdentity } from "../../x509/identity.ts";
import type { X509SignOptions } from "../../x509/issue/sign_structure.ts";
import type { Certificate } from "../../x509/types.ts";
import type { Io } from "../io.ts";
import { reusablePassword } from "../password.ts";
import type { ConfigSection } from "../shared/config_section.ts";
import { readCertificates, readSigningKey } from "../shared/pki_files.ts";
import { signingOptions } from "../shared/pki_signing.ts";
import type { Database } from "./database.ts";
import type { CaFlags } from "./flags.ts";

/** The CA's key and certificate. There is no certificate in a run that only uses `-selfsign`. */
export interface Authority {
  readonly key: PrivateKey;
  readonly certificate: Certificate | undefined;
}

/** What every part of a run of `ca` works with. */
export interface CaRun {
  readonly flags: CaFlags;
  readonly settings: ConfigSection;
  readonly authority: Authority;
  readonly database: Database;
  readonly io: Io;
}

export async function readAuthority(
  flags: CaFlags,
  settings: ConfigSection,
  io: Io,
): Promise<Authority> {
  const passin = flags.key === undefined
    ? await reusablePassword(io, flags.passin)
    : `pass:${flags.key}`;
  const key = await readSigningKey(
    io,
    flags.keyfile ?? settings.required("private_key", "keyfile"),
    passin,
  );
  const needsCertificate = flags.gencrl ||
    (flags.revoke ?? flags.valid ?? flags.ss_cert) !== undefined;
  if (flags.selfsign && !needsCertificate) return { key, certificate: undefined };
  const path = flags.cert ?? settings.required("certificate", "cert");
  const [certificate] = await readCertificates(io, path, passin);
  toIdentity({ certificates: certificate, key });
  return { key, certificate };
}

/** How the CA signs. As in OpenSSL, the digest must be named if the key uses one. */
export function signingOf({ flags, settings, authority: { key }, io }: CaRun): X509SignOptions {
  const takesDigest = !signsWholeMessages(key.algorithm);
  const digest = takesDigest ? flags.md ?? settings.required("default_md", "md") : undefined;
  return signingOptions(key, digest, flags.sigopt, io);
}
