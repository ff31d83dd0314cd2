import { parseDerBlocks } from "../../asn1/input.ts";
import { objectsOf } from "../../asn1/objects.ts";
import { encodePem } from "../../asn1/pem.ts";
import { printedToBytes } from "../../asn1/printed_text.ts";
import { decodeText } from "../../core/text.ts";
import type { PrivateKey } from "../../evp/key/key.ts";
import { exportPrivateKey, exportPublicKey } from "../../evp/keyfile/export_key.ts";
import { formatPrivateKey, formatPublicKey } from "../../evp/keyfile/format_key.ts";
import {
  exportKeyParameters,
  formatKeyParameters,
  parseKeyParameters,
} from "../../evp/keyfile/key_parameters.ts";
import { parsePrivateKey, parsePublicKey } from "../../evp/keyfile/parse_key.ts";
import { parsePkcs12 } from "../../pkcs12/parse.ts";
import { parseCertificate } from "../../x509/certificate.ts";
import { parseCrl } from "../../x509/crl.ts";
import { hashName } from "../../x509/name_hash.ts";
import { printCertificate } from "../../x509/text/print_certificate.ts";
import { printCrl } from "../../x509/text/print_crl.ts";
import type { Certificate } from "../../x509/types.ts";
import { type Command, defineCommand } from "../command.ts";
import { type FlagValues, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { openWithPassword, type Password, reusablePassword } from "../password.ts";
import { isPkcs12 } from "../shared/pki_files.ts";
import { currentProcess, fileSystem } from "../system.ts";
import { parseSubject } from "./subject.ts";

const FLAGS = {
  certs: { help: "List only certificates" },
  keys: { help: "List only private keys" },
  crls: { help: "List only CRLs" },
  subject: { value: "name", help: "In a hashed directory, list only the files of this subject" },
  r: { help: "Recurse into directories" },
  passin: { value: "source", help: "The password of encrypted items" },
  out: { value: "file", help: "Write the items to this file" },
  text: { help: "Print each item as text" },
  noout: { help: "Do not write the items in PEM" },
} as const;

type StoreFlags = FlagValues<typeof FLAGS>;

/** One thing in a file, under OpenSSL's name for its type. */
interface Item {
  readonly type: "Pkey" | "Public key" | "Parameters" | "Certificate" | "CRL";
  text(): string;
  pem(): string;
}

const WANTED = { certs: "Certificate", keys: "Pkey", crls: "CRL" } as const;
const MAX_DEPTH = 32;

function keyItem(key: PrivateKey): Item {
  return { type: "Pkey", text: () => formatPrivateKey(key), pem: () => exportPrivateKey(key) };
}

function certificateItem(certificate: Certificate): Item {
  return {
    type: "Certificate",
    text: () => printCertificate(certificate, { nameFormat: "compat" }),
    pem: () => encodePem("CERTIFICATE", certificate.der),
  };
}

function itemsOf(piece: string | Uint8Array, password: Password | undefined, io: Io): Item[] {
  const [{ kind }] = parseDerBlocks(piece);
  const { algorithms } = io;
  if (kind === "certificate") return [certificateItem(parseCertificate(piece))];
  if (kind === "private key") return [keyItem(parsePrivateKey(piece, { password, algorithms }))];
  if (kind === "CRL") {
    const crl = parseCrl(piece);
    const text = (): string => [...printCrl(crl, { nameFormat: "compat" })].join("");
    return [{ type: "CRL", text, pem: () => encodePem("X509 CRL", crl.der) }];
  }
  if (kind === "public key") {
    const key = parsePublicKey(piece, { algorithms });
    return [{
      type: "Public key",
      text: () => formatPublicKey(key),
      pem: () => exportPublicKey(key),
    }];
  }
  if (kind !== "parameter set") return [];
  const set = parseKeyParameters(piece, { algorithms });
  const text = (): string => formatKeyParameters(set);
  return [{ type: "Parameters", text, pem: () => exportKeyParameters(set) }];
}

function readItems(path: string, flags: StoreFlags, io: Io): Promise<Item[]> {
  return openWithPassword(io, path, flags.passin, async (file, password) => {
    if (isPkcs12(file)) {
      const { keys, certificates } = await parsePkcs12(file, {
        password,
        algorithms: io.algorithms,
      });
      return [...keys.map(({ key }) => keyItem(key)), ...certificates.map(certificateItem)];
    }
    const blocks = decodeText(file, { allowLatin1: true }).split(/(?=-----BEGIN )/)
      .filter((piece) => piece.startsWith("-----BEGIN "));
    // A key that is not wanted is not opened, so that it needs no password.
    return (blocks.length > 0 ? blocks : [file])
      .filter((piece) =>
        !(flags.certs || flags.crls) || parseDerBlocks(piece)[0].kind !== "private key"
      )
      .flatMap((piece) => itemsOf(piece, password, io));
  });
}

async function showFile(path: string, indent: string, flags: StoreFlags, io: Io): Promise<number> {
  const [, wanted] = Object.entries(WANTED).find(([flag]) => flags[flag as "certs"]) ?? [];
  const items = (await readItems(path, flags, io)).filter(({ type }) => type === (wanted ?? type));
  for (const [index, { type, text, pem }] of items.entries()) {
    io.print(`${indent}${index}: ${type}\n`);
    const output = io.output(flags.out, { secret: type === "Pkey" });
    if (flags.text) output.write(printedToBytes(text()));
    if (!flags.noout) output.write(pem());
  }
  return items.length;
}

async function showFolder(
  path: string,
  indent: string,
  flags: StoreFlags,
  io: Io,
): Promise<number> {
  if (indent.length > 2 * MAX_DEPTH) throw usageError(`The folders are over ${MAX_DEPTH} deep`);
  const hash = flags.subject && hashName(parseSubject(flags.subject, { objects: objectsOf() }, io));
  const names = io.list(path)
    .filter((name) => !name.startsWith(".") && (!hash || name.startsWith(`${hash}.`)));
  for (const [index, name] of names.entries()) {
    const inner = `${path.replace(/\/$/, "")}/${name}`;
    io.print(`${indent}${index}: Name: ${inner}\n`);
    if (flags.r) await show(inner, `${indent}  `, { ...flags, subject: undefined }, io);
  }
  return names.length;
}

async function show(path: string, indent: string, flags: StoreFlags, io: Io): Promise<void> {
  const isFolder = fileSystem().statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (!isFolder && flags.subject !== undefined) throw usageError("Option -subject needs a folder");
  const count = await (isFolder ? showFolder : showFile)(path, indent, flags, io);
  io.output(flags.out).write(`${indent}Total found: ${count}\n`);
}

/** `openssl storeutl`, for files and folders. */
export const command: Command = defineCommand({
  flags: FLAGS,
  operands: "uri",
  async run({ flags, operands }, io) {
    if (operands.length !== 1) throw usageError("Give one file or folder after the options");
    if ([flags.certs, flags.keys, flags.crls].filter(Boolean).length > 1) {
      throw usageError("Give one of -certs, -keys and -crls at most");
    }
    const [uri] = operands;
    const isUrl = uri.startsWith("file:/") && !io.exists(uri);
    const path = isUrl ? currentProcess().getBuiltinModule("node:url").fileURLToPath(uri) : uri;
    await show(path, "", { ...flags, passin: await reusablePassword(io, flags.passin) }, io);
  },
});
