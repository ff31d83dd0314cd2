/** The client and the server of one SRP-6a exchange. */
import { trimZeros } from "../bn/magnitude.ts";
import { type Binary, type Bytes, timingSafeEqual, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { refuseLostOptions, requireOptions } from "../core/options.ts";
import { randomBytes } from "../core/random.ts";
import { disposedError } from "../core/secret.ts";
import { SrpField } from "./field.ts";
import type { SrpUser } from "./file.ts";
import { type SrpGroup, type SrpGroupInput, toSrpGroup } from "./groups.ts";
import {
  copySalt,
  copyVerifier,
  requireUsername,
  SRP_OPTION_NAMES,
  type SrpCredentials,
  type SrpOptions,
} from "./verifier.ts";

/** The options of {@linkcode startSrpClient}. */
export interface SrpClientOptions extends SrpCredentials, SrpOptions {
  /** The verifier's group. Check a server's N and g with `findSrpGroup` first. Default: 8192. */
  readonly group?: SrpGroupInput;
}

/** What a server sends to a client. */
export interface SrpChallenge {
  /** The user's salt. */
  readonly salt: Binary;
  /** B. */
  readonly publicValue: Binary;
}

/** What a client sends back. */
export interface SrpResponse {
  /** A. */
  readonly publicValue: Binary;
  /** M1, which shows that the client knows the password. */
  readonly proof: Binary;
}

/** A client that has answered, and awaits the server's proof. */
export interface SrpClientResponse extends SrpResponse {
  /** A. */
  readonly publicValue: Bytes;
  /** M1. */
  readonly proof: Bytes;
  /** Checks M2, and returns the session key. Throws `SRP_BAD_PROOF`. */
  confirm(serverProof: Binary): Bytes;
}

/** The client of one exchange. Call either `respond` or `deriveSecret`, once. */
export interface SrpClient extends Disposable {
  /** A. */
  readonly publicValue: Bytes;
  /** Answers the server with a proof. */
  respond(challenge: SrpChallenge): SrpClientResponse;
  /**
   * Returns the premaster secret S, for a protocol with its own proofs. A wrong password gives a
   * different value, not an error.
   */
  deriveSecret(challenge: SrpChallenge): Bytes;
}

/** The server's result after it has verified the client's proof. */
export interface SrpConfirmation {
  /** M2, for the client. */
  readonly proof: Bytes;
  /** The session key. */
  readonly key: Bytes;
}

/** The server of one exchange. It is single-use, so each password guess needs a new exchange. */
export interface SrpServer extends SrpChallenge, Disposable {
  /** The group of the user's verifier. */
  readonly group: SrpGroup;
  /** The user's salt. */
  readonly salt: Bytes;
  /** B. */
  readonly publicValue: Bytes;
  /** Checks the client's proof. Throws `SRP_BAD_PROOF` if the password is wrong. */
  confirm(response: SrpResponse): SrpConfirmation;
  /**
   * Returns the premaster secret S, for a protocol with its own proofs. It does not check the
   * password.
   */
  deriveSecret(clientPublicValue: Binary): Bytes;
}

/** RFC 5054 §3.1 asks for 256 bits. The larger groups need more to keep their strength. */
function randomExponent({ prime }: SrpGroup, options: SrpOptions): Bytes {
  return randomBytes(prime >> 3072n === 0n ? 32 : 50, options);
}

/** Secrets that are wiped after their first use, whether that succeeds or not. */
function singleUse(secrets: Uint8Array[]): { use<T>(run: () => T): T; dispose(): void } {
  let isSpent = false;
  function dispose(): void {
    isSpent = true;
    for (const secret of secrets) secret.fill(0);
  }
  function use<T>(run: () => T): T {
    if (isSpent) throw disposedError("SRP exchange");
    try {
      return run();
    } finally {
      dispose();
    }
  }
  return { use, dispose };
}

function requireProof(given: Binary, expected: Uint8Array, cause: string): void {
  if (!timingSafeEqual(given, expected)) throw new CryptoError("SRP_BAD_PROOF", cause);
}

/**
 * Starts SRP-6a as the client, which knows the password.
 *
 * @example
 * ```ts
 * import { createSrpVerifier, startSrpClient, startSrpServer } from "@tinsel/crypto/srp";
 * import { assertEquals } from "@std/assert";
 *
 * const alice = { username: "alice", password: "correct horse", group: 2048 };
 * const server = startSrpServer(createSrpVerifier(alice));
 * const response = startSrpClient(alice).respond(server);
 * const { proof, key } = server.confirm(response);
 * assertEquals(response.confirm(proof), key);
 * ```
 */
export function startSrpClient(options: SrpClientOptions): SrpClient {
  refuseLostOptions(options, SRP_OPTION_NAMES);
  const username = requireUsername(requireOptions(options).username);
  const group = toSrpGroup(options.group);
  const field = new SrpField(group, options.digest);
  const credentials = field.credentialHash(username, toBytes(options.password, "password"));
  const a = randomExponent(group, options);
  const A = field.generate(a);
  const { use, dispose } = singleUse([a, credentials]);
  const agree = (challenge: SrpChallenge): { salt: Uint8Array; B: Uint8Array; S: Uint8Array } =>
    use(() => {
      const salt = copySalt(challenge?.salt);
      const B = field.peerValue(challenge.publicValue);
      const x = field.hash(salt, credentials);
      const S = trimZeros(field.clientSecret(A, B, a, x));
      x.fill(0);
      return { salt, B, S };
    });
  function respond(challenge: SrpChallenge): SrpClientResponse {
    const { salt, B, S } = agree(challenge);
    const { key, clientProof, serverProof } = field.evidence({ username, salt }, [A, B, S]);
    S.fill(0);
    const confirmation = singleUse([key]);
    const confirm = (proof: Binary): Bytes =>
      confirmation.use(() => {
        requireProof(proof, serverProof, "The server does not have this user's verifier");
        return key.slice();
      });
    return { publicValue: trimZeros(A).slice(), proof: clientProof, confirm };
  }
  return {
    publicValue: trimZeros(A).slice(),
    respond,
    deriveSecret: (challenge) => agree(challenge).S as Bytes,
    [Symbol.dispose]: dispose,
  };
}

/** Starts SRP-6a as the server, which has the verifier. See {@linkcode startSrpClient}. */
export function startSrpServer(user: SrpUser, options: SrpOptions = {}): SrpServer {
  refuseLostOptions(options, SRP_OPTION_NAMES);
  const { username, group, salt, verifier: v } = copyVerifier(user);
  if (user.revoked) throw new CryptoError("SRP_UNKNOWN_USER", "The user has been revoked");
  const field = new SrpField(group, requireOptions(options).digest);
  const b = randomExponent(group, options);
  const B = field.serverValue(v, b);
  const { use, dispose } = singleUse([b, v]);
  const agree = (publicValue: Binary): { A: Uint8Array; S: Uint8Array } =>
    use(() => {
      const A = field.peerValue(publicValue);
      return { A, S: trimZeros(field.serverSecret(A, B, b, v)) };
    });
  function confirm(response: SrpResponse): SrpConfirmation {
    const { A, S } = agree(response?.publicValue);
    const { key, clientProof, serverProof } = field.evidence({ username, salt }, [A, B, S]);
    S.fill(0);
    requireProof(response.proof, clientProof, "The user name or the password is wrong");
    return { proof: serverProof, key };
  }
  return {
    group,
    salt: salt.slice(),
    publicValue: trimZeros(B).slice(),
    confirm,
    deriveSecret: (publicValue) => agree(publicValue).S as Bytes,
    [Symbol.dispose]: dispose,
  };
}
