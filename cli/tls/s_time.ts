import { connectTcp } from "../../bio/connect.ts";
import { type HostPort, parseHostPort } from "../../bio/host_port.ts";
import { toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { clientConfig } from "../../ssl/client/config.ts";
import { connectTls } from "../../ssl/connect.ts";
import { toServerName } from "../../ssl/handshake/negotiation.ts";
import type { ConnectTlsOptions } from "../../ssl/options.ts";
import type { TlsConnection } from "../../ssl/types.ts";
import { type Command, defineCommand } from "../command.ts";
import { type FlagValues, integerFlag, parseArguments, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { readVerifyOptions } from "../shared/verify_flags.ts";
import { currentProcess } from "../system.ts";
import { readIdentity, readTlsOptions, TLS_FLAGS } from "./flags.ts";
import { closeAfterTickets, sendAll } from "./relay.ts";
import { DEFAULT_SERVER, inTime, ROUTE_FLAGS } from "./route.ts";

const FLAGS = {
  connect: ROUTE_FLAGS.connect,
  new: { help: "Time only full handshakes" },
  reuse: { help: "Time only handshakes that resume a session" },
  time: { value: "seconds", help: "How long to time each kind. Default: 30" },
  www: { value: "path", help: "Also fetch this page over each connection" },
  verify: {
    value: "depth",
    help: "Verify the server's chain, with at most this many intermediates",
  },
  cafile: TLS_FLAGS.CAfile,
  bugs: { help: "Ignored" },
  cert: TLS_FLAGS.cert,
  key: TLS_FLAGS.key,
  pass: TLS_FLAGS.pass,
  cipher: TLS_FLAGS.cipher,
  ciphersuites: TLS_FLAGS.ciphersuites,
  groups: TLS_FLAGS.groups,
  tls1_2: TLS_FLAGS.tls1_2,
  tls1_3: TLS_FLAGS.tls1_3,
  nameopt: { ...TLS_FLAGS.nameopt, help: "Ignored: no name is printed" },
  CAfile: TLS_FLAGS.CAfile,
  CApath: TLS_FLAGS.CApath,
  "no-CAfile": TLS_FLAGS["no-CAfile"],
  "no-CApath": TLS_FLAGS["no-CApath"],
  "no-CAstore": TLS_FLAGS["no-CAstore"],
} as const;

type Flags = FlagValues<typeof FLAGS>;

interface Visit {
  readonly resumed: boolean;
  readonly bytesRead: number;
}

async function readOptions(given: Flags, host: string, io: Io): Promise<ConnectTlsOptions> {
  const flags = {
    ...parseArguments([], TLS_FLAGS).flags,
    ...given,
    CAfile: given.CAfile ?? given.cafile,
    verify_depth: given.verify,
  };
  const verifies = integerFlag("verify", flags.verify) !== undefined;
  const { securityLevel = 2, ...shared } = readTlsOptions(flags, false, io);
  return {
    ...await readVerifyOptions(flags, io, { purpose: "serverAuth", securityLevel }),
    ...shared,
    identity: flags.cert === undefined ? undefined : await readIdentity(flags, flags.cert, io),
    serverName: toServerName(host) ?? false,
    insecureOverride: () => !verifies,
    insecureSkipHostCheck: true,
  };
}

async function fetchPage(connection: TlsConnection, page: string): Promise<number> {
  await sendAll(connection, toBytes(`GET ${page} HTTP/1.0\r\n\r\n`));
  let length = 0;
  try {
    for await (const chunk of connection.readable) length += chunk.length;
  } catch (error) {
    // Many web servers just close the socket, and the page is only counted.
    if (Object(error).code !== "MISSING_CLOSE_NOTIFY") throw error;
  }
  return length;
}

async function visit(server: HostPort, options: ConnectTlsOptions, page?: string): Promise<Visit> {
  const stop = new AbortController();
  try {
    const socket = await connectTcp(server, { signal: stop.signal });
    await using connection = await connectTls(socket, options);
    const { resumed } = connection;
    if (page !== undefined) {
      const late = new CryptoError("IO_ERROR", "The page did not finish within 30 seconds");
      return { resumed, bytesRead: await inTime(fetchPage(connection, page), late) };
    }
    if (options.onSession) await closeAfterTickets(connection);
    return { resumed, bytesRead: 0 };
  } finally {
    stop.abort();
  }
}

async function measure(seconds: number, once: () => Promise<Visit>, io: Io): Promise<void> {
  const start = performance.now();
  const before = currentProcess().cpuUsage().user;
  let [count, bytes] = [0, 0];
  do {
    const { resumed, bytesRead } = await once();
    count++;
    bytes += bytesRead;
    io.print(resumed ? "r" : "*");
  } while (performance.now() - start < 1000 * seconds);
  const user = (currentProcess().cpuUsage().user - before) / 1e6;
  const real = Math.round((performance.now() - start) / 1000);
  io.print(
    `\n\n${count} connections in ${user.toFixed(2)}s; ` +
      `${(count / user).toFixed(2)} connections/user sec, bytes read ${bytes}\n` +
      `${count} connections in ${real} real seconds, ` +
      `${Math.floor(bytes / count)} bytes read per connection\n`,
  );
}

export const command: Command = defineCommand({
  flags: FLAGS,
  async run({ flags }, io) {
    const server = parseHostPort(flags.connect ?? "", DEFAULT_SERVER);
    const seconds = integerFlag("time", flags.time, 1) ?? 30;
    const page = flags.www;
    if (/[\s\p{Cc}]/u.test(page ?? "")) throw usageError("Option -www takes a path such as /");
    const options = await readOptions(flags, server.host, io);
    clientConfig(options);
    if (flags.new || !flags.reuse) {
      io.print(`Collecting connection statistics for ${seconds} seconds\n`);
      await measure(seconds, () => visit(server, options, page), io);
    }
    if (flags.reuse || !flags.new) {
      io.print("\n\nNow timing with session id reuse.\n");
      let session: Uint8Array | undefined;
      const onSession = (given: Uint8Array): void => void (session = given);
      const resume = (): Promise<Visit> => visit(server, { ...options, session, onSession }, page);
      await resume();
      io.print("starting\n");
      await measure(seconds, resume, io);
    }
  },
});
