import { encodeHex } from "../../core/encoding.ts";
import { isTls13Suite, resolveSuite, type SuiteDescription } from "../../ssl/wire/suites.ts";
import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import {
  allSuites,
  firstVersion,
  isAead,
  keyBits,
  parseCipherList,
  parseTls13Suites,
} from "./cipher_list.ts";

function describe(suite: SuiteDescription): string {
  const { keyExchange, authentication, cipherName, digestName } = suite;
  const cipher = !isAead(suite) ? "AES" : /GCM/.test(cipherName) ? "AESGCM" : "CHACHA20/POLY1305";
  return [
    suite.aliases[0].padEnd(30),
    firstVersion(suite).padEnd(7),
    `Kx=${keyExchange?.replace(/DHE$/, "DH") ?? "any"}`.padEnd(11),
    `Au=${authentication ?? keyExchange ?? "any"}`.padEnd(8),
    `Enc=${cipher}(${keyBits(suite)})`.padEnd(26),
    `Mac=${isAead(suite) ? "AEAD" : digestName.replace("-", "")}`,
  ].join(" ");
}

function formatCode({ code }: SuiteDescription): string {
  const bytes = [code >> 8, code].map((byte) => encodeHex(Uint8Array.of(byte)).toUpperCase());
  return `          0x${bytes[0]},0x${bytes[1]} - `;
}

export const command: Command = defineCommand({
  operands: "[cipher string]",
  flags: {
    v: { help: "Describe each suite" },
    V: { help: "Also give its code point" },
    stdname: { help: "Also give its IANA name" },
    convert: { value: "name", help: "Give OpenSSL's name for an IANA name" },
    s: { help: "List only what a handshake with these options would offer" },
    tls1_2: { help: "With -s: for TLS 1.2 alone" },
    tls1_3: { help: "With -s: for TLS 1.3 alone" },
    srp: { help: "With -s: as if SRP were set up" },
    psk: { help: "Ignored: no supported suite needs a PSK" },
    ciphersuites: { value: "list", help: "The suites of TLS 1.3" },
  },
  run({ flags, operands }, io) {
    if (operands.length > 1) throw usageError("Give at most one cipher string");
    if (flags.convert !== undefined) {
      const suite = allSuites().find(({ name }) => name === flags.convert);
      return io.print(`OpenSSL cipher name: ${suite?.aliases[0] ?? "(NONE)"}\n`);
    }
    const isOffered = (suite: SuiteDescription): boolean =>
      !(isTls13Suite(suite) ? flags.tls1_2 : flags.tls1_3) &&
      (flags.srp || suite.keyExchange !== "SRP");
    const suites = [
      ...parseTls13Suites(flags.ciphersuites),
      ...parseCipherList(operands[0] ?? "DEFAULT").suites,
    ].filter((suite) =>
      (!flags.s || isOffered(suite)) && (!io.algorithms || resolveSuite(suite, io.algorithms))
    );
    if (!flags.v && !flags.V && !flags.stdname) {
      return io.print(`${suites.map(({ aliases }) => aliases[0]).join(":")}\n`);
    }
    for (const suite of suites) {
      const standardName = flags.stdname ? `${suite.name.padEnd(45)} - ` : "";
      io.print(`${flags.V ? formatCode(suite) : ""}${standardName}${describe(suite)}\n`);
    }
  },
});
