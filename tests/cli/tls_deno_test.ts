// s_client and s_server, against OpenSSL's and against each other. Every server is on 127.0.0.1.
import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { readFileSync, statSync } from "node:fs";
import { listenTcp, StreamReader } from "../../bio/mod.ts";
import { acceptAddress } from "../../cli/tls/s_server.ts";
import { createSrpVerifier, encodeSrpFile } from "../../srp/mod.ts";
import { acceptTls } from "../../ssl/mod.ts";
import { hex, test } from "../harness.ts";
import { start } from "../host.ts";
import { receive, send } from "../ssl/pair.ts";
import { opensslClient, opensslServer, pemOf, saved } from "../ssl/peers.ts";
import { HOST, pki } from "../ssl/pki.ts";
import { tinsel, tinselOk, tinselProgram } from "./tinsel.ts";
import { client, files, GET, ourServer } from "./tls.ts";

const exported = (text: string) => text.match(/Keying material: (\w+)/)![1];

test("s_client reports as OpenSSL's does, and gets a page", async () => {
  const { roots, server, client: own } = await files();
  using peer = await opensslServer(["-www", "-cert", server, "-Verify", "1", "-alpn", "h2"]);
  const args = client(peer.port, "-CAfile", roots, "-cert", own, "-alpn", "spdy,h2", "-ign_eof");
  const variants = [
    ["-tls1_3", "-ciphersuites", "TLS_AES_128_GCM_SHA256", "-groups", "P-384", "-showcerts"],
    ["-tls1_2", "-cipher", "ECDSA+CHACHA20", "-groups", "P-256", "-verify_hostname", HOST],
  ];
  const compared =
    /^(CONNECTED|New,| \d s:| +[iv]:|subject|issuer|ALPN|Peer sig|Server Temp|Verif|MII|Requested)/;
  const head = (text: string) =>
    text.split("HTTP/1.0")[0].split("\n").filter((line) =>
      compared.test(line) && !/return code/.test(line)
    );
  for (const flags of variants) {
    const line = [...args, ...flags, "-sigalgs", "ECDSA+SHA256", "-client_sigalgs", "ECDSA+SHA256"];
    const ours = await tinselOk(line, GET);
    const theirs = start("openssl", line, GET);
    await theirs.exited;
    assertEquals(head(ours.text), head(theirs.output()));
    assertStringIncludes(ours.text, "Subject: CN=Test client");
  }
});

test("s_client goes on after a failed check, unless told to stop", async () => {
  const { roots, server } = await files();
  using peer = await opensslServer(["-www", "-cert", server]);
  const failures: [string[], string][] = [
    [["-no-CAfile", "-no-CApath"], "20 (unable to get local issuer certificate)"],
    [["-CAfile", roots, "-verify_hostname", "other.test"], "62 (hostname mismatch)"],
    [["-CAfile", roots, "-verify_ip", "127.0.0.1"], "64 (IP address mismatch)"],
  ];
  for (const [flags, result] of failures) {
    const { text } = await tinselOk(client(peer.port, ...flags, "-ign_eof"), GET);
    assertStringIncludes(text, `Verify return code: ${result}`);
    const strict = await tinsel(client(peer.port, ...flags, "-verify_return_error", "-quiet"), GET);
    assertEquals([strict.status, strict.text], [1, ""]);
  }
});

test("s_client saves and resumes sessions, and logs keys", async () => {
  const { roots, server } = await files();
  const [theirLog, ourLog, session] = [saved(""), `${saved("")}.log`, saved("")];
  using peer = await opensslServer(["-www", "-cert", server, "-keylogfile", theirLog]);
  for (const version of ["-tls1_3", "-tls1_2"]) {
    const args = client(peer.port, version, "-CAfile", roots, "-keylogfile", ourLog, "-ign_eof");
    await tinselOk([...args, "-sess_out", session], GET);
    assertEquals(
      (await tinselOk([...args, "-sess_in", session], GET)).text.match(/^Reused,/gm)?.length,
      2,
    );
  }
  for (const path of [session, ourLog]) assertEquals(statSync(path).mode & 0o777, 0o600);
  const lines = readFileSync(ourLog, "utf8").trim().split("\n");
  assert(
    lines.length >= 10 && lines.every((line) => readFileSync(theirLog, "utf8").includes(line)),
  );
  assertStringIncludes(
    (await tinsel(client(peer.port, "-sess_in", roots))).stderr,
    "INVALID_SESSION",
  );
});

const DTLS = ["-dtls1_2", "-mtu", "256", "-use_srtp", "SRTP_AEAD_AES_128_GCM"];
const EXPORT = ["-keymatexport", "EXTRACTOR-dtls_srtp", "-keymatexportlen", "56"];

for (const flags of [["-tls1_3"], ["-tls1_2"], DTLS]) {
  test(`both commands talk to OpenSSL's and export the same keys with ${flags[0]}`, async () => {
    const { roots, server, client: own } = await files();
    using peer = await opensslServer([...flags, ...EXPORT, "-cert", server]);
    const input = `${"long ".repeat(200)}end\n`;
    const ours = await tinselOk(client(peer.port, ...flags, ...EXPORT, "-CAfile", roots, "-crlf"), {
      input,
    });
    await peer.waitFor(/\n(long ){200}end\r\n/);
    assertEquals(exported(ours.text), exported(peer.output()));

    const checks = ["-Verify", "1", "-CAfile", roots, "-verify_return_error", "-naccept", "1"];
    const serving = await ourServer([...flags, ...EXPORT, "-cert", server, ...checks], "pong\n");
    using visitor = (await opensslClient([...flags, ...EXPORT, "-cert", own], true))(serving.port);
    await visitor.waitFor(/pong\n/);
    visitor.child.stdin.end("ping\n");
    assertEquals([await visitor.exited, await serving.exited], [0, 0]);
    assertEquals(exported(serving.output()), exported(visitor.output()));
    assertMatch(serving.output(), /subject=CN = Test client\n[^]*\nping\nDONE\n/);
    const mentions = [ours.text, serving.output()].map((x) =>
      x.includes("profile=SRTP_AEAD_AES_128_GCM")
    );
    assertEquals(mentions, [flags === DTLS, flags === DTLS]);
  });
}

test("s_server -www outlives clients that it refuses, and keeps their names as text", async () => {
  const { roots, server } = await files();
  const { issue, otherCa } = await pki();
  const checks = ["-Verify", "1", "-CAfile", roots, "-verify_return_error"];
  const serving = await ourServer(["-www", "-cert", server, ...checks, "-naccept", "4"]);
  const args = client(serving.port, "-CAfile", roots, "-quiet");
  const stranger = saved(pemOf(await issue({ issuer: otherCa })));
  assertMatch((await tinsel(args, GET)).stderr, /certificate_required/);
  assertEquals((await tinsel(client(serving.port, "-CAfile", roots))).status, 1);
  assertMatch((await tinsel([...args, "-cert", stranger], GET)).stderr, /unknown_ca/);
  const marked = saved(pemOf(await issue({ subject: "CN=\\<script\\>" })));
  const { text } = await tinselOk([...args, "-cert", marked], GET);
  assertMatch(text, /^HTTP\/1.0 200 ok\r\n[^]*&#60;script&#62;/);
  assertNotMatch(text, /<script/);
  assertEquals(await serving.exited, 0);
});

test("the commands log in with SRP, with or without a certificate to offer", async () => {
  const file = saved(
    encodeSrpFile([createSrpVerifier({ username: "alice", password: "secret", group: 2048 })]),
  );
  const { server } = await files();
  for (const identity of [["-nocert"], ["-cert", server]]) {
    const seed = ["-srpuserseed", "a seed of sixteen bytes or more"];
    const serving = await ourServer([
      ...identity,
      "-srpvfile",
      file,
      ...seed,
      "-rev",
      "-naccept",
      "4",
    ]);
    const logIn = (...flags: string[]) =>
      tinsel(client(serving.port, "-quiet", "-no-CAfile", ...flags), { input: "ping\nCLOSE\n" });
    assertEquals((await logIn("-srpuser", "alice", "-srppass", "pass:secret")).text, "gnip\n");
    for (const user of ["alice", "nobody"]) {
      assertMatch(
        (await logIn("-srpuser", user, "-srppass", "pass:wrong")).stderr,
        /WRONG_PASSWORD/,
      );
    }
    assertEquals([(await logIn()).status, await serving.exited], [1, 0]);
  }
});

test("as processes, on Deno and Bun, the commands end though their input stays open", async () => {
  const psk = ["-psk", "00".repeat(32)];
  for (const [on, peerOn] of [["deno", "bun"], ["bun", "deno"]]) {
    using server = start(
      ...tinselProgram(
        ["s_server", "-accept", "127.0.0.1:0", "-nocert", ...psk, "-naccept", "1"],
        on,
      ),
    );
    const [, port] = await server.waitFor(/ACCEPT 127.0.0.1:(\d+)/);
    using visitor = start(...tinselProgram(client(Number(port), ...psk, "-no-CAfile"), peerOn));
    visitor.child.stdin.write("ping\n");
    await server.waitFor(/ping\n/);
    server.child.stdin.write("q\n");
    assertEquals([await server.exited, await visitor.exited], [0, 0]);
  }
});

const XMPP_TLS = "xmlns='urn:ietf:params:xml:ns:xmpp-tls'";
const xmppDialogue = [
  "",
  /<stream:stream .*to='127.0.0.1'.*>/,
  `<stream:stream><stream:features><starttls ${XMPP_TLS}/></stream:features>`,
  /<starttls.*>/,
  `<proceed ${XMPP_TLS}/>`,
];
const mysqlGreeting = (flags: string) =>
  hex(`1c000000 0a 382e3000 01000000 0102030405060708 00 ${flags} 21 0200 ffff 15 0000`);
/** What a server says and what it must hear, in turn. Then the last thing to say instead, to refuse. */
const DIALOGUES: Record<string, [(string | Uint8Array | RegExp)[], string | Uint8Array]> = {
  smtp: [[
    "220-hi\r\n220 there\r\n",
    /^EHLO mail.example.com\r\n/,
    "250-x\r\n250 STARTTLS\r\n",
    /^STARTTLS\r\n/,
    "220 go\r\n",
  ], "454 no\r\n"],
  lmtp: [
    ["220 hi\r\n", /^LHLO .*\r\n/, "250 STARTTLS\r\n", /^STARTTLS\r\n/, "220 go\r\n"],
    "454 no\r\n",
  ],
  pop3: [["+OK hi\r\n", /^STLS\r\n/, "+OK\r\n"], "-ERR\r\n"],
  imap: [["* OK hi\r\n", /^\. STARTTLS\r\n/, "* note\r\n. OK go\r\n"], ". BAD no\r\n"],
  ftp: [["220-a\r\n b\r\n220 c\r\n", /^AUTH TLS\r\n/, "234 go\r\n"], "502 no\r\n"],
  nntp: [["200 hi\r\n", /^STARTTLS\r\n/, "382 go\r\n"], "580 no\r\n"],
  sieve: [['"STARTTLS"\r\nOK\r\n', /^STARTTLS\r\n/, "OK\r\n"], "NO\r\n"],
  irc: [[":a NOTICE * :hi\r\n", /^STARTTLS\r\n/, ":a 670 * :go\r\n"], ":a 691 * :no\r\n"],
  xmpp: [xmppDialogue, `<failure ${XMPP_TLS}/>`],
  "xmpp-server": [xmppDialogue, `<failure ${XMPP_TLS}/>`],
  postgres: [["", /^\0\0\0[^]{4}\//, "S"], "N"],
  mysql: [[mysqlGreeting("ffff"), /^ \0\0[^]{33}/], mysqlGreeting("fff7")],
  ldap: [[
    "",
    /^0.*1\.3\.6\.1\.4\.1\.1466\.20037/s,
    hex("30840000000c 020101 7807 0a0100 0400 0400"),
  ], hex("300c 020101 7807 0a0102 0400 0400")],
};

async function throughDialogue(protocol: string, steps: (string | Uint8Array | RegExp)[]) {
  const { server: identity, roots } = await pki();
  using listener = await listenTcp({ host: "127.0.0.1" });
  const served = listener.accept().then(async (accepted) => {
    using socket = accepted;
    const reader = new StreamReader(socket.readable);
    for (const step of steps) {
      if (!(step instanceof RegExp)) await send(socket, step);
      else {for (let heard = ""; !step.test(heard);) {
          heard += String.fromCharCode(...await reader.readExactly(1));
        }}
    }
    await using tls = await acceptTls({ readable: reader.rest(), writable: socket.writable }, {
      identity,
    });
    await send(tls, `${await receive(tls)}!`);
  }).catch(() => {});
  const flags = ["-starttls", protocol, "-quiet", "-CAfile", saved(pemOf({ certificates: roots }))];
  const result = await tinsel(client(listener.address.port, ...flags), { input: "ping" });
  await served;
  return result;
}

test("-starttls holds each protocol's dialogue, and stops at a refusal or at injected text", async () => {
  for (const [protocol, [steps, refusal]] of Object.entries(DIALOGUES)) {
    assertEquals((await throughDialogue(protocol, steps)).text, "ping!", protocol);
    const last = steps.findLastIndex((step) => !(step instanceof RegExp));
    assertMatch(
      (await throughDialogue(protocol, [...steps.slice(0, last), refusal])).stderr,
      /STARTTLS_FAILED/,
      protocol,
    );
  }
  const injected = await throughDialogue("pop3", [
    "+OK\r\n",
    /STLS\r\n/,
    "+OK\r\n+OK logged in\r\n",
  ]);
  assertEquals([injected.status, injected.text], [1, ""]);
  assertMatch(
    (await throughDialogue("smtp", ["220-and\r\n".repeat(10000)])).stderr,
    /too much plain text/,
  );
});

test("mistaken flags are refused before any socket is opened", async () => {
  const { server, client: other } = await files();
  using listener = await listenTcp({ host: "127.0.0.1" });
  const shared: [string[], string][] = [
    [["-tls1_2", "-tls1_3"], "more than one"],
    [["-use_srtp", "SRTP_AEAD_AES_128_GCM"], "needs -dtls1_2"],
    [["-dtls1_2", "-mtu", "255"], "from 256"],
    [["-cipher", "nonsense"], "NO_CIPHER_MATCH"],
    [["-groups", "nonsense"], "UNSUPPORTED_ALGORITHM"],
    [["-key", other], "KEY_MISMATCH"],
    [["-keymatexportlen", "0"], "from 1"],
    [["-tls1", "-tls1_2"], "more than one"],
    [["-min_protocol", "TLSv1.3", "-max_protocol", "TLSv1.2"], "leave no version"],
    [["-min_protocol", "TLSv2"], "takes None"],
    [["-dtls1_2", "-max_protocol", "DTLSv1"], "takes None"],
    [["-nameopt", "nonsense"], "nonsense"],
  ];
  const serve = ["s_server", "-accept", "127.0.0.1:0"];
  const connect = client(listener.address.port, "-no-CAfile");
  const cases = [
    ...[serve, connect].flatMap((line) =>
      shared.map(([flags, cause]) => [[...line, "-cert", server, ...flags], cause] as const)
    ),
    [[...serve, "-nocert"], "needs -srpvfile"],
    [[...connect, "-starttls", "gopher"], "takes smtp"],
    [[...connect, "-starttls", "smtp", "-name", "a\r\nQUIT"], "takes a host name"],
    [[...connect, "-srppass", "pass:x"], "needs -srpuser"],
    [[...connect, "-4", "-6"], "more than one"],
    [[...connect, "-port", "1"], "or with -host"],
    [[...connect, "-unix", server], "Cannot use -unix"],
    [[...connect, "-proxy_user", "a"], "needs -proxy"],
    [[...connect, "-proxy_pass", "pass:a"], "needs -proxy_user"],
    [[...connect, "-dtls", "-proxy", `127.0.0.1:${listener.address.port}`], "with DTLS"],
    [[...connect, "-tls1", "-cipher", "AESGCM"], "leaves no suite"],
    [[...connect, "-dane_tlsa_rrdata", "3 1 0 00"], "needs -dane_tlsa_domain"],
    [[...connect, "-dane_tlsa_domain", HOST, "-dane_tlsa_rrdata", "3 1 1 00"], "unusable TLSA"],
    [[...serve, "-cert", server, "-tls1_1"], "TLS 1.0 and 1.1 are not supported"],
    [[...serve, "-cert", server, "-cert2", server], "need -servername"],
    [[...serve, "-cert", server, "-www", "-WWW"], "more than one"],
    [[...serve, "-cert", server, "-dtls", "-HTTP"], "with DTLS"],
    [[...serve, "-cert", server, "-dtls", "-dhparam", server], "with DTLS"],
    [[...serve, "-cert", server, "-status_file", other], other],
    [[...serve, "-nocert", "-psk", "00".repeat(32), "-servername", HOST], "with -nocert"],
    [["s_time", "-connect", `127.0.0.1:${listener.address.port}`, "-www", "/ x"], "takes a path"],
  ] as const;
  for (const [line, cause] of cases) {
    const { status, text, stderr } = await tinsel(line);
    assertStringIncludes(stderr, cause);
    assertEquals([status, text], [1, ""]);
  }
});

test("-accept without a host stands for every address", () => {
  const addresses = [undefined, "8443", ":8443", "*:8443", "[::1]:1"].map((text) =>
    acceptAddress(text)
  );
  assertEquals(addresses.map(({ host, port }) => `${host} ${port}`), [
    ":: 4433",
    ":: 8443",
    ":: 8443",
    ":: 8443",
    "::1 1",
  ]);
});
