import { bigIntToBytes } from "../../bn/bytes.ts";
import { Builder } from "../../core/builder.ts";
import { tryDecodeUtf8 } from "../../core/text.ts";
import { startSrpServer } from "../../srp/exchange.ts";
import type { SrpUser } from "../../srp/file.ts";
import type { SrpUserStore } from "../../srp/user_store.ts";
import { fail, invalidOption } from "../error.ts";
import type { KeyExchangeSettings, ServerShare } from "../handshake/key_exchange.ts";
import type { Method, Plugin } from "../handshake/plugin.ts";
import { srpSuites, srpUsername, withPeerValue } from "../handshake/srp_suites.ts";
import { ask, type Step } from "../handshake/state.ts";
import type { TlsMethod } from "../options.ts";
import { decode, nonEmpty } from "../wire/codec.ts";
import { getExtension } from "../wire/extensions.ts";
import type { ClientHello } from "../wire/messages.ts";

/** Looks up a user by the name that the client sent. Returns undefined for an unknown user. */
export type SrpUserLookup = (
  username: string,
) => SrpUser | undefined | Promise<SrpUser | undefined>;

/** RFC 5054 §2.5.1.2 and §2.5.1.3. */
function* findUser(hello: ClientHello, lookUp: SrpUserLookup): Step<SrpUser> {
  const claimed = getExtension(hello.extensions, srpUsername);
  const username = claimed && tryDecodeUtf8(claimed);
  const user = username ? yield* ask("look up", () => lookUp(username)) : undefined;
  if (user && !user.revoked) return user;
  const cause = claimed ? "The client's SRP user is unknown" : "The client named no SRP user";
  fail("SRP_UNKNOWN_USER", "unknown_psk_identity", cause);
}

function serverPlugin(lookUp: SrpUserLookup): Plugin {
  let keyedFor: string | undefined;
  function* start(
    hello: ClientHello,
    { options: { random } }: KeyExchangeSettings,
  ): Step<ServerShare> {
    const user = yield* findUser(hello, lookUp);
    const server = startSrpServer(user, { random });
    const { username } = user;
    const { prime, generator } = server.group;
    const parameters = new Builder()
      .opaque(2, bigIntToBytes(prime)).opaque(2, bigIntToBytes(generator))
      .opaque(1, server.salt).opaque(2, server.publicValue)
      .finish();
    function finish(message: Uint8Array): Uint8Array {
      const publicValue = decode(message, "ClientKeyExchange", (reader) => nonEmpty(reader, 2));
      const secret = withPeerValue(() => server.deriveSecret(publicValue));
      keyedFor = username;
      return secret;
    }
    return { parameters, finish };
  }
  return {
    suites: srpSuites(),
    serverKeyExchange: { prepare: (hello, config) => () => start(hello, config) },
    facts: () => ({ srpUsername: keyedFor }),
  };
}

/**
 * Creates the `srp` option of a server, which then accepts only clients with a valid password and
 * reports the user as `srpUsername`. If `cipherSuites` also lists other suites, clients can connect
 * without a password.
 *
 * A wrong password fails the handshake with `BAD_RECORD_MAC`. Rate-limit such failures.
 */
export function tlsSrpServer(users: SrpUserStore | SrpUserLookup): TlsMethod {
  if (typeof users !== "function" && (typeof users?.find !== "function" || Array.isArray(users))) {
    invalidOption("The SRP users must be an SrpUserStore or a function");
  }
  const lookUp: SrpUserLookup = typeof users === "function" ? users : (name) => users.find(name);
  const method: Method = {
    method: "SRP",
    role: "server",
    createPlugin: () => serverPlugin(lookUp),
  };
  return method;
}
