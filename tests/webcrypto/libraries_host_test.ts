// Libraries that were written for the platform's `crypto`, on top of ours.
import "reflect-metadata";
import * as x509 from "@peculiar/x509";
import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import * as jose from "jose";
import { writeFileSync } from "node:fs";
import { inspect } from "node:util";
import { JWE } from "../../node_modules/jose/dist/webapi/lib/jwe_algorithms.js";
import { JWS } from "../../node_modules/jose/dist/webapi/lib/jws_algorithms.js";
import { exportPrivateKey } from "../../evp/mod.ts";
import { crypto as ours, install } from "../../webcrypto/mod.ts";
import { test } from "../harness.ts";
import { openssl, tempDir } from "../host.ts";
import { makePair, message, sharedRsaKey, SIGNING, subtle } from "./support.ts";

const PlatformKey = CryptoKey;
const CONTENT_KEY_LENGTHS = {
  A128GCM: 16,
  A192GCM: 24,
  A256GCM: 32,
  "A128CBC-HS256": 32,
  "A192CBC-HS384": 48,
  "A256CBC-HS512": 64,
};

async function installed(run) {
  const uninstall = install();
  try {
    return await run();
  } finally {
    uninstall();
  }
}

/** Makes something on ours and opens it on the runtime's own, and then the other way round. */
async function bothWays(make, open) {
  assertEquals(await open(await installed(make)), message);
  const theirs = await make();
  assertEquals(await installed(() => open(theirs)), message);
}

/** A key as JWKs, so that each implementation imports it for itself. */
function keysFor(alg: string, options = {}) {
  return installed(async () => {
    const { privateKey } = /^(RS|PS)/.test(alg)
      ? {
        privateKey: await jose.importPKCS8(exportPrivateKey(sharedRsaKey()), alg, {
          extractable: true,
        }),
      }
      : await jose.generateKeyPair(alg, { ...options, extractable: true });
    assert(!(privateKey instanceof PlatformKey));
    const publicKey = await subtle.getPublicKey(privateKey, []);
    return [{ ...await jose.exportJWK(privateKey) }, { ...await jose.exportJWK(publicKey) }];
  });
}

function secret(length: number) {
  const k = jose.base64url.encode(ours.getRandomValues(new Uint8Array(length)));
  return [{ kty: "oct", k }, { kty: "oct", k }];
}

test("jose signs and verifies with every algorithm that it has", async () => {
  assert(Object.keys(JWS).length >= 17);
  for (const alg of Object.keys(JWS)) {
    const [own, other] = alg.startsWith("HS") ? secret(64) : await keysFor(alg);
    await bothWays(
      async () =>
        new jose.CompactSign(message).setProtectedHeader({ alg }).sign(
          await jose.importJWK(own, alg),
        ),
      async (token) => (await jose.compactVerify(token, await jose.importJWK(other, alg))).payload,
    );
  }
});

test("jose encrypts and decrypts with every algorithm that it has", async () => {
  assert(Object.keys(JWE).length >= 18);
  for (const alg of Object.keys(JWE)) {
    for (const [i, [enc, length]] of Object.entries(CONTENT_KEY_LENGTHS).entries()) {
      const [own, other] = /^(RSA|ECDH)/.test(alg)
        ? await keysFor(
          alg,
          alg.startsWith("ECDH") ? { crv: ["P-256", "P-384", "P-521", "X25519"][i % 4] } : {},
        )
        : secret(/^A\d/.test(alg) ? alg.slice(1, 4) / 8 : length);
      const options = { keyManagementAlgorithms: [alg] };
      await bothWays(
        async () =>
          new jose.CompactEncrypt(message).setProtectedHeader({ alg, enc }).encrypt(
            await jose.importJWK(other, alg),
          ),
        async (token) =>
          (await jose.compactDecrypt(token, await jose.importJWK(own, alg), options)).plaintext,
      );
    }
  }
});

test("@peculiar/x509 issues certificates that OpenSSL accepts", async () => {
  x509.cryptoProvider.set(ours);
  const dir = tempDir();
  for (
    const algorithm of [
      { name: "ECDSA", namedCurve: "P-521", hash: "SHA-512" },
      { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" },
      { name: "Ed25519" },
    ]
  ) {
    const keys = await makePair(subtle, algorithm, SIGNING, false);
    const root = await x509.X509CertificateGenerator.createSelfSigned({
      name: "CN=Root",
      keys,
      signingAlgorithm: algorithm,
      extensions: [
        new x509.BasicConstraintsExtension(true, 0, true),
        await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
      ],
    });
    const leaf = await x509.X509CertificateGenerator.create({
      subject: "CN=Leaf",
      issuer: root.subject,
      publicKey: (await subtle.generateKey("Ed25519", false, SIGNING)).publicKey,
      signingKey: keys.privateKey,
      signingAlgorithm: algorithm,
    });
    assertEquals(await leaf.verify({ publicKey: root.publicKey, signatureOnly: true }), true);
    writeFileSync(`${dir}/root.pem`, root.toString("pem"));
    const { text } = openssl(["verify", "-CAfile", `${dir}/root.pem`], {
      input: leaf.toString("pem"),
    });
    assertMatch(text, /OK/);
  }
});

test("printing a key shows what it is for, and none of its bytes", async () => {
  const key = await subtle.importKey("raw", new Uint8Array(16).fill(171), "AES-KW", false, [
    "wrapKey",
  ]);
  const own = globalThis.Deno ?? globalThis.Bun;
  for (const text of [inspect(key, { showHidden: true, depth: 9 }), own.inspect(key)]) {
    assertMatch(text, /AES-KW[^]*wrapKey/);
    assertNotMatch(text, /171|ab ?ab/i);
  }
});
