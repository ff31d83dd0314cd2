import { bitLength, bytesToBigInt } from "../../bn/bytes.ts";
import { Builder } from "../../core/builder.ts";
import { toBytes } from "../../core/bytes.ts";
import { refuseUnknownOptions } from "../../core/options.ts";
import { startSrpClient } from "../../srp/exchange.ts";
import { findSrpGroup, type SrpGroup, toSrpGroup } from "../../srp/groups.ts";
import { requireUsername, type SrpCredentials } from "../../srp/verifier.ts";
import { fail, invalidOption } from "../error.ts";
import { setExtension } from "../wire/extensions.ts";
import { type ClientKeyExchange, MIN_FIELD_BITS } from "../handshake/key_exchange.ts";
import type { TlsMethod } from "../options.ts";
import type { Method, Plugin } from "../handshake/plugin.ts";
import { srpSuites, srpUsername, withPeerValue } from "../handshake/srp_suites.ts";
import { nonEmpty } from "../wire/codec.ts";

/** The options of {@linkcode tlsSrpClient}. */
export interface TlsSrpClientOptions extends SrpCredentials {
  /** Groups to accept in addition to those of RFC 5054. A weak group can reveal the password. */
  readonly trustedGroups?: readonly SrpGroup[];
}

/** RFC 5054 §2.5.3. */
function acceptGroup(
  { prime, generator }: Omit<SrpGroup, "name">,
  trusted: readonly SrpGroup[],
  securityLevel: number,
): SrpGroup {
  const group = trusted.find((each) => each.prime === prime && each.generator === generator) ??
    findSrpGroup({ prime, generator }) ??
    fail("SRP_UNKNOWN_GROUP", "insufficient_security", "The server's SRP group is not a known one");
  if (bitLength(prime) >= MIN_FIELD_BITS[securityLevel]) return group;
  const cause = `The server's SRP group has ${bitLength(prime)} bits, too few for securityLevel`;
  fail("DH_KEY_TOO_SMALL", "insufficient_security", cause);
}

function clientPlugin(credentials: SrpCredentials, trusted: readonly SrpGroup[]): Plugin {
  let isUsed = false;
  const clientKeyExchange: ClientKeyExchange = {
    hasParameters: true,
    read(parameters, { securityLevel, options: { random } }) {
      const [prime, generator] = [0, 1].map(() => bytesToBigInt(nonEmpty(parameters, 2)));
      const challenge = { salt: nonEmpty(parameters, 1), publicValue: nonEmpty(parameters, 2) };
      return () => {
        const group = acceptGroup({ prime, generator }, trusted, securityLevel);
        const client = startSrpClient({ ...credentials, group, random });
        const secret = withPeerValue(() => client.deriveSecret(challenge));
        isUsed = true;
        return { message: new Builder().opaque(2, client.publicValue).finish(), secret };
      };
    },
  };
  return {
    suites: srpSuites(),
    clientKeyExchange,
    offer: (extensions) => setExtension(extensions, srpUsername, toBytes(credentials.username)),
    facts: () => isUsed ? { srpUsername: credentials.username } : {},
  };
}

/**
 * Creates the `srp` option of a client, which authenticates with a password. The user name is sent
 * unencrypted. With a wrong password, the server ends the handshake with `bad_record_mac`.
 *
 * @example
 * ```ts
 * import { acceptTls, connectTls, createSrpVerifier, transportPair } from "@tinsel/crypto";
 * import { SrpUserStore, tlsSrpClient, tlsSrpServer } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const alice = { username: "alice", password: "correct horse" };
 * const users = new SrpUserStore([createSrpVerifier({ ...alice, group: 2048 })]);
 * const [near, far] = transportPair();
 * const [client, server] = await Promise.all([
 *   connectTls(near, { srp: tlsSrpClient(alice) }),
 *   acceptTls(far, { srp: tlsSrpServer(users) }),
 * ]);
 * assertEquals(server.srpUsername, "alice");
 * await Promise.all([client.close(), server.close()]);
 * ```
 */
export function tlsSrpClient(options: TlsSrpClientOptions): TlsMethod {
  refuseUnknownOptions(options, { username: 1, password: 1, trustedGroups: 1 });
  const username = requireUsername(options?.username);
  const password = toBytes(options.password, "password").slice();
  const { trustedGroups = [] } = options;
  if (!Array.isArray(trustedGroups)) invalidOption("`trustedGroups` must be an array");
  const trusted = trustedGroups.map(toSrpGroup);
  const method: Method = {
    method: "SRP",
    role: "client",
    createPlugin: () => clientPlugin({ username, password }, trusted),
  };
  return method;
}
