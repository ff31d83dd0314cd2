import { assert, assertEquals, assertRejects } from "@std/assert";
import { type ByteFilter, readAllBytes } from "../../bio/mod.ts";
import * as cms from "../../cms/mod.ts";
import { aes128Cbc, ed25519 } from "../../evp/mod.ts";
import { inPieces, pause } from "../bio/pieces.ts";
import { assertRejectsCode, assertThrowsCode, seededRandom, test } from "../harness.ts";
import { ada, flipped, issue, trust } from "./parties.ts";

const CONTENT = seededRandom(3).generate(20_001);
const shared = { kek: seededRandom(1).generate(16), keyIdentifier: "k1" };
const early = { allowUnverifiedOutput: true } as const;
const through = (input: Uint8Array, filter: ByteFilter, size = 9000) =>
  readAllBytes(inPieces(input, size).pipeThrough(filter));
const verifier = async (options = {}) =>
  cms.verifyCmsStream({ ...await trust(), ...early, ...options });
const decryptor = () => cms.decryptCmsStream({ ...shared, ...early });

test("streams and whole messages read each other, however they are cut", async () => {
  const signers = [await ada()];
  for (
    const [content, size] of [[CONTENT, 9000], [CONTENT.subarray(0, 40), 1], [
      new Uint8Array(0),
      7,
    ]] as const
  ) {
    for (const signedAttributes of [undefined, false] as const) {
      const streamed = await through(
        content,
        cms.signCmsStream({ signers, signedAttributes }),
        size,
      );
      assertEquals((await cms.verifyCms(streamed, await trust())).content, content);
      const filter = await verifier();
      assertEquals(
        await through(await cms.signCms(content, { signers, signedAttributes }), filter, size),
        content,
      );
      assertEquals(
        (await filter.result).signers[0].certificate.der,
        signers[0].certificates[0].der,
      );
    }
    for (const cipher of [undefined, aes128Cbc]) {
      const options = { recipients: [shared], cipher };
      assertEquals(
        await cms.decryptCms(await through(content, cms.encryptCmsStream(options), size), shared),
        content,
      );
      assertEquals(
        await through(await cms.encryptCms(content, options), decryptor(), size),
        content,
      );
    }
    assertEquals(
      await cms.decompressCms(await through(content, cms.compressCmsStream(), size)),
      content,
    );
    assertEquals(
      await through(await cms.compressCms(content), cms.decompressCmsStream(), size),
      content,
    );
  }
});

test("filters join one chain, and a detached signature streams", async () => {
  const signers = [await ada()];
  const chain = inPieces(CONTENT, 999).pipeThrough(cms.signCmsStream({ signers })).pipeThrough(
    cms.compressCmsStream(),
  )
    .pipeThrough(cms.encryptCmsStream({ recipients: [shared] })).pipeThrough(decryptor())
    .pipeThrough(cms.decompressCmsStream()).pipeThrough(await verifier());
  assertEquals(await readAllBytes(chain), CONTENT);
  const signature = await through(CONTENT, cms.signCmsStream({ signers, detached: true }));
  assertEquals(await through(CONTENT, await verifier({ signature })), CONTENT);
  await assertRejectsCode(
    async () => through(CONTENT.subarray(1), await verifier({ signature })),
    "DIGEST_MISMATCH",
  );
  await assertRejectsCode(async () => through(signature, await verifier()), "CONTENT_REQUIRED");
  const attached = await cms.signCms("other", { signers });
  await assertRejectsCode(
    async () => through(CONTENT, await verifier({ signature: attached })),
    "CONTENT_MISMATCH",
  );
});

test("a changed, cut or extended message fails the stream and its result", async () => {
  const signed = await through(CONTENT, cms.signCmsStream({ signers: [await ada()] }));
  const encrypted = await through(CONTENT, cms.encryptCmsStream({ recipients: [shared] }));
  for (
    const [message, open, code] of [[signed, verifier, "DIGEST_MISMATCH"], [
      encrypted,
      decryptor,
      "DECRYPTION_FAILED",
    ]] as const
  ) {
    const cases: [Uint8Array, string][] = [
      [flipped(message, message.subarray(5000, 5016)), code],
      [new Uint8Array([...message, 1]), "TRAILING_DATA"],
      [new Uint8Array(8).fill(45), "WRONG_FILE_KIND"],
      ...[0, 1, 30, 5000, -30, -2, -1].map((
        end,
      ): [Uint8Array, string] => [message.subarray(0, end), "TRUNCATED"]),
    ];
    for (const [input, expected] of cases) {
      const filter = await open();
      await assertRejectsCode(() => through(input, filter), expected);
      await assertRejectsCode(() => filter.result, expected);
    }
  }
  const message = cms.parseCms(signed) as cms.CmsSignedData;
  await assertRejectsCode(
    async () => through(cms.encodeCms({ ...message, signers: [] }), await verifier()),
    "NO_SIGNERS",
  );
  await assertRejectsCode(
    async () => through(cms.encodeCms({ ...message, digestAlgorithms: [] }), await verifier()),
    "DIGEST_NOT_ANNOUNCED",
  );
  await assertRejectsCode(
    async () => through(signed, await verifier({ limits: { maxMetadataLength: 300 } })),
    "LIMIT_EXCEEDED",
  );
  await assertRejectsCode(async () => through(encrypted, await verifier()), "WRONG_MESSAGE_TYPE");
});

test("what a stream cannot check is refused, not passed", async () => {
  const options = await trust();
  assertThrowsCode(() => cms.verifyCmsStream(options as never), "INVALID_ARGUMENT");
  assertThrowsCode(() => cms.decryptCmsStream(shared as never), "INVALID_ARGUMENT");
  assertThrowsCode(
    () => cms.verifyCmsStream({ ...options, ...early, content: "x" } as never),
    "INVALID_ARGUMENT",
  );
  const message = cms.parseCms(
    await cms.encryptCms(CONTENT, { recipients: [shared] }),
  ) as cms.CmsAuthEnvelopedData;
  const added = cms.encodeCms({
    ...message,
    authenticatedAttributes: [{ oid: "1.2.3", values: [] }],
  });
  await assertRejectsCode(() => through(added, decryptor()), "UNSUPPORTED_OPERATION");
  const bare = {
    signers: [await issue("edwards", ed25519.generateKey())],
    signedAttributes: false,
  } as const;
  await assertRejectsCode(() => through(CONTENT, cms.signCmsStream(bare)), "UNSUPPORTED_OPERATION");
  await assertRejectsCode(
    async () => through(await cms.signCms(CONTENT, bare), await verifier()),
    "UNSUPPORTED_OPERATION",
  );
});

test("a source that fails or is cancelled gets no signature", async () => {
  const { certificates, key } = await ada();
  let signatures = 0, pulls = 0;
  const signers = [{
    certificates,
    key: { publicKey: key.publicKey, sign: (data: Uint8Array) => (signatures++, key.sign(data)) },
  }];
  const source = (failAt: number) =>
    new ReadableStream({
      pull: (controller) =>
        ++pulls === failAt ? controller.error(new Error("disk")) : controller.enqueue(CONTENT),
    });
  await assertRejects(
    () => readAllBytes(source(3).pipeThrough(cms.signCmsStream({ signers }))),
    Error,
    "disk",
  );

  const stalled = cms.signCmsStream({ signers, detached: true }).readable.getReader();
  stalled.read();
  await pause();
  await stalled.cancel();

  pulls = 0;
  const control = new AbortController();
  const reader = source(99).pipeThrough(cms.signCmsStream({ signers, signal: control.signal }))
    .getReader();
  for (let i = 0; i < 3; i++) await reader.read();
  await pause();
  assert(pulls < 6, `${pulls} chunks were pulled`);
  control.abort(new Error("enough"));
  await assertRejects(() => reader.read(), Error, "enough");
  assertEquals(signatures, 0);
});
