// The limits of CMS, S/MIME and PKCS#12.
import * as lib from "../../mod.ts";
import { utf8 } from "../harness.ts";
import * as make from "./inputs.ts";
import { element, numbered, repeated, sequence } from "./inputs.ts";
import { limit, longFile, MiB, stopAtOnce } from "./limit.ts";

const password = "password";

async function withSigners(count: number) {
  const identity = await make.ada();
  const message = lib.parseCms(
    await lib.signCms("text", { signers: [identity] }),
  ) as lib.CmsSignedData;
  const der = lib.encodeCms({ ...message, signers: numbered(count, () => message.signers[0]) });
  return { der, roots: identity.certificates };
}

/** A message for so many passwords, each of which claims to take so many iterations. */
async function withPasswords(count: number, iterations: number): Promise<Uint8Array> {
  const der = await lib.encryptCms("text", { recipients: [{ password, iterations: 1 }] });
  const message = lib.parseCms(der) as lib.CmsAuthEnvelopedData;
  const keyDerivation = {
    oid: make.PBKDF2,
    parameters: sequence(make.octets(8), make.integer(iterations)),
  };
  const recipients = numbered(count, () => ({ ...message.recipients[0], keyDerivation }));
  return lib.encodeCms({ ...message, recipients });
}

function compressedZeros(length: number): Promise<Uint8Array> {
  return lib.compressCms(new Uint8Array(length));
}

export const cmsLimits = () => [
  limit(
    ["A CMS or S/MIME message that is read whole", 256 * MiB, "maxInputLength"],
    (n) => longFile(utf8("Content-Type: text/plain\n\n"), n),
    lib.parseCms,
    { isCostly: true },
  ),
  limit(
    ["A streamed message's data other than its content", 64 * MiB, "maxMetadataLength"],
    (n) => make.signedData(make.octets(n)),
    (der, options) =>
      lib.bytesSource(der)
        .pipeThrough(lib.verifyCmsStream({ ...options, roots: [], allowUnverifiedOutput: true }))
        .pipeTo(lib.nullSink()),
    { margin: 0.001, isCostly: true },
  ),
  limit(
    ["Signatures, countersignatures included", 64, "maxSigners"],
    withSigners,
    ({ der, roots }, options) => lib.verifyCms(der, { ...options, roots }),
  ),
  limit(
    ["Certificates and CRLs in a message", 10_000, "maxCertificates"],
    (n) => make.signedData(repeated("a100", n)),
    lib.parseCms,
  ),
  limit(
    ["Recipients that one decryption tries", 256, "maxRecipients"],
    (n) => withPasswords(n, 1),
    (der, options) => lib.decryptCms(der, { ...options, password }),
  ),
  limit(
    ["Iterations over all password recipients", 10_000_000, "maxIterations"],
    (n) => withPasswords(1, n),
    (der, options) => lib.decryptCms(der, { ...options, ...stopAtOnce(), password }),
  ),
  limit(["Decompressed content", 64 * MiB, "maxOutputLength"], compressedZeros, lib.decompressCms, {
    isCostly: true,
  }),
  limit(
    ["The header of a MIME message", MiB],
    (n) => `${"Subject: ".padEnd(n - 2, "a")}\n\n`,
    (mail) => lib.parseSmime(mail),
  ),
];

const open = (file: Uint8Array, options: object) =>
  lib.parsePkcs12(file, { ...options, ...stopAtOnce(), password, insecureAllowMissingMac: true });

/** Shrouded keys that take so many iterations between them. */
function costlyBags(iterations: number): Uint8Array {
  const each = make.bag(2, make.encryptedKey(make.PBKDF2, Math.ceil(iterations / 10)));
  return make.pkcs12File(repeated(each, 10));
}

export const pkcs12Limits = () => [
  limit(
    ["Bags and containers", 10_000, "maxBags"],
    (n) => make.pkcs12File(repeated(make.bag(99, element(5)), n - 1)),
    open,
  ),
  limit(
    ["Work of a whole file, in iterations", 50_000_000, "maxTotalIterations"],
    costlyBags,
    open,
    { margin: 0.001 },
  ),
];
