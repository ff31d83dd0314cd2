// TLS to a PostgreSQL server. Nothing here needs `nodejs_compat`.
/// <reference path="./cloudflare.d.ts" />
import { connect } from "cloudflare:sockets";
import { connectTls, type ConnectTlsOptions, type TlsConnection } from "@tinsel/crypto";

/** PostgreSQL's SSLRequest: its length, 8, and the code 80877103. */
const SSL_REQUEST = Uint8Array.of(0, 0, 0, 8, 4, 210, 22, 47);

/** Connects and verifies as `sslmode=verify-full` does: the chain, and the host that was dialled. */
export async function connectPostgresTls(
  host: string,
  port: number,
  options: Pick<ConnectTlsOptions, "roots" | "identity">,
): Promise<TlsConnection> {
  const socket = connect({ hostname: host, port });
  const writer = socket.writable.getWriter();
  const reader = socket.readable.getReader();
  await writer.write(SSL_REQUEST);
  const { value: answer } = await reader.read();
  writer.releaseLock();
  reader.releaseLock();

  // Never go on in plain text, and take nothing after the "S": anyone could have written it.
  if (new TextDecoder().decode(answer) !== "S") {
    await socket.close();
    throw new Error(`${host}:${port} did not agree to TLS`);
  }
  return await connectTls(socket, { ...options, host, alpn: ["postgresql"] });
}
