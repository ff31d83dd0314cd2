import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import { opensslFolder } from "../shared/openssl_folder.ts";
import { currentProcess } from "../system.ts";

/** `tinsel info`. */
export const command: Command = defineCommand({
  flags: {
    configdir: { help: "The folder of the system's openssl.cnf" },
    enginesdir: { help: "The folder of engines, which Tinsel does not have" },
    modulesdir: { help: "The default folder of providers, which Tinsel does not have" },
    dsoext: { help: "The extension of a provider's file" },
    dirnamesep: { help: "The directory separator" },
    listsep: { help: "The separator in a list of paths" },
    seeds: { help: "The source of randomness" },
    cpusettings: { help: "The processor's settings, which Tinsel does not have" },
  },
  run({ flags, given }, io): void {
    const { sep, delimiter } = currentProcess().getBuiltinModule("node:path");
    const answers = {
      configdir: opensslFolder(io),
      enginesdir: "N/A",
      modulesdir: "N/A",
      dsoext: ".js",
      dirnamesep: sep,
      listsep: delimiter,
      seeds: "os-specific",
      cpusettings: "N/A",
    };
    const asked = given.map(([name]) => name).filter((name) => Object.hasOwn(answers, name));
    if (asked.length !== 1) throw usageError("Ask for one item, such as -configdir");
    io.print(`${answers[asked[0] as keyof typeof flags]}\n`);
  },
});
