// Mutants with a good signature, as a hostile holder of the key would make them.
import { asn1 } from "../../asn1/mod.ts";
import { concatBytes, equalBytes } from "../../core/bytes.ts";
import type { PrivateKey } from "../../evp/mod.ts";
import type { Dice } from "./dice.ts";
import { mutateBer } from "./mutate_tree.ts";
import { bodyOf, type Node, placesIn, readBer, writeTree } from "./tree.ts";

export interface SignedSample {
  readonly der: Uint8Array;
  readonly signedBytes: Uint8Array;
  readonly signature: Uint8Array;
  readonly key: PrivateKey;
}

function withContents(tree: Node, contents: Uint8Array): Node | undefined {
  return placesIn(tree).find(([node]) => equalBytes(bodyOf(node), contents))?.[0];
}

/** The sample with its signed part changed, if there are dice, and signed again. */
export function resign(sample: SignedSample, donor: SignedSample, dice?: Dice): Uint8Array {
  const [contents, spare] = [sample, donor].map((each) =>
    asn1.decodeElement(each.signedBytes).content
  );
  const mutant = dice ? mutateBer(contents, dice, spare) : contents;
  const signature = sample.key.sign(asn1.encodeElement(sample.signedBytes[0], mutant));
  const tree: Node = { prefix: 0, body: readBer(sample.der)! };
  const asBits = (bytes: Uint8Array) => concatBytes([Uint8Array.of(0), bytes]);
  const bitString = withContents(tree, asBits(sample.signature));
  if (bitString) bitString.body = asBits(signature);
  else withContents(tree, sample.signature)!.body = signature;
  withContents(tree, contents)!.body = mutant;
  return writeTree(tree);
}
