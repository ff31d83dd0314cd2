import { assertEquals } from "@std/assert";
import { utf8String } from "../../asn1/strings.ts";
import {
  formatName,
  type GeneralName,
  type HostFlags,
  matchEmail,
  matchHost,
  verifyChain,
} from "../../x509/mod.ts";
import { assertThrowsCode, test } from "../harness.ts";
import { assertFails, issue } from "./pki.ts";

const withNames = async (altNames: GeneralName[], subject = "CN=x") =>
  (await issue(subject, undefined, { altNames })).certificate;

test("host names match by RFC 9525 and the host flags", async () => {
  const cases: [presented: string, host: string, matches: boolean, flags?: HostFlags][] = [
    ["Example.test", "eXample.TEST.", true],
    ["example.test", "www.example.test", false],
    ["example.test\0.evil.test", "example.test", false],
    ["*.example.test", "a.example.test", true],
    ["*.example.test", "a.example.test", false, { wildcards: false }],
    ["*.example.test", "example.test", false],
    ["*.example.test", "aexample.test", false],
    ["*.example.test", "*.example.test", false],
    ["*.example.test", "a.b.example.test", false],
    ["*.example.test", "a.b.example.test", true, { multiLabelWildcards: true }],
    ["*.test", "example.test", false],
    ["*", "localhost", false],
    ["a.*.example.test", "a.b.example.test", false],
    ["*.*.example.test", "a.b.example.test", false],
    ["w*.example.test", "www.example.test", false],
    ["w*.example.test", "www.example.test", true, { partialWildcards: true }],
    ["x*.example.test", "xn--caf-dma.example.test", false, { partialWildcards: true }],
    ["a.b.example.test", ".example.test", true],
    ["a.b.example.test", ".example.test", false, { singleLabelSubdomains: true }],
    ["example.test", ".example.test", false],
    ["xn--caf-dma.test", "CAFÉ.test", true],
    ["evil.test", "café@evil.test", false],
    ["192.0.2.1", "192.0.2.1", false],
    ["*.0.2.1", "192.0.2.01", false],
  ];
  for (const [value, host, matches, flags] of cases) {
    const certificate = await withNames([{ type: "dns", value }]);
    assertEquals(
      matchHost(certificate, host, flags),
      matches ? value : undefined,
      `${value} ${host}`,
    );
  }
});

test("any of several hosts or addresses may match", async () => {
  const certificate = await withNames([{ type: "ip", value: "::1" }, {
    type: "dns",
    value: "b.test",
  }]);
  assertEquals(matchHost(certificate, ["a.test", "b.test"]), "b.test");
  assertEquals(matchHost(certificate, "[0:0:0:0:0:0:0:1]"), "::1");
  assertEquals(matchHost(certificate, ["0.0.0.1", "::2"]), undefined);
  assertThrowsCode(() => matchHost(certificate, ""), "INVALID_ARGUMENT");
});

test("the common name counts only when asked for", async () => {
  const bare = await withNames([], "CN=a.test");
  const named = await withNames([{ type: "dns", value: "b.test" }], "CN=a.test");
  assertEquals(matchHost(bare, "a.test"), undefined);
  assertEquals(matchHost(bare, "a.test", { commonName: "withoutDnsNames" }), "a.test");
  assertEquals(matchHost(named, "a.test", { commonName: "withoutDnsNames" }), undefined);
  assertEquals(matchHost(named, "a.test", { commonName: "always" }), "a.test");
});

test("a mailbox's case counts before the @ alone, and it may be international", async () => {
  const certificate = await withNames([
    { type: "email", value: "Alice@xn--caf-dma.test" },
    { type: "other", oid: "1.3.6.1.5.5.7.8.9", value: utf8String.encode("żółw@example.test") },
  ], "E=old@example.test");
  assertEquals(matchEmail(certificate, "Alice@Café.TEST"), "Alice@xn--caf-dma.test");
  assertEquals(matchEmail(certificate, "alice@café.test"), undefined);
  assertEquals(matchEmail(certificate, "żółw@example.test"), "żółw@example.test");
  assertEquals(matchEmail(certificate, "old@example.test"), undefined);
  assertEquals(
    matchEmail(await withNames([], "E=old@example.test"), "old@example.test"),
    "old@example.test",
  );
});

test("a name of megabytes matches nothing, and a file is not taken for a parsed certificate", async () => {
  const long = "a.".repeat(3_000_000) + "!";
  const { certificate } = await issue("", undefined, { subject: [{ type: "CN", value: long }] });
  const hostFlags = { commonName: "always" } as const;
  await assertFails(
    verifyChain(certificate, { roots: certificate, host: long, hostFlags }),
    "HOSTNAME_MISMATCH",
  );
  assertThrowsCode(() => matchHost(certificate.der as never, "a.test"), "INVALID_ARGUMENT");
  assertThrowsCode(() => formatName("CN=a" as never), "INVALID_ARGUMENT");
});
