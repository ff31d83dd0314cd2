// RSA and finite-field Diffie-Hellman on each back end, beside node-forge and the runtime's own.
import forge from "node-forge";
import { decodeLatin1 } from "../core/text.ts";
import { dh, exportPrivateKey, exportPublicKey, parsePrivateKey, rsa } from "../evp/mod.ts";
import { compare, type Row, wanted } from "./harness.ts";

const message = new TextEncoder().encode("The quick brown fox jumps over the lazy dog");
const PKCS1 = { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" };

async function rsaRows(bits: number): Promise<Row<unknown>[]> {
  const names = [`RSA-${bits} sign`, `RSA-${bits} verify`];
  if (!names.some(wanted)) return [];
  const key = rsa.generateKey({ bits });
  const signature = key.sign(message).slice();
  const pem = exportPrivateKey(key);
  const forgePrivate = forge.pki.privateKeyFromPem(pem);
  const forgePublic = forge.pki.publicKeyFromPem(exportPublicKey(key.publicKey));
  const [forgeMessage, forgeSignature] = [message, signature].map(decodeLatin1);
  const forgeHash = () => forge.md.sha256.create().update(forgeMessage);
  const pkcs8 = exportPrivateKey(key, { format: "der" }).slice();
  const spki = exportPublicKey(key.publicKey, { format: "der" }).slice();
  const webPrivate = await crypto.subtle.importKey("pkcs8", pkcs8, PKCS1, false, ["sign"]);
  const webPublic = await crypto.subtle.importKey("spki", spki, PKCS1, false, ["verify"]);
  return [{
    name: names[0],
    algorithm: rsa,
    ours() {
      const own = parsePrivateKey(pem);
      return () => own.sign(message);
    },
    peers: {
      "node-forge": () => forgePrivate.sign(forgeHash()),
      "crypto.subtle": () => crypto.subtle.sign(PKCS1, webPrivate, message),
    },
    check: (result) =>
      forgeSignature ===
        (typeof result === "string" ? result : decodeLatin1(new Uint8Array(result as ArrayBuffer))),
    target: bits === 2048 ? { peer: "node-forge", ratio: 8 } : undefined,
  }, {
    name: names[1],
    algorithm: rsa,
    ours() {
      const { publicKey } = parsePrivateKey(pem);
      return () => publicKey.verify(signature, message);
    },
    peers: {
      "node-forge": () => forgePublic.verify(forgeHash().digest().bytes(), forgeSignature),
      "crypto.subtle": () => crypto.subtle.verify(PKCS1, webPublic, signature, message),
    },
    check: (result) => result === true,
  }];
}

const [alice, bob] = [dh.generateKey(), dh.generateKey()];
const sharedSecret = decodeLatin1(bob.deriveSecret(alice.publicKey));

await compare("RSA and Diffie-Hellman", [...await rsaRows(2048), ...await rsaRows(4096), {
  name: "ffdhe2048 derive",
  algorithm: dh,
  ours: () => () => alice.deriveSecret(bob.publicKey),
  peers: {},
  check: (result) => decodeLatin1(result as Uint8Array) === sharedSecret,
}]);
