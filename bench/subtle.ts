// Our `subtle` beside the runtime's own, with no back end pinned. Deno also runs it in workerd.
import { cleanUp, runOk } from "../tests/host.ts";
import { workerdArguments } from "../tests/workerd.ts";
import { printTable, runtime, wanted } from "./harness.ts";
import { measureSubtle, NAMES, type Plan } from "./subtle_work.ts";

const TITLE = "Our subtle beside the runtime's, by the best of 40 turns";
const plan: Plan = { names: NAMES.filter(wanted), rounds: 40, turn: 1 };

printTable(TITLE, await measureSubtle(plan));

if (runtime === "Deno") {
  const source = `import { measureSubtle } from "./bench/subtle_work.ts";
    export default {
      test: async () => console.log(JSON.stringify(await measureSubtle(${JSON.stringify(plan)}))),
    };`;
  const { text, stderr } = runOk("workerd", workerdArguments(source));
  cleanUp();
  printTable(TITLE, JSON.parse(`${text}${stderr}`.match(/\[\[.*\]\]/)![0]), ", in workerd");
}
