// The input and the output of `pkeyutl` and of its older spelling `rsautl`.
import { formatAsn1 } from "../../asn1/dump.ts";
import { hexDumpLines } from "../../asn1/printed_text.ts";
import type { FlagValues } from "../flags.ts";
import type { Io } from "../io.ts";

export const OPERAND_FLAGS = {
  in: { value: "file", help: "The input" },
  rev: { help: "Reverse the bytes of the input" },
  inkey: { value: "file", help: "The key, in any format" },
  keyform: { value: "PEM|DER", help: "Ignored: the format is detected" },
  passin: { value: "source", help: "The password of the key" },
  pubin: { help: "The key is a public one" },
  certin: { help: "The key is in a certificate" },
  out: { value: "file", help: "Write to this file" },
  hexdump: { help: "Write a hex dump" },
  asn1parse: { help: "Write an ASN.1 dump" },
} as const;

type OperandFlags = FlagValues<typeof OPERAND_FLAGS>;

export async function readInput(flags: OperandFlags, io: Io): Promise<Uint8Array> {
  const input = await io.read(flags.in);
  return flags.rev ? input.reverse() : input;
}

export function encodeResult(result: Uint8Array, flags: OperandFlags): string | Uint8Array {
  if (flags.asn1parse) return formatAsn1(result, { indent: true, dump: true });
  return flags.hexdump ? hexDumpLines(result, 0).map((line) => `${line}\n`).join("") : result;
}
