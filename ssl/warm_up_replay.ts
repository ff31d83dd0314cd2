/** The client's side of the handshakes that `warmUpTls` replays and `tools/` records. */
import type { RandomSource } from "../core/random.ts";
import type { Transport } from "../core/transport.ts";
import { isWorkerd } from "../core/wasm.ts";
import { connectTls } from "./connect.ts";
import type { ConnectTlsOptions } from "./options.ts";
import { newTlsAlgorithms } from "./wire/algorithms.ts";

export const WARM_UP_HOST = "warm-up.invalid";
export const WARM_UP_TIME: number = 1_600_000_000_000;

/** A deterministic source, so that the recorded flights match. Its keys protect no real data. */
function countingSource(): RandomSource {
  let next = 0;
  return { generate: (length) => new Uint8Array(length).map(() => ++next % 251) };
}

/** The fixed inputs of a replay. They are ordinary options: the handshake has no replay mode. */
export function replayOptions(roots: string): ConnectTlsOptions {
  return {
    host: WARM_UP_HOST,
    roots,
    alpn: ["http/1.1"],
    // The default order depends on the back end.
    cipherSuites: "TLS_AES_128_GCM_SHA256:TLS_AES_256_GCM_SHA384:TLS_CHACHA20_POLY1305_SHA256:" +
      "ECDHE-RSA-AES128-GCM-SHA256",
    time: new Date(WARM_UP_TIME),
    random: countingSource(),
    // The certificate cache belongs to the algorithm source, so it is discarded with this one.
    algorithms: newTlsAlgorithms(),
    // A Worker may set no timer while it loads.
    handshakeTimeout: Infinity,
    closeTimeout: Infinity,
  };
}

/** Connects, sends a byte, reads to the end and closes. */
export async function converse(transport: Transport, roots: string): Promise<void> {
  const tls = await connectTls(transport, replayOptions(roots));
  await tls.writable.getWriter().write(Uint8Array.of(0));
  const reader = tls.readable.getReader();
  while (!(await reader.read()).done);
  await tls.close();
}

/**
 * A transport that plays back a server's flights and discards what is written to it.
 *
 * In a Worker it imitates a socket, so that the replay uses BYOB reads as a real connection does.
 */
export function replaying(flights: readonly Uint8Array<ArrayBuffer>[]): Transport {
  function start(controller: ReadableStreamController<Uint8Array<ArrayBuffer>>): void {
    for (const flight of flights) controller.enqueue(flight);
    controller.close();
  }
  const writable = new WritableStream();
  if (!isWorkerd()) return { readable: new ReadableStream({ start }), writable };
  const readable = new ReadableStream({ type: "bytes", start });
  return { readable, writable, opened: Promise.resolve() } as Transport;
}
