// createFetch beside the runtime's own fetch, and the memory that 1 GiB each way takes.
// `--grep kept` or `--grep GiB` runs one of the two. It needs nginx and Node.
import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { createFetch, parsePrivateKey } from "../mod.ts";
import { cleanUp } from "../tests/host.ts";
import { startNginx, startNode, writePems } from "../tests/http/servers.ts";
import { compare, figure, printTable, type Row, runtime, wanted } from "./harness.ts";

const { dir, pems } = await writePems();
const [ca, cert, key] = [pems.ca, pems.client, pems["client-key"]];
const identity = { certificates: cert, key: parsePrivateKey(key) };

function keptRow(alpn: string, url: string, init: RequestInit): Row<string> {
  const http2 = alpn === "h2";
  const own = runtime === "Bun"
    ? { tls: { ca, cert, key }, protocol: http2 ? "http2" : "http1.1" }
    : { client: Deno.createHttpClient({ caCerts: [ca], cert, key, http1: !http2, http2 }) };
  return {
    name: `${init.method} on a kept connection, ${alpn}`,
    async ours() {
      const ours = createFetch({ roots: ca, identity, alpn: [alpn] });
      const request = async (): Promise<string> => await (await ours(url, init)).text();
      // Much of the code runs once per request, so the JIT needs thousands of them to optimise it.
      for (let i = 0; i < 3000; i++) await request();
      return request;
    },
    peers: { fetch: async () => await (await fetch(url, { ...init, ...own })).text() },
    check: (text) => text.startsWith(`CN=alice ${http2 ? "HTTP/2" : "HTTP/1.1"}`),
    target: { peer: "fetch", ratio: 0.5 },
  };
}

/** Each transfer runs in a child process, so that the peak memory is that transfer's alone. */
function transferRow(name: string, port: number): string[] {
  const script = fileURLToPath(new URL("http_transfer.ts", import.meta.url));
  const args = ["run", ...runtime === "Bun" ? [] : ["-A"], script, dir, `${port}`];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return [name, ...JSON.parse(stdout).map(figure)];
}

try {
  const url = `https://127.0.0.1:${await startNginx(dir, 1e9)}/who`;
  const requests = [{ method: "GET" }, { method: "POST", body: "a".repeat(1000) }];
  await compare(
    "Requests to nginx, one after another",
    ["http/1.1", "h2"].flatMap((alpn) => requests.map((init) => keptRow(alpn, url, init))),
  );
  if (wanted("1 GiB each way")) {
    const { https, h2 } = await startNode(dir);
    printTable("1 GiB each way, with Node", [
      ["Version", "Up, MB/s", "Down, MB/s", "Peak memory, MB"],
      transferRow("http/1.1", https),
      transferRow("h2", h2),
    ]);
  }
} finally {
  cleanUp();
}
