// The registered algorithms, and "normalizing an algorithm".
import { aeadDefinitions } from "./aead.ts";
import { aesDefinitions } from "./aes.ts";
import type { Definition, Normalized, Operation, Operations } from "./definition.ts";
import { digestDefinitions, digestOf } from "./digests.ts";
import { ecDefinitions } from "./ec.ts";
import { fail } from "./errors.ts";
import { copyBytes, dictionary, domString, required } from "./idl.ts";
import { kdfDefinitions } from "./kdfs.ts";
import { macDefinitions } from "./macs.ts";
import { okpDefinitions } from "./okp.ts";
import { postQuantumDefinitions } from "./post_quantum.ts";
import { rsaDefinitions } from "./rsa.ts";

/** An algorithm as the methods receive it. */
export type Identifier = object | string;

/** An operation of an algorithm, with its normalized parameters. */
export interface Chosen<Name extends Operation> {
  readonly definition: Definition;
  readonly step: Operations[Name];
  readonly parameters: Normalized;
}

let registry: Map<string, Definition> | undefined;

function buildRegistry(): Map<string, Definition> {
  const definitions = [
    ...digestDefinitions(),
    ...macDefinitions(),
    ...kdfDefinitions(),
    ...aesDefinitions(),
    ...aeadDefinitions(),
    ...rsaDefinitions(),
    ...ecDefinitions(),
    ...okpDefinitions(),
    ...postQuantumDefinitions(),
  ];
  return new Map(definitions.map((definition) => [definition.name.toLowerCase(), definition]));
}

/** Names match without regard to ASCII case. The Kelvin sign, which folds to k, does not count. */
export function definitionOf(name: string): Definition {
  const found = !name.includes("\u212a") && (registry ??= buildRegistry()).get(name.toLowerCase());
  if (found) return found;
  fail("NotSupportedError", `There is no algorithm called ${JSON.stringify(name.slice(0, 40))}`);
}

/** Copies the buffers and normalizes the hash, once every member has been read. */
function settle(members: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(members)) {
    if (name === "hash") {
      const hash = normalize(value as Identifier, "digest").parameters;
      members.hash = { name: digestOf({ name, hash }).name };
    } else if (typeof value === "object" && name !== "public") {
      members[name] = copyBytes(value as BufferSource);
    }
  }
}

/** Normalizes an algorithm for the first of these operations that it has. */
export function normalize<Name extends Operation>(
  identifier: Identifier,
  ...operations: Name[]
): Chosen<Name> {
  const source = typeof identifier === "string" ? { name: identifier } : identifier;
  const definition = definitionOf(
    required(domString)(Reflect.get(source, "name"), "name of the algorithm"),
  );
  const { name } = definition;
  const operation = operations.find((each) => definition[each]) ??
    fail("NotSupportedError", `${name} does not have the operation ${operations[0]}`);
  const step = definition[operation] as Operations[Name];
  if (!step.members) return { definition, step, parameters: { name } };
  const members = dictionary<Record<string, unknown>>(source, step.members, `algorithm ${name}`);
  settle(members);
  return { definition, step, parameters: { name, ...members } };
}
