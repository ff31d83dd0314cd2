// The limits of the command, against files and loopback servers of the test's own.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { encodePem, listenTcp } from "../../mod.ts";
import { tinsel } from "../cli/tinsel.ts";
import { test, utf8 } from "../harness.ts";
import { tempDir } from "../host.ts";
import { ada } from "./inputs.ts";

test("the command takes a password of up to 64 KiB from standard input", async () => {
  const encrypt = ["enc", "-aes-128-cbc", "-pbkdf2", "-iter", "1", "-pass", "stdin"];
  assertEquals((await tinsel(encrypt, { input: `${"a".repeat(65535)}\n` })).status, 0);
  const { stderr } = await tinsel(encrypt, { input: `${"a".repeat(65536)}\n` });
  assertStringIncludes(stderr, "LIMIT_EXCEEDED");
});

test("ocsp refuses an answer of over 1 MiB", async () => {
  const issuer = `${tempDir()}/issuer.pem`;
  Deno.writeTextFileSync(issuer, encodePem("CERTIFICATE", (await ada()).certificates[0].der));
  for (const length of [2 ** 20, 2 ** 20 + 1]) {
    const headers = { "content-type": "application/ocsp-response" };
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      () => new Response(new Uint8Array(length), { headers }),
    );
    const url = `http://127.0.0.1:${server.addr.port}`;
    const { stderr } = await tinsel(["ocsp", "-issuer", issuer, "-serial", "1", "-url", url]);
    assertEquals(stderr.includes("longer than 1 MiB"), length > 2 ** 20, stderr);
  }
});

test("s_client leaves a server that sends over 64 KiB before STARTTLS", async () => {
  const listener = await listenTcp();
  const served = listener.accept().then(async (peer) => {
    await peer.writable.getWriter().write(utf8("220-hello\r\n".repeat(6000))).catch(() => {});
    return peer;
  });
  const address = `127.0.0.1:${listener.address.port}`;
  const { stderr } = await tinsel(["s_client", "-connect", address, "-starttls", "smtp"]);
  await (await served).close();
  await listener.close();
  assertStringIncludes(stderr, "it sent too much plain text");
});

test("a file of over 1 GiB is not read whole", async () => {
  const path = `${tempDir()}/sparse`;
  Deno.writeTextFileSync(path, "");
  Deno.truncateSync(path, 2 ** 30 + 1);
  const { stderr } = await tinsel(["x509", "-in", path]);
  assertStringIncludes(stderr, "is larger than 1 GiB");
});
