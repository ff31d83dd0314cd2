// Reads certificates and CRLs from files and from hashed folders.
import type { CryptoError } from "../../core/error.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import { parseCrls } from "../../x509/crl.ts";
import { hashName } from "../../x509/name_hash.ts";
import type { Certificate, Crl } from "../../x509/types.ts";
import type { CertificateSource } from "../../x509/verify/types.ts";
import type { Io } from "../io.ts";
import { fileError } from "../output_file.ts";
import { fileSystem } from "../system.ts";
import { parseFile } from "./parse_file.ts";

/** Everything of one kind in some files. */
export async function readEach<T>(
  paths: readonly string[],
  parse: (bytes: Uint8Array) => T[],
  io: Io,
): Promise<T[]> {
  const lists: T[][] = [];
  for (const path of paths) lists.push(parseFile(path, await io.read(path), parse));
  return lists.flat();
}

/** The CRLs in a `-CAfile`, if it has any. */
export function crlsAmong(bytes: Uint8Array): Crl[] {
  try {
    return parseCrls(bytes);
  } catch (error) {
    if ((error as CryptoError).code === "WRONG_FILE_KIND") return [];
    throw error;
  }
}

/** The CRLs of a folder that `openssl rehash` has prepared. */
export function readFolderCrls(folder: string, io: Io): Promise<Crl[]> {
  const names = io.list(folder).filter((name) => /^[\da-f]{8}\.r\d+$/.test(name));
  return readEach(names.map((name) => `${folder}/${name}`), parseCrls, io);
}

function readNumbered(stem: string, io: Io): Certificate[] {
  const found: Certificate[] = [];
  for (let index = 0; io.exists(`${stem}.${index}`); index++) {
    const path = `${stem}.${index}`;
    let bytes: Uint8Array;
    try {
      bytes = fileSystem().readFileSync(path);
    } catch (error) {
      throw fileError("read", path, error);
    }
    found.push(...parseFile(path, bytes, parseCertificates));
  }
  return found;
}

/** The certificates of a folder that `openssl rehash` has prepared, read on demand. */
export function hashedFolder(folder: string, io: Io): CertificateSource {
  const byHash = new Map<string, Certificate[]>();
  return {
    findBySubject(subject): readonly Certificate[] {
      const hash = hashName(subject);
      if (!byHash.has(hash)) byHash.set(hash, readNumbered(`${folder}/${hash}`, io));
      return byHash.get(hash)!;
    },
  };
}

/** The certificates in the file of a flag, or none if the flag was not given. */
export function readOptionalCertificates(path: string | undefined, io: Io): Promise<Certificate[]> {
  return readEach(path === undefined ? [] : [path], parseCertificates, io);
}
