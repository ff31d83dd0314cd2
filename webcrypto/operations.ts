// The steps of the methods that follow normalization, for our own keys.
import type { KeyData, KeyRequest, Normalized, Operation } from "./definition.ts";
import { fail, failingAs, rethrowAs } from "./errors.ts";
import { parseJwk, serializeJwk } from "./jwk.ts";
import {
  createKey,
  type CryptoKey,
  type KeySlots,
  requireUsages,
  slotsOf,
  type SubtleKeyUsage,
  type Usages,
} from "./key.ts";
import { privateKeyOf } from "./key_pair.ts";
import { type Chosen, definitionOf } from "./normalize.ts";
import type { SubtleKeyFormat, SubtleKeyPair } from "./types.ts";

/** Runs an operation. Whatever `evp/` refuses there is an `OperationError`. */
export async function perform<Arguments extends unknown[], Result>(
  chosen: {
    readonly step: { run(parameters: Normalized, ...rest: Arguments): Result };
    readonly parameters: Normalized;
  },
  ...rest: Arguments
): Promise<Awaited<Result>> {
  try {
    return await chosen.step.run(chosen.parameters, ...rest);
  } catch (error) {
    rethrowAs("OperationError", error);
  }
}

/** The slots of a key, if it is of the chosen algorithm and has this usage. */
export function permit(
  { parameters: { name } }: Chosen<Operation>,
  key: CryptoKey,
  usage: SubtleKeyUsage,
): KeySlots {
  const slots = slotsOf(key);
  if (slots.algorithm.name !== name) {
    fail("InvalidAccessError", `The key is for ${slots.algorithm.name}, not ${name}`);
  }
  if (slots.usages.includes(usage)) return slots;
  fail("InvalidAccessError", `The key does not have the usage "${usage}"`);
}

export async function generate(
  chosen: Chosen<"generateKey">,
  request: KeyRequest,
): Promise<CryptoKey | SubtleKeyPair> {
  const made = await perform(chosen, request);
  if ("handle" in made) return createKey(made);
  return { privateKey: createKey(made.privateKey), publicKey: createKey(made.publicKey) };
}

/** Imports key data of our own, and wipes it if it is bytes. */
export function importData(
  { step, parameters }: Chosen<"importKey">,
  format: SubtleKeyFormat,
  data: KeyData,
  request: KeyRequest,
): CryptoKey {
  try {
    return createKey(failingAs("DataError", () => step.run(parameters, format, data, request)));
  } finally {
    if (data instanceof Uint8Array) data.fill(0);
  }
}

/** Imports unwrapped key bytes, and wipes them. */
export function importUnwrapped(
  chosen: Chosen<"importKey">,
  format: SubtleKeyFormat,
  bytes: Uint8Array,
  request: KeyRequest,
): CryptoKey {
  try {
    return importData(chosen, format, format === "jwk" ? parseJwk(bytes) : bytes, request);
  } finally {
    bytes.fill(0);
  }
}

export function exportData(format: SubtleKeyFormat, key: CryptoKey): KeyData {
  const slots = slotsOf(key), { name } = slots.algorithm;
  const step = definitionOf(name).exportKey ??
    fail("NotSupportedError", `Keys of ${name} cannot be exported`);
  if (!slots.extractable) fail("InvalidAccessError", "The key is not extractable");
  return failingAs("OperationError", () => step.run({ name }, format, slots));
}

/** Exported key data as the bytes to wrap. AES-KW takes only whole blocks, so JSON is padded. */
export function bytesToWrap(data: KeyData, { name }: Normalized): Uint8Array {
  return data instanceof Uint8Array ? data : serializeJwk(data, name === "AES-KW" ? 8 : 1);
}

export function publicHalf(key: CryptoKey, usages: Usages): CryptoKey {
  const slots = slotsOf(key), { type, algorithm } = slots;
  const allowed = definitionOf(algorithm.name).usages?.public ??
    fail("NotSupportedError", `Keys of ${algorithm.name} have no public key`);
  if (type !== "private") fail("InvalidAccessError", "The key must be a private key");
  requireUsages(usages, allowed, `A public key of ${algorithm.name}`);
  const handle = privateKeyOf(slots).publicKey;
  return createKey({ type: "public", extractable: true, algorithm, usages, handle });
}
