// Length-prefixed data as a tree, so that a change deep inside leaves every length around it right.
// It reads on its own, because a fault in the library's readers must not hide from their fuzzer.
import { concatBytes } from "../../core/mod.ts";

export interface Node {
  /** An ASN.1 tag, or nothing. */
  tag?: number;
  /** The form of the length: one of BER's, or a number of bytes, of which there may be none. */
  prefix: "definite" | "padded" | "indefinite" | number;
  /** What the written length is off by. */
  lie?: number;
  body: Uint8Array | Node[];
}

export function leaf(body: Uint8Array): Node {
  return { prefix: 0, body };
}

function bigEndian(value: number, width: number): number[] {
  return Array.from({ length: width }, (_, i) => Math.floor(value / 256 ** (width - 1 - i)) & 255);
}

function numberAt(bytes: Uint8Array, at: number, width: number): number {
  return bytes.subarray(at, at + width).reduce((sum, byte) => sum * 256 + byte, 0);
}

function lengthOctets(prefix: Node["prefix"], length: number): number[] {
  if (typeof prefix === "number") return bigEndian(length, prefix);
  if (prefix === "indefinite") return [0x80];
  if (prefix === "definite" && length < 128) return [length];
  const width = prefix === "padded" ? 5 : Math.ceil(length.toString(16).length / 2);
  return [0x80 | width, ...bigEndian(length, width)];
}

export function bodyOf({ body }: Node): Uint8Array {
  return Array.isArray(body) ? concatBytes(body.map(writeTree)) : body;
}

export function writeTree(node: Node): Uint8Array {
  const body = bodyOf(node);
  const length = lengthOctets(node.prefix, Math.max(0, body.length + (node.lie ?? 0)));
  const header = Uint8Array.from(node.tag === undefined ? length : [node.tag, ...length]);
  return concatBytes([header, body, new Uint8Array(node.prefix === "indefinite" ? 2 : 0)]);
}

/** Every node below this one, with the list that it stands in. */
export function placesIn({ body }: Node): [Node, Node[]][] {
  if (!Array.isArray(body)) return [];
  return body.flatMap((child): [Node, Node[]][] => [[child, body], ...placesIn(child)]);
}

/** Strings often hold further DER: an extension's value, a key, a signature. */
function berBody(tag: number, content: Uint8Array): Node["body"] {
  if (tag & 0x20 || tag === 4) return readBer(content) ?? content;
  const inner = tag === 3 && readBer(content.subarray(1));
  return inner ? [leaf(content.subarray(0, 1)), ...inner] : content;
}

/** The elements that fill the bytes exactly, if they have short tags and definite lengths. */
export function readBer(bytes: Uint8Array): Node[] | undefined {
  const nodes: Node[] = [];
  for (let at = 0; at < bytes.length;) {
    const [tag, first = 0x80] = bytes.subarray(at, at + 2);
    const width = first > 0x80 ? first - 0x80 : 0;
    const start = at + 2 + width;
    const end = start + (width ? numberAt(bytes, at + 2, width) : first);
    if (tag === 0 || first === 0x80 || end > bytes.length) return undefined;
    nodes.push({ tag, prefix: "definite", body: berBody(tag, bytes.subarray(start, end)) });
    at = end;
  }
  return nodes;
}

/** Rows of TLS, SSH and session data. `N` is so many bytes, and `vN` a vector behind N of length. */
const LAYOUTS = [
  "2 32 v1 v2 v1 v2", // ClientHello
  "2 32 v1 v1 v2 v1 v2", // ClientHello of DTLS
  "2 32 v1 2 1 v2", // ServerHello
  "4 1 2 2 v1 6 6 4 v2 v2 1 2 2 v3 v3 v1", // A saved session
  "15 v4 v4 v4 4 v4 v4", // An OpenSSH private key
  "4 4 v4 v4 v4 v4 v4 v4 v4 v4",
  "4 4 v1 v2 v2", // NewSessionTicket
  "1 2 v1 2 v2", // ServerKeyExchange
  "v2 v2 v2 2 v2",
  "v2 v2 v1 v2",
  "v2 v2 v1 v2 2 v2",
  "v4",
  "v3",
  "v2",
  "v3 v2", // CertificateEntry
  "2 v2", // Extension, KeyShareEntry, CertificateVerify
  "v1 v3",
  "v1 v2",
  "v1 v2 v2",
  "4 v2",
  "1 v3",
  "1 v2",
  "v2 4",
  "2 v1",
  "v1",
].map((layout) => layout.split(" "));

function readRows(bytes: Uint8Array, layout: string[]): Node[] | undefined {
  const rows: { prefix: number; body: Uint8Array }[][] = [];
  for (let at = 0; at < bytes.length;) {
    rows.push([]);
    for (const field of layout) {
      const prefix = field[0] === "v" ? Number(field[1]) : 0;
      const end = at + prefix + (prefix ? numberAt(bytes, at, prefix) : Number(field));
      if (end > bytes.length) return undefined;
      rows.at(-1)!.push({ prefix, body: bytes.subarray(at + prefix, end) });
      at = end;
    }
  }
  const expand = ({ prefix, body }: Node & { body: Uint8Array }): Node => ({
    prefix,
    body: prefix && readVectors(body) || body,
  });
  return rows.map((row) => ({ prefix: 0, body: row.map(expand) }));
}

/** The rows of the first layout that fills the bytes exactly, or the DER that does. */
export function readVectors(bytes: Uint8Array): Node[] | undefined {
  let nodes = bytes[0] === 0x30 ? readBer(bytes) : undefined;
  for (const layout of LAYOUTS) nodes ??= readRows(bytes, layout);
  return nodes;
}
