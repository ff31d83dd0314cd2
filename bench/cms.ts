// Streams 1 GiB through each operation, beside the bare digest or cipher. CMS_MIB sets another
// size.
import { execFileSync } from "node:child_process";
import process from "node:process";
import type { ByteFilter } from "../bio/mod.ts";
import * as cms from "../cms/mod.ts";
import { type Backend, pinBackend } from "../core/mod.ts";
import { aesGcm, sha256 } from "../evp/mod.ts";
import { accelerate } from "../ffi/mod.ts";
import { createIdentity } from "../x509/mod.ts";
import { figure, now, printTable, runtime, wanted } from "./harness.ts";

const CHUNK = new Uint8Array(256 * 1024).fill(97);
const COUNT = 4 * Number(process.env.CMS_MIB ?? 1024);
const LENGTH = COUNT * CHUNK.length;
const ROUNDS = 3;

/**
 * A stream of `start`, then `piece` COUNT times, then `end`. By default it is the plain content.
 */
function source(
  piece = [CHUNK],
  start: Uint8Array[] = [],
  end: Uint8Array[] = [],
): ReadableStream<Uint8Array> {
  const chunks = [...start, ...Array.from({ length: COUNT }, () => piece).flat(), ...end].values();
  return new ReadableStream({
    pull(controller): void {
      const { value } = chunks.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
  });
}

/**
 * Records a message whose middle chunks repeat, keeping one of them, and returns a replay function.
 */
async function record(
  message: ReadableStream<Uint8Array>,
): Promise<() => ReadableStream<Uint8Array>> {
  const kept: Uint8Array[] = [];
  for await (const chunk of message) kept[Math.min(kept.length, 3)] = chunk;
  const [start, header, piece, end] = kept;
  return () => source([header, piece] as typeof CHUNK[], [start], [end]);
}

async function drain(input: ReadableStream<Uint8Array>, filter: ByteFilter): Promise<void> {
  let length = 0;
  for await (const chunk of input.pipeThrough(filter)) length += chunk.length;
  if (length < LENGTH) throw new Error("The stream lost content");
}

function bare(state: { update(data: Uint8Array): unknown }): void {
  for (let i = 0; i < COUNT; i++) state.update(CHUNK);
}

async function seconds(run: () => unknown): Promise<number> {
  const start = now();
  await run();
  return (now() - start) / 1000;
}

const identity = await createIdentity({ subject: "CN=Bench" });
const signing = { signers: [identity] };
const kek = new Uint8Array(32);
// A fixed key and nonce. Encrypting a ciphertext again then cancels the key stream, so the result's
// chunks repeat and `record` can replay it.
const random = { generate: (length: number) => new Uint8Array(length) };
const encrypting = { recipients: [{ kek, keyIdentifier: "bench" }], random };
const encryptor = () => aesGcm(kek).createEncryptor(new Uint8Array(12));
const early = { allowUnverifiedOutput: true } as const;

async function* keyStreamed(): AsyncGenerator<Uint8Array> {
  using cipher = encryptor();
  for (let i = 0; i < COUNT; i++) yield cipher.update(CHUNK);
}

// A process's peak memory never falls, so measure it in a child that runs only this pipeline.
if (process.env.CMS_CHAIN) {
  if (process.env.CMS_CHAIN === "native") await accelerate();
  const message = source().pipeThrough(cms.signCmsStream(signing))
    .pipeThrough(cms.encryptCmsStream(encrypting)).pipeThrough(
      cms.decryptCmsStream({ kek, ...early }),
    );
  await drain(message, cms.verifyCmsStream({ roots: identity.certificates, ...early }));
  console.log(figure(process.resourceUsage().maxRSS * 1024 / 1e6));
  process.exit(0);
}

const backends = ["wasm", ...await accelerate() ? ["native"] : []] as Backend[];
if (wanted("memory")) {
  const args = ["run", ...runtime === "Deno" ? ["-A"] : [], import.meta.filename!];
  const peak = (CMS_CHAIN: string): string =>
    execFileSync(process.execPath, args, { env: { ...process.env, CMS_CHAIN }, encoding: "utf8" })
      .trim();
  printTable("Sign, encrypt, decrypt and verify in one chain", [
    ["Back end", "Peak of the process, MB (target 200)"],
    ...backends.map((backend) => [backend, peak(backend)]),
  ]);
}

const signed = await record(source().pipeThrough(cms.signCmsStream(signing)));
const encrypted = await record(
  ReadableStream.from(keyStreamed()).pipeThrough(cms.encryptCmsStream(encrypting)),
);
const hashing = () => bare(sha256.create());
const operations: [string, () => Promise<void>, () => void][] = [
  ["Sign, SHA-256", () => drain(source(), cms.signCmsStream(signing)), hashing],
  [
    "Verify, SHA-256",
    () => drain(signed(), cms.verifyCmsStream({ roots: identity.certificates, ...early })),
    hashing,
  ],
  [
    "Encrypt, AES-256-GCM",
    () => drain(source(), cms.encryptCmsStream(encrypting)),
    () => bare(encryptor()),
  ],
  [
    "Decrypt, AES-256-GCM",
    () => drain(encrypted(), cms.decryptCmsStream({ kek, ...early })),
    () => bare(aesGcm(kek).createDecryptor(new Uint8Array(12))),
  ],
];

const rows = [[
  "Operation",
  "Back end",
  "MB/s",
  "Bare MB/s",
  "Ratio (target 0.8)",
]];
for (const backend of backends) {
  pinBackend(backend);
  for (
    const [name, ours, baseline] of operations.filter(([name]) => wanted(`${name} ${backend}`))
  ) {
    const best = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, run] of [ours, baseline].entries()) {
        best[i] = Math.min(best[i], await seconds(run));
      }
    }
    rows.push([
      name,
      backend,
      ...[LENGTH / 1e6 / best[0], LENGTH / 1e6 / best[1], best[1] / best[0]].map(figure),
    ]);
  }
}
printTable(
  `CMS streams of ${LENGTH / 2 ** 20} MiB (the best of ${ROUNDS})`,
  rows,
);
