import { acceptTls, connectTcp, connectTls, createIdentity, listenTcp } from "@tinsel/crypto";
import { type CryptoError, formatName } from "@tinsel/crypto";
import { checkServerIfAsked } from "./check-server.ts";

await checkServerIfAsked(); // npm start -- HOST:PORT --ca FILE

// A private CA, and a certificate from it for each end.
const ca = await createIdentity({ subject: "CN=Example CA", ca: true });
const server = await createIdentity({ subject: "CN=db", altNames: ["db.test"], issuer: ca });
const client = await createIdentity({ subject: "CN=alice", issuer: ca });
const roots = ca.certificates;

// The server greets each client by the name in its certificate.
const listener = await listenTcp("127.0.0.1:0");
async function serve(): Promise<void> {
  const tls = await acceptTls(await listener.accept(), { identity: server, clientRoots: roots });
  const said = await new Response(tls.readable).text();
  const name = formatName(tls.peerCertificates[0].subject);
  await new Blob([`${name} said "${said}"`]).stream().pipeTo(tls.writable);
}
async function connect(host: string): Promise<void> {
  const tls = await connectTls(await connectTcp(listener.address), {
    host,
    roots,
    identity: client,
  });
  console.log(`Agreed on ${tls.version}, ${tls.cipherSuite}, ${tls.group}`);
  await new Blob(["hello"]).stream().pipeTo(tls.writable);
  console.log(`${tls.matchedHost} answers: ${await new Response(tls.readable).text()}`);
}

await Promise.all([connect("db.test"), serve()]);
await Promise.all([connect("other.test"), serve().catch(() => {})])
  .catch((error: CryptoError) => console.log(`Refused with ${error.code}: ${error.message}`));
listener.close();
