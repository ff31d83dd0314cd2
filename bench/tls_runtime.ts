// The runtime's own TLS, doing what `handshake` of tls.ts does.
import type { AddressInfo } from "node:net";
import { connect, createSecureContext, createServer } from "node:tls";

interface Pems {
  readonly host: string;
  readonly ca: string;
  readonly cert: string;
  readonly key: string;
}

interface RuntimeTls {
  /** Resolves with the byte that was sent. */
  handshake(): Promise<number | undefined>;
  close(): void;
}

const hostname = "127.0.0.1";

function onDeno({ host, ca, cert, key }: Pems): RuntimeTls {
  const listener = Deno.listenTls({ hostname, port: 0, cert, key });
  // The byte goes to the server here. Deno's cannot turn Nagle's algorithm off, so one from it
  // would wait 40 ms behind its tickets.
  async function serve(): Promise<number> {
    using server = await listener.accept();
    const byte = new Uint8Array(1);
    await server.read(byte);
    return byte[0];
  }
  async function handshake(): Promise<number> {
    const serving = serve();
    const socket = await Deno.connect({ hostname, port: listener.addr.port });
    socket.setNoDelay(true);
    using client = await Deno.startTls(socket, { hostname: host, caCerts: [ca] });
    await client.write(Uint8Array.of(1));
    return await serving;
  }
  return { handshake, close: () => listener.close() };
}

async function onBun({ host, ca, cert, key }: Pems): Promise<RuntimeTls> {
  const server = createServer({ cert, key, noDelay: true }, (socket) => {
    socket.on("error", () => {}).end(Uint8Array.of(1));
  });
  await new Promise<void>((resolve) => server.listen(0, hostname, resolve));
  const { port } = server.address() as AddressInfo;
  const secureContext = createSecureContext({ ca });
  function handshake(): Promise<number | undefined> {
    return new Promise((resolve, reject) => {
      const client = connect({ host: hostname, port, servername: host, secureContext });
      client.setNoDelay(true).on("error", reject).once("data", (chunk: Uint8Array) => {
        resolve(client.isSessionReused() ? undefined : chunk[0]);
        client.destroy();
      });
    });
  }
  return { handshake, close: () => void server.close() };
}

export function runtimeTls(pems: Pems): RuntimeTls | Promise<RuntimeTls> {
  return "Bun" in globalThis ? onBun(pems) : onDeno(pems);
}
