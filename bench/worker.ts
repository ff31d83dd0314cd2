// Compares our CPU time in workerd with that of the runtime's own TLS and `crypto.subtle`. It reads
// the time of the Worker's thread from /proc, so it needs Linux. The server runs in this process.
import { readFileSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import process from "node:process";
import { createServer } from "node:tls";
import { encodePem } from "../asn1/mod.ts";
import { exportPrivateKey } from "../evp/mod.ts";
import { cleanUp, freePort, projectDir, runOk, start, tempDir } from "../tests/host.ts";
import { createIdentity } from "../x509/mod.ts";
import { figure, printTable, runtime, wanted } from "./harness.ts";

// This measures workerd, so it runs once and not under each runtime.
if (runtime !== "Deno") process.exit();

const ROUNDS = 11;
const MEBIBYTE = new Uint8Array(2 ** 20);

const authority = await createIdentity({ subject: "CN=Benchmark CA", ca: true });
const identity = await createIdentity({ issuer: authority, altNames: ["bench.test"] });
const ca = encodePem("CERTIFICATE", authority.certificates[0].der);
const server = createServer({
  cert: encodePem("CERTIFICATE", identity.certificates[0].der),
  key: exportPrivateKey(identity.key),
  noDelay: true,
}, (socket) => {
  socket.on("error", () => {}).once("data", ([mebibytes]: Uint8Array) => {
    for (let i = 0; i < mebibytes; i++) socket.write(MEBIBYTE);
    socket.end(Uint8Array.of(1));
  });
});
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

/** Bundles a Worker, and returns the path of workerd's configuration for it. */
function configure(source: string): string {
  const dir = tempDir();
  const flags = ["--bundle", "--minify", "--format=esm", "--external:cloudflare:*"];
  runOk("esbuild", [...flags, `--outfile=${dir}/worker.js`], { input: source, cwd: projectDir });
  writeFileSync(
    `${dir}/config.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (
          modules = [(name = "worker.js", esModule = embed "worker.js")],
          compatibilityDate = "2026-01-01",
          bindings = [
            (name = "ca", text = ${JSON.stringify(ca)}),
            (name = "port", text = "${(server.address() as AddressInfo).port}"),
          ],
        )),
        (name = "internet", network = (
          allow = ["127.0.0.0/8"],
          tlsOptions = (trustedCertificates = [${JSON.stringify(ca)}]),
        )),
      ],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`,
  );
  return `${dir}/config.capnp`;
}

interface Isolate extends Disposable {
  /** workerd's CPU time until it had answered an empty request, in milliseconds. */
  readonly startUp: number;
  /** Returns the CPU time of a request, in milliseconds. It must report `length` bytes. */
  time(path: string, length: number): Promise<number>;
}

async function launch(config: string): Promise<Isolate> {
  const address = `127.0.0.1:${await freePort()}`;
  const workerd = start("workerd", ["serve", config, `-shttp=${address}`, "--control-fd=1"]);
  await workerd.waitFor(/"listen"/);
  const spent = (): number =>
    parseInt(readFileSync(`/proc/${workerd.child.pid}/schedstat`, "utf8")) / 1e6;
  async function time(path: string, length: number): Promise<number> {
    const before = spent();
    const answer = await (await fetch(`http://${address}/${path}`)).text();
    if (answer !== String(length)) throw new Error(`${path}: ${answer}\n${workerd.output()}`);
    // The kernel adds up a thread's time when it goes to sleep.
    await new Promise((resolve) => setTimeout(resolve, 10));
    return spent() - before;
  }
  await time("nothing", 0);
  return { startUp: spent(), time, [Symbol.dispose]: workerd[Symbol.dispose] };
}

const script = `export { default } from "./bench/worker_script.ts";`;
const cold = configure(script);
const warm = configure(`${script} import { warmUpTls } from "./ssl/mod.ts"; await warmUpTls();`);
const rows = [["Work", "Ours, ms", "The runtime's, ms", "Ratio"]];

function addRow(name: string, ours: number[], its: number[]): void {
  const [a, b] = [Math.min(...ours), Math.min(...its)];
  rows.push([name, figure(a), figure(b), `${(a / b).toFixed(2)}×`]);
}

/** The start-ups and the first handshakes of new isolates, each measured in turn with the others. */
async function firstTimes(...cases: [config: string, contender: string][]): Promise<number[][][]> {
  const times = cases.map((): number[][] => [[], []]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [config, contender]] of cases.entries()) {
      using isolate = await launch(config);
      times[index][0].push(isolate.startUp);
      times[index][1].push(await isolate.time(`handshake/${contender}/1`, 1));
    }
  }
  return times;
}

if (wanted("First handshake")) {
  const [[coldStart, coldFirst], [warmStart, warmFirst], [, its]] = await firstTimes(
    [cold, "ours"],
    [warm, "ours"],
    [cold, "its"],
  );
  using empty = await launch(configure("export default { fetch: () => new Response('0') };"));
  addRow("First handshake", coldFirst, its);
  addRow("First handshake, after `warmUpTls()`", warmFirst, its);
  addRow("Start-up, against an empty Worker", coldStart, [empty.startUp]);
  addRow("Start-up with `warmUpTls()`", warmStart, [empty.startUp]);
}

const REPEATED = [
  { name: "Later handshakes, each", work: "handshake", count: 40, length: 40 },
  { name: "Download, each MiB", work: "download", count: 32, length: 32 * 2 ** 20 + 1 },
  { name: "`subtle`, AES-GCM on 16 KiB", work: "encrypt", count: 1000, length: 1000 * 16400 },
  { name: "`subtle`, SHA-256 on 16 KiB", work: "digest", count: 1000, length: 1000 * 32 },
];
for (const { name, work, count, length } of REPEATED.filter(({ name }) => wanted(name))) {
  using isolate = await launch(warm);
  const [ours, its]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await isolate.time(`${work}/ours/${count}`, length) / count);
    its.push(await isolate.time(`${work}/its/${count}`, length) / count);
  }
  addRow(name, ours, its);
}

printTable(`CPU time in workerd, the least of ${ROUNDS} rounds, with the server`, rows);
server.close();
cleanUp();
