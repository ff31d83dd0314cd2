import { byteLength } from "../bn/bytes.ts";
import { type Input, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { requireKnownOptions } from "../core/options.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { hkdf } from "../evp/kdf/hkdf.ts";
import type { SrpUser } from "./file.ts";
import { type SrpGroup, srpGroup, type SrpGroupInput, toSrpGroup } from "./groups.ts";
import {
  copyVerifier,
  requireUsername,
  SALT_LENGTH,
  type SrpVerifier,
  withoutLeadingZero,
} from "./verifier.ts";

/** The options of {@linkcode SrpUserStore}. */
export interface SrpUserStoreOptions {
  /**
   * A secret of at least 16 bytes. With it, an unknown name gets a stable fake verifier that
   * matches no password, which prevents user enumeration.
   */
  readonly seed?: Input;
  /** The group of fake verifiers. Default: the group of the first user added, or 8192. */
  readonly group?: SrpGroupInput;
}

const MIN_SEED_LENGTH = 16;

/**
 * A server's users, by their names.
 *
 * @example
 * ```ts
 * import { createSrpVerifier, randomBytes, SrpUserStore } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const alice = createSrpVerifier({ username: "alice", password: "correct horse", group: 2048 });
 * const users = new SrpUserStore([alice], { seed: randomBytes(32) });
 * assertEquals(users.find("alice"), alice);
 * assertEquals(users.find("nobody"), users.find("nobody"));
 * ```
 */
export class SrpUserStore {
  readonly #users = new Map<string, SrpVerifier>();
  readonly #seed: Uint8Array | undefined;
  #group: SrpGroup | undefined;

  /** Starts with some users, such as those of `parseSrpFile`. */
  constructor(users: readonly SrpUser[] = [], options: SrpUserStoreOptions = {}) {
    const { seed, group } = requireKnownOptions(options, { seed: 1, group: 1 });
    this.#seed = seed === undefined ? undefined : toBytes(seed, "seed").slice();
    if (this.#seed && this.#seed.length < MIN_SEED_LENGTH) {
      const message = `The seed must have at least ${MIN_SEED_LENGTH} bytes`;
      throw new CryptoError("INVALID_KEY_LENGTH", message);
    }
    this.#group = group === undefined ? undefined : toSrpGroup(group);
    if (!Array.isArray(users)) {
      throw new CryptoError("INVALID_ARGUMENT", "The users must be an array. See parseSrpFile");
    }
    for (const user of users) this.add(user);
  }

  /** Adds a user, or replaces the user of that name. A revoked user is treated as unknown. */
  add(user: SrpUser): void {
    const copy = copyVerifier(user);
    this.#group ??= copy.group;
    if (user.revoked) this.#users.delete(copy.username);
    else this.#users.set(copy.username, copy);
  }

  /** Removes a user, and returns whether the user existed. */
  delete(username: string): boolean {
    return this.#users.delete(username);
  }

  /**
   * Returns a user's verifier. For an unknown name, returns a fake one, or undefined without a
   * seed.
   */
  find(username: string): SrpVerifier | undefined {
    // The fake verifier is derived for every name, so that timing does not reveal which names
    // exist.
    const madeUp = this.#makeUp(requireUsername(username));
    const found = this.#users.get(username) ?? madeUp;
    return found && copyVerifier(found);
  }

  /** RFC 5054 §2.5.1.3. Every number below N is a power of g, so a random one is as good as any. */
  #makeUp(username: string): SrpVerifier | undefined {
    if (!this.#seed) return undefined;
    const group = this.#group ?? srpGroup();
    const bytes = hkdf(sha256, {
      key: this.#seed,
      salt: toBytes("Tinsel SRP unknown user 1"),
      info: toBytes(username),
      length: SALT_LENGTH + byteLength(group.prime) - 1,
    });
    const salt = withoutLeadingZero(bytes.subarray(0, SALT_LENGTH));
    return { username, group, salt, verifier: bytes.subarray(SALT_LENGTH) };
  }
}
