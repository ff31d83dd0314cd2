/**
 * A two-way stream of bytes. A `Deno.Conn`, a Workers socket and a TLS connection are each one as
 * they are.
 */
export interface Transport {
  /** What the peer sends. */
  readonly readable: ReadableStream<Uint8Array>;
  /** What goes to the peer. */
  readonly writable: WritableStream<Uint8Array>;
}

/** A {@linkcode Transport} whose every chunk is one datagram, which may be lost or reordered. */
export interface DatagramTransport extends Transport {
  /** The largest datagram that the path carries, where it is known. */
  readonly mtu?: number;
}
