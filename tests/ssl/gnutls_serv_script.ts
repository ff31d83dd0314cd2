// Our clients of DTLS and SRP against gnutls-serv. That program listens on every address, so
// gnutls_deno_test.ts runs this script in a network namespace that has only loopback.
import { assertEquals } from "@std/assert";
import { connectTcp, connectUdp } from "../../bio/mod.ts";
import { createSrpVerifier, encodeSrpBase64, srpGroup } from "../../srp/mod.ts";
import { bigIntToBytes } from "../../bn/mod.ts";
import { connectDtls, connectTls, tlsSrpClient } from "../../ssl/mod.ts";
import { assertRejectsCode } from "../harness.ts";
import { cleanUp, start } from "../host.ts";
import { receive, send } from "./pair.ts";
import { pemOf, rootsFile, saved } from "./peers.ts";
import { HOST, pki, rsaIdentity } from "./pki.ts";

async function gnutlsServer(port: number, identity: string, flags: string[]) {
  const files = [`--x509certfile=${identity}`, `--x509keyfile=${identity}`];
  const server = start("gnutls-serv", ["--echo", `--port=${port}`, ...files, ...flags]);
  await server.waitFor(/listening on IPv4.*done/);
  return { host: "127.0.0.1", port };
}

async function tryDtls(): Promise<void> {
  const { roots, server, client: identity } = await pki();
  const flags = [
    "--udp",
    "--mtu=300",
    "--require-client-cert",
    `--x509cafile=${await rootsFile()}`,
  ];
  const srtpProfiles = "SRTP_AES128_CM_HMAC_SHA1_32";
  const address = await gnutlsServer(5556, saved(pemOf(server)), [
    ...flags,
    `--srtp-profiles=${srtpProfiles}`,
  ]);
  const options = { host: HOST, roots, identity, srtpProfiles, mtu: 400 };
  await using connection = await connectDtls(await connectUdp(address), options);
  await send(connection, "ping\n");
  assertEquals(await receive(connection), "ping\n");
  console.log(connection.version, connection.srtpProfile, connection.signatureAlgorithm);
}

async function trySrp(): Promise<void> {
  const { roots } = await pki();
  const digits = (value: bigint) => encodeSrpBase64(bigIntToBytes(value));
  const sizes = [2048, 3072, 4096, 8192];
  const groups = sizes.map(srpGroup).map((x) =>
    `${x.name}:${digits(x.prime)}:${digits(x.generator)}\n`
  );
  const users = sizes.map((group) => {
    const salt = new Uint8Array(18).fill(0xee);
    const user = createSrpVerifier({ username: `user${group}`, password: "secret", group, salt });
    return `${user.username}:${encodeSrpBase64(user.verifier)}:${encodeSrpBase64(salt)}:${group}\n`;
  });
  const address = await gnutlsServer(5557, saved(pemOf(await rsaIdentity())), [
    `--srppasswd=${saved(users.join(""))}`,
    `--srppasswdconf=${saved(groups.join(""))}`,
    "--priority=NORMAL:-KX-ALL:+SRP:+SRP-RSA",
    "--disable-client-cert",
  ]);
  const suites = ["AES-128", "AES-256", "RSA-AES-128", "RSA-AES-256"].map((x) =>
    `SRP-${x}-CBC-SHA`
  );
  for (const [index, cipherSuites] of suites.entries()) {
    const srp = tlsSrpClient({ username: `user${sizes[index]}`, password: "secret" });
    const options = { srp, cipherSuites, host: HOST, roots };
    await using connection = await connectTls(await connectTcp(address), options);
    await send(connection, "ping\n");
    assertEquals(await receive(connection), "ping\n");
    console.log(connection.cipherSuite, connection.srpUsername);
  }
  const srp = tlsSrpClient({ username: "user2048", password: "wrong" });
  await assertRejectsCode(
    async () => connectTls(await connectTcp(address), { srp }),
    "ALERT_RECEIVED",
  );
}

try {
  await tryDtls();
  await trySrp();
} finally {
  cleanUp();
}
