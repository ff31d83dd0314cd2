// Property definitions and queries, in the grammar of OpenSSL's property(7).
import { CryptoError } from "../core/error.ts";

/** One clause of a query. */
export interface Clause {
  readonly name: string;
  /** `"-"` only cancels the context's own clause on this name. */
  readonly operator: "=" | "!=" | "-";
  readonly value: string;
  /** Whether the clause is a preference and not a requirement. */
  readonly optional: boolean;
}

const CLAUSE = /\s*([?-]?)\s*([a-z][\w.]*)\s*(?:(!?=)\s*("[^"]*"|'[^']*'|[^\s,"'=]+)\s*)?(,|$)/iy;

/** Normalizes a value: only quoted text is case-sensitive, and numbers compare by value. */
function canonical(value: string): string {
  if (/^["']/.test(value)) return value.slice(1, -1);
  if (/^0[0-7]+$/.test(value)) return String(BigInt(`0o${value}`));
  return /^(0x[\da-f]+|[+-]?\d+)$/i.test(value) ? String(BigInt(value)) : value.toLowerCase();
}

function malformed(text: string, cause: string): CryptoError {
  return new CryptoError("INVALID_PROPERTY", `Cannot read the properties "${text}": ${cause}`);
}

/** Reads a query such as `provider=default,?fips=yes,-legacy`. */
export function parseQuery(text: string): Clause[] {
  if (typeof text !== "string") {
    throw new CryptoError("INVALID_ARGUMENT", "Properties are text, such as provider=default");
  }
  const clauses = new Map<string, Clause>();
  CLAUSE.lastIndex = 0;
  for (let more = text.trim() !== ""; more;) {
    const at = CLAUSE.lastIndex;
    const [, prefix, word, operator, value = "yes", comma] = CLAUSE.exec(text) ?? [];
    if (!word || (prefix === "-" && operator)) {
      throw malformed(text, `expected name=value at offset ${at}`);
    }
    const name = word.toLowerCase();
    if (clauses.has(name)) throw malformed(text, `${name} appears twice`);
    clauses.set(name, {
      name,
      operator: prefix === "-" ? "-" : operator === "!=" ? "!=" : "=",
      value: canonical(value),
      optional: prefix === "?",
    });
    more = comma === ",";
  }
  return [...clauses.values()];
}

/** Reads a definition such as `fips=yes,speed=3`. */
export function parseDefinition(text = ""): Record<string, string> {
  const clauses = parseQuery(text);
  if (clauses.some(({ operator, optional }) => optional || operator !== "=")) {
    throw malformed(text, "only a query may have ?, - or !=");
  }
  return Object.fromEntries(clauses.map(({ name, value }) => [name, value]));
}

/** Merges two queries. A call's clause overrides the context's clause on the same name. */
export function mergeQueries(context: readonly Clause[], call: readonly Clause[]): Clause[] {
  const kept = context.filter(({ name }) => !call.some((clause) => clause.name === name));
  return [...kept, ...call].filter(({ operator }) => operator !== "-");
}

/** How many preferences the properties meet, or −1 if they miss a required clause. */
export function scoreOf(
  properties: Readonly<Record<string, string>>,
  query: readonly Clause[],
): number {
  let score = 0;
  for (const { name, operator, value, optional } of query) {
    const actual = Object.hasOwn(properties, name) ? properties[name] : "no";
    if ((actual === value) === (operator === "=")) score += Number(optional);
    else if (!optional) return -1;
  }
  return score;
}
