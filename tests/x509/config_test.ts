import { assertEquals, assertStringIncludes } from "@std/assert";
import {
  createIdentity,
  encodeExtensions,
  extensionsFromConfig,
  formatExtension,
  formatName,
  formatNameAs,
  parseName,
} from "../../x509/mod.ts";
import { assertThrowsCode, hex, savedForms, test } from "../harness.ts";

test("a config's extensions go into a certificate, and `none` turns a default off", async () => {
  const file =
    "extensions = leaf\n[leaf]\nsubjectAltName = email:move, DNS:a.test\nsubjectKeyIdentifier = none\n";
  for (const [form, bytes] of savedForms(file)) {
    const { subject } = extensionsFromConfig(bytes, { subject: "/CN=a/emailAddress=a@b.test" });
    assertEquals(formatName(subject), "CN=a", form);
  }
  const { subject, extensions } = extensionsFromConfig(file, {
    subject: "/CN=a/emailAddress=a@b.test",
  });
  const { certificates: [certificate] } = await createIdentity({ subject, extensions });
  assertEquals(certificate.extensions.subjectAltName?.map(({ value }) => value), [
    "a@b.test",
    "a.test",
  ]);
  assertEquals(certificate.extensions.subjectKeyIdentifier, undefined);
});

test("replace mode replaces, and test mode needs no context and adds nothing", () => {
  const extensions = encodeExtensions({
    basicConstraints: { ca: true },
    keyUsage: ["keyCertSign"],
  });
  const line = "basicConstraints = CA:FALSE";
  assertThrowsCode(() => extensionsFromConfig(line, { extensions }), "INVALID_CONFIG");
  assertEquals(extensionsFromConfig(line, { extensions, replace: true }).extensionList, [
    extensions[1],
    { oid: "2.5.29.19", critical: false, value: hex("3000") },
  ]);
  for (
    const needy of [
      "subjectKeyIdentifier = hash",
      "authorityKeyIdentifier = keyid",
      "subjectAltName = email:copy",
      "issuerAltName = issuer:copy",
    ]
  ) {
    assertEquals(extensionsFromConfig(needy, { test: true }).extensionList, []);
    assertStringIncludes(
      assertThrowsCode(() => extensionsFromConfig(needy), "INVALID_CONFIG").message,
      "option",
    );
  }
});

test("a mistyped line is refused, in test mode too", () => {
  for (
    const line of [
      "basicConstrains = CA:TRUE",
      "basicConstraints = CA:perhaps",
      "basicConstraints = CA:TRUE, pathlength:1",
      "basicConstraints = pathlen:-1",
      "basicConstraints = critical",
      "keyUsage = signing",
      "keyUsage = digitalSignature,",
      "extendedKeyUsage = server",
      "subjectAltName = a.test",
      "subjectAltName = IP:1.2.3",
      "subjectAltName = IP:10.0.0.0/8",
      "subjectAltName = DNS:żółw.test",
      "subjectAltName = @missing",
      "subjectAltName = @s\n[s]",
      "subjectAltName = otherName:1.2.3",
      "nameConstraints = allowed;DNS:a",
      "nameConstraints = permitted;IP:10.0.0.1",
      "authorityKeyIdentifier = keyid:sometimes",
      "authorityInfoAccess = URI:http://a/",
      "certificatePolicies = @s\n[s]\nCPS = a",
      "certificatePolicies = ia5org",
      "tlsfeature = 70000",
      "certificatePolicies = @s\n[s]\npolicyIdentifier = 1.2\nuserNotice = @n\n[n]\norganization = a",
      "1.2.3 = text",
      "1.2.3 = DER:0",
      "policyConstraints = x:1",
      "crlDistributionPoints = s\n[s]\nfullname = URI:a:b\nrelativename = r\n[r]\nCN = a",
    ]
  ) {
    for (const test of [false, true]) {
      assertThrowsCode(() => extensionsFromConfig(line, { test }), "INVALID_CONFIG", line);
    }
  }
});

test("a name cannot pass for two, or for a line of its own, in what is printed", () => {
  const [extension] = encodeExtensions({
    subjectAltName: [{ type: "dns", value: "a.test, DNS:b.test\n\0" }],
  });
  assertEquals(formatExtension(extension).split("\n")[1], "    DNS:a.test\\2C DNS:b.test\\0A\\00");
  const name = parseName([{ type: "O", value: "a, CN=b/CN=c\n" }]);
  assertEquals(formatNameAs(name, "oneline"), 'O = "a, CN=b/CN=c\\0A"');
  assertEquals(formatNameAs(name, "compat"), "O=a\\, CN=b\\/CN=c\\x0A");
  assertEquals(formatNameAs(name, "slash"), "/O=a, CN=b\\/CN=c\\x0A");
  assertThrowsCode(() => formatNameAs(name, "oneline,typo"), "INVALID_ARGUMENT");
});
