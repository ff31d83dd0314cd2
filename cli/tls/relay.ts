// Joins a connection to standard input and standard output.
import { decodeLatin1 } from "../../core/text.ts";
import { ignore } from "../../ssl/stream/link.ts";
import type { Io } from "../io.ts";
import type { TlsFlags } from "./flags.ts";
import type { Connection } from "./report.ts";

/** How long to wait for the peer's remaining data, such as tickets, after our close_notify. */
const LINGER_MILLISECONDS = 500;
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

/**
 * Standard input. A read cannot be cancelled, so one that outlives a connection is kept for the
 * next.
 */
export class Keyboard {
  readonly #chunks: AsyncGenerator<Uint8Array, void, void>;
  #pending?: Promise<Uint8Array | undefined>;

  constructor(io: Io) {
    this.#chunks = io.chunks();
  }

  /** The next chunk, or undefined at the end. It comes again until `take` is called. */
  peek(): Promise<Uint8Array | undefined> {
    return this.#pending ??= this.#chunks.next().then(({ value }) => value?.slice());
  }

  take(): void {
    this.#pending = undefined;
  }
}

/** Who ended a conversation: the peer, the line `q`, or the line `Q` or the end of the input. */
export type Ending = "peer" | "connection" | "input";

function withCarriageReturns(bytes: Uint8Array): Uint8Array {
  const expand = (byte: number): number[] => byte === LINE_FEED ? [CARRIAGE_RETURN, byte] : [byte];
  return Uint8Array.from(Array.from(bytes).flatMap(expand));
}

/** Writes bytes, over DTLS in as many datagrams as they need. */
export async function sendAll(connection: Connection, bytes: Uint8Array): Promise<void> {
  const step = "mtu" in connection ? connection.mtu : bytes.length;
  const writer = connection.writable.getWriter();
  try {
    for (let at = 0; at < bytes.length; at += step) {
      await writer.write(bytes.subarray(at, at + step));
    }
  } finally {
    writer.releaseLock();
  }
}

async function linger(connection: Connection, incoming: Promise<unknown>): Promise<void> {
  connection.writable.close().catch(ignore);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise((resolve) => timer = setTimeout(resolve, LINGER_MILLISECONDS));
  try {
    await Promise.race([incoming, timeout]);
  } catch (error) {
    // A peer need not answer close_notify, but an alert is how it refuses a TLS 1.3 client.
    if (!["MISSING_CLOSE_NOTIFY", "IO_ERROR"].includes(Object(error).code)) throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** Ends a connection that carries no data, after waiting briefly for its tickets. */
export function closeAfterTickets(connection: Connection): Promise<void> {
  return linger(connection, connection.readable.pipeTo(new WritableStream()));
}

export async function relay(
  connection: Connection,
  keyboard: Keyboard,
  flags: TlsFlags,
  io: Io,
): Promise<Ending> {
  const ignoresEnd = (flags.ign_eof || flags.quiet) && !flags.no_ign_eof;
  let isOver = false;
  const incoming = (async (): Promise<Ending> => {
    for await (const chunk of connection.readable) io.print(chunk);
    return "peer";
  })().finally(() => isOver = true);

  async function forward(): Promise<Ending> {
    for (let chunk; (chunk = await keyboard.peek()) && !isOver;) {
      keyboard.take();
      const takesCommands = !ignoresEnd && !flags.nocommands && chunk.length <= 3;
      const letter = takesCommands && /^([QqKk])\r?\n$/.exec(decodeLatin1(chunk))?.[1];
      if (letter === "Q" || letter === "q") return letter === "Q" ? "input" : "connection";
      const sent = letter && "updateKeys" in connection && connection.version === "TLSv1.3"
        ? connection.updateKeys()
        : sendAll(connection, flags.crlf ? withCarriageReturns(chunk) : chunk);
      // When a write fails, the reader has the reason.
      if (!await sent.then(() => true, () => false)) return incoming;
    }
    return isOver || ignoresEnd ? incoming : "input";
  }
  const ending = await Promise.race([incoming, forward()]);
  if (ending !== "peer") await linger(connection, incoming);
  return ending;
}
