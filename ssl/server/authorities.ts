/** The CA names that a server sends when it asks for a certificate. */
import { encodeHex } from "../../core/encoding.ts";
import { toCertificates } from "../../x509/certificate.ts";
import type { CertificatesInput } from "../../x509/types.ts";
import type { ServerConfig } from "./config.ts";

/** A longer list breaks some clients. An empty list, which allows any CA, is sent instead. */
const MAX_AUTHORITIES_LENGTH = 8192;

/** The CA names for a CertificateRequest: `authorities`, or the subjects of `clientRoots`. */
export function authorityNames({ authorities, peerCheck }: ServerConfig): readonly Uint8Array[] {
  if (authorities) return authorities;
  const roots = peerCheck?.roots;
  if (roots === undefined) return [];
  const isStore = typeof roots === "object" && "findBySubject" in roots;
  if (isStore && !(Symbol.iterator in roots)) return [];
  const certificates = isStore ? [...roots as Iterable<never>] : roots as CertificatesInput;
  const names = new Map<string, Uint8Array>();
  let length = 0;
  for (const { subject: { der } } of toCertificates(certificates)) {
    if ((length += der.length) > MAX_AUTHORITIES_LENGTH) return [];
    names.set(encodeHex(der), der);
  }
  return [...names.values()];
}
