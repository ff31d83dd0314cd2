// Lets a protocol keep a socket open for the peer's last bytes, after its owner is done with it.

const lingering = /* @__PURE__ */ new WeakSet<ReadableStream<Uint8Array>>();

/** Marks a stream whose reader has finished writing, and will cancel the stream within a timeout. */
export function markLingering(readable: ReadableStream<Uint8Array>): void {
  lingering.add(readable);
}

/** Whether the release of this stream's socket is left to its reader. */
export function isLingering(readable: ReadableStream<Uint8Array>): boolean {
  return lingering.has(readable);
}
