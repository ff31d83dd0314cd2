/** Picks the key exchange from a ClientHello: the group in TLS 1.3, the suite in TLS 1.2. */
import type { Identity } from "../../x509/types.ts";
import { fail, illegal } from "../error.ts";
import { chooseCredential, type Credential } from "../handshake/identity.ts";
import type { ServerShare } from "../handshake/key_exchange.ts";
import { nothingShared } from "../handshake/negotiation.ts";
import type { Step } from "../handshake/state.ts";
import { authenticationOf } from "../handshake/tls12.ts";
import * as extension from "../wire/extensions.ts";
import { getExtension, requireExtension } from "../wire/extensions.ts";
import { existsIn, type Group, groupOfCurve, isPostQuantum } from "../wire/groups.ts";
import type { ClientHello } from "../wire/messages.ts";
import { type CipherSuite, isTls13Suite } from "../wire/suites.ts";
import type { ServerConfig } from "./config.ts";
import type { Greeting } from "./greeting.ts";
import { serverKeyExchange } from "./key_exchange.ts";

/** RFC 5246 §7.4.1.4.1: without signature_algorithms, assume RSA and ECDSA with SHA-1. */
const IMPLIED_SCHEMES = [0x0201, 0x0203];

export interface Choices {
  readonly suite: CipherSuite;
  readonly credential?: Credential;
  start(): ServerShare | Step<ServerShare>;
}

/** The first shared suite for which there is a key exchange and, if it needs one, an identity. */
export function* chooseSuite(greeting: Greeting, alpn: string | undefined): Step<Choices> {
  const { handshake: { config }, hello, serverName } = greeting;
  // RFC 5246 §7.4.4: a server without a certificate cannot ask for one.
  const shared = config.suites.filter((suite) =>
    !isTls13Suite(suite) && hello.suites.includes(suite.code) &&
    (suite.authentication || !config.requiresCertificate)
  );
  if (shared.length === 0) nothingShared("CIPHER_SUITE");
  const candidates = shared.flatMap((suite) => {
    const start = serverKeyExchange(config, suite).prepare(hello, config);
    return start ? { suite, start } : [];
  });
  if (candidates.length === 0) nothingShared("GROUP");
  if (!candidates[0].suite.authentication) return candidates[0];

  const candidateFor = (identity?: Identity): Choices | undefined =>
    candidates.find(({ suite }) =>
      suite.authentication === (identity && authenticationOf(identity.key.publicKey))
    );
  const { extensions } = hello;
  const credential = yield* chooseCredential(config, {
    isTls13: false,
    schemes: getExtension(extensions, extension.signatureAlgorithms) ?? IMPLIED_SCHEMES,
    certificateSchemes: getExtension(extensions, extension.certificateSignatureAlgorithms),
    serverName,
    alpn,
    accepts: (identity) =>
      !!candidateFor(identity)?.suite.authentication && hasCurve(hello, identity),
  });
  return { ...candidateFor(credential) ?? noCredential(config, serverName), credential };
}

/** RFC 8422 §5.1: the client's groups also restrict the curve of the certificate. */
function hasCurve(hello: ClientHello, { key: { publicKey: { algorithm } } }: Identity): boolean {
  if (algorithm.type !== "ec") return true;
  const curve = groupOfCurve(algorithm.name);
  const offered = getExtension(hello.extensions, extension.supportedGroups);
  return curve !== undefined && (offered?.includes(curve.code) ?? true);
}

/** Returns the group to use, with the client's key share unless a HelloRetryRequest is needed. */
export function chooseGroup(
  config: ServerConfig,
  hello: ClientHello,
): { group: Group; share: Uint8Array | undefined } {
  const offered = new Set(requireExtension(hello.extensions, extension.supportedGroups));
  const shares = new Map<number, Uint8Array>();
  for (const { group, share } of requireExtension(hello.extensions, extension.offeredShares)) {
    if (shares.has(group) || !offered.has(group)) illegal("sent a duplicate or unlisted key share");
    shares.set(group, share);
  }
  const shared = config.groups.filter((group) => existsIn(group, true) && offered.has(group.code));
  if (shared.length === 0) nothingShared("GROUP");
  // A round trip is worth it for a post-quantum group, but not for another curve.
  const equals = isPostQuantum(shared[0]) ? shared.filter(isPostQuantum) : shared;
  const group = equals.find(({ code }) => shares.has(code)) ?? shared[0];
  return { group, share: shares.get(group.code) };
}

export function noCredential({ identities }: ServerConfig, serverName: string | undefined): never {
  const cause = typeof identities === "function"
    ? `\`identity\` returned nothing for ${serverName ?? "no host"} that the client can verify`
    : "The client's signature algorithms, cipher suites or curves rule out every `identity`";
  fail("NO_SUITABLE_IDENTITY", "handshake_failure", cause);
}
