// Loading every algorithm takes longer than verifying a chain, so `verify` starts with the few that
// the certificates name. The result is used only if validation never looked up another algorithm.
import { sha1 } from "../../evp/digest/sha1.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { sha384, sha512 } from "../../evp/digest/sha512.ts";
import type { KeyAlgorithm } from "../../evp/key/key.ts";
import { algorithmSet, type AlgorithmSource } from "../../evp/lookup.ts";
import { signaturePairing } from "../../evp/signature_identifier.ts";
import type { Certificate } from "../../x509/types.ts";
import { validateChain } from "../../x509/verify/path_search.ts";
import type { VerifiedChain, VerifyChainOptions } from "../../x509/verify/types.ts";

/** The usual keys that may have signed these certificates. */
async function loadSigners(certificates: readonly Certificate[]): Promise<KeyAlgorithm[]> {
  const types = certificates.map((each) => signaturePairing(each.signatureAlgorithm.oid)?.type);
  const keys: KeyAlgorithm[] = [];
  if (types.includes("rsa")) keys.push((await import("../../evp/rsa/rsa.ts")).rsa);
  if (types.includes("ec")) {
    const { p256, p384, p521 } = await import("../../evp/curve/ec_curves.ts");
    keys.push(p256, p384, p521);
  }
  return keys;
}

/** The verdict under a few algorithms, or undefined if it might differ under all. */
async function verifyWithFew(
  leaf: Certificate,
  options: VerifyChainOptions,
  key: readonly KeyAlgorithm[],
): Promise<VerifiedChain | undefined> {
  const few = algorithmSet({ digest: [sha256, sha384, sha512, sha1], key });
  let hasMissed = false;
  const watched: AlgorithmSource = {
    find(kind, id) {
      const found = few.find(kind, id);
      if (!found) hasMissed = true;
      return found;
    },
    list(kind) {
      hasMissed = true;
      return few.list(kind);
    },
  };
  try {
    const verified = await validateChain(leaf, options, watched);
    return hasMissed ? undefined : verified;
  } catch (error) {
    if (!hasMissed) throw error;
  }
}

/** Gives the verdict of `verifyChain`. */
export async function verifyLoadingLittle(
  leaf: Certificate,
  options: VerifyChainOptions & { readonly intermediates: readonly Certificate[] },
): Promise<VerifiedChain> {
  // A second attempt would fetch everything again.
  if (!options.algorithms && !options.fetch) {
    const keys = await loadSigners([leaf, ...options.intermediates]);
    const verified = keys.length > 0 && await verifyWithFew(leaf, options, keys);
    if (verified) return verified;
  }
  const { verifyChain } = await import("../../x509/verify/chain.ts");
  return await verifyChain(leaf, options);
}
