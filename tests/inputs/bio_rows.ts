import { writeFileSync } from "node:fs";
import * as t from "../../mod.ts";
import { localResolver } from "../bio/resolver.ts";
import { once, utf8 } from "../harness.ts";
import { tempDir } from "../host.ts";
import { DATA, through } from "./fixtures.ts";

const LOOPBACK = "127.0.0.1:0";
const limits = { maxLength: 99 };
const filter = (call) => through(call());
const closing = async (socket) => void await (await socket).close();

// They stay open, so that no call can reach a port that has passed to someone else.
const tcp = once(() => t.listenTcp(LOOPBACK));
const udp = once(() => t.bindUdp(LOOPBACK));
const unix = once(() => t.listenUnix(`${tempDir()}/socket`));
const resolver = once(localResolver);
const connecting = async (call, listener) => closing(call((await listener()).address));

export const rows = {
  bytesSource: (call) => t.readAllBytes(call(DATA)),
  tapStream: filter,
  MemoryBuffer: (call) => call({ limits }),
  async lookupAddress(call) {
    await resolver();
    return await call("192.0.2.7");
  },
  async "UdpSocket.send"(call) {
    using socket = await t.bindUdp(LOOPBACK);
    await call(socket, [DATA, DATA].map((data) => ({ data, peer: socket.address })));
    const received = [];
    while (received.length < 2) received.push(...await socket.receive());
    return received.map(({ data }) => data);
  },
};

export const lenientRows = {
  bufferStream: filter,
  cipherStream: (call) =>
    through(call(t.aesGcm(new Uint8Array(16)).createEncryptor(new Uint8Array(12)))),
  decodePemStream: (call) => through(call(), utf8(t.encodePem("X", DATA))),
  encodeBase64Stream: filter,
  encodeHexStream: filter,
  encodePemStream: (call) => through(call("X")),
  prefixStream: filter,
  readAllBytes: (call) => call(t.bytesSource(DATA), { limits }),
  StreamReader: (call) => call(t.bytesSource(DATA), { limits }),
  datagramPair: (call) => call(),
  transportPair: (call) => call(),

  fileSink: (call) => closing(call(`${tempDir()}/out`)),
  async fileSource(call) {
    const path = `${tempDir()}/in`;
    writeFileSync(path, DATA);
    return await t.readAllBytes(await call(path));
  },

  bindUdp: (call) => closing(call(LOOPBACK)),
  connectTcp: (call) => connecting(call, tcp),
  connectUdp: (call) => connecting(call, udp),
  connectUnix: (call) => connecting(call, unix),
  listenTcp: (call) => closing(call(LOOPBACK)),
  listenUdp: (call) => closing(call(LOOPBACK)),
  listenUnix: (call) => closing(call(`${tempDir()}/socket`)),
  lookupHost: (call) => call("127.0.0.1"),
  parseHostPort: (call) => call("a.test:1"),
  async "SocketListener.accept"(call) {
    const listener = await t.listenTcp(LOOPBACK);
    await Promise.all([closing(t.connectTcp(listener.address)), closing(call(listener))]);
    await listener.close();
  },
  async "UdpSocket.receive"(call) {
    using socket = await t.bindUdp(LOOPBACK);
    await socket.send([{ data: DATA, peer: socket.address }]);
    return (await call(socket))[0].data;
  },
};

export const withoutOptions = `
  decodeBase64Stream decodeHexStream digestStream formatHostPort macStream nullSink
  nullSource serviceName standardError standardInput standardOutput`;
