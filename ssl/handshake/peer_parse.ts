/** Caches parsed peer certificates. Each connection gets a deep copy, which it may modify. */
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { certificateSchema } from "../../x509/certificate.ts";
import type { Certificate } from "../../x509/types.ts";
import { remember } from "../../x509/verify/peer_cache.ts";

export function parsePeerCertificate(der: Uint8Array, algorithms: AlgorithmSource): Certificate {
  const kept = remember(algorithms, ["parse", der], () => certificateSchema.decode(der.slice()));
  const from = kept.der.buffer;
  const to = from.slice(0);
  function copy(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Uint8Array) {
      return value.buffer === from
        ? new Uint8Array(to, value.byteOffset, value.length)
        : value.slice();
    }
    if (value instanceof Date) return new Date(value);
    if (Array.isArray(value)) return value.map(copy);
    const record: Record<string, unknown> = { ...value };
    for (const name in record) record[name] = copy(record[name]);
    return record;
  }
  return copy(kept) as Certificate;
}
