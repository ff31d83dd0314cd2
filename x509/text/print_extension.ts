import { printAsn1 } from "../../asn1/dump.ts";
import { type ObjectOptions, objectsOf } from "../../asn1/objects.ts";
import { hexDumpLines, printedToText } from "../../asn1/printed_text.ts";
import { requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { refuseLostOptions, unlessIndex } from "../../core/options.ts";
import { decodeLatin1 } from "../../core/text.ts";
import type { Extension } from "../extension_types.ts";
import { otherPrinters } from "./print_other_extensions.ts";
import { resourcePrinters } from "./print_resources.ts";
import { type ExtensionPrinter, MARGIN, standardPrinters } from "./print_standard_extensions.ts";
import { indented, spaces } from "./print_values.ts";

/** How extensions are printed. */
export interface FormatExtensionOptions extends ObjectOptions {
  /**
   * How to print an unknown or malformed extension: its printable bytes, an error note, its ASN.1
   * or a hex dump. These are `-certopt`'s `ext_default`, `ext_error`, `ext_parse` and `ext_dump`.
   * Default: `"text"`.
   */
  readonly unknownExtensions?: "text" | "error" | "parse" | "dump";
}

let printers: Map<string, ExtensionPrinter> | undefined;

/** Returns undefined instead of throwing a `CryptoError`, since malformed data is printed too. */
export function unlessMalformed<T>(print: () => T): T | undefined {
  try {
    return print();
  } catch (error) {
    if (error instanceof CryptoError) return undefined;
    throw error;
  }
}

function printUnknown(
  value: Uint8Array,
  known: boolean,
  indent: number,
  options: FormatExtensionOptions,
): string {
  const asText = (): string => spaces(indent) + decodeLatin1(value).replace(/[^ -~\r\n]/g, ".");
  switch (options.unknownExtensions) {
    case "error":
      return spaces(indent) + (known ? "<Parse Error>" : "<Not Supported>");
    case "dump":
      return hexDumpLines(value, indent).map((line) => `${line}\n`).join("");
    case "parse": {
      let text = "";
      const dump = { objects: options.objects, indent: true, dump: true };
      const whole = unlessMalformed(
        () => (printAsn1(value, dump, (line) => text += `${line}\n`), true),
      );
      return whole ? text : `${text}Error in encoding\n${asText()}`;
    }
    default:
      return asText();
  }
}

/** The heading and the value of an extension, as printed text. */
export function printExtension(
  extension: Extension,
  indent: number,
  options: FormatExtensionOptions,
): string {
  printers ??= new Map([...standardPrinters(), ...otherPrinters(), ...resourcePrinters()]);
  const value = requireBytes(extension?.value, "value of an extension");
  const print = printers.get(extension.oid);
  const text = print && unlessMalformed(() => print(value, { objects: options.objects }));
  const body = text === undefined
    ? printUnknown(value, print !== undefined, indent + 4, options)
    // A continuation line of hex, after a backslash, is not indented.
    : indented(text, indent + 4).replace(/(?<=[\dA-F]{70}\\\n) +(?=[\dA-F]+(\\|$))/gm, "")
      .replaceAll(MARGIN, spaces(indent + 4));
  const name = objectsOf(options).nameOf(extension.oid);
  return `${spaces(indent)}${name}: ${extension.critical ? "critical" : ""}\n${body}\n`;
}

/** Extensions under a title, or nothing if there are none. */
export function printExtensions(
  title: string,
  extensions: readonly Extension[],
  indent: number,
  options: FormatExtensionOptions,
): string {
  if (extensions.length === 0) return "";
  return `${spaces(indent)}${title}:\n` +
    extensions.map((extension) => printExtension(extension, indent + 4, options)).join("");
}

/**
 * Prints one extension as `openssl x509 -ext` does: a line with its name, and its value below.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { encodeExtensions, formatExtension } from "@tinsel/crypto/x509";
 *
 * const [extension] = encodeExtensions({ basicConstraints: { ca: true } });
 * assertEquals(formatExtension(extension), "X509v3 Basic Constraints: critical\n    CA:TRUE\n");
 * ```
 */
export function formatExtension(
  extension: Extension,
  options: FormatExtensionOptions = {},
): string {
  options = refuseLostOptions(unlessIndex(options), { unknownExtensions: 1, objects: 1 });
  return printedToText(printExtension(extension, 0, options));
}
