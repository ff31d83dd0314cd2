import { concatBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { AsyncOptions } from "../../core/work.ts";
import type { Digest } from "../../evp/digest/types.ts";
import { bigEndian } from "../../evp/kdf/output.ts";
import type { IteratedKdfOptions } from "../../evp/kdf/password.ts";
import { argon2dAsync, argon2iAsync, argon2idAsync } from "../../evp/kdf/argon2.ts";
import { hkdf, hkdfExpand, hkdfExtract } from "../../evp/kdf/hkdf.ts";
import { kbkdf } from "../../evp/kdf/kbkdf.ts";
import { krb5Kdf } from "../../evp/kdf/krb5.ts";
import { type OneStepKdfOptions, sskdf, x963Kdf } from "../../evp/kdf/one_step.ts";
import { pbkdf1Async } from "../../evp/kdf/pbkdf1.ts";
import { pbkdf2Async } from "../../evp/kdf/pbkdf2.ts";
import { pkcs12KdfAsync } from "../../evp/kdf/pkcs12.ts";
import { scryptAsync } from "../../evp/kdf/scrypt.ts";
import { sshKdf } from "../../evp/kdf/ssh.ts";
import { hkdfExpandLabel, tls12Prf } from "../../evp/kdf/tls.ts";
import { tls10Prf } from "../../evp/kdf/tls10.ts";
import { x942Kdf } from "../../evp/kdf/x942.ts";
import { kmac128, kmac256 } from "../../evp/mac/kmac.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { cipherByName } from "../shared/cipher.ts";
import { digestByName } from "../shared/digest.ts";
import { macByName } from "./mac_parameters.ts";
import type { Parameters } from "../shared/parameters.ts";

/** What the `kdf` command was given. */
export interface KdfRequest {
  readonly parameters: Parameters;
  readonly length: number;
  readonly io: Io;
  readonly progress: AsyncOptions;
}

/** Reads its parameters before it first pauses, and derives the key. */
export type Kdf = (request: KdfRequest) => Uint8Array | Promise<Uint8Array>;

const HKDF_MODES = {
  extract_and_expand: "both",
  extract_only: "extract",
  expand_only: "expand",
  0: "both",
  1: "extract",
  2: "expand",
} as const;

function digestOf({ parameters, io }: KdfRequest, fallback?: string): Digest {
  return digestByName(parameters.text("digest") ?? fallback ?? parameters.missing("digest"), io);
}

function passwordOptions(
  { parameters, length, progress }: KdfRequest,
  iterations: number,
): IteratedKdfOptions & AsyncOptions {
  const password = parameters.requiredBytes("pass"), salt = parameters.requiredBytes("salt");
  return {
    password,
    salt,
    length,
    iterations: parameters.integer("iter") ?? iterations,
    ...progress,
  };
}

function extract(
  { length }: KdfRequest,
  digest: Digest,
  key: Uint8Array,
  salt?: Uint8Array,
): Uint8Array {
  if (length === digest.outputLength) return hkdfExtract(digest, { key, salt });
  throw usageError(
    `In extract mode, -keylen must be the digest's length, ${digest.outputLength} bytes`,
  );
}

const deriveHkdf: Kdf = (request) => {
  const { parameters, length } = request, digest = digestOf(request);
  const key = parameters.requiredBytes("key"),
    salt = parameters.bytes("salt"),
    info = parameters.joined("info");
  const mode = parameters.choice("mode", HKDF_MODES);
  if (mode === "extract") return extract(request, digest, key, salt);
  return mode === "expand"
    ? hkdfExpand(digest, { key, info, length })
    : hkdf(digest, { key, salt, info, length });
};

const deriveTls13: Kdf = (request) => {
  const { parameters, length } = request, digest = digestOf(request);
  const labels = {
    prefix: parameters.bytes("prefix") ?? "",
    label: parameters.bytes("label") ?? "",
  };
  const mode = parameters.choice("mode", HKDF_MODES);
  if (mode === "expand") {
    return hkdfExpandLabel(digest, {
      ...labels,
      key: parameters.requiredBytes("key"),
      context: parameters.bytes("data"),
      length,
    });
  }
  if (mode !== "extract") throw usageError("TLS13-KDF needs mode:EXTRACT_ONLY or mode:EXPAND_ONLY");
  // The salt is the key schedule's previous secret, which first goes through Derive-Secret (RFC
  // 8446 §7.1).
  const previous = parameters.bytes("salt"), size = digest.outputLength;
  const salt = previous &&
    hkdfExpandLabel(digest, { ...labels, key: previous, context: digest(""), length: size });
  return extract(request, digest, parameters.bytes("key") ?? new Uint8Array(size), salt);
};

const deriveTlsPrf: Kdf = (request) => {
  const { parameters, length } = request;
  const options = {
    key: parameters.requiredBytes("secret"),
    label: "",
    seed: parameters.joined("seed"),
    length,
  };
  return parameters.text("digest")?.toUpperCase() === "MD5-SHA1"
    ? tls10Prf(options)
    : tls12Prf(digestOf(request), options);
};

const deriveKbkdf: Kdf = ({ parameters, length, io }) => {
  const mac = macByName(parameters.text("mac") ?? parameters.missing("mac"), parameters, io);
  const mode = parameters.choice("mode", { counter: "counter", feedback: "feedback" } as const);
  const fixedInput = concatBytes([
    parameters.bytes("salt") ?? new Uint8Array(0),
    new Uint8Array(parameters.integer("use-separator") === 0 ? 0 : 1),
    parameters.joined("info"),
    bigEndian(8 * length, parameters.integer("use-l") === 0 ? 0 : 4),
  ]);
  return kbkdf(mac, {
    key: parameters.requiredBytes("key"),
    mode,
    iv: parameters.bytes("seed"),
    fixedInput,
    length,
  });
};

function oneStepOptions({ parameters, length }: KdfRequest): OneStepKdfOptions {
  return {
    key: parameters.requiredBytes("key", "secret"),
    info: parameters.joined("info"),
    length,
  };
}

const deriveSskdf: Kdf = (request) => {
  const { parameters, length, io } = request, options = oneStepOptions(request);
  const name = parameters.text("mac");
  if (name === undefined) return sskdf(digestOf(request), options);
  const salt = parameters.bytes("salt"), bits = /^KMAC-?(128|256)$/i.exec(name)?.[1];
  if (!bits) return sskdf(macByName(name, parameters, io)(salt ?? new Uint8Array(0)), options);
  // SP 800-56C §4.1: KMAC's default salt is four bytes short of a block.
  const [kmac, saltLength] = bits === "128" ? [kmac128, 164] : [kmac256, 132];
  const keyed = kmac.create(salt ?? new Uint8Array(saltLength), {
    customization: "KDF",
    length: parameters.integer("maclen") ?? length,
  });
  return sskdf(keyed, options);
};

const deriveX942: Kdf = (request) => {
  const { parameters, length, io } = request;
  const wrap = cipherByName(parameters.text("cekalg") ?? parameters.missing("cekalg"), io);
  if (!wrap.mode.startsWith("wrap") || !wrap.oid) {
    throw usageError(`${wrap.name} is not a key wrap`);
  }
  const fields = {
    partyUInfo: parameters.bytes("partyu-info", "ukm"),
    partyVInfo: parameters.bytes("partyv-info"),
    suppPubInfo: parameters.bytes("supp-pubinfo"),
    suppPrivInfo: parameters.bytes("supp-privinfo"),
  };
  const withKeyBits = parameters.integer("use-keybits") !== 0;
  if (withKeyBits === (fields.suppPubInfo !== undefined)) {
    throw usageError("supp-pubinfo and use-keybits:0 go together");
  }
  fields.suppPubInfo ??= bigEndian(8 * wrap.keyLength);
  const key = parameters.requiredBytes("key", "secret");
  return x942Kdf(digestOf(request), { key, wrapOid: wrap.oid, length, ...fields });
};

const deriveSsh: Kdf = (request) => {
  const { parameters, length } = request;
  return sshKdf(digestOf(request), {
    key: parameters.requiredBytes("key"),
    exchangeHash: parameters.requiredBytes("xcghash"),
    sessionId: parameters.requiredBytes("session_id"),
    purpose: (parameters.text("type") ?? parameters.missing("type")) as "A",
    length,
  });
};

const deriveScrypt: Kdf = ({ parameters, length, progress }) =>
  scryptAsync({
    password: parameters.requiredBytes("pass"),
    salt: parameters.requiredBytes("salt"),
    cost: parameters.integer("n") ?? 2 ** 20,
    blockSize: parameters.integer("r"),
    parallelism: parameters.integer("p"),
    limits: { maxMemory: parameters.integer("maxmem_bytes") },
    length,
    ...progress,
  });

const deriveArgon2 = (argon2: typeof argon2idAsync): Kdf => (request) => {
  const { parameters } = request;
  parameters.integer("threads"); // The result is the same for any number.
  return argon2({
    ...passwordOptions(request, 3),
    memoryKib: parameters.integer("memcost") ?? parameters.missing("memcost"),
    parallelism: parameters.integer("lanes"),
    secret: parameters.bytes("secret"),
    associatedData: parameters.bytes("ad"),
    version: parameters.integer("version") as 0x13 | undefined,
  });
};

const KDFS: Readonly<Record<string, Kdf>> = {
  "ARGON2D": deriveArgon2(argon2dAsync),
  "ARGON2I": deriveArgon2(argon2iAsync),
  "ARGON2ID": deriveArgon2(argon2idAsync),
  "HKDF": deriveHkdf,
  "KBKDF": deriveKbkdf,
  "KRB5KDF": ({ parameters, length, io }) =>
    krb5Kdf(cipherByName(parameters.text("cipher") ?? parameters.missing("cipher"), io), {
      key: parameters.requiredBytes("key"),
      constant: parameters.requiredBytes("constant"),
      length,
    }),
  "PBKDF1": (request) => pbkdf1Async(digestOf(request), passwordOptions(request, 1)),
  "PBKDF2": (request) => {
    // OpenSSL's default provider sets no lower bounds either.
    request.parameters.choice("pkcs5", { 1: true });
    return pbkdf2Async(digestOf(request, "SHA-1"), passwordOptions(request, 2048));
  },
  "PKCS12KDF": (request) => {
    const purpose = request.parameters.choice("id", { 1: "key", 2: "iv", 3: "mac" } as const) ??
      request.parameters.missing("id");
    return pkcs12KdfAsync(digestOf(request), { ...passwordOptions(request, 1), purpose });
  },
  "SCRYPT": deriveScrypt,
  "SSHKDF": deriveSsh,
  "SSKDF": deriveSskdf,
  "TLS1-PRF": deriveTlsPrf,
  "TLS13-KDF": deriveTls13,
  "X942KDF-ASN1": deriveX942,
  "X963KDF": (request) => x963Kdf(digestOf(request), oneStepOptions(request)),
};

const ALIASES: Readonly<Record<string, string>> = {
  "ID-SCRYPT": "SCRYPT",
  "X942KDF": "X942KDF-ASN1",
  "X942KDF-CONCAT": "X963KDF",
};

/** The KDF that OpenSSL knows by this name. */
export function kdfByName(name: string): Kdf {
  const kdf = KDFS[ALIASES[name.toUpperCase()] ?? name.toUpperCase()];
  if (kdf) return kdf;
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `There is no KDF ${name}. Available: ${Object.keys(KDFS).join(", ")}`,
  );
}
