/** A client's handshake, until the server has chosen the version. */
import { equalBytes } from "../../core/bytes.ts";
import { answerServerHello12 } from "./tls12.ts";
import { answerServerHello13 } from "./tls13.ts";
import type { ClientConfig } from "./config.ts";
import { createOffer, type Offer, sendOffer } from "./hello.ts";
import { hasVersion } from "../handshake/config.ts";
import { fail, illegal, unexpected } from "../error.ts";
import * as extension from "../wire/extensions.ts";
import { checkAnswers, getExtension, setExtension } from "../wire/extensions.ts";
import { existsIn, offerShare } from "../wire/groups.ts";
import type { Handshake } from "../handshake/handshake.ts";
import {
  decodeServerHello,
  downgradeSignal,
  retryRandom,
  type ServerHello,
} from "../wire/messages.ts";
import { checkLegacyVersion } from "../handshake/negotiation.ts";
import { formatCode, SERVER_HELLO, TLS_1_2, TLS_1_3 } from "../wire/protocol.ts";
import type { Channel, HandshakeMessage, State, Step } from "../handshake/state.ts";
import { type CipherSuite, isTls13Suite } from "../wire/suites.ts";
import { Transcript } from "../handshake/transcript.ts";

/** Sends the ClientHello. */
export function* startClient(config: ClientConfig, channel: Channel): Step<ExpectServerHello> {
  return openWith(config, channel, yield* createOffer(config, channel));
}

function openWith(config: ClientConfig, channel: Channel, offer: Offer): ExpectServerHello {
  const transcript = new Transcript();
  const handshake = { config, channel, transcript, clientRandom: offer.hello.random };
  return new ExpectServerHello(handshake, sendOffer(handshake, offer));
}

export class ExpectServerHello implements State {
  readonly expects: readonly number[] = [SERVER_HELLO];
  readonly #handshake: Handshake<ClientConfig>;
  readonly #offer: Offer;

  constructor(handshake: Handshake<ClientConfig>, offer: Offer) {
    this.#handshake = handshake;
    this.#offer = offer;
  }

  /** Answers DTLS's HelloVerifyRequest: the same hello with a cookie starts a new transcript. */
  withCookie(cookie: Uint8Array): ExpectServerHello {
    const { config, channel } = this.#handshake;
    return openWith(config, channel, { ...this.#offer, hello: { ...this.#offer.hello, cookie } });
  }

  receive(message: HandshakeMessage): State {
    const handshake = this.#handshake;
    const hello = decodeServerHello(message.body);
    // RFC 9846 §4.2.3: check the random first, so a HelloRetryRequest is never taken for TLS 1.2.
    const isRetry = equalBytes(hello.random, retryRandom());
    if (!isRetry && !hello.extensions.has(extension.selectedVersion.type)) {
      checkVersion12(handshake, hello);
      for (const share of this.#offer.shares) share.dispose();
      const suite = chosenSuite(handshake.config, hello, false);
      handshake.transcript.append(message.raw);
      return answerServerHello12(
        { ...handshake, startAgain: startClient },
        this.#offer,
        hello,
        suite,
      );
    }
    const suite = checkHello13(handshake, this.#offer, hello);
    if (isRetry) return this.#retry(message, hello, suite);
    handshake.transcript.append(message.raw);
    return answerServerHello13(handshake, this.#offer, hello, suite);
  }

  /** RFC 9846 §4.2.4. */
  #retry(message: HandshakeMessage, request: ServerHello, suite: CipherSuite): State {
    const { config, channel, transcript } = this.#handshake;
    let { shares, greaseGroups } = this.#offer;
    const extensions = new Map(this.#offer.hello.extensions);
    const cookie = getExtension(request.extensions, extension.cookie);
    if (cookie) setExtension(extensions, extension.cookie, cookie);
    const allowed = [extension.selectedVersion, extension.requestedGroup, extension.cookie];
    checkAnswers(request.extensions, extensions, allowed);
    const code = getExtension(request.extensions, extension.requestedGroup);
    if (code !== undefined) {
      const group = config.groups.find((each) => each.code === code && existsIn(each, true));
      if (!group) illegal("asked for a group that was not offered");
      if (shares.some((share) => share.group === group)) {
        illegal("asked for a key share already sent");
      }
      for (const share of shares) share.dispose();
      shares = [offerShare(group, config.options)];
      greaseGroups = [];
    } else if (!cookie) illegal("asked for a new ClientHello with nothing changed");

    transcript.collapse(suite.digest);
    transcript.append(message.raw);
    channel.sendChangeCipherSpec();
    const offer = sendOffer(this.#handshake, {
      hello: { ...this.#offer.hello, extensions },
      shares,
      greaseGroups,
      psks: this.#offer.psks.filter((psk) => psk.digestName === suite.digest.name),
    });
    return new ExpectSecondServerHello(this.#handshake, offer, suite);
  }
}

class ExpectSecondServerHello implements State {
  readonly expects: readonly number[] = [SERVER_HELLO];
  readonly #handshake: Handshake<ClientConfig>;
  readonly #offer: Offer;
  readonly #suite: CipherSuite;

  constructor(handshake: Handshake<ClientConfig>, offer: Offer, suite: CipherSuite) {
    this.#handshake = handshake;
    this.#offer = offer;
    this.#suite = suite;
  }

  receive(message: HandshakeMessage): State {
    const hello = decodeServerHello(message.body);
    if (equalBytes(hello.random, retryRandom())) unexpected("a second HelloRetryRequest");
    if (checkHello13(this.#handshake, this.#offer, hello) !== this.#suite) {
      illegal("changed the cipher suite after its HelloRetryRequest");
    }
    this.#handshake.transcript.append(message.raw);
    return answerServerHello13(this.#handshake, this.#offer, hello, this.#suite, true);
  }
}

function chosenSuite(config: ClientConfig, hello: ServerHello, isTls13: boolean): CipherSuite {
  return config.suites.find((x) => x.code === hello.suite && isTls13Suite(x) === isTls13) ??
    illegal(`chose the cipher suite ${formatCode(hello.suite)}, which was not offered`);
}

/** RFC 9846 §4.2.3 and §4.3.1. */
function checkHello13(
  { config, channel }: Handshake<ClientConfig>,
  offer: Offer,
  hello: ServerHello,
): CipherSuite {
  const version = getExtension(hello.extensions, extension.selectedVersion);
  if (version !== TLS_1_3 || !hasVersion(config, true)) {
    illegal("chose a version that was not offered");
  }
  checkLegacyVersion(hello);
  if (!equalBytes(hello.sessionId, offer.hello.sessionId)) {
    illegal("changed the session identifier");
  }
  channel.enterTls13?.(false);
  return chosenSuite(config, hello, true);
}

function checkVersion12({ config, channel }: Handshake, hello: ServerHello): void {
  if (hello.version !== channel.version12 || !hasVersion(config, false)) {
    const { version } = hello;
    const name = version > 0x300 && version <= TLS_1_2 ? `TLS 1.${version - 0x301}` : "a version";
    const cause = `The server chose ${name} (${formatCode(version)}), which was not offered`;
    fail("UNSUPPORTED_VERSION", "protocol_version", cause);
  }
  // The last byte is 1 for a downgrade to TLS 1.2, and 0 for an earlier version.
  const isSignal = equalBytes(hello.random.subarray(-8, -1), downgradeSignal().subarray(0, -1)) &&
    hello.random.at(-1)! <= 1;
  if (isSignal && hasVersion(config, true)) {
    const cause = "The server supports TLS 1.3 but saw no offer of it: the hello was tampered with";
    fail("DOWNGRADE_DETECTED", "illegal_parameter", cause);
  }
}
