import { oid } from "./oid.ts";
import { any, type Schema } from "./schema.ts";
import { optional, sequence } from "./sequence.ts";

/** An algorithm's OID and parameters (RFC 5280 §4.1.1.2). */
export interface AlgorithmIdentifier {
  /** The OID, in dotted form. */
  readonly oid: string;
  /** The encoded parameters, header included, if there are any. A NULL is `05 00`. */
  readonly parameters?: Uint8Array;
}

/** `AlgorithmIdentifier`, with its parameters left encoded. */
export const algorithmIdentifier: Schema<AlgorithmIdentifier> = /* @__PURE__ */ sequence(() => ({
  oid,
  parameters: optional(any),
}));

/** Whether the parameters are absent or NULL, which writers use interchangeably. */
export function hasNoParameters({ parameters }: AlgorithmIdentifier): boolean {
  return !parameters || (parameters.length === 2 && parameters[0] === 5 && parameters[1] === 0);
}
