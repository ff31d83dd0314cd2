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
  /** Resolves with the byte that the server sent. */
  handshake(): Promise<number | undefined>;
  close(): void;
}

const hostname = "127.0.0.1";

function onDeno({ host, ca, cert, key }: Pems): RuntimeTls {
  const listener = Deno.listenTls({ hostname, port: 0, cert, key });
  async function serve(): Promise<Deno.TlsConn> {
    const server = await listener.accept();
    await server.write(Uint8Array.of(1));
    return server;
  }
  async function handshake(): Promise<number> {
    const serving = serve();
    const socket = await Deno.connect({ hostname, port: listener.addr.port });
    socket.setNoDelay(true);
    using client = await Deno.startTls(socket, { hostname: host, caCerts: [ca] });
    const byte = new Uint8Array(1);
    await client.read(byte);
    (await serving).close();
    return byte[0];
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
