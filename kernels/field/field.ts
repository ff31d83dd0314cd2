import { mod } from "../../bn/modular.ts";
import { type Func, func, local, type Operand, scope, times, type Value } from "../emit/mod.ts";
import { type Block, Element, type Slot, Variable } from "./element.ts";
import { type Layout, layoutOf, limbsOf, loadLimb, storeLimb } from "./layout.ts";
import { centringOffsets, lazySum, reducedSum, reducedTop } from "./linear.ts";
import { loopedProduct } from "./looped_product.ts";
import { emitter, type Machine, Overflow, prover, type Range, rangeOf } from "./machine.ts";
import { type Output, product } from "./product.ts";
import { wideEmitter, wideProver } from "./wide_machine.ts";
import { vectorSize, type Workspace } from "./workspace.ts";

/** Limb arithmetic that computes one number from its operands. */
type Routine = <Word>(machine: Machine<Word>, operands: Word[][], output: Output<Word>) => void;

/** A call that is proved not to overflow, and the ranges of its result. */
interface Step {
  readonly ranges: Range[];
  emit(target: Operand): void;
}

/** A variable's limb ranges: after carry propagation, or after a few additions or subtractions. */
export type Bound = "carried" | "signed";

const PRODUCTS = ["square", "multiply"];
/** How many limbs fit in x86-64's registers, along with a column's sum. */
const REGISTER_LIMBS = 9;

function within(ranges: Range[], limits: Range[]): boolean {
  return ranges.every(([min, max], i) => min >= limits[i][0] && max <= limits[i][1]);
}

/**
 * Compiles formulas modulo a prime into calls of routines that are unrolled for it. It follows the
 * range of every limb, and reduces only where a word could otherwise overflow.
 */
export class Field {
  readonly workspace: Workspace;
  readonly layout: Layout;
  /** The size of an element in memory, in bytes. */
  readonly size: number;
  readonly #functions = new Map<string, Func>();
  readonly #constants = new Map<bigint, Variable>();
  readonly #sink: number;
  #inlining = false;

  /** Pass the goal `"size"` for a field that no inner loop uses. It then has 32-bit limbs. */
  constructor(
    workspace: Workspace,
    modulus: bigint,
    goal: "speed" | "size" = "speed",
    layout: Layout = layoutOf(modulus, goal === "speed" && workspace.module.isWide),
  ) {
    this.workspace = workspace;
    this.layout = layout;
    this.size = layout.limbSize * layout.count;
    this.#sink = workspace.allocate(8);
    if (goal === "size" && !this.layout.folds) {
      this.#functions.set("multiply", loopedProduct(workspace, this.layout));
    }
  }

  /** Whether its limbs have 64 bits. */
  get isWide(): boolean {
    return this.layout.limbSize === 8;
  }

  /** The range of each limb under a bound. */
  rangesOf(bound: Bound): Range[] {
    const { count, width, modulus } = this.layout;
    const unit = 1n << BigInt(width);
    const top = limbsOf(this.layout, modulus)[count - 1];
    return bound === "carried"
      ? times(count, (i) => i < count - 1 ? [0n, unit - 1n] : [-top, 2n * top])
      : times(count, (i) => i < count - 1 ? [-unit, unit] : [-4n * top, 4n * top]);
  }

  /** A variable, in new memory or at an address. */
  variable(bound: Bound = "carried", address?: Operand): Variable {
    address ??= this.workspace.allocate(this.size);
    return new Variable({ address, ranges: this.rangesOf(bound) });
  }

  /** Allocates adjacent variables. */
  block(...bounds: Bound[]): Block {
    const size = vectorSize(bounds.length * this.size);
    const address = this.workspace.allocate(size);
    const variables = bounds.map((bound, i) => this.variable(bound, address + i * this.size));
    return { address, size, variables };
  }

  /** A constant. */
  constant(value: bigint): Variable {
    return this.literal(mod(value * this.layout.radix, this.layout.modulus));
  }

  /** A constant whose limbs hold exactly `value`, without conversion to Montgomery form. */
  literal(value: bigint): Variable {
    if (!this.#constants.has(value)) {
      const limbs = limbsOf(this.layout, value);
      const words = this.isWide ? BigInt64Array.from(limbs) : Int32Array.from(limbs, Number);
      const address = this.workspace.module.data(words);
      const ranges = limbs.map((limb): Range => [limb, limb]);
      this.#constants.set(value, new Variable({ address, ranges }));
    }
    return this.#constants.get(value)!;
  }

  /** Returns the function of this name, and defines it on first use. */
  routine(name: string, define: () => Func): Func {
    if (!this.#functions.has(name)) this.#functions.set(name, define());
    return this.#functions.get(name)!;
  }

  /**
   * Defines a function of an inner loop. In a small field, additions take much of the time, so they
   * are inlined: their addresses are then constants and need no bounds check.
   */
  hot(write: () => void): Func {
    this.#inlining = this.layout.count <= REGISTER_LIMBS;
    const defined = func({}, write);
    this.#inlining = false;
    return defined;
  }

  /** a × b, stored in `target` if one is given. */
  multiply(a: Element, b: Element, target?: Variable): Element {
    return this.#product([a, b], target);
  }

  /** a², stored in `target` if one is given. */
  square(a: Element, target?: Variable): Element {
    return this.#product([a], target);
  }

  /** Stores an element. */
  set(target: Variable, element: Element): Variable {
    const lazy = this.#lazy(element);
    const step = lazy && within(lazy.ranges, target.slot.ranges) ? lazy : this.#reduced(element);
    if (!within(step.ranges, target.slot.ranges)) throw new Overflow();
    step.emit(target.slot.address);
    return target;
  }

  /** A copy in new memory, with carried limbs and a value from about 0 to about the modulus. */
  reduce(element: Element): Slot {
    return this.#run(this.#reduced(element));
  }

  #run({ ranges, emit }: Step, address: Operand = this.workspace.allocate(this.size)): Slot {
    emit(address);
    return { address, ranges };
  }

  #product(operands: Element[], target?: Variable): Element {
    const name = PRODUCTS[operands.length - 1];
    const routine: Routine = (machine, words, output) =>
      product(machine, this.layout, words, output);
    const magnitude = (element: Element): number =>
      this.#lazy(element)?.ranges.reduce((sum, [min, max]) => sum + Number(max - min), 0) ??
        Number.MAX_VALUE;
    const fits = (): boolean => {
      const ranges = operands.map((each) => this.#lazy(each)?.ranges);
      return ranges.every((each) => each !== undefined) &&
        this.#prove(routine, ranges, this.isWide) !== undefined;
    };
    for (const operand of operands.toSorted((a, b) => magnitude(b) - magnitude(a))) {
      if (fits()) break;
      if (operand instanceof Variable) throw new Overflow();
      operand.terms = [[this.reduce(operand), 1n]];
    }
    const step = this.#step(name, routine, operands.map((each) => this.#slotOf(each)), this.isWide);
    if (!step) throw new Overflow();
    if (target && within(step.ranges, target.slot.ranges)) {
      step.emit(target.slot.address);
      return target;
    }
    const result = new Element([[this.#run(step), 1n]]);
    return target ? this.set(target, result) : result;
  }

  /** Computes a sum, unless it is in memory already. */
  #slotOf(element: Element): Slot {
    if (element.terms.length > 1 || element.terms[0][1] !== 1n) {
      element.terms = [[this.#run(this.#lazy(element)!), 1n]];
    }
    return element.terms[0][0];
  }

  #lazy({ terms }: Element): Step | undefined {
    const slots = terms.map(([slot]) => slot);
    const factors = terms.map(([, factor]) => factor);
    const offsets = String(factors) === "1"
      ? times(this.layout.count, () => 0n)
      : centringOffsets(this.layout, slots.map(({ ranges }) => ranges), factors);
    const routine: Routine = (machine, words, output) =>
      lazySum(machine, words, factors, offsets, output);
    return this.#step(`sum ${factors} ${offsets}`, routine, slots, false);
  }

  #reduced({ terms }: Element): Step {
    const slots = terms.map(([slot]) => slot);
    const factors = terms.map(([, factor]) => factor);
    const routine: Routine = (machine, words, output) =>
      reducedSum(machine, this.layout, words, factors, output);
    const top = reducedTop(this.layout, slots.map(({ ranges }) => ranges), factors);
    let step = this.#step(`reduce ${factors}`, routine, slots, false, top);
    if (this.isWide) step ??= this.#step(`reduce wide ${factors}`, routine, slots, true, top);
    if (!step) throw new Overflow();
    return step;
  }

  /** The ranges of a routine's result, or undefined if a word or a stored limb might overflow. */
  #prove(routine: Routine, operands: Range[][], wide: boolean, top?: Range): Range[] | undefined {
    const ranges: Range[] = [];
    try {
      if (wide) {
        const { machine, limb, word } = wideProver(this.layout.width);
        // A top limb that is known to be small is right even if its parts wrap around when joined.
        const isKnown = (i: number): boolean => top !== undefined && i === this.layout.count - 1;
        const limbs = operands.map((each) => each.map(limb));
        routine(machine, limbs, (i, result) => ranges[i] = isKnown(i) ? top! : word(result));
      } else {
        routine(prover, operands, (i, range) => ranges[i] = range);
      }
      return (top ? ranges.with(-1, top) : ranges).map((range) =>
        rangeOf(range, 8 * this.layout.limbSize)
      );
    } catch (error) {
      if (!(error instanceof Overflow)) throw error;
    }
  }

  /** `wide` selects the wide-arithmetic machine, whose products have 128 bits. */
  #step(
    name: string,
    routine: Routine,
    operands: Slot[],
    wide: boolean,
    top?: Range,
  ): Step | undefined {
    const ranges = this.#prove(routine, operands.map((slot) => slot.ranges), wide, top);
    const emit = (target: Operand): void => {
      const addresses = [target, ...operands.map((slot) => slot.address)];
      if (this.#inlining && !PRODUCTS.includes(name)) {
        return scope(() => this.#emit(routine, addresses, wide));
      }
      const parameters = Object.fromEntries(addresses.map((_, i) => [`at${i}`, "i32" as const]));
      const define = (): Func =>
        func(
          parameters,
          (given) => this.#emit(routine, Object.values(given), wide, name === "multiply"),
        );
      this.routine(name, define).call(...addresses);
    };
    return ranges && { ranges, emit };
  }

  /** No limb is stored before the last is loaded, so the target may be one of the operands. */
  #emit(
    routine: Routine,
    [target, ...sources]: Operand[],
    wide: boolean,
    isMultiply = false,
  ): void {
    const { layout } = this;
    // If even one factor does not fit in the registers, reloading the other is faster than spilling
    // it.
    const rereads = isMultiply && layout.count > REGISTER_LIMBS;
    const operands = sources.map((source, index) =>
      times(layout.count, (i) => loadLimb(layout, source, i)).map((limb) =>
        rereads && index > 0 ? limb : local(limb)
      )
    );
    const results: Value[] = [];
    const store = (i: number, limb: Value): void => storeLimb(layout, target, i, limb);
    const output: Output<Value> = rereads ? (i, limb) => results[i] = local(limb) : store;
    if (wide) {
      const { machine, limb, word } = wideEmitter(layout.width, this.#sink);
      routine(
        machine,
        operands.map((each) => each.map(limb)),
        (i, result) => output(i, word(result)),
      );
    } else {
      routine(emitter(this.#sink), operands, output);
    }
    results.forEach((limb, i) => store(i, limb));
  }
}
