// Keys and parameters from the `-pkeyopt` pairs of `genpkey`, its older spellings and `req`.
import { decimalToBigInt, hexToBigInt } from "../../bn/text.ts";
import { CryptoError } from "../../core/error.ts";
import { sha1 } from "../../evp/digest/sha1.ts";
import { requireAlgorithm } from "../../evp/lookup.ts";
import { allKeyAlgorithms } from "../../evp/all_keys.ts";
import type { DhAlgorithm } from "../../evp/ffc/dh.ts";
import { type DhParameters, safePrimeGroups } from "../../evp/ffc/dh_groups.ts";
import { generateDhParametersAsync } from "../../evp/ffc/dh_parameters.ts";
import { modp1024s160, modp2048s224, modp2048s256 } from "../../evp/ffc/dh_rfc5114.ts";
import { generateDsaParametersAsync } from "../../evp/ffc/dsa_parameters.ts";
import { hasCurveParameters } from "../../evp/curve/ec_encoding.ts";
import type { EcCurve } from "../../evp/curve/ec_key.ts";
import type { KeyAlgorithm, PrivateKey } from "../../evp/key/key.ts";
import type { KeyParameters } from "../../evp/keyfile/key_parameters.ts";
import { sourceOf } from "../../evp/keyfile/parse_key.ts";
import type { RsaAlgorithm } from "../../evp/rsa/rsa.ts";
import type { PssParameters } from "../../evp/rsa/parameters.ts";
import type { CipherSpec } from "../../evp/cipher/types.ts";
import type { EcKeyFormOptions } from "../../evp/keyfile/ec_forms.ts";
import { exportPublicKey } from "../../evp/keyfile/export_key.ts";
import { formatPrivateKey } from "../../evp/keyfile/format_key.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { RAND_FLAG, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { withProgress } from "../progress.ts";
import { digestByName } from "../shared/digest.ts";
import { derStructure, encodePrivateKeyFile } from "../shared/key_files.ts";
import { Parameters } from "../shared/parameters.ts";

/** What every command that generates accepts. */
export const GENERATION_FLAGS = {
  quiet: { help: "Ignored: progress is shown only on a terminal" },
  verbose: { help: "Ignored: progress is shown only on a terminal" },
  rand: RAND_FLAG,
} as const;

const ALIASES: Readonly<Record<string, string>> = {
  rsaencryption: "rsa",
  rsassapss: "rsapss",
  dsaencryption: "dsa",
  dhkeyagreement: "dh",
  dhpublicnumber: "dhx",
  "x9.42dh": "dhx",
  secp192r1: "p192",
  secp256r1: "p256",
};

function normalized(name: string): string {
  const plain = name.toLowerCase().replace(/[- ]/g, "");
  return Object.hasOwn(ALIASES, plain) ? ALIASES[plain] : plain;
}

/** The algorithm or the curve that OpenSSL knows by this name, from the providers in use. */
export function keyAlgorithmByName(name: string, io: Io): KeyAlgorithm {
  const source = sourceOf(io);
  const known = [...source.list("key"), ...allKeyAlgorithms()].find((each) =>
    [each.name, (each as EcCurve).opensslName ?? each.oid].some((own) =>
      normalized(own) === normalized(name)
    )
  );
  return requireAlgorithm(source, "key", known?.name ?? name);
}

function digestOption(options: Parameters, name: string, io: Io): Digest | undefined {
  const text = options.text(name);
  return text === undefined ? undefined : digestByName(text, io);
}

function namedGroup(options: Parameters): DhParameters | undefined {
  const listed = options.choice("dh_rfc5114", {
    1: modp1024s160,
    2: modp2048s224,
    3: modp2048s256,
  });
  const all = [...safePrimeGroups(), modp1024s160, modp2048s224, modp2048s256];
  const byName = Object.fromEntries(all.map((group) => [group.name, group]));
  return options.choice("group", byName) ?? options.choice("dh_param", byName) ?? listed;
}

/**
 * Reads the options of new parameters, and returns the work, so that a bad option is rejected
 * before generation starts.
 */
function parameterWork(
  algorithm: KeyAlgorithm,
  options: Parameters,
  io: Io,
): () => Promise<DhParameters> {
  const label = "Generating parameters";
  const bits =
    options.integer(algorithm.type === "dh" ? "dh_paramgen_prime_len" : "dsa_paramgen_bits") ??
      options.integer("pbits");
  if (algorithm.name === "DH") {
    const generator = options.integer("dh_paramgen_generator");
    return () =>
      withProgress(io, label, (shown) => generateDhParametersAsync({ bits, generator, ...shown }));
  }
  const subgroupBits =
    options.integer(algorithm.type === "dh" ? "dh_paramgen_subprime_len" : "dsa_paramgen_q_bits") ??
      options.integer("qbits") ?? 224;
  const digest = digestOption(options, "dsa_paramgen_md", io) ??
    digestOption(options, "digest", io);
  const choices = { bits, subgroupBits, digest, index: options.integer("gindex") };
  return () =>
    withProgress(io, label, (shown) => generateDsaParametersAsync({ ...choices, ...shown }));
}

/**
 * The algorithm of `-algorithm`, with its curve or group. A new group is made only if `generate`.
 */
export async function chooseParameters(
  name: string,
  options: Parameters,
  generate: boolean,
  io: Io,
): Promise<KeyParameters> {
  if (/^(ec|id-ecPublicKey)$/i.test(name)) {
    options.choice("ec_param_enc", { named_curve: true });
    const curve = options.text("ec_paramgen_curve") ?? options.text("group") ??
      options.missing("ec_paramgen_curve");
    const algorithm = keyAlgorithmByName(curve, io);
    if (hasCurveParameters(algorithm)) return { algorithm };
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `${algorithm.name} is not a curve for the algorithm EC`,
    );
  }
  const algorithm = keyAlgorithmByName(name, io);
  if (algorithm.type !== "dh" && algorithm.type !== "dsa") return { algorithm };
  const named = algorithm.type === "dh" ? namedGroup(options) : undefined;
  if (named) return { algorithm, parameters: named };
  if (!generate) {
    throw usageError(
      `A ${algorithm.name} key needs a group: make one with -genparam, and give it as -paramfile`,
    );
  }
  const work = parameterWork(algorithm, options, io);
  options.finish();
  return { algorithm, parameters: await work() };
}

/**
 * As in OpenSSL, one of these options restricts the key, and the others then have RFC 4055's
 * defaults.
 */
function pssRestriction(options: Parameters, io: Io): PssParameters | undefined {
  const digest = digestOption(options, "rsa_pss_keygen_md", io);
  const mgfDigest = digestOption(options, "rsa_pss_keygen_mgf1_md", io);
  const saltLength = options.integer("rsa_pss_keygen_saltlen");
  if ((digest ?? mgfDigest ?? saltLength) === undefined) return undefined;
  return { digest: digest ?? sha1, mgfDigest: mgfDigest ?? sha1, saltLength: saltLength ?? 20 };
}

function generateRsaKey(algorithm: RsaAlgorithm, options: Parameters, io: Io): Promise<PrivateKey> {
  const exponent = options.text("rsa_keygen_pubexp") ?? "65537";
  const choices = {
    bits: options.integer("rsa_keygen_bits") ?? options.integer("bits"),
    publicExponent: /^0x/i.test(exponent) ? hexToBigInt(exponent) : decimalToBigInt(exponent),
    restriction: algorithm.type === "rsa-pss" ? pssRestriction(options, io) : undefined,
  };
  options.choice("rsa_keygen_primes", { 2: true });
  options.finish();
  return withProgress(
    io,
    "Generating the key",
    (shown) => algorithm.generateKeyAsync({ ...choices, ...shown }),
  );
}

/** Makes a key, and refuses any option that does not apply to it. */
export async function generateKeyFrom(
  set: KeyParameters,
  options: Parameters,
  io: Io,
): Promise<PrivateKey> {
  const { algorithm } = set;
  if (!("generateKey" in algorithm)) {
    throw new CryptoError("UNSUPPORTED_OPERATION", `${algorithm.name} cannot generate keys`);
  }
  if (algorithm.type.startsWith("rsa")) {
    return await generateRsaKey(algorithm as RsaAlgorithm, options, io);
  }
  const privateBits = algorithm.type === "dh" ? options.integer("priv_len") : undefined;
  options.finish();
  const parameters = privateBits ? { ...set.parameters!, privateBits } : set.parameters;
  return (algorithm as DhAlgorithm).generateKey(parameters && { parameters });
}

/** Where a new key goes, and in what form. */
export interface NewKeyFile {
  readonly out: string | undefined;
  /** Where its public half goes. */
  readonly outpubkey?: string;
  readonly options?: Parameters;
  readonly format?: "pem" | "der";
  readonly form?: EcKeyFormOptions;
  readonly traditional?: boolean;
  readonly cipher?: CipherSpec;
  readonly passout?: string;
  readonly text?: boolean;
}

/** Makes a key and writes it. */
export async function writeNewKey(set: KeyParameters, file: NewKeyFile, io: Io): Promise<void> {
  const { options = new Parameters("pkeyopt", []), format = "pem", cipher, form } = file;
  using key = await generateKeyFrom(set, options, io);
  const pemStructure = file.traditional ? "traditional" : "pkcs8";
  const structure = format === "der" ? derStructure(key) : pemStructure;
  const output = io.output(file.out, { secret: true });
  output.write(
    await encodePrivateKeyFile(io, key, { format, structure, cipher, ...form }, file.passout),
  );
  if (file.text) output.write(formatPrivateKey(key));
  if (file.outpubkey === undefined) return;
  io.output(file.outpubkey).write(exportPublicKey(key.publicKey, { format }));
}
