// `pkcs12 -export`.
import { bitString } from "../../asn1/primitives.ts";
import type { CmsAttribute } from "../../cms/types.ts";
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { PrivateKey } from "../../evp/key/key.ts";
import { parsePrivateKeyAsync } from "../../evp/keyfile/parse_key.ts";
import type { PasswordEncryptionOptions } from "../../evp/keyfile/pbe.ts";
import { createPkcs12 } from "../../pkcs12/create.ts";
import type { CreatePkcs12Options, Pkcs12IdentityInput } from "../../pkcs12/create_types.ts";
import { textAttribute } from "../../pkcs12/labels.ts";
import type { Pkcs12Bag } from "../../pkcs12/types.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import { certifiesKey } from "../../x509/identity.ts";
import type { Certificate } from "../../x509/types.ts";
import { verifyChain } from "../../x509/verify/chain.ts";
import { choiceFlag, integerFlag, parseArguments, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { openWithPassword, readPassword } from "../password.ts";
import { withProgress } from "../progress.ts";
import { cipherByName, isCipherName } from "../shared/cipher.ts";
import { digestByName } from "../shared/digest.ts";
import { defaultIterations, withDefaultDerivation } from "../shared/openssl_defaults.ts";
import { legacySchemeByName } from "../shared/pbe.ts";
import type { Pkcs12Flags } from "./flags.ts";
import { readOptionalCertificates } from "../shared/trusted_files.ts";
import { readVerifyOptions, VERIFY_FLAGS } from "../shared/verify_flags.ts";

const CSP_NAME = "1.3.6.1.4.1.311.17.1";
const LOCAL_KEY_SET = "1.3.6.1.4.1.311.17.2";
const KEY_USAGE = "2.5.29.15";

function encryptionByName(
  name: string,
  flags: Pkcs12Flags,
  io: Io,
): PasswordEncryptionOptions | false {
  if (name.toUpperCase() === "NONE") return false;
  const choice = isCipherName(name)
    ? { cipher: cipherByName(name, io) }
    : legacySchemeByName(name, io);
  const iterations = flags.noiter ? 1 : integerFlag("iter", flags.iter, 1);
  return withDefaultDerivation({ ...choice, iterations }, io);
}

function protectionOf(flags: Pkcs12Flags, io: Io): Omit<CreatePkcs12Options, "password"> {
  const usual = (legacy: string): string => flags.legacy ? legacy : "aes-256-cbc";
  const forKeys = encryptionByName(flags.keypbe ?? usual("PBE-SHA1-3DES"), flags, io);
  const forCertificates = flags.certpbe ??
    (flags.descert ? "PBE-SHA1-3DES" : flags.nomac ? "NONE" : usual("PBE-SHA1-RC2-40"));
  return {
    profile: flags.legacy ? "legacy" : "modern",
    iterations: integerFlag("iter", flags.iter, 1) ?? defaultIterations(io),
    keyEncryption: forKeys || undefined,
    insecurePlainKeys: !forKeys,
    certificateEncryption: encryptionByName(forCertificates, flags, io),
    mac: {
      scheme: flags.pbmac1_pbkdf2 ? "pbmac1" : "pkcs12",
      digest: flags.macalg === undefined ? undefined : digestByName(flags.macalg, io),
      iterations: flags.nomaciter ? 1 : undefined,
      saltLength: io.asOpenssl ? 8 : undefined,
    },
    insecureOmitMac: flags.nomac,
    algorithms: io.algorithms,
  };
}

function windowsAttributes(flags: Pkcs12Flags): Omit<Pkcs12IdentityInput, "key"> {
  const attributes: CmsAttribute[] = [];
  if (flags.CSP !== undefined) attributes.push(textAttribute(CSP_NAME, flags.CSP));
  if (flags.LMK) attributes.push({ oid: LOCAL_KEY_SET, values: [] });
  if (!flags.keyex && !flags.keysig) return { attributes };
  // One bit of KeyUsage: dataEncipherment or digitalSignature.
  const unusedBits = flags.keyex ? 4 : 7;
  const usage = bitString.encode({ bytes: Uint8Array.of(1 << unusedBits), unusedBits });
  return { attributes, keyAttributes: [{ oid: KEY_USAGE, values: [usage] }] };
}

async function issuersOf(
  leaf: Certificate,
  given: Certificate[],
  flags: Pkcs12Flags,
  io: Io,
): Promise<Certificate[]> {
  const { CAfile, CApath, "no-CAfile": noFile, "no-CApath": noFolder } = flags;
  const unset = parseArguments([], VERIFY_FLAGS).flags;
  const trust = { ...unset, CAfile, CApath, "no-CAfile": noFile, "no-CApath": noFolder };
  const { chain } = await verifyChain(leaf, {
    ...await readVerifyOptions(trust, io),
    intermediates: [...given, ...await readOptionalCertificates(flags.untrusted, io)],
  });
  return chain.slice(1);
}

/** The certificate of the key, if both are wanted, and the bags of all the others. */
async function arrangeCertificates(
  given: Certificate[],
  key: PrivateKey | undefined,
  flags: Pkcs12Flags,
  io: Io,
): Promise<{ leaf?: Certificate; bags: Pkcs12Bag[] }> {
  const leaf = key && given.find((certificate) => certifiesKey(certificate, key.publicKey));
  if (key && !leaf && given.length > 0) {
    throw new CryptoError("KEY_MISMATCH", "No certificate in the -in file matches the private key");
  }
  if (flags.chain && given.length === 0) throw usageError("-chain needs a certificate");
  const issuers = flags.chain ? await issuersOf(leaf ?? given[0], given, flags, io) : [];
  const all = [...given, ...issuers, ...await readOptionalCertificates(flags.certfile, io)];
  const trusted = choiceFlag("jdktrust", flags.jdktrust, ["anyExtendedKeyUsage"]) !== undefined;
  const bags = all
    .filter((each) => each !== leaf && all.find(({ der }) => equalBytes(der, each.der)) === each)
    .map((certificate, index): Pkcs12Bag => (
      { type: "certificate", certificate, name: flags.caname[index], trusted }
    ));
  return { leaf, bags };
}

async function readInputs(
  flags: Pkcs12Flags,
  io: Io,
): Promise<{ key?: PrivateKey; certificates: Certificate[] }> {
  if (flags.nokeys) return { certificates: parseCertificates(await io.read(flags.in)) };
  // Standard input can be read only once, and may hold both.
  let keyFile: Uint8Array | undefined;
  const key = await openWithPassword(
    io,
    flags.inkey ?? flags.in,
    flags.passin,
    (file, password) => {
      keyFile = file;
      return parsePrivateKeyAsync(file, { password, algorithms: io.algorithms });
    },
  );
  if (flags.nocerts) return { key, certificates: [] };
  const isShared = (flags.inkey ?? flags.in) === flags.in;
  return { key, certificates: parseCertificates(isShared ? keyFile! : await io.read(flags.in)) };
}

/** Makes a PKCS#12 file of a key and certificates. */
export async function exportPkcs12(flags: Pkcs12Flags, io: Io): Promise<void> {
  if (flags.noout || (flags.nokeys && flags.nocerts)) {
    throw usageError("There is nothing to export");
  }
  if (flags.keyex && flags.keysig) throw usageError("Give -keyex or -keysig, not both");
  const protection = protectionOf(flags, io);
  const inputs = await readInputs(flags, io);
  using key = inputs.key;
  const { leaf, bags } = await arrangeCertificates(inputs.certificates, key, flags, io);
  const identity = key &&
    { key, certificates: leaf, name: flags.name, ...windowsAttributes(flags) };
  const macPassword = flags.twopass
    ? await readPassword(io, undefined, { prompt: "Enter MAC Password:", confirm: true })
    : undefined;
  const password = await readPassword(io, flags.password ?? flags.passout, {
    prompt: "Enter Export Password:",
    confirm: true,
  });
  const options = { ...protection, identity, bags, password, macPassword };
  const file = await withProgress(
    io,
    "Encrypting",
    (shown) => createPkcs12({ ...options, ...shown }),
  );
  io.output(flags.out, { secret: true }).write(file);
}
