import { type Input, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { ASYNC_OPTION_NAMES, copyOptions, unlessIndex } from "../core/options.ts";
import type { AsyncOptions } from "../core/work.ts";
import type { Digest } from "../evp/digest/types.ts";
import {
  argon2d,
  argon2dAsync,
  argon2i,
  argon2iAsync,
  argon2id,
  argon2idAsync,
} from "../evp/kdf/argon2.ts";
import { hkdf, hkdfExpand, hkdfExtract, type HkdfOptions } from "../evp/kdf/hkdf.ts";
import { kbkdf } from "../evp/kdf/kbkdf.ts";
import { krb5Kdf, type Krb5KdfOptions } from "../evp/kdf/krb5.ts";
import { sskdf, x963Kdf } from "../evp/kdf/one_step.ts";
import { pbkdf1, pbkdf1Async } from "../evp/kdf/pbkdf1.ts";
import { pbkdf2, pbkdf2Async } from "../evp/kdf/pbkdf2.ts";
import { pkcs12Kdf, pkcs12KdfAsync } from "../evp/kdf/pkcs12.ts";
import { scrypt, scryptAsync } from "../evp/kdf/scrypt.ts";
import { sshKdf } from "../evp/kdf/ssh.ts";
import { hkdfExpandLabel, tls12Prf } from "../evp/kdf/tls.ts";
import { tls10Prf } from "../evp/kdf/tls10.ts";
import { x942Kdf } from "../evp/kdf/x942.ts";
import { requireChoice } from "../evp/key/checks.ts";
import type { AlgorithmFetcher } from "./fetcher.ts";
import { Inputs } from "./parameters.ts";
import type { AlgorithmOffer, KdfAlgorithm } from "./types.ts";

type Derive = (inputs: Inputs) => Uint8Array;
type DeriveAsync = (inputs: Inputs, options?: AsyncOptions) => Promise<Uint8Array>;
type Offer = AlgorithmOffer<KdfAlgorithm>;

const KEYED = { digest: "digest", key: "bytes" } as const;
const PASSWORD = { password: "bytes", salt: "bytes" } as const;
const ITERATED = { digest: "digest", ...PASSWORD, iterations: "integer" } as const;

function offer(
  context: AlgorithmFetcher,
  [name, ...others]: readonly string[],
  parameters: KdfAlgorithm["parameters"],
  derive: Derive,
  slow?: DeriveAsync,
): Offer {
  const algorithm: KdfAlgorithm = {
    name,
    oid: others.find((each) => /^\d/.test(each)),
    parameters: { ...parameters, length: "integer" },
    derive: (given) => derive(new Inputs(context, algorithm, given)),
    deriveAsync: slow &&
      (async (given, options) =>
        await slow(
          new Inputs(context, algorithm, given),
          copyOptions(unlessIndex(options) ?? {}, ASYNC_OPTION_NAMES),
        )),
  };
  return { algorithm, aliases: others.filter((each) => each !== algorithm.oid) };
}

function overDigest<Options, Result>(
  kdf: (digest: Digest, options: Options) => Result,
): (inputs: Inputs, more?: AsyncOptions) => Result {
  return (inputs, more) => kdf(inputs.digest(), { ...more, ...inputs.options<Options>() });
}

function alone<Options, Result>(
  kdf: (options: Options) => Result,
): (inputs: Inputs, more?: AsyncOptions) => Result {
  return (inputs, more) => kdf({ ...more, ...inputs.options<Options>() });
}

const deriveHkdf: Derive = (inputs) => {
  const [digest, options] = [inputs.digest(), inputs.options<HkdfOptions & { mode?: string }>()];
  const mode = requireChoice(options.mode ?? "both", "mode", ["both", "extract", "expand"]);
  if (mode !== "extract") return (mode === "both" ? hkdf : hkdfExpand)(digest, options);
  const size = digest.outputLength;
  if ((options.length ?? size) === size) return hkdfExtract(digest, options);
  throw new CryptoError("INVALID_LENGTH", `Extracting with ${digest.name} gives ${size} bytes`);
};

const deriveTlsPrf: Derive = (inputs) =>
  String(inputs.options<{ digest?: string }>().digest).toUpperCase() === "MD5-SHA1"
    ? tls10Prf(inputs.options())
    : tls12Prf(inputs.digest(), inputs.options());

const deriveSskdf: Derive = (inputs) => {
  if (!inputs.has("mac")) return sskdf(inputs.digest(), inputs.options());
  const { mac, salt, length } = inputs.options<{ mac: string; salt?: Input; length: number }>();
  // SP 800-56C §4.1: KMAC is customized, and its default salt is four bytes short of a block.
  const bits = /^KMAC-?(128|256)$/i.exec(mac)?.[1];
  const usualSalt = new Uint8Array(bits === "128" ? 164 : bits ? 132 : 0);
  const start = inputs.mac(bits ? { customization: "KDF", length } : {});
  using keyed = start(toBytes(salt ?? usualSalt));
  return sskdf(keyed, inputs.options());
};

/** The KDFs of the `default` provider, under OpenSSL's names. */
export function defaultKdfs(context: AlgorithmFetcher): Offer[] {
  const kdf = offer.bind(undefined, context);
  const bytes = (...names: string[]): KdfAlgorithm["parameters"] =>
    Object.fromEntries(names.map((name) => [name, "bytes"]));
  const memoryHard = { ...PASSWORD, parallelism: "integer", limits: "object" } as const;
  const argon = {
    ...memoryHard,
    memoryKib: "integer",
    iterations: "integer",
    version: "integer",
    ...bytes("secret", "associatedData"),
  } as const;
  return [
    kdf(["HKDF"], { ...KEYED, ...bytes("salt", "info"), mode: "text" }, deriveHkdf),
    kdf(
      ["TLS13-KDF"],
      { ...KEYED, ...bytes("label", "context", "prefix") },
      overDigest(hkdfExpandLabel),
    ),
    kdf(["TLS1-PRF"], { ...KEYED, ...bytes("label", "seed") }, deriveTlsPrf),
    kdf(["SSKDF"], { ...KEYED, mac: "mac", ...bytes("salt", "info") }, deriveSskdf),
    kdf(["X963KDF", "X942KDF-CONCAT"], { ...KEYED, info: "bytes" }, overDigest(x963Kdf)),
    kdf(["X942KDF-ASN1", "X942KDF"], {
      ...{ ...KEYED, wrapOid: "text" },
      ...bytes("partyUInfo", "partyVInfo", "suppPubInfo", "suppPrivInfo"),
    }, overDigest(x942Kdf)),
    kdf(
      ["SSHKDF"],
      { ...KEYED, ...bytes("exchangeHash", "sessionId"), purpose: "text" },
      overDigest(sshKdf),
    ),
    kdf(["KBKDF"], {
      ...{ ...KEYED, mac: "mac", cipher: "cipher", mode: "text", counterLength: "integer" },
      ...bytes("label", "context", "iv", "fixedInput"),
    }, (inputs) => kbkdf(inputs.mac(), inputs.options())),
    kdf(
      ["KRB5KDF"],
      { cipher: "cipher", ...bytes("key", "constant") },
      (inputs) => {
        const { key, constant, length } = inputs.options<Krb5KdfOptions>();
        return krb5Kdf(inputs.cipher(), { key, constant, length });
      },
    ),
    kdf(["PBKDF2", "1.2.840.113549.1.5.12"], ITERATED, overDigest(pbkdf2), overDigest(pbkdf2Async)),
    kdf(
      ["PKCS12KDF"],
      { ...ITERATED, purpose: "text" },
      overDigest(pkcs12Kdf),
      overDigest(pkcs12KdfAsync),
    ),
    kdf(
      ["SCRYPT", "id-scrypt", "1.3.6.1.4.1.11591.4.11"],
      { ...memoryHard, cost: "integer", blockSize: "integer" },
      alone(scrypt),
      alone(scryptAsync),
    ),
    kdf(["ARGON2D"], argon, alone(argon2d), alone(argon2dAsync)),
    kdf(["ARGON2I"], argon, alone(argon2i), alone(argon2iAsync)),
    kdf(["ARGON2ID"], argon, alone(argon2id), alone(argon2idAsync)),
  ];
}

/** The KDFs of the `legacy` provider. */
export function legacyKdfs(context: AlgorithmFetcher): Offer[] {
  return [offer(context, ["PBKDF1"], ITERATED, overDigest(pbkdf1), overDigest(pbkdf1Async))];
}
