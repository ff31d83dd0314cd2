/** Plays one case of BoringSSL's test runner, through the public API alone. */
import { CryptoError } from "../../core/mod.ts";
import { acceptDtls, acceptTls, connectDtls, connectTls, type TlsError } from "../../ssl/mod.ts";
import { checkEnd, checkHandshake, type Connection } from "./expectations.ts";
import { type Flags, parseFlags } from "./flags.ts";
import { clientOptions, serverOptions } from "./options.ts";
import { type Exit, exitFor, Mismatch, ownError, Unimplemented } from "./outcome.ts";
import { SimulatedClock, Wire } from "./wire.ts";

/** Shorter than the runner's timeout, which the runner would mistake for a rejection. */
const DEADLINE = 15_000;
const RECORD_SIZES = [0, 1, 255, 256, 257, 16383, 16384, 16385, 32767, 32768, 32769];

interface Resumption {
  readonly session: Uint8Array | undefined;
  onSession(session: Uint8Array): void;
}

function handshake(
  wire: Wire,
  flags: Flags,
  time: Date,
  resumption: Resumption,
): Promise<Connection> {
  const isServer = flags.has("server");
  const client = (): ReturnType<typeof clientOptions> => ({
    ...clientOptions(flags, time),
    ...!flags.has("no-ticket") && resumption,
  });
  if (!flags.has("dtls")) {
    return isServer
      ? acceptTls(wire.stream(), serverOptions(flags, time))
      : connectTls(wire.stream(), client());
  }
  const clock = new SimulatedClock();
  const dtls = {
    clock,
    mtu: flags.number("mtu") ?? 20_000,
    retransmitTimeout: flags.number("initial-timeout-duration-ms") ?? 400,
    srtpProfiles: flags.text("srtp-profiles"),
  };
  if (dtls.mtu < 200) throw new Unimplemented("An MTU below 200");
  if (!isServer) return connectDtls(wire.datagrams(clock), { ...client(), ...dtls });
  return acceptDtls(wire.datagrams(clock), {
    ...serverOptions(flags, time),
    ...dtls,
    insecureSkipCookie: true,
  });
}

function* firstWrites(tls: Connection, flags: Flags): Generator<Uint8Array> {
  const length = flags.number("export-keying-material");
  if (length) {
    const context = flags.has("use-export-context") ? flags.text("export-context") : undefined;
    yield tls.exportKeyingMaterial({ label: flags.text("export-label")!, length, context });
  }
  if (flags.has("write-different-record-sizes")) {
    for (const size of RECORD_SIZES) yield new Uint8Array(size).fill(0x42);
  }
  if (!flags.has("shim-writes-first")) return;
  for (let left = flags.number("repeat-shim-initial-write") ?? 1; left > 0; left--) {
    yield new TextEncoder().encode(flags.text("shim-initial-write") ?? "hello");
  }
}

/** Sends back what it reads, with every bit flipped. */
async function converse(tls: Connection, flags: Flags): Promise<void> {
  const writer = tls.writable.getWriter();
  for (const chunk of firstWrites(tls, flags)) await writer.write(chunk);
  const shutsDown = flags.has("shim-shuts-down") || flags.has("write-different-record-sizes");
  if (shutsDown) await writer.close();
  if (shutsDown && !flags.has("check-close-notify")) return;
  try {
    for await (const chunk of tls.readable) {
      if (shutsDown || chunk.length === 0) continue;
      if (flags.has("key-update") && "updateKeys" in tls) await tls.updateKeys();
      await writer.write(chunk.map((byte) => byte ^ 0xff));
    }
  } catch (error) {
    const isBareEnd = (error as TlsError).code === "MISSING_CLOSE_NOTIFY";
    if (!isBareEnd || flags.has("check-close-notify")) throw error;
  }
  await tls.close();
}

async function runCase(args: readonly string[], signal: AbortSignal): Promise<void> {
  const [first, later] = [parseFlags(args, "initial"), parseFlags(args, "resume")];
  let now = Date.now();
  let saved: Uint8Array | undefined;
  for (let round = 0; round <= (first.number("resume-count") ?? 0); round++) {
    const flags = round === 0 ? first : later;
    const wire = await Wire.open(flags, signal);
    let gotSession = false;
    try {
      const tls = await handshake(wire, flags, new Date(now), {
        session: saved,
        onSession: (session) => void (gotSession = true, saved = session),
      });
      checkHandshake(tls, flags, round > 0);
      await converse(tls, flags);
      checkEnd(tls, flags, gotSession);
    } catch (error) {
      if (error instanceof CryptoError && !ownError(error)) await wire.close();
      throw error;
    }
    await wire.close();
    now += 1000 * (flags.number("resumption-delay") ?? 0);
  }
}

/** Plays the case that a command line describes. */
export async function playCase(args: readonly string[]): Promise<Exit> {
  const sockets = new AbortController();
  const { promise: tooLate, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(() => reject(new Mismatch("The case timed out")), DEADLINE);
  try {
    await Promise.race([runCase(args, sockets.signal), tooLate]);
    return { code: 0, message: "" };
  } catch (error) {
    return exitFor(error);
  } finally {
    clearTimeout(timer);
    sockets.abort();
  }
}
