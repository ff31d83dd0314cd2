// Holds docs/limits.md to the code: each default is where the refusals begin, and its option moves it.
import { assert, assertEquals } from "@std/assert";
import { readProjectFile, test } from "../harness.ts";
import { isRefused, MiB, sizePast } from "./limit.ts";
import { allLimits } from "./limits.ts";

for (const limit of allLimits()) {
  test(`limit: ${limit.title}`, async () => {
    const { value, option, margin = 0 } = limit;
    const past = await limit.prepare(sizePast(limit));
    assert(await isRefused(limit, past), "input past the limit is not refused");
    if (limit.isCostly) return;
    const within = await limit.prepare(Math.floor(value * (1 - margin)));
    assert(!await isRefused(limit, within), "input within the limit is refused");
    if (!option) return;
    assert(!await isRefused(limit, () => past({ [option]: 2 * value })), "it cannot be raised");
    for (const wrong of [NaN, -1, "many" as never]) {
      const isInvalid = await isRefused(
        { ...limit, code: "INVALID_ARGUMENT", says: "" },
        () => past({ [option]: wrong }),
      );
      assert(isInvalid, `${wrong} passes for a limit`);
    }
  });
}

function valueOf(cell: string): number {
  const [, digits, unit] = /^([\d,]+) ?(MiB|GiB|Mi)?/.exec(cell) ?? [];
  return Number(digits?.replaceAll(",", "")) * (unit ? unit === "GiB" ? 1024 * MiB : MiB : 1);
}

test("the manual states each limit with its default and its option", async () => {
  const manual = new TextDecoder().decode(await readProjectFile("docs/limits.md"));
  const rows = manual.split("\n").map((line) => line.split("|").map((cell) => cell.trim()));
  for (const { title, value, option } of allLimits()) {
    const [, , stated = "", raisedBy = ""] = rows.find((cells) => cells[1] === title) ?? [];
    assertEquals([valueOf(stated), /`(max\w+)`/.exec(raisedBy)?.[1]], [value, option], title);
  }
});
