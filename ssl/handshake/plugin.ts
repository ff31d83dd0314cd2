/** Hooks that add SRP and DTLS-SRTP to a TLS 1.2 handshake, and keep them out of other bundles. */
import { invalidOption } from "../error.ts";
import type { Extensions } from "../wire/extensions.ts";
import type { ClientKeyExchange, ServerKeyExchange } from "./key_exchange.ts";
import type { TlsMethod } from "../options.ts";
import type { SuiteDescription } from "../wire/suites.ts";
import type { TlsAgreement } from "../types.ts";

/** An extension to a handshake. Each handshake gets its own instance, so it may keep state. */
export interface Plugin {
  /** Unless `cipherSuites` says otherwise, these are the only suites. */
  readonly suites?: readonly SuiteDescription[];
  /** The key exchange of those suites, for the role that the plug-in serves. */
  readonly clientKeyExchange?: ClientKeyExchange;
  readonly serverKeyExchange?: ServerKeyExchange;
  /** Client: adds extensions to the ClientHello. */
  offer?(extensions: Extensions): void;
  /** Client: the extensions that the ServerHello may answer with. */
  readonly answers?: readonly { readonly type: number }[];
  /** Client: reads the extensions of the ServerHello. */
  accept?(answers: Extensions): void;
  /** Server: reads the extensions of the ClientHello, and adds to those of the ServerHello. */
  answer?(offered: Extensions, answers: Extensions): void;
  /** Properties to add to the agreement, once the peer's Finished has been verified. */
  facts?(): Partial<TlsAgreement>;
}

/** The internal form of the public `TlsMethod`. */
export interface Method extends TlsMethod {
  readonly role: "client" | "server";
  createPlugin(): Plugin;
}

export function pluginsOf(method: TlsMethod | undefined, role: Method["role"]): Plugin[] {
  if (method === undefined) return [];
  if ((method as Method | null)?.role !== role) invalidOption(`\`srp\` is not made for a ${role}`);
  return [(method as Method).createPlugin()];
}
