// Sessions, tickets and external pre-shared keys.
import { assert, assertEquals } from "@std/assert";
import { transportPair } from "../../bio/mod.ts";
import { decodeBase64 } from "../../core/mod.ts";
import { parsePrivateKey, sha256, sha384 } from "../../evp/mod.ts";
import { type AcceptTlsOptions, connectTls, type ConnectTlsOptions } from "../../ssl/mod.ts";
import { decodeSession, encodeSession } from "../../ssl/handshake/session.ts";
import { createCrl } from "../../x509/mod.ts";
import { assertRejectsCode, readProjectFile, test, utf8 } from "../harness.ts";
import { assertRefuses, connectPair, sessionOf, talk, VERSIONS } from "./pair.ts";
import { HOST, pki, rsaKey } from "./pki.ts";

const [oldKey, newKey] = [1, 2].map((byte) => new Uint8Array(32).fill(byte));
const ticketKeys = [oldKey];
const hoursOn = (hours: number) => new Date(Date.now() + hours * 3_600_000);

async function resumes(client: ConnectTlsOptions, server: AcceptTlsOptions): Promise<boolean> {
  const ends = await talk(client, server);
  assertEquals(ends.client.resumed, ends.server.resumed);
  return ends.client.resumed;
}

/** A session as a client that ignores its own checks would use it. */
function withScopeOf(other: Uint8Array, session: Uint8Array): Uint8Array {
  return encodeSession({ ...decodeSession(session)!, scope: decodeSession(other)!.scope });
}

for (const maxVersion of VERSIONS) {
  test(`${maxVersion}: a resumed connection knows both peers, without a signature`, async () => {
    const { roots: clientRoots, client: identity, server: own } = await pki();
    const session = await sessionOf({ maxVersion, identity }, { ticketKeys, clientRoots });
    const { client, server, close } = await connectPair({
      maxVersion,
      identity,
      session,
      alpn: ["h2"],
    }, {
      ticketKeys,
      clientRoots,
      alpn: ["h2"],
      identity: {
        ...own,
        key: { publicKey: own.key.publicKey, sign: () => Promise.reject(new Error("No signing")) },
      },
    });
    assert(client.resumed && server.resumed);
    assertEquals([client.matchedHost, client.alpn, client.signatureAlgorithm], [
      HOST,
      "h2",
      undefined,
    ]);
    assertEquals(server.peerCertificates[0].der, identity.certificates[0].der);
    for (const end of [client, server]) {
      assertEquals(end.channelBinding("tls-server-end-point"), sha256(own.certificates[0].der));
    }
    assertEquals(client.channelBinding("tls-exporter"), server.channelBinding("tls-exporter"));
    await close();
  });

  test(`${maxVersion}: ticket keys rotate, and tickets expire on either end`, async () => {
    const session = await sessionOf({ maxVersion }, { ticketKeys });
    const client = { maxVersion, session };
    assert(await resumes(client, { ticketKeys: [newKey, oldKey] }));
    assert(!await resumes(client, { ticketKeys: [newKey] }));
    assert(!await resumes(client, {}));
    const rotated = await sessionOf({ maxVersion }, { ticketKeys: [newKey, oldKey] });
    assert(await resumes({ maxVersion, session: rotated }, { ticketKeys: [newKey] }));
    assert(await resumes(client, { ticketKeys, time: hoursOn(23) }));
    assert(!await resumes(client, { ticketKeys, time: hoursOn(25) }));
    assert(!await resumes(client, { ticketKeys, time: hoursOn(2), ticketLifetimeSeconds: 3600 }));
    assert(!await resumes({ ...client, time: hoursOn(25) }, { ticketKeys }));
    const parts = decodeSession(session)!;
    for (const at of [0, 1, 30, -1]) {
      const ticket = parts.ticket.with(at, parts.ticket.at(at)! ^ 1);
      assert(
        !await resumes({ maxVersion, session: encodeSession({ ...parts, ticket }) }, {
          ticketKeys,
        }),
      );
    }
  });

  test(`${maxVersion}: a session is not resumed under another host or identity`, async () => {
    const { issue, client: me } = await pki();
    const server = { ticketKeys, identity: await issue({ altNames: [HOST, "other.test"] }) };
    const session = await sessionOf({ maxVersion }, server);
    const elsewhere = { maxVersion, host: "other.test" };
    assert(!await resumes({ ...elsewhere, session }, server));
    assert(!await resumes({ ...elsewhere, serverName: HOST, session }, server));
    assert(!await resumes({ maxVersion, session, identity: me }, server));
    const forced = withScopeOf(await sessionOf(elsewhere, server), session);
    assert(!await resumes({ ...elsewhere, session: forced }, server));
  });

  test(`${maxVersion}: a client's session never stands in for stricter checks`, async () => {
    const { otherCa, ca, server } = await pki();
    const lax = await sessionOf({ maxVersion, insecureSkipVerify: true }, { ticketKeys });
    const untrusted = ["UNABLE_TO_GET_ISSUER_CERT_LOCALLY", "unknown_ca"] as const;
    const client = { maxVersion, session: lax };
    await assertRefuses("client", ...untrusted, { ...client, roots: otherCa.certificates }, {
      ticketKeys,
    });
    const pins = [new Uint8Array(32)];
    await assertRefuses("client", "PIN_MISMATCH", "bad_certificate", { ...client, pins }, {
      ticketKeys,
    });
    const crls = await createCrl({
      issuer: ca,
      revoked: [{ serialNumber: server.certificates[0].serialNumber }],
    });
    await assertRefuses("client", "CERT_REVOKED", "certificate_revoked", { ...client, crls }, {
      ticketKeys,
    });
    const cipherSuites = "TLS_AES_128_GCM_SHA256:ECDHE-ECDSA-AES128-GCM-SHA256";
    const chacha = {
      ticketKeys,
      cipherSuites: "TLS_CHACHA20_POLY1305_SHA256:ECDHE-ECDSA-CHACHA20-POLY1305",
    };
    const session = await sessionOf({ maxVersion }, chacha);
    for (const stricter of [{ securityLevel: 3 }, { groups: "P-256" }, { cipherSuites }]) {
      assert(!await resumes({ maxVersion, session, ...stricter }, { ticketKeys }));
      assert(!await resumes({ maxVersion, session }, { ticketKeys, ...stricter }));
    }
  });

  test(`${maxVersion}: resuming checks the key usage that the full handshake relied on`, async () => {
    const { issue, roots } = await pki();
    const refused = ["INVALID_PURPOSE", "unsupported_certificate"] as const;
    const identity = await issue({ key: rsaKey(), extensions: { keyUsage: ["keyEncipherment"] } });
    const pins = [sha256(identity.certificates[0].publicKeyInfo.der)];
    const server = { ticketKeys, identity };
    for (const lax of [{ insecureSkipVerify: true }, { pins }]) {
      const session = await sessionOf({ maxVersion, ...lax }, server);
      assert(await resumes({ maxVersion, session, ...lax }, server));
      await assertRefuses("client", ...refused, { maxVersion, session }, server);
    }
    const extensions = { keyUsage: ["keyAgreement"] };
    const client = { maxVersion, identity: await issue({ extensions }) };
    const session = await sessionOf(client, { ticketKeys, insecureSkipVerify: true });
    await assertRefuses("server", ...refused, { ...client, session }, {
      ticketKeys,
      clientRoots: roots,
    });
  });

  test(`${maxVersion}: a ticket too long for a ClientHello leads to a full handshake`, async () => {
    const parts = decodeSession(await sessionOf({ maxVersion }, { ticketKeys }))!;
    for (const length of [61440, 65535]) {
      const session = encodeSession({ ...parts, ticket: new Uint8Array(length) });
      assert(!await resumes({ maxVersion, session }, { ticketKeys }));
    }
  });

  test(`${maxVersion}: a ticket never stands in for stricter checks of the client`, async () => {
    const { roots: clientRoots, otherCa, client: identity } = await pki();
    const required = [
      "CERTIFICATE_REQUIRED",
      maxVersion === "TLSv1.3" ? "certificate_required" : "handshake_failure",
    ] as const;
    const optional = { ticketKeys, clientRoots, clientAuth: "optional" } as const;
    for (const issuer of [{ ticketKeys }, optional]) {
      const session = await sessionOf({ maxVersion }, issuer);
      await assertRefuses("server", ...required, { maxVersion, session }, {
        ticketKeys,
        clientRoots,
      });
    }
    const unasked = await sessionOf({ maxVersion, identity }, { ticketKeys });
    assert(!await resumes({ maxVersion, identity, session: unasked }, optional));
    const session = await sessionOf({ maxVersion, identity }, { ticketKeys, clientRoots });
    await assertRefuses("server", "UNABLE_TO_GET_ISSUER_CERT_LOCALLY", "unknown_ca", {
      maxVersion,
      identity,
      session,
    }, {
      ticketKeys,
      clientRoots: otherCa.certificates,
    });
  });

  test(`${maxVersion}: the session and the ticket of format 1 still resume`, async () => {
    const text = new TextDecoder().decode(
      await readProjectFile("tests/ssl/fixtures/sessions.json"),
    );
    const saved = JSON.parse(text);
    const time = new Date(saved.time);
    const [client, server] = [saved.client, saved.server].map(({ certificate, key }) => ({
      certificates: certificate,
      key: parsePrivateKey(key),
    }));
    const session = decodeBase64(saved.sessions[maxVersion]);
    const ends = await talk({ time, maxVersion, roots: saved.root, identity: client, session }, {
      time,
      identity: server,
      clientRoots: saved.root,
      ticketKeys: [decodeBase64(saved.ticketKey)],
    });
    assert(ends.client.resumed && ends.server.resumed);
    assertEquals(ends.server.peerCertificates[0].der, decodeBase64(saved.client.certificate));
  });
}

test("a session survives a HelloRetryRequest, and resuming does not prolong it", async () => {
  const groups = "P-384:x25519";
  const server = { ticketKeys, groups: "x25519" };
  const first = await sessionOf({ groups }, server);
  const second = await sessionOf({ groups, session: first }, { ...server, time: hoursOn(20) });
  assert(await resumes({ groups, session: second }, { ...server, time: hoursOn(21) }));
  assert(!await resumes({ groups, session: second }, { ...server, time: hoursOn(25) }));
});

test("a session is not resumed in the other version", async () => {
  const [of13, of12] = await Promise.all(
    VERSIONS.map((maxVersion) => sessionOf({ maxVersion }, { ticketKeys })),
  );
  assert(!await resumes({ session: of12 }, { ticketKeys }));
  assert(await resumes({ session: of12 }, { ticketKeys, maxVersion: "TLSv1.2" }));
  assert(!await resumes({ session: of13 }, { ticketKeys, maxVersion: "TLSv1.2" }));
  const { ticket } = decodeSession(of12)!;
  assert(
    !await resumes({ session: encodeSession({ ...decodeSession(of13)!, ticket }) }, { ticketKeys }),
  );
});

test("a session of a later format is passed over, and a damaged one is named", async () => {
  const { roots } = await pki();
  const session = await sessionOf({}, { ticketKeys });
  assert(!await resumes({ session: session.with(4, 2) }, { ticketKeys }));
  for (const damaged of [session.subarray(0, 60), session.with(0, 0), new Uint8Array(0)]) {
    const connect = () => connectTls(transportPair()[0], { host: HOST, roots, session: damaged });
    await assertRejectsCode(connect, "INVALID_SESSION");
  }
});

test("an external key authenticates both ends, and gets no ticket", async () => {
  const alone = { host: undefined, roots: undefined };
  for (const digest of [undefined, sha384]) {
    const psk = { identity: "sensor", key: oldKey, digest };
    const find = (name: Uint8Array) => Promise.resolve(name.length === 6 ? psk : undefined);
    for (const source of [psk, [{ identity: "other", key: newKey }, psk], find]) {
      let sessions = 0;
      const { client, server } = await talk(
        { ...alone, psk, groups: "P-256:x25519", onSession: () => sessions++ },
        { identity: undefined, psk: source, groups: "x25519", ticketKeys },
      );
      assertEquals([client.pskIdentity, server.pskIdentity], [utf8("sensor"), utf8("sensor")]);
      assertEquals([client.resumed, client.cipherSuite.endsWith("384"), sessions], [
        false,
        !!digest,
        0,
      ]);
    }
  }
  const psk = { identity: "sensor", key: oldKey };
  const wrong = { psk: { ...psk, key: newKey } };
  await assertRefuses("server", "BAD_BINDER", "decrypt_error", { ...alone, psk }, wrong);
  const unknown = { psk: { ...psk, identity: "other" } };
  await assertRefuses("server", "UNKNOWN_PSK", "unknown_psk_identity", { ...alone, psk }, {
    ...unknown,
    identity: undefined,
  });
  await assertRefuses("client", "PSK_REFUSED", "handshake_failure", { ...alone, psk }, unknown);
  await assertRefuses("server", "UNSUPPORTED_VERSION", "protocol_version", { ...alone, psk }, {
    maxVersion: "TLSv1.2",
  });
  const { client } = await talk({ psk }, unknown);
  assertEquals([client.pskIdentity, client.matchedHost], [undefined, HOST]);
});

test("a psk callback may return a class instance", async () => {
  const key = new Uint8Array(32).fill(7);
  class Row {
    key = key;
    get digest() {
      return sha384;
    }
  }
  const psk = { identity: "sensor", key, digest: sha384 };
  const { server } = await talk({ psk }, { psk: () => new Row() });
  assertEquals([server.pskIdentity, server.cipherSuite], [
    utf8("sensor"),
    "TLS_AES_256_GCM_SHA384",
  ]);
});
