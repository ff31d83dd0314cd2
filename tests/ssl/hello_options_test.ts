// The options that shape a hello or its records, and what the result tells of them.
import { assert, assertEquals } from "@std/assert";
import { transportPair } from "../../bio/mod.ts";
import * as evp from "../../evp/mod.ts";
import * as extension from "../../ssl/wire/extensions.ts";
import {
  decodeClientHello,
  decodeServerHello,
  encodeClientHello,
  encodeServerHello,
} from "../../ssl/wire/messages.ts";
import * as type from "../../ssl/wire/protocol.ts";
import { createIdentity } from "../../x509/mod.ts";
import { assertRejectsCode, test } from "../harness.ts";
import { dtlsPair } from "./dtls_network.ts";
import { assertCaught, editing, runEngines } from "./engines.ts";
import { assertRefuses, startPair, talk, VERSIONS } from "./pair.ts";
import { pki, rsaIdentity } from "./pki.ts";

async function helloOf(client) {
  let hello;
  const note = editing(
    type.CLIENT_HELLO,
    (body) => (hello ??= decodeClientHello(body, false), body),
  );
  const { errors } = await runEngines({ client, edits: { client: note } });
  assertEquals(errors, {});
  return { ...hello, get: (which) => extension.getExtension(hello.extensions, which) };
}

async function assertInvalid(client, server = client) {
  const ends = await startPair(client, server);
  await Promise.all(ends.map((end) => assertRejectsCode(() => end, "INVALID_ARGUMENT")));
}

test("keyShares picks the shares, and both ends tell of a retry", async () => {
  const groups = "x25519:P-256:P-384";
  for (const [keyShares, codes] of [[undefined, [29]], ["P-384:x25519", [29, 24]], [[], []]]) {
    const shares = (await helloOf({ groups, keyShares })).get(extension.offeredShares);
    assertEquals(shares.map(({ group }) => group), codes);
    const { client, server } = await talk({ groups, keyShares });
    assertEquals([client.helloRetried, server.helloRetried], Array(2).fill(codes.length === 0));
  }
  await assertInvalid({ groups, keyShares: "P-521" });
  const optional = await helloOf({ groups: "?X448:P-256", keyShares: "?X448:P-256" });
  assertEquals(optional.get(extension.offeredShares).map(({ group }) => group), [23]);
});

test("further groups are used only by name, and only in their own version", async () => {
  const algorithms = evp.algorithmSet({
    digest: evp.allDigests(),
    cipher: evp.allCiphers(),
    key: evp.allKeyAlgorithms(),
  });
  const offered = async (options) =>
    (await helloOf({ algorithms, ...options })).get(extension.supportedGroups);
  assertEquals(await offered({ groups: undefined }), [0x11ec, 29, 23, 24, 25, 30]);
  const groups = "P-256:brainpoolP256r1:brainpoolP256r1tls13:MLKEM768";
  assertEquals(await offered({ groups }), [23, 26, 31, 0x201]);
  assertEquals(await offered({ groups, maxVersion: "TLSv1.2" }), [23, 26]);
  assertEquals(await offered({ groups, minVersion: "TLSv1.3" }), [23, 31, 0x201]);
  await assertRefuses("server", "NO_SHARED_GROUP", "handshake_failure", { algorithms, groups }, {
    algorithms,
    groups: "x25519:brainpoolP256r1",
  });
  const askFor26 = editing(type.SERVER_HELLO, (body) => {
    const hello = decodeServerHello(body);
    extension.setExtension(hello.extensions, extension.requestedGroup, 26);
    return encodeServerHello(hello);
  });
  await assertCaught("server", askFor26, ["ILLEGAL_PARAMETER", "illegal_parameter"], {
    client: { algorithms, groups, keyShares: [] },
  });
});

test("a post-quantum share of the wrong length is refused at both ends", async () => {
  for (const groups of ["SecP256r1MLKEM768", "MLKEM768", "X25519MLKEM768"]) {
    for (
      const change of [
        (x) => x.subarray(0, -1),
        (x) => Uint8Array.of(...x, 0),
        (x) => x.subarray(0, 32),
      ]
    ) {
      const setting = { client: { groups }, server: { groups } };
      const expected = ["INVALID_KEY_SHARE", "illegal_parameter"];
      await assertCaught(
        "client",
        editing(type.CLIENT_HELLO, (body) => {
          const hello = decodeClientHello(body, false);
          const [{ group, share }] = extension.getExtension(
            hello.extensions,
            extension.offeredShares,
          );
          extension.setExtension(hello.extensions, extension.offeredShares, [{
            group,
            share: change(share),
          }]);
          return encodeClientHello(hello);
        }),
        expected,
        setting,
      );
      await assertCaught(
        "server",
        editing(type.SERVER_HELLO, (body) => {
          const hello = decodeServerHello(body);
          const { group, share } = extension.getExtension(
            hello.extensions,
            extension.selectedShare,
          );
          extension.setExtension(hello.extensions, extension.selectedShare, {
            group,
            share: change(share),
          });
          return encodeServerHello(hello);
        }),
        expected,
        setting,
      );
    }
  }
});

test("grease puts a reserved value in each list of the hello", async () => {
  for (const grease of [true, false]) {
    const { suites, extensions, get } = await helloOf({ grease });
    const lists = [
      suites,
      [...extensions.keys()],
      get(extension.supportedGroups),
      get(extension.offeredShares).map(({ group }) => group),
      get(extension.signatureAlgorithms),
      get(extension.offeredVersions),
    ];
    for (const list of lists) assertEquals(list.some((code) => (code & 0x0f0f) === 0x0a0a), grease);
  }
  const echo = (message) => {
    if (message[0] !== type.SERVER_HELLO) return [message];
    return [[message[0], encodeServerHello({ ...decodeServerHello(message[1]), suite: 0x0a0a })]];
  };
  await assertCaught("server", echo, ["ILLEGAL_PARAMETER", "illegal_parameter"], {
    client: { grease: true },
  });
});

for (const maxVersion of VERSIONS) {
  test(`${maxVersion}: an identity's own schemes decide, and the result names the identity`, async () => {
    const { server: curve } = await pki();
    const rsa = await rsaIdentity();
    const identity = [
      { ...curve, signatureAlgorithms: "ed25519" },
      { ...rsa, signatureAlgorithms: "rsa_pss_rsae_sha512:rsa_pss_rsae_sha256" },
    ];
    const { client, server } = await talk({ maxVersion }, { identity });
    assertEquals([server.identityIndex, server.localCertificates], [1, rsa.certificates]);
    assertEquals([client.identityIndex, client.peerSignatureAlgorithm], [
      undefined,
      "rsa_pss_rsae_sha512",
    ]);
  });

  test(`${maxVersion}: authorities steer the client's choice, and have no say in trust`, async () => {
    const { roots, otherCa, client: own } = await pki();
    const other = await createIdentity({ subject: "CN=Other client", issuer: otherCa });
    const { subject } = otherCa.certificates[0];
    const client = { maxVersion, identity: [own, other] };
    const clientRoots = [...roots, ...otherCa.certificates];
    for (const [authorities, index] of [[[subject], 1], [[subject.der], 1], [[], 0]]) {
      assertEquals((await talk(client, { clientRoots, authorities })).client.identityIndex, index);
    }
    await assertRefuses("server", "UNABLE_TO_GET_ISSUER_CERT_LOCALLY", "unknown_ca", client, {
      clientRoots: roots,
      authorities: [subject],
    });
  });

  test(`${maxVersion}: sendRecordSizeLimit holds for every record`, async () => {
    const [near, far] = transportPair();
    const lengths = [];
    const readable = far.readable.pipeThrough(
      new TransformStream({
        transform(chunk, to) {
          for (let at = 0; at < chunk.length; at += 5 + lengths.at(-1)) {
            lengths.push(chunk[at + 3] << 8 | chunk[at + 4]);
          }
          to.enqueue(chunk);
        },
      }),
    );
    const { roots: clientRoots, client: identity } = await pki();
    await talk({ maxVersion, identity, sendRecordSizeLimit: 100 }, { clientRoots }, [near, {
      readable,
      writable: far.writable,
    }]);
    assert(lengths.includes(100) && Math.max(...lengths) <= 100 + 24, String(lengths));
  });
}

test("a client's authorities steer a TLS 1.3 server, and must be names", async () => {
  const { roots, server: own, otherCa } = await pki();
  const other = await createIdentity({ issuer: otherCa, altNames: ["server.test"] });
  const { server } = await talk({ authorities: [roots[0].subject] }, { identity: [other, own] });
  assertEquals(server.identityIndex, 1);
  await assertInvalid({ authorities: roots }, { authorities: [roots[0].subject] });
  await assertInvalid({ sendRecordSizeLimit: 63 }, { grease: 1 });
});

test("DTLS keeps to sendRecordSizeLimit", async () => {
  const { client, close } = await dtlsPair({ sendRecordSizeLimit: 64, grease: true });
  assertEquals(client.mtu, 64);
  await close();
});
