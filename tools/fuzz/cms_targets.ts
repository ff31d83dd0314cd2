// The group "cms": signed and encrypted messages, whole, streamed and as S/MIME, and PKCS#12.
import * as lib from "../../mod.ts";
import { encryptionTargets } from "./cms_encrypted_targets.ts";
import { mutateText } from "./mutate_text.ts";
import { mutateBer } from "./mutate_tree.ts";
import { pkcs12Targets } from "./pkcs12_targets.ts";
import { resign, type SignedSample } from "./resign.ts";
import {
  filtered,
  reader,
  requireGenuine,
  scenario,
  type Target,
  toBytes,
  tryEach,
} from "./target.ts";

const CONTENT = toBytes("Content-Type: text/plain\r\n\r\nPay 100 to Ada.\r\n");
const TST_INFO = "1.2.840.113549.1.9.16.1.4";

function signersOf(der: Uint8Array): readonly lib.CmsSignerInfo[] {
  return (lib.parseCms(der) as lib.CmsSignedData).signers;
}

/** Requires that everything that verified comes from one of the genuine messages. */
function judge(
  content: Uint8Array,
  { signers, contentType }: lib.CmsVerification,
  genuine: readonly lib.VerifiedCmsSigner[],
): void {
  requireGenuine("content", content, CONTENT);
  requireGenuine("content type", toBytes(contentType), toBytes("1.2.840.113549.1.7.1"));
  const factsOf = ({ info, certificate }: lib.VerifiedCmsSigner) =>
    lib.concatBytes([info.signedBytes ?? new Uint8Array(0), info.signature, certificate.der]);
  // With no signer there is nothing to compare, and that too is a forgery.
  const found = signers.length > 0 ? signers.map(factsOf) : [new Uint8Array(0)];
  for (const facts of found) requireGenuine("signer", facts, ...genuine.map(factsOf));
}

async function signedTargets(ca: lib.Identity, signers: lib.Identity[]): Promise<Target[]> {
  const [rsa, ec, edwards] = signers;
  const roots = ca.certificates;
  const sign = (options: lib.SignCmsOptions) => lib.signCms(CONTENT, options);
  const rich = await sign({
    signers: [edwards],
    signingCertificate: true,
    receiptRequest: { to: ["ada@a.test"], from: ["ada@a.test"] },
  });
  const messages = [
    rich,
    await sign({ signers: [rsa, ec], crls: [await lib.createCrl({ issuer: ca })] }),
    await sign({ signers: [rsa], padding: "pss", identifyBy: "keyIdentifier" }),
    await sign({ signers: [ec], signedAttributes: false }),
    await lib.countersignCms(await sign({ signers: [ec] }), { signers: [rsa] }),
  ];
  const mails = [
    await lib.signSmime(CONTENT, { signers: [ec], headers: { Subject: "Grüße" } }),
    await lib.signSmime(CONTENT, { signers: [ec], detached: false, lineEnding: "\n" }),
  ];
  const verified = await Promise.all(
    [...messages, ...mails].map((each) => lib.verifyCms(each, { roots })),
  );
  const genuine = verified.flatMap((each) => each.signers);
  const verify = async (input: Uint8Array) => {
    const result = await lib.verifyCms(input, { roots });
    judge(result.content, result, genuine);
  };
  const receipt = await lib.signCmsReceipt(verified[0], { signers: [edwards] });
  const [original, answer] = [rich, receipt].map((der): SignedSample => {
    const [{ signedBytes, signature }] = signersOf(der);
    return { der, signedBytes: signedBytes!, signature, key: edwards.key as lib.PrivateKey };
  });
  return [
    reader(
      "signed",
      messages,
      mutateBer,
      (input) => tryEach(() => lib.encodeCms(lib.parseCms(input)), () => verify(input)),
    ),
    reader("signed-stream", messages, mutateBer, async (input, _, dice) => {
      const filter = lib.verifyCmsStream({ roots, allowUnverifiedOutput: true });
      judge(await filtered(input, filter, dice), await filter.result, genuine);
    }),
    reader("amended", messages, mutateBer, (input) =>
      tryEach(
        () => lib.addCmsSigners(input, { signers: [edwards] }),
        () => lib.countersignCms(input, { signers: [edwards], signerIndex: 0 }),
      )),
    reader(
      "smime",
      mails,
      mutateText,
      (input) => tryEach(() => lib.encodeSmime(lib.parseSmime(input).message), () => verify(input)),
    ),
    reader(
      "mime-text",
      [CONTENT],
      mutateText,
      (input) => tryEach(() => lib.decodeMimeText(input), () => lib.encodeMimeEntity(input)),
    ),
    scenario("resigned-attributes", [original], async (sample, dice) => {
      const result = await lib.verifyCms(resign(sample, answer, dice), { roots });
      requireGenuine("content", result.content, CONTENT);
      await lib.signCmsReceipt(result, { signers: [edwards] });
    }),
    scenario("receipt", [answer], (sample, dice) => {
      const input = dice?.below(2)
        ? mutateBer(receipt, dice, rich)
        : resign(sample, original, dice);
      return lib.verifyCmsReceipt(input, { roots, original: rich });
    }),
  ];
}

async function timeStampTargets(ca: lib.Identity): Promise<Target[]> {
  const identity = await lib.createIdentity({
    subject: "CN=TSA",
    issuer: ca,
    extensions: {
      keyUsage: ["digitalSignature"],
      extendedKeyUsage: ["timeStamping"],
      critical: { extendedKeyUsage: true },
    },
  });
  const request = lib.createTimeStampRequest({ content: CONTENT, policy: "2.999.1" });
  const issuing = { identity, policy: "2.999.1", accuracy: { seconds: 1, microseconds: 5 } };
  const response = await lib.createTimeStampResponse(request, issuing);
  const infoOf = (token: Uint8Array) => (lib.parseCms(token) as lib.CmsSignedData).content!;
  const info = infoOf(response.token!);
  const verify = (input: Uint8Array) =>
    lib.verifyTimeStamp(input, { request, roots: ca.certificates });
  return [
    reader(
      "time-stamp-request",
      [request.der],
      mutateBer,
      (input) => lib.createTimeStampResponse(input, issuing),
    ),
    reader(
      "time-stamp",
      [response.der],
      mutateBer,
      async (input) => requireGenuine("time stamp", infoOf((await verify(input)).token), info),
    ),
    reader("resigned-time-stamp", [info], mutateBer, async (input) => {
      const options = { signers: [identity], contentType: TST_INFO, signingCertificate: true };
      await verify(await lib.signCms(input, options));
    }),
  ];
}

async function wrappedTargets(): Promise<Target[]> {
  return [
    reader(
      "digested",
      [await lib.digestCms(CONTENT)],
      mutateBer,
      async (input) =>
        requireGenuine("digested content", await lib.verifyDigestedCms(input), CONTENT),
    ),
    reader(
      "compressed",
      [await lib.compressCms(CONTENT)],
      mutateBer,
      (input, _, dice) =>
        tryEach(
          () => lib.decompressCms(input),
          () => filtered(input, lib.decompressCmsStream(), dice),
        ),
    ),
  ];
}

export async function targets(): Promise<Target[]> {
  const ca = await lib.createIdentity({ subject: "CN=CA", ca: true });
  const keys = [
    lib.rsa.generateKey({ bits: 2048 }),
    ...[lib.p256, lib.ed25519, lib.x25519].map((curve) => curve.generateKey()),
    lib.dhX942.generateKey({ parameters: lib.modp2048s256 }),
  ];
  const parties: lib.Identity[] = [];
  for (const key of keys) {
    parties.push(
      await lib.createIdentity({ subject: "CN=Ada", altNames: ["ada@a.test"], issuer: ca, key }),
    );
  }
  return [
    ...await signedTargets(ca, parties),
    ...await timeStampTargets(ca),
    ...await wrappedTargets(),
    ...await encryptionTargets(CONTENT, parties),
    ...await pkcs12Targets(ca, parties[1]),
  ];
}
