// Two transports in memory that are connected to each other.
import { toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import type { DatagramTransport, Transport } from "../core/transport.ts";

/** The options of {@linkcode transportPair}. */
export interface TransportPairOptions {
  /** How many unread bytes each direction holds before a write waits. Default: 65,536. */
  readonly bufferLength?: number;
}

/** The options of {@linkcode datagramPair}. */
export interface DatagramPairOptions extends TransportPairOptions {
  /** The largest datagram. Writing a larger one fails with `DATAGRAM_TOO_LARGE`. Default: 1,472. */
  readonly mtu?: number;
}

/** Refuses a datagram that the path cannot carry. */
export function requireDatagram(datagram: Uint8Array, mtu: number): Uint8Array {
  if (datagram.length <= mtu) return datagram;
  throw new CryptoError(
    "DATAGRAM_TOO_LARGE",
    `Cannot send a datagram of ${datagram.length} bytes: the path carries at most ${mtu}`,
  );
}

/** One direction. Without an `mtu` it is a byte stream, which ignores empty chunks. */
function channel(bufferLength: number, mtu?: number): Transport {
  let reading: ReadableStreamDefaultController<Uint8Array>;
  let writing: WritableStreamDefaultController;
  let onRoom: (() => void) | undefined;
  let stopped: { reason: unknown } | undefined;
  function stop(reason: unknown): void {
    stopped ??= { reason };
    onRoom?.();
  }
  const readable = new ReadableStream<Uint8Array>({
    start: (controller) => void (reading = controller),
    pull: () => onRoom?.(),
    cancel(cause): void {
      stop(new CryptoError("CONNECTION_RESET", "The other end has stopped reading", { cause }));
      writing.error(stopped?.reason);
    },
  }, { highWaterMark: bufferLength, size: (chunk) => chunk.length || 1 });
  const writable = new WritableStream<Uint8Array>({
    start(controller): void {
      writing = controller;
      controller.signal?.addEventListener("abort", () => stop(controller.signal.reason));
    },
    async write(chunk): Promise<void> {
      const bytes = requireDatagram(toBytes(chunk), mtu ?? Infinity);
      while (!stopped && (reading.desiredSize ?? 0) <= 0) {
        await new Promise<void>((resolve) => onRoom = resolve);
      }
      if (stopped) {
        reading.error(stopped.reason);
        throw stopped.reason;
      }
      if (bytes.length > 0 || mtu) reading.enqueue(bytes.slice());
    },
    close: () => reading.close(),
    abort: (reason) => reading.error(reason),
  });
  return { readable, writable };
}

function crossed(options: TransportPairOptions, mtu?: number): [Transport, Transport] {
  refuseLostOptions(options, { bufferLength: "bufferSize highWaterMark", mtu: 1 });
  const bufferLength = requireInteger(options.bufferLength ?? 65536, "buffer length", 1);
  const there = channel(bufferLength, mtu);
  const back = channel(bufferLength, mtu);
  return [
    { readable: back.readable, writable: there.writable },
    { readable: there.readable, writable: back.writable },
  ];
}

/**
 * Makes two transports in memory, each of which reads what the other writes.
 *
 * @example
 * ```ts
 * import { readAllBytes, transportPair } from "@tinsel/crypto/bio";
 * import { assertEquals } from "@std/assert";
 *
 * const [client, server] = transportPair();
 * await new Blob(["ping"]).stream().pipeTo(client.writable);
 * assertEquals((await readAllBytes(server.readable)).length, 4);
 * ```
 */
export function transportPair(options: TransportPairOptions = {}): [Transport, Transport] {
  return crossed(options);
}

/** As {@linkcode transportPair}, for datagrams. None is lost, split, joined or reordered. */
export function datagramPair(
  options: DatagramPairOptions = {},
): [DatagramTransport, DatagramTransport] {
  const mtu = requireInteger(options.mtu ?? 1472, "MTU", 1, 65535);
  const [first, second] = crossed(options, mtu);
  return [{ ...first, mtu }, { ...second, mtu }];
}
