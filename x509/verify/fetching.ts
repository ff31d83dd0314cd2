// Decides which issuers, CRLs and OCSP responses to fetch, and adds them to a validation.
import { parseDerBlocks } from "../../asn1/input.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { encodeBase64 } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { trace } from "../../core/trace.ts";
import { certificateSchema } from "../certificate.ts";
import { parseCrls } from "../crl.ts";
import type { DistributionPoint } from "../extension_types.ts";
import { escapeControls } from "../name_rfc4514.ts";
import type { GeneralName } from "../name_types.ts";
import { identify } from "../ocsp_id.ts";
import { certificateIdSchema, parseOcspResponse } from "../ocsp_response.ts";
import type { OcspResponse } from "../ocsp_types.ts";
import { signedDataFields } from "../signed_data.ts";
import type { Certificate, Extensible } from "../types.ts";
import type { Validation } from "./context.ts";
import { download } from "./download.ts";

function httpUrls(names: readonly GeneralName[]): string[] {
  return names.flatMap(({ type, value }) =>
    type === "uri" && /^https?:\/\/[!-~]+$/i.test(value) ? value : []
  );
}

function accessUrls({ extensions }: Extensible, wanted: "ocsp" | "caIssuers"): string[] {
  const descriptions = extensions.authorityInfoAccess ?? [];
  return httpUrls(
    descriptions.flatMap(({ method, location }) => method === wanted ? location : []),
  );
}

function pointUrls(points: readonly DistributionPoint[] = []): string[][] {
  return points.map(({ fullName = [] }) => httpUrls(fullName));
}

/** RFC 9919 §6: the longest URL for an OCSP request by GET. */
const MAX_GET_LENGTH = 255;

/** Tries each URL until `load` succeeds. No request is made twice. */
async function fetchFirst<T>(
  urls: readonly string[],
  load: (url: string) => Promise<T[]>,
  { fetched, budget, options }: Validation,
  question = "",
): Promise<T[]> {
  for (const url of urls) {
    const key = `${url} ${question}`;
    if (fetched.has(key)) {
      if (fetched.get(key)) continue;
      break;
    }
    budget.spend("maxFetches");
    fetched.set(key, undefined);
    try {
      return await load(url);
    } catch (error) {
      options.signal?.throwIfAborted();
      fetched.set(key, escapeControls(`Fetching ${url} failed: ${(error as Error)?.message}`));
    } finally {
      trace("path", () => fetched.get(key) ?? `fetched ${url}`);
    }
  }
  return [];
}

function fetchFile<T>(
  urls: readonly string[],
  read: (bytes: Uint8Array) => T[],
  validation: Validation,
): Promise<T[]> {
  const load = async (url: string): Promise<T[]> =>
    read(await download(url, { method: "GET" }, validation));
  return fetchFirst(urls, load, validation);
}

/** RFC 5280 §4.2.2.1: a certificate, or a CMS message that only carries certificates. */
function readIssuers(bytes: Uint8Array): Certificate[] {
  return parseDerBlocks(bytes, ["certificate", "CMS message"]).flatMap(({ kind, der }) => {
    if (kind !== "CMS message") return certificateSchema.decode(der);
    const set = signedDataFields(der).find(({ tag }) => tag === 0xa0);
    return [...set?.children() ?? []].map((element) => certificateSchema.decode(element.der));
  });
}

/** Fetches the issuers that a certificate or a CRL points to. Returns whether any is new. */
export async function fetchIssuers(holder: Extensible, validation: Validation): Promise<boolean> {
  const { pool } = validation;
  const { size } = pool;
  return pool.add(await fetchFile(accessUrls(holder, "caIssuers"), readIssuers, validation)).size >
    size;
}

/** Sends the request by GET, which is cacheable. Returns undefined if POST should be tried. */
async function askByGet(
  url: string,
  request: Uint8Array,
  validation: Validation,
): Promise<OcspResponse | undefined> {
  const address = `${url.replace(/\/$/, "")}/${encodeURIComponent(encodeBase64(request))}`;
  if (address.length > MAX_GET_LENGTH || /[?#]/.test(url)) return undefined;
  try {
    const response = parseOcspResponse(await download(address, { method: "GET" }, validation));
    if (response.status !== "malformedRequest") return response;
  } catch (error) {
    // After a timeout or an oversized body, do not retry. Otherwise the responder may need POST.
    if (error instanceof CryptoError && error.code === "LIMIT_EXCEEDED") throw error;
  }
  validation.budget.spend("maxFetches");
  return undefined;
}

async function askByPost(
  url: string,
  request: Uint8Array,
  validation: Validation,
): Promise<OcspResponse> {
  const headers = { "content-type": "application/ocsp-request" };
  const init = { method: "POST", headers, body: request.slice() };
  return parseOcspResponse(await download(url, init, validation));
}

/** Fetches a response from one OCSP responder. Returns whether there is a new one. */
async function fetchOcspResponse(
  url: string,
  certificate: Certificate,
  issuer: Certificate,
  validation: Validation,
): Promise<boolean> {
  // A request for one certificate, without options, is its CertID inside four SEQUENCEs.
  let request = certificateIdSchema.encode(identify(certificate, issuer));
  for (let i = 0; i < 4; i++) request = encodeElement(TAG_SEQUENCE, request);
  async function load(): Promise<OcspResponse[]> {
    const response = await askByGet(url, request, validation) ??
      await askByPost(url, request, validation);
    if (response.basic) return [response];
    throw new CryptoError("OCSP_RESP_INVALID", `the responder answered "${response.status}"`);
  }
  const found = await fetchFirst([url], load, validation, encodeBase64(request));
  validation.responses.push(...found);
  return found.length > 0;
}

/** Adds the CRL of each distribution point, with its deltas and its signer. */
async function fetchCrls({ extensions }: Certificate, validation: Validation): Promise<void> {
  const wantsDeltas = validation.options.deltaCrls !== false;
  const points = pointUrls(extensions.crlDistributionPoints)
    .concat(wantsDeltas ? pointUrls(extensions.freshestCrl) : []);
  for (const urls of points) {
    for (const crl of await fetchFile(urls, parseCrls, validation)) {
      validation.crls.push(crl);
      if (wantsDeltas) points.push(...pointUrls(crl.extensions.freshestCrl).slice(0, 4));
      await fetchIssuers(crl, validation);
    }
  }
}

/**
 * Fetches evidence of a certificate's status, yielding after each source: responders, then CRLs.
 */
export async function* fetchEvidence(
  certificate: Certificate,
  issuer: Certificate,
  validation: Validation,
): AsyncGenerator<void, void> {
  for (const url of accessUrls(certificate, "ocsp")) {
    if (await fetchOcspResponse(url, certificate, issuer, validation)) yield;
  }
  await fetchCrls(certificate, validation);
  yield;
}

/** Describes the failed fetches, to append to an error message. */
export function fetchFailures({ fetched }: Validation): string {
  return [...fetched.values()].map((cause) => cause ? `. ${cause}` : "").join("");
}
