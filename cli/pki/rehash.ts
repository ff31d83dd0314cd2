import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import { parseCrls } from "../../x509/crl.ts";
import { hashName } from "../../x509/name_hash.ts";
import type { Certificate, Crl } from "../../x509/types.ts";
import { type Command, defineCommand } from "../command.ts";
import type { FlagValues } from "../flags.ts";
import type { Io } from "../io.ts";
import { attemptOn } from "../output_file.ts";
import { opensslFolder } from "../shared/openssl_folder.ts";
import { fileSystem } from "../system.ts";

const FLAGS = {
  h: { help: "The same as -help" },
  old: { help: "Use the hashes of OpenSSL 0.9" },
  compat: { help: "Make links with both kinds of hash" },
  n: { help: "Do not remove existing links" },
  v: { help: "Print each link that is made or removed" },
} as const;

type RehashFlags = FlagValues<typeof FLAGS>;

const LINK_NAME = /^[\da-f]{8}\.r?\d+$/i;

/** What a file holds, if it is exactly one certificate or CRL. */
async function readSingle(path: string, io: Io): Promise<Certificate | Crl | undefined> {
  const file = await io.read(path);
  const found = [parseCertificates, parseCrls].flatMap((parse): (Certificate | Crl)[] => {
    try {
      return parse(file);
    } catch (error) {
      if (error instanceof CryptoError) return [];
      throw error;
    }
  });
  return found.length === 1 ? found[0] : undefined;
}

/** The files of a folder, under the start of the names that their links get, as in `1a2b3c4d.r`. */
async function filesByStem(
  folder: string,
  flags: RehashFlags,
  io: Io,
): Promise<Map<string, string[]>> {
  const stems = new Map<string, string[]>();
  const seen: Uint8Array[] = [];
  for (const name of io.list(folder).filter((name) => /\.(pem|crt|cer|crl)$/i.test(name))) {
    const path = `${folder}/${name}`;
    const isFile = fileSystem().statSync(path, { throwIfNoEntry: false })?.isFile();
    const item = isFile ? await readSingle(path, io) : undefined;
    if (!item) {
      io.warn(`rehash: warning: skipping ${name}, which is not exactly one certificate or CRL\n`);
    } else if (seen.some((der) => equalBytes(der, item.der))) {
      io.warn(`rehash: warning: skipping ${name}, which is a duplicate\n`);
    } else {
      seen.push(item.der);
      const [hashed, mark] = "subject" in item ? [item.subject, ""] : [item.issuer, "r"];
      for (const old of flags.compat ? [false, true] : [flags.old]) {
        const stem = `${hashName(hashed, { old })}.${mark}`;
        stems.set(stem, [...stems.get(stem) ?? [], name]);
      }
    }
  }
  return stems;
}

/** Correct links are left in place, so that a concurrent reader still finds them. */
function relink(folder: string, stems: Map<string, string[]>, flags: RehashFlags, io: Io): void {
  const fs = fileSystem();
  const hashed = io.list(folder).filter((name) => LINK_NAME.test(name));
  const links = new Map(
    hashed.filter((name) => fs.lstatSync(`${folder}/${name}`).isSymbolicLink())
      .map((name) => [name, fs.readlinkSync(`${folder}/${name}`)]),
  );
  const kept = new Set(hashed.filter((name) => flags.n || !links.has(name)));
  for (const [stem, names] of stems) {
    for (const name of names) {
      let number = 0;
      while (kept.has(stem + number) && links.get(stem + number) !== name) number++;
      const link = stem + number;
      kept.add(link);
      if (flags.v) io.print(`link ${name} -> ${link}\n`);
      if (links.get(link) === name) continue;
      if (links.has(link)) fs.unlinkSync(`${folder}/${link}`);
      fs.symlinkSync(name, `${folder}/${link}`);
    }
  }
  for (const link of hashed.filter((name) => !kept.has(name))) {
    if (flags.v) io.print(`unlink ${link}\n`);
    fs.unlinkSync(`${folder}/${link}`);
  }
}

/** `openssl rehash`. */
export const command: Command = defineCommand({
  flags: FLAGS,
  operands: "[folder...]",
  async run({ flags, operands }, io): Promise<number> {
    const defaults = io.terminal.env("SSL_CERT_DIR")?.split(":") ?? [`${opensslFolder(io)}/certs`];
    let failures = 0;
    for (const folder of operands.length > 0 ? operands : defaults) {
      try {
        if (flags.v) io.print(`Doing ${folder}\n`);
        const stems = await filesByStem(folder, flags, io);
        attemptOn("make links in", folder, () => relink(folder, stems, flags, io));
      } catch (error) {
        if (!(error instanceof CryptoError)) throw error;
        io.warn(`rehash: ${io.explainWithCode(error)}\n`);
        failures++;
      }
    }
    return Math.min(failures, 255);
  },
});
