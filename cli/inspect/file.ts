// How `inspect` tells what a file holds.
import { type FileKind, kindOfLabel } from "../../asn1/file_kind.ts";
import { type DerBlock, parseDerBlocks } from "../../asn1/input.ts";
import { decodeSection, encodePem, pemSections, pemText } from "../../asn1/pem.ts";
import { TAG_OID } from "../../asn1/tags.ts";
import { looksLikeMime, parseCms } from "../../cms/parse.ts";
import type { Input } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { decodeText } from "../../core/text.ts";
import type { ParseKeyOptions } from "../../evp/keyfile/parse_key.ts";
import { findKeyForm } from "../../evp/keyfile/key_forms.ts";
import { findJavaStore } from "../../pkcs12/java_outline.ts";
import { parseCertificate } from "../../x509/certificate.ts";
import { parseCrl } from "../../x509/crl.ts";
import { parseOcspRequest } from "../../x509/ocsp_request.ts";
import { parseOcspResponse } from "../../x509/ocsp_response.ts";
import { unlessMalformed } from "../../x509/text/print_extension.ts";
import { parseCertificateRequest } from "../../x509/request.ts";
import {
  inspectCms,
  inspectSmime,
  inspectTimeStampRequest,
  inspectTimeStampResponse,
} from "./cms.ts";
import { inspectJavaStore } from "./key_store.ts";
import { inspectKeyForm, inspectParameters, inspectPrivateKey, inspectPublicKey } from "./keys.ts";
import { inspectPkcs12 } from "./pkcs12.ts";
import type { Summary } from "./summary.ts";
import {
  inspectCertificate,
  inspectCrl,
  inspectOcspRequest,
  inspectOcspResponse,
  inspectRequest,
} from "./x509.ts";

type Inspector = (file: Input, options: ParseKeyOptions, block?: DerBlock) => Summary;

const BY_KIND: Readonly<Record<FileKind, Inspector>> = {
  "certificate": (file, options) => inspectCertificate(parseCertificate(file), options),
  "certificate request": (file, options) => inspectRequest(parseCertificateRequest(file), options),
  "CRL": (file) => inspectCrl(parseCrl(file)),
  "private key": inspectPrivateKey,
  "public key": inspectPublicKey,
  "parameter set": inspectParameters,
  "CMS message": (file, options) => inspectCms(parseCms(file), options),
  "PKCS#12 file": inspectPkcs12,
  "OCSP request": (file, options) => inspectOcspRequest(parseOcspRequest(file), options),
  "OCSP response": (file, options) => inspectOcspResponse(parseOcspResponse(file), options),
};

function firstThatReads(
  inspectors: readonly Inspector[],
  file: Input,
  options: ParseKeyOptions,
): Summary | undefined {
  for (const inspect of inspectors) {
    const summary = unlessMalformed(() => inspect(file, options));
    if (summary) return summary;
  }
  return undefined;
}

/** Identifies DER whose structure is ambiguous. An RSA key and a DH group are both two integers. */
function guess(
  der: Uint8Array,
  kind: FileKind | undefined,
  options: ParseKeyOptions,
): Summary | undefined {
  const stamps = [inspectTimeStampRequest, inspectTimeStampResponse];
  const endsInGenerator = /^2,1,[25]$/.test(der.subarray(-3).join());
  const keys = endsInGenerator ? [inspectParameters] : [inspectPublicKey, inspectParameters];
  return firstThatReads(kind ? stamps : [...stamps, ...keys], der, options);
}

function unreadable(error: unknown, expected?: FileKind): Summary {
  if (!(error instanceof CryptoError)) throw error;
  return { kind: "unreadable", expected, code: error.code, problem: error.message };
}

function attempt(inspect: () => Summary, expected?: FileKind): Summary {
  try {
    return inspect();
  } catch (error) {
    return unreadable(error, expected);
  }
}

function inspectBlock(block: DerBlock, options: ParseKeyOptions): Summary {
  const { kind, label, headers, der } = block;
  if (label && !kind) return { kind: "other", type: label };
  const summary = attempt(() => {
    if (!kind) {
      throw new CryptoError(
        "WRONG_FILE_KIND",
        "The file is ASN.1 of an unknown kind. Try asn1parse",
      );
    }
    return BY_KIND[kind](label ? encodePem(label, der, { headers }) : der, options, block);
  }, kind);
  return label || summary.kind !== "unreadable" ? summary : guess(der, kind, options) ?? summary;
}

/** PEM with a damaged block, which must not hide the others. */
function inspectDamagedPem(text: string, options: ParseKeyOptions): Summary[] {
  const summaries: Summary[] = [];
  try {
    for (const section of pemSections(text)) {
      const kind = kindOfLabel(section.label);
      summaries.push(
        attempt(() => inspectBlock({ ...decodeSection(section), kind }, options), kind),
      );
    }
  } catch (error) {
    summaries.push(unreadable(error));
  }
  return summaries;
}

/** The keys of a JWK or a JWK Set, if the text is one. */
function findJwks(text: string): object[] {
  try {
    const value = JSON.parse(text);
    return [value.keys ?? value].flat().filter((key) => typeof key?.kty === "string");
  } catch {
    return [];
  }
}

/** JWKs, SSH public keys and the bare name of a curve are neither PEM nor a SEQUENCE. */
function inspectOtherForms(file: Uint8Array, options: ParseKeyOptions): Summary[] {
  const text = decodeText(file, { allowLatin1: true });
  const jwks = findJwks(text).map((key) => {
    const inspect = ["d", "priv", "k"].some((name) => name in key)
      ? inspectPrivateKey
      : inspectPublicKey;
    return attempt(() => inspect(JSON.stringify(key), options));
  });
  if (jwks.length > 0) return jwks;
  const sshKeys = text.includes("---- BEGIN SSH2")
    ? [text]
    : text.match(/^[^#\n]*[ \t]AAAA.*/gm) ?? [];
  if (sshKeys.length > 0) {
    return sshKeys.map((key) => attempt(() => inspectPublicKey(key, options)));
  }
  const curve = file[0] === TAG_OID
    ? firstThatReads([inspectParameters], file, options)
    : undefined;
  return curve ? [curve] : [];
}

/** Whether a file is a key of PuTTY, Microsoft or .NET, even a damaged one. */
function hasOwnKeyForm(file: Uint8Array): boolean {
  // JSON is left to `findJwks`, which takes a set of any number of keys.
  if (/^\s*["']?\{/.test(decodeText(file.subarray(0, 256), { allowLatin1: true }))) return false;
  return unlessMalformed(() => findKeyForm(file).format === "other") !== true;
}

/** Summarizes each item in a file. */
export function inspectFile(file: Uint8Array, options: ParseKeyOptions): Summary[] {
  const store = findJavaStore(file);
  if (store) return [attempt(() => inspectJavaStore(store, options))];
  // A PuTTY key starts as a mail does.
  if (hasOwnKeyForm(file)) return [attempt(() => inspectKeyForm(file, options), "private key")];
  if (looksLikeMime(file)) return [inspectSmime(file, options)];
  try {
    return parseDerBlocks(file).map((block) => inspectBlock(block, options));
  } catch (error) {
    if (!(error instanceof CryptoError) || error.code === "LIMIT_EXCEEDED") throw error;
    const summaries = error.code === "WRONG_FILE_KIND"
      ? inspectOtherForms(file, options)
      : inspectDamagedPem(pemText(file), options);
    const explains = error.code === "WRONG_FILE_KIND"
      ? summaries.length > 0
      : summaries.some(({ kind }) => kind === "unreadable");
    if (explains) return summaries;
    throw error;
  }
}
