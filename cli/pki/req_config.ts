// The config of `req`.
import { type Config, configValue, parseConfig } from "../../asn1/config.ts";
import type { Asn1StringType } from "../../asn1/strings.ts";
import { CryptoError } from "../../core/error.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { configObjects, readConfig, variable } from "../shared/config.ts";
import { defaultConfigPath } from "../shared/openssl_folder.ts";
import type { ExtensionSection } from "../shared/pki_signing.ts";
import type { Naming } from "./subject.ts";

/** The settings, prompts and section names that scripts expect of a stock installation. */
const BUILT_IN = `
[req]
default_keyfile = privkey.pem
distinguished_name = req_distinguished_name
attributes = req_attributes
x509_extensions = v3_ca
[req_distinguished_name]
C = Country Name (2 letter code)
C_default = AU
C_min = 2
C_max = 2
ST = State or Province Name (full name)
ST_default = Some-State
L = Locality Name (eg, city)
O = Organization Name (eg, company)
O_default = Internet Widgits Pty Ltd
OU = Organizational Unit Name (eg, section)
CN = Common Name (e.g. server FQDN or YOUR name)
CN_max = 64
emailAddress = Email Address
emailAddress_max = 64
[req_attributes]
challengePassword = A challenge password
challengePassword_min = 4
challengePassword_max = 20
unstructuredName = An optional company name
[v3_ca]
subjectKeyIdentifier = hash
authorityKeyIdentifier = keyid:always, issuer
basicConstraints = critical, CA:true
[v3_req]
basicConstraints = CA:false
keyUsage = digitalSignature, nonRepudiation, keyEncipherment
[usr_cert]
basicConstraints = CA:false
subjectKeyIdentifier = hash
authorityKeyIdentifier = keyid, issuer
`;

const STRING_MASKS: Readonly<Record<string, readonly Asn1StringType[]>> = {
  utf8only: ["utf8"],
  pkix: ["printable", "bmp", "utf8"],
  nombstr: ["printable", "teletex"],
  default: ["printable", "teletex", "bmp", "utf8"],
  "MASK:0x2002": ["printable", "utf8"],
};

/** A config, and what its `[req]` section says. */
export interface RequestConfig extends Naming {
  readonly config: Config;
  setting(name: string): string | undefined;
}

function systemConfig(io: Io): string | undefined {
  return io.asOpenssl && io.exists(defaultConfigPath(io)) ? defaultConfigPath(io) : undefined;
}

/** The string types that a config's `string_mask` allows. */
export function stringTypes(mask = "utf8only"): readonly Asn1StringType[] {
  if (Object.hasOwn(STRING_MASKS, mask)) return STRING_MASKS[mask];
  const known = Object.keys(STRING_MASKS).join(", ");
  throw new CryptoError("INVALID_CONFIG", `The string_mask must be one of ${known}`);
}

/** Reads `-config`, or else the file that `OPENSSL_CONF` names, or else the built-in one. */
export async function readRequestConfig(
  flags: { readonly config?: string; readonly section?: string },
  io: Io,
): Promise<RequestConfig> {
  const path = flags.config ?? io.terminal.env("OPENSSL_CONF") ?? systemConfig(io);
  const config = path ? await readConfig(path, io) : parseConfig(BUILT_IN);
  const setting = (name: string): string | undefined =>
    configValue(config, flags.section ?? "req", name);
  const types = stringTypes(setting("string_mask"));
  return { config, setting, objects: await configObjects(config, io), types };
}

/**
 * The section that is named, if any, and then the lines of `-addext`, which may refer to others.
 */
export function extensionSections(
  { config }: RequestConfig,
  section: string | undefined,
  added: readonly string[],
  io: Io,
): ExtensionSection[] {
  const lines = new Map<string, string>();
  for (const text of added) {
    const parsed = parseConfig(text, { env: (name) => variable(name, io) });
    for (const [name, value] of parsed.sections.get("default") ?? []) {
      if (lines.has(name)) throw usageError(`Option -addext gives ${name} twice`);
      lines.set(name, value);
    }
  }
  const sections = new Map([...config.sections, ["-addext", lines]]);
  return [...section ? [section] : [], "-addext"].map((name) => ({
    config: { sections },
    section: name,
  }));
}
