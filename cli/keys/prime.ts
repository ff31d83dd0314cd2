import { isPrimeAsync } from "../../bn/primality.ts";
import { generatePrimeAsync } from "../../bn/prime.ts";
import { bigIntToHex, decimalToBigInt, hexToBigInt } from "../../bn/text.ts";
import { type Command, defineCommand } from "../command.ts";
import { integerFlag, usageError } from "../flags.ts";
import { withProgress } from "../progress.ts";

export const command: Command = defineCommand({
  flags: {
    generate: { help: "Make a prime in place of testing one" },
    bits: { value: "number", help: "The size of the prime to make" },
    safe: { help: "Make a safe prime" },
    hex: { help: "Read or write hexadecimal" },
    checks: { value: "number", help: "More Miller-Rabin rounds than the 64 that always run" },
  },
  operands: "[number...]",
  async run({ flags, operands }, io) {
    const rounds = integerFlag("checks", flags.checks, 1);
    if (flags.generate === operands.length > 0) {
      throw usageError("Give either numbers to test, or -generate");
    }
    if (flags.generate) {
      const bits = integerFlag("bits", flags.bits, 2);
      if (bits === undefined) throw usageError("Give the size of the prime with -bits");
      const prime = await withProgress(
        io,
        "Searching",
        (shown) => generatePrimeAsync(bits, { safe: flags.safe, rounds, ...shown }),
      );
      io.print(`${flags.hex ? bigIntToHex(prime) : prime}\n`);
    }
    for (const text of operands) {
      // OpenSSL stops at the first character that is not a digit.
      const start = io.asOpenssl ? (flags.hex ? /^-?[\da-f]+/i : /^-?\d+/).exec(text) : null;
      const number = (flags.hex ? hexToBigInt : decimalToBigInt)(start?.[0] ?? text);
      const prime = await withProgress(
        io,
        "Testing",
        (shown) => isPrimeAsync(number, { rounds, ...shown }),
      );
      io.print(`${number.toString(16).toUpperCase()} (${text}) ${prime ? "is" : "is not"} prime\n`);
    }
  },
});
