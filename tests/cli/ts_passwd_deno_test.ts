// `ts` and `passwd` beside `openssl`.
import { assertEquals, assertMatch } from "@std/assert";
import { test } from "../harness.ts";
import { enterInputs, ours, refused, same, theirs, write } from "./pki.ts";

const CONFIG = `oid_section = oids
[oids]
first = 1.2.3.4.1
second = 1.2.3.4.2
[tsa]
default_tsa = own
[own]
serial = serial
signer_cert = tsa.crt
signer_key = rsa.key
signer_digest = sha256
certs = ec.crt
default_policy = first
other_policies = second
digests = sha256, sha512
accuracy = secs:1, millisecs:500
ordering = yes
tsa_name = yes
`;

async function enterAuthority() {
  enterInputs();
  write("tsa.cnf", CONFIG);
  write("usage", "extendedKeyUsage = critical, timeStamping");
  await ours("x509 -req -in v1.csr -CA ec.crt -CAkey ec.key -extfile usage -out tsa.crt");
}

test("ts asks, answers and verifies with openssl in every role", async () => {
  await enterAuthority();
  const hash = theirs("sha512 -r message.txt").text.slice(0, 128);
  await same("ts -query -data message.txt -no_nonce -text");
  await same(
    `ts -query -config tsa.cnf -sha512 -digest ${hash} -cert -no_nonce -tspolicy second -text`,
  );
  for (const [at, [client, authority]] of [[ours, theirs], [theirs, ours]].entries()) {
    await client("ts -query -data message.txt -sha512 -cert -tspolicy 1.2.3.4.2 -out query");
    await authority("ts -reply -config tsa.cnf -queryfile query -out reply");
    await client("ts -reply -in reply -token_out -out token");
    for (
      const rest of [
        "-query -in query",
        "-reply -in reply",
        "-reply -token_in -in token -token_out",
      ]
    ) {
      await same(`ts -config tsa.cnf ${rest} -text`);
    }
    assertMatch(
      theirs("ts -reply -in reply -text").text,
      new RegExp(
        `OID: 1.2.3.4.2\n[^]*number: 0x0${
          at + 1
        }\n[^]*0x01F4 millis.*\nOrdering: yes\n.*\nTSA: DirName:/CN=v1`,
      ),
    );
    for (const subject of ["-queryfile query", "-data message.txt", `-digest ${hash}`]) {
      await same(`ts -verify -in reply -CAfile ec.crt ${subject}`);
    }
    await same("ts -verify -token_in -in token -CAfile ec.crt -data message.txt");
    await same("ts -verify -in reply -CAfile ec.crt -data tsa.cnf", { status: 1 });
    await same("ts -verify -in reply -CAfile p521.crt -data message.txt", { status: 1 });
  }
});

test("ts refuses what the authority does not offer, and needs the signer's certificate", async () => {
  await enterAuthority();
  const answer = "ts -reply -config tsa.cnf -queryfile query -out reply";
  await ours("ts -query -data message.txt -out query");
  await ours(answer);
  await same("ts -verify -in reply -CAfile ec.crt -queryfile query", { status: 1 });
  await same("ts -verify -in reply -CAfile ec.crt -queryfile query -untrusted tsa.crt");
  const query = async (flags) =>
    (await ours(`ts -query -data message.txt -no_nonce ${flags}`)).stdout;
  const sequence = (...fields) => [0x30, fields.flat().length, ...fields.flat()];
  const sha256 = [6, 9, 96, 134, 72, 1, 101, 3, 4, 2, 1];
  const handMade = (parameters, length, rest = []) =>
    sequence(
      [2, 1, 1],
      sequence(sequence(sha256, parameters), [4, length], Array(length).fill(7)),
      rest,
    );
  for (
    const request of [
      await query("-sha384"),
      await query("-tspolicy 1.2.9"),
      [1, 2, 3],
      handMade([2, 1, 0], 32),
      handMade([], 31),
      ...[0, 2, 255].map((version) => handMade([], 32).with(4, version)),
      handMade([], 31).with(4, 2),
      sequence([2, 1, 2], [5, 0]),
    ]
  ) {
    Deno.writeFileSync("query", Uint8Array.from(request));
    assertMatch((await ours(answer)).stderr, /The request was rejected/);
    assertEquals([...Deno.readFileSync("reply")], [
      ...theirs(answer.replace(" -out reply", "")).stdout,
    ]);
    await same("ts -reply -in reply -text");
    await refused(`${answer} -token_out`, "has no token");
  }
  assertEquals(Deno.readTextFileSync("serial"), "01\n");
  const extension = sequence([6, 2, 42, 3], [4, 0]);
  Deno.writeFileSync("query", Uint8Array.from(handMade([], 32, [0xa0, 8, ...extension])));
  await same("ts -reply -config tsa.cnf -queryfile query -text");
  await refused("ts -verify -in reply -CAfile ec.crt -data message.txt", "TIME_STAMP_REFUSED");
  await refused("ts -verify -in reply -CAfile ec.crt", "one of -queryfile");
});

test("passwd gives openssl's hashes", async () => {
  for (
    const rest of [
      "-salt abc word",
      "-1 -salt longerthaneight wörd other",
      "-apr1 -salt abc -table word",
      "-5 -salt longerthansixteenletters -table -reverse word",
      "-6 -salt rounds=10$abc word",
      "-6 -salt abc -stdin",
    ]
  ) await same(`passwd ${rest}`, { input: `one\n${"x".repeat(300)}\nthree` });
  const { text } = await ours("passwd -6", { typed: ["word", "word"] });
  assertEquals(theirs(`passwd -6 -salt ${text.split("$")[2]} word`).text, text);
  await refused("passwd -5 -6 word", "one algorithm");
  await refused("passwd -stdin word", "as arguments");
});
