/** A server's handshake, until it has chosen the version. */
import { decodeLatin1 } from "../../core/text.ts";
import { hasVersion } from "../handshake/config.ts";
import { fail } from "../error.ts";
import * as extension from "../wire/extensions.ts";
import { getExtension } from "../wire/extensions.ts";
import { type ClientHello, decodeClientHello } from "../wire/messages.ts";
import { checkLegacyVersion, toServerName } from "../handshake/negotiation.ts";
import { CLIENT_HELLO, DTLS_1_2, TLS_1_2, TLS_1_3 } from "../wire/protocol.ts";
import { answerClientHello12 } from "./tls12.ts";
import { answerClientHello13 } from "./tls13.ts";
import type { ServerConfig } from "./config.ts";
import type { Channel, HandshakeMessage, State, Step } from "../handshake/state.ts";
import { Transcript } from "../handshake/transcript.ts";

/** RFC 7507: TLS_FALLBACK_SCSV, sent by a client that retries after a later version failed. */
const FALLBACK_SIGNAL = 0x5600;

export class ExpectClientHello implements State {
  readonly expects: readonly number[] = [CLIENT_HELLO];
  readonly #config: ServerConfig;
  readonly #channel: Channel;

  constructor(config: ServerConfig, channel: Channel) {
    this.#config = config;
    this.#channel = channel;
  }

  receive(message: HandshakeMessage): Step<State> {
    const config = this.#config;
    const channel = this.#channel;
    const hello = decodeClientHello(message.body, channel.version12 === DTLS_1_2);
    const handshake = { config, channel, transcript: new Transcript(), clientRandom: hello.random };
    const name = getExtension(hello.extensions, extension.serverName);
    const serverName = name && toServerName(decodeLatin1(name));
    const answer = choosesTls13(config, channel, hello) ? answerClientHello13 : answerClientHello12;
    return answer({ handshake, hello, message, serverName });
  }
}

/** RFC 9846 §4.3.1 and Appendix E.2. Throws if neither version is shared. */
function choosesTls13(config: ServerConfig, { version12 }: Channel, hello: ClientHello): boolean {
  const listed = getExtension(hello.extensions, extension.offeredVersions);
  const has13 = hasVersion(config, true);
  if (has13 && listed?.includes(TLS_1_3)) {
    checkLegacyVersion(hello);
    return true;
  }
  // DTLS version numbers decrease.
  const reaches12 = version12 === TLS_1_2 ? hello.version >= TLS_1_2 : hello.version <= DTLS_1_2;
  if (!(listed?.includes(version12) ?? reaches12) || !hasVersion(config, false)) {
    fail("UNSUPPORTED_VERSION", "protocol_version", "The client offers no version that is allowed");
  }
  if (has13 && hello.suites.includes(FALLBACK_SIGNAL)) {
    const cause = "The client fell back to TLS 1.2, though both sides support TLS 1.3";
    fail("DOWNGRADE_DETECTED", "inappropriate_fallback", cause);
  }
  return false;
}
