import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { bigIntToBytes, bytesToBigInt } from "../../bn/mod.ts";
import { blake2b, type Digest, sha1, sha256, sha384, sha512, shake256 } from "../../evp/mod.ts";
import {
  createSrpVerifier,
  findSrpGroup,
  srpGroup,
  startSrpClient,
  startSrpServer,
} from "../../srp/mod.ts";
import {
  assertThrowsCode,
  hex,
  readSharedText,
  reportVectors,
  runtime,
  test,
  testEachBackend,
} from "../harness.ts";
import { botanCases } from "../vectors.ts";

const ALICE = { username: "alice", password: "password123", group: 1024 };
const number = (text: string) => BigInt(`0x${text.replace(/^0x|\s/g, "")}`);
/** Makes an exponent come out as the given number. */
const fixed = (value: bigint) => ({
  generate: (length: number) => bigIntToBytes(value, { length }),
});

function run(values: Record<string, string>, digest?: Digest) {
  const group = findSrpGroup({ prime: number(values.N), generator: number(values.g) })!;
  const options = { username: values.I, password: values.P, group, digest };
  const user = createSrpVerifier({ ...options, salt: hex(values.s) });
  const client = () => startSrpClient({ ...options, random: fixed(number(values.a)) });
  const server = () => startSrpServer(user, { digest, random: fixed(number(values.b)) });
  const [ours, theirs] = [client(), server()];
  const actual = {
    v: user.verifier,
    A: ours.publicValue,
    B: theirs.publicValue,
    S: ours.deriveSecret(theirs),
  };
  for (const [name, bytes] of Object.entries(actual)) {
    assertEquals(bytesToBigInt(bytes), number(values[name]), `${name} in ${group.name}`);
  }
  assertEquals(theirs.deriveSecret(ours.publicValue), actual.S);
  return { client, server };
}

function digestNamed(name: string): Digest {
  const [, family, bits] = name.match(/^(.*)\((\d+)\)$/) ?? [];
  if (family) return (family === "BLAKE2b" ? blake2b : shake256).withLength(Number(bits) / 8);
  return [sha1, sha256, sha384, sha512].find((digest) => digest.name === name)!;
}

testEachBackend("Botan's vectors of SRP-6a", async (backend) => {
  const all = await botanCases("srp6a.vec", "S");
  const cases = all.filter(({ N }) => (backend === "wasm" && runtime === "deno") || N.length < 260);
  for (const values of cases) {
    // Botan writes its small generators in decimal.
    run({ ...values, g: BigInt(values.g).toString(16) }, digestNamed(values.Hash));
  }
  const why = "the larger groups run on Deno in wasm";
  reportVectors("botan/srp6a.vec", cases.length, all.length - cases.length, why);
});

async function appendix(letter: string, next: string): Promise<string> {
  const text = (await readSharedText("specs/rfc5054.txt")).replace(/^(Taylor|RFC 5054).*$/gm, "");
  return text.slice(
    text.lastIndexOf(`\nAppendix ${letter}.`),
    text.lastIndexOf(`\nAppendix ${next}.`),
  );
}

test("the seven groups are those of RFC 5054 Appendix A", async () => {
  const pattern =
    /(\d+)-bit Group\n.*?value(?: for the prime)? is:([\dA-F\s]+)The generator is: (\d+)/gs;
  const groups = [...(await appendix("A", "B")).matchAll(pattern)];
  assertEquals(groups.length, 7);
  for (const [, name, prime, generator] of groups) {
    const expected = { name, prime: number(prime), generator: BigInt(generator) };
    assertEquals(srpGroup(name), expected);
    assertEquals(findSrpGroup(expected), expected);
    assertEquals(findSrpGroup({ ...expected, generator: 3n }), undefined);
    assertEquals(findSrpGroup({ ...expected, prime: expected.prime - 2n }), undefined);
  }
  assertEquals(srpGroup().name, "8192");
  for (const name of ["512", "toString"]) {
    assertThrowsCode(() => srpGroup(name), "SRP_UNKNOWN_GROUP");
  }
});

test("RFC 5054 Appendix B, and the key and proofs that follow from it", async () => {
  const text = (await appendix("B", "C")).replace("<premaster secret>", "S");
  const fields = [...text.matchAll(/\b([svabABS]) =((?:\s+[\dA-F]{8})+)/g)];
  const values = Object.fromEntries(fields.map(([, name, value]) => [name, value]));
  const N = srpGroup(1024).prime.toString(16);
  const ends = run({ ...values, I: "alice", P: "password123", N, g: "2" });
  const server = ends.server();
  const response = ends.client().respond(server);
  const { key, proof } = server.confirm(response);
  assertEquals(key, hex("017eefa1cefc5c2e626e21598987f31e0f1b11bb"));
  assertEquals(response.proof, hex("3f3bc67169ea71302599cf1b0f5d408b7b65d347"));
  assertEquals(proof, hex("9cab3c575a11de37d3ac1421a9f009236a48eb55"));
  assertEquals(response.confirm(proof), key);
});

test("a wrong password or proof is refused, and there is no second try", () => {
  const user = createSrpVerifier(ALICE);
  const server = startSrpServer(user);
  const wrong = startSrpClient({ ...ALICE, password: "password124" }).respond(server);
  assertThrowsCode(() => server.confirm(wrong), "SRP_BAD_PROOF");
  const right = startSrpClient(ALICE).respond(server);
  assertThrowsCode(() => server.confirm(right), "DISPOSED");
  assertThrowsCode(() => right.confirm(right.proof), "SRP_BAD_PROOF");
  assertThrowsCode(() => right.confirm(right.proof), "DISPOSED");
  assertThrowsCode(() => wrong.confirm(new Uint8Array(0)), "SRP_BAD_PROOF");
  const unproven = { publicValue: right.publicValue } as never;
  assertThrowsCode(() => startSrpServer(user).confirm(unproven), "INVALID_ARGUMENT");
  assertThrowsCode(() => startSrpServer({ ...user, revoked: true }), "SRP_UNKNOWN_USER");
  const client = startSrpClient(ALICE);
  client[Symbol.dispose]();
  assertThrowsCode(() => client.respond(server), "DISPOSED");
});

test("a public value that is 0 modulo N, or not below N, is refused at both ends", () => {
  const user = createSrpVerifier(ALICE);
  const { prime } = user.group;
  const values = [0n, prime, 2n * prime, prime + 1n].map((value) => bigIntToBytes(value));
  for (const publicValue of [...values, new Uint8Array(0), new Uint8Array(128)]) {
    const code = "SRP_INVALID_PUBLIC_VALUE";
    assertThrowsCode(() => startSrpServer(user).deriveSecret(publicValue), code);
    assertThrowsCode(() => startSrpClient(ALICE).respond({ salt: user.salt, publicValue }), code);
  }
});

test("a scrambler of zero is refused", () => {
  const digest = new Proxy(sha1, { apply: () => new Uint8Array(20) });
  const server = startSrpServer(createSrpVerifier(ALICE), { digest });
  assertThrowsCode(() => server.deriveSecret(Uint8Array.of(2)), "SRP_INVALID_PUBLIC_VALUE");
});

test("salts are random and never start with zero, and bad arguments are named", () => {
  assertNotEquals(createSrpVerifier(ALICE).salt, createSrpVerifier(ALICE).salt);
  assert(createSrpVerifier({ ...ALICE, random: fixed(0n) }).salt[0] !== 0);
  const group = srpGroup(1024);
  const mistakes = [
    { username: "" },
    { username: "é".repeat(128) },
    { username: "\ud800" },
    { password: undefined },
    { salt: new Uint8Array(256) },
    { digest: "sha256" },
    { group: null },
    { group: { ...group, generator: 1n } },
    { group: { ...group, prime: 23n } },
    { group: { ...group, prime: group.prime + 1n } },
  ];
  for (const mistake of mistakes) {
    assertThrowsCode(
      () => createSrpVerifier({ ...ALICE, ...mistake } as never),
      "INVALID_ARGUMENT",
    );
  }
  for (const value of [0n, 1n, group.prime - 1n, group.prime]) {
    const user = { ...createSrpVerifier(ALICE), verifier: bigIntToBytes(value) };
    assertThrowsCode(() => startSrpServer(user), "SRP_INVALID_VERIFIER");
  }
  // Leading zeros may be missing or surplus.
  const random = { generate: (length: number) => new Uint8Array(length).fill(7) };
  const [short, long] = [1, 2000].map((length) => {
    const user = { ...createSrpVerifier(ALICE), verifier: bigIntToBytes(2n, { length }) };
    return startSrpServer(user, { random }).publicValue;
  });
  assertEquals(short, long);
});
