// The calls that the API is built around, each in its plainest form, from the package's root.
import { assert, assertEquals, assertInstanceOf } from "@std/assert";
import * as tinsel from "../../mod.ts";
import {
  acceptTls,
  aesGcm,
  type Certificate,
  chacha20Poly1305,
  connectTls,
  createCertificate,
  decryptCms,
  ed25519,
  encryptCms,
  formatName,
  hkdf,
  hmac,
  type Identity,
  type Input,
  mlDsa65,
  mlKem768,
  p256,
  p384,
  parseCertificate,
  parseCertificates,
  parsePkcs12,
  parsePrivateKey,
  parsePublicKey,
  pbkdf2,
  rsa,
  sha256,
  signCms,
  type Signer,
  type Transport,
  verifyChain,
  verifyCms,
  x25519,
} from "../../mod.ts";
import { crypto } from "../../webcrypto/mod.ts";
import { assertRejectsCode, hex, test, utf8 } from "../harness.ts";

const host = "example.test", password = "secret";
const pem = ({ der }: Certificate) => tinsel.encodePem("CERTIFICATE", der);

/** A CA, and an identity from it whose key is no more than a `Signer`. */
async function smallPki() {
  const identity: Identity = await tinsel.createIdentity({ subject: "CN=CA", ca: true });
  const key = p256.generateKey(), { publicKey } = key;
  const extensions = { subjectAltName: [host] };
  const leaf = await createCertificate({
    subject: "CN=example.test",
    publicKey,
    issuer: identity,
    days: 90,
    extensions,
  });
  const signer: Signer = {
    publicKey,
    sign: (data, options) => Promise.resolve(key.sign(data, options)),
  };
  const remote: Identity = { certificates: [leaf], key: signer };
  return { ca: identity, roots: pem(identity.certificates[0]), leaf, key, remote };
}

test("digests, MACs and KDFs take text or any kind of bytes", async () => {
  const abc = hex("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  const { buffer } = Uint8Array.of(97, 98, 99);
  const sources: BufferSource[] = [buffer, new DataView(buffer), new Int8Array(buffer)];
  for (const data of ["abc", ...sources] satisfies Input[]) assertEquals(sha256(data), abc);
  assertEquals(sha256.create().update("a").update(utf8("bc")).digest(), abc);
  // RFC 4231 §4.3.
  assertEquals(
    hmac(sha256, utf8("Jefe"), "what do ya want for nothing?"),
    hex("5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"),
  );
  // RFC 5869 §A.1.
  const key = new Uint8Array(22).fill(11), salt = hex("000102030405060708090a0b0c");
  const info = hex("f0f1f2f3f4f5f6f7f8f9");
  assertEquals(
    hkdf(sha256, { key, salt, info, length: 32 }),
    hex("3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf"),
  );
  // From openssl kdf.
  assertEquals(
    pbkdf2(sha256, { password, salt, iterations: 600_000, length: 32 }),
    hex("aeeeaab6572f6d88891120ac2350a1828232f3df3e3e9573483a6e943cd374b9"),
  );
  assertEquals(new Uint8Array(await crypto.subtle.digest("SHA-256", buffer)), abc);
});

test("both AEADs seal and open alike", () => {
  const key = new Uint8Array(32), nonce = new Uint8Array(12), plaintext = "text", aad = "header";
  for (const aead of [aesGcm(key), chacha20Poly1305(key)]) {
    assertEquals(aead.open(nonce, aead.seal(nonce, plaintext, aad), aad), utf8(plaintext));
  }
});

test("every kind of key is made, used and read back by the same calls", () => {
  const signing = [p256, p384, ed25519, mlDsa65].map((algorithm) => algorithm.generateKey());
  for (const key of [...signing, rsa.generateKey({ bits: 2048 })]) {
    const signature = key.sign("data");
    assertEquals(key.publicKey.verify(signature, "data"), true);
    assertEquals(key.publicKey.verify(signature, "other"), false);
    const input = tinsel.exportPrivateKey(key, { password, iterations: 1000 });
    assert(parsePrivateKey(input, { password }).publicKey.equals(key.publicKey));
    assert(parsePublicKey(tinsel.exportPublicKey(key.publicKey)).equals(key.publicKey));
  }
  assertEquals(tinsel.asn1.decodeElement(signing[0].sign("data")).tag, 0x30);
  assertEquals(signing[0].sign("data", { digest: sha256, encoding: "raw" }).length, 64);

  const [ours, theirs] = [x25519.generateKey(), x25519.generateKey()];
  assertEquals(ours.deriveSecret(theirs.publicKey), theirs.deriveSecret(ours.publicKey));
  const key = mlKem768.generateKey();
  const { ciphertext, secret } = key.publicKey.encapsulate();
  assertEquals(key.decapsulate(ciphertext), secret);
});

test("certificates are made, read and verified, and text serves for any of them", async () => {
  const { ca, roots, leaf } = await smallPki();
  const certificate = parseCertificate(pem(leaf));
  assertEquals(certificate.der, leaf.der);
  assertEquals(typeof certificate.serialNumber, "bigint");
  assertInstanceOf(certificate.notAfter, Date);
  assertEquals(formatName(certificate.subject), "CN=example.test");
  assertEquals(parseCertificates(pem(leaf) + roots).length, 2);

  const crls = [await tinsel.createCrl({ issuer: ca })], time = new Date(), intermediates = [roots];
  const { chain } = await verifyChain(pem(leaf), { roots, intermediates, host, time, crls });
  assertEquals(chain.map(({ subject }) => formatName(subject)), ["CN=example.test", "CN=CA"]);
  await assertRejectsCode(() => verifyChain(leaf, { roots, host: "b.test" }), "HOSTNAME_MISMATCH");
});

test("an identity from PKCS#12 signs and decrypts CMS", async () => {
  const pki = await smallPki(), { roots } = pki, content = "invoice";
  const input = await tinsel.createPkcs12({
    identity: { key: pki.key, certificates: [pki.leaf] },
    password,
    iterations: 1000,
  });
  const { key, certificates } = await parsePkcs12(input, { password });
  const identity: Identity = { key, certificates }, recipients = certificates;
  const message = await signCms(content, { signers: [identity], detached: true });
  const verified = await verifyCms(message, { roots, content });
  assertEquals(verified.content, utf8(content));
  assertEquals(verified.signers.map(({ certificate }) => certificate.der), [pki.leaf.der]);
  assertEquals(
    await decryptCms(await encryptCms(content, { recipients }), { identity }),
    utf8(content),
  );
});

test("TLS turns a transport into a transport, with any signer", async () => {
  const { roots, leaf, remote: identity } = await smallPki(), alpn = ["h2"], clientRoots = roots;
  const [near, far]: Transport[] = tinsel.transportPair();
  const [tls, peer] = await Promise.all([
    connectTls(near, { host, roots, identity, alpn }),
    acceptTls(far, { identity, clientRoots, alpn }),
  ]);
  assertEquals([tls.version, tls.cipherSuite], ["TLSv1.3", peer.cipherSuite]);
  assert(/^TLS_(AES|CHACHA20)_/.test(tls.cipherSuite));
  for (const end of [tls, peer]) assertEquals(end.peerCertificates[0].der, leaf.der);
  const transport: Transport = tls, heard = tinsel.readAllBytes(peer.readable);
  const writer = transport.writable.getWriter();
  await writer.write(utf8("hello"));
  writer.releaseLock();
  await tls.close();
  assertEquals(await heard, utf8("hello"));
  await peer.close();
});
