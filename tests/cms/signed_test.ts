import { assert, assertEquals } from "@std/assert";
import { asn1 } from "../../asn1/mod.ts";
import { attributeSet } from "../../cms/content_info.ts";
import * as cms from "../../cms/mod.ts";
import * as id from "../../cms/oids.ts";
import { setTraceChannel } from "../../core/mod.ts";
import {
  algorithmSet,
  ed25519,
  ed448,
  mlDsa44,
  p256,
  p384,
  sha1,
  sha256,
  sha384,
  sha512,
} from "../../evp/mod.ts";
import { createCertificate, createCrl, createIdentity, formatName } from "../../x509/mod.ts";
import { text } from "../bio/pieces.ts";
import { assertRejectsCode, assertThrowsCode, seededRandom, test, utf8 } from "../harness.ts";
import { ada, authority, bob, flipped, issue, trust } from "./parties.ts";

const CONTENT = utf8("Pay 100 to Ada");
const parse = (der: Uint8Array) => cms.parseCms(der) as cms.CmsSignedData;
const sign = async (options = {}) => cms.signCms(CONTENT, { signers: [await ada()], ...options });
const verify = async (message: cms.CmsInput, options = {}) =>
  cms.verifyCms(message, { ...await trust(), ...options });
const refuses = (message: cms.CmsInput, code: string, options = {}) =>
  assertRejectsCode(() => verify(message, options), code);
const names = ({ signers }: { signers: readonly cms.VerifiedCmsSigner[] }) =>
  signers.map(({ certificate }) => formatName(certificate.subject)).sort();

test("every kind of key signs, with and without attributes, and a changed content fails", async () => {
  const others = [p384, ed25519, ed448, mlDsa44].map((algorithm) =>
    issue("other", algorithm.generateKey())
  );
  const signers: cms.CmsSigner[] = [
    await bob(),
    { ...await bob(), padding: "pss" },
    ...await Promise.all(others),
  ];
  for (const signer of signers) {
    for (const signedAttributes of [undefined, false]) {
      const message = await sign({ signers: [signer], signedAttributes });
      assertEquals((await verify(message)).content, CONTENT);
      await refuses(
        flipped(message, CONTENT),
        signedAttributes === false ? "INVALID_SIGNATURE" : "DIGEST_MISMATCH",
      );
    }
  }
  await assertRejectsCode(
    () => sign({ signers: [signers[3]], digest: sha256 }),
    "INVALID_ARGUMENT",
  );
});

test("the result says who signed and when, and every signer must be good", async () => {
  const time = new Date("2031-02-03T04:05:06Z");
  const note = { oid: "1.2.3.4", values: [asn1.utf8String.encode("approved")] };
  const message = await sign({
    signers: [await ada(), { ...await bob(), identifyBy: "keyIdentifier", digest: sha512 }],
    time,
    capabilities: true,
    signedAttributes: [note],
  });
  const verified = await verify(message);
  assertEquals([names(verified), verified.message.version], [["CN=ada", "CN=bob"], 3]);
  for (const signer of verified.signers) {
    assertEquals([signer.signingTime, signer.chain.length, signer.capabilities?.length], [
      time,
      2,
      4,
    ]);
    assertEquals(signer.signedAttributes.find(({ oid }) => oid === note.oid), note);
    await refuses(flipped(message, signer.info.signature, 20), "INVALID_SIGNATURE");
  }
  await refuses(flipped(message, utf8("approved")), "INVALID_SIGNATURE");
  const stranger = await createIdentity({ subject: "CN=stranger" });
  await refuses(
    await cms.addCmsSigners(message, { signers: [stranger] }),
    "DEPTH_ZERO_SELF_SIGNED_CERT",
  );
  await refuses({ ...verified.message, signers: [] }, "NO_SIGNERS");
  await refuses(message, "LIMIT_EXCEEDED", { limits: { maxSigners: 1 } });
  await refuses(message, "LIMIT_EXCEEDED", { limits: { maxCertificates: 1 } });
});

test("no changed bit gives other content or other attributes", async () => {
  const message = await sign({ includeCertificates: false });
  const options = { insecureSkipChain: true, intermediates: (await ada()).certificates };
  const { signedBytes } = parse(message).signers[0];
  const random = seededRandom(2);
  for (let at = 0; at < message.length; at++) {
    const changed = message.with(at, message[at] ^ 1 << random.generate(1)[0] % 8);
    const outcome = await cms.verifyCms(changed, options).catch((error) =>
      assertEquals(error.name.endsWith("Error") && typeof error.code, "string", error.stack)
    );
    if (outcome) {
      assertEquals([outcome.content, outcome.contentType, outcome.signers[0].info.signedBytes], [
        CONTENT,
        id.ID_DATA,
        signedBytes,
      ]);
    }
  }
});

test("detached content is required, and given content is never passed over", async () => {
  const detached = await sign({ detached: true });
  assertEquals((await verify(detached, { content: CONTENT })).content, CONTENT);
  await refuses(detached, "CONTENT_REQUIRED");
  await refuses(detached, "DIGEST_MISMATCH", { content: "" });
  await refuses(await sign(), "CONTENT_MISMATCH", { content: "Pay 900" });
  assertEquals((await verify(await cms.signCms("", { signers: [await ada()] }))).content.length, 0);
});

test("the attributes must be whole, single and true", async () => {
  const message = parse(await sign());
  const [info] = message.signers;
  const { key } = await ada();
  const withAttributes = async (attributes: cms.CmsAttribute[]) => {
    const signedBytes = attributeSet.encode(attributes);
    return cms.encodeCms({
      ...message,
      signers: [{ ...info, signedBytes, signature: await key.sign(signedBytes) }],
    });
  };
  const own = [...info.signedAttributes];
  await verify(await withAttributes(own));
  for (const oid of [id.ID_CONTENT_TYPE, id.ID_MESSAGE_DIGEST, id.ID_SIGNING_TIME]) {
    const attribute = own.find((each) => each.oid === oid)!;
    const others = own.filter((each) => each !== attribute);
    if (oid !== id.ID_SIGNING_TIME) {
      await refuses(await withAttributes(others), "INVALID_ATTRIBUTE");
    }
    await refuses(await withAttributes([...own, attribute]), "INVALID_ATTRIBUTE");
    await refuses(
      await withAttributes([...others, {
        oid,
        values: [...attribute.values, ...attribute.values],
      }]),
      "INVALID_ATTRIBUTE",
    );
    await refuses(
      { ...message, signers: [{ ...info, unsignedAttributes: [attribute] }] },
      "INVALID_ATTRIBUTE",
    );
  }
  await refuses(
    await withAttributes([...own, { oid: id.ID_COUNTERSIGNATURE, values: [] }]),
    "INVALID_ATTRIBUTE",
  );
  await refuses({ ...message, contentType: "1.2.3" }, "CONTENT_TYPE_MISMATCH");
  await refuses(message, "CONTENT_TYPE_MISMATCH", { contentType: "1.2.3" });
  await refuses(
    { ...parse(await sign({ signedAttributes: false })), contentType: "1.2.3" },
    "INVALID_ATTRIBUTE",
  );
  await refuses(
    { ...message, signers: [{ ...info, digestAlgorithm: { oid: sha384.oid! } }] },
    "DIGEST_MISMATCH",
  );

  const lattice = parse(await sign({ signers: [await issue("pq", mlDsa44.generateKey())] }));
  await refuses({
    ...lattice,
    signers: [{ ...lattice.signers[0], digestAlgorithm: { oid: sha384.oid! } }],
  }, "INVALID_ATTRIBUTE");
});

test("signed attributes cannot be passed off as content", async () => {
  const message = parse(await sign());
  const [info] = message.signers;
  const forged = cms.encodeCms({
    ...message,
    content: info.signedBytes,
    signers: [{ ...info, signedBytes: undefined }],
  });
  await refuses(forged, "INVALID_ATTRIBUTE");
  const stream = cms.verifyCmsStream({ ...await trust(), allowUnverifiedOutput: true });
  await assertRejectsCode(
    () => new Blob([forged as BlobPart]).stream().pipeThrough(stream).pipeTo(new WritableStream()),
    "INVALID_ATTRIBUTE",
  );
});

test("the chain, its purpose, its revocation and the signature's strength are checked", async () => {
  const message = await sign();
  await refuses(message, "UNABLE_TO_GET_ISSUER_CERT_LOCALLY", {
    roots: (await createIdentity({ subject: "CN=Other", ca: true })).certificates,
  });
  await refuses(message, "CERT_HAS_EXPIRED", { time: new Date("2200-01-01") });
  await refuses(message, "EMAIL_MISMATCH", { email: "bob@example.test" });
  const server = await issue("server", undefined, {
    extensions: { extendedKeyUsage: ["serverAuth"] },
  });
  await refuses(await sign({ signers: [server] }), "INVALID_PURPOSE");
  const { serialNumber } = (await ada()).certificates[0];
  const crls = await createCrl({
    issuer: await authority(),
    revoked: [{ serialNumber, revocationDate: new Date(0) }],
  });
  await refuses(message, "CERT_REVOKED", { crls });
  await refuses(await sign({ crls }), "CERT_REVOKED", { revocation: "chain" });
  const old = await sign({ digest: sha1 });
  await refuses(old, "DIGEST_TOO_WEAK");
  await verify(old, { securityLevel: 0 });
  await refuses(await sign({ signers: [await bob()] }), "EE_KEY_TOO_SMALL", {
    securityLevel: 3,
    insecureSkipChain: true,
  });
});

test("no slip in the options turns a check off", async () => {
  const message = await sign();
  for (
    const options of [undefined, {}, { roots: undefined }, { insecureSkipChain: "yes" }, {
      ...await trust(),
      emial: "x",
    }, { ...await trust(), securityLevel: NaN }]
  ) {
    await assertRejectsCode(() => cms.verifyCms(message, options as never), "INVALID_ARGUMENT");
  }
  await refuses(message, "SIGNER_NOT_FOUND", { signerCertificates: [] });
  await refuses(await cms.digestCms(CONTENT), "WRONG_MESSAGE_TYPE");
  for (
    const options of [undefined, { signers: [] }, { signers: [null] }, {
      signers: [await ada()],
      signedAttributes: false,
      contentType: "1.2.3",
    }]
  ) {
    await assertRejectsCode(() => cms.signCms(CONTENT, options as never), "INVALID_ARGUMENT");
  }
  await assertRejectsCode(
    async () => sign({ signers: [{ ...await ada(), key: p256.generateKey() }] }),
    "KEY_MISMATCH",
  );
  assertThrowsCode(() => cms.encodeCms({ type: "letter" } as never), "INVALID_ARGUMENT");
});

test("signers are found outside the message, pinned, and bound to their certificates", async () => {
  const { certificates, key } = await ada();
  const bare = await sign({
    includeCertificates: false,
    identifyBy: "keyIdentifier",
    signingCertificate: true,
  });
  await refuses(bare, "SIGNER_NOT_FOUND");
  await verify(bare, { intermediates: certificates, requireSigningCertificate: true });
  await refuses(await sign(), "SIGNER_NOT_FOUND", {
    signerCertificates: (await bob()).certificates,
  });
  await refuses(await sign(), "INVALID_ATTRIBUTE", { requireSigningCertificate: true });
  const twin = await createCertificate({
    subject: "CN=twin",
    publicKey: key.publicKey,
    issuer: await authority(),
  });
  await refuses(bare, "SIGNING_CERTIFICATE_MISMATCH", { intermediates: twin });
  assertEquals(names(await verify(bare, { intermediates: [twin, ...certificates] })), ["CN=ada"]);
});

test("a key held elsewhere signs a hash made elsewhere", async () => {
  const { certificates, key } = await ada();
  const remote = {
    publicKey: key.publicKey,
    sign: async (data: Uint8Array, options?: object) => await key.sign(data, options),
  };
  const signers = [{ certificates, key: remote }];
  await verify(await cms.signCmsFromDigest(sha384(CONTENT), { signers, digest: sha384 }), {
    content: CONTENT,
  });
  await assertRejectsCode(
    () => cms.signCmsFromDigest(sha256(CONTENT), { signers, digest: sha384 }),
    "INVALID_LENGTH",
  );
  await assertRejectsCode(
    () =>
      cms.signCmsFromDigest(sha256(CONTENT), { signers, digest: sha256, signedAttributes: false }),
    "UNSUPPORTED_OPERATION",
  );
});

test("signers and countersignatures are added later", async () => {
  const signers = [await bob()];
  const detached = await sign({ detached: true });
  const both = await cms.addCmsSigners(detached, { signers });
  assertEquals([names(await verify(both, { content: CONTENT })), parse(both).content], [[
    "CN=ada",
    "CN=bob",
  ], undefined]);
  await assertRejectsCode(
    () => cms.addCmsSigners(detached, { signers, digest: sha512 }),
    "CONTENT_REQUIRED",
  );

  const countersigned = await cms.countersignCms(await sign(), { signers });
  assertEquals((await verify(countersigned)).signers[0].countersigners, []);
  const [{ countersigners }] =
    (await verify(countersigned, { verifyCountersignatures: true })).signers;
  assertEquals(names({ signers: countersigners }), ["CN=bob"]);
  await refuses(flipped(countersigned, countersigners[0].info.signature), "INVALID_SIGNATURE", {
    verifyCountersignatures: true,
  });
  const [other] = parse(await sign()).signers, message = parse(countersigned);
  const moved = {
    ...message,
    signers: [{ ...other, unsignedAttributes: message.signers[0].unsignedAttributes }],
  };
  await refuses(moved, "DIGEST_MISMATCH", { verifyCountersignatures: true });
});

test("a receipt answers one message", async () => {
  const receiptRequest = { to: ["ada@example.test"], from: ["bob@example.test"] };
  const original = await sign({ receiptRequest, signers: [await ada(), await bob()] });
  const verified = await verify(original);
  assertEquals(verified.signers[0].receiptRequest?.to, [[{
    type: "email",
    value: "ada@example.test",
  }]]);
  const signers = [await bob()];
  const receipt = await cms.signCmsReceipt(verified, { signers });
  const check = async (message: Uint8Array, sent: Uint8Array) =>
    cms.verifyCmsReceipt(message, { ...await trust(), original: sent });
  assertEquals(names(await check(receipt, original)), ["CN=bob"]);
  await assertRejectsCode(
    async () => check(receipt, await sign({ receiptRequest })),
    "RECEIPT_MISMATCH",
  );
  const unproven = await cms.signCms(parse(receipt).content!, {
    signers,
    contentType: id.ID_RECEIPT,
  });
  await assertRejectsCode(() => check(unproven, original), "RECEIPT_MISMATCH");
  await assertRejectsCode(() => check(original, original), "CONTENT_TYPE_MISMATCH");
  await assertRejectsCode(
    async () => cms.signCmsReceipt(await verify(await sign()), { signers }),
    "NO_RECEIPT_REQUEST",
  );
});

test("the algorithms option decides what may be used and whose code runs, and the trace says why", async () => {
  let runs = 0;
  const counted = Object.assign((data: Uint8Array) => sha256(data), {
    oid: sha256.oid,
    outputLength: 32,
    blockLength: 64,
    create: () => (runs++, sha256.create()),
  });
  const algorithms = algorithmSet({ digest: [counted as never], key: [p256] });
  await verify(await sign({ algorithms }), { algorithms });
  assert(runs >= 2);
  await assertRejectsCode(() => sign({ algorithms, digest: sha512 }), "UNSUPPORTED_ALGORITHM");
  await assertRejectsCode(
    async () => sign({ algorithms, signers: [await bob()] }),
    "UNSUPPORTED_ALGORITHM",
  );
  const lines: string[] = [];
  const message = await sign({ digest: sha512 });
  setTraceChannel("cms", (group) => void lines.push(group));
  await refuses(message, "UNSUPPORTED_ALGORITHM", { algorithms }).finally(() =>
    setTraceChannel("cms", undefined)
  );
  assert(/CN=ada.*UNSUPPORTED_ALGORITHM/.test(lines.join()), lines.join());
});

test("digested and compressed messages", async () => {
  const digested = await cms.digestCms(CONTENT);
  await assertRejectsCode(
    () => cms.verifyDigestedCms(flipped(digested, CONTENT)),
    "DIGEST_MISMATCH",
  );
  assertEquals(
    await cms.verifyDigestedCms(await cms.digestCms(CONTENT, { detached: true }), {
      content: CONTENT,
    }),
    CONTENT,
  );

  const compressed = await cms.compressCms("a".repeat(300_000));
  assertEquals(text(await cms.decompressCms(compressed)), "a".repeat(300_000));
  await assertRejectsCode(
    () => cms.decompressCms(compressed, { limits: { maxOutputLength: 299_999 } }),
    "LIMIT_EXCEEDED",
  );
  const message = cms.parseCms(compressed) as cms.CmsCompressedData;
  for (const content of [message.content!.subarray(0, -5), message.content!.with(-1, 7), CONTENT]) {
    await assertRejectsCode(
      () => cms.decompressCms({ ...message, content }),
      "DECOMPRESSION_FAILED",
    );
  }
  await assertRejectsCode(
    () => cms.decompressCms({ ...message, compressionAlgorithm: { oid: "1.2.3" } }),
    "UNSUPPORTED_ALGORITHM",
  );
});
