/**
 * The root certificates that Mozilla trusts for TLS servers. The data is under the Mozilla Public
 * License 2.0.
 *
 * @module
 */
import { decodeBase64 } from "../core/encoding.ts";
import { DATE, ROOTS, VERSION } from "./generated/mozilla_roots.ts";
import { certificateSchema } from "./certificate.ts";
import { TrustStore } from "./verify/trust_store.ts";
import type { Certificate } from "./types.ts";
import type { CertificateSource } from "./verify/types.ts";

/** A fixed list of roots, to pass as `roots` or to spread into a `TrustStore`. */
export interface RootList extends CertificateSource, Iterable<Certificate> {
  /** The version of the list. */
  readonly version: string;
  /** The date of the list. */
  readonly date: Date;
  /** The SPDX identifier of the licence of the data. */
  readonly license: string;
}

let store: TrustStore | undefined;

function toRoot({ der, distrustAfter, permittedDomains }: typeof ROOTS[number]): Certificate {
  const root = certificateSchema.decode(decodeBase64(der));
  if (!distrustAfter && !permittedDomains) return root;
  const permitted = permittedDomains?.map((value) => ({ type: "dns", value } as const));
  const trust = {
    distrustAfter: distrustAfter ? new Date(distrustAfter) : undefined,
    nameConstraints: permitted && { permitted },
  };
  return { ...root, trust };
}

function load(): TrustStore {
  return store ??= new TrustStore(ROOTS.map(toRoot));
}

/**
 * Mozilla's roots, parsed at first use. If Mozilla restricts a root to some domains, or distrusts
 * certificates that it issued after a date, the root's `trust` property says so. The restrictions
 * apply in any store that contains the root object, but are not part of its `der`.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { formatName } from "@tinsel/crypto/x509";
 * import { mozillaRoots } from "@tinsel/crypto/x509/roots";
 *
 * assert([...mozillaRoots].some(({ subject }) => formatName(subject).startsWith("CN=ISRG Root X1")));
 * ```
 */
export const mozillaRoots: RootList = {
  version: VERSION,
  get date(): Date {
    return new Date(DATE);
  },
  license: "MPL-2.0",
  findBySubject: (subject) => load().findBySubject(subject),
  [Symbol.iterator]: () => load()[Symbol.iterator](),
};
