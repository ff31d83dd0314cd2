// The key of `req`: read or generated, and written to `-keyout`.
import type { PrivateKey } from "../../evp/key/key.ts";
import { parseKeyParameters } from "../../evp/keyfile/key_parameters.ts";
import type { FlagValues } from "../flags.ts";
import type { Io } from "../io.ts";
import { cipherByName } from "../shared/cipher.ts";
import { encodePrivateKeyFile } from "../shared/key_files.ts";
import { chooseParameters, generateKeyFrom } from "../keys/key_generation.ts";
import { defaultCipherName } from "../shared/openssl_defaults.ts";
import { Parameters } from "../shared/parameters.ts";
import { readParsed, readSigningKey } from "../shared/pki_files.ts";
import type { RequestConfig } from "./req_config.ts";

export const KEY_FLAGS = {
  key: { value: "file", help: "The key that signs, and that a new request is for" },
  newkey: {
    value: "kind",
    help: "Generate a key: rsa:3072, ec, ed25519, ec:FILE, param:FILE and so on",
  },
  pkeyopt: { value: "name:value", repeat: true, help: "Such as ec_paramgen_curve:P-256" },
  keyout: { value: "file", help: "Write the key to this file" },
  passout: { value: "source", help: "The password for the file of -keyout" },
  noenc: { help: "Do not encrypt the key" },
  nodes: { help: "The same as -noenc" },
} as const;

type KeyFlags = FlagValues<typeof KEY_FLAGS> & { readonly passin?: string };

async function generateKey(flags: KeyFlags, settings: RequestConfig, io: Io): Promise<PrivateKey> {
  const kind = (flags.newkey ?? "rsa").replace(/^\d+$/, "rsa:$&");
  const [, name, detail] = /^([^:]*)(?::(.*))?$/s.exec(kind)!;
  const isRsa = /^rsa/i.test(name);
  const bits = isRsa ? detail ?? settings.setting("default_bits") ?? "2048" : undefined;
  const options = new Parameters("pkeyopt", [
    ...bits ? [`rsa_keygen_bits:${bits}`] : [],
    ...flags.pkeyopt,
  ]);
  const set = isRsa || detail === undefined
    ? await chooseParameters(name, options, false, io)
    : await readParsed(io, detail, (file) =>
      parseKeyParameters(file, { algorithms: io.algorithms }));
  return generateKeyFrom(set, options, io);
}

/** A flag's source of a password, or else the password that the config holds. */
export function passwordSource(
  flag: string | undefined,
  configured: string | undefined,
): string | undefined {
  return flag ?? (configured === undefined ? undefined : `pass:${configured}`);
}

async function writeKey(
  key: PrivateKey,
  flags: KeyFlags,
  settings: RequestConfig,
  io: Io,
): Promise<void> {
  const { setting } = settings;
  const isPlain = flags.noenc || flags.nodes ||
    (setting("encrypt_rsa_key") ?? setting("encrypt_key")) === "no";
  const cipher = isPlain ? undefined : cipherByName(defaultCipherName(io), io);
  const passout = isPlain
    ? flags.passout
    : passwordSource(flags.passout, setting("output_password"));
  const file = await encodePrivateKeyFile(io, key, { format: "pem", cipher }, passout);
  io.output(flags.keyout ?? setting("default_keyfile"), { secret: true }).write(file);
}

/** The key of `-key`, or else a new one if the request is new. */
export async function obtainKey(
  flags: KeyFlags,
  isNew: boolean,
  settings: RequestConfig,
  io: Io,
): Promise<PrivateKey | undefined> {
  if (flags.key === undefined && !isNew) return undefined;
  const key = flags.key === undefined
    ? await generateKey(flags, settings, io)
    : await readSigningKey(io, flags.key, flags.passin);
  if (flags.key === undefined || flags.keyout !== undefined) {
    await writeKey(key, flags, settings, io);
  }
  return key;
}
