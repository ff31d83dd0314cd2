import { allDigests } from "../../evp/digest/all.ts";
import type { Digest, Hasher } from "../../evp/digest/types.ts";
import { algorithmSet, requireAlgorithm } from "../../evp/lookup.ts";
import type { Io } from "../io.ts";

/** Normalizes a digest name, so that `sha256`, `SHA2-256` and `RSA-SHA256` compare equal. */
function normalized(name: string): string {
  return name.toLowerCase()
    .replace(/^(rsa|ssl3)-|withrsa(encryption)?$/, "")
    .replace(/^sha2-/, "sha")
    .replace(/^(rmd160|ripemd)$/, "ripemd160")
    .replace(/[-/]/g, "");
}

function among(digests: readonly Digest[], name: string): Digest | undefined {
  return digests.find((each) => each.oid === name || normalized(each.name) === normalized(name));
}

/** Whether `-name` is a built-in digest's flag. */
export function isDigestName(name: string): boolean {
  return among(allDigests(), name) !== undefined;
}

/** The digest that OpenSSL knows by this name, from the providers in use. */
export function digestByName(name: string, io: Io): Digest {
  const source = io.algorithms ?? algorithmSet({ digest: allDigests() });
  const known = among(source.list("digest"), name) ?? among(allDigests(), name);
  return requireAlgorithm(source, "digest", known?.name ?? name);
}

/** The name that OpenSSL 3 prints for a digest, such as `SHA2-256`. */
export function opensslDigestName({ name }: Digest): string {
  return name.toUpperCase().replace("SHA-1", "SHA1").replace("SHA-", "SHA2-").replace(
    "SHAKE",
    "SHAKE-",
  );
}

/** A digest's name as a flag or a command, such as `sha512-256`. */
export function digestFlagName({ name }: Digest): string {
  return name.toLowerCase().replace(/^(sha|ripemd|blake2.)-/, "$1").replace("/", "-");
}

/** Hashes a file, and disposes of the hasher. */
export async function hashFile(
  hasher: Hasher,
  path: string | undefined,
  io: Io,
): Promise<Uint8Array> {
  using running = hasher;
  for await (const chunk of io.chunks(path)) running.update(chunk);
  return running.digest();
}
