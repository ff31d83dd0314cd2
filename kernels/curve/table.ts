import { forLoop, type Func, func, i32, local, times, type Value } from "../emit/mod.ts";
import type { Variable } from "../field/element.ts";
import { invert } from "../field/invert.ts";
import { copy } from "../field/workspace.ts";
import type { Points } from "./points.ts";

/** The maximum number of entries in a table. */
const MAX_COUNT = 32;

/**
 * Defines `tabulate(table, count)`, which writes the first `count` odd multiples of `entry`. The
 * point is public, so the table and the memory in which it is prepared need no wiping.
 */
export function defineTabulate(points: Points): Func {
  const { field, sum, entry } = points;
  const rowSize = 4 * field.size;
  const rows = field.workspace.module.reserve(MAX_COUNT * rowSize);
  const saved = field.workspace.allocate(sum.size);
  const running = field.variable();
  /** One multiple's X, Y and Z, and the product of the Z of all earlier multiples. */
  const row = (index: Value): Variable[] => {
    const start = local(i32.add(i32.mul(index, rowSize), rows));
    return times(4, (i) => field.variable("carried", i32.add(start, i * field.size)));
  };

  return func({ table: "i32", count: "i32" }, ({ table, count }) => {
    points.load.call();
    copy(saved, sum.address, sum.size);
    points.double.call();
    points.normalize.call();
    copy(sum.address, saved, sum.size);

    field.set(running, field.constant(1n));
    forLoop(0, count, 1, (index) => {
      const [x, y, z, before] = row(index);
      [x, y, z].forEach((coordinate, i) => field.set(coordinate, sum.variables[i]));
      field.set(before, running);
      field.multiply(running, z, running);
      points.add.call();
    });

    // Batch inversion (Montgomery's trick): one inversion normalises every entry.
    field.set(running, invert(field, running));
    forLoop(i32.sub(count, 1), -1, -1, (index) => {
      const [x, y, z, before] = row(index);
      points.setEntry(x, y, field.multiply(running, before));
      field.multiply(running, z, running);
      copy(local(i32.add(table, i32.mul(index, entry.size))), entry.address, entry.size);
    });
  });
}
