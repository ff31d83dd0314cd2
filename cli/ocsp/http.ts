// OCSP over HTTP (RFC 6960 appendix A). It uses the runtime's `http` module, since `fetch` can
// neither set a Host header nor be given a proxy.
import { formatHostPort, type HostPort } from "../../bio/host_port.ts";
import { concatBytes } from "../../core/bytes.ts";
import { decodeBase64 } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { fileError } from "../output_file.ts";
import { currentProcess } from "../system.ts";
import type { OcspFlags } from "./flags.ts";

/** What is used of a message that arrives. */
interface Incoming extends AsyncIterable<Uint8Array> {
  readonly method?: string;
  readonly url?: string;
}

/** What is used of a reply. */
interface Outgoing {
  on(event: "close", listener: (value?: unknown) => void): void;
  writeHead(
    status: number,
    headers: Record<string, string | number>,
  ): { end(body: Uint8Array): void };
}

const MAX_BODY_LENGTH = 1 << 20;

function timeoutOf(flags: OcspFlags): number {
  return 1000 * (integerFlag("timeout", flags.timeout, 0, 2e6) || 60);
}

async function readBody(message: Incoming): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of message) {
    if ((length += chunk.length) > MAX_BODY_LENGTH) {
      throw new CryptoError("LIMIT_EXCEEDED", "the message is longer than 1 MiB");
    }
    chunks.push(chunk);
  }
  return concatBytes(chunks);
}

function toUrl(text: string): URL {
  const whole = text.includes("://") ? text : `http://${text}`;
  if (/^https?:/i.test(whole) && URL.canParse(whole)) return new URL(whole);
  throw usageError(`"${text}" is not an HTTP URL`);
}

/** The responder that `-url`, or `-host` and `-path`, name. */
export function responderUrl({ url, host, path }: OcspFlags): URL | undefined {
  if ((url ?? host) === undefined) return undefined;
  const address = toUrl((url ?? host)!);
  return path === undefined ? address : new URL(address.origin + path.replace(/^\/?/, "/"));
}

function proxyFor(url: URL, flags: OcspFlags, io: Io): URL | undefined {
  const env = (name: string): string | undefined =>
    io.terminal.env(name) ?? io.terminal.env(name.toUpperCase());
  const proxy = flags.proxy ?? env(url.protocol === "http:" ? "http_proxy" : "https_proxy");
  const direct = (flags.no_proxy ?? env("no_proxy") ?? "").split(/[\s,]+/);
  if (!proxy || direct.includes(url.hostname)) return undefined;
  if (url.protocol === "http:") return toUrl(proxy);
  throw usageError('A proxy can be used only for http URLs. To connect directly, give -proxy ""');
}

function headersOf(flags: OcspFlags): [name: string, value: string][] {
  return flags.header.map((header) => {
    const match = /^([\w-]+)\s*=\s*([ -~]*)$/.exec(header);
    if (!match) throw usageError("Option -header takes name=value");
    return [match[1].toLowerCase(), match[2]];
  });
}

/** Sends a request, and gives the body of the answer. Redirects are not followed. */
export async function postRequest(
  url: URL,
  der: Uint8Array,
  flags: OcspFlags,
  io: Io,
): Promise<Uint8Array> {
  const proxy = proxyFor(url, flags, io);
  const isPlain = (proxy ?? url).protocol === "http:";
  const http = isPlain
    ? currentProcess().getBuiltinModule("node:http")
    : currentProcess().getBuiltinModule("node:https");
  const headers = {
    host: url.host,
    "content-type": "application/ocsp-request",
    ...Object.fromEntries(headersOf(flags)),
    "content-length": der.length,
  };
  const timeout = timeoutOf(flags);
  const path = proxy ? url.href : url.pathname + url.search;
  const sent = http.request(proxy ?? url, { method: "POST", path, headers, agent: false });
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise<Uint8Array>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer within ${timeout / 1000} s`)), timeout);
      sent.on("error", reject).on("response", (answer) => {
        if (answer.statusCode === 200) readBody(answer).then(resolve, reject);
        else reject(new Error(`the HTTP status is ${answer.statusCode}`));
      }).end(der);
    });
  } catch (error) {
    throw fileError("query", url.href, error);
  } finally {
    clearTimeout(timer);
    sent.destroy();
  }
}

/** The request in the body of a POST or the path of a GET. It is empty if there is none. */
async function receive(message: Incoming): Promise<Uint8Array> {
  try {
    if (message.method === "POST") return await readBody(message);
    return decodeBase64(decodeURIComponent(message.url!.replace(/^\/+/, "")));
  } catch {
    return new Uint8Array();
  }
}

/** Serves until `-nrequest` requests are answered, or `answer` throws. */
export async function serveRequests(
  address: HostPort,
  answer: (request: Uint8Array) => Promise<Uint8Array>,
  flags: OcspFlags,
  io: Io,
): Promise<void> {
  let remaining = integerFlag("nrequest", flags.nrequest) || Infinity;
  const server = currentProcess().getBuiltinModule("node:http").createServer().setTimeout(
    timeoutOf(flags),
  );
  const exchange = async (message: Incoming, reply: Outgoing): Promise<boolean> => {
    const closed = new Promise((resolve) => reply.on("close", resolve));
    const der = await answer(await receive(message));
    const headers = { "Content-Type": "application/ocsp-response", "Content-Length": der.length };
    reply.writeHead(200, { ...headers, Connection: "close" }).end(der);
    await closed;
    return --remaining <= 0;
  };
  try {
    await new Promise<void>((resolve, reject) => {
      server.on("error", (error) => reject(fileError("listen on", formatHostPort(address), error)));
      server.on("request", (message, reply) => {
        exchange(message, reply).then((isLast) => isLast && resolve(), reject);
      });
      server.listen(address.port, address.host, () => {
        const { port } = server.address() as { port: number };
        io.print(`ACCEPT ${formatHostPort({ ...address, port })} PID=${currentProcess().pid}\n`);
        io.warn("ocsp: waiting for OCSP client connections...\n");
      });
    });
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
