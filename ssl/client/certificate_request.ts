/** A TLS 1.3 server's requests for the client's certificate, in the handshake and after it. */
import { fail } from "../error.ts";
import type { PostHandshakeAuth } from "../handshake/connected13.ts";
import type { Facts, ProvenFacts } from "../handshake/handshake.ts";
import { chooseCredential, type CredentialRequest } from "../handshake/identity.ts";
import type { TrafficSecrets } from "../handshake/key_schedule.ts";
import { isHttp2 } from "../handshake/negotiation.ts";
import type { HandshakeMessage, Step } from "../handshake/state.ts";
import {
  type Handshake13,
  sendCredential,
  sendFinished,
  withTrafficSecret,
} from "../handshake/tls13.ts";
import * as extension from "../wire/extensions.ts";
import { type Extensions, getExtension, requireExtension } from "../wire/extensions.ts";
import { decodeCertificateRequest13, frameMessage } from "../wire/messages.ts";
import { CERTIFICATE_REQUEST } from "../wire/protocol.ts";
import type { ClientConfig } from "./config.ts";

/** What the extensions of a CertificateRequest ask for. */
export function credentialRequestOf(
  wishes: Extensions,
  { serverName, alpn }: Facts,
): CredentialRequest {
  return {
    isTls13: true,
    schemes: requireExtension(wishes, extension.signatureAlgorithms),
    certificateSchemes: getExtension(wishes, extension.certificateSignatureAlgorithms),
    authorities: getExtension(wishes, extension.certificateAuthorities),
    serverName,
    alpn,
  };
}

/** RFC 9846 §4.7.2, if the caller allows it. The transcript ends with the client's Finished. */
export function answerLaterRequests(
  first: Handshake13<ClientConfig>,
  facts: ProvenFacts,
  secrets: TrafficSecrets,
): PostHandshakeAuth | undefined {
  const { config, channel } = first;
  if (!config.options.postHandshakeAuth || isHttp2(facts)) return undefined;
  let count = 0;
  function* receive(message: HandshakeMessage): Step<ProvenFacts> {
    if (++count > config.maxReauthentications) {
      const cause =
        "The server asked for a certificate more often than limits.maxReauthentications";
      fail("LIMIT_EXCEEDED", "unexpected_message", cause);
    }
    const { context, extensions } = decodeCertificateRequest13(message.body);
    const request = credentialRequestOf(extensions, facts);
    const handshake = { ...first, transcript: first.transcript.fork() };
    handshake.transcript.append(message.raw);
    const credential = yield* chooseCredential(config, request);

    // These messages must be contiguous. Hold them, since data may be sent while the key signs.
    const held: [type: number, body: Uint8Array][] = [];
    yield* sendCredential(handshake, credential, { context }, (type, body) => {
      held.push([type, body]);
      handshake.transcript.append(frameMessage(type, body));
    });
    for (const [type, body] of held) channel.send(type, body);
    sendFinished(withTrafficSecret(handshake, secrets));
    if (credential) facts = { ...facts, credential, peerSchemes: request.schemes };
    return facts;
  }
  return { expects: [CERTIFICATE_REQUEST], isMidAnswer: false, receive };
}
