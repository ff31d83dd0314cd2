import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { encodePem } from "../../asn1/pem.ts";
import { parsePrivateKey } from "../../evp/mod.ts";
import {
  createCrl,
  createIdentity,
  parseCertificate,
  parseCrl,
  type Revocation,
} from "../../x509/mod.ts";
import { savedForms, test } from "../harness.ts";
import { inputsDir, runOk, sharedPath, tempDir } from "../host.ts";
import { enterInputs, ours, refused, same, theirs, write } from "./pki.ts";

/** The clock may tick between the two runs. */
const varying = /\w{3} [ \d]\d \d\d:\d\d:\d\d \d{4} GMT/g;
const read = (path: string) => parseCertificate(Deno.readFileSync(path));
const lifetime = (path: string) => (+read(path).notAfter - +read(path).notBefore) / 86_400_000;

const CONFIG = `oid_section = oids
[oids]
badge = 1.2.3.4.5
[req]
prompt = no
default_md = sha384
distinguished_name = name
attributes = attributes
req_extensions = asked
string_mask = nombstr
[name]
C = PL
0.OU = One
1.OU = Two
+CN = a.test
badge = 7
emailAddress = a@a.test
[attributes]
challengePassword = open sesame
[asked]
subjectAltName = @hosts
extendedKeyUsage = serverAuth
[hosts]
DNS.1 = a.test
IP.1 = 192.0.2.1
[leaf]
keyUsage = critical, digitalSignature
subjectAltName = email:copy, email:b@a.test, DNS:*.b.test, IP:192.0.2.2
authorityInfoAccess = OCSP;URI:http://ocsp.test/
nsCertType = client
[bare]
basicConstraints = CA:false
subjectKeyIdentifier = none
authorityKeyIdentifier = none
`;

const SHOW_ALL =
  "-issuer -dates -serial -next_serial -hash -issuer_hash_old -subject_hash_old -issuer_hash " +
  "-subject -email -ocsp_uri -ocspid -alias -purpose -modulus -pubkey -fingerprint -text -issuer";

test("x509 shows real certificates as openssl does", async () => {
  const real = [
    "admin.ch.crt",
    "keys_test-dsa.crt",
    "geotrust_certs_Equifax_Secure_Certificate_Authority.crt",
  ]
    .map((name) => sharedPath(`vectors/real-world/asn1crypto/${name}`));
  for (const file of real) await same(`x509 -in ${file} ${SHOW_ALL}`);
});

test("x509 shows and checks what openssl does, in its order", async () => {
  enterInputs();
  write("c.cnf", CONFIG);
  await ours("req -x509 -config c.cnf -extensions leaf -key rsa.key -out leaf.crt");
  await ours("x509 -req -in underscore.csr -key rsa.key -out root1.crt");
  for (
    const file of ["rsa.crt", "p521.crt", "accents.crt", "v1.crt", "leaf.crt", "root1.crt"]
  ) {
    await same(`x509 -in ${file} ${SHOW_ALL}`);
  }
  for (
    const flags of [
      "-sha256 -fingerprint -enddate -dateopt iso_8601 -subject -nameopt RFC2253 -nameopt -esc_msb",
      "-subject -nameopt multiline",
      "-subject -nameopt compat",
      "-ext subjectAltName,keyUsage",
      "-ext crlDistributionPoints",
      "-text -certopt ca_default,no_sigdump",
      "-checkend 3600",
      "-checkhost x.b.test -checkip 192.0.2.2 -checkemail b@a.test",
      "-checkhost a.test -checkip 192.0.2.3 -checkemail c@a.test",
      "-outform DER",
      "-badsig",
      "-trustout",
      "-addtrust serverAuth -addreject emailProtection -setalias Me -text",
    ]
  ) await same(`x509 -in leaf.crt ${flags}`);
  await same("x509 -in leaf.crt -checkend 99999999", { status: 1 });
  await same("x509 -in rsa.key", { status: 1 });
  await same("x509 -in ec.p12 -passin pass:secret -subject");
  theirs("x509 -in ec.crt -addtrust serverAuth -addreject clientAuth -out trusted.crt");
  for (const flags of ["", "-trustout", "-clrtrust -addtrust codeSigning"]) {
    await same(`x509 -in trusted.crt ${flags}`);
  }
});

test("crl reads the large CRL of the inputs", async () => {
  enterInputs(inputsDir());
  await same("crl -in large.crl -noout -crlnumber");
  await ours("crl -in large.crl -outform DER -out large.der");
  await same("crl -in large.der -inform DER -text -noout");
});

test("-text reads files as Windows tools and editors save them", async () => {
  enterInputs();
  const issuer = await createIdentity({ subject: "CN=CA", ca: true });
  const crl = await createCrl({ issuer, revoked: [{ serialNumber: 7n }] });
  write("small.crl", encodePem("X509 CRL", crl.der));
  for (
    const [command, file] of [["x509", "accents.crt"], ["req", "underscore.csr"], [
      "crl",
      "small.crl",
    ]]
  ) {
    const { text } = theirs(`${command} -in ${file} -text`);
    for (const [form, input] of savedForms(Deno.readTextFileSync(file))) {
      assertEquals((await ours(`${command} -text`, { input })).text, text, `${file}, ${form}`);
    }
  }
  write("c.cnf", CONFIG);
  const { text } = theirs("req -new -key rsa.key -config c.cnf");
  for (const [form, bytes] of savedForms(CONFIG)) {
    Deno.writeFileSync("c.cnf", bytes);
    assertEquals((await ours("req -new -key rsa.key -config c.cnf")).text, text, form);
  }
});

test("the lines of the inputs' script work with tinsel", async () => {
  const script = Deno.readTextFileSync(sharedPath("inputs/make.sh"));
  Deno.chdir(tempDir());
  const lines = script.split("\n").filter((line) => /^openssl (req|x509) /.test(line));
  assertEquals(lines.length, 6);
  for (const line of lines) {
    let input = "";
    for (const stage of line.replace('"${ec[@]}"', "-newkey ec -pkeyopt").split("|")) {
      input = (await ours(stage.replace("openssl", ""), { input })).text;
    }
  }
  for (const name of ["rsa", "ec", "p521", "accents"]) {
    theirs(`verify -check_ss_sig -CAfile ${name}.crt ${name}.crt`);
  }
  theirs("verify -CAfile ec.crt v1.crt");
  runOk("certtool", ["--verify", "--load-ca-certificate", "ec.crt", "--infile", "v1.crt"]);
  assertStringIncludes(theirs("req -in underscore.csr -verify").stderr, "verify OK");
  assertEquals(
    theirs("pkey -in p521.key -pubout").text,
    theirs("x509 -in p521.crt -noout -pubkey").text,
  );
  assertEquals(
    theirs("x509 -in accents.crt -noout -subject -nameopt utf8").text,
    "subject=ST=北京市, CN=Café\n",
  );
  assertEquals([read("v1.crt").version, lifetime("v1.crt")], [1, 30]);
  assertEquals(Deno.statSync("rsa.key").mode! & 0o777, 0o600);
});

test("req makes the very requests that openssl makes", async () => {
  enterInputs();
  write("c.cnf", CONFIG);
  theirs("genpkey -algorithm ed25519 -out ed.key");
  for (
    const flags of [
      "-key rsa.key -config c.cnf -text -subject -modulus -pubkey -verify -newhdr",
      "-key ed.key -config c.cnf -reqexts leaf",
      "-key des3.key -passin pass:secret -batch -sha512 -outform DER",
      String.raw`-key rsa.key -subj '/C=US/ST=/O=A\/B, Inc.+OU=x=y/nonsense=1/CN=*.a.test/'`,
      "-key rsa.key -subj /CN=a -addext 'subjectAltName = DNS:a.test,IP:::1' -addext keyUsage=digitalSignature",
      "-key rsa.key -subj / -reqexts v3_req -text -reqopt no_sigdump,no_pubkey",
    ]
  ) await same(`req -new ${flags}`);
  const { stderr } = await same("req -new -key rsa.key", {
    input: "POL\nPL\n\nL\n.\n\nme\n\nabcde\nCo\n",
  });
  assertStringIncludes(stderr, "at most 2");
  await same("req -new -key rsa.key", { input: "PL\n", status: 1 });
  await same("req -new -key rsa.key -subj CN=a", { status: 1 });
  await same("req -new -key rsa.key -subj /C=USA", { status: 1 });
  await same("req -new -key rsa.key -subj /CN=a -reqexts missing", { status: 1 });
  await ours("req -in underscore.csr -key rsa.key -subj /CN=changed -out changed.csr");
  const changed = theirs("req -in changed.csr -verify -noout -subject");
  assertEquals([changed.text, /verify OK/.test(changed.stderr)], ["subject=CN = changed\n", true]);
  await refused("req -in underscore.csr -key ec.key -subj /CN=b", "[KEY_MISMATCH]");
  await refused("req -in underscore.csr -subj /CN=b", "signed again");
  await refused(
    "req -new -key rsa.key -subj /CN=a -addext keyUsage=cRLSign -addext keyUsage=cRLSign",
    "twice",
  );
});

test("req generates each kind of key, and writes none when it fails", async () => {
  enterInputs();
  theirs("ecparam -name secp384r1 -out p384.pem");
  for (
    const [kind, shown] of [["ec:p384.pem", "P-384"], ["ed448", "ED448"], [
      "rsa-pss:1024",
      "1024 bit",
    ]]
  ) {
    await ours(
      `req -x509 -newkey ${kind} -noenc -keyout both.pem -out both.pem -subj /CN=a -days 7`,
    );
    assertStringIncludes(theirs("pkey -in both.pem -noout -text").text, shown);
    theirs("verify -check_ss_sig -CAfile both.pem both.pem");
    assertEquals(lifetime("both.pem"), 7);
  }
  await ours("req -newkey ed25519 -subj /CN=a -out a.csr", { typed: ["swordfish", "swordfish"] });
  assertStringIncludes(Deno.readTextFileSync("privkey.pem"), "ENCRYPTED");
  assertEquals(
    theirs("pkey -in privkey.pem -passin pass:swordfish -pubout").text,
    theirs("req -in a.csr -noout -pubkey").text,
  );
  await ours("req -x509 -newkey ML-DSA-44 -nodes -keyout pq.key -out pq.crt -subj /CN=pq");
  await ours("verify -check_ss_sig -CAfile pq.crt pq.crt");
  const before = Deno.readTextFileSync("ec.key");
  await refused(
    "req -newkey ed25519 -nodes -keyout ec.key -subj /CN=a -addext subjectAltName=a",
    "[INVALID_CONFIG]",
  );
  assertEquals(Deno.readTextFileSync("ec.key"), before);
});

test("x509 and req issue the certificates that openssl issues", async () => {
  enterInputs();
  write("c.cnf", CONFIG);
  write("lines.ext", "subjectAltName = DNS:c.test\n");
  theirs("req -new -key rsa.key -config c.cnf -out a.csr");
  const show = "-set_serial 0x1234 -noout -text";
  const ca = "-CA ec.crt -CAkey ec.key";
  for (
    const flags of [
      `-req -in a.csr ${ca}`,
      `-req -in a.csr ${ca} -copy_extensions copy -sha512`,
      `-req -in a.csr ${ca} -copy_extensions copyall -extfile lines.ext`,
      `-req -in a.csr ${ca} -extfile c.cnf -extensions leaf`,
      `-req -in a.csr ${ca} -extfile c.cnf -extensions bare`,
      "-req -in a.csr -CA v1.crt -CAkey rsa.key -extfile lines.ext",
      "-req -in a.csr -signkey rsa.key -extfile lines.ext -sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:32",
      "-req -in a.csr -CA ec.p12 -passin pass:secret -subj /CN=other",
      "-new -subj /CN=new -key ec.key",
      "-in rsa.crt -key rsa.key",
      `-in rsa.crt ${ca} -clrext`,
    ]
  ) await same(`x509 ${flags} ${show} -certopt no_sigdump`, { varying });
  for (
    const flags of [
      "-x509 -key ec.key -subj /CN=a",
      "-x509 -key ec.key -subj /CN=a -addext basicConstraints=CA:false",
      "-x509 -key ec.key -config c.cnf",
      `-in a.csr ${ca} -copy_extensions copy -extensions usr_cert`,
      `-key rsa.key -subj /CN=a ${ca}`,
    ]
  ) await same(`req ${flags} ${show} -reqopt no_sigdump`, { varying });
  const input = (await ours("req -x509 -key ec.key -subj /CN=a -precert")).text;
  assertStringIncludes(
    theirs("x509 -noout -text", input).text,
    "Poison: critical\n                NULL",
  );
  await same("x509 -in rsa.crt -key rsa.key -preserve_dates -set_serial 5");
  await same("x509 -in rsa.crt -x509toreq -key rsa.key -copy_extensions copy");

  theirs("pkey -in p521.key -pubout -out p521.pub");
  await ours(`x509 -in rsa.crt ${ca} -force_pubkey p521.pub -days 400 -out cross.crt`);
  theirs("verify -CAfile ec.crt cross.crt");
  assertEquals(
    read("cross.crt").extensions.subjectKeyIdentifier,
    read("p521.crt").extensions.subjectKeyIdentifier,
  );
  assertEquals(lifetime("cross.crt"), 400);
});

test("x509 counts serial numbers in the file that openssl uses", async () => {
  enterInputs();
  const line = "x509 -req -in underscore.csr -CA ec.crt -CAkey ec.key -noout -serial";
  const serial = ({ text }: { text: string }) => BigInt(`0x${text.slice(7)}`);
  const first = serial(await ours(`${line} -CAcreateserial`));
  assertEquals([serial(theirs(line)), serial(await ours(line))], [first + 1n, first + 2n]);
  write("own.srl", "\ufeff0F\r\n");
  assertEquals(serial(await ours(`${line} -CAserial own.srl`)), 16n);
  await refused(`${line} -CAserial missing.srl`, "[IO_ERROR]");
  write("own.srl", "ten\n");
  await refused(`${line} -CAserial own.srl`, "[INVALID_ENCODING]");
});

test("a forged request and a wrong key are refused", async () => {
  enterInputs();
  await ours("x509 -in rsa.crt -x509toreq -key rsa.key -badsig -out bad.csr");
  for (
    const line of ["req -verify -noout", "x509 -req -key ec.key", "req -CA ec.crt -CAkey ec.key"]
  ) {
    assertEquals((await refused(`${line} -in bad.csr`, "[INVALID_SIGNATURE]")).text, "");
  }
  await refused("x509 -req -in underscore.csr -CA ec.crt -CAkey p521.key", "[KEY_MISMATCH]");
  await refused("x509 -req -in underscore.csr", "needs a key");
  await refused("x509 -in ec.crt -key ec.key -CA ec.crt", "either -key or -CA");
  await refused("x509 -in ec.crt -certopt no_such", "not a known text option");
  await refused("x509 -in ec.crt -sha256 -fingerprint -provider null", "[UNSUPPORTED_ALGORITHM]");
});

test("crl shows, verifies and makes deltas", async () => {
  enterInputs();
  const issuer = {
    certificates: read("rsa.crt"),
    key: parsePrivateKey(Deno.readFileSync("rsa.key")),
  };
  const make = async (name: string, number: bigint, revoked: Revocation[]) => {
    Deno.writeFileSync(name, (await createCrl({ issuer, number, revoked })).der);
  };
  await make("1.crl", 1n, [{ serialNumber: 7n }]);
  await make("2.crl", 2n, [{ serialNumber: 7n }, { serialNumber: 8n, reason: "certificateHold" }]);
  await make("3.crl", 3n, [{ serialNumber: 7n }]);
  for (
    const flags of [
      "-hash",
      "-fingerprint -crlnumber -hash -hash_old -nextupdate -lastupdate -issuer -text",
      "-sha256 -fingerprint -lastupdate -dateopt iso_8601 -outform DER",
      "-CAfile rsa.crt -verify -badsig",
      "-gendelta 2.crl -key rsa.key -sha256 -text",
    ]
  ) await same(`crl -in 1.crl ${flags}`);
  await same("crl -in 1.crl -CAfile ec.crt", { status: 1 });
  await same("crl -in 2.crl -gendelta 1.crl -key rsa.key", { status: 1 });
  await refused("crl -in 1.crl -gendelta 2.crl -key ec.key", "INVALID_SIGNATURE]");
  await ours("crl -in 1.crl -badsig -out bad.crl");
  await refused("crl -in bad.crl -CAfile rsa.crt", "[CRL_SIGNATURE_FAILURE]");
  const delta = parseCrl((await ours("crl -in 2.crl -gendelta 3.crl -key rsa.key")).text);
  assert(
    delta.revoked.length === 1 && delta.revoked.find(8n)!.extensions.reasonCode === "removeFromCrl",
  );
});
