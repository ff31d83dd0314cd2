// How `inspect` tells what a file holds.
import type { FileKind } from "../../asn1/file_kind.ts";
import { type DerBlock, readDerBlocks } from "../../asn1/input.ts";
import { encodePem } from "../../asn1/pem.ts";
import { looksLikeMime, parseCms } from "../../cms/parse.ts";
import type { Input } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { ParseKeyOptions } from "../../evp/pkey/parse_key.ts";
import { parseCertificate } from "../../x509/certificate.ts";
import { parseCrl } from "../../x509/crl.ts";
import { parseOcspRequest } from "../../x509/ocsp_request.ts";
import { parseOcspResponse } from "../../x509/ocsp_response.ts";
import { unlessMalformed } from "../../x509/print_extension.ts";
import { parseCertificateRequest } from "../../x509/request.ts";
import {
  inspectCms,
  inspectSmime,
  inspectTimeStampRequest,
  inspectTimeStampResponse,
} from "./inspect_cms.ts";
import { inspectParameters, inspectPrivateKey, inspectPublicKey } from "./inspect_keys.ts";
import { inspectPkcs12 } from "./inspect_pkcs12.ts";
import type { Summary } from "./inspect_summary.ts";
import {
  inspectCertificate,
  inspectCrl,
  inspectOcspRequest,
  inspectOcspResponse,
  inspectRequest,
} from "./inspect_x509.ts";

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

/** DER whose outline says nothing, or misleads. An RSA key and a DH group are both two integers. */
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

function inspectBlock(block: DerBlock, options: ParseKeyOptions): Summary {
  const { kind, label, headers, der } = block;
  if (label && !kind) return { kind: "other", type: label };
  try {
    if (!kind) {
      throw new CryptoError("WRONG_FILE_KIND", "It is ASN.1 of no known kind. Try asn1parse");
    }
    return BY_KIND[kind](label ? encodePem(label, der, { headers }) : der, options, block);
  } catch (error) {
    if (!(error instanceof CryptoError)) throw error;
    return (label ? undefined : guess(der, kind, options)) ??
      { kind: "unreadable", expected: kind, code: error.code, problem: error.message };
  }
}

/** Sums up each thing in a file. A block that cannot be read does not hide the others. */
export function inspectFile(file: Uint8Array, options: ParseKeyOptions): Summary[] {
  if (looksLikeMime(file)) return [inspectSmime(file, options)];
  let blocks: DerBlock[];
  try {
    blocks = readDerBlocks(file);
  } catch (error) {
    // A JWK, an SSH public key and the bare name of a curve are neither PEM nor a SEQUENCE.
    const summary = firstThatReads(
      [inspectPrivateKey, inspectPublicKey, inspectParameters],
      file,
      options,
    );
    if (summary) return [summary];
    throw error;
  }
  return blocks.map((block) => inspectBlock(block, options));
}
