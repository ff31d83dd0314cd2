// "Checking support for an algorithm", of the modern-algorithms draft.
import { CryptoError } from "../core/error.ts";
import type { Operation } from "./definition.ts";
import { type Chosen, type Identifier, normalize } from "./normalize.ts";

/** The operations that can serve each method. */
const OPERATIONS: Readonly<Record<string, readonly Operation[]>> = {
  encrypt: ["encrypt"],
  decrypt: ["decrypt"],
  sign: ["sign"],
  verify: ["verify"],
  digest: ["digest"],
  generateKey: ["generateKey"],
  deriveKey: ["deriveBits"],
  deriveBits: ["deriveBits"],
  importKey: ["importKey"],
  exportKey: ["exportKey"],
  wrapKey: ["wrapKey", "encrypt"],
  unwrapKey: ["unwrapKey", "decrypt"],
  encapsulateKey: ["encapsulate"],
  encapsulateBits: ["encapsulate"],
  decapsulateKey: ["decapsulate"],
  decapsulateBits: ["decapsulate"],
  getPublicKey: ["exportKey"],
};

/** The size of the secret that each parameter set of ML-KEM gives, in bytes. */
const SHARED_KEY_LENGTH = 32;

function check<Name extends Operation>(
  algorithm: Identifier,
  operations: readonly Name[],
  length: number | null = null,
): Chosen<Name> {
  const chosen = normalize(algorithm, ...operations);
  chosen.step.check?.(chosen.parameters, length);
  return chosen;
}

/** Checks the algorithm of the key that a method makes or wraps, and gives the bits to derive. */
function checkSecondKey(method: string, algorithm: Identifier): number | null {
  if (method === "wrapKey") check(algorithm, ["exportKey"]);
  if (!/^(derive|unwrap|encapsulate|decapsulate)Key$/.test(method)) return null;
  const { step, parameters } = check(algorithm, ["importKey"]);
  if (method.endsWith("capsulateKey")) {
    const request = { extractable: false, usages: [] };
    step.run(parameters, "raw-secret", new Uint8Array(SHARED_KEY_LENGTH), request);
  }
  if (method !== "deriveKey") return null;
  const sizing = normalize(algorithm, "getKeyLength");
  return sizing.step.run(sizing.parameters);
}

/** Whether a method can work with an algorithm, and with a length or a second algorithm. */
export function supports(
  method: string,
  algorithm: Identifier,
  detail: Identifier | number | null,
): boolean {
  if (!Object.hasOwn(OPERATIONS, method)) return false;
  const isLength = detail === null || typeof detail === "number";
  if (isLength && method === "deriveKey") return false;
  try {
    const length = isLength ? detail : checkSecondKey(method, detail);
    const { definition } = check(algorithm, OPERATIONS[method], length);
    return method !== "getPublicKey" || definition.usages?.public !== undefined;
  } catch (error) {
    if ([DOMException, TypeError, CryptoError].some((kind) => error instanceof kind)) return false;
    throw error;
  }
}
