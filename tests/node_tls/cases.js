// Cases that run against Node's own node:tls and against ours, on every runtime. Each has the
// outcome that Node gives. `ours` marks the few where we are stricter on purpose.
import { Buffer } from "node:buffer";
import net from "node:net";
import { Duplex } from "node:stream";

/** In place of an outcome: whatever Node gives, for values that change from run to run. */
export const AS_NODE = "as Node";
const WRONG_NAME = "ERR_TLS_CERT_ALTNAME_INVALID";
const REFUSED = "throws UNSUPPORTED_OPERATION";

export function listCases(tls, { ports = {}, ca, ...files } = {}) {
  const cases = [];
  const add = (name, node, run, ours = node) => cases.push({ name, node, ours, run });
  const event = (emitter, name) =>
    new Promise((resolve, reject) => emitter.once(name, resolve).once("error", reject));
  const host = "127.0.0.1";
  const optionsFor = (server, more) => ({
    host,
    port: ports[server],
    ca,
    servername: "server.test",
    ...more,
  });
  const open = (server, more) => tls.connect(optionsFor(server, more));
  async function tcp(server) {
    const socket = net.connect(ports[server], host);
    await event(socket, "connect");
    return socket;
  }
  /** Sends a command at once, and gives all that comes back, or the code of the error. */
  function talk(socket, command) {
    return new Promise((resolve) => {
      let text = "";
      socket.on("data", (chunk) => text += chunk).on("end", () => resolve(text));
      // OpenSSL 3.2 renamed the oldest alerts.
      socket.on(
        "error",
        (error) => resolve((error.code ?? error.message).replace("SSL/TLS", "SSLV3")),
      );
      socket.write(command);
    });
  }
  /** Gives what `look` sees at secureConnect, or the code of the error. */
  async function secure(
    socket,
    look = ({ authorized, authorizationError }) => authorized || `let in: ${authorizationError}`,
  ) {
    try {
      await event(socket, "secureConnect");
      return look(socket);
    } catch (error) {
      return (error.code ?? error.message).replace("SSL/TLS", "SSLV3");
    } finally {
      socket.destroy();
    }
  }
  const connects = (name, node, server, more, ours) =>
    add(name, node, () => secure(open(server, more)), ours);
  const sees = (name, node, server, more, look) =>
    add(name, node, () => secure(open(server, more), look));
  const asks = (name, node, server, more, command, ours) =>
    add(name, node, () => talk(open(server, more), command), ours);
  const bytes = (base64 = "") => Buffer.from(base64, "base64");

  // The chain, refused and then let in.
  for (
    const [name, code, server, more] of [
      ["a wrong CA", "UNABLE_TO_VERIFY_LEAF_SIGNATURE", "good", { ca: files.otherCa }],
      ["no ca", "UNABLE_TO_VERIFY_LEAF_SIGNATURE", "good", { ca: undefined }],
      ["an empty list as ca", "UNABLE_TO_VERIFY_LEAF_SIGNATURE", "good", { ca: [] }],
      ["a wrong CA above another", "UNABLE_TO_GET_ISSUER_CERT_LOCALLY", "chained", {
        ca: files.otherCa,
      }],
      ["a ca that is no root", "UNABLE_TO_GET_ISSUER_CERT", "chained", { ca: files.middleCa }],
      ["a root that is only sent", "SELF_SIGNED_CERT_IN_CHAIN", "whole", { ca: files.otherCa }],
      ["self-signed", "DEPTH_ZERO_SELF_SIGNED_CERT", "selfSigned", { ca: files.otherCa }],
      ["expired", "CERT_HAS_EXPIRED", "expired"],
      ["not yet valid", "CERT_NOT_YET_VALID", "early"],
      ["for clients only", "INVALID_PURPOSE", "forClients"],
      ["outside the CA's names", "UNSPECIFIED", "outside"],
      ["a common name outside the CA's names", "UNSPECIFIED", "outsideByCommonName"],
      ["revoked", "CERT_REVOKED", "good", { crl: files.revokingCrl }],
      ["no CRL of the issuer", "UNABLE_TO_GET_CRL", "good", { crl: files.otherCrl }],
      ["no CRL of the middle CA", "UNABLE_TO_GET_CRL", "chained", { crl: [files.emptyCrl] }],
      ["an expired CRL", "CRL_HAS_EXPIRED", "good", { crl: files.expiredCrl }],
      ["a CRL from the future", "CRL_NOT_YET_VALID", "good", { crl: files.earlyCrl }],
      ["a revoked middle CA", "CERT_REVOKED", "chained", {
        crl: [files.middleRevokingCrl, files.middleCrl],
      }],
      ["a root that revokes itself", "CERT_REVOKED", "good", { crl: files.rootRevokingCrl }],
      ["a trusted leaf that revokes itself", "CERT_REVOKED", "pinned", {
        ca: files.pinned,
        crl: files.pinnedRevokingCrl,
      }],
      ["a trusted leaf without its CRL", "UNABLE_TO_GET_CRL", "pinned", {
        ca: files.pinned,
        crl: files.otherCrl,
      }],
      ["a partial chain without its top's CRL", "UNABLE_TO_GET_CRL", "chained", {
        ca: files.middleCa,
        allowPartialTrustChain: true,
        crl: files.middleCrl,
      }],
      ["an unknown critical extension", "UNSPECIFIED", "critical"],
      ["a key that may not sign", "INVALID_PURPOSE", "noSigning"],
      ["an expired CA", "CERT_HAS_EXPIRED", "underExpired"],
      ["a CA for clients only", "INVALID_PURPOSE", "underClientCa"],
      ["a wrong name", WRONG_NAME, "good", { servername: "other.test" }],
      ["a wrong address", WRONG_NAME, "chained", { servername: "127.0.0.2" }],
      ["an address that is not listed", WRONG_NAME, "commonName", { servername: undefined }],
      ["a common name beside a DNS name", WRONG_NAME, "shadowed"],
      ["a name inside another", WRONG_NAME, "smuggled"],
      ["the caller's own check", "no", "good", { checkServerIdentity: () => new Error("no") }],
      ["a wrong CA in TLS 1.2", "UNABLE_TO_VERIFY_LEAF_SIGNATURE", "old", { ca: files.otherCa }],
      ["a wrong name in TLS 1.2", WRONG_NAME, "old", { servername: "other.test" }],
    ]
  ) {
    connects(name, code, server, more);
    connects(`${name}, let in`, `let in: ${code}`, server, { ...more, rejectUnauthorized: false });
  }
  connects("self-signed hides no expiry", "let in: CERT_HAS_EXPIRED", "selfSignedExpired", {
    ca: files.otherCa,
    rejectUnauthorized: false,
  });
  for (const value of [undefined, null, 0, "", "false"]) {
    connects(`rejectUnauthorized: ${JSON.stringify(value)}`, "CERT_HAS_EXPIRED", "expired", {
      rejectUnauthorized: value,
    });
  }
  connects("a good server", true, "good");
  connects("a good server that would be let in", true, "good", { rejectUnauthorized: false });
  connects("by address", true, "good", { servername: undefined });
  connects("by common name", true, "commonName");
  connects("several CAs", true, "chained", { ca: [files.otherCa, Buffer.from(ca ?? "")] });
  add(
    "the public roots and ours",
    true,
    () => secure(open("good", { ca: [...tls.rootCertificates, ca] })),
  );
  connects("a trusted leaf", true, "pinned", { ca: files.pinned });
  connects("clean CRLs of both CAs", true, "chained", { crl: [files.emptyCrl, files.middleCrl] });
  connects("a clean CRL", true, "good", { crl: files.emptyCrl });
  connects("a partial chain", true, "chained", {
    ca: files.middleCa,
    allowPartialTrustChain: true,
  });
  const anyName = { checkServerIdentity: () => undefined };
  connects("any name", true, "good", { ...anyName, servername: "other.test" });
  connects("any name, but not any chain", "CERT_HAS_EXPIRED", "expired", anyName);
  add("an async check refuses", true, async () => {
    const socket = open("good", { checkServerIdentity: async () => {} });
    return await event(socket, "secureConnect").then(() => false, () => true);
  });

  for (
    const [hostname, names, passes] of [
      ["a.test", "DNS:A.test", true],
      ["A.TEST.", "DNS:b.test, DNS:a.test", true],
      ["a.b.test", "DNS:*.b.test", true],
      ["ab.b.test", "DNS:a*.b.test", true],
      ["a.a.b.test", "DNS:*.b.test", false],
      ["b.test", "DNS:*.b.test", false],
      ["a.test", "DNS:*.test", false],
      [".b.test", "DNS:a.b.test", false],
      ["", "DNS:a.test", false],
      ["a.test", "DNS:a.test.evil.test", false],
      ["a.test", "URI:a.test", false],
      ["a.test", 'URI:"x, DNS:a.test, y"', false],
      ["cn.test", "DNS:a.test", false],
      ["cn.test", "IP Address:10.0.0.1", true],
      ["10.0.0.1", "DNS:10.0.0.1", false],
      ["10.0.0.1", "DNS:*.0.0.1", false],
      ["10.0.0.1", "IP Address:10.0.0.1", true],
    ]
  ) {
    add(
      `checkServerIdentity: ${hostname} in ${names}`,
      passes || WRONG_NAME,
      () =>
        tls.checkServerIdentity(hostname, { subject: { CN: "cn.test" }, subjectaltname: names })
          ?.code ?? true,
    );
  }
  add(
    "checkServerIdentity: no certificate",
    WRONG_NAME,
    () => tls.checkServerIdentity("a.test", {}).code,
  );

  add(
    "alternative names that cannot be read",
    false,
    async () => await secure(open("illegible")) === true,
  );

  // Nothing reaches a server that is refused.
  async function leaked(servername, more, listener) {
    const socket = tls.connect(optionsFor("good", { servername, ...more }), listener);
    socket.on("error", () => {}).write("password");
    await new Promise((resolve) => socket.once("close", resolve));
    return talk(open("good"), `received ${servername}`);
  }
  add("an early write to a wrong name", "0", () => leaked("one.test"));
  add(
    "an early write under a wrong CA",
    "0",
    () => leaked("two.test", { ...anyName, ca: files.otherCa }),
  );
  add(
    "an early write, and a listener that refuses",
    "0",
    () =>
      leaked("three.test", anyName, function () {
        this.destroy();
      }),
  );

  for (const [name, more] of [["CA", { ca: files.otherCa }], ["name", { servername: "a.test" }]]) {
    add(`the callbacks of early writes under a wrong ${name}`, 3, async () => {
      const socket = open("good", more).on("error", () => {});
      const called = await Promise.all([
        new Promise((resolve) => socket.write("a", resolve)),
        new Promise((resolve) => socket.write("b", resolve)),
        new Promise((resolve) => socket.end(resolve)),
      ]);
      return called.length;
    });
  }

  // The client's certificate.
  asks("cert and key", "client", "mutual", files.client, "who");
  asks("a locked key", "client", "mutual", {
    ...files.client,
    key: files.lockedKey,
    passphrase: "secret",
  }, "who");
  asks("a key with its own passphrase", "client", "mutual", {
    ...files.client,
    key: [{ pem: files.lockedKey, passphrase: "secret" }],
  }, "who");
  asks("a wrong passphrase", "throws ERR_OSSL_BAD_DECRYPT", "mutual", {
    ...files.client,
    key: files.lockedKey,
    passphrase: "x",
  }, "who");
  asks("another's key", "throws ERR_OSSL_X509_KEY_VALUES_MISMATCH", "mutual", {
    ...files.client,
    key: files.stranger?.key,
  }, "who");
  asks("pfx", "client", "mutual", { pfx: bytes(files.pfx), passphrase: "secret" }, "who");
  asks("pfx brings its CA", "client", "mutual", {
    pfx: [{ buf: bytes(files.pfxWithCa), passphrase: "secret" }],
    ca: undefined,
  }, "who");
  asks("the issuer comes from ca", "far client", "mutual", {
    ...files.clientOfMiddle,
    ca: [ca, files.middleCa],
  }, "who");
  asks("no certificate", "ERR_SSL_TLSV13_ALERT_CERTIFICATE_REQUIRED", "mutual", {}, "who");
  add("a context", "client", () => {
    const secureContext = tls.createSecureContext({ ca, ...files.client });
    return talk(open("mutual", { ca: undefined, secureContext }), "who");
  });

  // Versions and algorithms.
  const suite = (socket) => [socket.getProtocol(), socket.getCipher().name];
  const version = (socket) => socket.getProtocol();
  const GCM = "ECDHE-ECDSA-AES256-GCM-SHA384";
  sees("maxVersion", "TLSv1.2", "good", { maxVersion: "TLSv1.2" }, version);
  sees("an old minVersion", "TLSv1.3", "good", { minVersion: "TLSv1" }, version);
  sees("secureProtocol", "TLSv1.2", "good", { secureProtocol: "TLSv1_2_method" }, version);
  sees("SSL_OP_NO_TLSv1_3", "TLSv1.2", "good", { secureOptions: 0x20000000 }, version);
  sees(
    "one suite of TLS 1.2",
    ["TLSv1.2", GCM],
    "old",
    { ciphers: `RC4-SHA:${GCM}:!aNULL` },
    suite,
  );
  sees("which leaves TLS 1.3 on", "TLSv1.3", "good", { ciphers: GCM }, version);
  sees("an excluded suite", ["TLSv1.2", GCM], "old", {
    ciphers: "HIGH:!ECDHE-ECDSA-AES128-GCM-SHA256",
  }, suite);
  sees(
    "one suite of TLS 1.3",
    { name: "TLS_AES_128_GCM_SHA256", standardName: "TLS_AES_128_GCM_SHA256", version: "TLSv1.3" },
    "good",
    { ciphers: "TLS_AES_128_GCM_SHA256" },
    (socket) => socket.getCipher(),
  );
  const TOO_OLD = "ERR_SSL_TLSV1_ALERT_PROTOCOL_VERSION";
  connects("minVersion", TOO_OLD, "old", { minVersion: "TLSv1.3" });
  connects("SSL_OP_NO_TLSv1_2", TOO_OLD, "old", { secureOptions: 0x8000000 });
  connects("only suites of TLS 1.3", TOO_OLD, "old", { ciphers: "TLS_AES_128_GCM_SHA256" });
  connects("a server that is too new", TOO_OLD, "modern", { maxVersion: "TLSv1.2" });
  connects("sigalgs", "ERR_SSL_SSLV3_ALERT_HANDSHAKE_FAILURE", "good", {
    sigalgs: "rsa_pss_rsae_sha256",
  });
  connects("ecdhCurve", "ERR_SSL_SSLV3_ALERT_HANDSHAKE_FAILURE", "old", { ecdhCurve: "secp384r1" });
  connects("no such version", "throws ERR_TLS_INVALID_PROTOCOL_VERSION", "good", {
    minVersion: "TLSv1.4",
  });
  connects("two ways to a version", "throws ERR_TLS_PROTOCOL_VERSION_CONFLICT", "good", {
    minVersion: "TLSv1.3",
    secureProtocol: "TLS_method",
  });
  connects("no such suite", "throws ERR_SSL_NO_CIPHER_MATCH", "good", { ciphers: "NO-SUCH" });
  const alpn = ({ alpnProtocol }) => alpnProtocol;
  sees("ALPN", "postgresql", "good", { ALPNProtocols: ["x", "postgresql"] }, alpn);
  sees("ALPN as bytes", "h2", "good", { ALPNProtocols: Buffer.from("\x01x\x02h2") }, alpn);
  sees("no ALPN", false, "good", {}, alpn);
  asks("SNI", "server.test", "good", {}, "sni");
  asks("no SNI", "false", "good", { servername: undefined }, "sni");
  for (const [server, stapled] of [["stapling", true], ["good", false]]) {
    add(`requestOCSP of ${server}`, stapled, async () => {
      const socket = open(server, { requestOCSP: true });
      return (await Promise.all([event(socket, "OCSPResponse"), secure(socket)]))[0]?.length > 0;
    });
  }

  // What Node ignores, and we refuse.
  connects(
    "a staple that says revoked",
    true,
    "staplingRevoked",
    { requestOCSP: true },
    "CERT_REVOKED",
  );
  connects(
    "ca as an empty string",
    "UNABLE_TO_VERIFY_LEAF_SIGNATURE",
    "good",
    { ca: "" },
    "throws WRONG_FILE_KIND",
  );
  connects(
    "a key without its certificate",
    true,
    "good",
    { key: files.client?.key },
    "throws ERR_OSSL_X509_KEY_VALUES_MISMATCH",
  );
  for (
    const more of [
      { pins: ["x"] },
      { crls: "x" },
      { serverName: "other.test" },
      { CRL: "x" },
      { min_version: "TLSv1.3" },
      { checkServerIdentify: "x" },
      { minVerison: "TLSv1.3" },
      { cipher: "x" },
      { sslcrl: "x" },
      { ciphers: "HIGH:!SHA1" },
      { ciphers: "ECDHE+AESGCM" },
      { ciphers: "HIGH:@SECLEVEL=3" },
      { secureOptions: 0x4000 },
      { pskCallback: () => null },
    ]
  ) connects(`the option ${Object.entries(more)[0].join(" of ")}`, true, "good", more, REFUSED);
  const WRONG_CA = "UNABLE_TO_VERIFY_LEAF_SIGNATURE";
  for (const name of ["caCert", "sslrootcert", "cas"]) {
    connects(`${name} in place of ca`, WRONG_CA, "good", { ca: undefined, [name]: ca }, REFUSED);
  }
  add(
    "hostname in place of host",
    WRONG_NAME,
    () => anyStream({}, { hostname: "server.test" }),
    REFUSED,
  );
  connects("a driver's own settings", true, "good", {
    ...{ user: "a", password: "b", email: "a@b.test", ip: host, hostname: "x", HOST: "x" },
    ...{ caFile: "ca.pem", serverName: "server.test", limits: { rows: 1 }, closeTimeout: 5 },
  });
  add("an inherited option of connectTls", true, () =>
    secure(
      tls.connect(Object.assign(Object.create({ pins: ["x"] }), optionsFor("good"))),
    ), REFUSED);
  add(
    "an option beside a context",
    true,
    () =>
      secure(
        open("old", { secureContext: tls.createSecureContext({ ca }), minVersion: "TLSv1.3" }),
      ),
    REFUSED,
  );
  add("a check in a context", true, () => {
    const secureContext = tls.createSecureContext({
      ca,
      checkServerIdentity: () => new Error("no"),
    });
    return secure(open("good", { secureContext }));
  }, REFUSED);
  add("an inherited option", true, () =>
    secure(
      tls.connect(Object.assign(Object.create({ crl: files.revokingCrl }), optionsFor("good"))),
    ), "CERT_REVOKED");

  // The certificate object.
  function plain({ issuerCertificate, ...fields }, seen = []) {
    for (const name of ["raw", "pubkey"]) fields[name] &&= fields[name].toString("base64");
    const isLast = !issuerCertificate || seen.includes(issuerCertificate);
    return {
      ...fields,
      issuer: { ...fields.issuer },
      next: isLast
        ? typeof issuerCertificate
        : plain(issuerCertificate, [...seen, issuerCertificate]),
    };
  }
  for (const server of ["rich", "chained", "commonName", "smuggled"]) {
    for (const detailed of [false, true]) {
      sees(
        `the certificate of ${server}, detailed: ${detailed}`,
        AS_NODE,
        server,
        anyName,
        (socket) => plain(socket.getPeerCertificate(detailed)),
      );
    }
  }
  sees("the certificates of a stranger", AS_NODE, "chained", {
    ca: files.otherCa,
    rejectUnauthorized: false,
  }, (socket) => plain(socket.getPeerCertificate(true)));
  add("what checkServerIdentity is given", ["server.test", "Test CA"], async () => {
    let given;
    await secure(
      open("good", {
        checkServerIdentity: (name, { issuerCertificate }) =>
          void (given = [name, issuerCertificate.subject.CN]),
      }),
    );
    return given;
  });

  // Sessions.
  async function resume(server, first, second) {
    const socket = open(server, first);
    const [session] = await Promise.all([event(socket, "session"), talk(socket, "who")]);
    return secure(
      open(server, { ...second, session }),
      (again) => [again.isSessionReused(), again.authorized],
    );
  }
  for (const server of ["good", "old"]) {
    add(`a session of ${server}`, [true, true], () => resume(server));
    const lax = { rejectUnauthorized: false, ca: files.otherCa };
    add(
      `a session of ${server} that was let in`,
      "UNABLE_TO_VERIFY_LEAF_SIGNATURE",
      () => resume(server, lax, { ca: files.otherCa }),
    );
    add(
      `a session of ${server} under another CA`,
      [true, true],
      () => resume(server, {}, { ca: files.otherCa }),
      "UNABLE_TO_VERIFY_LEAF_SIGNATURE",
    );
    add(
      `a session of ${server} under a stricter check`,
      [true, true],
      () => resume(server, {}, { checkServerIdentity: () => new Error("no") }),
      "no",
    );
  }

  // The stream.
  add("the events, in order", [
    "connecting",
    "connect",
    "secureConnect",
    "listener",
    "data",
    "end",
    "close false",
  ], async () => {
    const seen = [];
    const socket = tls.connect(ports.good, host, { ca });
    if (socket.connecting && socket.encrypted && !socket.authorized) seen.push("connecting");
    for (const name of ["connect", "secureConnect", "data", "end"]) {
      socket.once(name, () => seen.push(name));
    }
    socket.once("secureConnect", () => seen.push("listener"));
    socket.setNoDelay(true).setKeepAlive(true, 1000).unref().ref().write("who");
    return [
      ...seen.splice(0),
      ...await event(socket, "close").then((failed) => [...seen, `close ${failed}`]),
    ];
  });
  sees(
    "the address",
    true,
    "good",
    {},
    (socket) =>
      socket.remoteAddress === host && socket.remotePort === ports.good && !socket.connecting,
  );
  add("corked writes and an early end", "one two", () => {
    const socket = open("good");
    socket.cork();
    const answer = talk(socket, "one ");
    socket.end("two");
    return answer;
  });
  add("a megabyte both ways", true, async () => {
    const sent = Array.from({ length: 150_000 }, (_, index) => index).join();
    const socket = open("good");
    const answer = talk(socket, sent);
    socket.end();
    return await answer === sent;
  });
  add("a reader that waits loses nothing", [true, 4_000_000], async () => {
    const socket = open("good");
    socket.write("flood");
    await event(socket, "readable");
    await new Promise((resolve) => setTimeout(resolve, 200));
    const isHeldBack = socket.readableLength < 1_000_000;
    let length = 0;
    for await (const chunk of socket) length += chunk.length;
    return [isHeldBack, length];
  });
  add("destroySoon", ["close false", "5"], async () => {
    const servername = `${crypto.randomUUID()}.test`;
    const socket = open("good", { ...anyName, servername });
    socket.write("hello");
    await event(socket, "data");
    socket.destroySoon();
    return [
      `close ${await event(socket, "close")}`,
      await talk(open("good"), `received ${servername}`),
    ];
  });
  asks("an end without close_notify", "bye", "good", {}, "drop");
  add("exportKeyingMaterial", true, async () => {
    const socket = open("good");
    await event(socket, "secureConnect");
    const ours = socket.exportKeyingMaterial(16, "EXPORTER-test").toString("hex");
    return ours === await talk(socket, "export");
  });
  add("a timeout during the handshake, and after it", [false, false], async () => {
    const [early, late] = [open("silent", { timeout: 20 }), open("good")];
    late.once("secureConnect", () => late.setTimeout(20));
    await Promise.all([event(early, "timeout"), event(late, "timeout")]);
    return [early, late].map((socket) => [socket.destroyed, socket.destroy()][0]);
  });
  add("a signal", "ABORT_ERR", () => {
    const stop = new AbortController();
    return secure(open("silent", { signal: stop.signal }).once("connect", () => stop.abort()));
  });
  connects("a server that closes", "ECONNRESET", "closing");
  connects("a server without TLS", "ERR_SSL_WRONG_VERSION_NUMBER", "plain");
  add("a closed port", "ECONNREFUSED", () => secure(open("closed")));

  // On a socket that is given.
  add(
    "an upgrade, which takes the data from the plain socket",
    ["server.test", ["go"]],
    async () => {
      const [socket, heard] = [await tcp("upgrading"), []];
      socket.on("data", (chunk) => heard.push(String(chunk))).write("tls?");
      await event(socket, "data");
      return [await talk(tls.connect({ socket, ca, servername: "server.test" }), "sni"), heard];
    },
  );
  add("an upgrade of a socket that decodes text", "server.test", async () => {
    const socket = (await tcp("upgrading")).setEncoding("utf8");
    socket.write("tls?");
    await event(socket, "data");
    return talk(tls.connect({ socket, ca, servername: "server.test" }), "sni");
  });
  add(
    "a socket that is still connecting",
    true,
    () => secure(tls.connect({ socket: net.connect(ports.good, host), ca, host })),
  );
  async function anyStream(fields, more) {
    const socket = await tcp("good");
    const stream = new Duplex({
      read() {},
      write: (chunk, _encoding, done) => socket.write(chunk, done),
      destroy: (error, done) => (socket.destroy(), done(error)),
    });
    socket.on("data", (chunk) => stream.push(chunk)).on("error", () => {});
    try {
      return await secure(tls.connect({ socket: Object.assign(stream, fields), ca, ...more }));
    } finally {
      socket.destroy();
    }
  }
  add("a stream that knows its host", true, () => anyStream({ _host: "server.test" }));
  add("a stream without a host", WRONG_NAME, () => anyStream({}));
  add("destroying either socket closes the other", true, async () => {
    for (const index of [0, 1]) {
      const socket = await tcp("good");
      const pair = [socket, tls.connect({ socket, ca, host })];
      await event(pair[1], "secureConnect");
      pair[index].destroy();
      await event(pair[1 - index], "close");
    }
    return true;
  });
  return cases;
}

/** Runs every case, and prints the outcomes by name. */
export async function runCases(tls, setup) {
  const outcomes = {};
  for (const { name, run } of listCases(tls, setup)) {
    let timer;
    const late = new Promise((resolve) => timer = setTimeout(resolve, 20_000, "no outcome"));
    try {
      outcomes[name] = await Promise.race([run(), late]);
    } catch (error) {
      outcomes[name] = `throws ${error.code ?? error.message}`;
    }
    clearTimeout(timer);
  }
  console.log(`#outcomes ${JSON.stringify(outcomes)}`);
}
