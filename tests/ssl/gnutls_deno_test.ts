// SRP against GnuTLS in both roles, and our DTLS client against it.
import { assertEquals } from "@std/assert";
import { createSrpVerifier, SrpUserStore } from "../../srp/mod.ts";
import { tlsSrpServer } from "../../ssl/mod.ts";
import { test } from "../harness.ts";
import { projectDir, run, runOk, start, which } from "../host.ts";
import { Missing } from "../registry.ts";
import { rootsFile, serveOne } from "./peers.ts";
import { HOST, rsaIdentity } from "./pki.ts";

test("each SRP suite serves gnutls-cli", async () => {
  const roots = await rootsFile();
  const cases = [
    [1024, "SRP", 128, "TLS_SRP_SHA_WITH_AES_128_CBC_SHA"],
    [1536, "SRP", 256, "TLS_SRP_SHA_WITH_AES_256_CBC_SHA"],
    [2048, "SRP-RSA", 128, "TLS_SRP_SHA_RSA_WITH_AES_128_CBC_SHA"],
    [8192, "SRP-RSA", 256, "TLS_SRP_SHA_RSA_WITH_AES_256_CBC_SHA"],
  ] as const;
  for (const [group, exchange, bits, suite] of cases) {
    const users = new SrpUserStore([
      createSrpVerifier({ username: "alice", password: "pässword", group }),
    ]);
    const launch = (port: number) =>
      start("gnutls-cli", [
        ...["--srpusername=alice", "--srppasswd=pässword", `--x509cafile=${roots}`],
        `--priority=NORMAL:-KX-ALL:+${exchange}:-CIPHER-ALL:+AES-${bits}-CBC`,
        ...[`--verify-hostname=${HOST}`, `--port=${port}`, "127.0.0.1"],
      ], { input: "ping\n" });
    const { tls } = await serveOne(
      { srp: tlsSrpServer(users), identity: await rsaIdentity() },
      launch,
    );
    assertEquals([tls.cipherSuite, tls.srpUsername], [suite, "alice"]);
  }
});

test("gnutls-serv serves our clients of DTLS and of each SRP suite", () => {
  which("gnutls-serv");
  const isolated = ["-rn", "sh", "-c", '"$0" link set lo up && exec "$@"', which("ip")];
  if (run("unshare", [...isolated, "true"]).status !== 0) {
    throw new Missing("A network namespace is needed to keep gnutls-serv on loopback");
  }
  const script = `${projectDir}tests/ssl/gnutls_serv_script.ts`;
  const { text } = runOk("unshare", [
    ...isolated,
    Deno.execPath(),
    "run",
    "-A",
    "--unstable-net",
    script,
  ]);
  assertEquals(text.trim().split("\n"), [
    "DTLSv1.2 SRTP_AES128_CM_SHA1_32 ecdsa_secp256r1_sha256",
    "TLS_SRP_SHA_WITH_AES_128_CBC_SHA user2048",
    "TLS_SRP_SHA_WITH_AES_256_CBC_SHA user3072",
    "TLS_SRP_SHA_RSA_WITH_AES_128_CBC_SHA user4096",
    "TLS_SRP_SHA_RSA_WITH_AES_256_CBC_SHA user8192",
  ]);
});
