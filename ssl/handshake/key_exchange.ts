/** The ways in which TLS 1.2 agrees on a premaster secret. */
import type { Reader } from "../../core/reader.ts";
import type { DhGroup } from "../../evp/ffc/dh_groups.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import type { TlsOptions } from "../options.ts";
import type { Group, GroupDescription } from "../wire/groups.ts";
import type { ClientHello } from "../wire/messages.ts";
import type { Step } from "./state.ts";

/** A group for DHE. */
export type FiniteField = Pick<DhGroup, "name" | "p" | "g">;

/** The part of the configuration that a key exchange needs. */
export interface KeyExchangeSettings {
  readonly options: TlsOptions;
  readonly algorithms: AlgorithmSource;
  readonly groups: readonly Group[];
  readonly securityLevel: number;
  /** The group of `s_server -dhparam`, in place of those of RFC 7919. No option sets it. */
  readonly dhGroup?: FiniteField;
}

export type NamedGroup = Pick<GroupDescription, "code" | "name">;

export interface ClientShare {
  /** The body of the ClientKeyExchange. */
  readonly message: Uint8Array;
  /** The premaster secret, which the handshake wipes. */
  readonly secret: Uint8Array;
  readonly group?: NamedGroup;
}

export interface ClientKeyExchange {
  /** Whether the server sends a ServerKeyExchange. If not, `read` gets an empty reader. */
  readonly hasParameters: boolean;
  /**
   * Reads the server's parameters, and leaves the signature that follows them. The function that
   * it returns computes with them, and is called only after that signature has been verified.
   */
  read(
    parameters: Reader,
    config: KeyExchangeSettings,
  ): (serverKey: PublicKey | undefined) => ClientShare;
}

export interface ServerShare {
  /** The ServerKeyExchange up to its signature. */
  readonly parameters: Uint8Array;
  readonly group?: NamedGroup;
  /** Takes the body of the ClientKeyExchange, and returns the premaster secret. */
  finish(message: Uint8Array): Uint8Array;
}

export interface ServerKeyExchange {
  /** Returns a function that starts the exchange, or undefined if the ClientHello rules it out. */
  prepare(
    hello: ClientHello,
    config: KeyExchangeSettings,
  ): (() => ServerShare | Step<ServerShare>) | undefined;
}

/** The minimum size of a finite field group, in bits, at each security level. */
export const MIN_FIELD_BITS: readonly number[] = [512, 1024, 2048, 3072, 7680, 15360];

/** RFC 8422 §5.4: named_curve, the only curve type that is not deprecated. */
export const NAMED_CURVE = 3;
