/** Tells a Worker's requests apart. Each may use only the sockets that it opened itself. */

interface WorkerGlobals {
  WebSocketPair?: new () => { readonly 0: { readonly readyState: number } };
}

export function isWorker(): boolean {
  return (globalThis as WorkerGlobals).WebSocketPair !== undefined;
}

/**
 * Returns a function that is true when it is called from the same incoming request as this call.
 * Workers expose no request ID, but they refuse access to an I/O object that another request made.
 * An unconnected WebSocket is such an object, and reading its state has no side effect.
 */
export function markRequest(): () => boolean {
  const { WebSocketPair } = globalThis as WorkerGlobals;
  if (!WebSocketPair) return () => true;
  const marker = new WebSocketPair()[0];
  return () => {
    try {
      return marker.readyState >= 0;
    } catch {
      return false;
    }
  };
}
