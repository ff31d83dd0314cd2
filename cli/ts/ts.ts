import type { ObjectTable } from "../../asn1/objects.ts";
import { printedToBytes } from "../../asn1/printed_text.ts";
import { digestOf } from "../../cms/digests.ts";
import { createTimeStampRequest } from "../../cms/timestamp/create.ts";
import {
  grantedResponse,
  parseTimeStampRequest,
  parseTimeStampResponse,
} from "../../cms/timestamp/messages.ts";
import type { TimeStampRequest, TimeStampResponse } from "../../cms/timestamp/types.ts";
import { verifyTimeStamp } from "../../cms/timestamp/verify.ts";
import type { Bytes } from "../../core/bytes.ts";
import { decodeHex } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import { algorithmsOf } from "../../x509/public_key.ts";
import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { configObjects, readConfig } from "../shared/config.ts";
import { ConfigSection } from "../shared/config_section.ts";
import { digestByName, hashFile } from "../shared/digest.ts";
import { defaultConfigPath } from "../shared/openssl_folder.ts";
import { readParsed } from "../shared/pki_files.ts";
import { DIGEST_FLAGS } from "../shared/pki_flags.ts";
import { readEach } from "../shared/trusted_files.ts";
import { readVerifyOptions } from "../shared/verify_flags.ts";
import { stamp } from "./authority.ts";
import { TS_FLAGS, type TsFlags } from "./flags.ts";
import { infoOf, printRequest, printResponse, printToken } from "./text.ts";

/** The names of policies, which a config may add to. */
async function readObjects({ config }: TsFlags, io: Io): Promise<ObjectTable> {
  const path = config ?? defaultConfigPath(io);
  const isThere = config !== undefined || io.exists(path);
  return await configObjects(isThere ? await readConfig(path, io) : undefined, io);
}

function hashOf(flags: TsFlags, digest: Digest, io: Io): Promise<Uint8Array> | Uint8Array {
  if (flags.digest !== undefined) return decodeHex(flags.digest, { separator: ":" });
  return hashFile(digest.create(), flags.data, io);
}

async function query(flags: TsFlags, digestName: string | undefined, io: Io): Promise<void> {
  if ([flags.in, flags.data, flags.digest].filter((each) => each !== undefined).length > 1) {
    throw usageError("Give one of -in, -data and -digest");
  }
  const objects = await readObjects(flags, io);
  const digest = digestByName(digestName ?? "sha256", io);
  const request: TimeStampRequest = flags.in !== undefined
    ? await readParsed(io, flags.in, parseTimeStampRequest)
    : createTimeStampRequest({
      digest,
      hash: await hashOf(flags, digest, io),
      policy: flags.tspolicy && objects.oidOf(flags.tspolicy),
      nonce: flags.no_nonce ? null : undefined,
      includeCertificates: flags.cert,
    });
  io.output(flags.out).write(
    flags.text ? printedToBytes(printRequest(request, objects)) : request.der,
  );
}

function readResponse(
  { in: path, token_in: isToken }: TsFlags,
  io: Io,
): Promise<TimeStampResponse> {
  return readParsed(io, path, (file) => {
    if (!isToken) return parseTimeStampResponse(file);
    infoOf(file);
    return grantedResponse(file as Bytes);
  });
}

async function reply(flags: TsFlags, digestName: string | undefined, io: Io): Promise<void> {
  if ((flags.in === undefined) === (flags.queryfile === undefined)) {
    throw usageError("Give either -in or -queryfile");
  }
  const settings = flags.in === undefined &&
    await ConfigSection.read(flags.config, "tsa", flags.section, io);
  const objects = settings ? settings.objects : await readObjects(flags, io);
  const response = settings
    ? await stamp(
      await io.read(flags.queryfile),
      flags,
      digestName,
      settings,
      io,
    )
    : await readResponse(flags, io);
  if (settings) io.warn("Response has been generated.\n");
  if (settings && !response.token) {
    io.warn(`Warning: The request was rejected. ${response.statusText[0]}\n`);
  }
  const output = io.output(flags.out);
  if (!flags.token_out) {
    return output.write(
      flags.text ? printedToBytes(printResponse(response, objects)) : response.der,
    );
  }
  if (!response.token) throw new CryptoError("TIME_STAMP_REFUSED", "The response has no token");
  output.write(flags.text ? printedToBytes(printToken(response.token, objects)) : response.token);
}

async function verify(flags: TsFlags, io: Io): Promise<void> {
  const response = await readResponse(flags, io);
  const hashes = response.token && (flags.data ?? flags.digest) !== undefined;
  const digest = hashes &&
    digestOf(infoOf(response.token!).imprint.digestAlgorithm, algorithmsOf(io));
  // As in OpenSSL, only the roots that are named are trusted.
  const trust = await readVerifyOptions({ ...flags, "no-CAfile": true, "no-CApath": true }, io);
  const { purpose: _, ...options } = trust;
  await verifyTimeStamp(response, {
    ...options,
    intermediates: await readEach(flags.untrusted?.split(/\s*,\s*/) ?? [], parseCertificates, io),
    request: flags.queryfile && await readParsed(io, flags.queryfile, parseTimeStampRequest),
    // A refusal has no token, and fails before any hash is compared.
    hash: digest ? await hashOf(flags, digest, io) : response.token ? undefined : new Uint8Array(0),
  });
}

/** `openssl ts`. */
export const command: Command = defineCommand({
  flags: TS_FLAGS,
  named: DIGEST_FLAGS,
  async run({ flags, named }, io) {
    if ([flags.query, flags.reply, flags.verify].filter(Boolean).length !== 1) {
      throw usageError("Give one of -query, -reply and -verify");
    }
    if (flags.query) return await query(flags, named.at(-1), io);
    if (flags.reply) return await reply(flags, named.at(-1), io);
    const subjects = [flags.queryfile, flags.data, flags.digest].filter((each) =>
      each !== undefined
    );
    if (flags.in === undefined || subjects.length !== 1) {
      throw usageError("Option -verify needs -in, and one of -queryfile, -data and -digest");
    }
    try {
      await verify(flags, io);
    } catch (error) {
      io.print("Verification: FAILED\n");
      throw error;
    }
    io.print("Verification: OK\n");
  },
});
