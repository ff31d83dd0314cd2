import { base64Decoder, Base64Encoder, textConversion } from "../../bio/codecs.ts";
import type { Conversion } from "../../bio/filter.ts";
import { concatBytes, equalBytes, toBytes } from "../../core/bytes.ts";
import { encodeHex } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes } from "../../core/random.ts";
import type { PlainCipherSpec } from "../../evp/cipher/types.ts";
import { allCiphers } from "../../evp/mode/all.ts";
import { type Command, defineCommand } from "../command.ts";
import { type Arguments, integerFlag, RAND_FLAG, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { cipherByName, encCipherNames, isCipherName, suitsEnc } from "../shared/cipher.ts";
import { chooseKey, choosePassword, KEY_FLAGS, sizedHex } from "./enc_key.ts";

const FLAGS = {
  list: { help: "List the ciphers" },
  ciphers: { help: "The same as -list" },
  e: { help: "Encrypt (default)" },
  d: { help: "Decrypt" },
  in: { value: "file", help: "The input (default standard input)" },
  out: { value: "file", help: "The output (default standard output)" },
  a: { help: "Encode the output as base64, or with -d decode the input" },
  base64: { help: "The same as -a" },
  A: { help: "Write the base64 on one line" },
  ...KEY_FLAGS,
  nopad: { help: "Add and remove no padding" },
  none: { help: "Use no cipher" },
  p: { help: "Print the salt, the key and the IV" },
  P: { help: "Print the salt, the key and the IV, and stop" },
  v: { help: "Print the number of bytes read and written" },
  bufsize: { value: "size", help: "Ignored" },
  rand: RAND_FLAG,
} as const;

type EncArguments = Arguments<typeof FLAGS>;
type Pieces = AsyncGenerator<Uint8Array, void, void>;

const MAGIC = "Salted__";
const SALT_LENGTH = 8;
const MAX_SALT_LENGTH = 16;

function listCiphers(io: Io): void {
  const names = encCipherNames(io.algorithms?.list("cipher") ?? allCiphers());
  const cells = names.sort().map((name, i) => `-${name.padEnd(25)}${i % 3 === 2 ? "\n" : " "}`);
  io.print(`Supported ciphers:\n${cells.join("")}\n`);
}

/** Whether the later of two opposite flags is `name`. */
function wins({ given }: EncArguments, name: string, opposite: string): boolean {
  return given.findLast(([flag]) => flag === name || flag === opposite)?.[0] === name;
}

function chooseCipher(args: EncArguments, io: Io): PlainCipherSpec | undefined {
  const name = args.named.at(-1);
  if (name === undefined && !args.flags.none) {
    // OpenSSL would copy the plaintext to the output, and the user would take it for encrypted.
    const keyed = args.given.find(([flag]) => Object.hasOwn(KEY_FLAGS, flag));
    if (keyed && io.asOpenssl) io.warn("Warning: without a cipher, the data is only copied\n");
    else if (keyed) throw usageError(`Option -${keyed[0]} needs a cipher, such as -aes-256-cbc`);
  }
  if (name === undefined || wins(args, "none", name)) return undefined;
  const spec = cipherByName(name, io);
  if (suitsEnc(spec)) return spec;
  throw usageError(
    `${spec.aead ? "AEAD" : "XTS"} ciphers are not supported; "tinsel cms" has AES-GCM`,
  );
}

async function* convert(source: Pieces, conversion: Conversion): Pieces {
  try {
    for await (const piece of source) yield toBytes(conversion.update(piece));
    yield toBytes(conversion.final?.() ?? "");
  } finally {
    conversion[Symbol.dispose]?.();
  }
}

async function* prefixed(prefix: Uint8Array, source: Pieces): Pieces {
  yield prefix;
  yield* source;
}

/** Takes the header off a file, and returns its salt with the rest of the file. */
async function readHeader(
  source: Pieces,
  saltLength: number,
): Promise<[salt: Uint8Array, rest: Pieces]> {
  const length = MAGIC.length + saltLength;
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < length) {
    const { done, value } = await source.next();
    if (done) {
      throw new CryptoError("TRUNCATED", `The input is too short to have a ${MAGIC} header`);
    }
    head = concatBytes([head, value]);
  }
  if (equalBytes(head.subarray(0, MAGIC.length), toBytes(MAGIC))) {
    return [head.subarray(MAGIC.length, length), prefixed(head.subarray(length), source)];
  }
  await source.return();
  throw new CryptoError(
    "WRONG_FILE_KIND",
    `bad magic number: the input does not start with ${MAGIC}. Does it need -a, -nosalt or -S?`,
  );
}

/** As in OpenSSL, a salt is cut to 16 bytes, and only PBKDF2 takes another size than 8. */
function saltLengthOf({ flags }: EncArguments): number {
  const asked = integerFlag("saltlen", flags.saltlen, 1) ?? SALT_LENGTH;
  return flags.pbkdf2 || flags.iter !== undefined ? Math.min(asked, MAX_SALT_LENGTH) : SALT_LENGTH;
}

/** Sets up the cipher and returns its output for `source`, or undefined with `-P`. */
async function applyCipher(
  args: EncArguments,
  io: Io,
  spec: PlainCipherSpec,
  source: Pieces,
): Promise<Pieces | undefined> {
  const { flags } = args;
  const encrypting = !wins(args, "d", "e");
  const saltLength = saltLengthOf(args);
  const password = await choosePassword(io, flags, spec, encrypting);
  let salt: Uint8Array = new Uint8Array(0);
  let header = salt;
  if (password !== undefined && !wins(args, "nosalt", "salt")) {
    if (flags.S !== undefined) salt = sizedHex(io, "S", flags.S, saltLength);
    else if (encrypting) header = concatBytes([toBytes(MAGIC), salt = randomBytes(saltLength)]);
    else [salt, source] = await readHeader(source, saltLength);
  }
  const { key, iv } = await chooseKey(io, flags, spec, password, salt);
  for (const [label, bytes] of [["salt", salt], ["key", key], ["iv ", iv]] as const) {
    if (bytes.length === 0 || !flags.p && !flags.P) continue;
    io.print(`${label}=${encodeHex(bytes, { upperCase: true })}\n`);
  }
  if (flags.P) return undefined;
  const cipher = spec.create(key, { padding: flags.nopad ? "none" : "pkcs7" });
  key.fill(0);
  return prefixed(
    header,
    convert(source, encrypting ? cipher.createEncryptor(iv) : cipher.createDecryptor(iv)),
  );
}

export const command: Command = defineCommand({
  flags: FLAGS,
  named: { help: "The cipher, such as -aes-256-cbc; see -list", accepts: isCipherName },
  async run(args, io): Promise<void> {
    const { flags } = args;
    if (flags.list || flags.ciphers) return listCiphers(io);
    const spec = chooseCipher(args, io);
    const [decrypting, base64] = [wins(args, "d", "e"), flags.a || flags.base64];
    let [read, written] = [0, 0];
    let pieces: Pieces | undefined = convert(io.chunks(flags.in), {
      update(piece): Uint8Array {
        read += piece.length;
        return piece;
      },
    });
    if (base64 && decrypting) pieces = convert(pieces, textConversion(base64Decoder()));
    if (spec) pieces = await applyCipher(args, io, spec, pieces);
    if (!pieces) return;
    if (base64 && !decrypting) {
      pieces = convert(pieces, new Base64Encoder({ lineLength: flags.A ? 0 : 64 }));
    }
    const output = io.output(flags.out);
    for await (const piece of pieces) {
      output.write(piece);
      written += piece.length;
    }
    if (!flags.v) return;
    io.warn(
      `bytes read   : ${String(read).padStart(8)}\nbytes written: ${String(written).padStart(8)}\n`,
    );
  },
});
