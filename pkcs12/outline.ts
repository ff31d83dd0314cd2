// What can be read of a file without its password. None of it is authenticated yet.
import type { AlgorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import { parseDerBlocks } from "../asn1/input.ts";
import { octetString } from "../asn1/primitives.ts";
import { readElement } from "../asn1/schema.ts";
import { encryptedData } from "../cms/content_info.ts";
import { ID_DATA, ID_ENCRYPTED_DATA, ID_ENVELOPED_DATA, ID_SIGNED_DATA } from "../cms/oids.ts";
import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { encryptedPrivateKeyInfo } from "../evp/keyfile/key_encryption.ts";
import { sourceOf } from "../evp/keyfile/parse_key.ts";
import { decodePasswordEncryption, type PasswordEncryption } from "../evp/keyfile/pbe.ts";
import type { AlgorithmSource } from "../evp/lookup.ts";
import { decryptionCost, type Pkcs12Budget, pkcs12Budget } from "./budget.ts";
import { NESTED_BAG, SHROUDED_KEY_BAG } from "./oids.ts";
import {
  authenticatedSafeSchema,
  type ContentInfo,
  type MacData,
  pfxSchema,
  type SafeBag,
  safeContentsSchema,
} from "./schemas.ts";
import type { ParsePkcs12Options, Pkcs12Limits } from "./types.ts";

/** Something encrypted under the password. */
export interface Sealed {
  readonly identifier: AlgorithmIdentifier;
  readonly encryption: PasswordEncryption;
  readonly ciphertext: Uint8Array;
}

/** A bag whose value is still encoded. A shrouded key bag also has `sealed`. */
export interface StoredBag extends SafeBag {
  readonly sealed?: Sealed;
}

/** One of a file's containers. If it is `sealed`, its bags are not known yet. */
export interface StoredSafe {
  readonly sealed?: Sealed;
  readonly bags: readonly StoredBag[];
}

function unsupportedContent(type: string): CryptoError {
  const cause = type === ID_SIGNED_DATA || type === ID_ENVELOPED_DATA
    ? "is protected by a public key, and only passwords are supported"
    : `has content of the unknown type ${type}`;
  return new CryptoError("UNSUPPORTED_OPERATION", `The PKCS#12 file ${cause}`);
}

/**
 * The structure of a file. Each derivation counts against the limits as soon as it is parsed, so an
 * excessive file is rejected before any derivation runs.
 */
export class Pkcs12Outline {
  readonly source: AlgorithmSource;
  readonly limits: Pkcs12Limits | undefined;
  readonly work: Pkcs12Budget;
  readonly macData: MacData | undefined;
  /** The bytes that the MAC covers. */
  readonly content: Uint8Array;
  readonly safes: readonly StoredSafe[];
  readonly #buffers: Uint8Array[];

  constructor(input: Input, options: Pick<ParsePkcs12Options, "algorithms" | "limits">) {
    const limits = this.limits = options.limits;
    this.source = sourceOf(options);
    this.work = pkcs12Budget(limits);
    this.#buffers = parseDerBlocks(input, ["PKCS#12 file"], options).map(({ der }) => der);
    try {
      if (this.#buffers.length > 1) {
        throw new CryptoError("TRAILING_DATA", "Another structure follows the PKCS#12 file");
      }
      const { authSafe, macData } = pfxSchema.decode(this.#buffers[0], { limits });
      this.macData = macData;
      this.content = this.#readData(authSafe);
      const safes = authenticatedSafeSchema.decode(this.content, { limits });
      this.safes = Array.from(safes, (safe) => this.#readSafe(safe));
    } catch (error) {
      this.wipe();
      throw error;
    }
  }

  /** The bags of a SafeContents, nested ones included. Its bytes are wiped with the outline. */
  readBags(contents: Uint8Array): StoredBag[] {
    this.#buffers.push(contents);
    return [...this.#flatten(safeContentsSchema.decode(contents, { limits: this.limits }))];
  }

  /** Wipes the file's bytes, which may include an unencrypted key. */
  wipe(): void {
    for (const buffer of this.#buffers) buffer.fill(0);
  }

  #readData({ contentType, content }: ContentInfo): Uint8Array {
    if (contentType !== ID_DATA) throw unsupportedContent(contentType);
    if (!content) throw new CryptoError("INVALID_ENCODING", "The PKCS#12 file lacks its content");
    const data = readElement(octetString, content);
    this.#buffers.push(data);
    return data;
  }

  #readSafe(safe: ContentInfo): StoredSafe {
    this.work.spend("maxBags");
    if (!safe.content) return { bags: [] };
    if (safe.contentType !== ID_ENCRYPTED_DATA) {
      return { bags: this.readBags(this.#readData(safe)) };
    }
    const { contentType, cipherAlgorithm, content } = readElement(encryptedData, safe.content);
    if (contentType !== ID_DATA) throw unsupportedContent(contentType);
    return { sealed: content && this.#sealed(cipherAlgorithm, content), bags: [] };
  }

  #sealed(identifier: AlgorithmIdentifier, ciphertext: Uint8Array): Sealed {
    const encryption = decodePasswordEncryption(identifier, this.source, this.limits);
    this.work.spend("maxTotalIterations", decryptionCost(encryption));
    return { identifier, encryption, ciphertext };
  }

  *#flatten(bags: Iterable<SafeBag>): Generator<StoredBag, void> {
    for (const bag of bags) {
      this.work.spend("maxBags");
      if (bag.oid === NESTED_BAG) {
        yield* this.#flatten(readElement(safeContentsSchema, bag.value));
      } else if (bag.oid === SHROUDED_KEY_BAG) {
        const { identifier, ciphertext } = readElement(encryptedPrivateKeyInfo, bag.value);
        yield { ...bag, sealed: this.#sealed(identifier, ciphertext) };
      } else yield bag;
    }
  }
}
