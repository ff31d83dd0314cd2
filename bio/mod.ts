/**
 * Sources, sinks and filters on Web Streams; files and sockets.
 *
 * Start with:
 *
 * - {@linkcode connectTcp}: opens a TCP connection.
 * - {@linkcode listenTcp}: accepts TCP connections.
 * - {@linkcode transportPair}: two connected in-memory sockets.
 * - {@linkcode fileSource}: reads a file as a stream.
 * - {@linkcode fileSink}: writes a stream to a file.
 *
 * @module
 */
export {
  connectTcp,
  type ConnectTcpOptions,
  connectUnix,
  listenTcp,
  type ListenTcpOptions,
  listenUnix,
  type SocketOptions,
} from "./connect.ts";
export {
  formatHostPort,
  type HostPort,
  type HostPortDefaults,
  parseHostPort,
  serviceName,
} from "./host_port.ts";
export {
  datagramPair,
  type DatagramPairOptions,
  transportPair,
  type TransportPairOptions,
} from "./pair.ts";
export type { SocketListener, SocketTransport } from "./socket.ts";
export {
  type Base64StreamOptions,
  decodeBase64Stream,
  decodeHexStream,
  encodeBase64Stream,
  encodeHexStream,
} from "./codecs.ts";
export {
  cipherStream,
  type CipherStreamOptions,
  digestStream,
  type HashingFilter,
  macStream,
} from "./crypto_filters.ts";
export {
  fileSink,
  type FileSinkOptions,
  fileSource,
  type FileSourceOptions,
  standardError,
  standardInput,
  standardOutput,
} from "./file.ts";
export type { ByteFilter, ByteSource, ResultFilter } from "./filter.ts";
export {
  lookupAddress,
  type LookupAddressOptions,
  lookupHost,
  type LookupHostOptions,
} from "./lookup.ts";
export {
  bytesSource,
  MemoryBuffer,
  type MemoryBufferOptions,
  type MemoryOptions,
  nullSink,
  nullSource,
  readAllBytes,
} from "./memory.ts";
export { decodePemStream, encodePemStream, type PemStreamOptions } from "./pem.ts";
export {
  type BufferFilter,
  bufferStream,
  type BufferStreamOptions,
  type PrefixFilter,
  type PrefixOptions,
  prefixStream,
  type TapFilter,
  tapStream,
} from "./shaping.ts";
export { StreamReader, type StreamReaderOptions } from "./stream_reader.ts";
export {
  connectUdp,
  listenUdp,
  type UdpListenOptions,
  type UdpOptions,
  type UdpTransport,
} from "./udp.ts";
export { bindUdp, type Datagram, type UdpReceiveOptions, type UdpSocket } from "./udp_socket.ts";
