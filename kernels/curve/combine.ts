// Double-scalar multiplication, for signature verification. It runs in variable time, so its inputs
// must be public.
import { forLoop, type Func, func, i32, local, memory, when, whileLoop } from "../emit/mod.ts";
import { negateIf } from "../field/convert.ts";
import { copy } from "../field/workspace.ts";
import type { Points } from "./points.ts";

/** The wNAF window widths: for the base point, whose table is cached, and for the other point. */
const BASE_WIDTH = 7;
const WIDTH = 5;

/**
 * The address of a little-endian scalar. If `map` is given, it applies an endomorphism to `entry`,
 * and the scalar multiplies the mapped point.
 */
export interface Part {
  readonly scalar: number;
  readonly map?: () => void;
}

/** Turns one multiplication into several with shorter scalars. */
export interface Splitter {
  /** The size of each shorter scalar. */
  readonly bits: number;
  /** Emits the splitting of the scalar at an address. */
  split(scalar: number): Part[];
}

/** Writes a scalar's wNAF: one signed byte for each bit, which is either odd or zero. */
function defineRecode(count: number): Func {
  return func({ digits: "i32", scalar: "i32", width: "i32" }, ({ digits, scalar, width }) => {
    const bit = local(i32.const(0));
    const carry = local(i32.const(0));
    memory.fill(digits, 0, count);
    whileLoop(i32.ltU(bit, count), () => {
      const bits = i32.shrU(i32.load(i32.add(scalar, i32.shrU(bit, 3))), i32.and(bit, 7));
      const digit = local(i32.add(i32.and(bits, i32.sub(i32.shl(1, width), 1)), carry));
      when(i32.and(digit, 1), () => {
        carry.set(i32.shrU(digit, i32.sub(width, 1)));
        i32.store8(i32.add(digits, bit), i32.sub(digit, i32.shl(carry, width)));
        bit.set(i32.add(bit, width));
      }, () => bit.set(i32.add(bit, 1)));
    });
  });
}

/** Sets `entry` to the point times a signed digit, by table lookup. */
function defineFetch({ field, entry, negated }: Points): Func {
  return func({ table: "i32", digit: "i32" }, ({ table, digit }) => {
    const negative = local(i32.shrS(digit, 31));
    const index = i32.shrU(i32.xor(digit, negative), 1);
    copy(entry.address, local(i32.add(table, i32.mul(index, entry.size))), entry.size);
    when(negative, () => negated.forEach((coordinate) => negateIf(field, negative, coordinate)));
  });
}

/**
 * Emits sum = the base point × one scalar + `entry` × another, with the doublings shared. Each
 * scalar has `bits` bits, and is followed in memory by at least four zero bytes.
 */
export function combine(
  points: Points,
  tabulate: Func,
  bits: number,
  baseScalar: number,
  entryScalar: number,
  { bits: partBits, split }: Splitter = { bits, split: (scalar) => [{ scalar }] },
): void {
  const { field: { workspace: { module } }, entry } = points;
  const count = partBits + 1;
  const recode = defineRecode(count);
  const fetch = defineFetch(points);
  const [baseTable, table] = [BASE_WIDTH, WIDTH].map((width) =>
    module.reserve(2 ** (width - 2) * entry.size)
  );

  const hasBaseTable = module.reserve(4);
  tabulate.call(table, 2 ** (WIDTH - 2));
  when(i32.eqz(i32.load(hasBaseTable)), () => {
    points.setBase();
    tabulate.call(baseTable, 2 ** (BASE_WIDTH - 2));
    i32.store(hasBaseTable, 1);
  });

  const terms = [[baseScalar, baseTable, BASE_WIDTH], [entryScalar, table, WIDTH]]
    .flatMap(([whole, table, width]) =>
      split(whole).map(({ scalar, map }) => {
        const digits = module.reserve(count);
        recode.call(digits, scalar, width);
        return { digits, table, map };
      })
    );

  // The engine optimises a small function that is called often sooner than a loop.
  const step = func({ bit: "i32", isEmpty: "i32" }, ({ bit, isEmpty }) => {
    when(i32.eqz(isEmpty), () => points.double.call());
    for (const { digits, table, map } of terms) {
      const digit = local(i32.load8S(bit, digits));
      when(digit, () => {
        fetch.call(table, digit);
        map?.();
        when(isEmpty, () => {
          points.load.call();
          isEmpty.set(0);
        }, () => isEmpty.set(points.addPublic.value()));
      });
    }
    return isEmpty;
  });
  const isEmpty = local(i32.const(1));
  forLoop(count - 1, -1, -1, (bit) => isEmpty.set(step.value(bit, isEmpty)));
  when(isEmpty, points.setIdentity);
}
