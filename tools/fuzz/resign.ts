// Mutants with a good signature, as a hostile holder of the key would make them.
import { asn1 } from "../../asn1/mod.ts";
import { TAG_BIT_STRING } from "../../asn1/tags.ts";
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

/** A sample as a tree, and the places in it of what is signed and of the signature. */
interface Form {
  readonly tree: Node;
  readonly signed: Node;
  readonly signature: Node;
}

const forms = new WeakMap<SignedSample, Form>();

const contentsOf = ({ signedBytes }: SignedSample) => asn1.decodeElement(signedBytes).content;
const asBits = (bytes: Uint8Array) => concatBytes([Uint8Array.of(0), bytes]);

function formOf(sample: SignedSample): Form {
  const tree: Node = { prefix: 0, body: readBer(sample.der)! };
  const holding = (contents: Uint8Array) =>
    placesIn(tree).find(([node]) => equalBytes(bodyOf(node), contents))?.[0];
  const signature = holding(asBits(sample.signature)) ?? holding(sample.signature)!;
  return { tree, signed: holding(contentsOf(sample))!, signature };
}

/** The sample with its signed part changed, if there are dice, and signed again. */
export function resign(sample: SignedSample, donor: SignedSample, dice?: Dice): Uint8Array {
  if (!forms.has(sample)) forms.set(sample, formOf(sample));
  const { tree, signed, signature } = forms.get(sample)!;
  signed.body = dice ? mutateBer(contentsOf(sample), dice, contentsOf(donor)) : contentsOf(sample);
  const value = sample.key.sign(asn1.encodeElement(sample.signedBytes[0], signed.body));
  signature.body = signature.tag === TAG_BIT_STRING ? asBits(value) : value;
  return writeTree(tree);
}
