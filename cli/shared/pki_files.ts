// How `x509`, `req`, `crl` and `ocsp` read certificates and keys, and write what they make.
// The code for keys is imported on demand, so that showing a certificate starts quickly.
import { decodeElement } from "../../asn1/element.ts";
import { kindOfElement } from "../../asn1/file_kind.ts";
import { encodePem } from "../../asn1/pem.ts";
import { CryptoError } from "../../core/error.ts";
import type { PrivateKey } from "../../evp/key/key.ts";
import type { Pkcs12 } from "../../pkcs12/types.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import type { Certificate, Identity, Signed } from "../../x509/types.ts";
import type { Io } from "../io.ts";
import { openWithPassword, type Password } from "../password.ts";
import { parseFile } from "./parse_file.ts";

/** Reads a file or standard input, and names it in any error. `label` is that of `io.read`. */
export async function readParsed<T>(
  io: Io,
  path: string | undefined,
  parse: (bytes: Uint8Array) => T,
  label?: RegExp,
): Promise<T> {
  return parseFile(path ?? "stdin", await io.read(path, label), parse);
}

/** Whether a file has the structure of PKCS#12. */
export function isPkcs12(file: Uint8Array): boolean {
  try {
    return kindOfElement(decodeElement(file, { allowTrailingData: true })) === "PKCS#12 file";
  } catch (error) {
    if (error instanceof CryptoError) return false;
    throw error;
  }
}

async function openPkcs12(io: Io, file: Uint8Array, password?: Password): Promise<Pkcs12> {
  const { parsePkcs12 } = await import("../../pkcs12/parse.ts");
  return parsePkcs12(file, { password, algorithms: io.algorithms });
}

function lacks(path: string | undefined, what: string): never {
  throw new CryptoError("WRONG_FILE_KIND", `${path ?? "stdin"}: The PKCS#12 file holds no ${what}`);
}

/**
 * The certificates of a file, which may be PKCS#12. Throws if there is none. From standard input,
 * it reads one PEM block.
 */
export function readCertificates(
  io: Io,
  path: string | undefined,
  passin?: string,
): Promise<readonly Certificate[]> {
  return openWithPassword(io, path, passin, async (file, password) => {
    if (!isPkcs12(file)) return parseFile(path ?? "stdin", file, parseCertificates);
    using opened = await openPkcs12(io, file, password);
    return opened.certificates.length > 0 ? opened.certificates : lacks(path, "certificate");
  }, /CERTIFICATE/);
}

/** The private key of a file, which may be PKCS#12. */
export async function readSigningKey(io: Io, path: string, passin?: string): Promise<PrivateKey> {
  const { parsePrivateKeyAsync } = await import("../../evp/keyfile/parse_key.ts");
  return openWithPassword(
    io,
    path,
    passin,
    async (file, password) =>
      isPkcs12(file)
        ? (await openPkcs12(io, file, password)).keys[0]?.key ?? lacks(path, "key")
        : parsePrivateKeyAsync(file, { password, algorithms: io.algorithms }),
  );
}

/** A file's first certificate with its key, which is in the same file unless another is named. */
export async function readIdentity(
  io: Io,
  path: string,
  keyPath: string | undefined,
  passin?: string,
): Promise<Identity> {
  const [certificate] = await readCertificates(io, path, passin);
  const key = await readSigningKey(io, keyPath ?? path, passin);
  const { toIdentity } = await import("../../x509/identity.ts");
  return toIdentity({ certificates: certificate, key });
}

/** A structure in the form that `-outform` asks for. */
export function encodeAs(
  format: "pem" | "der",
  label: string,
  der: Uint8Array,
): Uint8Array | string {
  return format === "der" ? der : encodePem(label, der);
}

/** Carries out `-badsig`. A parsed signature is a view, so the structure's bytes change with it. */
export function spoilSignature({ signature }: Signed): void {
  signature[signature.length - 1] ^= 1;
}
