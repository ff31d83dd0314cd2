import { listenTcp } from "../../bio/connect.ts";
import { formatHostPort, type HostPort, parseHostPort } from "../../bio/host_port.ts";
import type { SocketListener, SocketTransport } from "../../bio/socket.ts";
import { listenUdp } from "../../bio/udp.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes } from "../../core/random.ts";
import { parseSrpFile } from "../../srp/file.ts";
import { SrpUserStore } from "../../srp/user_store.ts";
import { acceptDtls, serverSetup } from "../../ssl/dtls/connection.ts";
import type { DtlsOptions } from "../../ssl/dtls/types.ts";
import type { FiniteField } from "../../ssl/handshake/key_exchange.ts";
import { ignore } from "../../ssl/stream/link.ts";
import type { AcceptTlsOptions, TlsMethod } from "../../ssl/options.ts";
import { serverConfig } from "../../ssl/server/config.ts";
import { tlsSrpServer } from "../../ssl/server/srp.ts";
import { ExpectClientHello } from "../../ssl/server/start.ts";
import { establish } from "../../ssl/stream/connection.ts";
import { escapeControls } from "../../x509/name_rfc4514.ts";
import { type Command, defineCommand } from "../command.ts";
import { type FlagValues, integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { readDtlsOptions, readPsk, readTlsOptions, TLS_FLAGS } from "./flags.ts";
import { Keyboard, relay } from "./relay.ts";
import { briefReport, type Connection, serverReport } from "./report.ts";
import { serveReversed, serveStatusPage } from "./serve.ts";
import { serveFile } from "./serve_files.ts";
import { IDENTITY_FLAGS, readDhGroup, readIdentities } from "./server_identity.ts";
import { Verdict } from "./verdict.ts";
import { usesDtls } from "./versions.ts";
import { Watcher } from "./watch.ts";
import { parseFile } from "../shared/parse_file.ts";
import { readVerifyOptions } from "../shared/verify_flags.ts";

const FLAGS = {
  accept: { value: "[host:]port", help: "Where to listen. Default: every address, port 4433" },
  port: { value: "port", help: "The same as -accept" },
  naccept: { value: "count", help: "Exit after this many connections" },
  ...IDENTITY_FLAGS,
  verify: { value: "depth", help: "Ask for a client certificate" },
  Verify: { value: "depth", help: "Require a client certificate" },
  srpvfile: { value: "file", help: "Accept the SRP users of this verifier file" },
  srpuserseed: { value: "text", help: "A secret seed that hides which user names are unknown" },
  www: { help: "Answer a GET with a page that describes the connection" },
  WWW: { help: "Answer a GET with a file from the working directory" },
  HTTP: { help: "Like -WWW, but each file is a whole response with its headers" },
  rev: { help: "Send each line back reversed" },
  listen: { help: "Ignored: DTLS always asks for a cookie" },
  ...TLS_FLAGS,
} as const;

type Flags = FlagValues<typeof FLAGS>;
type Socket = SocketTransport<HostPort>;

/** The host that stands for every address. Where there is IPv6, it takes IPv4 too. */
const EVERY_ADDRESS = "::";

/** Reads `-accept`. */
export function acceptAddress(text = ""): HostPort {
  const withColon = /^\d+$/.test(text) ? `:${text}` : text;
  return parseHostPort(withColon, { host: EVERY_ADDRESS, port: 4433 });
}

async function readSrp({ srpvfile, srpuserseed }: Flags, io: Io): Promise<TlsMethod | undefined> {
  if (srpvfile === undefined) return undefined;
  const users = parseFile(srpvfile, await io.read(srpvfile), parseSrpFile);
  return tlsSrpServer(new SrpUserStore(users, { seed: srpuserseed }));
}

async function readClientChecks(
  flags: Flags,
  securityLevel: number,
  io: Io,
): Promise<AcceptTlsOptions> {
  const depth = flags.Verify ?? flags.verify;
  if (integerFlag("verify", depth) === undefined) return { securityLevel };
  const { roots, ...checks } = await readVerifyOptions(
    { ...flags, verify_depth: flags.verify_depth ?? depth },
    io,
    { purpose: "clientAuth", securityLevel },
  );
  const clientAuth = flags.Verify === undefined ? "optional" : "required";
  return { ...checks, clientRoots: roots, clientAuth };
}

async function readOptions(flags: Flags, io: Io): Promise<AcceptTlsOptions> {
  const srp = await readSrp(flags, io);
  if (flags.nocert && !srp && flags.psk === undefined) {
    throw usageError("Option -nocert needs -srpvfile or -psk: there are no anonymous suites");
  }
  const { securityLevel = 2, ...shared } = readTlsOptions(flags, srp !== undefined, io);
  return {
    ...await readClientChecks(flags, securityLevel, io),
    ...shared,
    srp,
    psk: readPsk(flags),
    identity: await readIdentities(flags, io),
    ticketKeys: flags.no_ticket ? undefined : [randomBytes(32)],
  };
}

/** What each handshake works from. */
interface Settings {
  readonly options: AcceptTlsOptions;
  readonly dtls: DtlsOptions | undefined;
  readonly dhGroup: FiniteField | undefined;
}

function accept(socket: Socket, { options, dtls, dhGroup }: Settings): Promise<Connection> {
  if (dtls) return acceptDtls(socket, { ...options, ...dtls });
  return establish(
    socket,
    () => ({ ...serverConfig(options), dhGroup }),
    (config, channel) => new ExpectClientHello(config, channel),
  );
}

/** Runs any number of handshakes concurrently. Connections that need the terminal take turns. */
class Server {
  readonly #flags: Flags;
  readonly #settings: Settings;
  readonly #io: Io;
  readonly #keyboard: Keyboard;
  readonly #sockets = new Set<Socket>();
  readonly #stop = new AbortController();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(flags: Flags, settings: Settings, io: Io) {
    this.#flags = flags;
    this.#settings = settings;
    this.#io = io;
    this.#keyboard = new Keyboard(io);
  }

  async run(listener: SocketListener<HostPort>, connections: number): Promise<void> {
    const { signal } = this.#stop;
    let served = 0;
    try {
      for (;;) {
        const socket = await listener.accept({ signal });
        this.#sockets.add(socket);
        this.#serve(socket).then((counts) => {
          if (counts && ++served >= connections) this.#stop.abort();
        });
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.#stop.abort();
      listener.close();
      for (const socket of this.#sockets) socket.close();
    }
  }

  /** Tells whether this was a connection, which a stray datagram is not. */
  async #serve(socket: Socket): Promise<boolean> {
    const verdict = new Verdict(this.#flags, this.#io);
    const watcher = new Watcher("server", this.#flags, this.#io);
    const shared = this.#settings.options;
    const options = { ...shared, insecureOverride: verdict.override(shared) };
    try {
      const accepted = accept(watcher.watch(socket), { ...this.#settings, options });
      accepted.catch(() => watcher.fail());
      await using connection = await accepted;
      this.#report(connection, verdict);
      await this.#answer(connection, verdict);
      return true;
    } catch (error) {
      if (this.#stop.signal.aborted) return false;
      const { code } = error as CryptoError;
      this.#io.warn(`ERROR\ns_server: ${this.#io.explainWithCode(error)}\n`);
      return !this.#settings.dtls || code !== "HANDSHAKE_TIMEOUT";
    } finally {
      socket.close();
      this.#sockets.delete(socket);
    }
  }

  #report(connection: Connection, verdict: Verdict): void {
    const { servername, brief, quiet } = this.#flags;
    const { serverName } = connection;
    verdict.reportPath(connection);
    if (brief) this.#io.warn(briefReport(connection, verdict));
    if (brief || quiet || servername === undefined || serverName === undefined) return;
    this.#io.print(`Hostname in TLS extension: "${escapeControls(serverName)}"\n`);
    if (serverName === servername.toLowerCase()) this.#io.print("Switching server context.\n");
  }

  async #answer(connection: Connection, verdict: Verdict): Promise<void> {
    const flags = this.#flags;
    if (flags.www) return await serveStatusPage(connection, verdict);
    if (flags.WWW || flags.HTTP) {
      await serveFile(connection, flags, this.#io);
      await connection.close();
      // After the last connection the process ends, which must not cut a file short.
      if ("closed" in connection) await connection.closed();
    } else if (flags.rev) await serveReversed(connection);
    else await this.#inTurn(() => this.#converse(connection, verdict));
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(ignore);
    return done;
  }

  async #converse(connection: Connection, verdict: Verdict): Promise<void> {
    const flags = this.#flags;
    const isQuiet = flags.quiet || flags.brief;
    if (!isQuiet) this.#io.print(serverReport(connection, flags, verdict));
    const ending = await relay(connection, this.#keyboard, flags, this.#io);
    await connection.close();
    if (!isQuiet) this.#io.print("DONE\nshutting down SSL\nCONNECTION CLOSED\n");
    if (ending === "input") this.#stop.abort();
  }
}

async function listen(address: HostPort, dtls?: DtlsOptions): Promise<SocketListener<HostPort>> {
  try {
    return await (dtls ? listenUdp(address, { mtu: dtls.mtu }) : listenTcp(address));
  } catch (error) {
    if (address.host !== EVERY_ADDRESS || !(error instanceof CryptoError)) throw error;
    return listen({ ...address, host: "0.0.0.0" }, dtls);
  }
}

export const command: Command = defineCommand({
  flags: FLAGS,
  async run({ flags }, io) {
    const address = acceptAddress(flags.accept ?? flags.port);
    const connections = integerFlag("naccept", flags.naccept, 1) ?? Infinity;
    const dtls = usesDtls(flags) ? readDtlsOptions(flags, address.host) : undefined;
    const modes = (["www", "WWW", "HTTP"] as const).filter((name) => flags[name]);
    if (modes.length > 1) throw usageError("Cannot use more than one of -www, -WWW and -HTTP");
    if (dtls && modes.length > 0) throw usageError(`Cannot use -${modes[0]} with DTLS`);
    if (dtls && flags.dhparam !== undefined) throw usageError("Cannot use -dhparam with DTLS");
    const options = await readOptions(flags, io);
    // A mistake in the flags is reported now, and not to each client.
    if (dtls) serverSetup({}, { ...options, ...dtls });
    else serverConfig(options);
    const dhGroup = await readDhGroup(flags, options.securityLevel ?? 2, io);
    const listener = await listen(address, dtls);
    // As in OpenSSL, the address is printed only where the system has chosen the port.
    if (address.port === 0) io.print(`ACCEPT ${formatHostPort(listener.address)}\n`);
    else if (!flags.quiet && !flags.brief) io.print("ACCEPT\n");
    await new Server(flags, { options, dtls, dhGroup }, io).run(listener, connections);
  },
});
