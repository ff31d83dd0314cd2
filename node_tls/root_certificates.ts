import { equalBytes } from "../core/bytes.ts";
import { decodeBase64 } from "../core/encoding.ts";
import { ROOTS } from "../x509/generated/mozilla_roots.ts";
import { mozillaRoots } from "../x509/roots.ts";
import type { Certificate } from "../x509/types.ts";

function toPem({ der }: { readonly der: string }): string {
  const lines = der.match(/.{1,64}/g)!;
  return ["-----BEGIN CERTIFICATE-----", ...lines, "-----END CERTIFICATE-----"].join("\n");
}

/** Mozilla's roots in PEM, to combine with your own in `ca`. */
export const rootCertificates: readonly string[] = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ ROOTS.map(toPem),
);

/** PEM does not carry the limits that Mozilla puts on a root, so this restores them. */
export function withMozillaLimits(root: Certificate): Certificate {
  // Checked first, to avoid parsing all the roots for a private CA.
  const isLimited = ROOTS.some(({ der, distrustAfter, permittedDomains }) =>
    (distrustAfter || permittedDomains) && equalBytes(decodeBase64(der), root.der)
  );
  if (!isLimited) return root;
  const listed = mozillaRoots.findBySubject(root.subject).find(({ der }) =>
    equalBytes(der, root.der)
  );
  return { ...root, trust: { ...root.trust, ...listed!.trust } };
}
