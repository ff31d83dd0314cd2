/**
 * Sources, sinks and filters on Web Streams; files and sockets.
 *
 * @module
 */
export { connectTcp, connectUnix, listenTcp, listenUnix, type SocketOptions } from "./connect.ts";
export {
  formatHostPort,
  type HostPort,
  type HostPortDefaults,
  parseHostPort,
} from "./host_port.ts";
export {
  datagramPair,
  type DatagramPairOptions,
  transportPair,
  type TransportPairOptions,
} from "./pair.ts";
export type { SocketListener, SocketTransport } from "./socket.ts";
