// Splits files of CRLs or OCSP responses, where one that is skipped could hide a revocation.
import type { FileKind } from "../asn1/file_kind.ts";
import { type DerBlock, findDerBlocks, type InputOptions } from "../asn1/input.ts";
import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { splitForms } from "./mixed_file.ts";

/** A SEQUENCE that starts with an OID, as every signed structure has. Text never contains one. */
// deno-lint-ignore no-control-regex
const BINARY = /0.\x06/s;
/** Base64 of a long SEQUENCE, at the start of the file or right after a PEM block. */
const BARE_BASE64 = /(^|-----END [^-]+-----)\s*MI[G-Q][^\s_]{40}/;

function refuseStrayData(pem: string): void {
  if (!BINARY.test(pem) && !BARE_BASE64.test(pem)) return;
  throw new CryptoError(
    "INVALID_ENCODING",
    "The PEM has stray DER or base64. Pass the files separately",
  );
}

/** Like `parseDerBlocks`, but reads DER beside PEM, and throws for data that would pass as text. */
export function parseRevocationBlocks(
  input: Input,
  kinds: readonly FileKind[],
  options?: InputOptions,
): DerBlock[] {
  return findDerBlocks(input, kinds, options, splitForms, refuseStrayData);
}
