// Requirements of the CMS RFCs that no exchange with a peer would show, by their sections.
import { assert, assertEquals } from "@std/assert";
import { decodeElement } from "../../asn1/element.ts";
import { asn1 } from "../../asn1/mod.ts";
import { encodeElement } from "../../asn1/writer.ts";
import * as cms from "../../cms/mod.ts";
import * as id from "../../cms/oids.ts";
import { aes256Cbc, mlDsa44, sha1, sha256 } from "../../evp/mod.ts";
import { assertRejectsCode, hex, test } from "../harness.ts";
import { ada, issue, rsaKey, stamper, trust } from "./parties.ts";

const kek = sha256("kek");
const shared = { kek, keyIdentifier: "k" };
const attribute = (oid: string, value = hex("0500")) => ({ oid, values: [value] });

async function signed(options: Partial<cms.SignCmsOptions> = {}) {
  const der = await cms.signCms("Pay 100", { signers: [await ada()], ...options });
  return cms.parseCms(der) as cms.CmsSignedData;
}

test("RFC 5652 §6.2.1, §6.2.2: a recipient's key usage must allow its part", async () => {
  for (
    const [key, wrong] of [[await rsaKey(), "keyAgreement"], [
      undefined,
      "keyEncipherment",
    ]] as const
  ) {
    const identity = await issue("a", key, {
      extensions: { keyUsage: ["digitalSignature", wrong] },
    });
    const [certificate] = identity.certificates;
    const encrypt = (recipient: cms.CmsRecipient) =>
      cms.encryptCms("x", { recipients: [recipient] });
    await assertRejectsCode(() => encrypt(certificate), "INVALID_PURPOSE");
    const message = await encrypt({ certificate, insecureIgnoreKeyUsage: true });
    assertEquals(await cms.decryptCms(message, { identity }), hex("78"));
  }
});

test("RFC 5652 §6.2: a recipient of a future kind or version keeps no other out", async () => {
  const der = await cms.encryptCms("x", { recipients: [shared] });
  const [type, wrapper] = decodeElement(der).children();
  const [version, recipients, ...rest] = wrapper.child()!.children();
  for (const future of [hex("a503020100"), hex("3005020109" + "0500"), hex("a203020109")]) {
    const set = encodeElement(0x31, [future, recipients.content]);
    const body = encodeElement(0x30, [version.der, set, ...rest.map(({ der }) => der)]);
    const message = encodeElement(0x30, [type.der, encodeElement(0xa0, body)]);
    assertEquals(await cms.decryptCms(message, { kek }), hex("78"));
    assertEquals(cms.encodeCms(cms.parseCms(message)).length, message.length);
  }
});

test("RFC 5652 §11, RFC 5035: no attribute is written in the wrong place, or twice", async () => {
  const time = attribute(id.ID_SIGNING_TIME, asn1.time.encode(new Date()));
  const signedOnly = [
    id.ID_CONTENT_TYPE,
    id.ID_MESSAGE_DIGEST,
    id.ID_SIGNING_TIME,
    id.ID_SIGNING_CERTIFICATE,
    id.ID_SIGNING_CERTIFICATE_V2,
  ].map((oid) => attribute(oid));
  const counter = attribute(id.ID_COUNTERSIGNATURE);
  for (
    const options of [
      { signedAttributes: [time, time] },
      { signedAttributes: [{ ...time, values: [] }] },
      { signedAttributes: [counter] },
      ...signedOnly.map((each) => ({ unsignedAttributes: [each] })),
    ]
  ) await assertRejectsCode(() => signed(options), "INVALID_ATTRIBUTE");
  for (
    const options of [
      { authenticatedAttributes: [time, time] },
      { authenticatedAttributes: [counter] },
      { unprotectedAttributes: [time] },
      { unprotectedAttributes: [counter] },
    ]
  ) {
    const encrypt = () => cms.encryptCms("x", { recipients: [shared], ...options });
    await assertRejectsCode(encrypt, "INVALID_ATTRIBUTE");
  }
  const [message, options] = [await signed(), await trust()];
  for (const each of signedOnly) {
    const signers = [{ ...message.signers[0], unsignedAttributes: [each] }];
    await assertRejectsCode(
      () => cms.verifyCms({ ...message, signers }, options),
      "INVALID_ATTRIBUTE",
    );
  }
});

test("RFC 5035 §5.4: SHA-1 takes the first version of the signing certificate", async () => {
  const message = await signed({ digest: sha1, signingCertificate: true });
  const oids = message.signers[0].signedAttributes.map(({ oid }) => oid);
  assert(oids.includes(id.ID_SIGNING_CERTIFICATE) && !oids.includes(id.ID_SIGNING_CERTIFICATE_V2));
  await cms.verifyCms(message, {
    ...await trust(),
    securityLevel: 0,
    requireSigningCertificate: true,
  });
});

test("RFC 9882 §3.3: without attributes, ML-DSA's digest algorithm is ignored", async () => {
  const signers = [await issue("a", mlDsa44.generateKey())];
  const message = await signed({ signers, signedAttributes: false });
  const digestAlgorithm = { oid: "2.16.840.1.101.3.4.2.18", parameters: hex("0400") };
  const changed = { ...message, signers: [{ ...message.signers[0], digestAlgorithm }] };
  await cms.verifyCms(changed, await trust());
});

test("RFC 2634 §2.2: all signers make the same request, and a receipt makes none", async () => {
  const [a, b] = ["a", "b"].map((name) => ({ to: [`${name}@example.test`] }));
  const asking = (...requests: typeof a[]) =>
    Promise.all(requests.map(async (receiptRequest) => ({ ...await ada(), receiptRequest })));
  const message = await signed({ signers: await asking(a, a) });
  const answer = async (message: cms.CmsInput) =>
    cms.signCmsReceipt(await cms.verifyCms(message, await trust()), { signers: [await ada()] });
  await answer(message);
  await answer(await cms.addCmsSigners(message, { signers: await asking(a) }));
  for (
    const write of [
      async () => signed({ signers: await asking(a, b) }),
      async () => cms.addCmsSigners(message, { signers: await asking(b) }),
      () => signed({ contentType: id.ID_RECEIPT, receiptRequest: a }),
    ]
  ) await assertRejectsCode(write, "INVALID_ARGUMENT");
  // §2.3: a request that cannot be read differs too.
  const odd = await signed({ signedAttributes: [attribute(id.ID_RECEIPT_REQUEST)] });
  const mixed = { ...message, signers: [...message.signers, ...odd.signers] };
  await assertRejectsCode(() => answer(mixed), "NO_RECEIPT_REQUEST");
});

test("RFC 3161 §2.4.2: an accuracy has no part of zero, and an unknown failure is one", async () => {
  const request = cms.createTimeStampRequest({ content: "x" });
  const accuracy = { seconds: 1, milliseconds: 0, microseconds: 0 };
  const { token } = await cms.createTimeStampResponse(request, {
    identity: await stamper(),
    policy: "2.999",
    accuracy,
  });
  const options = { request, ...await trust() };
  const written = (await cms.verifyTimeStamp(token!, options)).accuracy!;
  assertEquals([written.seconds, written.milliseconds, written.microseconds], [
    1,
    undefined,
    undefined,
  ]);
  const response = encodeElement(0x30, [hex("3007020100" + "03020640"), token!]);
  await assertRejectsCode(() => cms.verifyTimeStamp(response, options), "TIME_STAMP_REFUSED");
});

test("GCM content that is relabelled as a stream mode is not given out without its tag", async () => {
  const der = await cms.encryptCms("Pay 100", { recipients: [shared] });
  const message = cms.parseCms(der) as cms.CmsAuthEnvelopedData;
  // The first block of OFB's or CFB's key stream is GCM's, if the IV is GCM's first counter.
  const nonce = decodeElement(message.cipherAlgorithm.parameters!).child()!.content;
  const parameters = asn1.octetString.encode(Uint8Array.of(...nonce, 0, 0, 0, 2));
  const relabel = (oid: string) =>
    ({ ...message, type: "envelopedData", cipherAlgorithm: { oid, parameters } }) as const;
  for (const oid of ["2.16.840.1.101.3.4.1.43", "2.16.840.1.101.3.4.1.44"]) {
    await assertRejectsCode(() => cms.decryptCms(relabel(oid), { kek }), "UNSUPPORTED_ALGORITHM");
  }
  const asCbc = () => cms.decryptCms(relabel(aes256Cbc.oid!), { kek, requireAuthentication: true });
  await assertRejectsCode(asCbc, "NOT_AUTHENTICATED");
});
