// The JsonWebKey dictionary, and the members that every type of key treats alike.
import { toBytes } from "../core/bytes.ts";
import type { KeyRequest } from "./definition.ts";
import { fail } from "./errors.ts";
import { dictionary, domString, type Members, optional, sequence } from "./idl.ts";
import type { KeySlots } from "./key.ts";
import type { SubtleJwk } from "./types.ts";

const BINARY_MEMBERS = [
  "d",
  "dp",
  "dq",
  "e",
  "k",
  "n",
  "p",
  "priv",
  "pub",
  "q",
  "qi",
  "x",
  "y",
] as const;

function sorted<T extends object>(members: T): T {
  const present = Object.entries(members).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.sort(([a], [b]) => a < b ? -1 : 1)) as T;
}

function jwkMembers(): Members {
  const text = optional(domString);
  const names = [...BINARY_MEMBERS, "alg", "crv", "kty", "use"];
  return sorted({
    ...Object.fromEntries(names.map((name) => [name, text])),
    ext: optional(Boolean),
    key_ops: optional(sequence(domString)),
    oth: optional(
      sequence((prime, what) => dictionary(prime, { d: text, r: text, t: text }, what)),
    ),
  });
}

let members: Members | undefined;

/** The Web IDL conversion. */
export function jsonWebKey(value: unknown): SubtleJwk {
  return dictionary(value, members ??= jwkMembers(), "JWK");
}

export function badJwk(cause: string): never {
  fail("DataError", `Cannot import the JWK: ${cause}`);
}

/** "Parse a JWK". The parser's own error is dropped, because it quotes the unwrapped text. */
export function parseJwk(bytes: Uint8Array): SubtleJwk {
  let jwk: SubtleJwk;
  try {
    const parsed = JSON.parse(new TextDecoder().decode(bytes));
    jwk = jsonWebKey(Object.setPrototypeOf(parsed, null));
  } catch {
    badJwk("the unwrapped data is not a JWK in JSON");
  }
  return jwk.kty === undefined ? badJwk('it has no "kty"') : jwk;
}

/** A JWK as JSON, with spaces after it up to a multiple of `blockLength` bytes. */
export function serializeJwk(jwk: SubtleJwk, blockLength: number): Uint8Array {
  const json = JSON.stringify(Object.assign(Object.create(null), jwk));
  return toBytes(json.padEnd(Math.ceil(json.length / blockLength) * blockLength));
}

/** Throws unless a member, where it is present, has one of these values. */
export function allowOnly(jwk: SubtleJwk, name: "alg" | "use", values: readonly string[]): void {
  const value = jwk[name];
  if (value === undefined || values.includes(value)) return;
  badJwk(`its "${name}" must be ${values.map((each) => `"${each}"`).join(" or ") || "absent"}`);
}

/** Checks `kty`, `use`, `key_ops` and `ext`, and that the numbers are base64url (RFC 7515 §2). */
export function checkJwk(
  jwk: SubtleJwk,
  kty: string,
  uses: readonly string[],
  { usages, extractable }: KeyRequest,
): void {
  if (jwk.kty !== kty) badJwk(`its "kty" must be "${kty}"`);
  if (usages.length > 0) allowOnly(jwk, "use", uses);
  const { key_ops: operations = usages } = jwk;
  if (new Set(operations).size < operations.length) badJwk('its "key_ops" has a value twice');
  const missing = usages.find((usage) => !operations.includes(usage));
  if (missing) badJwk(`its "key_ops" lacks "${missing}"`);
  if (jwk.ext === false && extractable) badJwk('its "ext" forbids an extractable key');
  const stray = BINARY_MEMBERS.find((name) => /[^\w-]/.test(jwk[name] ?? ""));
  if (stray) badJwk(`its "${stray}" is not unpadded base64url`);
}

/** Adds what every exported JWK has, with the members in Web IDL's order. */
export function completeJwk(jwk: SubtleJwk, alg: string | undefined, key: KeySlots): SubtleJwk {
  return sorted({ ...jwk, alg, ext: key.extractable, key_ops: [...key.usages] });
}
