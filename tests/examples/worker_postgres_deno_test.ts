import { assertEquals, assertMatch } from "@std/assert";
import { encodePem, exportPrivateKey, type Identity, type PrivateKey } from "../../mod.ts";
import { createIdentity, listenTcp } from "../../mod.ts";
import { test, utf8 } from "../harness.ts";
import { start } from "../host.ts";
import { readText } from "../source.ts";
import { workerdArguments, type WorkerOptions } from "../workerd.ts";
import { startPostgres } from "./postgres.ts";

const EXAMPLE = "./examples/worker-postgres";
const wrangler = JSON.parse(readText(`${EXAMPLE}/wrangler.json`));

function pem({ certificates: [leaf], key }: Identity) {
  return {
    certificate: encodePem("CERTIFICATE", leaf.der),
    key: exportPrivateKey(key as PrivateKey),
  };
}

const ca = await createIdentity({ subject: "CN=Database CA", ca: true });
const impostor = await createIdentity({ subject: "CN=Database CA", ca: true });
const server = pem(await createIdentity({ issuer: ca, altNames: ["localhost"] }));
const client = pem(await createIdentity({ issuer: ca, subject: "CN=app" }));
const stranger = pem(await createIdentity({ issuer: impostor, subject: "CN=app" }));
const roots = pem(ca).certificate;

/** Runs the body of an async function in workerd, and gives what it returns. */
async function inWorker(imports: string, body: string, options: WorkerOptions = {}) {
  const source = `${imports}
    async function job() { ${body} }
    export default { test: async () => console.log("#result " + JSON.stringify(await job())) };`;
  const compatibilityDate = wrangler.compatibility_date;
  using workerd = start("workerd", workerdArguments(source, { compatibilityDate, ...options }));
  const [, result] = await workerd.waitFor(/#result (.*)\n/);
  assertEquals(await workerd.exited, 0, workerd.output());
  return JSON.parse(result);
}

test("the Worker queries PostgreSQL, and each end refuses a wrong peer", async () => {
  await using database = await startPostgres({ ...server, ca: roots });
  const url = (host: string) => `postgres://app@${host}:${database.port}/postgres`;
  const right = {
    DATABASE_URL: url("localhost"),
    DATABASE_CA: roots,
    CLIENT_CERTIFICATE: client.certificate,
    CLIENT_KEY: client.key,
  };
  const environments = [
    right,
    { ...right, DATABASE_URL: url("127.0.0.1") },
    { ...right, DATABASE_CA: pem(impostor).certificate },
    { ...right, CLIENT_CERTIFICATE: stranger.certificate, CLIENT_KEY: stranger.key },
  ];
  const [[status, { cipher, ...connection }], ...refused] = await inWorker(
    `import worker from "${EXAMPLE}/${wrangler.main}";`,
    `const answers = [];
    for (const env of ${JSON.stringify(environments)}) {
      const response = await worker.fetch(new Request("http://localhost/"), env);
      answers.push([response.status, await response.json()]);
    }
    return answers;`,
    { compatibilityFlags: wrangler.compatibility_flags, esbuild: ["--platform=node"] },
  );
  assertEquals([status, connection], [200, {
    user: "app",
    version: "TLSv1.3",
    client_dn: "/CN=app",
  }]);
  assertMatch(cipher, /^TLS_(AES|CHACHA20)_/);
  assertEquals(
    refused,
    ["IP_ADDRESS_MISMATCH", "CERT_SIGNATURE_FAILURE", "ALERT_RECEIVED"]
      .map((error) => [502, { error }]),
  );
  await database.waitFor(/could not accept SSL connection: certificate verify failed/);

  // Without the driver, no compatibility flag is needed.
  assertEquals(
    await inWorker(
      `import { connectPostgresTls } from "${EXAMPLE}/postgres_tls.ts";`,
      `const roots = ${JSON.stringify(roots)};
      await using tls = await connectPostgresTls("localhost", ${database.port}, { roots });
      return [tls.version, tls.matchedHost];`,
    ),
    ["TLSv1.3", "localhost"],
  );
});

test("a server that declines TLS, or adds plain text to its consent, is refused", async () => {
  const listener = await listenTcp("127.0.0.1:0");
  const answers = ["N", "Sinjected"];
  const serve = async () => {
    for (const answer of answers) {
      const socket = await listener.accept();
      await socket.readable.getReader().read();
      await socket.writable.getWriter().write(utf8(answer));
    }
  };
  const { port } = listener.address;
  const [errors] = await Promise.all([
    inWorker(
      `import { connectPostgresTls } from "${EXAMPLE}/postgres_tls.ts";`,
      `const attempt = () => connectPostgresTls("127.0.0.1", ${port}, {}).catch(String);
      return [await attempt(), await attempt()];`,
    ),
    serve(),
  ]).finally(() => listener.close());
  assertEquals(errors, answers.map(() => `Error: 127.0.0.1:${port} did not agree to TLS`));
});
