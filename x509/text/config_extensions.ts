import { type Config, requireSection, toConfig } from "../../asn1/config.ts";
import { generateAsn1 } from "../../asn1/generate.ts";
import { type ObjectOptions, objectsOf, ObjectTable } from "../../asn1/objects.ts";
import type { Input } from "../../core/bytes.ts";
import { decodeHex } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../../core/options.ts";
import type { KeyInfo, PublicKey } from "../../evp/key/key.ts";
import { toCertificate } from "../certificate.ts";
import type { Extension, ExtensionValues } from "../extension_types.ts";
import { knownExtension } from "../extensions.ts";
import { parseName } from "../name_parse.ts";
import type { Name, NameInput } from "../name_types.ts";
import type { CertificateInput } from "../types.ts";
import { contextEncoders, type ExtensionScope } from "./config_context.ts";
import { plainEncoders, type ValueEncoder } from "./config_syntax.ts";
import { invalid } from "./config_values.ts";

/** The section to read, and the context that OpenSSL sets with `X509V3_set_ctx`. */
export interface ConfigExtensionsOptions extends ObjectOptions {
  /** The section to read. Default: the one that `extensions =` names, or else the default one. */
  readonly section?: string;
  /** The name of the certificate or request, for `email:copy` and `email:move`. */
  readonly subject?: NameInput;
  /** Its key or `publicKeyInfo`, for `subjectKeyIdentifier = hash`. */
  readonly publicKey?: PublicKey | KeyInfo;
  /** Its serial number, for `authorityKeyIdentifier = issuer:always` when it is self-issued. */
  readonly serialNumber?: bigint;
  /** The issuer's certificate. If omitted, the certificate is self-issued. */
  readonly issuer?: CertificateInput;
  /** The signer's public key, if a self-issued certificate is signed with a different key. */
  readonly issuerKey?: PublicKey | KeyInfo;
  /** Existing extensions, such as a request's. The new ones are appended. */
  readonly extensions?: readonly Extension[];
  /** Let a line replace an existing extension with the same OID. Default: false, which throws. */
  readonly replace?: boolean;
  /** Only check the syntax, which needs no context, and add nothing. Default: false. */
  readonly test?: boolean;
}

/** The extensions of a config section. */
export interface ConfigExtensions {
  /** The `extensions` option for `createCertificate` and the like. A `none` line becomes `null`. */
  readonly extensions: ExtensionValues;
  /** The encoded extensions, in order. */
  readonly extensionList: readonly Extension[];
  /** The subject to use: the given one, without any address that `email:move` removed. */
  readonly subject: Name | undefined;
}

let encoders: Map<string, ValueEncoder<ExtensionScope>> | undefined;

function encodeValue(oid: string, text: string, scope: ExtensionScope): Uint8Array | undefined {
  if (text.startsWith("DER:")) return decodeHex(text.slice(4).trim(), { separator: ":" });
  if (text.startsWith("ASN1:")) return generateAsn1(text.slice(5), scope);
  encoders ??= new Map([...plainEncoders(), ...contextEncoders()]);
  const encode = encoders.get(oid) ??
    invalid("this extension has no text syntax. Write DER:hex or ASN1:value");
  return encode(text, scope);
}

/** Applies one line to `scope.extensions`. Returns the OID if the extension is to be omitted. */
function applyLine(
  name: string,
  line: string,
  scope: ExtensionScope,
  replace?: boolean,
): string | undefined {
  const oid = scope.objects.oidOf(name);
  const text = line.replace(/^critical\s*,\s*/, "");
  const value = encodeValue(oid, text, scope);
  const at = scope.extensions.findIndex((extension) => extension.oid === oid);
  if (scope.test) return undefined;
  if (at >= 0 && !replace) invalid("the extension is already present. Set `replace` to replace it");
  if (at >= 0) scope.extensions.splice(at, 1);
  if (!value) return oid;
  scope.extensions.push({ oid, critical: text !== line, value });
  return undefined;
}

function keyInfoOf(key: PublicKey | KeyInfo | undefined): KeyInfo | undefined {
  return key && "toKeyInfo" in key ? key.toKeyInfo() : key;
}

/** The caller's names, or else the built-in ones with those of the config's `oid_section`. */
function objectsFor(config: Config, options: ObjectOptions): ObjectTable {
  const section = config.sections.get("default")?.get("oid_section");
  if (options.objects || section === undefined) return objectsOf(options);
  const objects = new ObjectTable();
  objects.addFromSection(requireSection(config, section));
  return objects;
}

// deno-fmt-ignore
const OPTION_NAMES: OptionNames<ConfigExtensionsOptions> = {
  section: 1, extensions: 1, replace: "=truthy", issuer: 1, issuerKey: 1, subject: 1, publicKey: 1,
  serialNumber: 1, test: "=true", objects: 1,
};

/**
 * Parses extensions in the syntax of OpenSSL's `x509v3_config`, from a section of a config file or
 * from bare lines. Throws `INVALID_CONFIG`, naming the line's key and section, if one is invalid.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createIdentity, extensionsFromConfig } from "@tinsel/crypto/x509";
 *
 * const { extensions } = extensionsFromConfig("subjectAltName = DNS:example.test, IP:::1");
 * const { certificates } = await createIdentity({ subject: "CN=example.test", extensions });
 * assertEquals(certificates[0].extensions.subjectAltName?.[1], { type: "ip", value: "::1" });
 * ```
 */
export function extensionsFromConfig(
  input: Config | Input,
  options: ConfigExtensionsOptions = {},
): ConfigExtensions {
  options = refuseLostOptions(unlessIndex(options), OPTION_NAMES);
  const config = toConfig(input);
  const section = options.section ?? config.sections.get("default")?.get("extensions") ?? "default";
  const scope: ExtensionScope = {
    config,
    objects: objectsFor(config, options),
    subject: options.subject === undefined ? undefined : parseName(options.subject),
    publicKey: keyInfoOf(options.publicKey),
    serialNumber: options.serialNumber,
    issuer: options.issuer === undefined ? undefined : toCertificate(options.issuer),
    issuerKey: keyInfoOf(options.issuerKey),
    test: options.test === true,
    extensions: [...options.extensions ?? []],
  };
  const omitted: Record<string, null> = {};
  for (const [name, line] of requireSection(config, section)) {
    if (name === "oid_section" || name === "oid_file") continue;
    try {
      const oid = applyLine(name, line, scope, options.replace);
      if (oid) omitted[knownExtension(oid)!.name] = null;
    } catch (cause) {
      if (!(cause instanceof CryptoError)) throw cause;
      const code = cause.code === "LIMIT_EXCEEDED" ? cause.code : "INVALID_CONFIG";
      throw new CryptoError(code, `Cannot read ${name} in [${section}]: ${cause.message}`, {
        cause,
      });
    }
  }
  const { extensions, subject } = scope;
  return { extensions: { ...omitted, other: extensions }, extensionList: extensions, subject };
}
