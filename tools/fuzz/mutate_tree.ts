// Changes to the structure of ASN.1 and of TLS messages, which get past the checks of length.
import { asn1, ObjectTable } from "../../asn1/mod.ts";
import { concatBytes, decodeHex } from "../../core/mod.ts";
import type { Dice } from "./dice.ts";
import { mutateBytes } from "./mutate_bytes.ts";
import { type Mutator, toBytes } from "./target.ts";
import { bodyOf, leaf, type Node, placesIn, readBer, readVectors, writeTree } from "./tree.ts";

const TAGS = decodeHex("000102030405060a0c12131416171818191a1c1e1f232430318081828687a0a1a2a3a4ff");
const NUMBERS = "00 01 02 03 ff 7f 0080 0000 0100 ffff 7fffffff 0080000000 0100000000 " +
  "20000000000000 00ffffffffffffffff 0301 0303 0304 0017 001d 0100 0403 0804 1301 c02b";
const TEXTS = [
  ...["000229000000Z", "491231235960Z", "99991231235959Z", "00000101000000Z", "3001010000+2359"],
  ...["20300101000000.000000001Z", "20300101000000", "*", "*.test", ".", "..", "a..test", "@"],
  ...["a@b@c", "\0", "a.test\0.b", "xn--", "http://", "http://[", "//a:b@c:d", "%", "\r\n", " "],
  ...["__proto__", "constructor", "\u{10ffff}", "\ufeff", "İ"],
];
const OBJECT_COUNT = 1250;

let objects: ObjectTable | undefined;

/** The contents of a known object identifier: often one near `old`, such as another cipher's. */
function otherOid(old: Uint8Array, dice: Dice): Uint8Array {
  if (dice.below(2)) return concatBytes([old.subarray(0, -1), Uint8Array.of(dice.below(56))]);
  const oid = (objects ??= new ObjectTable()).find(1 + dice.below(OBJECT_COUNT))?.oid;
  return asn1.oid.encode(oid?.includes(".") ? oid : "2.999").subarray(2);
}

function otherValue(node: Node, dice: Dice): Uint8Array {
  const old = bodyOf(node);
  if (node.tag === 6 && dice.below(4)) return otherOid(old, dice);
  return dice.pick([
    () => decodeHex(dice.pick(NUMBERS.split(" "))),
    () => toBytes(dice.pick(TEXTS)),
    () => new Uint8Array(0),
    () => old.map(() => 0),
    () => old.map(() => 0xff),
    () => dice.generate(old.length),
    () => old.subarray(1),
    () => concatBytes([Uint8Array.of(0), old]),
    () => new Uint8Array(dice.pick([17, 33, 129, 256, 1100, 5000])).fill(dice.below(256)),
  ])();
}

function nested(node: Node, depth: number, dice: Dice): Node {
  const tag = dice.pick([0x30, 0x24, 0xa0, node.tag! | 0x20]);
  const opening = Uint8Array.from({ length: 2 * depth }, (_, i) => i % 2 ? 0x80 : tag);
  return leaf(concatBytes([opening, writeTree(node), new Uint8Array(2 * depth)]));
}

/** The same string in BER's constructed form. */
function splitString(node: Node, dice: Dice): void {
  const body = bodyOf(node);
  const at = dice.below(body.length);
  node.tag! |= 0x20;
  node.body = [body.subarray(0, at), body.subarray(at)]
    .map((piece) => ({ tag: 4, prefix: "definite", body: piece }));
}

function changeOnce(root: Node, dice: Dice, donor: Node): void {
  const places = placesIn(root);
  if (places.length === 0) return;
  const leaves = places.filter(([{ body }]) => !Array.isArray(body));
  const [node, list] = dice.pick(leaves.length > 0 && dice.below(2) ? leaves : places);
  const at = list.indexOf(node);
  const spares = [donor, ...placesIn(donor).map(([spare]) => spare)];
  const alike = spares.filter(({ tag, prefix }) => tag === node.tag && prefix === node.prefix);
  const copy = (of: Node) => leaf(writeTree(of));
  const changeBytes = () => node.body = mutateBytes(bodyOf(node), dice, bodyOf(dice.pick(spares)));
  const changeValue = () => node.body = otherValue(node, dice);
  const changes: (() => unknown)[] = [
    ...[changeBytes, changeBytes, changeBytes, changeValue, changeValue, changeValue],
    () => list.splice(at, 1),
    () => list.splice(at, 0, ...Array<Node>(dice.pick([1, 1, 1, 2, 20])).fill(copy(node))),
    () => list.splice(dice.below(list.length), 0, ...list.splice(at, 1)),
    () => list.splice(at + dice.below(2), dice.below(2), copy(dice.pick(spares))),
    () => list[at] = copy(dice.pick(alike) ?? donor),
    () => node.lie = dice.pick([1, -1, 127, 2 ** 16, 2 ** 31, 2 ** 32]),
  ];
  const berChanges: (() => unknown)[] = [
    () => node.tag = dice.pick([...TAGS]),
    () => node.tag = dice.pick([...TAGS]),
    () => node.prefix = dice.pick(["padded", "indefinite"] as const),
    () => list[at] = nested(node, dice.pick([1, 1, 2, 60, 5000]), dice),
    () => splitString(node, dice),
  ];
  dice.pick(node.tag === undefined ? changes : [...changes, ...berChanges])();
}

function treeMutator(read: (bytes: Uint8Array) => Node[] | undefined): Mutator {
  const treeOf = (bytes: Uint8Array): Node => ({ prefix: 0, body: read(bytes) ?? [leaf(bytes)] });
  return (sample, dice, donor) => {
    if (sample.length === 0 || dice.below(8) === 0) return mutateBytes(sample, dice, donor);
    const [tree, spare] = [treeOf(sample), treeOf(donor)];
    for (let left = dice.pick([1, 1, 1, 2, 4]); left > 0; left--) changeOnce(tree, dice, spare);
    return writeTree(tree);
  };
}

export const mutateBer: Mutator = treeMutator(readBer);
export const mutateVectors: Mutator = treeMutator(readVectors);
