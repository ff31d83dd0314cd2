import { assert, assertEquals, assertFalse } from "@std/assert";
import { mkdirSync, writeFileSync } from "node:fs";
import { openPkcs11, parsePkcs11Uri } from "../../ffi/mod.ts";
import { CK, CKR, FUNCTION_WORDS, LAYOUTS } from "../../ffi/pkcs11_abi.ts";
import { cString, loadFfi } from "../../ffi/runtime.ts";
import * as t from "../../mod.ts";
import { assertRejectsCode, assertThrowsCode, test } from "../harness.ts";
import { freePort, openssl, requirePath, runOk, start, tempDir } from "../host.ts";

const SOFTHSM = "/usr/lib/softhsm/libsofthsm2.so";
const pin = "123456";
let folder;

async function softHsm() {
  if (folder) return openPkcs11(SOFTHSM);
  requirePath(SOFTHSM);
  folder = tempDir();
  mkdirSync(`${folder}/tokens`);
  const env = { SOFTHSM2_CONF: `${folder}/softhsm2.conf` };
  writeFileSync(env.SOFTHSM2_CONF, `directories.tokendir = ${folder}/tokens\n`);
  // Bun keeps its own copy of the environment, which C does not see.
  (await loadFfi()).open("libc.so.6", { setenv: ["int", "bytes", "bytes", "int"] }).setenv(
    cString("SOFTHSM2_CONF"),
    cString(env.SOFTHSM2_CONF),
    1,
  );
  for (const label of ["My Card", "other"]) {
    runOk("softhsm2-util", [
      "--init-token",
      "--free",
      "--label",
      label,
      "--pin",
      pin,
      "--so-pin",
      pin,
    ], { env });
  }
  for (
    const [id, label, type, ...more] of [["01", "rsa", "rsa:2048"], ["02", "ec", "EC:prime256v1"], [
      "03",
      "strict",
      "EC:secp521r1",
      "--always-auth",
    ]]
  ) {
    runOk("pkcs11-tool", [
      "--module",
      SOFTHSM,
      "--token-label",
      "My Card",
      "--login",
      "--pin",
      pin,
      "--keypairgen",
      "--key-type",
      type,
      "--id",
      id,
      "--label",
      label,
      ...more,
    ], { env });
  }
  return openPkcs11(SOFTHSM);
}

test("constants and layouts are those of pkcs11.h", () => {
  const header = requirePath("/usr/include/p11-kit-1/p11-kit/pkcs11.h");
  const facts = [
    ...Object.entries(CK),
    ...Object.entries(CKR).map(([name, value]) => [`CKR_${name}`, value]),
    ...Object.entries(FUNCTION_WORDS).map((
      [name, word],
    ) => [`offsetof(CK_FUNCTION_LIST, ${name})`, 8 * word]),
    ...Object.entries(LAYOUTS).flatMap(([type, { size, fields }]) => [
      [`sizeof(${type})`, size],
      ...Object.entries(fields).flatMap((
        [name, [at, length]],
      ) => [[`offsetof(${type}, ${name})`, at], [`sizeof(((${type}*)0)->${name})`, length]]),
    ]),
    ...["CK_ATTRIBUTE", "CK_MECHANISM", "CK_RSA_PKCS_PSS_PARAMS"].map((
      type,
    ) => [`sizeof(${type})`, 24]),
    ["offsetof(CK_C_INITIALIZE_ARGS, flags)", 32],
  ];
  const input = `#include <stddef.h>\n#include "${header}"\n` +
    facts.map(([name, value]) => `_Static_assert(${name} == ${value}, "${name}");\n`).join("");
  runOk("cc", ["-fsyntax-only", "-xc", "-"], { input });
});

test("URIs are read as RFC 7512 has them, and errors quote no PIN", () => {
  assertEquals(parsePkcs11Uri("pkcs11:token=A%20name%25;library-version=1;id=%69%95?pin-value=x"), {
    path: { token: "A name%", "library-version": "1.0" },
    id: Uint8Array.of(0x69, 0x95),
    query: { "pin-value": "x" },
  });
  for (
    const path of [
      "tokn=a",
      "token=a;token=b",
      "id=%1",
      "type=key",
      "slot-id=x",
      "object",
      "object=%ff",
    ]
  ) {
    assertFalse(
      assertThrowsCode(() => parsePkcs11Uri(`pkcs11:${path}?pin-value=9876`), "INVALID_URI").message
        .includes("9876"),
    );
  }
});

test("a token's keys sign a certificate, a CMS message and a TLS handshake for openssl", async () => {
  using module = await softHsm();
  const file = (name, data) => (writeFileSync(`${folder}/${name}`, data), `${folder}/${name}`);
  const pem = ({ certificates }) => t.encodePem("CERTIFICATE", certificates[0].der);
  for (const name of ["rsa", "ec", "strict"]) {
    using key = module.findKey(`pkcs11:token=My%20Card;object=${name}`, { pin });
    const root = await t.createIdentity({ subject: "CN=Root", ca: true, key });
    const identity = await t.createIdentity({ subject: "CN=User", issuer: root, key });
    const server = await t.createIdentity({ issuer: root, altNames: ["localhost"] });
    const trust = ["-CAfile", file("root.pem", pem(root))];
    openssl(["verify", ...trust, file("server.pem", pem(server))]);
    const input = await t.signCms("hello", { signers: [identity] });
    assertEquals(
      openssl(["cms", "-verify", "-inform", "DER", "-purpose", "any", ...trust], { input }).text,
      "hello",
    );

    const address = `127.0.0.1:${await freePort()}`;
    using peer = start("openssl", [
      "s_server",
      "-accept",
      address,
      "-cert",
      `${folder}/server.pem`,
      "-key",
      file("server.key", t.exportPrivateKey(server.key)),
      ...trust,
      "-Verify",
      "2",
      "-verify_return_error",
      "-naccept",
      "1",
    ]);
    await peer.waitFor(/ACCEPT/);
    const tls = await t.connectTls(await t.connectTcp(address), {
      host: "localhost",
      roots: root.certificates,
      identity,
    });
    await peer.waitFor(/subject=CN ?= ?User[^]*CIPHER is/);
    await tls.close();
  }
});

test("what does not select one key with the right PIN is refused", async () => {
  await assertRejectsCode(() => openPkcs11("/no/such/module.so"), "PKCS11_FAILED");
  using module = await softHsm();
  const { uri } = module.tokens().find(({ label }) => label === "My Card");
  const refuses = (text, code, options = { pin }) =>
    assertThrowsCode(() => module.findKey(text, options), code, text);
  refuses(`${uri};id=%02`, "WRONG_PASSWORD", { pin: "654321" });
  refuses(`${uri};id=%02`, "INVALID_ARGUMENT", { password: "654321" });
  refuses(`${uri};id=%02`, "PASSWORD_REQUIRED", {});
  refuses("pkcs11:id=%02", "AMBIGUOUS_URI");
  refuses(uri, "AMBIGUOUS_URI");
  refuses("pkcs11:token=none", "TOKEN_NOT_FOUND");
  refuses(`${uri};id=%09`, "KEY_NOT_FOUND");
  refuses(`${uri};type=cert`, "INVALID_URI");
  const key = module.findKey(`${uri};id=%02?pin-value=${pin}`, { password: "of a database" });
  refuses(`${uri};id=%02`, "WRONG_PASSWORD", { pin: "654321" });
  const options = { lowS: true, encoding: "raw", digest: t.sha512 };
  for (let i = 0; i < 8; i++) assert(key.publicKey.verify(key.sign("m", options), "m", options));
  assertThrowsCode(() => t.exportPrivateKey(key), "UNSUPPORTED_OPERATION");
  const other = module.findKey(`${uri};id=%02`, { pin, publicKey: t.p256.generateKey().publicKey });
  assertThrowsCode(() => other.sign("m"), "KEY_MISMATCH");

  const [certificate] = (await t.createIdentity({ subject: "CN=Card", key })).certificates;
  module[Symbol.dispose]();
  assertThrowsCode(() => key.sign("m"), "DISPOSED");
  writeFileSync(`${folder}/card.der`, certificate.der);
  runOk("pkcs11-tool", [
    "--module",
    SOFTHSM,
    "--token-label",
    "My Card",
    "--write-object",
    `${folder}/card.der`,
    "--type",
    "cert",
    "--id",
    "02",
  ], { env: { SOFTHSM2_CONF: `${folder}/softhsm2.conf` } });
  using again = await softHsm();
  assertEquals(again.findCertificates(`${uri};id=%02`).map(({ der }) => der), [certificate.der]);
});
