// Sends and receives 1 GiB for http.ts, and prints the two rates and the peak memory.
// usage: http_transfer.ts FOLDER_OF_PEMS PORT
import { readFileSync } from "node:fs";
import process from "node:process";
import { parsePrivateKey } from "../evp/mod.ts";
import { createFetch } from "../http/mod.ts";
import { peakMegabytes } from "./cost.ts";

const GIB = 2 ** 30;
const PIECE = 65536;
/** What `head -c 1G /dev/zero | sha256sum` prints. */
const DIGEST = "49bc20df15e412a64472421e13fe86ff1c5165e18b2afccf160d4dc19fe68a14";

const [dir, port] = process.argv.slice(2);
const read = (name: string): string => readFileSync(`${dir}/${name}.pem`, "utf8");
const identity = { certificates: read("client"), key: parsePrivateKey(read("client-key")) };
await using fetch = createFetch({ roots: read("ca"), identity });

const start = performance.now();
let sent = 0;
const body = new ReadableStream({
  pull: (out) => (sent += PIECE) > GIB ? out.close() : out.enqueue(new Uint8Array(PIECE)),
});
const stored = await fetch(`https://127.0.0.1:${port}/digest`, { method: "PUT", body });
if (await stored.text() !== DIGEST) throw new Error("The server received different bytes");

const middle = performance.now();
let received = 0;
const { body: zeros } = await fetch(`https://127.0.0.1:${port}/zeros?${GIB / PIECE}`);
for await (const chunk of zeros!) received += chunk.length;
if (received !== GIB) throw new Error(`Received ${received} bytes, not 1 GiB`);

const rates = [middle - start, performance.now() - middle].map((time) => GIB / time / 1000);
console.log(JSON.stringify([...rates, peakMegabytes()]));
