import { pinBackend, unpinBackend } from "../../core/backend.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes } from "../../core/random.ts";
import { VERSION } from "../../core/version.ts";
import { hmac } from "../../evp/mac/hmac.ts";
import { accelerate } from "../../ffi/accelerate.ts";
import { type Command, defineCommand } from "../command.ts";
import { choiceFlag, integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { isCipherName } from "../shared/cipher.ts";
import { digestByName } from "../shared/digest.ts";
import { allKeyWork, type BulkWork, bulkWork, keyOperations, type KeyWork } from "./speed_work.ts";
import { currentProcess, runtimeName } from "../system.ts";

const SIZES = [16, 64, 256, 1024, 8192, 16384];
const USUAL =
  "sha1 sha256 sha512 aes-128-cbc aes-256-cbc rsa2048 ecdsap256 ecdhp256 ecdhx25519 ed25519";

/** Gives the operations a second of some work, and says on standard error what it is doing. */
type Timer = (what: string, operation: () => unknown) => number;

function timerFor(seconds: number, elapsed: boolean, io: Io): Timer {
  const clock = (): number =>
    elapsed ? performance.now() / 1e3 : currentProcess().cpuUsage().user / 1e6;
  return (what, operation) => {
    io.warn(`Doing ${what} for ${seconds}s: `);
    const [start, end] = [clock(), performance.now() + 1000 * seconds];
    let count = 0;
    for (let batch = 1; performance.now() < end; batch = Math.ceil((count += batch) / 64)) {
      for (let i = 0; i < batch; i++) operation();
    }
    const spent = clock() - start;
    io.warn(`${count} in ${spent.toFixed(2)}s\n`);
    return count / spent;
  };
}

function bulkTable(rows: [string, BulkWork][], sizes: number[], time: Timer): string {
  if (rows.length === 0) return "";
  const lines = rows.map(([name, work]) =>
    name.padEnd(13) + sizes.map((size) => {
      const rate = time(`${name} on ${size} size blocks`, work(randomBytes(size)));
      return ` ${(rate * size / 1000).toFixed(2).padStart(11)}k`;
    }).join("")
  );
  const head = `type        ${sizes.map((size) => `${size} bytes`.padStart(13)).join("")}`;
  return `The 'numbers' are in 1000s of bytes per second processed.\n${
    [head, ...lines].join("\n")
  }\n`;
}

function keyLine(work: KeyWork, time: Timer): string {
  const { name, table, bits, label } = work;
  const rates = Object.entries(keyOperations(work)).map(([step, run]) =>
    time(`${name} ${step}`, run)
  );
  const size = `${String(bits).padStart(4)} bits`;
  const start = table === "rsa"
    ? `rsa ${size}`
    : `${size} ${table === "eddsa" ? "EdDSA" : table} (${label})`;
  const times = rates.map((rate) => `${(1 / rate).toFixed(table === "rsa" ? 6 : 4).padStart(8)}s`);
  return `${[start, ...times, ...rates.map((rate) => rate.toFixed(1).padStart(8))].join(" ")}\n`;
}

function keyTables(rows: KeyWork[], time: Timer): string {
  return (["rsa", "ecdsa", "ecdh", "eddsa"] as const).map((table) => {
    const lines = rows.filter((row) => row.table === table).map((row) => keyLine(row, time));
    const head = table === "ecdh" ? "op      op/s" : "sign    verify    sign/s verify/s";
    return lines.length > 0
      ? `${" ".repeat(table === "rsa" ? 18 : 30)}${head}\n${lines.join("")}`
      : "";
  }).join("");
}

/** `tinsel speed`. */
export const command: Command = defineCommand({
  operands: "[algorithm...]",
  flags: {
    evp: { value: "name", help: "Time this cipher or digest" },
    hmac: { value: "digest", help: "Time HMAC with this digest" },
    decrypt: { help: "Time decryption, not encryption" },
    seconds: { value: "n", help: "The duration of each measurement. Default: 3" },
    bytes: { value: "n", help: "Use blocks of this one size" },
    elapsed: { help: "Measure wall-clock time, not user CPU time" },
    backend: { value: "name", help: "native, wasm or portable. Default: wasm" },
  },
  async run({ flags, operands }, io): Promise<void> {
    const backend = choiceFlag("backend", flags.backend, ["native", "wasm", "portable"]) ?? "wasm";
    const size = integerFlag("bytes", flags.bytes, 1, 2 ** 26);
    const seconds = Number(flags.seconds ?? 3);
    if (!(seconds > 0 && seconds < Infinity)) {
      throw usageError("Option -seconds takes a positive number");
    }
    const names = operands.length > 0 || flags.evp || flags.hmac ? operands : USUAL.split(" ");

    const isCalled = (name: string) => (work: KeyWork): boolean =>
      [work.name, work.table].includes(name);
    const keyRows = allKeyWork().filter((work) => names.some((name) => isCalled(name)(work)));
    const bulkRows = names.filter((name) => !keyRows.some(isCalled(name)))
      .map((name): [string, BulkWork] => [name, bulkWork(name, flags.decrypt, io)]);
    if (flags.evp) {
      const label = isCipherName(flags.evp) ? flags.evp.toUpperCase() : flags.evp;
      bulkRows.push([label, bulkWork(flags.evp, flags.decrypt, io)]);
    }
    if (flags.hmac) {
      const [digest, key] = [digestByName(flags.hmac, io), randomBytes(16)];
      bulkRows.push([`hmac(${flags.hmac})`, (block) => () => hmac(digest, key, block)]);
    }

    if (backend === "native" && !await accelerate()) {
      throw new CryptoError("BACKEND_UNAVAILABLE", "libcrypto 3 cannot be loaded");
    }
    pinBackend(backend);
    try {
      const time = timerFor(seconds, flags.elapsed, io);
      const tables = bulkTable(bulkRows, size ? [size] : SIZES, time) + keyTables(keyRows, time);
      io.print(
        `version: Tinsel ${VERSION}\noptions: ${backend}, ${runtimeName()}\n${tables}`,
      );
    } finally {
      unpinBackend();
    }
  },
});
