// Each feature against OpenSSL, GnuTLS and curl, over real sockets.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { readFileSync } from "node:fs";
import { connectTcp, readAllBytes } from "../../bio/mod.ts";
import { encodeHex, randomBytes } from "../../core/mod.ts";
import { ed25519, sha256 } from "../../evp/mod.ts";
import { connectTls, type TlsConnection, type TlsError } from "../../ssl/mod.ts";
import { assertRejectsCode, assertThrowsCode, test } from "../harness.ts";
import { start } from "../host.ts";
import { receive, send, VERSIONS } from "./pair.ts";
import {
  connectTo,
  getPage,
  opensslClient,
  opensslServer,
  pemOf,
  rootsFile,
  saved,
  serveOne,
} from "./peers.ts";
import { HOST, pki, rsaIdentity } from "./pki.ts";

const serverFile = async () => saved(pemOf((await pki()).server));
const EXPORT = { label: "EXPORTER-test", length: 24 };
const EXPORT_FLAGS = ["-keymatexport", EXPORT.label, "-keymatexportlen", "24"];
const exported = (tls: TlsConnection) =>
  encodeHex(tls.exportKeyingMaterial(EXPORT), { upperCase: true });

test("RSA, ECDSA and Ed25519 with s_server, s_client and curl, with and without a client's", async () => {
  const { issue, server: ecdsa, roots: clientRoots } = await pki();
  const roots = await rootsFile();
  for (
    const identity of [await rsaIdentity(), ecdsa, await issue({ key: ed25519.generateKey() })]
  ) {
    const file = saved(pemOf(identity));
    using server = await opensslServer(["-www", "-cert", file, "-verify", "1"]);
    assertStringIncludes((await getPage(server.port)).page, "no client certificate");
    assertStringIncludes((await getPage(server.port, { identity })).page, "Client certificate\n");
    for (const isMutual of [false, true]) {
      const options = {
        identity,
        alpn: ["http/1.1"],
        clientRoots: isMutual ? clientRoots : undefined,
      };
      const { tls } = await serveOne(options, await opensslClient(isMutual ? ["-cert", file] : []));
      assertEquals([tls.version, tls.peerCertificates.length > 0], ["TLSv1.3", isMutual]);
      const curl = (port: number) =>
        start("curl", [
          ...[
            "-q",
            "-sS",
            "--noproxy",
            "*",
            "--cacert",
            roots,
            ...isMutual ? ["--cert", file] : [],
          ],
          ...["--resolve", `${HOST}:${port}:127.0.0.1`, `https://${HOST}:${port}/`],
        ]);
      const { output } = await serveOne(options, curl, async (tls) => {
        assertMatch((await receive(tls))!, /^GET \/ HTTP\/1.1/);
        await send(
          tls,
          `HTTP/1.0 200 OK\r\n\r\n${tls.alpn} ${tls.serverName} ${tls.peerCertificates.length > 0}`,
        );
      });
      assertEquals(output, `http/1.1 ${HOST} ${isMutual}`);
    }
  }
});

for (const maxVersion of VERSIONS) {
  const flag = maxVersion === "TLSv1.3" ? "-tls1_3" : "-tls1_2";

  test(`${maxVersion}: tickets, staples and ALPN with s_server`, async () => {
    const { server: own, client: identity, staple } = await pki();
    const response = await staple(own);
    const args = ["-www", "-cert", await serverFile(), "-Verify", "1", "-alpn", "b,a"];
    using server = await opensslServer([...args, "-status_file", saved(response)]);
    let session: Uint8Array | undefined;
    const options = { maxVersion, identity, alpn: ["a", "b"], revocation: "leaf" } as const;
    const first = await getPage(server.port, { ...options, onSession: (given) => session = given });
    assertEquals([first.tls.ocspResponse, first.tls.alpn, first.tls.resumed], [
      response,
      "b",
      false,
    ]);
    const second = await getPage(server.port, { ...options, session });
    assert(second.tls.resumed);
    assertMatch(second.page, /Reused, TLS/);
    const refused = await assertRejectsCode(
      () => getPage(server.port, { maxVersion }),
      "ALERT_RECEIVED",
    );
    assertMatch((refused as TlsError).alert!, /certificate_required|handshake_failure/);
  });

  test(`${maxVersion}: tickets, staples, the exporter and the key log with s_client`, async () => {
    const { server, client, staple, roots: clientRoots } = await pki();
    const [sessionFile, logFile] = [saved(""), saved("")];
    const lines: string[] = [];
    const options = {
      identity: { ...server, ocspResponse: await staple(server) },
      clientRoots,
      ticketKeys: [randomBytes(32)],
      onKeyLog: (line: string) => lines.push(line),
    };
    const args = [flag, "-cert", saved(pemOf(client)), "-keylogfile", logFile, ...EXPORT_FLAGS];
    for (const more of [["-status", "-sess_out", sessionFile], ["-sess_in", sessionFile]]) {
      let material = "";
      const { tls, output } = await serveOne(
        options,
        await opensslClient([...args, ...more]),
        async (tls) => {
          material = exported(tls);
          await send(tls, (await receive(tls))!);
        },
      );
      assertStringIncludes(output, `Keying material: ${material}\n`);
      assertMatch(output, more[0] === "-status" ? /Cert Status: good/ : /Reused, TLS/);
      assertEquals(tls.resumed, more[0] === "-sess_in");
      assertEquals(tls.peerCertificates[0].der, client.certificates[0].der);
    }
    const theirs = readFileSync(logFile, "utf8").split(/(?<=\n)/).filter((x) => !x.startsWith("#"));
    assertEquals(lines.sort(), theirs.sort());
  });

  test(`${maxVersion}: record size limits and channel bindings with GnuTLS`, async () => {
    const { server: identity } = await pki();
    const priority = `NORMAL:-VERS-ALL:+VERS-${maxVersion.replace("v", "")}`;
    const roots = await rootsFile();
    const common = ["--priority", priority, "--recordsize", "600"];
    const cli = (port: number) =>
      start("gnutls-cli", [
        ...[...common, "-V", "--x509cafile", roots, "--verify-hostname", HOST],
        ...["-p", `${port}`, "127.0.0.1"],
      ]);
    await serveOne({ recordSizeLimit: 520 }, cli, async (tls, program) => {
      const binding = encodeHex(tls.channelBinding("tls-exporter"));
      assertEquals(
        tls.channelBinding("tls-server-end-point"),
        sha256(identity.certificates[0].der),
      );
      await program.waitFor(/Simple Client Mode/);
      assertStringIncludes(program.output(), `'tls-exporter': ${binding}`);
      assertStringIncludes(program.output(), encodeHex(tls.channelBinding("tls-server-end-point")));
      // GnuTLS refuses a record that is over its limit.
      await send(tls, `${"s".repeat(2000)}.\n`);
      await program.waitFor(/s{100}\./);
      assertEquals(program.output().match(/s{100,}/g)!.join("").length, 2000);
      program.child.stdin.end("c".repeat(500));
      assertEquals((await readAllBytes(tls.readable)).length, 500);
    });
  });
}

test("key updates in both directions, and the exporter, with s_server", async () => {
  using server = await opensslServer(["-cert", await serverFile(), "-msg", ...EXPORT_FLAGS]);
  const tls = await connectTo(server.port);
  await server.waitFor(new RegExp(`Keying material: ${exported(tls)}`));
  await tls.updateKeys();
  await send(tls, "after ours\n");
  await server.waitFor(/<<< .*KeyUpdate[^]*after ours/);
  server.child.stdin.write("K\n");
  await server.waitFor(/>>> .*KeyUpdate.*\s+18 00 00 01 01/);
  server.child.stdin.write("after theirs\n");
  assertEquals(await receive(tls), "after theirs\n");
  await send(tls, "after the answer\n");
  await server.waitFor(/after the answer/);
  assertEquals(tls.keyUpdates, 2);
  await tls.close();
});

test("renegotiation is refused in both roles", async () => {
  using server = await opensslServer(["-cert", await serverFile(), "-tls1_2"]);
  const tls = await connectTo(server.port);
  await server.waitFor(/CIPHER is/);
  server.child.stdin.write("r\n");
  await assertRejectsCode(() => receive(tls), "RENEGOTIATION_REFUSED");
  const { output } = await serveOne({}, await opensslClient(["-tls1_2"], true), (tls, program) => {
    program.child.stdin.write("R\n");
    return assertRejectsCode(() => receive(tls), "RENEGOTIATION_REFUSED");
  }, 1);
  assertStringIncludes(output, "no renegotiation");
});

test("an external pre-shared key with s_server and s_client", async () => {
  const psk = { identity: "sensor", key: randomBytes(32) };
  const args = ["-psk", encodeHex(psk.key), "-psk_identity", psk.identity];
  using server = await opensslServer(["-www", "-nocert", "-groups", "P-256", ...args]);
  const { tls } = await getPage(server.port, { psk, roots: undefined });
  const served = await serveOne(
    { psk, identity: undefined, groups: "P-256" },
    await opensslClient(args),
  );
  for (const end of [tls, served.tls]) {
    assertEquals(new TextDecoder().decode(end.pskIdentity), "sensor");
  }
});

test("a peer without the extended master secret gets no ticket and no exporter", async () => {
  const roots = await rootsFile();
  const priority = "NORMAL:-VERS-TLS1.3:%NO_SESSION_HASH";
  const args = ["--priority", priority, "--x509cafile", roots, "--verify-hostname", HOST];
  const cli = (port: number) =>
    start("gnutls-cli", [...args, "-d", "4", "-p", `${port}`, "127.0.0.1"], { input: "ping\n" });
  const { output } = await serveOne({ ticketKeys: [randomBytes(32)] }, cli, async (tls) => {
    assertThrowsCode(() => tls.channelBinding("tls-exporter"), "NO_EXTENDED_MASTER_SECRET");
    assertEquals(await receive(tls), "ping\n");
    assertEquals(await receive(tls), undefined);
  });
  assert(output.includes("SERVER HELLO DONE") && !output.includes("NEW SESSION TICKET"));
});

test("a server of TLS 1.1, and one that is killed, are each told by their code", async () => {
  const legacy = ["-tls1_1", "-cipher", "DEFAULT:@SECLEVEL=0"];
  using old = await opensslServer(["-www", "-cert", await serverFile(), ...legacy]);
  const error = await assertRejectsCode(() => getPage(old.port), "ALERT_RECEIVED");
  assertEquals((error as TlsError).alert, "protocol_version");
  using server = await opensslServer(["-cert", await serverFile()]);
  const socket = await connectTcp({ host: "127.0.0.1", port: server.port });
  const tls = await connectTls(socket, { host: HOST, roots: (await pki()).roots });
  await server.waitFor(/CIPHER is/);
  server.child.kill("SIGKILL");
  await assertRejectsCode(() => receive(tls), "MISSING_CLOSE_NOTIFY");
});
