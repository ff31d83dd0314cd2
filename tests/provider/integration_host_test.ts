import {
  assert,
  assertEquals,
  assertFalse,
  assertGreater,
  assertMatch,
  assertRejects,
} from "@std/assert";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import * as t from "../../mod.ts";
import { publishedRsaKey } from "../../provider/answers_quick.ts";
import { assertRejectsCode, assertThrowsCode, hex, test, testEachBackend } from "../harness.ts";

const { LibraryContext } = t;
const host = "example.test";
async function pki(key?) {
  const root = await t.createIdentity({ subject: "CN=Root", ca: true, ...key && { key: key() } });
  const identity = await t.createIdentity({
    issuer: root,
    altNames: [host],
    ...key && { key: key() },
  });
  return { roots: root.certificates, identity };
}
async function handshake({ roots, identity }, client = {}, server = client) {
  const [near, far] = t.transportPair();
  const accepted = t.acceptTls(far, { identity, ...server });
  accepted.catch(() => {});
  const tls = await t.connectTls(near, { host, roots, ...client });
  await Promise.all([tls.close(), (await accepted).close()]);
}
/** The ways in which bytes get printed, of their first eight. */
function spellings(bytes) {
  const start = Buffer.from(bytes.subarray(0, 8));
  const shifted = [0, 1, 2].flatMap((at) =>
    ["base64", "base64url"].map((form) => Buffer.from(bytes.subarray(at, at + 6)).toString(form))
  );
  const number = BigInt(`0x${Buffer.from(bytes).toString("hex")}`).toString().slice(0, 16);
  return [start.toString("hex"), start.join(""), start.toString("latin1"), number, ...shifted];
}
function assertHides(text, secret, note) {
  const squeezed = (each) => each.replace(/[\s,:]|0x/g, "").toLowerCase();
  for (const form of spellings(secret)) assertFalse(squeezed(text).includes(squeezed(form)), note);
}

test("a provider's digest and signature serve X.509 and TLS", async () => {
  const used = { digest: 0, sign: 0, verify: 0 };
  const digest = Object.defineProperties((data) => (used.digest++, t.sha256(data)), {
    ...Object.getOwnPropertyDescriptors(t.sha256),
    create: { value: () => (used.digest++, t.sha256.create()) },
  });
  // Ed25519 over a reversed message, which no built-in algorithm accepts.
  const oid = "1.3.6.1.4.1.32473.1";
  class Public extends t.PublicKey {
    algorithm = algorithm;
    bits = 256;
    securityBits = 128;
    constructor(raw) {
      super();
      this.inner = t.ed25519.importPublicKey(raw);
    }
    toKeyInfo() {
      return { oid, key: this.inner.toRaw() };
    }
    verify(signature, data) {
      return used.verify++, this.inner.verify(signature, data.toReversed());
    }
  }
  const algorithm = {
    name: "Mirror",
    type: "mirror",
    oid,
    tlsSignatureScheme: 0xfe01,
    decodePublicKey: ({ key }) => new Public(key),
  };
  const key = () => {
    const inner = t.ed25519.generateKey();
    return t.withKeyMethod(new Public(inner.publicKey.toRaw()), {
      name: "mirror",
      sign: (_, data) => (used.sign++, inner.sign(data.toReversed())),
    });
  };
  const algorithms = new LibraryContext({
    providers: ["default"],
    propertyQuery: "?provider=mine",
  });
  algorithms.addProvider("mine", { algorithms: { digest: [digest], key: [algorithm] } }).load(
    "mine",
  );
  const rise = async (run) => {
    const before = { ...used };
    await run();
    return Object.keys(used).filter((name) => used[name] > before[name]);
  };
  const [own, usual] = [await pki(key), await pki()];
  const verify = ({ roots, identity }, more) =>
    t.verifyChain(identity.certificates[0], { roots, host, ...more });
  assertEquals(await rise(() => verify(own, { algorithms })), ["verify"]);
  assertEquals(await rise(() => verify(usual, { algorithms })), ["digest"]);
  await assertRejects(() => verify(own, {}), t.CryptoError);
  const cipherSuites = ["TLS_AES_128_GCM_SHA256"];
  assertEquals(await rise(() => handshake(own, { algorithms, cipherSuites })), [
    "digest",
    "sign",
    "verify",
  ]);
  await assertRejects(() => handshake(own, {}, { algorithms }), t.CryptoError);
});

test("a context decides in key parsing, path validation, CMS and TLS", async () => {
  const made = await pki(), { roots, identity } = made;
  const signed = await t.signCms("m", { signers: [identity] });
  const sealed = await t.encryptCms("m", { recipients: [identity.certificates[0]] });
  const whole = new LibraryContext();
  const offers = (kind) => whole.list(kind).filter(({ name }) => name !== "P-256");
  const lacking = new LibraryContext().addProvider("most", {
    algorithms: Object.fromEntries(["key", "digest", "cipher"].map((kind) => [kind, offers(kind)])),
  });
  lacking.load("most");
  for (
    const job of [
      (algorithms) => t.parsePrivateKeyAsync(t.exportPrivateKey(identity.key), { algorithms }),
      (algorithms) => t.verifyChain(identity.certificates[0], { roots, algorithms }),
      (algorithms) => t.signCms("m", { signers: [identity], algorithms }),
      (algorithms) => t.verifyCms(signed, { roots, purpose: "any", algorithms }),
      (algorithms) => t.decryptCms(sealed, { identity, algorithms }),
      (algorithms) => handshake(made, { algorithms }, {}),
    ]
  ) {
    await job(whole);
    await assertRejects(() => job(lacking), t.CryptoError, undefined, String(job));
  }
});

test("a context without legacy refuses an RC2 .p12, and names the provider", async () => {
  const password = "p", { identity } = await pki();
  const file = await t.createPkcs12({
    identity,
    password,
    iterations: 2048,
    certificateEncryption: { scheme: "pkcs12", cipher: t.rc2Cbc40 },
  });
  const algorithms = new LibraryContext();
  const error = await assertRejectsCode(
    () => t.parsePkcs12(file, { password, algorithms }),
    "UNSUPPORTED_ALGORITHM",
  );
  assertMatch(error.message, /Load the provider "legacy"/);
  algorithms.load("legacy");
  assert(
    (await t.parsePkcs12(file, { password, algorithms })).key.publicKey.equals(
      identity.key.publicKey,
    ),
  );
});

test("every category traces, and a full trace holds no secret", async () => {
  const made = await pki(), { identity, roots } = made, password = "correct horse battery staple";
  const file = await t.createPkcs12({ identity, password, iterations: 2048 });
  const secrets = [
    identity.key.toRaw(),
    Buffer.from(password),
    Buffer.from(password, "utf16le").swap16(),
  ];
  const random = {
    generate(length) {
      const bytes = t.randomBytes(length);
      drawn.push(bytes.slice());
      return bytes;
    },
  };
  const [seen, drawn] = [new Set(), []];
  let text = "";
  t.setTraceChannel("all", (group, category) => (seen.add(category), text += group));
  t.unpinBackend();
  const algorithms = new LibraryContext();
  const onKeyLog = (line) => secrets.push(hex(line.trim().split(" ")[2]));
  for (const maxVersion of ["TLSv1.3", "TLSv1.2"]) {
    await handshake(made, { algorithms, onKeyLog, maxVersion, random });
  }
  await t.parsePkcs12(file, { password, algorithms });
  await t.verifyCms(await t.signCms("m", { signers: [identity] }), { roots, purpose: "any" });
  await t.verifyChain(identity.certificates[0], {
    roots,
    policies: ["1.2.3"],
    requireExplicitPolicy: true,
  }).catch(() => {});
  t.setTraceChannel("all", undefined);
  assertEquals([...seen].sort(), [...t.TRACE_CATEGORIES].sort());
  assertGreater(secrets.length, 10);
  for (const secret of [...secrets, ...drawn.filter(({ length }) => length >= 32)]) {
    assertHides(text, secret);
  }
});

testEachBackend(
  "every kind of private key lies in secure memory, prints no secret and can be disposed of",
  () => {
    const memory = t.setUpSecureMemory({ size: 1 << 16 });
    const { n, e, p, q } = ((key) => {
      using own = key;
      return own.toNumbers();
    })(publishedRsaKey());
    const { p: dsaP, q: dsaQ, g } = t.modp2048s256;
    try {
      for (const algorithm of t.allKeyAlgorithms()) {
        const { name, type } = algorithm;
        const key = type.startsWith("rsa")
          ? algorithm.importPrivateKey({ n, e, p, q })
          : algorithm.generateKey(
            /^(dh|dsa)$/.test(type) ? { parameters: { p: dsaP, q: dsaQ, g } } : {},
          );
        assertGreater(memory.used, 0, name);
        const secret = key.toRaw?.() ?? key.toKeyInfo().key.slice(-24);
        const work = () =>
          type === "ml-kem"
            ? key.decapsulate(key.publicKey.encapsulate().ciphertext)
            : /dh$/.test(type)
            ? key.deriveSecret(key.publicKey)
            : key.sign("m");
        work();
        const json = JSON.stringify(
          key,
          (_, value) =>
            typeof value === "bigint" ? `${value}` : ArrayBuffer.isView(value) ? [...value] : value,
        );
        const native = (globalThis.Deno ?? globalThis.Bun).inspect(key, { depth: 9 });
        assertHides(
          json + native + inspect(key, { depth: 9, showHidden: true, getters: true }),
          secret.subarray(1),
          name,
        );
        key[Symbol.dispose]();
        assertEquals(memory.used, 0, name);
        for (
          const use of [work, () => key.toKeyInfo()]
        ) assertThrowsCode(use, "DISPOSED", name);
      }
    } finally {
      memory.close();
    }
  },
  ["wasm", "native"],
);
