import { encodePem } from "../../asn1/pem.ts";
import { toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { Transport } from "../../core/transport.ts";
import { clientConfig } from "../../ssl/client/config.ts";
import { connectTls } from "../../ssl/connect.ts";
import { connectDtls } from "../../ssl/dtls/connection.ts";
import { TlsError } from "../../ssl/error.ts";
import type { TlsaMatch } from "../../ssl/handshake/trust_options.ts";
import type { ConnectTlsOptions } from "../../ssl/options.ts";
import { startTls } from "../../ssl/starttls.ts";
import { holdDialogue } from "../../ssl/starttls_dialogues.ts";
import { Link } from "../../ssl/stream/link.ts";
import { TLS_1_2 } from "../../ssl/wire/protocol.ts";
import { type Command, defineCommand } from "../command.ts";
import type { Io } from "../io.ts";
import {
  CLIENT_FLAGS,
  type ClientFlags,
  readOptions,
  readServerName,
  readStartTls,
  SESSION_LABEL,
} from "./client_flags.ts";
import { checkEndEntityName, daneLine, readTlsa } from "./dane.ts";
import { readDtlsOptions } from "./flags.ts";
import { offerOldVersion, oldSuites } from "./old_versions.ts";
import { closeAfterTickets, Keyboard, relay } from "./relay.ts";
import {
  briefReport,
  clientReport,
  type Connection,
  stapleReport,
  unfinishedReport,
} from "./report.ts";
import { inTime, readRoute, type Route } from "./route.ts";
import { Verdict } from "./verdict.ts";
import { readVersionRange, usesDtls, versionName } from "./versions.ts";
import { Watcher } from "./watch.ts";

const RECONNECTIONS = 5;

/** RFC 5054 §2.6 asks a client to say what this alert means. */
function explainSrpFailure(error: unknown): never {
  if (!(error instanceof TlsError) || error.alert !== "bad_record_mac") throw error;
  throw new CryptoError("WRONG_PASSWORD", "The user name or the password is wrong", {
    cause: error,
  });
}

/** One run of the command, which with `-reconnect` has several connections. */
class Client {
  readonly #flags: ClientFlags;
  readonly #route: Route;
  readonly #io: Io;
  readonly #verdict: Verdict;
  readonly #startTls: ReturnType<typeof readStartTls>;
  #tlsa: readonly TlsaMatch[] = [];
  #isEstablished = false;

  constructor(flags: ClientFlags, route: Route, io: Io) {
    this.#flags = flags;
    this.#route = route;
    this.#io = io;
    this.#verdict = new Verdict(flags, io);
    this.#startTls = readStartTls(flags, route.server.host);
  }

  #say(text: string): void {
    if (!this.#flags.quiet && !this.#flags.brief) this.#io.print(text);
  }

  /** Runs `use` on a new socket, and closes that afterwards. */
  async #withSocket<T>(use: (socket: Transport) => Promise<T>): Promise<T> {
    const stop = new AbortController();
    const watcher = new Watcher("client", this.#flags, this.#io);
    this.#isEstablished = false;
    try {
      const socket = await this.#route.open(stop.signal, () => this.#say("CONNECTED(00000003)\n"));
      return await use(watcher.watch(socket)).catch((error) => {
        if (this.#isEstablished) throw error;
        watcher.fail();
        this.#reportFailure(error);
        throw error;
      });
    } finally {
      stop.abort();
    }
  }

  /** OpenSSL's report of a failure may say "Verify return code: 0", so it is not the default. */
  #reportFailure(error: unknown): void {
    const isDane = Object(error).code === "DANE_NO_MATCH";
    if (isDane) this.#verdict.result = { number: 65, text: "no matching DANE TLSA records" };
    const { max } = readVersionRange(this.#flags);
    if (this.#flags.prexit || isDane || max < TLS_1_2 || this.#io.asOpenssl) {
      this.#say(unfinishedReport(versionName(max)!, undefined, this.#verdict));
    }
  }

  /** `-tls1` and `-tls1_1`. As with OpenSSL, the status is 0 if the server accepts. */
  async askAboutOldVersion(): Promise<void> {
    const flags = this.#flags;
    const offer = {
      versions: readVersionRange(flags),
      suites: oldSuites(flags.cipher),
      serverName: readServerName(flags, this.#route.server.host) || undefined,
    };
    const ask = async (socket: Transport): ReturnType<typeof offerOldVersion> => {
      if (this.#startTls) {
        const link = new Link(socket);
        await holdDialogue(link, this.#startTls.protocol, this.#startTls.name);
        link.unlock();
      }
      return await offerOldVersion(socket, offer);
    };
    const late = new TlsError(
      "HANDSHAKE_TIMEOUT",
      "The server did not answer the ClientHello in time",
    );
    const { version, cipher } = await this.#withSocket((socket) => inTime(ask(socket), late));
    const name = versionName(version)!;
    this.#say(unfinishedReport(name, cipher));
    const outcome = `The server accepts ${name} with ${cipher}. Tinsel goes no further with ` +
      "that version: it has verified nothing and sent no data";
    if (flags.verify_return_error) throw new CryptoError("UNSUPPORTED_OPERATION", outcome);
    this.#io.warn(`s_client: ${outcome}\n`);
  }

  #handshake(socket: Transport, options: ConnectTlsOptions): Promise<Connection> {
    if (usesDtls(this.#flags)) {
      const dtls = readDtlsOptions(this.#flags, this.#route.server.host);
      return connectDtls(socket, { ...options, ...dtls });
    }
    if (this.#startTls) return startTls(socket, { ...options, ...this.#startTls });
    return connectTls(socket, options);
  }

  /** Performs a handshake and reports on it. Only the last connection carries data. */
  async #visit(socket: Transport, options: ConnectTlsOptions, left: number): Promise<void> {
    const [flags, verdict, io] = [this.#flags, this.#verdict, this.#io];
    const opened = this.#handshake(socket, options);
    await using connection = await (options.srp ? opened.catch(explainSrpFailure) : opened);
    verdict.matchedHost = await checkEndEntityName(connection, flags, options);
    verdict.dane = daneLine(connection, this.#tlsa);
    this.#isEstablished = true;
    verdict.reportPath(connection);
    if (flags.status && !connection.resumed) io.print(stapleReport(connection));
    if (flags.brief) io.warn(briefReport(connection, verdict));
    this.#say(clientReport(connection, flags, verdict, flags.reconnect && left < RECONNECTIONS));
    if (left > 0) {
      this.#say("drop connection and then reconnect\n");
      return await closeAfterTickets(connection);
    }
    // Keying material can be exported only while the connection is open.
    const lastReport = flags.prexit ? clientReport(connection, flags, verdict) : "";
    try {
      if (await relay(connection, new Keyboard(io), flags, io) !== "peer") io.warn("DONE\n");
      else this.#say("closed\n");
    } finally {
      this.#say(lastReport);
    }
  }

  /** Returns the latest session. */
  async run(): Promise<Uint8Array | undefined> {
    const flags = this.#flags;
    const given = await readOptions(flags, this.#route.server.host, this.#verdict, this.#io);
    this.#tlsa = readTlsa(flags, given.algorithms!, this.#io);
    let session = given.session && toBytes(given.session);
    const options: ConnectTlsOptions = {
      ...given,
      tlsa: this.#tlsa.length > 0 ? this.#tlsa.map(({ record }) => record) : undefined,
      onSession: flags.no_ticket ? undefined : (latest) => session = latest,
    };
    // A mistake in the flags is reported before connecting.
    clientConfig(options);
    for (let left = flags.reconnect ? RECONNECTIONS : 0; left >= 0; left--) {
      await this.#withSocket((socket) => this.#visit(socket, { ...options, session }, left));
    }
    return session;
  }
}

export const command: Command = defineCommand({
  flags: CLIENT_FLAGS,
  operands: "[host:port]",
  async run({ flags, operands }, io) {
    const client = new Client(flags, await readRoute(flags, operands, io), io);
    if (readVersionRange(flags).max < TLS_1_2) return await client.askAboutOldVersion();
    const session = await client.run();
    if (flags.sess_out === undefined) return;
    if (!session) return io.warn("The server gave no session, so -sess_out has written nothing\n");
    io.output(flags.sess_out, { secret: true }).write(encodePem(SESSION_LABEL, session));
  },
});
