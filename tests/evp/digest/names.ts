// The digests under the names that vector files and `openssl` give them.
import { allDigests, blake2b, type Digest } from "../../../evp/digest/mod.ts";

const plain = (name: string) =>
  name.toUpperCase().replace("SHA2-", "SHA").replace(/[^A-Z0-9]/g, "");

export function digestNamed(name: string): Digest {
  const found = [...allDigests(), blake2b.withLength(48)].find((digest) =>
    plain(digest.name) === plain(name)
  );
  if (!found) throw new Error(`No digest is named ${name}`);
  return found;
}

export function opensslName(digest: Digest): string {
  return digest.name.toLowerCase().replace(/^(sha|ripemd|blake2.)-/, "$1").replace("/", "-");
}
