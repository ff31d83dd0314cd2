import { type HostPort, parseHostPort } from "../../bio/host_port.ts";
import { CryptoError } from "../../core/error.ts";
import { createOcspResponse } from "../../x509/issue/ocsp.ts";
import { findAnswer } from "../../x509/ocsp_id.ts";
import { parseOcspRequest } from "../../x509/ocsp_request.ts";
import { parseOcspResponse, RESPONSE_STATUS_CODES } from "../../x509/ocsp_response.ts";
import type { BasicOcspResponse, OcspRequest, OcspResponse } from "../../x509/ocsp_types.ts";
import { unlessMalformed } from "../../x509/text/print_extension.ts";
import { formatOcspRequest, formatOcspResponse } from "../../x509/text/print_ocsp.ts";
import type { Certificate } from "../../x509/types.ts";
import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import type { Io, Output } from "../io.ts";
import { reusablePassword } from "../password.ts";
import { readParsed } from "../shared/pki_files.ts";
import { DIGEST_FLAGS } from "../shared/pki_flags.ts";
import { parseFile } from "../shared/parse_file.ts";
import { fileSystem } from "../system.ts";
import { OCSP_FLAGS, type OcspFlags } from "./flags.ts";
import { postRequest, responderUrl, serveRequests } from "./http.ts";
import { buildRequest, readQuestions } from "./request.ts";
import { loadResponder, type Responder } from "./responder.ts";
import { checkNonce, printStatus, verifyResponse } from "./verify.ts";

function recordRequest(request: OcspRequest, flags: OcspFlags, text: Output, io: Io): void {
  if (flags.text || flags.req_text) {
    text.write(formatOcspRequest(request, { algorithms: io.algorithms }));
  }
  if (flags.reqout !== undefined) io.output(flags.reqout).write(request.der);
}

function recordResponse(response: OcspResponse, flags: OcspFlags, text: Output, io: Io): void {
  const { status, basic, der } = response;
  if (flags.respout !== undefined) io.output(flags.respout).write(der);
  if (!basic) {
    text.write(`Responder Error: ${status.toLowerCase()} (${RESPONSE_STATUS_CODES[status]})\n`);
  } else if (flags.text || flags.resp_text) {
    text.write(formatOcspResponse(response, { algorithms: io.algorithms }));
  }
}

/** Where a responder listens: `-port`, or as in OpenSSL the port of `-url`. */
function listeningAddress(flags: OcspFlags): HostPort | undefined {
  const url = responderUrl(flags);
  const text = flags.port ?? (url && (url.port || "80"));
  return text === undefined ? undefined : parseHostPort(text.replace(/^\d+$/, "127.0.0.1:$&"));
}

/** A server may never end, so its files are written as it goes, and `-out` is a log that grows. */
function serve(address: HostPort, respond: Responder, flags: OcspFlags, io: Io): Promise<void> {
  const log: Output = flags.out === undefined || flags.out === "-"
    ? io.output()
    : { write: (text) => fileSystem().appendFileSync(flags.out!, text as string) };
  log.write("");
  // Requests overlap, and two that wrote before one commit would share a file.
  let recorded = Promise.resolve();
  return serveRequests(
    address,
    async (bytes) => {
      const request = unlessMalformed(() => parseOcspRequest(bytes));
      const response = await respond(request).catch((error) => {
        if (!(error instanceof CryptoError)) throw error;
        io.warn(`ocsp: ${io.explainWithCode(error)}\n`);
        return createOcspResponse({ status: "internalError" });
      });
      recorded = recorded.then(() => {
        if (request) recordRequest(request, flags, log, io);
        recordResponse(response, flags, log, io);
        return io.commit();
      });
      await recorded;
      return response.der;
    },
    flags,
    io,
  );
}

async function obtainResponse(
  request: OcspRequest | undefined,
  flags: OcspFlags,
  io: Io,
): Promise<OcspResponse | undefined> {
  const url = responderUrl(flags);
  if (url) {
    return parseFile(url.href, await postRequest(url, request!.der, flags, io), parseOcspResponse);
  }
  return flags.respin === undefined ? undefined : readParsed(io, flags.respin, parseOcspResponse);
}

async function reportVerification(
  basic: BasicOcspResponse,
  issuers: readonly Certificate[],
  flags: OcspFlags,
  io: Io,
): Promise<boolean> {
  try {
    await verifyResponse(basic, issuers, flags, io);
    io.warn("Response verify OK\n");
    return true;
  } catch (error) {
    if (!(error instanceof CryptoError)) throw error;
    io.warn(`Response Verify Failure\n${io.explainWithCode(error)}\n`);
    return false;
  }
}

/** OpenSSL leaves `-respout` and `-out` behind even for a response that it does not accept. */
async function fail(io: Io): Promise<number> {
  if (io.asOpenssl) await io.commit();
  return 1;
}

/** `openssl ocsp`. */
export const command: Command = defineCommand({
  flags: OCSP_FLAGS,
  named: DIGEST_FLAGS,
  async run(args, io): Promise<number | void> {
    const flags = { ...args.flags, passin: await reusablePassword(io, args.flags.passin) };
    const { questions, issuers } = await readQuestions(args, io);
    const request = await buildRequest(questions, flags, io);
    const respond = flags.index === undefined
      ? undefined
      : await loadResponder(flags.index, flags, io);
    const address = respond && !request && listeningAddress(flags);
    if (address) return serve(address, respond, flags, io);
    if (flags.port !== undefined && !respond) throw usageError("Option -port needs -index");
    if (!request && (respond || !flags.respin || (flags.url ?? flags.host ?? flags.reqout))) {
      throw usageError("This needs a request: give -issuer with -cert or -serial, or -reqin");
    }

    const text = io.output(flags.out);
    if (request) recordRequest(request, flags, text, io);
    const response = await (respond ? respond(request) : obtainResponse(request, flags, io));
    if (!response) return 0;
    recordResponse(response, flags, text, io);
    const { basic } = response;
    if (!basic || respond) return basic ? 0 : await fail(io);

    if (request && !flags.noverify) checkNonce(basic, request, io);
    const isGenuine = flags.noverify || await reportVerification(basic, issuers, flags, io);
    const answers = questions.map(({ id }) => findAnswer(basic, id));
    text.write(
      questions.map(({ label }, at) => `${label}: ${printStatus(answers[at], flags)}`).join(""),
    );
    return isGenuine && !answers.includes(undefined) ? 0 : await fail(io);
  },
});
