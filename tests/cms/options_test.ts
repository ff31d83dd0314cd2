// Options in the forms that programs really pass: class instances, unset values, maps.
import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as t from "../../mod.ts";
import { assertRejectsCode, test, utf8 } from "../harness.ts";
import { instanceOf } from "../inputs/instance.ts";
import { ada, bob, issue, stamper, trust } from "./parties.ts";

const text = (bytes) => new TextDecoder().decode(bytes);
const signerOf = (message) => t.parseCms(message).signers[0];
const through = (input, filter) => t.readAllBytes(t.bytesSource(input).pipeThrough(filter));

test("signing uses the options that a class instance inherits, and those of a signer", async () => {
  const identity = await ada();
  const chosen = { digest: t.sha512, identifyBy: "keyIdentifier" };
  const receiptRequest = { to: ["ada@example.test"] };
  const original = await t.signCms("a", { signers: [identity], receiptRequest });
  const verified = await t.verifyCms(original, await trust());
  const unsigned = { ...t.parseCms(original), signers: [] };
  const ways = [
    (options) => t.signCms("a", options),
    (options) => through("a", t.signCmsStream(options)),
    (options) => t.signSmime("a", options),
    (options) => t.signCmsReceipt(verified, options),
    (options) => t.addCmsSigners(unsigned, options),
  ];
  for (const sign of ways) {
    for (
      const options of [
        instanceOf({ signers: [identity], ...chosen }),
        { signers: [instanceOf({ ...identity, ...chosen })] },
        { signers: [{ ...identity, digest: undefined, identifyBy: undefined }], ...chosen },
      ]
    ) {
      const { digestAlgorithm, id } = signerOf(await sign(options));
      assertEquals([digestAlgorithm.oid, id.type], [t.sha512.oid, "keyIdentifier"]);
    }
  }
});

test("signSmime uses the mail options that a class instance inherits", async () => {
  const options = { signers: [await ada()], text: true, detached: false, headers: { To: "bob" } };
  const mail = await t.signSmime("a", instanceOf(options));
  const { clearSigned, headers, message } = t.parseSmime(mail);
  assertEquals([clearSigned, headers.get("to")], [false, "bob"]);
  assertEquals(text(message.content), "Content-Type: text/plain\r\n\r\na");
});

test("encryption and compression use the options that a class instance inherits", async () => {
  const [identity, kek] = [await bob(), t.randomBytes(16)];
  const ownKek = kek.slice();
  const recipients = [
    instanceOf({ certificate: identity.certificates[0], padding: "pkcs1" }),
    instanceOf({ kek: ownKek, keyIdentifier: "k" }),
  ];
  const sealing = t.encryptCms("a", instanceOf({ recipients, cipher: t.aes256Cbc }));
  ownKek.fill(0);
  const sealed = await sealing;
  assertEquals(t.parseCms(sealed).recipients[0].algorithm.oid, "1.2.840.113549.1.1.1");
  assertEquals(await t.decryptCms(sealed, instanceOf({ kek })), utf8("a"));
  const strict = instanceOf({ identity, requireAuthentication: true });
  await assertRejectsCode(() => t.decryptCms(sealed, strict), "NOT_AUTHENTICATED");

  const packed = await t.compressCms("abc", instanceOf({ contentType: "1.2.3" }));
  assertEquals(t.parseCms(packed).contentType, "1.2.3");
  for (const limits of [{ maxOutputLength: 2 }, { maxDepth: 1 }]) {
    const filter = t.decompressCmsStream(instanceOf({ limits: instanceOf(limits) }));
    await assertRejectsCode(() => through(packed, filter), "LIMIT_EXCEEDED");
  }
});

test("a time-stamp client may be a class whose methods use private state", async () => {
  class Client {
    #options;
    constructor(identity) {
      this.#options = instanceOf({ identity, policy: "1.2.3" });
    }
    get digest() {
      return t.sha384;
    }
    send(request) {
      return t.createTimeStampResponse(request, this.#options);
    }
  }
  const signed = await t.signCms("a", { signers: [await ada()] });
  const signer = signerOf(await t.addCmsTimeStamp(signed, new Client(await stamper())));
  const { roots } = await trust();
  const { imprint } = await t.verifyCmsTimeStamp(signer, instanceOf({ roots }));
  assertEquals(imprint.digestAlgorithm.oid, t.sha384.oid);
  const options = instanceOf({ roots, policy: "1.2.4" });
  await assertRejectsCode(() => t.verifyCmsTimeStamp(signer, options), "TIME_STAMP_MISMATCH");
});

test("each of the keys of a PKCS#12 file is a signer, with its bag's attributes", async () => {
  const file = await t.createPkcs12({ identity: await ada(), password: "", iterations: 1 });
  const { keys } = await t.parsePkcs12(file);
  assert(keys[0].attributes.length > 0);
  const { signers } = await t.verifyCms(await t.signCms("a", { signers: keys }), await trust());
  assertEquals(t.formatName(signers[0].certificate.subject), "CN=ada");
  const misnamed = { signers: keys, attributes: keys[0].attributes };
  await assertRejectsCode(() => t.signCms("a", misnamed), "INVALID_ARGUMENT");
});

test("an empty secretKey is refused, and not replaced by a key that nobody has", async () => {
  for (const secretKey of ["", null, 0, false]) {
    await assertRejectsCode(() => t.encryptCms("a", { secretKey }), "INVALID_ARGUMENT");
    await assertRejectsCode(
      () => through("a", t.encryptCmsStream({ secretKey })),
      "INVALID_ARGUMENT",
    );
  }
});

test("a recipient's unset properties do not decide its kind", async () => {
  const recipient = { certificate: undefined, kek: undefined, password: "x", iterations: 1 };
  const sealed = await t.encryptCms("a", { recipients: [recipient] });
  assertEquals(await t.decryptCms(sealed, { password: "x" }), utf8("a"));
});

test("a signal that is already aborted stops encryption and decryption", async () => {
  const [secretKey, signal] = [new Uint8Array(32), AbortSignal.abort(new Error("stop"))];
  await assertRejects(() => t.encryptCms("a", { secretKey, signal }), Error, "stop");
  const sealed = await t.encryptCms("a", { secretKey });
  await assertRejects(() => t.decryptCms(sealed, { secretKey, signal }), Error, "stop");
});

test("headers in a Map or a Headers object are written", async () => {
  const signed = await t.signCms("a", { signers: [await ada()] });
  for (const headers of [new Map([["to", "bob"]]), new Headers({ to: "bob" })]) {
    assertEquals(t.parseSmime(t.encodeSmime(signed, { headers })).headers.get("to"), "bob");
    assertStringIncludes(t.encodePem("CMS", signed, { headers }), "\nto: bob\n\n");
  }
});

test("EnvelopedData with a KEM recipient has version 3 (RFC 5652 §6.1)", async () => {
  const { certificates } = await issue("kem", t.mlKem768.generateKey());
  const sealed = await t.encryptCms("a", { recipients: [certificates[0]], cipher: t.aes256Cbc });
  assertEquals(t.parseCms(sealed).version, 3);
});

test("an Ed448 signer is added to a detached Ed448 signature without the content", async () => {
  const signers = [await issue("ed", t.ed448.generateKey())];
  const first = await t.signCms("a", { signers, detached: true, time: null });
  const both = await t.addCmsSigners(first, { signers });
  assertEquals((await t.verifyCms(both, { ...await trust(), content: "a" })).signers.length, 2);
});
