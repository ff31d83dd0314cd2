/**
 * A two-way stream of bytes. A `Deno.Conn`, a Workers socket and a TLS connection can each be
 * passed as one directly.
 */
export interface Transport<Out extends Uint8Array = Uint8Array> {
  /** What the peer sends. */
  readonly readable: ReadableStream<Out>;
  /** What goes to the peer. */
  readonly writable: WritableStream<Uint8Array>;
}

/** A {@linkcode Transport} whose every chunk is one datagram, which may be lost or reordered. */
export interface DatagramTransport<Out extends Uint8Array = Uint8Array> extends Transport<Out> {
  /** The largest datagram that the path carries, where it is known. */
  readonly mtu?: number;
}
