import { assert, assertEquals, assertNotEquals } from "@std/assert";
import {
  createSrpVerifier,
  decodeSrpBase64,
  encodeSrpBase64,
  encodeSrpFile,
  parseSrpFile,
  srpGroup,
  SrpUserStore,
  startSrpClient,
  startSrpServer,
} from "../../srp/mod.ts";
import { assertThrowsCode, hex, savedForms, test } from "../harness.ts";

/** From `openssl srp -add -gn 1024 -passout pass:secret bob`. */
const BOB = "V\tANJhf2aXxo/j/dC3WMU5RvLoWsyr/PiuTMfnXc8kbcBVQGhHw/sKMgRgyXaTGGXWl1tzosxIuq5A157zM" +
  "nNBQv2mCKnr2ONSUA0r1ebGUGOiKwuTOE7rT8g3mieVo1F.oWFXt7vTPxYUuoa00FFa6LWOBNhiw7DpEP4q8R5ZFmx\t" +
  "13tRTlv.sQJaCa8BcENKeqQlTVx\tbob\t1024\t\n";
const SEED = "a seed of sixteen bytes or more";
const userNamed = (username: string) =>
  createSrpVerifier({ username, password: "pw", group: 1024 });

test("SRP's base 64 is that of a number", () => {
  for (const [bytes, text] of [["01", "01"], ["ff", "3/"], ["0100", "040"], ["fffffe", "///."]]) {
    assertEquals(encodeSrpBase64(hex(bytes)), text);
    assertEquals(decodeSrpBase64(text), hex(bytes));
  }
  assertEquals(decodeSrpBase64("10000"), hex("01000000"));
  for (const text of ["", "a+b", "ab=="]) {
    assertThrowsCode(() => decodeSrpBase64(text), "INVALID_ENCODING");
  }
});

test("a line of OpenSSL's holds the verifier of its password, and is written back the same", () => {
  const [bob] = parseSrpFile(BOB);
  assertEquals(createSrpVerifier({ ...bob, password: "secret" }).verifier, bob.verifier);
  assertEquals(encodeSrpFile([bob]), BOB);
  assertEquals(parseSrpFile(BOB.replace("V", "v"))[0].revoked, true);
});

test("a file reads the same however it was saved", () => {
  const group = { ...srpGroup(1024), name: "own", generator: 6n };
  const users = [
    { ...userNamed("zoë\tx"), revoked: false, info: "a\\b\tc" },
    { ...createSrpVerifier({ username: "#", password: "pw", group }), revoked: true, info: "" },
  ];
  const text = `# Our users\n${encodeSrpFile(users)}`;
  assertEquals(parseSrpFile(text), users);
  for (const [form, bytes] of savedForms(text)) assertEquals(parseSrpFile(bytes), users, form);
  assertEquals(parseSrpFile(""), []);
});

test("a damaged file is refused with its line", () => {
  const group = `I\t${encodeSrpBase64(new Uint8Array(128).fill(255))}\t02\town\t\t\n`;
  const damaged = [
    BOB.replaceAll("\t", "  "),
    BOB.replace("V", "X"),
    BOB.replace("1024", "1000"),
    BOB.replace("ANJ", "A+J"),
    BOB.replace("ANJ", "zzzzANJ"),
    BOB.replace(/\t\S+/, "\t0"),
    BOB.replace("\t\n", "\ta\tb\n"),
    BOB.slice(0, 100),
    "I\t17\t02\tsmall\n",
    "I\n",
  ];
  for (
    const text of [
      ...damaged.map((line) => `\n${line}`),
      BOB + BOB.replace("V", "R"),
      group + group,
    ]
  ) {
    const { message } = assertThrowsCode(() => parseSrpFile(text), "SRP_INVALID_FILE", text);
    assert(message.includes("line 2 "), message);
  }
});

test("what the format cannot hold is not written", () => {
  const user = userNamed("alice");
  const lists = [
    [{ ...user, username: `alice\n${BOB}` }],
    [{ ...user, username: "alice\\" }],
    [{ ...user, info: "a\rb" }],
    [{ ...user, salt: hex("0001") }],
    [{ ...user, group: { ...user.group, name: "" } }],
    [user, user],
    [user, { ...user, username: "bob", group: { ...user.group, generator: 6n } }],
  ];
  for (const users of lists) assertThrowsCode(() => encodeSrpFile(users), "INVALID_ARGUMENT");
});

test("a store finds its users, and not revoked or deleted ones", () => {
  const [alice, bob] = ["alice", "bob"].map(userNamed);
  const store = new SrpUserStore([alice, bob]);
  store.find("alice")!.verifier.fill(0);
  assertEquals(store.find("alice"), alice);
  store.add({ ...alice, revoked: true });
  assertEquals([store.delete("bob"), store.delete("bob")], [true, false]);
  assertEquals(["alice", "bob", "carol"].map((name) => store.find(name)), [
    undefined,
    undefined,
    undefined,
  ]);
  assertEquals(JSON.stringify(store), "{}");
  assertThrowsCode(() => new SrpUserStore([], { seed: "short" }), "INVALID_KEY_LENGTH");
  assertThrowsCode(() => new SrpUserStore(BOB as never), "INVALID_ARGUMENT");
});

test("an unknown user gets a stable answer that looks like a real one", () => {
  const alice = userNamed("alice");
  const find = (name: string, seed = SEED) => new SrpUserStore([alice], { seed }).find(name)!;
  const nobody = find("nobody");
  assertEquals(find("alice"), alice);
  assertEquals(find("nobody"), nobody);
  assertEquals([nobody.group, nobody.salt.length], [alice.group, alice.salt.length]);
  assertNotEquals(find("somebody").salt, nobody.salt);
  assertNotEquals(find("nobody", `${SEED}!`).salt, nobody.salt);
  assertEquals(
    new SrpUserStore([alice], { seed: SEED, group: 2048 }).find("x")!.group.name,
    "2048",
  );
  const server = startSrpServer(nobody);
  const response = startSrpClient({ username: "nobody", password: "", group: 1024 }).respond(
    server,
  );
  assertThrowsCode(() => server.confirm(response), "SRP_BAD_PROOF");
});

test("a note that ends in a tab reads back as it was written", () => {
  const user = userNamed("bob");
  for (const info of ["a\t", "\t", "a\t\t", "a\\\t"]) {
    assertEquals(parseSrpFile(encodeSrpFile([{ ...user, info }]))[0].info, info);
  }
});
