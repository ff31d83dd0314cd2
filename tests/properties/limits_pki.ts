// The limits of keys, derivations and X.509.
import * as lib from "../../mod.ts";
import * as make from "./inputs.ts";
import { numbered } from "./inputs.ts";
import { limit, MiB, stopAtOnce } from "./limit.ts";

const password = "password";
const odd = (bits: number) => 2n ** BigInt(bits - 1) + 1n;
const openKey = (file: Uint8Array, options: object) =>
  lib.parsePrivateKeyAsync(file, { ...options, ...stopAtOnce(), password });

export const keyLimits = () => [
  limit(
    ["Bits of an RSA, DSA or DH modulus", 16384, "maxModulusBits"],
    odd,
    (n, options) => lib.rsa.importPublicKey({ n, e: 65537n }, options),
  ),
  limit(
    ["Bits of an RSA public exponent, where the modulus has over 3,072", 64],
    odd,
    (e) => lib.rsa.importPublicKey({ n: odd(4096), e }),
    { code: "INVALID_KEY" },
  ),
  limit(
    ["Iterations that a file asks for", 10_000_000, "maxIterations"],
    (n) => make.encryptedKey(make.PBKDF2, n),
    openKey,
  ),
  limit(
    ["scrypt that a file asks for: memory times parallelism", 256 * MiB, "maxMemory"],
    (n) => make.encryptedKey(make.SCRYPT, 1024, 1, Math.round(n / 2 ** 17)),
    openKey,
    { margin: 0.02 },
  ),
  limit(
    ["Memory of scrypt and Argon2, called directly", 2048 * MiB, "maxMemory"],
    (n) => Math.ceil(n / 1024),
    (memoryKib, options) =>
      lib.argon2id({
        ...options,
        password,
        salt: new Uint8Array(8),
        length: 32,
        iterations: 1,
        parallelism: 1,
        memoryKib,
      }),
    { isCostly: true },
  ),
  limit(
    ["Output of a KDF or of SHAKE in one call", 1024 * MiB],
    (n) => n,
    (length) => lib.pbkdf2(lib.sha256, { password, salt: "salt", iterations: 1, length }),
    { isCostly: true, code: "INVALID_ARGUMENT" },
  ),
  limit(
    ["A JWK or SSH key file", 4 * MiB],
    (n) =>
      lib.exportPublicKey(lib.ed25519.generateKey().publicKey, { format: "openssh" }).padEnd(n),
    (text) => lib.parsePublicKey(text),
    { code: "WRONG_FILE_KIND" },
  ),
  limit(
    ["Bits of a DH group's q, where p has over 4,096 and is not 2q + 1", 1024],
    odd,
    (q) => lib.dhX942.importPublicKey(4n, { p: (q << 3100n) + 1n, q, g: 2n }),
  ),
  limit(
    ["Bits of an SRP group", 16384],
    (n) => ({ name: "own", prime: odd(n), generator: 2n }),
    (group) => new lib.SrpUserStore([], { group }),
    { code: "INVALID_ARGUMENT" },
  ),
  limit(["Bits of a number to test as a prime", 16384, "maxBits"], (n) => odd(n) + 1n, lib.isPrime),
];

/** A leaf with so many possible issuers, none of which signed it. */
async function impostors(count: number) {
  const { chain: [leaf], roots } = await make.chainWith(0, { authorityKeyIdentifier: null });
  const issuers = numbered(
    count,
    () => lib.createIdentity({ subject: roots[0].subject, ca: true }),
  );
  return { leaf, roots: (await Promise.all(issuers)).map(({ certificates }) => certificates[0]) };
}

/** A chain whose name constraints take so many comparisons. */
async function constrained(comparisons: number) {
  const names = (count: number, domain: string) => numbered(count, (i) => `${i}.${domain}`);
  const root = await lib.createIdentity({ subject: "CN=Root", ca: true });
  const extensions = { nameConstraints: { excluded: names(1000, "no.test") } };
  const ca = await lib.createIdentity({ subject: "CN=CA", ca: true, issuer: root, extensions });
  const altNames = names(Math.round(comparisons / 1000), "yes.test");
  const leaf = await lib.createIdentity({ subject: "CN=leaf", issuer: ca, altNames });
  return { chain: leaf.certificates, roots: root.certificates };
}

/** Validates with a CRL that `answer` serves in place of the network, and throws what stopped it. */
async function fetching(points: number, answer: (url: string) => Promise<Response>) {
  const crlDistributionPoints = numbered(points, (i) => ({ fullName: [`http://ca.test/${i}`] }));
  const { chain, roots } = await make.chainWith(0, { crlDistributionPoints });
  return { chain, roots, fetch: answer, revocation: "leaf" as const };
}

function zeros(length: number): Response {
  let left = length;
  return new Response(
    new ReadableStream({
      pull(controller) {
        controller.enqueue(new Uint8Array(Math.min(left, MiB)));
        if ((left -= MiB) <= 0) controller.close();
      },
    }),
  );
}

const verify = ({ chain, key: _, ...rest }, options: object) =>
  lib.verifyChain(chain, { ...rest, ...options });

export const x509Limits = () => [
  limit(
    ["Certificates between a leaf and its root", 32, "maxIntermediates"],
    make.chainWith,
    verify,
    { code: "CERT_CHAIN_TOO_LONG" },
  ),
  limit(
    ["Signatures checked in one validation", 100, "maxSignatures"],
    impostors,
    ({ leaf, roots }, options) => lib.verifyChain(leaf, { ...options, roots }),
  ),
  limit(
    ["Steps of path building, name constraints and policies", 1_000_000, "maxSteps"],
    constrained,
    verify,
    { margin: 0.05 },
  ),
  limit(
    ["Fetches in one validation", 10, "maxFetches"],
    (n) => fetching(n, () => Promise.resolve(zeros(1))),
    verify,
  ),
  limit(
    ["One fetched response", 32 * MiB, "maxFetchLength"],
    (n) => fetching(1, () => Promise.resolve(zeros(n))),
    verify,
    { says: "limits.maxFetchLength", code: "UNABLE_TO_GET_CRL" },
  ),
  limit(["Entries of a CRL", 2 ** 22, "maxItems"], make.crlWith, lib.parseCrl, { isCostly: true }),
  limit(
    ["Characters of a name as text", 65536],
    (n) => "1.2.3=".padEnd(n, "a"),
    (text) => lib.parseName(text),
    { code: "INVALID_NAME" },
  ),
];
