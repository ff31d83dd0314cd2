// What `pkey` shares with its older spellings `rsa`, `dsa` and `ec`: read a key, show it, write it.
import { CryptoError } from "../../core/error.ts";
import type { CipherSpec } from "../../evp/cipher/types.ts";
import { PrivateKey, type PublicKey } from "../../evp/key/key.ts";
import {
  type EcKeyFormOptions,
  privateKeyInForm,
  publicKeyInForm,
} from "../../evp/keyfile/ec_forms.ts";
import { exportPublicKey } from "../../evp/keyfile/export_key.ts";
import { formatPrivateKey, formatPublicKey } from "../../evp/keyfile/format_key.ts";
import { wasCompressed } from "../../evp/keyfile/key_info.ts";
import { verifyKeyAsync } from "../../evp/verify_key.ts";
import { choiceFlag, type FlagValues, usageError } from "../flags.ts";
import type { Io, Output } from "../io.ts";
import { withProgress } from "../progress.ts";
import { cipherByName } from "../shared/cipher.ts";
import {
  encodePrivateKeyFile,
  keyCipher,
  readPrivateKeyFile,
  readPublicKeyFile,
} from "../shared/key_files.ts";

/** The flags that all four have. */
export const CONVERSION_FLAGS = {
  in: { value: "file", help: "The key, in any format, such as PEM, DER, JWK or OpenSSH" },
  inform: { value: "form", help: "Ignored: the format is detected" },
  passin: { value: "source", help: "The password of the input" },
  pubin: { help: "Read a public key" },
  out: { value: "file", help: "Write to this file" },
  outform: { value: "form", help: "PEM or DER, and for RSA and DSA also MSBLOB or PVK" },
  passout: { value: "source", help: "The password of the output" },
  pubout: { help: "Write only the public key" },
  noout: { help: "Do not write the encoded key" },
  text: { help: "Print the key's numbers" },
} as const;

/** How `rsa` and `dsa` protect a PVK file. */
export const PVK_FLAGS = {
  "pvk-strong": { help: "Encrypt a PVK file with 128-bit RC4 (default)" },
  "pvk-weak": { help: "Encrypt a PVK file with 40-bit RC4" },
  "pvk-none": { help: "Do not encrypt a PVK file" },
} as const;

type ConversionFlags = FlagValues<typeof CONVERSION_FLAGS> & Partial<FlagValues<typeof PVK_FLAGS>>;
type Format = "pem" | "der" | "msblob" | "pvk";

function formatOf({ outform }: ConversionFlags): Format {
  const choice = choiceFlag("outform", outform, ["PEM", "DER", "MSBLOB", "PVK"]) ?? "PEM";
  return choice.toLowerCase() as Format;
}

function cipherOf(
  flags: ConversionFlags,
  named: readonly string[],
  io: Io,
): CipherSpec | undefined {
  const [cipher, format] = [keyCipher(named, io), formatOf(flags)];
  if (cipher && format !== "pem" && !flags.noout) {
    throw usageError(`A cipher cannot be combined with ${format.toUpperCase()} output`);
  }
  if (format !== "pvk" || flags["pvk-none"]) return cipher;
  return cipherByName(flags["pvk-weak"] ? "RC4-40" : "RC4", io);
}

/** What the flags for the form of a point and of a curve ask for. */
export function ecForm(
  [pointFlag, point]: readonly [name: string, value?: string],
  [curveFlag, curve]: readonly [name: string, value?: string],
): EcKeyFormOptions {
  if (point === undefined && curve === undefined) return {};
  const isExplicit = choiceFlag(curveFlag, curve, ["named_curve", "explicit"]) === "explicit";
  return {
    pointForm: choiceFlag(pointFlag, point, ["compressed", "uncompressed"]),
    curveForm: isExplicit ? "explicit" : "named",
  };
}

/** Refuses a key or parameters of another algorithm than the command is for. */
export function requireAlgorithmType(
  { algorithm }: Pick<PublicKey, "algorithm">,
  type: "rsa" | "dsa" | "dh" | "ec",
): void {
  if (algorithm.type === type || algorithm.type === `${type}-pss`) return;
  if (type === "ec" && algorithm.type === "sm2") return;
  throw new CryptoError(
    "WRONG_FILE_KIND",
    `The input is for ${algorithm.name}, not ${type.toUpperCase()}. For other algorithms, use pkey or pkeyparam`,
  );
}

/** A key that has been read, and the output that it goes to. */
export class KeyConversion {
  readonly key: PrivateKey | PublicKey;
  readonly publicKey: PublicKey;
  readonly format: Format;
  readonly #cipher: CipherSpec | undefined;
  readonly #flags: ConversionFlags;
  readonly #io: Io;

  private constructor(
    key: PrivateKey | PublicKey,
    cipher: CipherSpec | undefined,
    flags: ConversionFlags,
    io: Io,
  ) {
    this.key = key;
    this.publicKey = key instanceof PrivateKey ? key.publicKey : key;
    this.format = formatOf(flags);
    this.#cipher = cipher;
    this.#flags = flags;
    this.#io = io;
  }

  static async read(
    flags: ConversionFlags,
    named: readonly string[],
    io: Io,
  ): Promise<KeyConversion> {
    choiceFlag("inform", flags.inform, ["PEM", "DER", "MSBLOB", "PVK"]);
    const cipher = cipherOf(flags, named, io);
    const read = flags.pubin ? readPublicKeyFile : readPrivateKeyFile;
    return new KeyConversion(await read(io, flags.in, flags.passin), cipher, flags, io);
  }

  /** The output. With `secret`, the file is not world-readable. */
  output(secret = false): Output {
    return this.#io.output(this.#flags.out, { secret });
  }

  /** The form that is asked for. Without one, a point that was compressed stays so. */
  formOf(asked: EcKeyFormOptions): EcKeyFormOptions {
    if (asked.pointForm || !wasCompressed(this.publicKey)) return asked;
    return { ...asked, pointForm: "compressed" };
  }

  check(key: PrivateKey | PublicKey = this.key): Promise<unknown> {
    return withProgress(this.#io, "Checking the key", (shown) => verifyKeyAsync(key, shown));
  }

  print(key: PrivateKey | PublicKey, form: EcKeyFormOptions = {}): void {
    if (key instanceof PrivateKey) {
      this.output(true).write(formatPrivateKey(privateKeyInForm(key, form)));
    } else this.output().write(formatPublicKey(publicKeyInForm(key, form)));
  }

  /**
   * Writes the key, unless `-noout` is given. `isTraditional` applies to the key written, private
   * or public.
   */
  async write(isTraditional: boolean, form: EcKeyFormOptions = {}, key = this.key): Promise<void> {
    const { format, publicKey } = this;
    const { noout, pubout, passout } = this.#flags;
    if (noout) return void this.output();
    isTraditional &&= format === "pem" || format === "der";
    if (pubout || !(key instanceof PrivateKey)) {
      if (format === "pvk") throw usageError("A PVK file cannot hold a public key");
      const structure = isTraditional ? "traditional" : "spki";
      return this.output().write(exportPublicKey(publicKey, { format, structure, ...form }));
    }
    const structure = isTraditional ? "traditional" : "pkcs8";
    const options = { format, structure, cipher: this.#cipher, ...form } as const;
    this.output(true).write(await encodePrivateKeyFile(this.#io, key, options, passout));
  }

  /** Whether `write` writes the private half. */
  get writesPrivateKey(): boolean {
    return this.key instanceof PrivateKey && !this.#flags.pubout;
  }

  [Symbol.dispose](): void {
    if (this.key instanceof PrivateKey) this.key[Symbol.dispose]();
  }
}
