// Writes the nodes of `deno doc --json` as TypeScript, without comments or bodies.

/** A declaration, a member, a parameter or a type. Each kind has only some of these fields. */
export interface DocNode {
  readonly kind: string;
  readonly name: string;
  readonly repr?: string;
  readonly value: DocNode & DocNode[] & string;
  readonly def: DocNode;
  readonly declarations: readonly DocNode[];
  readonly tsType?: DocNode;
  readonly params: readonly DocNode[];
  readonly typeParams?: readonly DocNode[];
  readonly [field: string]: unknown;
}

const child = (node: DocNode, field: string): DocNode => node[field] as DocNode;
const children = (node: DocNode, field: string): DocNode[] => (node[field] ?? []) as DocNode[];
const when = (condition: unknown, text: string): string => condition ? text : "";
const after = (prefix: string, type: unknown): string =>
  type ? prefix + writeType(type as DocNode) : "";
const angled = (items: readonly string[] = []): string =>
  when(items.length, `<${items.join(", ")}>`);

/** Orders by code unit, which no locale changes. */
export function byText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function writeType(type: DocNode): string {
  const { value } = type;
  const part = (field: string): string => writeType(child(value, field));
  switch (type.kind) {
    case "keyword":
    case "this":
      return type.repr!;
    case "typeQuery":
      return `typeof ${value}`;
    case "typeRef":
      return value.typeName + angled(value.typeParams?.map(writeType));
    case "literal":
      return writeLiteral(value);
    case "array":
      return `${writeType(value)}[]`;
    case "tuple":
      return `[${value.map(writeType).join(", ")}]`;
    case "union":
      return value.map(writeType).join(" | ");
    case "intersection":
      return value.map(writeType).join(" & ");
    case "parenthesized":
      return `(${writeType(value)})`;
    case "typeOperator":
      return `${value.operator} ${part("tsType")}`;
    case "indexedAccess":
      return `${part("objType")}[${part("indexType")}]`;
    case "infer":
      return `infer ${child(value, "typeParam").name}`;
    case "conditional":
      return `${part("checkType")} extends ${part("extendsType")} ? ${part("trueType")} : ` +
        part("falseType");
    case "fnOrConstructor":
      return when(Object.is(value.constructor, true), "new ") + writeCall(value, " => ");
    case "typeLiteral":
      return `{ ${writeMembers(value).join("; ")} }`;
    case "mapped": {
      const { name, constraint } = child(value, "typeParam");
      const key = `[${name}${after(" in ", constraint)}${after(" as ", value.nameType)}]`;
      return `{ ${when(value.readonly, "readonly ")}${key}${when(value.optional, "?")}: ` +
        `${part("tsType")} }`;
    }
  }
  throw new Error(`Cannot write a type of the kind "${type.kind}"`);
}

function writeLiteral(literal: DocNode): string {
  if (literal.kind !== "template") return JSON.stringify(literal[literal.kind]);
  const parts = children(literal, "tsTypes").map((part, index) =>
    index % 2 ? `\${${writeType(part)}}` : part.value.string
  );
  return `\`${parts.join("")}\``;
}

function writeTypeParameters({ typeParams }: DocNode): string {
  return angled(
    typeParams?.map((each) =>
      each.name + after(" extends ", each.constraint) + after(" = ", each.default)
    ),
  );
}

function writeParameter(parameter: DocNode): string {
  const named = (parameter.left ?? parameter.arg ?? parameter) as DocNode;
  const optional = parameter.kind === "assign" || parameter.optional;
  return when(parameter.kind === "rest", "...") + (named.name ?? "options").replace(/^_/, "") +
    when(optional, "?") +
    after(": ", parameter.tsType ?? named.tsType);
}

function writeCall(call: DocNode, arrow = ": "): string {
  return `${writeTypeParameters(call)}(${(call.params ?? []).map(writeParameter).join(", ")})` +
    after(arrow, call.returnType ?? call.tsType);
}

/** Drops the implementation that follows overloads, which callers do not see. */
function withoutImplementation(nodes: readonly DocNode[], field: string): DocNode[] {
  const hasBody = (node: DocNode): unknown => child(node, field)?.hasBody;
  return nodes.filter((node) =>
    !hasBody(node) || !nodes.some((other) => other.name === node.name && !hasBody(other))
  );
}

function writeMembers(owner: DocNode): string[] {
  const visible = (field: string): DocNode[] =>
    children(owner, field).filter(({ accessibility }) => accessibility !== "private");
  const head = (member: DocNode): string =>
    when(member.accessibility === "protected", "protected ") + when(member.isStatic, "static ") +
    when(member.isAbstract, "abstract ") + when(member.readonly, "readonly ") +
    when(member.kind === "getter", "get ") + when(member.kind === "setter", "set ") +
    member.name + when(member.optional, "?");
  const named = [
    ...visible("properties"),
    ...withoutImplementation(visible("methods"), "functionDef"),
  ].sort((a, b) => byText(a.name, b.name));
  return [
    ...visible("constructors").map((member) => head(member) + writeCall(member)),
    ...visible("callSignatures").map((call) => writeCall(call)),
    ...visible("indexSignatures").map(({ readonly, params, tsType }) =>
      `${when(readonly, "readonly ")}[${params.map(writeParameter)}]${after(": ", tsType)}`
    ),
    ...named.map((member) =>
      head(member) +
      (member.kind ? writeCall(child(member, "functionDef") ?? member) : after(": ", member.tsType))
    ),
  ];
}

function block(head: string, lines: readonly string[]): string[] {
  return lines.length ? [`${head} {`, ...lines.map((line) => `  ${line}`), "}"] : [`${head} {}`];
}

function writeDeclaration(name: string, { kind, def }: DocNode): string[] {
  const generic = name + writeTypeParameters(def);
  const list = (word: string): string =>
    when(children(def, word).length, ` ${word} ${children(def, word).map(writeType).join(", ")}`);
  switch (kind) {
    case "function":
      return [`function ${name}${writeCall(def)}`];
    case "variable":
      // The version is the one constant that every release changes.
      return [`const ${name}${name === "VERSION" ? ": string" : after(": ", def.tsType)}`];
    case "typeAlias":
      return [`type ${generic}${after(" = ", def.tsType)}`];
    case "interface":
      return block(`interface ${generic}${list("extends")}`, writeMembers(def));
    case "class":
      return block(
        `${when(def.isAbstract, "abstract ")}class ${generic}` +
          when(def.extends, ` extends ${def.extends}`) + list("implements"),
        writeMembers(def),
      );
    case "namespace":
      return [`namespace ${name}`];
  }
  throw new Error(`Cannot write ${name}, a declaration of the kind "${kind}"`);
}

/** The lines that declare a module's exports, of which those in `values` exist at run time. */
export function writeSymbols(symbols: readonly DocNode[], values: readonly string[]): string[] {
  return [...symbols].sort((a, b) => byText(a.name, b.name)).flatMap(({ name, declarations }) =>
    withoutImplementation(declarations.filter(({ kind }) => kind !== "import"), "def")
      .flatMap((declaration) => {
        const [first, ...rest] = writeDeclaration(name, declaration);
        const typeOnly = !/^(type|interface) /.test(first) && !values.includes(name);
        return [when(typeOnly, "type-only ") + first, ...rest];
      })
  );
}
