// `ocsp -index`: answers from the database of `openssl ca`.
import { createOcspResponse, type OcspAnswerInput } from "../../x509/issue/ocsp.ts";
import { ocspCertificateId } from "../../x509/ocsp_id.ts";
import { matchesOcspIssuer } from "../../x509/ocsp_issuer.ts";
import type { OcspRequest, OcspResponse } from "../../x509/ocsp_types.ts";
import { integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { type IndexRow, parseIndex, readRevocation } from "../shared/ca_index.ts";
import { digestByName } from "../shared/digest.ts";
import { readIdentity, readParsed, spoilSignature } from "../shared/pki_files.ts";
import { signingOptions, thisSecond } from "../shared/pki_signing.ts";
import { fileSystem } from "../system.ts";
import type { OcspFlags } from "./flags.ts";
import { certificatesOf } from "./request.ts";

/** Answers a request. For undefined, a request that did not parse, it answers malformedRequest. */
export type Responder = (request: OcspRequest | undefined) => Promise<OcspResponse>;

/** Gives the database as it is now, and reads it again only when the file has changed. */
function watchIndex(path: string, io: Io): () => Promise<Map<bigint, IndexRow>> {
  let known: { version: string; entries: Map<bigint, IndexRow> } | undefined;
  return async () => {
    const status = fileSystem().statSync(path, { throwIfNoEntry: false });
    const version = status?.isFile()
      ? `${status.ino} ${status.size} ${status.mtimeMs}`
      : `${!status}`;
    if (known?.version !== version) {
      known = { version, entries: (await readParsed(io, path, parseIndex)).rows };
    }
    return known.entries;
  };
}

function statusOf(row: IndexRow | undefined): Omit<OcspAnswerInput, "id"> {
  if (row?.state !== "R") return { status: row?.state === "V" ? "good" : "unknown" };
  const { revocationDate, reason, invalidityDate } = readRevocation(row.revocation);
  return { status: "revoked", revocationDate, reason, extensions: { invalidityDate } };
}

/** The validity of a response in milliseconds, from `-nmin` and `-ndays`. */
function lifetimeOf({ nmin, ndays }: OcspFlags): number | undefined {
  if ((nmin ?? ndays) === undefined) return undefined;
  const minutes = integerFlag("nmin", nmin ?? "0", 0, 1e9) +
    1440 * integerFlag("ndays", ndays ?? "0", 0, 1e6);
  return 60_000 * minutes;
}

/** Reads the files of a responder. */
export async function loadResponder(path: string, flags: OcspFlags, io: Io): Promise<Responder> {
  if (flags.rsigner === undefined || flags.CA === undefined) {
    throw usageError("Option -index needs -CA and -rsigner");
  }
  const { certificates, key } = await readIdentity(io, flags.rsigner, flags.rkey, flags.passin);
  const identity = {
    certificates: [...certificates, ...await certificatesOf(flags.rother, io)],
    key,
  };
  const authorities = await certificatesOf(flags.CA, io);
  const signing = signingOptions(key, flags.rmd, flags.rsigopt, io);
  const digest = flags.rcid === undefined ? undefined : digestByName(flags.rcid, io);
  const lifetime = lifetimeOf(flags);
  const readIndex = watchIndex(path, io);
  await readIndex();
  return async (request) => {
    if (!request?.queries.length) return createOcspResponse({ status: "malformedRequest" });
    const entries = await readIndex();
    const producedAt = thisSecond();
    const answers = request.queries.map(({ id }) => {
      const ca = authorities.find((each) => matchesOcspIssuer(id, each, io));
      return {
        ...statusOf(ca && entries.get(id.serialNumber)),
        id: ca && digest ? ocspCertificateId(id.serialNumber, ca, { digest }) : id,
        nextUpdate: lifetime === undefined ? null : new Date(+producedAt + lifetime),
      };
    });
    const response = await createOcspResponse({
      ...signing,
      identity,
      answers,
      request,
      producedAt,
      responderId: flags.resp_key_id ? "keyHash" : "name",
      includeCertificates: !flags.resp_no_certs,
    });
    if (flags.badsig) spoilSignature(response.basic!);
    return response;
  };
}
