// WOTS+, XMSS and FORS (FIPS 205 §5, §6 and §8), on the values of one key.
import type { Work } from "../../core/work.ts";
import {
  Address,
  FORS_PRF,
  FORS_ROOTS,
  FORS_TREE,
  TREE,
  WOTS_HASH,
  WOTS_PK,
  WOTS_PRF,
} from "./address.ts";
import { bytesOf, type Chain, runChains, type TreeHash } from "./kernel.ts";
import type { SlhParameters } from "./parameters.ts";

/** The steps from a chain's secret value to its public one. */
const CHAIN_STEPS = 15;
/** How many leaves of FORS are made at once. Every key has more chains, and every tree more leaves. */
const FORS_BATCH = 32;
/** How many leaves are made between two pauses: some thousands of hashes. */
const XMSS_LEAVES_PER_STEP = 8, FORS_LEAVES_PER_STEP = 1024;

/** Algorithm 4: the first `count` big-endian digits of `bits` bits each. */
function digitsOf(bytes: Uint8Array, bits: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => {
    const at = i * bits >> 3;
    const window = bytes[at] << 16 | (bytes[at + 1] ?? 0) << 8 | (bytes[at + 2] ?? 0);
    return window >> 24 - bits - (i * bits & 7) & (1 << bits) - 1;
  });
}

/** Algorithm 7: how far along each chain a WOTS+ signature lies. The last three are a checksum. */
function chainLengths(message: Int32Array): number[] {
  const digits = digitsOf(bytesOf(message), 4, 8 * message.length);
  const sum = digits.reduce((total, digit) => total + CHAIN_STEPS - digit, 0);
  return [...digits, sum >> 8, sum >> 4 & 15, sum & 15];
}

/** One Merkle tree, and the leaf of it that signs. */
interface Tree {
  readonly type: number;
  readonly keyPair: number;
  readonly height: number;
  /** The index of its first leaf. FORS numbers the leaves of all its trees in one row. */
  readonly offset: number;
  readonly leaf: number;
}

/** Hands out the next `count` values of a signature, to read or to fill. */
export type Cursor = (count: number) => Int32Array;

/** One operation's walk through the hypertree. A value is n bytes, seen as words. */
export class Trees {
  readonly address: Address = new Address();
  /** The root of the last tree. The next tree signs it. */
  readonly root: Int32Array;
  readonly #parameters: SlhParameters;
  readonly #hasher: TreeHash;
  readonly #secretSeed: Int32Array;
  /** The values of a key's chains, and a chain on each. The first also make the leaves of FORS. */
  readonly #row: Int32Array;
  readonly #chains: Chain[];
  readonly #forsBatch: Chain[];
  readonly #forsRoots: Int32Array;
  /** The nodes that wait for their siblings; a view of each, and of each with the next. */
  readonly #stack: Int32Array;
  readonly #nodes: Int32Array[];
  readonly #pairs: Int32Array[];
  #leaves = 0;

  /** Copies `secretSeed`, which verification does not need. */
  constructor(parameters: SlhParameters, hasher: TreeHash, secretSeed?: Uint8Array) {
    const size = parameters.n / 4, depth = Math.max(parameters.height, parameters.forsHeight) + 1;
    const views = (of: Int32Array, count: number, width: number): Int32Array[] =>
      Array.from({ length: count }, (_, i) => of.subarray(i * size, (i + width) * size));
    this.#parameters = parameters;
    this.#hasher = hasher;
    this.#secretSeed = new Int32Array(size);
    if (secretSeed) bytesOf(this.#secretSeed).set(secretSeed);
    this.root = new Int32Array(size);
    this.#row = new Int32Array(parameters.chains * size);
    this.#chains = views(this.#row, parameters.chains, 1)
      .map((value) => ({ value, row: 0, column: 0, steps: 0 }));
    this.#forsBatch = this.#chains.slice(0, FORS_BATCH);
    this.#forsRoots = new Int32Array(parameters.forsTrees * size);
    this.#stack = new Int32Array(depth * size);
    this.#nodes = views(this.#stack, depth, 1);
    this.#pairs = views(this.#stack, depth - 1, 2);
  }

  /** Sets the chains' values to secrets: those of a WOTS+ key, or of FORS from the leaf `first` on. */
  #makeSecrets(type: number, keyPair: number, chains: Chain[], first = 0): void {
    chains.forEach((chain, i) => {
      chain.value.set(this.#secretSeed);
      chain.row = type === WOTS_PRF ? i : 0;
      chain.column = type === WOTS_PRF ? 0 : first + i;
      chain.steps = 1;
    });
    runChains(this.#hasher, this.address.set(type, keyPair, 0, 0), chains);
  }

  /** Moves each chain of a WOTS+ key from one step to another: by default, from end to end. */
  #advance(keyPair: number, { from, to }: { from?: number[]; to?: number[] } = {}): void {
    this.#chains.forEach((chain, i) => {
      chain.row = i;
      chain.column = from?.[i] ?? 0;
      chain.steps = (to?.[i] ?? CHAIN_STEPS) - chain.column;
    });
    runChains(this.#hasher, this.address.set(WOTS_HASH, keyPair, 0, 0), this.#chains);
  }

  #joinChains(keyPair: number, output: Int32Array): void {
    this.#hasher.hash(this.address.set(WOTS_PK, keyPair, 0, 0), this.#row, output);
  }

  /** Algorithm 6. */
  #xmssLeaf(keyPair: number, output: Int32Array): void {
    this.#makeSecrets(WOTS_PRF, keyPair, this.#chains);
    this.#advance(keyPair);
    this.#joinChains(keyPair, output);
  }

  /** Algorithm 15, for the leaves of a tree in their order. */
  #forsLeaf({ keyPair, offset }: Tree, index: number, output: Int32Array): void {
    if (index % FORS_BATCH === 0) {
      this.#makeSecrets(FORS_PRF, keyPair, this.#forsBatch, offset + index);
      runChains(this.#hasher, this.address.set(FORS_TREE, keyPair, 0, 0), this.#forsBatch);
    }
    output.set(this.#forsBatch[index % FORS_BATCH].value);
  }

  /** Algorithm 14. */
  #forsSecret(keyPair: number, index: number, output: Int32Array): void {
    this.#hasher.hash(this.address.set(FORS_PRF, keyPair, 0, index), this.#secretSeed, output);
  }

  /** The node `level` above the leaf `index`: from its two children, or a FORS leaf from its secret. */
  #node(tree: Tree, level: number, index: number, input: Int32Array, output: Int32Array): void {
    const address = this.address.set(tree.type, tree.keyPair, level, tree.offset + index >> level);
    this.#hasher.hash(address, input, output);
  }

  /** Adds a leaf at `depth` of the stack, joins what siblings there are, and gives the next depth. */
  #grow(tree: Tree, index: number, depth: number, path: Int32Array): number {
    const top = this.#nodes[depth];
    if (tree.type === TREE) this.#xmssLeaf(index, top);
    else this.#forsLeaf(tree, index, top);
    for (let level = 0;; level++, depth--) {
      const isOnPath = (index ^ tree.leaf) >> level === 1;
      if (isOnPath) path.set(this.#nodes[depth], level * top.length);
      if ((index >> level & 1) === 0) return depth + 1;
      this.#node(tree, level + 1, index, this.#pairs[depth - 1], this.#nodes[depth - 1]);
    }
  }

  /** Algorithms 9 and 15: computes every node, and keeps the root and the siblings above the leaf. */
  *#build(tree: Tree, path: Int32Array): Work<void> {
    const stride = tree.type === TREE ? XMSS_LEAVES_PER_STEP : FORS_LEAVES_PER_STEP;
    const count = 1 << tree.height;
    for (let first = 0, depth = 0; first < count; first += stride) {
      const end = Math.min(first + stride, count);
      for (let index = first; index < end; index++) depth = this.#grow(tree, index, depth, path);
      this.#hasher.wipe();
      yield { stage: "leaves", done: this.#leaves += end - first };
    }
    this.root.set(this.#nodes[0]);
  }

  /** Algorithms 11 and 17: takes `root` from a leaf up to the root that the path leads to. */
  #climb(tree: Tree, next: Cursor): void {
    for (let level = 0; level < tree.height; level++) {
      const side = tree.leaf >> level & 1;
      this.#nodes[side].set(this.root);
      this.#nodes[1 - side].set(next(1));
      this.#node(tree, level + 1, tree.leaf, this.#pairs[0], this.root);
    }
  }

  #xmssTree(leaf: number): Tree {
    return { type: TREE, keyPair: 0, height: this.#parameters.height, offset: 0, leaf };
  }

  #forsTrees(keyPair: number, message: Uint8Array): Tree[] {
    const { forsHeight: height, forsTrees } = this.#parameters;
    return digitsOf(message, height, forsTrees)
      .map((leaf, i) => ({ type: FORS_TREE, keyPair, height, offset: i << height, leaf }));
  }

  #joinForsRoots(keyPair: number): void {
    this.#hasher.hash(this.address.set(FORS_ROOTS, keyPair, 0, 0), this.#forsRoots, this.root);
  }

  /** Sets `root` to that of the current XMSS tree. */
  *buildXmss(): Work<void> {
    yield* this.#build(this.#xmssTree(0), new Int32Array(this.#stack.length));
  }

  /** Algorithm 10: signs `root` with a leaf of the current tree, and moves on to that tree's root. */
  *signXmss(leaf: number, next: Cursor): Work<void> {
    this.#makeSecrets(WOTS_PRF, leaf, this.#chains);
    this.#advance(leaf, { to: chainLengths(this.root) });
    next(this.#chains.length).set(this.#row);
    yield* this.#build(this.#xmssTree(leaf), next(this.#parameters.height));
  }

  /** Algorithms 8 and 11: moves on to the root that a signature of `root` implies. */
  followXmss(leaf: number, next: Cursor): void {
    this.#row.set(next(this.#chains.length));
    this.#advance(leaf, { from: chainLengths(this.root) });
    this.#joinChains(leaf, this.root);
    this.#climb(this.#xmssTree(leaf), next);
  }

  /** Algorithm 16: signs a digest, and sets `root` to the FORS public key. */
  *signFors(keyPair: number, message: Uint8Array, next: Cursor): Work<void> {
    for (const [i, tree] of this.#forsTrees(keyPair, message).entries()) {
      this.#forsSecret(keyPair, tree.offset + tree.leaf, next(1));
      yield* this.#build(tree, next(tree.height));
      this.#forsRoots.set(this.root, i * this.root.length);
    }
    this.#joinForsRoots(keyPair);
  }

  /** Algorithm 17: sets `root` to the FORS public key that a signature implies. */
  followFors(keyPair: number, message: Uint8Array, next: Cursor): void {
    for (const [i, tree] of this.#forsTrees(keyPair, message).entries()) {
      this.#node(tree, 0, tree.leaf, next(1), this.root);
      this.#climb(tree, next);
      this.#forsRoots.set(this.root, i * this.root.length);
    }
    this.#joinForsRoots(keyPair);
  }

  /** Wipes the seed, and what was derived from it. */
  [Symbol.dispose](): void {
    for (const secret of [this.#secretSeed, this.#row, this.#stack]) secret.fill(0);
    this.#hasher.wipe();
  }
}
