import { type Backend, withBackend } from "../../core/backend.ts";
import { CryptoError } from "../../core/error.ts";
import { accelerate } from "../../ffi/accelerate.ts";
import type { SelfTestEvent } from "../../provider/self_test.ts";
import { type Command, defineCommand } from "../command.ts";
import { choiceFlag, usageError } from "../flags.ts";
import { contextFrom, type ProviderFlags } from "../shared/providers.ts";

const BACKENDS: readonly Backend[] = ["native", "wasm", "portable"];

/** `tinsel selftest`. */
export const command: Command = defineCommand({
  flags: {
    backend: { value: "name", help: "Test native, wasm or portable, not the one in use" },
    corrupt_desc: { value: "name", help: "Corrupt the tests of this algorithm, to see them fail" },
    corrupt_type: { value: "type", help: "Corrupt the tests of this type, such as KAT_Digest" },
    quiet: { help: "Show only failures" },
  },
  async run({ flags }, io): Promise<number> {
    const backend = choiceFlag("backend", flags.backend, BACKENDS);
    if (backend === "native" && !await accelerate()) {
      const message = "libcrypto 3 cannot be used. TINSEL_TRACE=backend tells why";
      throw new CryptoError("BACKEND_UNAVAILABLE", message);
    }
    const spoils = flags.corrupt_desc !== undefined || flags.corrupt_type !== undefined;
    const fits = (wanted: string | undefined, actual: string): boolean =>
      (wanted ?? actual).toLowerCase() === actual.toLowerCase();
    let spoiled = false;
    function onSelfTest({ phase, type, description }: SelfTestEvent): boolean {
      if (phase === "Fail" || (phase === "Pass" && !flags.quiet)) {
        io.print(`${description} : (${type}) : ${phase}\n`);
      }
      const spoil = phase === "Corrupt" && spoils && fits(flags.corrupt_desc, description) &&
        fits(flags.corrupt_type, type);
      spoiled ||= spoil;
      return !spoil;
    }
    const common = flags as unknown as ProviderFlags;
    const provider = common.provider.length > 0 ? common.provider : ["default", "legacy"];
    using context = await contextFrom({ ...common, provider }, onSelfTest);
    const failures = context.providers().filter((each) => {
      const passed = backend ? withBackend(backend, () => each.selfTest()) : each.selfTest();
      const verdict = !passed ? "FAILED" : each.provider.selfTest ? "passed" : "has no self tests";
      if (!passed || !flags.quiet) io.print(`Provider ${each.name}: ${verdict}\n`);
      return !passed;
    });
    if (spoils && !spoiled) throw usageError("No test has that description and type");
    return Number(failures.length > 0);
  },
});
