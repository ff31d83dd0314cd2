// The native back end beside `openssl speed`, in turns. Both count CPU time.
import { execFileSync } from "node:child_process";
import process from "node:process";
import { accelerate } from "../ffi/mod.ts";
import * as tinsel from "../mod.ts";
import { cpuMilliseconds } from "./cost.ts";
import { figure, median, printTable, wanted } from "./harness.ts";

const { aes, randomBytes } = tinsel;
const [block, key, iv, nonce] = [16384, 32, 16, 12].map((length) => randomBytes(length));
const output = new Uint8Array(block.length + 16);
const ROUNDS = 3;
const BULK_TARGETS: Readonly<Record<string, number>> = {
  "AES-256-GCM into a buffer": 0.9,
  "ChaCha20-Poly1305 into a buffer": 0.8,
};

/** The flags of one `openssl speed` run, and our operation for each figure that it reports. */
interface Work {
  readonly flags: string;
  readonly ours: Readonly<Record<string, () => unknown>>;
}

function bulk(name: string, flags: string, operation: () => unknown): Work {
  return { flags: `-bytes 16384 ${flags}`, ours: { [`${name}, 16 KiB`]: operation } };
}

/** `openssl speed` writes to one buffer again and again, as `into` does. */
function encrypting(name: string, anew: () => Uint8Array, into: () => number): Work {
  if (!tinsel.timingSafeEqual(anew(), output.subarray(0, into()))) {
    throw new Error(`${name} gives a wrong result`);
  }
  return {
    flags: `-bytes 16384 -evp ${name.toLowerCase()}`,
    ours: { [`${name} into a buffer, 16 KiB`]: into, [`${name}, 16 KiB`]: anew },
  };
}

function signing(name: string, flags: string, signer: tinsel.PrivateKey): Work {
  const signature = signer.sign(key);
  if (!signer.publicKey.verify(signature, key)) throw new Error(`${name} gives a wrong result`);
  const sign = (): unknown => signer.sign(key);
  const verify = (): unknown => signer.publicKey.verify(signature, key);
  return { flags, ours: { [`${name} sign`]: sign, [`${name} verify`]: verify } };
}

function agreeing(name: string, flags: string, curve: tinsel.RawKeyAlgorithm): Work {
  const [own, peer] = [curve.generateKey(), curve.generateKey()];
  return { flags, ours: { [name]: () => own.deriveSecret(peer.publicKey) } };
}

function works(): Work[] {
  const [gcm, chaCha] = [tinsel.aesGcm(key), tinsel.chacha20Poly1305(key)];
  const [cbc, ctr] = [tinsel.cbc(aes, key, { padding: "none" }), tinsel.ctr(aes, key)];
  return [
    bulk("SHA-256", "-evp sha256", () => tinsel.sha256(block)),
    bulk("SHA-512", "-evp sha512", () => tinsel.sha512(block)),
    bulk("SHA3-256", "-evp sha3-256", () => tinsel.sha3_256(block)),
    bulk("HMAC-SHA-256", "-hmac sha256", () => tinsel.hmac(tinsel.sha256, key, block)),
    encrypting(
      "AES-256-GCM",
      () => gcm.seal(nonce, block),
      () => tinsel.sealInto(gcm, output, nonce, block),
    ),
    encrypting(
      "AES-256-CBC",
      () => cbc.encrypt(iv, block),
      () => tinsel.encryptInto(cbc, output, iv, block),
    ),
    encrypting(
      "AES-256-CTR",
      () => ctr.encrypt(iv, block),
      () => tinsel.encryptInto(ctr, output, iv, block),
    ),
    encrypting(
      "ChaCha20-Poly1305",
      () => chaCha.seal(nonce, block),
      () => tinsel.sealInto(chaCha, output, nonce, block),
    ),
    signing("RSA-2048", "rsa2048", tinsel.rsa.generateKey({ bits: 2048 })),
    signing("P-256", "ecdsap256", tinsel.p256.generateKey()),
    signing("P-384", "ecdsap384", tinsel.p384.generateKey()),
    signing("Ed25519", "ed25519", tinsel.ed25519.generateKey()),
    signing("Ed448", "ed448", tinsel.ed448.generateKey()),
    agreeing("P-256 ECDH", "ecdhp256", tinsel.p256),
    agreeing("X25519", "ecdhx25519", tinsel.x25519),
    agreeing("X448", "ecdhx448", tinsel.x448),
  ];
}

/** Operations a second, from the machine-readable `+F` line. */
function opensslRates({ flags, ours }: Work): number[] {
  const args = ["speed", "-mr", "-seconds", "1", ...flags.split(" ")];
  const text = execFileSync("openssl", args, { encoding: "utf8", stdio: "pipe" });
  const fields = text.match(/^\+F.*/m)![0].split(":").map(Number);
  if (flags.startsWith("-bytes")) return Object.keys(ours).map(() => fields.at(-1)! / block.length);
  return fields.slice(-2).slice(0, Object.keys(ours).length);
}

function rate(operation: () => unknown): number {
  const [start, before] = [performance.now(), cpuMilliseconds()];
  let count = 0;
  for (; performance.now() - start < 300; count += 16) for (let i = 0; i < 16; i++) operation();
  return 1000 * count / (cpuMilliseconds() - before);
}

if (!await accelerate()) throw new Error("libcrypto cannot be loaded");
tinsel.pinBackend("native");
const rows = [["Work", "Unit", "native", "openssl speed", "Ratio", "Target"]];
for (const work of works().filter(({ ours }) => Object.keys(ours).some(wanted))) {
  const operations = Object.entries(work.ours);
  for (const [, operation] of operations) rate(operation);
  const rounds = Array.from({ length: ROUNDS }, () => ({
    theirs: opensslRates(work),
    ours: operations.map(([, operation]) => rate(operation)),
  }));
  operations.forEach(([name], i) => {
    const [ours, theirs] = (["ours", "theirs"] as const)
      .map((side) => rounds.map((round) => round[side][i]).sort((a, b) => a - b));
    const [scale, unit, target] = name.endsWith("KiB")
      ? [block.length / 1e6, "MB/s", BULK_TARGETS[name.split(",")[0]] ?? 0.85]
      : [1, "op/s", 0.8];
    const show = (rates: number[]): string =>
      `${figure(scale * median(rates))} ±${
        Math.round(50 * (rates.at(-1)! - rates[0]) / median(rates))
      }%`;
    const ratio = median(ours) / median(theirs);
    rows.push([
      name,
      unit,
      show(ours),
      show(theirs),
      `${ratio.toFixed(2)}×`,
      `${target}×${ratio < target ? " **missed**" : ""}`,
    ]);
  });
}
printTable("The native back end beside openssl speed", rows);

if (wanted("memory")) {
  const work = (count: number): number => {
    for (let i = 0; i < count; i++) tinsel.aesGcm(key).seal(nonce, iv);
    return process.memoryUsage().rss / 1e6;
  };
  printTable("Resident memory with a new key, never disposed of, for each message", [
    ["After", "1 million", "2 million", "3 million"],
    ["MB", ...[1e6, 1e6, 1e6].map((count) => figure(work(count)))],
  ]);
}
