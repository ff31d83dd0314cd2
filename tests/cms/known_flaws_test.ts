// One test for each kind of flaw that CMS libraries have had. These kinds have theirs elsewhere:
//
// | Kind                                                         | Test              |
// | ------------------------------------------------------------ | ----------------- |
// | No signer, or one good signer among bad ones                 | signed_test.ts    |
// | Attributes that bind neither the content nor its type        | signed_test.ts    |
// | Attached content verified in the place of the given content  | signed_test.ts    |
// | Another certificate for the same key                         | signed_test.ts    |
// | Bleichenbacher's oracle, short tags, a cipher without a tag  | encrypted_test.ts |
// | Unsigned MIME parts beside the signed one, injected headers  | smime_test.ts     |
// | A stream that ends early, or goes on                         | streams_test.ts   |
// | A time stamp from any certificate, or of other data          | timestamp_test.ts |
// | A PKCS#12 MAC that is stripped, short or skipped             | ../pkcs12/        |
import { assert, assertEquals } from "@std/assert";
import { asn1 } from "../../asn1/mod.ts";
import * as cms from "../../cms/mod.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { createIdentity } from "../../x509/mod.ts";
import { assertRejectsCode, hex, test } from "../harness.ts";
import { ada, authority, issue, trust } from "./parties.ts";

async function signed(options: Partial<cms.SignCmsOptions> = {}) {
  const der = await cms.signCms("Pay 100", { signers: [await ada()], ...options });
  return cms.parseCms(der) as cms.CmsSignedData;
}

async function verifyAsStream(der: Uint8Array) {
  const filter = cms.verifyCmsStream({ ...await trust(), allowUnverifiedOutput: true });
  await new Blob([der as BlobPart]).stream().pipeThrough(filter).pipeTo(new WritableStream());
}

test("null for the purpose does not let a server's certificate sign mail", async () => {
  const server = await issue("server", undefined, {
    extensions: { extendedKeyUsage: ["serverAuth"] },
  });
  const message = await signed({ signers: [server] });
  const options = await trust();
  await assertRejectsCode(() => cms.verifyCms(message, options), "INVALID_PURPOSE");
  for (const slip of [{ purpose: null }, { hostFlags: { wildcard: false } }]) {
    const verify = () => cms.verifyCms(message, { ...options, ...slip } as never);
    await assertRejectsCode(verify, "INVALID_ARGUMENT");
  }
});

test("a trusted certificate in the message does not lend its chain to another key", async () => {
  const [genuine] = (await ada()).certificates;
  const issuer = await createIdentity({ subject: "CN=Test CA", ca: true });
  const { serialNumber, extensions: { subjectKeyIdentifier } } = genuine;
  const extensions = { subjectKeyIdentifier };
  const forger = await createIdentity({ subject: "CN=ada", issuer, serialNumber, extensions });
  const [own] = forger.certificates;
  const options = await trust();
  for (const identifyBy of ["issuerAndSerial", "keyIdentifier"] as const) {
    const message = await signed({ signers: [forger], identifyBy });
    const verify = (...certificates: typeof own[]) => () =>
      cms.verifyCms({ ...message, certificates }, options);
    await assertRejectsCode(verify(genuine, own), "INVALID_SIGNATURE");
    await assertRejectsCode(verify(own, genuine), "UNABLE_TO_GET_ISSUER_CERT_LOCALLY");
    await assertRejectsCode(verify(own, ...issuer.certificates), "CERT_SIGNATURE_FAILURE");
  }
});

test("signed attributes of any size cannot be passed off as streamed content", async () => {
  const large = new Uint8Array(2 ** 20 + 1);
  const signedAttributes = [{ oid: "1.2.3", values: [asn1.octetString.encode(large)] }];
  const message = await signed({ signedAttributes });
  const [info] = message.signers;
  const signers = [{ ...info, signedBytes: undefined }];
  const forged = cms.encodeCms({ ...message, content: info.signedBytes, signers });
  await assertRejectsCode(() => verifyAsStream(forged), "INVALID_ATTRIBUTE");
  // Text that begins with the digit 1 has the first byte of a SET too.
  const text = large.fill(0x31);
  await verifyAsStream(
    await cms.signCms(text, { signers: [await ada()], signedAttributes: false }),
  );
});

test("a signer that is repeated has its chain validated once", async () => {
  const message = await signed();
  const signers = Array(64).fill(message.signers[0]);
  let validations = 0;
  const verified = await cms.verifyCms(cms.encodeCms({ ...message, signers }), {
    ...await trust(),
    check: (_, depth) => depth > 0 || ++validations > 0,
  });
  assertEquals([verified.signers.length, validations], [64, 1]);
});

test("many recipients and many certificates do not multiply", async () => {
  const identity = await ada();
  const der = await cms.encryptCms("x", { recipients: [identity.certificates[0]] });
  const message = cms.parseCms(der) as cms.CmsAuthEnvelopedData;
  const [info] = message.recipients;
  assert(info.type === "keyAgreement");
  let reads = 0;
  const certificates = new Proxy(Array(1000).fill((await authority()).certificates[0]), {
    get: (list, key) => (reads++, Reflect.get(list, key)),
  });
  const recipients = [{ ...info, keys: Array(1000).fill(info.keys[0]) }];
  const decrypt = () => cms.decryptCms({ ...message, certificates, recipients }, { identity });
  await assertRejectsCode(decrypt, "LIMIT_EXCEEDED");
  assert(reads < 10_000, `${reads} reads`);
});

test("a GCM nonce of any length, or none, is no more than a wrong one", async () => {
  const kek = sha256("kek");
  const der = await cms.encryptCms("x", { recipients: [{ kek, keyIdentifier: "k" }] });
  const message = cms.parseCms(der) as cms.CmsAuthEnvelopedData;
  for (
    const [length, code] of [[4096, "DECRYPTION_FAILED"], [0, "INVALID_NONCE_LENGTH"]] as const
  ) {
    const parameters = asn1.sequenceOf(asn1.any)
      .encode([asn1.octetString.encode(new Uint8Array(length)), hex("020110")]);
    const cipherAlgorithm = { ...message.cipherAlgorithm, parameters };
    await assertRejectsCode(() => cms.decryptCms({ ...message, cipherAlgorithm }, { kek }), code);
  }
});
