// Runs a handshake with Node's options, and verifies the server as Node does.
import { equalBytes } from "../core/bytes.ts";
import { Reader } from "../core/reader.ts";
import type { Transport } from "../core/transport.ts";
import { type ClientConfig, clientConfig } from "../ssl/client/config.ts";
import { startClient } from "../ssl/client/start.ts";
import { toServerName } from "../ssl/handshake/negotiation.ts";
import type { ConnectTlsOptions } from "../ssl/options.ts";
import { establish } from "../ssl/stream/connection.ts";
import type { TlsConnection } from "../ssl/types.ts";
import { X509Error } from "../x509/error.ts";
import type { Certificate } from "../x509/types.ts";
import { findAnchorProblem } from "./anchor_status.ts";
import { describeChain } from "./certificate.ts";
import { chainError, nodeError, refuseUnsupported } from "./errors.ts";
import { contextSettings, type Settings } from "./secure_context.ts";
import { checkServerIdentity } from "./server_identity.ts";
import type { ConnectionOptions } from "./types.ts";

/** The minimum size in bits of a DHE group at each security level. */
const DHE_BITS = [0, 1024, 2048];

function readAlpn(protocols: ConnectionOptions["ALPNProtocols"]): string[] | undefined {
  if (!protocols || protocols.length === 0) return undefined;
  const text = (name: string | Uint8Array): string =>
    typeof name === "string" ? name : new TextDecoder().decode(name);
  if (Array.isArray(protocols)) return protocols.map(text);
  if (!(protocols instanceof Uint8Array)) {
    throw nodeError("ERR_INVALID_ARG_TYPE", "`ALPNProtocols` must be an array or a buffer");
  }
  const reader = new Reader(protocols);
  return reader.oneOrMore(() => text(reader.bytes(reader.uint8())));
}

/** Removes the DHE suites if the security level would allow a group smaller than `minBits`. */
function withinDheLimit(
  { cipherSuites, securityLevel = 2 }: ConnectTlsOptions,
  minBits: number,
): ConnectTlsOptions["cipherSuites"] {
  if (typeof minBits !== "number" || !(minBits >= 1)) {
    throw nodeError("ERR_OUT_OF_RANGE", "`minDHSize` must be a positive number");
  }
  if (cipherSuites === undefined || minBits <= DHE_BITS[securityLevel]) return cipherSuites;
  return [cipherSuites].flat().filter((name) => !name.startsWith("TLS_DHE_"));
}

/** Node's order. `_host` is the name, if not an address, that a `net.Socket` was connected to. */
function hostnameOf(options: ConnectionOptions & { hostname?: unknown }): string {
  const { servername, host, socket } = options;
  const name = servername || host || (socket as { _host?: string })?._host;
  // Node ignores `hostname`, and would accept a certificate for localhost instead.
  if (!name && options.hostname) refuseUnsupported("`hostname`", "Use `host` or `servername`");
  if (!name) return "localhost";
  if (typeof name === "string") return name;
  throw nodeError("ERR_INVALID_ARG_TYPE", "`servername` and `host` must be strings");
}

/** One handshake. The constructor reads every option, and throws for an invalid one. */
export class Handshake {
  /** Whether a server that fails a check is refused. */
  readonly rejectsUnauthorized: boolean;
  readonly #hostname: string;
  readonly #checkIdentity: NonNullable<ConnectionOptions["checkServerIdentity"]>;
  readonly #settings: Settings;
  readonly #config: ClientConfig;
  readonly #tolerated: X509Error[] = [];
  #nameProblem: Error | undefined;

  constructor(options: ConnectionOptions, hooks: Pick<ConnectTlsOptions, "signal" | "onSession">) {
    this.rejectsUnauthorized = options.rejectUnauthorized !== false;
    this.#hostname = hostnameOf(options);
    this.#checkIdentity = options.checkServerIdentity ?? checkServerIdentity;
    if (typeof this.#checkIdentity !== "function") {
      throw nodeError("ERR_INVALID_ARG_TYPE", "`checkServerIdentity` must be a function");
    }
    const settings = this.#settings = contextSettings(options);
    // A caller's own check runs after the handshake, as in Node, because it may use the socket.
    const checksNameEarly = this.rejectsUnauthorized && settings.identity.length > 0 &&
      this.#checkIdentity === checkServerIdentity;
    this.#config = clientConfig({
      ...settings,
      ...hooks,
      host: this.#hostname,
      // `findProblem` checks the name. The flag puts a common name under the CA's name constraints.
      insecureSkipHostCheck: true,
      hostFlags: { commonName: "withoutDnsNames" },
      insecureOverride: this.rejectsUnauthorized ? undefined : (error) => this.#tolerate(error),
      check: checksNameEarly ? (_, depth, chain) => depth > 0 || this.#hasName(chain) : undefined,
      serverName: toServerName(options.servername || "") ?? false,
      cipherSuites: withinDheLimit(settings, options.minDHSize ?? 1024),
      alpn: readAlpn(options.ALPNProtocols),
      session: options.session || undefined,
      handshakeTimeout: options.handshakeTimeout,
    });
  }

  #tolerate(error: X509Error): true {
    this.#tolerated.push(error);
    return true;
  }

  /** Keeps the client certificate from a server that has a trusted chain for another name. */
  #hasName(chain: readonly Certificate[]): boolean {
    this.#nameProblem = checkServerIdentity(this.#hostname, describeChain(chain));
    return this.#nameProblem === undefined;
  }

  /** Node's error for a server that `run` has rejected. Undefined for any other failure. */
  explainRejection(failure: unknown): Error | undefined {
    const { cause } = Object(failure);
    if (!(cause instanceof X509Error)) return undefined;
    return cause.code === "APPLICATION_VERIFICATION" && this.#nameProblem || chainError(cause);
  }

  /** Do not use the resulting connection until `findProblem` has checked it. */
  run(transport: Transport): Promise<TlsConnection> {
    return establish(transport, () => this.#config, startClient);
  }

  /**
   * Returns why the server is not authorized, if so. Unlike Node, it checks resumed sessions too.
   */
  findProblem({ verifiedChain, peerCertificates }: TlsConnection): Error | undefined {
    if (!verifiedChain) return this.#chainProblem(peerCertificates[0].der);
    const { crls, roots } = this.#settings;
    const anchorProblem = crls && findAnchorProblem(verifiedChain, crls, roots);
    if (anchorProblem) return anchorProblem;
    const checkIdentity = this.#checkIdentity;
    return checkIdentity(this.#hostname, describeChain(verifiedChain)) || undefined;
  }

  /** Node names the failure that OpenSSL finds last, and OpenSSL looks at the dates last. */
  #chainProblem(leaf: Uint8Array): Error {
    // Any other errors are about the certificate of a session that was not resumed.
    const errors = this.#tolerated.filter(({ chain }) =>
      chain?.[0] && equalBytes(chain[0].der, leaf)
    );
    const last = errors.findLast(({ code }) => /^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/.test(code)) ??
      errors.at(-1);
    return last
      ? chainError(last)
      : nodeError("UNSPECIFIED", "The server's chain was not verified");
  }
}
