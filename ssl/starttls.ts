import { CryptoError } from "../core/error.ts";
import { requireOptions } from "../core/options.ts";
import type { Transport } from "../core/transport.ts";
import { type ClientConfig, clientConfigFrom } from "./client/config.ts";
import { startClient } from "./client/start.ts";
import { invalidOption } from "./error.ts";
import { readTimeout } from "./handshake/config.ts";
import { CLIENT_OPTION_NAMES, readOptions } from "./option_names.ts";
import type { ConnectTlsOptions } from "./options.ts";
import { holdDialogue, type StartTlsProtocol, starttlsProtocols } from "./starttls_dialogues.ts";
import { establish } from "./stream/connection.ts";
import { Link } from "./stream/link.ts";
import type { TlsConnection } from "./types.ts";

/**
 * The options of {@linkcode startTls}. `handshakeTimeout` applies separately to the plain-text
 * exchange and to the handshake.
 */
export interface StartTlsOptions extends ConnectTlsOptions {
  /** The application protocol. */
  readonly protocol: StartTlsProtocol;
  /**
   * In SMTP and LMTP, the client's own name (default: `"[127.0.0.1]"`). In XMPP, the domain to
   * connect to (default: the first `host`). The other protocols ignore it.
   */
  readonly name?: string;
}

let optionNames: object | undefined;

function readName(
  protocol: StartTlsProtocol,
  name: unknown,
  host: StartTlsOptions["host"],
): string {
  name ??= protocol.startsWith("xmpp") ? [host].flat()[0] : "[127.0.0.1]";
  // The name must not be able to end the line or the XML attribute that contains it.
  if (typeof name === "string" && /^[^\s\p{Cc}<>&'"]+$/u.test(name)) return name;
  invalidOption("`name` must be a host name");
}

/** Rejects at `signal` or after the timeout, and otherwise settles as `work` does. */
function withinTime(work: Promise<void>, timeout: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let abort: () => void;
  return new Promise<void>((resolve, reject) => {
    const cause = `The server did not start TLS within \`handshakeTimeout\`, ${timeout} ms`;
    const expire = (): void => reject(new CryptoError("STARTTLS_FAILED", cause));
    if (timeout !== Infinity) timer = setTimeout(expire, timeout);
    abort = () => reject(signal!.reason);
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  });
}

/**
 * Performs a protocol's STARTTLS exchange, and then a TLS handshake as `connectTls` does. It reads
 * the server's greeting itself, so pass a transport that has not been read from.
 *
 * It never falls back to plain text. It rejects with `STARTTLS_FAILED` if the server declines,
 * times out, or sends more plain text after agreeing. On any failure, the transport is closed.
 *
 * @example
 * ```ts
 * import { connectTcp, startTls } from "@tinsel/crypto";
 *
 * async function openMailServer(host: string, roots: string) {
 *   const socket = await connectTcp({ host, port: 587 });
 *   return await startTls(socket, { protocol: "smtp", host, roots });
 * }
 * ```
 */
export async function startTls(
  transport: Transport,
  options: StartTlsOptions,
): Promise<TlsConnection> {
  const link = new Link(transport);
  let config: ClientConfig;
  try {
    optionNames ??= { ...CLIENT_OPTION_NAMES, protocol: 1, name: 1 };
    const given = readOptions(requireOptions(options, "`protocol`"), optionNames);
    const { protocol, name, ...tlsOptions } = given;
    if (!starttlsProtocols().includes(protocol)) {
      invalidOption(`\`protocol\` must be one of ${starttlsProtocols().join(", ")}`);
    }
    config = clientConfigFrom(tlsOptions);
    const { host, signal, handshakeTimeout } = tlsOptions;
    const timeout = readTimeout(handshakeTimeout, "handshakeTimeout");
    signal?.throwIfAborted();
    await withinTime(holdDialogue(link, protocol, readName(protocol, name, host)), timeout, signal);
  } catch (error) {
    link.abort(error);
    throw error;
  }
  link.unlock();
  return await establish(transport, () => config, startClient);
}
