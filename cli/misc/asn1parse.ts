import { configValue } from "../../asn1/config.ts";
import { encodingOf, printAsn1 } from "../../asn1/dump.ts";
import { decodeElement } from "../../asn1/element.ts";
import { Asn1Error } from "../../asn1/error.ts";
import { kindOfElement } from "../../asn1/file_kind.ts";
import { printItem } from "../../asn1/format_item.ts";
import { contentsOf, formatAsn1Tag } from "../../asn1/format_string.ts";
import { generateAsn1 } from "../../asn1/generate.ts";
import { ObjectTable } from "../../asn1/objects.ts";
import { decodeSection, pemSections, pemText } from "../../asn1/pem.ts";
import { printedToBytes } from "../../asn1/printed_text.ts";
import { TAG_BOOLEAN, TAG_INTEGER, TAG_NULL, TAG_OID } from "../../asn1/tags.ts";
import { CryptoError } from "../../core/error.ts";
import { type Command, defineCommand } from "../command.ts";
import { choiceFlag, type FlagValues, integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { readConfig } from "../shared/config.ts";

const FLAGS = {
  inform: {
    help: "The input's format: DER, PEM or B64. Default: detected",
    value: "format",
  },
  in: { help: "The input. Default: standard input", value: "file" },
  out: { help: "Write the DER that is parsed", value: "file" },
  noout: { help: "Do not print the structure" },
  offset: { help: "Start this many bytes in", value: "number" },
  length: { help: "Parse this many bytes", value: "number" },
  i: { help: "Indent by depth" },
  oid: { help: "Read more OID names from this file", value: "file" },
  dump: { help: "Show other contents in hex" },
  dlimit: { help: "As -dump, but this many bytes of each at most", value: "number" },
  strparse: {
    help: "Parse the contents of the element at an offset",
    value: "offset",
    repeat: true,
  },
  genstr: { help: "Generate the input from a description", value: "text" },
  genconf: { help: "Generate the input from a config file", value: "file" },
  strictpem: { help: "Require PEM's BEGIN and END lines" },
  item: { help: "Print the input as this type, such as X509", value: "name" },
} as const;

type Values = FlagValues<typeof FLAGS>;

async function generate(flags: Values, objects: ObjectTable, io: Io): Promise<Uint8Array> {
  const config = flags.genconf === undefined ? undefined : await readConfig(flags.genconf, io);
  const description = flags.genstr ?? configValue(config!, "default", "asn1");
  if (description === undefined) throw usageError(`${flags.genconf} has no line "asn1 = …"`);
  return generateAsn1(description, { config, objects });
}

/** Reads the input. For PEM, that is the first block. */
async function read(flags: Values, io: Io): Promise<Uint8Array> {
  const format = choiceFlag("inform", flags.inform, ["DER", "PEM", "B64"]);
  const input = await io.read(flags.in);
  if (format === "DER" && !flags.strictpem) return input;
  if (!flags.strictpem) return encodingOf(input, format !== undefined)[0];
  const [section] = pemSections(pemText(input));
  if (section) return decodeSection(section).der;
  throw new CryptoError("WRONG_FILE_KIND", "The input has no PEM block");
}

/** What `-strparse` parses next: a string's value, or the whole of a structure. */
function drillDown(bytes: Uint8Array, offset: number, io: Io): Uint8Array {
  if (offset <= 0 || offset >= bytes.length) {
    io.warn(`'${offset}' is out of range\n`);
    return bytes;
  }
  const element = decodeElement(bytes.subarray(offset), { allowTrailingData: true });
  if ([TAG_BOOLEAN, TAG_NULL, TAG_OID].includes(element.tag)) {
    throw usageError(`Can't parse ${formatAsn1Tag(element.tag)} type`);
  }
  const contents = contentsOf(element);
  const hasSignByte = element.tag === TAG_INTEGER && contents.length > 1 && contents[0] === 0;
  return hasSignByte ? contents.subarray(1) : contents;
}

function printStructure(der: Uint8Array, flags: Values, objects: ObjectTable, io: Io): void {
  const dump = integerFlag("dlimit", flags.dlimit, 1) ?? flags.dump;
  let text = "";
  const flush = (): void => {
    io.print(printedToBytes(text));
    text = "";
  };
  try {
    printAsn1(der, { objects, indent: flags.i, dump }, (line) => {
      if ((text += `${line}\n`).length > 65536) flush();
    });
  } catch (error) {
    if (error instanceof Asn1Error) {
      text += error.code === "LIMIT_EXCEEDED" ? "BAD RECURSION DEPTH\n" : "Error in encoding\n";
    }
    throw error;
  } finally {
    flush();
  }
}

/** `tinsel asn1parse`. */
export const command: Command = defineCommand({
  flags: FLAGS,
  async run({ flags }, io): Promise<void> {
    const objects = new ObjectTable();
    if (flags.oid !== undefined) objects.addFromFile(await io.read(flags.oid));
    const generates = flags.genstr !== undefined || flags.genconf !== undefined;
    const whole = generates ? await generate(flags, objects, io) : await read(flags, io);
    const inner = flags.strparse.reduce(
      (bytes, offset) => drillDown(bytes, integerFlag("strparse", offset, -Infinity), io),
      whole,
    );
    const offset = integerFlag("offset", flags.offset) ?? 0;
    if (inner.length === 0) throw new CryptoError("TRUNCATED", "The input is empty");
    if (offset >= inner.length) throw usageError(`The offset must be less than ${inner.length}`);
    const der = inner.subarray(offset, offset + (integerFlag("length", flags.length) || Infinity));
    // A part of a private key is as secret as the whole.
    if (flags.out !== undefined) io.output(flags.out, { secret: !isPublic(whole) }).write(der);
    if (flags.noout) return;
    if (flags.item === undefined) return printStructure(der, flags, objects, io);
    io.print(printedToBytes(printItem(der, flags.item, { objects })));
  },
});

function isPublic(der: Uint8Array): boolean {
  try {
    return kindOfElement(decodeElement(der, { allowTrailingData: true })) !== "private key";
  } catch {
    return true;
  }
}
