import { formatAsn1 } from "../../asn1/dump.ts";
import { compressFlow, decompressFlow } from "../../cms/compressed.ts";
import { decryptFlow } from "../../cms/enveloped/decrypt.ts";
import { checkDigestFlow, digestFlow } from "../../cms/digested.ts";
import { encryptFlow } from "../../cms/enveloped/encrypt.ts";
import { requireContent, wholeFlow } from "../../cms/flow.ts";
import { encodeCms, requireType } from "../../cms/message.ts";
import { decodeMimeText } from "../../cms/smime.ts";
import { CryptoError } from "../../core/error.ts";
import { X509Error } from "../../x509/error.ts";
import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { cipherByName, isCipherName } from "../shared/cipher.ts";
import { CMS_FLAGS, type CMS_OPERATIONS, type CmsArguments } from "./flags.ts";
import { CMS_LIMITS, CmsFiles } from "./io.ts";
import { ciphersOf, contentTypeOf, hexFlag, readCredentials, readRecipients } from "./parties.ts";
import { resign, sign, signReceipt, verify, verifyReceipt } from "./signed.ts";
import { digestByName } from "../shared/digest.ts";
import { defaultCipherName } from "../shared/openssl_defaults.ts";
import { describeVerifyError } from "../shared/verify_errors.ts";

type Operation = (args: CmsArguments, files: CmsFiles, io: Io) => Promise<void>;

function secretKeyOf({ flags }: CmsArguments): Uint8Array {
  const key = hexFlag(flags.secretkey);
  if (key) return key;
  throw usageError("EncryptedData needs its key in -secretkey");
}

async function encrypt(args: CmsArguments, files: CmsFiles, io: Io): Promise<void> {
  const access = args.flags.encrypt
    ? { recipients: await readRecipients(args, io) }
    : { secretKey: secretKeyOf(args) };
  const usual = args.flags.encrypt ? defaultCipherName(io) : "aes-256-cbc";
  const { cipher = cipherByName(usual, io) } = ciphersOf(args, io);
  const options = {
    ...access,
    cipher,
    contentType: contentTypeOf(args),
    algorithms: io.algorithms,
  };
  await files.write(await encryptFlow((await files.readContent()).chunks, options));
}

async function decrypt(args: CmsArguments, files: CmsFiles, io: Io): Promise<void> {
  const credentials = args.flags.decrypt
    ? await readCredentials(args, io)
    : { secretKey: secretKeyOf(args), algorithms: io.algorithms };
  await files.open((flow) => decryptFlow(flow, credentials));
}

const OPERATIONS: Readonly<Record<keyof typeof CMS_OPERATIONS, Operation>> = {
  sign,
  verify,
  resign,
  sign_receipt: signReceipt,
  verify_receipt: verifyReceipt,
  encrypt,
  decrypt,
  EncryptedData_encrypt: encrypt,
  EncryptedData_decrypt: decrypt,
  async digest_create(args, files, io) {
    const digest = digestByName(args.flags.md ?? (io.asOpenssl ? "sha1" : "sha256"), io);
    await files.write(
      digestFlow((await files.readContent()).chunks, { digest, contentType: contentTypeOf(args) }),
    );
  },
  async digest_verify(_, files, io) {
    await files.open((flow) => checkDigestFlow(flow, io));
    io.warn("Verification successful\n");
  },
  async compress(args, files) {
    await files.write(
      compressFlow((await files.readContent()).chunks, { contentType: contentTypeOf(args) }),
    );
  },
  uncompress: (_, files) => files.open((flow) => decompressFlow(flow, { limits: CMS_LIMITS })),
  async data_create(_, files) {
    const head = { type: "data" } as const;
    await files.write({ head, chunks: (await files.readContent()).chunks, finish: () => head });
  },
  async data_out({ flags }, files, io) {
    const { message } = await files.readMessage();
    files.failureStatus = 4;
    for await (
      const content of requireContent(wholeFlow(requireType(message, "unwrap", ["data"])))
    ) {
      io.output(flags.out).write(flags.text ? decodeMimeText(content) : content);
    }
  },
  async cmsout({ flags }, files, io) {
    const { message, detached } = await files.readMessage();
    if (flags.print) io.output(flags.out).write(formatAsn1(encodeCms(message), { indent: true }));
    else if (!flags.noout) await files.write(wholeFlow(message), detached);
  },
};

function operationOf({ given, operands }: CmsArguments): Operation {
  const names = [...new Set(given.map(([name]) => name))].filter((name) =>
    Object.hasOwn(OPERATIONS, name)
  );
  if (names.length !== 1) {
    throw usageError("Choose one operation, such as -sign, -verify, -encrypt or -decrypt");
  }
  if (operands.length > 0 && names[0] !== "encrypt") {
    throw usageError(`Only -encrypt takes certificates after its options: ${operands[0]}`);
  }
  return OPERATIONS[names[0] as keyof typeof OPERATIONS];
}

/** Carries out a command line of `cms`, or one of `smime` that has been translated to it. */
export async function runCms(args: CmsArguments, name: "cms" | "smime", io: Io): Promise<number> {
  const operation = operationOf(args);
  const files = new CmsFiles(args, name, io);
  try {
    await operation(args, files, io);
    return 0;
  } catch (error) {
    if (!(error instanceof CryptoError) || error.code === "USAGE") throw error;
    if (args.flags.verify && files.failureStatus === 4) io.warn(`${files.verification} failure\n`);
    io.warn(`tinsel ${name}: ${io.explainWithCode(error)}\n`);
    const showsChain = args.flags.verify_retcode && error instanceof X509Error;
    return showsChain ? 32 + describeVerifyError(error.code).number : files.failureStatus;
  }
}

/** `tinsel cms`. */
export const command: Command = defineCommand({
  flags: CMS_FLAGS,
  named: {
    help: "The cipher or the key wrap, such as -aes-256-gcm or -aes128-wrap",
    accepts: isCipherName,
  },
  operands: "[recipient's certificate...]",
  run: (args, io) => runCms(args, "cms", io),
});
