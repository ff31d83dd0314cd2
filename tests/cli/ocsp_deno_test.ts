import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { parsePrivateKey } from "../../evp/mod.ts";
import { createOcspResponse, ocspCertificateId } from "../../x509/mod.ts";
import { savedForms, test } from "../harness.ts";
import { currentOpenssl, run, start } from "../host.ts";
import { enterInputs, ours, refused, same, theirs, words, write } from "./pki.ts";
import { tinselProgram } from "./tinsel.ts";

const INDEX = [
  "V\t350101000000Z\t\t10\tunknown\t/CN=good",
  "R\t350101000000Z\t250101000000Z,keyCompromise\t11\tunknown\t/CN=revoked",
  "R\t350101000000Z\t250102000000Z\t12\tunknown\t/CN=no reason",
  "R\t350101000000Z\t250103000000Z,CAkeyTime,20241231000000Z\t13\tunknown\t/CN=dated",
  "",
].join("\n");
const ASK = "-issuer ec.crt -cert good.crt -serial 0x11 -sha256 -serial 18 -serial 19 -serial 99";
const GOOD = "-issuer ec.crt -cert good.crt";
const RESPOND = "ocsp -index index.txt -CA ec.crt";
const DELEGATE = "-rsigner responder.crt -rkey p521.key";

async function setUp() {
  enterInputs();
  write("index.txt", INDEX);
  const issue = "req -key p521.key -extensions v3_req -CA ec.crt -CAkey ec.key";
  await ours(`${issue} -subj /CN=good -set_serial 16 -out good.crt`);
  await ours(
    `${issue} -subj /CN=responder -addext extendedKeyUsage=OCSPSigning -out responder.crt`,
  );
}

test("ocsp makes openssl's requests, and answers as it does", async () => {
  await setUp();
  await same(`ocsp ${ASK} -no_nonce -req_text -reqout -`);
  await same(
    `ocsp ${GOOD} -no_nonce -signer rsa.crt -signkey rsa.key -sign_other ec.crt -reqout -`,
  );
  await ours(`ocsp ${ASK} -reqout request.der`);
  const varying = /(Produced At|Update): .*|Signature Value:\n(\s+[\da-f:]+\n)+/g;
  for (
    const flags of [
      `${DELEGATE} -rmd sha256`,
      `${DELEGATE} -ndays 1 -resp_key_id -resp_no_certs -rmd sha384`,
    ]
  ) {
    await same(`${RESPOND} ${flags} -reqin request.der -text`, { varying });
  }
  await ours(`${RESPOND} ${DELEGATE} ${GOOD} -rcid sha512 -respout renamed.der`);
  assertMatch(
    theirs(`ocsp -respin renamed.der -sha512 ${GOOD} -no_nonce -CAfile ec.crt`).text,
    /: good/,
  );
  for (const [form, bytes] of savedForms(INDEX)) {
    Deno.writeFileSync("index.txt", bytes);
    const { text } = await ours(
      `${RESPOND} ${DELEGATE} -reqin request.der -respout response.der -resp_text`,
    );
    assertEquals(
      text.match(/(?<=Cert Status: ).*/g)!.join(),
      "good,revoked,revoked,revoked,unknown",
      form,
    );
  }
  assertStringIncludes(
    theirs("ocsp -reqin request.der -respin response.der -CAfile ec.crt").stderr,
    "verify OK",
  );
  for (const line of ["R\t350101000000Z\t\t14\tunknown\t/CN=a", "V 350101000000Z 14", INDEX]) {
    write("index.txt", INDEX + line);
    await refused(`${RESPOND} ${DELEGATE} -reqin request.der`, "index.txt: Cannot read line 5");
  }
});

test("ocsp accepts and refuses the responses that openssl does", async () => {
  await setUp();
  theirs("x509 -in rsa.crt -addtrust OCSPSigning -out explicit.crt");
  await ours(
    "req -key rsa.key -subj /CN=foreign -CA p521.crt -CAkey p521.key -addext extendedKeyUsage=OCSPSigning -out foreign.crt",
  );
  const cases: [signer: string, checks: Record<string, number>][] = [
    ["-rsigner ec.crt -rkey ec.key -nmin 5", {
      "-CAfile ec.crt": 0,
      "-CAfile rsa.crt": 1,
      "-noverify": 0,
      "-CAfile ec.crt -serial 5": 1,
    }],
    [DELEGATE, {
      "-CAfile ec.crt": 0,
      "-CAfile ec.crt -no_intern": 1,
      "-CAfile ec.crt -attime 1000": 1,
      "": 1,
    }],
    [`${DELEGATE} -resp_no_certs -resp_key_id`, {
      "-CAfile ec.crt": 1,
      "-CAfile ec.crt -verify_other responder.crt": 0,
    }],
    [`${DELEGATE} -badsig`, {
      "-CAfile ec.crt": 1,
      "-VAfile responder.crt": 1,
      "-CAfile ec.crt -no_signature_verify": 0,
    }],
    ["-rsigner good.crt -rkey p521.key", {
      "-CAfile ec.crt": 1,
      "-CAfile ec.crt -no_cert_checks": 0,
      "-no_cert_verify": 0,
    }],
    ["-rsigner foreign.crt -rkey rsa.key", {
      "-CAfile p521.crt": 1,
      "-verify_other foreign.crt": 1,
      "-VAfile foreign.crt": 0,
    }],
    ["-rsigner rsa.crt -rkey rsa.key", {
      "-CAfile rsa.crt": 1,
      "-CAfile explicit.crt": 0,
      "-CAfile explicit.crt -no_explicit": 1,
    }],
  ];
  for (const [signer, checks] of cases) {
    theirs(`${RESPOND} ${signer} ${ASK} -respout response.der`);
    for (const [flags, status] of Object.entries(checks)) {
      await same(`ocsp -respin response.der ${ASK} -no_nonce -no-CAfile -no-CApath ${flags}`, {
        status,
        // After a failure, some releases of 3.0 try again without the flags and trust the -issuer.
        peer: status === 0 ? "openssl" : currentOpenssl(),
      });
    }
  }
  await same(`ocsp -respin response.der ${ASK} -VAfile rsa.crt`, { status: 1 });
  await refused(`ocsp -respin response.der ${ASK} -VAfile rsa.crt`, "[OCSP_NONCE_MISMATCH]");
  await ours(`${RESPOND} ${DELEGATE} ${GOOD} -badsig -respout bad.der`);
  await same("ocsp -respin bad.der -CAfile ec.crt", { status: 1 });

  const identity = {
    certificates: Deno.readFileSync("ec.crt"),
    key: parsePrivateKey(Deno.readFileSync("ec.key")),
  };
  const id = ocspCertificateId(16n, identity.certificates);
  const stale = await createOcspResponse({
    identity,
    answers: [{ id, status: "good", thisUpdate: new Date("2020-01-01") }],
  });
  Deno.writeFileSync("stale.der", stale.der);
  const errorQueue = { varying: /.*:error:.*\n/g };
  assertStringIncludes(
    (await same(`ocsp -respin stale.der ${GOOD} -CAfile ec.crt`, errorQueue)).text,
    "times invalid",
  );
  Deno.writeFileSync("later.der", (await createOcspResponse({ status: "tryLater" })).der);
  await same("ocsp -respin later.der", { status: 1 });
});

test("ocsp asks a responder over HTTP", async () => {
  await setUp();
  const seen: string[] = [];
  const { promise: released, resolve: release } = Promise.withResolvers<void>();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      seen.push(`${request.headers.get("host")} ${request.headers.get("content-type")}`);
      if (request.url.endsWith("/slow")) await released;
      if (!request.url.endsWith("/ocsp")) {
        return new Response("<p>No</p>", {
          status: request.url.endsWith("/html") ? 200 : 404,
        });
      }
      const input = new Uint8Array(await request.arrayBuffer());
      return new Response(
        run("openssl", words(`${RESPOND} ${DELEGATE} -reqin - -respout -`), { input }).stdout,
      );
    },
  );
  const host = `127.0.0.1:${server.addr.port}`;
  const ask = `ocsp ${GOOD} -serial 17 -CAfile ec.crt`;
  for (
    const flags of [
      `-url http://${host}/ocsp`,
      `-host ${host} -path ocsp -header Host=a.test`,
      `-url http://localhost/ocsp -proxy ${host}`,
    ]
  ) {
    const { text, stderr } = await ours(`${ask} ${flags}`);
    assertMatch(text, /^good.crt: good\n.*\n17: revoked\n.*\n\tReason: keyCompromise\n/);
    assertEquals(stderr, "Response verify OK\n");
  }
  assertEquals(
    seen,
    [host, "a.test", "localhost"].map((name) => `${name} application/ocsp-request`),
  );
  await refused(`${ask} -url http://${host}/missing`, "status is 404");
  await refused(`${ask} -url http://${host}/html`, "is HTML");
  await refused(`${ask} -url http://${host}/slow -timeout 1`, "no answer within 1 s").finally(
    release,
  );
});

for (const runtime of ["deno", "bun"]) {
  test(`ocsp serves openssl over HTTP on ${runtime}`, async () => {
    await setUp();
    using server = start(
      ...tinselProgram(
        words(`${RESPOND} ${DELEGATE} -port 0 -nrequest 5 -text -out log.txt`),
        runtime,
      ),
    );
    const [, host] = await server.waitFor(/ACCEPT (127\.0\.0\.1:\d+)/);
    const ask = `ocsp ${GOOD} -CAfile ec.crt -url http://${host} -no_proxy 127.0.0.1`;
    assertMatch(theirs(ask).text, /^good.crt: good/);
    assertStringIncludes(Deno.readTextFileSync("log.txt"), "Cert Status: good");
    const junk = await fetch(`http://${host}/`, { method: "POST", body: "junk" });
    assertEquals([...await junk.bytes()], [0x30, 3, 10, 1, 1]);
    const request = btoa(String.fromCharCode(...theirs(`ocsp ${GOOD} -reqout -`).stdout));
    const input = await (await fetch(`http://${host}/${encodeURIComponent(request)}`)).bytes();
    assertMatch(
      (await ours(`ocsp -respin - ${GOOD} -no_nonce -CAfile ec.crt`, { input })).text,
      /: good/,
    );
    write("index.txt", "damaged");
    assertEquals(run("openssl", words(ask)).text, "Responder Error: internalerror (2)\n");
    write("index.txt", "R\t350101000000Z\t250101000000Z\t10\tunknown\t/CN=good\n");
    assertMatch(run(...tinselProgram(words(ask), runtime)).text, /^good.crt: revoked/);
    assertEquals(await server.exited, 0);
  });
}

test("requests that overlap leave one response in -respout", async () => {
  await setUp();
  using server = start(
    ...tinselProgram(words(`${RESPOND} ${DELEGATE} -port 0 -nrequest 8 -respout last.der`)),
  );
  const [, host] = await server.waitFor(/ACCEPT (127\.0\.0\.1:\d+)/);
  const ask = async () => (await fetch(`http://${host}/`, { method: "POST", body: "x" })).bytes();
  const answers = await Promise.all(Array.from({ length: 8 }, ask));
  assertEquals([await server.exited, Deno.readFileSync("last.der")], [0, answers[0]]);
});
