// `ca` beside `openssl ca`, and the two in turns on one folder.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync, readdirSync } from "node:fs";
import { encodePem } from "../../asn1/mod.ts";
import { parsePrivateKey } from "../../evp/mod.ts";
import { parseCertificateRequest } from "../../x509/mod.ts";
import { test } from "../harness.ts";
import { run, start, tempDir } from "../host.ts";
import { samplesDir } from "../samples.ts";
import { ours, refused, theirs, words, write } from "./pki.ts";
import { tinsel, tinselProgram } from "./tinsel.ts";

const CONFIG = `[ca]
default_ca = own
[own]
database = index.txt
new_certs_dir = certs
serial = serial
crlnumber = crlnumber
certificate = ca.crt
private_key = ca.key
default_md = sha256
default_days = 30
default_crl_days = 7
policy = strict
x509_extensions = leaf
MORE
[strict]
countryName = match
organizationName = optional
commonName = supplied
emailAddress = optional
[leaf]
basicConstraints = CA:false
keyUsage = critical, digitalSignature
[mail]
subjectAltName = email:copy
[empty]
[list]
authorityKeyIdentifier = keyid:always
`;
const CA = "ca -config ca.cnf";
const DATES = "-startdate 20200101000000Z -enddate 20600101000000Z";
const read = (path) => Deno.readTextFileSync(path);
const request = (name, subject = `/C=DE/CN=${name}`, more = "") =>
  ours(`req -new -key ${samplesDir()}/ec.key -subj '${subject}' -out ${name}.csr ${more}`);

/** Enters the folder of a new CA. Its key is RSA, so that both programs sign alike. */
async function enterCa(more = "") {
  Deno.chdir(tempDir());
  Deno.mkdirSync("certs");
  Deno.copyFileSync(`${samplesDir()}/rsa.key`, "ca.key");
  write("ca.cnf", CONFIG.replace("MORE", more));
  write("index.txt", "");
  write("serial", "FF\n");
  write("crlnumber", "01\n");
  await ours(
    "req -x509 -key ca.key -subj /C=DE/CN=CA -set_serial 1 -not_before 20190101000000Z -out ca.crt",
  );
}

function snapshot() {
  const names = readdirSync(".", { recursive: true }).filter((name) =>
    !/^certs$|\.csr$/.test(name)
  );
  return Object.fromEntries(names.sort().map((name) => [name, read(name)]));
}

/** Runs a line under both programs on copies of the folder, and compares all that they leave. */
async function sameFolder(line, edit = (text) => text, env = {}) {
  const [own, copy] = [Deno.cwd(), tempDir()];
  run("cp", ["-r", ".", copy]);
  const got = [(await ours(`${CA} ${line}`, { env })).text, snapshot()];
  Deno.chdir(copy);
  const wanted = [theirs(`${CA} ${line}`).text, snapshot()];
  Deno.chdir(own);
  assertEquals(got[0], wanted[0], line);
  assertEquals(Object.keys(got[1]), Object.keys(wanted[1]), line);
  for (const name in got[1]) {
    assertEquals(edit(got[1][name]), edit(wanted[1][name]), `${name}: ${line}`);
  }
}

test("it issues the very bytes that openssl does, and leaves the same files", async () => {
  const asked = "-addext subjectAltName=DNS:a.test -addext keyUsage=keyAgreement";
  for (
    const [setting, flags] of [
      ["", "-out a.crt"],
      ["", "-notext -md sha384"],
      ["", "-extensions empty"],
      ["", "-preserveDN"],
      ["", "-subj /CN=other/C=DE"],
      ["copy_extensions = copy", ""],
      ["copy_extensions = copyall", ""],
      ["email_in_dn = no", "-extensions mail"],
      ["unique_subject = no", "-extfile ca.cnf -extensions mail"],
    ]
  ) {
    await enterCa(setting);
    await request("a", "/CN=a\\/b\\+Zoë/L=dropped/emailAddress=a@a.test/O=one/O=two/C=DE", asked);
    await sameFolder(`-batch ${DATES} -in a.csr ${flags}`);
  }
  await Promise.all(["b", "c"].map((name) => request(name)));
  await sameFolder(`-batch ${DATES} -infiles b.csr c.csr`);
  await ours("req -new -key ca.key -subj /C=FR/CN=root -out root.csr");
  await sameFolder(`-batch ${DATES} -selfsign -in root.csr`);
  await sameFolder(`-batch ${DATES} -ss_cert ca.crt`);
  await refused(`${CA} -batch -selfsign -in b.csr`, "must be for the CA's key");
});

test("it revokes, expires and lists as openssl does", async () => {
  await enterCa();
  const reasons = [
    "",
    "-crl_reason keyCompromise",
    "-crl_reason cacompromise",
    "-crl_hold holdInstructionReject",
    "-crl_compromise 20210101000000Z",
    "-crl_CA_compromise 20210101000000Z",
  ];
  const times = "-crl_lastupdate 20240101000000Z -crl_nextupdate 20600101000000Z";
  const withoutNow = (text) => text.replace(/Z\t\d{12}Z/g, "Z\tnow");
  await sameFolder(`-gencrl ${times}`);
  for (const [at, reason] of reasons.entries()) {
    await request(`n${at}`);
    await [ours, theirs][at % 2](`${CA} -batch -in n${at}.csr -out n${at}.crt`);
    await sameFolder(`-revoke n${at}.crt ${reason}`, withoutNow);
  }
  await sameFolder(`-gencrl -crlexts list -out list.crl ${times}`);
  await refused(`${CA} -revoke n0.crt`, "Already revoked");

  await request("old");
  await ours(`${CA} -batch -in old.csr -startdate 200101000000Z -enddate 210101000000Z`);
  await sameFolder("-updatedb");
  await ours("x509 -req -in n0.csr -CA ca.crt -CAkey ca.key -set_serial 7 -out outside.crt");
  await sameFolder("-valid outside.crt");
  await refused(`${CA} -valid outside.crt`, "Already present");
  for (const serial of ["FF", "07", "0105", "ABCD"]) {
    const line = words(`${CA} -status ${serial}`);
    const [got, wanted] = [await tinsel(line), run("openssl", line)];
    assertEquals([got.status, got.stderr], [wanted.status, wanted.stderr]);
  }
  write("ca.cnf", read("ca.cnf").replace("crlnumber = crlnumber", ""));
  write("index.txt", "");
  await sameFolder(`-gencrl ${times}`);
  const { text } = await ours(`${CA} -revoke outside.crt -gencrl -crlhours 2`);
  assertMatch(theirs("crl -text -noout -CAfile ca.crt", text).text, /Serial Number: 07/);
});

test("as openssl, it keeps OpenSSL's quirks", async () => {
  const env = { TINSEL_AS_OPENSSL: "1" };
  await enterCa();
  await request("a");
  const before = snapshot();
  assertEquals([(await ours(`${CA} -in a.csr`, { env })).text, snapshot()], ["", before]);
  await ours(`x509 -req -in a.csr -key ${samplesDir()}/ec.key -set_serial 9 -out other.crt`);
  await ours(`${CA} -revoke other.crt -crl_reason unspecified`, { env });
  const list = `${CA} -gencrl -crl_lastupdate 20200101000000Z -crl_nextupdate 20600101000000Z`;
  const { text } = await ours(list, { env });
  write("crlnumber", "01\n");
  assertEquals(text, theirs(list).text);
  // The entry's reason is then the only extension, and still calls for version 2.
  write("ca.cnf", read("ca.cnf").replace("crlnumber = crlnumber", ""));
  await sameFolder(list.slice(CA.length), undefined, env);

  write("ca.cnf", read("ca.cnf").replace("commonName = supplied", "commonName = match"));
  write("mask.cnf", "[req]\nstring_mask = nombstr\ndistinguished_name = req");
  await request("b", "/C=DE/CN=CA", "-config mask.cnf");
  assertEquals(run("openssl", words(`${CA} -batch -in b.csr`)).status, 1);
  await refused(`${CA} -batch -in b.csr`, "commonName field is different", { env });
  await ours(`${CA} -batch -in b.csr`);
});

test("as openssl, it orders and writes several results as OpenSSL does, and warns", async () => {
  const env = { TINSEL_AS_OPENSSL: "1" };
  const list = "-gencrl -crl_lastupdate 20200101000000Z -crl_nextupdate 20600101000000Z";
  const withoutNow = (text) => text.replace(/Z\t\d{12}Z/g, "Z\tnow");
  await enterCa("unique_subject = no");
  await Promise.all(["a", "b"].map((name) => request(name)));
  for (
    const line of [
      `-batch ${DATES} -out last.crt -infiles a.csr b.csr`,
      `-batch ${DATES} -infiles a.csr b.csr`,
      `-batch ${DATES} ${list} -in a.csr -out both.pem`,
      `${list} -revoke last.crt -out early.crl`,
    ]
  ) await sameFolder(line, withoutNow, env);
  const { stderr } = await ours(`${CA} -batch ${list} -revoke certs/FF.pem -in a.csr -out x`, {
    env,
  });
  assertMatch(stderr, /CRL is made before -revoke[^]*only the last result/);
});

test("what it refuses changes nothing", async () => {
  await enterCa();
  await Promise.all([
    request("a"),
    request("b"),
    request("abroad", "/C=FR/CN=a"),
    request("nameless", "/C=DE"),
  ]);
  await ours(`${CA} -batch -in a.csr -out a.crt`);
  await ours("x509 -req -in b.csr -CA ca.crt -CAkey ca.key -set_serial 255 -out twin.crt");
  await ours(`x509 -req -in a.csr -key ${samplesDir()}/ec.key -set_serial 255 -out other.crt`);
  const forged = (await ours("req -in b.csr -outform DER")).stdout;
  forged[forged.length - 1] ^= 1;
  const before = snapshot();
  for (
    const [flags, cause, input] of [
      ["-batch -in a.csr", "already a certificate for /C=DE/CN=a"],
      ["-batch -infiles b.csr b.csr", "already a certificate"],
      ["-batch -in abroad.csr", "countryName field is different"],
      ["-batch -in nameless.csr", "commonName field needed to be supplied"],
      ["-batch -in b.csr -policy leaf", "must be optional"],
      ["-batch -in -", "signature", forged],
      ["-batch -ss_cert a.crt", "not self-signed"],
      ["-batch -in b.csr -out none/b.crt", "Cannot write"],
      ["-batch -in b.csr -outdir none", "Cannot write"],
      ["-batch -in b.csr -out certs", "is a directory"],
      ["-batch -in b.csr -out ''", "name is empty"],
      ["-batch -in b.csr -outdir ''", "is empty"],
      ["-batch -in b.csr -startdate 20990101000000Z", "-days counts from now"],
      [`-batch -in b.csr -keyfile ${samplesDir()}/ec.key`, "KEY_MISMATCH"],
      ["-in b.csr", "Give -batch"],
      ["-revoke twin.crt", "name does not match"],
      [`-revoke ${samplesDir()}/ec.crt`, "not issued by this CA"],
      ["-revoke other.crt", "not issued by this CA"],
      ["-revoke a.crt -crl_hold holdInstructionReject,x", "holdInstructionReject,x"],
      ["-batch -in b.csr -out serial", "own files"],
      ["-gencrl -out ./index.txt", "own files"],
      ["-revoke a.crt -crl_reason bored", "-crl_reason takes"],
      ["-revoke a.crt -crl_reason superseded -crl_compromise 20210101000000Z", "one reason"],
      ["-gencrl -crl_reason superseded", "needs -revoke"],
      ["-gencrl -crl_nextupdate 20200101000000Z", "due before"],
      ["b.csr", "-infiles"],
      ["", "Give an operation"],
    ]
  ) {
    assertEquals((await refused(`${CA} ${flags}`, cause, { input })).text, "", flags);
    assertEquals(snapshot(), before, flags);
  }
  for (const input of ["n\n", "y\nn\n"]) {
    assertEquals([(await ours(`${CA} -in b.csr -out b.crt`, { input })).text, snapshot()], [
      "",
      before,
    ]);
  }
  write("serial", "FF\n");
  await refused(`${CA} -batch -in b.csr`, "FF has already been issued");
  write("index.txt", read("index.txt").replace("Z\t\t", "Z\t240101000000Z\t"));
  await refused(`${CA} -gencrl`, "line 1: it has a revocation");
});

test("an extension that a request repeats is copied once", async () => {
  for (const mode of ["copy", "copyall"]) {
    await enterCa(`copy_extensions = ${mode}`);
    await request(
      "a",
      undefined,
      "-key ca.key -addext 1.2.3.4=DER:05:00 -addext 1.2.3.5=DER:04:00",
    );
    const { der, signedBytes, signature } = parseCertificateRequest(read("a.csr"));
    signedBytes[signedBytes.lastIndexOf(5)] = 4;
    using key = parsePrivateKey(read("ca.key"));
    signature.set(key.sign(signedBytes));
    write("a.csr", encodePem("CERTIFICATE REQUEST", der));
    assertEquals(theirs("req -in a.csr -noout -text").text.match(/1\.2\.3\.4:/g).length, 2);
    await sameFolder(`-batch ${DATES} -in a.csr`);
    const line = `x509 -req -in a.csr -CA ca.crt -CAkey ca.key -copy_extensions ${mode} -text`;
    assertEquals((await ours(line)).text.match(/1\.2\.3\.4:/g).length, 1);
  }
});

test("runs of x509 at once take different numbers from -CAserial", async () => {
  await enterCa();
  await request("a");
  const line = "x509 -req -in a.csr -CA ca.crt -CAkey ca.key -CAserial serial -noout -serial";
  const results = await Promise.all([ours(line), ours(line), ours(line)]);
  assertEquals([new Set(results.map(({ text }) => text)).size, read("serial")], [3, "0102\n"]);
});

test("prompts, and serial numbers without a file", async () => {
  await enterCa("unique_subject = no");
  await request("a");
  const { stderr } = await ours(`${CA} -in a.csr -out a.crt`, { input: "y\ny\n" });
  assertMatch(
    stderr,
    /commonName += a\n[^]*\(30 days\)\nSign the certificate\? \[y\/n\]:\n1 out of 1/,
  );
  theirs("verify -trusted ca.crt a.crt");
  Deno.removeSync("serial");
  await refused(`${CA} -batch -in a.csr`, "Cannot read serial");
  await ours(`${CA} -batch -in a.csr -rand_serial`);
  assert(!existsSync("serial"));
  await ours(`${CA} -batch -in a.csr -create_serial`);
  assertMatch(read("serial"), /^[\dA-F]{40}\n$/);
  theirs(`${CA} -batch -in a.csr`);
});

test("runs at once take different serial numbers, and all are recorded", async () => {
  await enterCa("unique_subject = no");
  await request("a");
  const line = `${CA} -batch -notext -in a.csr`;
  const processes = ["deno", "bun", "deno", "bun"].map((on) =>
    start(...tinselProgram(words(line), on))
  );
  await Promise.all([ours(line), ours(line), ours(line), ours(line)]);
  for (const each of processes) assertEquals(await each.exited, 0, each.output());
  assertEquals(new Set(read("index.txt").match(/\t[\dA-F]+\tunknown/g)).size, 8);
  assertEquals([readdirSync("certs").length, read("serial")], [8, "0107\n"]);
});

test("a run waits for one that holds the lock, and goes on when that is killed", async () => {
  await enterCa();
  await Promise.all([request("a"), request("b")]);
  using asking = start(...tinselProgram(words(`${CA} -in a.csr`)));
  await asking.waitFor(/Sign the certificate/);
  let hasEnded = false;
  const waiting = ours(`${CA} -batch -in b.csr`).finally(() => hasEnded = true);
  await new Promise((resolve) => setTimeout(resolve, 300));
  assert(!hasEnded);
  asking[Symbol.dispose]();
  await waiting;
  assertMatch(read("index.txt"), /^V\t\d+Z\t\tFF\tunknown\t\/C=DE\/CN=b\n$/);
  assertEquals(readdirSync(".").filter((name) => name.includes("lock")), []);
});

test("what openssl writes while a run holds the lock is not overwritten", async () => {
  await enterCa();
  await Promise.all(["a", "b", "c"].map((name) => request(name)));
  await ours(`${CA} -batch -in a.csr -out a.crt`);
  for (
    const [meanwhile, file] of [["-revoke a.crt", "index.txt"], ["-batch -in c.csr", "serial"]]
  ) {
    using asking = start(...tinselProgram(words(`${CA} -in b.csr -out b.crt`)));
    await asking.waitFor(/Sign the certificate/);
    theirs(`${CA} ${meanwhile}`);
    const before = snapshot();
    asking.child.stdin.end("y\ny\n");
    await asking.waitFor(new RegExp(`Another program changed ${file}`));
    assertEquals(await asking.exited, 1);
    for (const name in before) if (name.includes(".lock.")) delete before[name];
    assertEquals(snapshot(), before);
  }
});

test("the reason removeFromCRL, which revokes nothing, gets a warning", async () => {
  await enterCa();
  await request("a");
  await ours(`${CA} -batch -in a.csr -out a.crt`);
  const { stderr } = await ours(`${CA} -revoke a.crt -crl_reason removeFromCRL -gencrl -out crl`);
  assertStringIncludes(stderr, "to mean not revoked");
  theirs("verify -trusted ca.crt -crl_check -CRLfile crl a.crt");
});

test("a serial number is on disk before its certificate is printed", async () => {
  await enterCa();
  await request("a");
  const spy = `${tempDir()}/spy.js`;
  write(
    spy,
    `const fs = process.getBuiltinModule("node:fs"), { renameSync, fsyncSync, writeSync } = fs;
    const note = (text) => writeSync(1, text);
    fs.renameSync = (from, to) => (renameSync(from, to), note(to + " "));
    fs.fsyncSync = (file) => (fsyncSync(file), fs.fstatSync(file).isDirectory() && note("synced "));`,
  );
  for (
    const line of [`${CA} -batch -notext`, "x509 -req -CA ca.crt -CAkey ca.key -CAserial serial"]
  ) {
    const [program, [, ...rest]] = tinselProgram(words(`${line} -in a.csr`), "bun");
    const { text } = run(program, ["run", "--preload", spy, ...rest]);
    assertMatch(text, /\bserial synced (\S+ synced )*-----BEGIN CERTIFICATE/);
  }
});

test("a run that is killed at any step of its writing leaves a database that openssl goes on with", async () => {
  await enterCa("unique_subject = no");
  await request("a");
  const [program, [, ...rest]] = tinselProgram(words(`${CA} -batch -notext -in a.csr`), "bun");
  const killer = `${tempDir()}/killer.js`;
  write(
    killer,
    `const fs = process.getBuiltinModule("node:fs"), { renameSync } = fs;
    let left = Number(process.env.RENAMES);
    fs.renameSync = (...paths) => left-- > 0 ? renameSync(...paths) : process.kill(process.pid, "SIGKILL");`,
  );
  for (let renames = 0;; renames++) {
    const { status, text } = run(program, ["run", "--preload", killer, ...rest], {
      env: { RENAMES: `${renames}` },
    });
    assertEquals(text === "", status !== 0);
    theirs(`${CA} -batch -in a.csr`);
    for (const name of readdirSync("certs").filter((name) => name.endsWith(".pem"))) {
      assertStringIncludes(read("index.txt"), `\t${name.slice(0, -4)}\t`);
    }
    if (status === 0) return assert(renames > 4);
    assert(renames < 20);
  }
});
